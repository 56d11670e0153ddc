//! `rightmost test`.

use std::fs;

use insta::assert_snapshot;
use tempfile::TempDir;

use crate::support::{ROOT, Run, command, rightmost, run};

const CORRECT: &str = "int x = 1;\n";
const BROKEN: &str = "int x = 1\nint y;\n";

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.0.path().join(name)).ok()
    }

    fn test(&self, flags: &[&str]) -> Run {
        run(command().current_dir(self.0.path()).args(["test", "."]).args(flags), b"")
    }
}

#[test]
fn the_samples_pass_from_any_folder() {
    let from_root = rightmost(&["test", "samples/golden"]);
    assert_eq!(from_root.code, 0, "{}", from_root.stdout);
    assert_eq!(run(command().current_dir(format!("{ROOT}/samples/golden")).args(["test", "."]), b""), from_root);
}

#[test]
fn expectations_are_missed_then_blessed_then_compared() {
    let folder = Folder::with(&[("a.c", CORRECT), ("sub/b.c", BROKEN), ("notes.txt", "no program"), ("Makefile", "")]);
    let mut runs = vec![folder.test(&[]), folder.test(&["--bless"]), folder.test(&[])];
    folder.write("a.c", "int x = 2;\n");
    folder.write("sub/b.c", "int x = 1;\nint y;\n");
    runs.extend([folder.test(&[]), folder.test(&["--bless"])]);
    assert_eq!(runs.iter().map(|run| run.code).collect::<Vec<_>>(), [1, 0, 0, 1, 0]);
    assert_eq!(folder.read("sub/b.c.errors"), None);
    assert_snapshot!(runs.iter().map(|run| &*run.stdout).collect::<Vec<_>>().join("========\n"));
}

#[test]
fn line_ends_and_byte_order_marks_change_nothing() {
    let folder = Folder::with(&[("b.c", BROKEN)]);
    folder.test(&["--bless", "--color", "always"]);
    for name in ["b.c", "b.c.ast", "b.c.errors"] {
        folder.write(name, &format!("\u{FEFF}{}", folder.read(name).unwrap().replace('\n', "\r\n")));
        assert_eq!(folder.test(&[]).code, 0, "{name}");
    }
}

#[test]
fn a_wrong_mark_fails_and_cannot_be_blessed() {
    let programs = [
        ("code.c", "int x = 1 //~ error E0101\n"),
        ("line.c", "int x = 1\n//~ error E0102\n"),
        ("malformed.c", "int x; //~ eror E0102\n"),
        ("words.c", "int x = 1 /*~ error expected `)` */\n"),
    ];
    let folder = Folder::with(&programs);
    let blessing = folder.test(&["--bless"]);
    assert_eq!((blessing.code, folder.test(&[]).code), (1, 1));
    assert!(programs.iter().all(|&(name, text)| folder.read(name).unwrap() == text));
    assert_snapshot!(blessing.stdout);
}

#[test]
fn marks_alone_are_an_expectation_in_any_language() {
    let grammar = r#"%token TEXT = /"[^"]*"/ %skip /\s+|#.*/ %% lines : (TEXT ";")* ;"#;
    let folder = Folder::with(&[("g.grammar", grammar), ("a.txt", "\"#~ error\";\n\"b\" #~ error[E0102]: `;`\n")]);
    assert_eq!(folder.test(&["--grammar", "g.grammar"]).stdout, "ok      a.txt\n\n1 passed, 0 failed\n");
}

#[test]
fn junit_keeps_text_as_text_and_one_bad_file_stops_no_other() {
    let folder = Folder::with(&[("a&b.c", "int x = 1 < 2;"), ("good.c", CORRECT), ("picture.c", CORRECT)]);
    folder.test(&["--bless"]);
    folder.write("a&b.c", "int x = 1 > \x1B 2;");
    folder.write("picture.c", "\0\0\0\0\0");
    let run = folder.test(&["--format", "junit"]);
    assert_eq!(run.code, 2);
    assert_snapshot!(run.stdout.replace(".\\picture", "./picture"));
}

#[test]
fn a_folder_with_no_programs_is_no_pass() {
    let run = Folder::with(&[("README.md", "")]).test(&[]);
    assert_eq!((run.code, &*run.stderr), (2, "error: there are no programs in `.`\n"));
}
