//! A rewritten grammar.

use rightmost_parsergen::grammar::Symbol;
use rightmost_parsergen::rewrite::{Change, Rewritten};
use rightmost_parsergen::{Definition, convert, ll};
use serde_json::{Value, json};

use super::spelling::{number, productions_json};
use super::view::GrammarView;
use crate::document::{Document, Table};

/// A rewritten grammar. As text it loads again, with or without its steps.
#[derive(Clone, Debug)]
pub struct RewriteView<'a> {
    rewritten: &'a Rewritten,
    shown_changes: &'a [Change],
    with_lexer: Option<&'a Definition>,
}

impl<'a> RewriteView<'a> {
    /// The grammar alone.
    pub fn new(rewritten: &'a Rewritten) -> Self {
        Self { rewritten, shown_changes: &[], with_lexer: None }
    }

    /// It is written as a `.grammar` file, with the lexer of the grammar that was rewritten, if that has one.
    #[must_use]
    #[doc(hidden)]
    pub fn keeping_lexer(self, original: &'a Definition) -> Self {
        Self { with_lexer: original.has_lexer().then_some(original), ..self }
    }

    fn text(&self) -> String {
        self.with_lexer
            .map_or_else(|| self.rewritten.to_text(), |original| convert::with_lexer(original, self.rewritten))
    }

    /// The document begins with each step, as a comment.
    #[must_use]
    pub fn with_steps(self) -> Self {
        Self { shown_changes: self.rewritten.changes(), ..self }
    }
}

impl GrammarView for RewriteView<'_> {
    fn document(&self) -> Document {
        let (mut document, comment) = (Document::new(), if self.with_lexer.is_some() { "//" } else { "#" });
        for (index, Change { summary, rules, .. }) in self.shown_changes.iter().enumerate() {
            let rules = rules.iter().map(|rule| format!("{comment}      {rule}"));
            document.lines([format!("{comment} {}. {summary}", index + 1)].into_iter().chain(rules));
        }
        document.lines(self.text().lines());
        document
    }

    fn table(&self) -> Table {
        let grammar = self.rewritten.grammar();
        let mut table = Table::new(["Number", "Head", "Body"]);
        for (id, production) in grammar.production_ids().map(|id| (id, grammar.production(id))) {
            let head = grammar.name(Symbol::Nonterminal(production.head)).to_owned();
            table.row([number(id).to_string(), head, grammar.show_symbols(&production.body)]);
        }
        table
    }

    fn json(&self) -> Value {
        let changes = self.rewritten.changes().iter().map(|it| json!({ "summary": it.summary, "rules": it.rules }));
        json!({
            "text": self.text(),
            "ll1": ll::is_ll1(self.rewritten.grammar()),
            "productions": productions_json(self.rewritten.grammar()),
            "steps": changes.collect::<Value>(),
        })
    }
}
