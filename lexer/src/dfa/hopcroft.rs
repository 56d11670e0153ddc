//! Hopcroft's minimisation: merges the states that no text tells apart.
//!
//! States start in one block for each rule they accept, so different tokens are never merged. Each block then serves
//! once as a *splitter*: for each class, the states that go into it part from those that do not. When a block splits,
//! only the smaller half need serve again, which bounds the work by edges × log(states).
//!
//! The book completes the DFA with a dead state and lets one of the first blocks off. Here the dead state is that
//! block: it stays implicit, and every real block serves. That is sound because every state can reach acceptance.

use std::cmp::Reverse;

use super::model::{Dfa, DfaStateId, Origin, State};
use super::partition::{BlockId, Partition};
use crate::alphabet::ClassId;

impl Dfa {
    /// The DFA with the fewest states that gives every text the same rule, by Hopcroft's algorithm.
    /// Its states are in the order of their first [members](Dfa::merged).
    #[must_use]
    pub fn minimized(&self) -> Dfa {
        let incoming = self.incoming_edges();
        let mut partition = Partition::by_rule(self);
        let mut sources_by_class = vec![Vec::new(); self.classes.len()];
        let mut splitters: Vec<_> = (0..partition.block_count()).map(BlockId::new).collect();
        // Any order is right. With the largest last, little is left for their many edges to split.
        splitters.sort_by_key(|&block| Reverse(partition.members(block).len()));
        while let Some(splitter) = splitters.pop() {
            for target in partition.members(splitter) {
                for &(class, source) in &incoming[target.index()] {
                    if partition.has_company(source) {
                        sources_by_class[class.index()].push(source);
                    }
                }
            }
            for sources in sources_by_class.iter_mut().filter(|sources| !sources.is_empty()) {
                sources.drain(..).for_each(|source| partition.mark(source));
                partition.split_marked(&mut splitters);
            }
        }
        self.quotient(&partition)
    }

    fn incoming_edges(&self) -> Vec<Vec<(ClassId, DfaStateId)>> {
        let mut incoming = vec![Vec::new(); self.state_count()];
        for source in self.states() {
            for (class, target) in self.edges(source) {
                incoming[target.index()].push((class, source));
            }
        }
        incoming
    }

    /// The DFA with a state for each block.
    fn quotient(&self, partition: &Partition) -> Dfa {
        let mut state_of_block = vec![None; partition.block_count()];
        let mut groups = Vec::<Vec<DfaStateId>>::new();
        for state in self.states() {
            let merged = state_of_block[partition.block_of(state).index()].get_or_insert_with(|| {
                groups.push(Vec::new());
                DfaStateId::new(groups.len() - 1)
            });
            groups[merged.index()].push(state);
        }
        let renamed: Vec<_> = self.states().map(|state| state_of_block[partition.block_of(state).index()]).collect();
        let mut transitions = Vec::with_capacity(groups.len() * self.classes.len());
        for group in &groups {
            transitions.extend(self.row(group[0]).iter().map(|&target| renamed[target?.index()]));
        }
        let states =
            groups.into_iter().map(|group| State { accepts: self.accepts(group[0]), origin: Origin::Merged(group) });
        Dfa { classes: self.classes.clone(), transitions, states: states.collect() }
    }
}
