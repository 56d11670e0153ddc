//! A syntax error in words. The repair tells what sort of slip it was, and so what to say and where.

use std::collections::VecDeque;

use rightmost_diagnostics::{Diagnostic, Span, did_you_mean, listed, quote};

use super::expected::Expected;
use super::fix::Fixer;
use crate::codes;
use crate::recovery::input::find_vacated_line;
use crate::recovery::vocabulary::{Role, is_word};
use crate::recovery::word::{Change, Side, Trust, Word};
use crate::tables::TerminalId;
use crate::token::Token;

/// A bracket's partner is looked for within this many tokens.
const MAX_BRACKET_DISTANCE: usize = 1 << 16;

/// A syntax error and its repair, when the parse has stepped back to the first change.
pub(in crate::recovery) struct Incident<'a> {
    /// The word that cannot come.
    pub(in crate::recovery) found: Word,
    /// What could have.
    pub(in crate::recovery) expected: Expected,
    /// In order; at least one.
    pub(in crate::recovery) changes: &'a [Change],
    pub(in crate::recovery) trust: Trust,
    /// The tokens before the first change, and perhaps some that were inserted.
    pub(in crate::recovery) taken: &'a [Token],
    /// The words from the first change on, as edited.
    pub(in crate::recovery) ahead: &'a VecDeque<Word>,
}

pub(in crate::recovery) fn syntax_error(fixer: Fixer, incident: &Incident) -> Diagnostic {
    let writer = Writer { fixer, incident, change: &incident.changes[0] };
    let is_convincing = incident.trust == Trust::Convincing;
    let mut diagnostic =
        is_convincing.then(|| writer.single_slip()).flatten().unwrap_or_else(|| writer.unexpected_here());
    let names =
        incident.expected.terminals.iter().map(|&terminal| fixer.vocabulary.terminal(terminal).name.to_string());
    diagnostic.expected = if diagnostic.location.span == incident.found.span() || writer.is_at_error() {
        names.collect()
    } else {
        Vec::new()
    };
    if !diagnostic.fixes.is_empty() || !is_convincing {
        return diagnostic;
    }
    match fixer.edits(incident.changes) {
        Some(edits) => diagnostic.with_fix(fixer.advice(incident.changes), edits),
        None => diagnostic.with_help(fixer.advice(incident.changes)),
    }
}

struct Writer<'a> {
    fixer: Fixer<'a>,
    incident: &'a Incident<'a>,
    /// The first change.
    change: &'a Change,
}

impl Writer<'_> {
    /// The message for a repair that tells more than that something else was expected.
    fn single_slip(&self) -> Option<Diagnostic> {
        let (change, role) = (self.change, |terminal| self.fixer.vocabulary.role(terminal));
        if self.incident.changes.len() > 1 {
            return change.removed_span().filter(|_| self.is_before_error()).map(|span| self.unexpected_earlier(span));
        }
        match (change.removed, change.removed_word(), &change.inserted[..]) {
            (None, _, all @ &[first, ..]) if all.iter().all(|&each| role(each) == Role::Closer) => {
                Some(self.missing_closer(first))
            }
            (None, _, &[opener]) if role(opener) == Role::Opener => Some(self.missing_opener()),
            (None, _, &[only]) if role(only) == Role::Pattern && self.is_at_error() => None,
            (None, _, [_]) => Some(self.missing()),
            (None, ..) if !self.is_at_error() && change.placeholders.len() < 2 => {
                Some(self.with_symptom(self.missing()))
            }
            (_, Some(word), &[keyword]) if self.is_misspelt(word, keyword) => Some(self.misspelt(word, keyword)),
            (_, Some(word), []) if role(word.terminal()) == Role::Closer => self.extra_closer(word),
            (Some((first, _)), None, []) if !self.is_at_error() && role(first.terminal()) == Role::Punctuation => {
                change.removed_span().map(|marks| self.unexpected_earlier(marks))
            }
            _ if !self.is_before_error() => None,
            // After `f(a,` the plain thing to say is that an operand should follow.
            (_, Some(word), []) if role(word.terminal()) == Role::Separator && self.wanted_operand() => None,
            (_, Some(word), []) if role(word.terminal()) == Role::Opener => Some(self.extra_opener(word)),
            _ => Some(self.unexpected_earlier(change.removed_span()?)),
        }
    }

    /// ``expected an expression, found `;` ``
    fn unexpected_here(&self) -> Diagnostic {
        let Incident { found, expected, .. } = self.incident;
        let expected = expected.in_words();
        let message = format!("expected {expected}, found {}", self.name(*found));
        let code = if found.is_end() { codes::UNEXPECTED_END } else { codes::UNEXPECTED_TOKEN };
        let last_written = self.taken_before(found.span().start).iter().rev().find(|token| !token.is_missing());
        let (change, pieces) = (self.change, self.fixer.pieces(self.change));
        let is_gap = self.is_at_error() && change.removed.is_none() && self.incident.trust == Trust::Convincing;
        let is_clause = is_gap && pieces.len() > 1 && self.incident.changes.len() == 1;
        let follows_block = change.previous.is_some_and(|it| self.fixer.vocabulary.role(it.terminal()) == Role::Closer);
        let mut diagnostic = match last_written {
            Some(last) if found.is_end() => Diagnostic::new(code, Span::point(last.span.end), message),
            _ if is_gap
                && change.side == Side::AfterPrevious
                && (change.is_between_lines() || is_clause && follows_block) =>
            {
                Diagnostic::new(code, change.point(), message).with_caption("something is missing here")
            }
            _ => Diagnostic::new(code, found.span(), message),
        };
        if !self.is_at_error()
            && change.removed.is_none()
            && self.incident.changes.len() == 1
            && self.incident.trust == Trust::Convincing
        {
            diagnostic =
                diagnostic.with_label(change.point(), format!("{} may be missing here", listed(&pieces, "and")));
        }
        if is_clause {
            diagnostic = diagnostic.with_caption(format!("{} are missing", listed(&pieces, "and")));
        }
        if self.is_at_error() && self.is_keyword_for_name() {
            diagnostic = diagnostic.with_note(format!("{} is a keyword, so it cannot be a name", self.name(*found)));
        }
        let closer = self.change.inserted.iter().find(|&&each| self.fixer.vocabulary.role(each) == Role::Closer);
        match closer.and_then(|&closer| self.opener_of(closer)) {
            Some(opener) => diagnostic.with_label(opener.span, format!("this {} is still open", self.quoted(opener))),
            None => diagnostic,
        }
    }

    /// ``expected `;`, found `(` ``, where the parser took the `(` and stopped later.
    fn unexpected_earlier(&self, removed: Span) -> Diagnostic {
        let found = quote(self.fixer.text.get(removed.range()).unwrap_or_default());
        let message = match self.change.inserted[..] {
            [meant] => format!("expected {}, found {found}", self.fixer.vocabulary.name_of(meant)),
            _ => format!("unexpected {found}"),
        };
        self.with_symptom(Diagnostic::new(codes::UNEXPECTED_TOKEN, removed, message))
    }

    /// ``expected `;` after `0` ``
    fn missing(&self) -> Diagnostic {
        let (first, pieces) = (self.change.inserted[0], self.fixer.pieces(self.change));
        let is_closer = self.fixer.vocabulary.role(first) == Role::Closer && self.is_at_error();
        let name =
            if is_closer || pieces.is_empty() { self.fixer.vocabulary.name_of(first) } else { listed(&pieces, "and") };
        let place = match (self.change.previous, self.change.side) {
            (Some(previous), Side::AfterPrevious) => format!("after {}", self.name(previous)),
            _ => format!("before {}", self.name(self.change.next)),
        };
        let diagnostic = Diagnostic::new(codes::MISSING_TOKEN, self.change.point(), format!("expected {name} {place}"));
        let expected = &self.incident.expected;
        if self.is_at_error() && expected.phrases.len() > 1 {
            diagnostic.with_note(format!("{} can come here", expected.in_words()))
        } else {
            diagnostic
        }
    }

    fn missing_opener(&self) -> Diagnostic {
        let mut diagnostic = self.missing();
        if let Some(line) = self.vacated_line() {
            diagnostic.location.span = line;
        }
        let after = self.incident.ahead.iter().skip(1).map(|word| word.token);
        match self.first_unmatched(after, Role::Closer) {
            Some(closer) => diagnostic.with_label(closer.span, format!("to match this {}", self.quoted(closer))),
            None => diagnostic,
        }
    }

    fn missing_closer(&self, terminal: TerminalId) -> Diagnostic {
        let mut diagnostic = self.missing();
        let Some(opener) = self.opener_of(terminal) else { return diagnostic };
        let (change, name) = (self.change, self.fixer.vocabulary.name_of(terminal));
        let never_closed = format!("this {} is never closed", self.quoted(opener));
        let follows_repair = change.previous.is_some_and(|previous| previous.token.is_missing());
        let wants_own_line = change.is_between_lines() && (self.ends_line(opener) || follows_repair);
        let at = |span, message| Diagnostic::new(codes::UNCLOSED_BRACKET, span, message);
        diagnostic = match self.vacated_line().filter(|_| wants_own_line) {
            Some(line) => at(line, format!("expected {name} on this line")).with_label(opener.span, never_closed),
            None if wants_own_line && self.is_at_error() && self.continues_after_closer() => {
                let message = format!("expected {name} before {}", self.name(change.next));
                at(change.next.span(), message).with_label(opener.span, never_closed)
            }
            None if wants_own_line || change.next.is_end() => {
                let place = format!("expected {name} after this");
                let last = change.previous.map(|previous| previous.span()).filter(|&last| last != opener.span);
                last.into_iter().fold(at(opener.span, never_closed), |error, last| error.with_label(last, &place))
            }
            None => Diagnostic::with_label(diagnostic, opener.span, format!("to close this {}", self.quoted(opener))),
        };
        diagnostic.code = codes::UNCLOSED_BRACKET;
        match self.fixer.edit_on_own_line(change, opener.span).filter(|_| wants_own_line) {
            Some(edit) => diagnostic.with_fix(self.fixer.advice(self.incident.changes), [edit]),
            None => diagnostic,
        }
    }

    /// Whether the word after the missing closer may well have shared its line, as in `} else`.
    fn continues_after_closer(&self) -> bool {
        !matches!(self.fixer.vocabulary.role(self.change.next.terminal()), Role::End | Role::Closer)
    }

    fn extra_opener(&self, word: Word) -> Diagnostic {
        let message = format!("this {} is never closed", self.name(word));
        Diagnostic::new(codes::UNCLOSED_BRACKET, word.span(), message)
    }

    fn extra_closer(&self, word: Word) -> Option<Diagnostic> {
        let message = match self.opener_of(word.terminal()) {
            Some(_) if self.is_at_error() => return None,
            Some(_) => format!("this {} closes too early, or is one too many", self.name(word)),
            None => format!("this {} has nothing to close", self.name(word)),
        };
        Some(self.with_symptom(Diagnostic::new(codes::UNMATCHED_CLOSER, word.span(), message)))
    }

    fn is_misspelt(&self, word: Word, keyword: TerminalId) -> bool {
        let vocabulary = self.fixer.vocabulary;
        vocabulary.role(word.terminal()) == Role::Pattern
            && vocabulary.terminal(keyword).is_literal
            && did_you_mean(self.fixer.spelling(word), [vocabulary.sample(keyword)]).is_some()
    }

    fn misspelt(&self, word: Word, keyword: TerminalId) -> Diagnostic {
        let keyword = quote(self.fixer.vocabulary.sample(keyword));
        let message = format!("{} is not a keyword; did you mean {keyword}?", self.name(word));
        Diagnostic::new(codes::MISSPELT_KEYWORD, word.span(), message)
    }

    fn wanted_operand(&self) -> bool {
        let Incident { found, expected, .. } = self.incident;
        let role = |terminal| self.fixer.vocabulary.role(terminal);
        self.change.next.token == found.token
            && matches!(role(found.terminal()), Role::Closer | Role::Terminator)
            && expected.terminals.iter().any(|&terminal| role(terminal) == Role::Pattern)
    }

    fn is_keyword_for_name(&self) -> bool {
        let vocabulary = self.fixer.vocabulary;
        let is_name = |&terminal: &TerminalId| {
            vocabulary.role(terminal) == Role::Pattern && vocabulary.sample(terminal).starts_with(char::is_alphabetic)
        };
        let is_keyword =
            |word: Word| vocabulary.terminal(word.terminal()).is_literal && is_word(self.fixer.spelling(word));
        self.change.removed_word().is_some_and(is_keyword) && self.change.inserted.first().is_some_and(is_name)
    }

    /// Points at where the parser stopped, if the slip was before that.
    fn with_symptom(&self, diagnostic: Diagnostic) -> Diagnostic {
        let found = self.incident.found;
        if !self.is_before_error() || found.is_end() {
            return diagnostic;
        }
        diagnostic.with_label(found.span(), format!("and so this {} is out of place", self.name(found)))
    }

    /// Whether the first change is made just where the parser stopped.
    fn is_at_error(&self) -> bool {
        self.change.removed.map_or(self.change.next, |(first, _)| first).token == self.incident.found.token
    }

    /// Whether the first change lies wholly before that.
    fn is_before_error(&self) -> bool {
        !self.is_at_error() && self.change.next.span() <= self.incident.found.span()
    }

    fn taken_before(&self, offset: u32) -> &[Token] {
        let taken = self.incident.taken;
        // At the end of input, the tokens that end the sentence have been taken already.
        let inserted = if self.incident.ahead.is_empty() { self.change.inserted.len() } else { 0 };
        let taken = &taken[..taken.len() - inserted];
        &taken[..taken.partition_point(|token| token.span.end <= offset)]
    }

    /// The bracket that is open at the first change, if `closer` closes it.
    fn opener_of(&self, closer: TerminalId) -> Option<Token> {
        let before = self.taken_before(self.change.point().start).iter().rev().copied();
        self.first_unmatched(before, Role::Opener)
            .filter(|opener| self.fixer.vocabulary.closer_of(opener.terminal) == Some(closer))
    }

    /// The first bracket of `role` that no bracket before it in `tokens` pairs with, if it stands in the text.
    fn first_unmatched(&self, tokens: impl Iterator<Item = Token>, role: Role) -> Option<Token> {
        let vocabulary = self.fixer.vocabulary;
        let mut depth = 0;
        let mut brackets = tokens.take(MAX_BRACKET_DISTANCE).filter(|token| vocabulary.is_bracket(token.terminal));
        let unmatched = brackets.find(|bracket| {
            depth += if vocabulary.role(bracket.terminal) == role { -1 } else { 1 };
            depth < 0
        });
        unmatched.filter(|bracket| !bracket.is_missing())
    }

    fn ends_line(&self, token: Token) -> bool {
        let taken = self.taken_before(self.change.point().start);
        let next = taken.get(taken.partition_point(|other| other.span.start < token.span.end));
        next.is_none_or(|next| self.fixer.text[token.span.end as usize..next.span.start as usize].contains('\n'))
    }

    fn vacated_line(&self) -> Option<Span> {
        let previous = self.change.previous.filter(|_| self.change.side == Side::AfterPrevious)?;
        find_vacated_line(self.fixer.text, previous.span().end, self.change.next.span().start)
    }

    fn name(&self, word: Word) -> String {
        let spelling = self.fixer.spelling(word);
        if spelling.trim().is_empty() { self.fixer.vocabulary.name_of(word.terminal()) } else { quote(spelling) }
    }

    fn quoted(&self, token: Token) -> String {
        quote(self.fixer.text.get(token.span.range()).unwrap_or_default())
    }
}
