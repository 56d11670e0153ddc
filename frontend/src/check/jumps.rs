//! Jumps, and the labels that they reach (C17 6.8.1 and 6.8.6).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, Node};

use super::checker::{Checker, Name};
use super::conversions::Purpose;
use super::flow::{Cases, Label, VariableArray};
use crate::analysis::{DeclarationKind, Target};
use crate::constant::{Constant, widened};
use crate::options::Leeway;
use crate::types::{Arithmetic, Type};
use crate::{c, codes};

impl<'t> Checker<'t> {
    pub(super) fn break_statement(&mut self, statement: c::Break<'t>) {
        if !self.flow.can_break {
            self.error(codes::STRAY_BREAK, statement.span(), "this `break` is not in a loop or a `switch`");
        }
    }

    pub(super) fn continue_statement(&mut self, statement: c::Continue<'t>) {
        if !self.flow.can_continue {
            self.error(codes::STRAY_CONTINUE, statement.span(), "this `continue` is not in a loop");
        }
    }

    /// `"return" exprs? ";"`
    pub(super) fn return_statement(&mut self, statement: c::Return<'t>) {
        let returns = self.flow.returns;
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
        self.tolerate(leeway, self.flow.function.into_iter().fold(error, |error, name| error.with_label(name, &label)));
    }

    /// `"case" expr ":"`
    pub(super) fn case(&mut self, node: Node<'t>, case: Node<'t>) {
        if let Cases::Switch(switch) = &self.flow.cases {
            let ty = switch.ty;
            let value = self.integer_constant(node, "the value of a `case`");
            self.note(|record| record.convert(node, Type::arithmetic(ty)));
            let value = value.map(|value| Constant::Integer(value as i64).converted(Arithmetic::Long, ty));
            if let Some(Constant::Integer(bits)) = value {
                self.add_case(Some(bits), node.span());
            }
        } else {
            self.expression(node);
            self.stray_case("case", case.span());
        }
    }

    /// `"default" ":"`
    pub(super) fn default(&mut self, default: Node<'t>) {
        self.stray_case("default", default.span());
        self.add_case(None, self.keyword_at("default", default.span()));
    }

    /// `NAME ":"`
    pub(super) fn label(&mut self, label: Leaf<'t>) {
        let name = self.name(label);
        match self.flow.labels.get(&name.symbol).and_then(|label| label.span) {
            Some(first) => self.redefinition(&format!("the label {}", self.quote(name.symbol)), name.span, first),
            None => {
                self.flow.labels.insert(name.symbol, Label { span: Some(name.span), array: self.flow.array });
                self.note(|record| record.define(name.span, DeclarationKind::Label, Type::VOID));
            }
        }
    }

    /// `"goto" NAME ";"`. The label may come later, so it is looked for at the end of the function.
    pub(super) fn goto(&mut self, label: Leaf<'t>) {
        let name = self.name(label);
        self.flow.gotos.push((name.symbol, name.span));
    }

    pub(super) fn check_gotos(&mut self) {
        for (symbol, span) in std::mem::take(&mut self.flow.gotos) {
            match self.flow.labels.get(&symbol) {
                Some(&label) => {
                    self.note(|record| label.span.into_iter().for_each(|it| record.refer(span, Target::Declared(it))));
                    self.check_jump(span.start, span, label.array);
                }
                None if self.doubtful[symbol] => {}
                None => self.undefined_label(Name { symbol, span }),
            }
        }
    }

    fn undefined_label(&mut self, name: Name) {
        let message = format!("this function has no label {}", self.quote(name.symbol));
        let error = Diagnostic::new(codes::UNDEFINED_LABEL, name.span, message);
        let labels = self.flow.labels.keys().map(|&label| self.symbols.text(label));
        let error = self.speller.suggest(error, self.symbols.text(name.symbol), labels);
        self.report.add(error);
        self.flow.labels.insert(name.symbol, Label { span: None, array: None });
    }

    fn stray_case(&mut self, keyword: &str, statement: Span) {
        if matches!(self.flow.cases, Cases::Nowhere) {
            let message = format!("this `{keyword}` is not in a `switch`");
            self.error(codes::STRAY_CASE, self.keyword_at(keyword, statement), message);
        }
    }

    fn keyword_at(&self, keyword: &str, statement: Span) -> Span {
        let start = statement.range().start;
        let is_whole = self.text.get(start..).is_some_and(|rest| rest.starts_with(keyword));
        if is_whole { Span::new(start, start + keyword.len()) } else { statement }
    }

    fn add_case(&mut self, value: Option<i64>, span: Span) {
        let Cases::Switch(switch) = &mut self.flow.cases else { return };
        let first = *switch.seen.entry(value).or_insert(span);
        if first == span {
            let start = switch.start;
            return self.check_jump(start, span, self.flow.array);
        }
        let what = value.map_or("a `default`".to_owned(), |bits| format!("a case for {}", widened(bits, switch.ty)));
        let error = Diagnostic::new(codes::DUPLICATE_CASE, span, format!("this `switch` already has {what}"));
        self.report.add(error.with_label(first, "the first is here"));
    }

    /// Checks a jump from the offset `from` to a place where `array` is in scope.
    fn check_jump(&mut self, from: u32, span: Span, array: Option<VariableArray>) {
        if let Some(array) = array.filter(|array| !array.scope.contains(Span::point(from))) {
            let message = "this jump passes the declaration of a variable-length array";
            self.report
                .add(Diagnostic::new(codes::JUMP_PAST_ARRAY, span, message).with_label(array.name, "declared here"));
        }
    }
}
