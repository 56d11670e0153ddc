//! How well brackets agree with indentation.
//!
//! ```text
//! if (a) {        A `}` anywhere below makes this parse. Only one before `c` leaves no line
//!     b();        inside the braces that stands as far left as the `if`.
//! c();
//! ```
//!
//! A scan over the edited words adds up what is untidy. What was untidy anyway adds the same to every candidate, so
//! the text need not be in any one style, or in any.

use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

use super::window::{REMEMBER_EVERY, Splice, Window};
use crate::recovery::vocabulary::Role;
use crate::recovery::word::Word;

/// A line within brackets that stands no further right than the line that opened them.
const OUTDENTED_LINE: u32 = 6;
/// The same for the first line within them. It is charged once, as some people do not indent.
const FLAT_BODY: u32 = 3;
/// A closer that starts a line, but not under the start of its opener's line.
const MISALIGNED_CLOSER: u32 = 6;
/// A closer within a line, whose opener ends a line.
const BURIED_CLOSER: u32 = 4;
/// A line that is still indented after its block was closed.
const STRANDED_LINE: u32 = 4;
/// A line that starts with a terminator.
const LONE_TERMINATOR: u32 = 7;
/// Indents that differ by no more than this count as level.
const TOLERANCE: u16 = 1;

/// The most words scanned for one error. Later candidates, which lie further back, are then given up.
const MAX_STEPS: usize = 1 << 20;
const GIVEN_UP: u32 = u32::MAX / 2;

id_type!(
    /// A stack of open brackets. Equal stacks have one id.
    struct BracketId(u32)
);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Bracket {
    outer: Option<BracketId>,
    /// The indent of the construct that it belongs to.
    margin: u16,
    /// Whether it ends its line.
    is_block: bool,
    /// Whether the first line within it is indented, once there is one.
    is_indented: Option<bool>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Last {
    #[default]
    Other,
    Opener,
    BlockCloser,
    /// A block's closer that was inserted. If a line break follows, it is taken to have a line of its own.
    InsertedBlockCloser,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct State {
    open: Option<BracketId>,
    /// The indent of this line, or of an earlier one that it continues: `b) {` goes on from `if (a &&`.
    margin: u16,
    line: Option<u32>,
    last: Last,
}

pub(super) struct Indentation<'a> {
    window: &'a Window<'a>,
    /// Where the scan stops.
    end: usize,
    brackets: Vec<Bracket>,
    ids: FxHashMap<Bracket, BracketId>,
    /// The state before each word as far as the error, and the sum up to there.
    before: Vec<(State, u32)>,
    /// The sum from a position to the end.
    remaining: FxHashMap<(usize, State), u32>,
    steps: usize,
}

impl<'a> Indentation<'a> {
    pub(super) fn new(window: &'a Window<'a>, end: usize) -> Self {
        let (brackets, ids, before, remaining) = Default::default();
        let mut scan = Self { window, end, brackets, ids, before, remaining, steps: 0 };
        let (mut state, mut sum) = (State::default(), 0);
        for word in &window.words[..=window.error] {
            scan.before.push((state, sum));
            sum += scan.step(&mut state, word);
        }
        scan
    }

    pub(super) fn untidiness(&mut self, splices: &[Splice]) -> u32 {
        if self.steps > MAX_STEPS {
            return GIVEN_UP;
        }
        let window = self.window;
        let mut position = splices[0].at;
        let (mut state, mut sum) = self.before[position];
        for splice in splices {
            let change = window.change(splice);
            for word in window.words[position..splice.at].iter().copied().chain(change.inserted_words()) {
                sum += self.step(&mut state, &word);
            }
            position = splice.end();
        }
        sum + self.remainder(state, position)
    }

    fn remainder(&mut self, mut state: State, start: usize) -> u32 {
        let mut passed = Vec::new();
        let mut sum = 0;
        for position in start..self.end {
            if position.is_multiple_of(REMEMBER_EVERY) {
                if let Some(known) = self.remaining.get(&(position, state)) {
                    sum += known;
                    break;
                }
                passed.push(((position, state), sum));
            }
            sum += self.step(&mut state, &self.window.words[position]);
        }
        self.remaining.extend(passed.into_iter().map(|(key, before)| (key, sum - before)));
        sum
    }

    fn step(&mut self, state: &mut State, word: &Word) -> u32 {
        self.steps += 1;
        let role = self.window.vocabulary.role(word.terminal());
        if role == Role::End {
            return 0;
        }
        let starts_line = state.line.replace(word.line) != Some(word.line);
        let mut untidiness = match state.last {
            _ if starts_line => self.start_line(state, word, role),
            Last::InsertedBlockCloser if !word.token.is_missing() => BURIED_CLOSER,
            _ => 0,
        };
        state.last = Last::Other;
        if role == Role::Opener {
            let margin = word.vacated_line.filter(|_| word.token.is_missing()).unwrap_or(state.margin);
            state.open = Some(self.id(Bracket { outer: state.open, margin, is_block: false, is_indented: None }));
            state.last = Last::Opener;
        } else if let (Role::Closer, Some(open)) = (role, state.open) {
            let bracket = self.brackets[open.index()];
            untidiness += closer_untidiness(bracket, word, starts_line);
            (state.open, state.margin) = (bracket.outer, bracket.margin);
            if bracket.is_block {
                let is_inserted = word.token.is_missing() && !starts_line;
                state.last = if is_inserted { Last::InsertedBlockCloser } else { Last::BlockCloser };
            }
        }
        untidiness
    }

    fn start_line(&mut self, state: &mut State, word: &Word, role: Role) -> u32 {
        let follows_block = matches!(state.last, Last::BlockCloser | Last::InsertedBlockCloser);
        let is_stranded = follows_block && word.indent.saturating_sub(state.margin) > TOLERANCE;
        let mut untidiness = if is_stranded { STRANDED_LINE } else { 0 };
        untidiness += if role == Role::Terminator { LONE_TERMINATOR } else { 0 };
        state.margin = word.indent;
        let Some(open) = state.open else { return untidiness };
        let mut bracket = self.brackets[open.index()];
        bracket.is_block |= state.last == Last::Opener;
        if role != Role::Closer {
            let is_indented = word.indent > bracket.margin;
            untidiness += match (is_indented, bracket.is_indented) {
                (false, None) => FLAT_BODY,
                (false, Some(true)) => OUTDENTED_LINE,
                _ => 0,
            };
            bracket.is_indented.get_or_insert(is_indented);
        }
        state.open = Some(self.id(bracket));
        untidiness
    }

    fn id(&mut self, bracket: Bracket) -> BracketId {
        *self.ids.entry(bracket).or_insert_with(|| {
            self.brackets.push(bracket);
            BracketId::new(self.brackets.len() - 1)
        })
    }
}

fn closer_untidiness(opener: Bracket, closer: &Word, starts_line: bool) -> u32 {
    if starts_line {
        let is_aligned = closer.indent.abs_diff(opener.margin) <= TOLERANCE;
        let is_continuation = !opener.is_block && closer.indent > opener.margin;
        if is_aligned || is_continuation { 0 } else { MISALIGNED_CLOSER }
    } else if opener.is_block && !closer.token.is_missing() {
        BURIED_CLOSER
    } else {
        0
    }
}
