//! An open program, and the ways to read it.

use std::cell::OnceCell;

use rightmost_diagnostics::{FileId, Location, Source, Span, apply_edits};
use rightmost_frontend::{Analysis, Journal};
use rightmost_pipeline::{Depth, Pipeline, Reading, View};
use rightmost_runtime::tables::{Terminal, TerminalId};
use rightmost_runtime::{Language, Lexeme, Node, Step, Token, Walk};

use crate::documents::Document;
use crate::places::{Places, Spot};
use crate::work::World;

pub(super) struct Program<'a> {
    pub(super) world: &'a World,
    pub(super) document: &'a Document,
    pub(super) source: Source,
    pub(super) pipeline: Pipeline,
    journal: OnceCell<Option<Journal>>,
}

impl<'a> Program<'a> {
    pub(super) fn new(world: &'a World, document: &'a Document, pipeline: &Pipeline) -> Self {
        let pipeline = pipeline.clone().with_files(world.files.clone());
        Self { world, document, source: document.source(), pipeline, journal: OnceCell::new() }
    }

    /// The same, with other text in place of a span.
    pub(super) fn edited(&self, span: Span, new: &str) -> Self {
        let text = [&self.text()[..span.range().start], new, &self.text()[span.range().end..]].concat();
        let (source, pipeline) = (Source::new(self.source.name(), text), self.pipeline.clone());
        Self { source, pipeline, journal: OnceCell::new(), ..*self }
    }

    /// The same, with the fixes of its syntax errors made.
    pub(super) fn mended(&self) -> Option<Self> {
        let text = self.parsed(|reading| {
            let own = reading.diagnostics().iter().filter(|error| error.location.file == FileId::FIRST);
            apply_edits(self.text(), own.filter_map(|error| error.fixes.first()).flat_map(|fix| &fix.edits))
        })??;
        Some(self.edited(Span::new(0, self.text().len()), &text))
    }

    pub(super) fn text(&self) -> &str {
        self.source.text()
    }

    pub(super) fn language(&self) -> &Language {
        self.pipeline.language()
    }

    pub(super) fn spot(&self, span: Span) -> Option<Spot> {
        Places::new(self.world, std::slice::from_ref(&self.source)).spot(span.into())
    }

    /// Its macros and headers. `None` unless the language has a preprocessor.
    pub(super) fn journal(&self) -> Option<&Journal> {
        self.journal.get_or_init(|| self.pipeline.journal(self.source.clone(), &self.document.path)).as_ref()
    }

    /// The lexemes that are not blank, in order and apart. A comment that a mode skips piece by piece is one.
    pub(super) fn lexemes(&self) -> Vec<Lexeme<'_>> {
        let mut all = Vec::new();
        for lexeme in self.language().lexemes(self.text()) {
            let start = span_of(lexeme).start;
            match lexeme {
                // A token may take in what its mode has skipped, and the error of an open mode points back too.
                Lexeme::Token(_) => while all.pop_if(|last| span_of(*last).end > start).is_some() {},
                _ if all.last().is_some_and(|last| span_of(*last).end > start) => continue,
                _ => {}
            }
            all.push(lexeme);
        }
        all.retain(|&lexeme| !self.text()[span_of(lexeme).range()].trim().is_empty());
        let has_modes = self.language().tables().lexer.modes.len() > 1;
        all.dedup_by(|next, last| match (last, next) {
            (Lexeme::Skipped { span, .. }, Lexeme::Skipped { span: next, .. }) if has_modes => {
                span.end = next.end;
                true
            }
            _ => false,
        });
        all
    }

    /// Whether a terminal is a word of the language. One that a pattern gives, as `[Ii][Ff]` does, cannot grow as a name can.
    pub(super) fn is_keyword(&self, id: TerminalId) -> bool {
        let Terminal { sample, is_literal, .. } = &self.language().tables().terminals[id.index()];
        let can_grow = || {
            let twice = sample.repeat(2);
            tokens(self.language(), &twice).any(|token| token.terminal == id && token.span.len() == twice.len())
        };
        if *is_literal {
            return sample.contains(char::is_alphabetic);
        }
        !self.pipeline.is_c()
            && sample.chars().nth(1).is_some()
            && sample.chars().all(char::is_alphabetic)
            && !can_grow()
    }

    /// The token that a cursor is in. One just after a word is in that word.
    pub(super) fn token_at(&self, offset: u32) -> Option<Token> {
        let tokens = tokens(self.language(), self.text()).take_while(|token| token.span.start <= offset);
        let touching = tokens.filter(|token| offset <= token.span.end && !token.span.is_empty());
        touching.max_by_key(|token| self.text()[token.span.range()].starts_with(is_in_word))
    }

    /// What `show` makes of the program's own tree.
    pub(super) fn parsed<R>(&self, show: impl FnOnce(Reading<'_>) -> R) -> Option<R> {
        let has_parser = self.language().has_parser();
        has_parser
            .then(|| self.pipeline.read(self.source.clone(), &self.document.path, View::new(Depth::Syntax), show).1)?
    }

    /// The same, with names and types, if the language is C. Only a lowered program has those of its constructs.
    pub(super) fn analysed<R>(&self, show: impl Fn(Reading<'_>, &Analysis) -> R) -> Option<R> {
        self.lowered(&show).or_else(|| self.read(View::new(Depth::Meaning), &show))
    }

    /// `None` if the language has no meanings, or the program has a syntax error.
    pub(super) fn lowered<R>(&self, show: &impl Fn(Reading<'_>, &Analysis) -> R) -> Option<R> {
        (!self.language().meanings().is_empty()).then(|| self.read(View::new(Depth::Meaning).lowered(), show))?
    }

    fn read<R>(&self, view: View, show: &impl Fn(Reading<'_>, &Analysis) -> R) -> Option<R> {
        let show = |reading: Reading<'_>| Some(show(reading, reading.analysis()?));
        let (view, path) = (view.with_guessed_analysis().with_includes(), &self.document.path);
        self.pipeline.is_c().then(|| self.pipeline.read(self.source.clone(), path, view, show).1)??
    }
}

pub(super) fn is_in_word(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

/// The tokens of a text as it is typed.
pub(super) fn tokens<'a>(language: &'a Language, text: &'a str) -> impl Iterator<Item = Token> + 'a {
    language.lexemes(text).filter_map(|lexeme| if let Lexeme::Token(token) = lexeme { Some(token) } else { None })
}

pub(super) fn span_of(lexeme: Lexeme<'_>) -> Span {
    match lexeme {
        Lexeme::Token(Token { span, .. }) | Lexeme::Skipped { span, .. } => span,
        Lexeme::Error(error) => error.span,
        _ => Span::default(),
    }
}

/// The nodes that lie in the user's file, each before those below it, with their spans there.
pub(super) fn own_nodes<'t>(reading: Reading<'t>) -> impl Iterator<Item = (Node<'t>, Span)> {
    Walk::new(reading.tree().root()).filter_map(move |step| {
        let Step::Enter(node) = step else { return None };
        let Location { file, span } = reading.locate(node.span());
        (file == FileId::FIRST && !span.is_empty()).then_some((node, span))
    })
}

/// Where a name in the tree is spelt, which may be in a macro or a meaning. `None` if it was made up or pasted together.
pub(super) fn spelt(reading: Reading<'_>, name: Span) -> Option<Location> {
    let Some(map) = reading.map() else { return Some(name.into()) };
    let location = map.location(map.origin(name).spelt());
    let there = reading.sources().get(location.file.index())?.text().get(location.span.range());
    (there == reading.tree().text().get(name.range())).then_some(location)
}
