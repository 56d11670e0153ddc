//! Where a program's headers come from.

use std::fs::File;
use std::io::{self, ErrorKind, Read};
use std::path::{Component, Path, PathBuf};

use rightmost_diagnostics::{DecodeError, MAX_FILE_SIZE, Root, Source};

/// The files that `#include` can read. An error's text ends the sentence "cannot include `x.h`: ".
pub trait Files: Sync {
    /// A path that all paths to the same file share. `None` if there is no file there, so that the search goes on.
    ///
    /// It also goes on past [`ErrorKind::IsADirectory`], and past a folder that itself gives
    /// [`ErrorKind::PermissionDenied`]. Such an error counts only if the header is found nowhere else.
    fn identify(&self, path: &Path) -> io::Result<Option<PathBuf>>;

    /// The text of a file that [`Self::identify`] has found.
    fn read(&self, path: &Path) -> io::Result<Source>;
}

/// Files in memory, as paths and texts.
impl<const N: usize> Files for [(&str, &str); N] {
    fn identify(&self, path: &Path) -> io::Result<Option<PathBuf>> {
        let mut plain = PathBuf::new();
        for part in path.components().filter(|&part| part != Component::CurDir) {
            if part == Component::ParentDir && plain.file_name().is_some() {
                plain.pop();
            } else {
                plain.push(part);
            }
        }
        Ok(self.iter().any(|(name, _)| Path::new(name) == plain).then_some(plain))
    }

    fn read(&self, path: &Path) -> io::Result<Source> {
        let path = self.identify(path)?;
        let found = self.iter().find(|(name, _)| path.as_deref() == Some(Path::new(name)));
        found.map(|&(name, text)| Source::new(name, text)).ok_or(ErrorKind::NotFound.into())
    }
}

/// The regular files of this machine.
#[derive(Clone, Debug, Default)]
pub struct Disk {
    root: Option<Root>,
}

impl Disk {
    /// Only the files within a folder.
    pub fn within(root: Root) -> Self {
        Self { root: Some(root) }
    }
}

impl Files for Disk {
    fn identify(&self, path: &Path) -> io::Result<Option<PathBuf>> {
        // The answer is the same whether or not there is a file, so it tells nothing of what lies outside.
        if let Some(root) = self.root.as_ref().filter(|root| !root.holds(path)) {
            return Err(io::Error::new(ErrorKind::PermissionDenied, root.refusal()));
        }
        match path.canonicalize() {
            Ok(path) if path.is_file() => Ok(Some(path)),
            Ok(path) if path.is_dir() => Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder, not a file")),
            Ok(_) => Err(io::Error::other("it is a device or a pipe, not a regular file")),
            Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => Ok(None),
            Err(error) if error.kind() == ErrorKind::PermissionDenied => {
                Err(io::Error::new(error.kind(), "permission is denied"))
            }
            Err(_) => Err(io::Error::other("its path leads in a circle, or is no path")),
        }
    }

    fn read(&self, path: &Path) -> io::Result<Source> {
        let file = File::open(path).map_err(|error| io::Error::other(error.kind().to_string()))?;
        // The system's own pseudo-files have no length, and may never end.
        let length = file.metadata()?.len();
        if length > MAX_FILE_SIZE as u64 {
            return Err(io::Error::other(DecodeError::TooLarge));
        }
        let mut bytes = Vec::with_capacity(length as usize);
        file.take(length).read_to_end(&mut bytes)?;
        Source::decode(path.to_string_lossy(), bytes).map_err(io::Error::other)
    }
}
