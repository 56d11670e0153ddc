//! The shape of a language's trees, and how each production builds its part.

use rightmost_diagnostics::id_type;

use super::storage::{Array, Text};

id_type!(
    /// A kind of node, as named after `->` in a grammar.
    pub struct KindId(u16)
);

/// A kind of node and its fields.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Kind {
    /// `Binary`.
    pub name: Text,
    /// The fields of all its alternatives, in the order that dumps show them.
    pub fields: Array<Field>,
}

/// A named part of a node.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Field {
    /// `left`.
    pub name: Text,
    /// What it holds when it is there.
    pub shape: FieldShape,
}

/// What a field holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FieldShape {
    /// A node.
    Node,
    /// A token.
    Token,
    /// A list. An absent list reads as an empty one.
    List,
}

/// The value that a reduction makes. Each number is a position in the production's body, from 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Build {
    /// No value.
    Nothing,
    /// The value of one symbol, token or not, handed up.
    Pass(u16),
    /// A node.
    Node {
        /// Its kind.
        kind: KindId,
        /// For each field of the kind, the symbol that fills it, if this production has one.
        fields: Array<Option<u16>>,
    },
    /// A node of a parse tree: its kind has one field, the list of all the body's symbols.
    Children(KindId),
    /// A new list. An element with no value is left out.
    NewList {
        /// Its first element.
        element: Option<u16>,
    },
    /// The list at position 0, one element longer.
    Append {
        /// The new element.
        element: Option<u16>,
    },
}
