//! Which part of an object each value in braces is meant for (C17 6.7.9).
//!
//! Braces may be left out, and designators may jump about. So each pair of braces has a stack of cursors, one for each
//! array or structure that has been entered without braces of its own. In `int a[2][2] = {1, 2, 3}` the `1` pushes a
//! cursor for `a[0]`; the `3` finds that one at its end, pops it, and pushes one for `a[1]`.

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::Node;

use super::Rules;
use crate::check::operand::Operand;
use crate::constant::Constant;
use crate::options::Leeway;
use crate::types::{Length, MemberId, Shape, TagKind, Type, Types};
use crate::{c, codes};

/// The part of an object that is initialized next.
#[derive(Clone, Copy)]
struct Cursor {
    ty: Type,
    /// Which element or member.
    position: u64,
    /// Whether one string has filled it all.
    is_string: bool,
}

/// The cursors of one pair of braces, outermost first.
pub(crate) struct Cursors(Vec<Cursor>);

impl Cursors {
    pub(crate) fn new(whole: Type) -> Self {
        Self(vec![Cursor { ty: whole, position: 0, is_string: false }])
    }

    /// The type that the braces are for.
    pub(crate) fn whole(&self) -> Type {
        self.0[0].ty
    }

    pub(crate) fn is_at_start(&self) -> bool {
        matches!(self.0[..], [Cursor { position: 0, .. }])
    }

    /// Leaves every part, for a designator to enter them anew, and gives the whole type.
    pub(crate) fn leave_all(&mut self) -> Type {
        let whole = self.whole();
        self.0.clear();
        whole
    }

    pub(crate) fn enter(&mut self, ty: Type, position: u64) {
        self.0.push(Cursor { ty, position, is_string: false });
    }

    /// Enters each anonymous member that a member of `ty` lies in, and stops at that member.
    pub(crate) fn enter_member(&mut self, types: &mut Types, ty: Type, member: MemberId) {
        let (path, record): (Vec<_>, _) = (types.tags.path(member).collect(), types.record(ty));
        for step in path.into_iter().rev().skip_while(|step| Some(step.holder) != record) {
            self.enter(types.of_tag(step.holder), step.position as u64);
        }
    }

    /// `char s[] = {"abc"}` fills the whole array. Gives its length.
    pub(crate) fn fill(&mut self, rules: &mut Rules<'_, '_>, string: Operand, span: Span) -> Option<u64> {
        let whole = &mut self.0[0];
        whole.ty = rules.initialize_string(whole.ty, string, span);
        (whole.position, whole.is_string) = (rules.types.fixed_length(whole.ty)?, true);
        Some(whole.position)
    }

    /// The type of the next part, after leaving the arrays and structures that are full.
    pub(crate) fn next_part(&mut self, rules: &mut Rules<'_, '_>, span: Span) -> Option<Type> {
        loop {
            if let Some(part) = self.part(rules) {
                return Some(part);
            }
            if let [whole] = self.0[..] {
                let message = format!("there are too many initializers for {}", rules.types.quote(whole.ty));
                let error = Diagnostic::new(codes::TOO_MANY_INITIALIZERS, span, message);
                rules
                    .report
                    .refuse((!whole.is_string).then_some(Leeway::Warning), error.with_caption("no room for this"));
                return None;
            }
            self.0.pop();
            self.advance(rules.types)?;
        }
    }

    /// The type of the part at the innermost cursor, which first moves past any padding. A scalar is its own one part.
    pub(crate) fn part(&mut self, rules: &Rules<'_, '_>) -> Option<Type> {
        let cursor = self.0.last_mut()?;
        match rules.types.shape(cursor.ty) {
            Shape::Unknown => Some(Type::UNKNOWN),
            Shape::Array(_, Length::Fixed(length)) if cursor.position >= length => None,
            Shape::Array(element, _) => Some(element),
            Shape::Record(tag) if rules.types.tags[tag].has_unknown_members => Some(Type::UNKNOWN),
            Shape::Record(tag) => {
                let rest = rules.types.tags[tag].members.get(usize::try_from(cursor.position).ok()?..)?;
                let padding = rest.iter().position(|member| !member.is_padding())?;
                cursor.position += padding as u64;
                Some(rest[padding].ty)
                    .filter(|&ty| rules.types.is_complete(ty) || rules.setting.is_gnu(rest[padding].span))
            }
            _ => (cursor.position == 0).then_some(cursor.ty),
        }
    }

    /// Moves past a part, and gives how many of the outermost parts that reaches.
    pub(crate) fn advance(&mut self, types: &Types) -> Option<u64> {
        let reached = self.0.first()?.position.saturating_add(1);
        let cursor = self.0.last_mut()?;
        // A union is full once one of its members has a value.
        let is_union = types.record(cursor.ty).is_some_and(|tag| types.tags[tag].kind == TagKind::Union);
        cursor.position = if is_union { u64::MAX } else { cursor.position.saturating_add(1) };
        Some(reached)
    }
}

impl<'t> Rules<'_, 't> {
    pub(crate) fn takes_whole(&self, part: Type, value: Type) -> bool {
        let is_same_record = self.types.record(part).is_some() && part.unqualified() == value.unqualified();
        is_same_record || self.types.is_scalar(part) || value.is_unknown()
    }

    pub(crate) fn is_string_for(&self, array: Type, node: Node<'t>, string: Operand) -> bool {
        let (Shape::Array(element, _), Shape::Array(unit, _)) = (self.types.shape(array), self.types.shape(string.ty))
        else {
            return false;
        };
        let is_character =
            unit == Type::CHAR && self.types.integer(element).is_some_and(|element| element.is_character());
        (c::String::cast(node).is_some() || string.constant == Constant::Opaque)
            && (is_character || element.unqualified() == unit)
    }

    /// The closing null is dropped if there is no room for it.
    pub(crate) fn initialize_string(&mut self, array: Type, string: Operand, span: Span) -> Type {
        let needed = self.types.fixed_length(string.ty).unwrap_or(1);
        match self.types.shape(array) {
            Shape::Array(element, Length::Missing) => return self.types.array_of(element, Length::Fixed(needed)),
            Shape::Array(_, Length::Fixed(room)) if room < needed - 1 => {
                let message =
                    format!("this string has {} characters, too many for {}", needed - 1, self.types.quote(array));
                self.report.tolerate(Leeway::Warning, Diagnostic::new(codes::TOO_MANY_INITIALIZERS, span, message));
            }
            _ => {}
        }
        array
    }
}
