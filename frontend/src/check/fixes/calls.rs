//! Fixes for calls: of what is no function, with the wrong number of arguments, or with no format.

use rightmost_diagnostics::{Span, quote};
use rightmost_runtime::Node;

use super::formats::{self, Direction};
use super::text::{between, delete, insert, mark_in, name_in, operation, param_names, params_after, replace};
use super::{MAX_STEPS, Proposal};
use crate::c;
use crate::check::checker::Checker;
use crate::types::{Arity, SignatureId, Type};

impl<'t> Checker<'t> {
    /// `p(1 + r)` for `p * (1 + r)`, and `a(i)` for `a[i]`.
    #[cold]
    pub(crate) fn mend_callee(&mut self, call: c::Call<'t>, ty: Type) {
        self.mend(call.callee().span(), |this, outline| {
            let argument = call.args().next().filter(|_| call.args().len() == 1)?.node();
            let (opener, given) = (this.opener_of(call)?, this.value_type(argument));
            let pointer = this.types.decayed(ty);
            if this.types.pointee(pointer).is_some() {
                this.types.integer(given?)?;
                let edits = [replace(opener, "["), replace(between(call.span().end - 1, call.span().end), "]")];
                return Some(Proposal::new("an index goes in square brackets", edits));
            }
            // A variable may hide the function that was meant.
            let hidden = name_in(call.callee().node()).map(|word| this.names.symbol(word));
            let hidden = hidden.and_then(|symbol| this.names.ordinary().shadowed(symbol));
            let is_product = this.types.arithmetic(ty).is_some()
                && given.is_none_or(|given| this.types.arithmetic(given).is_some())
                && !hidden.is_some_and(|it| this.types.is_function(it.meaning.operand.ty))
                && !outline.is_statement(call.node())
                && !outline.is_changed(call.node());
            is_product.then(|| Proposal::new("to multiply, insert `*`", [insert(opener.start, "*")]))
        });
    }

    fn opener_of(&self, call: c::Call<'t>) -> Option<Span> {
        mark_in(self.setting.text(), between(call.callee().span().end, call.span().end), '(')
    }

    /// `getchar(c);`, and a call that lacks the variables that have the names of its parameters.
    #[cold]
    pub(crate) fn mend_arity(&mut self, span: Span, call: c::Call<'t>, id: SignatureId) {
        self.mend(span, |this, outline| {
            let signature = this.types.signature(id).clone();
            let given: Vec<_> = call.args().take(MAX_STEPS).map(|argument| argument.node()).collect();
            if let ([], &[target]) = (&signature.params[..], &given[..]) {
                let place = this.operand_of(target).filter(|&it| this.is_variable(it) && !it.ty.is_const())?;
                let is_meant = outline.is_statement(call.node())
                    && this.types.arithmetic(place.ty).and(this.types.arithmetic(signature.returns)).is_some();
                let text = format!("{} = ", this.setting.typed_text(target.span()));
                let edits = [insert(call.span().start, text), delete(target.span())];
                return is_meant.then(|| Proposal::new("assign its result", edits));
            }
            let declared = this.declaration_of(call.callee().node()).filter(|_| signature.arity == Arity::Exact)?;
            let names = param_names(this.text_of(params_after(this.setting.text(), declared)?));
            // The arguments go to the first parameters that take them, and the rest must be found by name.
            let (mut rest, mut edits, mut added) = (&given[..], Vec::new(), Vec::new());
            let mut missing = signature.params.len().checked_sub(given.len())?;
            for (name, &param) in names.zip(&signature.params) {
                let is_later = |node: &Node<'t>| {
                    name_in(*node).is_some_and(|word| word != name && this.is_param_name(declared, word))
                };
                let is_displaced = missing > 0 && rest.first().is_some_and(is_later);
                if let Some((&next, others)) = rest.split_first()
                    && !is_displaced
                    && this.operand_of(next).is_some_and(|it| this.converts(it, param))
                {
                    rest = others;
                    continue;
                }
                missing = missing.checked_sub(1)?;
                this.meaning_of(name)
                    .filter(|&it| this.converts(it, param) && !given.iter().any(|&it| name_in(it) == Some(name)))?;
                edits.push(match rest.first() {
                    Some(next) => insert(next.span().start, format!("{name}, ")),
                    None if given.is_empty() && added.is_empty() => insert(call.span().end - 1, name),
                    None => insert(call.span().end - 1, format!(", {name}")),
                });
                added.push(name);
            }
            (rest.is_empty() && missing == 0)
                .then(|| Proposal::new(format!("pass {}", quote(&added.join(", "))), edits))
        });
    }

    fn is_param_name(&self, function: Span, word: &str) -> bool {
        params_after(self.setting.text(), function)
            .is_some_and(|it| param_names(self.text_of(it)).any(|name| name == word))
    }

    /// `printf(x)`, `scanf(&x)` and `scanf("%d" && x)`
    pub(super) fn supply_format(&mut self, call: c::Call<'t>) -> Option<Proposal> {
        let direction = formats::direction_of(call)
            .filter(|_| matches!(name_in(call.callee().node()), Some("printf" | "scanf")))?;
        if let Some(both) = operation(call.args().next()?.node(), &["&&"]) {
            c::String::cast(both.left().node())?;
            let text = if direction == Direction::Scan { ", &" } else { "," };
            return Some(Proposal::new(format!("write `{text}`"), [replace(both.op().span(), text)]));
        }
        let (mut letters, mut edits) = (Vec::new(), Vec::new());
        for argument in call.args().map(|argument| argument.node()) {
            let operand = self.operand_of(argument).filter(|_| c::String::cast(argument).is_none())?;
            let mut ty = self.types.decayed(operand.ty).unqualified();
            if direction == Direction::Scan && self.types.arithmetic(ty).is_some() {
                edits.push(self.is_variable(operand).then(|| insert(argument.span().start, "&"))?);
            } else if direction == Direction::Scan && !self.types.is_array(operand.ty) {
                ty = self.types.pointee(ty)?;
            }
            letters.push(format!("%{}", formats::letters_for(&self.types, ty, direction)?));
        }
        let format = format!("\"{}\"", letters.join(" "));
        edits.insert(0, insert(self.opener_of(call)?.end, format!("{format}, ")));
        Some(Proposal::new(format!("put the format {} first", quote(&format)), edits))
    }
}
