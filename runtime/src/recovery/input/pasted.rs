//! Reading a text as it was meant, when it was pasted from a slide.
//!
//! In `puts(“hi, you”)` the quotes are no tokens, and what stands between them is lexed as code. Dropping them would
//! leave a heap of syntax errors. So each such character is replaced by what it passes for and the text is lexed again.
//! The same keeps `naïve` one name in a language that has no `ï`.

use std::collections::BTreeMap;

use rightmost_diagnostics::{Diagnostic, Edit, Lookalike, Span, apply_edits, describe_character};

use crate::codes;
use crate::lex::{Item, LexError, lex};
use crate::recovery::vocabulary::is_word;
use crate::tables::LexerTables;
use crate::token::Token;

/// Replacing one character changes how the text after it is lexed, and can bring out others.
const MAX_ROUNDS: usize = 3;

/// Characters past this many are plain unexpected characters.
const MAX_PATCHES: usize = 1 << 18;

/// A character and what is read in its place.
struct Patch {
    character: char,
    edit: Edit,
    /// Where the replacement stands in the patched text.
    patched: Span,
}

pub(in crate::recovery) struct Pasted<'a> {
    lexer: &'a LexerTables,
    original: &'a str,
    patched: String,
    /// In order.
    patches: Vec<Patch>,
}

impl<'a> Pasted<'a> {
    pub(in crate::recovery) fn new(lexer: &'a LexerTables, original: &'a str) -> Self {
        let mut pasted = Self { lexer, original, patched: original.to_owned(), patches: Vec::new() };
        let mut characters = BTreeMap::new();
        for _ in 0..MAX_ROUNDS {
            pasted.find_characters(&mut characters);
            if characters.len() == pasted.patches.len() {
                break;
            }
            pasted.patch(&characters);
        }
        pasted
    }

    /// The tokens and errors of the patched text, with spans in the original.
    pub(in crate::recovery) fn tokens(&self) -> impl Iterator<Item = Item<'_>> {
        lex(self.lexer, &self.patched).map(|item| match item {
            Ok(token) => Ok(Token::new(token.terminal, self.original_span(token.span))),
            Err(error) => Err(LexError { span: self.original_span(error.span), ..error }),
        })
    }

    /// One error for the like characters of a line, and one for all the like spaces of the file.
    pub(in crate::recovery) fn diagnostics(&self) -> Vec<Diagnostic> {
        let mut groups: BTreeMap<_, Vec<&Patch>> = BTreeMap::new();
        let (mut line, mut offset) = (0, 0);
        for patch in self.patches_at_fault() {
            line += usize::from(self.original[offset..patch.edit.span.start as usize].contains('\n'));
            offset = patch.edit.span.start as usize;
            let name = Lookalike::of(patch.character).map(|lookalike| lookalike.name);
            let is_blank = name.is_some() && patch.edit.text.trim().is_empty();
            groups.entry((name, &patch.edit.text, (!is_blank).then_some(line))).or_default().push(patch);
        }
        groups.values().map(|group| diagnostic(group)).collect()
    }

    fn find_characters(&self, found: &mut BTreeMap<usize, char>) {
        let mut after_letter = None;
        for error in self.tokens().filter_map(Result::err) {
            for (index, character) in self.original[error.span.range()].char_indices() {
                let start = error.span.start as usize + index;
                let end = start + character.len_utf8();
                if character.is_ascii() || found.len() >= MAX_PATCHES {
                    continue;
                }
                let is_beside_ascii = self.original[..start].ends_with(|before: char| before.is_ascii_alphabetic())
                    || self.original[end..].starts_with(|after: char| after.is_ascii_alphabetic());
                if Lookalike::of(character).is_some() {
                    found.insert(start, character);
                    found.extend(self.closing_quote(character, end));
                } else if error.rule.is_none()
                    && character.is_alphabetic()
                    && (is_beside_ascii || after_letter == Some(start))
                {
                    found.insert(start, character);
                    after_letter = Some(end);
                }
            }
        }
    }

    /// The lexer may not have seen it: in `“http://a”` it is in a comment.
    fn closing_quote(&self, opening: char, start: usize) -> Option<(usize, char)> {
        let closing = [('“', '”'), ('‘', '’')].into_iter().find(|pair| pair.0 == opening)?.1;
        let mut rest = self.original[start..].char_indices();
        let (index, found) = rest.find(|&(_, next)| [opening, closing, '\n'].contains(&next))?;
        (found == closing).then_some((start + index, closing))
    }

    fn patch(&mut self, characters: &BTreeMap<usize, char>) {
        let (mut removed, mut added) = (0, 0);
        let patch = |(&start, &character): (&usize, &char)| {
            let text = Lookalike::of(character).map_or(String::new(), |lookalike| lookalike.replacement);
            let patched = Span::new(start - removed + added, start - removed + added + text.len());
            (removed, added) = (removed + character.len_utf8(), added + text.len());
            Patch { character, edit: Edit { span: Span::new(start, start + character.len_utf8()), text }, patched }
        };
        self.patches = characters.iter().map(patch).collect();
        self.patched = apply_edits(self.original, self.patches.iter().map(|patch| &patch.edit)).unwrap_or_default();
    }

    fn original_span(&self, span: Span) -> Span {
        let before = self.patches.partition_point(|patch| patch.patched.end <= span.start);
        let start = match self.patches.get(before) {
            Some(patch) if patch.patched.start <= span.start => patch.edit.span.start,
            _ => self.moved_by(before, span.start),
        };
        let end = self.moved_by(self.patches.partition_point(|patch| patch.patched.start < span.end), span.end);
        Span { start, end: end.max(start) }
    }

    /// An offset of the patched text that lies past the start of `count` patches, in the original.
    fn moved_by(&self, count: usize, offset: u32) -> u32 {
        let last = self.patches[..count].last();
        last.map_or(offset, |patch| patch.edit.span.end + offset.saturating_sub(patch.patched.end))
    }

    /// Leaves out what is still an error when patched, and what turned out to lie within a string.
    fn patches_at_fault(&self) -> impl Iterator<Item = &Patch> {
        let span_of = |item: &Item| item.map_or_else(|error| error.span, |token| token.span);
        let mut items = self.tokens().peekable();
        self.patches.iter().filter(move |patch| {
            let Edit { span, text } = &patch.edit;
            while items.next_if(|item| span_of(item).end <= span.start).is_some() {}
            match items.peek().filter(|item| span_of(item).contains(*span)) {
                None => true,
                Some(Err(_)) => false,
                Some(Ok(token)) => {
                    let is_within = token.span.start < span.start && span.end < token.span.end;
                    !is_within || text.is_empty() || is_word(&self.original[token.span.range()])
                }
            }
        })
    }
}

fn diagnostic(group: &[&Patch]) -> Diagnostic {
    let Patch { character, edit, .. } = group[0];
    let what = describe_character(*character);
    let (code, message, advice) = match Lookalike::of(*character) {
        Some(lookalike) if edit.text.is_empty() => {
            (codes::PASTED_CHARACTER, format!("{what} is hidden here"), lookalike.advice())
        }
        Some(lookalike) => (codes::PASTED_CHARACTER, format!("{what} is not allowed here"), lookalike.advice()),
        None => (codes::UNEXPECTED_CHARACTER, format!("a name cannot hold {what}"), "leave it out".to_owned()),
    };
    let advice = match group.len() {
        1 => advice,
        2 => format!("{advice}, and the other one too"),
        count => format!("{advice}, and the other {} too", count - 1),
    };
    let mut diagnostic = Diagnostic::new(code, edit.span, message);
    if let [_, other] = group {
        diagnostic = diagnostic.with_label(other.edit.span, "the other one");
    }
    if code == codes::PASTED_CHARACTER {
        diagnostic = diagnostic.with_note("slides, PDF files and word processors put in such characters");
    }
    diagnostic.with_fix(advice, group.iter().map(|patch| patch.edit.clone()))
}
