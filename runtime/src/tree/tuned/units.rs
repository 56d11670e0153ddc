//! Skipping unit reductions that only hand a value up, such as `stmt → block`.
//!
//! Say `block` leads from state p to q, and `stmt` to r. Where q would reduce by `stmt → block`, the parser only swaps
//! q for r and looks again. So p's edge on `block` can lead to a new state that acts as r on those lookaheads, and as
//! q on the rest (Pager, "Eliminating unit productions from LR parsers", 1977).

use rustc_hash::FxHashMap;

use crate::context::ProductionSet;
use crate::tables::{Action, Build, NonterminalId, Symbol, Tables};

/// How many unit reductions in a row are skipped.
const MAX_CHAIN: usize = 8;

/// ACTION and GOTO, laid out as in [`ParserTables`](crate::tables::ParserTables), with the new states at the end.
pub(super) struct WithoutUnits<'t> {
    tables: &'t Tables,
    /// These are never skipped.
    watched: &'t ProductionSet,
    pub(super) actions: Vec<u32>,
    pub(super) gotos: Vec<u32>,
    /// For each state, a unit reduction that it makes: the cell, and the production's head.
    units: Vec<Option<(u32, NonterminalId)>>,
    merged: FxHashMap<(u32, u32), Option<u32>>,
}

impl<'t> WithoutUnits<'t> {
    pub(super) fn new(tables: &'t Tables, watched: &'t ProductionSet) -> Self {
        let (actions, gotos) = (tables.parser.actions.to_vec(), tables.parser.gotos.to_vec());
        let units = actions.chunks(tables.terminals.len()).map(|row| unit_in(tables, watched, row)).collect();
        let mut this = Self { tables, watched, actions, gotos, units, merged: FxHashMap::default() };
        let (columns, most_states) = (tables.nonterminals.len(), 2 * this.units.len());
        let mut edge = 0;
        while edge < this.gotos.len() && this.units.len() < most_states {
            for _ in 0..MAX_CHAIN {
                let target = this.gotos[edge];
                let Some((unit, head)) = this.units[target as usize].filter(|_| target != 0) else { break };
                let after = this.gotos[edge - edge % columns + head.index()];
                let Some(merged) = this.merge(target, unit, after) else { break };
                this.gotos[edge] = merged;
            }
            edge += 1;
        }
        this
    }

    /// A state that acts as `after` where `before` has the cell `unit`. `None` if their GOTO rows disagree.
    fn merge(&mut self, before: u32, unit: u32, after: u32) -> Option<u32> {
        if let Some(&known) = self.merged.get(&(before, after)) {
            return known;
        }
        let (terminals, nonterminals) = (self.tables.terminals.len(), self.tables.nonterminals.len());
        let gotos: Option<Vec<u32>> = pairs(&self.gotos, nonterminals, before, after)
            .map(|(own, other)| (own == 0 || other == 0 || own == other).then_some(own.max(other)))
            .collect();
        let state = gotos.map(|gotos| {
            let actions: Vec<u32> = pairs(&self.actions, terminals, before, after)
                .map(|(own, other)| if own == unit { other } else { own })
                .collect();
            self.units.push(unit_in(self.tables, self.watched, &actions));
            self.actions.extend(actions);
            self.gotos.extend(gotos);
            self.units.len() as u32 - 1
        });
        self.merged.insert((before, after), state);
        state
    }
}

/// The cells of two rows, side by side.
fn pairs(table: &[u32], width: usize, first: u32, second: u32) -> impl Iterator<Item = (u32, u32)> {
    let row = |state: u32| table[state as usize * width..][..width].iter().copied();
    row(first).zip(row(second))
}

fn unit_in(tables: &Tables, watched: &ProductionSet, row: &[u32]) -> Option<(u32, NonterminalId)> {
    row.iter().find_map(|&cell| {
        let Action::Reduce(id) = Action::decode(cell) else { return None };
        let production = &tables.productions[id.index()];
        let is_unit = matches!((&production.build, &*production.body), (Build::Pass(_), [Symbol::Nonterminal(_)]));
        (is_unit && !watched.contains(id)).then_some((cell, production.head))
    })
}
