//! `rightmost test`.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::batch::for_each_in_order;
use crate::chosen::Depth;
use crate::console::Console;
use crate::files;
use crate::golden::{self, Runner, Verdict};
use crate::language::LanguageArgs;
use crate::outcome::{Failure, Outcome, Status};

/// Run each program in a folder against the tree and the errors expected of it
///
/// `prog.c.ast` holds the tree of `prog.c`, and `prog.c.errors` its errors and warnings, if it has any. A comment such
/// as `//~ error E0101` in the program pins an error to its line.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost test tests --bless
  rightmost test tests --grammar mine.grammar --format junit > results.xml")]
pub(crate) struct Test {
    /// Folders to search for programs, or single programs
    #[arg(required = true, value_name = "DIR")]
    paths: Vec<PathBuf>,
    /// Write what comes out as the new expectations; marks in programs are never changed
    #[arg(long)]
    bless: bool,
    /// How to print the results
    #[arg(short, long, default_value = "text")]
    format: Format,
    /// Take only files with this ending for programs; may be repeated
    #[arg(long, value_name = "ENDING")]
    extension: Vec<String>,
    /// Leave out the checks of names, control flow and types
    #[arg(long)]
    syntax_only: bool,
    #[command(flatten)]
    language: LanguageArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Junit,
}

impl Test {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let programs = golden::discover(&self.paths, &self.extension, console)?;
        // The way to the grammar may not show in a golden file.
        let chosen = self.language.load_naming(|path| golden::file_name(Path::new(path)), console)?;
        let depth = if self.syntax_only { Depth::Syntax } else { Depth::Meaning };
        let runner = Runner { chosen, depth, is_blessing: self.bless };
        let color = console.color_for(&io::stdout());
        let mut verdicts = Vec::new();
        let take = |verdict| {
            if self.format == Format::Text {
                print(&golden::verdict_text(&verdict, color))?;
            }
            verdicts.push(verdict);
            Ok::<_, Failure>(())
        };
        for_each_in_order(&programs, |program| runner.run(program), take)?;
        print(&match self.format {
            Format::Text => golden::summary(&verdicts),
            Format::Junit => golden::junit_report(&verdicts),
        })?;
        Ok(verdicts.iter().map(Verdict::status).max().unwrap_or(Status::Fine))
    }
}

/// A closed pipe must not end the run: the exit code is the verdict, and a blessing should not stop half way.
fn print(text: &str) -> Result<(), Failure> {
    match files::emit(text, None) {
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}
