//! The integer and floating types, and the conversions among them (C17 6.3.1).

use std::ops::RangeInclusive;

/// An integer or floating type. The order is that of rank, and each unsigned type follows its signed twin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Arithmetic {
    Bool,
    Char,
    SignedChar,
    UnsignedChar,
    Short,
    UnsignedShort,
    Int,
    UnsignedInt,
    Long,
    UnsignedLong,
    LongLong,
    UnsignedLongLong,
    Float,
    Double,
    LongDouble,
    FloatComplex,
    DoubleComplex,
    LongDoubleComplex,
}

use Arithmetic::*;

impl Arithmetic {
    /// Each type with its spelling and its size in bytes, in the order of the enum.
    pub(super) const TABLE: [(Arithmetic, &str, u64); 18] = [
        (Bool, "bool", 1),
        (Char, "char", 1),
        (SignedChar, "signed char", 1),
        (UnsignedChar, "unsigned char", 1),
        (Short, "short", 2),
        (UnsignedShort, "unsigned short", 2),
        (Int, "int", 4),
        (UnsignedInt, "unsigned int", 4),
        (Long, "long", 8),
        (UnsignedLong, "unsigned long", 8),
        (LongLong, "long long", 8),
        (UnsignedLongLong, "unsigned long long", 8),
        (Float, "float", 4),
        (Double, "double", 8),
        (LongDouble, "long double", 16),
        (FloatComplex, "float _Complex", 8),
        (DoubleComplex, "double _Complex", 16),
        (LongDoubleComplex, "long double _Complex", 32),
    ];

    pub(crate) fn spelling(self) -> &'static str {
        Self::TABLE[self as usize].1
    }

    /// Its spelling with no macro of a header.
    pub(crate) fn keywords(self) -> &'static str {
        match self {
            Bool => "_Bool",
            FloatComplex => "_Complex float",
            DoubleComplex => "_Complex double",
            LongDoubleComplex => "_Complex long double",
            other => other.spelling(),
        }
    }

    pub(crate) fn size(self) -> u64 {
        Self::TABLE[self as usize].2
    }

    /// How many bits hold the value.
    pub(crate) fn width(self) -> u64 {
        if self == Bool { 1 } else { self.size() * 8 }
    }

    pub(crate) fn is_integer(self) -> bool {
        self < Float
    }

    pub(crate) fn is_complex(self) -> bool {
        self >= FloatComplex
    }

    /// The type of each part of a complex number; any other type is its own.
    pub(crate) fn real(self) -> Self {
        match self {
            FloatComplex => Float,
            DoubleComplex => Double,
            LongDoubleComplex => LongDouble,
            real => real,
        }
    }

    /// The complex type whose parts have this type, if it is a floating one.
    pub(crate) fn complex(self) -> Option<Self> {
        [FloatComplex, DoubleComplex, LongDoubleComplex].into_iter().find(|complex| complex.real() == self)
    }

    pub(crate) fn is_character(self) -> bool {
        matches!(self, Char | SignedChar | UnsignedChar)
    }

    pub(crate) fn is_unsigned(self) -> bool {
        matches!(self, Bool | UnsignedChar | UnsignedShort | UnsignedInt | UnsignedLong | UnsignedLongLong)
    }

    /// The values of an integer type.
    pub(crate) fn range(self) -> RangeInclusive<i128> {
        let count = 1i128 << self.width();
        if self.is_unsigned() { 0..=count - 1 } else { -count / 2..=count / 2 - 1 }
    }

    /// The integer promotions: what is narrower than `int` becomes `int`.
    pub(crate) fn promoted(self) -> Self {
        self.max(Int)
    }

    /// The default argument promotions: those, and `float` becomes `double`.
    pub(crate) fn promoted_as_argument(self) -> Self {
        if self == Float { Double } else { self.promoted() }
    }

    /// The usual arithmetic conversions: the type in which two operands meet.
    pub(crate) fn common(self, other: Self) -> Self {
        match (self.min(other), self.max(other)) {
            // The one case in which the type of higher rank cannot hold every value of the other.
            (UnsignedLong, LongLong) => UnsignedLongLong,
            (lower, higher) if higher.is_complex() => lower.real().max(higher.real()).complex().unwrap_or(higher),
            (_, higher) => higher.promoted(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_in_the_order_of_the_enum() {
        assert!(Arithmetic::TABLE.iter().enumerate().all(|(index, row)| row.0 as usize == index));
    }

    #[test]
    fn operands_meet_in_the_usual_type() {
        assert_eq!(Char.common(UnsignedShort), Int);
        assert_eq!(Int.common(UnsignedInt), UnsignedInt);
        assert_eq!(UnsignedInt.common(Long), Long);
        assert_eq!(LongLong.common(UnsignedLong), UnsignedLongLong);
        assert_eq!(UnsignedLongLong.common(Float), Float);
        assert_eq!(Double.common(FloatComplex), DoubleComplex);
    }
}
