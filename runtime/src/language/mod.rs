//! The way in: a language, and the ways to run it over a text.

mod parse;
mod parser;
mod probes;

use std::sync::OnceLock;

use rightmost_diagnostics::Diagnostic;

pub use self::parse::Parse;
pub use self::parser::Parser;
use crate::align::{align, is_near_copy};
use crate::context::ProductionSet;
use crate::lex::{Feed, Fused, Indentation, Lexemes, LexerSetting, Settings, Spliced, Tokens};
use crate::lower::{self, Meanings};
use crate::lr::TreeBuilder;
use crate::lr::tuned::TunedTable;
use crate::mistakes::{ExampleFault, Mistake, Mistakes};
use crate::recovery::{Derived, lexical_diagnostics};
use crate::tables::{ProductionId, StateId, Tables, TerminalId};
use crate::tree::Layout;

/// A lexer and a parser, ready to run. It can be shared between threads.
///
/// Spans are 32-bit, so a text must be shorter than 2 GiB. [`Source`](rightmost_diagnostics::Source) reads no longer file.
#[derive(Debug)]
pub struct Language {
    tables: Tables,
    layout: Layout,
    watched: ProductionSet,
    rare: ProductionSet,
    meanings: Meanings,
    mistakes: Mistakes,
    settings: Option<Settings>,
    base: Option<String>,
    derived: OnceLock<Derived>,
    fused: OnceLock<Option<Fused>>,
    tuned: OnceLock<Option<TunedTable>>,
}

impl Language {
    /// Readies tables that the parser generator made. Other tables may make the language's methods panic.
    pub fn new(tables: Tables) -> Self {
        let (watched, rare, meanings, mistakes, settings, derived, fused, tuned) = Default::default();
        Self {
            layout: Layout::new(&tables),
            tables,
            watched,
            rare,
            meanings,
            mistakes,
            settings,
            base: None,
            derived,
            fused,
            tuned,
        }
    }

    /// Sets the productions whose reductions a [`Context`](crate::Context) hears.
    #[must_use]
    pub fn watching(self, productions: impl IntoIterator<Item = ProductionId>) -> Self {
        Self { watched: productions.into_iter().collect(), tuned: OnceLock::new(), ..self }
    }

    /// Sets the productions that are seldom meant. No error names them among what was expected, and no repair makes one.
    #[must_use]
    pub fn with_rare(self, productions: impl IntoIterator<Item = ProductionId>) -> Self {
        Self { rare: productions.into_iter().collect(), derived: OnceLock::new(), ..self }
    }

    /// Sets what its lexer does beyond its tables.
    #[must_use]
    pub fn with_lexer_settings(self, settings: &[LexerSetting]) -> Self {
        let settings = (!settings.is_empty()).then(|| Settings::new(&self.tables, settings));
        Self { settings, fused: OnceLock::new(), tuned: OnceLock::new(), ..self }
    }

    /// What its lexer does beyond its tables.
    pub fn lexer_settings(&self) -> &[LexerSetting] {
        self.settings.as_ref().map_or(&[], |settings| &settings.list)
    }

    /// Sets what its constructs mean.
    #[must_use]
    pub fn with_meanings(self, meanings: Meanings) -> Self {
        Self { meanings, ..self }
    }

    /// What its constructs mean.
    pub fn meanings(&self) -> &Meanings {
        &self.meanings
    }

    /// The mistakes in its meanings, for the parser generator. `example` gives a short sentence that uses a production,
    /// with the given terminal of names wherever that will do.
    #[doc(hidden)]
    pub fn check_meanings(
        &self,
        mut example: impl FnMut(ProductionId, Option<TerminalId>) -> Option<Vec<TerminalId>>,
    ) -> Vec<Diagnostic> {
        lower::check(self, &mut example)
    }

    /// Sets its own words for syntax errors. The first that fits an error is told.
    #[doc(hidden)]
    #[must_use]
    pub fn with_mistakes(self, mistakes: Vec<Mistake>) -> Self {
        Self { mistakes: Mistakes::new(mistakes), ..self }
    }

    /// Its own words for syntax errors.
    #[doc(hidden)]
    pub fn mistakes(&self) -> &[Mistake] {
        &self.mistakes.written
    }

    /// What is wrong with the example of each of those, for the parser generator.
    #[doc(hidden)]
    pub fn check_mistakes(&self) -> Vec<Option<ExampleFault>> {
        self.mistakes.check(self)
    }

    /// Its tables.
    pub fn tables(&self) -> &Tables {
        &self.tables
    }

    /// Whether it has rules, and is not a lexer alone.
    pub fn has_parser(&self) -> bool {
        !self.tables.parser.starts.is_empty()
    }

    /// A terminal by its name in dumps: `NAME`, or `+`.
    pub fn terminal(&self, name: &str) -> Option<TerminalId> {
        let mut terminals = self.tables.terminals.iter().enumerate().skip(1);
        terminals.find(|(_, terminal)| terminal.name == name).map(|(index, _)| TerminalId::new(index))
    }

    /// The tokens and lexical errors of a text.
    pub fn lex<'a>(&'a self, text: &'a str) -> Tokens<'a> {
        Tokens::new(self.feed(text))
    }

    /// The diagnostics of its lexical errors. White space that the grammar has no rule for is one of them.
    #[doc(hidden)]
    pub fn lexical_diagnostics<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Diagnostic> {
        lexical_diagnostics(&self.tables.lexer, text, self.lex(text).filter_map(Result::err))
    }

    /// Every match in a text, white space and comments too.
    pub fn lexemes<'a>(&'a self, text: &'a str) -> Lexemes<'a> {
        Lexemes::with_settings(&self.tables.lexer, self.settings.as_ref(), text)
    }

    /// Parses a text from the first start symbol.
    pub fn parse<'a>(&'a self, text: &'a str) -> Parse<'a> {
        self.parser().parse(text)
    }

    /// A parser with the default settings, to change or to run another way.
    pub fn parser(&self) -> Parser<'_> {
        let start = self.tables.parser.starts.first().map_or(StateId::new(0), |start| start.state);
        Parser { language: self, start, max_errors: Parser::DEFAULT_MAX_ERRORS }
    }

    /// A builder of this language's trees, for a parser of your own.
    pub fn tree_builder<'a>(&'a self, text: &'a str) -> TreeBuilder<'a> {
        TreeBuilder::new(&self.tables, &self.layout, self.spliced(text))
    }

    /// The same language, numbered so that the typed views of `base` read its trees.
    ///
    /// `None` if it is no extension or near copy of `base`: it must have three quarters of the kinds, by name.
    pub fn aligned_with(&self, base: &Language) -> Option<Language> {
        is_near_copy(&self.tables, &base.tables).then(|| self.numbered_as(base))?
    }

    /// As [`Self::aligned_with`], however few of the kinds of `base` it has.
    #[doc(hidden)]
    pub fn numbered_as(&self, base: &Language) -> Option<Language> {
        let aligned = Language::new(align(&self.tables, &base.tables)?).with_mistakes(self.mistakes().to_vec());
        let aligned = aligned.with_meanings(self.meanings.clone()).with_lexer_settings(self.lexer_settings());
        Some(aligned.with_base(self.base()))
    }

    /// Sets the name of the nearest built-in grammar that its own is, or extends.
    #[doc(hidden)]
    #[must_use]
    pub fn with_base(self, name: Option<&str>) -> Self {
        Self { base: name.map(str::to_owned), ..self }
    }

    /// The name of the nearest built-in grammar that its own is, or extends.
    #[doc(hidden)]
    pub fn base(&self) -> Option<&str> {
        self.base.as_deref()
    }

    fn feed<'a>(&'a self, text: &'a str) -> Feed<'a> {
        let (lexer, settings) = (&self.tables.lexer, self.settings.as_ref());
        let fused = self.fused.get_or_init(|| Fused::new(lexer.modes.first()?, settings));
        Feed::new(lexer, settings, fused.as_ref(), text)
    }

    fn indentation(&self) -> Option<&Indentation> {
        self.settings.as_ref()?.indentation.as_ref()
    }

    fn spliced<'a>(&self, text: &'a str) -> Spliced<'a> {
        Spliced::new(text, self.tables.lexer.splice.as_deref())
    }
}
