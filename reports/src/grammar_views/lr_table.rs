//! The ACTION and GOTO tables.

use rightmost_parsergen::grammar::{Grammar, Symbol, TerminalId};
use rightmost_parsergen::lr::{self, Action, StateId};
use serde_json::{Map, Value, json};

use super::spelling::{
    MAX_GRID_CELLS, contest_json, highlight, numbered_productions, productions_json, short_action, summary,
};
use super::view::GrammarView;
use crate::document::{Align, Cell, Document, Table};

/// An LR table, with its conflicts and the cells that precedence settles marked.
#[derive(Clone, Debug)]
pub struct LrTableView<'a> {
    grammar: &'a Grammar,
    table: &'a lr::Table,
    /// The terminals of the bodies, `$`, and the nonterminals.
    pub(crate) columns: Vec<Symbol>,
}

impl<'a> LrTableView<'a> {
    /// The view of a table that was built from `grammar`.
    pub fn new(grammar: &'a Grammar, table: &'a lr::Table) -> Self {
        let bodies = grammar.production_ids().flat_map(|id| &grammar.production(id).body);
        let mut columns: Vec<_> = bodies.copied().filter(|symbol| matches!(symbol, Symbol::Terminal(_))).collect();
        columns.sort_unstable();
        columns.dedup();
        columns.push(Symbol::Terminal(TerminalId::END));
        columns.extend(grammar.nonterminal_ids().map(Symbol::Nonterminal));
        Self { grammar, table, columns }
    }

    fn cell(&self, state: StateId, column: Symbol) -> Option<Cell> {
        let terminal = match column {
            Symbol::Terminal(terminal) => terminal,
            Symbol::Nonterminal(id) => {
                return self.table.goto(state, id).map(|target| target.index().to_string().into());
            }
        };
        match (self.table.contest(state, terminal), self.table.action(state, terminal)) {
            (Some(contest), _) if contest.is_conflict() => {
                let actions: Vec<_> = contest.remaining.iter().map(|&action| short_action(action)).collect();
                Some(Cell::highlighted(actions.join("/"), highlight(contest)))
            }
            (Some(contest), action) => Some(Cell::highlighted(short_action(action), highlight(contest))),
            (None, Action::Error) => None,
            (None, action) => Some(short_action(action).into()),
        }
    }

    fn list(&self) -> Table {
        let mut list = Table::new(["State", "Symbol", "Entry"]);
        list.align(0, Align::Right);
        for state in self.table.automaton().state_ids() {
            for (column, cell) in self.columns.iter().filter_map(|&column| Some((column, self.cell(state, column)?))) {
                list.row([state.index().to_string().into(), self.grammar.name(column).into(), cell]);
            }
        }
        list
    }

    fn row_json(&self, state: StateId) -> Value {
        let (mut actions, mut gotos, mut contested) = (Map::new(), Map::new(), Vec::new());
        for &column in &self.columns {
            let name = || self.grammar.name(column).to_owned();
            match column {
                Symbol::Terminal(terminal) => {
                    let action = Some(self.table.action(state, terminal)).filter(|&action| action != Action::Error);
                    actions.extend(action.map(|action| (name(), short_action(action).into())));
                    contested.extend(self.table.contest(state, terminal).map(|it| contest_json(self.grammar, it)));
                }
                Symbol::Nonterminal(id) => {
                    gotos.extend(self.table.goto(state, id).map(|to| (name(), to.index().into())))
                }
            }
        }
        json!({ "state": state.index(), "action": actions, "goto": gotos, "contested": contested })
    }
}

impl GrammarView for LrTableView<'_> {
    fn document(&self) -> Document {
        let mut document = Document::new();
        document.paragraph(summary(self.table)).lines(numbered_productions(self.grammar)).table(self.table());
        document
    }

    fn table(&self) -> Table {
        let states = self.table.automaton().state_ids();
        if states.len() * self.columns.len() > MAX_GRID_CELLS {
            return self.list();
        }
        let mut table = Table::new(["State"].into_iter().chain(self.columns.iter().map(|&it| self.grammar.name(it))));
        let first_goto = 1 + self.columns.len() - self.grammar.nonterminal_ids().len();
        table.align(0, Align::Right).divide_before(1).divide_before(first_goto);
        for state in states {
            let cells = self.columns.iter().map(|&column| self.cell(state, column).unwrap_or_default());
            table.row([state.index().to_string().into()].into_iter().chain(cells));
        }
        table
    }

    fn json(&self) -> Value {
        let counts = self.table.counts();
        json!({
            "method": self.table.automaton().method().key(),
            "states": counts.states,
            "shift_reduce": counts.shift_reduce,
            "reduce_reduce": counts.reduce_reduce,
            "productions": productions_json(self.grammar),
            "rows": self.table.automaton().state_ids().map(|state| self.row_json(state)).collect::<Value>(),
        })
    }
}
