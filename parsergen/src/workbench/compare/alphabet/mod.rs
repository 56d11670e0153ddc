//! One alphabet for two grammars, whatever they call their tokens.
//!
//! A *letter* is a terminal of the first grammar and one of the second that some text is in both. If the first has
//! `INTEGER` and `REAL` where the second has `NUMBER`, there are two letters, and to the second `NUMBER` is either.
//!
//! | File | Job |
//! |---|---|
//! | `pieces` | Run two lexers side by side, to find their letters and the texts that they cut differently |
//! | `in_step` | Prove that two lexers cut every text alike |
//! | `by_spelling`, `by_use` | Pair the terminals that no lexer makes |

mod by_spelling;
mod by_use;
mod in_step;
mod pieces;

use rightmost_diagnostics::{Span, id_type};
use rightmost_runtime::tables::{AtEnd, ModeId};
use rightmost_runtime::{LexerSetting, Token};

use super::budget::Budget;
use super::lexer::{FOREIGN, Lexer};
use super::outcome::Side;
use crate::chain::grammar::{Grammar, Notation, TerminalId};
use crate::order::sort_by_key;

/// A terminal of the grammars [over the alphabet](super::lettered). Letter 0 is the end of input.
pub(super) type LetterId = TerminalId;

/// A string of letters.
pub(super) type Letters = Vec<LetterId>;

id_type!(
    /// The modes that the two lexers are in, between two tokens.
    pub(super) struct SituationId(u32)
);

const MAIN: SituationId = SituationId::new(0);

pub(super) struct Alphabet {
    /// By [`LetterId`].
    pub(super) letters: Vec<Letter>,
    situations: Vec<Situation>,
    pub(super) oddities: Vec<Oddity>,
    /// Whether a word says all there is to say of a text: the lexers keep in step, or there are none.
    pub(super) is_faithful: bool,
    /// The letters whose two terminals were paired by their use alone.
    pub(super) guessed: Vec<LetterId>,
}

pub(super) struct Letter {
    /// By side.
    pub(super) terminals: [TerminalId; 2],
    /// At least one.
    spellings: Vec<Spelling>,
    /// Whether its spellings are texts for both lexers. If not, it has one, which is a terminal's name.
    pub(super) is_lexed: bool,
}

struct Spelling {
    from: SituationId,
    text: String,
    to: SituationId,
}

#[derive(Default)]
struct Situation {
    /// A text that leads here.
    lead_in: String,
    /// A text that both lexers skip here.
    gap: Option<String>,
    /// A text that both skip on their way back to their main modes.
    closer: Option<String>,
}

/// A text that is one token, or one skipped piece, to one lexer and something else to the other.
pub(super) struct Oddity {
    /// What brings the lexers into the modes where it is so.
    pub(super) lead_in: String,
    pub(super) text: String,
    /// By side; `None` for a lexical error.
    pub(super) terminals: [Option<Vec<TerminalId>>; 2],
}

/// A word as text.
pub(super) struct Spelt {
    pub(super) text: String,
    /// By letter.
    pub(super) spans: Vec<Span>,
}

impl Alphabet {
    /// `lexers` are the grammars' own, if both have one.
    pub(super) fn new(grammars: [&Grammar; 2], lexers: Option<&[Lexer; 2]>, budget: &mut Budget) -> Self {
        Self::by_guess(grammars, lexers, 0, budget).expect("there is always a first guess")
    }

    /// With another pairing of the terminals that have only names, if there are so many.
    pub(super) fn by_guess(
        grammars: [&Grammar; 2],
        lexers: Option<&[Lexer; 2]>,
        guess: usize,
        budget: &mut Budget,
    ) -> Option<Self> {
        let mut alphabet = Self {
            letters: vec![Letter::new([TerminalId::END; 2], "", true)],
            situations: vec![Situation::default()],
            oddities: Vec::new(),
            is_faithful: true,
            guessed: Vec::new(),
        };
        match lexers {
            Some(lexers) => alphabet.add_lexed(lexers, budget),
            None => alphabet.situations[MAIN.index()].gap = Some(" ".to_owned()),
        }
        let [mut firsts, mut seconds] = Side::BOTH.map(|side| alphabet.left_over(grammars[side.index()], side));
        for (terminals, is_guess) in by_spelling::pair(grammars, [&mut firsts, &mut seconds], guess)? {
            alphabet.guessed.extend(is_guess.then(|| LetterId::new(alphabet.letters.len())));
            let side = usize::from(grammars[0].notation() == Notation::Native);
            alphabet.letters.push(Letter::new(terminals, spelling(grammars[side], terminals[side]), false));
        }
        // If there are lexers, no text has a token that they never make.
        for (side, unpaired) in Side::BOTH.into_iter().zip([firsts, seconds]).filter(|_| lexers.is_none()) {
            let grammar = grammars[side.index()];
            alphabet.letters.extend(unpaired.iter().map(|&id| Letter::lone(side, id, spelling(grammar, id), false)));
        }
        Some(alphabet)
    }

    fn add_lexed(&mut self, lexers: &[Lexer; 2], budget: &mut Budget) {
        pieces::explore(self, lexers, budget);
        let at_end = lexers.each_ref().map(|lexer| match lexer.tables().modes.get(ModeId::MAIN.index()) {
            Some(mode) if let AtEnd::Token(terminal) = mode.at_end => terminal,
            _ => FOREIGN,
        });
        if !at_end.contains(&FOREIGN) && self.find(at_end).is_none() {
            self.letters.push(Letter::new(at_end, "", true));
        }
        let pairs = in_step::token_pairs(lexers.each_ref().map(Lexer::tables), budget);
        self.is_faithful = pairs.is_some_and(|pairs| {
            have_same_settings(lexers, &pairs) && pairs.into_iter().all(|pair| self.find(pair).is_some())
        });
        if let [Some(ours), Some(theirs)] = lexers.each_ref().map(Lexer::layout_tokens) {
            let names = ["NEWLINE", "INDENT", "DEDENT"];
            self.letters.extend((0..3).map(|at| Letter::new([ours[at], theirs[at]], names[at], false)));
        }
        for side in Side::BOTH {
            for (index, terminal) in lexers[side.index()].language.tables().terminals.iter().enumerate() {
                let id = TerminalId::new(index);
                if (!terminal.sample.is_empty() || id == at_end[side.index()]) && self.letters_of(side, id).is_empty() {
                    self.letters.push(Letter::lone(side, id, &terminal.sample, true));
                }
            }
        }
        // Of two equally short sentences the first is shown, and a grammar's first tokens are its plainest.
        sort_by_key(&mut self.letters, |letter| letter.terminals);
    }

    /// The terminals that some rule has, and that are in no letter yet. Nobody can type yacc's `error`.
    fn left_over(&self, grammar: &Grammar, side: Side) -> Vec<TerminalId> {
        let mut is_done = vec![false; grammar.terminal_ids().len()];
        for terminal in self.letters.iter().map(|letter| letter.terminals[side.index()]).filter(|&id| id != FOREIGN) {
            is_done[terminal.index()] = true;
        }
        let used = grammar.production_ids().flat_map(|id| grammar.production(id).terminals());
        used.filter(|&id| !std::mem::replace(&mut is_done[id.index()], true) && !grammar.is_yacc_error(id)).collect()
    }

    fn find(&self, terminals: [TerminalId; 2]) -> Option<usize> {
        self.letters.iter().position(|letter| letter.terminals == terminals)
    }

    pub(super) fn letters_of(&self, side: Side, terminal: TerminalId) -> Vec<LetterId> {
        let ids = (0..self.letters.len()).map(LetterId::new);
        ids.filter(|&id| self.terminal(side, id) == terminal).collect()
    }

    #[inline]
    pub(super) fn terminal(&self, side: Side, letter: LetterId) -> TerminalId {
        self.letters[letter.index()].terminals[side.index()]
    }

    /// A word as one side's tokens. `span` places each.
    pub(super) fn tokens(&self, side: Side, word: &[LetterId], span: impl Fn(usize) -> Span) -> Vec<Token> {
        word.iter().enumerate().map(|(at, &letter)| Token::new(self.terminal(side, letter), span(at))).collect()
    }

    pub(super) fn spell(&self, word: &[LetterId]) -> Spelt {
        let (mut text, mut spans, mut situation) = (String::new(), Vec::new(), MAIN);
        for letter in word.iter().map(|id| &self.letters[id.index()]) {
            let spelling = letter.spellings.iter().find(|it| it.from == situation).unwrap_or(&letter.spellings[0]);
            let gap = self.situations[situation.index()].gap.as_deref();
            text += gap.filter(|_| !text.is_empty() && !spelling.text.is_empty()).unwrap_or("");
            spans.push(Span::new(text.len(), text.len() + spelling.text.len()));
            text += &spelling.text;
            situation = spelling.to;
        }
        text += self.situations[situation.index()].closer.as_deref().unwrap_or("");
        Spelt { text, spans }
    }
}

impl Letter {
    fn new(terminals: [TerminalId; 2], text: &str, is_lexed: bool) -> Self {
        Self { terminals, spellings: vec![Spelling { from: MAIN, text: text.to_owned(), to: MAIN }], is_lexed }
    }

    fn lone(side: Side, terminal: TerminalId, text: &str, is_lexed: bool) -> Self {
        Self::new(Side::BOTH.map(|each| if each == side { terminal } else { FOREIGN }), text, is_lexed)
    }
}

/// The automata do not show the settings. Two lexers with `%indent` alone agree if they have the same brackets; any
/// others with settings must be the very same.
fn have_same_settings(lexers: &[Lexer; 2], pairs: &[[TerminalId; 2]]) -> bool {
    let [ours, theirs] = lexers.each_ref().map(|lexer| (lexer.language.lexer_settings(), lexer.tables()));
    let literal = |side: usize, id: TerminalId| {
        Some(&lexers[side].language.tables().terminals[id.index()]).filter(|it| it.is_literal).map(|it| &it.sample)
    };
    match (ours.0, theirs.0) {
        ([], []) => true,
        (one, _) if one.iter().any(|it| matches!(it, LexerSetting::Indent(_))) => {
            let only_indent = matches!((one, theirs.0), ([_], [LexerSetting::Indent(_)]));
            (only_indent || ours == theirs) && pairs.iter().all(|pair| literal(0, pair[0]) == literal(1, pair[1]))
        }
        _ => ours == theirs,
    }
}

/// How a terminal is typed where there is no lexer.
pub(super) fn spelling(grammar: &Grammar, id: TerminalId) -> &str {
    let terminal = grammar.terminal(id);
    terminal.literal.as_ref().filter(|literal| !literal.trim().is_empty()).unwrap_or(&terminal.name)
}
