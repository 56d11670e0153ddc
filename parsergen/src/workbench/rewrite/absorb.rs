//! Absorbing the right context, which turns a first/follow conflict into one that factoring can cure.
//!
//! With `S → A a` and `A → a A | ε`, the parser cannot tell where `A` ends. Name `A a` as a whole: `A' → a A a | a`. That
//! has `A a` in it again, so `S → A'` and `A' → a A' | a`, and the last `a` is now inside the recursion.

use rightmost_diagnostics::Diagnostic;
use rustc_hash::FxHashMap;

use super::draft::{Draft, History, VersionId};
use super::substitute;
use crate::chain::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::chain::sets::{Relation, Sets, reachable};

/// A nonterminal and the symbol after it.
type Pair = (NonterminalId, Symbol);

/// The pairs that have been given a nonterminal.
#[derive(Default)]
pub(super) struct Absorber {
    helpers: FxHashMap<Pair, NonterminalId>,
}

impl Absorber {
    /// Absorbs the symbols through which `terminal` can follow `inner`. `grammar` is the draft's snapshot.
    pub(super) fn absorb(
        &mut self,
        draft: &mut Draft,
        grammar: &Grammar,
        sets: &Sets,
        inner: NonterminalId,
        terminal: TerminalId,
    ) -> Result<(), Diagnostic> {
        for pair @ (left, right) in sources_of_follow(grammar, sets, inner, terminal) {
            let known = self.helpers.get(&pair).copied().filter(|&helper| !draft.alternatives(helper).is_empty());
            let helper = known.map_or_else(|| name_pair(draft, pair), Ok)?;
            self.helpers.insert(pair, helper);
            let mut changed = vec![helper];
            for head in draft.nonterminals() {
                let folded = draft.alternatives(head).to_vec().into_iter().map(|id| fold(draft, id, pair, helper));
                let folded = folded.collect::<Result<Vec<_>, _>>()?;
                if folded != draft.alternatives(head) {
                    draft.set_alternatives(head, folded)?;
                    changed.extend((head != helper).then_some(head));
                }
            }
            draft.record(
                format!("write {} for {}", draft.name(helper), draft.show(&[Symbol::Nonterminal(left), right])),
                &changed,
            );
        }
        Ok(())
    }
}

/// The pairs whose left side can end in `inner`, and after whose left side `terminal` can come.
fn sources_of_follow(grammar: &Grammar, sets: &Sets, inner: NonterminalId, terminal: TerminalId) -> Vec<Pair> {
    let mut endings = Vec::new();
    let mut pairs = Vec::new();
    for production in grammar.production_ids().map(|id| grammar.production(id)) {
        for (position, symbol) in production.body.iter().enumerate() {
            let (&Symbol::Nonterminal(left), rest) = (symbol, &production.body[position + 1..]) else { continue };
            endings.extend(sets.all_nullable(rest).then_some((left.index(), production.head.index())));
            pairs.extend(rest.first().filter(|_| sets.first_of(rest).contains(terminal)).map(|&right| (left, right)));
        }
    }
    let endings = Relation::new(grammar.nonterminal_ids().len(), &endings);
    let encloses = reachable(grammar.nonterminal_ids().len(), [inner.index()], |node| endings.successors(node));
    pairs.retain(|(left, _)| encloses[left.index()]);
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}

/// A new nonterminal for `A s`, with an alternative `α s` for each `A → α`.
fn name_pair(draft: &mut Draft, (left, right): Pair) -> Result<NonterminalId, Diagnostic> {
    let helper = draft.add_helper(left)?;
    let whole =
        draft.add_version(vec![Symbol::Nonterminal(left), right], History::Pair, draft.alternatives(left)[0])?;
    let alternatives = substitute::at(draft, whole, 0, left)?;
    draft.set_alternatives(helper, alternatives)?;
    Ok(helper)
}

/// The version with `helper` for each place where the pair stands.
fn fold(
    draft: &mut Draft,
    mut of: VersionId,
    (left, right): Pair,
    helper: NonterminalId,
) -> Result<VersionId, Diagnostic> {
    while let Some(position) = draft.body(of).windows(2).position(|pair| pair == [Symbol::Nonterminal(left), right]) {
        let body =
            [&draft.body(of)[..position], &[Symbol::Nonterminal(helper)], &draft.body(of)[position + 2..]].concat();
        of = draft.add_version(body, History::Folded { of, position }, of)?;
    }
    Ok(of)
}
