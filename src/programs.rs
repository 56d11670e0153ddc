//! Running a job over the user's programs. One bad file does not stop the others.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::slice;

use rightmost_diagnostics::{Diagnostic, Source};

use crate::batch::for_each_in_order;
use crate::console::Console;
use crate::files;
use crate::outcome::{Failure, Outcome, Status};

/// What a command does with each program.
pub(crate) trait Job: Sync {
    /// Writes the program's result, and returns its diagnostics.
    fn run(&self, source: &Source, out: &mut dyn Write) -> Result<Vec<Diagnostic>, Failure>;

    /// Writes what stands in place of the result of a file that cannot be read.
    fn unreadable(&self, _out: &mut dyn Write) -> io::Result<()> {
        Ok(())
    }

    /// The count of errors at which it stops looking for more.
    fn max_errors(&self) -> usize;
}

pub(crate) fn run(job: &impl Job, paths: &[PathBuf], console: &Console) -> Outcome {
    let mut stdout = io::stdout().lock();
    let mut worst = Status::Fine;
    let mut finish = |stdout: &mut dyn Write, (status, messages): (Status, String)| {
        stdout.flush()?;
        console.print(&messages);
        worst = worst.max(status);
        Ok::<_, Failure>(())
    };
    if let [only] = paths {
        // With no order to keep, the result need not be held in memory.
        let report = run_one(job, only, console, &mut stdout)?;
        finish(&mut stdout, report)?;
    } else {
        let work = |path: &PathBuf| {
            let mut result = Vec::new();
            (run_one(job, path, console, &mut result), result)
        };
        for_each_in_order(paths, work, |(report, result)| {
            stdout.write_all(&result)?;
            finish(&mut stdout, report?)
        })?;
    }
    Ok(worst)
}

/// A file's status, and what to print of it on standard error.
fn run_one(job: &impl Job, path: &Path, console: &Console, out: &mut dyn Write) -> Result<(Status, String), Failure> {
    let source = match files::read(path) {
        Ok(source) => source,
        Err(error) => {
            job.unreadable(out)?;
            return Ok((Status::CannotRun, console.render_failure(&error.into())));
        }
    };
    let diagnostics = job.run(&source, out)?;
    let mut messages = console.render(&diagnostics, slice::from_ref(&source));
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    if errors >= job.max_errors() {
        messages += &console.render_remark(&format!(
            "stopped looking for errors in `{}` after {errors}; `--max-errors 0` shows all",
            source.name()
        ));
    }
    Ok((Status::of(&diagnostics), messages))
}
