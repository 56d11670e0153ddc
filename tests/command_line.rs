//! Arguments, files and exit codes.

use std::io::Read;
use std::process::Stdio;

use serde_json::Value;

use crate::support::{command, files_in, rightmost, rightmost_with_input};

const GCD: &str = "samples/programs/gcd.c";

#[test]
fn exit_codes() {
    assert_eq!(rightmost(&["check", GCD]).code, 0);
    assert_eq!(rightmost_with_input(&["check", "-"], "int x").code, 1);
    assert_eq!(rightmost_with_input(&["tokens", "-"], "@").code, 1);
    assert_eq!(rightmost(&["check"]).code, 2);
    assert_eq!(rightmost(&["check", "--grammar", "simplified-c", "--method", "lr0", GCD]).code, 2);
}

#[test]
fn a_file_that_cannot_be_read_gets_one_line_and_stops_no_other() {
    let run = rightmost(&["ast", "--format", "json", "samples", GCD, "nowhere.c"]);
    assert_eq!(run.code, 2);
    assert_eq!(
        run.stderr,
        "error: cannot read `samples`: it is a folder, not a file\nerror: cannot read `nowhere.c`: there is no such file\n"
    );
    let trees: Vec<Value> = run.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect();
    assert_eq!(trees.iter().map(|tree| tree["kind"].as_str()).collect::<Vec<_>>(), [None, Some("Program"), None]);
}

#[test]
fn a_failure_is_json_when_diagnostics_are() {
    let run = rightmost(&["check", "--error-format", "json", "nowhere.c"]);
    let line: Value = serde_json::from_str(&run.stderr).unwrap();
    assert_eq!((run.code, line["severity"].as_str()), (2, Some("error")));
}

#[test]
fn many_files_come_out_in_the_order_given() {
    let programs = files_in("samples/programs", "c");
    let paths: Vec<&str> = programs.iter().rev().map(String::as_str).cycle().take(150).collect();
    let run = rightmost(&[&["ast", "--format", "sexp"], &paths[..]].concat());
    assert_eq!(run.stdout.lines().filter_map(|line| line.strip_prefix("; ")).collect::<Vec<_>>(), paths);
}

#[test]
fn an_unknown_grammar_or_start_symbol_lists_the_known_ones() {
    let run = rightmost(&["ast", "--grammar", "simple-c", GCD]);
    assert_eq!(run.code, 2);
    assert!(run.stderr.contains("`c` and `simplified-c`"), "{}", run.stderr);
    let run = rightmost(&["ast", "--start", "expr", GCD]);
    assert_eq!(run.stderr, "error: `expr` is not a start symbol of `c`, whose `%start` has `program`\n");
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut command = command();
    command.arg("ast").args([GCD; 2000]).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), vec![]));
}

#[test]
fn every_help_has_an_example() {
    let mut pending = vec![Vec::<String>::new()];
    let mut seen = 0;
    while let Some(path) = pending.pop() {
        let help = rightmost(&path.iter().map(String::as_str).chain(["--help"]).collect::<Vec<_>>()).stdout;
        assert!(help.contains("\nExample"), "{path:?}");
        seen += 1;
        let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
        let names = listed.map_while(|line| line.split_whitespace().next()).filter(|name| *name != "help");
        pending.extend(names.map(|name| [&path[..], &[name.to_owned()]].concat()));
    }
    assert!(seen > 4);
}

#[test]
fn completions_know_the_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(rightmost(&["completions", shell]).stdout.contains("syntax-only"), "{shell}");
    }
}
