//! The sets of states that the parser can be in at some depth of its stack, and the steps between them.
//!
//! A search meets the same few sets again and again, so each has an id and each step is worked out once.

use std::collections::BTreeMap;
use std::rc::Rc;

use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

use super::subject::Subject;
use crate::chain::grammar::{NonterminalId, Symbol};
use crate::chain::lr::{ItemId, StateId};
use crate::chain::sets::TerminalSet;

id_type!(
    /// A set of states.
    pub(super) struct StatesId(u32)
);

/// What can be around a nonterminal that starts in one of a set of states.
pub(super) struct Surroundings {
    /// Each item with the dot before it, and the states that have that item.
    pub(super) parents: Vec<(ItemId, StatesId)>,
    pub(super) follow: TerminalSet,
}

pub(super) struct StateSets<'a> {
    subject: &'a Subject<'a>,
    sets: Vec<Rc<[StateId]>>,
    ids: FxHashMap<Rc<[StateId]>, StatesId>,
    before: FxHashMap<StatesId, StatesId>,
    surroundings: FxHashMap<(StatesId, NonterminalId), Rc<Surroundings>>,
    /// The states handled since the search last paid for them.
    pub(super) work: usize,
}

impl<'a> StateSets<'a> {
    pub(super) fn new(subject: &'a Subject<'a>) -> Self {
        let (ids, before, surroundings) = Default::default();
        Self { subject, sets: Vec::new(), ids, before, surroundings, work: 0 }
    }

    pub(super) fn intern(&mut self, mut states: Vec<StateId>) -> StatesId {
        self.work += states.len();
        states.sort_unstable();
        states.dedup();
        *self.ids.entry(states.into()).or_insert_with_key(|states| {
            self.sets.push(Rc::clone(states));
            StatesId::new(self.sets.len() - 1)
        })
    }

    pub(super) fn get(&self, id: StatesId) -> &[StateId] {
        &self.sets[id.index()]
    }

    /// The states that lead to these, whose accessing symbol is `symbol`.
    pub(super) fn before(&mut self, id: StatesId, symbol: Symbol) -> StatesId {
        if let Some(&known) = self.before.get(&id) {
            return known;
        }
        let Subject { automaton, table, .. } = self.subject;
        let earlier = self.get(id).iter().flat_map(|&state| automaton.predecessors(state)).copied();
        let earlier = self
            .intern(earlier.filter(|&state| table.is_reachable(state) && table.keeps_edge(state, symbol)).collect());
        self.before.insert(id, earlier);
        earlier
    }

    pub(super) fn surroundings(&mut self, id: StatesId, nonterminal: NonterminalId) -> Rc<Surroundings> {
        if let Some(known) = self.surroundings.get(&(id, nonterminal)) {
            return Rc::clone(known);
        }
        let mut follow = TerminalSet::new(self.subject.grammar);
        let mut holders = BTreeMap::<_, Vec<_>>::new();
        for &state in self.get(id) {
            follow.union_with(self.subject.follow(state, nonterminal));
            for item in self.subject.items_before(state, Symbol::Nonterminal(nonterminal)) {
                holders.entry(item).or_default().push(state);
            }
        }
        let parents = holders.into_iter().map(|(item, states)| (item, self.intern(states))).collect();
        Rc::clone(self.surroundings.entry((id, nonterminal)).or_insert(Rc::new(Surroundings { parents, follow })))
    }
}
