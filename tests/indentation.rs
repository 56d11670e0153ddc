//! `%indent`: its tokens, its errors, and repair around them.

use rightmost_diagnostics::{Source, apply_edits};
use rightmost_parsergen::{Loader, lr};
use rightmost_runtime::Language;

use crate::support::{ROOT, language, rightmost, rightmost_with_input};

const GRAMMAR: &str = "samples/grammars/snake.grammar";

fn snake() -> Language {
    Loader::new().open(format!("{ROOT}/{GRAMMAR}")).unwrap().compile(lr::Method::Lalr).unwrap().into_language()
}

/// Each error's line and message.
fn errors(language: &Language, text: &str) -> Vec<String> {
    let (source, diagnostics) = (Source::new("", text), language.parse(text).diagnostics);
    diagnostics.iter().map(|it| format!("{}: {}", source.position(it.location.span.start).line, it.message)).collect()
}

/// The text after the fix for its one error, if that has a fix.
fn fixed(language: &Language, text: &str) -> Option<String> {
    let parse = language.parse(text);
    let [error] = &parse.diagnostics[..] else { panic!("{text:?}: {:#?}", parse.diagnostics) };
    error.fixes.first().map(|fix| apply_edits(text, &fix.edits).unwrap())
}

#[test]
fn the_layout_makes_tokens_by_pythons_rules() {
    let language = snake();
    let tokens = |text| {
        let names = language.lex(text).map(|token| &*language.tables().terminals[token.unwrap().terminal.index()].name);
        names.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(tokens("a\n  b\n\n # c\n    d"), "NAME NEWLINE INDENT NAME NEWLINE INDENT NAME NEWLINE DEDENT DEDENT");
    assert_eq!(tokens("(a\r\n  ) \\\r\n b\r\nc\r\n"), "( NAME ) NAME NEWLINE NAME NEWLINE");
    assert_eq!(tokens("\n  # nothing\n"), "");
}

#[test]
fn each_mistake_of_layout_gets_one_plain_error() {
    let language = snake();
    let (dedent, missing) = ("this line's indentation matches no enclosing block", "expected an indented block");
    let tabs = "this line's indentation mixes tabs and spaces otherwise than the lines above";
    for (text, line, message) in [
        ("if a:\n    b\n  c\n  d\ne\n", 3, dedent),
        ("if a:\n    b\n  c\n    d\ne\n", 3, dedent),
        ("if a:\n    b\n  else:\n    d\n", 3, dedent),
        ("if a:\n    b\n   if c:\n        d\n    e\n", 3, dedent),
        ("if a:\n    if b:\n        c\n   else:\n        d\n", 4, dedent),
        ("a\n  b\n  if c:\n    d\ne\n", 2, "unexpected indent"),
        (" a\nb\n", 1, "unexpected indent"),
        ("if a:\nb\nelse:\n  c\n", 2, missing),
        ("if a:\nb\n  c\nelse:\n  d\n", 2, missing),
        ("def f():\nif a:\n  b\nc\n", 2, missing),
        ("while a:\n  if b:\nc\n", 2, "expected an indented block after this line"),
        ("if a:\n", 1, "expected an indented block after this line"),
        ("if a:\n    b\n\tc\n\td\n    e\n", 3, tabs),
        ("if a:\n\tb\n        c\n", 3, tabs),
        ("if a\n  b\nc\n", 1, "expected `:` after `a`"),
        ("x = f(a\nif b:\n  g(c)\n", 1, "expected `)` after `a`"),
    ] {
        assert_eq!(errors(&language, text), [format!("{line}: {message}")], "{text:?}");
    }
}

#[test]
fn each_line_of_a_program_that_lost_its_indentation_gets_one_error() {
    let found = errors(&snake(), "while a:\nif b:\nif c:\nd\ne\n");
    assert_eq!(found, [2, 3, 4].map(|line| format!("{line}: expected an indented block")));
}

#[test]
fn the_fix_for_a_missing_indent_gives_a_program() {
    let language = snake();
    for (text, expected) in [
        ("while a:\n\tif b:\n\tc\n", Some("while a:\n\tif b:\n\t\tc\n")),
        ("if a:\nb\n  c\n", Some("if a:\n  b\n  c\n")),
        ("def f():\nif a:\n\t\tb\n", Some("def f():\n\tif a:\n\t\tb\n")),
        ("def f():\nif a:\n  b\nc\n", None),
    ] {
        assert_eq!(fixed(&language, text).as_deref(), expected);
    }
}

#[test]
fn a_fix_may_break_join_or_outdent_a_line() {
    let (language, split, join, outdent) =
        (snake(), "insert a line break", "join this line and the next", "indent this line less");
    for (text, advice, mended) in [
        ("x = 1 y = 2\n", split, "x = 1\ny = 2\n"),
        ("if x: y = 1\nz = 2\n", split, "if x:\n    y = 1\nz = 2\n"),
        ("if x:\r\n\tif y: z", split, "if x:\r\n\tif y:\r\n\t\tz"),
        ("while x: a = 1\n  b = 2\n", split, "while x:\n  a = 1\n  b = 2\n"),
        ("if w:\n  if x:\n# why\n    a else:\n    b\n", split, "if w:\n  if x:\n# why\n    a\n  else:\n    b\n"),
        ("if x y = 1\n", "insert `:` and a line break", "if x:\n    y = 1\n"),
        ("x = 1 +\n    2\ny = 3\n", join, "x = 1 + 2\ny = 3\n"),
        ("if x and\n   y:\n    a\nb\n", join, "if x and y:\n    a\nb\n"),
        ("x = 1 + # two\n    2\n", "insert an expression", "x = 1 + expr # two\n    2\n"),
        ("if x:\n  a\n  else:\n  b\n", outdent, "if x:\n  a\nelse:\n  b\n"),
        ("if x:\n  a\n  else:\n    b\nc\n", outdent, "if x:\n  a\nelse:\n    b\nc\n"),
        ("if x:\n  a\n  ; else:\n  b\n", "indent this line less, and delete `;`", "if x:\n  a\nelse:\n  b\n"),
        ("x = 1\ty = 2\n", split, "x = 1\ny = 2\n"),
        ("x = 1 +\ny\n", "insert an expression", "x = 1 + expr\ny\n"),
    ] {
        let parse = language.parse(text);
        let [error] = &parse.diagnostics[..] else { panic!("{text:?}: {:#?}", parse.diagnostics) };
        assert_eq!((&*error.fixes[0].message, &*apply_edits(text, &error.fixes[0].edits).unwrap()), (advice, mended));
    }
}

#[test]
fn a_line_that_only_continues_another_sets_no_margin() {
    let language = snake();
    for (text, expected) in [
        ("x = 1 + \\\n  2 y = 3\n", "x = 1 + \\\n  2\ny = 3\n"),
        ("def f(a,\n      b): return 1\nx\n", "def f(a,\n      b):\n    return 1\nx\n"),
        ("if a: f(1,\n      2)\n  x\n", "if a:\n  f(1,\n      2)\n  x\n"),
        ("if a:\n  f(1,\n 2)\n  else:\n  b\n", "if a:\n  f(1,\n 2)\nelse:\n  b\n"),
    ] {
        assert_eq!(fixed(&language, text).as_deref(), Some(expected));
    }
}

#[test]
fn a_line_that_one_fix_makes_sets_no_margin_for_the_next() {
    let language = snake();
    let errors = language.parse("while a: if b: c\n").diagnostics;
    assert_eq!(Vec::from_iter(errors.iter().map(|error| error.fixes.len())), [1, 0]);
    assert_eq!(errors[1].notes, ["help: insert a line break"]);
}

#[test]
fn no_fix_of_lines_cuts_into_a_comment() {
    let grammar = std::fs::read_to_string(format!("{ROOT}/{GRAMMAR}")).unwrap();
    let language = language(&grammar.replace("%skip /#[^\\n]*/", "%skip /\\{[^}]*\\}/"));
    for text in ["if x:\n  a\n  {é}else:\n  b\n", "x = 1 , {why} y = 2\n", "x = 1 {why} y = 2\n"] {
        assert_eq!(fixed(&language, text), None, "{text:?}");
    }
}

#[test]
fn a_line_break_is_one_repair() {
    let language = snake();
    assert_eq!(language.parse("x = 1 y = 2\nz = 3\n").repairs().len(), 1);
}

#[test]
fn any_one_character_cut_from_the_sample_still_gives_a_tree() {
    let (language, text) = (snake(), std::fs::read_to_string(format!("{ROOT}/samples/grammars/primes.snake")).unwrap());
    assert_eq!(errors(&language, &text), [""; 0]);
    let counts: Vec<_> =
        (0..text.len()).map(|at| errors(&language, &[&text[..at], &text[at + 1..]].concat()).len()).collect();
    let count = |least: usize| counts.iter().filter(|&&count| count >= least).count();
    assert!(count(1) > 100 && count(2) * 10 < count(1), "{} with errors, {} with several", count(1), count(2));
}

#[test]
fn a_block_ends_at_its_last_token_by_either_method() {
    let run = rightmost_with_input(&["ast", "-g", GRAMMAR, "--spans", "-"], "while a:\n  b\n\n\nc\n");
    assert!(run.stdout.contains("While") && run.stdout.contains("1:1-2:4"), "{}", run.stdout);
    let folder = tempfile::TempDir::new().unwrap();
    let path = folder.path().join("outline.grammar");
    let rules = "items : item+ ; item : NAME NEWLINE (INDENT items DEDENT)? ;";
    std::fs::write(&path, format!("%indent NEWLINE INDENT DEDENT %token NAME = /[a-z]/ %skip \" \" %% {rules}"))
        .unwrap();
    let tree =
        |method| rightmost_with_input(&["ast", "-g", path.to_str().unwrap(), "--method", method, "-"], "a\n b\nc");
    assert_eq!((tree("lalr").code, tree("ll1")), (0, tree("lalr")));
}

#[test]
fn the_grammar_is_told_of_a_token_that_nothing_makes() {
    let run = rightmost_with_input(&["grammar", "check", "-"], "%token A = /a/ %token INDENT %% s : INDENT A ;");
    assert!(run.stderr.contains("nothing makes the token `INDENT`") && run.stderr.contains("%indent"), "{run:?}");
    assert_eq!(rightmost(&["grammar", "check", GRAMMAR]).stderr, "");
}
