//! Repairs of several edits, by CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers").
//!
//! A configuration is a stack and a position in the input. Inserting and deleting lead from one to another at a cost,
//! and shifting does so for nothing. Dijkstra's algorithm visits them cheapest first, merging those that are equal.
//! For `f(1 }` it finds "insert `)`, insert `;`".
//!
//! Unlike the paper's, this search also starts before the error, where each open construct does. It takes tokens that
//! are missing side by side for one slip, so that a whole clause is cheap where the grammar leaves no choice. And it
//! counts steps in place of time.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use super::price;
use super::trials::Trials;
use super::window::{TokenEdit, Window};
use crate::recovery::stack::Stack;
use crate::tables::TerminalId;

/// At how many positions the search starts.
const MAX_STARTS: usize = 12;

struct Configuration {
    stack: Stack,
    position: usize,
    /// The edits so far, with those that touch made one.
    edits: Vec<TokenEdit>,
}

/// Looks for repairs that are no dearer than those found so far.
pub(super) fn search(trials: &mut Trials, budget: usize) {
    let (window, deadline) = (trials.window, trials.stacks.steps() + budget);
    let limit = |trials: &Trials| trials.lowest.min(price::CEILING);
    let start = |position| Configuration { stack: window.stacks[position], position, edits: Vec::new() };
    let mut by_cost = BTreeMap::from([(0, starts(trials).map(start).collect::<Vec<_>>())]);
    let mut visited = FxHashSet::default();
    while let Some((cost, configurations)) = by_cost.pop_first() {
        for from in configurations {
            if cost + price::FURTHER_TOKEN > limit(trials) || trials.stacks.steps() > deadline {
                return;
            }
            if !visited.insert((from.stack, from.position, from.last_inserted().is_some())) {
                continue;
            }
            for (inserted, stack, cost) in from.moves(trials, cost) {
                let position = from.position + usize::from(inserted.is_none());
                if cost > limit(trials) {
                    continue;
                }
                let edits = from.with(inserted);
                // Shifts are free, so the next edit is made here or where the parse stops.
                if let Err(stop) = trials.go_on(stack, cost, &edits)
                    && stop > position
                    && stop >= window.error
                    && edits.last().is_some_and(|last| window.relayout(last).is_none())
                    && let Some(stack) = trials.take(stack, position..stop)
                {
                    let later = Configuration { stack, position: stop, edits: edits.clone() };
                    by_cost.entry(cost + price::SECOND_PLACE).or_default().push(later);
                }
                if cost + price::FURTHER_TOKEN <= limit(trials) {
                    by_cost.entry(cost).or_default().push(Configuration { stack, position, edits });
                }
            }
        }
    }
}

/// The last few positions, and before those each where a symbol on the stack starts.
fn starts(Trials { window, stacks, .. }: &Trials) -> impl Iterator<Item = usize> {
    let mut lowest = u32::MAX;
    let earlier = (0..window.error).rev().filter(move |&position| {
        let depth = stacks.depth(window.stacks[position + 1]);
        let starts_symbol = depth < lowest;
        lowest = lowest.min(depth);
        starts_symbol || position + Window::NEAR >= window.error
    });
    [window.error].into_iter().chain(earlier).take(MAX_STARTS).filter(|&position| window.can_insert(position))
}

impl Configuration {
    /// Each terminal that can be inserted, and `None` if the next word can be deleted, with the stack and the cost then.
    fn moves(&self, trials: &mut Trials, cost: u32) -> Vec<(Option<TerminalId>, Stack, u32)> {
        let (window, at) = (trials.window, self.position);
        let stand_ins = window.vocabulary.terminals().filter(|&it| window.vocabulary.stand_in(it) == it);
        let successors = trials.stacks.successors(self.stack, stand_ins);
        let earlier = if at < window.error { price::EARLIER_GAP } else { 0 };
        let insertion = |&(terminal, stack): &(TerminalId, Stack)| {
            let alone = window.insertion(window.terminal_before(at), terminal, at) + earlier;
            // No gap is likelier than its dearest token alone.
            let further =
                |previous| (cost + window.further_insertion(previous, terminal, at, successors.len())).max(alone + 1);
            (Some(terminal), stack, self.last_inserted().map_or(cost + alone, further))
        };
        let mut moves: Vec<_> = successors.iter().map(insertion).collect();
        // To insert and then delete comes to the same as the other way round.
        if window.can_remove(at) && self.last_inserted().is_none() {
            let again = if self.edits.is_empty() { 0 } else { price::SECOND_HALF };
            moves.push((None, self.stack, cost + window.deletion(at) + again));
        }
        moves
    }

    fn with(&self, inserted: Option<TerminalId>) -> Vec<TokenEdit> {
        let mut edits = self.edits.clone();
        let mut last = edits.pop_if(|last| last.end() == self.position).unwrap_or(TokenEdit::new(self.position, 0, []));
        last.removed += usize::from(inserted.is_none());
        last.inserted.extend(inserted);
        edits.push(last);
        edits
    }

    fn last_inserted(&self) -> Option<TerminalId> {
        self.edits.last().filter(|last| last.end() == self.position)?.inserted.last().copied()
    }
}
