//! The close calls of a search, kept so that a language can parse again with another of them.

use rightmost_diagnostics::Span;

use super::trials::Trials;
use super::window::{TokenEdit, Window};
use crate::recovery::progress::Effort;
use crate::recovery::stack::Stacks;
use crate::recovery::word::Trust;
use crate::token::Token;

/// The repairs that one error can have, cheapest first. See [`Context::choices`](crate::Context::choices).
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Choice {
    pub(in crate::recovery) error: Token,
    pub(in crate::recovery) effort: Effort,
    /// The error's position in the window of the search.
    pub(super) position: usize,
    pub(in crate::recovery) rivals: Vec<(u32, Trust, Vec<TokenEdit>)>,
    pub(super) chosen: usize,
    pub(super) span: Span,
}

impl Choice {
    /// That of each repair.
    pub fn prices(&self) -> Vec<u32> {
        self.rivals.iter().map(|&(price, ..)| price).collect()
    }

    /// The text in which the error and all their edits lie.
    pub fn span(&self) -> Span {
        self.span
    }

    /// Picks a repair for the next parse.
    pub fn choose(&mut self, index: usize) {
        self.chosen = index;
    }

    /// The chosen repair, if there is one and it fits the window. An earlier repair may have moved the words.
    pub(in crate::recovery) fn repair(&self, window: &Window, stacks: &mut Stacks) -> Option<(Vec<TokenEdit>, Trust)> {
        let (_, trust, edits) = self.rivals.get(self.chosen)?;
        let moved =
            |it: &TokenEdit| Some(TokenEdit { at: (it.at + window.error).checked_sub(self.position)?, ..it.clone() });
        let edits: Vec<_> = edits.iter().map(moved).collect::<Option<_>>()?;
        let words = window.words.get(edits[0].at..=edits[edits.len() - 1].end())?;
        let mut trials = Trials::new(window, stacks);
        trials.attempt(edits.clone(), 0);
        (!trials.found.is_empty() && words.iter().all(|word| !word.token.is_missing())).then_some((edits, *trust))
    }
}
