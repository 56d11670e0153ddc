//! Proving that two lexers cut every text alike, by the product of their automata.
//!
//! In every pair of states that one text leads to, both must accept nothing, or both a token, both a skip or both an
//! error, and change modes in the same way. The modes that they enter together are then held to the same.

use std::mem::discriminant;

use rightmost_runtime::tables::{AtEnd, LexerTables, ModeChange, ModeId, Outcome};
use rustc_hash::FxHashSet;

use super::pieces::distinct_bytes;
use crate::chain::grammar::TerminalId;
use crate::workbench::compare::budget::Budget;
use crate::workbench::compare::lexer::{START, accepted, next_state};

/// The terminals that the two make of the same texts. `None` if they do not keep in step.
pub(super) fn token_pairs(lexers: [&LexerTables; 2], budget: &mut Budget) -> Option<Vec<[TerminalId; 2]>> {
    let (bytes, first) = (distinct_bytes(lexers), ([ModeId::MAIN; 2], [START; 2]));
    let (mut seen, mut open, mut pairs) = (FxHashSet::from_iter([first]), vec![first], Vec::new());
    while let Some((ids, states)) = open.pop() {
        budget.spend(bytes.len()).ok()?;
        let modes = [lexers[0].modes.get(ids[0].index())?, lexers[1].modes.get(ids[1].index())?];
        match (&modes[0].at_end, &modes[1].at_end) {
            (&AtEnd::Token(first), &AtEnd::Token(second)) => pairs.push([first, second]),
            (first, second) if discriminant(first) == discriminant(second) => {}
            _ => return None,
        }
        let mut entered = None;
        match [0, 1].map(|side| accepted(modes[side], states[side])) {
            [None, None] => {}
            [Some(first), Some(second)] if discriminant(&first.outcome) == discriminant(&second.outcome) => {
                if let (&Outcome::Token(first), &Outcome::Token(second)) = (&first.outcome, &second.outcome) {
                    pairs.push([first, second]);
                }
                match (first.mode_change, second.mode_change) {
                    _ if matches!(first.outcome, Outcome::Error(_)) => {}
                    (ModeChange::Push(first), ModeChange::Push(second)) => {
                        entered = Some(([first, second], [START; 2]))
                    }
                    (first, second) if first == second => {}
                    _ => return None,
                }
            }
            _ => return None,
        }
        let onward = bytes.iter().map(|&byte| (ids, [0, 1].map(|side| next_state(modes[side], states[side], byte))));
        open.extend(onward.chain(entered).filter(|&pair| seen.insert(pair)));
    }
    pairs.sort_unstable();
    pairs.dedup();
    (lexers[0].splice == lexers[1].splice).then_some(pairs)
}
