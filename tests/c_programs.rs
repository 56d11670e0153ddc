//! Whole C programs through the command: the samples, and an example of each error.

use std::fs;

use rightmost_frontend::codes;
use tempfile::TempDir;

use crate::support::{ROOT, Run, command, files_in, rightmost, rightmost_with_input, run};

#[test]
fn the_samples_of_both_languages_pass_in_silence() {
    let files = ["samples/c", "samples/c/stack", "samples/programs"].map(|folder| files_in(folder, "c")).concat();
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
        let Run { code: status, stderr, .. } = run_example(section);
        let mut headings = stderr.lines().filter(|line| line.starts_with("error[") || line.starts_with("warning["));
        assert!(!stderr.is_empty() && headings.all(|heading| heading.contains(&code)), "{code}: {stderr}");
        assert_eq!(status, i32::from(code.starts_with('E')), "{code}");
        insta::with_settings!({ snapshot_path => "snapshots/c_errors", prepend_module_to_snapshot => false }, {
            insta::assert_snapshot!(code, stderr);
        });
    }
}

/// Runs the first `c` fence of a section, with the arguments in its info string and the `file` fences before it.
fn run_example(section: &str) -> Run {
    let folder = TempDir::new().unwrap();
    for fence in section.split("```").skip(1).step_by(2) {
        let (info, text) = fence.split_once('\n').unwrap();
        let arguments = match info.split_whitespace().collect::<Vec<_>>()[..] {
            ["file", name] => {
                fs::write(folder.path().join(name), text).unwrap();
                continue;
            }
            ["c"] => vec!["check"],
            ["c", ref arguments @ ..] => arguments.to_vec(),
            _ => panic!("`{info}` is no example in C"),
        };
        return run(command().current_dir(folder.path()).args(arguments).arg("-"), text.as_bytes());
    }
    panic!("there is no example in: {section}");
}

#[test]
fn a_well_known_slip_is_named_by_every_command_that_parses() {
    for command in ["ast", "check"] {
        let run = rightmost_with_input(&[command, "--error-format", "short", "-"], "int a = 1 and 2;");
        assert_eq!(run.stderr, "<stdin>:1:11: error[E0101]: `and` is not an operator\n");
    }
}
