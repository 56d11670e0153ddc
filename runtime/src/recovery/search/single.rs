//! Repairs of one edit, at the error or before it (after Burke and Fisher).
//!
//! A parser stops at the first token that cannot come, and the slip may lie well before that. Close to the error every
//! edit is tried. Further back only brackets are: a lost `{` shows only when its `}` has closed something else.

use rightmost_diagnostics::did_you_mean;

use super::cost::{self, Costs};
use super::window::{Candidate, Splice, Trials, Window};
use crate::recovery::vocabulary::{Role, is_word};
use crate::recovery::word::{Side, Word};
use crate::tables::TerminalId;

/// Every edit is tried this many words back, and as far again as [`MAX_NEAR`] on the line where the parser stopped.
const MIN_NEAR: usize = 4;
const MAX_NEAR: usize = 32;
/// Misspelt keywords are looked for this many words back.
const SPELLING_RANGE: usize = 96;

pub(super) fn search(trials: &mut Trials, costs: &Costs, budget: usize) -> Vec<Candidate> {
    let window = trials.window;
    let vocabulary = window.vocabulary;
    let brackets: Vec<_> = vocabulary.literals().filter(|&literal| vocabulary.is_bracket(literal)).collect();
    let all: Vec<_> = (1..vocabulary.tables.terminals.len()).map(TerminalId::new).collect();
    let last_line = window.previous(window.error).map_or(0, |word| word.line);
    let deadline = trials.stacks.steps() + budget;
    let mut search = Search { trials, costs, window, found: Vec::new() };
    // Nothing that is done before junk can make it parse.
    let first = if window.words[window.error].is_junk { window.error } else { 0 };
    for position in (first..=window.error).rev() {
        let distance = window.error - position;
        let is_near = distance <= MIN_NEAR || (distance <= MAX_NEAR && window.words[position].line >= last_line);
        search.insert_and_replace(position, if is_near { &all } else { &brackets });
        if is_near || vocabulary.is_bracket(window.words[position].terminal()) {
            search.delete(position);
        }
        if is_near {
            search.join(position);
        }
        if distance <= SPELLING_RANGE {
            search.respell(position);
        }
        if search.trials.stacks.steps() > deadline {
            break;
        }
    }
    search.delete_line();
    search.found
}

struct Search<'s, 'a, 't> {
    trials: &'s mut Trials<'a, 't>,
    costs: &'s Costs<'s>,
    window: &'a Window<'a>,
    found: Vec<Candidate>,
}

impl Search<'_, '_, '_> {
    fn insert_and_replace(&mut self, position: usize, terminals: &[TerminalId]) {
        let (window, costs) = (self.window, self.costs);
        let previous = window.previous(position).map(Word::terminal);
        for &terminal in terminals {
            if self.trials.stacks.shift(window.stacks[position], terminal).is_none() {
                continue;
            }
            if self.can_insert(position, terminal) {
                let is_kept = self.consider(position, 0, Some(terminal), || costs.insert(previous, terminal, position));
                if is_kept && window.starts_line(position) && window.vocabulary.role(terminal) == Role::Opener {
                    self.consider_other_side();
                }
            }
            if window.can_remove(position) {
                self.consider(position, 1, Some(terminal), || costs.replace(previous, terminal, position));
            }
        }
    }

    /// Two fixes that insert at one offset could be applied in either order. A closer can have a line to itself.
    fn can_insert(&self, position: usize, terminal: TerminalId) -> bool {
        let follows_insertion = self.window.previous(position).is_some_and(|word| word.token.is_missing());
        let gets_own_line = self.window.starts_line(position) && self.window.vocabulary.role(terminal) == Role::Closer;
        !self.window.words[position].token.is_missing() && (!follows_insertion || gets_own_line)
    }

    /// The opener just found may as well start the lower line as end the upper.
    fn consider_other_side(&mut self) {
        let Some(last) = self.found.last() else { return };
        let splices = vec![Splice { side: Side::BeforeNext, ..last.splices[0].clone() }];
        self.found.push(Candidate { splices, cost: last.cost + 1, reach: last.reach });
    }

    fn delete(&mut self, position: usize) {
        let costs = self.costs;
        if self.window.can_remove(position) {
            self.consider(position, 1, None, || costs.delete(position));
        }
    }

    /// Two marks that together spell one, either way round.
    fn join(&mut self, position: usize) {
        let Window { words, vocabulary, text, .. } = self.window;
        let is_mark = |position| self.window.can_remove(position) && vocabulary.is_mark(words[position].terminal());
        if is_mark(position) && is_mark(position + 1) && !self.window.starts_line(position + 1) {
            let (first, second) = (words[position].text(text), words[position + 1].text(text));
            let joined = [[first, second], [second, first]].iter().find_map(|pair| vocabulary.literal(&pair.concat()));
            if joined.is_some() {
                self.consider(position, 2, joined, || cost::SPLIT_LITERAL);
            }
        }
    }

    fn respell(&mut self, position: usize) {
        let Window { words, vocabulary, text, stacks, .. } = self.window;
        let spelling = words[position].text(text);
        let is_name = vocabulary.role(words[position].terminal()) == Role::Pattern && is_word(spelling);
        if !is_name || !self.window.can_remove(position) {
            return;
        }
        for keyword in vocabulary.literals().filter(|&literal| !vocabulary.is_mark(literal)) {
            if self.trials.stacks.shift(stacks[position], keyword).is_some()
                && did_you_mean(spelling, [vocabulary.sample(keyword)]).is_some()
            {
                self.consider(position, 1, Some(keyword), || cost::MISSPELT_KEYWORD);
            }
        }
    }

    fn delete_line(&mut self) {
        let window = self.window;
        let start = (0..=window.error).rev().find(|&position| window.starts_line(position)).unwrap_or(0);
        let Some(end) = (window.error + 1..window.words.len()).find(|&position| window.starts_line(position)) else {
            return;
        };
        let count = |role| {
            window.words[start..end].iter().filter(|word| window.vocabulary.role(word.terminal()) == role).count()
        };
        let is_balanced = count(Role::Opener) == count(Role::Closer);
        if end - start > 1 && is_balanced && (start..end).all(|position| window.can_remove(position)) {
            self.consider(start, end - start, None, || cost::STRAY_LINE);
        }
    }

    /// Keeps an edit if the parse then gets past the error, and says whether it did.
    fn consider(&mut self, at: usize, removed: usize, inserted: Option<TerminalId>, cost: impl Fn() -> u32) -> bool {
        let Some(stack) = self.trials.stacks.shift_all(self.window.stacks[at], inserted) else { return false };
        let reach = self.trials.reach(stack, at + removed);
        let is_repair = self.trials.is_proof(at + removed, reach);
        if is_repair {
            let cost = cost() + self.costs.backing_up(at);
            self.found.push(Candidate { splices: vec![Splice::new(at, removed, inserted)], cost, reach });
        }
        is_repair
    }
}
