//! Where each production's node keeps its fields.
//!
//! A production fixes which fields are there and which terminal each token is, so records need not say. For
//! `expr → left=expr op="+" right=expr` the words after the span are an address, a start and an end, and an address.
//! For `expr → name=NAME` there are none: the token's span is the node's.

use super::arena::{FIELDS, SPAN, ShapeId};
use crate::tables::{Build, FieldShape, KindId, Production, ProductionId, Symbol, Tables, TerminalId};

/// What a record is.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape {
    Absent,
    List,
    Token(TerminalId),
    Node { kind: KindId, field_count: u16 },
}

/// Where a field is, as an offset in its node's record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slot {
    Absent,
    EmptyList,
    /// The address of a node or a token.
    Value(u32),
    /// The address of a list.
    List(u32),
    /// A token's span.
    Token(TerminalId, u32),
}

/// The shapes of a language: the two fixed ones, then one a terminal, then one for each production that makes a node.
///
/// A shape's id is also the index of its first field's slot, so a node with three fields takes up three ids.
#[derive(Clone, Debug)]
pub(crate) struct Layout {
    shapes: Vec<Shape>,
    slots: Vec<Slot>,
    by_production: Vec<ShapeId>,
}

const FIXED_SHAPES: [Shape; 2] = [Shape::Absent, Shape::List];

impl Layout {
    pub(crate) fn new(tables: &Tables) -> Self {
        let mut layout = Self { shapes: FIXED_SHAPES.to_vec(), slots: Vec::new(), by_production: Vec::new() };
        layout.shapes.extend((0..tables.terminals.len()).map(|index| Shape::Token(TerminalId::new(index))));
        for production in tables.productions.iter() {
            let first = layout.shapes.len();
            layout.slots.resize(first, Slot::Absent);
            let kind = match &production.build {
                Build::Node { kind, fields } => {
                    layout.add_slots(tables, production, *kind, fields);
                    *kind
                }
                Build::Children(kind) => {
                    layout.slots.push(Slot::List(FIELDS as u32));
                    *kind
                }
                _ => {
                    layout.by_production.push(ShapeId::ABSENT);
                    continue;
                }
            };
            let field_count = layout.slots.len() - first;
            layout.shapes.resize(first + field_count.max(1), Shape::Node { kind, field_count: field_count as u16 });
            layout.by_production.push(ShapeId::new(first));
        }
        layout
    }

    fn add_slots(&mut self, tables: &Tables, production: &Production, kind: KindId, positions: &[Option<u16>]) {
        let mut free = FIELDS as u32;
        let mut take = |words: u32| {
            free += words;
            free - words
        };
        for (index, field) in tables.kinds[kind.index()].fields.iter().enumerate() {
            let symbol = positions.get(index).copied().flatten().map(|position| production.body[usize::from(position)]);
            self.slots.push(match (symbol, field.shape) {
                (None, FieldShape::List) => Slot::EmptyList,
                (None, _) => Slot::Absent,
                (Some(Symbol::Terminal(terminal)), _) if production.body.len() == 1 => {
                    Slot::Token(terminal, SPAN as u32)
                }
                (Some(Symbol::Terminal(terminal)), _) => Slot::Token(terminal, take(2)),
                (Some(Symbol::Nonterminal(_)), FieldShape::List) => Slot::List(take(1)),
                (Some(Symbol::Nonterminal(_)), _) => Slot::Value(take(1)),
            });
        }
    }

    pub(crate) fn token_shape(&self, terminal: TerminalId) -> ShapeId {
        ShapeId::new(FIXED_SHAPES.len() + terminal.index())
    }

    pub(crate) fn node_shape(&self, production: ProductionId) -> ShapeId {
        self.by_production[production.index()]
    }

    #[inline]
    pub(crate) fn shape(&self, id: ShapeId) -> Shape {
        self.shapes[id.index()]
    }

    #[inline]
    pub(crate) fn field_count(&self, id: ShapeId) -> usize {
        if let Shape::Node { field_count, .. } = self.shape(id) { usize::from(field_count) } else { 0 }
    }

    #[inline]
    pub(crate) fn slot(&self, id: ShapeId, field: usize) -> Slot {
        self.slots[id.index() + field]
    }
}
