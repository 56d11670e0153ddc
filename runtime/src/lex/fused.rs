//! The tuned lexer's table: a DFA that never stops.
//!
//! A textbook lexer leaves its loop at the end of each token, and the processor cannot guess when: that wrong guess
//! costs more than reading the token. Here each edge that would die in an accepting state leads on, to where the start
//! state goes on the same byte, and is marked "a token ends here". On `ab+`:
//!
//! ```text
//! start --a--> name --b--> name --+ / end NAME--> plus
//! ```
//!
//! So one loop runs over the whole text, with no branch that depends on it. What it cannot do (fall back, change mode,
//! report an error) leads to a trap, from which the plain [`Scanner`](super::scanner::Scanner) takes over for a while.

use std::sync::OnceLock;

use super::longest_match::{DEAD, START};
use crate::tables::{LexerRule, LexerTables, Mode, ModeChange, ModeId, Outcome};

/// Room for any `u16` row plus any `u8` class, so that indexing needs no check. Unused pages are never touched.
const TABLE_SIZE: usize = (1 << u16::BITS) + (1 << u8::BITS);

/// The row that no byte leads out of.
pub(super) const TRAP: u16 = 0;

/// In a mark: a match ends before this byte. The bits below hold its terminal, or 0 if it is skipped.
pub(super) const ENDS_MATCH: u16 = 1 << 15;

/// One mode's table. A state is the offset of its row.
#[derive(Debug)]
pub(super) struct Fused {
    pub(super) classes: [u8; 256],
    pub(super) start: u16,
    pub(super) next: Box<[u16; TABLE_SIZE]>,
    pub(super) marks: Box<[u16; TABLE_SIZE]>,
}

impl Fused {
    /// `None` if the DFA is too large: the plain lexer then does all the work.
    fn new(mode: &Mode) -> Option<Self> {
        let dfa = &mode.dfa;
        u16::try_from(dfa.transitions.len()).ok()?;
        let class_count = dfa.transitions.len() / dfa.accepts.len();
        let row_of = |state: u16| state * class_count as u16;
        let zeros = || vec![0; TABLE_SIZE].try_into().ok();
        let classes = dfa.byte_classes[..].try_into().ok()?;
        let mut fused = Self { classes, start: row_of(START as u16), next: zeros()?, marks: zeros()? };
        let from_start = &dfa.transitions[START * class_count..][..class_count];
        for (state, edges) in dfa.transitions.chunks(class_count).enumerate() {
            let accepted = usize::from(dfa.accepts[state]).checked_sub(1);
            let mark = accepted.and_then(|rule| mark_of(&mode.rules[rule]));
            for (class, &target) in edges.iter().enumerate() {
                let cell = state * class_count + class;
                (fused.next[cell], fused.marks[cell]) = match mark {
                    Some(mark) if usize::from(target) == DEAD => (row_of(from_start[class]), mark),
                    _ => (row_of(target), 0),
                };
            }
        }
        Some(fused)
    }
}

fn mark_of(rule: &LexerRule) -> Option<u16> {
    match (&rule.outcome, rule.mode_change) {
        (Outcome::Token(terminal), ModeChange::Stay) => {
            Some(terminal.index() as u16).filter(|&index| index < ENDS_MATCH).map(|index| ENDS_MATCH | index)
        }
        (Outcome::Skip(_), ModeChange::Stay) => Some(ENDS_MATCH),
        _ => None,
    }
}

/// The tuned tables of a lexer, each made when its mode is first entered.
#[derive(Debug)]
pub(crate) struct FusedModes(Vec<OnceLock<Option<Fused>>>);

impl FusedModes {
    pub(crate) fn new(tables: &LexerTables) -> Self {
        Self(tables.modes.iter().map(|_| OnceLock::new()).collect())
    }

    pub(super) fn get(&self, tables: &LexerTables, mode: ModeId) -> Option<&Fused> {
        self.0.get(mode.index())?.get_or_init(|| Fused::new(&tables.modes[mode.index()])).as_ref()
    }
}
