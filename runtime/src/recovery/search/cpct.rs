//! Repairs of several edits, by CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers").
//!
//! A configuration is a stack and a position in the input. Inserting, deleting and replacing lead from one to another
//! at a cost, and shifting does so for nothing. Dijkstra's algorithm visits them cheapest first, merging those that are
//! equal, until some have shifted three words in a row. For `f(1 }` it finds "insert `)`, insert `;`".
//!
//! Unlike the paper's, this search also starts a little before the error, prices edits unequally, tries only the
//! likeliest insertions, and counts steps in place of time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

use super::cost::{self, Costs};
use super::window::{Candidate, Splice, Trials};
use crate::recovery::stack::Stack;
use crate::tables::TerminalId;

/// How many words before the error the search may start.
const BACK_UP: usize = 2;
/// How many terminals are tried in each configuration.
const BREADTH: usize = 8;
/// Repairs this much dearer than the cheapest are kept too, since they may get further.
const SLACK: u32 = 12;

id_type!(
    /// A configuration, in the order of their making.
    struct ConfigurationId(u32)
);

#[derive(Clone, Copy)]
struct Edit {
    at: usize,
    removed: usize,
    inserted: Option<TerminalId>,
}

#[derive(Clone, Copy)]
struct Configuration {
    stack: Stack,
    position: usize,
    /// The terminal last taken.
    previous: Option<TerminalId>,
    cost: u32,
    /// The last edit, and the configuration in which it was made.
    history: Option<(Edit, ConfigurationId)>,
}

/// Repairs that cost less than `limit`.
pub(super) fn search(trials: &mut Trials, costs: &Costs, limit: u32, budget: usize) -> Vec<Candidate> {
    let window = trials.window;
    let deadline = trials.stacks.steps() + budget;
    let (all, queue, cheapest, found) = Default::default();
    let mut search = Search { trials, costs, limit, all, queue, cheapest, found };
    for position in (window.error.saturating_sub(BACK_UP)..=window.error).rev() {
        let previous = window.previous(position).map(|word| word.token);
        if window.words[position].token.is_missing() || previous.is_some_and(|token| token.is_missing()) {
            break;
        }
        let (stack, cost) = (window.stacks[position], costs.backing_up(position));
        search.enqueue(Configuration {
            stack,
            position,
            previous: previous.map(|token| token.terminal),
            cost,
            history: None,
        });
    }
    while let Some(Reverse((cost, id))) = search.queue.pop() {
        if cost + cost::LEAST >= search.limit || search.trials.stacks.steps() > deadline {
            break;
        }
        search.expand(id);
    }
    search.found
}

struct Search<'s, 'a, 't> {
    trials: &'s mut Trials<'a, 't>,
    costs: &'s Costs<'s>,
    limit: u32,
    all: Vec<Configuration>,
    queue: BinaryHeap<Reverse<(u32, ConfigurationId)>>,
    cheapest: FxHashMap<(usize, Stack), u32>,
    found: Vec<Candidate>,
}

impl Search<'_, '_, '_> {
    fn expand(&mut self, id: ConfigurationId) {
        let Configuration { stack, position: at, previous, .. } = self.all[id.index()];
        let costs = self.costs;
        let can_remove = self.trials.window.can_remove(at);
        let mut successors = self.trials.stacks.successors(stack);
        successors.retain(|&(terminal, _)| terminal != TerminalId::END);
        successors.sort_by_cached_key(|&(terminal, _)| costs.insert(previous, terminal, at));
        for (terminal, next) in successors.into_iter().take(BREADTH) {
            let inserted = Some(terminal);
            self.follow(id, Edit { at, removed: 0, inserted }, next, costs.insert(previous, terminal, at));
            if can_remove {
                self.follow(id, Edit { at, removed: 1, inserted }, next, costs.replace(previous, terminal, at));
            }
        }
        if can_remove {
            self.follow(id, Edit { at, removed: 1, inserted: None }, stack, costs.delete(at));
        }
    }

    /// Makes an edit, and then all the shifts that it allows, since they are free.
    fn follow(&mut self, from: ConfigurationId, edit: Edit, stack: Stack, price: u32) {
        let before = self.all[from.index()];
        let mut next = Configuration {
            stack,
            position: edit.at + edit.removed,
            previous: edit.inserted.or(before.previous),
            cost: before.cost + price,
            history: Some((edit, from)),
        };
        if next.cost >= self.limit {
            return;
        }
        let reach = self.trials.reach(stack, next.position);
        if self.trials.is_proof(next.position, reach) {
            self.limit = self.limit.min(next.cost + SLACK);
            self.found.push(Candidate { splices: self.splices(next), cost: next.cost, reach });
            return;
        }
        while self.enqueue(next)
            && let Some(stack) = self.trials.shift_word(next.stack, next.position)
        {
            let previous = Some(self.trials.window.words[next.position].terminal());
            next = Configuration { stack, position: next.position + 1, previous, ..next };
        }
    }

    /// Whether the configuration is new, or cheaper than it was.
    fn enqueue(&mut self, configuration: Configuration) -> bool {
        let cheapest = self.cheapest.entry((configuration.position, configuration.stack)).or_insert(u32::MAX);
        let is_better = configuration.cost < *cheapest;
        if is_better {
            *cheapest = configuration.cost;
            self.queue.push(Reverse((configuration.cost, ConfigurationId::new(self.all.len()))));
            self.all.push(configuration);
        }
        is_better
    }

    /// The edits that led to a configuration, with those that touch made one.
    fn splices(&self, last: Configuration) -> Vec<Splice> {
        let history: Vec<_> = std::iter::successors(last.history, |(_, from)| self.all[from.index()].history).collect();
        let mut splices: Vec<Splice> = Vec::new();
        for &(Edit { at, removed, inserted }, _) in history.iter().rev() {
            match splices.last_mut() {
                Some(splice) if splice.end() == at => {
                    splice.removed += removed;
                    splice.inserted.extend(inserted);
                }
                _ => splices.push(Splice::new(at, removed, inserted)),
            }
        }
        splices
    }
}
