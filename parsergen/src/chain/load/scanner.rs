//! Giving a yacc or textbook grammar the lexer of a flex or ocamllex file.
//!
//! The scanner is read as a `.grammar` file with no rules, whose tokens have the grammar's names, and is loaded as one.

use rightmost_diagnostics::{Diagnostic, Source, Span, quote};
use rightmost_runtime::tables::{AtEnd, Outcome};

use super::definition::{Definition, InvalidGrammar};
use super::lexicon::Lexicon;
use super::lower::{Annotations, lower};
use super::shape::TreeShape;
use super::spelling_lexer::is_quoted;
use crate::chain::grammar::{Symbol, TerminalId};
use crate::chain::notation::native::syntax::{LexerRule, Matcher, Role, Word};
use crate::chain::notation::scanner;
use crate::codes;

impl Definition {
    /// The grammar with the lexer of a flex or ocamllex file, which becomes its second source.
    ///
    /// # Errors
    /// If the file cannot be read as either, or the grammar has a lexer already.
    pub fn with_scanner(&self, source: Source) -> Result<Definition, InvalidGrammar> {
        if self.has_lexer() {
            let message = "this grammar has a lexer of its own, so it takes no scanner";
            return Err(self.invalid(vec![Diagnostic::new(codes::SCANNER_SYNTAX, Span::default(), message)]));
        }
        let (mut grammar, mut diagnostics, mut found) = (self.grammar().clone(), self.warnings().to_vec(), Vec::new());
        let read = scanner::read(&source, &grammar, self.sources()[0].text(), &mut diagnostics);
        let lowered = read.map_err(|error| found.push(error)).ok().and_then(|file| lower(vec![file], &mut found));
        // Its other warnings speak of a notation that the user has not written.
        diagnostics.extend(found.into_iter().filter(Diagnostic::is_error));
        let sources = [self.sources(), &[source]].concat();
        let Some((tokens, mut annotations)) = lowered else { return Err(InvalidGrammar::new(sources, diagnostics)) };

        let named = |name: &str| grammar.terminal_ids().skip(1).find(|&id| grammar.terminal(id).name == name);
        let ids: Vec<_> =
            tokens.terminal_ids().map(|id| named(&tokens.terminal(id).name).unwrap_or(TerminalId::END)).collect();
        renumber(&mut annotations.lexicon, &ids);
        for (token, &id) in tokens.terminal_ids().map(|id| tokens.terminal(id)).zip(&ids).skip(1) {
            let own = grammar.terminal(id).clone();
            // An alias such as `%token NUMBER "number"` is words for errors, and not the token's text.
            let mut words = own.literal.filter(|_| token.literal.is_none());
            // Of `.)` and `]`, errors and fixes name the character that the grammar has.
            if is_quoted(&own.name) {
                let text = words.filter(|text| is_one_of_several(text, &own.name, &annotations.declarations.rules));
                words = text.as_deref().map(quote);
                annotations.lexicon.samples.extend(text.map(|text| (id, text)));
            }
            if let Some(alias) = words {
                let declares = |rule: &&mut LexerRule| rule.name.as_ref().is_some_and(|name| name.text == own.name);
                if let Some(rule) = annotations.declarations.rules.iter_mut().find(declares) {
                    rule.role = Role::Token { description: Some(Word { text: alias.clone(), location: own.location }) };
                }
                annotations.descriptions.set(Symbol::Terminal(id), alias);
            }
            if !is_quoted(&own.name) {
                grammar.set_literal(id, token.literal.clone());
            }
        }
        let annotations = Annotations { shape: TreeShape::of_parse_trees(&grammar), ..annotations };
        Ok(Definition::new(grammar, Some(annotations), sources, diagnostics))
    }
}

/// Whether a later rule of a token matches just `text`.
fn is_one_of_several(text: &str, token: &str, rules: &[LexerRule]) -> bool {
    rules.iter().any(|rule| match (&rule.role, &rule.matcher) {
        (Role::Also(name), Some(Matcher::Pattern(pattern))) => {
            name.to_string() == token && pattern.text.strip_prefix('\\').unwrap_or(&pattern.text) == text
        }
        _ => false,
    })
}

/// `ids` has the grammar's terminal for each of the scanner's.
fn renumber(lexicon: &mut Lexicon, ids: &[TerminalId]) {
    lexicon.samples = lexicon.samples.drain().map(|(id, sample)| (ids[id.index()], sample)).collect();
    for mode in lexicon.tables.modes.to_mut() {
        let in_rules = mode.rules.to_mut().iter_mut().filter_map(|rule| match &mut rule.outcome {
            Outcome::Token(terminal) => Some(terminal),
            Outcome::Error(error) => error.stands_for.as_mut(),
            Outcome::Skip(_) => None,
        });
        let at_end = if let AtEnd::Token(terminal) = &mut mode.at_end { Some(terminal) } else { None };
        in_rules.chain(at_end).for_each(|terminal| *terminal = ids[terminal.index()]);
    }
}
