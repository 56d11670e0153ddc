//! The functions that a file defines anywhere, for a call that comes before its declaration.

use std::collections::BTreeMap;

use rightmost_diagnostics::Span;
use rightmost_runtime::{Value, View};

use super::{Known, Undeclared};
use crate::c::{self, Item};
use crate::c17;
use crate::check::declared_name::declared_name;
use crate::symbols::Symbol;
use crate::types::Type;

/// A function that is defined somewhere in the file.
#[derive(Clone, Copy)]
pub(crate) struct Definition {
    pub(crate) span: Span,
    /// Its type, if it may be called from above: one that is defined as in simplified C may.
    pub(super) early_type: Option<Type>,
}

impl<'t> Undeclared<'t> {
    /// The first definition of a function anywhere in the file.
    pub(crate) fn definition_of(&mut self, known: &mut Known<'_, 't>, symbol: Symbol) -> Option<Definition> {
        if self.setting.is_piece() {
            known.report.close();
        } else if self.definitions.is_none() {
            self.definitions = Some(self.gather_definitions(known));
        }
        self.definitions.as_ref()?.get(&symbol).copied()
    }

    fn gather_definitions(&mut self, known: &mut Known<'_, 't>) -> BTreeMap<Symbol, Definition> {
        let mut definitions = BTreeMap::new();
        let mut open: Vec<Value<'t>> = self.setting.root().items().map(|item| item.node().into()).collect();
        // From the last to the first, so that the first definition of a name is the one that stays.
        while let Some(value) = open.pop() {
            let (leaf, early_type) = match (value, Item::from_value(value)) {
                (_, Item::UntypedFunction(function)) => {
                    (Some(function.name()), Some(known.types.untyped_function(function.params().len())))
                }
                (_, Item::Function(function)) => (declared_name(function.declarator().node()), None),
                (Value::Node(node), _) if let Some(old) = self.setting.newer_kind(node, c17::OldFunction::cast) => {
                    (declared_name(old.declarator().node()), None)
                }
                (Value::Node(node), _)
                    if let Some(typeless) = self.setting.newer_kind(node, c17::TypelessFunction::cast) =>
                {
                    (Some(typeless.name()), None)
                }
                // An extension's own form of item may define a function, or hold a definition.
                (Value::Leaf(leaf), _) => (Some(leaf), Some(Type::UNKNOWN)),
                (Value::Node(node), Item::Other(_)) if c::Block::cast(node).is_none() => {
                    open.extend(node.fields().map(|(_, field)| field));
                    continue;
                }
                _ => continue,
            };
            if let Some(name) = leaf.map(|leaf| known.names.name(leaf)) {
                definitions.insert(name.symbol, Definition { span: name.span, early_type });
            }
        }
        definitions
    }
}
