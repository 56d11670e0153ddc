//! When no repair is found: skipping to a place where the parse can go on (after Röhrich).
//!
//! Take the shortest text that would end the sentence, say `) ; }`. Each prefix of it closes a little more of what is
//! open. A safe point is the first word that the parser takes, with some more after it, once one of those prefixes is
//! inserted. So the grammar needs no `error` productions and no list of tokens to stop at.

use rustc_hash::FxHashMap;

use super::stack::{Stack, Stacks};
use super::word::Word;
use crate::tables::TerminalId;

/// How many words the parser must take at a safe point that starts a line, and at any other.
const PROOF_AT_LINE_START: usize = 3;
pub(super) const PROOF_LENGTH: usize = 5;

/// How many prefixes are tried for one word.
const MAX_PREFIXES: usize = 4;

pub(super) struct SafePoints {
    plan: Vec<TerminalId>,
    /// The stack after each prefix of the plan.
    anchors: Vec<Stack>,
    /// The lengths of the shortest prefixes that a terminal can follow.
    prefixes: FxHashMap<TerminalId, Vec<usize>>,
}

impl SafePoints {
    pub(super) fn new(stacks: &mut Stacks, stack: Stack, plan: Vec<TerminalId>) -> Self {
        let mut rest = plan.iter();
        let anchors = std::iter::successors(Some(stack), |&stack| stacks.shift(stack, *rest.next()?)).collect();
        Self { plan, anchors, prefixes: FxHashMap::default() }
    }

    /// What to insert so that the parse goes on with `words`, if they start at a safe point.
    pub(super) fn insertion(
        &mut self,
        stacks: &mut Stacks,
        words: &[Word],
        starts_line: bool,
    ) -> Option<&[TerminalId]> {
        let first = words.first().filter(|word| !word.is_junk)?.token;
        let classified = stacks.classify(self.anchors[0], first);
        let prefixes = self.prefixes.entry(classified).or_insert_with(|| {
            let lengths = 0..self.anchors.len();
            lengths.filter(|&length| stacks.take(self.anchors[length], first).is_some()).take(MAX_PREFIXES).collect()
        });
        let proof = words.iter().take(if starts_line { PROOF_AT_LINE_START } else { PROOF_LENGTH });
        let tokens = proof.filter(|word| !word.is_junk).map(|word| word.token);
        let length =
            prefixes.iter().find(|&&length| stacks.take_all(self.anchors[length], tokens.clone(), drop).is_some());
        length.map(|&length| &self.plan[..length])
    }
}
