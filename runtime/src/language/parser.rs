//! The ways to parse a text.
//!
//! [`Parser::parse_tokens_in`] is the plain one: repair the tokens, and run the textbook's [`Driver`] over them with a
//! tree builder. [`Parser::parse`] gives the same tree sooner, by the tuned parser.

use rightmost_diagnostics::{Diagnostic, Source, Span};

use super::{Language, Parse};
use crate::context::{Context, NoContext};
use crate::lex::LexError;
use crate::lower::{self, Lowered, Prelude};
use crate::lr::tuned::{Halt, Tuned, TunedTable};
use crate::lr::{Classifier, Driver, Listener};
use crate::recovery::{self, Derived, Repaired, Setting};
use crate::tables::{Action, StateId, Tables, TerminalId};
use crate::token::Token;
use crate::tree::Tree;

/// A language with the settings for a parse. See [`Language::parser`].
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Parser<'l> {
    pub(super) language: &'l Language,
    pub(super) start: StateId,
    pub(super) max_errors: usize,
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
        let repaired = self.repair_in(text, tokens, context);
        Parse::new(self.plain_tree(text, &repaired), repaired)
    }

    /// Parses a text into a tree.
    pub fn parse<'a>(self, text: &'a str) -> Parse<'a>
    where
        'l: 'a,
    {
        self.parse_tuned::<_, false>(text, &mut NoContext)
    }

    /// Parses a text whose tokens `context` classifies.
    pub fn parse_in<'a>(self, text: &'a str, context: &mut impl Context) -> Parse<'a>
    where
        'l: 'a,
    {
        self.parse_tuned::<_, true>(text, context)
    }

    /// The tree of a text, if the tuned parser can give it: the text has no error, and does not nest very deeply.
    #[doc(hidden)]
    pub fn parse_if_correct<'a>(self, text: &'a str) -> Option<Tree<'a>>
    where
        'l: 'a,
    {
        self.tuned()?.parse::<_, false>(self.language.feed(text), &mut NoContext).ok()
    }

    /// The same, with a context.
    #[doc(hidden)]
    pub fn parse_if_correct_in<'a>(self, text: &'a str, context: &mut impl Context) -> Option<Tree<'a>>
    where
        'l: 'a,
    {
        self.tuned()?.parse::<_, true>(self.language.feed(text), context).ok()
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
            let errors = tokens.into_iter().filter_map(Result::err);
            let mut errors = recovery::lexical_diagnostics(&self.language.tables.lexer, text, errors);
            let diagnostics = errors.by_ref().take(self.max_errors).collect();
            return Repaired { diagnostics, is_cut_short: errors.next().is_some(), ..Repaired::default() };
        }
        let classifier = Classifier::new(&self.language.tables, &self.language.watched, self.start);
        let mut rest = tokens.into_iter();
        match classifier.take_while_correct(&mut rest, context) {
            Ok(tokens) => Repaired { tokens, ..Repaired::default() },
            Err((correct, obstacle)) => {
                let mut tokens = correct.into_iter().map(Ok).chain(obstacle).chain(rest);
                self.recover(text, &mut tokens, context)
            }
        }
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

    /// For tokens that are known to have an error.
    fn recover<'e>(
        self,
        text: &str,
        tokens: &mut dyn Iterator<Item = Result<Token, LexError<'e>>>,
        context: &mut dyn Context,
    ) -> Repaired {
        let Language { tables, watched, rare, derived, mistakes, .. } = self.language;
        let (derived, indentation) = (derived.get_or_init(|| Derived::new(tables, rare)), self.language.indentation());
        let setting = Setting { tables, watched, derived, indentation, start: self.start, max_errors: self.max_errors };
        let mut repaired = recovery::repair(setting, text, tokens, context);
        mistakes.reword(self.language, text, &mut repaired);
        repaired
    }

    fn plain_tree<'a>(self, text: &'a str, repaired: &Repaired) -> Tree<'a>
    where
        'l: 'a,
    {
        let mut builder = self.language.tree_builder(text);
        repaired.skipped.iter().for_each(|&span| builder.skip(span));
        self.drive(&repaired.tokens, &mut builder);
        builder.finish()
    }

    fn drive(self, sentence: &[Token], listener: &mut impl Listener) {
        let mut driver = self.driver();
        for token in sentence.iter().copied().chain([Token::new(TerminalId::END, Span::default())]) {
            if driver.push(token, listener) == Action::Error {
                break;
            }
        }
    }

    /// `None` for the few languages that only the plain parser can run.
    fn tuned(self) -> Option<Tuned<'l>> {
        let Language { tables, layout, watched, tuned, .. } = self.language;
        let table = tuned.get_or_init(|| TunedTable::new(tables, layout, watched, self.language.indentation()));
        Some(Tuned { table: table.as_ref()?, tables, layout, start: self.start })
    }

    fn parse_tuned<'a, C: Context, const HAS_CONTEXT: bool>(self, text: &'a str, context: &mut C) -> Parse<'a>
    where
        'l: 'a,
    {
        let language = self.language;
        match self.tuned().map(|tuned| (tuned, tuned.parse::<C, HAS_CONTEXT>(language.feed(text), context))) {
            Some((_, Ok(tree))) => tree.into(),
            Some((tuned, Err(Halt::Error))) => {
                let repaired = self.recover(text, &mut language.lex(text), context);
                let tree = tuned.parse_repaired(language.spliced(text), &repaired.tokens, &repaired.skipped);
                Parse::new(tree.unwrap_or_else(|_| self.plain_tree(text, &repaired)), repaired)
            }
            Some((_, Err(Halt::Unfit))) | None => self.parse_tokens_in(text, language.lex(text), context),
        }
    }
}
