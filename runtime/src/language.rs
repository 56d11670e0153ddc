//! The way in: a language, and the ways to run it over a text.

use std::sync::OnceLock;

use rightmost_diagnostics::{Diagnostic, Source, Span};

use crate::align::align;
use crate::context::{Context, NoContext, ProductionSet};
use crate::lex::{Feed, Fused, Indentation, LexError, Lexemes, LexerSetting, Settings, Spliced, Tokens};
use crate::lower::{self, Lowered, Meanings, Prelude};
use crate::lr::{Classifier, Driver, Follower, Listener, next_terminals};
use crate::mistakes::{ExampleFault, Mistake, Mistakes, Stop};
use crate::recovery::{Derived, Repair, Repaired, Setting, repair};
use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};
use crate::token::Token;
use crate::tree::{Layout, Tree, TreeBuilder, TunedTable, parse_correct};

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
    derived: OnceLock<Derived>,
    fused: OnceLock<Option<Fused>>,
    tuned: OnceLock<Option<TunedTable>>,
}

/// What parsing a text gives: always a tree, repaired where the text has errors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parse<'a> {
    /// The tree.
    pub tree: Tree<'a>,
    /// The lexical and syntax errors, in order.
    pub diagnostics: Vec<Diagnostic>,
    /// Every place where the text was at fault or was edited, in order of their starts. The tree near one is a guess.
    pub damage: Vec<Span>,
    /// Whether errors may have gone unreported: there were too many, or one was fatal.
    pub is_cut_short: bool,
    repairs: Vec<Repair>,
    stops: Vec<Stop>,
    sentence: Vec<Token>,
}

impl Parse<'_> {
    /// The edits that made the tokens a sentence.
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }

    /// Where the parser stopped, for each syntax error.
    #[doc(hidden)]
    pub fn stops(&self) -> &[Stop] {
        &self.stops
    }

    /// The tokens as they were repaired. They are kept only if the text has an error.
    #[doc(hidden)]
    pub fn sentence(&self) -> &[Token] {
        &self.sentence
    }
}

/// The parse of a text that has no errors.
impl<'a> From<Tree<'a>> for Parse<'a> {
    fn from(tree: Tree<'a>) -> Self {
        let (diagnostics, damage, is_cut_short, repairs, stops, sentence) = Default::default();
        Parse { tree, diagnostics, damage, is_cut_short, repairs, stops, sentence }
    }
}

/// A language with the settings for a parse. See [`Language::parser`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Parser<'l> {
    language: &'l Language,
    start: StateId,
    max_errors: usize,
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
            derived,
            fused,
            tuned,
        }
    }

    /// Sets the productions whose reductions a [`Context`] hears.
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
        TreeBuilder::new(&self.tables, &self.layout, Spliced::new(text, self.tables.lexer.splice.as_deref()))
    }

    /// The same language, numbered so that the typed views of `base` read its trees.
    ///
    /// `None` if it is no extension or near copy of `base`: it must have three quarters of the kinds, by name.
    pub fn aligned_with(&self, base: &Language) -> Option<Language> {
        let aligned = Language::new(align(&self.tables, &base.tables)?).with_mistakes(self.mistakes().to_vec());
        Some(aligned.with_meanings(self.meanings.clone()).with_lexer_settings(self.lexer_settings()))
    }

    fn feed<'a>(&'a self, text: &'a str) -> Feed<'a> {
        let (lexer, settings) = (&self.tables.lexer, self.settings.as_ref());
        let fused = self.fused.get_or_init(|| Fused::new(lexer.modes.first()?, settings));
        Feed::new(lexer, settings, fused.as_ref(), text)
    }

    fn indentation(&self) -> Option<&Indentation> {
        self.settings.as_ref()?.indentation.as_ref()
    }

    /// The tree, by the tuned path, if the text has no error.
    fn parse_correct<'a, C: Context, const HAS_CONTEXT: bool>(
        &'a self,
        start: StateId,
        text: &'a str,
        context: &mut C,
    ) -> Option<Tree<'a>> {
        let Self { tables, layout, watched, .. } = self;
        let table = self.tuned.get_or_init(|| TunedTable::new(tables, layout, watched, self.indentation())).as_ref()?;
        parse_correct::<C, HAS_CONTEXT>(table, tables, layout, start, self.feed(text), text.len(), context)
    }
}

impl<'l> Parser<'l> {
    /// How many errors a parse reports unless told otherwise.
    pub const DEFAULT_MAX_ERRORS: usize = 20;

    /// Parses from another of the grammar's start symbols. `None` if there is none of that name.
    pub fn start(self, name: &str) -> Option<Self> {
        let Tables { parser, nonterminals, .. } = &self.language.tables;
        let start = parser.starts.iter().find(|start| nonterminals[start.symbol.index()].name == name)?;
        Some(Self { start: start.state, ..self })
    }

    /// Stops reporting after this many errors, at least one.
    pub fn max_errors(self, max_errors: usize) -> Self {
        Self { max_errors: max_errors.max(1), ..self }
    }

    /// Parses a text into a tree.
    pub fn parse<'a>(self, text: &'a str) -> Parse<'a>
    where
        'l: 'a,
    {
        match self.parse_if_correct(text) {
            Some(tree) => tree.into(),
            None => self.parse_tokens(text, self.language.lex(text)),
        }
    }

    /// The tree of a text, if the tuned parser can give it: the text has no error, and does not nest very deeply.
    #[doc(hidden)]
    pub fn parse_if_correct<'a>(self, text: &'a str) -> Option<Tree<'a>>
    where
        'l: 'a,
    {
        self.language.parse_correct::<_, false>(self.start, text, &mut NoContext)
    }

    /// Parses a text whose tokens `context` classifies.
    pub fn parse_in<'a>(self, text: &'a str, context: &mut impl Context) -> Parse<'a>
    where
        'l: 'a,
    {
        match self.language.parse_correct::<_, true>(self.start, text, context) {
            Some(tree) => tree.into(),
            None => self.parse_tokens_in(text, self.language.lex(text), context),
        }
    }

    /// The first of some tokens that cannot come, or an end of input that comes too soon. It repairs nothing.
    pub fn first_obstacle(
        self,
        text: &str,
        tokens: impl IntoIterator<Item = Token>,
        context: Option<&mut dyn Context>,
    ) -> Option<Token> {
        let end = Token::new(TerminalId::END, Span::point(text.len() as u32));
        self.take_until_obstacle(&mut tokens.into_iter().chain([end]), context, |_| ())
    }

    /// As [`Self::first_obstacle`], with the grammar's own words for the error, if it has any.
    #[doc(hidden)]
    pub fn first_error(
        self,
        text: &str,
        tokens: impl IntoIterator<Item = Token>,
        context: Option<&mut dyn Context>,
    ) -> Option<(Token, Option<Diagnostic>)> {
        let end = Token::new(TerminalId::END, Span::point(text.len() as u32));
        let (mut tokens, mut taken) = (tokens.into_iter().chain([end]), Vec::new());
        let found = self.take_until_obstacle(&mut tokens, context, |token| taken.push(token))?;
        let around = [found, tokens.next().unwrap_or(end)];
        Some((found, self.language.mistakes.explain_after(self.language, text, self.start, &taken, around)))
    }

    /// The first token that cannot come. `hear` gets each one before it, as it is classified.
    fn take_until_obstacle(
        self,
        tokens: &mut impl Iterator<Item = Token>,
        context: Option<&mut dyn Context>,
        mut hear: impl FnMut(Token),
    ) -> Option<Token> {
        let Language { tables, watched, .. } = self.language;
        let (mut classifier, mut none) = (Classifier::new(tables, watched, self.start), NoContext);
        let context = context.map_or(&mut none as &mut dyn Context, |context| context);
        tokens.find(|&token| classifier.take(token, context).map(|terminal| hear(token.taken_as(terminal))).is_none())
    }

    /// The terminals that can come at an offset, which lies between two of a text's `tokens`.
    #[doc(hidden)]
    pub fn next_terminals(
        self,
        text: &str,
        tokens: Vec<Result<Token, LexError<'_>>>,
        offset: u32,
        context: Option<&mut dyn Context>,
    ) -> Vec<TerminalId> {
        let (Language { tables, watched, .. }, mut none) = (self.language, NoContext);
        let context = context.map_or(&mut none as &mut dyn Context, |context| context);
        let typed: Vec<_> = tokens.iter().flatten().copied().take_while(|token| token.span.end <= offset).collect();
        let line = text.get(..offset as usize).and_then(|before| before.rfind('\n')).map_or(0, |end| end as u32 + 1);
        let repaired = |context: &mut dyn Context| self.repair_in(text, tokens, context).tokens;
        next_terminals(tables, || Classifier::new(tables, watched, self.start), (&typed, line), repaired, context)
    }

    /// Some tokens, where each that cannot come is replaced by the tokens that `parts` gives for it, if any.
    #[doc(hidden)]
    pub fn split_tokens<'e>(
        self,
        tokens: Vec<Result<Token, LexError<'e>>>,
        context: &mut dyn Context,
        parts: impl Fn(Token) -> Option<Vec<Token>>,
    ) -> Vec<Result<Token, LexError<'e>>> {
        let Language { tables, watched, .. } = self.language;
        let (mut follower, mut items) =
            (Follower::new(tables, Classifier::new(tables, watched, self.start)), Vec::new());
        for item in tokens {
            let first = items.len();
            match item.ok().and_then(|token| parts(token).filter(|_| !follower.can_come(token.terminal))) {
                Some(parts) => items.extend(parts.into_iter().map(Ok)),
                None => items.push(item),
            }
            items[first..].iter().flatten().for_each(|&token| follower.take(token, context));
        }
        items
    }

    /// Parses the tokens that another lexer found in `text`. They come in order, without the end of input.
    pub fn parse_tokens<'a, 'e>(
        self,
        text: &'a str,
        tokens: impl IntoIterator<Item = Result<Token, LexError<'e>>>,
    ) -> Parse<'a>
    where
        'l: 'a,
    {
        self.parse_tokens_in(text, tokens, &mut NoContext)
    }

    /// As [`Self::parse_tokens`], with a context that classifies them.
    pub fn parse_tokens_in<'a, 'e>(
        self,
        text: &'a str,
        tokens: impl IntoIterator<Item = Result<Token, LexError<'e>>>,
        context: &mut dyn Context,
    ) -> Parse<'a>
    where
        'l: 'a,
    {
        let Repaired { tokens, skipped, damage, diagnostics, is_cut_short, repairs, stops } =
            self.repair_in(text, tokens, context);
        let mut builder = self.language.tree_builder(text);
        skipped.into_iter().for_each(|span| builder.skip(span));
        self.drive(&tokens, &mut builder);
        let sentence = if diagnostics.is_empty() { Vec::new() } else { tokens };
        Parse { tree: builder.finish(), diagnostics, damage, is_cut_short, repairs, stops, sentence }
    }

    /// Parses a text with no tree, and returns its errors. The listener hears the repaired text, so it always hears
    /// a whole sentence.
    pub fn run(self, text: &str, listener: &mut impl Listener) -> Vec<Diagnostic> {
        self.run_tokens(text, self.language.lex(text), listener)
    }

    /// As [`Self::run`], on the tokens that another lexer found in `text`.
    pub fn run_tokens<'e>(
        self,
        text: &str,
        tokens: impl IntoIterator<Item = Result<Token, LexError<'e>>>,
        listener: &mut impl Listener,
    ) -> Vec<Diagnostic> {
        let repaired = self.repair(text, tokens);
        self.drive(&repaired.tokens, listener);
        repaired.diagnostics
    }

    /// Finds the errors in the tokens of `text`, and edits the tokens into a sentence.
    pub fn repair<'e>(self, text: &str, tokens: impl IntoIterator<Item = Result<Token, LexError<'e>>>) -> Repaired {
        self.repair_in(text, tokens, &mut NoContext)
    }

    /// As [`Self::repair`], with a context that classifies the tokens.
    pub fn repair_in<'e>(
        self,
        text: &str,
        tokens: impl IntoIterator<Item = Result<Token, LexError<'e>>>,
        context: &mut dyn Context,
    ) -> Repaired {
        if !self.language.has_parser() {
            let mut errors = tokens.into_iter().filter_map(Result::err);
            let diagnostics = errors.by_ref().take(self.max_errors).map(|error| error.to_diagnostic(text)).collect();
            return Repaired { diagnostics, is_cut_short: errors.next().is_some(), ..Repaired::default() };
        }
        let Language { tables, watched, rare, derived, .. } = self.language;
        let setting = || {
            let derived = derived.get_or_init(|| Derived::new(tables, rare));
            let indentation = self.language.indentation();
            Setting { tables, watched, derived, indentation, start: self.start, max_errors: self.max_errors }
        };
        let classifier = Classifier::new(tables, watched, self.start);
        let mut repaired = repair(classifier, setting, text, &mut tokens.into_iter(), context);
        self.language.mistakes.reword(self.language, text, &mut repaired);
        repaired
    }

    /// A program with each construct replaced by its [meaning](Language::meanings), after the prelude.
    pub fn lower(self, source: Source) -> Lowered {
        let Repaired { tokens, diagnostics, .. } = self.repair(source.text(), self.language.lex(source.text()));
        if !diagnostics.is_empty() {
            return Lowered::refused(diagnostics, vec![source]);
        }
        lower::lower(self.language, self.start, source, &tokens, Prelude::Wanted)
    }

    /// As [`Self::lower`], for a text that holds its prelude, and whose tokens another stage has found to be a sentence.
    ///
    /// Several tokens may share one text: the first has its span, and the others are empty. No [cut](Self::cuts) may
    /// fall among them.
    #[doc(hidden)]
    pub fn lower_tokens(self, source: Source, tokens: &[Token]) -> Lowered {
        lower::lower(self.language, self.start, source, tokens, Prelude::Held)
    }

    /// Where lowering takes a sentence apart. For each construct, in the order in which they are reduced: how many
    /// tokens lie before each of its parts, and before its end.
    #[doc(hidden)]
    pub fn cuts(self, tokens: &[Token]) -> Vec<Vec<usize>> {
        lower::cuts(self.language, self.start, tokens)
    }

    /// The bare LR parser, to be handed one token at a time.
    pub fn driver(self) -> Driver<'l> {
        Driver::new(&self.language.tables, self.start)
    }

    fn drive(self, sentence: &[Token], listener: &mut impl Listener) {
        let mut driver = self.driver();
        for token in sentence.iter().copied().chain([Token::new(TerminalId::END, Span::default())]) {
            if driver.push(token, listener) == Action::Error {
                break;
            }
        }
    }
}
