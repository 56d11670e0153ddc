//! On seeded random grammars: top-down parsers and rewrites against the Earley recogniser.

use rightmost_parsergen::grammar::{Grammar, Symbol, TerminalId};
use rightmost_parsergen::parse_tree::{Label, ParseTree};
use rightmost_parsergen::rewrite::{self, Rewrite};
use rightmost_parsergen::sets::Sets;
use rightmost_parsergen::trace::{self, Input, Outcome};
use rightmost_parsergen::{codes, ll, lr};

use crate::support::{earley, grammar, random_grammar, show, strings};

fn input(grammar: &Grammar, string: &[TerminalId]) -> Input {
    let words: Vec<_> = string.iter().map(|&id| grammar.name(Symbol::Terminal(id))).collect();
    Input::split(grammar, &words.join(" ")).unwrap()
}

/// Each node's children are its production's body, the root is the start symbol, and the leaves are the string.
#[track_caller]
fn assert_derives(grammar: &Grammar, tree: &ParseTree, string: &[TerminalId]) {
    let symbols = |nodes: &[_]| nodes.iter().map(|&node| tree.symbol(grammar, node)).collect::<Vec<_>>();
    assert_eq!(symbols(tree.roots()), [Symbol::Nonterminal(grammar.starts()[0])]);
    let mut leaves = Vec::new();
    for (node, _) in tree.preorder() {
        match tree.label(node) {
            Label::Token(token) => leaves.push(token.terminal),
            Label::Production(id) => {
                assert_eq!(symbols(tree.children(node)), grammar.production(id).body, "{}", show(grammar))
            }
            Label::Pending(_) => panic!("the tree is unfinished"),
        }
    }
    assert_eq!(leaves, string);
}

fn is_left_recursive(grammar: &Grammar) -> bool {
    let sets = Sets::new(grammar);
    grammar.nonterminal_ids().any(|origin| {
        let mut corners = vec![origin];
        let mut done = 0;
        while let Some(&head) = corners.get(done) {
            for &id in &grammar.nonterminal(head).productions {
                let body = &grammar.production(id).body;
                for at in (0..body.len()).take_while(|&at| sets.all_nullable(&body[..at])) {
                    match body[at] {
                        Symbol::Nonterminal(corner) if corner == origin => return true,
                        Symbol::Nonterminal(corner) if !corners.contains(&corner) => corners.push(corner),
                        _ => {}
                    }
                }
            }
            done += 1;
        }
        false
    })
}

#[test]
fn a_table_without_conflicts_accepts_just_the_language() {
    let mut repairs = 0;
    let mut tables = [0; 3];
    for grammar in (0..400).map(random_grammar) {
        let built: Vec<_> = (1..=3).map(|k| ll::Table::new(&grammar, k).unwrap()).collect();
        assert_eq!(ll::is_ll1(&grammar), built[0].conflict_count() == 0, "{}", show(&grammar));
        let Some(table) = built.iter().find(|table| table.conflict_count() == 0) else { continue };
        tables[table.k() - 1] += 1;
        for (index, string) in strings(&grammar, 4).into_iter().enumerate() {
            let is_sentence = earley::accepts(&grammar, &string);
            // Each error costs a search for its repair, so the longer wrong strings are only sampled.
            if !is_sentence && string.len() > 2 && index % 5 != 0 {
                continue;
            }
            let trace = trace::predictive(table, &input(&grammar, &string));
            if trace.outcome == Outcome::Repaired {
                let terminal =
                    |(node, _)| if let Label::Token(it) = trace.tree.label(node) { Some(it.terminal) } else { None };
                let repaired: Vec<_> = trace.tree.preorder().filter_map(terminal).collect();
                assert_derives(&grammar, &trace.tree, &repaired);
                repairs += 1;
            }
            assert_eq!(trace.outcome == Outcome::Accepted, is_sentence, "{}{string:?}", show(&grammar));
            if is_sentence {
                assert_derives(&grammar, &trace.tree, &string);
            }
        }
    }
    assert!(repairs > 100, "{repairs}");
    assert!(tables[0] > 20 && tables[1] > 5 && tables[2] > 0, "{tables:?}");
}

#[test]
fn every_conflict_is_explained() {
    for grammar in (0..100).map(random_grammar) {
        let table = ll::Table::new(&grammar, 1).unwrap();
        assert_eq!(ll::explain(&table).is_empty(), table.conflict_count() == 0, "{}", show(&grammar));
    }
}

#[test]
fn rewrites_keep_the_language_and_load_again() {
    for original in (0..100).map(random_grammar) {
        let last = original.nonterminal_ids().next_back().unwrap();
        let verdicts: Vec<_> =
            strings(&original, 3).into_iter().map(|it| (earley::accepts(&original, &it), it)).collect();
        for rewrite in [
            Rewrite::DropUseless,
            Rewrite::RemoveLeftRecursion,
            Rewrite::LeftFactor,
            Rewrite::Substitute(last),
            Rewrite::ToLl1,
        ] {
            let rewritten = match rewrite::apply(&original, &[rewrite]) {
                Ok(rewritten) => rewritten,
                Err(error) => {
                    assert_eq!(error.code, codes::UNPRODUCTIVE, "{}", show(&original));
                    assert!(verdicts.iter().all(|(is_sentence, _)| !is_sentence));
                    continue;
                }
            };
            let context = format!("{rewrite:?} of\n{}gave\n{}", show(&original), rewritten.to_text());
            assert_eq!(show(&grammar(&rewritten.to_text())), show(rewritten.grammar()), "{context}");
            if matches!(rewrite, Rewrite::RemoveLeftRecursion | Rewrite::ToLl1) {
                assert!(!is_left_recursive(rewritten.grammar()), "{context}");
            }
            for (is_sentence, string) in &verdicts {
                assert_eq!(earley::accepts(rewritten.grammar(), string), *is_sentence, "{context}{string:?}");
            }
        }
    }
}

#[test]
fn backtracking_finds_each_sentence_and_its_tree_restores() {
    let mut restored = 0;
    for original in (0..150).map(random_grammar) {
        let Ok(rewritten) = rewrite::apply(&original, &[Rewrite::ToLl1]) else { continue };
        for string in strings(&original, 3) {
            let trace = trace::backtracking(rewritten.grammar(), &input(&original, &string)).unwrap();
            if trace.diagnostics.iter().any(|found| found.code == codes::TRACE_TOO_LONG) {
                break;
            }
            assert_eq!(
                trace.outcome == Outcome::Accepted,
                earley::accepts(&original, &string),
                "{}{string:?}",
                show(&original)
            );
            if trace.outcome == Outcome::Accepted {
                assert_derives(&original, &rewritten.restore(&trace.tree).unwrap(), &string);
                restored += 1;
            }
        }
    }
    assert!(restored > 200, "{restored}");
}

#[test]
fn an_lr_trace_ends_and_accepts_only_sentences() {
    for grammar in (0..60).map(random_grammar) {
        let table = lr::Table::new(&grammar, &lr::Automaton::build(&grammar, lr::Method::Lalr).unwrap());
        for string in strings(&grammar, 2) {
            let trace = trace::shift_reduce(&grammar, &table, &input(&grammar, &string));
            assert_ne!(trace.outcome, Outcome::Stopped, "{}", show(&grammar));
            assert_eq!(trace.outcome == Outcome::Accepted, trace.diagnostics.is_empty());
            match trace.outcome {
                Outcome::Accepted => assert_derives(&grammar, &trace.tree, &string),
                _ => {
                    assert!(table.counts().conflicts() > 0 || !earley::accepts(&grammar, &string), "{}", show(&grammar))
                }
            }
        }
    }
}
