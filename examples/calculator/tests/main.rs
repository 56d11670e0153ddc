//! Runs the calculator as its user would.

use std::process::{Command, Output};

fn calculate(text: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_calculator")).arg(text).output().unwrap()
}

#[test]
fn operators_bind_as_declared() {
    let cases = [
        ("1 + 2 * 3", "7"),
        ("(1 + 2) * 3", "9"),
        ("10 - 4 - 3", "3"),
        ("2 ^ 3 ^ 2", "512"),
        ("-2 ^ 2", "-4"),
        ("-1 + 3", "2"),
        ("2 * -3 - -1.5 / 3", "-5.5"),
    ];
    for (text, value) in cases {
        assert_eq!(String::from_utf8_lossy(&calculate(text).stdout).trim_end(), value, "{text}");
    }
}

#[test]
fn a_syntax_error_gives_no_number() {
    let output = calculate("1 + * 2");
    assert_eq!(output.status.code(), Some(1));
    assert!(output.stdout.is_empty());
    assert!(String::from_utf8_lossy(&output.stderr).contains("<arguments>:1:"));
}

/// The project has a copy of its own, so that it builds wherever it is put.
#[test]
fn the_grammar_is_the_sample() {
    let read = |path| std::fs::read_to_string(path).unwrap();
    assert_eq!(read("calculator.grammar"), read("../../samples/grammars/calculator.grammar"));
}
