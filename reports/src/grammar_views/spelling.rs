//! How all the views number productions and spell symbols and actions.

use rightmost_diagnostics::counted;
use rightmost_parsergen::grammar::{Grammar, ProductionId, Symbol, TerminalId};
use rightmost_parsergen::lr::{self, Action, Contest};
use serde_json::{Value, json};

use crate::document::Highlight;

/// A table with more cells than this is given as a list of those that are not empty.
pub(super) const MAX_GRID_CELLS: usize = 1_000_000;

/// Productions count from 1, as in textbooks, where 0 is `S' → S`.
pub(crate) fn number(production: ProductionId) -> usize {
    production.index() + 1
}

/// In the grammar's order, but with `$` last.
pub(crate) fn terminal_names(grammar: &Grammar, terminals: impl IntoIterator<Item = TerminalId>) -> Vec<&str> {
    let mut terminals: Vec<_> = terminals.into_iter().collect();
    terminals.sort_by_key(|&terminal| (terminal == TerminalId::END, terminal));
    terminals.into_iter().map(|terminal| terminal_name(grammar, terminal)).collect()
}

pub(super) fn terminal_name(grammar: &Grammar, terminal: TerminalId) -> &str {
    &grammar.terminal(terminal).name
}

pub(super) fn numbered_productions(grammar: &Grammar) -> Vec<String> {
    let width = grammar.production_ids().len().to_string().len();
    grammar.production_ids().map(|id| format!("{:>width$}. {}", number(id), grammar.show_production(id))).collect()
}

pub(super) fn productions_json(grammar: &Grammar) -> Value {
    let describe = |id| {
        let production = grammar.production(id);
        let body: Value = production.body.iter().map(|&symbol| grammar.name(symbol)).collect();
        json!({ "number": number(id), "head": grammar.name(Symbol::Nonterminal(production.head)), "body": body })
    };
    grammar.production_ids().map(describe).collect()
}

/// `s4`, `r2` or `acc`.
pub(crate) fn short_action(action: Action) -> String {
    match action {
        Action::Shift(state) => format!("s{}", state.index()),
        Action::Reduce(production) => format!("r{}", number(production)),
        Action::Accept => "acc".to_owned(),
        Action::Error => "err".to_owned(),
    }
}

pub(crate) fn highlight(contest: &Contest) -> Highlight {
    if contest.is_conflict() { Highlight::Conflict } else { Highlight::Settled }
}

pub(super) fn contest_json(grammar: &Grammar, contest: &Contest) -> Value {
    let actions = |actions: &[Action]| actions.iter().map(|&action| short_action(action)).collect::<Value>();
    json!({
        "terminal": terminal_name(grammar, contest.terminal),
        "candidates": actions(&contest.candidates),
        "remaining": actions(&contest.remaining),
        "chosen": short_action(contest.chosen()),
        "conflict": contest.is_conflict(),
    })
}

/// `LALR(1): 7 states, 4 shift/reduce conflicts.`
pub(crate) fn summary(table: &lr::Table) -> String {
    let counts = table.counts();
    let kinds = [(counts.shift_reduce, "shift/reduce conflict"), (counts.reduce_reduce, "reduce/reduce conflict")];
    let found: Vec<_> =
        kinds.into_iter().filter(|&(count, _)| count > 0).map(|(count, noun)| counted(count, noun)).collect();
    let conflicts = if found.is_empty() { counted(0, "conflict") } else { found.join(", ") };
    format!("{}: {}, {conflicts}.", table.automaton().method(), counted(counts.states, "state"))
}
