//! Dropping useless rules.
//!
//! The order matters. In `S → a | A B`, `A → a`, `B → B b`, dropping the unproductive `B` is what leaves `A` unreachable.

use rightmost_diagnostics::Diagnostic;

use super::draft::{Draft, VersionId};
use crate::chain::grammar::{NonterminalId, Symbol, SymbolExt};
use crate::chain::sets::{productive, reachable};
use crate::codes;

pub(super) fn drop_useless(draft: &mut Draft) -> Result<(), Diagnostic> {
    drop_unproductive(draft)?;
    drop_orphans(draft, Vec::new())
}

/// Drops the nonterminals that derive no sentence, and the alternatives that use them.
pub(super) fn drop_unproductive(draft: &mut Draft) -> Result<(), Diagnostic> {
    let productive = productive(&draft.snapshot());
    if let Some(&start) = draft.starts.iter().find(|start| !productive[start.index()]) {
        let start = draft.original.nonterminal(draft.source(start));
        let message = format!("`{}` matches no input, so no rule would be left", start.name);
        let error = Diagnostic::new(codes::UNPRODUCTIVE, start.location, message);
        return Err(error.with_help("add an alternative that ends the recursion"));
    }
    let (mut dropped, mut changed) = (Vec::new(), Vec::new());
    for head in draft.nonterminals() {
        let is_usable = |&id: &VersionId| nonterminals_in(draft.body(id)).all(|used| productive[used.index()]);
        let kept: Vec<_> = draft.alternatives(head).iter().copied().filter(is_usable).collect();
        if kept.len() < draft.alternatives(head).len() {
            if kept.is_empty() { &mut dropped } else { &mut changed }.push(head);
            draft.set_alternatives(head, kept)?;
        }
    }
    if !dropped.is_empty() {
        draft.record(format!("drop what derives no sentence: {}", list(draft, &dropped)), &changed);
    } else if !changed.is_empty() {
        draft.record("drop the alternatives that derive no sentence".to_owned(), &changed);
    }
    Ok(())
}

/// What must be kept beside the start symbols, for every rule that there is now to count as used.
pub(super) fn roots_of_everything(draft: &Draft) -> Vec<NonterminalId> {
    unreached(draft, Vec::new())
}

/// Drops the nonterminals that neither a start symbol nor one of `roots` leads to.
pub(super) fn drop_orphans(draft: &mut Draft, roots: Vec<NonterminalId>) -> Result<(), Diagnostic> {
    let orphans = unreached(draft, roots);
    orphans.iter().try_for_each(|&orphan| draft.set_alternatives(orphan, Vec::new()))?;
    if !orphans.is_empty() {
        draft.record(format!("drop what is unreachable: {}", list(draft, &orphans)), &[]);
    }
    Ok(())
}

fn unreached(draft: &Draft, roots: Vec<NonterminalId>) -> Vec<NonterminalId> {
    let roots = roots.iter().chain(&draft.starts).map(|root| root.index());
    let is_reached = reachable(draft.all_nonterminals().len(), roots, |head| {
        let alternatives = draft.alternatives(NonterminalId::new(head)).iter();
        alternatives.flat_map(|&id| nonterminals_in(draft.body(id))).map(|used| used.index())
    });
    draft.nonterminals().into_iter().filter(|id| !is_reached[id.index()]).collect()
}

fn nonterminals_in(body: &[Symbol]) -> impl Iterator<Item = NonterminalId> + '_ {
    body.iter().filter_map(|symbol| symbol.nonterminal())
}

fn list(draft: &Draft, nonterminals: &[NonterminalId]) -> String {
    nonterminals.iter().map(|&id| draft.name(id)).collect::<Vec<_>>().join(", ")
}
