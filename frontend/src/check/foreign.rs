//! The nodes that an extension of the grammar adds.
//!
//! What such a node means is not known, so it gets the benefit of every doubt: it may declare any name that it holds,
//! and may be a loop or a `switch`. The statements, expressions and declarations inside it are checked all the same.

use rightmost_runtime::{Leaf, Node, Value, View};

use super::checker::Checker;
use super::declarations::TagUse;
use super::declared_name::declared_name;
use super::names::Name;
use super::operand::Operand;
use crate::c::{self, AnyType, BlockItems, Expr, Item};
use crate::c17;
use crate::types::Type;

/// What the checker knows a node as.
enum Role {
    Statement,
    Expression,
    Type,
    /// Nothing that it can check alone: a new kind, or a part such as a declarator.
    Part,
}

impl<'t> Checker<'t> {
    /// Reads a node where C has one kind only, and so no `Other`. If an extension put another kind there, checks that.
    pub(super) fn known<T>(&mut self, value: Value<'t>, cast: fn(Node<'t>) -> Option<T>) -> Option<T> {
        let node = Node::from_value(value);
        cast(node).or_else(|| {
            self.foreign(node);
            None
        })
    }

    /// A new expression may be a function of its own, so what it returns is not known either.
    pub(super) fn foreign_expression(&mut self, node: Node<'t>) -> Operand {
        let returns = self.flow.replace_returns(Type::UNKNOWN);
        self.foreign(node);
        self.flow.replace_returns(returns);
        Operand::UNKNOWN
    }

    #[cold]
    pub(super) fn foreign(&mut self, node: Node<'t>) {
        let known = self.presume_names_in(node);
        if self.names.is_file_scope() && !node.is_missing() {
            self.presume_items(node, &known);
        }
        let outer = self.flow.enter_unknown();
        self.nested(node, (), |this| known.into_iter().for_each(|part| this.known_part(part)));
        self.flow.leave_switch(outer);
    }

    fn role(&self, node: Node<'t>) -> Role {
        let is_known = match self.setting.unit() {
            Some(_) => [
                !matches!(c17::BlockItems::from(node), c17::BlockItems::Other(_)),
                !matches!(c17::Expr::from(node), c17::Expr::Other(_)),
                !matches!(c17::AnyType::from(node), c17::AnyType::Other(_)),
            ],
            None => [
                !matches!(BlockItems::from(node), BlockItems::Other(_)),
                !matches!(Expr::from(node), Expr::Other(_)),
                !matches!(AnyType::from(node), AnyType::Other(_)),
            ],
        };
        let mut roles = [Role::Statement, Role::Expression, Role::Type].into_iter().zip(is_known);
        roles.find(|&(_, is_known)| is_known).map_or(Role::Part, |(role, _)| role)
    }

    /// A new item, such as a class, may be a scope of its own, in which each name is known throughout.
    fn presume_items(&mut self, node: Node<'t>, parts: &[Node<'t>]) {
        self.report.add_foreign_item(node.span());
        for &part in parts {
            let declarators = match Item::from(part) {
                Item::Function(function) => vec![function.declarator().node()],
                Item::Declaration(declaration) => {
                    declaration.declarators().map(|declarator| declarator.node()).collect()
                }
                _ => continue,
            };
            let without_value = |node| c::Initialized::cast(node).map_or(node, |it| it.declarator().node());
            for leaf in declarators.into_iter().map(without_value).filter_map(declared_name) {
                let name = self.names.name(leaf);
                self.names.presume(name);
            }
        }
    }

    /// Presumes the names that stand in a new node, outside its known parts, and gives those parts in order.
    fn presume_names_in(&mut self, node: Node<'t>) -> Vec<Node<'t>> {
        let mut known = Vec::new();
        let mut open: Vec<Value<'t>> = node.fields().map(|(_, value)| value).collect();
        while let Some(value) = open.pop() {
            match value {
                Value::Leaf(leaf) if leaf.name() == "NAME" => self.presume_name_or_label(leaf),
                Value::List(list) => open.extend(list),
                Value::Node(part) if matches!(self.role(part), Role::Part) => {
                    open.extend(part.fields().map(|(_, value)| value))
                }
                Value::Node(part) => known.push(part),
                Value::Leaf(_) | Value::Absent => {}
            }
        }
        known.sort_by_key(|part| part.span().start);
        known
    }

    fn presume_name_or_label(&mut self, leaf: Leaf<'t>) {
        let name = self.names.name(leaf);
        self.names.presume(name);
        self.flow.presume_label(name.symbol);
    }

    fn known_part(&mut self, node: Node<'t>) {
        match self.role(node) {
            Role::Expression => _ = self.expression(node),
            Role::Type => _ = self.specifiers(AnyType::from(node), TagUse::Ordinary),
            _ if self.names.is_file_scope() && !matches!(Item::from(node), Item::Other(_)) => {
                self.item(Item::from(node))
            }
            _ if self.names.is_file_scope() => {
                // It stands for the body of a function, whose labels are its own.
                self.flow.forget_labels();
                self.statement(node);
            }
            _ => match c::Declaration::cast(node) {
                Some(declaration) => self.declaration_of_unknown_scope(declaration),
                None => self.statement(node),
            },
        }
    }

    /// Its names may last beyond the new node, or may not.
    fn declaration_of_unknown_scope(&mut self, declaration: c::Declaration<'t>) {
        let declared = self.scoped(|this| {
            this.declaration(declaration);
            (this.names.ordinary().here().to_vec(), this.names.tags().here().to_vec())
        });
        declared
            .0
            .into_iter()
            .for_each(|binding| self.names.presume(Name { symbol: binding.name, span: binding.span }));
        declared.1.into_iter().for_each(|binding| self.names.doubt(binding.name));
    }
}
