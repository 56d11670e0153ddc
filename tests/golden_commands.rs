//! `rightmost test --run`. Most of the programs here are shell scripts, and their compiler is `sh`.

use std::io::{BufRead, BufReader, Read};
use std::process::{Command, Stdio};
use std::thread;
use std::time::Duration;

use insta::assert_snapshot;

use crate::folder::Folder;
use crate::support::command;

const SH: [&str; 2] = ["--run", "sh {}"];

fn with_sh<'a>(flags: &[&'a str]) -> Vec<&'a str> {
    [&SH, flags].concat()
}

fn is_running(pid: &str) -> bool {
    Command::new("sh").args(["-c", "kill -0 \"$0\"", pid.trim()]).output().unwrap().status.success()
}

#[test]
fn output_and_status_are_blessed_and_then_compared() {
    let folder = Folder::with(&[
        ("echo it.sh", "cat; echo \"$0\" >&2; exit 3"),
        ("echo it.sh.stdin", "typed\n"),
        ("quiet.sh", "cat"),
        ("quiet.sh.ast", "kept"),
        ("raw.sh", r"printf '\0\0\0\377'"),
    ]);
    let mut runs = vec![folder.test(&SH), folder.test(&with_sh(&["--bless"])), folder.test(&SH)];
    let files = || ["stdout", "stderr", "status"].map(|ending| folder.read(&format!("echo it.sh.{ending}")));
    assert_eq!(files().map(Option::unwrap), ["typed\n", "echo it.sh\n", "3\n"]);
    folder.write("echo it.sh", "echo other");
    folder.write("raw.sh", r"printf '\0\0\0\376'");
    runs.extend([folder.test(&SH), folder.test(&with_sh(&["--bless"]))]);
    assert_eq!(runs.iter().map(|run| run.code).collect::<Vec<_>>(), [1, 0, 0, 1, 0]);
    assert_eq!(files(), [Some("other\n".to_owned()), None, None]);
    assert_eq!(folder.read("quiet.sh.ast").unwrap(), "kept");
    assert_snapshot!(runs.iter().map(|run| &*run.stdout).collect::<Vec<_>>().join("========\n"));
}

#[test]
fn a_command_that_misbehaves_fails_its_own_test_and_is_never_blessed() {
    let folder = Folder::with(&[
        ("crashes.sh", "echo so far; kill -SEGV $$"),
        ("fine.sh", "echo fine"),
        ("floods.sh", "trap '' PIPE; yes; sleep 60"),
        ("leaves-pipes.sh", "sleep 60 & echo $! > .holder"),
        ("leaves.sh", "sleep 60 >&- 2>&- & echo $! > .child"),
        ("outlived-briefly.sh", "(echo late) &"),
    ]);
    let run = folder.test(&with_sh(&["--bless", "--jobs", "6"]));
    assert_eq!(run.code, 1);
    assert_snapshot!(run.stdout);
    assert!(folder.read("crashes.sh.stdout").is_none());
    assert!([".holder", ".child"].iter().all(|name| !is_running(&folder.read(name).unwrap())));
}

#[test]
fn a_command_that_hangs_is_ended_with_its_children() {
    let folder = Folder::with(&[("hangs.sh", "trap '' TERM; sleep 60 & echo $! > .child; wait")]);
    let run = folder.test(&with_sh(&["--timeout", "0.5", "--match", "verdict"]));
    assert_eq!(run.stdout, "FAILED  hangs.sh\n  the command takes more than 0.5 s\n\n0 passed, 1 failed\n");
    assert!(folder.read(".child").is_none_or(|pid| !is_running(&pid)));
}

#[test]
fn a_signal_to_rightmost_ends_the_command_too() {
    let folder = Folder::with(&[("a.sh", "exec 3> .pipe; echo started >&3; sleep 600")]);
    assert!(Command::new("mkfifo").arg(folder.path(".pipe")).status().unwrap().success());
    let mut rightmost = command();
    rightmost.current_dir(folder.path("")).args(["test", ".", "--timeout", "600"]).args(SH).stdout(Stdio::null());
    let mut rightmost = rightmost.spawn().unwrap();
    let mut pipe = BufReader::new(std::fs::File::open(folder.path(".pipe")).unwrap());
    pipe.read_line(&mut String::new()).unwrap();
    Command::new("sh").args(["-c", "kill \"$0\"", &rightmost.id().to_string()]).status().unwrap();
    assert_eq!(rightmost.wait().unwrap().code(), None);
    // The pipe closes when the last process that holds it is gone.
    let (sender, closed) = std::sync::mpsc::channel();
    thread::spawn(move || sender.send(pipe.read_to_end(&mut Vec::new()).is_ok()));
    assert_eq!(closed.recv_timeout(Duration::from_secs(60)), Ok(true));
}

#[test]
fn error_lines_and_the_status_meet_the_marks() {
    let folder = Folder::with(&[
        ("code.sh", "echo \"$0:1:5: error[E0101]: no\" >&2; exit 1 #~ error E0101"),
        ("crash.sh", "exit 139 #~ error"),
        ("fine.sh", "echo \"#~ error\"; echo \"$0:1: warning: hm\""),
        ("line.sh", "echo \"$0:2: error: no\"; exit 1 #~ error"),
        ("no-code.sh", "echo \"$0:1: error: no\"; exit 1 #~ error E0101"),
        ("no-place.sh", "echo Traceback; exit 1 #~ error"),
        ("unmarked.sh", "exit 1"),
        ("unseen.sh", "exit 0 #~ error"),
    ]);
    let failures = |level| folder.failures(&with_sh(&["--match", level])).join(" ");
    assert_eq!(failures("codes"), "crash.sh line.sh no-code.sh no-place.sh unmarked.sh unseen.sh");
    assert_eq!(failures("verdict"), "crash.sh unmarked.sh unseen.sh");
    assert_snapshot!(folder.test(&with_sh(&["--match", "lines"])).stdout);
}

#[test]
fn a_commands_own_files_say_which_errors_are_expected() {
    let folder = Folder::with(&[("a.sh", "echo \"$0:1: error: one\" >&2; exit 1")]);
    folder.test(&with_sh(&["--bless"]));
    folder.write("a.sh", "echo \"$0:1: error: other words\"; exit 2");
    assert_eq!(folder.failures(&with_sh(&["--match", "lines"])), [""; 0]);
    folder.write("a.sh", "exit 0");
    assert_eq!(folder.failures(&with_sh(&["--match", "verdict"])), ["a.sh"]);
}

#[test]
fn a_command_may_print_the_tree_in_its_own_names() {
    let tree = "Add\n  left: Name a\n  right: Number 1\n";
    let folder = Folder::with(&[("a.t", "a + 1"), ("a.t.ast", tree), ("b.t", "a + 1"), ("b.t.ast", tree)]);
    folder.write("a.t.stdin", "Plus\n    Var a\n    Int\n        1\n");
    folder.write("b.t.stdin", "Plus\n    Int 1\n    Var a\n");
    assert_eq!(folder.failures(&["--run", "cat", "--match", "tree"]), ["b.t"]);
}

#[test]
fn c_compilers_meet_the_marks_of_rightmost() {
    let folder = Folder::with(&[
        ("fine.c", "int main(void) { return \"//~ error\"[0]; }\n"),
        ("header.c", "\n#include \"wrong.h\" //~ error\n"),
        ("macro.c", "#define GET(x) ((x).member)\nint f(int n) {\n    return GET(n); //~ error\n}\n"),
        ("names.c", "int f(void) {\n    return a + b; //~ error E0201\n    //~| error E0201\n}\n"),
        ("sub/semicolon.c", "int f(void) {\n    return 1 //~ error E0102 expected `;`\n}\n"),
        ("wrong.h", "\n\n\nint x = ;\n"),
    ]);
    let own = format!("'{}' check {{}}", env!("CARGO_BIN_EXE_rightmost"));
    let installed = ["gcc", "clang"].into_iter().filter(|name| Command::new(name).arg("--version").output().is_ok());
    for line in installed.map(|name| format!("{name} -fsyntax-only {{}}")).chain([own]) {
        let run = folder.test(&["--run", &line, "--match", "lines"]);
        assert!(run.stdout.ends_with("5 passed, 0 failed\n"), "{line}: {run:?}");
    }
}

#[test]
fn a_command_that_cannot_be_run_is_no_verdict() {
    let folder = Folder::with(&[("a.c", "int x //~ error")]);
    for (flags, cause) in [
        (&["--run", "./absent {}", "--match", "verdict"][..], "cannot run `./absent`: it is not found"),
        (&["--run", "cc {} && ./a.out"], "`&&` needs a shell"),
        (&["--run", "cc '{}"], "a quote is not closed"),
        (&["--run", " "], "there is no command"),
        (&["--run", "cc {}", "-I", "."], "cannot be used with"),
        (&["--run", "cc {}", "--timeout", "0"], "a number above 0"),
    ] {
        let run = folder.test(flags);
        assert!(run.code == 2 && format!("{}{}", run.stdout, run.stderr).contains(cause), "{run:?}");
    }
}

#[test]
fn a_script_with_windows_line_ends_is_not_called_missing() {
    let folder = Folder::with(&[("a.c", "int x;"), ("compiler", "#!/bin/sh\r\nexit 0\r\n")]);
    assert!(Command::new("chmod").arg("+x").arg(folder.path("compiler")).status().unwrap().success());
    let run = folder.test(&["--run", "./compiler {}", "--match", "verdict"]);
    assert!(run.code == 2 && run.stdout.contains("cannot run `./compiler`: its `#!` line"), "{run:?}");
}
