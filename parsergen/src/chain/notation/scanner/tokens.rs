//! The grammar's terminals, by what a scanner calls them.

use rustc_hash::FxHashMap;

use super::messages::names_an_error;
use crate::chain::grammar::{Grammar, Notation, TerminalId};
use crate::chain::notation::yacc::Declared;

pub(super) struct Tokens<'g> {
    pub(super) grammar: &'g Grammar,
    by_name: FxHashMap<&'g str, TerminalId>,
    declared: Declared<'g>,
    /// The terminals such as `'+'`, in order.
    pub(super) characters: Vec<(char, TerminalId)>,
}

impl<'g> Tokens<'g> {
    /// `text` is the grammar's.
    pub(super) fn new(grammar: &'g Grammar, text: &'g str) -> Self {
        let character = |id| {
            let terminal = grammar.terminal(id);
            let is_named = terminal.name.starts_with(|first: char| first.is_alphabetic() || first == '"');
            let mut characters = terminal.literal.as_ref().unwrap_or(&terminal.name).chars();
            Some((characters.next().filter(|_| !is_named && characters.next().is_none())?, id))
        };
        Self {
            grammar,
            declared: if grammar.notation() == Notation::Yacc { Declared::read(text) } else { Declared::default() },
            by_name: grammar.written_terminals().map(|id| (grammar.terminal(id).name.as_str(), id)).collect(),
            characters: grammar.written_terminals().filter_map(character).collect(),
        }
    }

    pub(super) fn named(&self, name: &str) -> Option<TerminalId> {
        self.by_name
            .get(name.strip_prefix(self.declared.token_prefix).unwrap_or(name))
            .or(self.by_name.get(name))
            .copied()
    }

    pub(super) fn is_end(&self, name: &str) -> bool {
        self.declared.ends.iter().any(|&end| name == end || name.strip_prefix(self.declared.token_prefix) == Some(end))
    }

    /// Whether it is a token such as `ERROR` that the grammar's rules never use.
    pub(super) fn is_only_an_error(&self, name: &str) -> bool {
        names_an_error(name) && self.named(name).is_some_and(|id| !self.grammar.uses(id))
    }

    pub(super) fn character(&self, character: char) -> Option<TerminalId> {
        self.characters.iter().find(|it| it.0 == character).map(|it| it.1)
    }

    pub(super) fn name(&self, id: TerminalId) -> &'g str {
        &self.grammar.terminal(id).name
    }
}
