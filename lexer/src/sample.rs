//! For each state of a DFA over bytes, a short and readable text that leads there: Dijkstra's shortest paths, where a
//! letter is a short step and a control character a long one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::char_set::CharSet;
use crate::dfa::{Dfa, DfaStateId};

pub(crate) struct Samples {
    /// By state: the state before it on the best path, and the byte between them.
    last_steps: Vec<Option<(DfaStateId, u8)>>,
    /// The states, the one with the best text first.
    pub(crate) best_first: Vec<DfaStateId>,
}

impl Samples {
    pub(crate) fn new(dfa: &Dfa) -> Self {
        let best_bytes: Vec<_> = dfa.classes().map(|(_, set)| best_byte(set)).collect();
        let mut samples = Samples { last_steps: vec![None; dfa.state_count()], best_first: Vec::new() };
        let mut costs = vec![u32::MAX; dfa.state_count()];
        costs[DfaStateId::START.index()] = 0;
        let mut pending = BinaryHeap::from([Reverse((0, DfaStateId::START))]);
        while let Some(Reverse((cost, state))) = pending.pop() {
            if cost > costs[state.index()] {
                continue;
            }
            samples.best_first.push(state);
            for (class, target) in dfa.edges(state) {
                let (step, byte) = best_bytes[class.index()];
                if cost + step < costs[target.index()] {
                    costs[target.index()] = cost + step;
                    samples.last_steps[target.index()] = Some((state, byte));
                    pending.push(Reverse((cost + step, target)));
                }
            }
        }
        samples
    }

    /// The text that leads to `state`, which lies at the end of a character.
    pub(crate) fn text(&self, state: DfaStateId) -> String {
        let steps =
            std::iter::successors(self.last_steps[state.index()], |(before, _)| self.last_steps[before.index()]);
        let mut bytes: Vec<_> = steps.map(|(_, byte)| byte).collect();
        bytes.reverse();
        String::from_utf8_lossy(&bytes).into_owned()
    }
}

/// The most readable byte of a class, after its cost.
fn best_byte(class: &CharSet) -> (u32, u8) {
    let bytes = class.units().iter().flat_map(|&(first, last)| first as u8..=last as u8);
    bytes.map(|byte| (byte_cost(byte), byte)).min().unwrap_or_default()
}

/// How hard a byte is to read in an example.
#[doc(hidden)]
pub fn byte_cost(byte: u8) -> u32 {
    match byte {
        b'a'..=b'z' => 100 + u32::from(byte - b'a'),
        b'0'..=b'9' => 130 + u32::from(byte - b'0'),
        b'A'..=b'Z' => 140,
        b'!'..=b'~' => 150,
        b' ' => 160,
        b'\n' => 400,
        // After C2, the lower continuation bytes spell control characters.
        0xA1.. => 500,
        0x80.. => 600,
        _ => 2000,
    }
}
