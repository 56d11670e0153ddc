//! Proving two LL(1) grammars equal, after Korenjak and Hopcroft, and Olshansky and Pnueli.
//!
//! A *goal* `α ≡ β` says that `α` has just those words of `β` that start as its own do, and has ε if `β` has. Two moves
//! replace a goal by others, and a goal that has been met before is taken as proved:
//!
//! - **Branch.** Read each letter on both sides.
//! - **Split** `A γ ≡ β`, to keep the forms short. A word of `A` turns `β = β′ ρ` into `δ ρ`, so `γ ≡ δ ρ`. With `D` a
//!   new symbol for the words of `δ` that start as those of `γ` do, `γ` is `D ρ`. Cancelling `ρ` leaves `A D ≡ β′`.
//!
//! A shortest word against a goal would give a shorter one against another, at the next branch. So if no goal fails,
//! all hold.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::{FxHashMap, FxHashSet};

use super::greibach::{Form, Greibach, Rule, RuleId};
use crate::workbench::compare::alphabet::LetterId;
use crate::workbench::compare::budget::Budget;

type Goal = (Form, Form);

struct Prover<'b> {
    forms: Greibach,
    /// The rules from this one on are those that splits have made.
    first_made: usize,
    made: FxHashMap<(Form, BTreeSet<LetterId>), RuleId>,
    budget: &'b mut Budget,
}

/// `None` if they differ, or one is not LL(1), or the budget is spent.
pub(super) fn prove(forms: Greibach, budget: &mut Budget) -> Option<()> {
    let [left, right] = forms.starts.clone();
    let mut prover = Prover { first_made: forms.rules.len(), forms, made: FxHashMap::default(), budget };
    let (mut open, mut met) = (vec![prover.equation(left, right)?], FxHashSet::default());
    while let Some(goal) = open.pop() {
        if met.contains(&goal) {
            continue;
        }
        let is_short = match goal.0[..] {
            [] | [_] => true,
            [_, last] => last.index() >= prover.first_made,
            _ => false,
        };
        open.extend(if is_short { prover.branch(&goal)? } else { prover.split(&goal)?.into() });
        met.insert(goal);
    }
    Some(())
}

impl Prover<'_> {
    /// The goal that two forms have the same words.
    fn equation(&self, left: Form, right: Form) -> Option<Goal> {
        (self.first(&left) == self.first(&right)).then_some((left, right))
    }

    fn branch(&mut self, (left, right): &Goal) -> Option<Vec<Goal>> {
        let (ours, mut theirs) = (self.steps(left)?, self.steps(right)?);
        let goals = ours.into_iter().map(|(letter, (left, _))| self.equation(left, theirs.remove(&letter)?.0));
        goals.collect::<Option<_>>().filter(|_| self.is_nullable(left) == self.is_nullable(right))
    }

    fn split(&mut self, (left, right): &Goal) -> Option<[Goal; 2]> {
        let (mut ours, mut theirs, mut kept) = (vec![left[0]], right.clone(), right.len());
        loop {
            let (letter, (next, _)) = self.steps(&ours)?.into_iter().min_by_key(|(_, it)| self.forms.norm(&it.0))?;
            let (after, untouched) = self.steps(&theirs)?.remove(&letter)?;
            (ours, theirs, kept) = (next, after, kept.min(untouched));
            if self.is_nullable(&ours) {
                break;
            }
        }
        // No first letter may come from the part that is cancelled.
        while kept > 0 && [right, &theirs].iter().any(|form| self.is_nullable(&form[..form.len() - kept])) {
            kept -= 1;
        }
        let made = self.restricted(&theirs[..theirs.len() - kept], self.first(&left[1..]))?;
        Some([(left[1..].to_vec(), theirs), (vec![left[0], made], right[..right.len() - kept].to_vec())])
    }

    /// A symbol for ε, if the form has it, and for its words that start with one of `letters`. Each must start some.
    fn restricted(&mut self, form: &[RuleId], letters: BTreeSet<LetterId>) -> Option<RuleId> {
        let key = (form.to_vec(), letters);
        if let Some(&known) = self.made.get(&key) {
            return Some(known);
        }
        let mut all = self.steps(form)?;
        let steps: BTreeMap<_, _> =
            key.1.iter().map(|it| Some((*it, vec![all.remove(it)?.0]))).collect::<Option<_>>()?;
        let norms = steps.values().map(|forms| self.forms.norm(&forms[0]).saturating_add(1));
        let norm = if self.is_nullable(form) { 0 } else { norms.min()? };
        self.forms.rules.push(Rule { norm, steps });
        Some(*self.made.entry(key).or_insert(RuleId::new(self.forms.rules.len() - 1)))
    }

    /// The one way to read each letter.
    fn steps(&mut self, form: &[RuleId]) -> Option<BTreeMap<LetterId, (Form, usize)>> {
        let mut steps = BTreeMap::new();
        self.budget.spend(1).ok()?;
        for (letter, after, untouched) in self.forms.steps(form) {
            self.budget.spend(8 + after.len()).ok()?;
            if steps.insert(letter, (after, untouched)).is_some() {
                return None;
            }
        }
        Some(steps)
    }

    fn first(&self, form: &[RuleId]) -> BTreeSet<LetterId> {
        self.forms.leading(form).iter().flat_map(|id| self.forms.rules[id.index()].steps.keys().copied()).collect()
    }

    fn is_nullable(&self, form: &[RuleId]) -> bool {
        self.forms.norm(form) == 0
    }
}
