//! Chaining the rewrites towards LL(1).
//!
//! Drop useless rules, remove left recursion and left-factor. Alternatives that still clash hide a shared prefix inside
//! a nonterminal, or in what follows: so substitute or absorb, and factor again. No algorithm can tell whether that will
//! ever end; after a set number of rounds we go back to the grammar as it was before the first.

use rightmost_diagnostics::Diagnostic;
use rustc_hash::FxHashSet;

use super::absorb::Absorber;
use super::draft::{Draft, VersionId};
use super::left_recursion::{Direction, leaders, left_corner_groups, left_corners};
use super::{left_factor, left_recursion, substitute, useless};
use crate::chain::grammar::{Grammar, NonterminalId, SymbolExt, TerminalId};
use crate::chain::sets::{Relation, Sets, TerminalSet, reachable};

const MAX_ROUNDS: usize = 16;

/// How many times its size a grammar may grow by substitution, counting a small one as of 50 productions.
const MAX_GROWTH: usize = 8;

/// Alternatives of one nonterminal that one token of lookahead does not tell apart.
pub(crate) struct Clash {
    head: NonterminalId,
    /// A lookahead that they all want.
    terminal: TerminalId,
    /// Their places among the alternatives.
    places: Vec<usize>,
}

pub(super) fn chain<'g>(draft: &mut Draft<'g>) -> Result<(), Diagnostic> {
    useless::drop_useless(draft)?;
    let other_way = has_indirect_recursion(&draft.snapshot()).then(|| draft.clone());
    *draft = prepared(draft, Direction::Downwards)?;
    let finish = |mut attempt: Draft<'g>| (cure_clashes(&mut attempt) == Ok(true)).then_some(attempt);
    if let Some(finished) = finish(draft.clone()).or_else(|| finish(prepared(&other_way?, Direction::Upwards).ok()?)) {
        *draft = finished;
    }
    Ok(())
}

fn has_indirect_recursion(grammar: &Grammar) -> bool {
    let groups = left_corner_groups(grammar, &Sets::new(grammar));
    groups.iter().collect::<FxHashSet<_>>().len() < groups.len()
}

fn prepared<'g>(draft: &Draft<'g>, direction: Direction) -> Result<Draft<'g>, Diagnostic> {
    let mut draft = draft.clone();
    left_recursion::remove(&mut draft, direction)?;
    useless::drop_useless(&mut draft)?;
    left_factor::factor_all(&mut draft)?;
    Ok(draft)
}

/// For each nonterminal with an LL(1) conflict, the alternatives that want one of its contested terminals.
pub(crate) fn clashes<'g>(grammar: &'g Grammar, sets: &'g Sets) -> impl Iterator<Item = Clash> + 'g {
    grammar.nonterminal_ids().filter_map(move |head| {
        let predict_set = |&id| {
            let body = &grammar.production(id).body;
            let mut set = sets.first_of(body);
            if sets.all_nullable(body) {
                set.union_with(sets.follow(head));
            }
            set
        };
        let predict_sets: Vec<_> = grammar.nonterminal(head).productions.iter().map(predict_set).collect();
        let contested = first_shared(grammar, &predict_sets)?;
        let places = (0..predict_sets.len()).filter(|&place| predict_sets[place].contains(contested)).collect();
        Some(Clash { head, terminal: contested, places })
    })
}

fn first_shared(grammar: &Grammar, sets: &[TerminalSet]) -> Option<TerminalId> {
    let mut taken = TerminalSet::new(grammar);
    sets.iter().find_map(|set| {
        let shared = taken.intersection(set).next();
        taken.union_with(set);
        shared
    })
}

/// Returns whether all are gone.
fn cure_clashes(draft: &mut Draft) -> Result<bool, Diagnostic> {
    let mut absorber = Absorber::default();
    let max_productions = MAX_GROWTH * draft.snapshot().production_ids().len().max(50);
    for _ in 0..MAX_ROUNDS {
        let grammar = draft.snapshot();
        let sets = Sets::new(&grammar);
        let clashes: Vec<_> = clashes(&grammar, &sets).collect();
        if clashes.is_empty() || grammar.production_ids().len() > max_productions {
            return Ok(clashes.is_empty());
        }
        let changes_before = draft.changes().len();
        let corners = left_corners(&grammar, &sets);
        clashes.iter().try_for_each(|clash| open_leader(draft, clash, &corners))?;
        if draft.changes().len() == changes_before {
            // All that is left is first/follow: bring the alternatives next to what follows them.
            let Clash { head, terminal, .. } = clashes[0];
            let may_recurse = |&id: &VersionId| draft.body(id).last().and_then(|last| last.nonterminal()).is_some();
            if draft.alternatives(head).iter().any(may_recurse) {
                absorber.absorb(draft, &grammar, &sets, head, terminal)?;
            } else {
                substitute::everywhere(draft, head)?;
            }
        }
        if draft.changes().len() == changes_before {
            break;
        }
        useless::drop_orphans(draft, Vec::new())?;
        left_factor::factor_all(draft)?;
    }
    Ok(false)
}

/// Substitutes for a nonterminal that starts a clashing alternative. In `A → B x | C y` with `B → C z` that has to be
/// `B`, for then `C` is the shared prefix: so take one that starts none of the others.
fn open_leader(draft: &mut Draft, clash: &Clash, corners: &Relation) -> Result<(), Diagnostic> {
    let clashing: Vec<VersionId> = clash.places.iter().map(|&place| draft.alternatives(clash.head)[place]).collect();
    let leaders: Vec<_> = leaders(draft, &clashing).collect();
    let inner = leaders.iter().flat_map(|leader| corners.successors(leader.index()));
    let is_inside = reachable(draft.all_nonterminals().len(), inner, |corner| corners.successors(corner));
    match leaders.into_iter().find(|leader| !is_inside[leader.index()]) {
        Some(leader) => substitute::at_start(draft, clash.head, leader, |id| clashing.contains(&id)),
        None => Ok(()),
    }
}
