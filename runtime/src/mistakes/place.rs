//! The place of a syntax error: the innermost construct that is begun and cannot end there.
//!
//! The state on top of the stack will not do. After `if a then b` it says only that a name has been read, as it would
//! anywhere; after `if a then 1` it is another; and LR(1) has many of each. So all that can end is first reduced,
//! whatever the lookahead, which leaves `if expr then expr · else expr`. The place is the kernel of that LR(0) state,
//! and is the same under every method.

use crate::tables::{Action, ProductionId, StateId, Symbol, Tables, TerminalId};

/// The most reductions in a row. A conflict that is settled badly can make them endless.
const MAX_REDUCTIONS: usize = 1 << 12;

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
        let mut states = states.to_vec();
        for _ in 0..MAX_REDUCTIONS {
            let top = *states.last()?;
            let reductions = (0..tables.terminals.len()).filter_map(|column| {
                let Action::Reduce(production) = tables.action(top, TerminalId::new(column)) else { return None };
                Some(production)
            });
            match reductions.min() {
                Some(production) => reduce(tables, &mut states, production)?,
                None => return Some(Self { kernel: kernel(tables, &states), is_start: states.len() == 1 }),
            }
        }
        None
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

/// Takes a terminal onto the top of a stack. `None` if it cannot come, and then `states` mean nothing.
pub(super) fn take(tables: &Tables, states: &mut Vec<StateId>, terminal: TerminalId) -> Option<()> {
    for _ in 0..MAX_REDUCTIONS {
        match tables.action(*states.last()?, terminal) {
            Action::Reduce(production) => reduce(tables, states, production)?,
            Action::Shift(next) => {
                states.push(next);
                return Some(());
            }
            Action::Accept => return Some(()),
            Action::Error => break,
        }
    }
    None
}

/// As [`take`], but it leaves the stack as it is.
pub(super) fn after(tables: &Tables, states: &[StateId], terminal: TerminalId) -> Option<Vec<StateId>> {
    let mut states = states.to_vec();
    take(tables, &mut states, terminal).map(|()| states)
}

fn reduce(tables: &Tables, states: &mut Vec<StateId>, production: ProductionId) -> Option<()> {
    let production = &tables.productions[production.index()];
    states.truncate(states.len().checked_sub(production.body.len())?);
    states.push(tables.goto(*states.last()?, production.head));
    Some(())
}
