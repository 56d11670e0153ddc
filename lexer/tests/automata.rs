//! The stages, against the Dragon Book's worked example.

use rightmost_lexer::{Dfa, DfaStateId, Nfa, NfaStateId};

use crate::support::{pattern, rules};

fn nfa(text: &str) -> Nfa {
    Nfa::new(&[pattern(text)]).unwrap()
}

fn letters(states: &[DfaStateId]) -> String {
    states.iter().map(|state| char::from(b'A' + state.index() as u8)).collect()
}

#[test]
fn the_subsets_are_the_books() {
    let dfa = Dfa::new(&nfa("(a|b)*abb")).unwrap();
    let numbers = |state| dfa.subset(state).iter().copied().map(NfaStateId::index).collect::<Vec<_>>();
    let expected: [&[usize]; 5] = [
        &[0, 1, 2, 4, 7],
        &[1, 2, 3, 4, 6, 7, 8],
        &[1, 2, 4, 5, 6, 7],
        &[1, 2, 4, 5, 6, 7, 9],
        &[1, 2, 4, 5, 6, 7, 10],
    ];
    assert_eq!(dfa.states().map(numbers).collect::<Vec<_>>(), expected);
}

#[test]
fn the_rounds_are_the_books() {
    let dfa = Dfa::new(&nfa("(a|b)*abb")).unwrap();
    let rounds =
        dfa.rounds().map(|round| round.groups.iter().map(|group| letters(group)).collect::<Vec<_>>().join(" "));
    assert_eq!(rounds.collect::<Vec<_>>(), ["ABCD E", "ABC D E", "AC B D E"]);
}

#[test]
fn remembering_n_characters_takes_two_to_the_n_states() {
    assert_eq!(Dfa::new(&nfa("(a|b)*a(a|b){7}")).unwrap().minimized().state_count(), 256);
}

#[test]
fn tokens_with_like_tails_are_not_merged() {
    let count = |texts: &[&str]| Dfa::new(&Nfa::new(&rules(texts)).unwrap()).unwrap().minimized().state_count();
    assert_eq!(count(&["ax|bx"]), 3);
    assert_eq!(count(&["ax", "bx"]), 5);
}

#[test]
fn a_set_shows_as_a_pattern_for_it() {
    for text in ["a", "[0-9a-f]", "[ab]", r"[^\n]", "(?s:.)", "[ ]", "[ε]", r"[\-\]]", r"\x{1B}", r"[\x{D7FF}\x{E000}]"]
    {
        let nfa = nfa(text);
        assert_eq!(nfa.edges(NfaStateId::START).next().unwrap().0.unwrap().to_string(), text);
    }
}

#[test]
fn a_table_of_too_many_cells_meets_the_step_limit() {
    let error = Dfa::new(&nfa(&('一'..).take(4000).collect::<String>())).unwrap_err();
    assert!(error.message.contains("steps"), "{}", error.message);
}
