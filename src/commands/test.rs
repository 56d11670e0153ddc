//! `rightmost test`.

use std::io;
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};

use crate::batch::for_each_in_order;
use crate::console::Console;
use crate::files;
use crate::golden::{self, Case, Compiler, Part, Problem, Program, Purpose, Runner, TestResult, Venue, Verdict};
use crate::language::{Need, Pipelines};
use crate::outcome::{Failure, Outcome, Status};
use crate::test_flags::TestFlags;

/// Run each program in a folder against the tree and the errors expected of it
///
/// `prog.c.ast` holds the tree of `prog.c`, and `prog.c.errors` its errors and warnings, if it has any. A comment such
/// as `//~ error E0101` in the program pins an error to its line. With `--run` the files are `prog.c.stdout`, `.stderr`
/// and `.status`, and the command reads `prog.c.stdin`.
#[derive(Args, Debug)]
#[command(after_help = "Examples:
  rightmost test tests --bless
  rightmost test tests --grammar mine.grammar --format junit > results.xml
  rightmost test tests --run 'gcc -fsyntax-only {}' --match lines")]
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
    #[command(flatten)]
    flags: TestFlags,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    Text,
    Junit,
}

impl Test {
    pub(crate) fn run(self, console: &Console) -> Outcome {
        let programs = self.flags.select(&self.flags.prepare(&self.paths, console)?)?;
        let pipelines = self.pipelines(&programs, console).or_else(|failure| self.fail_all(&programs, failure))?;
        let purpose = if self.bless { Purpose::Bless } else { Purpose::Check };
        let work = |program: &Program| {
            let runner =
                Runner { compiler: self.compiler(program, &pipelines), strictness: self.flags.strictness, purpose };
            let result = Case::read(program, self.flags.parts()).map_or_else(|result| result, |case| runner.run(&case));
            Verdict { name: program.name.clone(), result }
        };
        let color = console.color_for(&io::stdout());
        let mut verdicts = Vec::new();
        let take = |verdict| {
            if self.format == Format::Text {
                print(&golden::verdict_text(&verdict, color))?;
            }
            verdicts.push(verdict);
            Ok::<_, Failure>(())
        };
        for_each_in_order(&programs, work, take)?;
        print(&match self.format {
            Format::Text => golden::summary(&verdicts),
            Format::Junit => golden::junit_report(&verdicts),
        })?;
        Ok(verdicts.iter().map(Verdict::status).max().unwrap_or(Status::Fine))
    }

    /// Under `--run`, a grammar serves only to find the comments.
    fn pipelines(&self, programs: &[Program], console: &Console) -> Result<Pipelines, Failure> {
        let Self { flags, .. } = self;
        let need = match flags.need(programs) {
            _ if flags.run.is_some() && flags.language.named_grammar().is_none() => return Ok(Pipelines::new()),
            _ if flags.run.is_some() => Need::Lexer,
            Need::Parser if !programs.iter().any(|program| program.has(Part::Tree)) => Need::ParserIfAny,
            need => need,
        };
        let paths: Vec<_> = programs.iter().map(|program| program.path.clone()).collect();
        // The way to the grammar may not show in a golden file.
        flags.language.load_naming(&paths, |path| golden::file_name(Path::new(path)), need, console)
    }

    fn compiler(&self, program: &Program, pipelines: &Pipelines) -> Compiler {
        let Self { flags, .. } = self;
        match &flags.run {
            Some(line) => Compiler::Command(flags.external(line, Venue::Here), pipelines.get(&program.path).cloned()),
            None => Compiler::Grammar(flags.front_end(pipelines[&program.path].clone(), flags.timeout)),
        }
    }

    /// A reader of JUnit would take an empty report for one with no failures.
    fn fail_all<T>(&self, programs: &[Program], failure: Failure) -> Result<T, Failure> {
        if self.format == Format::Junit {
            let problem = Problem::from(&failure);
            let fail = |it: &Program| Verdict { name: it.name.clone(), result: TestResult::Stopped(problem.clone()) };
            print(&golden::junit_report(&programs.iter().map(fail).collect::<Vec<_>>()))?;
        }
        Err(failure)
    }
}

/// A closed pipe must not end the run: the exit code is the verdict, and a blessing should not stop half way.
fn print(text: &str) -> Result<(), Failure> {
    match files::emit(text, None) {
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome,
    }
}
