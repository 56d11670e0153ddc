//! The LL(k) table.

use rightmost_diagnostics::counted;
use rightmost_parsergen::grammar::Symbol;
use rightmost_parsergen::ll::{self, Entry, Lookahead, Row};
use serde_json::{Map, Value, json};

use super::spelling::{MAX_GRID_CELLS, number, numbered_productions, productions_json};
use super::view::GrammarView;
use crate::document::{Cell, Document, Highlight, Table};

/// Cells spell their productions out, as textbooks do, while the table stays about this narrow. Then numbers take over.
const MAX_SPELT_WIDTH: usize = 120;

/// An LL table, with its conflicts marked.
#[derive(Clone, Debug)]
pub struct LlTableView<'a> {
    table: &'a ll::Table,
    columns: Vec<Lookahead>,
}

#[derive(Clone, Copy)]
enum Style {
    Spelt,
    Numbered,
}

impl<'a> LlTableView<'a> {
    /// The view of a table.
    pub fn new(table: &'a ll::Table) -> Self {
        Self { table, columns: table.columns() }
    }

    fn rows(&self) -> impl Iterator<Item = &'a Row> {
        self.table.row_ids().map(|id| self.table.row(id))
    }

    fn nonterminal(&self, row: &Row) -> &'a str {
        self.table.grammar().name(Symbol::Nonterminal(row.nonterminal()))
    }

    fn context(&self, row: &Row) -> Option<Vec<String>> {
        row.context().map(|context| context.iter().map(|string| string.show(self.table.grammar())).collect())
    }

    fn row_name(&self, row: &Row) -> String {
        match self.context(row) {
            Some(context) => format!("{} before {}", self.nonterminal(row), context.join(" | ")),
            None => self.nonterminal(row).to_owned(),
        }
    }

    fn text(&self, entries: &[Entry], style: Style) -> String {
        let (texts, gap): (Vec<_>, _) = match style {
            Style::Spelt => {
                (entries.iter().map(|it| self.table.grammar().show_production(it.production)).collect(), " ; ")
            }
            Style::Numbered => (entries.iter().map(|it| number(it.production).to_string()).collect(), "/"),
        };
        texts.join(gap)
    }

    fn cell(&self, entries: &[Entry], style: Style) -> Cell {
        let text = self.text(entries, style);
        if entries.len() > 1 { Cell::highlighted(text, Highlight::Conflict) } else { text.into() }
    }

    fn grid(&self, style: Style) -> Table {
        let grammar = self.table.grammar();
        if self.table.row_ids().len() * self.columns.len() > MAX_GRID_CELLS {
            let mut list = Table::new(["Nonterminal", "Lookahead", "Entry"]);
            for (row, cell) in self.rows().flat_map(|row| row.cells().map(move |cell| (row, cell))) {
                list.row([self.row_name(row).into(), cell[0].lookahead.show(grammar).into(), self.cell(cell, style)]);
            }
            return list;
        }
        let mut table =
            Table::new(["Nonterminal".to_owned()].into_iter().chain(self.columns.iter().map(|it| it.show(grammar))));
        (1..=self.columns.len()).for_each(|column| _ = table.divide_before(column));
        for row in self.rows() {
            let cells = self.columns.iter().map(|&column| self.cell(row.cell(column), style));
            table.row([self.row_name(row).into()].into_iter().chain(cells));
        }
        table
    }

    fn style(&self) -> Style {
        let width = |&column: &Lookahead| {
            self.rows().map(|row| self.text(row.cell(column), Style::Spelt).chars().count() + 3).max()
        };
        let fits = |used: usize, width| Some(used + width).filter(|&used| used <= MAX_SPELT_WIDTH);
        if self.columns.iter().filter_map(width).try_fold(0, fits).is_some() { Style::Spelt } else { Style::Numbered }
    }
}

impl GrammarView for LlTableView<'_> {
    fn document(&self) -> Document {
        let mut document = Document::new();
        document.paragraph(format!("LL({}): {}.", self.table.k(), counted(self.table.conflict_count(), "conflict")));
        if self.rows().any(|row| row.context().is_some()) {
            document.paragraph(
                "The grammar is not strong LL(k), so a nonterminal has a row for each context that it stands in.",
            );
        }
        let style = self.style();
        if matches!(style, Style::Numbered) {
            document.lines(numbered_productions(self.table.grammar()));
        }
        document.table(self.grid(style));
        document
    }

    fn table(&self) -> Table {
        self.grid(Style::Spelt)
    }

    fn json(&self) -> Value {
        let grammar = self.table.grammar();
        let cell =
            |cell: &[Entry]| (cell[0].lookahead.show(grammar), cell.iter().map(|it| number(it.production)).collect());
        let row = |row: &Row| {
            let cells: Map<_, _> = row.cells().map(cell).collect();
            json!({ "nonterminal": self.nonterminal(row), "context": self.context(row), "cells": cells })
        };
        json!({
            "method": "ll1",
            "lookahead": self.table.k(),
            "conflicts": self.table.conflict_count(),
            "productions": productions_json(grammar),
            "rows": self.rows().map(row).collect::<Value>(),
        })
    }
}
