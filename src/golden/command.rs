//! Running a program through the command of `--run`.

use std::ffi::OsString;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::{self, MAIN_SEPARATOR, Path, PathBuf};
use std::process::{Command, Stdio};
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use rightmost_diagnostics::Source;
use tempfile::TempDir;

use super::case::Case;
use super::discover::Program;
use super::observed::{Observed, quotation};
use super::part::{INPUT, Part};
use super::report::Report;
use super::verdict::{Problem, TestResult};
use crate::process::{self, Mishap, Run};

/// Stands for the program's path.
const HOLE: &str = "{}";

/// Words that mean something only to a shell.
const SHELL_MARKS: [&str; 9] = ["|", "||", "&&", "<", ">", ">>", "2>", "2>&1", "&"];

const NO_INTERPRETER: &str = "its `#!` line names no program that is here, or has a Windows line end";

/// The words of a command, of which there is at least one.
#[derive(Clone, Debug)]
pub(crate) struct CommandLine(Vec<String>);

pub(crate) struct External {
    pub(crate) line: CommandLine,
    pub(crate) timeout: Duration,
    pub(crate) venue: Venue,
}

/// Where a command runs.
pub(crate) enum Venue {
    /// In the working directory, on the program itself.
    Here,
    /// In a submission's folder, on a copy of the program and of the `others` that it may need. So no golden file or
    /// hidden test lies beside it, and what the command writes there reaches no other run.
    Submission { folder: PathBuf, others: Arc<[Program]> },
}

impl FromStr for CommandLine {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let words = shlex::split(text).ok_or("a quote is not closed")?;
        if let Some(mark) = words.iter().find(|word| SHELL_MARKS.contains(&word.as_str())) {
            return Err(format!(
                "`{mark}` needs a shell, and none is run; put the commands in a script, or in `sh -c \"…\"`"
            ));
        }
        if words.is_empty() { Err("there is no command in it".to_owned()) } else { Ok(Self(words)) }
    }
}

impl CommandLine {
    pub(crate) fn words(&self) -> &[String] {
        &self.0
    }

    pub(crate) fn names_program(&self) -> bool {
        self.0.iter().any(|word| word.contains(HOLE))
    }

    fn filled(&self, program: &Path) -> Vec<OsString> {
        let fill = |word: &String| word.split(HOLE).map(OsString::from).collect::<Vec<_>>().join(program.as_os_str());
        self.0.iter().map(fill).collect()
    }
}

impl External {
    pub(super) fn observe(&self, case: &Case) -> Result<Observed, TestResult> {
        let broken = |what: &str, error: io::Error| {
            let cause = match error.kind() {
                ErrorKind::NotFound => "it is not found".to_owned(),
                ErrorKind::PermissionDenied => "permission is denied".to_owned(),
                _ => error.to_string(),
            };
            TestResult::Broken(format!("cannot {what}: {cause}"))
        };
        let (_copy, path) = self.venue.lay_out(&case.program).map_err(|error| broken("copy the program", error))?;
        let input = match File::open(case.program.companion(INPUT)) {
            Ok(file) => file.into(),
            Err(error) if error.kind() == ErrorKind::NotFound => Stdio::null(),
            Err(error) => return Err(broken(&format!("read the `.{INPUT}` file"), error)),
        };
        let mut command = self.command(&path);
        let Run { ending, stdout, stderr } = process::run(command.stdin(input), self.timeout).map_err(|error| {
            let error = if lacks_interpreter(&command, &error) { io::Error::other(NO_INTERPRETER) } else { error };
            broken(&format!("run `{}`", self.line.0[0]), error)
        })?;

        let printed = || [stdout, stderr].map(|bytes| without_folder(as_text(bytes), &path));
        match ending {
            Ok(status) => Ok(observed(printed(), status, case)),
            Err(mishap) => {
                let mut problem = Problem::new(format!("the command {mishap}"));
                // How much a command that was stopped had printed differs from run to run.
                if matches!(mishap, Mishap::Crashed(_)) {
                    let [stdout, stderr] = printed();
                    problem.details = quotation(&stderr, &stdout);
                }
                Err(TestResult::Stopped(problem))
            }
        }
    }

    fn command(&self, program: &Path) -> Command {
        let words = self.line.filled(program);
        let (name, arguments) = (Path::new(&words[0]), &words[1..]);
        let mut command = Command::new(name);
        if let Venue::Submission { folder, .. } = &self.venue {
            // Systems differ on which folder `./compiler` is looked for in.
            if name.components().count() > 1 {
                command = Command::new(folder.join(name));
            }
            command.current_dir(folder);
        }
        command.args(arguments);
        command
    }
}

impl Venue {
    /// The absolute path to give the command, and any folder that must last while it runs.
    fn lay_out(&self, program: &Program) -> io::Result<(Option<TempDir>, PathBuf)> {
        let Venue::Submission { others, .. } = self else { return Ok((None, path::absolute(&program.path)?)) };
        let folder = TempDir::new()?;
        for file in others.iter().filter(|file| program.is_hidden() || !file.is_hidden()).chain([program]) {
            let copy = folder.path().join(&file.name);
            fs::create_dir_all(copy.parent().unwrap_or(folder.path()))?;
            fs::copy(&file.path, copy)?;
        }
        let path = path::absolute(folder.path().join(&program.name))?;
        Ok((Some(folder), path))
    }
}

fn observed([stdout, stderr]: [String; 2], status: i32, case: &Case) -> Observed {
    let reports = [&stderr, &stdout].into_iter().flat_map(|text| Report::read_all(text, case.source.name())).collect();
    let outputs = vec![(Part::Stdout, stdout), (Part::Stderr, stderr), (Part::Status, status.to_string())];
    Observed { outputs, reports, status: Some(status) }
}

/// The system says "not found" of a script that is there, if its interpreter is not.
fn lacks_interpreter(command: &Command, error: &io::Error) -> bool {
    let (program, mut start) = (Path::new(command.get_program()), [0; 2]);
    error.kind() == ErrorKind::NotFound
        && program.components().count() > 1
        && File::open(program).and_then(|mut file| file.read_exact(&mut start)).is_ok()
        && start == *b"#!"
}

/// Decoded as its golden file will be. Bytes that are no text are spelt out, so that they can be kept and compared.
fn as_text(bytes: Vec<u8>) -> String {
    match Source::decode("", bytes.clone()) {
        Ok(source) => source.text().to_owned(),
        Err(_) => format!("bytes: {}", bytes.escape_ascii()),
    }
}

/// The way to the program may not show in the results, whether or not the command resolves links.
fn without_folder(text: String, program: &Path) -> String {
    let folder = program.parent().filter(|folder| folder.parent().is_some());
    let mut spellings: Vec<_> =
        folder.into_iter().flat_map(|it| [Some(it.to_owned()), it.canonicalize().ok()]).flatten().collect();
    // One may end in the other, as `/private/tmp` does in `/tmp`.
    spellings.sort_by_key(|spelling| std::cmp::Reverse(spelling.as_os_str().len()));
    spellings.iter().fold(text, |text, folder| text.replace(&format!("{}{MAIN_SEPARATOR}", folder.display()), ""))
}
