//! The plain lexer: one longest match after another, with a stack of modes.

use rightmost_diagnostics::Span;

use super::error::LexError;
use super::longest_match::{Match, Matcher, head_length};
use super::settings::Settings;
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
    settings: Option<&'l Settings>,
    pub(super) position: usize,
    /// The mode at the foot of the stack. It is the main one unless a rule switches it.
    foot: EnteredMode,
    /// The modes above that.
    modes: Vec<EnteredMode>,
    matcher: Matcher,
    /// The end of the last match that was not skipped.
    reported: u32,
    has_ended: bool,
}

impl<'l> Scanner<'l> {
    pub(super) fn new(tables: &'l LexerTables, settings: Option<&'l Settings>) -> Self {
        let foot = EnteredMode { mode: ModeId::MAIN, opener: Span::default() };
        let (modes, matcher) = Default::default();
        Self { tables, settings, position: 0, foot, modes, matcher, reported: 0, has_ended: false }
    }

    pub(super) fn mode(&self) -> ModeId {
        self.modes.last().unwrap_or(&self.foot).mode
    }

    pub(super) fn next(&mut self, text: &str) -> Option<Lexeme<'l>> {
        let start = self.position;
        if start == text.len() {
            return self.at_end(Span::new(start, start));
        }
        let twin = self.settings.and_then(|settings| settings.line_starts.get(&self.mode()).copied());
        let id = twin.filter(|_| start == 0 || text.as_bytes()[start - 1] == b'\n').unwrap_or(self.mode());
        let matched = self
            .tables
            .modes
            .get(id.index())
            .and_then(|mode| Some((mode, self.matcher.longest_match(id, &mode.dfa, text.as_bytes(), start)?)));
        let Some((mode, Match { rule, end })) = matched else {
            return Some(self.unmatched(text));
        };
        let (settings, rule) = (self.settings.map(|it| it.of_rule(id, rule)).unwrap_or_default(), &mode.rules[rule]);
        let parts = settings.before.map(|parts| parts.map(|id| &self.tables.modes[id.index()].dfa));
        self.position = parts.map_or(end, |[head, tail]| start + head_length(head, tail, &text.as_bytes()[start..end]));
        let mut span = Span::new(start, self.position);
        let current = self.modes.last_mut().unwrap_or(&mut self.foot);
        if settings.is_whole && self.reported <= current.opener.start && !current.opener.is_empty() {
            span.start = current.opener.start;
        }
        match rule.mode_change {
            ModeChange::Stay => {}
            ModeChange::Push(mode) if settings.switches => *current = EnteredMode { mode, opener: span },
            ModeChange::Push(mode) => self.modes.push(EnteredMode { mode, opener: span }),
            ModeChange::Pop => drop(self.modes.pop()),
        }
        let lexeme = match &rule.outcome {
            Outcome::Skip(name) => return Some(Lexeme::Skipped { name: name.as_deref(), span }),
            Outcome::Token(terminal) => Lexeme::Token(Token::new(*terminal, span)),
            Outcome::Error(rule) => Lexeme::Error(LexError { span, rule: Some(rule) }),
        };
        self.reported = span.end;
        Some(lexeme)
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
        self.reported = span.end;
        Lexeme::Error(LexError::unexpected(span))
    }

    /// Leaves the open modes from the inside out, and then ends the one at the foot.
    fn at_end(&mut self, end: Span) -> Option<Lexeme<'l>> {
        while !self.has_ended {
            let entered = self.modes.pop().unwrap_or_else(|| {
                self.has_ended = true;
                if self.foot.mode == ModeId::MAIN { EnteredMode { opener: end, ..self.foot } } else { self.foot }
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
