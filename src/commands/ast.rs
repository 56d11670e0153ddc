//! `rightmost ast`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use rightmost_diagnostics::{Source, escape};
use rightmost_pipeline::{Depth, Findings, Reading, View};
use rightmost_reports::{GraphFormat, SyntaxTree};
use rightmost_runtime::dump::{self, Origins};

use super::format::named_by;
use crate::console::Console;
use crate::language::{LanguageArgs, Pipelines};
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
    /// Show what the program's headers declare too
    #[arg(long)]
    with_includes: bool,
    /// Show the tree in the base language, with each construct of an extension replaced by its meaning
    #[arg(long)]
    lowered: bool,
    /// Check the program, and show the type of each expression and the declaration of each name
    #[arg(long)]
    types: bool,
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
        let job = Dump { pipelines: self.language.load(&self.files, console)?, format, args: &self };
        if self.types && job.pipelines.values().any(|pipeline| !pipeline.has_analysis()) {
            let message = "`--types` is for `c17`, `c` and their extensions; `c17` reads simplified C too";
            return Err(Failure::Message(message.to_owned()));
        }
        match &self.output {
            Some(output) => programs::run_to_file(&job, &self.files, console, output),
            None => programs::run(&job, &self.files, console),
        }
    }
}

struct Dump<'a> {
    pipelines: Pipelines,
    format: Format,
    args: &'a Ast,
}

impl Dump<'_> {
    fn write(&self, reading: Reading<'_>, out: &mut dyn Write) -> Result<(), Failure> {
        let (format, heading) = match self.format {
            Format::Tree => (dump::Format::Tree, Some("#")),
            Format::Sexp => (dump::Format::Sexp, Some(";")),
            Format::Json => (dump::Format::Json, None),
            Format::Dot => (dump::Format::Dot, Some("//")),
            Format::Svg => return draw(reading, out, |tree| tree.graph().write(GraphFormat::Svg)),
            Format::Html => return draw(reading, out, |tree| tree.page(reading.diagnostics())),
        };
        if let Some(mark) = heading.filter(|_| self.args.files.len() > 1) {
            writeln!(out, "{mark} {}", escape(reading.sources()[0].name()))?;
        }
        let origins = Origins::new(reading.sources(), reading.map());
        let origins = if self.args.spans { origins.with_positions() } else { origins };
        let origins = reading.annotations().into_iter().fold(origins, Origins::with_annotations);
        Ok(dump::write_mapped(reading.tree().root(), format, origins, out)?)
    }
}

impl Job for Dump<'_> {
    fn run(&self, source: Source, path: &Path, out: &mut dyn Write) -> Result<Findings, Failure> {
        let view = View::new(Depth::Syntax);
        let view = if self.args.with_includes { view.with_includes() } else { view };
        let view = if self.args.lowered { view.lowered() } else { view };
        let view = if self.args.types { view.with_analysis() } else { view };
        let (findings, written) = self.pipelines[path].read(source, path, view, |reading| self.write(reading, out));
        written.unwrap_or_else(|| Ok(self.unreadable(out)?)).map(|()| findings)
    }

    fn unreadable(&self, out: &mut dyn Write) -> io::Result<()> {
        // Line N is the tree of file N.
        if self.format == Format::Json && self.args.files.len() > 1 { writeln!(out, "null") } else { Ok(()) }
    }

    fn max_errors(&self, path: &Path) -> usize {
        self.pipelines[path].max_errors()
    }
}

fn draw(reading: Reading<'_>, out: &mut dyn Write, show: impl Fn(&SyntaxTree<'_>) -> String) -> Result<(), Failure> {
    let source = &reading.sources()[0];
    let tree = match reading.map() {
        Some(map) => SyntaxTree::mapped(reading.tree(), map, source, reading.sources()),
        None => SyntaxTree::new(reading.tree().root(), source),
    };
    let tree = tree.map_err(|limit| {
        Failure::Message(format!("cannot draw `{}`: {limit}; `--format tree` takes any size", source.name()))
    })?;
    let tree = reading
        .annotations()
        .into_iter()
        .fold(tree, |tree, it| tree.annotated(reading.tree().root(), it, reading.sources()));
    Ok(out.write_all(show(&tree).as_bytes())?)
}
