//! The subset construction on the stacks of two top-down parsers at once.
//!
//! A grammar that is left-linear or right-linear in each of its recursions has finitely many stacks once its left
//! recursion is gone. The construction then ends, and decides. On any other grammar it may still find a difference.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use rustc_hash::FxHashSet;

use super::greibach::{Form, Greibach};
use crate::workbench::compare::alphabet::Letters;
use crate::workbench::compare::budget::{Budget, Spent};

/// By side, the stacks that a word leads to.
type State = [BTreeSet<Form>; 2];

/// A shortest word that just one of the grammars derives, or `None` if there is none.
pub(super) fn first_difference(forms: &Greibach, budget: &mut Budget) -> Result<Option<Letters>, Spent> {
    let first: State = forms.starts.clone().map(|start| BTreeSet::from([start]));
    let (mut seen, mut open) = (FxHashSet::default(), BinaryHeap::from([Reverse((0, Letters::new(), first))]));
    let least = |stacks: &BTreeSet<Form>| stacks.iter().map(|stack| forms.norm(stack)).min().unwrap_or(usize::MAX);
    // The word that can be finished soonest goes first.
    while let Some(Reverse((_, word, state))) = open.pop() {
        if (least(&state[0]) == 0) != (least(&state[1]) == 0) {
            return Ok(Some(word));
        }
        if seen.contains(&state) {
            continue;
        }
        let mut next = BTreeMap::<_, State>::new();
        for (side, stacks) in state.iter().enumerate() {
            for (letter, stack, _) in stacks.iter().flat_map(|stack| forms.steps(stack)) {
                budget.spend(8 + stack.len() + word.len() / 4)?;
                next.entry(letter).or_default()[side].insert(stack);
            }
        }
        seen.insert(state);
        for (letter, state) in next {
            let length = least(&state[0]).min(least(&state[1])).saturating_add(word.len() + 1);
            open.push(Reverse((length, [&word[..], &[letter]].concat(), state)));
        }
    }
    Ok(None)
}
