//! Telling a Menhir file from a bison or ocamlyacc one.
//!
//! `e + e` in a bison file lacks its quotes, and must not be read as `e+ e`. So the marks that could be such a slip count
//! only in a file that looks like OCaml's.

use super::library;
use crate::chain::notation::yacc::dialect::has_bison_marks;
use crate::chain::notation::yacc::directives;
use crate::chain::notation::yacc::scan::{Kind, YaccToken};

/// `words` are those of a scan in Menhir's dialect.
pub(in crate::chain::notation::yacc) fn has_marks(text: &str, words: &[YaccToken]) -> bool {
    let Some(divider) = words.iter().position(|word| word.kind == Kind::Divider) else { return false };
    let (declarations, rules) = words.split_at(divider);
    let is_own_directive = |word: &YaccToken| word.kind == Kind::Directive && directives::is_of_menhir(word.text(text));
    let has = |kind: Kind| words.iter().any(|word| word.kind == kind);
    let is_let = |two: &[YaccToken]| {
        two[1].text(text) == "let" && matches!(two[0].kind, Kind::Divider | Kind::Code | Kind::Semicolon)
    };
    if words.iter().any(is_own_directive) || has(Kind::Defines) && rules.windows(2).any(is_let) {
        return true;
    }
    if has_bison_marks(text) && has(Kind::Character) {
        return false;
    }
    let is_typed_start = |three: &[YaccToken]| {
        three[0].text(text) == "%start" && (three[1].kind, three[2].kind) == (Kind::Tag, Kind::Name)
    };
    let calls_library = |two: &[YaccToken]| two[1].kind == Kind::Open && library::defines(two[0].text(text));
    let has_start_and_action = declarations.iter().any(|word| word.text(text) == "%start") && has(Kind::Code);
    let looks_like_ocaml = has_start_and_action && has(Kind::Tag) && !has_bison_marks(text);
    declarations.windows(3).any(is_typed_start)
        || has_start_and_action && rules.windows(2).any(calls_library)
        || looks_like_ocaml && (has(Kind::Attribute) || rules.windows(2).any(|two| is_addition(two[0], two[1])))
}

fn is_addition(first: YaccToken, second: YaccToken) -> bool {
    match (first.kind, second.kind) {
        (Kind::Name, Kind::Open) | (Kind::Equals | Kind::Semicolon, Kind::Name | Kind::String) => true,
        (Kind::Semicolon, Kind::Code) => true,
        (_, Kind::Modifier) => first.span.end == second.span.start,
        _ => false,
    }
}
