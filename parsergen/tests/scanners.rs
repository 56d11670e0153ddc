//! Which token a flex action gives.

use rightmost_diagnostics::Source;
use rightmost_parsergen::Loader;
use rightmost_parsergen::lr::Method;
use rightmost_runtime::Language;

fn language(declarations: &str, rules: &str, scanner: &str) -> Language {
    let grammar = Loader::new().load(Source::new("test.y", format!("{declarations}\n%%\n{rules}")), ".").unwrap();
    let definition = grammar.with_scanner(Source::new("test.l", scanner)).unwrap();
    definition.compile(Method::Lalr).unwrap().into_language()
}

/// The names of a text's tokens, with `!` for an error.
fn tokens(declarations: &str, scanner: &str, text: &str) -> String {
    let language = language(declarations, "s : A ;", &format!("%%\n{scanner}\n"));
    let name = |token: rightmost_runtime::Token| &*language.tables().terminals[token.terminal.index()].name;
    Vec::from_iter(language.lex(text).map(|item| item.map_or("!", name))).join(" ")
}

#[test]
fn the_end_token_and_the_prefix_are_those_that_yacc_reads() {
    let scanner = "a return A;\nb return B;";
    assert_eq!(tokens("%token A /* was B 0 once */", scanner, "aba"), "A ! A");
    for declarations in ["%token A\n  B 0", "%token A B /* end */ 0x0", "%token C 0\n%token A B 0"] {
        assert_eq!(tokens(declarations, scanner, "aba"), "A");
    }
    let prefixed = "// api.token.prefix is set\n%define api.token.prefix\n  {T_}\n%token A B 0";
    assert_eq!(tokens(prefixed, "a return T_A;\nb return T_B;", "aba"), "A");
}

#[test]
fn a_word_is_a_keyword_whatever_its_token_is_called() {
    let scanner = "onerror return ON_ERROR;\n(?i:on_error2) return ON_ERROR;\n\"*)\" return ERROR;\n. return ERROR;";
    assert_eq!(tokens("%token A ON_ERROR ERROR", scanner, "onerrorON_error2*)"), "ON_ERROR ON_ERROR !");
}

#[test]
fn a_case_falls_through() {
    for cases in [
        "case 'a': n++; case 'b': return A; default: return B; }",
        "case 'a': case 'x': case 'y': case 'z': case 'b': { n++; return A; } default: return B; }",
        "case 'c': n++; break; case 'a': yylval = B; case 'b': return A; } return B;",
    ] {
        assert_eq!(
            tokens("%token A B", &format!("[a-c] {{ switch (*yytext) {{ {cases} }}"), "abc"),
            "A A B",
            "{cases}"
        );
    }
}

#[test]
fn a_token_with_one_spelling_is_named_by_it() {
    for scanner in ["%%\nprint", "%option caseless\n%%\nprint", "%%\n[Pp][Rr][Ii][Nn][Tt]"] {
        let scanner = format!("{scanner} return PRINT;\n[a-z]+ return NAME;\n");
        let message = &language("%token PRINT NAME", "s : PRINT NAME ;", &scanner).parse("x").diagnostics[0].message;
        assert!(message.to_lowercase().contains("`print`"), "{message}");
    }
}
