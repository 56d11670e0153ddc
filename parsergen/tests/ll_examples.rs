//! The two trees of an LL(1) conflict really show it.

use rightmost_parsergen::grammar::{Grammar, Symbol, TerminalId};
use rightmost_parsergen::ll::{self, Prediction};
use rightmost_parsergen::parse_tree::Label;
use rightmost_parsergen::soundness;

use crate::support::{grammar, random_grammar};

/// The leaves before the predicted node, and those from it on. Every node must match its production.
fn leaves(grammar: &Grammar, Prediction { tree, node, .. }: &Prediction) -> [Vec<Symbol>; 2] {
    let mut leaves = [Vec::new(), Vec::new()];
    let mut side = 0;
    for (id, _) in tree.preorder() {
        side |= usize::from(id == *node);
        let children: Vec<_> = tree.children(id).iter().map(|&child| tree.symbol(grammar, child)).collect();
        match tree.label(id) {
            Label::Production(production) => assert_eq!(children, grammar.production(production).body),
            _ => leaves[side].push(tree.symbol(grammar, id)),
        }
    }
    leaves
}

#[test]
fn the_dangling_else_needs_two_ifs() {
    let grammar = grammar("S -> if c S R | x\nR -> else S | ε");
    let table = ll::Table::new(&grammar, 1).unwrap();
    let (row, lookahead) = ll::analyse(&table)[0].cells[0];
    let show = |prediction| leaves(&grammar, &prediction).map(|part| grammar.show_symbols(&part)).join(" · ");
    assert_eq!(
        ll::example(&table, row, lookahead).unwrap().map(show),
        ["if c if c S · else S R", "if c if c S · else S"]
    );
}

#[test]
fn both_trees_agree_up_to_the_lookahead() {
    let mut checked = 0;
    for grammar in (0..300).map(random_grammar).filter(|grammar| soundness::check(grammar).is_empty()) {
        let table = ll::Table::new(&grammar, 1).unwrap();
        for (row, lookahead) in ll::analyse(&table).into_iter().flat_map(|problem| problem.cells) {
            let pair = ll::example(&table, row, lookahead).unwrap();
            assert_ne!(pair[0].production, pair[1].production);
            let [first, second] = pair.map(|prediction| leaves(&grammar, &prediction));
            assert_eq!(first[0], second[0]);
            for rest in [&first[1], &second[1]] {
                let next = rest.first().copied().unwrap_or(Symbol::Terminal(TerminalId::END));
                assert_eq!(next, Symbol::Terminal(lookahead.terminals()[0]));
            }
            checked += 1;
        }
    }
    assert!(checked > 50, "{checked}");
}
