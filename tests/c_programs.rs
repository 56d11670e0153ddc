//! Whole C programs through the command: the samples, and an example of each error.

use std::fs;

use rightmost_frontend::codes;

use crate::support::{ROOT, Run, files_in, rightmost, rightmost_with_input};

#[test]
fn the_samples_of_both_languages_pass_in_silence() {
    let files = [files_in("samples/c", "c"), files_in("samples/programs", "c")].concat();
    let args: Vec<&str> = ["check"].into_iter().chain(files.iter().map(String::as_str)).collect();
    assert_eq!(rightmost(&args), Run { code: 0, stdout: String::new(), stderr: String::new() });
}

#[test]
fn tree_of_a_linked_list() {
    insta::assert_snapshot!(rightmost(&["ast", "samples/c/list.c"]).stdout);
}

/// The example of deep nesting is too large to stand in its page as it is; the front end's own tests have its snapshot.
#[test]
fn the_example_of_each_code_gives_that_code_alone() {
    let page = fs::read_to_string(format!("{ROOT}/docs/errors/c.md")).unwrap().replace("\r\n", "\n");
    for code in codes::ALL.iter().filter(|&&code| code != codes::TOO_DEEP).map(ToString::to_string) {
        let section = page.split(&format!("\n## {code}: ")).nth(1).unwrap();
        let example = section.split("```").nth(1).unwrap().strip_prefix("c\n").unwrap();
        let Run { code: status, stderr, .. } = rightmost_with_input(&["check", "-"], example);
        let mut headings = stderr.lines().filter(|line| line.starts_with("error[") || line.starts_with("warning["));
        assert!(!stderr.is_empty() && headings.all(|heading| heading.contains(&code)), "{code}: {stderr}");
        assert_eq!(status, i32::from(code.starts_with('E')), "{code}");
        insta::with_settings!({ snapshot_path => "snapshots/c_errors", prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(code, stderr);
        });
    }
}

#[test]
fn a_well_known_slip_is_named_by_every_command_that_parses() {
    for command in ["ast", "check"] {
        let run = rightmost_with_input(&[command, "--error-format", "short", "-"], "int a = 1 and 2;");
        assert_eq!(run.stderr, "<stdin>:1:11: error[E0101]: `and` is not an operator\n");
    }
}
