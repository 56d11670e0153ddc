//! The canonical collection of sets of items, for LR(0) and LR(1) alike.
//!
//! Take each state in turn and close its kernel. For each symbol after a dot, moving the dot over it gives the kernel of
//! GOTO(state, symbol), which is a new state unless it has been seen. Symbols are taken in the order of the items, so
//! states get the numbers that the Dragon Book gives them.

use std::hash::Hash;
use std::sync::Arc;

use fixedbitset::FixedBitSet;
use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::tables::StateId;
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::item::{ItemId, Items};
use super::state::{Reduction, State, Transition};
use crate::chain::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::chain::sets::TerminalSet;

/// What LR(0) and LR(1) do differently.
pub(super) trait Closure {
    /// What an item carries with it.
    type Lookahead: Copy + Ord + Hash;

    /// What `S' → · S` carries.
    fn at_start(&mut self) -> Self::Lookahead;

    /// Adds to a kernel the initial items of the `expanded` nonterminals. It is called once a state, in order.
    fn close(
        &mut self,
        items: &mut Vec<(ItemId, Self::Lookahead)>,
        expanded: &[NonterminalId],
        budget: &mut Budget<'_>,
    ) -> Result<(), Diagnostic>;

    /// The terminals on which to reduce by a complete item.
    fn reduce_on(&self, lookahead: Self::Lookahead) -> TerminalSet;
}

/// Builds all the states. The first ones are those of the start symbols.
pub(super) fn build<C: Closure>(
    grammar: &Grammar,
    items: &Items,
    closure: &mut C,
    budget: &mut Budget<'_>,
) -> Result<Vec<State>, Diagnostic> {
    let mut kernels = Kernels { ids: FxHashMap::default(), list: Vec::new(), recent: vec![None; items.len()] };
    for &start in items.starts() {
        kernels.look_up(&[(start, closure.at_start())], budget)?;
    }
    let mut gotos = Gotos::new(grammar);
    let mut is_expanded = vec![false; grammar.nonterminal_ids().len()];
    let (mut members, mut expanded) = (Vec::new(), Vec::new());
    let mut states: Vec<State> = Vec::new();
    let mut finders = vec![None; kernels.list.len()];
    while let Some(kernel) = kernels.list.get(states.len()) {
        members.clone_from(kernel);
        let kernel: Arc<[_]> = kernel.iter().map(|&(item, _)| item).collect();
        items.close(kernel.iter().copied(), &mut expanded, &mut is_expanded);
        closure.close(&mut members, &expanded, budget)?;
        budget.spend(members.len())?;

        let (mut reductions, mut accepts) = (Vec::new(), false);
        for &(item, lookahead) in &members {
            if let Some(symbol) = items.next_symbol(item) {
                gotos.add(symbol, (item.advanced(), lookahead));
            } else if let Some(production) = items.production(item) {
                budget.spend_on_sets(1)?;
                reductions.push(Reduction { production, lookaheads: closure.reduce_on(lookahead) });
            } else {
                accepts = true;
            }
        }
        reductions.sort_unstable_by_key(|reduction| reduction.production);
        let transitions = gotos.take_transitions(&mut kernels, budget)?;
        let shift_count = transitions.len() - expanded.len();
        let gotos_before = states.last().map_or(0, |last| last.gotos_before + last.gotos().len());
        finders.resize(kernels.list.len(), Some(StateId::new(states.len())));
        states.push(State {
            kernel,
            transitions,
            shift_count,
            gotos_before,
            reductions,
            accepts,
            found_from: finders[states.len()],
        });
    }
    Ok(states)
}

/// The kernels found so far. A state is known by its kernel, since the closure follows from it.
struct Kernels<L> {
    ids: FxHashMap<Vec<(ItemId, L)>, StateId>,
    list: Vec<Vec<(ItemId, L)>>,
    /// For each item, the latest kernel that was just that item. Most kernels are, and this saves hashing them.
    recent: Vec<Option<(L, StateId)>>,
}

impl<L: Copy + Ord + Hash> Kernels<L> {
    #[inline]
    fn state_of(&mut self, kernel: &mut [(ItemId, L)], budget: &mut Budget<'_>) -> Result<StateId, Diagnostic> {
        let [(item, lookahead)] = *kernel else {
            kernel.sort_unstable();
            return self.look_up(kernel, budget);
        };
        match self.recent[item.index()] {
            Some((known, state)) if known == lookahead => Ok(state),
            _ => {
                let state = self.look_up(kernel, budget)?;
                self.recent[item.index()] = Some((lookahead, state));
                Ok(state)
            }
        }
    }

    fn look_up(&mut self, kernel: &[(ItemId, L)], budget: &mut Budget<'_>) -> Result<StateId, Diagnostic> {
        if let Some(&known) = self.ids.get(kernel) {
            return Ok(known);
        }
        let new = StateId::new(self.list.len());
        self.ids.insert(kernel.to_vec(), new);
        self.list.push(kernel.to_vec());
        budget.grow_to(self.list.len())?;
        Ok(new)
    }
}

/// The kernels that one state leads to, as they are gathered. Each symbol has a column, the terminals first.
struct Gotos<L> {
    terminal_count: usize,
    /// The columns in use, in the order found, each with its first item. Most have no other.
    firsts: Vec<(usize, (ItemId, L))>,
    /// By column, the items after the first.
    others: Vec<Vec<(ItemId, L)>>,
    targets: Vec<StateId>,
    is_found: FixedBitSet,
    sorted: Vec<usize>,
}

impl<L: Copy + Ord + Hash> Gotos<L> {
    fn new(grammar: &Grammar) -> Self {
        let terminal_count = grammar.terminal_ids().len();
        let columns = terminal_count + grammar.nonterminal_ids().len();
        Self {
            terminal_count,
            firsts: Vec::new(),
            others: vec![Vec::new(); columns],
            targets: vec![StateId::new(0); columns],
            is_found: FixedBitSet::with_capacity(columns),
            sorted: Vec::new(),
        }
    }

    fn add(&mut self, symbol: Symbol, item: (ItemId, L)) {
        let column = match symbol {
            Symbol::Terminal(terminal) => terminal.index(),
            Symbol::Nonterminal(nonterminal) => self.terminal_count + nonterminal.index(),
        };
        if self.is_found.put(column) {
            self.others[column].push(item);
        } else {
            self.firsts.push((column, item));
        }
    }

    fn take_transitions(
        &mut self,
        known: &mut Kernels<L>,
        budget: &mut Budget<'_>,
    ) -> Result<Arc<[Transition]>, Diagnostic> {
        for &(column, first) in &self.firsts {
            let others = &mut self.others[column];
            self.targets[column] = if others.is_empty() {
                known.state_of(&mut [first], budget)?
            } else {
                others.push(first);
                known.state_of(others, budget)?
            };
            others.clear();
        }
        self.firsts.clear();
        // Reading the bits sorts the columns.
        self.sorted.extend(self.is_found.ones());
        self.is_found.clear();
        let transitions = self.sorted.drain(..).map(|column| {
            let symbol = match column.checked_sub(self.terminal_count) {
                None => Symbol::Terminal(TerminalId::new(column)),
                Some(index) => Symbol::Nonterminal(NonterminalId::new(index)),
            };
            Transition { symbol, target: self.targets[column] }
        });
        Ok(transitions.collect())
    }
}
