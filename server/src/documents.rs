//! The documents that are open. A change makes a new one, so that work on the old is undisturbed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rightmost_diagnostics::{MAX_FILE_SIZE, Source};
use serde_json::Value;

use crate::client::Client;
use crate::text::Text;
use crate::uri;
use crate::wire::{Fault, FaultCode, missing, string};

pub(crate) struct Document {
    pub(crate) uri: String,
    pub(crate) path: PathBuf,
    /// See [`identity`].
    pub(crate) identity: PathBuf,
    /// The editor's name for its language.
    pub(crate) language: String,
    pub(crate) version: Value,
    pub(crate) text: Text,
}

/// By URI.
#[derive(Clone, Default)]
pub(crate) struct Documents(BTreeMap<String, Arc<Document>>);

impl Document {
    pub(crate) fn source(&self) -> Source {
        self.text.source(&self.path.to_string_lossy())
    }

    pub(crate) fn is_header(&self) -> bool {
        self.path.extension().is_some_and(|ending| ending == "h")
    }
}

impl Documents {
    pub(crate) fn get(&self, uri: &str) -> Option<&Arc<Document>> {
        self.0.get(uri)
    }

    pub(crate) fn at(&self, identity: &Path) -> Option<&Arc<Document>> {
        self.iter().find(|document| document.identity == identity)
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Arc<Document>> {
        self.0.values()
    }

    pub(crate) fn open(&mut self, params: &Value, client: &Client) -> Result<(), Fault> {
        let (uri, text) = (string(params, "/textDocument/uri")?, string(params, "/textDocument/text")?);
        let path = uri::to_path(uri).unwrap_or_else(|| client.folder.join(uri.replace(['/', '\\', ':'], "-")));
        self.insert(Document {
            uri: uri.to_owned(),
            identity: identity(&path),
            path,
            language: params["textDocument"]["languageId"].as_str().unwrap_or_default().to_owned(),
            version: params["textDocument"]["version"].clone(),
            text: Text::new(text.to_owned(), client.encoding),
        })
    }

    /// Makes all the changes or none.
    pub(crate) fn change(&mut self, params: &Value) -> Result<(), Fault> {
        let old = self.get(string(params, "/textDocument/uri")?);
        let old = old.ok_or_else(|| FaultCode::InvalidParams.because("the document is not open"))?;
        let mut text = old.text.clone();
        for change in params["contentChanges"].as_array().ok_or_else(|| missing("contentChanges"))? {
            text = text.changed(change)?;
        }
        self.insert(Document {
            uri: old.uri.clone(),
            path: old.path.clone(),
            identity: old.identity.clone(),
            language: old.language.clone(),
            version: params["textDocument"]["version"].clone(),
            text,
        })
    }

    pub(crate) fn close(&mut self, params: &Value) -> Result<(), Fault> {
        self.0.remove(string(params, "/textDocument/uri")?);
        Ok(())
    }

    fn insert(&mut self, document: Document) -> Result<(), Fault> {
        if document.text.as_str().len() > MAX_FILE_SIZE {
            self.0.remove(&document.uri);
            return Err(FaultCode::InvalidParams.because(format!("a file may have {} MiB", MAX_FILE_SIZE >> 20)));
        }
        self.0.insert(document.uri.clone(), Arc::new(document));
        Ok(())
    }
}

/// The path that all paths to a file share, even if the file is not yet saved.
pub(crate) fn identity(path: &Path) -> PathBuf {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let resolved = |above: &Path| Some(above.canonicalize().ok()?.join(whole.strip_prefix(above).ok()?));
    // Joining nothing leaves a closing separator.
    whole.ancestors().find_map(resolved).as_ref().unwrap_or(&whole).components().collect()
}
