//! Which operands each operator takes, and what it gives (C17 6.5.3 and 6.5.5 to 6.5.15).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, Node};

use super::Rules;
use crate::c::{self, Expr};
use crate::check::operand::{Operand, Place};
use crate::codes;
use crate::constant::Constant;
use crate::operators::BinaryOp;
use crate::options::Leeway;
use crate::types::{Arithmetic, Type, Types};

/// An operator and its operands in the text, for messages.
#[derive(Clone, Copy)]
pub(crate) struct Site<'t> {
    pub(crate) left: Node<'t>,
    pub(crate) op: Leaf<'t>,
    pub(crate) right: Node<'t>,
}

impl<'t> Rules<'_, 't> {
    /// Applies an operator to two values.
    #[inline]
    pub(crate) fn binary(&mut self, site: Site<'t>, op: BinaryOp, left: Operand, right: Operand) -> Operand {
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
                common_pointer(self.types, left, right)?;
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
    pub(crate) fn can_step(&mut self, pointer: Type, span: Span) -> bool {
        let Some(target) = self.types.pointee(pointer).filter(|&target| !self.types.is_complete(target)) else {
            return true;
        };
        if (target.is_void() || self.types.is_function(target)) && self.setting.is_gnu(span) {
            return true;
        }
        let (pointer, size_of) = (self.types.quote(pointer), self.types.quote(target));
        let message = format!("cannot do arithmetic on {pointer}, since {size_of} has no known size");
        self.report_incomplete(Diagnostic::new(codes::INCOMPLETE_TYPE, span, message), target);
        false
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

    /// The result of `?:`. Each branch is given as its node and its value.
    pub(crate) fn chosen(
        &mut self,
        cond: Constant,
        first: (Node<'t>, Operand),
        second: (Node<'t>, Operand),
    ) -> Operand {
        let (then, otherwise) = (first.1, second.1);
        if let (Some(a), Some(b)) = (self.types.arithmetic(then.ty), self.types.arithmetic(otherwise.ty)) {
            let ty = a.common(b);
            let constant = cond.choose(then.constant.converted(a, ty), otherwise.constant.converted(b, ty));
            return Operand::value(Type::arithmetic(ty), constant);
        }
        if then.ty.is_unknown() || otherwise.ty.is_unknown() {
            return Operand::UNKNOWN;
        }
        if let Some(ty) = common_pointer(self.types, then, otherwise) {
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

    #[inline]
    pub(crate) fn truth_of(&mut self, value: Operand, node: Node<'t>) -> Constant {
        if self.types.is_scalar(value.ty) {
            return value.constant;
        }
        let message = format!("a condition must be a number or a pointer, not {}", self.types.quote(value.ty));
        self.report.error(codes::BAD_CONDITION, node.span(), message);
        Constant::Unknown
    }

    /// `None` if the operator does not take such an operand.
    pub(crate) fn arithmetic_unary(&self, op: &str, value: Operand) -> Option<Operand> {
        if value.ty.is_unknown() {
            return Some(value);
        }
        if op == "!" {
            return self.types.is_scalar(value.ty).then(|| Operand::value(Type::INT, value.constant.negated()));
        }
        let ty = self.types.arithmetic(value.ty).filter(|ty| op != "~" || ty.is_integer())?.promoted();
        let constant = match (op, value.constant) {
            ("-", Constant::FloatingLiteral(number) | Constant::Floating(number)) => Constant::Floating(-number),
            ("-", constant) => Constant::binary(BinaryOp::Subtract, ty, Constant::Integer(0), constant),
            ("~", constant) => Constant::binary(BinaryOp::BitXor, ty, Constant::Integer(-1), constant),
            (_, constant) => constant.converted(ty, ty),
        };
        Some(Operand::value(Type::arithmetic(ty), constant))
    }

    pub(crate) fn target_of(&self, pointer: Operand) -> Option<Operand> {
        if pointer.ty.is_unknown() {
            return Some(Operand::UNKNOWN);
        }
        let place = if pointer.is_computed() { Place::Memory } else { Place::Static };
        self.types.pointee(pointer.ty).map(|target| Operand::at(target, place))
    }

    #[cold]
    pub(crate) fn bad_operand(&mut self, op: Leaf<'t>, node: Node<'t>, ty: Type) -> Operand {
        let is_power = op.name() == "*" && self.types.arithmetic(ty).is_some() && self.follows_times(op.span());
        let ty = self.types.quote(ty);
        let mut error = Diagnostic::new(codes::BAD_OPERAND, op.span(), format!("cannot apply `{}` to {ty}", op.name()));
        if is_power {
            error = error.with_help("C has no `**`; for a power, call `pow` from `<math.h>`");
        }
        self.report.add(error.with_label(node.span(), ty));
        Operand::UNKNOWN
    }

    /// Whether a `*` that multiplies stands just before `span`.
    fn follows_times(&self, span: Span) -> bool {
        let left = self.setting.text()[..span.range().start].strip_suffix('*').unwrap_or_default().trim_end();
        left.ends_with(|last: char| last.is_alphanumeric() || "_.)]".contains(last)) && !left.ends_with("return")
    }
}

/// The type in which two pointers, or a pointer and a null, meet in `==` or `?:`.
pub(crate) fn common_pointer(types: &mut Types, left: Operand, right: Operand) -> Option<Type> {
    let (a, b) = match (types.pointee(left.ty), types.pointee(right.ty)) {
        (Some(_), _) if right.is_null() => return Some(left.ty),
        (_, Some(_)) if left.is_null() => return Some(right.ty),
        (a, b) => (a?, b?),
    };
    let target = if types.compatible_targets(a, b) {
        types.composite(a.unqualified(), b.unqualified())
    } else if types.meet_as_void(a, b) {
        Type::VOID
    } else {
        return None;
    };
    Some(types.pointer_to(target.qualified(a.qualifiers() | b.qualifiers())))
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
