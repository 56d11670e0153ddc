//! As much of a shell as the manual's examples use, so that checking them needs only Rust.
//!
//! A line is a pipeline of `rightmost`, `echo`, `printf`, `cat`, `head -n`, `tail -n` and `grep`, with quotes, `<`, `>`,
//! `$?`, and `*.c` as the last part of a path. Marks such as `|` need spaces around them.

use std::fs;
use std::path::{Path, PathBuf};

use tempfile::TempDir;

use crate::support::{ROOT, Run, command, run};

/// The folders that examples may read.
const FOLDERS: [&str; 4] = ["docs", "examples", "frontend", "samples"];

/// A session in a copy of the repository's files, so that an example may write its own.
pub(crate) struct Shell {
    folder: TempDir,
    last_code: i32,
}

impl Shell {
    pub(crate) fn new() -> Self {
        let folder = TempDir::new().unwrap();
        FOLDERS.iter().for_each(|name| copy(&Path::new(ROOT).join(name), &folder.path().join(name)));
        Self { folder, last_code: 0 }
    }

    /// What a line prints: standard output, and then standard error.
    pub(crate) fn execute(&mut self, line: &str) -> Result<String, String> {
        let words = shlex::split(line).ok_or("a quote is not closed")?;
        let (mut piped, mut errors, mut code) = (String::new(), String::new(), 0);
        for stage in words.split(|word| word == "|") {
            let mut words: Vec<String> = stage.iter().flat_map(|word| self.expand(word)).collect();
            let (input, output) = (take_redirection(&mut words, "<"), take_redirection(&mut words, ">"));
            let input = input.map_or(Ok(piped), |path| self.read(&path))?;
            let run = self.program(&words.iter().map(String::as_str).collect::<Vec<_>>(), &input)?;
            (piped, code) = (run.stdout, run.code);
            errors += &run.stderr;
            if let Some(path) = output {
                fs::write(self.path(&path), std::mem::take(&mut piped)).map_err(|error| error.to_string())?;
            }
        }
        self.last_code = code;
        Ok(piped + &errors)
    }

    fn program(&self, words: &[&str], input: &str) -> Result<Run, String> {
        let text_of = |paths: &[&str]| match paths {
            [] => Ok(input.to_owned()),
            _ => paths.iter().map(|path| self.read(path)).collect::<Result<String, String>>(),
        };
        let count = |word: &str| word.parse::<usize>().map_err(|error| error.to_string());
        let stdout = match words {
            ["rightmost", args @ ..] => {
                return Ok(run(command().current_dir(self.folder.path()).args(args), input.as_bytes()));
            }
            ["echo", args @ ..] => args.join(" ") + "\n",
            ["printf", text] => text.replace("\\n", "\n").replace("\\t", "\t").replace("%%", "%"),
            ["cat", paths @ ..] => text_of(paths)?,
            ["head", "-n", lines, paths @ ..] => text_of(paths)?.split_inclusive('\n').take(count(lines)?).collect(),
            ["tail", "-n", lines, paths @ ..] => {
                let text = text_of(paths)?;
                text.split_inclusive('\n').skip(text.lines().count().saturating_sub(count(lines)?)).collect()
            }
            ["grep", word, paths @ ..] => {
                text_of(paths)?.split_inclusive('\n').filter(|it| it.contains(word)).collect()
            }
            _ => {
                return Err(
                    "tests/shell.rs cannot run this; a command that is not to be checked goes in a ```sh fence".into(),
                );
            }
        };
        Ok(Run { code: 0, stdout, stderr: String::new() })
    }

    fn expand(&self, word: &str) -> Vec<String> {
        if word == "$?" {
            return vec![self.last_code.to_string()];
        }
        let matches = word.split_once("/*").and_then(|(folder, ending)| {
            let names =
                fs::read_dir(self.path(folder)).ok()?.map(|entry| entry.unwrap().file_name().into_string().unwrap());
            Some(names.filter(|name| name.ends_with(ending)).map(|name| format!("{folder}/{name}")).collect())
        });
        let mut words: Vec<String> =
            matches.filter(|paths: &Vec<_>| !paths.is_empty()).unwrap_or(vec![word.to_owned()]);
        words.sort();
        words
    }

    fn read(&self, path: &str) -> Result<String, String> {
        fs::read_to_string(self.path(path)).map_err(|error| format!("{path}: {error}"))
    }

    fn path(&self, path: &str) -> PathBuf {
        self.folder.path().join(path)
    }
}

fn take_redirection(words: &mut Vec<String>, mark: &str) -> Option<String> {
    let position = words.windows(2).position(|pair| pair[0] == mark)?;
    words.drain(position..position + 2).next_back()
}

fn copy(from: &Path, to: &Path) {
    if from.is_file() {
        fs::copy(from, to).unwrap();
    } else if from.is_dir() {
        fs::create_dir(to).unwrap();
        for name in fs::read_dir(from).unwrap().map(|entry| entry.unwrap().file_name()) {
            copy(&from.join(&name), &to.join(&name));
        }
    }
}
