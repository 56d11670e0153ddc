//! Telling ocamlyacc from bison. Their code has different comments, and a bar just after a rule's colon means nothing to
//! ocamlyacc, where bison sees an empty alternative.

use crate::chain::notation::code::Tongue;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    /// With code in C, C++, D, Java or the like.
    Bison,
    Ocaml,
    /// Ocamlyacc's, with more marks in its rules.
    Menhir,
}

const BISON_MARKS: &[&str] = &["$$", "\n#include", "\n%union", "\n%define", "\n%code"];

pub(super) fn has_bison_marks(text: &str) -> bool {
    BISON_MARKS.iter().any(|mark| text.contains(mark))
}

/// The likelier language of a file's actions.
pub(crate) fn tongue_of(text: &str) -> Tongue {
    Dialect::candidates(text).0.of_code()
}

impl Dialect {
    pub(super) fn of_code(self) -> Tongue {
        if self == Dialect::Bison { Tongue::C } else { Tongue::Ocaml }
    }

    /// The dialects that the text could be in, likelier first. Ocamlyacc needs a `%start`, a type for it and an action on
    /// each alternative, and it has no `$$`.
    pub(super) fn candidates(text: &str) -> (Dialect, Option<Dialect>) {
        let has_typed_start = text.contains("%start <") || (text.contains("%start") && text.contains("%type"));
        let has_actions = text.split_once("%%").is_some_and(|(_, rules)| rules.contains('{'));
        if has_typed_start && has_actions && !has_bison_marks(text) {
            (Dialect::Ocaml, Some(Dialect::Bison))
        } else {
            (Dialect::Bison, None)
        }
    }
}
