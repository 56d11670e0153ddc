//! A repair as edits of the text, spaced as a person would type them, and in words.

use rightmost_diagnostics::{Edit, Span, quote};

use super::expected::name_of;
use crate::lex::{Lexeme, Lexemes};
use crate::recovery::relex::lex;
use crate::recovery::vocabulary::{Role, Vocabulary, is_word};
use crate::recovery::word::{Change, Side, Word};
use crate::tables::TerminalId;

/// Indentation is looked for this many bytes back.
const MAX_LINE_LENGTH: usize = 512;

#[derive(Clone, Copy)]
pub(super) struct Fixer<'a> {
    pub(super) vocabulary: &'a Vocabulary<'a>,
    pub(super) text: &'a str,
}

impl<'a> Fixer<'a> {
    /// "insert `)` and delete `,`"
    pub(super) fn advice(self, changes: &[Change]) -> String {
        let parts: Vec<_> = changes.iter().map(|change| self.advice_for(change, changes.len() > 1)).collect();
        match &parts[..] {
            [first, second] if first == second => format!("{first} in both places"),
            _ => parts.join(", and "),
        }
    }

    /// `None` if a token that was inserted has no spelling.
    pub(super) fn edits(self, changes: &[Change]) -> Option<Vec<Edit>> {
        changes.iter().map(|change| self.edit(change)).collect()
    }

    /// Puts the inserted closer on a line of its own, indented as the line of its opener is.
    pub(super) fn edit_on_own_line(self, change: &Change, opener: Span) -> Option<Edit> {
        let (start, end) = (change.previous?.span().end, change.next.span().start);
        let gap = self.text.get(start as usize..end as usize)?;
        let line_end = Lexemes::new(&self.vocabulary.tables.lexer, gap).find_map(|lexeme| match lexeme {
            Lexeme::Skipped { span, .. } if gap[span.range()].trim().is_empty() => {
                gap[span.range()].find('\n').map(|index| span.start as usize + index + 1)
            }
            _ => None,
        })?;
        let newline = if gap[..line_end].ends_with("\r\n") { "\r\n" } else { "\n" };
        let text = [self.indentation(opener.start), &self.spell(&change.inserted)?, newline].concat();
        Some(Edit { span: Span::point(start + line_end as u32), text })
    }

    /// Whether `text` is one token of `terminal`.
    pub(super) fn lexes_as(self, text: &str, terminal: TerminalId) -> bool {
        let first = lex(&self.vocabulary.tables.lexer, text).next();
        matches!(first, Some(Ok(token)) if token.terminal == terminal && token.span.len() == text.len())
    }

    fn advice_for(self, change: &Change, needs_place: bool) -> String {
        let inserted = match (&change.inserted[..], self.spell(&change.inserted)) {
            (&[only], Some(text)) if self.vocabulary.role(only) == Role::Pattern => {
                format!("{} such as {}", name_of(self.vocabulary, only), quote(&text))
            }
            (_, Some(text)) => quote(&text),
            (all, None) => all.iter().map(|&each| name_of(self.vocabulary, each)).collect::<Vec<_>>().join(" and "),
        };
        let removed = change.removed_span().and_then(|span| self.text.get(span.range()));
        match (removed, change.previous) {
            (Some(removed), _) if change.inserted.is_empty() => format!("delete {}", quote_lines(removed)),
            (Some(removed), _) => format!("replace {} with {inserted}", quote_lines(removed)),
            (None, Some(previous)) if needs_place => {
                format!("insert {inserted} after {}", quote(self.spelling(previous)))
            }
            (None, _) => format!("insert {inserted}"),
        }
    }

    /// A word's text, or for one that an earlier repair made up, its sample.
    pub(super) fn spelling(self, word: Word) -> &'a str {
        if word.token.is_missing() { self.vocabulary.sample(word.terminal()) } else { word.text(self.text) }
    }

    fn edit(self, change: &Change) -> Option<Edit> {
        let mut span = change.removed_span().unwrap_or_else(|| self.insertion_point(change));
        let mut text = self.spell(&change.inserted)?;
        let before = change.previous.filter(|previous| previous.span().end == span.start);
        let after = Some(change.next).filter(|next| next.span().start == span.end && !next.is_end());
        let (Some(&first), Some(&last)) = (change.inserted.first(), change.inserted.last()) else {
            match (before, after) {
                (Some(before), Some(after)) if self.would_join(self.spelling(before), self.spelling(after)) => {
                    text.push(' ');
                }
                (None, None) if self.text[..span.start as usize].ends_with(' ') && self.follows_on_line(change) => {
                    span.start -= 1;
                }
                _ => {}
            }
            return Some(Edit { span, text });
        };
        let is_insertion = change.removed.is_none();
        if let Some(before) = before {
            let is_spaced = is_insertion && after.is_none() && self.wants_space(before.terminal(), first);
            if is_spaced || self.would_join(self.spelling(before), self.vocabulary.sample(first)) {
                text.insert(0, ' ');
            }
        }
        if let Some(after) = after {
            let is_spaced = change.side == Side::BeforeNext && self.wants_space(last, after.terminal());
            if is_spaced || self.would_join(self.vocabulary.sample(last), self.spelling(after)) {
                text.push(' ');
            }
        }
        Some(Edit { span, text })
    }

    /// Within a line, an opener goes up against what it opens: `if (x`, not `if ( x`.
    fn insertion_point(self, change: &Change) -> Span {
        let is_opener = matches!(change.inserted[..], [only] if self.vocabulary.role(only) == Role::Opener);
        if is_opener && !change.is_between_lines() { Span::point(change.next.span().start) } else { change.point() }
    }

    /// Whether nothing but spaces stands between the removed words and the word before them.
    fn follows_on_line(self, change: &Change) -> bool {
        let gap =
            change.previous.and_then(|word| self.text.get(word.span().end as usize..change.point().start as usize));
        gap.is_some_and(|gap| gap.bytes().all(|byte| byte == b' '))
    }

    fn spell(self, terminals: &[TerminalId]) -> Option<String> {
        let mut text = String::new();
        let mut previous = None;
        for &terminal in terminals {
            let sample = Some(self.vocabulary.sample(terminal)).filter(|sample| !sample.is_empty())?;
            if previous.is_some_and(|previous| {
                self.wants_space(previous, terminal) || self.would_join(self.vocabulary.sample(previous), sample)
            }) {
                text.push(' ');
            }
            text.push_str(sample);
            previous = Some(terminal);
        }
        Some(text)
    }

    /// Whether a space is customary between two terminals, and the language allows one.
    fn wants_space(self, left: TerminalId, right: TerminalId) -> bool {
        let is_tight = match (self.vocabulary.role(left), self.vocabulary.role(right)) {
            (_, Role::Terminator | Role::Separator) => true,
            (Role::Terminator, _) => false,
            (Role::Opener, _) => self.vocabulary.is_mark(left),
            (Role::Pattern, Role::Opener) | (_, Role::Closer) => self.vocabulary.is_mark(right),
            _ => false,
        };
        !is_tight && self.skips_spaces()
    }

    fn skips_spaces(self) -> bool {
        matches!(Lexemes::new(&self.vocabulary.tables.lexer, " ").next(), Some(Lexeme::Skipped { .. }))
    }

    /// Whether the lexer would read on from `left` into `right`, as from `+` into `+`.
    fn would_join(self, left: &str, right: &str) -> bool {
        let lexer = &self.vocabulary.tables.lexer;
        if lexer.modes.iter().all(|mode| mode.rules.is_empty()) {
            return left.ends_with(char::is_alphanumeric) && is_word(right);
        }
        let both = [left, right].concat();
        let first = Lexemes::new(lexer, &both).next();
        self.skips_spaces() && !matches!(first, Some(Lexeme::Token(token)) if token.span.len() == left.len())
    }

    fn indentation(self, offset: u32) -> &'a str {
        let offset = offset as usize;
        let before = &self.text[self.text.floor_char_boundary(offset.saturating_sub(MAX_LINE_LENGTH))..offset];
        let line = before.rsplit('\n').next().unwrap_or_default();
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }
}

fn quote_lines(text: &str) -> String {
    match (text.split_once('\n'), text.rsplit_once('\n')) {
        (Some((first, _)), Some((_, last))) if !first.trim().is_empty() && !last.trim().is_empty() => {
            format!("all from {} to {}", quote(first.trim()), quote(last.trim()))
        }
        _ => quote(text),
    }
}
