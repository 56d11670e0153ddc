//! C's rules of types. They are given operands that are checked already, and know no scope and no function.

mod conversions;
mod cursors;
mod objects;
mod operators;

pub(super) use self::cursors::Cursors;
pub(super) use self::operators::{Site, common_pointer};
use super::report::Report;
use super::setting::Setting;
use crate::types::Types;

/// All that a rule may see. It is borrowed for one question at a time.
pub(super) struct Rules<'a, 't> {
    pub(super) setting: &'a Setting<'t>,
    pub(super) types: &'a mut Types,
    pub(super) report: &'a mut Report<'t>,
}
