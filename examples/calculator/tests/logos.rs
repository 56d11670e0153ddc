//! Runs the calculator that logos feeds.

use std::process::{Command, Output};

fn calculate(text: &str) -> Output {
    Command::new(env!("CARGO_BIN_EXE_calculator-logos")).arg(text).output().unwrap()
}

#[test]
fn the_outside_lexer_feeds_the_parser() {
    for (text, value) in [("6 × 7", "42"), ("-2 ^ 2 + 10 ÷ 4", "-1.5"), ("(1 - 3) * 8 / 2", "-8")] {
        assert_eq!(String::from_utf8_lossy(&calculate(text).stdout).trim_end(), value, "{text}");
    }
}

#[test]
fn its_errors_are_reported_at_their_place() {
    let output = calculate("6 × @7");
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("<arguments>:1:5"));
}
