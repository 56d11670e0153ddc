//! Thompson's construction: from patterns to an NFA.
//!
//! Each operator is built from a given start state and gives back its end state. No edge of a part enters its start
//! or leaves its end, so `rs` can use the end of `r` as the start of `s`. For `a*b`:
//!
//! ```text
//!        ┌───ε───┐
//!        ▼       │
//! 0 ─ε─► 1 ─a──► 2 ─ε─► 3 ─b─► 4
//! └──────────ε──────────▲
//! ```
//!
//! States are numbered as in the Dragon Book. Beyond the book, a class is one edge, `r+` and `r?` are `r*` with one
//! edge left out, and `r{m,n}` is copies of `r`.

use std::sync::Arc;

use rightmost_diagnostics::Diagnostic;
use rustc_hash::FxHashMap;

use super::model::{LabelId, Nfa, NfaStateId, State};
use super::utf8;
use crate::char_set::CharSet;
use crate::limits::{self, Limit};
use crate::pattern::{Expr, ExprKind, Pattern};
use crate::rule::RuleId;

/// What an automaton reads at each step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Input {
    Characters,
    Bytes,
}

impl Nfa {
    /// The NFA over characters that accepts what any of `patterns` matches, by Thompson's construction.
    pub fn new(patterns: &[Pattern]) -> Result<Nfa, Diagnostic> {
        Nfa::over(Input::Characters, patterns)
    }

    pub(crate) fn over(input: Input, patterns: &[Pattern]) -> Result<Nfa, Diagnostic> {
        let mut builder = Builder { nfa: Nfa::default(), input, label_ids: FxHashMap::default() };
        builder.nfa.states.push(State::default());
        for pattern in patterns {
            builder.rule(pattern, patterns.len() == 1).map_err(|limit| {
                let nfa = &builder.nfa;
                limit.passed_at(nfa.busiest_pattern(nfa.states()))
            })?;
        }
        Ok(builder.nfa)
    }
}

struct Builder {
    nfa: Nfa,
    input: Input,
    label_ids: FxHashMap<CharSet, LabelId>,
}

type Built = Result<NfaStateId, Limit>;

impl Builder {
    fn rule(&mut self, pattern: &Pattern, is_alone: bool) -> Result<(), Limit> {
        let start = if is_alone { NfaStateId::START } else { self.state_after(NfaStateId::START)? };
        let rule = RuleId::new(self.nfa.rules.len());
        self.nfa.rules.push((start, pattern.location()));
        let end = self.build(pattern.expr(), start)?;
        self.nfa.states[end.index()].accepts = Some(rule);
        Ok(())
    }

    fn build(&mut self, expr: &Expr, start: NfaStateId) -> Built {
        match &expr.kind {
            ExprKind::Class(set) => self.class(set, start),
            ExprKind::Sequence(parts) if parts.is_empty() => self.state_after(start),
            ExprKind::Sequence(parts) => parts.iter().try_fold(start, |end, part| self.build(part, end)),
            ExprKind::Choice(parts) => self.choice(parts, start),
            ExprKind::Repeat { body, min, max: None } => self.at_least(body, *min, start),
            ExprKind::Repeat { body, min, max: Some(max) } => self.between(body, *min, *max, start),
        }
    }

    /// `a`, `[a-z]`
    fn class(&mut self, set: &CharSet, start: NfaStateId) -> Built {
        if self.input == Input::Characters || set.is_ascii() {
            let end = self.state()?;
            self.edge(start, set, end);
            return Ok(end);
        }
        let nodes = utf8::spell(set);
        let mut states = (1..nodes.len()).map(|_| self.state()).collect::<Result<Vec<_>, _>>()?;
        states.push(start);
        for (edges, &source) in nodes.iter().zip(&states) {
            for (bytes, target) in edges {
                self.edge(source, bytes, states[target.index()]);
            }
        }
        Ok(states[utf8::END.index()])
    }

    /// `r|s|t`, as `(r|s)|t`
    fn choice(&mut self, parts: &[Arc<Expr>], start: NfaStateId) -> Built {
        let mut forks = vec![start];
        for _ in 1..parts.len() {
            forks.push(self.state_after(forks[forks.len() - 1])?);
        }
        let mut end = self.build(&parts[0], forks[parts.len() - 1])?;
        for (part, &fork) in parts[1..].iter().zip(forks.iter().rev().skip(1)) {
            let part_start = self.state_after(fork)?;
            let part_end = self.build(part, part_start)?;
            end = self.state_after(end)?;
            self.empty_edge(part_end, end);
        }
        Ok(end)
    }

    /// `r*`, `r+`, `r{min,}`
    fn at_least(&mut self, body: &Expr, min: u32, start: NfaStateId) -> Built {
        let copies_end = (1..min).try_fold(start, |end, _| self.build(body, end))?;
        let body_start = self.state_after(copies_end)?;
        let body_end = self.build(body, body_start)?;
        self.empty_edge(body_end, body_start);
        let end = self.state_after(body_end)?;
        if min == 0 {
            self.empty_edge(start, end);
        }
        Ok(end)
    }

    /// `r?`, `r{min,max}`
    fn between(&mut self, body: &Expr, min: u32, max: u32, start: NfaStateId) -> Built {
        let mut last = (0..min).try_fold(start, |end, _| self.build(body, end))?;
        if min == max && min > 0 {
            return Ok(last);
        }
        let mut exits = Vec::new();
        for _ in min..max {
            exits.push(last);
            let body_start = self.state_after(last)?;
            last = self.build(body, body_start)?;
        }
        let end = self.state_after(last)?;
        for exit in exits {
            self.empty_edge(exit, end);
        }
        Ok(end)
    }

    fn state(&mut self) -> Built {
        if self.nfa.states.len() == limits::NFA_STATES {
            return Err(Limit::NfaStates);
        }
        self.nfa.states.push(State::default());
        Ok(NfaStateId::new(self.nfa.states.len() - 1))
    }

    /// A new state, with an ε-edge to it from `source`.
    fn state_after(&mut self, source: NfaStateId) -> Built {
        let state = self.state()?;
        self.empty_edge(source, state);
        Ok(state)
    }

    fn empty_edge(&mut self, source: NfaStateId, target: NfaStateId) {
        self.nfa.states[source.index()].empty_edges.push(target);
    }

    fn edge(&mut self, source: NfaStateId, set: &CharSet, target: NfaStateId) {
        let label = self.label_ids.get(set).copied().unwrap_or_else(|| {
            let label = LabelId::new(self.nfa.labels.len());
            self.nfa.labels.push(set.clone());
            self.label_ids.insert(set.clone(), label);
            label
        });
        self.nfa.states[source.index()].edges.push((label, target));
    }
}
