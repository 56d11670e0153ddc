//! Expressions (C17 6.5): the way in, and the operators that are not binary and reach no memory.

mod binary;
mod calls;
mod constants;
mod conversions;
mod literals;
mod names;
mod places;
mod queries;

use rightmost_runtime::{Leaf, ListOf, Node, View};

pub(super) use self::binary::Chains;
pub(super) use self::constants::not_constant;
pub(super) use self::conversions::Purpose;
use super::checker::Checker;
use super::declarations::Lifetime;
use super::operand::{Operand, Place};
use crate::c::{self, Expr};
use crate::codes;
use crate::constant::Constant;
use crate::types::Type;

impl<'t> Checker<'t> {
    /// An expression as it stands, which may be an array, a function or an lvalue.
    #[inline(always)]
    pub(super) fn expression(&mut self, node: Node<'t>) -> Operand {
        if self.notes.is_wanted() { self.noted_expression(node) } else { self.bare_expression(node) }
    }

    #[cold]
    #[inline(never)]
    fn noted_expression(&mut self, node: Node<'t>) -> Operand {
        let operand = self.bare_expression(node);
        self.notes.expression(node, operand)
    }

    fn bare_expression(&mut self, node: Node<'t>) -> Operand {
        // Half of all expressions are names and numbers, which need no recursion, and most of the rest are binary.
        if let Some(name) = c::Name::cast(node) {
            self.use_name(name.name())
        } else if let Some(number) = c::Number::cast(node) {
            self.number(number.value())
        } else if let Some(binary) = c::Binary::cast(node) {
            self.nested(node, Operand::UNKNOWN, |this| this.binary_chain(binary))
        } else {
            self.nested(node, Operand::UNKNOWN, |this| this.any_expression(node))
        }
    }

    #[inline(never)]
    fn any_expression(&mut self, node: Node<'t>) -> Operand {
        match Expr::from(node) {
            Expr::Name(name) => self.use_name(name.name()),
            Expr::Number(number) => self.number(number.value()),
            Expr::Character(character) => self.character(character.value()),
            Expr::String(string) => self.string(string),
            Expr::Boolean(word) => Operand::value(Type::INT, Constant::Integer((word.value().name() == "true").into())),
            Expr::Binary(binary) => self.binary_chain(binary),
            Expr::Assign(assign) => self.assign(assign),
            Expr::CompoundAssign(assign) => self.compound_assign(assign),
            Expr::Conditional(conditional) => self.conditional(conditional),
            Expr::Unary(unary) => self.unary(unary.op(), unary.operand().node()),
            Expr::Postfix(postfix) => self.postfix(postfix.op(), postfix.operand().node()),
            Expr::Call(call) => self.call(call),
            Expr::Index(index) => self.index(index),
            Expr::Member(member) => self.member_access(member),
            Expr::Cast(cast) => self.cast(cast),
            Expr::CompoundLiteral(_) => self.compound_literal(node),
            Expr::Sizeof(sizeof) => self.size_of_expression(sizeof),
            Expr::SizeofType(sizeof) => self.size_of_type(sizeof),
            Expr::VaArg(va_arg) => self.va_arg(va_arg),
            Expr::Comma(comma) => self.comma(comma),
            Expr::Other(node) => self.newer_expression(node),
        }
    }

    /// The value of an expression.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn value(&mut self, node: Node<'t>) -> Operand {
        let mut operand = self.expression(node);
        self.make_value(&mut operand, node);
        operand
    }

    /// [Reads](Self::read) an operand in place: copying one that has just been written stalls the processor.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn make_value(&mut self, operand: &mut Operand, node: Node<'t>) {
        if operand.ty == Type::INT && !self.notes.is_wanted() {
            operand.place = Place::None;
        } else {
            *operand = self.read(*operand, node);
        }
    }

    /// An expression that is compared with zero.
    pub(super) fn condition(&mut self, node: Node<'t>) -> Constant {
        let value = self.value(node);
        self.rules().truth_of(value, node)
    }

    /// `("-" | "+" | "!" | "~" | "*" | "&" | "++" | "--") expr`
    fn unary(&mut self, op: Leaf<'t>, node: Node<'t>) -> Operand {
        match op.name() {
            "&" => self.address_of(node),
            "*" => self.dereference(op, node),
            "-" | "+" | "!" | "~" => {
                let value = self.value(node);
                if op.name() != "!" {
                    self.notes.promotion(&self.types, node, value.ty, false);
                }
                self.rules()
                    .arithmetic_unary(op.name(), value)
                    .unwrap_or_else(|| self.rules().bad_operand(op, node, value.ty))
            }
            "__real__" | "__imag__" | "_Alignof" if self.setting.is_c17() => self.gnu_unary(op, node),
            _ => self.postfix(op, node),
        }
    }

    /// `expr ("++" | "--")`
    fn postfix(&mut self, op: Leaf<'t>, node: Node<'t>) -> Operand {
        if matches!(op.name(), "++" | "--") {
            return self.increment(op, node);
        }
        self.expression(node);
        Operand::UNKNOWN
    }

    /// `exprs "," expr`
    fn comma(&mut self, comma: c::Comma<'t>) -> Operand {
        let links: Vec<_> = std::iter::successors(Some(comma), |link| c::Comma::cast(link.left().node())).collect();
        let first = self.value(links[links.len() - 1].left().node());
        links.iter().rev().fold(first, |_, link| {
            let last = self.value(link.right().node());
            self.notes.expression(link.node(), Operand::computed(last.ty))
        })
    }

    /// `"(" type_name ")" "{" elements "}"`
    pub(super) fn compound_literal(&mut self, literal: Node<'t>) -> Operand {
        let (mut ty, span) = (self.type_name(literal), Node::from_value(literal.field_named("type")).span());
        if self.types.is_variable_array(ty) {
            self.report.error(codes::BAD_LENGTH, span, "the length of a compound literal must be constant");
            ty = Type::UNKNOWN;
        } else if !self.types.is_array(ty) && !self.require_complete(ty, span, |_| "this literal".to_owned()) {
            ty = Type::UNKNOWN;
        }
        let (lifetime, place) = if self.names.is_file_scope() {
            (Lifetime::Static, Place::Static)
        } else {
            (Lifetime::Automatic, Place::Memory)
        };
        let ty = self.braces(ty, ListOf::from_value(literal.field_named("items")), literal, lifetime);
        if ty.is_unknown() { Operand::UNKNOWN } else { Operand::at(ty, place) }
    }

    /// `"va_arg" "(" expr "," type_name ")"`
    fn va_arg(&mut self, va_arg: c::VaArg<'t>) -> Operand {
        self.expression(va_arg.args().node());
        let ty = self.type_name(va_arg.node());
        let is_complete = self.require_complete(ty, va_arg.r#type().span(), |_| "the argument".to_owned());
        if is_complete { Operand::computed(ty.unqualified()) } else { Operand::UNKNOWN }
    }
}
