//! Nullable, FIRST and FOLLOW.

use rightmost_diagnostics::Diagnostic;
use rightmost_parsergen::grammar::{Grammar, TerminalId};
use rightmost_parsergen::ll::{Lookahead, SetsK};
use rightmost_parsergen::sets::{Sets, TerminalSet};
use serde_json::{Map, Value, json};

use super::spelling::terminal_names;
use super::view::GrammarView;
use crate::document::{Document, Table};

/// Nullable, FIRST and FOLLOW for each nonterminal.
#[derive(Clone, Debug)]
pub struct SetsView {
    k: usize,
    rows: Vec<Row>,
}

#[derive(Clone, Debug)]
struct Row {
    name: String,
    is_nullable: bool,
    /// Without ε.
    first: Vec<String>,
    follow: Vec<String>,
}

impl SetsView {
    /// The usual sets, of single terminals.
    pub fn new(grammar: &Grammar) -> Self {
        let sets = Sets::new(grammar);
        let names = |set: &TerminalSet| terminal_names(grammar, set.iter()).into_iter().map(str::to_owned).collect();
        let row = |id| Row {
            name: grammar.nonterminal(id).name.clone(),
            is_nullable: sets.is_nullable(id),
            first: names(sets.first(id)),
            follow: names(sets.follow(id)),
        };
        Self { k: 1, rows: grammar.nonterminal_ids().map(row).collect() }
    }

    /// The sets of strings of up to `k` terminals.
    ///
    /// # Errors
    /// As [`SetsK::new`].
    pub fn with_lookahead(grammar: &Grammar, k: usize) -> Result<Self, Diagnostic> {
        let mut view = Self { k, ..Self::new(grammar) };
        if k != 1 {
            let sets = SetsK::new(grammar, k)?;
            for (id, row) in grammar.nonterminal_ids().zip(&mut view.rows) {
                row.first = strings(grammar, sets.first(id));
                row.follow = strings(grammar, sets.follow(id));
            }
        }
        Ok(view)
    }
}

fn strings<'s>(grammar: &Grammar, set: impl IntoIterator<Item = &'s Lookahead>) -> Vec<String> {
    let mut strings: Vec<_> = set.into_iter().filter(|string| !string.terminals().is_empty()).collect();
    strings.sort_by_key(|string| string.terminals() == [TerminalId::END]);
    strings.into_iter().map(|string| string.show(grammar)).collect()
}

impl GrammarView for SetsView {
    fn document(&self) -> Document {
        let mut document = Document::new();
        document.table(self.table());
        document
    }

    fn table(&self) -> Table {
        // A comma is too often a terminal to stand between them.
        let (suffix, gap) = if self.k == 1 { (String::new(), " ") } else { (format!("({})", self.k), " | ") };
        let mut table = Table::new(["Nonterminal", "Nullable", &format!("FIRST{suffix}"), &format!("FOLLOW{suffix}")]);
        for Row { name, is_nullable, first, follow } in &self.rows {
            let first: Vec<_> = first.iter().map(String::as_str).chain(is_nullable.then_some("ε")).collect();
            table.row([name.as_str(), if *is_nullable { "yes" } else { "no" }, &first.join(gap), &follow.join(gap)]);
        }
        table
    }

    fn json(&self) -> Value {
        let by_name = |set: fn(&Row) -> &Vec<String>| -> Map<_, _> {
            self.rows.iter().map(|row| (row.name.clone(), json!(set(row)))).collect()
        };
        let nullable: Value = self.rows.iter().filter(|row| row.is_nullable).map(|row| row.name.as_str()).collect();
        json!({ "nullable": nullable, "first": by_name(|row| &row.first), "follow": by_name(|row| &row.follow) })
    }
}
