//! What checking an expression finds out about it.

use crate::constant::Constant;
use crate::types::Type;

/// An expression's type, whether it is an lvalue, and its value if that is constant.
#[derive(Clone, Copy)]
pub(super) struct Operand {
    pub(super) ty: Type,
    pub(super) place: Place,
    pub(super) constant: Constant,
}

/// Where an operand is kept. It fills a word, since copying the padding beside a byte stalls the processor.
#[derive(Clone, Copy, PartialEq, Eq)]
#[repr(u64)]
pub(super) enum Place {
    /// Nowhere: it is no lvalue.
    None,
    /// At an address that is known only at run time.
    Memory,
    /// At a constant address.
    Static,
    /// In a `register` variable, which has no address.
    Register,
    /// In a bit-field, which has no address either.
    BitField,
    /// In one whose type is wider than `int`, or unsigned, and whose values all fit in an `int`.
    NarrowBitField,
    /// It is no operand, but what a `typedef` name stands for.
    Type,
}

impl Place {
    pub(super) fn is_bit_field(self) -> bool {
        matches!(self, Place::BitField | Place::NarrowBitField)
    }
}

impl Operand {
    /// An operand that is right for every use.
    pub(super) const UNKNOWN: Self = Self { ty: Type::UNKNOWN, place: Place::Static, constant: Constant::Unknown };

    /// An operand that is no lvalue.
    pub(super) fn value(ty: Type, constant: Constant) -> Self {
        Self { ty, place: Place::None, constant }
    }

    /// A value that is known only at run time.
    pub(super) fn computed(ty: Type) -> Self {
        Self::value(ty, Constant::No)
    }

    /// An lvalue, or a function.
    pub(super) fn at(ty: Type, place: Place) -> Self {
        Self { ty, place, constant: Constant::No }
    }

    /// A string literal that a standard macro stands for. No other array is constant.
    pub(super) fn string(ty: Type) -> Self {
        Self { ty, place: Place::Static, constant: Constant::Opaque }
    }

    pub(super) fn is_computed(self) -> bool {
        matches!(self.constant, Constant::No)
    }

    /// What is known of its address.
    pub(super) fn address(self) -> Constant {
        if self.place == Place::Static { Constant::Opaque } else { Constant::No }
    }

    /// Whether it is a null pointer constant: `0`, `1 - 1` or `(void *)0`.
    pub(super) fn is_null(self) -> bool {
        matches!(self.constant, Constant::Integer(0) | Constant::Null)
    }
}
