//! When two types are compatible, and the composite type that they then make (C17 6.2.7).
//!
//! `int[]` and `int[3]` are compatible, and their composite is `int[3]`.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::arithmetic::Arithmetic;
use super::shape::{Arity, Length, Shape, Signature, SignatureId, Type};
use super::table::Types;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Likeness {
    Compatible,
    Same,
}

/// What is known of pairs of functions. By `typedef`, each of sixty lines can double the size of such a type.
#[derive(Default)]
pub(super) struct Compared {
    agreements: RefCell<FxHashMap<(SignatureId, SignatureId, Likeness), bool>>,
    composites: FxHashMap<(SignatureId, SignatureId), Type>,
}

impl Types {
    pub(crate) fn compatible(&self, a: Type, b: Type) -> bool {
        self.agree(a, b, Likeness::Compatible)
    }

    /// Whether two types are one. Each function type is entered anew, so `==` cannot tell.
    pub(crate) fn are_same(&self, a: Type, b: Type) -> bool {
        self.agree(a, b, Likeness::Same)
    }

    fn agree(&self, a: Type, b: Type, likeness: Likeness) -> bool {
        if a == b || a.is_unknown() || b.is_unknown() {
            return true;
        }
        a.qualifiers() == b.qualifiers()
            && match (self.shape(a), self.shape(b)) {
                (Shape::Pointer(a), Shape::Pointer(b)) => self.agree(a, b, likeness),
                (Shape::Array(_, m), Shape::Array(_, n)) if m != n && likeness == Likeness::Same => false,
                (Shape::Array(_, Length::Fixed(m)), Shape::Array(_, Length::Fixed(n))) if m != n => false,
                (Shape::Array(a, _), Shape::Array(b, _)) => self.agree(a, b, likeness),
                (Shape::Function(a), Shape::Function(b)) => {
                    let known = self.compared.agreements.borrow().get(&(a, b, likeness)).copied();
                    known.unwrap_or_else(|| {
                        let agree = self.signatures_agree(a, b, likeness);
                        self.compared.agreements.borrow_mut().insert((a, b, likeness), agree);
                        agree
                    })
                }
                (Shape::Enum(tag), Shape::Arithmetic(other)) | (Shape::Arithmetic(other), Shape::Enum(tag)) => {
                    self.tags[tag].representation == other && likeness == Likeness::Compatible
                }
                _ => false,
            }
    }

    /// Whether two pointers' targets are compatible but for their qualifiers.
    pub(crate) fn compatible_targets(&self, a: Type, b: Type) -> bool {
        // In C17 it is an array's elements that are qualified, so there the qualifiers count.
        if self.is_array(a) { self.compatible(a, b) } else { self.compatible(a.unqualified(), b.unqualified()) }
    }

    /// Whether pointers to these convert to each other by way of `void *`, which can point to anything but a function.
    pub(crate) fn meet_as_void(&self, a: Type, b: Type) -> bool {
        (a.is_void() || b.is_void()) && !self.is_function(a) && !self.is_function(b)
    }

    /// Whether two pointers' targets differ only in their sign or their qualifiers.
    pub(crate) fn differ_in_little(&self, a: Type, b: Type) -> bool {
        let is_enum = |ty| matches!(self.shape(ty), Shape::Enum(_));
        let rank = |ty| {
            self.integer(ty).filter(|_| !is_enum(ty)).map(|integer| (integer.width(), integer >= Arithmetic::LongLong))
        };
        self.compatible(a.unqualified(), b.unqualified()) || (rank(a).is_some() && rank(a) == rank(b))
    }

    fn signatures_agree(&self, a: SignatureId, b: SignatureId, likeness: Likeness) -> bool {
        let (a, b) = (self.signature(a), self.signature(b));
        self.agree(a.returns, b.returns, likeness)
            && match (a.arity, b.arity) {
                (Arity::Unknown, _) | (_, Arity::Unknown) => true,
                (m, n) if m != n && likeness == Likeness::Same => false,
                (Arity::Unspecified, _) => self.takes_promoted_arguments(b),
                (_, Arity::Unspecified) => self.takes_promoted_arguments(a),
                _ => {
                    (a.arity == Arity::Variadic) == (b.arity == Arity::Variadic)
                        && a.params.len() == b.params.len()
                        && a.params.iter().zip(&b.params).all(|(&a, &b)| self.agree(a, b, likeness))
                }
            }
    }

    /// Whether a call made with no prototype in sight passes what the function expects.
    fn takes_promoted_arguments(&self, signature: &Signature) -> bool {
        let mut numbers = signature.params.iter().filter_map(|&param| self.arithmetic(param));
        signature.arity != Arity::Variadic
            && numbers.all(|number| number >= Arithmetic::Int && number != Arithmetic::Float)
    }

    /// All that two compatible types say together.
    pub(crate) fn composite(&mut self, a: Type, b: Type) -> Type {
        if a == b {
            return a;
        }
        let composite = match (self.shape(a), self.shape(b)) {
            (Shape::Pointer(a), Shape::Pointer(b)) => {
                let target = self.composite(a, b);
                self.pointer_to(target)
            }
            (Shape::Array(a, m), Shape::Array(b, n)) => {
                let element = self.composite(a, b);
                self.array_of(element, if matches!(m, Length::Fixed(_)) || n == Length::Missing { m } else { n })
            }
            (Shape::Function(a), Shape::Function(b)) => self.composite_function(a, b),
            (_, Shape::Unknown) => Type::UNKNOWN,
            _ => a,
        };
        composite.qualified(a.qualifiers())
    }

    fn composite_function(&mut self, a: SignatureId, b: SignatureId) -> Type {
        if let Some(&known) = self.compared.composites.get(&(a, b)) {
            return known;
        }
        let (mut fuller, mut other) = (self.signature(a).clone(), self.signature(b).clone());
        if fuller.arity == Arity::Unspecified || other.arity == Arity::Exact {
            std::mem::swap(&mut fuller, &mut other);
        }
        fuller.returns = self.composite(fuller.returns, other.returns);
        for (param, &twin) in fuller.params.iter_mut().zip(&other.params) {
            *param = self.composite(*param, twin);
        }
        let composite = self.function(fuller);
        self.compared.composites.insert((a, b), composite);
        composite
    }
}
