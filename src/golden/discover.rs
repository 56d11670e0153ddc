//! Finding the programs in a folder.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{fs, io};

use rightmost_diagnostics::counted;

use crate::console::Console;
use crate::outcome::Failure;

/// What is added to a program's file name for its expected tree.
pub(super) const TREE: &str = "ast";
/// The same for its expected errors and warnings.
pub(super) const DIAGNOSTICS: &str = "errors";

/// Files with these endings are never taken for programs, unless `--extension` names one.
const NOT_PROGRAMS: [&str; 7] = [TREE, DIAGNOSTICS, "grammar", "md", "bak", "orig", "swp"];

pub(crate) struct Program {
    pub(super) path: PathBuf,
    pub(super) name: String,
}

impl Program {
    pub(super) fn expectation(&self, ending: &str) -> PathBuf {
        self.path.with_added_extension(ending)
    }

    fn has_expectation(&self) -> bool {
        [TREE, DIAGNOSTICS].iter().any(|ending| self.expectation(ending).exists())
    }

    fn extension(&self) -> Option<&str> {
        self.path.extension().and_then(OsStr::to_str)
    }
}

/// The programs that the paths name or hold. Those of one folder are in the order of their names.
pub(crate) fn discover(paths: &[PathBuf], extensions: &[String], console: &Console) -> Result<Vec<Program>, Failure> {
    let mut programs = Vec::new();
    for path in paths {
        let cannot_read = |error: io::Error| {
            let is_missing = error.kind() == io::ErrorKind::NotFound;
            let cause =
                if is_missing { "there is no such folder or file".to_owned() } else { error.kind().to_string() };
            Failure::Message(format!("cannot read `{}`: {cause}", path.display()))
        };
        // With several paths, two programs could share a name within their folders.
        let prefix = path.file_name().unwrap_or_default().to_string_lossy();
        if !path.metadata().map_err(cannot_read)?.is_dir() {
            programs.push(Program { path: path.clone(), name: prefix.into() });
            continue;
        }
        let mut files = files_under(path, if paths.len() > 1 { &prefix } else { "" }).map_err(cannot_read)?;
        let left_out = keep_programs(&mut files, extensions);
        if let Some(first) = left_out.iter().min() {
            let count = counted(left_out.len(), "file");
            let remark =
                format!("left out {count} not ending in `.c`, such as `{first}`; `--extension` chooses the endings");
            console.print(&console.render_remark(&remark));
        }
        if files.is_empty() {
            return Err(Failure::Message(format!("there are no programs in `{}`", path.display())));
        }
        files.sort_by(|left, right| left.name.cmp(&right.name));
        programs.append(&mut files);
    }
    Ok(programs)
}

/// Leaves out hidden files, and does not follow links to folders, which may lead in a circle.
fn files_under(root: &Path, prefix: &str) -> io::Result<Vec<Program>> {
    let mut files = Vec::new();
    let mut folders = vec![(root.to_owned(), prefix.to_owned())];
    while let Some((folder, prefix)) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let entry = entry?;
            let file_name = entry.file_name().to_string_lossy().into_owned();
            if file_name.starts_with('.') || file_name.ends_with('~') {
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
    Ok(files)
}

/// Returns the names of the files that might have been programs, and were left out unasked.
fn keep_programs(files: &mut Vec<Program>, extensions: &[String]) -> Vec<String> {
    let is_c = |ending: &str| ending.eq_ignore_ascii_case("c");
    let has_c = files.iter().filter_map(Program::extension).any(is_c);
    let mut left_out = Vec::new();
    files.retain(|file| match file.extension() {
        ending if !extensions.is_empty() => {
            extensions.iter().any(|wanted| Some(wanted.trim_start_matches('.')) == ending)
        }
        Some(ending) if NOT_PROGRAMS.contains(&ending) => false,
        Some(ending) if is_c(ending) || !has_c => true,
        _ if file.has_expectation() => true,
        Some("h") => false,
        ending => {
            left_out.extend(ending.map(|_| file.name.clone()));
            false
        }
    });
    left_out
}
