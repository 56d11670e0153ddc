//! Which types convert to which, by assignment and by a cast (C17 6.5.4 and 6.5.16.1).

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::Node;

use super::Rules;
use crate::c::{self, Expr};
use crate::check::help;
use crate::check::operand::Operand;
use crate::codes;
use crate::constant::Constant;
use crate::options::Leeway;
use crate::types::{Member, TagKind, Type};

/// How many operators are looked through, for the number that an address is made from.
const MAX_ADDRESS_STEPS: usize = 16;

impl<'t> Rules<'_, 't> {
    /// What is known of a value once it is assigned. `None` if C17 does not allow that.
    #[inline]
    pub(crate) fn assigned(&self, value: Operand, to: Type) -> Option<Constant> {
        if let (Some(from), Some(to)) = (self.types.arithmetic(value.ty), self.types.arithmetic(to)) {
            return Some(value.constant.converted(from, to));
        }
        let is_allowed = match (self.types.pointee(value.ty), self.types.pointee(to)) {
            _ if to.is_unknown() => return Some(Constant::Unknown),
            _ if value.ty.is_unknown() || value.ty == to => return Some(value.constant),
            (_, Some(_)) if value.is_null() => true,
            (Some(from), Some(to)) => {
                (self.types.compatible_targets(from, to) || self.types.meet_as_void(from, to))
                    && to.qualifiers().contains(from.qualifiers())
            }
            (from, _) => from.is_some() && to == Type::BOOL,
        };
        is_allowed.then(|| value.constant.join(Constant::Opaque))
    }

    /// How plain gcc takes an assignment that C17 does not allow.
    pub(crate) fn conversion_leeway(&self, from: Type, to: Type) -> Option<Leeway> {
        let targets = self.types.pointee(from).zip(self.types.pointee(to));
        let drops_qualifier = targets.is_some_and(|(from, to)| !to.qualifiers().contains(from.qualifiers()));
        if drops_qualifier {
            Some(Leeway::Warning)
        } else {
            self.leeway_between(Operand::computed(from), Operand::computed(to))
        }
    }

    pub(crate) fn conversion_advice(&self, from: Type, to: Type, node: Node<'t>) -> Option<String> {
        let is = |a: Type, b: Type| self.types.compatible(a.unqualified(), b.unqualified());
        let advice = match (self.types.pointee(from), self.types.pointee(to)) {
            (Some(from), Some(to)) if is(from, to) || self.types.meet_as_void(from, to) => {
                let keyword = from.qualifiers().without(to.qualifiers()).keywords().next()?;
                return Some(format!("that would drop the `{keyword}` of what it points to"));
            }
            (_, None) if to == Type::CHAR && c::String::cast(node).is_some() => help::SINGLE_QUOTES,
            (_, Some(to)) if is(to, Type::CHAR) && c::Character::cast(node).is_some() => help::DOUBLE_QUOTES,
            (_, Some(to)) if is(from, to) && c::Number::cast(node).is_none() => help::ADDRESS,
            (Some(from), _) if is(from, to) => help::TARGET,
            (Some(from), _) if self.types.is_function(from) && c::Name::cast(node).is_some() => help::CALL,
            _ => return None,
        };
        Some(advice.to_owned())
    }

    /// What is known of a value that becomes a pointer, or was one. The linker cannot cut an address short.
    pub(crate) fn as_address(&self, value: Operand, to: Type, node: Node<'t>) -> Constant {
        let is_cut = self.types.integer(to).is_some_and(|integer| integer.size() < 8) && to != Type::BOOL;
        let is_known = || self.setting.is_c17() && (value.is_null() || is_numeric_address(node));
        if is_cut && !is_known() { Constant::No } else { value.constant.join(Constant::Opaque) }
    }

    pub(crate) fn cast(&mut self, value: Operand, to: Type, cast: c::Cast<'t>) -> Operand {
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
            if record.is_some() && (is_member || types.compatible(value.ty, to)) && self.setting.is_gnu(span) {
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
                if points_to_function(value.ty) != points_to_function(to)
                    && !value.is_null()
                    && !self.setting.is_gnu(span) =>
            {
                Err("a pointer to a function and a pointer to an object do not convert")
            }
            _ => Ok(self.as_address(value, to, cast.operand().node())),
        }
    }

    /// Reports an error about two types that differ, and says so if they only look alike. Gives whether it passes.
    #[cold]
    pub(crate) fn report_mismatch(&mut self, leeway: Option<Leeway>, error: Diagnostic, a: Type, b: Type) -> bool {
        let only_look_alike = self.types.quote(a) == self.types.quote(b) && !self.types.compatible(a, b);
        let note = "these are different types: a tag that is declared in a block or a parameter list is local to it";
        self.report.refuse(leeway, if only_look_alike { error.with_note(note) } else { error })
    }
}

/// Whether an address is made from a number, as `&((struct s *)0)->member` is, and so is known before linking.
fn is_numeric_address(node: Node<'_>) -> bool {
    let steps = std::iter::successors(Some(node), |&node| match Expr::from(node) {
        Expr::Cast(cast) => Some(cast.operand().node()),
        Expr::Unary(unary) => Some(unary.operand().node()),
        Expr::Member(member) => Some(member.object().node()),
        Expr::Index(index) => Some(index.array().node()),
        _ => None,
    });
    steps.take(MAX_ADDRESS_STEPS).any(|step| c::Number::cast(step).is_some())
}
