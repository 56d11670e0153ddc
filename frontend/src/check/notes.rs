//! Noting what the walk finds out, if an analysis is wanted. If not, each of these is one test.

use rightmost_runtime::Node;

use super::names::{Linkage, Name, Names};
use super::operand::{Operand, Place};
use super::rules::common_pointer;
use crate::analysis::{Analysis, DeclarationKind, Record, Storage, Target};
use crate::operators::BinaryOp;
use crate::types::{Arithmetic, Type, Types};

/// The record, if an analysis is wanted.
pub(super) struct Recorder {
    record: Option<Box<Record>>,
}

impl Recorder {
    pub(super) fn new(record: Option<Box<Record>>) -> Self {
        Self { record }
    }

    pub(super) fn finish(self, types: Types, text: &str) -> Option<Analysis> {
        self.record.map(|record| record.finish(types, text))
    }

    #[inline(always)]
    pub(super) fn is_wanted(&self) -> bool {
        self.record.is_some()
    }

    #[inline(always)]
    pub(super) fn note(&mut self, note: impl FnOnce(&mut Record)) {
        if let Some(record) = &mut self.record {
            out_of_line(|| note(record));
        }
    }

    /// Notes what an expression is, and hands that on.
    #[inline(always)]
    pub(super) fn expression(&mut self, node: Node<'_>, operand: Operand) -> Operand {
        self.note(|record| record.expression(node, operand.ty, operand.place != Place::None, operand.constant));
        operand
    }

    /// Notes that a value gets the integer promotions, or as an argument the default ones.
    pub(super) fn promotion(&mut self, types: &Types, node: Node<'_>, ty: Type, is_argument: bool) {
        let promoted = |ty: Arithmetic| if is_argument { ty.promoted_as_argument() } else { ty.promoted() };
        if let Some(ty) = self.record.as_ref().and_then(|_| types.arithmetic(ty)) {
            self.note(|record| record.convert(node, Type::arithmetic(promoted(ty))));
        }
    }

    /// Notes how the operands of a binary operator are converted.
    #[inline(always)]
    pub(super) fn operands(&mut self, types: &mut Types, op: BinaryOp, operands: [(Node<'_>, Operand); 2]) {
        if self.record.is_some() {
            self.convert_operands(types, op, operands);
        }
    }

    #[cold]
    fn convert_operands(&mut self, types: &mut Types, op: BinaryOp, operands: [(Node<'_>, Operand); 2]) {
        let [(_, left), (_, right)] = operands;
        let common = match (types.arithmetic(left.ty), types.arithmetic(right.ty)) {
            _ if op.is_logical() => None,
            _ if op.is_shift() => {
                return operands.into_iter().for_each(|(node, it)| self.promotion(types, node, it.ty, false));
            }
            (Some(a), Some(b)) => Some(Type::arithmetic(a.common(b))),
            _ if op.is_equality() => common_pointer(types, left, right),
            _ => None,
        };
        common
            .into_iter()
            .for_each(|to| operands.iter().for_each(|&(node, _)| self.note(|record| record.convert(node, to))));
    }

    pub(super) fn local(&mut self, types: &Types, name: Name, operand: Operand) {
        let Some(record) = &mut self.record else { return };
        let kind = match operand.place {
            Place::Type => DeclarationKind::TypeName,
            Place::None => DeclarationKind::Enumerator,
            _ if types.is_function(operand.ty) => DeclarationKind::Function,
            Place::Static => DeclarationKind::Variable(Storage::Static),
            _ => DeclarationKind::Variable(Storage::Automatic),
        };
        record.define(name.span, kind, operand.ty);
    }

    pub(super) fn linked(&mut self, names: &Names<'_>, types: &Types, name: Name) {
        let Some((record, linked)) = self.record.as_mut().zip(names.linked(name.symbol)) else { return };
        let kind = match linked.linkage {
            _ if types.is_function(linked.ty) => DeclarationKind::Function,
            Linkage::Internal => DeclarationKind::Variable(Storage::Static),
            _ => DeclarationKind::Variable(Storage::External),
        };
        record.declare(name.span, linked.first, kind, linked.ty);
        linked.definition.or(linked.tentative).into_iter().for_each(|span| record.set_definition(span));
    }

    /// Notes that the variables of the innermost scope are parameters.
    pub(super) fn parameters(&mut self, names: &Names<'_>) {
        let Some(record) = &mut self.record else { return };
        names.ordinary().here().iter().for_each(|binding| record.set_parameter(binding.span));
    }

    /// Notes that a name refers to what is in scope.
    #[inline(always)]
    pub(super) fn name_use(&mut self, names: &Names<'_>, name: Name) {
        if let Some(record) = &mut self.record {
            let declared = names.find(name.symbol).map(|binding| binding.span);
            out_of_line(|| declared.into_iter().for_each(|span| record.refer(name.span, Target::Declared(span))));
        }
    }
}

#[cold]
#[inline(never)]
fn out_of_line(work: impl FnOnce()) {
    work();
}
