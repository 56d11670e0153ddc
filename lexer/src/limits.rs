//! How large patterns and their automata may grow. Each limit holds for one lexer mode.

use rightmost_diagnostics::{Diagnostic, Location};

use crate::codes;

/// How deep groups, repetitions and named patterns may nest.
pub(crate) const NESTING: usize = 100;

/// The most states in an NFA.
pub(crate) const NFA_STATES: usize = 100_000;

/// The most states in a DFA, before minimisation.
pub(crate) const DFA_STATES: usize = 30_000;

/// The most steps in making a DFA. A step visits one NFA state or fills one table cell.
pub(crate) const STEPS: usize = 10_000_000;

/// A limit that was passed.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Limit {
    Nesting,
    NfaStates,
    DfaStates,
    Steps,
}

impl Limit {
    /// The error, blamed on the pattern at `location`.
    pub(crate) fn passed_at(self, location: Location) -> Diagnostic {
        let message = match self {
            Limit::Nesting => format!("this pattern nests more than {NESTING} deep"),
            Limit::NfaStates => format!("this pattern takes the NFA past the limit of {NFA_STATES} states"),
            Limit::DfaStates => format!("this pattern takes the DFA past the limit of {DFA_STATES} states"),
            Limit::Steps => format!("this pattern takes the subset construction past the limit of {STEPS} steps"),
        };
        let help = match self {
            Limit::Nesting => "drop the groups that change nothing",
            Limit::NfaStates => "`x{n}` is n copies of `x`: write `x+`, and check the length after lexing",
            Limit::DfaStates | Limit::Steps => {
                "a DFA needs a state for each thing it must remember, such as the last n characters: \
                 match more loosely, and check the text after lexing"
            }
        };
        Diagnostic::new(codes::LEXER_TOO_LARGE, location, message).with_help(help)
    }
}

/// The steps that are left.
pub(crate) struct Budget(usize);

impl Budget {
    pub(crate) fn new() -> Self {
        Budget(STEPS)
    }

    pub(crate) fn spend(&mut self, steps: usize) -> Result<(), Limit> {
        self.0 = self.0.checked_sub(steps).ok_or(Limit::Steps)?;
        Ok(())
    }
}
