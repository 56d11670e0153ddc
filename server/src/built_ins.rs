//! Copies of the built-in headers and grammars, since an editor can go only to a file.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use rightmost_diagnostics::Source;
use rightmost_frontend::BUILT_IN;
use tempfile::TempDir;

use crate::documents::identity;

/// A temporary folder, made when the first copy is.
#[derive(Default)]
pub(crate) struct BuiltIns(Mutex<Option<TempDir>>);

/// The `stdio.h` of a source that is named `<stdio.h>`. `None` for a file.
pub(crate) fn name_of(source: &Source) -> Option<&str> {
    source.name().strip_prefix('<')?.strip_suffix('>')
}

impl BuiltIns {
    /// `None` if it cannot be written.
    pub(crate) fn copy(&self, source: &Source) -> Option<PathBuf> {
        let (name, mut folder) = (name_of(source)?, self.folder());
        if folder.is_none() {
            *folder = tempfile::Builder::new().prefix("rightmost-").tempdir().ok();
        }
        let ending = if BUILT_IN.iter().any(|&(grammar, _)| grammar == name) { "grammar" } else { "h" };
        let path = folder.as_ref()?.path().join(name).with_extension(ending);
        if !fs::read(&path).is_ok_and(|copy| copy == source.text().as_bytes()) {
            fs::create_dir_all(path.parent()?).ok()?;
            let _ = fs::remove_file(&path);
            fs::write(&path, source.text()).ok()?;
            let mut permissions = path.metadata().ok()?.permissions();
            permissions.set_readonly(true);
            fs::set_permissions(&path, permissions).ok()?;
        }
        Some(path)
    }

    pub(crate) fn holds(&self, file: &Path) -> bool {
        self.folder().as_ref().is_some_and(|folder| file.starts_with(identity(folder.path())))
    }

    /// Deletes the copies, though a thread that is late may keep this value alive.
    pub(crate) fn clear(&self) {
        self.folder().take();
    }

    fn folder(&self) -> MutexGuard<'_, Option<TempDir>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
