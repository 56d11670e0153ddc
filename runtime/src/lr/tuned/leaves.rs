//! Making a one-token node as its token is shifted.
//!
//! After `NUMBER`, all that the parser can do is reduce by `expr → NUMBER` and follow the edge on `expr` from the state
//! that it has just left. So the shift can write the node and lead straight there. Half of all nodes are made so.

use rustc_hash::FxHashMap;

use super::recipe::{Method, Recipe};
use super::units::WithoutUnits;
use crate::tables::{Action, ProductionId, StateId, Tables, TerminalId};
use crate::tree::arena::FIELDS;

/// How many sorts of record a shift can write. The first is none.
pub(super) const MAX_LEAVES: usize = 128;

pub(super) struct Leaves<'t> {
    tables: &'t Tables,
    lr: &'t WithoutUnits<'t>,
    /// The shape of each sort of record.
    pub(super) shapes: [u32; MAX_LEAVES],
    /// Those that a leaf is made of.
    pub(super) terminals: Vec<TerminalId>,
    /// For each state that only makes a leaf: the production, and the index of its shape.
    by_state: Vec<Option<(ProductionId, usize)>>,
    keeps_errors: FxHashMap<(usize, usize), bool>,
}

impl<'t> Leaves<'t> {
    pub(super) fn new(tables: &'t Tables, lr: &'t WithoutUnits<'t>, recipes: &[Recipe]) -> Self {
        let (mut shapes, mut free) = ([0; MAX_LEAVES], 1..MAX_LEAVES);
        let leaf = |row: &[u32]| {
            let production = only_reduction(row)?;
            let (recipe, body) = (recipes[production.index()], &tables.productions[production.index()].body);
            let is_leaf = body.len() == 1 && recipe.method == Method::Copy && usize::from(recipe.size) == FIELDS;
            let index = if is_leaf && !recipe.is_watched { free.next()? } else { return None };
            shapes[index] = recipe.shape;
            Some((production, index))
        };
        let by_state: Vec<_> = lr.actions.chunks(tables.terminals.len()).map(leaf).collect();
        let bodies = by_state.iter().flatten().map(|(production, _)| tables.productions[production.index()].body[0]);
        let mut terminals: Vec<_> = bodies.filter_map(|symbol| symbol.terminal()).collect();
        terminals.sort_unstable();
        terminals.dedup();
        Self { tables, lr, shapes, terminals, by_state, keeps_errors: FxHashMap::default() }
    }

    /// Where a shift from one state to another may lead instead, and the index of the shape that it then writes.
    pub(super) fn shortcut(&mut self, from: usize, to: StateId) -> Option<(usize, usize)> {
        let (production, shape) = self.by_state[to.index()]?;
        let head = self.tables.productions[production.index()].head;
        let after = self.lr.gotos[from * self.tables.nonterminals.len() + head.index()] as usize;
        // The state that is skipped may refuse a lookahead that the next would take, as `%nonassoc` makes it do.
        let width = self.tables.terminals.len();
        let errors =
            |state: usize| self.lr.actions[state * width..][..width].iter().map(|&cell| cell == Action::Error.encode());
        let is_same = || errors(to.index()).zip(errors(after)).all(|(skipped, next)| next || !skipped);
        self.keeps_errors.entry((to.index(), after)).or_insert_with(is_same).then_some((after, shape))
    }
}

fn only_reduction(row: &[u32]) -> Option<ProductionId> {
    let first = *row.iter().find(|&&cell| cell != Action::Error.encode())?;
    let Action::Reduce(production) = Action::decode(first) else { return None };
    row.iter().fold(true, |all, &cell| all & (cell == first || cell == Action::Error.encode())).then_some(production)
}
