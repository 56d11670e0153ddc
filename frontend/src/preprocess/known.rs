//! The files of a program: each is loaded once, however many paths lead to it, and knows whether to be read again.

use std::cell::Cell;
use std::io;
use std::ops::Range;
use std::path::{Component, Path, PathBuf};

use rightmost_diagnostics::{FileId, Location, Source};
use rustc_hash::FxHashMap;
use typed_arena::Arena;

use super::Job;
use super::macros::Macros;
use crate::headers;

/// How many times files may be read again, and how many bytes that may come to.
const MAX_REREADINGS: usize = 10_000;
const MAX_BYTES_REREAD: usize = 4 << 20;

/// How many bytes of a file are counted again, to find the line of a place.
const MAX_COUNTED_BACK: usize = 4096;

/// Every file met so far.
pub(super) struct Known<'a> {
    headers: &'a Arena<Source>,
    /// By id.
    files: Vec<File<'a>>,
    by_identity: FxHashMap<Identity, FileId>,
    /// What each path that was tried has led to.
    by_path: FxHashMap<PathBuf, Option<FileId>>,
    /// The identity of the user's file, if its name is not its path. Then no header's name may depend on the working
    /// folder either, so each is named by the way to it from that file.
    renamed_main: Option<PathBuf>,
    bytes: usize,
    rereadings: usize,
    bytes_reread: usize,
}

struct File<'a> {
    source: &'a Source,
    /// `None` if it is built in.
    path: Option<PathBuf>,
    repeat: Repeat<'a>,
    /// How far its lines have been counted, and how many end before there.
    counted: Cell<(usize, usize)>,
}

/// What a second `#include` of a file does.
#[derive(Clone, Copy)]
enum Repeat<'a> {
    Unread,
    Always,
    UnlessDefined(&'a str),
    Never,
}

#[derive(PartialEq, Eq, Hash)]
enum Identity {
    BuiltIn(&'static str),
    File(PathBuf),
}

impl<'a> Known<'a> {
    pub(super) fn new(source: &'a Source, path: &Path, headers: &'a Arena<Source>) -> Self {
        let files =
            vec![File { source, path: Some(path.to_owned()), repeat: Repeat::Always, counted: Cell::default() }];
        Self {
            headers,
            files,
            by_identity: FxHashMap::default(),
            by_path: FxHashMap::default(),
            renamed_main: None,
            bytes: source.text().len(),
            rereadings: 0,
            bytes_reread: 0,
        }
    }

    pub(super) fn source(&self, id: FileId) -> &'a Source {
        self.files[id.index()].source
    }

    /// The line that a place starts on. Places mostly come in order, and then no index of the lines is needed.
    pub(super) fn line(&self, Location { file, span }: Location) -> usize {
        let File { source, counted, .. } = &self.files[file.index()];
        let ((mark, before), offset) = (counted.get(), span.range().start.min(source.text().len()));
        let count = |range: Range<usize>| memchr::memchr_iter(b'\n', &source.text().as_bytes()[range]).count();
        if offset >= mark {
            counted.set((offset, before + count(mark..offset)));
            counted.get().1 + 1
        } else if mark - offset <= MAX_COUNTED_BACK {
            before - count(offset..mark) + 1
        } else {
            source.position(span.start).line
        }
    }

    /// The size of all the user's files.
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }

    /// `None` if the file is built in, or made up.
    pub(super) fn path(&self, id: FileId) -> Option<&Path> {
        self.files[id.index()].path.as_deref()
    }

    /// Notes that all of a file lies in a guard.
    pub(super) fn guard(&mut self, id: FileId, name: &'a str) {
        if let repeat @ Repeat::Always = &mut self.files[id.index()].repeat {
            *repeat = Repeat::UnlessDefined(name);
        }
    }

    /// Counts a reading of a file, unless it is to be passed over.
    pub(super) fn start_reading(&mut self, id: FileId, macros: &Macros<'a>) -> bool {
        let file = &mut self.files[id.index()];
        match file.repeat {
            Repeat::Never => return false,
            Repeat::UnlessDefined(guard) if macros.get(guard).is_some() => return false,
            Repeat::Unread => file.repeat = Repeat::Always,
            _ => {
                self.rereadings += 1;
                self.bytes_reread += file.source.text().len();
            }
        }
        true
    }

    /// The error, if files have been read again too much.
    pub(super) fn excess(&self) -> Option<String> {
        let mebibytes = MAX_BYTES_REREAD >> 20;
        (self.rereadings > MAX_REREADINGS || self.bytes_reread > MAX_BYTES_REREAD)
            .then(|| format!("files are read again more than {MAX_REREADINGS} times, or for more than {mebibytes} MiB"))
    }

    /// `#pragma once`
    pub(super) fn read_once(&mut self, id: Option<FileId>) {
        id.into_iter().for_each(|id| self.files[id.index()].repeat = Repeat::Never);
    }

    pub(super) fn add(&mut self, source: Source, path: Option<PathBuf>) -> FileId {
        self.bytes += if path.is_some() { source.text().len() } else { 0 };
        self.files.push(File {
            source: self.headers.alloc(source),
            path,
            repeat: Repeat::Unread,
            counted: Cell::default(),
        });
        FileId::new(self.files.len() - 1)
    }

    /// The file at a path, which is read if it is new. `is_in_folder` if an `-I` leads to it.
    pub(super) fn open(
        &mut self,
        job: Job<'_>,
        path: PathBuf,
        mut shown: PathBuf,
        is_in_folder: bool,
    ) -> io::Result<Option<FileId>> {
        if let Some(&known) = self.by_path.get(&path) {
            return Ok(known);
        }
        if self.by_path.is_empty()
            && let Ok(Some(main)) = job.files.identify(job.path)
        {
            let is_renamed = Path::new(self.source(FileId::FIRST).name()) != job.path;
            self.renamed_main = is_renamed.then(|| main.clone());
            self.by_identity.insert(Identity::File(main), FileId::FIRST);
        }
        let identity = job.files.identify(&path)?;
        let mut id = identity.clone().and_then(|identity| self.by_identity.get(&Identity::File(identity)).copied());
        if let (None, Some(identity)) = (id, identity) {
            if let Some(main) = self.renamed_main.as_ref().filter(|_| is_in_folder) {
                shown = Path::new(self.source(FileId::FIRST).name()).with_file_name(way_from(main, &identity));
            }
            let new = self.add(job.files.read(&path)?.renamed(shown.to_string_lossy()), Some(path.clone()));
            self.by_identity.insert(Identity::File(identity), new);
            id = Some(new);
        }
        self.by_path.insert(path, id);
        Ok(id)
    }

    pub(super) fn built_in(&mut self, name: &str) -> Option<FileId> {
        let (name, text) = headers::find(name)?;
        let known = self.by_identity.get(&Identity::BuiltIn(name)).copied();
        let id = known.unwrap_or_else(|| self.add(Source::new(format!("<{name}>"), text), None));
        self.by_identity.insert(Identity::BuiltIn(name), id);
        Some(id)
    }
}

/// The relative path from the folder of one file to another file.
fn way_from(file: &Path, other: &Path) -> PathBuf {
    let folder = file.parent().unwrap_or(file);
    let shared = folder.components().zip(other.components()).take_while(|(a, b)| a == b).count();
    folder.components().skip(shared).map(|_| Component::ParentDir).chain(other.components().skip(shared)).collect()
}
