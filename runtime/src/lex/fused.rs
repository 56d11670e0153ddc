//! The tuned lexer's table: a DFA that never stops, and marks where each match ends.
//!
//! A textbook lexer leaves its loop at the end of each token, and the processor cannot guess when: that wrong guess
//! costs more than reading the token. Here each edge that would die leads on instead, to where the start state goes on
//! the same byte, and leaves a mark that says what ended there:
//!
//! ```text
//! text    a   b   +   ␣    1
//! marks   ·   ·  NAME +  skip
//! ```
//!
//! So one loop runs over the text with no branch that depends on it. Each step still waits for the load before it, so
//! a block is cut into lanes that step side by side. A lane guesses that a match starts where it does. Afterwards the
//! true run is carried into each lane until both mark the same byte: from there on they are in the same state.

use super::longest_match::{DEAD, START};
use super::settings::Settings;
use super::source::GAP;
use crate::tables::{LexerRule, Mode, ModeChange, Outcome, TerminalId};

const LANES: usize = 6;
/// No power of two, so that the lanes do not compete for the same places in the cache.
const LANE_SIZE: usize = 21 * 64;
pub(super) const BLOCK_SIZE: usize = LANES * LANE_SIZE;

/// Room for any `u16` row plus any `u8` class, so that indexing needs no check. Unused pages are never touched.
const TABLE_SIZE: usize = (1 << u16::BITS) + (1 << u8::BITS);

/// What ended just before a byte. Any mark but `NONE` also means that a match starts at that byte.
pub(super) type Mark = u8;
pub(super) const NONE: Mark = 0;
/// Something that only the plain lexer can do: a fall-back, a change of mode, or an error.
pub(super) const HARD: Mark = 1;
pub(super) const SKIP: Mark = 2;
/// From here up, each mark stands for a terminal.
const FIRST_TOKEN: Mark = 3;

/// The offset of a state's row.
pub(super) type Row = u16;

/// The table of the main mode.
#[derive(Debug)]
pub(crate) struct Fused {
    classes: [u8; 256],
    /// The next row in the high half, the mark in the low byte.
    edges: Box<[u32; TABLE_SIZE]>,
    pub(super) start: Row,
    /// By mark.
    pub(super) terminals: [TerminalId; 256],
}

impl Fused {
    /// `None` if the DFA is too large, or a setting bears on its matches: the plain lexer then does all the work.
    pub(crate) fn new(mode: &Mode, settings: Option<&Settings>) -> Option<Self> {
        if settings.is_some_and(Settings::bear_on_matches) {
            return None;
        }
        let keeps_gaps = settings.is_some_and(Settings::need_gaps);
        let dfa = &mode.dfa;
        Row::try_from(dfa.transitions.len()).ok()?;
        let class_count = dfa.transitions.len() / dfa.accepts.len();
        let edge = |state: u16, mark: Mark| (u32::from(state) * class_count as u32) << Row::BITS | u32::from(mark);
        let mut fused = Self {
            classes: dfa.byte_classes[..].try_into().ok()?,
            edges: vec![0; TABLE_SIZE].try_into().ok()?,
            start: (START * class_count) as Row,
            terminals: [TerminalId::END; 256],
        };
        let mut free_marks = FIRST_TOKEN..=Mark::MAX;
        let marks: Vec<Mark> =
            mode.rules.iter().map(|rule| fused.mark_for(rule, keeps_gaps, &mut free_marks)).collect();
        let from_start = &dfa.transitions[START * class_count..][..class_count];
        let rows = dfa.transitions.chunks(class_count).zip(fused.edges.chunks_mut(class_count));
        for ((targets, edges), &accepted) in rows.zip(dfa.accepts.iter()) {
            let mark = usize::from(accepted).checked_sub(1).map_or(HARD, |rule| marks[rule]);
            for ((cell, &target), &restart) in edges.iter_mut().zip(targets).zip(from_start) {
                *cell = if usize::from(target) == DEAD { edge(restart, mark) } else { edge(target, NONE) };
            }
        }
        Some(fused)
    }

    fn mark_for(&mut self, rule: &LexerRule, keeps_gaps: bool, free_marks: &mut impl Iterator<Item = Mark>) -> Mark {
        let terminal = match (&rule.outcome, rule.mode_change) {
            (Outcome::Token(terminal), ModeChange::Stay) => *terminal,
            (Outcome::Skip(_), ModeChange::Stay) if keeps_gaps => GAP,
            (Outcome::Skip(_), ModeChange::Stay) => return SKIP,
            _ => return HARD,
        };
        free_marks.next().inspect(|&mark| self.terminals[usize::from(mark)] = terminal).unwrap_or(HARD)
    }

    /// Marks up to a block of `text`, starting in `row`, and returns the row after it.
    pub(super) fn mark(&self, mut row: Row, text: &[u8], marks: &mut [Mark; BLOCK_SIZE]) -> Row {
        if let Some(block) = text.first_chunk() {
            return self.mark_in_lanes(row, block, marks);
        }
        marks.fill(NONE);
        for (&byte, mark) in text.iter().zip(marks) {
            (row, *mark) = self.step(row, byte);
        }
        row
    }

    fn mark_in_lanes(&self, first: Row, block: &[u8; BLOCK_SIZE], marks: &mut [Mark; BLOCK_SIZE]) -> Row {
        // With the start of each byte's column at hand, a step is three loads and no sum.
        let column = |class: u8| self.edges[usize::from(class)..].first_chunk::<{ 1 << Row::BITS }>();
        let columns = self.classes.map(|class| column(class).expect("the table has room for every class"));
        let mut rows = [usize::from(self.start); LANES];
        rows[0] = first.into();
        for offset in 0..LANE_SIZE {
            for (lane, row) in rows.iter_mut().enumerate() {
                let at = lane * LANE_SIZE + offset;
                let edge = columns[usize::from(block[at])][*row];
                (*row, marks[at]) = ((edge >> Row::BITS) as usize, edge as Mark);
            }
        }
        let rows = rows.map(|row| row as Row);
        let lanes = block.chunks(LANE_SIZE).zip(marks.chunks_mut(LANE_SIZE)).zip(rows).skip(1);
        lanes.fold(rows[0], |row, ((lane, marks), guessed_end)| self.correct(row, lane, marks).unwrap_or(guessed_end))
    }

    /// Runs truly from `row` until it meets the lane's guess. If it never does, returns the row after the lane.
    fn correct(&self, mut row: Row, lane: &[u8], marks: &mut [Mark]) -> Option<Row> {
        for (&byte, mark) in lane.iter().zip(marks) {
            let guessed = *mark;
            (row, *mark) = self.step(row, byte);
            if guessed != NONE && *mark != NONE {
                return None;
            }
        }
        Some(row)
    }

    #[inline]
    fn step(&self, row: Row, byte: u8) -> (Row, Mark) {
        let edge = self.edges[usize::from(row) + usize::from(self.classes[usize::from(byte)])];
        ((edge >> Row::BITS) as Row, edge as Mark)
    }
}
