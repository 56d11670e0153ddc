//! The common forms of a language, to which repair keeps.
//!
//! C lets a parameter list be bare names, but whoever wrote `int f(node n)` did not mean that, and should be told that
//! a type was expected. So a language may call some productions rare. A walk over the LR automaton by the others finds
//! the actions that they need. Where that walk goes, the rest of the actions are closed; once the text has led into a
//! rare form, all are open.

use rustc_hash::FxHashSet;

use crate::context::ProductionSet;
use crate::tables::{Action, Production, ProductionId, StateId, Symbol, Tables, TerminalId};

/// It is empty for a language with no rare production.
#[derive(Debug, Default)]
pub(super) struct Forms {
    /// The rare productions, and those that only they lead to.
    uncommon: ProductionSet,
    /// By terminal: whether only those have it. Where such a token stands, it was meant.
    is_rare: Vec<bool>,
    /// By cell of the ACTION table.
    is_closed: Vec<bool>,
}

impl Forms {
    pub(super) fn new(tables: &Tables, rare: &ProductionSet) -> Self {
        if rare.is_empty() {
            return Self::default();
        }
        let walk = CommonWalk::new(tables, rare);
        let all = (0..tables.productions.len()).map(ProductionId::new);
        let mut is_rare = vec![true; walk.width];
        is_rare[TerminalId::END.index()] = false;
        for row in walk.is_shifted.chunks(walk.width) {
            is_rare.iter_mut().zip(row).for_each(|(is_rare, is_shifted)| *is_rare &= !is_shifted);
        }
        let mut is_closed = vec![false; walk.is_shifted.len()];
        for start in (0..walk.is_reached.len()).filter(|&state| walk.is_reached[state]).map(|state| state * walk.width)
        {
            for (cell, _) in (start..).zip(&is_rare).filter(|(_, is_rare)| !**is_rare) {
                is_closed[cell] = match Action::decode(tables.parser.actions[cell]) {
                    Action::Shift(_) => !walk.is_shifted[cell],
                    Action::Reduce(production) => !walk.productions.contains(production),
                    Action::Accept | Action::Error => false,
                };
            }
        }
        Self { uncommon: all.filter(|&id| !walk.productions.contains(id)).collect(), is_rare, is_closed }
    }

    pub(super) fn is_common(&self, production: ProductionId) -> bool {
        !self.uncommon.contains(production)
    }

    pub(super) fn common<'t>(&self, tables: &'t Tables) -> impl DoubleEndedIterator<Item = &'t Production> {
        tables
            .productions
            .iter()
            .enumerate()
            .filter(|&(index, _)| self.is_common(ProductionId::new(index)))
            .map(|(_, common)| common)
    }

    /// Whether a repair may insert the terminal.
    pub(super) fn is_offered(&self, terminal: TerminalId) -> bool {
        self.is_rare.get(terminal.index()) != Some(&true)
    }

    /// Whether the action on a terminal leads into a rare form that the terminal is no sign of.
    pub(super) fn is_closed(&self, state: StateId, terminal: TerminalId) -> bool {
        self.is_closed.get(state.index() * self.is_rare.len() + terminal.index()) == Some(&true)
    }

    pub(super) fn has_rare(&self) -> bool {
        !self.is_rare.is_empty()
    }
}

/// What is met by following each production that is not rare from each state where such productions want it.
struct CommonWalk {
    width: usize,
    productions: ProductionSet,
    /// By state.
    is_reached: Vec<bool>,
    /// By cell of the ACTION table.
    is_shifted: Vec<bool>,
}

impl CommonWalk {
    fn new(tables: &Tables, rare: &ProductionSet) -> Self {
        let (width, cells) = (tables.terminals.len(), tables.parser.actions.len());
        let (is_reached, is_shifted) = (vec![false; cells / width], vec![false; cells]);
        let mut walk = Self { width, productions: ProductionSet::default(), is_reached, is_shifted };
        let mut by_head = vec![Vec::new(); tables.nonterminals.len()];
        for id in (0..tables.productions.len()).map(ProductionId::new).filter(|&id| !rare.contains(id)) {
            by_head[tables.productions[id.index()].head.index()].push(id);
        }
        let mut pending: Vec<_> = tables.parser.starts.iter().map(|start| (start.state, start.symbol)).collect();
        let mut wanted: FxHashSet<_> = pending.iter().copied().collect();
        while let Some((start, head)) = pending.pop() {
            walk.is_reached[start.index()] = true;
            for &id in &by_head[head.index()] {
                walk.productions.insert(id);
                let mut state = start;
                for &symbol in tables.productions[id.index()].body.iter() {
                    let Some(next) = tables.successor(state, symbol) else { break };
                    match symbol {
                        Symbol::Terminal(terminal) => walk.is_shifted[state.index() * width + terminal.index()] = true,
                        Symbol::Nonterminal(inner) if wanted.insert((state, inner)) => pending.push((state, inner)),
                        Symbol::Nonterminal(_) => {}
                    }
                    walk.is_reached[next.index()] = true;
                    state = next;
                }
            }
        }
        walk
    }
}
