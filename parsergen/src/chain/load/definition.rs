//! A loaded grammar, or the reasons why it did not load.

use std::borrow::Cow;
use std::fmt;

use rightmost_diagnostics::{Color, Diagnostic, FileId, Format, Source, quote, render};
use rightmost_runtime::tables::{self, AtEnd, FieldShape, Outcome, ParserTables, Symbol, Tables, TerminalId};
use rightmost_runtime::{Language, LexerSetting};

use super::lexicon::{LexerMode, Lexicon};
use super::lower::{Annotations, Declarations};
use super::meanings::Written;
use super::shape::{Field, Kind, TreeShape};
use super::special_terminals::without_special_terminals;
use super::spelling_lexer::{is_quoted, spelling_lexer};
use super::values::Element;
use crate::chain::grammar::{Grammar, Notation, Terminal};
use crate::chain::notation::native::syntax::Mistake;
use crate::chain::notation::textbook::Dialect;
use crate::chain::sets::TerminalSet;
use crate::codes;
use crate::order::sort_by_key;

/// A language as its grammar file defines it: the grammar, the lexer and the shape of the trees.
///
/// Its names, patterns and fields are sound. It may still have useless rules or conflicts, so that the workbench can
/// show them; [`Definition::compile`] refuses those.
#[derive(Clone, Debug)]
pub struct Definition {
    grammar: Grammar,
    /// A textbook or yacc grammar has none, and gets a lexer and a shape only if it is run.
    annotations: Option<Annotations>,
    sources: Vec<Source>,
    warnings: Vec<Diagnostic>,
    /// What the loader was told about the textbook notation, so that an edited text can be read in the same way.
    pub(super) dialect: Dialect,
    pub(super) epsilon: Option<String>,
    /// The name of the nearest built-in grammar that it is, or extends.
    pub(crate) base: Option<String>,
}

/// A grammar has errors. It displays as its diagnostics, in the `human` format.
#[derive(Clone, thiserror::Error)]
pub struct InvalidGrammar {
    sources: Vec<Source>,
    diagnostics: Vec<Diagnostic>,
}

impl Definition {
    pub(super) fn new(
        grammar: Grammar,
        annotations: Option<Annotations>,
        sources: Vec<Source>,
        warnings: Vec<Diagnostic>,
    ) -> Self {
        Self {
            grammar,
            annotations,
            sources,
            warnings: worth_showing(warnings),
            dialect: Dialect::Bnf,
            epsilon: None,
            base: None,
        }
    }

    /// The productions and precedence, with sugar expanded.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// The file and then its bases, by [`FileId`].
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// What loading found doubtful.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Whether it has a lexer of its own: it is a `.grammar` file, or has been given a [scanner](Self::with_scanner).
    #[doc(hidden)]
    pub fn has_lexer(&self) -> bool {
        self.annotations.is_some()
    }

    pub(crate) fn declarations(&self) -> Option<&Declarations> {
        self.annotations.as_ref().map(|annotations| &annotations.declarations)
    }

    /// A warning for each token in a rule that its own lexer never makes. They do not apply with an outside lexer.
    #[doc(hidden)]
    pub fn unmade_tokens(&self) -> Vec<Diagnostic> {
        let Some(Annotations { lexicon, .. }) = &self.annotations else { return Vec::new() };
        let mut unmade = TerminalSet::of_bodies(&self.grammar).iter().collect::<Vec<_>>();
        let mut makes = |made: TerminalId| unmade.retain(|&id| id != made);
        for mode in lexicon.tables.modes.iter() {
            let tokens = mode
                .rules
                .iter()
                .filter_map(|rule| if let Outcome::Token(id) = rule.outcome { Some(id) } else { None });
            tokens.chain(if let AtEnd::Token(id) = mode.at_end { Some(id) } else { None }).for_each(&mut makes);
        }
        for setting in &lexicon.settings {
            if let LexerSetting::Indent(tokens) = *setting {
                tokens.into_iter().for_each(&mut makes);
            }
        }
        let warning = |id: TerminalId| {
            let Terminal { name, location, .. } = self.grammar.terminal(id);
            let help = match self.grammar.notation() {
                Notation::Native if name.to_uppercase().ends_with("DENT") => {
                    "for blocks by indentation, write `%indent NEWLINE INDENT DEDENT`".to_owned()
                }
                Notation::Native => format!("give it a pattern, as in `%token {name} = /…/`"),
                _ => "give it a rule in the scanner".to_owned(),
            };
            Diagnostic::new(codes::UNMADE_TOKEN, *location, format!("nothing makes the token {}", quote(name)))
                .with_caption("no program can use the rules that have it")
                .with_help(help)
        };
        worth_showing(
            unmade
                .into_iter()
                .filter(|&id| id != TerminalId::END && !self.grammar.is_yacc_error(id))
                .map(warning)
                .collect(),
        )
    }

    /// The lexer's modes, `main` first. A textbook or yacc grammar has none.
    pub fn modes(&self) -> &[LexerMode] {
        self.annotations.as_ref().map_or(&[], |annotations| &annotations.lexicon.modes)
    }

    /// The runtime's tables around any LR table, or around `ParserTables::default()` to lex or to parse another way.
    ///
    /// Symbols and productions keep the grammar's ids. The lexer of a textbook or yacc grammar reads each terminal's
    /// literal or name.
    pub fn tables(&self, parser: ParserTables) -> Result<Tables, InvalidGrammar> {
        let grammar = &self.grammar;
        let lexicon = match &self.annotations {
            Some(annotations) => Cow::Borrowed(&annotations.lexicon),
            None => Cow::Owned(spelling_lexer(grammar).map_err(|error| self.invalid(vec![error]))?),
        };
        let shape = self.shape();
        let nonterminals = grammar.nonterminal_ids().map(|id| tables::Nonterminal {
            name: grammar.nonterminal(id).name.clone().into(),
            description: self.description(Symbol::Nonterminal(id)),
        });
        let productions = grammar.production_ids().map(|id| tables::Production {
            head: grammar.production(id).head,
            body: grammar.production(id).body.clone().into(),
            build: shape.builds[id.index()].clone(),
        });
        let tables = Tables {
            terminals: grammar.terminal_ids().map(|id| self.terminal(id, &lexicon)).collect(),
            nonterminals: nonterminals.collect(),
            productions: productions.collect(),
            kinds: shape.kinds.iter().map(kind).collect(),
            lexer: lexicon.tables.clone(),
            parser,
        };
        Ok(without_special_terminals(grammar, tables))
    }

    /// The language of [`Self::tables`], with its lexer's settings and its words for syntax errors.
    pub fn language(&self, parser: ParserTables) -> Result<Language, InvalidGrammar> {
        Ok(Language::new(self.tables(parser)?)
            .with_lexer_settings(self.lexer_settings())
            .with_mistakes(self.mistakes())
            .with_base(self.base.as_deref()))
    }

    pub(crate) fn lexer_settings(&self) -> &[LexerSetting] {
        self.annotations.as_ref().map_or(&[], |annotations| &annotations.lexicon.settings)
    }

    pub(crate) fn shape(&self) -> Cow<'_, TreeShape> {
        match &self.annotations {
            Some(annotations) => Cow::Borrowed(&annotations.shape),
            None => Cow::Owned(TreeShape::of_parse_trees(&self.grammar)),
        }
    }

    pub(crate) fn written_meanings(&self) -> Option<&Written> {
        self.annotations.as_ref().map(|annotations| &annotations.meanings)
    }

    pub(crate) fn written_mistakes(&self) -> &[Mistake] {
        self.annotations.as_ref().map_or(&[], |annotations| &annotations.mistakes)
    }

    /// Whether it has a `means` or a `%prelude`.
    #[doc(hidden)]
    pub fn has_meanings(&self) -> bool {
        self.written_meanings().is_some_and(|written| !written.is_empty())
    }

    pub(crate) fn invalid(&self, diagnostics: Vec<Diagnostic>) -> InvalidGrammar {
        InvalidGrammar::new(self.sources.clone(), diagnostics)
    }

    pub(crate) fn description(&self, symbol: Symbol) -> Option<tables::Text> {
        Some(self.annotations.as_ref()?.descriptions.of(symbol)?.to_owned().into())
    }

    fn terminal(&self, id: TerminalId, lexicon: &Lexicon) -> tables::Terminal {
        let terminal = self.grammar.terminal(id);
        let name = terminal.literal.as_ref().filter(|_| is_quoted(&terminal.name)).unwrap_or(&terminal.name);
        // A scanner may return `'&'` for `and`.
        let literal =
            |sample: &String| terminal.literal.as_ref().filter(|it| it.to_lowercase() == sample.to_lowercase());
        let sample = lexicon.samples.get(&id).map(|sample| literal(sample).unwrap_or(sample));
        tables::Terminal {
            name: name.clone().into(),
            description: self.description(Symbol::Terminal(id)),
            sample: sample.cloned().unwrap_or_default().into(),
            is_literal: sample.is_some() && (terminal.literal.is_some() || self.annotations.is_none()),
        }
    }
}

fn kind(kind: &Kind) -> tables::Kind {
    let field = |Field { name, holds, .. }: &Field| {
        let shape = match (holds.lists, &holds.element) {
            (1.., _) => FieldShape::List,
            (_, Element::Token) => FieldShape::Token,
            _ => FieldShape::Node,
        };
        tables::Field { name: name.clone().into(), shape }
    };
    tables::Kind { name: kind.name.clone().into(), fields: kind.fields.iter().map(field).collect() }
}

/// Puts diagnostics in order, without the warnings about a base: its user did not write it, and an extension may well
/// leave part of it unused.
pub(crate) fn worth_showing(mut diagnostics: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let is_of_scanner = |code| [codes::SCANNER_ASSUMED, codes::SCANNER_RULE_HIDDEN].contains(&code);
    diagnostics.retain(|it| it.is_error() || it.location.file == FileId::FIRST || is_of_scanner(it.code));
    sort_by_key(&mut diagnostics, |diagnostic| diagnostic.location);
    diagnostics.dedup();
    diagnostics
}

impl InvalidGrammar {
    pub(super) fn new(sources: Vec<Source>, diagnostics: Vec<Diagnostic>) -> Self {
        Self { sources, diagnostics: worth_showing(diagnostics) }
    }

    /// The files that the diagnostics point into, by [`FileId`].
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// At least one error, and any warnings, in the order of their places.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

impl fmt::Display for InvalidGrammar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show = |diagnostic| render(diagnostic, &self.sources, Format::Human, Color::Off);
        formatter.write_str(self.diagnostics.iter().map(show).collect::<String>().trim_end())
    }
}

/// As [`fmt::Display`], because this is what `unwrap` and a failing `main` print.
impl fmt::Debug for InvalidGrammar {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "the grammar has errors\n{self}")
    }
}
