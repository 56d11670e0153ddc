//! The four ways to decide when to reduce.

use std::fmt;

/// An LR method. Each accepts every grammar that those before it accept.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Reduce whatever comes next.
    Lr0,
    /// Reduce on the FOLLOW set of the production's head.
    Slr,
    /// Reduce on what can follow in this state of the LR(0) automaton.
    #[default]
    Lalr,
    /// Canonical LR(1): states that differ in lookaheads are kept apart.
    Lr1,
}

impl Method {
    /// Every method, weakest first.
    pub const ALL: &[Method] = &[Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1];

    /// Its name on the command line and in JSON: `lalr`.
    pub fn key(self) -> &'static str {
        match self {
            Method::Lr0 => "lr0",
            Method::Slr => "slr",
            Method::Lalr => "lalr",
            Method::Lr1 => "lr1",
        }
    }
}

/// Its name in prose: `LALR(1)`.
impl fmt::Display for Method {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Method::Lr0 => "LR(0)",
            Method::Slr => "SLR(1)",
            Method::Lalr => "LALR(1)",
            Method::Lr1 => "LR(1)",
        })
    }
}
