//! A repair as edits of the text, spaced as a person would type them, and in words.

use rightmost_diagnostics::{Edit, Span, listed, quote};

use crate::lex::{Lexeme, Lexemes, lex};
use crate::recovery::margins::{blanks_before, indentation_at};
use crate::recovery::vocabulary::{Role, Vocabulary, is_word};
use crate::recovery::word::{Change, Placeholder, Side, Word};
use crate::tables::TerminalId;

#[derive(Clone, Copy)]
pub(in crate::recovery) struct Fixer<'a> {
    pub(in crate::recovery) vocabulary: &'a Vocabulary<'a>,
    pub(in crate::recovery) text: &'a str,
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
        let text = [indentation_at(self.text, opener.start), self.edit(change)?.text.trim(), newline].concat();
        Some(Edit { span: Span::point(start + line_end as u32), text })
    }

    /// Whether `text` is one token of `terminal`.
    pub(super) fn lexes_as(self, text: &str, terminal: TerminalId) -> bool {
        let first = lex(&self.vocabulary.tables.lexer, text).next();
        matches!(first, Some(Ok(token)) if token.terminal == terminal && token.span.len() == text.len())
    }

    /// What a change inserts, in words: "`else`", "an expression".
    pub(super) fn pieces(self, change: &Change) -> Vec<String> {
        let written = |terminals: &[TerminalId]| {
            let typed = terminals.iter().filter(|&&it| change.levels.is_none() || !self.vocabulary.is_layout(it));
            match self.spell(typed.map(|&it| (it, self.vocabulary.sample(it)))) {
                Some(text) => Vec::from_iter((!text.is_empty()).then(|| quote(&text))),
                None => terminals.iter().map(|&terminal| self.vocabulary.name_of(terminal)).collect(),
            }
        };
        let (mut pieces, mut start) = (Vec::new(), 0);
        for Placeholder { range, phrase, .. } in &change.placeholders {
            pieces.extend(written(&change.inserted[start..range.start]).into_iter().chain([phrase.clone()]));
            start = range.end;
        }
        pieces.extend(written(&change.inserted[start..]));
        pieces
    }

    /// The text of each inserted token. Where a name will do, a placeholder is written as what it stands for: `expr`.
    fn spellings(self, change: &Change) -> Vec<String> {
        let mut texts: Vec<_> = change.inserted.iter().map(|&it| self.vocabulary.sample(it).to_owned()).collect();
        for Placeholder { range, word, .. } in &change.placeholders {
            if word == "+" {
                texts[range.start].clone_from(word);
            }
            for index in range.clone().filter(|&index| self.vocabulary.role(change.inserted[index]) == Role::Pattern) {
                let (terminal, name) = (change.inserted[index], &self.vocabulary.terminal(change.inserted[index]).name);
                let words = [word.to_lowercase(), name.to_lowercase(), name.to_string()]
                    .into_iter()
                    .skip(usize::from(range.len() > 1));
                words.filter(|word| self.lexes_as(word, terminal)).take(1).for_each(|word| texts[index] = word);
            }
        }
        texts
    }

    fn advice_for(self, change: &Change, needs_place: bool) -> String {
        let inserted = listed(&self.pieces(change), "and");
        let removed = change.removed_span().and_then(|span| self.text.get(span.range()));
        let advice = match (removed, change.previous) {
            _ if change.joins_lines() => "join this line and the next".to_owned(),
            (None, _) if self.outdents(change) && inserted.is_empty() => return "indent this line less".to_owned(),
            (Some(removed), _) if inserted.is_empty() => format!("delete {}", quote(removed)),
            (Some(removed), _) => format!("replace {} with {inserted}", quote(removed)),
            (None, Some(previous))
                if needs_place
                    && change.inserted == [previous.terminal()]
                    && self.vocabulary.role(previous.terminal()) == Role::Opener =>
            {
                format!("insert another {inserted} before {}", quote(self.spelling(change.next)))
            }
            (None, Some(previous)) if needs_place => {
                format!("insert {inserted} after {}", quote(self.spelling(previous)))
            }
            (None, _) => format!("insert {inserted}"),
        };
        if self.outdents(change) { format!("indent this line less, and {advice}") } else { advice }
    }

    /// A word's text, or for one that an earlier repair made up, its sample.
    pub(super) fn spelling(self, word: Word) -> &'a str {
        if word.token.is_missing() { self.vocabulary.sample(word.terminal()) } else { word.text(self.text) }
    }

    fn edit(self, change: &Change) -> Option<Edit> {
        if change.levels.is_some() {
            return self.edit_of_lines(change);
        }
        let mut span = change.removed_span().unwrap_or_else(|| self.insertion_point(change));
        let spellings = self.spellings(change);
        let mut text = self.spell(change.inserted.iter().copied().zip(spellings.iter().map(String::as_str)))?;
        let is_typed = |word: &Word| !word.is_end() && !self.vocabulary.is_layout(word.terminal());
        let previous = change.previous.filter(is_typed);
        let before = previous.filter(|previous| previous.span().end == span.start);
        let after = Some(change.next).filter(|next| next.span().start == span.end && is_typed(next));
        let (Some(&first), Some(&last)) = (change.inserted.first(), change.inserted.last()) else {
            match (before, after) {
                (Some(before), Some(after)) if self.would_join(self.spelling(before), self.spelling(after)) => {
                    text.push(' ');
                }
                (None, None)
                    if self.text[..span.start as usize].ends_with(' ')
                        && previous.is_some_and(|it| self.are_spaces(it.span().end, span.start)) =>
                {
                    span.start -= 1
                }
                // At the start of a line, which keeps its indentation.
                (None, None) if self.are_spaces(span.end, change.next.span().start) => {
                    span.end = change.next.span().start
                }
                _ => {}
            }
            return Some(Edit { span, text });
        };
        let is_insertion = change.removed.is_none();
        if let Some(before) = before {
            let is_spaced = is_insertion && after.is_none() && self.wants_space(before.terminal(), first);
            if is_spaced || self.would_join(self.spelling(before), &spellings[0]) {
                text.insert(0, ' ');
            }
        }
        if let Some(after) = after {
            let is_spaced = change.side == Side::BeforeNext && self.wants_space(last, after.terminal());
            if is_spaced || self.would_join(&spellings[spellings.len() - 1], self.spelling(after)) {
                text.push(' ');
            }
        }
        Some(Edit { span, text })
    }

    /// All between the two words is written anew, so no comment may stand there.
    fn edit_of_lines(self, change: &Change) -> Option<Edit> {
        let (previous, next) = (change.previous?, change.next.span().start);
        let removed = change.removed_span().unwrap_or(Span::point(next));
        if change.joins_lines() {
            return Some(Edit { span: removed, text: " ".to_owned() });
        }
        let spellings = self.spellings(change);
        let tokens = Vec::from_iter(change.inserted.iter().copied().zip(spellings.iter().map(String::as_str)));
        let mut parts = tokens.split(|&(terminal, _)| self.vocabulary.is_layout(terminal));
        let (head, tail) = (parts.next()?, parts.next_back()?);
        let mut text = change.margin.clone()? + &self.spell(tail.iter().copied())?;
        text.extend(tail.last().filter(|last| self.wants_space(last.0, change.next.terminal())).map(|_| ' '));
        let span = Span { start: blanks_before(self.text, removed.start).start, end: next };
        let is_bare = if self.outdents(change) {
            self.text[..span.start as usize].ends_with('\n')
        } else {
            let space = head.first().filter(|it| self.wants_space(previous.terminal(), it.0)).map_or("", |_| " ");
            let newline = if self.text.contains("\r\n") { "\r\n" } else { "\n" };
            text = [space, &self.spell(head.iter().copied())?, newline, &text].concat();
            span.start == previous.span().end
        };
        (is_bare && blanks_before(self.text, next).start <= removed.end).then_some(Edit { span, text })
    }

    fn outdents(self, change: &Change) -> bool {
        change.levels.is_some() && change.previous.is_some_and(|it| self.vocabulary.is_layout(it.terminal()))
    }

    /// Within a line, an opener goes up against what it opens: `if (x`, not `if ( x`.
    fn insertion_point(self, change: &Change) -> Span {
        let is_opener = matches!(change.inserted[..], [only] if self.vocabulary.role(only) == Role::Opener);
        if change.previous.is_none()
            && change.next.is_end()
            && lex(&self.vocabulary.tables.lexer, self.text).next().is_none()
        {
            // A text with no token may end in a comment.
            return Span::point(0);
        }
        if is_opener && !change.is_between_lines() { Span::point(change.next.span().start) } else { change.point() }
    }

    fn are_spaces(self, start: u32, end: u32) -> bool {
        self.text.get(start as usize..end as usize).is_some_and(|gap| gap.bytes().all(|byte| byte == b' '))
    }

    fn spell<'s>(self, tokens: impl Iterator<Item = (TerminalId, &'s str)>) -> Option<String> {
        let (mut text, mut previous) = (String::new(), None);
        for (terminal, spelling) in tokens {
            if previous
                .is_some_and(|(left, before)| self.wants_space(left, terminal) || self.would_join(before, spelling))
            {
                text.push(' ');
            }
            text.push_str(Some(spelling).filter(|spelling| !spelling.is_empty())?);
            previous = Some((terminal, spelling));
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
}
