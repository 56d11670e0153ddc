//! What a parse gives.

use rightmost_diagnostics::{Diagnostic, Span};

use crate::mistakes::Stop;
use crate::recovery::{Repair, Repaired};
use crate::token::Token;
use crate::tree::Tree;

/// What parsing a text gives: always a tree, repaired where the text has errors.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parse<'a> {
    /// The tree.
    pub tree: Tree<'a>,
    /// The lexical and syntax errors, in order.
    pub diagnostics: Vec<Diagnostic>,
    /// Every place where the text was at fault or was edited, in order of their starts. The tree near one is a guess.
    pub damage: Vec<Span>,
    /// Whether errors may have gone unreported: there were too many, or one was fatal.
    pub is_cut_short: bool,
    repairs: Vec<Repair>,
    stops: Vec<Stop>,
    sentence: Vec<Token>,
}

impl<'a> Parse<'a> {
    pub(super) fn new(tree: Tree<'a>, repaired: Repaired) -> Self {
        let Repaired { tokens, damage, diagnostics, is_cut_short, repairs, stops, .. } = repaired;
        let sentence = if diagnostics.is_empty() { Vec::new() } else { tokens };
        Parse { tree, diagnostics, damage, is_cut_short, repairs, stops, sentence }
    }

    /// The edits that made the tokens a sentence.
    pub fn repairs(&self) -> &[Repair] {
        &self.repairs
    }

    /// Where the parser stopped, for each syntax error.
    #[doc(hidden)]
    pub fn stops(&self) -> &[Stop] {
        &self.stops
    }

    /// The tokens as they were repaired. They are kept only if the text has an error.
    #[doc(hidden)]
    pub fn sentence(&self) -> &[Token] {
        &self.sentence
    }
}

/// The parse of a text that has no errors.
impl<'a> From<Tree<'a>> for Parse<'a> {
    fn from(tree: Tree<'a>) -> Self {
        Parse::new(tree, Repaired::default())
    }
}
