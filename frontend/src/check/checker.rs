//! The state of the walk, and the few steps that every part of it takes.

use std::collections::VecDeque;

use rightmost_diagnostics::Span;
use rightmost_runtime::Node;

use super::damage::Damage;
use super::expressions::Chains;
use super::fixes::Fixes;
use super::flow::Flow;
use super::names::Names;
use super::notes::Recorder;
use super::report::Report;
use super::rules::Rules;
use super::setting::Setting;
use super::undeclared::Undeclared;
use crate::types::{Type, Types};

/// The walk over the tree. What it finds out is kept by its parts, none of which sees the walk.
pub(super) struct Checker<'t> {
    pub(super) setting: Setting<'t>,
    pub(super) names: Names<'t>,
    pub(super) types: Types,
    pub(super) flow: Flow,
    pub(super) undeclared: Undeclared<'t>,
    pub(super) report: Report<'t>,
    pub(super) notes: Recorder,
    /// Whether the walk is in the operand of a `sizeof`.
    pub(super) is_unevaluated: bool,
    pub(super) chains: Chains<'t>,
    /// The functions that a syntax error has put inside the current one, to be checked after it.
    pub(super) swallowed: VecDeque<Node<'t>>,
    pub(super) fixes: Fixes<'t>,
    depth: usize,
    max_depth: usize,
}

impl<'t> Checker<'t> {
    /// It goes on from some names and types.
    pub(super) fn new(
        setting: Setting<'t>,
        damage: &'t Damage,
        max_errors: usize,
        notes: Recorder,
        max_depth: usize,
        (names, types): (Names<'t>, Types),
    ) -> Self {
        Self {
            setting,
            names,
            types,
            flow: Flow::outside_functions(),
            undeclared: Undeclared::new(setting),
            report: Report::new(setting, damage, max_errors),
            notes,
            is_unevaluated: false,
            chains: Chains::default(),
            swallowed: VecDeque::new(),
            fixes: Fixes::default(),
            depth: 0,
            max_depth,
        }
    }

    /// Takes one step of recursion, unless that is one too many.
    #[inline]
    pub(super) fn nested<T>(&mut self, node: Node<'t>, otherwise: T, step: impl FnOnce(&mut Self) -> T) -> T {
        if !self.is_within_limit(self.depth + 1, node) {
            return otherwise;
        }
        self.depth += 1;
        let result = step(self);
        self.depth -= 1;
        result
    }

    /// Whether the stack has room for this depth. If not, the walk ends with an error at `node`.
    #[inline]
    pub(super) fn is_within_limit(&mut self, depth: usize, node: Node<'t>) -> bool {
        if depth > self.max_depth {
            self.report.give_up(node.span(), self.max_depth);
        }
        depth <= self.max_depth
    }

    /// Takes a step in a scope of its own.
    #[inline]
    pub(super) fn scoped<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        self.names.enter();
        let result = step(self);
        self.names.leave();
        result
    }

    #[inline(always)]
    pub(super) fn rules(&mut self) -> Rules<'_, 't> {
        self.names_and_rules().1
    }

    #[inline(always)]
    pub(super) fn names_and_rules(&mut self) -> (&mut Names<'t>, Rules<'_, 't>) {
        (&mut self.names, Rules { setting: &self.setting, types: &mut self.types, report: &mut self.report })
    }

    /// As [`Rules::require_complete`], with the names at hand for the message.
    #[inline]
    pub(super) fn require_complete(&mut self, ty: Type, span: Span, what: impl FnOnce(&Names<'t>) -> String) -> bool {
        let (names, mut rules) = self.names_and_rules();
        rules.require_complete(ty, span, || what(names))
    }
}
