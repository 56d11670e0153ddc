//! `rightmost test --match`.

use insta::assert_snapshot;

use crate::folder::Folder;

const LEVELS: [&str; 5] = ["all", "tree", "codes", "lines", "verdict"];

const SUMS: &str = r#"
    %token NAME = /[A-Za-z]+/ "a name" %skip /\s+|#.*/ %left "-" %%
    all : items=(e ";")* -> All ;
    e : left=e op="-" right=e -> Binary | name=NAME -> Name | "[" names=NAME* "]" -> Names | "?" -> Hole ;"#;

/// The strictest level at which the folder passes. It must pass at all those after it.
fn strictest(folder: &Folder, flags: &[&str]) -> Option<&'static str> {
    let passes = LEVELS.map(|level| folder.failures(&[flags, &["--match", level]].concat()).is_empty());
    assert!(passes.is_sorted(), "{passes:?}");
    passes.iter().position(|&passes| passes).map(|index| LEVELS[index])
}

fn blessed(program: &str) -> Folder {
    let folder = Folder::with(&[("g.grammar", SUMS), ("a.t", program)]);
    assert_eq!(folder.test(&["-g", "g.grammar", "--bless"]).code, 0);
    folder
}

/// The same for `SUMS` with some edits, on the golden files of `SUMS` itself.
fn after(edits: &[(&str, &str)], program: &str) -> Option<&'static str> {
    let folder = blessed(program);
    folder.write("g.grammar", &edits.iter().fold(SUMS.to_owned(), |text, (old, new)| text.replace(old, new)));
    strictest(&folder, &["-g", "g.grammar"])
}

#[test]
fn names_of_kinds_and_fields_do_not_count_in_a_tree() {
    let renamed = [("Binary", "Minus"), ("-> Name ", "-> Var "), ("Hole", "Gap"), ("left=", "a="), ("items", "x")];
    assert_eq!(after(&renamed, "a - b - ?; [a b]; []; Name - Var; Hole; # Gap"), Some("tree"));
    assert_eq!(after(&renamed, &format!("a{};", " - b".repeat(80))), Some("tree"));
    let with_absent_field = [("name=NAME ->", "name=NAME (\"!\" tag=NAME)? ->")];
    assert_eq!(after(&with_absent_field, "a - b;"), Some("tree"));
}

#[test]
fn shape_and_text_do() {
    assert_eq!(after(&[("%left", "%right")], "a - b - c;"), Some("codes"));
    assert_eq!(after(&[("op=", "")], "a - b;"), Some("codes"));
    assert_eq!(after(&[("name=NAME", "NAME")], "A;"), Some("codes"));
    for (old, new) in
        [("a;", "b;"), ("[A b];", "[B b];"), ("[a];", "[b];"), ("a;", "a; a;"), ("a; a;", "a;"), ("?;", "a;")]
    {
        let folder = blessed(old);
        folder.write("a.t", new);
        assert_eq!(strictest(&folder, &["-g", "g.grammar"]), Some("codes"), "{old} {new}");
    }
}

#[test]
fn a_difference_in_shape_is_shown_where_it_starts() {
    let folder = blessed("x;\na - b - c;\ny;");
    folder.write("g.grammar", &SUMS.replace("%left", "%right").replace("Binary", "Minus"));
    assert_snapshot!(folder.test(&["-g", "g.grammar", "--match", "tree"]).stdout);
}

#[test]
fn the_words_of_an_error_count_only_under_all() {
    let unworded = [("\"a name\"", "\"an identifier\"")];
    assert_eq!(after(&unworded, "a - ;"), Some("tree"));
    assert_eq!(after(&unworded, "a - ; #~ error expected a name"), Some("tree"));
}

#[test]
fn marks_are_held_level_by_level() {
    let level = |program| strictest(&Folder::with(&[("a.c", program)]), &[]);
    assert_eq!(level("int x = 1 //~ error E0102\n"), Some("all"));
    assert_eq!(level("int x = 1 //~ error E0102 other words\n"), Some("tree"));
    assert_eq!(level("int x = 1 //~ error E0101\n"), Some("lines"));
    assert_eq!(level("int x = a + b; //~ error\n"), Some("lines"));
    assert_eq!(level("int x = 1\n\n//~ error\n"), Some("verdict"));
    assert_eq!(level("int x = 1; //~ error\n"), None);
}

#[test]
fn a_file_of_errors_stands_in_for_marks() {
    let folder = Folder::with(&[("a.c", "#include \"a.h\"\nint x = 1\n"), ("a.h", "\n\n\nint y = z;\n")]);
    folder.test(&["--bless"]);
    let errors = folder.read("a.c.errors").unwrap();
    let level = |old, new| {
        folder.write("a.c.errors", &errors.replace(old, new));
        strictest(&folder, &[])
    };
    assert_eq!(level("expected", "wanted"), Some("tree"));
    assert_eq!(level("E0102", "E0101"), Some("lines"));
    assert_eq!(level("a.c:2:", "a.c:3:"), Some("verdict"));
    assert_eq!(level("error[", "warning["), None);
}

#[test]
fn with_nothing_beside_it_a_program_must_have_no_error() {
    assert_eq!(strictest(&Folder::with(&[("a.c", "int x;")]), &[]), Some("codes"));
    assert_eq!(strictest(&Folder::with(&[("a.c", "int x")]), &[]), None);
}

#[test]
fn a_blessing_leaves_what_passes_at_its_level() {
    let folder = blessed("a - b;");
    folder.write("b.t", "c;");
    folder.write("g.grammar", &SUMS.replace("-> All", "-> Whole"));
    let run = folder.test(&["-g", "g.grammar", "--match", "tree", "--bless"]);
    assert_eq!(run.stdout, "ok      a.t\nblessed b.t\n\n1 passed, 1 blessed, 0 failed\n");
    assert!(folder.read("a.t.ast").unwrap().starts_with("All"));
}
