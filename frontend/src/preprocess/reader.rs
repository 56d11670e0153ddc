//! A file as tokens and lines (translation phases 1 to 3).
//!
//! The generated lexer does the work. What it calls a mistake is a token here like any other, since a directive or a
//! skipped group may hold anything; if it reaches the parser, it is reported there.

use std::borrow::Cow;

use rightmost_diagnostics::{InclusionId, Origin, Place, Span};
use rightmost_runtime::{Language, LexError, Lexeme};
use typed_arena::Arena;

use super::items::Items;
use super::token::{Class, State, Token};
use crate::codes;

/// A carriage return ends a line even on its own.
pub(super) const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// A token where it stands in its file.
#[derive(Clone, Copy)]
pub(super) struct Placed<'a> {
    pub(super) token: Token<'a>,
    pub(super) starts_line: bool,
    /// The white space and comments before it.
    pub(super) gap: Span,
}

pub(super) struct Reader<'a> {
    pub(super) text: &'a str,
    pub(super) inclusion: InclusionId,
    language: &'a Language,
    spellings: &'a Arena<u8>,
    items: Items<'a>,
    /// Where the last token that was lexed ends.
    end: usize,
    /// Where the first splice after that starts, or else the text ends.
    splice: usize,
    next: Option<Placed<'a>>,
    /// A comment that runs to the end of the file.
    pub(super) unclosed_comment: Option<LexError<'a>>,
}

impl<'a> Reader<'a> {
    pub(super) fn new(language: &'a Language, text: &'a str, inclusion: InclusionId, spellings: &'a Arena<u8>) -> Self {
        Self::over(Items::new(language, text), language, text, inclusion, spellings)
    }

    /// `items` are those of the text.
    pub(super) fn over(
        items: Items<'a>,
        language: &'a Language,
        text: &'a str,
        inclusion: InclusionId,
        spellings: &'a Arena<u8>,
    ) -> Self {
        let mut reader = Self {
            text,
            inclusion,
            language,
            spellings,
            items,
            end: 0,
            splice: next_splice(text, 0),
            next: None,
            unclosed_comment: None,
        };
        reader.next = reader.lex();
        reader
    }

    pub(super) fn peek(&self) -> Option<&Placed<'a>> {
        self.next.as_ref()
    }

    #[inline]
    pub(super) fn take(&mut self) -> Option<Placed<'a>> {
        let taken = self.next?;
        self.next = self.lex();
        Some(taken)
    }

    /// The next token, unless it starts a new line.
    pub(super) fn take_on_line(&mut self) -> Option<Token<'a>> {
        if self.next?.starts_line { None } else { Some(self.take()?.token) }
    }

    /// Takes the next token, and at little cost a run of those after it whose spellings are `is_plain`. Gives the last.
    ///
    /// The run holds no lexical error and no splice.
    #[inline]
    pub(super) fn take_run(&mut self, is_plain: impl Fn(&[u8]) -> bool) -> Option<Token<'a>> {
        let first = self.next?.token;
        let (text, splice) = (self.text, self.splice);
        let is_wanted = |span: Span| span.range().end <= splice && is_plain(&text.as_bytes()[span.range()]);
        let last = self.items.take_run(is_wanted).unwrap_or(first.span());
        self.end = last.range().end;
        self.next = self.lex();
        let origin = Origin::typed(self.place(last));
        Some(if last == first.span() { first } else { Token { origin, ..first.respelt(&text[last.range()]) } })
    }

    pub(super) fn rest_of_line(&mut self) -> Vec<Token<'a>> {
        std::iter::from_fn(|| self.take_on_line()).collect()
    }

    /// From an offset on the line whose tokens were last taken, to its end.
    pub(super) fn text_from(&self, start: usize) -> &'a str {
        let end = self.next.map_or(self.text.len(), |next| next.token.span().range().start);
        self.text.get(start..end).unwrap_or_default()
    }

    /// What follows the last token.
    pub(super) fn last_gap(&self) -> Span {
        Span::new(self.end, self.unclosed_comment.map_or(self.text.len(), |error| error.span.range().start))
    }

    pub(super) fn place(&self, span: Span) -> Place {
        Place { inclusion: self.inclusion, span }
    }

    #[inline]
    fn lex(&mut self) -> Option<Placed<'a>> {
        let (span, class) = match self.items.next()? {
            Ok(span) => (span, None),
            Err(error) => self.mistake(error)?,
        };
        let gap = Span::new(self.end, span.range().start.max(self.end));
        let mut text = &self.text[span.range()];
        let mut has_space = !gap.is_empty();
        if self.splice < span.range().end {
            self.splice = next_splice(self.text, span.range().end);
            has_space = !without_splices(&self.text[gap.range()]).is_empty();
            if text.contains('\n') {
                text = self.spellings.alloc_str(&without_splices(text));
            }
        }
        let starts_line = self.end == 0 || (!gap.is_empty() && self.has_line_end(&self.text[gap.range()]));
        self.end = span.range().end;
        let (origin, class) = (Origin::typed(self.place(span)), class.unwrap_or_else(|| Class::of(text)));
        Some(Placed { token: Token { text, origin, class, has_space, state: State::Fresh }, starts_line, gap })
    }

    /// The extent of the token that a lexical error is in, and its class if that cannot be told from its text.
    fn mistake(&mut self, error: LexError<'a>) -> Option<(Span, Option<Class>)> {
        let Some(rule) = error.rule else {
            let is_hash = |span: Span| &self.text[span.range()] == "#";
            let is_second = |next: &LexError| {
                is_hash(error.span)
                    && is_hash(next.span)
                    && without_splices(&self.text[error.span.range().end..next.span.range().start]).is_empty()
            };
            let second = self.items.next_error_if(is_second);
            return Some((second.map_or(error.span, |second| error.span.to(second.span)), Some(Class::Mark)));
        };
        Some(match rule.code {
            Some(codes::BAD_ESCAPE) => self.whole_literal(error.span),
            Some(codes::UNCLOSED_STRING | codes::UNCLOSED_CHARACTER) => {
                let end = if rule.is_fatal { self.text.len() } else { error.span.range().end };
                (Span::new(error.span.range().start, self.text[..end].trim_end().len()), Some(Class::Unclosed))
            }
            _ if rule.is_fatal && rule.stands_for.is_none() => {
                self.unclosed_comment = Some(error);
                return None;
            }
            _ => (error.span, None),
        })
    }

    /// The lexer reads a literal with a bad escape piece by piece, and hands on only the escapes.
    fn whole_literal(&mut self, escape: Span) -> (Span, Option<Class>) {
        let is_opening = |lexeme| match lexeme {
            Lexeme::Skipped { name: Some("BAD_STRING" | "BAD_CHARACTER"), span } => Some(span),
            _ => None,
        };
        let before = self.text.get(self.end..escape.range().end).unwrap_or_default();
        let Some(opening) = self.language.lexemes(before).find_map(is_opening) else { return (escape, None) };
        let (bytes, mut end) = (self.text.as_bytes(), self.end + opening.range().end);
        let quote = bytes[end - 1];
        while bytes.get(end).is_some_and(|&byte| byte != quote) {
            end += if bytes[end] == b'\\' { 2 } else { 1 };
        }
        let span = Span::new(self.end + opening.range().start, (end + 1).min(bytes.len()));
        while self.items.next_error_if(|next| span.contains(next.span)).is_some() {}
        (span, Some(Class::BadEscape))
    }

    /// A line end within a comment, or after a backslash, is none.
    #[inline]
    fn has_line_end(&self, gap: &str) -> bool {
        let blanks = gap.bytes().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        match gap.as_bytes().get(blanks) {
            None => false,
            Some(b'\n' | b'\r') => true,
            Some(_) => self.has_line_end_among_comments(gap),
        }
    }

    fn has_line_end_among_comments(&self, gap: &str) -> bool {
        let last_text = gap.trim_end();
        if !last_text.ends_with('\\') && gap[last_text.len()..].contains(LINE_ENDS) {
            return true;
        }
        let is_line_end = |span: Span| {
            let skipped = without_splices(&gap[span.range()]);
            skipped.contains(LINE_ENDS) && skipped.trim().is_empty()
        };
        gap.contains(LINE_ENDS)
            && self.language.lexemes(gap).any(|it| matches!(it, Lexeme::Skipped { span, .. } if is_line_end(span)))
    }
}

fn next_splice(text: &str, start: usize) -> usize {
    let rest = &text.as_bytes()[start..];
    let is_splice = |&at: &usize| matches!(rest[at + 1..], [b'\n', ..] | [b'\r', b'\n', ..]);
    start + memchr::memchr_iter(b'\\', rest).find(is_splice).unwrap_or(rest.len())
}

pub(super) fn without_splices(text: &str) -> Cow<'_, str> {
    let Some((first, rest)) = text.split_once('\\') else { return text.into() };
    let after_backslash = |part| match str::strip_prefix(part, "\r\n").or_else(|| part.strip_prefix('\n')) {
        Some(next_line) => ["", next_line],
        None => ["\\", part],
    };
    [first].into_iter().chain(rest.split('\\').flat_map(after_backslash)).collect::<String>().into()
}

/// The text with its trigraphs replaced, and with no blanks between a backslash and its line end.
///
/// Every offset stays as it is: `??=` becomes a `#` and a splice, which the lexer leaves out.
pub(super) fn first_phase(text: &str, has_trigraphs: bool) -> Cow<'_, str> {
    let mut patched = Cow::Borrowed(text);
    let mut patch = |start: usize, new: &str| patched.to_mut().replace_range(start..start + new.len(), new);
    let starts_with_line_end = |rest: &str| rest.starts_with(LINE_ENDS);
    for start in memchr::memchr2_iter(b'\\', b'?', text.as_bytes()) {
        let rest = &text[start + 1..];
        if text.as_bytes()[start] == b'\\' {
            let blanks = rest.len() - rest.trim_start_matches([' ', '\t']).len();
            if blanks > 0 && starts_with_line_end(&rest[blanks..]) {
                patch(start, &format!("{}\\", &rest[..blanks]));
            }
            continue;
        }
        let third = rest.strip_prefix('?').and_then(|rest| rest.chars().next()).filter(|_| has_trigraphs);
        let Some(index) = third.and_then(|third| "=(/)'<!>-".find(third)) else { continue };
        match &"#[\\]^{|}~"[index..=index] {
            "\\" if starts_with_line_end(&rest[2..]) => patch(start, "\\\n\\"),
            meant => patch(start, &format!("{meant}\\\n")),
        }
    }
    patched
}

/// Puts back what the first phase changed in each string that is a string without it, since a dump shows it as typed.
pub(super) fn restore_strings(language: &Language, typed: &str, patched: &mut String) {
    let is_changed_string = |span: &Span| {
        let string = &typed[span.range()];
        string.ends_with('"')
            && string != &patched[span.range()]
            && matches!(language.lex(string).next(), Some(Ok(token)) if token.span.len() == string.len())
    };
    let spans: Vec<_> = language.lex(patched).flatten().map(|token| token.span).filter(is_changed_string).collect();
    spans.into_iter().for_each(|span| patched.replace_range(span.range(), &typed[span.range()]));
}
