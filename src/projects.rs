//! The `rightmost.toml` that holds for each of the user's files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rightmost_diagnostics::Root;
use rightmost_frontend::Disk;
use rightmost_pipeline::Project;

use crate::outcome::Failure;

/// Each folder is searched once, and each project is read once.
#[derive(Default)]
pub(crate) struct Projects {
    by_folder: BTreeMap<PathBuf, Option<PathBuf>>,
    by_file: BTreeMap<Option<PathBuf>, Project>,
}

impl Projects {
    /// The project of a program; for standard input, the working folder's. One within `root` may not lead out of it.
    pub(crate) fn of(&mut self, program: &Path, root: Option<&Root>) -> Result<&Project, Failure> {
        let folder = program.parent().unwrap_or(program);
        let file = self.by_folder.entry(folder.to_owned()).or_insert_with(|| Project::find(folder, &Disk::default()));
        if !self.by_file.contains_key(file) {
            let root = root.filter(|root| file.as_ref().is_some_and(|file| root.holds(&file.with_file_name("."))));
            let disk = root.cloned().map(Disk::within).unwrap_or_default();
            let project = file.as_deref().map(|file| Project::read(file, &disk)).transpose()?;
            self.by_file.insert(file.clone(), project.unwrap_or_default());
        }
        Ok(&self.by_file[file])
    }
}

/// The project of a folder of tests, unless whoever wrote a submission could have written it too.
pub(crate) fn of_tests(tests: &Path, submissions: &[PathBuf]) -> Result<Project, Failure> {
    let is_handed_in = |file: &Path| {
        let folder = |path: &PathBuf| if path.is_dir() { path.clone() } else { path.with_file_name(".") };
        submissions.iter().flat_map(|path| Root::new(folder(path))).any(|root| root.holds(&file.with_file_name(".")))
    };
    let file = Project::find(tests, &Disk::default()).filter(|file| !is_handed_in(file));
    Ok(file.map(|file| Project::read(&file, &Disk::default())).transpose()?.unwrap_or_default())
}
