//! `rightmost grammar check`.

use std::fmt::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rightmost_diagnostics::{Diagnostic, FileId};
use rightmost_parsergen::classes::classify;
use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::{conflicts, ll, lr, soundness};
use serde_json::{Value, json};

use crate::console::Console;
use crate::grammars::{self, Method};
use crate::outcome::{Failure, Outcome};
use crate::{files, progress};

const EXPLAINING: &str = "explaining the conflicts";

/// Find a grammar's faults, count its states, and explain its conflicts
#[derive(Args, Debug)]
#[command(after_help = "Examples:\n  rightmost grammar check samples/textbook/dangling-else.txt\n  \
    rightmost grammar check parser.y --method slr --format json")]
pub(crate) struct Check {
    /// A `.grammar`, textbook or yacc file, a built-in name, or `-`
    grammar: PathBuf,
    /// The parsing method [default: lalr, and the text also says which classes the grammar is in]
    #[arg(long)]
    method: Option<Method>,
    /// Check for LL(K); this implies `--method ll1`
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..=ll::MAX_LOOKAHEAD as i64))]
    lookahead: Option<u8>,
    /// How to print the counts
    #[arg(long, default_value = "text")]
    format: Format,
    /// Write them to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Json,
}

/// What a method makes of a grammar.
struct Findings {
    diagnostics: Vec<Diagnostic>,
    text: String,
    json: Value,
}

impl Check {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        if self.lookahead.is_some() && self.method.and_then(Method::lr).is_some() {
            return Err(Failure::Message("`--lookahead` goes only with `--method ll1`".to_owned()));
        }
        let definition = match grammars::open(&self.grammar) {
            // Here the grammar is the input, so its errors are the result.
            Err(Failure::Invalid { sources, diagnostics }) => return Ok(console.report(&diagnostics, &sources)),
            opened => opened?,
        };
        let mut diagnostics = [definition.warnings(), &soundness::check(definition.grammar())].concat();
        diagnostics.retain(|fault| fault.is_error() || fault.location.file == FileId::FIRST);
        let summary = match self.examine(definition.grammar()) {
            Ok(findings) => {
                diagnostics.extend(findings.diagnostics);
                if self.format == Format::Text { findings.text } else { format!("{}\n", findings.json) }
            }
            Err(refusal) => {
                diagnostics.push(refusal);
                return Ok(console.report(&diagnostics, definition.sources()));
            }
        };
        let status = console.report(&diagnostics, definition.sources());
        files::emit(&summary, self.output.as_deref())?;
        Ok(status)
    }

    fn examine(&self, grammar: &Grammar) -> Result<Findings, Diagnostic> {
        let mut findings = match self.method.map(Method::lr) {
            Some(Some(method)) => self.bottom_up(grammar, method),
            None if self.lookahead.is_none() => self.bottom_up(grammar, lr::Method::default_for(grammar)),
            _ => top_down(grammar, self.lookahead.map_or(1, usize::from)),
        }?;
        if grammar.starts().is_empty() {
            findings.text =
                format!("a lexer alone: {}, no rules\n", count(grammar.terminal_ids().len() - 1, "terminal"));
        }
        Ok(findings)
    }

    fn bottom_up(&self, grammar: &Grammar, method: lr::Method) -> Result<Findings, Diagnostic> {
        let table = lr::Table::new(grammar, &progress::build_automaton(grammar, method)?);
        let counts = table.counts();
        let mut text =
            format!("{method}: {}, {}\n", count(counts.states, "state"), describe_conflicts(grammar, &table));
        if self.method.is_none() && self.format == Format::Text {
            text.push_str("\nIs the grammar in the class?\n");
            for (class, membership) in progress::during("finding the grammar's classes", || classify(grammar, &table)) {
                let _ = writeln!(text, "  {class:<8} {membership}");
            }
        }
        let json = json!({"states": counts.states, "shift_reduce": counts.shift_reduce, "reduce_reduce": counts.reduce_reduce});
        Ok(Findings { diagnostics: progress::during(EXPLAINING, || conflicts::explain(grammar, &table)), text, json })
    }
}

fn top_down(grammar: &Grammar, k: usize) -> Result<Findings, Diagnostic> {
    let table = progress::build_ll_table(grammar, k)?;
    let text = format!("LL({k}): {}\n", count(table.conflict_count(), "conflict"));
    Ok(Findings {
        diagnostics: progress::during(EXPLAINING, || ll::explain(&table)),
        text,
        json: json!({"conflicts": table.conflict_count()}),
    })
}

/// "1 shift/reduce conflict, as expected (42 settled by precedence)".
fn describe_conflicts(grammar: &Grammar, table: &lr::Table) -> String {
    let counts = table.counts();
    let mut text = match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => count(0, "conflict"),
        (shifts, 0) => count(shifts, "shift/reduce conflict"),
        (0, reductions) => count(reductions, "reduce/reduce conflict"),
        (shifts, reductions) => format!("{shifts} shift/reduce and {reductions} reduce/reduce conflicts"),
    };
    if counts.conflicts() > 0 && table.is_usable(grammar) {
        text.push_str(", as expected");
    }
    match table.contests().iter().filter(|contest| !contest.is_conflict()).count() {
        0 => text,
        settled => format!("{text} ({settled} settled by precedence)"),
    }
}

fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}
