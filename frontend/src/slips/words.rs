//! A program as a row of words, in which a slip can look about.

use std::cell::OnceCell;

use rightmost_diagnostics::{Edit, Span, quote};
use rightmost_runtime::tables::TerminalId;
use rightmost_runtime::{Language, Parse, Token};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::preprocess::{Notes, Zone};

/// How many words that are neither of the text nor of any kind stand before the first, so that looking back is safe.
const MARGIN: usize = 4;

pub(super) const MODIFIERS: [&str; 8] =
    ["auto", "const", "extern", "inline", "register", "static", "typedef", "volatile"];
pub(super) const TAG_KEYWORDS: [&str; 3] = ["enum", "struct", "union"];
const TYPE_KEYWORDS: [&str; 12] =
    ["_Bool", "bool", "char", "double", "float", "int", "long", "short", "signed", "TYPE_NAME", "unsigned", "void"];

/// The tokens of a text, each with the name of its terminal. Beyond both ends the words are empty.
pub(super) struct Words<'a> {
    pub(super) source: &'a str,
    /// Whether the text is in `c17`, so that its headers have been read.
    pub(super) has_headers: bool,
    /// By terminal.
    kinds: Vec<&'a str>,
    words: Vec<Token>,
    /// Where each name first seems to be declared as a variable.
    variables: OnceCell<FxHashMap<String, u32>>,
}

impl<'a> Words<'a> {
    /// What built-in headers gave is left out, and a name is a `TYPE_NAME` if the parser ever took it for one.
    pub(super) fn new(language: &'a Language, parse: &Parse<'a>, notes: Option<&Notes>) -> Self {
        let (source, terminals) = (parse.tree.text(), &language.tables().terminals);
        let types = if notes.is_some() { type_names(language, parse) } else { FxHashSet::default() };
        let is_own = |span: Span| notes.is_none_or(|notes| notes.zone(span.start) == Zone::User);
        let mut kinds: Vec<_> = terminals.iter().map(|terminal| &*terminal.name).collect();
        kinds[TerminalId::END.index()] = "";
        let mut words = vec![Token::new(TerminalId::END, Span::default()); MARGIN];
        words.extend(language.lex(source).flatten().filter(|token| is_own(token.span)));
        if let Some(type_name) = language.terminal("TYPE_NAME").filter(|_| !types.is_empty()) {
            for index in MARGIN..words.len() {
                let (before, word) = (kinds[words[index - 1].terminal.index()], &mut words[index]);
                if types.contains(&source[word.span.range()]) && !TAG_KEYWORDS.contains(&before) {
                    word.terminal = type_name;
                }
            }
        }
        Self { source, has_headers: notes.is_some(), kinds, words, variables: OnceCell::new() }
    }

    /// The word that starts at an offset.
    pub(super) fn index_at(&self, offset: u32) -> Option<usize> {
        let found = self.words[MARGIN..].binary_search_by_key(&offset, |word| word.span.start);
        Some(MARGIN + found.ok()?)
    }

    /// The first word that starts at an offset or after it.
    pub(super) fn index_from(&self, offset: u32) -> usize {
        MARGIN + self.words[MARGIN..].partition_point(|word| word.span.start < offset)
    }

    /// Whether a name seems to be declared as a variable before an offset, in whatever scope.
    pub(super) fn is_variable(&self, name: &str, offset: u32) -> bool {
        let is_declared = |&word: &usize| {
            let is_after_type = self.is_type(word - 1) || ["*", ","].contains(&self.kind(word - 1));
            self.kind(word) == "NAME" && is_after_type && [",", ";", "=", "[", ")"].contains(&self.kind(word + 1))
        };
        let all = (MARGIN..self.words.len())
            .rev()
            .filter(is_declared)
            .map(|word| (self.text(word).to_owned(), self.span(word).start));
        self.variables.get_or_init(|| all.collect()).get(name).is_some_and(|&declared| declared < offset)
    }

    /// The name of a word's terminal: `NAME`, or `+`.
    pub(super) fn kind(&self, index: usize) -> &'a str {
        self.words.get(index).map_or("", |word| self.kinds[word.terminal.index()])
    }

    pub(super) fn span(&self, index: usize) -> Span {
        self.words.get(index).map_or(Span::point(self.source.len() as u32), |word| word.span)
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
        let text = self.text(index);
        let found = memchr::memmem::find_iter(self.source.as_bytes(), text).take_while(|_| !text.is_empty());
        found.filter_map(|offset| self.index_at(offset as u32)).filter(move |&other| self.text(other) == text)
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

fn type_names<'a>(language: &Language, parse: &Parse<'a>) -> FxHashSet<&'a str> {
    let type_name = language.terminal("TYPE_NAME");
    let types = parse.sentence().iter().filter(|token| Some(token.terminal) == type_name);
    types.map(|token| &parse.tree.text()[token.span.range()]).collect()
}
