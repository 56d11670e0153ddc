//! `rightmost.toml`, as the commands read it.

use crate::folder::Folder;
use crate::support::{command, run};

const WORDS: &str = "%skip /[ \\n]+/\n%%\ns : \"hello\" -> Hello ;\n";
const NEEDS_FLAGS: &str = "#include <size.h>\n_Static_assert(N == 3 && SIZE == 1, \"flags\");\nint none[1] = {};\n";

fn project() -> Folder {
    let settings = "[grammars]\nw = \"words.grammar\"\n\"small.c\" = \"simplified-c\"\n\n\
        [c]\nstd = \"gnu17\"\ninclude = [\"include\"]\ndefine = [\"N=3\"]\nundefine = [\"linux\"]\n";
    Folder::with(&[
        ("rightmost.toml", settings),
        ("words.grammar", WORDS),
        ("include/size.h", "#define SIZE 1\nint linux;\n"),
        ("other/size.h", "#define SIZE 2\n"),
        ("src/a.w", "hello\n"),
        ("src/a.c", NEEDS_FLAGS),
        ("src/a.small.c", "int main(void) { return 0; }\n"),
    ])
}

#[test]
fn each_file_has_the_language_and_the_flags_of_the_nearest_project_above_it() {
    let folder = project();
    assert_eq!(folder.rightmost(&["check", "src/a.w", "src/a.c"]).stderr, "");
    assert_eq!(run(command().current_dir(folder.path("src")).args(["check", "a.w", "../src/a.c"]), b"").stderr, "");
    assert_eq!(run(command().current_dir(folder.path("src")).args(["check", "-"]), NEEDS_FLAGS.as_bytes()).stderr, "");
    assert_eq!(run(command().arg("ast").arg(folder.path("src/a.w")), b"").stdout, "Hello\n");
    assert_eq!(folder.rightmost(&["check", "src/a.small.c"]).code, 1);
    assert!(folder.rightmost(&["tokens", "src/a.w"]).stdout.contains("hello"));
    assert_eq!(folder.rightmost(&["lower", "src/a.w"]).stdout, "hello\n");
    assert!(folder.rightmost(&["preprocess", "src/a.c"]).stdout.contains("3 == 3 && 1 == 1"));
    folder.write("src/rightmost.toml", "");
    assert_eq!(folder.rightmost(&["check", "src/a.w"]).code, 1);
}

#[test]
fn flags_override_it() {
    let folder = project();
    let expanded = |flags: &[&str]| folder.rightmost(&[&["preprocess", "src/a.c"], flags].concat());
    assert!(expanded(&["-I", "other"]).stdout.contains("2 == 1"));
    let redefined = expanded(&["-DN=4"]);
    assert!(redefined.stdout.contains("4 == 3") && redefined.stderr.is_empty(), "{redefined:?}");
    assert!(expanded(&["-UN"]).stdout.contains("N == 3"));
    assert_eq!(folder.rightmost(&["check", "--std", "c17", "src/a.c"]).code, 1);
    assert_eq!(folder.rightmost(&["check", "-g", "c17", "src/a.small.c"]).code, 0);
    assert_eq!(folder.rightmost(&["check", "-g", "c", "src/a.small.c"]).code, 0);
}

#[test]
fn it_is_not_read_where_the_flags_leave_it_nothing_to_say() {
    let folder = Folder::with(&[("rightmost.toml", "not TOML"), ("a.c", "int a;")]);
    for command in ["check", "ast", "tokens", "lower"] {
        let codes = ["simplified-c", "c", "c17"].map(|name| folder.rightmost(&[command, "-g", name, "a.c"]).code);
        assert_eq!(codes, [0, 0, 2], "{command}");
    }
}

#[test]
fn golden_tests_follow_it_and_it_is_no_test() {
    let folder = Folder::with(&[
        ("rightmost.toml", "grammars.w = \"words.grammar\""),
        ("words.grammar", WORDS),
        ("a.w", "hello"),
        ("b.x", "int b;"),
    ]);
    assert_eq!(folder.test(&["--bless"]).code, 0);
    assert_eq!(folder.read("a.w.ast").unwrap(), "Hello\n");
    assert_eq!([folder.read("b.x.errors"), folder.read("rightmost.toml.ast")], [None, None]);
}

#[test]
fn a_mistake_in_it_has_a_place() {
    for (text, expected) in [
        ("[c\n", "1:3: error[E0801]: bad TOML: expected a right bracket, found a newline"),
        ("é = 1", "1:1: error[E0801]: bad TOML: unexpected character found: `é`"),
        ("[grammar]\n", "1:2: error[E0801]: there is no table `grammar`"),
        ("[c]\nstd = \"c99\"", "2:8: error[E0801]: there is no standard `c99`"),
        ("[c]\ninclude = \"a\"", "2:12: error[E0801]: expected a list, such as `[\"a\", \"b\"]`"),
        ("[c]\ndefine = [1]", "2:11: error[E0801]: expected text in quotes"),
        ("[grammars]\nx = \"no.grammar\"", "2:6: error[E0801]: cannot read `no.grammar`: there is no such file"),
        ("[grammars]\nx = { lexer = \"a.c\" }", "2:5: error[E0801]: this names no `grammar`"),
        ("[grammars]\n\"a/b\" = \"c\"", "2:2: error[E0801]: `a/b` is not the ending of a file's name, as `pas` is"),
        ("[grammars]\nx = \"c\"\n\".x\" = \"c\"", "2:1: error[E0801]: the ending `.x` is given twice"),
    ] {
        let folder = Folder::with(&[("rightmost.toml", text), ("a.c", "int a;")]);
        let run = folder.rightmost(&["check", "--error-format", "short", "a.c"]);
        assert_eq!((run.code, run.stderr), (2, format!("rightmost.toml:{expected}\n")));
    }
}

#[test]
fn one_within_a_root_cannot_name_a_grammar_outside() {
    let settings = "grammars.w = \"../words.grammar\"";
    let folder = Folder::with(&[("in/rightmost.toml", settings), ("words.grammar", WORDS), ("in/a.w", "hello")]);
    assert_eq!(folder.rightmost(&["check", "in/a.w"]).code, 0);
    let run = folder.rightmost(&["check", "--root", "in", "in/a.w"]);
    assert!(run.code == 2 && run.stderr.contains("it lies outside the root"), "{run:?}");
}

#[test]
fn grade_reads_that_of_the_tests_and_never_a_submission_s() {
    let folder = Folder::with(&[("tests/a.c", "int a[N];\n"), ("ada/ada.grammar", "%extends \"c17\"\n")]);
    let passes = |submission: &str| {
        let run = folder.rightmost(&["grade", "tests", submission, "--match", "verdict", "--pass-mark", "1"]);
        assert!(run.code < 2, "{run:?}");
        run.code == 0
    };
    let settings = "c.define = [\"N=3\"]";
    folder.write("ada/rightmost.toml", settings);
    assert!(!passes("ada") && !passes("ada/ada.grammar"));
    // The tests may have been put into the submission.
    folder.write("rightmost.toml", settings);
    folder.write("own.grammar", "%extends \"c17\"\n");
    assert!(!passes("own.grammar"));
    folder.write("ada/rightmost.toml", "not TOML");
    assert!(passes("ada"));
    let run = folder.rightmost(&["grade", "tests", "own.grammar", "--match", "verdict"]);
    assert_eq!(run.stderr, "note: `rightmost.toml` is not read, since it may have come with `own.grammar`\n");
    // The tests' own is no part of a file that lies beside them.
    folder.write("tests/rightmost.toml", settings);
    assert!(passes("own.grammar"));
    folder.write("tests/.own.grammar", "%extends \"c17\"\n");
    assert!(!passes("tests/.own.grammar"));
}
