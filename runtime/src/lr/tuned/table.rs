//! The LR table, recast so that a step waits for few loads.
//!
//! ACTION and GOTO share a row, and a state is its row's offset, so no step multiplies. A reduction's cell says how far
//! to pop, so the stack is read while the [`Recipe`] is still on its way.

use super::leaves::{Leaves, MAX_LEAVES};
use super::recipe::{ENTRY_WORDS, REACH, Recipe, recipes};
use super::units::WithoutUnits;
use crate::context::ProductionSet;
use crate::lex::Indentation;
use crate::tables::{Action, AtEnd, ProductionId, StateId, Tables};
use crate::tree::layout::Layout;

/// An ACTION cell below this is a reduction: the production's index, and in the low byte the words to pop. From here
/// up it is a shift, or one of the two below. A shift has its row in the low bits, and above them the leaf to write.
const SHIFT: u32 = 1 << 31;
pub(super) const ACCEPT: u32 = u32::MAX - 1;
pub(super) const ERROR: u32 = u32::MAX;

pub(super) const ROW_BITS: u32 = 24;

/// Larger tables are left to the plain parser, which needs no second copy of them.
const MAX_CELLS: usize = 1 << (ROW_BITS - 2);

#[derive(Debug)]
pub(crate) struct TunedTable {
    pub(super) cells: Vec<u32>,
    pub(super) recipes: Vec<Recipe>,
    pub(super) leaf_shapes: [u32; MAX_LEAVES],
    pub(super) indentation: Option<Indentation>,
    width: usize,
}

impl TunedTable {
    /// `None` for the few languages that only the plain parser can run.
    pub(crate) fn new(
        tables: &Tables,
        layout: &Layout,
        watched: &ProductionSet,
        indentation: Option<&Indentation>,
    ) -> Option<Self> {
        if !can_be_tuned(tables) {
            return None;
        }
        let (terminals, nonterminals) = (tables.terminals.len(), tables.nonterminals.len());
        let width = terminals + nonterminals;
        let (lr, recipes) = (WithoutUnits::new(tables, watched), recipes(tables, layout, watched, indentation));
        let mut leaves = Leaves::new(tables, &lr, &recipes);
        let states = lr.actions.len() / terminals;
        let recast = |cell| match Action::decode(cell) {
            Action::Error => ERROR,
            Action::Accept => ACCEPT,
            Action::Shift(next) => SHIFT | (next.index() * width) as u32,
            Action::Reduce(id) => {
                let length = tables.productions.get(id.index()).map_or(0, |production| production.body.len());
                (id.index() * REACH + length * ENTRY_WORDS) as u32
            }
        };
        // There are far fewer sorts of cell than cells.
        let past_last = Action::Reduce(ProductionId::new(states.max(tables.productions.len()))).encode();
        let recast: Vec<_> = (0..past_last).map(recast).collect();
        let mut cells = Vec::with_capacity(states * width);
        for (state, (actions, gotos)) in lr.actions.chunks(terminals).zip(lr.gotos.chunks(nonterminals)).enumerate() {
            cells.extend(actions.iter().map(|&cell| recast[cell as usize]));
            for column in 0..leaves.terminals.len() {
                let terminal = leaves.terminals[column].index();
                if let Action::Shift(next) = Action::decode(actions[terminal])
                    && let Some((next, leaf)) = leaves.shortcut(state, next)
                {
                    cells[state * width + terminal] = SHIFT | ((leaf << ROW_BITS) + next * width) as u32;
                }
            }
            cells.extend(gotos.iter().map(|state| state * width as u32));
        }
        Some(Self { cells, recipes, leaf_shapes: leaves.shapes, indentation: indentation.cloned(), width })
    }

    pub(super) fn row(&self, state: StateId) -> u32 {
        (state.index() * self.width) as u32
    }
}

fn can_be_tuned(tables: &Tables) -> bool {
    let Tables { lexer, parser, productions, .. } = tables;
    let has_empty_tokens = lexer.modes.iter().any(|mode| matches!(mode.at_end, AtEnd::Token(_)));
    let fits_cells = productions.len() * REACH < SHIFT as usize
        && productions.iter().all(|production| production.body.len() * ENTRY_WORDS < REACH);
    !parser.starts.is_empty()
        && !has_empty_tokens
        && fits_cells
        && parser.actions.len() + parser.gotos.len() <= MAX_CELLS
}
