//! Whether two DFAs accept the same texts, by Hopcroft and Karp.
//!
//! Take the start states to be equivalent, and so the states that each character leads them to. Keeping the sets of
//! equivalent states in a union-find, fewer pairs are visited than there are states. Going breadth first, the first pair
//! in which only one state accepts gives a shortest text.

use std::collections::BTreeMap;

use crate::alphabet::ClassId;
use crate::char_set::{Unit, character_of};
use crate::dfa::{Dfa, DfaStateId};
use crate::sample::byte_cost;

/// A pair of states, `None` being the dead one, and the pair and character that it was reached from.
struct Pair {
    states: [Option<DfaStateId>; 2],
    from: Option<(usize, char)>,
}

impl Dfa {
    /// A shortest text that just one of the two accepts, or `None` if they accept the same.
    #[doc(hidden)]
    pub fn difference(&self, other: &Dfa) -> Option<String> {
        let (dfas, columns) = ([self, other], joint_columns([self, other]));
        // The dead state is 0, and the states of both come after it.
        let number =
            |side: usize, state: Option<DfaStateId>| state.map_or(0, |it| 1 + it.index() + side * self.state_count());
        let mut leaders = Vec::from_iter(0..=self.state_count() + other.state_count());
        let mut join = |states: [Option<DfaStateId>; 2]| {
            let [ours, theirs] = [0, 1].map(|side| leader(&mut leaders, number(side, states[side])));
            leaders[ours] = theirs;
            ours != theirs
        };
        let mut pairs = vec![Pair { states: [Some(DfaStateId::START); 2], from: None }];
        join(pairs[0].states);
        let mut done = 0;
        while let Some(&Pair { states, from }) = pairs.get(done) {
            let accepts = [0, 1].map(|side| states[side].and_then(|state| dfas[side].accepts(state)).is_some());
            if accepts[0] != accepts[1] {
                let steps: Vec<_> = std::iter::successors(from, |&(before, _)| pairs[before].from).collect();
                return Some(steps.iter().rev().map(|&(_, character)| character).collect());
            }
            for &(character, classes) in &columns {
                let next = [0, 1].map(|side| dfas[side].next(states[side]?, classes[side]?));
                pairs.extend(join(next).then_some(Pair { states: next, from: Some((done, character)) }));
            }
            done += 1;
        }
        None
    }
}

fn leader(leaders: &mut [usize], mut member: usize) -> usize {
    while leaders[member] != member {
        leaders[member] = leaders[leaders[member]];
        member = leaders[member];
    }
    member
}

/// Each two classes that share characters, with the most readable of those. The most readable come first.
fn joint_columns(dfas: [&Dfa; 2]) -> Vec<(char, [Option<ClassId>; 2])> {
    let ranges = dfas.iter().flat_map(|dfa| dfa.classes()).flat_map(|(_, set)| set.units());
    // Past Latin-1, one character stands for each run in which no class starts or ends.
    let units = ranges.flat_map(|&(first, last)| [first, last + 1]).chain(0..=Unit::from(u8::MAX));
    let mut best = BTreeMap::new();
    for character in units.map(character_of) {
        let cost = (character.encode_utf8(&mut [0; 4]).bytes().map(byte_cost).sum::<u32>(), character);
        let known = best.entry(dfas.map(|dfa| dfa.class_of(character))).or_insert(cost);
        *known = cost.min(*known);
    }
    let by_cost: BTreeMap<_, _> = best.into_iter().map(|(classes, cost)| (cost, classes)).collect();
    by_cost.into_iter().map(|((_, character), classes)| (character, classes)).collect()
}
