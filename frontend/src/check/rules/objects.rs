//! Which types an object can have, and which have a size (C17 6.2.5 and 6.7).

use rightmost_diagnostics::{Diagnostic, Span};

use super::Rules;
use crate::check::operand::Operand;
use crate::codes;
use crate::constant::Constant;
use crate::types::{Member, Qualifiers, Shape, TagId, TagKind, TagState, Type};

impl Rules<'_, '_> {
    /// Whether objects of the type can exist. If not, reports that `what` has such a type.
    #[inline]
    pub(crate) fn require_complete(&mut self, ty: Type, span: Span, what: impl FnOnce() -> String) -> bool {
        let is_complete = self.types.is_complete(ty);
        if !is_complete {
            let problem = match self.types.shape(ty) {
                Shape::Array(..) => "has no length",
                Shape::Record(_) | Shape::Enum(_) => "is not defined at this point",
                _ => "has no size",
            };
            let message = format!("{} has the type {}, which {problem}", what(), self.types.quote(ty));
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

    pub(crate) fn size_of(&mut self, ty: Type, span: Span) -> Operand {
        let constant = match self.types.shape(ty) {
            Shape::Function(_) | Shape::Void if self.setting.is_gnu(span) => Constant::Integer(1),
            Shape::Function(_) => {
                self.report.error(codes::BAD_OPERAND, span, "cannot apply `sizeof` to a function");
                Constant::Unknown
            }
            _ if self.types.has_unknown_size(ty) => Constant::Unknown,
            _ if !self.require_complete(ty, span, || "the operand of `sizeof`".to_owned()) => Constant::Unknown,
            _ => self.types.layout(ty).map_or(Constant::No, |layout| Constant::Integer(layout.size as i64)),
        };
        Operand::value(Type::SIZE, constant)
    }

    pub(crate) fn is_element_type(&mut self, element: Type, span: Span) -> bool {
        let problem = if self.types.is_function(element) {
            "an array cannot hold functions, only pointers to them"
        } else if self.types.is_flexible(element) && !self.setting.is_gnu(span) {
            "an array cannot hold structures that end in an array of no length"
        } else {
            return self.require_complete(element, span, || "an element of this array".to_owned());
        };
        self.report.error(codes::IMPOSSIBLE_TYPE, span, problem);
        false
    }

    /// Only the last member of a structure, after some other, may be an array of no length.
    pub(crate) fn check_open_arrays(&mut self, tag: TagId) {
        let tag = &self.types.tags[tag];
        let may_be_open = |position: usize| {
            tag.kind == TagKind::Struct
                && position + 1 == tag.members.len()
                && !tag.members[..position].iter().all(Member::is_padding)
        };
        let open = tag.members.iter().enumerate().filter(|(_, member)| self.types.is_array(member.ty));
        let misplaced = open.filter(|&(position, member)| !self.types.is_complete(member.ty) && !may_be_open(position));
        for span in misplaced.map(|(_, member)| member.span).collect::<Vec<Span>>() {
            let message = "this array needs a length: only the last of a structure's several members may lack one";
            self.report.error(codes::BAD_LENGTH, span, message);
        }
    }

    /// `restrict` among the specifiers is for a pointer that has a name; `_Atomic` is for anything but an array or a function.
    #[cold]
    pub(crate) fn with_rare_qualifiers(&mut self, ty: Type, restrict: Option<Span>, span: Span) -> Type {
        let mut innermost = ty;
        while let Shape::Array(element, _) = self.types.shape(innermost) {
            innermost = element;
        }
        match restrict {
            Some(_) if self.types.pointee(innermost).is_some() => return ty.qualified(Qualifiers::RESTRICT),
            Some(_) if ty.is_unknown() => {}
            Some(span) => {
                self.report.error(codes::MISPLACED_MODIFIER, span, "a type that is no pointer cannot be `restrict`")
            }
            None if self.types.is_array(ty) || self.types.is_function(ty) => {
                self.report.error(codes::MISPLACED_MODIFIER, span, "an array or a function cannot be `_Atomic`");
                return Type::UNKNOWN;
            }
            None => {}
        }
        ty
    }
}
