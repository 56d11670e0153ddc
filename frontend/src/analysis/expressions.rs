//! What is known of an expression.

use rightmost_runtime::dump::Fact;

use super::Analysis;
use super::types::CType;
use crate::constant::{Constant, widened};
use crate::types::Type;

/// The type and value of an expression, and what C does to it where it stands.
#[derive(Clone, Copy, Debug)]
pub struct Expression<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) facts: &'a Facts,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Facts {
    pub(super) ty: Type,
    pub(super) category: Category,
    pub(super) constant: Constant,
    /// Taking its value, and then making that fit.
    pub(super) conversions: [Option<(ConversionKind, Type)>; 2],
}

/// What an expression stands for (C17 6.3.2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Category {
    /// An object: a place in memory.
    Lvalue,
    /// A function.
    Function,
    /// A value, or with the type `void` nothing.
    Value,
}

/// One step that C takes without being told.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Conversion<'a> {
    /// What it does.
    pub kind: ConversionKind,
    /// The type after it.
    pub to: CType<'a>,
}

/// What an implicit conversion does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ConversionKind {
    /// Reads an object.
    Load,
    /// Takes the address of an array's first element.
    ArrayToPointer,
    /// Takes the address of a function.
    FunctionToPointer,
    /// Turns a number into another type of number. The promotions are among these.
    Arithmetic,
    /// Compares a number or a pointer with zero, to give a `_Bool`.
    ToBool,
    /// Turns a constant 0 into a null pointer.
    NullToPointer,
    /// Keeps an address, and changes its type.
    Pointer,
    /// Takes an address for an integer, or the reverse. Only GNU C does so with no cast.
    BetweenPointerAndInteger,
}

/// A value that is known before the program runs.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum ConstantValue {
    /// An integer.
    Integer(i128),
    /// A floating number, to the precision of a `double`.
    Floating(f64),
    /// A null pointer.
    Null,
}

impl<'a> Expression<'a> {
    /// Its own type, before any conversion.
    pub fn ty(self) -> CType<'a> {
        self.analysis.c_type(self.facts.ty)
    }

    /// Whether it is an object, a function or a value.
    pub fn category(self) -> Category {
        self.facts.category
    }

    /// The implicit conversions, in order. The target of `+=` has those that it would as the left side of `+`.
    pub fn conversions(self) -> impl Iterator<Item = Conversion<'a>> {
        self.facts
            .conversions
            .into_iter()
            .flatten()
            .map(move |(kind, to)| Conversion { kind, to: self.analysis.c_type(to) })
    }

    /// Its type after them.
    pub fn converted_type(self) -> CType<'a> {
        self.conversions().last().map_or(self.ty(), |last| last.to)
    }

    /// Its value before any conversion, if that is known. That of a `const` variable may be.
    pub fn value(self) -> Option<ConstantValue> {
        let arithmetic = self.analysis.types.arithmetic(self.facts.ty);
        match self.facts.constant {
            Constant::Integer(bits) | Constant::Folded(bits) => {
                arithmetic.filter(|ty| ty.is_integer()).map(|ty| ConstantValue::Integer(widened(bits, ty)))
            }
            Constant::FloatingLiteral(number) | Constant::Floating(number) => {
                arithmetic.filter(|ty| !ty.is_complex()).map(|_| ConstantValue::Floating(number))
            }
            Constant::Null => Some(ConstantValue::Null),
            Constant::No | Constant::Opaque | Constant::Undefined(_) | Constant::Unknown => None,
        }
    }
}

impl ConstantValue {
    pub(super) fn fact(self) -> Fact {
        match self {
            ConstantValue::Integer(number) => Fact::Integer(number),
            // JSON has no number for an infinity.
            ConstantValue::Floating(number) => Fact::Text(format!("{number:?}")),
            ConstantValue::Null => Fact::Integer(0),
        }
    }
}
