//! `regex`, `grammar report`, and `ast` as a picture or a page. `tests/browser` tries the pages in a browser.

use insta::assert_snapshot;
use serde_json::{Value, json};

use crate::support::{files_in, rightmost, rightmost_with_input};

fn regex_json(args: &[&str]) -> Value {
    serde_json::from_str(&rightmost(&[&["regex", "--format", "json"], args].concat()).stdout).unwrap()
}

#[test]
fn regex_counts_states_as_the_textbook_does() {
    for (pattern, counts) in
        [("(a|b)*abb", [11, 5, 4]), ("a", [2, 2, 2]), ("a*", [4, 2, 1]), ("[^x]", [2, 2, 2]), ("", [2, 1, 1])]
    {
        let json = regex_json(&[pattern]);
        assert_eq!(["nfa_states", "dfa_states", "minimal_states"].map(|key| json[key].clone()), counts, "{pattern}");
    }
}

#[test]
fn regex_shows_every_stage_and_a_match_that_gets_stuck() {
    let run = rightmost(&["regex", r"-?[0-9]+(\.[0-9]+)?", "--match", "-1.é2"]);
    assert_eq!(run.code, 0);
    assert_snapshot!(run.stdout);
}

#[test]
fn regex_gives_a_match_as_json() {
    let found = &regex_json(&["é+", "--match", "éx"])["match"];
    assert_eq!((&found["matches"], &found["longest"]), (&json!(false), &json!(2)));
    assert_eq!(found["steps"][2], json!({"read": "x", "nfa": [], "dfa": null, "minimal": null}));
}

#[test]
fn regex_draws_the_stage_that_is_asked_for() {
    let circles = |more: &[&str]| {
        rightmost(&[&["regex", "(a|b)*abb", "-f", "dot"], more].concat()).stdout.matches("circle").count()
    };
    assert_eq!([circles(&["--stage", "nfa"]), circles(&["--stage", "dfa"]), circles(&[])], [11, 5, 4]);
}

#[test]
fn a_bad_pattern_is_an_error_in_the_input() {
    let run = rightmost(&["regex", "é.*?", "--error-format", "short"]);
    assert_eq!((run.code, run.stdout.as_str()), (1, ""));
    assert!(run.stderr.starts_with("<pattern>:1:3: error[E0602]"), "{}", run.stderr);
}

#[test]
fn a_pattern_from_a_slide_gets_a_remark() {
    assert!(rightmost(&["regex", "(a|ε)b"]).stderr.contains("`a?`"));
    assert!(rightmost(&["regex", "a | b"]).stderr.contains("a space matches itself"));
    for (pattern, remark) in [
        ("(a+b)*abb", "`+` means one or more"),
        ("(0+1)*", "`+` means one or more"),
        ("(a+ε)b", "`+` means one or more"),
        ("a∪b", "`∪` matches itself: for a choice write `|`"),
        ("(a|b)∗", "`∗` matches itself: for a repetition write `*`"),
        ("[ab]·c", "`·` matches itself"),
    ] {
        let run = rightmost(&["regex", pattern]);
        assert!(run.code == 0 && run.stderr.contains(remark), "{pattern}: {}", run.stderr);
    }
    for pattern in ["a|b", "a+b+", "(a+|b)c", "[0-9]+x", r"a\+b", "[∪ε]"] {
        assert_eq!(rightmost(&["regex", pattern]).stderr, "", "{pattern}");
    }
}

#[test]
fn every_textbook_grammar_has_an_ll_page() {
    for grammar in files_in("samples/textbook", "txt") {
        let run = rightmost(&["grammar", "report", &grammar, "--method", "ll1"]);
        assert_eq!(run.code, 0, "{grammar}: {}", run.stderr);
        let conflicts = run.stdout.matches(r#"id="conflict-"#).count();
        assert_eq!(run.stdout.matches("<svg").count(), 2 * conflicts, "{grammar}");
    }
}

#[test]
fn a_page_is_the_same_on_every_run_and_names_no_folder() {
    let page = || rightmost(&["grammar", "report", "samples/textbook/ambiguous-expressions.txt"]).stdout;
    let first = page();
    assert!(first == page());
    assert!(first.contains("<title>ambiguous-expressions.txt</title>") && !first.contains("samples/"));
}

#[test]
fn a_lexer_alone_has_a_page() {
    let run = rightmost_with_input(&["grammar", "report", "-"], "%token WORD = /[a-z]+/\n");
    assert_eq!(run.code, 0, "{}", run.stderr);
    assert!(run.stdout.contains("Minimal DFA: 2 states") && !run.stdout.contains(r#"id="table""#));
}

#[test]
fn a_deep_tree_is_drawn_and_a_huge_one_refused() {
    let sum = |terms| format!("main() {{ return 1{}; }}", "+1".repeat(terms));
    let draw = |terms| rightmost_with_input(&["ast", "-", "--format", "svg"], sum(terms));
    assert_eq!(draw(5_000).stdout.matches(">Binary<").count(), 5_000);
    let refused = draw(40_000);
    assert_eq!((refused.code, refused.stdout.as_str()), (2, ""));
    assert!(refused.stderr.contains("at most 100000 nodes"));
}

#[test]
fn a_repaired_tree_shows_what_is_missing() {
    let run = rightmost_with_input(&["ast", "-", "--format", "html"], "main() { return 1 + ; }");
    assert_eq!(run.code, 1);
    assert!(run.stdout.contains(r#"class="damage""#) && run.stdout.contains(r#"id="errors""#));
}
