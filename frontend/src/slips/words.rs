//! A program as a row of words, in which a slip can look about.

use rightmost_diagnostics::{Edit, Span, quote};
use rightmost_runtime::Language;

/// How many words that are neither of the text nor of any kind stand before the first, so that looking back is safe.
const MARGIN: usize = 4;

pub(super) const MODIFIERS: [&str; 7] = ["auto", "const", "extern", "inline", "register", "static", "volatile"];
pub(super) const TAG_KEYWORDS: [&str; 3] = ["enum", "struct", "union"];
const TYPE_KEYWORDS: [&str; 12] =
    ["_Bool", "bool", "char", "double", "float", "int", "long", "short", "signed", "TYPE_NAME", "unsigned", "void"];

/// The tokens of a text, each with the name of its terminal. Beyond both ends the words are empty.
pub(super) struct Words<'a> {
    pub(super) source: &'a str,
    words: Vec<(&'a str, Span)>,
}

impl<'a> Words<'a> {
    pub(super) fn new(language: &'a Language, source: &'a str) -> Self {
        let terminals = &language.tables().terminals;
        let tokens = language.lex(source).flatten().map(|token| (&*terminals[token.terminal.index()].name, token.span));
        Self { source, words: [("", Span::default()); MARGIN].into_iter().chain(tokens).collect() }
    }

    /// The word that starts at an offset.
    pub(super) fn index_at(&self, offset: usize) -> Option<usize> {
        let found = self.words[MARGIN..].binary_search_by_key(&offset, |(_, span)| span.range().start);
        Some(MARGIN + found.ok()?)
    }

    /// The name of a word's terminal: `NAME`, or `+`.
    pub(super) fn kind(&self, index: usize) -> &'a str {
        self.words.get(index).map_or("", |&(kind, _)| kind)
    }

    pub(super) fn span(&self, index: usize) -> Span {
        self.words.get(index).map_or(Span::point(self.source.len() as u32), |&(_, span)| span)
    }

    pub(super) fn text(&self, index: usize) -> &'a str {
        &self.source[self.span(index).range()]
    }

    pub(super) fn quote(&self, index: usize) -> String {
        quote(self.text(index))
    }

    /// The white space and comments before a word.
    pub(super) fn gap_before(&self, index: usize) -> Span {
        Span { start: self.span(index - 1).end, end: self.span(index).start }
    }

    pub(super) fn starts_line(&self, index: usize) -> bool {
        index == MARGIN || self.source[self.gap_before(index).range()].contains(['\n', '\r'])
    }

    /// Whether a word is part of a type, as each in `const struct node` is.
    pub(super) fn is_type(&self, index: usize) -> bool {
        let kind = self.kind(index);
        [&TYPE_KEYWORDS[..], &MODIFIERS, &TAG_KEYWORDS].iter().any(|keywords| keywords.contains(&kind))
            || (kind == "NAME" && TAG_KEYWORDS.contains(&self.kind(index - 1)))
    }

    /// Every word that is spelt as this one is.
    pub(super) fn occurrences(&self, index: usize) -> impl Iterator<Item = usize> {
        (MARGIN..self.words.len()).filter(move |&other| self.text(other) == self.text(index))
    }

    /// The words from `index` on that are in no further brackets, up to and with the bracket that closes around them.
    /// A pair of brackets is met as its opener.
    pub(super) fn level_from(&self, index: usize) -> impl Iterator<Item = usize> {
        self.level(index..self.words.len(), 1)
    }

    /// The same, going back from before `index`.
    pub(super) fn level_before(&self, index: usize) -> impl Iterator<Item = usize> {
        self.level((MARGIN..index).rev(), -1)
    }

    fn level(&self, indices: impl Iterator<Item = usize>, direction: isize) -> impl Iterator<Item = usize> {
        let with_depths = indices.scan(0, move |depth, index| {
            let before = *depth;
            *depth += direction * self.nesting(index);
            (before >= 0).then_some((index, before))
        });
        with_depths.filter_map(|(index, depth)| (depth == 0).then_some(index))
    }

    /// The bracket that is open before a word.
    pub(super) fn opener(&self, index: usize) -> Option<usize> {
        self.level_before(index).find(|&word| self.nesting(word) > 0)
    }

    /// The bracket that closes an opener.
    pub(super) fn closer(&self, opener: usize) -> Option<usize> {
        self.level_from(opener + 1).find(|&word| self.nesting(word) < 0)
    }

    fn nesting(&self, index: usize) -> isize {
        match self.kind(index) {
            "(" | "[" | "{" => 1,
            ")" | "]" | "}" => -1,
            _ => 0,
        }
    }

    /// From the start of one word to the start of another.
    pub(super) fn up_to(&self, first: usize, next: usize) -> Span {
        Span { start: self.span(first).start, end: self.span(next).start }
    }

    pub(super) fn insert_after(&self, index: usize, text: &str) -> Edit {
        replace(Span::point(self.span(index).end), text)
    }
}

pub(super) fn replace(span: Span, text: &str) -> Edit {
    Edit { span, text: text.to_owned() }
}
