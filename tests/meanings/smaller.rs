//! Extensions of `c` and of `simplified-c`, through the command.

use std::fs;

use tempfile::TempDir;

use crate::support::{Run, rightmost_with_input};

const POWER: &str = r#"%prelude `#include <math.h>` %right "**" above "*" %%
    expr : left=expr "**" right=expr -> Power means `pow($left, $right)` ;"#;

fn run(grammar: &str, arguments: &[&str], program: &str) -> Run {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("mine.grammar");
    fs::write(&path, grammar).unwrap();
    rightmost_with_input(
        &[arguments, &["--error-format", "short", "-g", path.to_str().unwrap(), "-"]].concat(),
        program,
    )
}

#[test]
fn they_are_checked_in_full() {
    for base in ["c", "simplified-c"] {
        let grammar = format!("%extends \"{base}\" {POWER}");
        assert_eq!(run(&grammar, &["check"], "main() { int x; return x ** 2; }").stderr, "");
        let errors = run(&grammar, &["check"], "main() { return main ** 2 + y; }").stderr;
        assert!(
            errors.contains("1:17: error[E0404]: `**` cannot take `main`") && errors.contains("`y` is not"),
            "{errors}"
        );
    }
}

#[test]
fn what_has_no_meaning_is_not_read_as_c() {
    let grammar = r#"%extends "c" %right "**" above "*" %%
        expr : left=expr op="**" right=expr -> Binary ; stmt : "stop" ";" -> Stop means `break;` ;"#;
    assert_eq!(run(grammar, &["check"], "int f(int x) { while (x ** 2) stop; return 0; }").stderr, "");
    assert!(run(grammar, &["check"], "int f(int x) { stop; return x ** 2; }").stderr.contains("in this `stop`"));
}

#[test]
fn the_lowered_tree_is_the_bases_own() {
    let lowered = run(&format!("%extends \"simplified-c\" {POWER}"), &["ast", "--lowered"], "f() { 2 ** 3; }");
    assert_eq!(lowered, rightmost_with_input(&["ast", "-g", "simplified-c", "-"], "f() { pow(2, 3); }"));
}

#[test]
fn a_program_with_a_syntax_error_is_not_lowered() {
    let folder = TempDir::new().unwrap();
    let output = folder.path().join("out.c");
    fs::write(&output, "old").unwrap();
    let refused = run(&format!("%extends \"c\" {POWER}"), &["lower", "-o", output.to_str().unwrap()], "f() { 2 **; }");
    assert_eq!((refused.code, refused.stdout.as_str(), fs::read_to_string(output).unwrap().as_str()), (1, "", "old"));
}

#[test]
fn lowering_warns_of_just_what_the_base_lacks() {
    let grammar = r#"%extends "simplified-c" %left "%" like "*" %%
        %replace vdecl : "int" name=NAME ";" -> Variable | "var" name=NAME ";" -> Var means `int $name;` ;
        expr : left=expr op="%" right=expr -> Binary ;
        stmt : "begin" stmt "end" | "both" value=expr ";" -> Both means `$value; $value;` ;"#;
    let lowered = run(grammar, &["lower"], "f() { int a; var b; if (a) both b; }");
    assert_eq!((lowered.stdout.as_str(), lowered.stderr.as_str()), ("f() { int a; int b; if (a) {b; b;} }", ""));
    let warnings = run(grammar, &["lower"], "f() { begin 1 % 2; end }").stderr;
    assert!(warnings.contains("`%` has no meaning") && warnings.contains("`begin … end` has no meaning"), "{warnings}");
}
