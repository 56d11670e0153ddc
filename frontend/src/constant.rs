//! What is known of a value before the program runs, and arithmetic on it (C17 6.6).
//!
//! C has two grades of constant. A `case` needs an *integer constant expression*, such as `2 * 3`. The initializer of a
//! static variable may be any constant, such as `(int)(0.5 + 0.5)` or `&x`.

use std::cmp::Ordering;

use crate::operators::BinaryOp;
use crate::types::Arithmetic;

/// An integer is held as its 64 bits; its type says whether the top one is a sign. Like an operand's place, it is
/// made of whole words.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(u64)]
pub(crate) enum Constant {
    /// Known only at run time.
    No,
    /// An integer constant expression.
    Integer(i64),
    /// An integer that is known, but is not an integer constant expression.
    Folded(i64),
    /// A floating constant as written, which a cast makes an integer constant expression.
    FloatingLiteral(f64),
    Floating(f64),
    /// `(void *)0`.
    Null,
    /// Fixed before the program runs, but not worked out here: above all, an address.
    Opaque,
    /// Made of constants, but with no value, as `1 / 0` is. That does no harm where it is not evaluated.
    Undefined(Fault),
    /// It comes from a mistake, a header or an extension, and may be any of the others.
    Unknown,
}

/// Why an expression of constants has no value, the mildest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u64)]
pub(crate) enum Fault {
    /// `1 << 31` and `-1 << 1`, whose bits are plain enough.
    ShiftedSign,
    Overflow,
    DivisionByZero,
}

impl Constant {
    /// Whether the value is not zero, if that is known.
    fn truth(self) -> Option<bool> {
        match self {
            Self::Integer(value) | Self::Folded(value) => Some(value != 0),
            Self::FloatingLiteral(value) | Self::Floating(value) => Some(value != 0.0),
            Self::Null => Some(false),
            Self::No | Self::Opaque | Self::Undefined(_) | Self::Unknown => None,
        }
    }

    /// The value of an integer constant expression of the type `ty`.
    pub(crate) fn integer(self, ty: Arithmetic) -> Option<i128> {
        if let Self::Integer(bits) = self { Some(widened(bits, ty)) } else { None }
    }

    /// The same value, no longer of the higher grade.
    pub(crate) fn folded(self) -> Self {
        match self {
            Self::Integer(value) => Self::Folded(value),
            Self::FloatingLiteral(value) => Self::Floating(value),
            Self::Null => Self::Opaque,
            other => other,
        }
    }

    /// The result of an operation whose value is not worked out.
    pub(crate) fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::No, _) | (_, Self::No) => Self::No,
            (Self::Unknown, _) | (_, Self::Unknown) => Self::Unknown,
            (Self::Undefined(a), Self::Undefined(b)) => Self::Undefined(a.max(b)),
            (Self::Undefined(fault), _) | (_, Self::Undefined(fault)) => Self::Undefined(fault),
            _ => Self::Opaque,
        }
    }

    /// The result, in the higher grade only if each of its operands may be part of an integer constant expression.
    fn graded(self, operands: &[Self]) -> Self {
        let is_strict =
            operands.iter().all(|operand| matches!(operand, Self::Integer(_) | Self::Undefined(_) | Self::Unknown));
        if is_strict { self } else { self.folded() }
    }

    /// The value converted from one type to another.
    pub(crate) fn converted(self, from: Arithmetic, to: Arithmetic) -> Self {
        match self {
            Self::Integer(bits) | Self::Folded(bits) if to.is_integer() => {
                wrapped(widened(bits, from), to).graded(&[self])
            }
            Self::Integer(bits) | Self::Folded(bits) => rounded(widened(bits, from) as f64, to),
            Self::FloatingLiteral(value) if to.is_integer() => truncated(value, to),
            Self::Floating(value) if to.is_integer() => truncated(value, to).folded(),
            Self::FloatingLiteral(value) | Self::Floating(value) => rounded(value, to),
            Self::No | Self::Null | Self::Opaque | Self::Undefined(_) | Self::Unknown => self,
        }
    }

    /// `left op right`, with both already converted to `ty`.
    pub(crate) fn binary(op: BinaryOp, ty: Arithmetic, left: Self, right: Self) -> Self {
        match (left, right) {
            (Self::Integer(a) | Self::Folded(a), Self::Integer(b) | Self::Folded(b)) => {
                on_integers(op, ty, widened(a, ty), widened(b, ty)).graded(&[left, right])
            }
            (Self::Floating(a), Self::Floating(b)) => on_floats(op, ty, a, b),
            _ => left.join(right),
        }
    }

    /// `left && right` or `left || right`.
    pub(crate) fn logical(op: BinaryOp, left: Self, right: Self) -> Self {
        let decisive = op == BinaryOp::Or;
        match (left.truth(), right.truth()) {
            (Some(first), _) if first == decisive => Self::Integer(first.into()).graded(&[left, right]),
            (Some(_), Some(second)) => Self::Integer(second.into()).graded(&[left, right]),
            _ => left.join(right),
        }
    }

    /// `!self`.
    pub(crate) fn negated(self) -> Self {
        self.truth().map_or(self, |truth| Self::Integer((!truth).into()).graded(&[self]))
    }

    /// `self ? then : otherwise`, with both branches already converted to the type of the whole.
    pub(crate) fn choose(self, then: Self, otherwise: Self) -> Self {
        match self.truth() {
            Some(truth) => if truth { then } else { otherwise }.graded(&[self, then, otherwise]),
            None => self.join(then).join(otherwise),
        }
    }
}

/// The number that 64 bits stand for in an integer type.
pub(crate) fn widened(bits: i64, ty: Arithmetic) -> i128 {
    if ty.is_unsigned() { (bits as u64).into() } else { bits.into() }
}

/// The value brought into an integer type's range, by dropping its high bits.
fn wrapped(value: i128, ty: Arithmetic) -> Constant {
    let spare = 64 - ty.width();
    Constant::Integer(match ty {
        Arithmetic::Bool => (value != 0).into(),
        _ if ty.is_unsigned() => ((value as u64) << spare >> spare) as i64,
        _ => (value as i64) << spare >> spare,
    })
}

fn truncated(value: f64, ty: Arithmetic) -> Constant {
    match ty {
        Arithmetic::Bool => Constant::Integer((value != 0.0).into()),
        _ if ty.range().contains(&(value as i128)) => wrapped(value as i128, ty),
        _ => Constant::Undefined(Fault::Overflow),
    }
}

fn rounded(value: f64, ty: Arithmetic) -> Constant {
    Constant::Floating(if ty == Arithmetic::Float { (value as f32).into() } else { value })
}

fn on_integers(op: BinaryOp, ty: Arithmetic, a: i128, b: i128) -> Constant {
    let exact = match op {
        BinaryOp::Add => a + b,
        BinaryOp::Subtract => a - b,
        BinaryOp::Multiply => a.wrapping_mul(b),
        BinaryOp::Divide | BinaryOp::Remainder if b == 0 => return Constant::Undefined(Fault::DivisionByZero),
        BinaryOp::Remainder if !ty.range().contains(&(a / b)) => return Constant::Undefined(Fault::Overflow),
        BinaryOp::Divide => a / b,
        BinaryOp::Remainder => a % b,
        BinaryOp::BitAnd => a & b,
        BinaryOp::BitOr => a | b,
        BinaryOp::BitXor => a ^ b,
        BinaryOp::ShiftLeft | BinaryOp::ShiftRight if !(0..ty.width().into()).contains(&b) => {
            return Constant::Undefined(Fault::Overflow);
        }
        BinaryOp::ShiftLeft if a < 0 || (!ty.is_unsigned() && a << b >> (ty.width() - 1) == 1) => {
            return Constant::Undefined(Fault::ShiftedSign);
        }
        BinaryOp::ShiftLeft => a << b,
        BinaryOp::ShiftRight => a >> b,
        _ => return Constant::Integer(holds(op, Some(a.cmp(&b))).into()),
    };
    if ty.is_unsigned() || ty.range().contains(&exact) {
        wrapped(exact, ty)
    } else {
        Constant::Undefined(Fault::Overflow)
    }
}

fn on_floats(op: BinaryOp, ty: Arithmetic, a: f64, b: f64) -> Constant {
    match op {
        BinaryOp::Add => rounded(a + b, ty),
        BinaryOp::Subtract => rounded(a - b, ty),
        BinaryOp::Multiply => rounded(a * b, ty),
        BinaryOp::Divide => rounded(a / b, ty),
        _ => Constant::Folded(holds(op, a.partial_cmp(&b)).into()),
    }
}

/// Whether a comparison is true of two numbers in this order.
fn holds(op: BinaryOp, order: Option<Ordering>) -> bool {
    match order {
        Some(Ordering::Less) => matches!(op, BinaryOp::Less | BinaryOp::LessOrEqual | BinaryOp::NotEqual),
        Some(Ordering::Equal) => matches!(op, BinaryOp::Equal | BinaryOp::LessOrEqual | BinaryOp::GreaterOrEqual),
        Some(Ordering::Greater) => matches!(op, BinaryOp::Greater | BinaryOp::GreaterOrEqual | BinaryOp::NotEqual),
        None => op == BinaryOp::NotEqual,
    }
}
