//! From one type to another: reading an lvalue, converting as assignment does, and casts (C17 6.3, 6.5.4, 6.5.16.1).

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::{Extent, Node};

use crate::check::checker::Checker;
use crate::check::operand::{Operand, Place};
use crate::constant::Constant;
use crate::types::{Shape, Type};
use crate::{c, codes};

/// Why a value is converted.
#[derive(Clone, Copy)]
pub(crate) enum Purpose<'t> {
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
    pub(crate) fn read(&mut self, operand: Operand, node: Node<'t>) -> Operand {
        self.notes.note(|record| record.read(node));
        match self.types.shape(operand.ty) {
            // Its values all fit in an `int`, and so it is promoted to one (C17 6.3.1.1).
            _ if operand.place == Place::NarrowBitField => {
                self.notes.note(|record| record.convert(node, Type::INT));
                Operand::computed(Type::INT)
            }
            Shape::Array(..) if operand.place == Place::Register => {
                self.report.error(
                    codes::NOT_LVALUE,
                    node.span(),
                    "a `register` array has no address, so it cannot be used",
                );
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
    pub(crate) fn convert(&mut self, value: Operand, to: Type, node: Node<'t>, purpose: Purpose<'t>) -> Constant {
        if value.ty == to { value.constant } else { self.convert_any(value, to.unqualified(), node, purpose) }
    }

    fn convert_any(&mut self, value: Operand, to: Type, node: Node<'t>, purpose: Purpose<'t>) -> Constant {
        if !matches!(purpose, Purpose::Update) {
            self.notes.note(|record| record.convert(node, to));
        }
        if let Some(constant) = self.rules().assigned(value, to) {
            return constant;
        }
        if self.bad_conversion(value, to, node, purpose) {
            self.rules().as_address(value, to, node)
        } else {
            Constant::Unknown
        }
    }

    /// Gives whether it passes.
    #[cold]
    fn bad_conversion(&mut self, value: Operand, to: Type, node: Node<'t>, purpose: Purpose<'t>) -> bool {
        let from = value.ty;
        let leeway = self.rules().conversion_leeway(from, to);
        let (found, wanted) = (self.types.quote(from), self.types.quote(to));
        let extent = self.setting.blame(node.span()).map(|blame| blame.extent);
        let message = match purpose {
            // The user did not write this assignment or call.
            _ if extent == Some(Extent::Hole) => format!("it must be {wanted}, not {found}"),
            _ if extent.is_some_and(|it| it != Extent::Whole) => format!("a value must be {wanted}, not {found}"),
            Purpose::Assign | Purpose::Update => format!("cannot assign {found} to {wanted}"),
            Purpose::Initialize => format!("cannot initialize {wanted} with {found}"),
            Purpose::Return => format!("cannot return {found} from a function that returns {wanted}"),
            Purpose::Pass(position, call) => {
                let callee = self.setting.quote_source(call.callee().span());
                format!("argument {position} of {callee} must be {wanted}, not {found}")
            }
        };
        let mut error =
            Diagnostic::new(codes::BAD_CONVERSION, node.span(), message).with_caption(format!("this is {found}"));
        if let Purpose::Pass(_, call) = purpose {
            error = self.with_declaration(error, call.callee().node());
        }
        if let Some(advice) = self.rules().conversion_advice(from, to, node) {
            error = error.with_help(advice);
        }
        let passes = self.rules().report_mismatch(leeway, error, from, to);
        self.mend_value(node, to, purpose);
        passes
    }

    /// `"(" type_name ")" expr`
    pub(super) fn cast(&mut self, cast: c::Cast<'t>) -> Operand {
        let to = self.type_name(cast.node()).unqualified();
        let value = self.value(cast.operand().node());
        self.rules().cast(value, to, cast)
    }
}
