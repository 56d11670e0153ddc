//! Telling the notations apart.

use std::cell::LazyCell;
use std::path::Path;

use rightmost_diagnostics::Source;

use super::native::{self, Likeness};
use super::{textbook, yacc};
use crate::chain::grammar::Notation;

const YACC_ENDINGS: [&str; 5] = ["y", "yy", "ypp", "yacc", "mly"];

/// The content decides. Where it could be either of two notations with a slip, the ending of the name does.
pub(crate) fn notation_of(source: &Source) -> Notation {
    let text = source.text();
    let ending = Path::new(source.name()).extension().unwrap_or_default();
    let is_named_yacc = YACC_ENDINGS.iter().any(|&yacc| ending == yacc);
    let is_named_native = ending == "grammar";
    // Reading a large yacc file as a textbook grammar takes time, so this is asked only if need be.
    let textbook = LazyCell::new(|| textbook::likeness(text));
    match native::likeness(text) {
        _ if is_named_ebnf(source) => Notation::Textbook,
        Likeness::Certain => Notation::Native,
        _ if !is_named_native && yacc::is_menhir(text) => Notation::Yacc,
        Likeness::Likely if !is_named_yacc => Notation::Native,
        Likeness::Doubtful if is_named_native => Notation::Native,
        Likeness::Likely | Likeness::Doubtful => Notation::Yacc,
        _ if is_named_yacc && text.contains('%') => Notation::Yacc,
        _ if *textbook == textbook::Likeness::Likely => Notation::Textbook,
        _ if is_named_yacc || yacc::recognises(text) => Notation::Yacc,
        _ if *textbook == textbook::Likeness::Doubtful && !is_named_native => Notation::Textbook,
        Likeness::Foreign if !is_named_native && text.contains("%%") => Notation::Yacc,
        Likeness::Foreign | Likeness::None => Notation::Native,
    }
}

pub(crate) fn is_named_ebnf(source: &Source) -> bool {
    Path::new(source.name()).extension().is_some_and(|ending| ending.eq_ignore_ascii_case("ebnf"))
}
