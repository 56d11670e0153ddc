//! `rightmost ast`.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use rightmost_diagnostics::{Source, escape};
use rightmost_reports::{GraphFormat, SyntaxTree};
use rightmost_runtime::dump::{self, Annotate, Origins};

use super::format::named_by;
use crate::chosen::{Chosen, Findings, Includes, Parsed};
use crate::console::Console;
use crate::language::LanguageArgs;
use crate::outcome::{Failure, Outcome};
use crate::programs::{self, Job};
use crate::trees::View;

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
        let job = Dump { chosen: self.language.load(console)?, format, args: &self };
        if self.types && job.chosen.dialect().is_none() && job.chosen.as_c().is_none() {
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
    chosen: Chosen,
    format: Format,
    args: &'a Ast,
}

impl Dump<'_> {
    fn write(&self, parsed: Parsed<'_>, annotate: Option<Annotate<'_>>, out: &mut dyn Write) -> Result<(), Failure> {
        let (format, heading) = match self.format {
            Format::Tree => (dump::Format::Tree, Some("#")),
            Format::Sexp => (dump::Format::Sexp, Some(";")),
            Format::Json => (dump::Format::Json, None),
            Format::Dot => (dump::Format::Dot, Some("//")),
            Format::Svg => return draw(&parsed, annotate, out, |tree| tree.graph().write(GraphFormat::Svg)),
            Format::Html => return draw(&parsed, annotate, out, |tree| tree.page(parsed.diagnostics)),
        };
        if let Some(mark) = heading.filter(|_| self.args.files.len() > 1) {
            writeln!(out, "{mark} {}", escape(parsed.sources[0].name()))?;
        }
        let origins = Origins::new(parsed.sources, parsed.map);
        let origins = if self.args.spans { origins.with_positions() } else { origins };
        let origins = annotate.into_iter().fold(origins, Origins::with_annotations);
        Ok(dump::write_mapped(parsed.tree.root(), format, origins, out)?)
    }
}

impl Job for Dump<'_> {
    fn run(&self, source: Source, path: &Path, out: &mut dyn Write) -> Result<Findings, Failure> {
        let includes = if self.args.with_includes { Includes::Shown } else { Includes::Hidden };
        let view = View { includes, is_lowered: self.args.lowered, has_types: self.args.types };
        let (findings, written) =
            view.show(&self.chosen, source, path, &mut |parsed, annotate| self.write(parsed, annotate, out));
        written.unwrap_or_else(|| Ok(self.unreadable(out)?)).map(|()| findings)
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
    parsed: &Parsed<'_>,
    annotate: Option<Annotate<'_>>,
    out: &mut dyn Write,
    show: impl Fn(&SyntaxTree<'_>) -> String,
) -> Result<(), Failure> {
    let source = &parsed.sources[0];
    let tree = match parsed.map {
        Some(map) => SyntaxTree::mapped(parsed.tree, map, source, parsed.sources),
        None => SyntaxTree::new(parsed.tree.root(), source),
    };
    let tree = tree.map_err(|limit| {
        Failure::Message(format!("cannot draw `{}`: {limit}; `--format tree` takes any size", source.name()))
    })?;
    let tree = annotate.into_iter().fold(tree, |tree, it| tree.annotated(parsed.tree.root(), it, parsed.sources));
    Ok(out.write_all(show(&tree).as_bytes())?)
}
