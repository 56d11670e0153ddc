//! The `rightmost.toml` that holds for each of the user's files.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use rightmost_diagnostics::Root;
use rightmost_frontend::Disk;
use rightmost_pipeline::{CSettings, GrammarFiles, Pipeline, Project};

use crate::console::Console;
use crate::files;
use crate::outcome::Failure;

/// Each folder is searched once, and each project is read once, if the flags leave it something to say.
#[derive(Default)]
pub(crate) struct Projects {
    root: Option<Root>,
    by_folder: BTreeMap<PathBuf, Option<PathBuf>>,
    by_file: BTreeMap<Option<PathBuf>, Project>,
}

impl Projects {
    /// A project within `root` may not lead out of it.
    pub(crate) fn within(root: Option<Root>) -> Self {
        Self { root, ..Self::default() }
    }

    /// Standard input is taken for a `.c` file.
    pub(crate) fn grammar_of(&mut self, program: &Path) -> Result<GrammarFiles, Failure> {
        let name = if files::is_standard_stream(program) { Path::new("-.c") } else { program };
        Ok(self.of(program)?.grammar_of(name).cloned().unwrap_or_else(|| GrammarFiles::new("c17", None)))
    }

    /// Only a language with a preprocessor has any.
    pub(crate) fn c_settings(&mut self, program: &Path, pipeline: &Pipeline) -> Result<CSettings, Failure> {
        Ok(if pipeline.dialect().is_some() { self.of(program)?.c().clone() } else { CSettings::default() })
    }

    /// That of standard input is the working folder's.
    fn of(&mut self, program: &Path) -> Result<&Project, Failure> {
        let folder = program.parent().unwrap_or(program);
        let file = self.by_folder.entry(folder.to_owned()).or_insert_with(|| Project::find(folder, &Disk::default()));
        if !self.by_file.contains_key(file) {
            let root = self
                .root
                .as_ref()
                .filter(|root| file.as_ref().is_some_and(|file| root.holds(&file.with_file_name("."))));
            let disk = root.cloned().map(Disk::within).unwrap_or_default();
            let project = file.as_deref().map(|file| Project::read(file, &disk)).transpose()?;
            self.by_file.insert(file.clone(), project.unwrap_or_default());
        }
        Ok(&self.by_file[file])
    }
}

/// The project of a folder of tests, unless whoever wrote a submission could have written it too.
pub(crate) fn of_tests(tests: &Path, submissions: &[PathBuf], console: &Console) -> Result<Project, Failure> {
    let Some(file) = Project::find(tests, &Disk::default()) else { return Ok(Project::default()) };
    let home = file.with_file_name(".");
    let holds = |outer: &Path, inner: &Path| Root::new(outer).is_ok_and(|root| root.holds(inner));
    let could_write_it = |submission: &&PathBuf| {
        let folder = submission.with_file_name(".");
        // A folder of tests beside a grammar file is no part of that submission.
        let is_of_tests = holds(tests, &home) && !holds(&home, &folder);
        if submission.is_dir() { holds(submission, &home) } else { holds(&folder, &home) && !is_of_tests }
    };
    let Some(submission) = submissions.iter().find(could_write_it) else {
        return Ok(Project::read(&file, &Disk::default())?);
    };
    let (file, submission) = (file.display(), submission.display());
    console.print(&console.render_remark(&format!("`{file}` is not read, since it may have come with `{submission}`")));
    Ok(Project::default())
}
