//! `rightmost test`.

use insta::assert_snapshot;

use crate::folder::Folder;
use crate::support::{ROOT, command, rightmost, run};

const CORRECT: &str = "int x = 1;\n";
const BROKEN: &str = "int x = 1\nint y;\n";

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
    assert_eq!(run.code, 1);
    assert_snapshot!(run.stdout.replace(".\\picture", "./picture"));
}

#[test]
fn a_folder_with_no_programs_is_no_pass() {
    let run = Folder::with(&[("README.md", "")]).test(&[]);
    assert_eq!((run.code, &*run.stderr), (2, "error: there are no programs in `.`\n"));
}

#[test]
fn a_line_end_in_a_token_is_not_a_backslash_and_an_n() {
    let grammar = r#"%token TEXT = /"[^"]*"/ %% text : it=TEXT -> Text ;"#;
    let folder = Folder::with(&[("g.grammar", grammar), ("a.txt", r#""a\nb""#)]);
    folder.test(&["-g", "g.grammar", "--bless"]);
    assert_eq!(folder.read("a.txt.ast").unwrap(), "Text \"a\\nb\"\n");
    folder.write("a.txt", "\"a\nb\"");
    assert!(folder.test(&["-g", "g.grammar"]).stdout.contains("+Text \"a<U+000A>b\""));
}

#[test]
fn a_grammar_that_does_not_build_fails_each_junit_case() {
    let folder =
        Folder::with(&[("g.grammar", "%% e : a=e \"+\" b=e -> Add | \"1\" -> One ;"), ("a.t", "1"), ("b.t", "1")]);
    for grammar in ["g.grammar", "missing.grammar"] {
        let run = folder.test(&["-g", grammar, "--format", "junit"]);
        assert!(run.code == 2 && run.stderr.starts_with("error"), "{run:?}");
        assert!(run.stdout.contains(r#"<testsuites tests="2" failures="2" errors="0">"#), "{}", run.stdout);
    }
}

#[test]
fn a_filter_picks_tests_by_name_and_blesses_no_other() {
    let folder = Folder::with(&[("loops/a.c", CORRECT), ("loops/b.c", CORRECT), ("sums.c", CORRECT)]);
    let run = folder.test(&["--bless", "--filter", "loops/a", "--filter", "sum"]);
    assert_eq!(run.stdout, "blessed loops/a.c\nblessed sums.c\n\n0 passed, 2 blessed, 0 failed\n");
    assert_eq!(folder.failures(&[]), ["loops/b.c"]);
    let run = folder.test(&["--filter", "none"]);
    assert_eq!((run.code, &*run.stderr), (2, "error: no test has `none` in its name\n"));
}

const LEXER: &str = r#"%token IF = "if" %token NAME = /[a-z]+/ %token NUMBER = /[0-9]+/ %skip /\s+/"#;

#[test]
fn a_lexer_alone_is_held_to_its_tokens() {
    let folder = Folder::with(&[("g.grammar", LEXER), ("a.txt", "if x\n12"), ("b.txt", "x ?")]);
    assert_eq!(folder.failures(&["-g", "g.grammar"]), ["a.txt", "b.txt"]);
    folder.test(&["-g", "g.grammar", "--bless"]);
    assert_eq!(folder.read("a.txt.tokens").unwrap(), folder.rightmost(&["tokens", "-g", "g.grammar", "a.txt"]).stdout);
    assert!(folder.read("a.txt.ast").is_none() && folder.read("b.txt.errors").is_some());
    let failures = |grammar: String, level| {
        folder.write("g.grammar", &grammar);
        folder.failures(&["-g", "g.grammar", "--match", level])
    };
    assert_eq!(failures(format!("{LEXER} %token A_LONGER_NAME = \"+\" %% e : e e | NAME ;"), "all"), [""; 0]);
    assert_eq!(failures(LEXER.replace("NUMBER", "INT"), "all"), ["a.txt"]);
    assert_eq!(failures(LEXER.replace("NUMBER", "INT"), "tree"), [""; 0]);
    assert_eq!(failures(LEXER.replace("\"if\"", "\"fi\""), "tree"), ["a.txt"]);
    assert_eq!(failures(LEXER.replace("[0-9]+", "[0-9]"), "tree"), ["a.txt"]);
}

#[test]
fn tokens_join_a_tree_and_a_lexer_alone_spoils_none() {
    let folder = Folder::with(&[("g.grammar", LEXER), ("a.c", BROKEN)]);
    folder.test(&["--bless"]);
    let files = || ["a.c.ast", "a.c.errors"].map(|name| folder.read(name).unwrap());
    let before = files();
    assert_eq!(folder.test(&["--bless", "-g", "g.grammar"]).code, 2);
    assert_eq!(folder.test(&["--bless", "--tokens"]).code, 0);
    assert_eq!(files(), before);
    folder.write("a.c.tokens", &folder.read("a.c.tokens").unwrap().replace("NUMBER", "NAME"));
    assert_eq!(folder.failures(&[]), ["a.c"]);
}

#[test]
fn advice_from_the_first_release_that_made_up_an_operand_still_passes() {
    let folder = Folder::with(&[("a.c", "int x = 1 + ;\n")]);
    folder.test(&["--bless"]);
    let blessed = folder.read("a.c.errors").unwrap();
    for (advice, code) in
        [("insert a number such as `0`", 0), ("insert a name", 1), ("replace `+` with a name such as `a`", 1)]
    {
        folder.write("a.c.errors", &blessed.replace("insert an expression", advice));
        assert_eq!(folder.test(&[]).code, code, "{advice}");
    }
}
