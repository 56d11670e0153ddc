//! Explaining the conflicts of an LR table.

use rightmost_diagnostics::Diagnostic;

use crate::codes;
use crate::grammar::Grammar;
use crate::lr::Table;

/// All that there is to say about a table. There is an error among it just when [`Table::is_usable`] is false.
pub fn explain(grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    if table.is_usable(grammar) {
        return diagnostics;
    }
    for conflict in table.conflicts() {
        let Some(production) = conflict.reductions().next() else { continue };
        let code = if conflict.can_shift() { codes::SHIFT_REDUCE } else { codes::REDUCE_REDUCE };
        let (terminal, shown) = (&grammar.terminal(conflict.terminal).name, grammar.show_production(production));
        let message = format!("conflict on `{terminal}` in state {} with `{shown}`", conflict.state.index());
        diagnostics.push(Diagnostic::new(code, grammar.production(production).location, message));
    }
    if let Some(cell) = table.endless_cells().first() {
        let location = grammar.production(cell.production).location;
        diagnostics.push(Diagnostic::new(codes::ENDLESS_REDUCTION, location, "the parser would reduce for ever"));
    }
    if let Some(location) = grammar.expected_conflicts().location {
        diagnostics.push(Diagnostic::new(codes::WRONG_EXPECT, location, "the conflicts are not those expected"));
    }
    diagnostics
}
