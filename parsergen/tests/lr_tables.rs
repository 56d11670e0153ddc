//! LR automata and tables of grammars whose answers are known.

use rightmost_parsergen::codes;
use rightmost_parsergen::grammar::{Grammar, TerminalId};
use rightmost_parsergen::lr::{Action, Automaton, Method, StateId, Table, Verdict};

use crate::support::grammar;

fn table(grammar: &Grammar, method: Method) -> Table {
    Table::new(grammar, &Automaton::build(grammar, method).unwrap())
}

fn counts(text: &str, method: Method) -> (usize, usize, usize) {
    let counts = table(&grammar(text), method).counts();
    (counts.states, counts.shift_reduce, counts.reduce_reduce)
}

fn terminal(grammar: &Grammar, name: &str) -> TerminalId {
    grammar.terminal_ids().find(|&id| grammar.terminal(id).name == name).unwrap()
}

#[test]
fn states_have_the_numbers_of_the_dragon_book() {
    let grammar = grammar("E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id");
    let automaton = Automaton::build(&grammar, Method::Slr).unwrap();
    let first_item = |state| automaton.kernel(state).next().unwrap().show(&grammar);
    let expected = [
        "E' → · E",
        "E' → E ·",
        "E → T ·",
        "T → F ·",
        "F → ( · E )",
        "F → id ·",
        "E → E + · T",
        "T → T * · F",
        "E → E · + T",
        "E → E + T ·",
        "T → T * F ·",
        "F → ( E ) ·",
    ];
    assert_eq!(automaton.state_ids().map(first_item).collect::<Vec<_>>(), expected);
}

#[test]
fn lookaheads_pass_through_unit_productions() {
    let text = "S -> a g d | a A c | b A d | b g c\nA -> B\nB -> g";
    assert_eq!(counts(text, Method::Slr).1, 2);
    assert_eq!(counts(text, Method::Lalr), (13, 0, 0));
}

#[test]
fn accepting_counts_as_shifting_the_end_of_input() {
    assert_eq!(counts("E -> E | x", Method::Lalr), (3, 1, 0));
}

#[test]
fn each_reduction_past_the_first_is_a_conflict() {
    assert_eq!(counts("S -> A x | B x | C x | a x\nA -> a\nB -> a\nC -> a", Method::Lalr), (10, 1, 2));
}

#[test]
fn precedence_settles_cells_and_says_how() {
    let grammar = grammar("%nonassoc =\n%left +\n%right ^\nE -> E = E | E + E | E ^ E | x");
    let table = table(&grammar, Method::Lalr);
    assert!(table.is_usable(&grammar));
    let mut verdicts = Vec::new();
    for contest in table.contests() {
        assert_eq!(contest.chosen() == Action::Error, contest.rulings[0].verdict == Verdict::Neither);
        assert_eq!(table.action(contest.state, contest.terminal), contest.chosen());
        verdicts.push(contest.rulings[0].verdict);
    }
    use Verdict::{Neither, Reduce, Shift};
    assert_eq!(verdicts, [Neither, Shift, Shift, Reduce, Reduce, Shift, Reduce, Reduce, Shift]);
}

#[test]
fn states_that_precedence_cuts_off_are_not_counted() {
    let rules = "S -> A a | a a B\nA -> a\nB -> b | b";
    assert_eq!(counts(rules, Method::Lalr), (8, 1, 1));
    assert_eq!(counts(&format!("%left a\n{rules}"), Method::Lalr), (5, 0, 0));
}

#[test]
fn hidden_left_recursion_never_reduces_for_ever() {
    let grammar = grammar("%left d\nA -> B A c | d\nB -> %prec d");
    let table = table(&grammar, Method::Lalr);
    assert_eq!(table.counts().conflicts(), 0);
    assert!(!table.is_usable(&grammar));
    let after_b = table.goto(StateId::new(0), grammar.nonterminal_ids().last().unwrap()).unwrap();
    assert_eq!(table.action(after_b, terminal(&grammar, "d")), Action::Error);
}

#[test]
fn an_automaton_that_blows_up_is_refused_after_reporting_progress() {
    // Each state remembers which of the 18 letters it has seen, and the other terminals widen the table.
    let letters = 0..18;
    let mut text = format!("S -> {}", (0..20_000).map(|index| format!("p{index} ")).collect::<String>());
    text.extend(letters.clone().map(|own| format!("| A{own} ")));
    for own in letters.clone() {
        text += &format!("\nA{own} -> end");
        text.extend(letters.clone().filter(|&other| other != own).map(|other| format!(" | t{other} A{own}")));
    }
    let mut reported = 0;
    let refusal =
        Automaton::build_with_progress(&grammar(&text), Method::Lalr, &mut |states| reported = states).unwrap_err();
    assert_eq!(refusal.code, codes::AUTOMATON_TOO_LARGE);
    assert!(reported > 4000);
}

#[test]
fn a_long_chain_of_rules_needs_no_deep_stack() {
    let mut text: String = (0..9000).map(|index| format!("N{index} -> N{}\n", index + 1)).collect();
    text += "N9000 -> x";
    let grammar = grammar(&text);
    assert_eq!(rightmost_parsergen::soundness::check(&grammar), []);
    for method in [Method::Lalr, Method::Lr1] {
        assert_eq!(table(&grammar, method).counts().states, 9003);
    }
}
