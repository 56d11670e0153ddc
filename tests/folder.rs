//! A temporary folder of files, to run the command in.

use std::fs;
use std::path::PathBuf;

use tempfile::TempDir;

use crate::support::{Run, command, run};

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub(crate) fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub(crate) fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.path(name)).ok()
    }

    pub(crate) fn rightmost(&self, args: &[&str]) -> Run {
        run(command().current_dir(self.0.path()).args(args), b"")
    }

    /// Runs `rightmost test` on the folder itself.
    pub(crate) fn test(&self, flags: &[&str]) -> Run {
        self.rightmost(&[&["test", "."], flags].concat())
    }

    /// The names of the tests that fail.
    pub(crate) fn failures(&self, flags: &[&str]) -> Vec<String> {
        let run = self.test(flags);
        let names: Vec<_> =
            run.stdout.lines().filter_map(|line| line.strip_prefix("FAILED  ")).map(String::from).collect();
        assert_eq!(run.code, i32::from(!names.is_empty()), "{run:?}");
        names
    }
}
