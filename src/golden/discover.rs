//! Finding the programs in a folder.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{fs, io};

use rightmost_diagnostics::counted;
use rightmost_pipeline::Project;

use super::part::{Part, companion_endings};
use crate::console::Console;
use crate::files::cannot_read;
use crate::outcome::Failure;

/// Files with these endings are never taken for programs, unless `--extension` names one.
const NOT_PROGRAMS: [&str; 7] = ["ast", "errors", "grammar", "md", "bak", "orig", "swp"];

/// What is in a folder of this name is kept from students.
const HIDDEN_FOLDER: &str = "hidden";

/// A file in a folder of tests.
#[derive(Clone)]
pub(crate) struct Program {
    pub(crate) path: PathBuf,
    /// Its path within the folder, with `/` between the parts.
    pub(crate) name: String,
}

#[derive(Default)]
pub(crate) struct Suite {
    pub(crate) programs: Vec<Program>,
    /// The files that are neither programs nor their companions, such as headers.
    pub(crate) others: Vec<Program>,
}

impl Program {
    pub(super) fn companion(&self, ending: &str) -> PathBuf {
        self.path.with_added_extension(ending)
    }

    /// The paths of its golden files and its input, whether or not they exist.
    pub(crate) fn companions(&self) -> impl Iterator<Item = PathBuf> {
        companion_endings().map(|ending| self.companion(ending))
    }

    pub(crate) fn has(&self, part: Part) -> bool {
        self.companion(part.ending()).exists()
    }

    pub(crate) fn is_hidden(&self) -> bool {
        is_hidden(&self.name)
    }

    pub(crate) fn extension(&self) -> Option<&str> {
        self.path.extension().and_then(OsStr::to_str)
    }

    fn is_companion(&self) -> bool {
        companion_endings().any(|ending| self.extension() == Some(ending)) && self.path.with_extension("").is_file()
    }
}

/// Whether a test of this name is kept from students.
pub(crate) fn is_hidden(name: &str) -> bool {
    name.rsplit('/').skip(1).any(|folder| folder.eq_ignore_ascii_case(HIDDEN_FOLDER))
}

pub(crate) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

/// The programs that the paths name or hold. Those of one folder are in the order of their names.
pub(crate) fn discover(
    paths: &[PathBuf],
    extensions: &[String],
    parts: &[Part],
    console: &Console,
) -> Result<Suite, Failure> {
    let mut suite = Suite::default();
    for path in paths {
        let cannot_read = |error| cannot_read(path, error);
        // With several paths, two programs could share a name within their folders.
        let prefix = path.file_name().unwrap_or_default().to_string_lossy();
        if !path.metadata().map_err(cannot_read)?.is_dir() {
            suite.programs.push(Program { path: path.clone(), name: prefix.into() });
            continue;
        }
        let files = files_under(path, if paths.len() > 1 { &prefix } else { "" }).map_err(cannot_read)?;
        let (Suite { mut programs, others }, left_out) = sort_out(files, extensions, parts);
        if let Some(first) = left_out.iter().min() {
            let count = counted(left_out.len(), "file");
            let remark =
                format!("left out {count} not ending in `.c`, such as `{first}`; `--extension` chooses the endings");
            console.print(&console.render_remark(&remark));
        }
        if programs.is_empty() {
            return Err(Failure::Message(format!("there are no programs in `{}`", path.display())));
        }
        suite.programs.append(&mut programs);
        suite.others.extend(others);
    }
    Ok(suite)
}

/// In the order of their names. Leaves out `rightmost.toml` and names that start with `.`, and does not follow links
/// to folders, which may lead in a circle.
pub(crate) fn files_under(root: &Path, prefix: &str) -> io::Result<Vec<Program>> {
    let mut files = Vec::new();
    let mut folders = vec![(root.to_owned(), prefix.to_owned())];
    while let Some((folder, prefix)) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let file_name = entry.file_name().to_string_lossy().into_owned();
            if file_name.starts_with('.') || file_name.ends_with('~') || file_name == Project::FILE_NAME {
                continue;
            }
            let name = if prefix.is_empty() { file_name } else { format!("{prefix}/{file_name}") };
            if entry.file_type()?.is_dir() {
                folders.push((entry.path(), name));
            } else if entry.path().is_file() {
                files.push(Program { path: entry.path(), name });
            }
        }
    }
    files.sort_by(|left, right| left.name.cmp(&right.name));
    Ok(files)
}

/// Also returns the names of the files that might have been programs, and were left out unasked.
fn sort_out(files: Vec<Program>, extensions: &[String], parts: &[Part]) -> (Suite, Vec<String>) {
    let is_c = |ending: &str| ending.eq_ignore_ascii_case("c");
    let has_c = files.iter().filter_map(Program::extension).any(is_c);
    let (mut suite, mut left_out) = (Suite::default(), Vec::new());
    for file in files {
        let is_aside = file.extension().is_some_and(|ending| NOT_PROGRAMS.contains(&ending));
        let is_program = match file.extension() {
            ending if !extensions.is_empty() => {
                extensions.iter().any(|wanted| Some(wanted.trim_start_matches('.')) == ending)
            }
            _ if is_aside => false,
            Some(ending) if is_c(ending) => true,
            _ if parts.iter().any(|&part| file.has(part)) => true,
            _ if file.is_companion() => false,
            Some(_) if !has_c => true,
            Some("h") => false,
            ending => {
                left_out.extend(ending.map(|_| file.name.clone()));
                false
            }
        };
        if is_program {
            suite.programs.push(file);
        } else if !is_aside && !file.is_companion() {
            suite.others.push(file);
        }
    }
    (suite, left_out)
}
