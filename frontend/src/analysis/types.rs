//! The types of C, as the next stage sees them.

use std::fmt;

use super::Analysis;
use super::declarations::Declaration;
use crate::types::{Arithmetic, Arity, Length, Member, Qualifiers, Shape, TagKind, Type};

/// A type. It displays as C spells it, with the names that `typedef` gave. Its layout is that of 64-bit Linux.
#[derive(Clone, Copy)]
pub struct CType<'a> {
    analysis: &'a Analysis,
    ty: Type,
}

/// What a type is, apart from its qualifiers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum TypeKind<'a> {
    /// `void`
    Void,
    /// `_Bool`
    Bool,
    /// Any other integer type, or an enumeration.
    Integer {
        /// Whether it has negative values.
        is_signed: bool,
    },
    /// `float`, `double` or `long double`.
    Floating,
    /// A `_Complex` type.
    Complex,
    /// A pointer to this type.
    Pointer(CType<'a>),
    /// An array of this type, with its length if that is fixed.
    Array(CType<'a>, Option<u64>),
    /// A function.
    Function {
        /// The type of its result.
        returns: CType<'a>,
        /// The types of its parameters. `None` if it has no prototype.
        params: Option<Vec<CType<'a>>>,
        /// Whether it ends in `...`.
        is_variadic: bool,
    },
    /// A structure with these members. One that is only declared has none.
    Struct(Vec<CMember<'a>>),
    /// A union.
    Union(Vec<CMember<'a>>),
    /// The type of what is wrong, or comes from a missing header or a construct with no meaning.
    Unknown,
}

/// A member of a structure or union.
#[derive(Clone, Copy, Debug)]
pub struct CMember<'a> {
    analysis: &'a Analysis,
    member: Member,
}

impl Analysis {
    pub(super) fn c_type(&self, ty: Type) -> CType<'_> {
        CType { analysis: self, ty }
    }
}

impl<'a> CType<'a> {
    /// What it is.
    pub fn kind(self) -> TypeKind<'a> {
        let (analysis, types) = (self.analysis, &self.analysis.types);
        match (types.shape(self.ty), types.arithmetic(self.ty)) {
            (_, Some(Arithmetic::Bool)) => TypeKind::Bool,
            (_, Some(number)) if number.is_integer() => TypeKind::Integer { is_signed: !number.is_unsigned() },
            (_, Some(number)) if number.is_complex() => TypeKind::Complex,
            (_, Some(_)) => TypeKind::Floating,
            (Shape::Void, _) => TypeKind::Void,
            (Shape::Pointer(target), _) => TypeKind::Pointer(analysis.c_type(target)),
            (Shape::Array(element, Length::Fixed(length)), _) => {
                TypeKind::Array(analysis.c_type(element), Some(length))
            }
            (Shape::Array(element, _), _) => TypeKind::Array(analysis.c_type(element), None),
            (Shape::Function(id), _) => {
                let signature = types.signature(id);
                let params = || signature.params.iter().map(|&param| analysis.c_type(param)).collect();
                TypeKind::Function {
                    returns: analysis.c_type(signature.returns),
                    params: matches!(signature.arity, Arity::Exact | Arity::Variadic).then(params),
                    is_variadic: signature.arity == Arity::Variadic,
                }
            }
            (Shape::Record(tag), _) => {
                let members = types.tags[tag].members.iter().map(|&member| CMember { analysis, member }).collect();
                if types.tags[tag].kind == TagKind::Union {
                    TypeKind::Union(members)
                } else {
                    TypeKind::Struct(members)
                }
            }
            _ => TypeKind::Unknown,
        }
    }

    /// Its size in bytes. `None` if it has none, or none that is known before the program runs.
    pub fn size(self) -> Option<u64> {
        self.analysis.types.known_layout(self.ty).map(|layout| layout.size)
    }

    /// Its alignment in bytes, if it has a size.
    pub fn alignment(self) -> Option<u64> {
        self.analysis.types.known_layout(self.ty).map(|layout| layout.alignment)
    }

    /// Whether it is `const`.
    pub fn is_const(self) -> bool {
        self.ty.is_const()
    }

    /// Whether it is `volatile`.
    pub fn is_volatile(self) -> bool {
        self.ty.qualifiers().contains(Qualifiers::VOLATILE)
    }

    /// Its spelling with no `typedef` name in it.
    pub fn canonical(self) -> String {
        self.analysis.types.canonical(self.ty)
    }
}

impl<'a> CMember<'a> {
    /// `None` for an anonymous structure or union, and for a bit-field that only pads.
    pub fn declaration(self) -> Option<Declaration<'a>> {
        let id = self.member.name.and_then(|_| self.analysis.by_name.get(&self.member.span.start))?;
        Some(self.analysis.declaration(*id))
    }

    /// Its type.
    pub fn ty(self) -> CType<'a> {
        self.analysis.c_type(self.member.ty)
    }

    /// How many bytes of its holder lie before it, or for a bit-field before the byte that it starts in.
    pub fn offset(self) -> u64 {
        self.member.offset
    }

    /// For a bit-field: which bit of that byte it starts at, from the lowest, and how many bits it has.
    pub fn bits(self) -> Option<(u8, u64)> {
        self.member.width.map(|width| (self.member.first_bit, width))
    }
}

/// Two types are equal if C takes them for the same, however they are spelt.
impl PartialEq for CType<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.analysis, other.analysis) && self.analysis.types.are_same(self.ty, other.ty)
    }
}

impl fmt::Display for CType<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.analysis.types.as_declared(self.ty))
    }
}

impl fmt::Debug for CType<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}
