//! Statements: their scopes, their conditions and their labels (C17 6.8).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, List, Node, View};

use super::checker::Checker;
use super::expressions::Purpose;
use crate::analysis::DeclarationKind;
use crate::c::{self, BlockItems, ForInit};
use crate::constant::Constant;
use crate::options::Leeway;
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
        let labeled = self.setting.newer_kind(block, c17::LabeledBlock::cast);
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
            BlockItems::Function(_) if self.report.damage().has_swallowed(node.span()) => {
                self.swallowed.push_back(node)
            }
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
            BlockItems::Goto(statement) => self.flow.add_goto(self.names.name(statement.label())),
            BlockItems::Break(statement) => {
                self.flow.check_break(statement.span(), &mut self.report);
                self.mend_jump(node);
            }
            BlockItems::Continue(statement) => {
                self.flow.check_continue(statement.span(), &mut self.report);
                self.mend_jump(node);
            }
            BlockItems::Return(statement) => self.return_statement(statement),
            BlockItems::Empty(_) => {}
            BlockItems::Other(node) => return self.newer_statement(node),
        }
        None
    }

    /// Takes a step whose declarations last until the end of `span`.
    fn until(&mut self, span: Span, step: impl FnOnce(&mut Self)) {
        let outer = self.flow.enter_scope(span.end);
        step(self);
        self.flow.leave_scope(outer);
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
            Some(ForInit::Other(node)) if self.setting.newer_kind(node, c17::StaticAssert::cast).is_some() => {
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
        self.undeclared.set_statement(Some(node));
        self.value(node);
    }

    fn loop_body(&mut self, body: Node<'t>) {
        let outer = self.flow.enter_loop();
        self.substatement(body);
        self.flow.leave_loop(outer);
    }

    /// `"switch" "(" exprs ")" stmt`
    fn switch(&mut self, statement: c::Switch<'t>) {
        let value = self.value(statement.value().node());
        self.notes.promotion(&self.types, statement.value().node(), value.ty, false);
        let integer = self.types.integer(value.ty);
        if integer.is_none() && !value.ty.is_unknown() {
            let message = format!("a `switch` needs an integer, not {}", self.types.quote(value.ty));
            self.report.error(codes::BAD_CONDITION, statement.value().span(), message);
        }
        let ty = integer.map_or(Arithmetic::Long, Arithmetic::promoted);
        let outer = self.flow.enter_switch(statement.span().start, ty);
        self.statement(statement.body().node());
        self.flow.leave_switch(outer);
    }

    /// `"return" exprs? ";"`
    fn return_statement(&mut self, statement: c::Return<'t>) {
        let returns = self.flow.returns();
        let mut leeway = Leeway::Warning;
        let error = match statement.value().map(|node| (node.node(), self.value(node.node()))) {
            Some((node, value)) if returns.is_void() => {
                if value.ty.is_void() || value.ty.is_unknown() {
                    leeway = Leeway::Silent;
                }
                Diagnostic::new(codes::UNWANTED_RETURN_VALUE, node.span(), "a `void` function cannot return a value")
            }
            Some((node, value)) => {
                self.convert(value, returns, node, Purpose::Return);
                return;
            }
            None if returns.is_void() || returns.is_unknown() => return,
            None => {
                let message = format!("this `return` needs a value of type {}", self.types.quote(returns));
                Diagnostic::new(codes::MISSING_RETURN_VALUE, statement.span(), message)
            }
        };
        let label = format!("this function returns {}", self.types.quote(returns));
        self.report.tolerate(
            leeway,
            self.flow.function().into_iter().fold(error, |error, name| error.with_label(name, &label)),
        );
        self.mend_return(statement);
    }

    /// `"case" expr ":"`
    pub(super) fn case(&mut self, node: Node<'t>, case: Node<'t>) {
        let Some(ty) = self.flow.case_type() else {
            self.expression(node);
            return self.flow.require_switch("case", self.keyword_at("case", case.span()), &mut self.report);
        };
        let value = self.integer_constant(node, "the value of a `case`");
        self.notes.note(|record| record.convert(node, Type::arithmetic(ty)));
        let value = value.map(|value| Constant::Integer(value as i64).converted(Arithmetic::Long, ty));
        if let Some(Constant::Integer(bits)) = value {
            self.flow.add_case(Some(bits), node.span(), &mut self.report);
        }
    }

    /// `"default" ":"`
    pub(super) fn default(&mut self, default: Node<'t>) {
        let span = self.keyword_at("default", default.span());
        self.flow.require_switch("default", span, &mut self.report);
        self.flow.add_case(None, span, &mut self.report);
    }

    /// `NAME ":"`
    pub(super) fn label(&mut self, label: Leaf<'t>) {
        let name = self.names.name(label);
        match self.flow.add_label(name) {
            Ok(()) => self.notes.note(|record| record.define(name.span, DeclarationKind::Label, Type::VOID)),
            Err(first) => {
                self.report.redefinition(&format!("the label {}", self.names.quote(name.symbol)), name.span, first)
            }
        }
    }

    fn keyword_at(&self, keyword: &str, statement: Span) -> Span {
        let start = statement.range().start;
        let is_whole = self.setting.text().get(start..).is_some_and(|rest| rest.starts_with(keyword));
        if is_whole { Span::new(start, start + keyword.len()) } else { statement }
    }
}
