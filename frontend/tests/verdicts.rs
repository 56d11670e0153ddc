//! Small programs, one a line in `verdicts/`, each after `ok` or the codes of all its diagnostics.
//!
//! `¶` stands for a line break. A program that starts with `{` is the body of a `void` function. What follows `given`
//! is put before each later program of its file. Outside `subset.txt`, a program has an error exactly if it has one
//! under `gcc -std=c17 -pedantic-errors -fsyntax-only -include stdbool.h`.

use crate::support::{diagnostics, verdict};

fn assert_verdicts(table: &str) {
    let mut given = String::new();
    let mut misses = Vec::new();
    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (expected, program) = line.split_once(' ').expect("a verdict and a program");
        let program = program.trim_start().replace('¶', "\n");
        if expected == "given" {
            given += &program;
            continue;
        }
        let head = if program.starts_with('{') { "void test(void) " } else { "" };
        let found = verdict(&diagnostics(&format!("{given}\n{head}{program}\n")));
        if found != expected {
            misses.push(format!("{line}\n  gives {found}"));
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

#[test]
fn tokens() {
    assert_verdicts(include_str!("verdicts/tokens.txt"));
}

#[test]
fn declarations() {
    assert_verdicts(include_str!("verdicts/declarations.txt"));
}

#[test]
fn initializers() {
    assert_verdicts(include_str!("verdicts/initializers.txt"));
}

#[test]
fn statements() {
    assert_verdicts(include_str!("verdicts/statements.txt"));
}

#[test]
fn expressions() {
    assert_verdicts(include_str!("verdicts/expressions.txt"));
}

#[test]
fn subset() {
    assert_verdicts(include_str!("verdicts/subset.txt"));
}
