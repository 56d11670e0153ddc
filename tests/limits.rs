//! What the system, and the tools that read our output, will take.

use serde_json::Value;

use crate::folder::Folder;
use crate::support::rightmost;

#[cfg(target_os = "linux")]
#[test]
fn with_little_memory_there_are_fewer_threads_or_none() {
    let grammar = r#"%extends "simplified-c""#;
    let folder =
        Folder::with(&[("t/a.c", "int a;"), ("t/b.c", "int b;"), ("1.grammar", grammar), ("2.grammar", grammar)]);
    folder.rightmost(&["test", "t", "--bless"]);
    let run = |kilobytes: u32, args: &str| {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &format!("ulimit -v {kilobytes} && exec \"$0\" {args}"), env!("CARGO_BIN_EXE_rightmost")]);
        crate::support::run(shell.current_dir(folder.path("")).env("RAYON_NUM_THREADS", "512"), b"")
    };
    for kilobytes in [100_000, 600_000] {
        for args in ["ast t/a.c t/b.c", "test t -j 512", "grade t 1.grammar 2.grammar"] {
            let unlimited = folder.rightmost(&args.replace("512", "2").split(' ').collect::<Vec<_>>());
            assert_eq!((unlimited.code, &run(kilobytes, args)), (0, &unlimited), "{args}");
        }
    }
}

#[cfg(unix)]
#[test]
fn an_output_file_keeps_its_links_and_its_owner() {
    use std::fs;
    use std::os::unix::fs::{MetadataExt, chown, symlink};

    let folder = Folder::with(&[("a.c", ""), ("one", "old"), ("theirs", "old")]);
    let write = |name| folder.rightmost(&["ast", "a.c", "-f", "sexp", "-o", name]).code;
    let is_written = |name| folder.read(name).unwrap() == "(Program ())\n";

    symlink("nowhere", folder.path("link")).unwrap();
    assert!(write("link") == 0 && folder.path("link").is_symlink() && is_written("nowhere"));
    folder.write("nowhere", "old");
    assert!(write("link") == 0 && folder.path("link").is_symlink() && is_written("nowhere"));

    fs::hard_link(folder.path("one"), folder.path("two")).unwrap();
    assert!(write("one") == 0 && is_written("one") && is_written("two"));

    // Only root can give a file away.
    let _ = chown(folder.path("theirs"), Some(1234), Some(1234));
    let owner = || fs::metadata(folder.path("theirs")).map(|it| (it.uid(), it.gid())).unwrap();
    let before = owner();
    assert!(write("theirs") == 0 && is_written("theirs") && owner() == before);
}

#[cfg(unix)]
#[test]
fn the_input_is_not_written_over_by_another_of_its_names() {
    let folder = Folder::with(&[("in", "%% s : \"a\" -> A ;")]);
    std::fs::hard_link(folder.path("in"), folder.path("out")).unwrap();
    for command in [&["ast"][..], &["grammar", "generate"]] {
        assert_eq!(folder.rightmost(&[command, &["in", "-o", "out"]].concat()).code, 2);
        assert_eq!(folder.read("in").unwrap(), "%% s : \"a\" -> A ;");
    }
}

#[test]
fn a_picture_that_mermaid_would_refuse_gets_a_warning() {
    let run = rightmost(&["grammar", "states", "simplified-c", "-f", "mermaid"]);
    assert!(run.code == 0 && run.stdout.starts_with("flowchart"));
    assert!(run.stderr.starts_with("warning: ") && run.stderr.contains("`maxTextSize` is 50000"), "{}", run.stderr);

    // The arrow at the start is an edge too.
    let chain = |pattern| rightmost(&["regex", pattern, "--stage", "nfa", "-f", "mermaid", "--error-format", "json"]);
    assert_eq!(chain("a{499}").stderr, "");
    let warning: Value = serde_json::from_str(&chain("a{500}").stderr).unwrap();
    assert_eq!(warning["severity"], "warning");
    assert!(warning["message"].as_str().unwrap().contains("a picture of 501 edges"), "{warning}");
}

#[test]
fn a_label_that_graphviz_would_refuse_is_clipped() {
    for (piece, count, is_clipped) in
        [("a", 20_000, true), ("&", 4_000, true), ("語", 6_000, true), ("a", 5_000, false)]
    {
        let literal = format!("\"{}\"", piece.repeat(count));
        let folder = Folder::with(&[("a.c", &format!("char *s = {literal};")), ("g.txt", &format!("S -> {literal}"))]);
        for args in [&["ast", "a.c", "-f", "dot"][..], &["grammar", "states", "g.txt", "-f", "dot"]] {
            let dot = folder.rightmost(args).stdout;
            assert!(dot.starts_with("digraph") && dot.split(['\\', '\n']).all(|run| run.len() < 16_000));
            assert_eq!(dot.contains('…'), is_clipped, "{piece} {args:?}");
        }
    }
}
