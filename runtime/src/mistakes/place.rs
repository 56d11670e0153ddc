//! The place of a syntax error: the innermost construct that is begun and cannot end there.
//!
//! The state on top of the stack will not do. After `if a then b` it says only that a name has been read, as it would
//! anywhere; after `if a then 1` it is another; and LR(1) has many of each. So all that can end is first reduced,
//! whatever the lookahead, which leaves `if expr then expr · else expr`. The place is the kernel of that LR(0) state,
//! and is the same under every method.

use crate::lr::WhatIf;
use crate::tables::{Action, StateId, Symbol, Tables, TerminalId};

/// Some items, each a production and how much of its body is before the dot.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Place {
    kernel: Vec<(usize, usize)>,
    /// No item tells the start of a text from the end of a sentence.
    is_start: bool,
}

impl Place {
    /// `None` if `states`, which may be just the top of a stack, are too few to tell.
    pub(super) fn of(tables: &Tables, states: &[StateId]) -> Option<Self> {
        let mut stack = WhatIf::new(states);
        loop {
            let top = stack.top()?;
            let reductions = (0..tables.terminals.len()).filter_map(|column| {
                let Action::Reduce(production) = tables.action(top, TerminalId::new(column)) else { return None };
                Some(production)
            });
            let Some(production) = reductions.min() else { break };
            stack = stack.reduce(tables, production)?;
        }
        let states = stack.states();
        Some(Self { kernel: kernel(tables, &states), is_start: states.len() == 1 })
    }
}

/// The tables have no items, but an item is in the kernel if its head was wanted where its body would have started.
fn kernel(tables: &Tables, states: &[StateId]) -> Vec<(usize, usize)> {
    let leads = |(pair, symbol): (&[StateId], &Symbol)| match *symbol {
        Symbol::Terminal(terminal) => tables.action(pair[0], terminal) == Action::Shift(pair[1]),
        Symbol::Nonterminal(nonterminal) => tables.goto(pair[0], nonterminal) == pair[1],
    };
    let mut items = Vec::new();
    for (index, production) in tables.productions.iter().enumerate() {
        for dot in 1..=production.body.len().min(states.len() - 1) {
            let path = &states[states.len() - 1 - dot..];
            let is_wanted = tables.goto(path[0], production.head).index() != 0;
            items.extend((is_wanted && path.windows(2).zip(&*production.body).all(leads)).then_some((index, dot)));
        }
    }
    items
}
