//! The records that one reduction writes.

use super::arena::{Address, Arena, SPAN, StoredSpan};
use super::layout::{Layout, Slot};
use crate::tables::{Build, ProductionId, Symbol, Tables};

/// The value of a symbol on the stack. A token gets a record only if something needs its address.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub(crate) record: Address,
    pub(crate) span: StoredSpan,
}

/// The value of a reduction by `id` that covers `span`. `body` gives the value at a position of its body.
pub(crate) fn reduce(
    arena: &mut Arena,
    tables: &Tables,
    layout: &Layout,
    id: ProductionId,
    span: StoredSpan,
    body: impl Fn(usize) -> Entry,
) -> Address {
    let production = &tables.productions[id.index()];
    let shape = layout.node_shape(id);
    let record_at = |arena: &mut Arena, position: usize| match production.body[position] {
        Symbol::Terminal(terminal) => arena.begin(layout.token_shape(terminal), body(position).span),
        Symbol::Nonterminal(_) => body(position).record,
    };
    let append = |arena: &mut Arena, list: Address, position: Option<u16>| {
        let element = position.map_or(Address::NULL, |position| record_at(arena, position.into()));
        arena.append(list, element);
        list
    };
    match &production.build {
        Build::Nothing => Address::NULL,
        Build::Pass(position) => record_at(arena, usize::from(*position)),
        Build::Node { fields, .. } => {
            let node = arena.begin(shape, span);
            for (field, position) in fields.iter().enumerate() {
                let Some(entry) = position.map(|position| body(position.into())) else { continue };
                match layout.slot(shape, field) {
                    Slot::Value(_) | Slot::List(_) => arena.push_address(entry.record),
                    Slot::Token(_, offset) if offset as usize != SPAN => arena.push_span(entry.span),
                    Slot::Token(..) | Slot::Absent | Slot::EmptyList => {}
                }
            }
            node
        }
        Build::Children(_) => {
            let list = arena.new_list();
            for position in 0..production.body.len() {
                append(arena, list, Some(position as u16));
            }
            let node = arena.begin(shape, span);
            arena.push_address(list);
            node
        }
        Build::NewList { element } => {
            let list = arena.new_list();
            append(arena, list, *element)
        }
        Build::Append { element } => append(arena, body(0).record, *element),
    }
}
