//! `rightmost grammar check`.

use std::fmt::Write;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rightmost_diagnostics::{Diagnostic, FileId, counted};
use rightmost_parsergen::classes::classify;
use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::{Definition, conflicts, ll, lr, soundness};
use rightmost_pipeline::Pipeline;
use rightmost_runtime::codes::DOUBTFUL_MEANING;
use serde_json::{Value, json};

use super::method::{Approach, MethodArgs};
use crate::console::Console;
use crate::grammars::ReadingArgs;
use crate::outcome::{Outcome, Status};
use crate::{files, progress};

const METHOD_HELP: &str = "The parsing method [default: lalr, and the text also says which classes the grammar is in]";
const EXPLAINING: &str = "explaining the conflicts";

/// Find a grammar's faults, count its states, and explain its conflicts
#[derive(Args, Debug)]
#[command(after_help = "Examples:\n  rightmost grammar check samples/textbook/dangling-else.txt\n  \
    rightmost grammar check parser.y --method slr --format json")]
#[command(mut_arg("method", |flag| flag.help(METHOD_HELP)))]
#[command(mut_arg("lookahead", |flag| flag.help("Check for LL(K); this implies `--method ll1`")))]
pub(crate) struct Check {
    /// A `.grammar`, textbook or yacc file, a built-in name, or `-`
    grammar: PathBuf,
    #[command(flatten)]
    reading: ReadingArgs,
    #[command(flatten)]
    method: MethodArgs,
    /// How to print the counts
    #[arg(short, long, default_value = "text")]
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
struct Summary {
    diagnostics: Vec<Diagnostic>,
    text: String,
    json: Value,
}

impl Check {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let chosen = self.method.chosen()?;
        let definition = self.reading.open(&self.grammar, None)?;
        let mut faults = soundness::check(definition.grammar());
        faults.retain(|fault| fault.is_error() || fault.location.file == FileId::FIRST);
        let mut diagnostics = [definition.warnings(), &faults].concat();
        // A built-in grammar is known to be right.
        if self.grammar.is_file() || files::is_standard_stream(&self.grammar) {
            diagnostics.extend(definition.unmade_tokens());
        }
        let summary = match self.examine(&definition, chosen) {
            Ok(found) => {
                diagnostics.extend(found.diagnostics);
                if self.format == Format::Text { found.text } else { format!("{}\n", found.json) }
            }
            Err(refusal) => {
                diagnostics.push(refusal);
                return Ok(console.report(&diagnostics, definition.sources()));
            }
        };
        let mut status = console.report(&diagnostics, definition.sources());
        if (definition.has_meanings() || definition.has_mistakes()) && status == Status::Fine {
            status = check_texts(&definition, chosen, console);
        }
        files::emit(&summary, self.output.as_deref())?;
        Ok(status)
    }

    fn examine(&self, definition: &Definition, chosen: Option<Approach>) -> Result<Summary, Diagnostic> {
        let grammar = definition.grammar();
        let mut found = match chosen {
            Some(Approach::TopDown { k }) => top_down(grammar, k),
            Some(Approach::BottomUp(method)) => bottom_up(definition, method, false),
            None => bottom_up(definition, lr::Method::default_for(grammar), self.format == Format::Text),
        }?;
        if grammar.starts().is_empty() {
            found.text =
                format!("a lexer alone: {}, no rules\n", counted(grammar.terminal_ids().len() - 1, "terminal"));
        }
        Ok(found)
    }
}

/// Reports what is wrong with the meanings and the examples, and with the prelude if that is C.
fn check_texts(definition: &Definition, chosen: Option<Approach>, console: &Console) -> Status {
    let method = match chosen {
        Some(Approach::BottomUp(method)) => method,
        Some(Approach::TopDown { .. }) => lr::Method::Lr1,
        None => lr::Method::Lalr,
    };
    let compiled = match definition.compile(method) {
        Ok(compiled) => compiled,
        Err(invalid) => {
            let errors: Vec<_> = invalid.diagnostics().iter().filter(|it| it.is_error()).cloned().collect();
            return console.report(&errors, invalid.sources());
        }
    };
    let doubts: Vec<_> = compiled.warnings.iter().filter(|it| it.code == DOUBTFUL_MEANING).cloned().collect();
    console.report(&doubts, definition.sources());
    let prelude = Pipeline::new(compiled.into_language()).check_prelude();
    prelude.map_or(Status::Fine, |found| console.report(&found.diagnostics, &found.sources))
}

fn bottom_up(definition: &Definition, method: lr::Method, with_classes: bool) -> Result<Summary, Diagnostic> {
    let grammar = definition.grammar();
    let table = lr::Table::new(grammar, &progress::build_automaton(grammar, method)?);
    let counts = table.counts();
    let mut text = format!("{method}: {}, {}\n", counted(counts.states, "state"), describe_conflicts(grammar, &table));
    if with_classes {
        text.push_str("\nIs the grammar in the class?\n");
        for (class, membership) in progress::during("finding the grammar's classes", || classify(grammar, &table)) {
            let _ = writeln!(text, "  {class:<8} {membership}");
        }
    }
    let json =
        json!({"states": counts.states, "shift_reduce": counts.shift_reduce, "reduce_reduce": counts.reduce_reduce});
    let diagnostics = progress::during(EXPLAINING, || conflicts::explain_with_fixes(definition, &table));
    Ok(Summary { diagnostics, text, json })
}

fn top_down(grammar: &Grammar, k: usize) -> Result<Summary, Diagnostic> {
    let table = progress::build_ll_table(grammar, k)?;
    let text = format!("LL({k}): {}\n", counted(table.conflict_count(), "conflict"));
    Ok(Summary {
        diagnostics: progress::during(EXPLAINING, || ll::explain(&table)),
        text,
        json: json!({"conflicts": table.conflict_count()}),
    })
}

/// "1 shift/reduce conflict, as expected (42 settled by precedence)".
fn describe_conflicts(grammar: &Grammar, table: &lr::Table) -> String {
    let counts = table.counts();
    let mut text = match (counts.shift_reduce, counts.reduce_reduce) {
        (0, 0) => counted(0, "conflict"),
        (shifts, 0) => counted(shifts, "shift/reduce conflict"),
        (0, reductions) => counted(reductions, "reduce/reduce conflict"),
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
