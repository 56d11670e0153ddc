//! What the editor says that it can do, and what the server offers it.

use std::path::PathBuf;

use serde_json::{Value, json};

use crate::text::Encoding;
use crate::uri;

/// The command whose one argument is the edit of a fix.
pub(crate) const FIX_COMMAND: &str = "rightmost.fix";

#[derive(Debug)]
pub(crate) struct Client {
    pub(crate) encoding: Encoding,
    pub(crate) shows_markdown: bool,
    pub(crate) nests_symbols: bool,
    pub(crate) refreshes_colours: bool,
    /// Whether it takes the kinds of symbol, and of completion, that came after the first 18.
    pub(crate) knows_later_symbols: bool,
    pub(crate) knows_later_completions: bool,
    /// Whether a fix must be a command, which has the server send the edit.
    pub(crate) fixes_by_command: bool,
    knows_action_kinds: bool,
    /// Where a document lies that is no file.
    pub(crate) folder: PathBuf,
}

impl Client {
    /// From the parameters of `initialize`. The encoding, and the format of a hover, are the first that the editor lists.
    pub(crate) fn new(params: &Value) -> Self {
        let [general, document, workspace] =
            ["general", "textDocument", "workspace"].map(|part| &params["capabilities"][part]);
        let knows_action_kinds = document["codeAction"]["codeActionLiteralSupport"].is_object();
        let known = |offer: &Value| Encoding::NAMES.iter().find(|(name, _)| offer == name).map(|known| known.1);
        let mut encodings = general["positionEncodings"].as_array().into_iter().flatten();
        let root = params["rootUri"].as_str().and_then(uri::to_path);
        Self {
            encoding: encodings.find_map(known).unwrap_or_default(),
            shows_markdown: document["hover"]["contentFormat"][0] == "markdown",
            nests_symbols: document["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            refreshes_colours: workspace["semanticTokens"]["refreshSupport"] == true,
            knows_later_symbols: document["documentSymbol"]["symbolKind"]["valueSet"].is_array(),
            knows_later_completions: document["completion"]["completionItemKind"]["valueSet"].is_array(),
            // No command would work in an editor that cannot be sent an edit.
            fixes_by_command: !knows_action_kinds && workspace["applyEdit"] == true,
            knows_action_kinds,
            folder: root.or_else(|| std::env::current_dir().ok()).unwrap_or_default(),
        }
    }

    /// The result of `initialize`.
    pub(crate) fn greeting(&self, colours: &[&str]) -> Value {
        let encoding = Encoding::NAMES.iter().find(|known| known.1 == self.encoding).map(|known| known.0);
        let actions = if self.knows_action_kinds { json!({"codeActionKinds": ["quickfix"]}) } else { json!(true) };
        let mut greeting = json!({
            "serverInfo": {"name": "rightmost", "version": env!("CARGO_PKG_VERSION")},
            "capabilities": {
                "positionEncoding": encoding,
                "textDocumentSync": {"openClose": true, "change": 2, "save": true},
                "codeActionProvider": actions,
                "completionProvider": {"triggerCharacters": [".", ">"]},
                "semanticTokensProvider": {"legend": {"tokenTypes": colours, "tokenModifiers": []}, "full": true},
                "definitionProvider": true,
                "documentSymbolProvider": true,
                "foldingRangeProvider": true,
                "hoverProvider": true,
                "referencesProvider": true,
                "selectionRangeProvider": true,
            },
        });
        if self.fixes_by_command {
            greeting["capabilities"]["executeCommandProvider"] = json!({"commands": [FIX_COMMAND]});
        }
        greeting
    }
}
