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
//! Two things differ from the paper. Read(p, A) depends only on the goto's target, so it is computed once a state. And
//! gotos on `A` whose productions all reach the same states after one symbol stay together from there on, so they form a
//! *bundle*, which includes them all and is walked once. That matters when hundreds of keywords can be a name.

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::tables::StateId;
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::item::{ItemId, Items};
use super::state::State;
use crate::chain::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::chain::sets::{Relation, TerminalSet, nullable};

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
    let Walker { includes, lookbacks, node_count, .. } = walker;
    budget.spend_on_sets(includes.len() + lookbacks.len())?;
    let goto_count = follows.len();
    follows.resize(node_count, TerminalSet::new(grammar));
    Relation::new(node_count, &includes).propagate(&mut follows);

    for Lookback { state, reduction, node } in lookbacks {
        states[state.index()].reductions[reduction].lookaheads.union_with(&follows[node]);
    }
    follows.truncate(goto_count);
    Ok(follows)
}

/// For each state that gotos lead to, their Read. The other states get no set.
fn read_sets(grammar: &Grammar, states: &[State], nullable: &[bool]) -> Vec<TerminalSet> {
    let mut sets = vec![TerminalSet::default(); states.len()];
    let mut is_target = vec![false; states.len()];
    states.iter().flat_map(State::gotos).for_each(|goto| is_target[goto.target.index()] = true);
    let mut reads = Vec::new();
    for (index, state) in states.iter().enumerate().filter(|&(index, _)| is_target[index]) {
        sets[index] = TerminalSet::new(grammar);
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

/// A state's reduction, by its position, looks back to a node of the *includes* relation.
struct Lookback {
    state: StateId,
    reduction: usize,
    node: usize,
}

/// Finds *includes* and *lookback* by following each production of each goto through the automaton.
///
/// The first nodes of the relation are the gotos, and the bundles come after them.
struct Walker<'a> {
    items: &'a Items,
    states: &'a [State],
    /// For each item, whether all after its dot is nullable.
    ends_nullable: Vec<bool>,
    /// The shifts of the state that the walks start from, by terminal.
    first_shifts: Vec<StateId>,
    /// For each nonterminal, its bundles, known by where the first step of each production leads.
    bundles: Vec<FxHashMap<Vec<StateId>, usize>>,
    node_count: usize,
    includes: Vec<(usize, usize)>,
    lookbacks: Vec<Lookback>,
    steps: usize,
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
        Self {
            items,
            states,
            ends_nullable,
            first_shifts: vec![StateId::new(0); grammar.terminal_ids().len()],
            bundles: vec![FxHashMap::default(); nullable.len()],
            node_count: states.iter().map(|state| state.gotos().len()).sum(),
            includes: Vec::new(),
            lookbacks: Vec::new(),
            steps: 0,
        }
    }

    fn walk_from(&mut self, origin: StateId, budget: &mut Budget<'_>) -> Result<(), Diagnostic> {
        let state = &self.states[origin.index()];
        let mut goto = state.gotos_before;
        let mut targets = Vec::new();
        for transition in state.transitions.iter() {
            match transition.symbol {
                Symbol::Terminal(terminal) => self.first_shifts[terminal.index()] = transition.target,
                Symbol::Nonterminal(head) => {
                    self.take_first_steps(origin, head, goto, &mut targets);
                    let bundle = self.bundle(head, &targets);
                    self.includes.push((bundle, goto));
                    budget.spend(std::mem::take(&mut self.steps))?;
                    goto += 1;
                }
            }
        }
        Ok(())
    }

    /// Puts in `targets` the state after the first symbol of each production that has one.
    fn take_first_steps(&mut self, origin: StateId, head: NonterminalId, goto: usize, targets: &mut Vec<StateId>) {
        targets.clear();
        for &item in self.items.initial(head) {
            match self.items.next_symbol(item) {
                None => self.look_back(origin, item, goto),
                Some(Symbol::Terminal(terminal)) => targets.push(self.first_shifts[terminal.index()]),
                Some(symbol) => targets.push(self.step(origin, item, symbol, goto)),
            }
        }
    }

    /// The node of a bundle. If it is new, its productions are walked to their ends.
    fn bundle(&mut self, head: NonterminalId, targets: &[StateId]) -> usize {
        if let Some(&known) = self.bundles[head.index()].get(targets) {
            return known;
        }
        let (items, node) = (self.items, self.node_count);
        self.node_count += 1;
        self.bundles[head.index()].insert(targets.to_vec(), node);
        let begun = items.initial(head).iter().filter(|&&item| items.next_symbol(item).is_some());
        for (initial, &target) in begun.zip(targets) {
            let (mut item, mut state) = (initial.advanced(), target);
            while let Some(symbol) = items.next_symbol(item) {
                (state, item) = (self.step(state, item, symbol, node), item.advanced());
            }
            self.look_back(state, item, node);
        }
        node
    }

    /// Moves over the symbol after an item's dot, on a walk that began at `node`.
    fn step(&mut self, from: StateId, item: ItemId, symbol: Symbol, node: usize) -> StateId {
        self.steps += 1;
        let state = &self.states[from.index()];
        if let Symbol::Nonterminal(inner) = symbol
            && self.ends_nullable[item.advanced().index()]
        {
            self.includes.extend(state.goto_number(inner).map(|inner| (inner, node)));
        }
        state.target(symbol).expect("a state has a transition for each of its items")
    }

    fn look_back(&mut self, state: StateId, item: ItemId, node: usize) {
        let reductions = &self.states[state.index()].reductions;
        let reduction = reductions.partition_point(|other| Some(other.production) < self.items.production(item));
        self.lookbacks.push(Lookback { state, reduction, node });
    }
}
