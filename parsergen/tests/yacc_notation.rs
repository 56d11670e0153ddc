//! Bison and ocamlyacc files. The counts are bison 3.8's, less its state after the end of input.

use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::lr::{Automaton, Method, Table};
use rightmost_parsergen::notation::yacc::read;

use crate::support::{is_loaded_by, show};

#[track_caller]
fn grammar(text: &str) -> Grammar {
    assert!(is_loaded_by(text, read));
    let (grammar, diagnostics) = read(text);
    assert_eq!(diagnostics, []);
    grammar.unwrap()
}

#[track_caller]
fn counts(text: &str) -> (usize, usize, usize) {
    let grammar = grammar(text);
    let counts = Table::new(&grammar, &Automaton::build(&grammar, Method::default_for(&grammar)).unwrap()).counts();
    (counts.states, counts.shift_reduce, counts.reduce_reduce)
}

fn faults(text: &str) -> Vec<String> {
    assert!(is_loaded_by(text, read), "{text}");
    let (grammar, diagnostics) = read(text);
    assert_eq!(grammar.is_none(), diagnostics.iter().any(|fault| fault.is_error()));
    diagnostics.iter().map(|it| format!("{} at {}: {}", it.code, &text[it.location.span.range()], it.message)).collect()
}

#[test]
fn a_bison_file_is_read_unedited() {
    let text = include_str!("yacc/statements.y");
    insta::assert_snapshot!(show(&grammar(text)));
    assert_eq!(counts(text), (30, 1, 0));
    assert_eq!(counts(&text.replace('\n', "\r\n")), counts(text));
    assert_eq!(grammar(text).expected_conflicts().shift_reduce, 1);
}

#[test]
fn an_ocamlyacc_file_is_read_unedited() {
    let text = include_str!("yacc/lambda.mly");
    insta::assert_snapshot!(show(&grammar(text)));
    assert_eq!(counts(text), (20, 0, 0));
}

#[test]
fn a_leading_bar_is_an_empty_alternative_to_bison() {
    assert_eq!(show(&grammar("%%\nlist: | list 'x' { f(); }")), "list → ε\nlist → list 'x'\n");
}

#[test]
fn a_mid_rule_action_can_cause_a_conflict() {
    assert_eq!(counts("%%\ns: 'a' 'b' {} | 'a' 'b' 'c';"), (5, 0, 0));
    assert_eq!(counts("%%\ns: 'a' {} 'b' | 'a' 'b' 'c';"), (7, 1, 0));
}

#[test]
fn useless_rules_make_no_states() {
    assert_eq!(counts("%%\ns: 'a' | 'a' stuck; stuck: 'b' stuck; unused: 'c' | 'c';"), (3, 0, 0));
}

#[test]
fn directives_that_change_the_tables_are_followed() {
    assert_eq!(counts("%no-default-prec %left '+'\n%%\ne: e '+' e | 'x';"), (5, 1, 0));
    let merged = "%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e'; x: 'c'; y: 'c';";
    assert_eq!(counts(merged), (13, 0, 2));
    assert_eq!(counts(&format!("%define lr.type canonical-lr\n{merged}")), (14, 0, 0));
    let cut_off = "%left 'a'\n%%\ns: x 'a' | 'a' 'a' y; x: 'a'; y: 'b' | 'b';";
    assert_eq!(counts(cut_off), (5, 0, 0));
    assert_eq!(counts(&format!("%define lr.keep-unreachable-state\n{cut_off}")), (8, 0, 1));
}

#[test]
fn what_bison_takes_gets_no_warning() {
    let defines =
        "%define api.pure\n%define parse.error verbose\n%define lr.default-reductions most\n%define api.prefix {p}";
    assert_eq!(counts(&format!("%expect-rr 1\n%glr-parser\n{defines}\n%%\ns: 'x' | 'x';")), (3, 0, 1));
}

#[test]
fn token_zero_is_the_end_of_input() {
    assert_eq!(show(&grammar("%token END 0\n%%\ns: 'x' END;")), "s → 'x' $\n");
}

#[test]
fn each_mistake_is_named_at_its_place() {
    let mistakes = [
        "%{ int x;\n%%\ns: 'a';",
        "%%\ns: 'a' { if (x) { y(); };",
        "%token A\n%%\ns: A /* A;",
        "%token A\n%%\ns: A '<=' A;",
        "%token A\n%%\ns: A + A;",
        "%token A\n%%\ns: A ‘+’ A;",
        "%token A\n%%\ns: A; t A;",
        "%token A\n%%\ns: A 12;",
        "%token A\n%%\ns: A %empty;",
        "%token A\n%%\ns: A %prec A %prec A;",
        "%token A\n%expect many\n%%\ns: A;",
        "%token NUMBER\n%%\ns: NUMBR | other NUMBR;",
        "%token A\n%start t\n%%\ns: A %prec s; A: s;",
        "%left '+'\n%right '+'\n%%\ns: '+';",
        "%lefft '+'\n%define lr.type ielr\n%%\ns: '+';",
        "%expect-rr 1\n%%\ns: 'x' | 'x';",
        "%define lr.type lalr1\n%define lr.typ lalr\n%define parse.error long\n%define lr.type\n%%\ns: 'x';",
        "%define lr.type lalr\n%define lr.type canonical-lr\n%%\ns: 'x';",
    ];
    insta::assert_snapshot!(mistakes.map(faults).concat().join("\n"));
}

#[test]
fn no_prefix_of_a_file_causes_a_panic() {
    for text in [include_str!("yacc/statements.y"), include_str!("yacc/lambda.mly"), "%%\ns: 'é' \"\\é\" '\\x' '\\"] {
        for (end, _) in text.char_indices() {
            let (grammar, diagnostics) = read(&text[..end]);
            assert!(grammar.is_some() || diagnostics.iter().any(|fault| fault.is_error()));
            assert!(diagnostics.iter().all(|fault| text[..end].get(fault.location.span.range()).is_some()));
        }
    }
}

#[test]
fn other_notations_are_not_taken_for_yacc() {
    for text in ["E -> E + T | T", "%token N = /[0-9]+/\n%%\ne : N ;", "%left \"+\"\n%%\ne : e \"+\" e | \"x\" ;"] {
        assert!(!is_loaded_by(text, read), "{text}");
    }
}
