//! Small programs, one a line in `verdicts/`, each after `ok` or the codes of all its diagnostics.
//!
//! `¶` stands for a line break. A program that starts with `{` is the body of a `void` function. What follows `given`
//! is put before each later program of its file. Outside `subset.txt`, a program has an error exactly if it has one
//! under `gcc -std=c17 -pedantic-errors -fsyntax-only -include stdbool.h`.
//!
//! The tables in `verdicts/c17/` are for `c17` alone. `E0404/W0420` is the verdict under each of its two standards, and
//! one verdict stands for both. They are gcc's, but for the standards that a table names after `unlike`.
//! `tests/gcc/verdicts` holds all this true.

use rightmost_frontend::{Dialect, Standard};

use crate::support::{c17_diagnostics, diagnostics, diagnostics_under, verdict};

/// Asserts that `judge`, given a row's verdict and its program, finds nothing wrong with any row.
fn assert_rows(table: &str, judge: impl Fn(&str, &str) -> Result<(), String>) {
    let mut given = String::new();
    let mut misses = Vec::new();
    for line in table.lines().filter(|line| !line.is_empty() && !line.starts_with('#')) {
        let (expected, program) = line.split_once(' ').expect("a verdict and a program");
        let program = program.trim_start().replace('¶', "\n");
        let head = if program.starts_with('{') { "void test(void) " } else { "" };
        match expected {
            "given" => given += &program,
            "unlike" => {}
            _ => {
                let miss = judge(expected, &format!("{given}\n{head}{program}\n")).err();
                misses.extend(miss.map(|found| format!("{line}\n  gives {found}")));
            }
        }
    }
    assert!(misses.is_empty(), "{}", misses.join("\n"));
}

fn assert_c_verdicts(table: &str) {
    assert_rows(table, |expected, text| {
        let found = verdict(&diagnostics(text));
        if found == expected { Ok(()) } else { Err(found) }
    });
}

/// `c17` may give an error another code, since it knows the GNU forms.
fn assert_verdicts(table: &str) {
    assert_c_verdicts(table);
    assert_rows(table, |expected, text| {
        let found = verdict(&c17_diagnostics(text));
        let are_errors = found.contains('E') && expected.contains('E');
        if found == expected || are_errors { Ok(()) } else { Err(format!("{found} under c17")) }
    });
}

fn assert_c17_verdicts(table: &str) {
    assert_rows(table, |expected, text| {
        let [strict, gnu] = [Standard::C17, Standard::Gnu17]
            .map(|standard| verdict(&diagnostics_under(Dialect::c17(), standard, text)));
        let found = if strict == gnu { strict } else { format!("{strict}/{gnu}") };
        if found == expected { Ok(()) } else { Err(found) }
    });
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
    assert_c_verdicts(include_str!("verdicts/subset.txt"));
}

#[test]
fn typedefs() {
    assert_c17_verdicts(include_str!("verdicts/c17/typedefs.txt"));
}

#[test]
fn rest_of_c17() {
    assert_c17_verdicts(include_str!("verdicts/c17/language.txt"));
}

#[test]
fn gnu_c() {
    assert_c17_verdicts(include_str!("verdicts/c17/gnu.txt"));
}

#[test]
fn library() {
    assert_c17_verdicts(include_str!("verdicts/c17/library.txt"));
}

#[test]
fn extras_of_headers() {
    assert_c17_verdicts(include_str!("verdicts/c17/extras.txt"));
}

#[test]
fn coursework() {
    assert_c17_verdicts(include_str!("verdicts/c17/coursework.txt"));
}

#[test]
fn differences_from_gcc() {
    assert_c17_verdicts(include_str!("verdicts/c17/differences.txt"));
}
