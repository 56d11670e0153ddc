use insta::assert_snapshot;
use rightmost_diagnostics::Format;
use rightmost_runtime::{Language, LexError, Span, Token};

use super::{c, fixed, rendered};
use crate::support::language;

const PASCAL: &str = r#"
    %token NAME = /[a-z]+/ "a name"
    %token NUMBER = /[0-9]+/ "a number"
    %skip /\s+/
    %nonassoc "="
    %%
    program : block "." ;
    block : "begin" list1(stmt, ";") "end" ;
    stmt "a statement" : NAME ":=" expr | "while" expr "do" stmt | block ;
    expr "an expression" : expr "=" expr | NAME | NUMBER ;
"#;

/// Asserts the place and code of each error, and what the fixes make of the text.
#[track_caller]
fn assert_repair(language: &Language, text: &str, errors: &[&str], mended: &str) {
    let diagnostics = language.parse(text).diagnostics;
    let lines = rendered(text, &diagnostics, Format::Short);
    let found: Vec<_> = lines.lines().map(|line| line[2..line.find(']').unwrap()].replace(": error[", " ")).collect();
    assert_eq!(found, errors, "{lines}");
    assert_eq!(fixed(text, &diagnostics).as_deref(), Some(mended), "{lines}");
    assert_eq!(language.parse(mended).diagnostics, []);
}

#[test]
fn a_missing_semicolon_is_shown_after_the_token_before_it() {
    let (text, mended) = ("f() {\n  x = 1 // one\n\n  y = 2;\n}", "f() {\n  x = 1; // one\n\n  y = 2;\n}");
    assert_repair(c(), text, &["2:8 E0102"], mended);
}

#[test]
fn an_unclosed_brace_points_at_its_opener() {
    assert_repair(c(), "int main() {", &["1:12 E0103"], "int main() {}");
    assert_repair(c(), "int main() {\n", &["1:12 E0103"], "int main() {\n}\n");
    assert_eq!(c().parse("").diagnostics, []);
}

#[test]
fn indentation_places_a_missing_or_extra_brace() {
    let mended = "f() {\n  if (a) {\n    b(); // c\n  }\n  d();\n}\ng() {}\n";
    assert_repair(c(), &mended.replace("  }\n", ""), &["2:10 E0103"], mended);
    assert_repair(c(), &mended.replace("(a) {", "(a)"), &["2:9 E0102"], mended);
    assert_repair(c(), &mended.replace("(a) {", "(a) { {"), &["2:12 E0103"], mended);
    assert_repair(c(), &mended.replace("b();", "b(); }"), &["3:10 E0104"], mended);
    assert_repair(
        c(),
        &mended.replace("  }\n", "").replace('\n', "\r\n"),
        &["2:10 E0103"],
        &mended.replace('\n', "\r\n"),
    );
}

#[test]
fn a_line_of_indentation_alone_is_where_a_brace_stood() {
    let (text, mended) =
        ("f() {\n  if (a) {\n    b();\n  \n  c();\n}", "f() {\n  if (a) {\n    b();\n  }\n  \n  c();\n}");
    assert_repair(c(), text, &["4:1 E0103"], mended);
}

#[test]
fn one_slip_in_two_places_is_one_error() {
    assert_repair(c(), "f() { if x > 0 { y; } }", &["1:10 E0101"], "f() { if (x > 0) { y; } }");
    assert_repair(c(), "f() { for (i = 0, i < 3, i++) y; }", &["1:17 E0101"], "f() { for (i = 0; i < 3; i++) y; }");
    assert_repair(c(), "f() {\n  puts(\"hi);\n  y;\n}", &["2:8 E0051"], "f() {\n  puts(\"hi\");\n  y;\n}");
}

#[test]
fn misspelt_keywords_and_marks() {
    assert_repair(c(), "f() { retrun 0; }", &["1:7 E0105"], "f() { return 0; }");
    assert_repair(c(), "f() { While (a < b) { a++; } }", &["1:7 E0105"], "f() { while (a < b) { a++; } }");
    assert_repair(c(), "f() { return a =< b; }", &["1:17 E0101"], "f() { return a <= b; }");
}

#[test]
fn a_lexical_error_hides_no_other() {
    assert_repair(c(), "f() { @ return 1 +; }", &["1:7 E0001", "1:19 E0101"], "f() { return 1 +expr; }");
    assert_repair(c(), "f() { a(1); ) b(2); }\0", &["1:13 E0104", "1:22 E0001"], "f() { a(1); b(2); }");
}

#[test]
fn pasted_text_is_read_as_it_was_meant() {
    let (text, mended) = ("f() { g(“http://a – b”, 1 – 2); }", "f() { g(\"http://a – b\", 1 - 2); }");
    assert_repair(c(), text, &["1:9 E0003", "1:27 E0003"], mended);
    assert_repair(
        c(),
        "f() {\n\u{A0}a =\u{200B}= b;\n\u{A0}c;\n}",
        &["2:1 E0003", "2:5 E0003"],
        "f() {\n a == b;\n c;\n}",
    );
    assert_repair(&language(PASCAL), "begin naïve := 1 end.", &["1:9 E0001"], "begin nave := 1 end.");
}

#[test]
fn keywords_can_be_brackets() {
    let mended = "begin\n  while a do begin\n    b := 1\n  end\n  ;c := 2\nend.";
    assert_repair(&language(PASCAL), &mended.replace("  end\n", ""), &["2:14 E0103"], mended);
}

#[test]
fn nonassociative_operators_fail_at_the_second() {
    let diagnostics = language(PASCAL).parse("begin a := 1 = 2 = 3 end.").diagnostics;
    assert_eq!(diagnostics.iter().map(|error| error.location.span).collect::<Vec<_>>(), [Span::new(17, 18)]);
}

#[test]
fn nothing_is_said_of_syntax_after_a_fatal_error() {
    let parse = c().parse("#define LOOP for (;;)\nf() { LOOP { x } }");
    assert_eq!((parse.diagnostics.len(), parse.is_cut_short), (1, true));
}

#[test]
fn tokens_with_no_spelling_are_advised_and_not_fixed() {
    let language = language("%token A \"an indent\"\n%token B\n%%\ns : B A B -> Pair ;");
    let b = |at| Ok(Token::new(language.terminal("B").unwrap(), Span::new(at, at + 1)));
    let parse = language.parser().parse_tokens("b b“", [b(0), b(2), Err(LexError::unexpected(Span::new(3, 6)))]);
    assert_snapshot!(rendered("b b“", &parse.diagnostics, Format::Human));
}

#[test]
fn what_a_student_reads() {
    let programs = [
        "int main(void) {\n    q(1;\n}\n",
        "int main(void) {\n    int if = 3;\n    add them all up here\n    return 0(\n}\n",
        "int main(void) {\n    if (a)\n        b();\n        c();\n    } else {\n        d();\n    }\n}\n",
        "int main(void) {\n    if (a) {\n        b();\n    else\n        c();\n}\n",
        "struct point { int x, y; }\nint main(void) { return f(1, (2",
        "int main(void) {\n    puts(“hi”);\n    return 1 \x1B 2;\n}\n}\n",
    ];
    assert_snapshot!(programs.map(|text| rendered(text, &c().parse(text).diagnostics, Format::Human)).concat());
}

#[test]
fn white_space_with_no_rule_is_one_error_that_blames_the_grammar() {
    for (skip, blank, pattern) in [("", "a space", r"/[ \t\r\n]+/"), ("%skip / +/", "a line break", r"/[\t\r\n]+/")] {
        let words = language(&format!("%token WORD = /[a-z]+/\n{skip}\n%%\nwords : WORD* ;"));
        let text = "one  two\n".repeat(30);
        let parse = words.parse(&text);
        let [error] = &parse.diagnostics[..] else { panic!("{:?}", parse.diagnostics) };
        assert_eq!(error.message, format!("the grammar has no rule for {blank}"));
        assert!(error.notes[0].contains(&format!("`%skip {pattern}`")) && !parse.is_cut_short, "{error:?}");
    }
}

#[test]
fn the_first_obstacle_is_found_with_no_repair() {
    let obstacle = |text| c().parser().first_obstacle(text, c().lex(text).flatten(), None).map(|token| token.span);
    assert_eq!(["int a;", "int a b;", "int a"].map(obstacle), [None, Some(Span::new(6, 7)), Some(Span::point(5))]);
}
