//! The files of this machine that `#include` may read.

use std::collections::BTreeSet;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rightmost_diagnostics::{Root, Source};
use rightmost_frontend::{Disk, Files};

#[derive(Clone, Debug)]
pub(crate) struct Headers {
    /// A file must be within one of these, if there are any.
    roots: Vec<Root>,
    /// Canonical paths. An error would quote such a file to someone who may not see it.
    withheld: Arc<BTreeSet<PathBuf>>,
}

impl Headers {
    pub(crate) fn within(roots: impl IntoIterator<Item = Root>) -> Self {
        Self { roots: roots.into_iter().collect(), withheld: Arc::default() }
    }

    pub(crate) fn withholding(self, withheld: Arc<BTreeSet<PathBuf>>) -> Self {
        Self { withheld, ..self }
    }
}

impl Files for Headers {
    fn identify(&self, path: &Path) -> io::Result<Option<PathBuf>> {
        let root = self.roots.iter().skip(1).find(|root| root.holds(path)).or(self.roots.first());
        match root.cloned().map(Disk::within).unwrap_or_default().identify(path)? {
            Some(file) if self.withheld.contains(&file) => {
                Err(io::Error::new(ErrorKind::PermissionDenied, "it is withheld from submissions"))
            }
            found => Ok(found),
        }
    }

    fn read(&self, path: &Path) -> io::Result<Source> {
        Disk::default().read(path)
    }
}
