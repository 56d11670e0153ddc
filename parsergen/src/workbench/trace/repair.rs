//! The tokens that a parser is to read in place of an input with errors.

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::tables::{self, Build, LexerTables, Tables};
use rightmost_runtime::{Language, LexError, Token};
use rustc_hash::FxHashMap;

use super::input::Input;
use super::model::is_stray;
use crate::chain::grammar::Grammar;
use crate::chain::load::without_special_terminals;
use crate::chain::lr::Table;

pub(super) struct Repair {
    pub(super) tokens: Vec<Token>,
    /// The errors that it mends.
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Repair {
    /// Mends the lexical errors alone, which takes no parser.
    pub(super) fn lexical(input: &Input) -> Self {
        Self { tokens: input.mended.clone(), diagnostics: input.errors.clone() }
    }

    /// Makes a sentence of the input, as any other parse would.
    pub(super) fn whole(grammar: &Grammar, table: &Table, input: &Input) -> Self {
        let language = Language::new(without_special_terminals(grammar, runtime_tables(grammar, table, input)))
            .with_lexer_settings(&input.settings)
            .with_mistakes(input.mistakes.clone());
        if input.tables.is_some() {
            let repaired = language.parser().repair(&input.text, language.lex(&input.text));
            return Self { tokens: repaired.tokens, diagnostics: repaired.diagnostics };
        }
        let item = |&token: &Token| if is_stray(token) { Err(LexError::unexpected(token.span)) } else { Ok(token) };
        let mut repaired = language.parser().repair(&input.text, input.tokens.iter().map(item));
        // The runtime would speak of characters, but this input is written in terminals.
        for diagnostic in &mut repaired.diagnostics {
            let start = diagnostic.location.span.start;
            if let Some(own) = input.errors.iter().find(|own| own.location.span.start == start) {
                diagnostic.clone_from(own);
            }
        }
        Self { tokens: repaired.tokens, diagnostics: repaired.diagnostics }
    }
}

/// Tables that build no tree. The grammar may be a rewritten one, so only its words come from the input's tables.
pub(super) fn runtime_tables(grammar: &Grammar, table: &Table, input: &Input) -> Tables {
    let terminal = |id| {
        let terminal = grammar.terminal(id);
        let text = terminal.literal.clone().unwrap_or_else(|| terminal.name.clone());
        tables::Terminal { name: text.clone().into(), description: None, sample: text.into(), is_literal: true }
    };
    let known = input.tables.iter().flat_map(|tables| tables.nonterminals.iter());
    let descriptions: FxHashMap<_, _> = known.filter_map(|it| Some((&*it.name, it.description.clone()?))).collect();
    let nonterminal = |id| {
        let name = &grammar.nonterminal(id).name;
        tables::Nonterminal { name: name.clone().into(), description: descriptions.get(name.as_str()).cloned() }
    };
    let production = |id| {
        let production = grammar.production(id);
        tables::Production { head: production.head, body: production.body.clone().into(), build: Build::Nothing }
    };
    let (terminals, lexer) = match &input.tables {
        Some(tables) => (tables.terminals.clone(), tables.lexer.clone()),
        None => (grammar.terminal_ids().map(terminal).collect(), LexerTables::default()),
    };
    Tables {
        terminals,
        nonterminals: grammar.nonterminal_ids().map(nonterminal).collect(),
        productions: grammar.production_ids().map(production).collect(),
        kinds: Vec::new().into(),
        lexer,
        parser: table.to_tables(),
    }
}
