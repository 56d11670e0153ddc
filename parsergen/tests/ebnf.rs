//! EBNF in the textbook notation.

use rightmost_diagnostics::{Code, Source, apply_edits};
use rightmost_parsergen::grammar::Notation;
use rightmost_parsergen::lr::Method;
use rightmost_parsergen::notation::textbook::read;
use rightmost_parsergen::rewrite::{self, Rewrite};
use rightmost_parsergen::{Loader, codes, ll};
use rightmost_runtime::Language;

use crate::support::{grammar, productions, reads_as, says_and_mends};

const SUMS: &str = "e → t ('+' t)+  e → t  t → '-' n  t → n  ('+' t)+ → '+' t  ('+' t)+ → ('+' t)+ '+' t";

#[track_caller]
fn ebnf_reads_as(text: &str, expected: &str) {
    reads_as(&format!("%ebnf\n{text}"), expected);
}

#[track_caller]
fn is_refused(text: &str, code: Code, place: &str) {
    let text = format!("%ebnf\n{text}");
    let (grammar, diagnostics) = read(&text);
    let found: Vec<_> = diagnostics.iter().map(|found| (found.code, &text[found.location.span.range()])).collect();
    assert_eq!(found, [(code, place)], "{text}");
    assert!(grammar.is_none());
}

#[test]
fn every_tradition_gives_the_same_grammar() {
    for text in [
        "e = t {'+' t}.\nt = ['-'] n.",
        "e = t { '+' t } . t = [ '-' ] n .",
        "e\n= t\n{ '+' t }\n.\nt = [ '-' ] n .",
        "(* sums (* of terms *)\n   e = x ; *)\ne = t, {'+', t};\nt = ['-'], n;  (* signed *)",
        "[1] e ::= t ('+' t)*  /* sums */\n[1a] t ::= '-'? n  [ wfc: Signed ]",
        "Sums:\n# of terms\n1. e → t ( '+' t ) * ;  // sums\n2. t → '-'? n ;",
        "Sums:\ne : t {'+' t}*\nt : ('-' | ε) n",
    ] {
        ebnf_reads_as(text, SUMS);
    }
}

#[test]
fn the_name_of_the_file_or_the_loader_can_say_so() {
    let text = "e = t {'+' t}.\nt = ['-'] n.";
    for (loader, name) in [(Loader::new(), "sums.ebnf"), (Loader::new().ebnf(), "sums.txt")] {
        let definition = loader.load(Source::new(name, text), ".").unwrap();
        assert_eq!((productions(definition.grammar()).as_str(), definition.warnings()), (SUMS, &[][..]));
    }
    for (text, notation) in [("%%\ns : \"a\"+ ;", Notation::Native), ("%token A\n%%\ns : A { } ;", Notation::Yacc)] {
        assert_eq!(Loader::new().ebnf().load(Source::new("test", text), ".").unwrap().grammar().notation(), notation);
    }
}

#[test]
fn iso_has_longer_names_and_counts() {
    ebnf_reads_as(
        "two bits = 2 * one bit, white space;\none bit = '0' | '1';",
        "two_bits → one_bit one_bit white_space  one_bit → '0'  one_bit → '1'",
    );
    for text in ["s = {a}- ;", "s -> {a}+", "s -> a+"] {
        ebnf_reads_as(text, "s → a+  a+ → a  a+ → a+ a");
    }
}

#[test]
fn classes_and_ranges_are_their_characters() {
    for class in ["[a-c]", "[#x61-#x63]", "'a'..'c'", "\"a\" … \"c\"", "#x61 | [bc]"] {
        ebnf_reads_as(&format!("s ::= {class}"), "s → 'a'  s → 'b'  s → 'c'");
    }
    ebnf_reads_as("s ::= [+-]? [0-1]", "s → [+-] [0-1]  s → [0-1]  [+-] → '+'  [+-] → '-'  [0-1] → '0'  [0-1] → '1'");
    ebnf_reads_as("s ::= x [else-part] [t]\nt ::= y", "s → x else-part t  s → x else-part  s → x t  s → x  t → y");
}

#[test]
fn a_mark_that_can_only_be_a_terminal_is_one() {
    ebnf_reads_as("e -> t [ (*|/) t ] | - t", "e → t * t  e → t / t  e → t  e → - t");
    ebnf_reads_as("s -> id := e [ , e ] ; e - e", "s → id := e , e ; e - e  s → id := e ; e - e");
}

#[test]
fn a_repeated_group_that_starts_with_a_star_is_no_comment() {
    ebnf_reads_as("t -> f (* f)?\nf -> (x | *)", "t → f * f  t → f  f → x  f → *");
    ebnf_reads_as("t -> f (* 1) or (f)* *)", "t → f");
}

#[test]
fn a_precedence_mark_is_no_symbol_of_the_sequence() {
    for rule in ["e = '-', e %prec U | 'x';", "e = '-', e, %prec U | 'x';", "e = '-' e %prec * | 'x';"] {
        ebnf_reads_as(rule, "e → '-' e  e → 'x'");
        let grammar = grammar(&format!("%ebnf\n{rule}"));
        assert!(grammar.production(grammar.production_ids().next().unwrap()).precedence_of.is_some(), "{rule}");
    }
}

#[test]
fn a_count_in_braces_is_questioned() {
    let text = "%ebnf\ns -> x{2,3}";
    let places: Vec<_> = read(text).1.iter().map(|warning| &text[warning.location.span.range()]).collect();
    assert_eq!(places, ["{2,3}"]);
}

#[test]
fn repeating_an_option_makes_no_cycle() {
    ebnf_reads_as("s -> { [ a ] }", "s → ([a])+  s → ε  ([a])+ → a  ([a])+ → ([a])+ a");
}

#[test]
fn what_cannot_be_read_is_refused() {
    is_refused("a ::= b - 'x'\nb ::= 'x' | 'y'", codes::NOT_A_RULE, "-");
    is_refused("a = b-c; b = 'x'; c = 'y';", codes::NOT_A_RULE, "b-c");
    is_refused("a = { 'x' ] ;", codes::NOT_A_RULE, "{");
    is_refused("a = 'x' ) ;", codes::NOT_A_RULE, ")");
    is_refused("a = 'x' ;\nsome prose", codes::NOT_A_RULE, "some prose");
    is_refused("a -> 'x'\nb 'y'\nc -> 'z'", codes::NOT_A_RULE, "b 'y'");
    is_refused("a = 'x' ; (* open", codes::NOT_A_RULE, "(*");
    is_refused(&format!("a -> {}", "[ x ] ".repeat(13)), codes::GRAMMAR_TOO_LARGE, "[ x ] ".repeat(13).trim_end());
    is_refused("a = 99999999999 * 'x' ;", codes::GRAMMAR_TOO_LARGE, "99999999999 * 'x'");
    is_refused(&format!("a -> {}", "(".repeat(100_000)), codes::GRAMMAR_TOO_LARGE, "(");
}

#[test]
fn what_is_guessed_is_said_with_a_fix() {
    for (text, place, meant) in [
        ("e -> e + t | t", "+", "e → e '+' t  e → t"),
        ("e -> ( e ) | t", "(", "e → '(' e ')'  e → t"),
        ("e -> f [ ]", "[ ]", "e → f '[' ']'"),
        ("s -> x = t ;\nt -> y", ";", "s → x = t ';'  t → y"),
        ("s = a, s | b ;", ",", "s → a s  s → b"),
        ("s = '<' & '>' ;", "&", "s → '<' '&' '>'"),
        ("s = ? any letter ? ;", "? any letter ?", "s → '? any letter ?'"),
        ("s ::= [eE]", "[eE]", "s → 'e'  s → 'E'"),
        ("s ::= 'a' # one more", "# one", "s → 'a'"),
        ("s ::= a -- the end", "-- the", "s → a"),
        ("s ::= | a | b", "|", "s → a  s → b"),
        ("s = a; b;", ";", "s → a ';' b"),
        ("s ::= [^<]", "[^<]", "s → '[^<]'"),
        ("s = '0' | ... | '2' .", "...", "s → '0'  s → '1'  s → '2'"),
        ("<list> ::= x [ <lsit> ]", "<lsit>", "<list> → x <list>  <list> → x"),
    ] {
        says_and_mends(&format!("%ebnf\n{text}"), place, meant);
    }
}

#[test]
fn ebnf_that_does_not_say_so_is_told_to() {
    for (text, place, meant) in [
        ("s ::= if s [ else s ] | x", "[", "s → if s else s  s → if s  s → x"),
        (
            "<s> ::= a { + a } | ( <s> )",
            "{",
            "<s> → a (+ a)+  <s> → a  <s> → '(' <s> ')'  (+ a)+ → + a  (+ a)+ → (+ a)+ + a",
        ),
        ("s -> a ( b | c )", "(", "s → a b  s → a c"),
        ("s -> f ( [ e ] )", "[", "s → f '(' e ')'  s → f '(' ')'"),
        ("s -> a b?", "b?", "s → a b  s → a"),
        ("s -> [0-1]", "[0-1]", "s → '0'  s → '1'"),
        ("s = 'a', 'b';", ",", "s → 'a' 'b'"),
        ("(* one *)\ns = 'a';", "(*", "s → 'a'"),
        ("one bit = '0' | '1';", "one bit", "one_bit → '0'  one_bit → '1'"),
    ] {
        says_and_mends(text, place, meant);
    }
    for text in [
        "e -> e [ e ] | [ e ] | [ ] | { e } | { id : e } | if e { e }",
        "t -> char* | i++ | ( | )",
        "r -> r* | r + r | a",
        "p -> class id { public static void main ( ) { s } }",
    ] {
        assert_eq!(read(text).1, [], "{text}");
    }
}

#[test]
fn brackets_that_would_have_no_work_as_terminals_are_questioned() {
    for (text, place) in [
        ("program -> { stmt }\nstmt -> id = n ; | if n then stmt", "{"),
        ("unit -> module id { item }\nitem -> var id", "{"),
        ("stmt -> id | begin { stmt } end", "{"),
        ("stmt -> return [ expr ] ;\nexpr -> id | id [ expr ]", "["),
        ("read -> read id { comma id }", "{"),
    ] {
        let [warning] = &read(text).1[..] else { panic!("not one warning for {text}") };
        assert_eq!(&text[warning.location.span.range()], place);
        assert!(apply_edits(text, &warning.fixes[0].edits).unwrap().starts_with("%ebnf\n"));
    }
    for text in [
        "program -> { stmts }\nstmts -> stmt | stmts stmt\nstmt -> id ;",
        "program -> main { body }\nbody -> ε | id body",
        "block -> { stmt }\nstmt -> id ; | block",
        "function -> id ( ) { stmt }\nstmt -> id ;",
        "stmt -> id | do { stmt } while ( id )",
        "type -> array [ size ] of type | int [ size ] | list [ type ]\nsize -> num",
        "record -> struct id { type id }",
        "record -> struct id { type id }\ntype -> int | char",
    ] {
        assert_eq!(read(text).1, [], "{text}");
    }
}

const STATEMENTS: &str = "%ebnf
block = ['const' id {',' id} ';'] ['var' id {',' id} ';'] {statement} 'end' .
statement = 'do' block | id ':=' sum | 'call' id ['(' [sum {',' sum}] ')'] .
sum = ['+' | '-'] id {('+' | '-') id} .";

#[test]
fn the_expansion_makes_no_conflict_of_its_own() {
    let definition = Loader::new().load(Source::new("test", STATEMENTS), ".").unwrap();
    assert!(ll::is_ll1(definition.grammar()));
    let language = Language::new(definition.compile(Method::Lalr).unwrap().tables);
    assert_eq!(language.parse("var id, id; call id(-id + id, id) do end end").diagnostics, []);
    // Each list is the same nonterminal, so the parser need not choose between them.
    let shared = Loader::new().load(Source::new("test", "%ebnf\ns -> { a } b | a* c"), ".").unwrap();
    assert!(shared.compile(Method::Lalr).is_ok());
    for text in ["s -> a b | a c", "s -> { a } a", "s -> [ a ] t\nt -> a"] {
        assert!(!ll::is_ll1(&grammar(&format!("%ebnf\n{text}"))), "{text}");
    }
}

#[test]
fn a_rewrite_prints_plain_rules_that_load_again() {
    for text in [STATEMENTS, "%ebnf\n<a name> ::= [a-c] [0-1]* '.' [+-]?"] {
        let rewritten = rewrite::apply(&grammar(text), &[Rewrite::ToLl1]).unwrap();
        let again = grammar(&rewritten.to_text());
        assert!(ll::is_ll1(&again));
        assert_eq!(again.production_ids().len(), rewritten.grammar().production_ids().len());
    }
}
