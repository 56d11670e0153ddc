//! `rightmost ast`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rightmost_diagnostics::{Diagnostic, Source, escape};
use rightmost_reports::{GraphFormat, SyntaxTree};
use rightmost_runtime::{Parse, dump};

use super::format::named_by;
use crate::console::Console;
use crate::language::{Chosen, LanguageArgs};
use crate::outcome::{Failure, Outcome};
use crate::programs::{self, Job};

/// Print the syntax tree of each program
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost ast hello.c
  rightmost ast --grammar mine.grammar --format json prog.c")]
pub(crate) struct Ast {
    /// The programs; `-` is standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,
    /// How to print the tree [default: by the ending of `-o`, or tree]
    #[arg(short, long)]
    format: Option<Format>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Show where each node starts and ends, as `@line:column-line:column`
    #[arg(long)]
    spans: bool,
    #[command(flatten)]
    language: LanguageArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    Tree,
    Sexp,
    Json,
    Dot,
    Svg,
    Html,
}

impl Ast {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let format = self.format.or_else(|| named_by(self.output.as_deref())).unwrap_or(Format::Tree);
        if matches!(format, Format::Svg | Format::Html) && self.files.len() > 1 {
            return Err(Failure::Message("`--format svg` and `--format html` take one file at a time".to_owned()));
        }
        let job = Dump { chosen: self.language.load(console)?, format, args: &self };
        match &self.output {
            Some(output) => programs::run_to_file(&job, &self.files, console, output),
            None => programs::run(&job, &self.files, console),
        }
    }
}

struct Dump<'a> {
    chosen: Chosen,
    format: Format,
    args: &'a Ast,
}

impl Job for Dump<'_> {
    fn run(&self, source: &Source, out: &mut dyn Write) -> Result<Vec<Diagnostic>, Failure> {
        let parse = self.chosen.parse(source.text());
        let (format, heading) = match self.format {
            Format::Tree => (dump::Format::Tree, Some("#")),
            Format::Sexp => (dump::Format::Sexp, Some(";")),
            Format::Json => (dump::Format::Json, None),
            Format::Dot => (dump::Format::Dot, Some("//")),
            Format::Svg => return draw(parse, source, out, |tree, _| tree.graph().write(GraphFormat::Svg)),
            Format::Html => return draw(parse, source, out, |tree, diagnostics| tree.page(diagnostics)),
        };
        if let Some(mark) = heading.filter(|_| self.args.files.len() > 1) {
            writeln!(out, "{mark} {}", escape(source.name()))?;
        }
        dump::write(parse.tree.root(), format, self.args.spans.then_some(source), out)?;
        Ok(parse.diagnostics)
    }

    fn unreadable(&self, out: &mut dyn Write) -> io::Result<()> {
        // Line N is the tree of file N.
        if self.format == Format::Json && self.args.files.len() > 1 { writeln!(out, "null") } else { Ok(()) }
    }

    fn max_errors(&self) -> usize {
        self.chosen.max_errors()
    }
}

fn draw(
    parse: Parse<'_>,
    source: &Source,
    out: &mut dyn Write,
    show: impl Fn(&SyntaxTree<'_>, &[Diagnostic]) -> String,
) -> Result<Vec<Diagnostic>, Failure> {
    let tree = SyntaxTree::new(parse.tree.root(), source).map_err(|limit| {
        Failure::Message(format!("cannot draw `{}`: {limit}; `--format tree` takes any size", source.name()))
    })?;
    out.write_all(show(&tree, &parse.diagnostics).as_bytes())?;
    Ok(parse.diagnostics)
}
