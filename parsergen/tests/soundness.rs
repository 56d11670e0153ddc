//! Unproductive, cyclic and unused symbols.

use rightmost_parsergen::soundness;

use crate::support::grammar;

fn faults(text: &str) -> Vec<String> {
    let diagnostics = soundness::check(&grammar(text));
    diagnostics.iter().map(|fault| format!("{} at {}", fault.code, &text[fault.location.span.range()])).collect()
}

#[test]
fn recursion_that_reads_a_token_is_sound() {
    assert_eq!(faults("S -> S a | B S c | ε\nB -> ε | b"), [""; 0]);
}

#[test]
fn each_cycle_is_reported_once() {
    assert_eq!(faults("E -> E | x"), ["E0552 at E"]);
    assert_eq!(faults("L -> X | X L\nX -> a | ε"), ["E0552 at X L"]);
    assert_eq!(faults("A -> B | a\nB -> C\nC -> A | D\nD -> d | D D | ε"), ["E0552 at B", "E0552 at D D"]);
}

#[test]
fn an_unproductive_nonterminal_is_an_error_only_if_no_sentence_is_left() {
    assert_eq!(faults("S -> a S"), ["E0551 at S"]);
    assert_eq!(faults("S -> a | A\nA -> a A"), ["W0553 at A"]);
}

#[test]
fn nonterminals_that_only_use_each_other_are_unused() {
    assert_eq!(faults("S -> a\nA -> b B | b\nB -> c A"), ["W0554 at A", "W0554 at B"]);
}
