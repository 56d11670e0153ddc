//! Which nonterminals derive ε, and which derive any sentence at all.
//!
//! Both are one algorithm: a production holds once every symbol of its body does, and then so does its head. The book
//! repeats passes until nothing changes; here each production counts the symbols it waits for, which takes linear time.

use super::relation::Relation;
use crate::chain::grammar::{Grammar, ProductionId, Symbol};

/// For each nonterminal, whether it derives ε.
pub(crate) fn nullable(grammar: &Grammar) -> Vec<bool> {
    heads_that_hold(grammar, |body| body.iter().all(|symbol| matches!(symbol, Symbol::Nonterminal(_))))
}

/// For each nonterminal, whether it derives some string of terminals.
pub(crate) fn productive(grammar: &Grammar) -> Vec<bool> {
    heads_that_hold(grammar, |_| true)
}

/// The productions that derive some string of terminals, in order. No parse can use another.
pub(crate) fn usable_productions(grammar: &Grammar) -> Vec<ProductionId> {
    let productive = productive(grammar);
    let is_productive = |symbol: &Symbol| match symbol {
        Symbol::Terminal(_) => true,
        Symbol::Nonterminal(id) => productive[id.index()],
    };
    grammar.production_ids().filter(|&id| grammar.production(id).body.iter().all(is_productive)).collect()
}

fn heads_that_hold(grammar: &Grammar, may_hold: impl Fn(&[Symbol]) -> bool) -> Vec<bool> {
    let mut waiting = vec![0_usize; grammar.production_ids().len()];
    let mut uses = Vec::new();
    let mut ready = Vec::new();
    for id in grammar.production_ids().filter(|&id| may_hold(&grammar.production(id).body)) {
        for symbol in &grammar.production(id).body {
            if let Symbol::Nonterminal(used) = symbol {
                uses.push((used.index(), id.index()));
                waiting[id.index()] += 1;
            }
        }
        if waiting[id.index()] == 0 {
            ready.push(id);
        }
    }

    let mut holds = vec![false; grammar.nonterminal_ids().len()];
    let uses = Relation::new(holds.len(), &uses);
    while let Some(id) = ready.pop() {
        let head = grammar.production(id).head.index();
        if std::mem::replace(&mut holds[head], true) {
            continue;
        }
        for user in uses.successors(head) {
            waiting[user] -= 1;
            if waiting[user] == 0 {
                ready.push(ProductionId::new(user));
            }
        }
    }
    holds
}
