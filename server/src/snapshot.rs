//! The files as one piece of work sees them: the open documents of that moment, and the disk behind them.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::SystemTime;

use rightmost_diagnostics::Source;
use rightmost_frontend::{Disk, Files};

use crate::documents::{Document, Documents, identity};

/// It notes what it finds at each path, so that it can tell when it is outdated.
#[derive(Default)]
pub(crate) struct Snapshot {
    pub(crate) documents: Documents,
    /// By identity.
    seen: Mutex<BTreeMap<PathBuf, Seen>>,
}

enum Seen {
    /// Only whether there is a file.
    Presence(bool),
    Open(Arc<Document>),
    Saved(Option<(SystemTime, u64)>),
}

/// Where to look for changes. The disk is the slower.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reach {
    Editor,
    Disk,
}

impl Snapshot {
    pub(crate) fn of(documents: &Documents) -> Arc<Self> {
        Arc::new(Self { documents: documents.clone(), seen: Mutex::default() })
    }

    /// Notes that a file is read, and gives the editor's text of it, if it is open.
    pub(crate) fn unsaved(&self, path: &Path) -> Option<Source> {
        Some(self.note(identity(path))?.text.source(&path.to_string_lossy()))
    }

    pub(crate) fn note(&self, identity: PathBuf) -> Option<&Arc<Document>> {
        let document = self.documents.at(&identity);
        let seen = document.map_or_else(|| Seen::Saved(stamp(&identity)), |open| Seen::Open(Arc::clone(open)));
        self.seen().insert(identity, seen);
        document
    }

    /// The identities of the documents that were read.
    pub(crate) fn documents_read(&self) -> Vec<PathBuf> {
        self.seen().iter().filter(|(_, seen)| matches!(seen, Seen::Open(_))).map(|(path, _)| path.clone()).collect()
    }

    pub(crate) fn is_outdated(&self, documents: &Documents, reach: Reach) -> bool {
        self.seen().iter().any(|(path, seen)| match (seen, documents.at(path)) {
            (Seen::Open(old), new) => new.is_none_or(|new| !Arc::ptr_eq(old, new)),
            (Seen::Saved(old), new) => new.is_some() || (reach == Reach::Disk && *old != stamp(path)),
            (Seen::Presence(was), Some(_)) => !was,
            (Seen::Presence(was), None) => reach == Reach::Disk && *was != path.is_file(),
        })
    }

    fn seen(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Seen>> {
        self.seen.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Files for Snapshot {
    fn identify(&self, path: &Path) -> io::Result<Option<PathBuf>> {
        let identity = identity(path);
        let is_open = self.documents.at(&identity).is_some();
        let found = if is_open { Ok(Some(identity.clone())) } else { Disk::default().identify(path) };
        let is_present = is_open || identity.is_file();
        self.seen().entry(identity).or_insert(Seen::Presence(is_present));
        found
    }

    fn read(&self, path: &Path) -> io::Result<Source> {
        self.unsaved(path).map_or_else(|| Disk::default().read(path), Ok)
    }
}

fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let metadata = path.metadata().ok()?;
    Some((metadata.modified().ok()?, metadata.len()))
}
