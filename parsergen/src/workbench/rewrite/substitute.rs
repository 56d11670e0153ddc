//! Substitution: with `B → x | y`, the alternative `a B c` becomes `a x c | a y c`.

use rightmost_diagnostics::Diagnostic;

use super::draft::{Draft, History, VersionId};
use crate::chain::grammar::{NonterminalId, Symbol};

/// Substitutes for each use of `inner` outside its own rule.
pub(super) fn everywhere(draft: &mut Draft, inner: NonterminalId) -> Result<(), Diagnostic> {
    let mut changed = Vec::new();
    for head in draft.nonterminals().into_iter().filter(|&head| head != inner) {
        let mut alternatives = Vec::new();
        for outer in draft.alternatives(head).to_vec() {
            let is_inner = |symbol| symbol == Symbol::Nonterminal(inner);
            alternatives.extend(at_each(draft, outer, is_inner, |draft, variant, position| {
                at(draft, variant, position, inner)
            })?);
        }
        if alternatives != draft.alternatives(head) {
            draft.set_alternatives(head, alternatives)?;
            changed.push(head);
        }
    }
    if !changed.is_empty() {
        draft.record(format!("substitute for {}", draft.name(inner)), &changed);
    }
    Ok(())
}

/// Substitutes for `inner` where it starts one of the `chosen` alternatives of `head`.
pub(super) fn at_start(
    draft: &mut Draft,
    head: NonterminalId,
    inner: NonterminalId,
    chosen: impl Fn(VersionId) -> bool,
) -> Result<(), Diagnostic> {
    let mut alternatives = Vec::new();
    for outer in draft.alternatives(head).to_vec() {
        if chosen(outer) && draft.body(outer).first() == Some(&Symbol::Nonterminal(inner)) {
            alternatives.extend(at(draft, outer, 0, inner)?);
        } else {
            alternatives.push(outer);
        }
    }
    draft.set_alternatives(head, alternatives)?;
    draft.record(format!("substitute for {} at the start of {}", draft.name(inner), draft.name(head)), &[head]);
    Ok(())
}

/// Every way to `replace` the symbols of `outer` that `is_chosen`. It works from the right, so positions stay valid.
pub(super) fn at_each(
    draft: &mut Draft,
    outer: VersionId,
    is_chosen: impl Fn(Symbol) -> bool,
    replace: impl Fn(&mut Draft, VersionId, usize) -> Result<Vec<VersionId>, Diagnostic>,
) -> Result<Vec<VersionId>, Diagnostic> {
    let mut variants = vec![outer];
    for position in (0..draft.body(outer).len()).rev() {
        if is_chosen(draft.body(outer)[position]) {
            let replaced = variants.into_iter().map(|variant| replace(draft, variant, position));
            variants = replaced.collect::<Result<Vec<_>, _>>()?.concat();
        }
    }
    Ok(variants)
}

/// `outer` once for each alternative of `inner`, which stands at `position`.
pub(super) fn at(
    draft: &mut Draft,
    outer: VersionId,
    position: usize,
    inner: NonterminalId,
) -> Result<Vec<VersionId>, Diagnostic> {
    draft.alternatives(inner).to_vec().into_iter().map(|inner| one(draft, outer, position, inner)).collect()
}

pub(super) fn one(
    draft: &mut Draft,
    outer: VersionId,
    position: usize,
    inner: VersionId,
) -> Result<VersionId, Diagnostic> {
    let around = draft.body(outer);
    let body = [&around[..position], draft.body(inner), &around[position + 1..]].concat();
    draft.add_version(body, History::Substituted { outer, position, inner }, outer)
}
