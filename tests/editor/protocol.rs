//! What the specification asks of any server.

use proptest::prelude::*;
use proptest::test_runner::{Config, TestRunner};
use serde_json::{Value, json};

use super::PROJECT;
use super::client::{Editor, position, range};
use crate::support::seeded;

const UNDECLARED: &str = "char *s = \"é𝑥\"; int n = missing;\n";

#[test]
fn a_session_runs_from_initialize_to_exit() {
    let mut editor = Editor::start(&[], &["--stdio"]);
    editor.open("early.c", "?");
    assert_eq!(editor.request("shutdown", Value::Null)["error"]["code"], -32002);
    let mut editor = editor.initialized(json!({}));
    assert_eq!(editor.greeting["serverInfo"]["name"], "rightmost");
    assert_eq!(editor.request("initialize", json!({}))["error"]["code"], -32600);
    assert_eq!(editor.request("shutdown", Value::Null).get("result"), Some(&Value::Null));
    assert_eq!(editor.request("textDocument/hover", json!({}))["error"]["code"], -32600);
    editor.notify("exit", Value::Null);
    assert_eq!((editor.exit_code(), editor.published.len()), (0, 0));
}

#[test]
fn leaving_with_no_shutdown_gives_1() {
    let mut editor = Editor::with(&[]);
    editor.notify("exit", Value::Null);
    assert_eq!(editor.exit_code(), 1);
    let mut editor = Editor::with(&[]);
    editor.send_bytes(b"Content-Length: 100\r\n\r\n{\"cut");
    assert_eq!(editor.hang_up(), 1);
    assert_eq!(Editor::start(&[], &[]).hang_up(), 1);
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_lives_on() {
    let mut editor = Editor::with(&[]);
    let deep = "[".repeat(100_000);
    for (body, id, code) in [
        ("{\"jsonrpc\": ", Value::Null, -32700),
        ("", Value::Null, -32700),
        (&deep, Value::Null, -32700),
        ("[]", Value::Null, -32600),
        ("7", Value::Null, -32600),
        (r#"{"jsonrpc": "2.0", "id": "a"}"#, json!("a"), -32600),
        (r#"{"jsonrpc": "2.0", "id": {}, "method": "shutdown"}"#, Value::Null, -32600),
        (r#"{"jsonrpc": "2.0", "id": 1, "method": 7}"#, json!(1), -32600),
        (r#"{"id": 2, "method": "shutdown"}"#, json!(2), -32600),
        (r#"{"jsonrpc": "2.0", "id": 3, "method": "textDocument/sing"}"#, json!(3), -32601),
        (r#"{"jsonrpc": "2.0", "id": 4, "method": "$/other"}"#, json!(4), -32601),
        (r#"{"jsonrpc": "2.0", "id": 5, "method": "textDocument/hover", "params": 5}"#, json!(5), -32602),
    ] {
        editor.send(body);
        let reply = editor.reply();
        assert_eq!((&reply["id"], &reply["error"]["code"]), (&id, &json!(code)), "{body:.80}");
    }
    for header in
        ["Content-Length: many\r\n\r\n{}", "Content-Type: text\r\n\r\n{}", "Content-Length: 2\r\n\r\n{\"a\": 1}"]
    {
        editor.send_bytes(header.as_bytes());
        assert_eq!(editor.reply()["error"]["code"], -32700, "{header}");
        assert_eq!(editor.request("no/such", Value::Null)["error"]["code"], -32601);
    }
    editor.notify("no/such", Value::Null);
    editor.send(r#"{"jsonrpc": "2.0", "id": 9, "result": null}"#);
    editor.notify("textDocument/didChange", json!({"textDocument": {"uri": editor.uri("shut.c")}}));
    assert_eq!(editor.receive()["params"]["message"], "textDocument/didChange: the document is not open");
    editor.open("a.c", UNDECLARED);
    assert_eq!(editor.messages("a.c"), ["`missing` is not declared"]);
    let params = json!({"textDocument": {"uri": editor.uri("a.c")}, "position": {"line": -1}});
    assert_eq!(editor.request("textDocument/hover", params)["error"]["code"], -32602);
    assert_eq!(editor.ask("hover", "a.c", json!({"position": {"line": 99, "character": 99}})), Value::Null);
    assert_eq!(editor.ask("foldingRange", "shut.c", json!({})), Value::Null);
}

#[test]
fn half_a_character_does_not_lose_a_document() {
    let mut editor = Editor::with(&[]);
    let document =
        json!({"uri": "untitled:Untitled-1", "languageId": "c", "version": 1, "text": "/*HALF*/ int n = m;"});
    let message = json!({"jsonrpc": "2.0", "method": "textDocument/didOpen", "params": {"textDocument": document}});
    editor.send(&message.to_string().replace("HALF", r"\ud835\udc65\\\ud835"));
    let params = editor.receive()["params"].take();
    assert_eq!((&params["uri"], &params["diagnostics"][0]["range"]), (&document["uri"], &range([0, 17, 0, 18])));
}

#[test]
fn positions_are_in_the_encoding_that_is_agreed() {
    for (offered, agreed, start) in [
        (json!(null), "utf-16", 25),
        (json!(["latin-1"]), "utf-16", 25),
        (json!(["utf-8", "utf-16"]), "utf-8", 28),
        (json!(["utf-32", "utf-8"]), "utf-32", 24),
    ] {
        let mut editor = Editor::start(&[], &[]).initialized(json!({"general": {"positionEncodings": offered}}));
        assert_eq!(editor.greeting["capabilities"]["positionEncoding"], agreed);
        editor.open("a.c", UNDECLARED);
        assert_eq!(editor.diagnostics("a.c")[0]["range"], range([0, start, 0, start + 7]));
        let change = json!({"range": range([0, start, 0, start + 7]), "text": "1"});
        let document = json!({"uri": editor.uri("a.c"), "version": 2});
        editor.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": [change]}));
        assert_eq!(editor.receive()["params"], json!({"uri": editor.uri("a.c"), "diagnostics": [], "version": 2}));
    }
}

#[test]
fn lines_end_in_any_way_and_a_byte_order_mark_counts() {
    let mut editor = Editor::with(&[]);
    for (name, end) in [("lf.c", "\n"), ("crlf.c", "\r\n"), ("cr.c", "\r")] {
        editor.open(name, &"\u{FEFF}int a = b;\n// c\nint c = 1\nint d;\n".replace('\n', end));
        let ranges: Vec<_> = editor.diagnostics(name).iter().map(|it| it["range"].clone()).collect();
        assert_eq!(ranges, [range([0, 9, 0, 10]), range([2, 9, 2, 9])], "{name}");
    }
    // A character past the end of a line is that end, and does not part a CR from its LF.
    let changes = json!([{"range": range([2, 50, 2, 50]), "text": ";"}, {"range": range([0, 9, 0, 10]), "text": "0"}]);
    let document = json!({"uri": editor.uri("crlf.c"), "version": 2});
    editor.notify("textDocument/didChange", json!({"textDocument": document, "contentChanges": changes}));
    assert_eq!(editor.receive()["params"]["diagnostics"], json!([]));
    editor.notify(
        "textDocument/didChange",
        json!({"textDocument": document, "contentChanges": [{"text": "\r\n\r\nint a = b;"}]}),
    );
    assert_eq!(editor.receive()["params"]["diagnostics"][0]["range"], range([2, 8, 2, 9]));
}

#[test]
fn any_changes_leave_the_text_that_the_editor_has() {
    let editor = std::cell::RefCell::new(Editor::with(&PROJECT));
    let pieces =
        prop::sample::select(&["", "\r", "\n", "\r\n", "𝑥", "é ", "let a", "\"s\"", "#", "\"", "1 +", "}"][..]);
    let changes = prop::collection::vec((any::<prop::sample::Index>(), 0..4_usize, pieces), 1..12);
    let outcome = TestRunner::new(Config { max_shrink_iters: 0, ..seeded(30) }).run(&changes, |changes| {
        let editor = &mut *editor.borrow_mut();
        editor.open("changed.calc", "{\r\n  print \"𝑥\" + 0;\n}\n");
        for (index, length, piece) in changes {
            let text = editor.text("changed.calc");
            let is_place = |&at: &usize| {
                text.is_char_boundary(at) && !(text[..at].ends_with('\r') && text[at..].starts_with('\n'))
            };
            let places: Vec<_> = (0..=text.len()).filter(is_place).collect();
            let first = index.index(places.len());
            let [start, end] = [first, (first + length).min(places.len() - 1)].map(|at| position(text, places[at]));
            editor.change("changed.calc", &[(json!({"start": start, "end": end}), piece)]);
        }
        let text = editor.text("changed.calc").to_owned();
        editor.open("whole.calc", &text);
        let [changed, whole] =
            ["changed.calc", "whole.calc"].map(|name| editor.ask("semanticTokens/full", name, json!({})));
        prop_assert_eq!(changed, whole);
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn a_uri_is_decoded_and_comes_back_as_it_was_sent() {
    let mut editor = Editor::with(&[("my café #1/100% a.h", "int a = b;\n")]);
    editor.open("my café #1/a b.c", "#include \"100% a.h\"\n");
    assert_eq!(editor.messages("my café #1/100% a.h"), ["`b` is not declared"]);
    assert_eq!(editor.messages("my café #1/a b.c"), ["in `100% a.h`: `b` is not declared"]);
    let uri = editor.uri("my café #1/c.c").replace("%C3%A9", "%c3%a9").replace("file://", "file://localhost");
    let document = json!({"uri": uri, "languageId": "c", "version": 1, "text": "#include \"100% a.h\"\n"});
    editor.notify("textDocument/didOpen", json!({"textDocument": document}));
    let own = std::iter::repeat_with(|| editor.receive()).find(|message| message["params"]["uri"] == uri).unwrap();
    assert_eq!(own["params"]["diagnostics"].as_array().unwrap().len(), 1);
}

#[test]
fn of_many_edits_at_once_only_the_last_is_reported() {
    let mut editor = Editor::with(&[]);
    let uri = editor.uri("a.c");
    editor.open("a.c", &"int f(void);\n".repeat(3_000));
    editor.diagnostics("a.c");
    let edit = |version: u64| {
        let change = json!({"range": range([0, 0, 0, 0]), "text": if version < 100 { " " } else { "int a = b;" }});
        let params = json!({"textDocument": {"uri": uri, "version": version}, "contentChanges": [change]});
        let body = json!({"jsonrpc": "2.0", "method": "textDocument/didChange", "params": params}).to_string();
        format!("Content-Length: {}\r\n\r\n{body}", body.len())
    };
    editor.send_bytes((2..=100).map(edit).collect::<String>().as_bytes());
    while editor.receive()["params"]["version"] != 100 {}
    assert_eq!(editor.published.last().unwrap()["diagnostics"].as_array().unwrap().len(), 1);
    let versions: Vec<_> = editor.published.iter().map(|params| params["version"].as_u64().unwrap()).collect();
    assert!(versions.len() < 20 && versions.is_sorted(), "{versions:?}");
}

/// Its LR automaton doubles with each rule, so it is refused only at the limit of steps.
fn expensive_grammar() -> String {
    let rule = |i: usize| {
        let others: String = (0..20).filter(|&j| j != i).map(|j| format!(" | \"a{j}\" r{i}")).collect();
        format!("s : r{i} ;\nr{i} : \"b{i}\" -> B{others} ;\n")
    };
    format!("%skip / /\n%%\n{}", (0..20).map(rule).collect::<String>())
}

#[test]
fn a_request_that_waits_for_a_slow_grammar_holds_up_nothing_and_gets_one_reply() {
    let files = [("rightmost.toml", "[grammars]\nslow = \"slow.grammar\""), ("slow.grammar", &expensive_grammar())];
    let mut editor = Editor::with(&files);
    editor.open("a.slow", "b1");
    let params = json!({"textDocument": {"uri": editor.uri("a.slow")}});
    let [cancelled, outdated] = [(); 2].map(|()| editor.post("textDocument/foldingRange", params.clone()));
    editor.notify("$/cancelRequest", json!({"id": cancelled}));
    editor.notify("$/cancelRequest", json!({"id": cancelled}));
    editor.replace("a.slow", "1", "2");
    for (id, code) in [(cancelled, -32800), (outdated, -32801)] {
        let reply = editor.reply();
        assert_eq!((&reply["id"], &reply["error"]["code"]), (&id, &json!(code)));
    }
    editor.open("a.c", UNDECLARED);
    assert_eq!(editor.messages("a.c").len(), 1);
    // The next text of the grammar does not wait for that one.
    editor.open("slow.grammar", "%skip / /\n%%\ns : \"b2\" -> S ;");
    assert_eq!(editor.diagnostics("a.slow"), [] as [Value; 0]);
    editor.request("shutdown", Value::Null);
    assert_eq!(editor.hang_up(), 0);
}

#[test]
fn a_request_before_shutdown_gets_its_reply_first() {
    let mut editor = Editor::with(&[]);
    editor.open("a.c", "int a;");
    let folds = editor.post("textDocument/foldingRange", json!({"textDocument": {"uri": editor.uri("a.c")}}));
    let shutdown = editor.post("shutdown", Value::Null);
    editor.notify("exit", Value::Null);
    assert_eq!([editor.reply()["id"].take(), editor.reply()["id"].take()], [folds, shutdown]);
    assert_eq!(editor.exit_code(), 0);
}

#[test]
fn a_plain_editor_gets_plain_text_and_a_flat_outline() {
    let mut editor = Editor::start(&[], &[]).initialized(json!({}));
    editor.open("a.c", "struct p { int x; };");
    assert_eq!(
        editor.ask_at("hover", "a.c", "‸x")["contents"],
        json!({"kind": "plaintext", "value": "int x\n\nA member of 4 bytes."})
    );
    let symbols = editor.ask("documentSymbol", "a.c", json!({}));
    assert_eq!(
        (editor.place(&symbols[1]["location"]), &symbols[1]["containerName"]),
        ("a.c:1 x".to_owned(), &json!("p"))
    );
}

#[test]
fn an_editor_gets_only_the_kinds_that_it_knows_and_the_format_that_it_prefers() {
    let plain = json!({"textDocument": {"hover": {"contentFormat": ["plaintext", "markdown"]}}});
    let rich = json!({"textDocument": {
        "hover": {"contentFormat": ["markdown", "plaintext"]},
        "documentSymbol": {"symbolKind": {"valueSet": [22, 23]}},
        "completion": {"completionItemKind": {"valueSet": [20]}},
    }});
    for (capabilities, expected) in [(plain, json!([5, 1, "plaintext"])), (rich, json!([23, 20, "markdown"]))] {
        let mut editor = Editor::start(&[], &[]).initialized(capabilities);
        editor.open("a.c", "struct p { enum { A } x; } b = { A };");
        let (symbols, items) =
            (editor.ask("documentSymbol", "a.c", json!({})), editor.ask_at("completion", "a.c", "A‸ };"));
        let item = items.as_array().unwrap().iter().find(|item| item["label"] == "A").unwrap();
        let hover = editor.ask_at("hover", "a.c", "‸x");
        assert_eq!(json!([symbols[0]["kind"], item["kind"], hover["contents"]["kind"]]), expected);
    }
}

#[test]
fn an_editor_with_no_code_action_literals_gets_a_command_that_makes_the_edit() {
    let mut editor = Editor::start(&[], &[]).initialized(json!({"workspace": {"applyEdit": true}}));
    assert_eq!(editor.greeting["capabilities"]["codeActionProvider"], true);
    editor.open("a.c", "int a");
    let end = json!({"start": {"line": 0, "character": 5}, "end": {"line": 0, "character": 5}});
    let command = editor.ask("codeAction", "a.c", json!({"range": end}))[0].take();
    assert_eq!(editor.greeting["capabilities"]["executeCommandProvider"]["commands"], json!([command["command"]]));
    let id = editor.post("workspace/executeCommand", command);
    let asked = std::iter::repeat_with(|| editor.receive()).find(|it| it["method"] == "workspace/applyEdit").unwrap();
    assert_eq!(asked["params"]["edit"]["changes"][editor.uri("a.c")], json!([{"range": end, "newText": ";"}]));
    assert_eq!(editor.reply(), json!({"jsonrpc": "2.0", "id": id, "result": null}));
    assert_eq!(editor.request("workspace/executeCommand", json!({"command": "other"}))["error"]["code"], -32602);
}
