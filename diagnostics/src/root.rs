//! A folder that the files which a user's text names must stay within.

use std::io;
use std::path::{Component, Path, PathBuf};

use crate::terminal::escape;

/// The folder of `--root`.
#[derive(Clone, Debug)]
pub struct Root {
    /// With its links resolved.
    folder: PathBuf,
    name: String,
}

impl Root {
    /// Fails unless there is a folder at the path.
    pub fn new(path: impl AsRef<Path>) -> io::Result<Self> {
        let (folder, name) = (path.as_ref().canonicalize()?, path.as_ref().display().to_string());
        if folder.is_dir() { Ok(Self { folder, name }) } else { Err(io::ErrorKind::NotADirectory.into()) }
    }

    /// Whether a path leads to a place within the folder, once its links are resolved. There need be no file there.
    pub fn holds(&self, path: &Path) -> bool {
        let mut resolved = std::env::current_dir().unwrap_or_default();
        // How many of its last parts do not exist. There is no link to look for below those.
        let mut missing = 0_usize;
        for part in path.components() {
            if part == Component::ParentDir {
                resolved.pop();
                missing = missing.saturating_sub(1);
                continue;
            }
            resolved.push(part);
            match (missing == 0).then(|| resolved.canonicalize()) {
                Some(Ok(target)) => resolved = target,
                Some(Err(_)) if resolved.is_symlink() => return false,
                _ => missing += usize::from(part != Component::CurDir),
            }
        }
        resolved.starts_with(&self.folder)
    }

    /// Why a path that it does not hold is refused: "it lies outside the root, `work`".
    #[doc(hidden)]
    pub fn refusal(&self) -> String {
        format!("it lies outside the root, `{}`", escape(&self.name))
    }
}
