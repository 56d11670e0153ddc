//! Trees and tokens as the command prints them, through both engines.

use std::path::Path;

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::support::{Run, files_in, rightmost_with_input};

/// Runs a command on simplified C, compiled in and built in memory by three methods, which must all agree.
fn on_every_engine(args: &[&str], input: &str) -> Run {
    let run = |more: &[&str]| rightmost_with_input(&[args, more].concat(), input);
    let compiled = run(&["--grammar", "simplified-c"]);
    assert_eq!(compiled, run(&["--grammar", "frontend/simplified-c.grammar"]));
    if args[0] != "tokens" && compiled.code == 0 {
        assert_eq!(compiled, run(&["--grammar", "simplified-c", "--method", "slr"]));
        assert_eq!(compiled, run(&["--grammar", "simplified-c", "--method", "lr1"]));
    }
    compiled
}

fn dump(args: &[&str], input: &str) -> String {
    let run = on_every_engine(&[args, &["-"]].concat(), input);
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
    run.stdout
}

#[test]
fn sample_programs() {
    for path in files_in("samples/programs", "c") {
        let run = on_every_engine(&["ast", &path], "");
        assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{path}");
        assert_snapshot!(Path::new(&path).file_stem().unwrap().to_str().unwrap(), run.stdout);
    }
}

const SMALL: &str = "f(a) {\n  if (a) return (a + 1) * g();\n}\n";

#[test]
fn tree_with_spans() {
    assert_snapshot!(dump(&["ast", "--spans"], SMALL));
}

#[test]
fn sexp() {
    assert_eq!(
        dump(&["ast", "--format", "sexp"], SMALL),
        "(Program ((Function \"f\" (\"a\") () ((If (Name \"a\") (Return (Binary (Binary (Name \"a\") \"+\" (Number \"1\")) \
         \"*\" (Call (Name \"g\") ()))) nil)))))\n"
    );
}

#[test]
fn dot() {
    assert_snapshot!(dump(&["ast", "--format", "dot"], SMALL));
}

#[test]
fn json_has_the_documented_shape() {
    let tree: Value = serde_json::from_str(&dump(&["ast", "--format", "json"], "/* é */ int x;")).unwrap();
    let name = json!({"token": "NAME", "text": "x", "start": 13, "end": 14});
    let variable = json!({"kind": "Variable", "start": 9, "end": 15, "fields": {"name": name}});
    assert_eq!(tree, json!({"kind": "Program", "start": 9, "end": 15, "fields": {"items": [variable]}}));
}

#[test]
fn a_sum_leaves_out_its_parentheses_and_a_product_starts_at_them() {
    let tree: Value = serde_json::from_str(&dump(&["ast", "--format", "json"], SMALL)).unwrap();
    let text = |node: &Value| &SMALL[node["start"].as_u64().unwrap() as usize..node["end"].as_u64().unwrap() as usize];
    let branch = &tree["fields"]["items"][0]["fields"]["body"][0];
    let product = &branch["fields"]["then"]["fields"]["value"];
    assert_eq!(text(product), "(a + 1) * g()");
    assert_eq!(text(&product["fields"]["left"]), "a + 1");
    assert_eq!(branch["fields"]["otherwise"], Value::Null);
}

#[test]
fn tokens_as_text_and_json() {
    assert_snapshot!(dump(&["tokens"], "int x; // é\n\tf() <= 12"));
    let tokens: Value = serde_json::from_str(&dump(&["tokens", "--format", "json"], "int  x")).unwrap();
    let expected = json!([
        {"token": "int", "text": "int", "start": 0, "end": 3},
        {"token": "NAME", "text": "x", "start": 5, "end": 6},
    ]);
    assert_eq!(tokens, expected);
    assert_eq!(dump(&["tokens", "--format", "json"], ""), "[]\n");
}

#[test]
fn an_empty_file_is_an_empty_program() {
    assert_eq!(dump(&["ast"], ""), "Program\n");
}

#[test]
fn a_spliced_name_is_one_name() {
    assert_eq!(dump(&["ast"], "in\\\nt to\\\r\ntal;"), dump(&["ast"], "int total;"));
}

#[test]
fn deep_and_long_programs_dump_in_proportion_to_their_size() {
    let chain = format!("1{}", "+1".repeat(100_000));
    let nest = format!("{}1{}", "g(".repeat(10_000), ")".repeat(10_000));
    let ladder = "if (a) b; else ".repeat(10_000);
    let program = format!("f() {{ {chain}; {nest}; {ladder} c; }}");
    for format in ["tree", "sexp", "json", "dot"] {
        let run = rightmost_with_input(&["ast", "--grammar", "simplified-c", "--format", format, "-"], &program);
        assert_eq!(run.code, 0, "{format}");
        assert_eq!(run.stdout.matches("Number").count(), 100_002, "{format}");
        assert!(run.stdout.len() < 200 * program.len(), "{format}");
    }
}

#[test]
fn text_stays_text_in_every_format() {
    let program = "char *s = \"\u{1b}[2J \\\\ \\\" &lt; \u{202e}\";";
    let dump = |format| rightmost_with_input(&["ast", "--format", format, "-"], program).stdout;
    for format in ["tree", "sexp", "json", "dot"] {
        assert!(!dump(format).contains(['\u{1b}', '\u{202e}']), "{format}");
    }
    assert!(dump("dot").contains(r#"label="\"<U+001B>[2J \\\\ \\\" &amp;lt; <U+202E>\"""#));
    let tokens = rightmost_with_input(&["tokens", "--format", "json", "-"], program).stdout;
    assert_eq!(serde_json::from_str::<Value>(&tokens).unwrap()[4]["text"], program[10..program.len() - 1]);
}

#[test]
fn a_repaired_tree_shows_what_was_made_up_and_left_out() {
    let run = on_every_engine(&["ast", "-"], "f(a) {\n  a = a + ;\n  return a else;\n}\n");
    assert_eq!(run.code, 1);
    assert_snapshot!(run.stdout + &run.stderr);
}

#[test]
fn types_show_in_every_format() {
    let program = "#include <stddef.h>\nsize_t n = 2 * 'a'; long f(void) { return n; }";
    let dump = |format| rightmost_with_input(&["ast", "--types", "--format", format, "-"], program).stdout;
    insta::assert_snapshot!(["tree", "sexp", "json"].map(dump).concat());
    for format in ["dot", "svg", "html"] {
        assert!(dump(format).contains("Name n {type: size_t, canonical_type: unsigned long, lvalue,"), "{format}");
    }
}

#[test]
fn a_construct_has_the_type_of_its_meaning() {
    let arguments = ["ast", "--types", "-g", "samples/extensions/10-repeat/repeat.grammar", "-"];
    let tree = rightmost_with_input(&arguments, "int f(int n) { repeat (n) n = n ** 2; return n; }").stdout;
    assert!(tree.contains("Power {type: double, converted_to: int}") && tree.contains("Repeat\n"), "{tree}");
}

#[test]
fn a_meaning_that_starts_and_ends_with_one_field_is_not_taken_for_it() {
    let folder = tempfile::TempDir::new().unwrap();
    let grammar = folder.path().join("square.grammar");
    std::fs::write(&grammar, r#"%extends "c17" %% expr : "square" "(" e=expr ")" -> Square means `$e * $e` ;"#)
        .unwrap();
    let arguments = ["ast", "--types", "-g", grammar.to_str().unwrap(), "-"];
    let tree = rightmost_with_input(&arguments, "void f(char c) { square(c); }").stdout;
    assert!(tree.contains("Square {type: int}") && tree.contains("e: Name c {type: char, lvalue,"), "{tree}");
}
