//! The limits on an automaton. Even LR(0) states can be exponentially many in the size of the grammar.

use rightmost_diagnostics::{Diagnostic, Span};

use super::method::Method;
use crate::chain::grammar::Grammar;
use crate::codes;

/// The most states that an automaton may have.
pub(crate) const MAX_STATES: usize = 100_000;
/// The most cells, states times symbols, that its table may have.
pub(crate) const MAX_CELLS: usize = 100_000_000;
/// The most steps that building it may take. A step handles one item, or 256 terminals of a lookahead set.
pub(crate) const MAX_STEPS: usize = 30_000_000;
/// The most steps spent on an LR(1) automaton that nobody asked for, to say whether that method would do better.
pub(crate) const MAX_COMPARISON_STEPS: usize = 5_000_000;

const STATES_BETWEEN_REPORTS: usize = 256;

/// Counts the work of one build, and reports its progress.
pub(super) struct Budget<'a> {
    grammar: &'a Grammar,
    method: Method,
    max_steps: usize,
    steps: usize,
    progress: &'a mut dyn FnMut(usize),
}

impl<'a> Budget<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        method: Method,
        max_steps: usize,
        progress: &'a mut dyn FnMut(usize),
    ) -> Self {
        Self { grammar, method, max_steps, steps: 0, progress }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Diagnostic> {
        self.steps = self.steps.saturating_add(steps);
        if self.steps > self.max_steps {
            return Err(self.refusal(format!("takes more than {} steps to build", self.max_steps)));
        }
        Ok(())
    }

    /// Pays for making or joining `count` sets of terminals.
    pub(super) fn spend_on_sets(&mut self, count: usize) -> Result<(), Diagnostic> {
        self.spend(count.saturating_mul(self.grammar.terminal_ids().len().div_ceil(256)))
    }

    /// Notes that the automaton has grown to `states`.
    pub(super) fn grow_to(&mut self, states: usize) -> Result<(), Diagnostic> {
        if states.is_multiple_of(STATES_BETWEEN_REPORTS) {
            (self.progress)(states);
        }
        let symbols = self.grammar.terminal_ids().len() + self.grammar.nonterminal_ids().len();
        if states > MAX_STATES {
            Err(self.refusal(format!("has more than {MAX_STATES} states")))
        } else if states * symbols > MAX_CELLS {
            Err(self.refusal(format!("needs a table of more than {MAX_CELLS} cells")))
        } else {
            Ok(())
        }
    }

    fn refusal(&self, excess: String) -> Diagnostic {
        let start = self.grammar.starts().first();
        let location = start.map_or(Span::default().into(), |&start| self.grammar.nonterminal(start).location);
        let message = format!("the {} automaton of this grammar {excess}, which is the limit", self.method);
        let diagnostic = Diagnostic::new(codes::AUTOMATON_TOO_LARGE, location, message);
        match self.method {
            Method::Lr1 => {
                diagnostic.with_help("try `--method lalr`, which merges the states that differ only in lookaheads")
            }
            _ => diagnostic,
        }
    }
}
