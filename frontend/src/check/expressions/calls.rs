//! Function calls (C17 6.5.2.2).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::Node;

use super::conversions::Purpose;
use crate::c::{self, Expr};
use crate::check::checker::Checker;
use crate::check::names::Linkage;
use crate::check::operand::Operand;
use crate::constant::Constant;
use crate::options::Leeway;
use crate::preprocess::Zone;
use crate::types::{Arity, SignatureId, Type};
use crate::{codes, library};

impl<'t> Checker<'t> {
    /// `expr "(" list(expr, ",") ")"`
    pub(super) fn call(&mut self, call: c::Call<'t>) -> Operand {
        let callee = match call.callee() {
            Expr::Name(name) if self.is_static_assert(name) => return self.static_assert_call(call),
            Expr::Name(name) => {
                let function = self.use_function_name(name.name());
                self.notes.expression(name.node(), function)
            }
            other => self.expression(other.node()),
        };
        self.notes.note(|record| record.read(call.callee().node()));
        let function = self.types.pointee(callee.ty).unwrap_or(callee.ty);
        let Some(id) = self.types.signature_of(function) else {
            self.not_callable(call.callee().node(), callee.ty);
            self.mend_callee(call, callee.ty);
            call.args().for_each(|argument| _ = self.value(argument.node()));
            return if callee.ty.is_unknown() { callee } else { Operand::UNKNOWN };
        };
        // With an argument too many or too few, there is no telling which was meant for which parameter.
        let is_typed = self.has_right_arity(call, id) && self.types.signature(id).arity != Arity::Untyped;
        let mut constant = Constant::No;
        for (position, argument) in call.args().enumerate() {
            let value = self.value(argument.node());
            let param = self.types.signature(id).params.get(position).copied().filter(|_| is_typed);
            constant = if position == 0 { value.constant } else { constant.join(value.constant) };
            self.pass(value, param, argument.node(), Purpose::Pass(position + 1, call));
        }
        let result = self.result_of(call, id);
        if constant == Constant::No { result } else { self.as_macro(call, result, constant) }
    }

    /// A standard macro that stays a call is constant if its arguments are, as are some functions. `INT64_C(1)` is its argument.
    fn as_macro(&mut self, call: c::Call<'t>, result: Operand, arguments: Constant) -> Operand {
        let Expr::Name(callee) = call.callee() else { return result };
        let name = self.names.name(callee.name());
        let text = callee.name().text();
        let binding = self.names.find(name.symbol).filter(|binding| binding.zone != Zone::User);
        let constant = match binding.map(|binding| binding.meaning.linkage) {
            Some(Linkage::Unknown) if text.ends_with("_C") => arguments,
            Some(Linkage::Unknown) => Constant::Unknown,
            Some(_) if self.is_folded_call(call, text) => arguments.join(Constant::Opaque),
            _ => Constant::No,
        };
        Operand { constant, ..result }
    }

    /// `isdigit` and its kin are macros in gcc's library, and cast their argument.
    fn casts_argument(&mut self, purpose: Purpose<'t>) -> bool {
        let Purpose::Pass(_, call) = purpose else { return false };
        let Expr::Name(callee) = call.callee() else { return false };
        let (text, name) = (callee.name().text(), self.names.name(callee.name()));
        text.starts_with("is")
            && library::header_of(text) == Some("ctype.h")
            && self.names.find(name.symbol).is_some_and(|binding| binding.zone != Zone::User)
    }

    #[inline]
    fn is_static_assert(&mut self, callee: c::Name<'t>) -> bool {
        callee.span().len() == "static_assert".len() && {
            let name = self.names.name(callee.name());
            self.names.is_standard_macro(name.symbol) && callee.name().text() == "static_assert"
        }
    }

    /// In a function, the macro `static_assert` reads as a call, as it does under `c`.
    #[cold]
    fn static_assert_call(&mut self, call: c::Call<'t>) -> Operand {
        match call.args().collect::<Vec<_>>()[..] {
            [cond, Expr::String(message)] => self.require_truth(cond.node(), message.parts().map(|part| part.text())),
            [cond] if self.setting.is_gnu(call.span()) => self.require_truth(cond.node(), std::iter::empty()),
            _ => self.report.error(codes::WRONG_ARITY, call.span(), "`static_assert` takes a condition and a string"),
        }
        Operand::computed(Type::VOID)
    }

    #[inline]
    fn pass(&mut self, value: Operand, param: Option<Type>, node: Node<'t>, purpose: Purpose<'t>) {
        match param {
            _ if value.ty.is_void() => {
                self.report.error(codes::BAD_CONVERSION, node.span(), "this argument is `void`: it has no value")
            }
            Some(param)
                if param == Type::INT && self.types.pointee(value.ty).is_some() && self.casts_argument(purpose) => {}
            Some(param) => _ = self.convert(value, param, node, purpose),
            None => self.notes.promotion(&self.types, node, value.ty, true),
        }
    }

    fn result_of(&mut self, call: c::Call<'t>, id: SignatureId) -> Operand {
        let returns = self.types.signature(id).returns;
        let is_known = returns.is_void() || self.require_complete(returns, call.span(), |_| "the result".to_owned());
        if is_known { Operand::computed(returns) } else { Operand::UNKNOWN }
    }

    fn not_callable(&mut self, callee: Node<'t>, ty: Type) {
        if !ty.is_unknown() {
            let message =
                format!("cannot call {}, which is {}", self.setting.quote_source(callee.span()), self.types.quote(ty));
            let error = self.with_declaration(Diagnostic::new(codes::NOT_CALLABLE, callee.span(), message), callee);
            self.report.add(error);
        }
    }

    fn has_right_arity(&mut self, call: c::Call<'t>, id: SignatureId) -> bool {
        let signature = self.types.signature(id);
        let (wanted, given) = (signature.params.len(), call.args().len());
        let leeway = (signature.arity == Arity::Untyped).then_some(Leeway::Warning);
        let at_least = match signature.arity {
            Arity::Exact | Arity::Untyped if given != wanted => "",
            Arity::Variadic if given < wanted => "at least ",
            _ => return true,
        };
        let plural = if wanted == 1 { "" } else { "s" };
        let callee = self.setting.quote_source(call.callee().span());
        let message = format!("{callee} takes {at_least}{wanted} argument{plural}, but is given {given}");
        let extra = call.args().skip(wanted).map(|argument| argument.span()).reduce(Span::to);
        let span = extra.unwrap_or(call.span());
        let error = self.with_declaration(Diagnostic::new(codes::WRONG_ARITY, span, message), call.callee().node());
        let passes = self.report.refuse(leeway, error);
        self.mend_arity(span, call, id);
        passes
    }
}
