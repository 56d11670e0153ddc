//! The binary operators and `?:` (C17 6.5.5 to 6.5.15).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, Node};

use super::checker::Checker;
use super::operand::{Operand, Place};
use crate::c::{self, Expr};
use crate::codes;
use crate::constant::Constant;
use crate::operators::BinaryOp;
use crate::options::Leeway;
use crate::types::{Arithmetic, Type};

/// An operator and its operands in the text, for messages.
#[derive(Clone, Copy)]
pub(super) struct Site<'t> {
    pub(super) left: Node<'t>,
    pub(super) op: Leaf<'t>,
    pub(super) right: Node<'t>,
}

impl<'t> Checker<'t> {
    /// `expr op expr`. In `a + b + c + …` the left operands nest as deep as the sum is long, so they take no recursion.
    #[inline(never)]
    pub(super) fn binary_chain(&mut self, mut link: c::Binary<'t>) -> Operand {
        let outside = self.open_operators.len();
        let mut left = link.left().node();
        while let Some(inner) = c::Binary::cast(left) {
            self.open_operators.push(std::mem::replace(&mut link, inner));
            left = link.left().node();
        }
        let mut result = self.value(left);
        loop {
            let site = Site { left, op: link.op(), right: link.right().node() };
            let right = self.value(site.right);
            result = self.binary(site, result, right);
            let is_inner = self.open_operators.len() > outside;
            let Some(outer) = self.open_operators.pop_if(|_| is_inner) else { return result };
            left = std::mem::replace(&mut link, outer).node();
            self.noted(left, result);
        }
    }

    /// Applies an operator to two values.
    #[inline]
    pub(super) fn binary(&mut self, site: Site<'t>, left: Operand, right: Operand) -> Operand {
        let Some(op) = self.binary_ops.of(site.op) else { return Operand::UNKNOWN };
        // Most operators in most programs work on `int`s, and each then gives an `int`.
        if left.ty == Type::INT
            && right.ty == Type::INT
            && !op.is_logical()
            && (left.is_computed() || right.is_computed())
        {
            return Operand::computed(Type::INT);
        }
        self.any_binary(site, op, left, right)
    }

    #[inline(never)]
    fn any_binary(&mut self, site: Site<'t>, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        if self.record.is_some() {
            self.note_operands(op, [(site.left, left), (site.right, right)]);
        }
        let result = match (self.types.arithmetic(left.ty), self.types.arithmetic(right.ty)) {
            _ if left.ty.is_unknown() || right.ty.is_unknown() => {
                // With an unknown type on the left, `node *next = …` reads as a product, and `*(word)&x = …` as an `&`.
                let may_be_place = left.ty.is_unknown() && matches!(op, BinaryOp::Multiply | BinaryOp::BitAnd);
                let result = Operand::value(Type::UNKNOWN, left.constant.join(right.constant));
                Some(Operand { place: if may_be_place { Place::Memory } else { Place::None }, ..result })
            }
            _ if op.is_logical() => (self.types.is_scalar(left.ty) && self.types.is_scalar(right.ty))
                .then(|| Operand::value(Type::INT, Constant::logical(op, left.constant, right.constant))),
            (Some(a), Some(b)) => on_numbers(op, (a, left.constant), (b, right.constant)),
            _ => {
                self.on_pointers(site, op, left, right).map(|ty| Operand::value(ty, left.constant.join(right.constant)))
            }
        };
        result.unwrap_or_else(|| self.bad_operands(site, op, left, right))
    }

    /// The type of the result, if the operator takes these operands, which are not both numbers.
    fn on_pointers(&mut self, site: Site<'t>, op: BinaryOp, left: Operand, right: Operand) -> Option<Type> {
        let is_integer = |operand: Operand| self.types.integer(operand.ty).is_some();
        let (stepped, result) = match (op, self.types.pointee(left.ty), self.types.pointee(right.ty)) {
            (BinaryOp::Add | BinaryOp::Subtract, Some(_), None) if is_integer(right) => (left.ty, left.ty),
            (BinaryOp::Add, None, Some(_)) if is_integer(left) => (right.ty, right.ty),
            (BinaryOp::Subtract, Some(a), Some(b)) if self.types.compatible_targets(a, b) => {
                (if self.types.is_complete(a) { right.ty } else { left.ty }, Type::DIFFERENCE)
            }
            _ if op.is_equality() => {
                self.common_pointer(left, right)?;
                self.warn_of_string_comparison(site, left, right);
                return Some(Type::INT);
            }
            (_, Some(a), Some(b)) if op.is_comparison() => {
                return (self.types.compatible_targets(a, b) && !self.types.is_function(a)).then_some(Type::INT);
            }
            _ => return None,
        };
        Some(if self.can_step(stepped, site.op.span()) { result } else { Type::UNKNOWN })
    }

    /// Arithmetic on a pointer counts in units of its target, which must therefore have a size.
    pub(super) fn can_step(&mut self, pointer: Type, span: Span) -> bool {
        let Some(target) = self.types.pointee(pointer).filter(|&target| !self.types.is_complete(target)) else {
            return true;
        };
        if (target.is_void() || self.types.is_function(target)) && self.is_gnu(span) {
            return true;
        }
        let (pointer, size_of) = (self.types.quote(pointer), self.types.quote(target));
        let message = format!("cannot do arithmetic on {pointer}, since {size_of} has no known size");
        self.report_incomplete(Diagnostic::new(codes::INCOMPLETE_TYPE, span, message), target);
        false
    }

    /// The type in which two pointers, or a pointer and a null, meet in `==` or `?:`.
    pub(super) fn common_pointer(&mut self, left: Operand, right: Operand) -> Option<Type> {
        let (a, b) = match (self.types.pointee(left.ty), self.types.pointee(right.ty)) {
            (Some(_), _) if right.is_null() => return Some(left.ty),
            (_, Some(_)) if left.is_null() => return Some(right.ty),
            (a, b) => (a?, b?),
        };
        let target = if self.types.compatible_targets(a, b) {
            self.types.composite(a.unqualified(), b.unqualified())
        } else if self.types.meet_as_void(a, b) {
            Type::VOID
        } else {
            return None;
        };
        Some(self.types.pointer_to(target.qualified(a.qualifiers() | b.qualifiers())))
    }

    fn warn_of_string_comparison(&mut self, site: Site<'t>, left: Operand, right: Operand) {
        let is_string = |node| matches!(Expr::from(node), Expr::String(_));
        if (is_string(site.left) && !right.is_null()) || (is_string(site.right) && !left.is_null()) {
            let message = format!("`{}` compares where two strings are, not what they hold", site.op.name());
            let warning = Diagnostic::new(codes::STRING_COMPARISON, site.op.span(), message);
            self.report.add(warning.with_help("`strcmp` from `<string.h>` compares their characters"));
        }
    }

    #[cold]
    fn bad_operands(&mut self, site: Site<'t>, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        let leeway = self.leeway_between(left, right).filter(|_| op.is_comparison());
        let leeway = leeway.map(|leeway| if self.are_distinct(op, left, right) { Leeway::Warning } else { leeway });
        let (left, right) = (left.ty, right.ty);
        let (a, b) = (self.types.quote(left), self.types.quote(right));
        let message = format!("cannot apply `{}` to {a} and {b}", site.op.name());
        let error = Diagnostic::new(codes::BAD_OPERAND, site.op.span(), message);
        let error = self.operand_advice(site, left, right).into_iter().fold(error, Diagnostic::with_help);
        let error = error.with_label(site.left.span(), a).with_label(site.right.span(), b);
        if self.report_mismatch(leeway, error, left, right) { Operand::computed(Type::INT) } else { Operand::UNKNOWN }
    }

    /// Whether two pointers differ enough for gcc to warn of comparing them.
    fn are_distinct(&self, op: BinaryOp, a: Operand, b: Operand) -> bool {
        self.types.pointee(a.ty).zip(self.types.pointee(b.ty)).is_some_and(|(a, b)| {
            !(self.types.compatible(a.unqualified(), b.unqualified())
                || op.is_equality() && (a.is_void() || b.is_void()))
        })
    }

    /// How plain gcc takes a pointer that meets another sort of pointer, or an integer.
    pub(super) fn leeway_between(&self, a: Operand, b: Operand) -> Option<Leeway> {
        let is_integer = |operand: Operand| self.types.integer(operand.ty).is_some();
        let is_silent = match (self.types.pointee(a.ty), self.types.pointee(b.ty)) {
            (Some(a), Some(b)) => a.is_void() || b.is_void() || self.types.differ_in_little(a, b),
            (Some(_), None) if is_integer(b) => b.is_null(),
            (None, Some(_)) if is_integer(a) => a.is_null(),
            _ => return None,
        };
        Some(if is_silent { Leeway::Silent } else { Leeway::Warning })
    }

    fn operand_advice(&self, site: Site<'t>, left: Type, right: Type) -> Option<String> {
        let is_string = |node| c::String::cast(node).is_some();
        let is_integer = |ty| self.types.integer(ty).is_some();
        let are_numbers = self.types.arithmetic(left).is_some() && self.types.arithmetic(right).is_some();
        let is_text = |ty| self.types.pointee(ty).is_some_and(|target| target.unqualified() == Type::CHAR);
        let advice = match site.op.name() {
            "^" | "^=" if are_numbers => "`^` is the exclusive or of bits; for a power, call `pow` from `<math.h>`",
            "%" | "%=" if are_numbers => "for the remainder of floating numbers, call `fmod` from `<math.h>`",
            "+" | "+=" if is_text(left) && is_text(right) => "`strcat` from `<string.h>` joins strings",
            op @ ("&" | "*") if is_string(site.left) => {
                return Some(format!("if these are two arguments, put a `,` before the `{op}`"));
            }
            "==" | "!=" | "<" | "<=" | ">" | ">="
                if (is_string(site.left) && is_integer(right)) || (is_integer(left) && is_string(site.right)) =>
            {
                "double quotes make a string; one character goes in single quotes"
            }
            _ => return None,
        };
        Some(advice.to_owned())
    }

    /// `expr "?" exprs ":" expr`
    pub(super) fn conditional(&mut self, node: c::Conditional<'t>) -> Operand {
        let cond = self.condition(node.cond().node());
        let then = self.value(node.then().node());
        let otherwise = self.value(node.otherwise().node());
        self.choice(cond, (node.then().node(), then), (node.otherwise().node(), otherwise))
    }

    /// Each branch is given as its node and its value.
    pub(super) fn choice(
        &mut self,
        cond: Constant,
        first: (Node<'t>, Operand),
        second: (Node<'t>, Operand),
    ) -> Operand {
        let result = self.chosen(cond, first, second);
        self.note(|record| [first.0, second.0].into_iter().for_each(|branch| record.convert(branch, result.ty)));
        result
    }

    fn chosen(&mut self, cond: Constant, first: (Node<'t>, Operand), second: (Node<'t>, Operand)) -> Operand {
        let (then, otherwise) = (first.1, second.1);
        if let (Some(a), Some(b)) = (self.types.arithmetic(then.ty), self.types.arithmetic(otherwise.ty)) {
            let ty = a.common(b);
            let constant = cond.choose(then.constant.converted(a, ty), otherwise.constant.converted(b, ty));
            return Operand::value(Type::arithmetic(ty), constant);
        }
        if then.ty.is_unknown() || otherwise.ty.is_unknown() {
            return Operand::UNKNOWN;
        }
        if let Some(ty) = self.common_pointer(then, otherwise) {
            return Operand::value(ty, cond.choose(then.constant, otherwise.constant).join(Constant::Opaque));
        }
        if then.ty == otherwise.ty {
            return Operand::computed(then.ty);
        }
        let (a, b) = (self.types.quote(then.ty), self.types.quote(otherwise.ty));
        let message = format!("the branches of `?:` are {a} and {b}, which have no common type");
        let error = Diagnostic::new(codes::BAD_OPERAND, second.0.span(), message).with_caption(b);
        let has_void = then.ty.is_void() || otherwise.ty.is_void();
        let leeway = if has_void { Some(Leeway::Silent) } else { self.leeway_between(then, otherwise) };
        self.report_mismatch(leeway, error.with_label(first.0.span(), a), then.ty, otherwise.ty);
        Operand::UNKNOWN
    }
}

fn on_numbers(op: BinaryOp, (a, left): (Arithmetic, Constant), (b, right): (Arithmetic, Constant)) -> Option<Operand> {
    let needs_order = op.is_comparison() && !op.is_equality();
    if (op.needs_integers() && !(a.is_integer() && b.is_integer())) || (needs_order && a.max(b).is_complex()) {
        return None;
    }
    let ty = if op.is_shift() { a.promoted() } else { a.common(b) };
    let constant = Constant::binary(op, ty, left.converted(a, ty), right.converted(b, ty));
    Some(Operand::value(if op.is_comparison() { Type::INT } else { Type::arithmetic(ty) }, constant))
}
