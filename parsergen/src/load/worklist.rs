//! Finding a fixed point over the productions of a grammar.

use std::collections::VecDeque;

use crate::grammar::{Grammar, ProductionId, Symbol};

/// Calls `update` on every production, and again whenever it has said that a nonterminal of the body changed.
pub(super) fn settle(grammar: &Grammar, mut update: impl FnMut(ProductionId) -> bool) {
    let mut users = vec![Vec::new(); grammar.nonterminal_ids().len()];
    for id in grammar.production_ids() {
        for symbol in &grammar.production(id).body {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                users[nonterminal.index()].push(id);
            }
        }
    }
    let mut queue: VecDeque<ProductionId> = grammar.production_ids().collect();
    let mut is_queued = vec![true; queue.len()];
    while let Some(id) = queue.pop_front() {
        is_queued[id.index()] = false;
        if update(id) {
            let affected = users[grammar.production(id).head.index()].iter();
            queue.extend(affected.filter(|user| !std::mem::replace(&mut is_queued[user.index()], true)));
        }
    }
}
