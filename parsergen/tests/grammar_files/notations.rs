//! Telling the notations apart, and running grammars that have no lexer.

use rightmost_diagnostics::Source;
use rightmost_parsergen::grammar::Notation;
use rightmost_parsergen::lr::Method;
use rightmost_parsergen::{Loader, codes};
use rightmost_runtime::Language;

use super::{language, load, tokens, tree};

#[test]
fn the_notation_is_told_by_content() {
    for (text, notation) in [
        ("%token A = /a/", Notation::Native),
        ("%extends \"base\"", Notation::Native),
        ("%%\ns : \"a\" -> S ;", Notation::Native),
        ("%%\ns : \"a\"+ ;", Notation::Native),
        ("%token A\n%%\ns : a=A -> S ;", Notation::Native),
        ("%%\ns : ( \"a\" | \"b\" ) + ;", Notation::Native),
        ("%token A\n%token B\n%%\ns : ( A | B )* ;", Notation::Native),
        ("E -> E + T | T\nT -> id", Notation::Textbook),
        ("%left +\n%%\nE -> E + E | id", Notation::Textbook),
        ("S -> a = b * | ( S )", Notation::Textbook),
        ("%token A\n%%\ns : A '{' | s '/' A '*' ;", Notation::Yacc),
        ("%{\n%skip\n%}\n%token A\n%%\ns : A { $$ = p->next; } ;", Notation::Yacc),
        ("%token A\n%%\ns : A '/' A {\n x = y; } ;", Notation::Yacc),
        ("%error-verbose\n%token A\n%%\ns : A ;\n%%\nint x = y->z;", Notation::Yacc),
        ("%token A\n%start s\n%type <int -> int> s\n%%\n(* a -> b; *)\ns : A { fun x -> x }", Notation::Yacc),
    ] {
        assert_eq!(load(text).unwrap().grammar().notation(), notation, "{text}");
    }
}

#[test]
fn a_yacc_file_with_a_terminal_that_lacks_its_quotes_is_still_yacc() {
    let first_error = |name: &str, text: &str| {
        let invalid = Loader::new().load(Source::new(name, text), ".").unwrap_err();
        let error = &invalid.diagnostics()[0];
        (error.code, text[error.location.span.range()].to_owned())
    };
    for (body, slip) in
        [("e + e", "+"), ("e * e", "*"), ("e ? e", "?"), ("( e )", "("), ("e - e", "-"), ("e / e", "/"), ("e = e", "=")]
    {
        let tight = body.replace(' ', "");
        for (name, text) in [
            ("<stdin>", format!("%token NUM\n%%\ne : {body} {{ $$ = $1; }} | NUM ;")),
            ("<stdin>", format!("%token NUM\n%%\ne : {body} | NUM ;")),
            ("<stdin>", format!("%%\ne : {body}\n| '0' ;")),
            ("<stdin>", format!("%token NUM\n%%\ne : {tight}\n{{ $$ = $1; }} | NUM ;")),
            ("calc.y", format!("%token NUM\n%%\ne : {tight} | NUM ;")),
        ] {
            // To yacc, `e-e` is one name.
            if !text.contains("e-e") {
                assert_eq!(first_error(name, &text), (codes::YACC_SYNTAX, slip.to_owned()), "{text}");
            }
        }
    }
    assert_eq!(first_error("calc.y", "%token NUM\ne : e '+' e | NUM ;").0, codes::YACC_SYNTAX);
    assert_eq!(first_error("calc.grammar", "%token NUM\n%%\ne : NUM+ { $$ = $1; } ;").1, "{");
}

#[test]
fn a_textbook_grammar_reads_the_names_of_its_terminals() {
    let language = language("E -> E + T | T\nT -> id");
    assert_eq!(tree(&language, "id+ id"), "(E ((E ((T (id)))) + (T (id))))");
}

#[test]
fn a_yacc_grammar_reads_literals_aliases_and_names() {
    let language = language("%token NUM LE \"<=\"\n%%\nline : NUM \"<=\" NUM '\\n' ;");
    assert_eq!(tokens(&language, "NUM <= LE\n"), ["NUM:NUM", "LE:<=", "LE:LE", "\n:\n"]);
}

#[test]
fn a_file_with_no_rules_is_a_lexer_alone() {
    let tables = load("%token A = /a/").unwrap().compile(Method::Lalr).unwrap().tables;
    assert!(!Language::new(tables).has_parser());
}
