//! The workbench's commands, and the classroom grammars against figures that another program computed.

use std::collections::BTreeSet;
use std::fs;

use serde_json::{Map, Value};

use crate::support::{ROOT, files_in, rightmost, rightmost_with_input};

const EXPRESSIONS: &str = "samples/textbook/expressions.txt";

fn json(args: &[&str]) -> Value {
    let run = rightmost(&[&["grammar"], args, &["--format", "json"]].concat());
    serde_json::from_str(&run.stdout).unwrap_or_else(|_| panic!("{args:?} gave {run:?}"))
}

/// The same value, with each array in order.
fn sorted(value: &Value) -> Value {
    match value {
        Value::Array(names) => names.iter().filter_map(Value::as_str).collect::<BTreeSet<_>>().into_iter().collect(),
        Value::Object(entries) => entries.iter().map(|(key, value)| (key.clone(), sorted(value))).collect(),
        other => other.clone(),
    }
}

#[test]
fn no_textbook_sample_is_taken_for_a_slip() {
    for path in files_in("samples/textbook", "txt") {
        let run = rightmost(&["grammar", "sets", &path]);
        assert!(!run.stderr.contains("W0593"), "{}", run.stderr);
    }
}

#[test]
fn the_textbook_grammars_have_their_expected_figures() {
    let expected = fs::read_to_string(format!("{ROOT}/samples/textbook/expected.json")).unwrap();
    let expected: Map<String, Value> = serde_json::from_str(&expected).unwrap();
    assert_eq!(expected.len(), files_in("samples/textbook", "txt").len());
    for (name, figures) in &expected {
        let path = format!("samples/textbook/{name}.txt");
        assert_eq!(sorted(&json(&["sets", &path])), figures["sets"], "{name}");
        for method in ["ll1", "lr0", "slr", "lalr", "lr1"] {
            let found = json(&["check", &path, "--method", method]);
            for (key, figure) in figures[method].as_object().unwrap() {
                assert_eq!(&found[key], figure, "{name}: {key} under {method}");
            }
        }
    }
}

#[test]
fn to_ll1_loads_again_and_says_whether_it_succeeded() {
    let mut failures = Vec::new();
    for path in files_in("samples/textbook", "txt") {
        let transform = rightmost(&["grammar", "transform", &path, "--to-ll1", "--steps"]);
        let table = rightmost_with_input(&["grammar", "table", "-", "--method", "ll1"], &transform.stdout);
        assert_eq!((table.code, table.stderr.as_str()), (0, ""), "{path}");
        assert_eq!(table.stdout.starts_with("LL(1): no conflicts."), transform.code == 0, "{path}");
        if transform.code != 0 {
            assert!(transform.stderr.contains("E0761"), "{path}");
            failures.push(path["samples/textbook/".len()..].to_owned());
        }
    }
    insta::assert_debug_snapshot!(failures);
}

#[test]
fn every_view_comes_in_every_format() {
    let views: [&[&str]; 7] = [
        &["sets"],
        &["states"],
        &["table"],
        &["table", "--method=ll1"],
        &["trace", "--input=x+x"],
        &["transform", "--to-ll1"],
        &["sample"],
    ];
    for view in views {
        let run = |format| rightmost(&[&["grammar"], view, &[EXPRESSIONS, "--format", format]].concat());
        for (format, sign) in
            [("text", "x"), ("markdown", "x"), ("latex", "\\begin{document}"), ("csv", ","), ("json", "{\"")]
        {
            let run = run(format);
            assert!(run.code == 0 && run.stderr.is_empty() && run.stdout.contains(sign), "{view:?} {format}: {run:?}");
        }
        for (format, sign) in [("dot", "digraph"), ("mermaid", "flowchart"), ("svg", "<svg")] {
            let expected = if ["states", "trace"].contains(&view[0]) { (0, true) } else { (2, false) };
            let run = run(format);
            assert_eq!((run.code, run.stdout.contains(sign)), expected, "{view:?} {format}");
        }
    }
}

#[test]
fn output_goes_to_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sets.txt");
    assert_eq!(rightmost(&["grammar", "sets", EXPRESSIONS, "-o", path.to_str().unwrap()]).stdout, "");
    assert_eq!(fs::read_to_string(path).unwrap(), rightmost(&["grammar", "sets", EXPRESSIONS]).stdout);
}

#[test]
fn exit_codes() {
    let code = |args: &[&str]| rightmost(&[&["grammar"], args].concat()).code;
    assert_eq!(code(&["table", "samples/textbook/dangling-else.txt"]), 0);
    assert_eq!(code(&["trace", EXPRESSIONS, "--input", "x +"]), 1);
    assert_eq!(code(&["trace", EXPRESSIONS, "--input", "y"]), 1);
    assert_eq!(code(&["trace", EXPRESSIONS, "--input", "x", "--backtrack"]), 1);
    assert_eq!(rightmost_with_input(&["grammar", "sets", "-"], "S -> a $ b").code, 1);
    assert_eq!(code(&["trace", EXPRESSIONS]), 2);
    assert_eq!(code(&["transform", EXPRESSIONS]), 2);
    assert_eq!(code(&["transform", EXPRESSIONS, "--substitute", "Q"]), 2);
    assert_eq!(code(&["states", EXPRESSIONS, "--method", "ll1"]), 2);
    assert_eq!(code(&["states", EXPRESSIONS, "--state", "99"]), 2);
    assert_eq!(code(&["table", EXPRESSIONS, "--method", "slr", "--lookahead", "2"]), 2);
}

#[test]
fn a_trace_uses_the_grammar_s_lexer_and_repair() {
    let trace = json(&["trace", "simplified-c", "--input", "main() { return 1 }"]);
    assert_eq!((&trace["tokens"][0]["text"], &trace["outcome"]), (&"main".into(), &"repaired".into()));
    assert!(trace["steps"].as_array().unwrap().iter().any(|step| step["action"] == "repair: insert \";\""));
}

#[test]
fn samples_of_the_built_in_languages_parse() {
    for grammar in ["simplified-c", "c"] {
        let samples = json(&["sample", grammar, "--count", "5", "--max-length", "40"]);
        assert_eq!(samples["sentences"].as_array().unwrap().len(), 5);
        for sentence in samples["sentences"].as_array().unwrap().iter().filter_map(Value::as_str) {
            assert_eq!(rightmost_with_input(&["ast", "--grammar", grammar, "-"], sentence).stderr, "", "{sentence}");
        }
    }
}

#[test]
fn ast_by_ll1_gives_the_lr_tree_and_errors() {
    let ast = |method, text| {
        rightmost_with_input(
            &["ast", "--grammar", "samples/grammars/json.grammar", "--spans", "--method", method, "-"],
            text,
        )
    };
    for (text, code) in [(r#"{"a": [1, [], {"b": null}], "c": true}"#, 0), ("[1 2]", 1)] {
        let top_down = ast("ll1", text);
        assert_eq!(top_down.code, code);
        assert_eq!(top_down, ast("lalr", text));
    }
    let refused = rightmost_with_input(&["ast", "--grammar", EXPRESSIONS, "--method", "ll1", "-"], "x");
    assert!(refused.code == 2 && refused.stderr.contains("first/first"), "{refused:?}");
}

#[test]
fn a_rewrite_does_not_turn_the_end_of_input_into_a_dollar_sign() {
    let grammar = "%token A\n%%\ns : A YYEOF | s A ;";
    let run = crate::support::rightmost_with_input(&["grammar", "transform", "-", "--drop-useless"], grammar);
    assert_eq!(run.stdout, "s -> 'A' | s 'A'\n");
}
