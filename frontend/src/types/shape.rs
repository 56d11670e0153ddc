//! What a type is made of.

use std::hash::{Hash, Hasher};
use std::ops::BitOr;

use rightmost_diagnostics::id_type;

use super::arithmetic::Arithmetic;

id_type!(
    /// A structure, union or enumeration.
    pub(crate) struct TagId(u32)
);
id_type!(
    /// The return type and parameters of a function type.
    pub(crate) struct SignatureId(u32)
);

id_type!(
    /// How a program spells a type. See [`aliases`](super::aliases).
    pub(super) struct AliasId(u32)
);

impl AliasId {
    /// With no `typedef` name in it.
    pub(super) const NONE: Self = Self::new(0);
}

/// A type: the index of its [`Shape`], with its [`Qualifiers`] in the low bits.
///
/// The qualifiers of an array's elements are kept on the array. Two types are equal however they are spelt.
#[derive(Clone, Copy, Debug, Eq)]
pub(crate) struct Type {
    /// That number, and above it an [`AliasId`]. A processor is slow to read as one word what it has written as two.
    bits: u64,
}

impl PartialEq for Type {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.id() == other.id()
    }
}

impl Hash for Type {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.id().hash(state);
    }
}

const QUALIFIER_BITS: u32 = 4;

impl Type {
    pub(crate) const BOOL: Type = Type::arithmetic(Arithmetic::Bool);
    pub(crate) const CHAR: Type = Type::arithmetic(Arithmetic::Char);
    pub(crate) const INT: Type = Type::arithmetic(Arithmetic::Int);
    /// `ptrdiff_t`.
    pub(crate) const DIFFERENCE: Type = Type::arithmetic(Arithmetic::Long);
    /// `size_t`.
    pub(crate) const SIZE: Type = Type::arithmetic(Arithmetic::UnsignedLong);
    pub(crate) const VOID: Type = Type::at(Arithmetic::TABLE.len());
    /// The type of what is wrong, or comes from a header or an extension. It fits everywhere, so it breeds no error.
    pub(crate) const UNKNOWN: Type = Type::at(Arithmetic::TABLE.len() + 1);

    pub(crate) const fn arithmetic(arithmetic: Arithmetic) -> Self {
        Self::at(arithmetic as usize)
    }

    pub(super) const fn at(index: usize) -> Self {
        Self { bits: (index as u64) << QUALIFIER_BITS }
    }

    fn id(self) -> u32 {
        self.bits as u32
    }

    pub(super) fn alias(self) -> AliasId {
        AliasId::new((self.bits >> u32::BITS) as usize)
    }

    /// The type with no `typedef` name in it.
    pub(crate) fn resolved(self) -> Self {
        self.spelt_as(AliasId::NONE)
    }

    pub(super) fn spelt_as(self, alias: AliasId) -> Self {
        Self { bits: u64::from(self.id()) | (alias.index() as u64) << u32::BITS }
    }

    pub(super) fn index(self) -> usize {
        (self.id() >> QUALIFIER_BITS) as usize
    }

    pub(crate) fn qualifiers(self) -> Qualifiers {
        Qualifiers((self.id() % (1 << QUALIFIER_BITS)) as u8)
    }

    pub(crate) fn qualified(self, qualifiers: Qualifiers) -> Self {
        Self { bits: self.bits | u64::from(qualifiers.0) }
    }

    pub(crate) fn unqualified(self) -> Self {
        Self { bits: self.bits >> QUALIFIER_BITS << QUALIFIER_BITS }
    }

    pub(crate) fn is_const(self) -> bool {
        self.qualifiers().contains(Qualifiers::CONST)
    }

    pub(crate) fn is_void(self) -> bool {
        self.unqualified() == Self::VOID
    }

    pub(crate) fn is_unknown(self) -> bool {
        self.unqualified() == Self::UNKNOWN
    }
}

/// A set of `const`, `volatile`, `restrict` and `_Atomic`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Qualifiers(u8);

impl Qualifiers {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const CONST: Self = Self(1);
    pub(crate) const VOLATILE: Self = Self(2);
    pub(crate) const RESTRICT: Self = Self(4);
    pub(crate) const ATOMIC: Self = Self(8);

    const KEYWORDS: [(Self, &str); 4] =
        [(Self::CONST, "const"), (Self::VOLATILE, "volatile"), (Self::RESTRICT, "restrict"), (Self::ATOMIC, "_Atomic")];

    /// The qualifier that a keyword names, or none.
    pub(crate) fn spelt(word: &str) -> Self {
        Self::KEYWORDS.into_iter().find(|&(_, keyword)| keyword == word).map_or(Self::NONE, |(one, _)| one)
    }

    pub(crate) fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }

    pub(crate) fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub(crate) fn keywords(self) -> impl Iterator<Item = &'static str> {
        Self::KEYWORDS.into_iter().filter(move |&(one, _)| self.contains(one)).map(|(_, keyword)| keyword)
    }
}

impl BitOr for Qualifiers {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// A type without its qualifiers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Arithmetic(Arithmetic),
    Void,
    Unknown,
    Pointer(Type),
    Array(Type, Length),
    Function(SignatureId),
    /// A structure or a union.
    Record(TagId),
    Enum(TagId),
}

/// How many elements an array has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Length {
    /// `[3]`.
    Fixed(u64),
    /// `[]`.
    Missing,
    /// `[n]`.
    Variable,
}

/// What a function takes and returns.
#[derive(Clone, Debug)]
pub(crate) struct Signature {
    pub(crate) returns: Type,
    pub(crate) params: Vec<Type>,
    pub(crate) arity: Arity,
}

/// What a function's declaration says of its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Arity {
    /// `int f()`: nothing.
    Unspecified,
    /// `f(a, b) { … }`: their number, and no more.
    Untyped,
    /// `int f(int a)`.
    Exact,
    /// `int f(int a, ...)`.
    Variadic,
    /// The parameter list is wrong, or comes from an extension.
    Unknown,
}

/// The room that a type takes, in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    pub(crate) size: u64,
    pub(crate) alignment: u64,
}

impl Layout {
    /// The size of the largest object. Larger sizes are held at one more than this, so that sums cannot overflow.
    pub(crate) const MAX_SIZE: u64 = i64::MAX as u64;

    pub(super) fn new(size: u128, alignment: u64) -> Self {
        Self { size: size.min(u128::from(Self::MAX_SIZE) + 1) as u64, alignment }
    }

    pub(super) fn scalar(size: u64) -> Self {
        Self { size, alignment: size }
    }
}
