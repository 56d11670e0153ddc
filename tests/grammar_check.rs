//! `rightmost grammar check`.

use std::fs;
use std::path::Path;

use serde_json::{Value, json};

use crate::support::{ROOT, Run, rightmost, rightmost_with_input};

fn check(grammar: &str, options: &[&str]) -> Run {
    rightmost_with_input(&[&["grammar", "check", "-"], options].concat(), grammar)
}

fn counts(run: &Run) -> Value {
    serde_json::from_str(&run.stdout).unwrap()
}

#[test]
fn json_gives_each_method_its_counts_and_exit_code() {
    let expected = fs::read_to_string(Path::new(ROOT).join("samples/textbook/expected.json")).unwrap();
    let expected: Value = serde_json::from_str(&expected).unwrap();
    let run = |method| {
        rightmost(&["grammar", "check", "samples/textbook/assignments.txt", "--format", "json", "--method", method])
    };
    for (method, code) in [("ll1", 1), ("lr0", 1), ("slr", 1), ("lalr", 0), ("lr1", 0)] {
        let run = run(method);
        assert_eq!((run.code, &counts(&run)), (code, &expected["assignments"][method]), "{method}");
    }
}

#[test]
fn the_classes_are_shown_only_if_no_method_is_named() {
    let grammar = "%left +\nE -> E + E | x";
    insta::assert_snapshot!(check(grammar, &[]).stdout);
    assert_eq!(
        check(grammar, &["--method", "slr"]).stdout,
        "SLR(1): 5 states, no conflicts (1 settled by precedence)\n"
    );
}

#[test]
fn the_built_in_grammars_are_faultless() {
    for (name, method) in [("c", "lalr"), ("simplified-c", "lalr"), ("simplified-c", "slr")] {
        let run = rightmost(&["grammar", "check", name, "--method", method]);
        assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{name}");
    }
}

#[test]
fn expected_conflicts_are_no_error() {
    let run = check("%expect 1\n%%\ns: 'i' s | 'i' s 'e' s | 'x';", &["--method", "lalr"]);
    assert_eq!((run.code, run.stdout.as_str()), (0, "LALR(1): 7 states, 1 shift/reduce conflict, as expected\n"));
}

#[test]
fn a_cyclic_grammar_is_still_counted() {
    let run = check("E -> E | x", &["--format", "json"]);
    assert_eq!((run.code, counts(&run)), (1, json!({"states": 3, "shift_reduce": 1, "reduce_reduce": 0})));
    assert!(run.stderr.contains("E0552"));
}

#[test]
fn more_lookahead_is_for_ll_alone() {
    let grammar = "S -> a b | a c";
    assert_eq!(check(grammar, &["--lookahead", "2"]).stdout, "LL(2): no conflicts\n");
    assert_eq!(check(grammar, &["--lookahead", "2", "--method", "lalr"]).code, 2);
}

#[test]
fn a_bad_grammar_is_bad_input_and_a_missing_one_is_bad_usage() {
    assert_eq!(check("%token A\n%%\ns: A b { };", &[]).code, 1);
    assert_eq!(rightmost(&["grammar", "check", "no-such-file.y"]).code, 2);
}

#[test]
fn a_lexer_alone_has_nothing_to_count() {
    let run = check("%token WORD = /[a-z]+/", &[]);
    assert_eq!((run.code, run.stdout.as_str()), (0, "a lexer alone: 1 terminal, no rules\n"));
    assert_eq!(check("%token WORD = /[a-z]+/", &["--method", "ll1"]), run);
}

#[test]
fn nonassoc_makes_the_second_operator_an_error() {
    let language =
        crate::support::language("%token N = /[0-9]/\n%skip \" \"\n%nonassoc \"=\"\n%%\ne : e \"=\" e | N ;");
    assert_eq!(language.parse("1 = 2").diagnostics, []);
    assert_eq!(language.parse("1 = 2 = 3").diagnostics[0].location.span.range(), 6..7);
}

#[test]
fn an_empty_rule_that_doubles_forty_times_is_refused() {
    let rules: String = (0..40).map(|it| format!("r{it} : r{0} r{0} ;", it + 1)).collect();
    let run = crate::support::rightmost_with_input(
        &["grammar", "generate", "-"],
        format!("%skip / / %% {rules} r40 : %empty ;"),
    );
    assert!(run.code == 1 && run.stderr.contains("`r24` takes more than 100000 reductions"), "{}", run.stderr);
}
