//! From places in sources to URIs and ranges.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::path::{Path, PathBuf};

use rightmost_diagnostics::{FileId, Location, Source, Span};
use serde_json::{Value, json};

use crate::documents::identity;
use crate::text::{Range, Text};
use crate::work::World;
use crate::{built_ins, uri};

/// A place that means the same to every program that reads its file.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Spot {
    pub(crate) uri: String,
    pub(crate) range: Range,
    identity: PathBuf,
    span: Span,
}

/// The files of one program or grammar.
pub(crate) struct Places<'a> {
    world: &'a World,
    pub(crate) sources: &'a [Source],
    files: Vec<OnceCell<Option<File<'a>>>>,
}

struct File<'a> {
    uri: String,
    identity: PathBuf,
    text: Cow<'a, Text>,
}

impl Spot {
    pub(crate) fn json(&self) -> Value {
        json!({"uri": self.uri, "range": self.range.json()})
    }
}

impl<'a> Places<'a> {
    pub(crate) fn new(world: &'a World, sources: &'a [Source]) -> Self {
        Self { world, sources, files: sources.iter().map(|_| OnceCell::new()).collect() }
    }

    /// `None` if the place is in a built-in file, and that cannot be copied.
    pub(crate) fn spot(&self, location: Location) -> Option<Spot> {
        let index = location.file.index();
        let file = self.files.get(index)?.get_or_init(|| self.file(&self.sources[index])).as_ref()?;
        let (uri, identity, span) = (file.uri.clone(), file.identity.clone(), location.span);
        Some(Spot { uri, range: file.text.range(span), identity, span })
    }

    /// The same place among these sources, if its file is one of them.
    pub(crate) fn location(&self, spot: &Spot) -> Option<Location> {
        let is_its = |source: &Source| match built_ins::name_of(source) {
            Some(name) => self.world.session.built_ins.holds(&spot.identity) && is_copy_of(&spot.identity, name),
            None => identity(Path::new(source.name())) == spot.identity,
        };
        Some(Location { file: FileId::new(self.sources.iter().position(is_its)?), span: spot.span })
    }

    pub(crate) fn is_built_in(&self, file: FileId) -> bool {
        self.sources.get(file.index()).is_none_or(|source| built_ins::name_of(source).is_some())
    }

    pub(crate) fn text(&self, location: Location) -> &'a str {
        let source = self.sources.get(location.file.index());
        source.and_then(|source| source.text().get(location.span.range())).unwrap_or_default()
    }

    fn file(&self, source: &Source) -> Option<File<'a>> {
        let World { session, files } = self.world;
        let path = match built_ins::name_of(source) {
            Some(_) => session.built_ins.copy(source)?,
            None => source.name().into(),
        };
        // The name of a source may have lost bytes that are not UTF-8.
        let named = files.documents.iter().find(|document| document.path.to_string_lossy() == source.name());
        let identity = named.map_or_else(|| identity(&path), |document| document.identity.clone());
        let document = named.or_else(|| files.documents.at(&identity));
        // The last good parser quotes a grammar as it was then.
        let text = document.map(|open| &open.text).filter(|text| text.is_that_of(source));
        let new = || Cow::Owned(Text::new(source.text().to_owned(), session.client.encoding));
        let uri = document.map_or_else(|| uri::of_path(&identity), |open| open.uri.clone());
        Some(File { uri, identity, text: text.map_or_else(new, Cow::Borrowed) })
    }
}

fn is_copy_of(path: &Path, name: &str) -> bool {
    path.with_extension("").ends_with(Path::new(name).with_extension(""))
}
