//! From a table to its problems and their diagnostics.

use rightmost_diagnostics::{Diagnostic, counted};

use super::cures::Curer;
use super::example::{self, Example};
use super::group::{self, Group, distinct};
use super::stronger::Stronger;
use super::subject::Subject;
use super::wording::Wording;
use super::{declarations, diagnosis};
use crate::chain::grammar::{Grammar, TerminalId};
use crate::chain::load::Definition;
use crate::chain::lr::{StateId, Table};

/// The most problems that are worked out for one table.
pub(crate) const MAX_PROBLEMS: usize = 100;
/// The most steps that the searches for ambiguous sentences take, for one table. A step tries one way to grow a tree.
pub(crate) const MAX_SEARCH_STEPS: usize = 3_000_000;
/// One search may take this fraction of the steps.
const SHARES: usize = 20;

/// Conflicts with one cause.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// The cells of the table that they are in, in order.
    pub cells: Vec<(StateId, TerminalId)>,
    /// One of them, made concrete.
    pub example: Example,
    /// What to change, best first; nothing if no cure was found. One may have several lines, of which the indented ones
    /// are for the grammar file.
    pub cures: Vec<String>,
    /// All of this in words, on the rules' own lines.
    pub diagnostic: Diagnostic,
}

/// All that there is to say about a table: the conflicts that the grammar does not expect, and faults in its `%expect`
/// and precedence lines. There is an error among them just when [`Table::is_usable`] is false.
pub fn explain(grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    diagnostics(grammar, None, table)
}

/// As [`explain`], for a table of the definition's grammar. A cure that can be made in its file is a fix, with edits.
pub fn explain_with_fixes(definition: &Definition, table: &Table) -> Vec<Diagnostic> {
    diagnostics(definition.grammar(), Some(definition), table)
}

fn diagnostics(grammar: &Grammar, definition: Option<&Definition>, table: &Table) -> Vec<Diagnostic> {
    let (found, expected) = (table.counts(), grammar.expected_conflicts());
    let has_extra_shifts = found.shift_reduce > expected.shift_reduce;
    let has_extra_reductions = found.reduce_reduce > expected.reduce_reduce;
    let mut diagnostics = declarations::unused_precedence(grammar, table);
    if has_extra_shifts || has_extra_reductions {
        let is_wanted = |group: &Group| if group.is_shift_reduce() { has_extra_shifts } else { has_extra_reductions };
        let (problems, left_out) = problems(grammar, definition, table, MAX_SEARCH_STEPS, &is_wanted);
        diagnostics.extend(problems.into_iter().map(|problem| problem.diagnostic));
        if let Some(last) = diagnostics.last_mut().filter(|_| left_out > 0) {
            let more = counted(left_out, "more conflict");
            last.notes.push(format!(
                "the limit of {MAX_PROBLEMS} problems leaves out {more}: `grammar table` marks them all"
            ));
        }
    }
    diagnostics.extend(declarations::wrong_expectation(grammar, table));
    diagnostics.extend(declarations::endless_reduction(grammar, table));
    diagnostics
}

/// The first 100 problems of a table, whether or not `%expect` allows them.
pub fn analyse(grammar: &Grammar, table: &Table) -> Vec<Problem> {
    analyse_within(grammar, table, MAX_SEARCH_STEPS)
}

/// As [`analyse`], with your own limit on the steps of the search for ambiguities. Even with 0, each problem has an example.
pub fn analyse_within(grammar: &Grammar, table: &Table, max_search_steps: usize) -> Vec<Problem> {
    if table.conflicts().next().is_none() {
        return Vec::new();
    }
    problems(grammar, None, table, max_search_steps, &|_| true).0
}

/// The problems, and the number of conflicts that are in none of them.
fn problems(
    grammar: &Grammar,
    definition: Option<&Definition>,
    table: &Table,
    max_steps: usize,
    is_wanted: &dyn Fn(&Group) -> bool,
) -> (Vec<Problem>, usize) {
    let subject = Subject::new(grammar, table);
    let stronger = Stronger::new(grammar, table);
    let mut groups = group::group(&subject, &stronger);
    groups.retain(is_wanted);
    let left_out = groups.iter().skip(MAX_PROBLEMS).map(|group| group.clashes.len()).sum();
    groups.truncate(MAX_PROBLEMS);

    let mut curer = Curer::new(grammar, definition, table, &stronger);
    let mut steps_left = max_steps;
    let mut problems = Vec::new();
    for (done, group) in groups.iter().enumerate() {
        // Hard problems early in the file must leave some steps for the later ones.
        let steps_each = (max_steps / SHARES).min(steps_left / (groups.len() - done));
        let example = example::find(&subject, group, steps_each, &mut steps_left).expect("every item has a context");
        let diagnosis = diagnosis::diagnose(grammar, group, &example);
        let advice = curer.advise(group, &example, diagnosis);
        let cures = advice.helps.iter().map(|help| help.words.clone()).collect();
        let method = table.automaton().method();
        let diagnostic = Wording { grammar, method, group, example: &example, diagnosis }.diagnostic(advice);
        let cells = distinct(group.clashes.iter().map(|clash| (clash.state, clash.terminal)));
        problems.push(Problem { cells, example, cures, diagnostic });
    }
    (problems, left_out)
}
