//! Removing ε-productions and cycles, which can hide left recursion.
//!
//! With `B → b | ε`, the alternative `B A c` becomes `B A c | A c` and `B` loses its ε. Only a start symbol keeps one.
//! A cycle is then made of unit productions, `A → B` and `B → A`, and substitution undoes it.

use rightmost_diagnostics::Diagnostic;
use rustc_hash::FxHashSet;

use super::draft::{Draft, History, VersionId};
use super::{substitute, useless};
use crate::chain::grammar::{NonterminalId, Symbol, SymbolExt};
use crate::chain::sets::{Relation, nullable};

pub(super) fn remove(draft: &mut Draft) -> Result<(), Diagnostic> {
    remove_empty(draft)?;
    useless::drop_unproductive(draft)?;
    remove_unit_cycles(draft)
}

/// `A → A` adds nothing to the language.
pub(super) fn drop_self_loops(draft: &mut Draft) -> Result<(), Diagnostic> {
    for head in draft.nonterminals() {
        let kept: Vec<_> =
            draft.alternatives(head).iter().copied().filter(|&id| unit(draft, id) != Some(head)).collect();
        if kept.len() < draft.alternatives(head).len() {
            draft.set_alternatives(head, kept)?;
            draft.record(format!("drop {0} -> {0}", draft.name(head)), &[head]);
        }
    }
    Ok(())
}

fn remove_empty(draft: &mut Draft) -> Result<(), Diagnostic> {
    wrap_nullable_starts(draft)?;
    let empties = empty_versions(draft)?;
    let empty_version = |symbol: Symbol| empties[symbol.nonterminal()?.index()];
    let keep_or_erase = |draft: &mut Draft, variant, position: usize| {
        let erased =
            empty_version(draft.body(variant)[position]).map(|empty| substitute::one(draft, variant, position, empty));
        std::iter::once(Ok(variant)).chain(erased).collect()
    };
    let mut changed = Vec::new();
    for head in draft.nonterminals() {
        let mut alternatives = Vec::new();
        for id in draft.alternatives(head).to_vec() {
            alternatives.extend(substitute::at_each(
                draft,
                id,
                |symbol| empty_version(symbol).is_some(),
                keep_or_erase,
            )?);
        }
        alternatives.retain(|&id| !draft.body(id).is_empty() || draft.starts.contains(&head));
        if alternatives != draft.alternatives(head) {
            draft.set_alternatives(head, alternatives)?;
            changed.push(head);
        }
    }
    if !changed.is_empty() {
        draft.record("remove the ε-productions, which can hide left recursion".to_owned(), &changed);
    }
    Ok(())
}

/// The start symbol that keeps its ε must be used nowhere, so one that is used gets `S' → S` above it.
fn wrap_nullable_starts(draft: &mut Draft) -> Result<(), Diagnostic> {
    let snapshot = draft.snapshot();
    let nullable = nullable(&snapshot);
    let used: FxHashSet<_> = snapshot.production_ids().flat_map(|id| &snapshot.production(id).body).collect();
    for (index, &start) in snapshot.starts().iter().enumerate() {
        if nullable[start.index()] && used.contains(&Symbol::Nonterminal(start)) {
            let wrapper = draft.add_helper(start)?;
            let only =
                draft.add_version(vec![Symbol::Nonterminal(start)], History::NewStart, draft.alternatives(start)[0])?;
            draft.set_alternatives(wrapper, vec![only])?;
            draft.starts[index] = wrapper;
            draft.record(format!("start from {}", draft.name(wrapper)), &[wrapper]);
        }
    }
    Ok(())
}

/// For each nullable nonterminal, a version `A → ε` whose history is one way for it to derive ε.
fn empty_versions(draft: &mut Draft) -> Result<Vec<Option<VersionId>>, Diagnostic> {
    let mut empties: Vec<Option<VersionId>> = vec![None; draft.all_nonterminals().len()];
    let mut users = vec![Vec::new(); empties.len()];
    let mut pending = Vec::new();
    for head in draft.nonterminals() {
        for &id in draft.alternatives(head) {
            pending.extend(draft.body(id).is_empty().then_some((head, id)));
            for used in draft.body(id).iter().filter_map(|symbol| symbol.nonterminal()) {
                users[used.index()].push((head, id));
            }
        }
    }
    while let Some((head, mut version)) = pending.pop() {
        let empty_version = |symbol: &Symbol| empties[symbol.nonterminal()?.index()];
        let parts: Option<Vec<_>> = draft.body(version).iter().map(empty_version).collect();
        if let (None, Some(parts)) = (empties[head.index()], parts) {
            for part in parts {
                version = substitute::one(draft, version, 0, part)?;
            }
            empties[head.index()] = Some(version);
            pending.append(&mut users[head.index()]);
        }
    }
    Ok(empties)
}

fn remove_unit_cycles(draft: &mut Draft) -> Result<(), Diagnostic> {
    let units = |head: NonterminalId| draft.alternatives(head).iter().filter_map(|&id| unit(draft, id));
    let pairs = draft.all_nonterminals().flat_map(|head| units(head).map(move |inner| (head.index(), inner.index())));
    let groups = Relation::new(draft.all_nonterminals().len(), &pairs.collect::<Vec<_>>()).components();
    for head in draft.nonterminals() {
        let mut seen = FxHashSet::from_iter([head]);
        let mut pending: Vec<_> = draft.alternatives(head).iter().rev().copied().collect();
        let mut alternatives = Vec::new();
        while let Some(id) = pending.pop() {
            match unit(draft, id).filter(|inner| groups[inner.index()] == groups[head.index()]) {
                Some(inner) if seen.insert(inner) => pending.extend(substitute::at(draft, id, 0, inner)?.iter().rev()),
                Some(_) => {}
                None => alternatives.push(id),
            }
        }
        if alternatives != draft.alternatives(head) {
            draft.set_alternatives(head, alternatives)?;
            draft.record(format!("break the cycle through {}", draft.name(head)), &[head]);
        }
    }
    Ok(())
}

/// `B`, if the version is `A → B`.
fn unit(draft: &Draft, id: VersionId) -> Option<NonterminalId> {
    match draft.body(id) {
        [Symbol::Nonterminal(only)] => Some(*only),
        _ => None,
    }
}
