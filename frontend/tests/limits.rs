//! Long, deep and error-ridden programs. Tests run on threads with small stacks.

use rightmost_diagnostics::{Color, Format, Source, render};
use rightmost_frontend::{c, check};

use crate::support::{diagnostics, only_diagnostic, verdict};

/// Each way to nest: the text before, an opening part, the middle, a closing part and the text after.
const NESTINGS: [[&str; 5]; 12] = [
    ["int f(int a) { return ", "a + (", "a", ")", "; }"],
    ["int f(int a) { return ", "a = ", "a", "", "; }"],
    ["int f(int a) { return ", "a ? a : ", "a", "", "; }"],
    ["int f(int a) { return ", "f(", "a", ")", "; }"],
    ["int f(int *a) { return ", "a[", "0", "]", "; }"],
    ["int a = ", "sizeof(char[", "1", "])", ";"],
    ["int f(void) { return ", "(int){", "1", "}", "; }"],
    ["void f(void) ", "{", "", "}", ""],
    ["void f(int a) {", "for (;;) switch (a)", ";", "", "}"],
    ["", "struct {", "int a;", "} a;", ""],
    ["void f(", "int (*)(", "void", ")", ");"],
    ["int a = ", "{", "1", "}", ";"],
];

fn nested([before, open, middle, close, after]: [&str; 5], depth: usize) -> String {
    [before, &open.repeat(depth), middle, &close.repeat(depth), after].concat()
}

#[test]
fn everything_nests_ten_thousand_deep() {
    for nesting in NESTINGS {
        assert_eq!(verdict(&diagnostics(&nested(nesting, 10_000))), "ok", "{nesting:?}");
    }
}

#[test]
fn past_the_limit_there_is_one_error() {
    assert_eq!(verdict(&diagnostics(&nested(["int a = ", "!", "1", "", ";"], 124_000))), "ok");
    let source = Source::new("deep.c", nested(["int a = ", "!", "1", "", ";"], 126_000));
    let error = only_diagnostic(source.text());
    insta::assert_snapshot!("E0063", render(&error, &[source], Format::Human, Color::Off));
    assert_eq!(verdict(&diagnostics(&nested(["int ", "*", "a", "", ";"], 126_000))), "E0063");
}

#[test]
fn chains_and_ladders_are_not_nesting() {
    for chain in [["int a = 1", "+1", "", "", ";"], ["void f(void) {", "if (1); else ", ";", "", "}"]] {
        assert_eq!(verdict(&diagnostics(&nested(chain, 126_000))), "ok", "{chain:?}");
    }
}

#[test]
fn a_deep_type_is_compared_in_full_and_spelt_in_part() {
    let stars = "*".repeat(10_000);
    assert_eq!(diagnostics(&format!("int ({stars}a)[]; int ({stars}a)[1];")), []);
    assert!(only_diagnostic(&format!("int {stars}a; char {stars}a;")).message.len() < 200);
}

#[test]
fn errors_stop_at_the_maximum_and_suggestions_at_their_budget() {
    let lines: String = (0..1_000).map(|n| format!("int name{n} = nome{n};\n")).collect();
    let parse = c::parse(&lines);
    assert_eq!((check(&parse, 0).len(), check(&parse, 3).len()), (0, 3));
    let all = check(&parse, usize::MAX);
    assert_eq!((all.len(), all[0].fixes.len(), all[999].fixes.len()), (1_000, 1, 0));
}
