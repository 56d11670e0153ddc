//! Chains of binary operators, and `?:` (C17 6.5.5 to 6.5.15).

use rightmost_runtime::{Leaf, Node};

use crate::c;
use crate::check::checker::Checker;
use crate::check::operand::Operand;
use crate::check::rules::Site;
use crate::constant::Constant;
use crate::operators::BinaryOps;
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
        let mut result = self.expression(left);
        self.make_value(&mut result, left);
        loop {
            let node = link.right().node();
            let mut right = self.expression(node);
            self.make_value(&mut right, node);
            let is_last = self.chains.open.len() == outside;
            if !self.gives_int(link.op(), &result, &right) {
                result = self.binary(Site { left, op: link.op(), right: node }, &result, &right);
            } else if is_last {
                return Operand::computed(Type::INT);
            } else {
                result = Operand::computed(Type::INT);
            }
            let Some(outer) = self.chains.open.pop_if(|_| !is_last) else { return result };
            left = std::mem::replace(&mut link, outer).node();
            self.notes.expression(left, result);
        }
    }

    /// Most operators in most programs work on `int`s that are not both constant, and each then gives such an `int`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn gives_int(&mut self, op: Leaf<'t>, left: &Operand, right: &Operand) -> bool {
        (left.ty == Type::INT) & (right.ty == Type::INT) & (left.is_computed() | right.is_computed())
            && self.chains.ops.of(op).is_some_and(|op| !op.is_logical())
    }

    /// Applies an operator to two values.
    #[inline(never)]
    pub(super) fn binary(&mut self, site: Site<'t>, left: &Operand, right: &Operand) -> Operand {
        if self.gives_int(site.op, left, right) {
            return Operand::computed(Type::INT);
        }
        let (Some(op), left, right) = (self.chains.ops.of(site.op), *left, *right) else { return Operand::UNKNOWN };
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
