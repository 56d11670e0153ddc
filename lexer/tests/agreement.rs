//! Random rules through every engine: the NFA, the DFA, the minimal DFA, the tables and the `regex` crate.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use regex::Regex;
use rightmost_lexer::{Dfa, Match, Nfa, compile};

use crate::support::{longest_match, rules};

const ATOMS: &[&str] =
    &["a", "b", "c", "a", "b", "é", "[ab]", "[^a]", ".", "(?s:.)", "[b-日]", "(?i:aÉ)", "(?-u:\\w)", "[𝄞c]", "()"];
const REPETITIONS: &[&str] = &["*", "+", "?", "{0}", "{2}", "{0,2}", "{1,3}", "{2,}"];
const CHARACTERS: &[char] = &['a', 'a', 'a', 'b', 'b', 'c', 'A', 'é', 'É', '日', '𝄞', '\n'];

fn any_pattern() -> impl Strategy<Value = String> {
    prop::sample::select(ATOMS).prop_map(str::to_owned).prop_recursive(3, 12, 3, |part| {
        prop_oneof![
            prop::collection::vec(part.clone(), 2..4).prop_map(|parts| parts.concat()),
            prop::collection::vec(part.clone(), 2..4).prop_map(|parts| format!("({})", parts.join("|"))),
            (part, prop::sample::select(REPETITIONS)).prop_map(|(body, operator)| format!("({body}){operator}")),
        ]
    })
}

fn any_rules() -> impl Strategy<Value = Vec<String>> {
    prop::collection::vec(any_pattern(), 1..4)
}

fn any_texts() -> impl Strategy<Value = Vec<String>> {
    let text = prop::collection::vec(prop::sample::select(CHARACTERS), 0..7).prop_map(String::from_iter);
    prop::collection::vec(text, 12)
}

/// The definition of the longest match: try every prefix, longest first, on every rule in order.
fn expected(oracles: &[Regex], text: &str) -> Option<(usize, usize)> {
    let mut lengths = (0..=text.len()).rev().filter(|&length| text.is_char_boundary(length));
    lengths.find_map(|length| Some((oracles.iter().position(|rule| rule.is_match(&text[..length]))?, length)))
}

fn oracles(patterns: &[String]) -> Vec<Regex> {
    patterns.iter().map(|pattern| Regex::new(&format!("^(?:{pattern})$")).unwrap()).collect()
}

fn pair(found: Option<Match>) -> Option<(usize, usize)> {
    found.map(|found| (found.rule.index(), found.length))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn the_automata_agree_with_the_regex_crate(patterns in any_rules(), texts in any_texts()) {
        let nfa = Nfa::new(&rules(&patterns)).unwrap();
        let dfa = Dfa::new(&nfa).unwrap();
        let minimal = dfa.minimized();
        let oracles = oracles(&patterns);
        for text in &texts {
            let found = [nfa.longest_match(text), dfa.longest_match(text), minimal.longest_match(text)];
            prop_assert_eq!(found.map(pair), [expected(&oracles, text); 3], "on {:?}", text);
        }
    }

    #[test]
    fn the_tables_agree_with_the_regex_crate(mut patterns in any_rules(), texts in any_texts()) {
        for (text, pattern) in patterns.clone().iter().zip(&mut patterns) {
            if crate::support::pattern(text).matches_empty() {
                pattern.push('b');
            }
        }
        let compiled = compile(&rules(&patterns)).unwrap();
        let oracles = oracles(&patterns);
        for text in &texts {
            let found = longest_match(&compiled.dfa, text.as_bytes());
            prop_assert_eq!(found, expected(&oracles, text), "on {:?}", text);
            prop_assert!(compiled.hidden.iter().all(|hidden| found.is_none_or(|(rule, _)| rule != hidden.rule.index())));
        }
        for (rule, sample) in compiled.samples.iter().enumerate() {
            match (sample, compiled.hidden.iter().find(|hidden| hidden.rule.index() == rule)) {
                (Some(sample), None) => prop_assert_eq!(expected(&oracles, sample), Some((rule, sample.len()))),
                (None, Some(hidden)) => {
                    prop_assert!(oracles[rule].is_match(&hidden.example));
                    prop_assert_eq!(expected(&oracles, &hidden.example), Some((hidden.by[0].index(), hidden.example.len())));
                }
                both => prop_assert!(false, "a rule either wins or is hidden: {:?}", both),
            }
        }
    }

    #[test]
    fn two_dfas_differ_on_a_shortest_text_or_on_none(first in any_pattern(), extra in any_pattern(), texts in any_texts()) {
        let patterns = [first.clone(), format!("{first}|{first}({extra})")];
        let [ours, theirs] = [0, 1].map(|side| Dfa::new(&Nfa::new(&rules(&patterns[side..=side])).unwrap()).unwrap());
        let oracles = oracles(&patterns);
        let differs = |text: &String| oracles[0].is_match(text) != oracles[1].is_match(text);
        let found = ours.difference(&theirs);
        prop_assert!(found.iter().all(differs));
        let length = found.map_or(usize::MAX, |text| text.chars().count());
        prop_assert!(!texts.iter().filter(|text| text.chars().count() < length).any(differs));
        prop_assert_eq!(ours.difference(&ours.minimized()), None);
    }

    #[test]
    fn hopcroft_ends_where_moore_does(patterns in any_rules()) {
        let dfa = Dfa::new(&Nfa::new(&rules(&patterns)).unwrap()).unwrap();
        let minimal = dfa.minimized();
        let groups: Vec<_> = minimal.states().map(|state| minimal.merged(state).to_vec()).collect();
        prop_assert_eq!(groups, dfa.rounds().last().unwrap().groups);
    }

    #[test]
    fn any_text_is_read_or_refused_within_its_span(pieces in prop::collection::vec(prop::sample::select(PIECES), 0..8)) {
        let text = pieces.concat();
        match crate::support::parse_with(&text, &rightmost_lexer::Definitions::new()) {
            Ok(_) => prop_assert!(Regex::new(&text).is_ok()),
            Err(error) => prop_assert!(text.get(error.location.span.range()).is_some()),
        }
    }
}

const PIECES: &[&str] =
    &["a", "é", "\\", "{", "}", "{é}", "[", "]", "(", ")", "?", "*", "^", "-", "1", ",", "|", "\\p", "(?"];
