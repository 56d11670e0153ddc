//! The parsing table, LL or LR, in one shape. `assets/table.js` draws it.

use std::collections::BTreeMap;

use rightmost_diagnostics::clipped;
use rightmost_parsergen::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use rightmost_parsergen::ll::{self, Lookahead, RowId};
use rightmost_parsergen::lr::{self, Action, StateId};
use rightmost_parsergen::trace;
use serde_json::{Value, json};

use super::links::{Position, Target};
use super::pool::Pool;
use crate::grammar_views::LrTableView;
use crate::grammar_views::spelling::{number, short_action};

const MAX_SPELT: usize = 30;

pub(super) enum Grid<'a> {
    Lr { grammar: &'a Grammar, table: &'a lr::Table, columns: Vec<Symbol> },
    Ll { table: &'a ll::Table, columns: Vec<Lookahead> },
}

/// What a cell holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
    Goto(StateId),
    Shift(StateId),
    Reduce(ProductionId),
    Predict(ProductionId),
    Accept,
    Error,
}

#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Entry {
    contents: Vec<Content>,
    /// What precedence removed.
    overruled: Vec<Content>,
    explained_by: Option<Target>,
}

impl<'a> Grid<'a> {
    pub(super) fn lr(grammar: &'a Grammar, table: &'a lr::Table) -> Self {
        Grid::Lr { grammar, table, columns: LrTableView::new(grammar, table).columns }
    }

    pub(super) fn ll(table: &'a ll::Table) -> Self {
        Grid::Ll { table, columns: table.columns() }
    }

    /// The grammar that the cells speak of.
    pub(super) fn grammar(&self) -> &'a Grammar {
        match self {
            Grid::Lr { grammar, .. } => grammar,
            Grid::Ll { table, .. } => table.grammar(),
        }
    }

    /// A cell's row, and its column if the table has one for it.
    pub(super) fn locate(&self, cell: trace::Cell) -> Option<(usize, Option<usize>)> {
        match (self, cell) {
            (Grid::Lr { columns, .. }, trace::Cell::Lr(state, terminal)) => {
                Some((state.index(), columns.iter().position(|&column| column == Symbol::Terminal(terminal))))
            }
            (Grid::Ll { columns, .. }, trace::Cell::Ll(row, lookahead)) => {
                Some((row.index(), columns.iter().position(|&column| column == lookahead)))
            }
            _ => None,
        }
    }

    pub(super) fn row_name(&self, row: usize) -> String {
        match self {
            Grid::Lr { .. } => row.to_string(),
            Grid::Ll { table, .. } => self.grammar().nonterminal(table.row(RowId::new(row)).nonterminal()).name.clone(),
        }
    }

    pub(super) fn column_name(&self, column: usize) -> String {
        match self {
            Grid::Lr { grammar, columns, .. } => grammar.name(columns[column]).to_owned(),
            Grid::Ll { table, columns } => columns[column].show(table.grammar()),
        }
    }

    /// `explained` gives the conflict that each cell belongs to.
    pub(super) fn data(&self, explained: &BTreeMap<Position, Target>) -> Value {
        let (kind, corner, row_count, column_count, first_goto) = match self {
            Grid::Lr { table, columns, .. } => {
                let first_goto = columns.iter().position(|column| matches!(column, Symbol::Nonterminal(_)));
                ("lr", "State", table.automaton().state_ids().len(), columns.len(), first_goto)
            }
            Grid::Ll { table, columns } => ("ll", "", table.row_ids().len(), columns.len(), None),
        };
        let (mut entries, mut column_sets) = (Pool::new(), Pool::new());
        let row_data = |row| {
            let mut columns_by_entry = BTreeMap::<usize, Vec<usize>>::new();
            for position in (0..column_count).map(|column| Position { row, column }) {
                if let Some(entry) = self.entry(position) {
                    let entry = entries.add(Entry { explained_by: explained.get(&position).copied(), ..entry });
                    columns_by_entry.entry(entry).or_default().push(position.column);
                }
            }
            let pairs: Value =
                columns_by_entry.into_iter().flat_map(|(entry, columns)| [entry, column_sets.add(columns)]).collect();
            json!([self.row_name(row), self.row_target(row).to_string(), pairs])
        };
        let rows: Value = (0..row_count).map(row_data).collect();
        json!({
            "kind": kind,
            "corner": corner,
            "columns": (0..column_count).map(|column| self.column_name(column)).collect::<Value>(),
            "firstGoto": first_goto,
            "entries": entries.into_values().map(|entry| self.entry_data(&entry)).collect::<Value>(),
            "columnSets": column_sets.into_values().collect::<Value>(),
            "rows": rows,
        })
    }

    fn row_target(&self, row: usize) -> Target {
        match self {
            Grid::Lr { .. } => Target::State(StateId::new(row)),
            Grid::Ll { table, .. } => Target::Sets(table.row(RowId::new(row)).nonterminal()),
        }
    }

    fn entry(&self, Position { row, column }: Position) -> Option<Entry> {
        match self {
            Grid::Lr { table, columns, .. } => match columns[column] {
                Symbol::Terminal(terminal) => action_entry(table, StateId::new(row), terminal),
                Symbol::Nonterminal(nonterminal) => goto_entry(table, StateId::new(row), nonterminal),
            },
            Grid::Ll { table, columns } => {
                let cell = table.row(RowId::new(row)).cell(columns[column]);
                let contents = cell.iter().map(|entry| Content::Predict(entry.production)).collect();
                (!cell.is_empty()).then_some(Entry { contents, ..Entry::default() })
            }
        }
    }

    fn entry_data(&self, entry: &Entry) -> Value {
        let words = |contents: &[Content]| {
            contents.iter().map(|&content| self.words(content)).collect::<Vec<_>>().join(", or ")
        };
        let (mark, note) = match entry {
            Entry { contents, .. } if contents.len() > 1 => ("conflict", format!("conflict: {}", words(contents))),
            Entry { contents, overruled, .. } if overruled.is_empty() => ("", words(contents)),
            Entry { contents, overruled, .. } => {
                ("settled", format!("{}; precedence rules out {}", words(contents), words(overruled)))
            }
        };
        let links = entry.contents.iter().map(|&content| self.link(content));
        let links = links.chain(entry.explained_by.map(|conflict| ("!".to_owned(), Some(conflict))));
        let links: Value = links.map(|(text, target)| json!([text, target.map(|target| target.to_string())])).collect();
        json!({ "links": links, "mark": mark, "note": note })
    }

    fn link(&self, content: Content) -> (String, Option<Target>) {
        match content {
            Content::Goto(state) => (state.index().to_string(), Some(Target::State(state))),
            Content::Shift(state) => (short_action(Action::Shift(state)), Some(Target::State(state))),
            Content::Reduce(id) => (short_action(Action::Reduce(id)), Some(Target::Production(id))),
            Content::Predict(id) => {
                (clipped(&self.grammar().show_production(id), MAX_SPELT), Some(Target::Production(id)))
            }
            Content::Accept => (short_action(Action::Accept), None),
            Content::Error => (short_action(Action::Error), None),
        }
    }

    fn words(&self, content: Content) -> String {
        match content {
            Content::Goto(state) => format!("go to state {}", state.index()),
            Content::Shift(state) => format!("shift to state {}", state.index()),
            Content::Reduce(id) => format!("reduce {}", self.grammar().show_production(id)),
            Content::Predict(id) => format!("predict {}. {}", number(id), self.grammar().show_production(id)),
            Content::Accept => "accept".to_owned(),
            Content::Error => "error".to_owned(),
        }
    }
}

fn action_entry(table: &lr::Table, state: StateId, terminal: TerminalId) -> Option<Entry> {
    let action = table.action(state, terminal);
    let Some(contest) = table.contest(state, terminal) else {
        return (action != Action::Error).then(|| Entry { contents: vec![content_of(action)], ..Entry::default() });
    };
    let kept = if contest.is_conflict() { &contest.remaining[..] } else { &[action] };
    let overruled = contest.candidates.iter().filter(|candidate| !kept.contains(candidate));
    let [contents, overruled] =
        [kept.to_vec(), overruled.copied().collect()].map(|all| all.into_iter().map(content_of).collect());
    Some(Entry { contents, overruled, explained_by: None })
}

fn goto_entry(table: &lr::Table, state: StateId, nonterminal: NonterminalId) -> Option<Entry> {
    Some(Entry { contents: vec![Content::Goto(table.goto(state, nonterminal)?)], ..Entry::default() })
}

fn content_of(action: Action) -> Content {
    match action {
        Action::Shift(state) => Content::Shift(state),
        Action::Reduce(production) => Content::Reduce(production),
        Action::Accept => Content::Accept,
        Action::Error => Content::Error,
    }
}
