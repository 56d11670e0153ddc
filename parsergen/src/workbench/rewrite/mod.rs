//! Rewrites that change a grammar and keep its language.
//!
//! Each new production remembers those that it was made from, so a parse tree of the new grammar can be
//! [restored](Rewritten::restore) to the shape that the old one gives it.
//!
//! ```
//! use rightmost_parsergen::notation::textbook;
//! use rightmost_parsergen::rewrite::{self, Rewrite};
//!
//! let grammar = textbook::read("E -> E + x | x").0.unwrap();
//! let rewritten = rewrite::apply(&grammar, &[Rewrite::RemoveLeftRecursion]).unwrap();
//! assert_eq!(rewritten.to_text(), "E  -> x E'\nE' -> + x E' | ε\n");
//! ```

mod absorb;
mod draft;
mod empty_and_cycles;
mod left_factor;
mod left_recursion;
mod names;
mod restore;
mod rewritten;
mod substitute;
mod text;
mod to_ll1;
mod useless;

use rightmost_diagnostics::Diagnostic;

pub use draft::Change;
pub(crate) use left_recursion::left_corner_groups;
pub use rewritten::Rewritten;
pub(crate) use to_ll1::clashes;

use crate::chain::grammar::{Grammar, NonterminalId, Origin};
use draft::Draft;
use left_recursion::Direction;

/// One rewrite.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rewrite {
    /// Drop the nonterminals that derive no sentence, and then those that no start symbol reaches.
    DropUseless,
    /// Remove left recursion: direct, indirect, or hidden behind a nullable symbol.
    RemoveLeftRecursion,
    /// Take out the prefixes that alternatives share.
    LeftFactor,
    /// Put this nonterminal's alternatives wherever another rule uses it.
    Substitute(NonterminalId),
    /// Chain the others to make the grammar LL(1). If that fails, [`ll::why_not_ll1`](crate::ll::why_not_ll1) says why.
    ToLl1,
}

/// Makes the rewrites in order.
///
/// # Errors
/// If the language is empty, or the work is past its limit.
pub fn apply(grammar: &Grammar, rewrites: &[Rewrite]) -> Result<Rewritten, Diagnostic> {
    let mut draft = Draft::new(grammar, names::plain_names(grammar));
    for &rewrite in rewrites {
        let roots = useless::roots_of_everything(&draft);
        match rewrite {
            Rewrite::DropUseless => useless::drop_useless(&mut draft)?,
            Rewrite::RemoveLeftRecursion => left_recursion::remove(&mut draft, Direction::Downwards)?,
            Rewrite::LeftFactor => left_factor::factor_all(&mut draft)?,
            Rewrite::Substitute(nonterminal) => substitute::everywhere(&mut draft, nonterminal)?,
            Rewrite::ToLl1 => to_ll1::chain(&mut draft)?,
        }
        useless::drop_orphans(&mut draft, roots)?;
    }
    Ok(Rewritten::new(draft))
}

/// A `.grammar` file or EBNF as a top-down parser reads it, or `None` if that is how it stands.
///
/// Sugar is expanded to suit LR: `x+` is left-recursive, and `a b?` is the two productions `a b | a`. Rewriting just
/// those makes a grammar LL(1) exactly when one token decides each alternative, option and repetition as written.
pub(crate) fn sugar_for_top_down(grammar: &Grammar) -> Result<Option<Rewritten>, Diagnostic> {
    if !grammar.has_sugar() {
        return Ok(None);
    }
    let names = grammar.nonterminal_ids().map(|id| grammar.nonterminal(id).name.clone()).collect();
    let mut draft = Draft::new(grammar, names);
    draft.keep_duplicates();
    let is_repetition = |id: NonterminalId| grammar.nonterminal(id).origin == Origin::Repetition;
    for repetition in grammar.nonterminal_ids().filter(|&id| is_repetition(id)) {
        left_recursion::remove_direct(&mut draft, repetition)?;
    }
    for head in draft.nonterminals() {
        let is_one_alternative = is_repetition(draft.source(head));
        left_factor::factor(&mut draft, head, |location| (!is_one_alternative).then_some(location))?;
    }
    Ok((!draft.changes().is_empty()).then(|| Rewritten::new(draft)))
}
