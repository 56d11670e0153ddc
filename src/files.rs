//! Reading the files that the user names, and writing ours.

use std::fs;
use std::io::{self, Write};
#[cfg(unix)]
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use rightmost_diagnostics::{ReadError, Source};

use crate::outcome::Failure;

/// Whether a path is `-`, which stands for standard input or output.
pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(crate) fn read(path: &Path) -> Result<Source, ReadError> {
    if is_standard_stream(path) { Source::from_reader("<stdin>", io::stdin().lock()) } else { Source::read(path) }
}

/// The failure for a path that may be a folder or a file.
pub(crate) fn cannot_read(path: &Path, error: io::Error) -> Failure {
    let is_missing = error.kind() == io::ErrorKind::NotFound;
    let cause = if is_missing { "there is no such folder or file".to_owned() } else { error.kind().to_string() };
    Failure::Message(format!("cannot read `{}`: {cause}", path.display()))
}

/// Writes a command's result to the file of its `-o`, or else to standard output.
pub(crate) fn emit(text: &str, output: Option<&Path>) -> Result<(), Failure> {
    match output.filter(|path| !is_standard_stream(path)) {
        Some(path) => replace(path, text),
        None => {
            let mut stdout = io::stdout().lock();
            stdout.write_all(text.as_bytes())?;
            Ok(stdout.flush()?)
        }
    }
}

/// Whether two paths lead to one file, by links of either sort.
pub(crate) fn is_same(first: &Path, second: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path| fs::metadata(path).map(|it| (it.dev(), it.ino())).ok();
    #[cfg(not(unix))]
    let identity = |path| fs::canonicalize(path).ok();
    identity(first).is_some_and(|first| Some(first) == identity(second))
}

/// Writes a file, and leaves its links, owner and permissions as a shell's `>` would.
pub(crate) fn replace(path: &Path, text: &str) -> Result<(), Failure> {
    write_whole(path, text.as_bytes()).map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
            io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
            kind => kind.to_string(),
        };
        Failure::Message(format!("cannot write `{}`: {cause}", path.display()))
    })
}

/// A draft is written first, so that a full disk spoils nothing. It takes the file's place if nothing is lost by that.
fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    match fs::metadata(path) {
        // A device or a pipe is written to, never replaced.
        Ok(metadata) if !metadata.is_file() => return fs::write(path, bytes),
        Ok(metadata) if metadata.permissions().readonly() => return Err(io::ErrorKind::PermissionDenied.into()),
        _ => {}
    }
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    let draft = match tempfile::Builder::new().make_in(folder, |draft| fs::File::create_new(draft)) {
        Err(error) if matches!(error.kind(), io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded) => {
            return Err(error);
        }
        // A file may be open to writing in a folder that is not.
        draft => draft.ok(),
    };
    if let Some(mut draft) = draft {
        draft.write_all(bytes)?;
        let can_replace = match fs::symlink_metadata(path) {
            Ok(old) => {
                can_stand_for(&draft.as_file().metadata()?, &old)
                    && draft.as_file().set_permissions(old.permissions()).is_ok()
            }
            Err(_) => true,
        };
        if can_replace && draft.persist(path).is_ok() {
            return Ok(());
        }
    }
    fs::write(path, bytes)
}

#[cfg(unix)]
fn can_stand_for(draft: &fs::Metadata, old: &fs::Metadata) -> bool {
    old.is_file() && old.nlink() == 1 && (old.uid(), old.gid()) == (draft.uid(), draft.gid())
}

/// Links and owners cannot be read here, so an old file is always written in place.
#[cfg(not(unix))]
fn can_stand_for(_: &fs::Metadata, _: &fs::Metadata) -> bool {
    false
}
