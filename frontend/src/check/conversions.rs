//! From one type to another: reading an lvalue, converting as assignment does, and casts (C17 6.3, 6.5.4, 6.5.16.1).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Extent, Node};

use super::checker::Checker;
use super::constants::is_numeric_address;
use super::operand::{Operand, Place};
use crate::constant::Constant;
use crate::options::Leeway;
use crate::types::{Member, Shape, TagKind, TagState, Type};
use crate::{c, codes};

/// Why a value is converted.
#[derive(Clone, Copy)]
pub(super) enum Purpose<'t> {
    Assign,
    /// To be stored by `+=` or its like. The value is the operator's result, and has no node of its own.
    Update,
    Initialize,
    Return,
    /// To be an argument, counted from 1.
    Pass(usize, c::Call<'t>),
}

impl<'t> Checker<'t> {
    /// The value that an operand gives. An array or a function gives its address, and an lvalue loses its qualifiers.
    pub(super) fn read(&mut self, operand: Operand, node: Node<'t>) -> Operand {
        self.note(|record| record.read(node));
        match self.types.shape(operand.ty) {
            // Its values all fit in an `int`, and so it is promoted to one (C17 6.3.1.1).
            _ if operand.place == Place::NarrowBitField => {
                self.note(|record| record.convert(node, Type::INT));
                Operand::computed(Type::INT)
            }
            Shape::Array(..) if operand.place == Place::Register => {
                self.error(codes::NOT_LVALUE, node.span(), "a `register` array has no address, so it cannot be used");
                Operand::UNKNOWN
            }
            Shape::Array(..) | Shape::Function(_) => Operand::value(self.types.decayed(operand.ty), operand.address()),
            Shape::Record(_) if !self.require_complete(operand.ty, node.span(), |_| "this".to_owned()) => {
                Operand::UNKNOWN
            }
            _ => Operand::value(operand.ty.unqualified(), operand.constant),
        }
    }

    /// Converts a value as assignment does, and gives what is then known of it.
    #[inline]
    pub(super) fn convert(&mut self, value: Operand, to: Type, node: Node<'t>, purpose: Purpose<'t>) -> Constant {
        if value.ty == to { value.constant } else { self.convert_any(value, to.unqualified(), node, purpose) }
    }

    fn convert_any(&mut self, value: Operand, to: Type, node: Node<'t>, purpose: Purpose<'t>) -> Constant {
        if !matches!(purpose, Purpose::Update) {
            self.note(|record| record.convert(node, to));
        }
        if let (Some(from), Some(to)) = (self.types.arithmetic(value.ty), self.types.arithmetic(to)) {
            return value.constant.converted(from, to);
        }
        let is_allowed = match (self.types.pointee(value.ty), self.types.pointee(to)) {
            _ if to.is_unknown() => return Constant::Unknown,
            _ if value.ty.is_unknown() || value.ty == to => return value.constant,
            (_, Some(_)) if value.is_null() => true,
            (Some(from), Some(to)) => {
                (self.types.compatible_targets(from, to) || self.types.meet_as_void(from, to))
                    && to.qualifiers().contains(from.qualifiers())
            }
            (from, _) => from.is_some() && to == Type::BOOL,
        };
        if is_allowed {
            return value.constant.join(Constant::Opaque);
        }
        if self.bad_conversion(value, to, node, purpose) { self.as_address(value, to, node) } else { Constant::Unknown }
    }

    /// What is known of a value that becomes a pointer, or was one. The linker cannot cut an address short.
    fn as_address(&self, value: Operand, to: Type, node: Node<'t>) -> Constant {
        let is_cut = self.types.integer(to).is_some_and(|integer| integer.size() < 8) && to != Type::BOOL;
        let is_known = || self.unit.is_some() && (value.is_null() || is_numeric_address(node));
        if is_cut && !is_known() { Constant::No } else { value.constant.join(Constant::Opaque) }
    }

    /// Gives whether it passes.
    #[cold]
    fn bad_conversion(&mut self, value: Operand, to: Type, node: Node<'t>, purpose: Purpose<'t>) -> bool {
        let from = value.ty;
        let targets = self.types.pointee(from).zip(self.types.pointee(to));
        let drops_qualifier = targets.is_some_and(|(from, to)| !to.qualifiers().contains(from.qualifiers()));
        let leeway = if drops_qualifier {
            Some(Leeway::Warning)
        } else {
            self.leeway_between(Operand::computed(from), Operand::computed(to))
        };
        let (found, wanted) = (self.types.quote(from), self.types.quote(to));
        let extent = self.blame(node.span()).map(|blame| blame.extent);
        let message = match purpose {
            // The user did not write this assignment or call.
            _ if extent == Some(Extent::Hole) => format!("it must be {wanted}, not {found}"),
            _ if extent.is_some_and(|it| it != Extent::Whole) => format!("a value must be {wanted}, not {found}"),
            Purpose::Assign | Purpose::Update => format!("cannot assign {found} to {wanted}"),
            Purpose::Initialize => format!("cannot initialize {wanted} with {found}"),
            Purpose::Return => format!("cannot return {found} from a function that returns {wanted}"),
            Purpose::Pass(position, call) => {
                let callee = self.quote_source(call.callee().span());
                format!("argument {position} of {callee} must be {wanted}, not {found}")
            }
        };
        let mut error =
            Diagnostic::new(codes::BAD_CONVERSION, node.span(), message).with_caption(format!("this is {found}"));
        if let Purpose::Pass(_, call) = purpose {
            error = self.with_declaration(error, call.callee().node());
        }
        if let Some(advice) = self.conversion_advice(from, to, node) {
            error = error.with_help(advice);
        }
        self.report_mismatch(leeway, error, from, to)
    }

    fn conversion_advice(&self, from: Type, to: Type, node: Node<'t>) -> Option<String> {
        let is = |a: Type, b: Type| self.types.compatible(a.unqualified(), b.unqualified());
        let advice = match (self.types.pointee(from), self.types.pointee(to)) {
            (Some(from), Some(to)) if is(from, to) || self.types.meet_as_void(from, to) => {
                let keyword = from.qualifiers().without(to.qualifiers()).keywords().next()?;
                return Some(format!("that would drop the `{keyword}` of what it points to"));
            }
            (_, None) if to == Type::CHAR && c::String::cast(node).is_some() => "one character goes in single quotes",
            (_, Some(to)) if is(to, Type::CHAR) && c::Character::cast(node).is_some() => {
                "a string goes in double quotes"
            }
            (_, Some(to)) if is(from, to) && c::Number::cast(node).is_none() => "`&` takes the address of a variable",
            (Some(from), _) if is(from, to) => "`*` reads what a pointer points to",
            (Some(from), _) if self.types.is_function(from) && c::Name::cast(node).is_some() => "to call it, add `(…)`",
            _ => return None,
        };
        Some(advice.to_owned())
    }

    /// `"(" type_name ")" expr`
    pub(super) fn cast(&mut self, cast: c::Cast<'t>) -> Operand {
        let to = self.type_name(cast.node()).unqualified();
        let value = self.value(cast.operand().node());
        match self.cast_value(value, to, cast) {
            Ok(constant) => Operand::value(to, constant),
            Err(reason) => {
                let message = if value.ty.is_unknown() {
                    format!("cannot cast to {}", self.types.quote(to))
                } else {
                    format!("cannot cast {} to {}", self.types.quote(value.ty), self.types.quote(to))
                };
                self.report.add(Diagnostic::new(codes::BAD_CAST, cast.span(), message).with_note(reason));
                Operand::UNKNOWN
            }
        }
    }

    /// What is known of the value after the cast, or why there is no such cast.
    fn cast_value(&self, value: Operand, to: Type, cast: c::Cast<'t>) -> Result<Constant, &'static str> {
        let (types, span) = (&self.types, cast.span());
        if to.is_void() {
            return Ok(Constant::No);
        }
        if to.is_unknown() || (value.ty.is_unknown() && types.is_scalar(to)) {
            return Ok(value.constant.join(Constant::Unknown));
        }
        if !types.is_scalar(to) || !types.is_scalar(value.ty) {
            let fits = |member: &Member| types.compatible(member.ty.unqualified(), value.ty);
            let record = types.record(to).map(|tag| &types.tags[tag]);
            let is_member = record.is_some_and(|tag| tag.kind == TagKind::Union && tag.members.iter().any(fits));
            if record.is_some() && (is_member || types.compatible(value.ty, to)) && self.is_gnu(span) {
                return Ok(Constant::No);
            }
            return Err("a cast is between numbers and pointers, or to `void`");
        }
        let points_to_function = |ty| types.pointee(ty).is_some_and(|target| types.is_function(target));
        match (types.arithmetic(value.ty), types.arithmetic(to)) {
            (Some(from), Some(to)) => Ok(value.constant.converted(from, to)),
            (Some(number), None) | (None, Some(number)) if !number.is_integer() => {
                Err("a pointer and a floating number do not convert")
            }
            (Some(_), None) if value.is_null() && types.pointee(to) == Some(Type::VOID) => Ok(Constant::Null),
            (None, None)
                if points_to_function(value.ty) != points_to_function(to) && !value.is_null() && !self.is_gnu(span) =>
            {
                Err("a pointer to a function and a pointer to an object do not convert")
            }
            _ => Ok(self.as_address(value, to, cast.operand().node())),
        }
    }

    /// Whether objects of the type can exist. If not, reports that `what` has such a type.
    #[inline]
    pub(super) fn require_complete(&mut self, ty: Type, span: Span, what: impl FnOnce(&Self) -> String) -> bool {
        let is_complete = self.types.is_complete(ty);
        if !is_complete {
            let problem = match self.types.shape(ty) {
                Shape::Array(..) => "has no length",
                Shape::Record(_) | Shape::Enum(_) => "is not defined at this point",
                _ => "has no size",
            };
            let message = format!("{} has the type {}, which {problem}", what(self), self.types.quote(ty));
            self.report_incomplete(Diagnostic::new(codes::INCOMPLETE_TYPE, span, message), ty);
        }
        is_complete
    }

    /// Reports an error about an incomplete type. A structure that is never defined is reported once.
    #[cold]
    pub(super) fn report_incomplete(&mut self, mut error: Diagnostic, ty: Type) {
        if let Some(id) = self.types.record(ty) {
            let tag = &mut self.types.tags[id];
            if tag.state == TagState::Open {
                error = error.with_help("a structure cannot hold itself, but it can hold a pointer to itself");
            } else if std::mem::replace(&mut tag.is_reported, true) {
                return;
            } else {
                error = error.with_label(tag.span, "declared here, with no members");
            }
        }
        self.report.add(error);
    }

    /// Reports an error about two types that differ, and says so if they only look alike. Gives whether it passes.
    #[cold]
    pub(super) fn report_mismatch(&mut self, leeway: Option<Leeway>, error: Diagnostic, a: Type, b: Type) -> bool {
        let only_look_alike = self.types.quote(a) == self.types.quote(b) && !self.types.compatible(a, b);
        let note = "these are different types: a tag that is declared in a block or a parameter list is local to it";
        self.refuse(leeway, if only_look_alike { error.with_note(note) } else { error })
    }
}
