//! The shortest context of an item: the productions that enclose it, out to a start symbol.
//!
//! The search goes backwards. An item with symbols before its dot steps back to an earlier state; an item `B → · γ` steps
//! out to an item `A → α · B β` of the same state. It is A*, guided by each state's distance from the start. It visits
//! each item of each state at most twice, so it needs no budget of its own.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashSet;

use super::subject::Subject;
use crate::chain::grammar::{Symbol, TerminalId};
use crate::chain::lr::{ItemId, StateId};
use crate::chain::sets::{Cost, Leading};

pub(super) struct Context {
    /// The item that the search started from.
    pub(super) item: ItemId,
    /// The items that enclose it, innermost first.
    pub(super) parents: Vec<ItemId>,
    /// The parser's stack, from a start state to that of `item`.
    pub(super) path: Vec<StateId>,
}

/// What a context has to be like.
#[derive(Clone, Copy, Default)]
pub(super) struct Demands<'a> {
    /// This terminal comes just after the item's production.
    pub(super) followed_by: Option<&'a Leading>,
    /// The stack is this one.
    pub(super) path: Option<&'a [StateId]>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct SearchState {
    state: StateId,
    item: ItemId,
    /// How much of the demanded path lies before `state`.
    path_left: usize,
    needs_terminal: bool,
}

struct Visit {
    place: SearchState,
    cost: Cost,
    from: Option<usize>,
}

/// The cheapest context of any of `sources`. With no demands there always is one.
pub(super) fn find(subject: &Subject<'_>, sources: &[(StateId, ItemId)], demands: Demands<'_>) -> Option<Context> {
    let mut search = Search { subject, demands, visits: Vec::new(), queue: BinaryHeap::new() };
    for &(state, item) in sources {
        let path_left = demands.path.map_or(0, |path| path.len() - 1);
        let place = SearchState { state, item, path_left, needs_terminal: demands.followed_by.is_some() };
        search.push(place, subject.shortest.of_all(subject.items().rest(item)), None);
    }
    let mut seen = FxHashSet::default();
    while let Some(Reverse((_, index))) = search.queue.pop() {
        let place = search.visits[index].place;
        if !seen.insert(place) {
            continue;
        }
        if subject.items().dot(place.item) > 0 {
            search.step_back(index);
        } else if subject.items().head(place.item).is_some() {
            search.step_out(index);
        } else if search.wanted(place).is_none_or(|leading| leading.terminal == TerminalId::END) {
            return Some(search.context(index));
        }
    }
    None
}

struct Search<'a> {
    subject: &'a Subject<'a>,
    demands: Demands<'a>,
    visits: Vec<Visit>,
    queue: BinaryHeap<Reverse<(Cost, usize)>>,
}

impl<'a> Search<'a> {
    fn push(&mut self, place: SearchState, cost: Cost, from: Option<usize>) {
        self.queue.push(Reverse((cost + self.subject.distance(place.state), self.visits.len())));
        self.visits.push(Visit { place, cost, from });
    }

    fn wanted(&self, place: SearchState) -> Option<&'a Leading> {
        self.demands.followed_by.filter(|_| place.needs_terminal)
    }

    fn step_back(&mut self, index: usize) {
        let Visit { place, cost, .. } = self.visits[index];
        let item = place.item.retreated();
        let Some(symbol) = self.subject.items().next_symbol(item) else { return };
        let path_left = place.path_left.saturating_sub(1);
        let earlier = match self.demands.path {
            Some(path) => &path[path_left..place.path_left],
            None => self.subject.automaton.predecessors(place.state),
        };
        for &state in earlier {
            self.push(
                SearchState { state, item, path_left, ..place },
                cost + self.subject.edge_cost(state, symbol),
                Some(index),
            );
        }
    }

    fn step_out(&mut self, index: usize) {
        let Visit { place, cost, .. } = self.visits[index];
        let subject = self.subject;
        let Some(head) = subject.items().head(place.item) else { return };
        let wanted = self.wanted(place);
        if wanted.is_some_and(|leading| !subject.follow(place.state, head).contains(leading.terminal)) {
            return;
        }
        for item in subject.items_before(place.state, Symbol::Nonterminal(head)) {
            if let Some((rest, needs_terminal)) = self.cost_of_rest(item.advanced(), wanted) {
                self.push(SearchState { item, needs_terminal, ..place }, cost + rest + Cost::NODE, Some(index));
            }
        }
    }

    /// The cost of what follows an item's dot, and whether the wanted terminal is still to come after it.
    fn cost_of_rest(&self, item: ItemId, mut wanted: Option<&Leading>) -> Option<(Cost, bool)> {
        let mut total = Cost::default();
        for symbol in self.subject.items().rest(item) {
            match wanted.map(|leading| leading.of(symbol)) {
                Some(Some(cost)) => (total, wanted) = (total + cost, None),
                Some(None) if !self.subject.sets.all_nullable(&[symbol]) => return None,
                _ => total = total + self.subject.shortest.of(symbol),
            }
        }
        Some((total, wanted.is_some()))
    }

    fn context(&self, goal: usize) -> Context {
        let mut outer = self.visits[goal].place;
        let (mut parents, mut path) = (Vec::new(), vec![outer.state]);
        for index in std::iter::successors(self.visits[goal].from, |&index| self.visits[index].from) {
            let inner = self.visits[index].place;
            if self.subject.items().dot(inner.item) > 0 {
                path.push(inner.state);
            } else {
                parents.push(outer.item);
            }
            outer = inner;
        }
        parents.reverse();
        Context { item: outer.item, parents, path }
    }
}
