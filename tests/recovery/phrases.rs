//! Missing phrases, stray marks and doubtful repairs, in languages other than C and in extensions of it.

use std::fs;

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::Language;

use super::{c, fixed};
use crate::folder::Folder;
use crate::support::{ROOT, language};

fn sample(name: &str) -> String {
    fs::read_to_string(format!("{ROOT}/samples/grammars/{name}")).unwrap()
}

#[track_caller]
fn only_error(language: &Language, text: &str) -> Diagnostic {
    let mut errors = language.parse(text).diagnostics;
    assert_eq!(errors.len(), 1, "{text}: {errors:#?}");
    errors.remove(0)
}

/// Asserts the advice, and what its edits make of the text.
#[track_caller]
fn assert_fix(language: &Language, text: &str, advice: &str, mended: &str) {
    let error = only_error(language, text);
    assert_eq!(
        (error.fixes[0].message.as_str(), fixed(text, std::slice::from_ref(&error)).unwrap().as_str()),
        (advice, mended)
    );
    assert_eq!(language.parse(mended).diagnostics, []);
}

#[test]
fn a_missing_phrase_is_told_by_its_name_and_written_as_a_placeholder() {
    let ledger = language(&sample("ledger.grammar"));
    let method = |body: &str| format!("object A is fun f() : T = {body}; end");
    for (body, advice, mended) in [
        ("if a then b fi", "insert `else` and an expression", "if a then b else expr fi"),
        ("let x in x tel", "insert `:` and a type", "let x : TYPE in x tel"),
        ("while a do od", "insert an expression", "while a do expr od"),
        ("begin a; b do c od end", "insert `while`", "begin a; while b do c od end"),
    ] {
        assert_fix(&ledger, &method(body), advice, &method(mended));
    }
    let caption = only_error(&ledger, &method("if a then b fi")).caption;
    assert_eq!(caption.as_deref(), Some("`else` and an expression are missing"));
}

#[test]
fn a_rule_with_no_words_of_its_own_goes_by_its_name() {
    let bare = language(r#"%token ID = /[a-z]+/ %skip / +/ %% term : ID | "(" term "," term ")" ;"#);
    assert_fix(&bare, "(a)", "insert `,` and a term", "(a, term)");
}

#[test]
fn an_unfinished_construct_is_finished_and_not_deleted() {
    let folder = Folder::with(&[]);
    folder.write(
        "g.grammar",
        r#"%extends "c17" %%
        stmt : "try" body=block "catch" "(" param=param ")" handler=block -> Try | "let" name=NAME "=" value=expr ";" -> Let ;"#,
    );
    for (body, error, advice) in [
        (
            "try { f(); } return 0;",
            "1:27: error[E0101]: expected `catch`, found `return`",
            "insert `catch (`, a type, `)` and a block",
        ),
        (
            "try { f(); }\n  return 0;",
            "1:27: error[E0101]: expected `catch`, found `return`",
            "insert `catch (`, a type, `)` and a block",
        ),
        ("let x;", "1:20: error[E0101]: expected `=`, found `;`", "insert `=` and an expression"),
    ] {
        folder.write("p.c", &format!("int f(void) {{ {body} }}\n"));
        assert_eq!(
            folder.rightmost(&["check", "-g", "g.grammar", "--error-format", "short", "p.c"]).stderr,
            format!("p.c:{error}\n")
        );
        assert!(
            folder.rightmost(&["check", "-g", "g.grammar", "p.c"]).stderr.contains(&format!("help: {advice}\n")),
            "{body}"
        );
    }
}

#[test]
fn a_stray_mark_is_deleted_before_an_operand_is_made_up() {
    for (body, advice, mended) in [
        ("g(word[]);", "delete `[]`", "g(word);"),
        ("g(1, n,);", "delete `,`", "g(1, n);"),
        ("if (n !== 0) n++;", "replace `!==` with `!=`", "if (n != 0) n++;"),
        ("{ n++; } */ return n;", "delete `*/`", "{ n++; } return n;"),
        ("g(n;)", "replace `;)` with `);`", "g(n);"),
        ("n = n + ;", "insert an expression", "n = n + expr ;"),
    ] {
        assert_fix(c(), &format!("f() {{ {body} }}"), advice, &format!("f() {{ {mended} }}"));
    }
}

#[test]
fn a_far_fetched_repair_is_no_fix() {
    let error = only_error(c(), "f() {\n  a = 1;\n  add them all up here\n  b = 2;\n}");
    assert_eq!((error.message.as_str(), error.fixes.len()), ("expected `;`, `,`, `:` or an operator, found `them`", 0));
}

#[test]
fn a_fix_at_the_start_of_a_line_keeps_its_indentation() {
    let snake = language(&sample("snake.grammar"));
    let mended = "if a:\n    if b:\n        c\n    else:\n        d\n    e\n";
    assert_fix(&snake, &mended.replace("if b", "b"), "insert `if`", mended);
    assert_fix(&snake, &mended.replace("    e\n", "    , e\n"), "delete `,`", mended);
}

#[test]
fn one_missing_word_is_not_mended_with_two() {
    let (pascal, ledger) = (language(&sample("pascal.grammar")), language(&sample("ledger.grammar")));
    let mended = "program p; begin\n  m := 1;\n  while m <= 9 do f(m)\nend.";
    assert_fix(&pascal, &mended.replace("while ", ""), "insert `while`", mended);
    let mended = "object A is\n  fun f() : Int =\n    if a then b else c fi;\nend";
    assert_fix(&ledger, &mended.replace("if ", ""), "insert `if`", mended);
    assert_eq!(only_error(c(), "f() { return f(f(2); }").message, "expected `)` after `)`");
}

#[test]
fn a_far_fetched_repair_hides_no_error_further_on() {
    let count = |grammar, text| language(&sample(grammar)).parse(text).diagnostics.len();
    assert_eq!(count("json.grammar", "[[1, : : : :, 2], 3, 4, 5, 6, 7, 8, 9, 10, 11, 12 13, 14]"), 2);
    assert_eq!(count("snake.grammar", "x = = = )\ndef f():\n    if a:\nz = 1\n"), 2);
    assert_eq!(c().parse("int main(){ int n=1,m; m = n 1; return m }").diagnostics.len(), 2);
}

#[test]
fn an_empty_block_before_its_else_is_one_error() {
    let error = only_error(&language(&sample("snake.grammar")), "if a:\nelif b:\n    d\n");
    assert_eq!(error.message, "expected an indented block after this line");
    let errors = language(&sample("snake.grammar")).parse("if a:\n) b = 1\nc = 2\n").diagnostics;
    assert!(errors.iter().all(|error| error.location.span.start < 8), "{errors:#?}");
}

/// How many cuts of a sample get one error whose fix is short and parses, and how many get any. `tests/repair/cuts`
/// measures this on more texts.
fn score_of_cuts(grammar: &str, program: &str) -> (usize, usize) {
    let (language, text, mut right, mut all) = (language(&sample(grammar)), sample(program), 0, 0);
    let spans: Vec<_> = language.lex(&text).flatten().map(|it| it.span.range()).filter(|it| !it.is_empty()).collect();
    for (index, cut) in spans.windows(4).step_by(7).enumerate() {
        let broken = [&text[..cut[0].start], &text[cut[index % 4].end..]].join(" ");
        let parse = language.parse(&broken);
        let is_short = parse.repairs().iter().map(|repair| repair.inserted().len()).sum::<usize>() <= 5;
        let parses = fixed(&broken, &parse.diagnostics).is_some_and(|it| language.parse(&it).diagnostics.is_empty());
        all += usize::from(!parse.diagnostics.is_empty());
        right += usize::from(parse.diagnostics.len() == 1 && is_short && parses);
    }
    (right, all)
}

#[test]
fn a_few_tokens_cut_mostly_give_one_error_whose_fix_is_short_and_parses() {
    let (ledger, pascal) =
        (score_of_cuts("ledger.grammar", "bank.ledger"), score_of_cuts("pascal.grammar", "sieve.pas"));
    let (right, all) = (ledger.0 + pascal.0, ledger.1 + pascal.1);
    assert!(all > 60 && right * 100 >= all * 97, "{right} of {all}");
}

#[test]
fn so_do_cuts_across_the_lines_of_an_indented_language() {
    let (right, all) = score_of_cuts("snake.grammar", "words.snake");
    assert!(all > 20 && right * 100 >= all * 85, "{right} of {all}");
}
