//! The stages as JSON.

use rightmost_lexer::{CharSet, Dfa, DfaStateId, NfaStateId};
use serde_json::{Map, Value, json};

use super::stages::{ClassSets, MAX_ROUNDS, MatchStep, PatternStages, state_name};

impl PatternStages {
    /// The three counts of states, the automata, the rounds of minimisation and, given a text, the match.
    pub fn json(&self, text: Option<&str>) -> Value {
        let rounds = self.dfa.rounds().take(MAX_ROUNDS);
        let rounds = rounds.map(|round| round.groups.iter().map(|group| self.names(group)).collect::<Value>());
        let mut json = json!({
            "nfa_states": self.nfa.state_count(),
            "dfa_states": self.dfa.state_count(),
            "minimal_states": self.minimal.state_count(),
            "nfa": self.nfa.states().map(|state| self.nfa_state(state)).collect::<Value>(),
            "dfa": dfa_states(&self.dfa, |state| numbers(self.dfa.subset(state))),
            "rounds": rounds.collect::<Value>(),
            "minimal": dfa_states(&self.minimal, |state| self.names(self.minimal.merged(state))),
        });
        if let Some(text) = text {
            let longest = self.minimal.longest_match(text).map(|found| found.length);
            let steps: Value = self.match_steps(text).iter().map(|step| self.step(step)).collect();
            json["match"] = json!({ "matches": self.matches(text), "longest": longest, "steps": steps });
        }
        json
    }

    fn nfa_state(&self, state: NfaStateId) -> Value {
        let edges =
            self.nfa.edges(state).map(|(set, to)| json!({ "on": set.map(CharSet::to_string), "to": to.index() }));
        json!({ "state": state.index(), "accepts": self.nfa.accepts(state).is_some(), "edges": edges.collect::<Value>() })
    }

    fn step(&self, step: &MatchStep) -> Value {
        json!({
            "read": step.read.map(|(character, _)| character),
            "nfa": numbers(&step.nfa),
            "dfa": step.dfa.map(|state| state_name(&self.dfa, state)),
            "minimal": step.minimal.map(|state| state_name(&self.minimal, state)),
        })
    }

    fn names(&self, states: &[DfaStateId]) -> Value {
        states.iter().map(|&state| state_name(&self.dfa, state)).collect()
    }
}

fn dfa_states(dfa: &Dfa, members: impl Fn(DfaStateId) -> Value) -> Value {
    let sets = ClassSets::of(dfa);
    let describe = |state| {
        let next: Map<_, _> =
            dfa.edges(state).map(|(class, to)| (sets.get(class).to_string(), state_name(dfa, to).into())).collect();
        json!({ "state": state_name(dfa, state), "members": members(state), "accepts": dfa.accepts(state).is_some(), "next": next })
    };
    dfa.states().map(describe).collect()
}

fn numbers(states: &[NfaStateId]) -> Value {
    states.iter().map(|state| state.index()).collect()
}
