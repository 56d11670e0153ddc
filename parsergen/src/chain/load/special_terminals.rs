//! The two terminals of a yacc grammar that no lexer hands over. The runtime knows nothing of either, because in its
//! tables each is a nonterminal.
//!
//! The end of input, `YYEOF` or the token numbered 0, can be shifted again and again. So it becomes `$end → ε`, which is
//! reduced only at the end of input.
//!
//! `error` is for yacc's own recovery, and the runtime repairs in another way. So it becomes a nonterminal with no rule,
//! and each shift that only an `error` rule needs is removed. Conflicts are settled before this, as bison settles them.

use rightmost_runtime::tables::{self, Action, Build, StateId, Tables};
use rustc_hash::FxHashSet;

use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::chain::sets::usable_productions;

/// The grammar's own symbols and productions keep their ids. The new ones come after them.
pub(crate) fn without_special_terminals(grammar: &Grammar, mut tables: Tables) -> Tables {
    if let Some(error) = grammar.terminal_ids().find(|&id| grammar.is_yacc_error(id) && grammar.uses(id)) {
        remove_error_shifts(grammar, error, &mut tables);
        replace(error, "error", &mut tables);
    }
    if grammar.uses(TerminalId::END) {
        reduce_at_end(&mut tables);
    }
    tables
}

/// Puts a new nonterminal, with no rule and no gotos, for the terminal in every body.
fn replace(terminal: TerminalId, name: &'static str, tables: &mut Tables) -> NonterminalId {
    let count = tables.nonterminals.len();
    tables.nonterminals.to_mut().push(tables::Nonterminal { name: name.into(), description: None });
    tables.parser.gotos = tables.parser.gotos.chunks(count).flat_map(|row| row.iter().copied().chain([0])).collect();
    let symbols = tables.productions.to_mut().iter_mut().flat_map(|production| production.body.to_mut());
    for symbol in symbols.filter(|symbol| **symbol == Symbol::Terminal(terminal)) {
        *symbol = Symbol::Nonterminal(NonterminalId::new(count));
    }
    NonterminalId::new(count)
}

fn reduce_at_end(tables: &mut Tables) {
    let head = replace(TerminalId::END, "$end", tables);
    let reduce = Action::Reduce(ProductionId::new(tables.productions.len()));
    tables.productions.to_mut().push(tables::Production { head, body: Vec::new().into(), build: Build::Nothing });
    let action_rows = tables.parser.actions.to_mut().chunks_mut(tables.terminals.len());
    for (actions, gotos) in action_rows.zip(tables.parser.gotos.to_mut().chunks_mut(tables.nonterminals.len())) {
        if let Action::Shift(target) = Action::decode(actions[TerminalId::END.index()]) {
            actions[TerminalId::END.index()] = reduce.encode();
            gotos[head.index()] = target.index() as u32;
        }
    }
}

fn remove_error_shifts(grammar: &Grammar, error: TerminalId, tables: &mut Tables) {
    let needed = needed_shifts(grammar, error, tables);
    let width = tables.terminals.len();
    for (index, cell) in tables.parser.actions.to_mut().iter_mut().enumerate() {
        let (state, terminal) = (StateId::new(index / width), TerminalId::new(index % width));
        let is_shift = matches!(Action::decode(*cell), Action::Shift(_));
        if terminal == error || is_shift && !needed.contains(&(state, terminal)) {
            *cell = Action::Error.encode();
        }
    }
}

/// Walks each production that can do without `error`, from each state where such productions call for its head.
fn needed_shifts(grammar: &Grammar, error: TerminalId, tables: &Tables) -> FxHashSet<(StateId, TerminalId)> {
    let is_plain = |&id: &ProductionId| !grammar.production(id).body.contains(&Symbol::Terminal(error));
    let plain = grammar.with_only(grammar.production_ids().filter(is_plain));
    let usable: FxHashSet<_> = usable_productions(&plain).into_iter().collect();
    let mut pending: Vec<_> = tables.parser.starts.iter().map(|start| (start.state, start.symbol)).collect();
    let (mut seen, mut needed) = (FxHashSet::from_iter(pending.clone()), FxHashSet::default());
    while let Some((first, head)) = pending.pop() {
        for &id in plain.nonterminal(head).productions.iter().filter(|id| usable.contains(id)) {
            let mut state = first;
            for &symbol in &plain.production(id).body {
                state = match symbol {
                    Symbol::Terminal(terminal) => {
                        let Action::Shift(next) = tables.action(state, terminal) else { break };
                        needed.insert((state, terminal));
                        next
                    }
                    Symbol::Nonterminal(inner) => {
                        pending.extend(seen.insert((state, inner)).then_some((state, inner)));
                        StateId::new(
                            tables.parser.gotos[state.index() * tables.nonterminals.len() + inner.index()] as usize,
                        )
                    }
                };
            }
        }
    }
    needed
}
