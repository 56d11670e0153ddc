//! An editor, as far as the server can tell. It counts in UTF-16, and keeps its own copy of each text.

use std::collections::BTreeMap;
use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, ChildStdin, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

use crate::folder::Folder;
use crate::support::command;

/// Only so that a test that fails does not hang.
const PATIENCE: Duration = Duration::from_secs(120);

pub(super) struct Editor {
    pub(super) folder: Folder,
    /// The result of `initialize`.
    pub(super) greeting: Value,
    server: Child,
    input: Option<ChildStdin>,
    messages: Receiver<Value>,
    /// By name: the version and the text.
    texts: BTreeMap<String, (u64, String)>,
    /// Every `publishDiagnostics` so far.
    pub(super) published: Vec<Value>,
    requests: u64,
}

impl Editor {
    pub(super) fn with(files: &[(&str, &str)]) -> Self {
        let document = json!({
            "hover": {"contentFormat": ["markdown"]},
            "documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": {"valueSet": [22, 23]}},
            "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
        });
        Self::start(files, &[]).initialized(json!({"textDocument": document}))
    }

    pub(super) fn start(files: &[(&str, &str)], flags: &[&str]) -> Self {
        let (folder, mut command) = (Folder::with(files), command());
        fs::create_dir(folder.path("temporary")).unwrap();
        command.current_dir(folder.path("")).env("TMPDIR", folder.path("temporary")).arg("lsp").args(flags);
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (input, mut output) = (server.stdin.take(), BufReader::new(server.stdout.take().unwrap()));
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let mut header = String::new();
            while output.read_line(&mut header).unwrap() > 0 && output.read_line(&mut header).unwrap() > 0 {
                let length = header.strip_prefix("Content-Length: ").unwrap().strip_suffix("\r\n\r\n").unwrap();
                let _ = sender.send(serde_json::from_reader((&mut output).take(length.parse().unwrap())).unwrap());
                header.clear();
            }
        });
        let (greeting, texts, published) = Default::default();
        Self { folder, greeting, server, input, messages, texts, published, requests: 0 }
    }

    pub(super) fn initialized(mut self, capabilities: Value) -> Self {
        self.greeting = self.request("initialize", json!({"capabilities": capabilities}))["result"].take();
        self.notify("initialized", json!({}));
        self
    }

    pub(super) fn send_bytes(&mut self, bytes: &[u8]) {
        self.input.as_mut().unwrap().write_all(bytes).unwrap();
    }

    pub(super) fn send(&mut self, body: &str) {
        self.send_bytes(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes());
    }

    pub(super) fn notify(&mut self, method: &str, params: Value) {
        self.send(&json!({"jsonrpc": "2.0", "method": method, "params": params}).to_string());
    }

    /// Sends a request, and gives its id.
    pub(super) fn post(&mut self, method: &str, params: Value) -> Value {
        self.requests += 1;
        self.send(&json!({"jsonrpc": "2.0", "id": self.requests, "method": method, "params": params}).to_string());
        self.requests.into()
    }

    pub(super) fn request(&mut self, method: &str, params: Value) -> Value {
        let (id, reply) = (self.post(method, params), self.reply());
        assert_eq!(reply["id"], id);
        reply
    }

    /// The next reply, to whatever request.
    pub(super) fn reply(&mut self) -> Value {
        std::iter::repeat_with(|| self.receive()).find(|message| message.get("method").is_none()).unwrap()
    }

    pub(super) fn receive(&mut self) -> Value {
        let message = self.messages.recv_timeout(PATIENCE);
        let message = message.unwrap_or_else(|error| panic!("{error}, after {:#?}", self.published.last()));
        assert_eq!(message["jsonrpc"], "2.0");
        if message["method"] == "textDocument/publishDiagnostics" {
            self.published.push(message["params"].clone());
        }
        message
    }

    /// Closes the server's input, and gives its exit code.
    pub(super) fn hang_up(&mut self) -> i32 {
        self.input.take();
        self.exit_code()
    }

    pub(super) fn exit_code(&mut self) -> i32 {
        self.server.wait().unwrap().code().unwrap()
    }

    pub(super) fn uri(&self, name: &str) -> String {
        let path = self.folder.path("").canonicalize().unwrap().join(name);
        let path =
            path.to_str().unwrap().replace('%', "%25").replace(' ', "%20").replace('#', "%23").replace('é', "%C3%A9");
        format!("file://{path}")
    }

    pub(super) fn text(&self, name: &str) -> &str {
        &self.texts[name].1
    }

    pub(super) fn open(&mut self, name: &str, text: &str) {
        let version = self.texts.get(name).map_or(1, |(earlier, _)| earlier + 1);
        self.texts.insert(name.to_owned(), (version, text.to_owned()));
        let document = json!({"uri": self.uri(name), "languageId": "", "version": version, "text": text});
        self.notify("textDocument/didOpen", json!({"textDocument": document}));
    }

    pub(super) fn open_saved(&mut self, name: &str) {
        self.open(name, &self.folder.read(name).unwrap());
    }

    pub(super) fn close(&mut self, name: &str) {
        self.texts.remove(name);
        self.notify("textDocument/didClose", json!({"textDocument": {"uri": self.uri(name)}}));
    }

    /// Replaces the first `old` in a document.
    pub(super) fn replace(&mut self, name: &str, old: &str, new: &str) {
        let (text, start) = (self.text(name), self.text(name).find(old).unwrap());
        let range = json!({"start": position(text, start), "end": position(text, start + old.len())});
        self.change(name, &[(range, new)]);
    }

    /// Each range is in the text that the change before it leaves.
    pub(super) fn change(&mut self, name: &str, changes: &[(Value, &str)]) {
        let (uri, (version, text)) = (self.uri(name), self.texts.get_mut(name).unwrap());
        changes.iter().for_each(|(range, new)| text.replace_range(offsets(text, range), new));
        *version += 1;
        let changes: Value = changes.iter().map(|(range, new)| json!({"range": range, "text": new})).collect();
        let params = json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": changes});
        self.notify("textDocument/didChange", params);
    }

    /// Waits until the diagnostics of a file's present text are as wanted.
    pub(super) fn until(&mut self, name: &str, is_wanted: impl Fn(&[Value]) -> bool) -> Vec<Value> {
        let (uri, version) = (self.uri(name), json!(self.texts.get(name).map(|(version, _)| version)));
        loop {
            let last = self.published.iter().rfind(|params| params["uri"] == uri).filter(|it| it["version"] == version);
            match last.map(|params| params["diagnostics"].as_array().unwrap()) {
                Some(diagnostics) if is_wanted(diagnostics) => return diagnostics.clone(),
                _ => self.receive(),
            };
        }
    }

    pub(super) fn diagnostics(&mut self, name: &str) -> Vec<Value> {
        self.until(name, |_| true)
    }

    /// The first line of each message.
    pub(super) fn messages(&mut self, name: &str) -> Vec<String> {
        self.diagnostics(name).iter().map(|it| it["message"].as_str().unwrap().lines().next().unwrap().into()).collect()
    }

    pub(super) fn ask(&mut self, method: &str, name: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({"uri": self.uri(name)});
        let mut reply = self.request(&format!("textDocument/{method}"), params);
        assert!(reply.get("result").is_some(), "{reply}");
        reply["result"].take()
    }

    /// The position of the `‸` in a piece of a document.
    pub(super) fn cursor(&self, name: &str, piece: &str) -> Value {
        let start = self.text(name).find(&piece.replace('‸', "")).unwrap();
        position(self.text(name), start + piece.find('‸').unwrap())
    }

    pub(super) fn ask_at(&mut self, method: &str, name: &str, piece: &str) -> Value {
        self.ask(method, name, json!({"position": self.cursor(name, piece)}))
    }

    pub(super) fn hover(&mut self, name: &str, piece: &str) -> String {
        self.ask_at("hover", name, piece)["contents"]["value"].as_str().unwrap_or_default().to_owned()
    }

    /// Opens a text that has a `‸`, and gives the labels that are offered there.
    pub(super) fn complete(&mut self, name: &str, text: &str) -> Vec<String> {
        self.open(name, &text.replace('‸', ""));
        let items = self.ask_at("completion", name, text);
        items.as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap().to_owned()).collect()
    }

    /// The places in the answer to `definition` or `references`.
    pub(super) fn places(&mut self, method: &str, name: &str, piece: &str) -> Vec<String> {
        self.ask_at(method, name, piece).as_array().into_iter().flatten().map(|it| self.place(it)).collect()
    }

    /// A location as `file:line text`, with the text that it has in the editor or on the disk.
    pub(super) fn place(&self, location: &Value) -> String {
        let name = &location["uri"].as_str().unwrap()[self.uri("").len()..].replace("%20", " ");
        let text = self.texts.get(name).map_or_else(|| self.folder.read(name).unwrap(), |(_, text)| text.clone());
        let (file, line) = (name.rsplit('/').next().unwrap(), location["range"]["start"]["line"].as_u64().unwrap());
        format!("{file}:{} {}", line + 1, &text[offsets(&text, &location["range"])])
    }

    pub(super) fn quote(&self, name: &str, range: &Value) -> &str {
        &self.text(name)[offsets(self.text(name), range)]
    }

    /// Makes the first fix of the first diagnostic, and gives its title.
    pub(super) fn fix(&mut self, name: &str) -> String {
        let diagnostic = self.diagnostics(name).remove(0);
        let params = json!({"range": diagnostic["range"], "context": {"diagnostics": [diagnostic]}});
        let action = self.ask("codeAction", name, params)[0].take();
        assert_eq!((&action["kind"], &action["diagnostics"][0]), (&json!("quickfix"), &diagnostic));
        let edits = action["edit"]["changes"][self.uri(name)].as_array().unwrap().iter().rev();
        self.change(name, &edits.map(|it| (it["range"].clone(), it["newText"].as_str().unwrap())).collect::<Vec<_>>());
        action["title"].as_str().unwrap().to_owned()
    }

    /// Each coloured piece of a document, as `colour text`.
    pub(super) fn colours(&mut self, name: &str) -> Vec<String> {
        let data: Vec<u64> =
            serde_json::from_value(self.ask("semanticTokens/full", name, json!({}))["data"].take()).unwrap();
        let legend = &self.greeting["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
        let (mut line, mut start) = (0, 0);
        let pieces = data.chunks(5).map(|token| {
            (line, start) = (line + token[0], token[1] + if token[0] == 0 { start } else { 0 });
            let text = self.quote(name, &range([line, start, line, start + token[2]]));
            format!("{} {text}", legend[token[3] as usize].as_str().unwrap())
        });
        pieces.collect()
    }

    /// Each entry as `name[child child]`.
    pub(super) fn outline(&mut self, name: &str) -> Vec<String> {
        let symbols = self.ask("documentSymbol", name, json!({}));
        let show = |symbol: &Value| {
            let own = |it: &Value| self.quote(name, &it["selectionRange"]).to_owned();
            assert_eq!(symbol["name"], own(symbol));
            assert!(self.quote(name, &symbol["range"]).contains(&own(symbol)));
            let children: Vec<_> = symbol["children"].as_array().unwrap().iter().map(own).collect();
            own(symbol) + &format!("[{}]", children.join(" ")).replace("[]", "")
        };
        symbols.as_array().unwrap().iter().map(show).collect()
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        let _ = (self.server.kill(), self.server.wait());
    }
}

pub(super) fn range([first, start, last, end]: [u64; 4]) -> Value {
    json!({"start": {"line": first, "character": start}, "end": {"line": last, "character": end}})
}

pub(super) fn position(text: &str, offset: usize) -> Value {
    let before = text[..offset].replace("\r\n", "\n").replace('\r', "\n");
    json!({"line": before.matches('\n').count(), "character": before.rsplit('\n').next().unwrap().encode_utf16().count()})
}

fn offsets(text: &str, range: &Value) -> std::ops::Range<usize> {
    let offset = |place: &Value| {
        let ends = text.match_indices(['\r', '\n']).filter(|&(at, _)| !text[at..].starts_with("\r\n"));
        let start =
            [0].into_iter().chain(ends.map(|(at, _)| at + 1)).nth(place["line"].as_u64().unwrap() as usize).unwrap();
        let units: Vec<_> = text[start..].encode_utf16().take(place["character"].as_u64().unwrap() as usize).collect();
        start + String::from_utf16(&units).unwrap().len()
    };
    offset(&range["start"])..offset(&range["end"])
}
