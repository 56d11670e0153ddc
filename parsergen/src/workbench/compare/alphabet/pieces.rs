//! Running two lexers side by side, breadth first, on all texts at once.
//!
//! One lexer leads: it reads a single *piece*, which is a token, or skipped text that ends in the mode where it began.
//! The other follows as it can. Each pair of states is visited once, by a shortest text. So a lexer whose comments nest
//! leads the other through `/*/**/*/`, though the one has a mode for comments and the other a pattern.
//!
//! Neither falls back to a shorter match here, so what is found is only a candidate, for the real lexers to judge.

use std::collections::{BTreeMap, VecDeque};

use rightmost_lexer::byte_cost;
use rightmost_runtime::tables::{LexerTables, Mode, ModeChange, ModeId, Outcome};
use rustc_hash::FxHashSet;

use super::{Alphabet, Letter, MAIN, Oddity, Situation, SituationId, Spelling};
use crate::chain::grammar::{GrammarBuilder, TerminalId};
use crate::order::sort_by_key;
use crate::workbench::compare::budget::{Budget, Spent};
use crate::workbench::compare::lexer::{DEAD, Lexer, START, accepted, next_state};
use crate::workbench::compare::outcome::Side;

/// How many modes deep the search goes.
const MAX_DEPTH: usize = 4;
/// How many oddities are kept that give the same tokens.
const MAX_ALIKE: usize = 3;

/// A stack of modes, above the main one.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Modes([Option<ModeId>; MAX_DEPTH]);

/// Where a lexer is within a piece.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Run {
    At(Modes, u16),
    /// It has gone past this token, or past an error.
    Past(Option<TerminalId>),
}

/// What the text so far is, if it ends here.
#[derive(Clone, Copy)]
enum Piece {
    Token(TerminalId, Modes),
    Skipped(Modes),
    Error,
    Unfinished,
}

struct Explorer<'a> {
    alphabet: &'a mut Alphabet,
    lexers: &'a [Lexer<'a>; 2],
    bytes: Vec<u8>,
    /// By situation.
    modes: Vec<[Modes; 2]>,
    oddity_counts: BTreeMap<[Option<Vec<TerminalId>>; 2], usize>,
}

/// Fills in the letters, situations and oddities, as far as the budget goes.
pub(super) fn explore(alphabet: &mut Alphabet, lexers: &[Lexer; 2], budget: &mut Budget) {
    let tables = lexers.each_ref().map(Lexer::tables);
    let (bytes, modes) = (distinct_bytes(tables), vec![Default::default()]);
    let mut explorer = Explorer { alphabet, lexers, bytes, modes, oddity_counts: BTreeMap::new() };
    for mark in tables.iter().filter_map(|it| it.splice.as_ref()).filter(|_| tables[0].splice != tables[1].splice) {
        explorer.add_oddity(MAIN, format!("{mark}\n"));
    }
    for situation in (0..).map(SituationId::new) {
        let is_known = situation.index() < explorer.modes.len();
        if !is_known || Side::BOTH.into_iter().any(|leader| explorer.lead(leader, situation, budget).is_err()) {
            break;
        }
    }
}

impl Explorer<'_> {
    fn lead(&mut self, leader: Side, situation: SituationId, budget: &mut Budget) -> Result<(), Spent> {
        let (tables, leader) = (self.lexers.each_ref().map(Lexer::tables), leader.index());
        let home = self.modes[situation.index()];
        let first = home.map(|modes| Run::At(modes, START));
        let (mut seen, mut open) = (FxHashSet::from_iter([first]), VecDeque::from([(first, Vec::new())]));
        while let Some((runs, text)) = open.pop_front() {
            budget.spend(self.bytes.len() + text.len() + self.alphabet.letters.len() / 8)?;
            let pieces = [0, 1].map(|side| runs[side].piece(tables[side]));
            let is_whole = match pieces[leader] {
                Piece::Skipped(modes) => modes == home[leader],
                piece => !matches!(piece, Piece::Unfinished),
            };
            if let Ok(text) = str::from_utf8(&text) {
                self.note(situation, pieces, is_whole, text);
            }
            for &byte in &self.bytes {
                let ours = runs[leader].extended(tables[leader], byte);
                let Some(ours) = ours.or_else(|| (!is_whole).then(|| runs[leader].restarted(tables[leader], byte)))
                else {
                    continue;
                };
                let (other, lexer) = (runs[1 - leader], tables[1 - leader]);
                let mut next = [other.extended(lexer, byte).unwrap_or_else(|| other.restarted(lexer, byte)); 2];
                next[leader] = ours;
                if matches!(ours, Run::At(..)) && seen.insert(next) {
                    open.push_back((next, [&text[..], &[byte]].concat()));
                }
            }
        }
        Ok(())
    }

    fn note(&mut self, from: SituationId, pieces: [Piece; 2], is_whole: bool, text: &str) {
        let situation = &mut self.alphabet.situations[from.index()];
        match pieces {
            [Piece::Token(first, ours), Piece::Token(second, theirs)] => {
                self.add_spelling([first, second], from, text, [ours, theirs]);
            }
            [Piece::Skipped(ours), Piece::Skipped(theirs)] if [ours, theirs] == self.modes[from.index()] => {
                // A comment may swallow what comes after it.
                situation.gap = situation.gap.take().or_else(|| text.trim().is_empty().then(|| text.to_owned()));
            }
            [Piece::Skipped(ours), Piece::Skipped(theirs)] if [ours, theirs] == self.modes[MAIN.index()] => {
                situation.closer.get_or_insert_with(|| text.to_owned());
            }
            _ if is_whole => self.add_oddity(from, text.to_owned()),
            _ => {}
        }
    }

    fn add_spelling(&mut self, terminals: [TerminalId; 2], from: SituationId, text: &str, modes: [Modes; 2]) {
        let Alphabet { situations, letters, .. } = self.alphabet;
        let to = self.modes.iter().position(|&known| known == modes).unwrap_or_else(|| {
            let lead_in = format!("{}{text}", situations[from.index()].lead_in);
            situations.push(Situation { lead_in, ..Situation::default() });
            self.modes.push(modes);
            self.modes.len() - 1
        });
        let spelling = Spelling { from, text: text.to_owned(), to: SituationId::new(to) };
        let has_room = letters.len() < GrammarBuilder::MAX_SYMBOLS / 2;
        match letters.iter_mut().find(|letter| letter.terminals == terminals) {
            Some(letter) if letter.spellings.iter().all(|known| known.from != from) => letter.spellings.push(spelling),
            None if has_room => letters.push(Letter { terminals, spellings: vec![spelling], is_lexed: true }),
            _ => {}
        }
    }

    fn add_oddity(&mut self, situation: SituationId, text: String) {
        let lead_in = self.alphabet.situations[situation.index()].lead_in.clone();
        let whole = format!("{lead_in}{text}");
        let terminals = self.lexers.each_ref().map(|lexer| {
            let items = lexer.language.lex(&whole).filter(|item| {
                let span = item.map_or_else(|error| error.span, |token| token.span);
                span.start as usize >= lead_in.len() && !span.is_empty()
            });
            items.map(|item| Some(item.ok()?.terminal)).collect::<Option<Vec<_>>>()
        });
        let count = self.oddity_counts.entry(terminals.clone()).or_default();
        *count += 1;
        if *count <= MAX_ALIKE && terminals != [None, None] {
            self.alphabet.oddities.push(Oddity { lead_in, text, terminals });
        }
    }
}

impl Run {
    /// The run after one more byte of the same match, if it can have one.
    fn extended(self, lexer: &LexerTables, byte: u8) -> Option<Run> {
        let Run::At(modes, state) = self else { return None };
        let next = next_state(modes.top(lexer)?, state, byte);
        (next != DEAD).then_some(Run::At(modes, next))
    }

    /// The run after a byte that starts a new match.
    fn restarted(self, lexer: &LexerTables, byte: u8) -> Run {
        match (self, self.piece(lexer)) {
            (Run::Past(_), _) => self,
            (_, Piece::Skipped(modes)) => Run::At(modes, START).extended(lexer, byte).unwrap_or(Run::Past(None)),
            (_, Piece::Token(terminal, _)) => Run::Past(Some(terminal)),
            (_, Piece::Error | Piece::Unfinished) => Run::Past(None),
        }
    }

    fn piece(self, lexer: &LexerTables) -> Piece {
        let Run::At(modes, state) = self else { return Piece::Error };
        let Some(rule) = modes.top(lexer).and_then(|mode| accepted(mode, state)) else { return Piece::Unfinished };
        match (&rule.outcome, modes.changed(rule.mode_change)) {
            (Outcome::Error(_), _) => Piece::Error,
            (_, None) => Piece::Unfinished,
            (Outcome::Token(terminal), Some(modes)) => Piece::Token(*terminal, modes),
            (Outcome::Skip(_), Some(modes)) => Piece::Skipped(modes),
        }
    }
}

impl Modes {
    fn top(self, lexer: &LexerTables) -> Option<&Mode> {
        lexer.modes.get(self.0[0].unwrap_or(ModeId::MAIN).index())
    }

    /// `None` if that is too deep.
    fn changed(mut self, change: ModeChange) -> Option<Modes> {
        match change {
            ModeChange::Stay => {}
            ModeChange::Push(_) if self.0[MAX_DEPTH - 1].is_some() => return None,
            ModeChange::Push(mode) => {
                self.0.rotate_right(1);
                self.0[0] = Some(mode);
            }
            ModeChange::Pop => {
                self.0[0] = None;
                self.0.rotate_left(1);
            }
        }
        Some(self)
    }
}

/// One byte for each set that no mode of either lexer tells apart, the most readable first.
pub(super) fn distinct_bytes(lexers: [&LexerTables; 2]) -> Vec<u8> {
    let (mut bytes, mut seen) = (Vec::from_iter(0..=u8::MAX), FxHashSet::default());
    sort_by_key(&mut bytes, |&byte| byte_cost(byte));
    let modes = || lexers.iter().flat_map(|lexer| lexer.modes.iter());
    bytes.retain(|&byte| seen.insert(modes().map(|mode| mode.dfa.byte_classes[usize::from(byte)]).collect::<Vec<_>>()));
    bytes
}
