//! The one automaton type that every LR method yields.

use std::sync::{Arc, OnceLock};

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::tables::StateId;

use super::budget::{Budget, MAX_COMPARISON_STEPS, MAX_STEPS};
use super::item::{Item, ItemId, Items};
use super::method::Method;
use super::state::{Reduction, State, Transition};
use super::{lalr, lr0, lr1};
use crate::chain::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::chain::sets::TerminalSet;

/// The states of an LR parser, before precedence is applied. Clones share their data.
///
/// The grammar is augmented with `S' → S`, and no state comes after `$`. Start symbol number `n` begins in state `n`.
#[derive(Clone, Debug)]
pub struct Automaton(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    method: Method,
    items: Arc<Items>,
    states: Vec<State>,
    /// For LALR and LR(1): what can follow each goto.
    follows: Option<Vec<TerminalSet>>,
    predecessors: OnceLock<Vec<Vec<StateId>>>,
}

/// An item as a state shows it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StateItem {
    /// The production and the dot.
    pub item: Item,
    /// Whether it is in the kernel, or was added by the closure.
    pub is_kernel: bool,
    /// Under LALR and LR(1), its lookaheads. Under SLR only a complete item has any, and under LR(0) none has.
    pub lookaheads: Option<TerminalSet>,
}

impl Automaton {
    /// Builds the automaton of any grammar, conflicts or not.
    ///
    /// # Errors
    /// If it is past a limit on its states, its cells or the steps to build it.
    pub fn build(grammar: &Grammar, method: Method) -> Result<Self, Diagnostic> {
        Self::build_with_progress(grammar, method, &mut |_| {})
    }

    /// As [`Self::build`], calling `progress` now and then with the number of states so far.
    pub fn build_with_progress(
        grammar: &Grammar,
        method: Method,
        progress: &mut dyn FnMut(usize),
    ) -> Result<Self, Diagnostic> {
        Self::from_items(
            grammar,
            Arc::new(Items::new(grammar)),
            method,
            &mut Budget::new(grammar, method, MAX_STEPS, progress),
        )
    }

    /// The automaton of the same grammar by another method. The three methods with LR(0) states share them.
    pub(crate) fn with_method(&self, grammar: &Grammar, method: Method) -> Result<Self, Diagnostic> {
        if method == self.method() {
            return Ok(self.clone());
        }
        let max_steps = if method == Method::Lr1 { MAX_COMPARISON_STEPS } else { MAX_STEPS };
        let (items, mut unwatched) = (Arc::clone(&self.0.items), |_| {});
        let budget = &mut Budget::new(grammar, method, max_steps, &mut unwatched);
        if method == Method::Lr1 || self.method() == Method::Lr1 {
            return Self::from_items(grammar, items, method, budget);
        }
        let mut states = self.0.states.clone();
        states.iter_mut().flat_map(|state| &mut state.reductions).for_each(|reduction| reduction.lookaheads.clear());
        Self::from_states(grammar, items, (states, None), method, budget)
    }

    fn from_items(
        grammar: &Grammar,
        items: Arc<Items>,
        method: Method,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Diagnostic> {
        let states = match method {
            Method::Lr1 => lr1::states(grammar, &items, budget).map(|(states, follows)| (states, Some(follows)))?,
            _ => (lr0::states(grammar, &items, budget)?, None),
        };
        Self::from_states(grammar, items, states, method, budget)
    }

    fn from_states(
        grammar: &Grammar,
        items: Arc<Items>,
        (mut states, mut follows): (Vec<State>, Option<Vec<TerminalSet>>),
        method: Method,
        budget: &mut Budget<'_>,
    ) -> Result<Self, Diagnostic> {
        match method {
            Method::Lr0 => lr0::reduce_always(grammar, &mut states),
            Method::Slr => lr0::reduce_on_follow(grammar, &mut states),
            Method::Lalr => follows = Some(lalr::add_lookaheads(grammar, &items, &mut states, budget)?),
            Method::Lr1 => {}
        }
        // A table lists the cells where reductions compete, and cannot fail, so they are paid for here.
        let rivals = states.iter().flat_map(|state| state.reductions.iter().skip(1));
        budget.spend(rivals.map(|reduction| 4 * reduction.lookaheads.len()).sum())?;
        Ok(Self(Arc::new(Parts { method, items, states, follows, predecessors: OnceLock::new() })))
    }

    /// The method that built it.
    pub fn method(&self) -> Method {
        self.0.method
    }

    /// Every state.
    pub fn state_ids(&self) -> impl ExactSizeIterator<Item = StateId> + DoubleEndedIterator + use<> {
        (0..self.0.states.len()).map(StateId::new)
    }

    /// The state in which parsing `symbol` begins, if it is a start symbol.
    pub(crate) fn start_state(&self, symbol: NonterminalId) -> Option<StateId> {
        let items = &self.0.items;
        let position =
            items.starts().iter().position(|&item| items.next_symbol(item) == Some(Symbol::Nonterminal(symbol)));
        position.map(StateId::new)
    }

    /// The edges that leave a state, in the order of their symbols.
    pub fn transitions(&self, state: StateId) -> &[Transition] {
        &self.state(state).transitions
    }

    /// GOTO(state, symbol).
    pub fn target(&self, state: StateId, symbol: Symbol) -> Option<StateId> {
        self.state(state).target(symbol)
    }

    /// The states with an edge to this one, in order.
    pub(crate) fn predecessors(&self, state: StateId) -> &[StateId] {
        let find_all = || {
            let mut predecessors = vec![Vec::new(); self.0.states.len()];
            for from in self.state_ids() {
                self.transitions(from).iter().for_each(|edge| predecessors[edge.target.index()].push(from));
            }
            predecessors
        };
        &self.0.predecessors.get_or_init(find_all)[state.index()]
    }

    /// The symbol on every edge to a state. A start state has none.
    pub fn accessing_symbol(&self, state: StateId) -> Option<Symbol> {
        let item = self.state(state).kernel[0];
        (self.0.items.get(item).dot > 0).then(|| self.0.items.next_symbol(item.retreated()))?
    }

    /// The reductions of a state, in the order of their productions.
    pub fn reductions(&self, state: StateId) -> &[Reduction] {
        &self.state(state).reductions
    }

    /// Whether a state holds `S' → S ·`, and so accepts on `$`.
    pub fn accepts(&self, state: StateId) -> bool {
        self.state(state).accepts
    }

    /// The kernel of a state, in the order of the productions.
    pub fn kernel(&self, state: StateId) -> impl ExactSizeIterator<Item = Item> + '_ {
        self.state(state).kernel.iter().map(|&item| self.0.items.get(item))
    }

    /// All the items of a state: the kernel, then its closure. They are worked out on each call.
    pub fn items(&self, grammar: &Grammar, state: StateId) -> Vec<StateItem> {
        let kernel = &self.state(state).kernel;
        let describe = |(position, id)| StateItem {
            item: self.0.items.get(id),
            is_kernel: position < kernel.len(),
            lookaheads: self.lookaheads(grammar, state, id),
        };
        self.0.items.closure(kernel).into_iter().enumerate().map(describe).collect()
    }

    /// The lookaheads of `A → α · β` are what follows `A` in each state from which `α` leads here.
    fn lookaheads(&self, grammar: &Grammar, state: StateId, item: ItemId) -> Option<TerminalSet> {
        let items = &self.0.items;
        let is_complete = items.next_symbol(item).is_none();
        if self.method() == Method::Lr0 || (self.method() == Method::Slr && !is_complete) {
            return None;
        }
        let mut lookaheads = TerminalSet::new(grammar);
        let Some(head) = items.head(item) else {
            lookaheads.insert(TerminalId::END);
            return Some(lookaheads);
        };
        if is_complete {
            let reduction = self.reductions(state).iter().find(|it| Some(it.production) == items.production(item));
            return reduction.map(|reduction| reduction.lookaheads.clone());
        }
        let mut origins = vec![state];
        for _ in 0..items.get(item).dot {
            origins = origins.iter().flat_map(|&later| self.predecessors(later)).copied().collect();
            origins.sort_unstable();
            origins.dedup();
        }
        for origin in origins {
            lookaheads.union_with(self.follow(origin, head)?);
        }
        Some(lookaheads)
    }

    /// Under LALR and LR(1), what can come after the goto from `state` on `nonterminal`.
    pub(crate) fn follow(&self, state: StateId, nonterminal: NonterminalId) -> Option<&TerminalSet> {
        Some(&self.0.follows.as_ref()?[self.state(state).goto_number(nonterminal)?])
    }

    pub(crate) fn item_table(&self) -> &Items {
        &self.0.items
    }

    pub(crate) fn kernel_ids(&self, state: StateId) -> &[ItemId] {
        &self.state(state).kernel
    }

    pub(super) fn state(&self, id: StateId) -> &State {
        &self.0.states[id.index()]
    }
}
