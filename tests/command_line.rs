//! Arguments, files and exit codes.

use std::fs;
use std::io::Read;
use std::process::Stdio;

use serde_json::Value;
use tempfile::TempDir;

use crate::support::{Run, command, files_in, rightmost, rightmost_with_input, run};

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
    assert_eq!(line["file"], "nowhere.c");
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
    assert!(run.stderr.contains("`c`, `simplified-c` and `c17`"), "{}", run.stderr);
    let run = rightmost(&["ast", "--start", "expr", GCD]);
    assert_eq!(run.stderr, "error: `expr` is not a start symbol of `c17`, whose `%start` has `program`\n");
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

/// Runs the command in a new folder that holds these files.
fn among(files: &[(&str, &str)], args: &[&str]) -> (Run, TempDir) {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    (run(command().current_dir(&folder).args(args), b""), folder)
}

#[test]
fn a_check_of_many_files_ends_with_a_count() {
    let (run, _) = among(&[("a.c", "int a;"), ("b.c", "int b")], &["check", "a.c", "b.c", "c.c"]);
    assert!(run.stderr.ends_with("note: 3 files: 1 fine, 1 with errors, 1 not read\n"), "{}", run.stderr);
}

#[test]
fn the_ending_of_an_output_file_names_its_format() {
    let written = |args: &[&str]| {
        let (_, folder) = among(&[("a.c", ""), ("g.txt", "S -> a")], args);
        fs::read_to_string(folder.path().join(args[args.len() - 1])).unwrap()
    };
    assert!(written(&["ast", "a.c", "-o", "a.dot"]).starts_with("digraph"));
    assert_eq!(written(&["ast", "a.c", "--format", "sexp", "-o", "a.dot"]), "(Program ())\n");
    assert!(written(&["grammar", "first", "g.txt", "--method", "LL(1)", "-o", "g.json"]).starts_with('{'));
    assert!(written(&["grammar", "states", "g.txt", "--state", "I1", "-o", "g.svg"]).contains("<svg"));
}

#[test]
fn a_failed_run_replaces_no_file() {
    for program in ["a.c", "missing.c"] {
        let (run, folder) = among(&[("a.c", "int a;")], &["ast", program, "-o", "./a.c"]);
        assert_eq!((run.code, &*fs::read_to_string(folder.path().join("a.c")).unwrap()), (2, "int a;"));
    }
}

#[test]
fn a_grammar_is_not_taken_for_a_program() {
    let run = rightmost(&["check", "frontend/c.grammar"]);
    assert!(run.code == 2 && run.stderr.contains("put `--grammar` before it"), "{}", run.stderr);
}

#[test]
fn a_folder_of_submissions_as_they_come() {
    let files = [("A.C", "//~ printf(\"old\");\nint a //~ error E102\n"), ("b.c.txt", "int b;")];
    let (run, _) = among(&files, &["test", "."]);
    assert_eq!((run.code, &*run.stdout), (0, "ok      A.C\n\n1 passed, 0 failed\n"));
    assert!(run.stderr.contains("left out 1 file not ending in `.c`, such as `b.c.txt`"), "{}", run.stderr);
}

#[test]
fn a_mistake_in_the_arguments_is_told_as_the_flags_say() {
    for args in [["check", "--error-format", "json", "--syntax"], ["check", "--syntax", "a.c", "--error-format=json"]] {
        let run = rightmost(&args);
        let line: Value = serde_json::from_str(&run.stderr).unwrap();
        assert_eq!((run.code, line["message"].as_str()), (2, Some("unexpected argument '--syntax' found")));
        assert_eq!(line["notes"][0], "a similar argument exists: '--syntax-only'");
    }
    let short = rightmost(&["--error-format", "short", "check"]).stderr;
    assert_eq!(short, "error: the following required arguments were not provided: <FILE>...\n");
    assert!(rightmost(&["check", "--bad", "--", "--error-format=json"]).stderr.starts_with("error: "));

    assert!(rightmost(&["check", "--bad", "--color", "always"]).stderr.contains('\x1B'));
    assert!(rightmost(&["--color", "always", "check", "--help"]).stdout.contains('\x1B'));
    let never = run(command().env("CLICOLOR_FORCE", "1").args(["check", "--bad", "--color", "never"]), b"");
    assert!(never.code == 2 && never.stderr.starts_with("error: "), "{never:?}");
}

#[test]
fn grammar_check_takes_the_short_flag_for_its_format() {
    let run = rightmost_with_input(&["grammar", "check", "-", "-f", "json"], "S -> a");
    assert_eq!(serde_json::from_str::<Value>(&run.stdout).unwrap()["shift_reduce"], 0);
}

#[test]
fn with_no_skip_rule_all_the_spaces_are_one_error() {
    let files = [("g.grammar", "%token A = /a/ %% s : A* ;"), ("a.txt", "a a a @a\n")];
    let (run, _) = among(&files, &["tokens", "-g", "g.grammar", "a.txt", "--max-errors=2", "--error-format=short"]);
    let errors: Vec<_> = run.stderr.lines().filter(|line| line.contains("error[")).collect();
    assert_eq!((run.stdout.lines().count(), errors.len()), (4, 2), "{run:?}");
    assert!(errors[0].ends_with("the grammar has no rule for a space") && errors[1].contains("`@`"), "{errors:?}");
}

#[test]
fn a_long_file_is_checked_where_no_thread_can_start() {
    // No thread can have so large a stack.
    let check = |input: &str| {
        let mut command = command();
        command.env("RUST_MIN_STACK", (usize::MAX / 4).to_string()).env("RAYON_NUM_THREADS", "2");
        run(command.args(["check", "--error-format", "short", "-"]), input.as_bytes())
    };
    let long: String = (0..300).map(|n| format!("int f{n}(void) {{\n{:4000}return __LINE__;\n}}\n", "")).collect();
    assert_eq!(check(&long).code, 0);
    assert!(check(&(long + "int n = f;")).stderr.starts_with("<stdin>:901:9: error"));
}
