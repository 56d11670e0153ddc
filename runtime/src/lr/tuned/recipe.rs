//! A reduction as data: which words of the stack to copy into the tree.
//!
//! Making a `Binary`, making a `Name` and handing a value up are then the same instructions, and the processor need not
//! guess which comes next.

use crate::context::ProductionSet;
use crate::lex::Indentation;
use crate::tables::{Build, Production, ProductionId, Symbol, Tables};
use crate::tree::arena::{Address, FIELDS, SPAN};
use crate::tree::layout::{Layout, Slot};

/// The words of a stack entry. Only a token's entry has its end, and only a nonterminal's its record.
pub(super) const STATE: usize = 0;
pub(super) const RECORD: usize = 1;
pub(super) const START: usize = 2;
pub(super) const END: usize = 3;
pub(super) const ENTRY_WORDS: usize = 4;

/// How many words of the stack a recipe can reach, from the start of its body.
pub(super) const REACH: usize = 1 << u8::BITS;

/// How many words a recipe can copy.
pub(super) const COPIES: usize = 4;

/// What a recipe does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Method {
    /// Writes `size` words of a record; if that is none, hands up the first word copied.
    Copy,
    /// Adds the first word copied to the list at the start of the body, or to a new one if that word starts the body.
    List,
    /// Leaves the work to the plain [`reduce`](crate::tree::reduce::reduce).
    Plain,
}

#[derive(Clone, Copy, Debug)]
#[repr(C, align(16))]
pub(super) struct Recipe {
    /// The record's shape; or for [`Method::Plain`], the production.
    pub(super) shape: u32,
    pub(super) goto_column: u32,
    /// Offsets from the start of the body.
    pub(super) copies: [u8; COPIES],
    pub(super) size: u8,
    pub(super) method: Method,
    /// Whether a context hears it.
    pub(super) is_watched: bool,
}

impl Recipe {
    pub(super) fn plain(tables: &Tables, id: ProductionId) -> Self {
        let goto_column = (tables.terminals.len() + tables.productions[id.index()].head.index()) as u32;
        Self {
            shape: id.index() as u32,
            goto_column,
            copies: [0; COPIES],
            size: 0,
            method: Method::Plain,
            is_watched: false,
        }
    }
}

#[inline]
pub(super) fn address(word: u32) -> Address {
    Address::new(word as usize)
}

pub(super) fn recipes(
    tables: &Tables,
    layout: &Layout,
    watched: &ProductionSet,
    indentation: Option<&Indentation>,
) -> Vec<Recipe> {
    // Only the plain way sees to empty spans.
    let is_widthless = |symbol| matches!(symbol, Symbol::Terminal(id) if indentation.is_some_and(|it| it.makes(id)));
    let is_nullable = nullable_nonterminals(tables, is_widthless);
    let has_empty_spans = |production: &Production| {
        let stored = if let Build::Node { fields, .. } = &production.build { &fields[..] } else { &[] };
        stored.iter().flatten().any(|&position| is_widthless(production.body[usize::from(position)]))
            || may_be_empty(production, &is_nullable, is_widthless)
    };
    let recipe = |(index, production): (usize, &Production)| {
        let id = ProductionId::new(index);
        let plain = Recipe { is_watched: watched.contains(id), ..Recipe::plain(tables, id) };
        copying(plain, production, layout, id).filter(|_| !has_empty_spans(production)).unwrap_or(plain)
    };
    tables.productions.iter().enumerate().map(recipe).collect()
}

/// The recipe of a production that does no more than copy a few words.
fn copying(plain: Recipe, production: &Production, layout: &Layout, id: ProductionId) -> Option<Recipe> {
    let word = |position: u16, word: usize| usize::from(position) * ENTRY_WORDS + word;
    let with = |method, size: usize, offsets: &[usize]| {
        let mut recipe = plain;
        (recipe.method, recipe.size, recipe.shape) = (method, size as u8, layout.node_shape(id).index() as u32);
        for (index, &offset) in offsets.iter().enumerate() {
            *recipe.copies.get_mut(index)? = offset.try_into().ok()?;
        }
        Some(recipe)
    };
    let with_record = |method, position: u16| match production.body[usize::from(position)] {
        Symbol::Nonterminal(_) => with(method, 0, &[word(position, RECORD)]),
        Symbol::Terminal(_) => None,
    };
    match (&production.build, &*production.body) {
        (Build::Pass(_), [Symbol::Terminal(terminal)]) => {
            Some(Recipe { shape: layout.token_shape(*terminal).index() as u32, ..with(Method::Copy, FIELDS, &[])? })
        }
        (Build::Pass(position), _) => with_record(Method::Copy, *position),
        (Build::NewList { element: Some(position @ 0) } | Build::Append { element: Some(position @ 1..) }, _) => {
            with_record(Method::List, *position)
        }
        (Build::Node { fields, .. }, _) => {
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
            with(Method::Copy, FIELDS + offsets.len(), &offsets)
        }
        _ => None,
    }
}

/// By nonterminal. A grammar that takes more than a few rounds to settle is taken to be nullable throughout.
fn nullable_nonterminals(tables: &Tables, is_widthless: impl Fn(Symbol) -> bool) -> Vec<bool> {
    const MAX_ROUNDS: usize = 32;
    let mut is_nullable = vec![false; tables.nonterminals.len()];
    for _ in 0..MAX_ROUNDS {
        let mut has_changed = false;
        for production in tables.productions.iter() {
            if may_be_empty(production, &is_nullable, &is_widthless) {
                has_changed |= !std::mem::replace(&mut is_nullable[production.head.index()], true);
            }
        }
        if !has_changed {
            return is_nullable;
        }
    }
    vec![true; is_nullable.len()]
}

fn may_be_empty(production: &Production, is_nullable: &[bool], is_widthless: impl Fn(Symbol) -> bool) -> bool {
    let is_empty =
        |symbol| is_widthless(symbol) || matches!(symbol, Symbol::Nonterminal(id) if is_nullable[id.index()]);
    production.body.iter().copied().all(is_empty)
}
