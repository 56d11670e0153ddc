//! EBNF, in the habits of Wirth, ISO 14977 and the W3C.
//!
//! `scan` finds the rules and cuts them into tokens, `habits` settles what the three traditions disagree on, `parse`
//! builds terms, and `expand` turns those into plain rules. `class` reads `[a-z]`.

mod class;
mod expand;
mod habits;
mod parse;
mod scan;
mod token;

use std::ops::Range;

use rightmost_diagnostics::Diagnostic;

use super::typography::PlainText;
use super::words::{Directive, Rule, TextbookWord, empties};
use crate::codes;
pub(super) use class::has_range;

pub(super) struct EbnfFile {
    pub(super) rules: Vec<Rule>,
    pub(super) directives: Vec<Directive>,
    pub(super) report: Report,
}

#[derive(Default)]
pub(super) struct Report {
    pub(super) diagnostics: Vec<Diagnostic>,
    /// The marks that are read as EBNF, but look like terminals.
    pub(super) likely_terminals: Vec<TextbookWord>,
    /// The first thing that only EBNF would have.
    pub(super) sure_sign: Option<Range<usize>>,
    /// Whether some line belongs to no rule.
    pub(super) has_stray_lines: bool,
}

impl Report {
    /// Adds a diagnostic whose fix is to put these marks in quotes.
    fn suspect(&mut self, text: &PlainText, diagnostic: Diagnostic, marks: &[&TextbookWord]) {
        let edits: Vec<_> = marks.iter().map(|mark| mark.quoting(text)).collect();
        let quoted: Vec<_> = edits.iter().map(|edit| format!("`{}`", edit.text.trim())).collect();
        let fix = format!("write {} for the terminal{}", quoted.join(" and "), if marks.len() > 1 { "s" } else { "" });
        self.diagnostics.push(diagnostic.with_fix(fix, edits));
        self.likely_terminals.extend(marks.iter().copied().cloned());
    }
}

fn error(text: &PlainText, range: &Range<usize>, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::NOT_A_RULE, text.span(range), message)
}

pub(super) fn read(text: &PlainText, epsilon: Option<&str>) -> EbnfFile {
    let mut report = Report::default();
    let (mut rules, directives) = scan::scan(text, &mut report);
    let empties = empties(&directives, epsilon, rules.iter().map(|rule| &rule.head));
    habits::settle(text, &mut rules, &empties, &mut report);
    let definitions: Vec<_> = parse::parse(text, &rules, &mut report);
    let rules = expand::expand(text, &definitions).unwrap_or_else(|too_large| {
        report.diagnostics.push(too_large);
        Vec::new()
    });
    report.likely_terminals.sort_by_key(|word| word.range.start);
    EbnfFile { rules, directives, report }
}
