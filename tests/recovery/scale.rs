use rightmost_runtime::Language;

use crate::support::language;

/// A small grammar keeps these tests quick.
fn lists() -> Language {
    language(r#"%skip /\s+/ %% file : item* ; item : value ";" ; value : "x" | "x" "=" value | "(" value ")" ;"#)
}

fn error_count(text: &str, max_errors: usize) -> usize {
    lists().parser().max_errors(max_errors).parse(text).diagnostics.len()
}

#[test]
fn thousands_of_open_brackets_are_one_error() {
    assert_eq!(error_count(&"(".repeat(20_000), 20), 1);
    assert_eq!(error_count(&format!("{}x;\nx;\n", "(".repeat(5000)), 20), 1);
    assert_eq!(error_count(&format!("x{};\nx;\n", ")".repeat(20_000)), 20), 1);
}

#[test]
fn an_error_on_a_deep_stack_is_repaired() {
    assert_eq!(error_count(&format!("{}x\nx;", "x = ".repeat(20_000)), 20), 1);
}

#[test]
fn the_parse_stops_at_the_limit_and_says_so() {
    let language = lists();
    for line in ["x = x\n", "x @;\n"] {
        let text = line.repeat(30);
        let cut = language.parser().max_errors(3).parse(&text);
        let whole = language.parser().max_errors(30).parse(&text);
        assert_eq!((cut.diagnostics.len(), cut.is_cut_short), (3, true));
        assert_eq!((whole.diagnostics.len(), whole.is_cut_short), (30, false));
    }
}

#[test]
fn every_error_of_a_file_of_errors_can_be_had() {
    assert_eq!(error_count(&"x = x\n".repeat(1500), usize::MAX), 1500);
}
