//! What each grammar makes of a sentence, and whether that is the same.
//!
//! | File | Job |
//! |---|---|
//! | `parser` | An LR parser that goes both ways at a conflict |
//! | `glr` | The same for acceptance alone, in polynomial time |
//! | `grouping` | Whether two parses group the tokens alike |

mod glr;
mod grouping;
mod parser;

use rightmost_diagnostics::Span;
use rightmost_runtime::Token;

pub(super) use grouping::{Phrase, clash};
pub(super) use parser::{Parser, Semantics};

use super::alphabet::{Alphabet, LetterId};
use super::budget::{Budget, Spent};
use super::lexer::{Lexer, as_in_a_file};
use super::outcome::Side;

/// The two grammars, ready to read.
#[derive(Clone, Copy)]
pub(super) struct Judge<'a> {
    pub(super) parsers: &'a [Parser<'a>; 2],
    pub(super) lexers: Option<&'a [Lexer<'a>; 2]>,
    pub(super) alphabet: &'a Alphabet,
    pub(super) counts_grouping: bool,
}

/// How two readings differ.
pub(super) enum Finding {
    /// Only this side accepts. The other stops at its token of this number, or at the end.
    Accepted { by: Side, stop: usize },
    /// Both accept. By side: a parse, and how many there are. One of these two agrees with none of the other side's.
    Grouped { parses: [Vec<Phrase>; 2], counts: [usize; 2] },
    /// Both accept, but one skips what the other reads.
    Skipped,
}

/// A text that has been read by both grammars, and that they differ on.
pub(super) struct Witness {
    pub(super) text: String,
    /// By side. A lexical error is a [foreign](super::lexer::FOREIGN) token, and the last.
    pub(super) tokens: [Vec<Token>; 2],
    pub(super) finding: Finding,
}

impl Witness {
    /// Its tokens as the side that accepts it counts them, and then its bytes.
    pub(super) fn size(&self) -> (usize, usize) {
        let side = if let Finding::Accepted { by, .. } = self.finding { by } else { Side::First };
        (self.tokens[side.index()].len(), self.text.len())
    }
}

impl Judge<'_> {
    /// Reads a word by the parsers alone, which is quick; and if they differ, as a text.
    pub(super) fn word(&self, word: &[LetterId], budget: &mut Budget) -> Result<Option<Witness>, Spent> {
        let tokens = Side::BOTH.map(|side| self.alphabet.tokens(side, word, |at| Span::new(at, at + 1)));
        if self.compare(&tokens, budget)?.is_none() {
            return Ok(None);
        }
        let spelt = self.alphabet.spell(word);
        if self.lexers.is_none() || word.iter().any(|letter| !self.alphabet.letters[letter.index()].is_lexed) {
            let tokens = Side::BOTH.map(|side| self.alphabet.tokens(side, word, |at| spelt.spans[at]));
            return Ok(self.compare(&tokens, budget)?.map(|finding| Witness { text: spelt.text, tokens, finding }));
        }
        // The last token may be one that `%eof` makes.
        let cut = spelt.spans.iter().rev().nth(1).map_or(0, |span| span.end as usize);
        match self.text(&spelt.text, budget)? {
            None => self.text(&spelt.text[..cut], budget),
            found => Ok(found),
        }
    }

    /// Reads a text by each grammar's own lexer and parser.
    pub(super) fn text(&self, text: &str, budget: &mut Budget) -> Result<Option<Witness>, Spent> {
        let (Some(lexers), Some(text)) = (self.lexers, as_in_a_file(text)) else { return Ok(None) };
        budget.spend(100 + 2 * text.len())?;
        let tokens = lexers.each_ref().map(|lexer| lexer.lex(&text));
        let mut finding = self.compare(&tokens, budget)?;
        if finding.is_none() && self.counts_grouping && covered(&tokens[0]) != covered(&tokens[1]) {
            finding = self.parsers[0].stop(&tokens[0], budget)?.is_none().then_some(Finding::Skipped);
        }
        Ok(finding.map(|finding| Witness { text, tokens, finding }))
    }

    fn compare(&self, tokens: &[Vec<Token>; 2], budget: &mut Budget) -> Result<Option<Finding>, Spent> {
        let mut read = |side: usize| self.parsers[side].read(&tokens[side], self.counts_grouping, budget);
        let (mut ours, mut theirs) = match (read(0)?, read(1)?) {
            (Ok(_), Err(stop)) => return Ok(Some(Finding::Accepted { by: Side::First, stop })),
            (Err(stop), Ok(_)) => return Ok(Some(Finding::Accepted { by: Side::Second, stop })),
            (Ok(ours), Ok(theirs)) if !ours.is_empty() && !theirs.is_empty() => (ours, theirs),
            _ => return Ok(None),
        };
        let counts = [ours.len(), theirs.len()];
        budget.spend(counts[0] * counts[1] * ours[0].len())?;
        let unmatched = |parses: &[Vec<Phrase>], others: &[Vec<Phrase>]| {
            parses.iter().position(|parse| others.iter().all(|other| clash([parse, other]).is_some()))
        };
        let places = unmatched(&ours, &theirs).map(|at| (at, 0));
        let places = places.or_else(|| Some((0, unmatched(&theirs, &ours).filter(|_| counts != [1, 1])?)));
        Ok(places
            .map(|(at, other)| Finding::Grouped { parses: [ours.swap_remove(at), theirs.swap_remove(other)], counts }))
    }
}

/// The offsets that are not skipped.
fn covered(tokens: &[Token]) -> Vec<usize> {
    tokens.iter().flat_map(|token| token.span.range()).collect()
}
