//! Reading the files that the user names, and writing ours.

use std::fs;
use std::io::{self, Write};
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

/// Replaces a file whole or not at all.
pub(crate) fn replace(path: &Path, text: &str) -> Result<(), Failure> {
    write_atomically(path, text.as_bytes()).map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
            io::ErrorKind::IsADirectory => "it is a folder".to_owned(),
            kind => kind.to_string(),
        };
        Failure::Message(format!("cannot write `{}`: {cause}", path.display()))
    })
}

fn write_atomically(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|metadata| !metadata.is_file()) {
        // A device or a pipe is written to, never replaced.
        return fs::write(path, bytes);
    }
    if existing.as_ref().is_some_and(|metadata| metadata.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    // Through a link, it is the link's target that is replaced.
    let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = target.parent().unwrap_or(&target);
    let mut draft = tempfile::Builder::new().make_in(folder, |draft| fs::File::create_new(draft))?;
    draft.write_all(bytes)?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.persist(&target)?;
    Ok(())
}
