//! `%mistake`: words for syntax errors, by example.

use rightmost_diagnostics::{Diagnostic, Source, apply_edits};
use rightmost_parsergen::convert::with_lexer;
use rightmost_parsergen::lr::Method;
use rightmost_parsergen::{Loader, rewrite};
use rightmost_runtime::Language;

use super::{BASE, compile, load};

const OPEN: &str = "%mistake `(a ;` \"OPEN at `{}`\"";

fn extension(lines: &str) -> Language {
    compile(&format!("%extends \"base\"\n{lines}")).unwrap().into_language()
}

/// The language of `lines` on a base that has the examples `inherited`.
fn heir(inherited: &str, lines: &str) -> rightmost_parsergen::Definition {
    let middle = format!("%extends \"base\"\n{inherited}");
    let source = Source::new("heir", format!("%extends \"middle\"\n{lines}"));
    Loader::new().built_ins(&[("base", BASE), ("middle", &middle)]).load(source, "").unwrap()
}

fn first_error(language: &Language, text: &str) -> Diagnostic {
    language.parse(text).diagnostics.remove(0)
}

/// The message, if it is one of these tests': they start in capitals.
fn told(language: &Language, text: &str) -> Option<String> {
    Some(first_error(language, text).message).filter(|message| message.starts_with(char::is_uppercase))
}

#[test]
fn a_message_is_given_in_the_same_construct_under_every_method() {
    let definition = load(&format!("%extends \"base\"\n{OPEN}")).unwrap();
    for method in [Method::Slr, Method::Lalr, Method::Lr1] {
        let language = definition.compile(method).unwrap().into_language();
        for text in ["(a;", "x; print 1 + (2;", "(a + b * 3;", "((a) == (b);", "print ((a;"] {
            assert_eq!(told(&language, text).as_deref(), Some("OPEN at `;`"), "{method}: {text}");
        }
        for text in ["(a + ;", "(;", "print;", "a;;", "(a print"] {
            assert_eq!(told(&language, text), None, "{method}: {text}");
        }
    }
}

#[test]
fn a_message_is_given_under_lr0() {
    let grammar = "%skip \" \"\n%mistake `( x x` \"ONE\"\n%%\ns : \"(\" s \")\" | \"x\" ;";
    let language = load(grammar).unwrap().compile(Method::Lr0).unwrap().into_language();
    assert_eq!(["((x) x", "x x"].map(|text| told(&language, text)), [Some("ONE".to_owned()), None]);
}

#[test]
fn the_most_particular_example_wins() {
    let language = extension(
        "%mistake `print a )` \"ANY {}\" found any\n%mistake `print a b` \"NAME {}\"\n\
         %mistake `a plus` \"WORD {}\" found text anywhere",
    );
    let all =
        ["print 1 2;", "print 1 x;", "print 1 plus 2;", "(1 plus 2);", "1 x;", "print 1"].map(|it| told(&language, it));
    let expected =
        [Some("ANY 2"), Some("NAME x"), Some("WORD plus"), Some("WORD plus"), None, Some("ANY the end of input")];
    assert_eq!(all.each_ref().map(Option::as_deref), expected);
}

#[test]
fn an_error_has_the_code_and_the_help_and_keeps_what_was_expected() {
    let language = extension("%mistake `print a` \"ENDS at `{}`\" unfinished code E9001 help \"add `;`\"");
    let error = first_error(&language, "1; print 2 * 3\n");
    assert_eq!((&*error.code.to_string(), &*error.message), ("E9001", "ENDS at the end of input"));
    assert_eq!((error.location.span.range(), &error.notes[..]), (14..14, &["help: add `;`".to_owned()][..]));
    assert!(error.expected.contains(&";".to_owned()));
}

#[test]
fn a_mended_example_gives_the_fix() {
    for (pair, text, advice, mended) in [
        ("`a times` -> `a *` \"M\" found text", "1 + 2 times x;", "write `*`", "1 + 2 * x;"),
        ("`a print` -> `a; print` \"M\"", "1 + 2 print x;", "insert `;`", "1 + 2; print x;"),
        ("`print ==` -> `print` \"M\"", "print==x;", "delete `==`", "print x;"),
        ("`a + ;` -> `a;` \"M\"", "2 * x +;", "delete `+`", "2 * x ;"),
        ("`a * *` -> `a +` \"M\"", "2 * * 3;", "write `+`", "2 + 3;"),
        ("`show a` -> `print a` \"M\" found any", "x; show 3;", "write `print`", "x; print 3;"),
        ("`a` -> `a;` \"M\" unfinished", "1 + 2\n", "insert `;`", "1 + 2;\n"),
    ] {
        let error = first_error(&extension(&format!("%mistake {pair}")), text);
        assert_eq!((&*error.message, &*error.fixes[0].message), ("M", advice), "{pair}");
        assert_eq!(apply_edits(text, &error.fixes[0].edits).unwrap(), mended);
    }
}

#[test]
fn a_message_is_not_given_where_its_fix_is_no_help() {
    let language = extension("%mistake `a times` -> `a *` `show 1` -> `print 1` \"M\" anywhere");
    for text in ["a times;", "tell 1;", "(show 1);"] {
        assert_eq!(told(&language, text), None, "{text}");
    }
}

#[test]
fn an_extension_inherits_overrides_and_outgrows_its_bases_examples() {
    let told_by = |lines: &str, text: &str| {
        let compiled = heir(OPEN, lines).compile(Method::Lalr).unwrap();
        assert_eq!(compiled.warnings, []);
        told(&compiled.into_language(), text)
    };
    let call = "%%\nexpr : \"[\" inner=expr \"]\" -> Box ;";
    assert_eq!(told_by(call, "[([1];").as_deref(), Some("OPEN at `;`"));
    assert_eq!(told_by("%mistake `(1 + 2;` \"MINE\"", "(a;").as_deref(), Some("MINE"));
    let sequence = "%%\nexpr : \"(\" first=expr \";\" second=expr \")\" -> Sequence ;";
    assert_eq!([told_by(sequence, "(a;"), told_by(sequence, "(a; b;")], [None, None]);
    // The example now fails at its `;` for another reason.
    assert_eq!(told_by("%%\nstmt : \"a\" \";\" -> A ;", "(a;"), None);
}

#[test]
fn a_transformed_grammar_keeps_the_examples_that_count() {
    let definition =
        heir(&format!("{OPEN}\n%mistake `1 times` -> `1 *` \"OLD\""), "%mistake `2 x` -> `2 +` \"NEW\" help \"h\"");
    let text = with_lexer(&definition, &rewrite::apply(definition.grammar(), &[]).unwrap());
    assert_eq!(text.matches("%mistake").count(), 2, "{text}");
    let language = compile(&text).unwrap().into_language();
    assert_eq!(["(1;", "1 y 2;"].map(|text| told(&language, text).unwrap()), ["OPEN at `;`", "NEW"]);
}

#[test]
fn a_bad_example_is_told_at_its_place() {
    for (lines, message, place) in [
        ("`a;` \"m\"", "this example has no syntax error", "a;"),
        ("`a + 1x )` \"m\"", "this example has a lexical error, at `1x`", "1x"),
        ("`a + ; b` \"m\"", "this example already fails at `;`", ";"),
        ("`a )` \"m\" unfinished", "this example already fails at `)`", ")"),
        ("`a +` \"m\"", "this example is right as far as it goes", "a +"),
        ("`a b` -> `a )` \"m\"", "the mended example fails at `)`", ")"),
        ("`a +` -> `a + b` \"m\" unfinished", "the mended example is still unfinished", "a + b"),
        ("`a + b )` -> `(a + b)` \"m\"", "the mended example differs too far before the error", "(a + b)"),
        ("`(a;` \"m\"\n%mistake `1 + (2 * 3;` \"n\"", "this example fails in the same way as another", "1 + (2 * 3;"),
        ("`a b` \"m\" code W9001", "expected a code such as E9001, found `W9001`", "W9001"),
        ("`a b` \"m\" found it", "expected `text` or `any`, found `it`", "it"),
    ] {
        let grammar = format!("%extends \"base\"\n%mistake {lines}");
        let invalid = compile(&grammar).unwrap_err();
        let errors: Vec<_> =
            invalid.diagnostics().iter().map(|it| (&*it.message, &grammar[it.location.span.range()])).collect();
        assert_eq!(errors, [(message, place)]);
    }
}
