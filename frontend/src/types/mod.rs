//! The types of C. Nothing here knows the tree.
//!
//! A [`Type`] is one number, and [`Types`] says what each number stands for. Sizes are those of 64-bit Linux and macOS.

mod aliases;
mod arithmetic;
mod compatible;
mod layout;
mod shape;
mod spelling;
mod table;
mod tags;

pub(crate) use arithmetic::Arithmetic;
pub(crate) use shape::{Arity, Layout, Length, Qualifiers, Shape, Signature, SignatureId, TagId, Type};
pub(crate) use table::Types;
pub(crate) use tags::{Member, MemberId, TagKind, TagState};
