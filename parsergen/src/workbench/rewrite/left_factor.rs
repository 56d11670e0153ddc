//! Left factoring: `A → α β | α γ` becomes `A → α A'`, `A' → β | γ`, which puts off the choice until `α` is read.

use std::collections::VecDeque;

use rightmost_diagnostics::{Diagnostic, Location};
use rustc_hash::FxHashMap;

use super::draft::{Draft, History, VersionId};
use crate::chain::grammar::{NonterminalId, Symbol};
use crate::order::sort_by_key;

pub(super) fn factor_all(draft: &mut Draft) -> Result<(), Diagnostic> {
    for head in draft.nonterminals() {
        // This drops equal alternatives, which no prefix could tell apart.
        draft.set_alternatives(head, draft.alternatives(head).to_vec())?;
        factor(draft, head, |_| None)?;
    }
    Ok(())
}

/// Factors `head`, and then its new helpers. Only alternatives whose locations are of one `family` are put together.
pub(super) fn factor(
    draft: &mut Draft,
    head: NonterminalId,
    family: impl Fn(Location) -> Option<Location>,
) -> Result<(), Diagnostic> {
    let mut pending = VecDeque::from([head]);
    while let Some(head) = pending.pop_front() {
        let mut alternatives = Vec::new();
        let mut changed = vec![head];
        for group in groups(draft, head, &family) {
            if let [alone] = group[..] {
                alternatives.push(alone);
                continue;
            }
            let helper = draft.add_helper(head)?;
            alternatives.push(factor_group(draft, &group, helper)?);
            changed.push(helper);
        }
        if changed.len() > 1 {
            draft.set_alternatives(head, alternatives)?;
            draft.record(format!("left-factor {}", draft.name(head)), &changed);
            pending.extend(&changed[1..]);
        }
    }
    Ok(())
}

/// The alternatives, grouped by their first symbol.
fn groups(draft: &Draft, head: NonterminalId, family: impl Fn(Location) -> Option<Location>) -> Vec<Vec<VersionId>> {
    let mut groups: Vec<Vec<VersionId>> = Vec::new();
    let mut places = FxHashMap::default();
    for &id in draft.alternatives(head) {
        let place = match draft.body(id).first() {
            Some(first) => *places.entry((first, family(draft.version(id).location))).or_insert(groups.len()),
            None => groups.len(),
        };
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(id);
    }
    groups
}

/// Gives `helper` what follows the group's longest shared prefix, and returns `prefix helper`.
fn factor_group(draft: &mut Draft, group: &[VersionId], helper: NonterminalId) -> Result<VersionId, Diagnostic> {
    let first = draft.body(group[0]);
    let shared = |&id: &VersionId| first.iter().zip(draft.body(id)).take_while(|(left, right)| left == right).count();
    let length = group.iter().map(shared).min().unwrap_or(0);
    let body = [&first[..length], &[Symbol::Nonterminal(helper)]].concat();

    let suffix = |&id: &VersionId| draft.add_version(draft.body(id)[length..].to_vec(), History::Suffix(id), id);
    let mut suffixes = group.iter().map(suffix).collect::<Result<Vec<_>, _>>()?;
    sort_by_key(&mut suffixes, |&id| draft.body(id).is_empty());
    draft.set_alternatives(helper, suffixes)?;
    draft.add_version(body, History::Prefix, group[0])
}
