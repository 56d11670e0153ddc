//! LALR(1) lookaheads from the LR(0) automaton, after DeRemer and Pennello (1982).
//!
//! Write (p, A) for the goto from state p on the nonterminal A. Follow(p, A) is what can come after that `A`:
//!
//! 1. Read(p, A) is what the goto's target can shift, at once or after gotos on nullable nonterminals (*reads*).
//! 2. (p, A) *includes* (p', B) if `B → β A γ`, `γ` is nullable and `β` leads from p' to p. Follow(p, A) is Read(p, A)
//!    and the Follow of all that it includes.
//! 3. A reduction by `A → ω` in state q *looks back* to (p, A) if `ω` leads from p to q. Its lookaheads are the union of
//!    those Follow sets.
//!
//! Read(p, A) depends only on the goto's target, so unlike the paper we compute it once a state.

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::tables::StateId;

use super::budget::Budget;
use super::item::{ItemId, Items};
use super::state::State;
use crate::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::sets::{Relation, TerminalSet, nullable};

/// Gives every reduction its lookaheads, and returns Follow for each goto.
pub(super) fn add_lookaheads(
    grammar: &Grammar,
    items: &Items,
    states: &mut [State],
    budget: &mut Budget<'_>,
) -> Result<Vec<TerminalSet>, Diagnostic> {
    let nullable = nullable(grammar);
    let read = read_sets(grammar, states, &nullable);
    budget.spend_on_sets(states.iter().map(|state| state.gotos().len()).sum())?;
    let mut follows: Vec<_> =
        states.iter().flat_map(State::gotos).map(|goto| read[goto.target.index()].clone()).collect();

    let mut walker = Walker::new(grammar, items, states, &nullable);
    for state in 0..states.len() {
        walker.walk_from(StateId::new(state), budget)?;
    }
    let Walker { includes, lookbacks, .. } = walker;
    budget.spend_on_sets(includes.len() + lookbacks.len())?;
    Relation::new(follows.len(), &includes).propagate(&mut follows);

    for Lookback { state, reduction, goto } in lookbacks {
        states[state.index()].reductions[reduction as usize].lookaheads.union_with(&follows[goto as usize]);
    }
    Ok(follows)
}

/// For each state, Read of the gotos that lead to it.
fn read_sets(grammar: &Grammar, states: &[State], nullable: &[bool]) -> Vec<TerminalSet> {
    let mut sets = vec![TerminalSet::new(grammar); states.len()];
    let mut reads = Vec::new();
    for (index, state) in states.iter().enumerate() {
        if state.accepts {
            sets[index].insert(TerminalId::END);
        }
        for transition in state.transitions.iter() {
            match transition.symbol {
                Symbol::Terminal(terminal) => sets[index].insert(terminal),
                Symbol::Nonterminal(id) if nullable[id.index()] => reads.push((index, transition.target.index())),
                Symbol::Nonterminal(_) => {}
            }
        }
    }
    Relation::new(states.len(), &reads).propagate(&mut sets);
    sets
}

/// A state's reduction, by its position, looks back to a goto, by its number. There can be millions, so it is small.
struct Lookback {
    state: StateId,
    reduction: u32,
    goto: u32,
}

/// Finds *includes* and *lookback* by following each production of each goto through the automaton.
struct Walker<'a> {
    items: &'a Items,
    states: &'a [State],
    /// For each item, whether all after its dot is nullable.
    ends_nullable: Vec<bool>,
    /// The shifts of the state that the walks start from. Most walks are one shift long, and this saves their search.
    first_shifts: Vec<StateId>,
    includes: Vec<(usize, usize)>,
    lookbacks: Vec<Lookback>,
}

impl<'a> Walker<'a> {
    fn new(grammar: &Grammar, items: &'a Items, states: &'a [State], nullable: &[bool]) -> Self {
        let mut ends_nullable = vec![true; items.len()];
        for index in (0..items.len()).rev() {
            ends_nullable[index] = match items.next_symbol(ItemId::new(index)) {
                None => true,
                Some(Symbol::Terminal(_)) => false,
                Some(Symbol::Nonterminal(id)) => nullable[id.index()] && ends_nullable[index + 1],
            };
        }
        let first_shifts = vec![StateId::new(0); grammar.terminal_ids().len()];
        Self { items, states, ends_nullable, first_shifts, includes: Vec::new(), lookbacks: Vec::new() }
    }

    fn walk_from(&mut self, origin: StateId, budget: &mut Budget<'_>) -> Result<(), Diagnostic> {
        let state = &self.states[origin.index()];
        let mut goto = state.gotos_before;
        for transition in state.transitions.iter() {
            match transition.symbol {
                Symbol::Terminal(terminal) => self.first_shifts[terminal.index()] = transition.target,
                Symbol::Nonterminal(head) => {
                    budget.spend(self.walk_productions(origin, head, goto))?;
                    goto += 1;
                }
            }
        }
        Ok(())
    }

    /// Returns the number of steps taken.
    fn walk_productions(&mut self, origin: StateId, head: NonterminalId, goto: usize) -> usize {
        let mut steps = 0;
        for &initial in self.items.initial(head) {
            let (mut item, mut at) = (initial, origin);
            while let Some(symbol) = self.items.next_symbol(item) {
                let state = &self.states[at.index()];
                if let Symbol::Nonterminal(inner) = symbol
                    && self.ends_nullable[item.advanced().index()]
                {
                    self.includes.extend(state.goto_number(inner).map(|inner| (inner, goto)));
                }
                at = match symbol {
                    Symbol::Terminal(terminal) if item == initial => self.first_shifts[terminal.index()],
                    _ => state.target(symbol).expect("a state has a transition for each of its items"),
                };
                item = item.advanced();
                steps += 1;
            }
            let reductions = &self.states[at.index()].reductions;
            let reduction = reductions.partition_point(|other| Some(other.production) < self.items.production(item));
            self.lookbacks.push(Lookback { state: at, reduction: reduction as u32, goto: goto as u32 });
        }
        steps
    }
}
