//! The LR table, recast so that a step takes few loads and few branches.
//!
//! ACTION and GOTO share a row, and a state is its row's offset, so no step multiplies. A reduction is a [`Recipe`]:
//! which words of the stack to copy into the tree. Making a `Binary`, making a `Name` and handing a value up are then
//! the same instructions, and the processor need not guess which comes next.

use crate::tables::{Action, AtEnd, Build, Production, ProductionId, StateId, Symbol, Tables};
use crate::tree::arena::{FIELDS, SPAN};
use crate::tree::layout::{Layout, Slot};

/// The words of a stack entry.
pub(super) const STATE: usize = 0;
pub(super) const RECORD: usize = 1;
pub(super) const START: usize = 2;
pub(super) const END: usize = 3;
pub(super) const ENTRY_WORDS: usize = 4;

/// How many words of the stack a recipe can reach, from the start of its body.
pub(super) const REACH: usize = 64;

/// How many words a recipe can copy.
pub(super) const COPIES: usize = 4;

/// An ACTION cell is a production's index, or this plus the row to shift to, or one of the two below.
pub(super) const SHIFT: u32 = 1 << 31;
pub(super) const ACCEPT: u32 = u32::MAX - 1;
const ERROR: u32 = u32::MAX;

/// What a recipe does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Writes `size` words of a record; if that is none, hands up the first word copied.
    Copy,
    /// Adds the first word copied to the list at the start of the body.
    Append,
    /// Starts a list with the first word copied.
    NewList,
    /// Leaves the work to the plain [`reduce`](crate::tree::reduce::reduce).
    Plain,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Recipe {
    pub(super) method: Method,
    pub(super) production: ProductionId,
    /// The body's size on the stack, in words.
    pub(super) pop: u32,
    pub(super) goto_column: u32,
    pub(super) shape: u32,
    pub(super) size: u32,
    /// Offsets from the start of the body.
    pub(super) copies: [u8; COPIES],
}

#[derive(Debug)]
pub(crate) struct TunedTable {
    pub(super) cells: Vec<u32>,
    pub(super) recipes: Vec<Recipe>,
    width: usize,
}

impl TunedTable {
    /// `None` for the few languages that only the plain parser can run.
    pub(crate) fn new(tables: &Tables, layout: &Layout) -> Option<Self> {
        let (terminals, nonterminals) = (tables.terminals.len(), tables.nonterminals.len());
        let has_empty_tokens = tables.lexer.modes.iter().any(|mode| matches!(mode.at_end, AtEnd::Token(_)));
        let size = tables.parser.actions.len() + tables.parser.gotos.len();
        if tables.parser.starts.is_empty() || has_empty_tokens || size >= (ACCEPT - SHIFT) as usize {
            return None;
        }
        let mut table = Self { cells: Vec::with_capacity(size), recipes: Vec::new(), width: terminals + nonterminals };
        let width = table.width as u32;
        for (actions, gotos) in tables.parser.actions.chunks(terminals).zip(tables.parser.gotos.chunks(nonterminals)) {
            table.cells.extend(actions.iter().map(|&cell| match Action::decode(cell) {
                Action::Error => ERROR,
                Action::Accept => ACCEPT,
                Action::Reduce(production) => production.index() as u32,
                Action::Shift(state) => SHIFT + state.index() as u32 * width,
            }));
            table.cells.extend(gotos.iter().map(|state| state * width));
        }
        table
            .recipes
            .extend((0..tables.productions.len()).map(|index| recipe(tables, layout, ProductionId::new(index))));
        Some(table)
    }

    pub(super) fn row(&self, state: StateId) -> u32 {
        (state.index() * self.width) as u32
    }
}

fn recipe(tables: &Tables, layout: &Layout, id: ProductionId) -> Recipe {
    let production = &tables.productions[id.index()];
    let mut recipe = Recipe {
        method: Method::Plain,
        production: id,
        pop: (production.body.len() * ENTRY_WORDS) as u32,
        goto_column: (tables.terminals.len() + production.head.index()) as u32,
        shape: layout.node_shape(id).index() as u32,
        size: 0,
        copies: [0; COPIES],
    };
    if let Some((method, offsets)) = copies(production, layout, id)
        && (1..=REACH).contains(&(recipe.pop as usize))
        && offsets.len() <= COPIES
    {
        recipe.method = method;
        recipe.size = if matches!(production.build, Build::Node { .. }) { (FIELDS + offsets.len()) as u32 } else { 0 };
        recipe.copies.iter_mut().zip(offsets).for_each(|(copy, offset)| *copy = offset as u8);
    }
    recipe
}

/// The words of its body that a production needs, if copying them is all that it does.
fn copies(production: &Production, layout: &Layout, id: ProductionId) -> Option<(Method, Vec<usize>)> {
    let word = |position: u16, word: usize| usize::from(position) * ENTRY_WORDS + word;
    let record = |method, position: u16| {
        matches!(production.body[usize::from(position)], Symbol::Nonterminal(_))
            .then(|| (method, vec![word(position, RECORD)]))
    };
    match &production.build {
        Build::Pass(position) => record(Method::Copy, *position),
        Build::NewList { element } => record(Method::NewList, (*element)?),
        Build::Append { element } => record(Method::Append, (*element)?),
        Build::Node { fields, .. } => {
            let mut offsets = Vec::new();
            for (field, position) in fields.iter().enumerate() {
                let Some(position) = *position else { continue };
                match layout.slot(layout.node_shape(id), field) {
                    Slot::Value(_) | Slot::List(_) => offsets.push(word(position, RECORD)),
                    Slot::Token(_, offset) if offset as usize != SPAN => {
                        offsets.extend([word(position, START), word(position, END)])
                    }
                    Slot::Token(..) | Slot::Absent | Slot::EmptyList => {}
                }
            }
            Some((Method::Copy, offsets))
        }
        Build::Nothing | Build::Children(_) => None,
    }
}
