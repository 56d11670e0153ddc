//! The plain lexer: one longest match after another, with a stack of modes.

use rightmost_diagnostics::Span;

use super::error::LexError;
use super::longest_match::{Match, Matcher};
use crate::tables::{AtEnd, LexerTables, ModeChange, ModeId, Outcome};
use crate::token::Token;

/// One match of the lexer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Lexeme<'l> {
    /// A token for the parser.
    Token(Token),
    /// White space, a comment, or whatever else the grammar skips.
    Skipped {
        /// The name that its `%skip` gives it.
        name: Option<&'l str>,
        /// Where it stands.
        span: Span,
    },
    /// Text that is no token.
    Error(LexError<'l>),
}

impl Lexeme<'_> {
    pub(crate) fn span_mut(&mut self) -> &mut Span {
        match self {
            Lexeme::Token(Token { span, .. }) | Lexeme::Skipped { span, .. } | Lexeme::Error(LexError { span, .. }) => {
                span
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
struct EnteredMode {
    mode: ModeId,
    opener: Span,
}

/// A lexer's place in one text. Each call must pass the same text.
#[derive(Clone, Debug)]
pub(super) struct Scanner<'l> {
    tables: &'l LexerTables,
    pub(super) position: usize,
    /// The modes above the main one.
    modes: Vec<EnteredMode>,
    matcher: Matcher,
    has_ended: bool,
}

impl<'l> Scanner<'l> {
    pub(super) fn new(tables: &'l LexerTables) -> Self {
        Self { tables, position: 0, modes: Vec::new(), matcher: Matcher::default(), has_ended: false }
    }

    pub(super) fn mode(&self) -> ModeId {
        self.modes.last().map_or(ModeId::MAIN, |entered| entered.mode)
    }

    pub(super) fn next(&mut self, text: &str) -> Option<Lexeme<'l>> {
        let start = self.position;
        if start == text.len() {
            return self.at_end(Span::new(start, start));
        }
        let id = self.mode();
        let matched = self.tables.modes.get(id.index()).and_then(|mode| {
            let Match { rule, end } = self.matcher.longest_match(id, &mode.dfa, text.as_bytes(), start)?;
            Some((&mode.rules[rule], end))
        });
        let Some((rule, end)) = matched else {
            return Some(self.unmatched(text));
        };
        let span = Span::new(start, end);
        self.position = end;
        match rule.mode_change {
            ModeChange::Stay => {}
            ModeChange::Push(mode) => self.modes.push(EnteredMode { mode, opener: span }),
            ModeChange::Pop => drop(self.modes.pop()),
        }
        Some(match &rule.outcome {
            Outcome::Token(terminal) => Lexeme::Token(Token::new(*terminal, span)),
            Outcome::Skip(name) => Lexeme::Skipped { name: name.as_deref(), span },
            Outcome::Error(rule) => Lexeme::Error(LexError { span, rule: Some(rule) }),
        })
    }

    /// Steps over one character that starts no match.
    fn unmatched(&mut self, text: &str) -> Lexeme<'l> {
        let start = self.position;
        self.position = text.ceil_char_boundary(start + 1);
        let span = Span::new(start, self.position);
        // A grammar that knows only `\n` still reads files saved on Windows.
        if text[start..].starts_with("\r\n") {
            return Lexeme::Skipped { name: None, span };
        }
        Lexeme::Error(LexError::unexpected(span))
    }

    /// Leaves the open modes from the inside out, and then ends the main one.
    fn at_end(&mut self, end: Span) -> Option<Lexeme<'l>> {
        while !self.has_ended {
            let entered = self.modes.pop().unwrap_or_else(|| {
                self.has_ended = true;
                EnteredMode { mode: ModeId::MAIN, opener: end }
            });
            match &self.tables.modes.get(entered.mode.index())?.at_end {
                AtEnd::Nothing => {}
                AtEnd::Token(terminal) => return Some(Lexeme::Token(Token::new(*terminal, end))),
                AtEnd::Error(rule) => {
                    // However deep the nesting, it is one mistake: point at the outermost opener of this mode.
                    let outermost = self.modes.iter().find(|outer| outer.mode == entered.mode).unwrap_or(&entered);
                    let span = outermost.opener;
                    self.modes.clear();
                    return Some(Lexeme::Error(LexError { span, rule: Some(rule) }));
                }
            }
        }
        None
    }
}
