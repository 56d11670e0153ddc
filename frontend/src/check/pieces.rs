//! Checking a long program a piece at a time, where all that is asked is whether it has a fault.
//!
//! The names and types go on from one piece to the next, and each tree is dropped once it is checked. The spans that
//! they keep mean nothing after that, so no message can be made: the first doubt ends the walk.

use std::sync::OnceLock;

use rightmost_runtime::{Parse, Tree};

use super::SHALLOW;
use super::checker::Checker;
use super::damage::Damage;
use super::names::Names;
use super::notes::Recorder;
use super::setting::{Setting, Unit};
use crate::c17;
use crate::types::Types;

/// The tree of some whole items, and where their text starts in the program's.
pub(crate) struct Piece<'a> {
    pub(crate) tree: Tree<'a>,
    pub(crate) start: u32,
}

/// Whether some pieces make up all of a text, and the checker has nothing to say of them.
pub(crate) fn are_faultless(pieces: &mut dyn Iterator<Item = Piece<'_>>, text: &str, unit: Unit<'_>) -> bool {
    // Between two pieces, the names have the setting of an empty one.
    let (empty, extensions): (Parse<'_>, _) = (c17::language().parser().parse_tokens("", []), OnceLock::new());
    let (between, damage) =
        (Setting::new(&empty.tree, Some(unit), &extensions).within(text, 0), Damage::of(&empty, Some(unit)));
    let (mut names, mut types) = (Names::new(between, &damage), Types::new());
    for Piece { tree, start } in pieces {
        let extensions = OnceLock::new();
        let setting = Setting::new(&tree, Some(unit), &extensions).within(text, start);
        let mut checker =
            Checker::new(setting, &damage, 1, Recorder::new(None), SHALLOW, (names.for_piece(setting), types));
        checker.items();
        if start as usize + tree.text().len() == text.len() {
            checker.check_definitions();
            return !checker.report.is_full();
        }
        if checker.report.is_full() {
            break;
        }
        (names, types) = (checker.names.for_piece(between), checker.types);
    }
    false
}
