//! The two kinds of recursion on which a parser can go round without reading a token.
//!
//! A grammar is *cyclic* if `A ⇒+ A`, as with `A → A B`, `B → ε`. It has *hidden left recursion* if `A ⇒+ α A β` for
//! some nullable `α` of at least one symbol, as with `A → B A c`.

use std::collections::VecDeque;

use super::derives::{nullable, usable_productions};
use super::relation::Relation;
use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol};

/// A nonterminal in a body, with only nullable symbols before it.
struct Corner {
    production: ProductionId,
    head: NonterminalId,
    inner: NonterminalId,
    is_hidden: bool,
    rest_is_nullable: bool,
}

/// One shortest cycle for each group of nonterminals that derive each other. Each production of a cycle derives the
/// head of the next, and nothing else.
pub(crate) fn cycles(grammar: &Grammar) -> Vec<Vec<ProductionId>> {
    let mut steps = corners(grammar);
    steps.retain(|corner| corner.rest_is_nullable);
    let components = components(grammar, &steps);
    steps.retain(|step| components[step.head.index()] == components[step.inner.index()]);

    let by_head: Vec<_> = steps.iter().enumerate().map(|(index, step)| (step.head.index(), index)).collect();
    let by_head = Relation::new(components.len(), &by_head);
    let mut is_reported = vec![false; components.len()];
    let mut arrivals: Vec<Option<&Corner>> = vec![None; components.len()];
    let mut cycles = Vec::new();
    for origin in steps.iter().map(|step| step.head) {
        if std::mem::replace(&mut is_reported[components[origin.index()]], true) {
            continue;
        }
        let mut queue = VecDeque::from([origin]);
        while let Some(head) = queue.pop_front() {
            for step in by_head.successors(head.index()).map(|index| &steps[index]) {
                if arrivals[step.inner.index()].is_none() {
                    arrivals[step.inner.index()] = Some(step);
                    queue.push_back(step.inner);
                }
            }
        }
        let back = |step: &&Corner| arrivals[step.head.index()].filter(|_| step.head != origin);
        let mut cycle: Vec<_> = std::iter::successors(arrivals[origin.index()], back).map(|s| s.production).collect();
        cycle.reverse();
        cycles.push(cycle);
    }
    cycles
}

/// Whether the grammar is cyclic or has hidden left recursion.
pub(crate) fn recurses_on_nothing(grammar: &Grammar) -> bool {
    let corners = corners(grammar);
    let components = components(grammar, &corners);
    let is_recursive = |corner: &Corner| components[corner.head.index()] == components[corner.inner.index()];
    corners.iter().any(|corner| corner.is_hidden && is_recursive(corner)) || !cycles(grammar).is_empty()
}

fn corners(grammar: &Grammar) -> Vec<Corner> {
    let nullable = nullable(grammar);
    let is_solid = |symbol: &Symbol| !matches!(symbol, Symbol::Nonterminal(id) if nullable[id.index()]);
    let mut corners = Vec::new();
    for production in usable_productions(grammar) {
        let (head, body) = (grammar.production(production).head, &grammar.production(production).body);
        let last_solid = body.iter().rposition(is_solid);
        for (position, symbol) in body.iter().enumerate() {
            if let Symbol::Nonterminal(inner) = *symbol {
                let rest_is_nullable = last_solid.is_none_or(|last| last <= position);
                corners.push(Corner { production, head, inner, is_hidden: position > 0, rest_is_nullable });
            }
            if is_solid(symbol) {
                break;
            }
        }
    }
    corners
}

fn components(grammar: &Grammar, corners: &[Corner]) -> Vec<usize> {
    let pairs: Vec<_> = corners.iter().map(|corner| (corner.head.index(), corner.inner.index())).collect();
    Relation::new(grammar.nonterminal_ids().len(), &pairs).components()
}
