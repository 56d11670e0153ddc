//! Statements, their scopes and their conditions (C17 6.8).

use rightmost_diagnostics::Span;
use rightmost_runtime::{List, Node, View};
use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::flow::{Cases, Switch};
use crate::c::{self, BlockItems, ForInit};
use crate::types::{Arithmetic, Type};
use crate::{c17, codes};

impl<'t> Checker<'t> {
    /// `block : "{" (stmt | declaration | function)* "}"`, in the scope that is open.
    #[inline]
    pub(super) fn block_items(&mut self, block: Node<'t>) {
        self.block_value(block, false);
    }

    /// Checks a block. If `has_value`, gives the type of its last statement, as `({ … })` does.
    pub(super) fn block_value(&mut self, block: Node<'t>, has_value: bool) -> Type {
        let labeled = self.newer_kind(block, c17::LabeledBlock::cast);
        if labeled.is_none() && self.known(block.into(), c::Block::cast).is_none() {
            return Type::UNKNOWN;
        }
        let mut ty = Type::VOID;
        self.until(block.span(), |this| {
            // Both kinds have their items first.
            let mut items = List::from_value(block.field(0)).iter().map(Node::from_value);
            while let Some(item) = items.next().filter(|_| !this.report.is_full()) {
                if has_value && items.len() == 0 {
                    ty = this.last_statement(item);
                } else {
                    this.statement(item);
                }
            }
            labeled.into_iter().for_each(|labeled| this.last_labels(labeled.last()));
        });
        ty
    }

    pub(super) fn statement(&mut self, node: Node<'t>) {
        self.nested(node, (), |this| {
            // A run of labels or of `else if`s is long, not deep, so it takes no recursion.
            let mut next = Some(node);
            while let Some(node) = next {
                next = this.statement_but_tail(node);
            }
        });
    }

    /// A statement that is part of another is a scope, with braces or without.
    #[inline]
    fn substatement(&mut self, node: Node<'t>) {
        if c::Block::cast(node).is_some() { self.statement(node) } else { self.scoped(|this| this.statement(node)) }
    }

    /// The last statement of `({ … })`, and the type of its value.
    #[cold]
    fn last_statement(&mut self, mut node: Node<'t>) -> Type {
        while let Some(labeled) = c::Labeled::cast(node) {
            self.label(labeled.label());
            node = labeled.body().node();
        }
        if let Some(statement) = c::ExprStmt::cast(node) {
            return self.value(statement.value().node()).ty;
        }
        self.statement(node);
        Type::VOID
    }

    /// Checks a statement up to the one that ends it, if there is such a one, and gives that.
    #[inline]
    fn statement_but_tail(&mut self, node: Node<'t>) -> Option<Node<'t>> {
        match BlockItems::from(node) {
            BlockItems::ExprStmt(statement) => {
                self.expression_statement(statement.value().node());
            }
            BlockItems::Declaration(declaration) => self.declaration(declaration),
            BlockItems::Function(function) => self.function(function),
            BlockItems::Block(_) => self.scoped(|this| this.block_items(node)),
            BlockItems::If(statement) => self.scoped(|this| this.if_ladder(statement)),
            BlockItems::While(statement) => self.scoped(|this| {
                this.condition(statement.cond().node());
                this.loop_body(statement.body().node());
            }),
            BlockItems::DoWhile(statement) => self.scoped(|this| {
                this.loop_body(statement.body().node());
                this.condition(statement.cond().node());
            }),
            BlockItems::For(statement) => self.scoped(|this| this.until(node.span(), |this| this.for_loop(statement))),
            BlockItems::Switch(statement) => self.scoped(|this| this.switch(statement)),
            BlockItems::Case(case) => {
                self.case(case.value().node(), node);
                return Some(case.body().node());
            }
            BlockItems::Default(default) => {
                self.default(node);
                return Some(default.body().node());
            }
            BlockItems::Labeled(labeled) => {
                self.label(labeled.label());
                return Some(labeled.body().node());
            }
            BlockItems::Goto(statement) => self.goto(statement.label()),
            BlockItems::Break(statement) => self.break_statement(statement),
            BlockItems::Continue(statement) => self.continue_statement(statement),
            BlockItems::Return(statement) => self.return_statement(statement),
            BlockItems::Empty(_) => {}
            BlockItems::Other(node) => return self.newer_statement(node),
        }
        None
    }

    /// Takes a step whose declarations last until the end of `span`.
    fn until(&mut self, span: Span, step: impl FnOnce(&mut Self)) {
        let outer = (self.flow.scope_end, self.flow.array);
        self.flow.scope_end = span.end;
        step(self);
        (self.flow.scope_end, self.flow.array) = outer;
    }

    /// `"if" "(" exprs ")" stmt ("else" stmt)?`
    fn if_ladder(&mut self, mut rung: c::If<'t>) {
        loop {
            self.condition(rung.cond().node());
            self.substatement(rung.then().node());
            match rung.otherwise() {
                Some(c::Stmt::If(next)) => rung = next,
                Some(last) => return self.substatement(last.node()),
                None => return,
            }
        }
    }

    /// `"for" "(" (exprs? ";" | declaration) exprs? ";" exprs? ")" stmt`
    fn for_loop(&mut self, statement: c::For<'t>) {
        match statement.init() {
            Some(ForInit::Declaration(declaration)) => self.loop_declaration(declaration),
            Some(ForInit::Other(node)) if self.newer_kind(node, c17::StaticAssert::cast).is_some() => {
                self.statement(node)
            }
            Some(init) => self.expression_statement(init.node()),
            None => {}
        }
        if let Some(cond) = statement.cond() {
            self.condition(cond.node());
        }
        if let Some(step) = statement.step() {
            self.value(step.node());
        }
        self.loop_body(statement.body().node());
    }

    /// An expression that stands where a declaration could.
    #[inline]
    fn expression_statement(&mut self, node: Node<'t>) {
        self.flow.statement = Some(node);
        self.value(node);
    }

    fn loop_body(&mut self, body: Node<'t>) {
        let outer = (self.flow.can_break, self.flow.can_continue);
        (self.flow.can_break, self.flow.can_continue) = (true, true);
        self.substatement(body);
        (self.flow.can_break, self.flow.can_continue) = outer;
    }

    /// `"switch" "(" exprs ")" stmt`
    fn switch(&mut self, statement: c::Switch<'t>) {
        let value = self.value(statement.value().node());
        self.note_promotion(statement.value().node(), value.ty, false);
        let integer = self.types.integer(value.ty);
        if integer.is_none() && !value.ty.is_unknown() {
            let message = format!("a `switch` needs an integer, not {}", self.types.quote(value.ty));
            self.error(codes::BAD_CONDITION, statement.value().span(), message);
        }
        let ty = integer.map_or(Arithmetic::Long, Arithmetic::promoted);
        let switch = Switch { start: statement.span().start, ty, seen: FxHashMap::default() };
        let cases = std::mem::replace(&mut self.flow.cases, Cases::Switch(switch));
        let can_break = std::mem::replace(&mut self.flow.can_break, true);
        self.statement(statement.body().node());
        (self.flow.cases, self.flow.can_break) = (cases, can_break);
    }
}
