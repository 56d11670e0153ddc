//! The subset construction: each DFA state is a set of states that the NFA could be in.
//!
//! For `(a|b)*abb` the start is A = ε-closure({0}) = {0,1,2,4,7}. On `a` that moves to {3,8}, whose closure is B.
//!
//! The book takes the closure and then looks it up. Here the moved set is looked up, so each closure is taken once.
//! That finds the same states: in Thompson's NFA no ε-edge enters a state that a labelled edge does, so different
//! moved sets have different closures.

use rightmost_diagnostics::Diagnostic;
use rustc_hash::FxHashMap;

use super::model::{Dfa, DfaStateId, Origin, State};
use crate::alphabet::Alphabet;
use crate::limits::{self, Budget, Limit};
use crate::nfa::{Closure, Nfa, NfaStateId};

impl Dfa {
    /// The DFA that accepts what `nfa` does, by the subset construction.
    pub fn new(nfa: &Nfa) -> Result<Dfa, Diagnostic> {
        let mut budget = Budget::new();
        let alphabet = Alphabet::new(&nfa.labels, &mut budget)
            .map_err(|limit| limit.passed_at(nfa.busiest_pattern(nfa.states())))?;
        let dfa = Dfa { classes: alphabet.classes.clone(), transitions: Vec::new(), states: Vec::new() };
        let mut builder = Builder { nfa, dfa, closure: Closure::new(nfa), ids: FxHashMap::default(), budget };
        match builder.explore(&alphabet) {
            Ok(()) => Ok(builder.dfa),
            Err(limit) => {
                let members = builder.dfa.states().flat_map(|state| builder.dfa.subset(state));
                Err(limit.passed_at(nfa.busiest_pattern(members.copied())))
            }
        }
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    dfa: Dfa,
    closure: Closure<'a>,
    ids: FxHashMap<Vec<NfaStateId>, DfaStateId>,
    budget: Budget,
}

impl Builder<'_> {
    /// Fills the row of each state in turn, which finds the further states.
    fn explore(&mut self, alphabet: &Alphabet) -> Result<(), Limit> {
        self.state_for(&[NfaStateId::START])?;
        let mut moved_by_class = vec![Vec::new(); alphabet.classes.len()];
        let mut finished = 0;
        while finished < self.dfa.state_count() {
            self.move_all(DfaStateId::new(finished), alphabet, &mut moved_by_class)?;
            self.add_row(&mut moved_by_class)?;
            finished += 1;
        }
        Ok(())
    }

    fn add_row(&mut self, moved_by_class: &mut [Vec<NfaStateId>]) -> Result<(), Limit> {
        self.budget.spend(moved_by_class.len())?;
        let row = self.dfa.transitions.len();
        self.dfa.transitions.resize(row + moved_by_class.len(), None);
        // Neighbouring classes mostly move alike, as the letters do within a name.
        let (mut previous, mut target) = (Vec::new(), None);
        for (class, moved) in moved_by_class.iter_mut().enumerate().filter(|(_, moved)| !moved.is_empty()) {
            if !moved.iter().eq(&previous) {
                previous.clone_from(moved);
                moved.sort_unstable();
                moved.dedup();
                target = Some(self.state_for(moved)?);
            }
            self.dfa.transitions[row + class] = target;
            moved.clear();
        }
        Ok(())
    }

    /// The textbook's `move`, for all classes in one pass over the subset.
    fn move_all(
        &mut self,
        state: DfaStateId,
        alphabet: &Alphabet,
        moved_by_class: &mut [Vec<NfaStateId>],
    ) -> Result<(), Limit> {
        for member in self.dfa.subset(state) {
            for &(label, target) in &self.nfa.states[member.index()].edges {
                let classes = alphabet.classes_of(label);
                self.budget.spend(classes.len())?;
                for class in classes {
                    moved_by_class[class.index()].push(target);
                }
            }
        }
        Ok(())
    }

    /// The state that is the closure of `moved`, made if it is new.
    fn state_for(&mut self, moved: &[NfaStateId]) -> Result<DfaStateId, Limit> {
        if let Some(&known) = self.ids.get(moved) {
            return Ok(known);
        }
        if self.dfa.state_count() == limits::DFA_STATES {
            return Err(Limit::DfaStates);
        }
        let subset = self.closure.of(moved);
        self.budget.spend(subset.len())?;
        let state = DfaStateId::new(self.dfa.state_count());
        self.dfa.states.push(State { accepts: self.nfa.winner(&subset), origin: Origin::Subset(subset) });
        self.ids.insert(moved.to_vec(), state);
        Ok(state)
    }
}
