//! Long, deep and error-ridden programs. Tests run on threads with small stacks.

use rightmost_diagnostics::{Color, Format, Source, render};
use rightmost_frontend::{Dialect, Standard, c, check};

use crate::support::{c17_diagnostics, diagnostics, diagnostics_under, only_diagnostic, verdict};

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

/// The same, for what `c17` adds.
const NEWER_NESTINGS: [[&str; 5]; 12] = [
    ["int f(void) { return ", "({", "1", ";})", "; }"],
    ["int a = ", "_Generic(1, int: ", "1", ")", ";"],
    ["", "__typeof__(", "int", ")", " a;"],
    ["", "_Atomic(", "int", "*)", " a;"],
    ["", "_Alignas(8) ", "int", "", " a;"],
    ["int a = ", "_Alignof(char[", "1", "])", ";"],
    ["int a = ", "1 ?: ", "1", "", ";"],
    ["", "void f(void) {", "", "}", ""],
    ["void f(int a) {", "switch (a) { case 1 ... 2: ", ";", " default: }", "}"],
    ["typedef int T; void f(void) ", "{ int T; { typedef char T; ", "T a;", "}}", ""],
    ["struct s {", "struct {", "int a", "} a", "};"],
    ["void f(", "int a[static sizeof(int (*)(", "void", "))]", ");"],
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
fn the_newer_forms_nest_ten_thousand_deep() {
    for nesting in NEWER_NESTINGS {
        let found = diagnostics_under(Dialect::c17(), Standard::Gnu17, &nested(nesting, 10_000));
        assert_eq!(found.iter().find(|diagnostic| diagnostic.is_error()), None, "{nesting:?}");
    }
}

#[test]
fn types_that_double_sixty_times_are_compared_at_once() {
    let doubled = |name: char| -> String {
        (0..60).map(|n| format!("typedef void (*{name}{})({name}{n}, {name}{n});", n + 1)).collect()
    };
    let types = format!("typedef int (*A0)(), (*B0)(int); {} {}", doubled('A'), doubled('B'));
    assert_eq!(verdict(&c17_diagnostics(&format!("{types} A60 a; B60 a;"))), "ok");
    assert_eq!(verdict(&c17_diagnostics(&format!("{types} typedef B60 A60;"))), "E0409");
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
    let lines: String = (0..1_000).map(|n| format!("int name{n}; int *to{n} = &nome{n};\n")).collect();
    let parse = c::parse(&lines);
    assert_eq!((check(&parse, 0).len(), check(&parse, 3).len()), (0, 3));
    let all = check(&parse, usize::MAX);
    assert_eq!((all.len(), all[0].fixes.len(), all[999].fixes.len()), (1_000, 1, 0));
}
