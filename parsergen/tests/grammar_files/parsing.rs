//! The tables of a grammar file, and the places of errors.

use rightmost_diagnostics::{Source, Span};
use rightmost_parsergen::lr::Method;
use rightmost_runtime::Language;

use super::{BASE, compile, language, load, refusal, tree};

#[test]
fn lookaheads_are_lalr_and_not_slr() {
    let grammar = r#"%skip " " %%
        s : "a" "g" "d" | "a" x "c" | "b" x "d" | "b" "g" "c" ;  x : y ;  y : "g" ;"#;
    let definition = load(grammar).unwrap();
    assert!(definition.compile(Method::Slr).is_err());
    let language = Language::new(definition.compile(Method::Lalr).unwrap().tables);
    assert_eq!(tree(&language, "a g c"), "(s (a (x ((y (g)))) c))");
}

#[test]
fn a_cycle_is_refused() {
    for rules in [r#"l : x | x l ; x : "a" | %empty ;"#, r#"e : e | "a" ;"#, r#"s : ("a"?)* ;"#] {
        assert_eq!(refusal(&format!("%skip \" \"\n%%\n{rules}")), ["E0552"], "{rules}");
    }
}

#[test]
fn a_chain_of_nonassociative_operators_fails_at_the_second() {
    let language = language(BASE);
    let errors = language.parse("1 == 2 == 3;").diagnostics;
    assert_eq!(errors.iter().map(|error| error.location.span).collect::<Vec<_>>(), [Span::new(7, 9)]);
}

#[test]
fn prec_may_name_what_no_lexer_rule_makes() {
    let language = language(
        r#"%token N = /[0-9]/ %left "-" %precedence UMINUS %%
           e : a=e "-" b=e -> Sub | "-" a=e %prec UMINUS -> Neg | n=N -> N ;"#,
    );
    assert_eq!(tree(&language, "-1-2"), "(Sub (Neg (N 1)) (N 2))");
}

#[test]
fn a_conflict_names_the_token_that_has_no_precedence() {
    let error = compile("%skip \" \"\n%left APP\n%%\ne : \"f\" | e e %prec APP ;").unwrap_err().to_string();
    assert!(error.contains("E0701") && error.contains("`\"f\"` has no precedence"), "{error}");
}

#[test]
fn one_ambiguity_under_thirteen_levels_is_one_error() {
    let levels: String = (0..13).map(|level| format!("%left \"o{level}\"\n")).collect();
    let operators: String = (0..13).map(|level| format!("| e \"o{level}\" e ")).collect();
    let rules = format!(r#"s : "if" e s | "if" e s "else" s | ";" ; e : "x" {operators};"#);
    assert_eq!(refusal(&format!("%skip \" \"\n{levels}%%\n{rules}")), ["E0701"]);
}

#[test]
fn expect_allows_just_so_many_conflicts() {
    let rules = "%skip \" \"\n%%\ns : \"if\" then=s (\"else\" otherwise=s)? -> If | \"x\" -> X ;";
    assert_eq!(tree(&language(&format!("%expect 1\n{rules}")), "if if x else x"), "(If (If (X) (X)) nil)");
    assert!(compile(rules).is_err());
    assert!(compile(&format!("%expect 2\n{rules}")).is_err());
}

#[test]
fn each_start_symbol_can_be_parsed() {
    let language = language(&format!("%start program expr\n{BASE}"));
    assert!(language.parse("1;").diagnostics.is_empty());
    let expressions = language.parser().start("expr").unwrap();
    assert!(expressions.parse("1 + 2").diagnostics.is_empty());
    assert!(!expressions.parse("1;").diagnostics.is_empty());
}

#[test]
fn an_error_has_its_line_and_column_after_wide_characters_tabs_and_crlf() {
    let language = language("%token WORD = /[a-zøæå日本]+/\n%skip /[ \\t\\r\\n]+/\n%%\ns : WORD* ;");
    let source = Source::new("text", "øæå\r\n\t日本 @");
    let errors = language.parse(source.text()).diagnostics;
    let position = source.position(errors[0].location.span.start);
    assert_eq!((errors.len(), position.line, position.column), (1, 2, 5));
}
