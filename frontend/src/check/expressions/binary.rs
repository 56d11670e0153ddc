//! Chains of binary operators, and `?:` (C17 6.5.5 to 6.5.15).

use rightmost_runtime::Node;

use crate::c;
use crate::check::checker::Checker;
use crate::check::operand::Operand;
use crate::check::rules::Site;
use crate::constant::Constant;
use crate::operators::{BinaryOp, BinaryOps};
use crate::types::Type;

/// What chains of binary operators keep from one to the next.
#[derive(Default)]
pub(crate) struct Chains<'t> {
    ops: BinaryOps,
    /// The operators whose left operands are being checked.
    open: Vec<c::Binary<'t>>,
}

impl<'t> Checker<'t> {
    /// `expr op expr`. In `a + b + c + …` the left operands nest as deep as the sum is long, so they take no recursion.
    #[inline(never)]
    pub(super) fn binary_chain(&mut self, mut link: c::Binary<'t>) -> Operand {
        let outside = self.chains.open.len();
        let mut left = link.left().node();
        while let Some(inner) = c::Binary::cast(left) {
            self.chains.open.push(std::mem::replace(&mut link, inner));
            left = link.left().node();
        }
        let mut result = self.value(left);
        loop {
            let site = Site { left, op: link.op(), right: link.right().node() };
            let right = self.value(site.right);
            result = self.binary(site, result, right);
            let is_inner = self.chains.open.len() > outside;
            let Some(outer) = self.chains.open.pop_if(|_| is_inner) else { return result };
            left = std::mem::replace(&mut link, outer).node();
            self.notes.expression(left, result);
        }
    }

    /// Applies an operator to two values.
    #[inline]
    pub(super) fn binary(&mut self, site: Site<'t>, left: Operand, right: Operand) -> Operand {
        let Some(op) = self.chains.ops.of(site.op) else { return Operand::UNKNOWN };
        // Most operators in most programs work on `int`s, and each then gives an `int`.
        if left.ty == Type::INT
            && right.ty == Type::INT
            && !op.is_logical()
            && (left.is_computed() || right.is_computed())
        {
            return Operand::computed(Type::INT);
        }
        self.any_binary(site, op, left, right)
    }

    #[inline(never)]
    fn any_binary(&mut self, site: Site<'t>, op: BinaryOp, left: Operand, right: Operand) -> Operand {
        self.notes.operands(&mut self.types, op, [(site.left, left), (site.right, right)]);
        let result = self.rules().binary(site, op, left, right);
        if result.ty.is_unknown() {
            self.mend_binary(site, left, right);
        }
        result
    }

    /// `expr "?" exprs ":" expr`
    pub(super) fn conditional(&mut self, node: c::Conditional<'t>) -> Operand {
        let cond = self.condition(node.cond().node());
        let then = self.value(node.then().node());
        let otherwise = self.value(node.otherwise().node());
        self.choice(cond, (node.then().node(), then), (node.otherwise().node(), otherwise))
    }

    /// Each branch is given as its node and its value.
    pub(crate) fn choice(
        &mut self,
        cond: Constant,
        first: (Node<'t>, Operand),
        second: (Node<'t>, Operand),
    ) -> Operand {
        let result = self.rules().chosen(cond, first, second);
        self.notes.note(|record| [first.0, second.0].into_iter().for_each(|branch| record.convert(branch, result.ty)));
        result
    }
}
