//! Proving that two LR parsers make the same moves, by pairing their states from the start states on.
//!
//! Paired states must both shift a letter, or both reduce bodies of one length, or both refuse it. Their stacks then
//! stay equally high, with paired states at each level, so the parsers accept the same sentences with the same trees.

use rightmost_runtime::tables::{Action, StateId};
use rustc_hash::FxHashSet;

use crate::chain::grammar::NonterminalId;
use crate::order::sort_by_key;
use crate::workbench::compare::budget::{Budget, Spent};
use crate::workbench::compare::reading::Judge;

pub(super) fn holds(judge: &Judge, budget: &mut Budget) -> Result<bool, Spent> {
    let [ours, theirs] = judge.parsers;
    let first = [ours.start(), theirs.start()];
    let (mut states, mut seen) = (vec![first], FxHashSet::from_iter([first]));
    let (mut heads, mut seen_heads) = (Vec::<[NonterminalId; 2]>::new(), FxHashSet::default());
    let goto = |states: [StateId; 2], heads: [NonterminalId; 2]| {
        Some([ours.goto(states[0], heads[0])?, theirs.goto(states[1], heads[1])?])
    };
    let mut done = 0;
    while let Some(&pair) = states.get(done) {
        budget.spend(judge.alphabet.letters.len() + heads.len())?;
        done += 1;
        let mut next: Vec<_> = heads.iter().filter_map(|&heads| goto(pair, heads)).collect();
        for letter in &judge.alphabet.letters {
            let [left, right] = [0, 1].map(|side| {
                let parser = &judge.parsers[side];
                let mut actions = parser.actions(pair[side], letter.terminals[side], &mut Action::Error).to_vec();
                if actions.len() > 1 {
                    sort_by_key(&mut actions, |action| match action {
                        Action::Reduce(id) => Some(parser.grammar.production(*id).body.len()),
                        _ => None,
                    });
                }
                actions
            });
            if left.len() != right.len() {
                return Ok(false);
            }
            for actions in left.into_iter().zip(right) {
                match actions {
                    (Action::Accept, Action::Accept) => {}
                    (Action::Shift(left), Action::Shift(right)) => next.push([left, right]),
                    (Action::Reduce(left), Action::Reduce(right)) => {
                        let is_alike = !judge.counts_grouping || ours.makes_node(left) == theirs.makes_node(right);
                        let (left, right) = (ours.grammar.production(left), theirs.grammar.production(right));
                        if !is_alike || left.body.len() != right.body.len() {
                            return Ok(false);
                        }
                        if seen_heads.insert([left.head, right.head]) {
                            budget.spend(done)?;
                            heads.push([left.head, right.head]);
                            next.extend(states[..done].iter().filter_map(|&pair| goto(pair, [left.head, right.head])));
                        }
                    }
                    _ => return Ok(false),
                }
            }
        }
        states.extend(next.into_iter().filter(|&pair| seen.insert(pair)));
    }
    Ok(true)
}
