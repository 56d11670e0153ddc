//! Rewrites give what the textbook's exercises give.

use rightmost_diagnostics::Source;
use rightmost_parsergen::grammar::NonterminalId;
use rightmost_parsergen::rewrite::{self, Rewrite};
use rightmost_parsergen::{Loader, codes, ll};

use crate::support::grammar;

#[track_caller]
fn gives(text: &str, rewrite: Rewrite, expected: &[&str]) {
    let definition = Loader::new().load(Source::new("g", text), ".").unwrap();
    let written = rewrite::apply(definition.grammar(), &[rewrite]).unwrap().to_text();
    let lines: Vec<_> = written.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect();
    assert_eq!(lines, expected);
}

#[test]
fn direct_left_recursion() {
    let expected = ["E -> T E'", "E' -> + T E' | - T E' | ε", "T -> x"];
    gives("E -> E + T | E - T | T\nT -> x", Rewrite::RemoveLeftRecursion, &expected);
    gives("<e> ::= <e> x | y", Rewrite::RemoveLeftRecursion, &["<e> -> y <e'>", "<e'> -> x <e'> | ε"]);
    gives("E -> E E' | x\nE' -> y", Rewrite::RemoveLeftRecursion, &["E -> x E''", "E'' -> E' E'' | ε", "E' -> y"]);
}

#[test]
fn indirect_left_recursion() {
    let expected = ["S -> A a | b", "A -> b d A' | A'", "A' -> c A' | a d A' | ε"];
    gives("S -> A a | b\nA -> A c | S d | ε", Rewrite::RemoveLeftRecursion, &expected);
}

#[test]
fn hidden_left_recursion_and_cycles() {
    gives(
        "A -> B A c | d\nB -> b | ε",
        Rewrite::RemoveLeftRecursion,
        &["A -> B A c A' | d A'", "A' -> c A' | ε", "B -> b"],
    );
    gives("A -> B | a\nB -> A | b", Rewrite::RemoveLeftRecursion, &["A -> b | a"]);
}

#[test]
fn left_factoring() {
    gives("S -> a b c | a b d | a | e", Rewrite::LeftFactor, &["S -> a S' | e", "S' -> b S'' | ε", "S'' -> c | d"]);
}

#[test]
fn substitution() {
    let second = Rewrite::Substitute(NonterminalId::new(1));
    gives("S -> A x A\nA -> a | ε", second, &["S -> a x a | x a | a x | x"]);
    gives("S -> A x\nA -> a A | b", second, &["S -> a A x | b x", "A -> a A | b"]);
}

#[test]
fn useless_rules() {
    gives("S -> a | A B\nA -> a\nB -> B b", Rewrite::DropUseless, &["S -> a"]);
    let text = "%left +\n%right NEG\nE -> E + E | - E %prec NEG | x\nU -> u";
    gives(text, Rewrite::DropUseless, &["%left +", "%right NEG", "E -> E + E | - E %prec NEG | x"]);
    assert_eq!(rewrite::apply(&grammar("S -> S a"), &[Rewrite::DropUseless]).unwrap_err().code, codes::UNPRODUCTIVE);
}

#[test]
fn to_ll1_substitutes_where_it_must() {
    gives("S -> X b | Y c\nX -> a\nY -> a", Rewrite::ToLl1, &["S -> a S'", "S' -> b | c"]);
    gives("S -> A a b\nA -> a | ε", Rewrite::ToLl1, &["S -> a S'", "S' -> a b | b"]);
    let nested = grammar("A -> B x | C y\nB -> C z\nC -> ( C ) | c");
    assert!(ll::is_ll1(rewrite::apply(&nested, &[Rewrite::ToLl1]).unwrap().grammar()));
}

#[test]
fn other_notations_come_out_in_the_textbook_one() {
    let expected = ["s -> \"(\" s_list \")\" | \"|\"", "s_list -> s | s_list \",\" s"];
    gives(r#"%% s : "(" list1(s, ",") ")" | "|" ;"#, Rewrite::DropUseless, &expected);
    gives("%%\ns : 'a' { } '\\'' ;", Rewrite::DropUseless, &["s -> 'a' action '\\''", "action -> ε"]);
    gives("%token eps\n%%\ns : eps | 'b' ;", Rewrite::DropUseless, &["s -> 'eps' | 'b'"]);
    gives("S -> A\nA -> λ B\nB -> ε", Rewrite::Substitute(NonterminalId::new(2)), &["S -> A", "A -> 'λ'"]);
}

#[test]
fn growth_meets_a_limit() {
    let text = format!("S -> {}\nA -> a | b", "A ".repeat(40));
    let error = rewrite::apply(&grammar(&text), &[Rewrite::Substitute(NonterminalId::new(1))]).unwrap_err();
    assert_eq!(error.code, codes::REWRITE_TOO_LARGE);
}

#[test]
fn to_ll1_absorbs_what_follows_a_recursion() {
    gives("S -> A a\nA -> a A | ε", Rewrite::ToLl1, &["S -> A'", "A' -> a A''", "A'' -> A' | ε"]);
    let indirect = grammar("S -> A a | b\nA -> A c | S d | ε");
    assert!(ll::is_ll1(rewrite::apply(&indirect, &[Rewrite::ToLl1]).unwrap().grammar()));
}
