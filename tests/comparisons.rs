//! `grammar compare` and `regex --compare`, as commands.

use serde_json::{Value, json};

use crate::support::{rightmost, rightmost_with_input};

const SUMS: &str = "samples/textbook/expressions.txt";

/// The exit code and the JSON.
fn compared(model: &str, answer: &str) -> (i32, Value) {
    let run = rightmost_with_input(&["grammar", "compare", model, "-", "--steps", "50000", "-f", "json"], answer);
    (run.code, serde_json::from_str(&run.stdout).unwrap_or_default())
}

#[test]
fn each_verdict_has_its_keys_and_its_exit_code() {
    let (code, json) = compared(SUMS, "E -> E + E | E * E | x | ( x )");
    assert_eq!((code, &json["verdict"], &json["accepted_by"]), (1, &json!("different"), &json!("first")));
    assert_eq!(json["witness"].as_str().unwrap().split(' ').count(), 5);
    assert_eq!((&json["is_shortest"], &json["places"][0]["file"]), (&json!(true), &json!(SUMS)));

    let (code, json) = compared(SUMS, "E -> F | F + E | F * E\nF -> x | ( E )");
    assert_eq!((code, &json["verdict"], &json["proof"]), (0, &json!("equal"), &json!("ll1")));
    assert!(json["witness"].is_null() && json["accepted_by"].is_null());

    let (code, json) = compared(SUMS, "E -> E + E | E * E | x | ( E )");
    assert_eq!((code, &json["verdict"]), (0, &json!("no-difference-found")));
    assert!(json["searched"]["all_shorter_than"].as_u64() > Some(5));

    assert_eq!(compared(SUMS, "%token").0, 2);
    assert_eq!(rightmost(&["grammar", "compare", "-", "-"]).code, 2);
}

#[test]
fn one_changed_rule_of_c_is_found() {
    let c = rightmost(&["grammar", "show", "c"]).stdout;
    let (code, json) = compared("c", &c.replace("%left  \"^\"", "%right \"^\""));
    assert_eq!((code, &json["witness"], &json["accepted_by"]), (1, &json!("int a = a ^ a ^ a ;"), &json!("both")));
}

#[test]
fn two_patterns_are_compared_exactly() {
    let run = rightmost(&["regex", "[a-z][a-z0-9_]*", "--compare", "[a-z][a-z0-9]*", "-f", "json"]);
    let json: Value = serde_json::from_str(&run.stdout).unwrap();
    assert_eq!((run.code, &json["witness"], &json["accepted_by"]), (1, &json!("a_"), &json!("first")));
    assert_eq!(rightmost(&["regex", "a+", "--compare", "aa*"]).code, 0);
    assert_eq!(
        rightmost(&["regex", "a+", "--compare", "a*"]).stdout,
        "different: the second matches the empty text; the first does not\n"
    );
    assert_eq!(rightmost(&["regex", "a+", "--compare", "a("]).code, 2);
}
