//! The statements and expressions that GNU C adds. Unless it is allowed, each is one error, and is checked all the same.

use rightmost_diagnostics::{Diagnostic, Edit, Span, quote};
use rightmost_runtime::codes::{MISSING_TOKEN, UNEXPECTED_TOKEN};
use rightmost_runtime::{Leaf, Node};

use super::checker::Checker;
use super::operand::Operand;
use crate::c17::{BlockItems, Expr};
use crate::constant::Constant;
use crate::options::Leeway;
use crate::types::Type;
use crate::{c17, codes};

impl<'t> Checker<'t> {
    /// A statement that `c` does not have. Gives the statement that ends it, if there is such a one.
    #[cold]
    pub(super) fn newer_statement(&mut self, node: Node<'t>) -> Option<Node<'t>> {
        match self.setting.newer(node) {
            Some(BlockItems::StaticAssert(assertion)) => self.static_assertion(assertion),
            Some(BlockItems::LabeledBlock(_)) => self.scoped(|this| this.block_items(node)),
            Some(BlockItems::LabeledDeclaration(labeled)) => {
                let body = labeled.body().node();
                // It may be a statement of an extension that means a declaration.
                let form = (!self.setting.is_gnu(body.span())).then_some("a label before a declaration");
                self.bare_label(node, labeled.label(), labeled.value(), form);
                return Some(body);
            }
            Some(BlockItems::CaseRange(range)) => {
                self.report.gnu_form(range.first().span().to(range.last().span()), "a range in a `case`");
                self.case(range.first().node(), node);
                self.integer_constant(range.last().node(), "the value of a `case`");
                if let Some(ty) = self.flow.case_type() {
                    self.notes.note(|record| record.convert(range.last().node(), Type::arithmetic(ty)));
                }
                return Some(range.body().node());
            }
            Some(BlockItems::ComputedGoto(jump)) => {
                self.report.gnu_form(node.span(), "a `goto` to an address");
                self.value(jump.target().node());
            }
            Some(BlockItems::Asm(asm)) => {
                let operands = asm.sections().flat_map(|section| section.operands());
                operands.filter_map(|operand| operand.value()).for_each(|value| _ = self.expression(value.node()));
            }
            _ => self.foreign(node),
        }
        None
    }

    /// An expression that `c` does not have.
    #[cold]
    pub(super) fn newer_expression(&mut self, node: Node<'t>) -> Operand {
        match self.setting.newer(node) {
            Some(Expr::Alignof(_)) => self.alignment_operand(node),
            Some(Expr::Generic(generic)) => self.generic(generic),
            Some(Expr::Offsetof(offsetof)) => self.offset_of(offsetof),
            Some(Expr::TypesCompatible(_)) => self.types_compatible(node),
            Some(Expr::StatementExpr(expression)) => self.statement_expression(expression),
            Some(Expr::EmptyLiteral(_)) => self.compound_literal(node),
            Some(Expr::Elvis(elvis)) => {
                let (cond, otherwise) = (elvis.cond().node(), elvis.otherwise().node());
                self.report.gnu_form(node.span(), "a `?:` with nothing in the middle");
                let then = self.value(cond);
                let (truth, other) = (self.rules().truth_of(then, cond), self.value(otherwise));
                self.choice(truth, (cond, then), (otherwise, other))
            }
            Some(Expr::LabelAddress(address)) => {
                self.report.gnu_form(node.span(), "the address of a label");
                self.flow.add_goto(self.names.name(address.label()));
                Operand::value(self.types.pointer_to(Type::VOID), Constant::Opaque)
            }
            _ => self.foreign_expression(node),
        }
    }

    /// The labels just before a block's `}`.
    #[cold]
    pub(super) fn last_labels(&mut self, first: c17::LastLabel<'t>) {
        for label in std::iter::successors(Some(first), |label| label.next()) {
            let problem = label.next().is_none().then_some("a label at the end of a block");
            self.bare_label(label.node(), label.label(), label.value(), problem);
        }
    }

    /// After a function it is a habit; anywhere else it is a slip, and gets the words that it has under `c`.
    pub(super) fn stray_semicolon(&mut self, span: Span, expected: &str) {
        if self.setting.text()[..span.range().start].trim_end().ends_with('}') {
            return self.report.gnu_form_with_fix(span, "a `;` after the body of a function", "delete `;`", (span, ""));
        }
        let error = Diagnostic::new(UNEXPECTED_TOKEN, span, format!("expected {expected}, found `;`"));
        let has_spaces = self.setting.text()[..span.range().start].ends_with("; ")
            && self.setting.text()[span.range().end..].starts_with(char::is_whitespace);
        let edit = Edit { span: Span { start: span.start - u32::from(has_spaces), ..span }, text: String::new() };
        self.report.tolerate(Leeway::Silent, error.with_fix("delete `;`", [edit]));
    }

    /// After the last member of a structure.
    #[cold]
    pub(super) fn missing_semicolon(&mut self, members: Node<'t>) {
        let text = &self.setting.text()[members.span().range()];
        let word = text.len() - text.trim_end_matches(|letter: char| letter.is_alphanumeric() || letter == '_').len();
        let last = text.get(text.len().saturating_sub(word.max(1))..).unwrap_or(text);
        let span = Span::point(members.span().end);
        let error = Diagnostic::new(MISSING_TOKEN, span, format!("expected `;` after {}", quote(last)));
        self.report.tolerate(Leeway::Warning, error.with_fix("insert `;`", [Edit { span, text: ";".to_owned() }]));
    }

    /// `("__real__" | "__imag__" | "_Alignof") expr`
    #[cold]
    pub(super) fn gnu_unary(&mut self, op: Leaf<'t>, node: Node<'t>) -> Operand {
        let operand = self.expression(node);
        if op.name() == "_Alignof" {
            if self.setting.typed_text(op.span()) == "_Alignof" {
                self.report.gnu_form(node.span(), "`_Alignof` of an expression");
            }
            return Operand::value(Type::SIZE, Constant::Unknown);
        }
        match self.types.arithmetic(operand.ty) {
            Some(ty) => Operand {
                ty: Type::arithmetic(ty.real()),
                constant: operand.constant.join(Constant::Opaque),
                ..operand
            },
            None if operand.ty.is_unknown() => Operand::UNKNOWN,
            None => self.rules().bad_operand(op, node, operand.ty),
        }
    }

    /// A label of any sort. If no statement follows it, `problem` says what does.
    fn bare_label(&mut self, node: Node<'t>, name: Option<Leaf<'t>>, value: Option<Expr<'t>>, problem: Option<&str>) {
        match (name, value) {
            (Some(name), _) => self.label(name),
            (_, Some(value)) => self.case(value.node(), node),
            _ => self.default(node),
        }
        let start = value.map_or(node.span().start, |value| value.span().end) as usize;
        if let Some(problem) = problem {
            let end = start + self.setting.text()[start..].find(':').map_or(0, |colon| colon + 1);
            let label = Span { end: end as u32, ..node.span() };
            self.report.gnu_form_with_fix(
                label,
                problem,
                "insert `;`, an empty statement",
                (Span::point(label.end), " ;"),
            );
        }
    }

    /// `"(" block ")"`
    fn statement_expression(&mut self, node: c17::StatementExpr<'t>) -> Operand {
        let opening = Span { end: node.body().span().start + 1, ..node.span() };
        if self.flow.function().is_none() {
            self.report.error(codes::NOT_CONSTANT, opening, "statements can stand only in a function");
            return Operand::UNKNOWN;
        }
        self.report.gnu_form(opening, "statements in an expression");
        let outer = self.undeclared.statement();
        let ty = self.scoped(|this| this.block_value(node.body().node(), true));
        self.undeclared.set_statement(outer);
        Operand::computed(ty)
    }
}
