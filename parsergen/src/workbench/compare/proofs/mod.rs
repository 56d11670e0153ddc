//! The cases in which equality can be proved. Each proof is sound by itself: one that fails says nothing.
//!
//! | File | Proves it if |
//! |---|---|
//! | `same_parser` | The LR tables are the same but for their numbering. Only this one covers precedence |
//! | `same_rules` | The rules are, after tidying |
//! | `regular` | Both grammars have finitely many stacks, read from the top down |
//! | `ll1` | Both are LL(1) |
//!
//! The last two read the grammars in the form of `greibach`.

mod greibach;
mod ll1;
mod regular;
mod same_parser;
mod same_rules;

use super::alphabet::Letters;
use super::budget::Budget;
use super::outcome::Proof;
use super::reading::{Judge, Parser};
use crate::chain::grammar::Grammar;
use crate::workbench::rewrite::{self, Rewrite};
use greibach::Greibach;

/// A grammar with more productions is not rewritten: that is slow, and hardly ever makes it regular or LL(1).
const MAX_REWRITTEN: usize = 300;

/// A proof; or else perhaps a word of just one of the `grammars`. These are over the alphabet, with brackets around
/// their nodes if grouping counts. Each proof takes `steps` at most.
pub(super) fn prove(judge: &Judge, grammars: [&Grammar; 2], steps: usize) -> Result<Proof, Option<Letters>> {
    if same_parser::holds(judge, &mut Budget::new(steps.saturating_mul(4))).unwrap_or(false) {
        return Ok(Proof::SameParser);
    }
    if !judge.parsers.iter().all(Parser::follows_the_rules) {
        return Err(None);
    }
    if same_rules::holds(grammars, &mut Budget::new(steps)).unwrap_or(false) {
        return Ok(Proof::SameRules);
    }
    let rewritten = |rewrites: &[Rewrite]| {
        let [first, second] = grammars.map(|grammar| {
            (grammar.production_ids().len() <= MAX_REWRITTEN).then(|| rewrite::apply(grammar, rewrites).ok())?
        });
        Greibach::new([first?.grammar(), second?.grammar()], &mut Budget::new(steps)).ok()
    };
    let forms = rewritten(&[Rewrite::DropUseless, Rewrite::RemoveLeftRecursion]).ok_or(None)?;
    match regular::first_difference(&forms, &mut Budget::new(steps / 4)) {
        Ok(None) => return Ok(Proof::Regular),
        Ok(word) => return Err(word),
        Err(_) => {}
    }
    let forms = rewritten(&[Rewrite::ToLl1]).ok_or(None)?;
    ll1::prove(forms, &mut Budget::new(steps)).map(|()| Proof::Ll1).ok_or(None)
}
