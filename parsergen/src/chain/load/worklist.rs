//! Finding a fixed point over the productions of a grammar.

use std::collections::VecDeque;

use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol};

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
    let mut queue: VecDeque<ProductionId> =
        users_last(grammar).iter().flat_map(|&id| &grammar.nonterminal(id).productions).copied().collect();
    let mut is_queued = vec![true; queue.len()];
    while let Some(id) = queue.pop_front() {
        is_queued[id.index()] = false;
        if update(id) {
            let affected = users[grammar.production(id).head.index()].iter();
            queue.extend(affected.filter(|user| !std::mem::replace(&mut is_queued[user.index()], true)));
        }
    }
}

/// The nonterminals in depth-first postorder. Outside cycles each then follows those it uses, so one round settles it.
fn users_last(grammar: &Grammar) -> Vec<NonterminalId> {
    enum Visit {
        Enter(NonterminalId),
        Leave(NonterminalId),
    }
    let mut pending: Vec<Visit> = grammar.nonterminal_ids().map(Visit::Enter).collect();
    let mut is_entered = vec![false; pending.len()];
    let mut order = Vec::new();
    while let Some(visit) = pending.pop() {
        match visit {
            Visit::Leave(id) => order.push(id),
            Visit::Enter(id) if std::mem::replace(&mut is_entered[id.index()], true) => {}
            Visit::Enter(id) => {
                let symbols = grammar.nonterminal(id).productions.iter().flat_map(|&it| &grammar.production(it).body);
                pending.push(Visit::Leave(id));
                pending.extend(symbols.filter_map(|symbol| match symbol {
                    Symbol::Nonterminal(used) => Some(Visit::Enter(*used)),
                    Symbol::Terminal(_) => None,
                }));
            }
        }
    }
    order
}
