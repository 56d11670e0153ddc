//! Trying edits on a window, and keeping those that get past its error.

use rustc_hash::FxHashMap;

use super::price;
use super::window::{TokenEdit, Window};
use crate::recovery::stack::{Stack, Stacks};
use crate::recovery::word::Trust;

/// A repair must let the parser take this many words as they stand.
const PROOF_LENGTH: usize = 3;
/// An error within this many words of a repair comes soon.
const SOON: usize = 8;
/// Results are remembered at every so many words.
const REMEMBER_EVERY: usize = 4;

pub(super) struct Candidate {
    /// In order; at least one.
    pub(super) edits: Vec<TokenEdit>,
    pub(super) cost: u32,
    /// The position of the next error, or the window's length.
    pub(super) reach: usize,
}

impl Candidate {
    pub(super) fn fails_soon(&self, window: &Window) -> bool {
        self.reach <= window.error + SOON
    }

    /// Its cost, and that of the error that it leaves if it does not get to `goal`.
    pub(super) fn price(&self, window: &Window, goal: usize) -> u32 {
        let soon = if self.fails_soon(window) { price::ANOTHER_ERROR_SOON } else { 0 };
        self.cost + if self.reach < goal { price::ANOTHER_ERROR + soon } else { 0 }
    }
}

/// A repair that fills one gap or changes one token is plain to see, whatever it costs.
pub(super) fn trust(edits: &[TokenEdit], cost: u32) -> Trust {
    let is_simple = matches!(edits, [it] if it.removed == 0 || it.removed == 1 && it.inserted.len() <= 1);
    if is_simple || cost < price::FAR_FETCHED { Trust::Convincing } else { Trust::FarFetched }
}

/// Runs the parser over a window from many stacks. Most runs soon fall in with an earlier one, and stop there.
pub(super) struct Trials<'a, 't> {
    pub(super) window: &'a Window<'a>,
    pub(super) stacks: &'a mut Stacks<'t>,
    pub(super) found: Vec<Candidate>,
    /// The lowest price of those, with the window's end for the goal.
    pub(super) lowest: u32,
    /// Edits that cost more than this can neither win nor be a rival.
    pub(super) bound: u32,
    reaches: FxHashMap<(usize, Stack), usize>,
}

impl<'a, 't> Trials<'a, 't> {
    pub(super) fn new(window: &'a Window<'a>, stacks: &'a mut Stacks<'t>) -> Self {
        Self { window, stacks, found: Vec::new(), lowest: u32::MAX, bound: u32::MAX, reaches: FxHashMap::default() }
    }

    /// Keeps some edits if the parse then gets past the error. Either way, it says how far the parse gets after them.
    pub(super) fn attempt(&mut self, edits: Vec<TokenEdit>, cost: u32) -> Option<usize> {
        let start = Some(edits[0].at).filter(|_| cost <= self.bound)?;
        let stack = self.after(self.window.stacks[start], start, &edits)?;
        Some(self.go_on(stack, cost, &edits).unwrap_or_else(|stop| stop))
    }

    /// The stack after some edits, from that before the word at `position`.
    fn after(&mut self, mut stack: Stack, mut position: usize, edits: &[TokenEdit]) -> Option<Stack> {
        for edit in edits {
            stack = self.take(stack, position..edit.at)?;
            stack = edit.inserted.iter().try_fold(stack, |stack, &terminal| self.stacks.shift(stack, terminal))?;
            position = edit.end();
        }
        Some(stack)
    }

    /// As [`Self::attempt`], from the stack after the edits. Otherwise it says where the parse stops.
    pub(super) fn go_on(&mut self, stack: Stack, cost: u32, edits: &[TokenEdit]) -> Result<usize, usize> {
        let (window, last) = (self.window, &edits[edits.len() - 1]);
        let position = last.end();
        let reach = match window.relayout(last) {
            Some((_, second)) => match self.after(stack, position, std::slice::from_ref(&second)) {
                Some(stack) => self.reach(stack, second.end()),
                None => self.reach(stack, position).min(second.at),
            },
            // A block that is opened or closed alone only moves the error.
            None if window.vocabulary.levels(last.inserted.iter().copied()) != 0 => position,
            None => self.reach(stack, position),
        };
        let resumed = position.max(window.error);
        if let Some(stop) = window.words.get(reach) {
            // An error at the start of a later line is a new one, however short the line before it.
            let is_proof = reach >= resumed + PROOF_LENGTH || reach > resumed && window.starts_line(reach);
            let fails_soon = || reach <= resumed + SOON && stop.line == window.words[resumed].line;
            let is_bold = trust(edits, cost) == Trust::FarFetched || edits.iter().any(|edit| edit.inserted.len() > 2);
            if !is_proof || is_bold && fails_soon() {
                return Err(reach);
            }
        }
        let candidate = Candidate { edits: edits.to_vec(), cost, reach };
        self.lowest = self.lowest.min(candidate.price(window, window.words.len()));
        let margin = if self.stacks.context.choices().is_some() { price::CLOSE_CALL } else { 0 };
        if reach == window.words.len() && cost + margin < self.bound && cost <= self.lowest {
            self.bound = self.bound.min(cost + window.untidiness(edits, reach) + margin);
        }
        self.found.push(candidate);
        Ok(reach)
    }

    /// Takes some words. Junk further on is another error's business, and is passed over.
    pub(super) fn take(&mut self, stack: Stack, mut positions: std::ops::Range<usize>) -> Option<Stack> {
        positions.try_fold(stack, |stack, position| match &self.window.words[position] {
            word if word.is_junk => (position != self.window.error).then_some(stack),
            word => self.stacks.take(stack, word.token),
        })
    }

    /// The position of the first word from `start` on that cannot come, or the window's length.
    fn reach(&mut self, mut stack: Stack, start: usize) -> usize {
        let (mut passed, mut position) = (Vec::new(), start);
        while position < self.window.words.len() {
            if position.is_multiple_of(REMEMBER_EVERY) && position > start {
                if let Some(&reach) = self.reaches.get(&(position, stack)) {
                    position = reach;
                    break;
                }
                passed.push((position, stack));
            }
            let Some(next) = self.take(stack, position..position + 1) else { break };
            (stack, position) = (next, position + 1);
        }
        self.reaches.extend(passed.into_iter().map(|key| (key, position)));
        position
    }
}
