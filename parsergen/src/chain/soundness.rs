//! Faults that a grammar can have in any notation: symbols that are unproductive, cyclic or unused.
//!
//! None of them stops an algorithm of this crate, so the caller decides: a parser should not be built after an error,
//! but the sets, states and tables of the grammar can still be shown.

use rightmost_diagnostics::{Diagnostic, Edit, FileId};

use crate::chain::grammar::{
    Grammar, Nonterminal, NonterminalId, Notation, Origin, ProductionId, Symbol, SymbolExt, TerminalId,
};
use crate::chain::sets::{Contexts, Cost, Shortest, TerminalSet, cycles, productive, reachable};
use crate::codes;
use crate::order::sort_by_key;
use crate::suggest::{MAX_MISTAKES, likely_name};

/// The most faults of one kind that are reported.
const MAX_OF_A_KIND: usize = 20;
/// The most productions of one cycle that a diagnostic points at.
const MAX_CYCLE_LABELS: usize = 8;

/// The most reductions by which a rule may match nothing.
const MAX_EMPTY_REDUCTIONS: u32 = 100_000;

/// Finds the faults of a grammar, in the order of their places. A lexer alone has none.
pub fn check(grammar: &Grammar) -> Vec<Diagnostic> {
    if grammar.starts().is_empty() {
        return Vec::new();
    }
    let cycles = cycles(grammar).iter().map(|cycle| describe_cycle(grammar, cycle)).collect();
    let kinds = [
        unproductive_nonterminals(grammar),
        cycles,
        unreachable_nonterminals(grammar),
        unused_terminals(grammar),
        Vec::from_iter(huge_empty_tree(grammar)),
    ];
    let mut diagnostics: Vec<_> = kinds.into_iter().flat_map(first_few).collect();
    sort_by_key(&mut diagnostics, |diagnostic| diagnostic.location);
    diagnostics
}

/// Keeps a flood of one kind of fault from hiding the others.
fn first_few(mut faults: Vec<Diagnostic>) -> Vec<Diagnostic> {
    sort_by_key(&mut faults, |fault| (!fault.is_error(), fault.location));
    if faults.len() > MAX_OF_A_KIND {
        let note = format!("{} more like this are not shown", faults.len() - MAX_OF_A_KIND);
        faults.truncate(MAX_OF_A_KIND);
        faults[MAX_OF_A_KIND - 1].notes.push(note);
    }
    faults
}

fn written_nonterminals(grammar: &Grammar) -> impl Iterator<Item = NonterminalId> + '_ {
    grammar.nonterminal_ids().filter(|&id| grammar.nonterminal(id).origin == Origin::Written)
}

fn unproductive_nonterminals(grammar: &Grammar) -> Vec<Diagnostic> {
    let productive = productive(grammar);
    let describe = |id: NonterminalId| {
        let nonterminal = grammar.nonterminal(id);
        // Bison drops such rules with a warning, and exercises on useless symbols are full of them.
        let is_fatal = grammar.notation() == Notation::Native || grammar.starts().contains(&id);
        let code = if is_fatal { codes::UNPRODUCTIVE } else { codes::UNPRODUCTIVE_LEFT_OUT };
        let diagnostic =
            Diagnostic::new(code, nonterminal.location, format!("`{}` matches no input", nonterminal.name));
        let bodies = nonterminal.productions.iter().map(|&production| &grammar.production(production).body);
        let mut needed = bodies.flatten().filter_map(|symbol| match symbol {
            Symbol::Nonterminal(inner) if !productive[inner.index()] && *inner != id => Some(*inner),
            _ => None,
        });
        match needed.next() {
            _ if nonterminal.productions.is_empty() => diagnostic.with_caption("it has no rule"),
            None => diagnostic
                .with_caption(format!("each of its alternatives needs another `{}`", nonterminal.name))
                .with_help("add an alternative that ends the recursion"),
            Some(other) => diagnostic.with_caption(format!(
                "each of its alternatives needs a nonterminal that matches none, such as `{}`",
                grammar.nonterminal(other).name
            )),
        }
    };
    written_nonterminals(grammar).filter(|id| !productive[id.index()]).map(describe).collect()
}

fn describe_cycle(grammar: &Grammar, cycle: &[ProductionId]) -> Diagnostic {
    let first = grammar.production(cycle[0]);
    let head = grammar.nonterminal(first.head);
    let message = format!("`{}` derives itself, so the grammar is cyclic", head.name);
    let mut diagnostic =
        Diagnostic::new(codes::CYCLIC, first.location, message).with_caption(grammar.show_production(cycle[0]));
    for &step in cycle.iter().take(MAX_CYCLE_LABELS).skip(1) {
        diagnostic = diagnostic.with_label(grammar.production(step).location, grammar.show_production(step));
    }
    diagnostic = diagnostic.with_note(format!("whatever `{}` matches has infinitely many trees", head.name));
    if head.origin == Origin::Repetition {
        diagnostic.with_help("what is repeated can be empty: make it match at least one token")
    } else if cycle.iter().any(|&step| grammar.production(step).body.len() > 1) {
        diagnostic.with_help("the other symbols here can all be empty: make one of them match at least one token")
    } else {
        diagnostic.with_help("remove an alternative of the cycle")
    }
}

/// With `a : b b ; b : c c ; …` down to an empty rule, a parser would fill the memory before it read a token.
fn huge_empty_tree(grammar: &Grammar) -> Option<Diagnostic> {
    let shortest = Shortest::new(grammar, Cost::NEVER);
    let costs = grammar.nonterminal_ids().map(|id| (shortest.of(Symbol::Nonterminal(id)), id));
    let mut huge = costs.filter(|(cost, _)| cost.tokens == 0 && cost.nodes > MAX_EMPTY_REDUCTIONS).peekable();
    let contexts = huge.peek().map(|_| Contexts::new(grammar, &shortest, |_| Cost::NODE))?;
    let (_, id) = huge.filter(|&(_, id)| contexts.is_reached(id)).min()?;
    let Nonterminal { name, location, .. } = grammar.nonterminal(id);
    let message =
        format!("`{name}` takes more than {MAX_EMPTY_REDUCTIONS} reductions to match nothing, which is the limit");
    Some(Diagnostic::new(codes::GRAMMAR_TOO_LARGE, *location, message))
}

fn unreachable_nonterminals(grammar: &Grammar) -> Vec<Diagnostic> {
    let starts = grammar.starts().iter().map(|start| start.index());
    let is_reached = reachable(grammar.nonterminal_ids().len(), starts, |head| {
        let productions = grammar.nonterminal(NonterminalId::new(head)).productions.iter();
        productions
            .flat_map(|&id| &grammar.production(id).body)
            .filter_map(|symbol| Some(symbol.nonterminal()?.index()))
    });
    let start = &grammar.nonterminal(grammar.starts()[0]).name;
    let describe = |id| {
        let nonterminal = grammar.nonterminal(id);
        Diagnostic::new(
            codes::UNUSED_NONTERMINAL,
            nonterminal.location,
            format!("`{}` is never used", nonterminal.name),
        )
        .with_caption(format!("no derivation from `{start}` leads here"))
    };
    let (reached, unused): (Vec<_>, Vec<_>) = written_nonterminals(grammar).partition(|id| is_reached[id.index()]);
    let of_bases = reached.iter().map(|&id| grammar.nonterminal(id)).filter(|it| it.location.file != FileId::FIRST);
    let of_bases: Vec<&str> = of_bases.map(|nonterminal| nonterminal.name.as_str()).collect();
    let advise = |(count, &id): (usize, &NonterminalId)| {
        let meant = (count < MAX_MISTAKES).then(|| likely_name(&grammar.nonterminal(id).name, &of_bases));
        with_rule_of_base(describe(id), meant.flatten())
    };
    unused.iter().enumerate().map(advise).collect()
}

/// An extension's `statement : …` starts a new rule, where `stmt : …` would add to the base's.
fn with_rule_of_base(warning: Diagnostic, meant: Option<&str>) -> Diagnostic {
    let Some(meant) = meant else { return warning };
    let edit = Edit { span: warning.location.span, text: meant.to_owned() };
    warning.with_fix(format!("to add to the base's rule, call it `{meant}`"), [edit])
}

/// A terminal with a precedence is left to the check for unused precedence.
fn unused_terminals(grammar: &Grammar) -> Vec<Diagnostic> {
    let mut used = TerminalSet::of_bodies(grammar);
    grammar.production_ids().filter_map(|id| grammar.production(id).precedence_of).for_each(|id| used.insert(id));
    let is_unused = |id: &TerminalId| !used.contains(*id) && grammar.terminal(*id).precedence.is_none();
    let describe = |id| {
        let terminal = grammar.terminal(id);
        Diagnostic::new(codes::UNUSED_TERMINAL, terminal.location, format!("`{}` is never used", terminal.name))
            .with_caption("no rule has this terminal")
    };
    grammar.terminal_ids().filter(is_unused).map(describe).collect()
}
