//! The expressions that ask about a type: `sizeof`, `_Alignof`, `offsetof` and `_Generic` (C17 6.5.1.1 and 6.5.3.4).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, Node};

use crate::c::{self, Designator, Expr};
use crate::check::checker::Checker;
use crate::check::operand::Operand;
use crate::constant::Constant;
use crate::types::{Shape, Type};
use crate::{c17, codes};

/// How many cases of a `_Generic` each later one is compared with, so that time is linear.
const MAX_COMPARED: usize = 256;

impl<'t> Checker<'t> {
    /// An expression of which only the type counts.
    pub(crate) fn unevaluated(&mut self, node: Node<'t>) -> Operand {
        let outer = std::mem::replace(&mut self.is_unevaluated, true);
        let operand = self.expression(node);
        self.is_unevaluated = outer;
        operand
    }

    /// `"sizeof" expr`
    pub(super) fn size_of_expression(&mut self, sizeof: c::Sizeof<'t>) -> Operand {
        let (operand, span) = (self.unevaluated(sizeof.operand().node()), sizeof.operand().span());
        let problem = match sizeof.operand() {
            // One rule for all expressions cannot tell `sizeof (int) x` from `sizeof ((int) x)`. The spans can.
            Expr::Cast(_) if span.end == sizeof.span().end => "a cast after `sizeof` needs parentheses around it",
            _ if operand.place.is_bit_field() => "cannot apply `sizeof` to a bit-field",
            _ => return self.rules().size_of(operand.ty, span),
        };
        self.report.error(codes::BAD_OPERAND, span, problem);
        Operand::UNKNOWN
    }

    /// `"sizeof" "(" type_name ")"`
    pub(super) fn size_of_type(&mut self, sizeof: c::SizeofType<'t>) -> Operand {
        let ty = self.type_name(sizeof.node());
        self.rules().size_of(ty, sizeof.r#type().span())
    }

    /// `"_Alignof" "(" type_name ")"`
    pub(crate) fn alignment_operand(&mut self, node: Node<'t>) -> Operand {
        Operand::value(
            Type::SIZE,
            self.alignment_of(node).map_or(Constant::Unknown, |bytes| Constant::Integer(bytes as i64)),
        )
    }

    /// The alignment of the type in the field `type` of `holder`. `None` if it is wrong or unknown.
    pub(crate) fn alignment_of(&mut self, holder: Node<'t>) -> Option<u64> {
        let mut ty = self.type_name(holder);
        let is_known = !(self.types.has_unknown_size(ty) || ty.is_void() && self.setting.is_gnu(holder.span()));
        (is_known && self.require_complete(ty, holder.span(), |_| "what is to be aligned".to_owned())).then_some(())?;
        while let Shape::Array(element, _) = self.types.shape(ty) {
            ty = element;
        }
        Some(self.types.layout(ty)?.alignment)
    }

    /// `"__builtin_offsetof" "(" type_name "," NAME designator* ")"`
    pub(crate) fn offset_of(&mut self, node: c17::Offsetof<'t>) -> Operand {
        let whole = self.type_name(node.node());
        let mut found = self.member_offset((whole, Constant::Integer(0)), node.member());
        for step in node.path() {
            found = match Designator::from(step.node()) {
                Designator::AtMember(member) => found.and_then(|found| self.member_offset(found, member.member())),
                Designator::AtIndex(index) => self.element_offset(found, index),
                Designator::Other(_) => None,
            };
        }
        let offset = found.filter(|_| !self.types.has_unknown_size(whole));
        Operand::value(Type::SIZE, offset.map_or(Constant::Unknown, |(_, offset)| offset))
    }

    fn member_offset(&mut self, (holder, offset): (Type, Constant), name: Leaf<'t>) -> Option<(Type, Constant)> {
        let (id, tags) = (self.find_member(holder, name)?, &self.types.tags);
        let (member, bytes) = (tags.member(id), tags.path(id).map(|step| tags.member(step).offset).sum());
        if member.width.is_some() {
            self.report.error(codes::BAD_OPERAND, name.span(), "a bit-field has no offset in bytes");
            return None;
        }
        Some((member.ty, moved(offset, Constant::Integer(1), bytes)))
    }

    fn element_offset(&mut self, array: Option<(Type, Constant)>, node: c::AtIndex<'t>) -> Option<(Type, Constant)> {
        let (index, (array, offset)) = (self.value(node.index().node()), array?);
        let Shape::Array(element, _) = self.types.shape(array) else {
            if !array.is_unknown() {
                let message = format!("cannot index {}, which is not an array", self.types.quote(array));
                self.report.error(codes::BAD_OPERAND, node.span(), message);
            }
            return None;
        };
        Some((element, moved(offset, index.constant, self.types.layout(element)?.size)))
    }

    /// `"__builtin_types_compatible_p" "(" type_name "," type_name ")"`
    pub(crate) fn types_compatible(&mut self, node: Node<'t>) -> Operand {
        let [a, b] = ["left", "right"].map(|field| self.type_in(node.field_named(field)).unqualified());
        let is_known = !a.is_unknown() && !b.is_unknown();
        Operand::value(
            Type::INT,
            if is_known { Constant::Integer(self.types.compatible(a, b).into()) } else { Constant::Unknown },
        )
    }

    /// `"_Generic" "(" expr ("," (type_name | "default") ":" expr)+ ")"`
    pub(crate) fn generic(&mut self, node: c17::Generic<'t>) -> Operand {
        let operand = self.unevaluated(node.value().node());
        let ty = self.read(operand, node.value().node()).ty;
        let mut cases: Vec<(Option<Type>, Span, Node<'t>, Operand)> = Vec::new();
        let mut is_known = !ty.is_unknown();
        for case in node.cases() {
            let span = case.r#type().map_or(case.span(), |ty| ty.span());
            let own = case.r#type().map(|_| self.type_name(case.node()));
            let is_twin = |other: Option<Type>| {
                own.zip(other).map_or(own == other, |(a, b)| !b.is_unknown() && self.types.compatible(a, b))
            };
            let twin = cases.iter().take(MAX_COMPARED).find(|other| is_twin(other.0)).map(|other| other.1);
            if own.is_some_and(|own| own.is_unknown() || !self.require_complete(own, span, |_| "this case".to_owned()))
            {
                is_known = false;
            } else if let Some(first) = twin {
                let what = own.map_or("a `default`".to_owned(), |own| format!("a case for {}", self.types.quote(own)));
                let error = Diagnostic::new(codes::BAD_GENERIC, span, format!("this `_Generic` already has {what}"));
                self.report.add(error.with_label(first, "the first is here"));
            }
            cases.push((own, span, case.value().node(), self.expression(case.value().node())));
        }
        let exact = cases.iter().find(|case| case.0.is_some_and(|own| self.types.compatible(own, ty)));
        match exact.or(cases.iter().find(|case| case.0.is_none())) {
            Some(&(.., value, chosen)) if is_known => {
                self.notes.note(|record| record.choose(node.node(), value));
                return chosen;
            }
            None if is_known => {
                let message = format!("this `_Generic` has no case for {}, and no `default`", self.types.quote(ty));
                self.report.error(codes::BAD_GENERIC, node.value().span(), message);
            }
            _ => {}
        }
        Operand::UNKNOWN
    }
}

/// An offset that is so many steps of `size` bytes further on.
fn moved(offset: Constant, steps: Constant, size: u64) -> Constant {
    match (offset, steps) {
        (Constant::Integer(offset), Constant::Integer(steps)) => {
            Constant::Integer(offset.wrapping_add(steps.wrapping_mul(size as i64)))
        }
        _ => offset.join(steps),
    }
}
