//! Runs the example as the tutorial does.

use std::process::Command;

#[test]
fn only_the_if_with_no_else_is_warned_of() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lint"));
    let output = command.current_dir("../..").arg("examples/lint/tests/stray.c").output().unwrap();
    assert!(output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).trim_end().lines().eq(include_str!("stray.txt").lines()));
}
