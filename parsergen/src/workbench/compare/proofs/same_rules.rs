//! Proving that two grammars have the same rules, but for names, order and helpers.
//!
//! As Moore's algorithm does with states, we take all the nonterminals of both to be alike, and split them until those
//! that are alike have the same set of bodies. Such nonterminals derive the same words.

use std::collections::{BTreeMap, BTreeSet};

use crate::chain::grammar::{Grammar, NonterminalId, Symbol};
use crate::workbench::compare::budget::{Budget, Spent};
use crate::workbench::compare::lettered::start;

/// The bodies of each nonterminal.
type Rules = Vec<BTreeSet<Vec<Symbol>>>;

pub(super) fn holds(grammars: [&Grammar; 2], budget: &mut Budget) -> Result<bool, Spent> {
    let starts = grammars.map(start);
    let mut rules = grammars.map(|grammar| {
        let bodies = |id| grammar.nonterminal(id).productions.iter().map(|&it| grammar.production(it).body.clone());
        grammar.nonterminal_ids().map(|id| bodies(id).collect()).collect::<Rules>()
    });
    if are_alike(&rules, starts, budget)? {
        return Ok(true);
    }
    for rules in &mut rules {
        while inline_helpers(rules, budget)? | drop_units(rules, budget)? {}
    }
    are_alike(&rules, starts, budget)
}

fn are_alike(rules: &[Rules; 2], starts: [NonterminalId; 2], budget: &mut Budget) -> Result<bool, Spent> {
    let (mut classes, mut count) = ([0, 1].map(|side| vec![0_usize; rules[side].len()]), 1);
    while classes[0][starts[0].index()] == classes[1][starts[1].index()] {
        let mut numbers = BTreeMap::new();
        for side in 0..2 {
            budget.spend(size(&rules[side]))?;
            let class_of = |&symbol: &Symbol| match symbol {
                Symbol::Terminal(letter) => Err(letter),
                Symbol::Nonterminal(id) => Ok(classes[side][id.index()]),
            };
            let number = |bodies: &BTreeSet<Vec<Symbol>>| {
                let bodies: BTreeSet<Vec<_>> = bodies.iter().map(|body| body.iter().map(class_of).collect()).collect();
                let fresh = numbers.len();
                *numbers.entry(bodies).or_insert(fresh)
            };
            classes[side] = rules[side].iter().map(number).collect();
        }
        if std::mem::replace(&mut count, numbers.len()) == count {
            return Ok(true);
        }
    }
    Ok(false)
}

/// Writes out each nonterminal that has one body, or is only a choice of single letters. Returns whether any was used.
fn inline_helpers(rules: &mut Rules, budget: &mut Budget) -> Result<bool, Spent> {
    let mut has_changed = false;
    for index in 0..rules.len() {
        let (helper, choices) = (Symbol::Nonterminal(NonterminalId::new(index)), rules[index].clone());
        let is_letters = choices.iter().all(|body| matches!(body[..], [] | [Symbol::Terminal(_)]));
        if choices.is_empty() || !(is_letters || choices.len() == 1) {
            continue;
        }
        budget.spend(size(rules) / 4)?;
        for bodies in rules.iter_mut() {
            while let Some(body) = bodies.iter().find(|body| body.contains(&helper)).cloned() {
                let at = body.iter().take_while(|&&symbol| symbol != helper).count();
                budget.spend(bodies.len() + choices.iter().map(|choice| body.len() + choice.len()).sum::<usize>())?;
                bodies.remove(&body);
                bodies.extend(choices.iter().map(|choice| [&body[..at], choice, &body[at + 1..]].concat()));
                has_changed = true;
            }
        }
    }
    Ok(has_changed)
}

/// Replaces each `A → B` by the bodies of `B`. Returns whether there was one.
fn drop_units(rules: &mut Rules, budget: &mut Budget) -> Result<bool, Spent> {
    let mut has_changed = false;
    for head in 0..rules.len() {
        let (mut open, mut seen) = (Vec::from_iter(rules[head].clone()), BTreeSet::from([head]));
        let mut bodies = BTreeSet::new();
        while let Some(body) = open.pop() {
            budget.spend(1 + body.len())?;
            match body[..] {
                [Symbol::Nonterminal(inner)] if seen.insert(inner.index()) => open.extend(rules[inner.index()].clone()),
                [Symbol::Nonterminal(_)] => {}
                _ => _ = bodies.insert(body),
            }
        }
        has_changed |= bodies != rules[head];
        rules[head] = bodies;
    }
    Ok(has_changed)
}

fn size(rules: &Rules) -> usize {
    rules.len() + rules.iter().flatten().map(|body| 1 + body.len()).sum::<usize>()
}
