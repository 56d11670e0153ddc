//! Running a job over the user's programs. One bad file does not stop the others.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use rightmost_diagnostics::Source;
use rightmost_pipeline::Findings;

use crate::batch::for_each_in_order;
use crate::console::Console;
use crate::files;
use crate::outcome::{Failure, Outcome, Status};

/// What a command does with each program.
pub(crate) trait Job: Sync {
    /// Writes the result of the program at `path`, and returns its diagnostics.
    fn run(&self, source: Source, path: &Path, out: &mut dyn Write) -> Result<Findings, Failure>;

    /// Writes what stands in place of the result of a file that cannot be read.
    fn unreadable(&self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    /// The count of errors at which it stops looking for more.
    fn max_errors(&self, path: &Path) -> usize;
}

/// Writes the results to standard output.
pub(crate) fn run(job: &impl Job, paths: &[PathBuf], console: &Console) -> Outcome {
    run_into(job, paths, console, &mut io::stdout().lock())
}

/// Writes the results to the file of `-o`, unless a program cannot be read.
pub(crate) fn run_to_file(job: &impl Job, paths: &[PathBuf], console: &Console, output: &Path) -> Outcome {
    if paths.iter().any(|path| files::is_same(path, output)) {
        return Err(Failure::Message(format!("`-o` would replace the program `{}`", output.display())));
    }
    let mut results = Vec::new();
    let status = run_into(job, paths, console, &mut results)?;
    // A program with errors may give nothing, which is not to take the place of an earlier result.
    if status == Status::Fine || (status != Status::CannotRun && !results.is_empty()) {
        files::emit(&String::from_utf8_lossy(&results), Some(output))?;
    }
    Ok(status)
}

fn run_into(job: &impl Job, paths: &[PathBuf], console: &Console, out: &mut dyn Write) -> Outcome {
    let mut statuses = Vec::new();
    let mut finish = |out: &mut dyn Write, (status, messages): (Status, String)| {
        out.flush()?;
        console.print(&messages);
        statuses.push(status);
        Ok::<_, Failure>(())
    };
    if let [only] = paths {
        // With no order to keep, the result need not be held in memory.
        let report = run_one(job, only, console, out)?;
        finish(out, report)?;
    } else {
        let work = |path: &PathBuf| {
            let mut result = Vec::new();
            (run_one(job, path, console, &mut result), result)
        };
        for_each_in_order(paths, work, |(report, result)| {
            out.write_all(&result)?;
            finish(out, report?)
        })?;
    }
    if paths.len() > 1 && statuses.contains(&Status::InputHasErrors) {
        console.print(&console.render_remark(&tally(&statuses)));
    }
    Ok(statuses.into_iter().max().unwrap_or(Status::Fine))
}

fn tally(statuses: &[Status]) -> String {
    let count = |wanted| statuses.iter().filter(|&&status| status == wanted).count();
    let tally = format!(
        "{} files: {} fine, {} with errors",
        statuses.len(),
        count(Status::Fine),
        count(Status::InputHasErrors)
    );
    match count(Status::CannotRun) {
        0 => tally,
        unreadable => format!("{tally}, {unreadable} not read"),
    }
}

fn read_program(path: &Path) -> Result<Source, String> {
    if path.extension().is_some_and(|ending| ending == "grammar") {
        return Err(format!(
            "`{}` is a grammar: put `--grammar` before it, or run `rightmost grammar check`",
            path.display()
        ));
    }
    files::read(path).map_err(|error| error.to_string())
}

/// A file's status, and what to print of it on standard error.
fn run_one(job: &impl Job, path: &Path, console: &Console, out: &mut dyn Write) -> Result<(Status, String), Failure> {
    let source = match read_program(path) {
        Ok(source) => source,
        Err(message) => {
            job.unreadable(out)?;
            return Ok((Status::CannotRun, console.render_line(&message, Some(path))));
        }
    };
    let Findings { sources, diagnostics, .. } = job.run(source, path, out)?;
    let mut messages = console.render(&diagnostics, &sources);
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    if errors >= job.max_errors(path) {
        messages += &console.render_remark(&format!(
            "stopped looking for errors in `{}` after {errors}; `--max-errors 0` shows all",
            sources[0].name()
        ));
    }
    Ok((Status::of(&diagnostics), messages))
}
