//! The two characters beside the surrogates, U+D7FF and U+E000.
//!
//! regex-syntax does not know that they are neighbours. Where it negates a class that has both, it finds a gap between
//! them, and fills that with the two themselves. So whether a class holds each of them is worked out here.

use regex_syntax::ast::{
    Ast, ClassBracketed, ClassSet, ClassSetBinaryOpKind, ClassSetItem, ClassUnicode, ClassUnicodeKind,
    ClassUnicodeOpKind,
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

use super::expr::set_of;
use crate::char_set::{CharSet, unit_of};

/// `set`, which regex-syntax made of `leaf`, with those two put right.
pub(super) fn corrected(set: CharSet, leaf: &Ast) -> CharSet {
    let holds = |character| match leaf {
        Ast::ClassBracketed(class) => in_brackets(class, character),
        Ast::ClassUnicode(class) => has_property(class, character),
        _ => set.contains(character),
    };
    let (below, above) = (unit_of('\u{D7FF}'), unit_of('\u{E000}'));
    let others =
        set.units().iter().flat_map(|&(first, last)| [(first, last.min(below - 1)), (first.max(above + 1), last)]);
    let held = ['\u{D7FF}', '\u{E000}'].into_iter().filter(|&it| holds(it)).map(|it| (unit_of(it), unit_of(it)));
    CharSet::from_units(others.filter(|(first, last)| first <= last).chain(held))
}

fn in_brackets(class: &ClassBracketed, character: char) -> bool {
    in_set(&class.kind, character) != class.negated
}

fn in_set(set: &ClassSet, character: char) -> bool {
    match set {
        ClassSet::Item(item) => in_item(item, character),
        ClassSet::BinaryOp(operation) => {
            let (left, right) = (in_set(&operation.lhs, character), in_set(&operation.rhs, character));
            match operation.kind {
                ClassSetBinaryOpKind::Intersection => left && right,
                ClassSetBinaryOpKind::Difference => left && !right,
                ClassSetBinaryOpKind::SymmetricDifference => left != right,
            }
        }
    }
}

/// Neither character has a case, or is a letter, a digit or a space.
fn in_item(item: &ClassSetItem, character: char) -> bool {
    match item {
        ClassSetItem::Empty(_) => false,
        ClassSetItem::Literal(literal) => literal.c == character,
        ClassSetItem::Range(range) => (range.start.c..=range.end.c).contains(&character),
        ClassSetItem::Ascii(class) => class.negated,
        ClassSetItem::Perl(class) => class.negated,
        ClassSetItem::Unicode(class) => has_property(class, character),
        ClassSetItem::Bracketed(class) => in_brackets(class, character),
        ClassSetItem::Union(union) => union.items.iter().any(|item| in_item(item, character)),
    }
}

fn has_property(class: &ClassUnicode, character: char) -> bool {
    let mut plain = ClassUnicode { negated: false, ..class.clone() };
    if let ClassUnicodeKind::NamedValue { op, .. } = &mut plain.kind {
        *op = ClassUnicodeOpKind::Equal;
    }
    let translated = Translator::new().translate("", &Ast::class_unicode(plain));
    let is_held = translated
        .is_ok_and(|it| matches!(it.kind(), HirKind::Class(Class::Unicode(it)) if set_of(it).contains(character)));
    is_held != class.is_negated()
}
