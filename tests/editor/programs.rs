//! Programs in a language that a grammar defines.

use std::fs;

use serde_json::{Value, json};

use super::client::{Editor, range};
use super::{CALCULATOR, PROJECT};
use crate::support::ROOT;

const NONE: [&str; 0] = [];

#[test]
fn a_mistake_is_shown_as_it_is_typed_and_its_fix_mends_it() {
    let mut editor = Editor::with(&PROJECT);
    editor.open("deep/a.calc", "let 𝑥 = 1;\nprint 𝑥;\n");
    assert_eq!(editor.messages("deep/a.calc"), NONE);
    editor.replace("deep/a.calc", "1;", "1");
    let error = editor.diagnostics("deep/a.calc").remove(0);
    assert_eq!(
        [&error["code"], &error["severity"], &error["source"]],
        [&json!("E0102"), &json!(1), &json!("rightmost")]
    );
    let only = json!({"range": error["range"], "context": {"diagnostics": [], "only": ["refactor"]}});
    assert_eq!(editor.ask("codeAction", "deep/a.calc", only), json!([]));
    assert_eq!(editor.fix("deep/a.calc"), "insert `;`");
    assert_eq!(editor.text("deep/a.calc"), "let 𝑥 = 1;\nprint 𝑥;\n");
    assert_eq!(editor.messages("deep/a.calc"), NONE);
    editor.replace("deep/a.calc", "1;", "1");
    editor.diagnostics("deep/a.calc");
    editor.close("deep/a.calc");
    assert_eq!(editor.messages("deep/a.calc"), NONE);
}

#[test]
fn colours_come_from_the_tokens() {
    let mut editor = Editor::with(&PROJECT);
    editor.open("a.calc", "let 𝑥 = 12 + é; # sum\r\nprint \"a\r\n\r\nb\" $");
    let expected = [
        "keyword let",
        "variable 𝑥",
        "operator =",
        "number 12",
        "operator +",
        "variable é",
        "comment # sum",
        "keyword print",
        "string \"a",
        "string b\"",
    ];
    assert_eq!(editor.colours("a.calc"), expected);
}

#[test]
fn the_editor_is_told_when_a_new_parser_changes_the_colours() {
    let capabilities = json!({"workspace": {"semanticTokens": {"refreshSupport": true}}});
    let mut editor = Editor::start(&PROJECT, &[]).initialized(capabilities);
    editor.open("a.calc", "show");
    assert_eq!(editor.colours("a.calc"), ["variable show"]);
    editor.open("calc.grammar", &CALCULATOR.replace("print", "show"));
    while editor.receive() != json!({"jsonrpc": "2.0", "id": 2, "method": "workspace/semanticTokens/refresh"}) {}
    assert_eq!(editor.colours("a.calc"), ["keyword show"]);
}

#[test]
fn folds_and_selections_come_from_the_tree() {
    let mut editor = Editor::with(&PROJECT);
    editor.open("a.calc", "print 0;\n{\n  print 1 +\n    22 + 3;\n  { }\n}\nprint 4\n");
    let folds = editor.ask("foldingRange", "a.calc", json!({}));
    let lines: Vec<_> = folds.as_array().unwrap().iter().map(|it| json!([it["startLine"], it["endLine"]])).collect();
    assert_eq!(lines, [json!([1, 4]), json!([2, 3])]);
    let positions = json!({"positions": [editor.cursor("a.calc", "2‸2"), editor.cursor("a.calc", "‸0")]});
    let selections = editor.ask("selectionRange", "a.calc", positions);
    let chain = std::iter::successors(Some(&selections[0]), |selection| selection.get("parent"));
    let texts: Vec<_> =
        chain.map(|selection| editor.quote("a.calc", &selection["range"]).replace("\n   ", "")).collect();
    assert_eq!(texts[..4], ["22", "1 + 22", "1 + 22 + 3", "print 1 + 22 + 3;"]);
    assert_eq!(texts.last().unwrap(), &editor.text("a.calc").replace("\n   ", ""));
    assert_eq!(editor.quote("a.calc", &selections[1]["parent"]["range"]), "print 0;");
}

#[test]
fn completion_offers_what_can_come_next() {
    let mut editor = Editor::with(&PROJECT);
    for (text, expected) in [
        ("‸", &["let", "print", "{"][..]),
        ("{ print 1; ‸", &["let", "print", "{", "}"]),
        ("pr‸ 1;", &["let", "print"]),
        ("print 1 ‸", &["+", ";"]),
        ("let total = 1; print t‸", &["total"]),
        ("let a 1\nprint print;\nlet b ‸\nprint 2;", &["="]),
        ("# a comment ‸\n", &[]),
        ("print \"in a ‸ string\";", &[]),
        ("print 1‸", &[]),
    ] {
        assert_eq!(editor.complete("a.calc", text), expected, "{text}");
    }
}

#[test]
fn completion_follows_indentation() {
    let mut editor =
        Editor::start(&[], &["--grammar", &format!("{ROOT}/samples/grammars/snake.grammar")]).initialized(json!({}));
    let has_else = |labels: Vec<String>| labels.contains(&"else".to_owned());
    assert!(has_else(editor.complete("a.snake", "if a:\n    b = 1\n‸")));
    assert!(!has_else(editor.complete("a.snake", "if a:\n    b = 1\n    ‸")));
    // It has most of simplified C's kinds of node, and is not to be read as C.
    assert!(editor.complete("a.snake", "total = 1 # one\nb = ‸").contains(&"total".to_owned()));
    assert!(editor.colours("a.snake").contains(&"comment # one".to_owned()));
}

#[test]
fn an_unsaved_grammar_rechecks_its_programs_and_a_broken_one_leaves_them_its_last_parser() {
    let mut editor = Editor::with(&PROJECT);
    editor.open("a.calc", "show 1;");
    assert_eq!(editor.messages("a.calc").len(), 1);
    editor.open_saved("calc.grammar");
    editor.replace("calc.grammar", "\"print\"", "\"show\"");
    editor.until("a.calc", <[Value]>::is_empty);

    editor.replace("calc.grammar", "stmt :", "stmt");
    assert_eq!(editor.diagnostics("calc.grammar")[0]["severity"], 1);
    editor.replace("a.calc", "1;", "2; show 3");
    assert_eq!(editor.messages("a.calc"), ["expected `;` after `3`"]);
    editor.fix("a.calc");
    assert_eq!(editor.messages("a.calc"), NONE);

    editor.close("calc.grammar");
    editor.until("a.calc", |diagnostics| !diagnostics.is_empty());
    assert_eq!(editor.messages("calc.grammar"), NONE);
}

#[test]
fn an_unsaved_base_counts_and_so_does_a_change_on_the_disk() {
    let extension = ("more.grammar", "%extends \"calc.grammar\"\n%%\nstmt : \"skip\" -> Skip ;");
    let mut editor = Editor::start(&[PROJECT[1], extension], &["-g", "more.grammar"]).initialized(json!({}));
    editor.open("a.txt", "skip show 1;");
    assert_eq!(editor.messages("a.txt").len(), 1);
    editor.open("calc.grammar", &CALCULATOR.replace("print", "show"));
    editor.until("a.txt", <[Value]>::is_empty);
    editor.folder.write("more.grammar", "%extends \"calc.grammar\"\n");
    editor.until("a.txt", |diagnostics| !diagnostics.is_empty());
}

#[test]
fn a_grammar_that_has_never_built_is_said_to_be_the_cause() {
    let mut editor = Editor::with(&PROJECT);
    editor.open("calc.grammar", "%% half typed");
    editor.open("a.calc", "print 1");
    assert_eq!(editor.messages("a.calc"), ["expected `;` after `1`"], "the saved grammar serves");

    let mut editor = Editor::with(&[PROJECT[0], ("calc.grammar", &CALCULATOR.replace("%left \"+\"", ""))]);
    editor.open("a.calc", "print 1");
    assert_eq!(editor.messages("a.calc"), ["this file is not checked: its grammar, `calc.grammar`, does not build"]);
    assert_eq!(editor.diagnostics("calc.grammar").len(), 1);
    assert_eq!(editor.ask_at("completion", "a.calc", "‸print"), Value::Null);
    editor.open_saved("calc.grammar");
    editor.fix("calc.grammar");
    editor.until("a.calc", |diagnostics| diagnostics[0]["code"] == "E0102");
}

#[test]
fn a_yacc_grammar_goes_with_its_scanner() {
    let read = |name: &str| fs::read_to_string(format!("{ROOT}/samples/scanners/{name}")).unwrap();
    let project = "[grammars]\n\".tiny\" = { grammar = \"tiny.y\", lexer = \"tiny.l\" }";
    let mut editor =
        Editor::with(&[("rightmost.toml", project), ("tiny.y", &read("tiny.y")), ("tiny.l", &read("tiny.l"))]);
    editor.open("count.tiny", &read("count.tiny"));
    assert_eq!(editor.messages("count.tiny"), NONE);
    editor.open_saved("tiny.l");
    editor.replace("tiny.l", "while", "whilst");
    editor.until("count.tiny", |diagnostics| !diagnostics.is_empty());
}

#[test]
fn the_project_is_checked_and_followed_as_it_is_typed() {
    let mut editor = Editor::with(&[("rightmost.toml", "[c]\ndefin = [\"N=3\"]\n"), PROJECT[1]]);
    editor.open("notes.txt", "?");
    editor.open("a.c", "int a[N];");
    assert_eq!(editor.messages("a.c"), ["this file is not checked: `rightmost.toml` has a mistake"]);
    assert_eq!(editor.messages("rightmost.toml"), ["there is no key `defin`"]);
    editor.open_saved("rightmost.toml");
    assert_eq!(editor.fix("rightmost.toml"), "did you mean `define`?");
    editor.until("a.c", <[Value]>::is_empty);

    editor.replace("rightmost.toml", "[c]", "[c");
    assert_eq!(editor.diagnostics("rightmost.toml")[0]["code"], "E0801");
    editor.replace("a.c", "N", "N + 1");
    assert_eq!(editor.messages("a.c"), NONE);
    assert!(editor.published.iter().all(|params| params["uri"] != editor.uri("notes.txt")));

    editor.replace("rightmost.toml", "[c", "grammars.txt = \"calc.grammar\"\n[c]");
    assert!(!editor.diagnostics("notes.txt").is_empty());
}

#[test]
fn a_request_follows_the_edit_of_the_grammar_that_came_before_it() {
    let mut editor = Editor::with(&PROJECT);
    assert_eq!(editor.complete("a.calc", "‸"), ["let", "print", "{"]);
    editor.open("calc.grammar", &CALCULATOR.replace("print", "show"));
    assert_eq!(editor.ask_at("completion", "a.calc", "‸")[1]["label"], "show");
}

#[test]
fn a_document_with_no_ending_goes_by_its_language() {
    let mut editor = Editor::with(&PROJECT);
    let document = json!({"uri": "untitled:Untitled-1", "languageId": "calc", "version": 1, "text": "print 1"});
    editor.notify("textDocument/didOpen", json!({"textDocument": document}));
    let end = json!({"range": range([0, 7, 0, 7]), "textDocument": {"uri": document["uri"]}});
    assert_eq!(editor.request("textDocument/codeAction", end)["result"][0]["title"], "insert `;`");
}

#[test]
fn what_a_mode_matches_piece_by_piece_is_one_comment_or_string() {
    for (grammar, scanner) in [("tiny.y", "tiny.l"), ("tiny.mly", "tiny.mll")] {
        let [grammar, scanner] = [grammar, scanner].map(|name| format!("{ROOT}/samples/scanners/{name}"));
        let mut editor = Editor::start(&[], &["-g", &grammar, "--lexer", &scanner]).initialized(json!({}));
        editor.open("a.tiny", "(* a (* b *)\n*) print \"one \\\"more\\\"\"; (* open");
        let expected =
            ["comment (* a (* b *)", "comment *)", "keyword print", r#"string "one \"more\"""#, "comment (* open"];
        assert_eq!(editor.colours("a.tiny"), expected, "{scanner}");
        assert_eq!(
            editor.ask("foldingRange", "a.tiny", json!({})),
            json!([{"startLine": 0, "endLine": 1, "kind": "comment"}])
        );
        for text in ["(* a ‸ *)", "(* a‸", "print \"a ‸ b\";"] {
            assert_eq!(editor.complete("a.tiny", text), NONE, "{text}");
        }
    }
}

#[test]
fn a_keyword_may_be_given_by_a_pattern() {
    let grammar = CALCULATOR.replace("%let", "%token PRINT = /print|write/\n%let").replace("\"print\"", "PRINT");
    let mut editor = Editor::with(&[PROJECT[0], ("calc.grammar", &grammar)]);
    assert_eq!(editor.complete("a.calc", "print ab; ‸"), ["let", "print", "write", "{"]);
    assert_eq!(editor.colours("a.calc"), ["keyword print", "variable ab"]);
}
