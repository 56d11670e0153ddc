//! The LR methods against each other and against Earley's recogniser, on seeded random grammars.

use std::collections::{BTreeMap, BTreeSet};

use rightmost_parsergen::grammar::{Grammar, Symbol, TerminalId};
use rightmost_parsergen::lr::{Action, Automaton, Item, Method, StateId, Table};
use rightmost_parsergen::sets::Sets;

use crate::support::{earley, random_grammar, show, strings};

fn table(grammar: &Grammar, method: Method) -> Table {
    Table::new(grammar, &Automaton::build(grammar, method).unwrap())
}

/// The textbook's driver. It fails the test if it takes far more steps than an input this short can need.
fn accepts(grammar: &Grammar, table: &Table, mut input: &[TerminalId]) -> bool {
    let mut stack = vec![StateId::new(0)];
    for _ in 0..10_000 {
        match table.action(*stack.last().unwrap(), input.first().copied().unwrap_or(TerminalId::END)) {
            Action::Error => return false,
            Action::Accept => return true,
            Action::Shift(state) => {
                stack.push(state);
                input = &input[1..];
            }
            Action::Reduce(id) => {
                stack.truncate(stack.len() - grammar.production(id).body.len());
                stack.push(table.goto(*stack.last().unwrap(), grammar.production(id).head).unwrap());
            }
        }
    }
    panic!("the parser reduces for ever on\n{}", show(grammar));
}

/// For each core, the lookaheads of each item in all the states with that core.
fn merged_by_core(grammar: &Grammar, method: Method) -> BTreeMap<Vec<Item>, BTreeMap<Item, BTreeSet<TerminalId>>> {
    let automaton = Automaton::build(grammar, method).unwrap();
    let mut cores = BTreeMap::<_, BTreeMap<_, BTreeSet<_>>>::new();
    for state in automaton.state_ids() {
        let core = cores.entry(automaton.kernel(state).collect()).or_default();
        for member in automaton.items(grammar, state) {
            core.entry(member.item).or_default().extend(member.lookaheads.unwrap().iter());
        }
    }
    cores
}

#[test]
fn lalr_is_canonical_lr1_merged_by_core() {
    for grammar in (0..600).map(random_grammar) {
        assert_eq!(merged_by_core(&grammar, Method::Lalr), merged_by_core(&grammar, Method::Lr1), "{}", show(&grammar));
    }
}

#[test]
fn a_method_without_conflicts_accepts_what_earley_accepts() {
    let mut accepted = 0;
    for grammar in (0..300).map(random_grammar) {
        let mut tables: Vec<_> = Method::ALL.iter().map(|&method| table(&grammar, method)).collect();
        assert!(tables.iter().map(|table| table.is_usable(&grammar)).is_sorted(), "{}", show(&grammar));
        tables.retain(|table| table.counts().conflicts() == 0);
        for input in strings(&grammar, if tables.is_empty() { 0 } else { 4 }) {
            let expected = earley::accepts(&grammar, &input);
            for table in &tables {
                assert_eq!(accepts(&grammar, table, &input), expected, "{input:?}\n{}", show(&grammar));
                accepted += usize::from(expected);
            }
        }
    }
    assert!(accepted > 500, "too few sentences to prove anything: {accepted}");
}

#[test]
fn a_table_with_conflicts_always_halts_and_accepts_only_sentences() {
    for grammar in (0..500).map(random_grammar) {
        let inputs = strings(&grammar, 3);
        for table in Method::ALL.iter().map(|&method| table(&grammar, method)) {
            for input in inputs.iter().filter(|input| accepts(&grammar, &table, input)) {
                assert!(earley::accepts(&grammar, input), "{input:?}\n{}", show(&grammar));
            }
        }
    }
}

#[test]
fn the_dense_tables_hold_the_same_cells() {
    for grammar in (0..200).map(random_grammar) {
        let table = table(&grammar, Method::Slr);
        let (mut actions, mut gotos) = (Vec::new(), Vec::new());
        for state in table.automaton().state_ids() {
            actions.extend(grammar.terminal_ids().map(|terminal| table.action(state, terminal).encode()));
            gotos.extend(grammar.nonterminal_ids().map(|id| table.goto(state, id).map_or(0, |to| to.index() as u32)));
        }
        let dense = table.to_tables();
        assert_eq!((&dense.actions[..], &dense.gotos[..]), (&actions[..], &gotos[..]));
    }
}

#[test]
fn the_sets_are_those_of_the_textbook_iteration() {
    for grammar in (0..300).map(random_grammar) {
        // `None` stands for ε.
        let mut first = vec![BTreeSet::<Option<TerminalId>>::new(); grammar.nonterminal_ids().len()];
        let mut follow = first.clone();
        follow[0].insert(Some(TerminalId::END));
        loop {
            let before = (first.clone(), follow.clone());
            let first_of = |symbols: &[Symbol], end: &BTreeSet<_>| {
                symbols.iter().rfold(end.clone(), |rest, symbol| match symbol {
                    Symbol::Terminal(terminal) => BTreeSet::from([Some(*terminal)]),
                    Symbol::Nonterminal(id) if !before.0[id.index()].contains(&None) => before.0[id.index()].clone(),
                    Symbol::Nonterminal(id) => {
                        before.0[id.index()].iter().copied().filter(Option::is_some).chain(rest).collect()
                    }
                })
            };
            for production in grammar.production_ids().map(|id| grammar.production(id)) {
                let head = production.head.index();
                first[head].extend(first_of(&production.body, &BTreeSet::from([None])));
                for (position, symbol) in production.body.iter().enumerate() {
                    if let Symbol::Nonterminal(id) = symbol {
                        follow[id.index()].extend(first_of(&production.body[position + 1..], &before.1[head]));
                    }
                }
            }
            if (&first, &follow) == (&before.0, &before.1) {
                break;
            }
        }
        let sets = Sets::new(&grammar);
        for id in grammar.nonterminal_ids() {
            let found = sets.first(id).iter().map(Some).chain(sets.is_nullable(id).then_some(None));
            assert_eq!(found.collect::<BTreeSet<_>>(), first[id.index()], "{}", show(&grammar));
            assert_eq!(sets.follow(id).iter().map(Some).collect::<BTreeSet<_>>(), follow[id.index()]);
        }
    }
}
