//! Faults in how a grammar declares that its conflicts are to be settled.

use std::collections::BTreeMap;

use rightmost_diagnostics::{Diagnostic, FileId, counted};

use super::phrases;
use crate::chain::grammar::Grammar;
use crate::chain::lr::{Action, Table};
use crate::chain::sets::TerminalSet;
use crate::codes;

/// As in bison, the numbers have to be exact, so that one conflict cannot quietly take another's place.
pub(super) fn wrong_expectation(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    let (found, expected) = (table.counts(), grammar.expected_conflicts());
    let kinds = [
        ("shift/reduce conflict", "%expect", found.shift_reduce, expected.shift_reduce),
        ("reduce/reduce conflict", "%expect-rr", found.reduce_reduce, expected.reduce_reduce),
    ];
    let (kind, directive, found, expected) = kinds.into_iter().find(|&(.., found, expected)| found != expected)?;
    let message = format!("the grammar expects {}, but has {found}", counted(expected, kind));
    let help = if found < expected { "write" } else { "cure the others, or if yacc's choice is right for all, write" };
    Some(
        Diagnostic::new(codes::WRONG_EXPECT, grammar.expected_conflicts().location?, message)
            .with_help(format!("{help} `{directive} {found}`")),
    )
}

pub(super) fn endless_reduction(grammar: &Grammar, table: &Table) -> Option<Diagnostic> {
    let cell = table.endless_cells().first()?;
    let (production, terminal) =
        (phrases::production(grammar, cell.production), grammar.describe_terminal(cell.terminal));
    let message = format!("the parser would reduce by {production} for ever before {terminal}");
    let diagnostic = Diagnostic::new(codes::ENDLESS_REDUCTION, grammar.production(cell.production).location, message)
        .with_caption(format!("reducing this in state {} leads back to it, with no token read", cell.state.index()))
        .with_note("a nonterminal can start with itself after symbols that are empty, and `%expect` or precedence cannot mend that");
    Some(diagnostic.with_help("rewrite the recursion so that each round reads a token"))
}

/// One warning for each line that has terminals whose precedence no cell asks for. A base's lines are its own affair.
pub(super) fn unused_precedence(grammar: &Grammar, table: &Table) -> Vec<Diagnostic> {
    let mut used = TerminalSet::new(grammar);
    for contest in table.contests().iter().filter(|contest| matches!(contest.candidates[0], Action::Shift(_))) {
        used.insert(contest.terminal);
        for action in &contest.candidates {
            if let Action::Reduce(production) = *action {
                grammar.precedence_terminal(production).into_iter().for_each(|terminal| used.insert(terminal));
            }
        }
    }
    let mut lines = BTreeMap::<_, Vec<_>>::new();
    for terminal in grammar.terminal_ids().filter(|&terminal| !used.contains(terminal)) {
        if let Some(precedence) = grammar.terminal(terminal).precedence.filter(|it| it.location.file == FileId::FIRST) {
            lines.entry(precedence.level).or_default().push((precedence.location, terminal));
        }
    }
    let describe = |mut line: Vec<_>| {
        line.sort_unstable();
        let (places, terminals): (Vec<_>, Vec<_>) = line.into_iter().unzip();
        let message = format!("the precedence of {} is never used", phrases::terminals(grammar, &terminals));
        let warning =
            Diagnostic::new(codes::UNUSED_PRECEDENCE, places[0], message).with_caption("no conflict needs this");
        places[1..].iter().fold(warning, |warning, &place| warning.with_label(place, "nor this"))
    };
    lines.into_values().map(describe).collect()
}
