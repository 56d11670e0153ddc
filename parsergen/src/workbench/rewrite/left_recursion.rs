//! Removing left recursion, by Paull's algorithm.
//!
//! Direct: `A → A α | β` becomes `A → β A'`, `A' → α A' | ε`. Indirect: take the nonterminals in order, and in each
//! substitute for the earlier ones that start an alternative; what recursion it has is then direct.
//!
//! The book substitutes for every earlier nonterminal. We do so only for those on the same cycle, and leave the rest of
//! the grammar as it was written. The book also asks for a grammar with no ε and no cycles; we make it so only if we must.

use rightmost_diagnostics::Diagnostic;
use rustc_hash::FxHashMap;

use super::draft::{Draft, History, VersionId};
use super::{empty_and_cycles, substitute, useless};
use crate::chain::grammar::{Grammar, NonterminalId, Symbol, SymbolExt};
use crate::chain::sets::{Relation, Sets, recurses_on_nothing};

/// The order in which to take the nonterminals. Any will do, but the grammars that come out differ.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    /// As they are written, like the book.
    Downwards,
    Upwards,
}

pub(super) fn remove(draft: &mut Draft, direction: Direction) -> Result<(), Diagnostic> {
    useless::drop_unproductive(draft)?;
    empty_and_cycles::drop_self_loops(draft)?;
    if recurses_on_nothing(&draft.snapshot()) {
        empty_and_cycles::remove(draft)?;
    }
    let snapshot = draft.snapshot();
    let groups = left_corner_groups(&snapshot, &Sets::new(&snapshot));
    let mut heads = draft.nonterminals();
    if direction == Direction::Upwards {
        heads.reverse();
    }
    let ranks: FxHashMap<_, _> = heads.iter().copied().zip(0_usize..).collect();
    for head in heads {
        let is_earlier = |other: &NonterminalId| {
            ranks.get(other).is_some_and(|&rank| rank < ranks[&head]) && groups[other.index()] == groups[head.index()]
        };
        while let Some(earlier) = leaders(draft, draft.alternatives(head)).filter(is_earlier).min_by_key(|it| ranks[it])
        {
            substitute::at_start(draft, head, earlier, |_| true)?;
        }
        remove_direct(draft, head)?;
    }
    Ok(())
}

pub(super) fn remove_direct(draft: &mut Draft, head: NonterminalId) -> Result<(), Diagnostic> {
    let is_recursive = |&id: &VersionId| draft.body(id).first() == Some(&Symbol::Nonterminal(head));
    let (recursive, others): (Vec<_>, Vec<_>) = draft.alternatives(head).iter().copied().partition(is_recursive);
    if recursive.is_empty() || others.is_empty() {
        return Ok(());
    }
    let tail = draft.add_helper(head)?;
    let mut with_tail = |id: VersionId, skipped: usize, history: History| {
        draft.add_version([&draft.body(id)[skipped..], &[Symbol::Nonterminal(tail)]].concat(), history, id)
    };
    let seeds = others.iter().map(|&id| with_tail(id, 0, History::Seed(id))).collect::<Result<_, _>>()?;
    let mut turns = recursive.iter().map(|&id| with_tail(id, 1, History::Turn(id))).collect::<Result<Vec<_>, _>>()?;
    turns.push(draft.add_version(Vec::new(), History::Stop, recursive[0])?);
    draft.set_alternatives(head, seeds)?;
    draft.set_alternatives(tail, turns)?;
    draft.record(format!("remove the left recursion of {}", draft.name(head)), &[head, tail]);
    Ok(())
}

/// For each nonterminal, a number that it shares with those that both can start it and can start with it.
pub(crate) fn left_corner_groups(grammar: &Grammar, sets: &Sets) -> Vec<usize> {
    left_corners(grammar, sets).components()
}

/// Relates `A` to `B` if `A → α B β` with `α` nullable.
pub(super) fn left_corners(grammar: &Grammar, sets: &Sets) -> Relation {
    let mut pairs = Vec::new();
    for production in grammar.production_ids().map(|id| grammar.production(id)) {
        let corners = sets.leading(&production.body).iter().filter_map(|symbol| symbol.nonterminal());
        pairs.extend(corners.map(|corner| (production.head.index(), corner.index())));
    }
    Relation::new(grammar.nonterminal_ids().len(), &pairs)
}

/// The nonterminals that start these alternatives.
pub(super) fn leaders<'d>(draft: &'d Draft, alternatives: &'d [VersionId]) -> impl Iterator<Item = NonterminalId> + 'd {
    alternatives.iter().filter_map(|&id| draft.body(id).first()?.nonterminal())
}
