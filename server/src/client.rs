//! What the editor says that it can do, and what the server offers it.

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::text::Encoding;
use crate::uri;

#[derive(Debug)]
pub(crate) struct Client {
    pub(crate) encoding: Encoding,
    pub(crate) shows_markdown: bool,
    pub(crate) nests_symbols: bool,
    pub(crate) refreshes_colours: bool,
    /// Where a document lies that is no file.
    pub(crate) folder: PathBuf,
}

impl Client {
    /// From the parameters of `initialize`. The encoding is the first that the editor lists.
    pub(crate) fn new(params: &Value) -> Self {
        let (general, document) = (&params["capabilities"]["general"], &params["capabilities"]["textDocument"]);
        let known = |offer: &Value| Encoding::NAMES.iter().find(|(name, _)| offer == name).map(|known| known.1);
        let list = |value: &Value| value.as_array().cloned().unwrap_or_default();
        let root = params["rootUri"].as_str().and_then(uri::to_path);
        Self {
            encoding: list(&general["positionEncodings"]).iter().find_map(known).unwrap_or_default(),
            shows_markdown: list(&document["hover"]["contentFormat"]).contains(&json!("markdown")),
            nests_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            refreshes_colours: params["capabilities"]["workspace"]["semanticTokens"]["refreshSupport"] == true,
            folder: root.or_else(|| std::env::current_dir().ok()).unwrap_or_default(),
        }
    }

    /// The result of `initialize`.
    pub(crate) fn greeting(&self, colours: &[&str]) -> Value {
        let encoding = Encoding::NAMES.iter().find(|known| known.1 == self.encoding).map(|known| known.0);
        json!({
            "serverInfo": {"name": "rightmost", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": encoding,
                "textDocumentSync": {"openClose": true, "change": 2, "save": true},
                "codeActionProvider": {"codeActionKinds": ["quickfix"]},
                "completionProvider": {"triggerCharacters": [".", ">"]},
                "semanticTokensProvider": {"legend": {"tokenTypes": colours, "tokenModifiers": []}, "full": true},
                "definitionProvider": true,
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "selectionRangeProvider": true,
            },
        })
    }
}
