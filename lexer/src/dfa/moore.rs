//! Moore's minimisation: the rounds that a course has students work by hand.
//!
//! After round *k*, two states share a group if no text of up to *k* characters tells them apart. For `(a|b)*abb`:
//! {A,B,C,D} {E}, then {A,B,C} {D} {E}, then {A,C} {B} {D} {E}. It ends where Hopcroft's algorithm does, more slowly.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::model::{Dfa, DfaStateId};
use crate::alphabet::ClassId;

/// The groups of states that are not yet told apart.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Round {
    /// In the order of their first members.
    pub groups: Vec<Vec<DfaStateId>>,
    /// The classes on which members of a group of the round before went different ways.
    pub split_by: Vec<ClassId>,
}

impl Dfa {
    /// The rounds of minimisation by hand: first the states grouped by the rule they accept, then each round that
    /// splits a group. The last round's groups are the states of [`Dfa::minimized`].
    pub fn rounds(&self) -> impl Iterator<Item = Round> {
        let first = Round { groups: self.group_by(|state| self.accepts(state)), split_by: Vec::new() };
        std::iter::successors(Some(first), |round| self.refine(round))
    }

    fn refine(&self, round: &Round) -> Option<Round> {
        let mut group_of = vec![0; self.state_count()];
        for (index, group) in round.groups.iter().enumerate() {
            group.iter().for_each(|state| group_of[state.index()] = index);
        }
        let goes_to = |state, class| self.next(state, class).map(|target| group_of[target.index()]);
        let splits =
            |class, group: &[DfaStateId]| group.iter().any(|&state| goes_to(state, class) != goes_to(group[0], class));
        let classes = self.classes().map(|(class, _)| class);
        let split_by: Vec<_> = classes.filter(|&class| round.groups.iter().any(|group| splits(class, group))).collect();
        if split_by.is_empty() {
            return None;
        }
        let ways = |state| split_by.iter().map(|&class| goes_to(state, class)).collect::<Vec<_>>();
        Some(Round { groups: self.group_by(|state| (group_of[state.index()], ways(state))), split_by })
    }

    fn group_by<Key: Hash + Eq>(&self, key: impl Fn(DfaStateId) -> Key) -> Vec<Vec<DfaStateId>> {
        let mut positions = FxHashMap::default();
        let mut groups = Vec::new();
        for state in self.states() {
            let position = *positions.entry(key(state)).or_insert(groups.len());
            groups.resize_with(positions.len(), Vec::new);
            groups[position].push(state);
        }
        groups
    }
}
