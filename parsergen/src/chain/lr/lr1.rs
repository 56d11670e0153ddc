//! Knuth's canonical LR(1) automaton.
//!
//! The closure of `[A → α · B β, a]` holds `[B → · γ, b]` for each `b` in FIRST(β a). The book writes an item for each
//! lookahead; here an item has a set of them, and all the items that one nonterminal adds to a state share their set.

use rightmost_diagnostics::{Diagnostic, id_type};
use rustc_hash::FxHashMap;

use super::budget::Budget;
use super::collection::{self, Closure};
use super::item::{ItemId, Items};
use super::state::State;
use crate::chain::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::chain::sets::{Relation, Sets, TerminalSet, usable_productions};

/// The LR(1) states, and for each goto on `A` the lookaheads of the items `A → · α` in the state that it leaves.
pub(super) fn states(
    grammar: &Grammar,
    items: &Items,
    budget: &mut Budget<'_>,
) -> Result<(Vec<State>, Vec<TerminalSet>), Diagnostic> {
    let mut closure = Lr1Closure {
        grammar,
        items,
        sets: Sets::of_productions(grammar, &usable_productions(grammar)),
        ids: FxHashMap::default(),
        lookaheads: Vec::new(),
        positions: vec![0; grammar.nonterminal_ids().len()],
        follows: Vec::new(),
    };
    let states = collection::build(grammar, items, &mut closure, budget)?;
    Ok((states, closure.follows.iter().map(|id| closure.lookaheads[id.index()].clone()).collect()))
}

id_type!(
    /// A set of lookaheads. Equal sets have equal ids, so kernels are quick to compare.
    struct LookaheadsId(u32)
);

struct Lr1Closure<'a> {
    grammar: &'a Grammar,
    items: &'a Items,
    sets: Sets,
    ids: FxHashMap<TerminalSet, LookaheadsId>,
    lookaheads: Vec<TerminalSet>,
    /// Where each nonterminal stands among those that the current state expands.
    positions: Vec<usize>,
    follows: Vec<LookaheadsId>,
}

impl Lr1Closure<'_> {
    fn intern(&mut self, set: TerminalSet) -> LookaheadsId {
        *self.ids.entry(set).or_insert_with_key(|set| {
            self.lookaheads.push(set.clone());
            LookaheadsId::new(self.lookaheads.len() - 1)
        })
    }

    /// For `A → α · B β`, adds FIRST(β) to the set of `B`. If `β` is nullable, `B` is owed the item's own lookaheads too,
    /// and its position is returned.
    fn add_first_of_rest(&self, item: ItemId, sets: &mut [TerminalSet], unions: &mut usize) -> Option<usize> {
        let Some(Symbol::Nonterminal(next)) = self.items.next_symbol(item) else { return None };
        let position = self.positions[next.index()];
        for symbol in self.items.rest(item.advanced()) {
            *unions += 1;
            match symbol {
                Symbol::Terminal(terminal) => sets[position].insert(terminal),
                Symbol::Nonterminal(nonterminal) => sets[position].union_with(self.sets.first(nonterminal)),
            }
            if !self.sets.all_nullable(&[symbol]) {
                return None;
            }
        }
        *unions += 1;
        Some(position)
    }
}

impl Closure for Lr1Closure<'_> {
    type Lookahead = LookaheadsId;

    fn at_start(&mut self) -> LookaheadsId {
        let mut end = TerminalSet::new(self.grammar);
        end.insert(TerminalId::END);
        self.intern(end)
    }

    fn close(
        &mut self,
        items: &mut Vec<(ItemId, LookaheadsId)>,
        expanded: &[NonterminalId],
        budget: &mut Budget<'_>,
    ) -> Result<(), Diagnostic> {
        for (position, nonterminal) in expanded.iter().enumerate() {
            self.positions[nonterminal.index()] = position;
        }
        let mut sets = vec![TerminalSet::new(self.grammar); expanded.len()];
        let mut unions = 0;
        for &(item, lookaheads) in items.iter() {
            if let Some(heir) = self.add_first_of_rest(item, &mut sets, &mut unions) {
                sets[heir].union_with(&self.lookaheads[lookaheads.index()]);
            }
        }
        let mut inherits = Vec::new();
        for (position, &nonterminal) in expanded.iter().enumerate() {
            for &item in self.items.initial(nonterminal) {
                inherits.extend(self.add_first_of_rest(item, &mut sets, &mut unions).map(|heir| (heir, position)));
            }
        }
        budget.spend_on_sets(unions + expanded.len())?;
        Relation::new(expanded.len(), &inherits).propagate(&mut sets);

        let mut follows: Vec<_> = expanded.iter().zip(sets).map(|(&head, set)| (head, self.intern(set))).collect();
        for &(head, lookaheads) in &follows {
            items.extend(self.items.initial(head).iter().map(|&item| (item, lookaheads)));
        }
        follows.sort_unstable();
        self.follows.extend(follows.iter().map(|&(_, lookaheads)| lookaheads));
        Ok(())
    }

    fn reduce_on(&self, lookaheads: LookaheadsId) -> TerminalSet {
        self.lookaheads[lookaheads.index()].clone()
    }
}
