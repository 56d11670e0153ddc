//! Skipping unit reductions that only hand a value up, such as `stmt → block`.
//!
//! Say `block` leads from state p to q, and `stmt` to r. Where q would reduce by `stmt → block`, the parser only swaps
//! q for r and looks again. So p's edge on `block` can lead to a new state that acts as r on those lookaheads, and as
//! q on the rest (Pager, "Eliminating unit productions from LR parsers", 1977).

use rustc_hash::FxHashMap;

use crate::context::ProductionSet;
use crate::tables::{Action, Build, NonterminalId, ProductionId, Symbol, Tables};

/// How many unit reductions in a row are skipped.
const MAX_CHAIN: usize = 8;

/// ACTION and GOTO, laid out as in [`ParserTables`](crate::tables::ParserTables), with the new states at the end.
pub(super) struct WithoutUnits<'t> {
    tables: &'t Tables,
    /// By ACTION cell, up to the last that is one: the head of a unit reduction.
    heads: Vec<Option<NonterminalId>>,
    pub(super) actions: Vec<u32>,
    pub(super) gotos: Vec<u32>,
    /// For each state, a unit reduction that it makes: the cell, and the production's head.
    units: Vec<Option<(u32, NonterminalId)>>,
    merged: FxHashMap<(u32, u32), Option<u32>>,
}

impl<'t> WithoutUnits<'t> {
    /// The `watched` reductions are never skipped.
    pub(super) fn new(tables: &'t Tables, watched: &ProductionSet) -> Self {
        let with_room = |table: &[u32]| {
            let mut copy = Vec::with_capacity(2 * table.len());
            copy.extend_from_slice(table);
            copy
        };
        let (actions, gotos) = (with_room(&tables.parser.actions), with_room(&tables.parser.gotos));
        let heads = unit_heads(tables, watched);
        let units = actions.chunks(tables.terminals.len()).map(|row| unit_in(&heads, row)).collect();
        let mut this = Self { tables, heads, actions, gotos, units, merged: FxHashMap::default() };
        let (columns, most_states) = (tables.nonterminals.len(), 2 * this.units.len());
        let mut edge = 0;
        while let Some(absent) = this.gotos[edge..].iter().position(|&target| target != 0)
            && this.units.len() < most_states
        {
            edge += absent;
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
        let agrees = |all, (own, other)| all & (own == 0 || other == 0 || own == other);
        let state = pairs(&self.gotos, nonterminals, before, after).fold(true, agrees).then(|| {
            let gotos: Vec<u32> =
                pairs(&self.gotos, nonterminals, before, after).map(|(own, other)| own.max(other)).collect();
            let actions: Vec<u32> = pairs(&self.actions, terminals, before, after)
                .map(|(own, other)| if own == unit { other } else { own })
                .collect();
            self.units.push(unit_in(&self.heads, &actions));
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

fn unit_heads(tables: &Tables, watched: &ProductionSet) -> Vec<Option<NonterminalId>> {
    let mut heads = Vec::new();
    for (production, id) in tables.productions.iter().zip((0..).map(ProductionId::new)) {
        let is_unit = matches!((&production.build, &*production.body), (Build::Pass(_), [Symbol::Nonterminal(_)]));
        if is_unit && !watched.contains(id) {
            heads.resize(Action::Reduce(id).encode() as usize, None);
            heads.push(Some(production.head));
        }
    }
    heads
}

fn unit_in(heads: &[Option<NonterminalId>], row: &[u32]) -> Option<(u32, NonterminalId)> {
    row.iter().find_map(|&cell| Some((cell, (*heads.get(cell as usize)?)?)))
}
