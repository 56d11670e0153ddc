//! The program, and its function definitions (C17 6.9.1).

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Node, View};

use super::declarators::ParamScope;
use super::specifiers::{Specifiers, Storage};
use super::tags::TagUse;
use crate::analysis::Analysis;
use crate::c::{self, AnyType, Item};
use crate::check::checker::Checker;
use crate::check::flow::Flow;
use crate::check::names::{Defines, Linkage, Name, Names};
use crate::check::operand::{Operand, Place};
use crate::check::report::Report;
use crate::options::Leeway;
use crate::types::{Arity, Signature, Type};
use crate::{c17, codes};

impl<'t> Checker<'t> {
    /// `program : item*`
    pub(crate) fn program(mut self) -> (Report<'t>, Option<Analysis>) {
        let (damage, end) = (self.report.damage(), self.items());
        if !damage.is_cut_short() {
            self.names.doubt_here(damage.words_outside(self.setting.text(), Span { start: end, end: u32::MAX }));
            self.check_definitions();
        }
        self.undeclared.into_warnings().for_each(|warning| self.report.add(warning));
        (self.report, self.notes.finish(self.types, self.setting.text()))
    }

    /// Checks the items of the tree, and gives the offset up to which damaged words have been put in doubt.
    pub(crate) fn items(&mut self) -> u32 {
        let (damage, mut end) = (self.report.damage(), 0);
        for item in self.setting.root().items() {
            if self.report.is_full() || !damage.is_understood(item.span()) {
                break;
            }
            if !damage.is_empty() {
                let part = Span { start: std::mem::replace(&mut end, item.span().end), end: item.span().end };
                self.names.doubt_here(damage.words_outside(self.setting.text(), part));
            }
            item.node().prefetch();
            self.fixes.item = Some(item.node());
            self.item(item);
            while let Some(function) = self.swallowed.pop_front() {
                self.fixes.item = Some(function);
                self.item(Item::from(function));
            }
        }
        end
    }

    pub(crate) fn check_definitions(&mut self) {
        let (names, mut rules) = self.names_and_rules();
        names.check_definitions(&mut rules);
    }

    /// `item : declaration | function | NAME "(" list(NAME, ",") ")" block`
    pub(crate) fn item(&mut self, item: Item<'t>) {
        match item {
            Item::Declaration(declaration) => self.declaration(declaration),
            Item::Function(function) => self.function(function),
            Item::UntypedFunction(function) => self.untyped_function(function),
            Item::Other(node) => match self.setting.newer(node) {
                Some(c17::Item::StaticAssert(assertion)) => self.static_assertion(assertion),
                Some(c17::Item::OldFunction(old)) => {
                    self.definition(node, old.r#type().node().into(), old.declarator().node())
                }
                Some(c17::Item::TypelessFunction(function)) => self.typeless_function(function),
                Some(c17::Item::TypelessPrototype(prototype)) => self.typeless_prototype(prototype),
                Some(c17::Item::TypelessVariables(variables)) => self.typeless_variables(variables),
                Some(c17::Item::StraySemicolon(_)) => {
                    self.stray_semicolon(node.span(), "a declaration or the end of the input")
                }
                Some(c17::Item::Asm(_)) => {}
                _ => self.foreign(node),
            },
        }
    }

    /// `function : type function_declarator block`
    pub(crate) fn function(&mut self, function: c::Function<'t>) {
        self.definition(function.node(), function.r#type(), function.declarator().node());
    }

    fn definition(&mut self, function: Node<'t>, ty: AnyType<'t>, declarator: Node<'t>) {
        let mut specifiers = self.specifiers(ty, TagUse::Ordinary);
        let declared = self.declarator(specifiers.ty, Some(declarator));
        let (Some(name), Some(signature)) = (declared.name, self.types.signature_of(declared.ty)) else {
            declared.name.into_iter().for_each(|name| self.names.presume(name));
            return;
        };
        let mut returns = self.types.signature(signature).returns;
        let what = |names: &Names<'_>| format!("the result of {}", names.quote(name.symbol));
        if self.report.is_damaged(ty.span().to(declarator.span()))
            || !(returns.is_void() || self.require_complete(returns, name.span, what))
        {
            returns = Type::UNKNOWN;
        }
        let mut lacks_params = false;
        if self.names.is_file_scope() {
            self.forbid_local_storage(&mut specifiers);
            self.declare_function(name, declared.ty, &specifiers, Defines::Yes);
            lacks_params = self.report.latest_at(name.span).is_some() && self.mend_definition(name, declared.ty);
            if self.names.text(name.symbol) == "main" && !self.setting.is_gnu(name.span) {
                self.check_main(name.span, &self.types.signature(signature).clone(), &specifiers);
            }
        } else {
            self.nested_function(name, declared.ty);
        }
        self.body(function, name, returns, |this| {
            this.reopen_params(name, declared.params, function);
            if lacks_params {
                this.undeclared.excuse_function();
            }
        });
    }

    /// A definition as in simplified C: the result and each parameter is an `int`.
    fn untyped_function(&mut self, function: c::UntypedFunction<'t>) {
        let name = self.names.name(function.name());
        let (count, returns) = (function.params().len(), self.implied_result(name));
        let mut ty = self.types.untyped_function(count);
        if returns.is_void() {
            let message =
                format!("{} is declared `void`, but its definition does not say so", self.names.quote(name.symbol));
            self.report.tolerate(Leeway::Warning, Diagnostic::new(codes::CONFLICTING_TYPES, name.span, message));
            ty = self.types.function(Signature { returns, params: vec![Type::INT; count], arity: Arity::Untyped });
        }
        self.declare_linked(name, ty, self.names.inherited_linkage(name), Defines::Yes);
        let returns = if self.names.is_doubtful(name.symbol) { Type::UNKNOWN } else { returns };
        self.body(function.node(), name, returns, |this| {
            for param in function.params() {
                let param = this.names.name(param);
                this.declare_local(param, Operand::at(Type::INT, Place::Memory));
            }
        });
    }

    /// The parameters and the outermost block share one scope.
    pub(super) fn body(&mut self, node: Node<'t>, name: Name, returns: Type, params: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.flow, Flow::new(Some(name.span), returns));
        let outer_uses = self.undeclared.enter_function();
        // A repair may have lost a loop, a `switch` or a label.
        let is_damaged = self.report.is_damaged(node.span());
        if is_damaged {
            self.flow.enter_unknown();
        }
        self.scoped(|this| {
            params(this);
            this.notes.parameters(&this.names);
            let names = this.names.ordinary().here().iter().map(|binding| binding.span);
            this.notes.note(|record| record.set_parameters(name.span, names.collect()));
            let words = this.report.damage().words_in(this.setting.text(), node.span());
            let doubted =
                if is_damaged && outer.function().is_none() { this.names.doubt_here(words) } else { Vec::new() };
            this.block_items(Node::from_value(node.field_named("body")));
            doubted.into_iter().for_each(|symbol| this.names.set_doubtful(symbol, false));
        });
        self.undeclared.leave_function(outer_uses);
        let inner = std::mem::replace(&mut self.flow, outer);
        if !is_damaged && self.flow.function().is_none() {
            inner.check_gotos(&self.names, self.undeclared.speller(), &mut self.notes, &mut self.report);
        } else if !is_damaged && self.setting.is_gnu(name.span) {
            self.flow.adopt_gotos(inner);
        }
    }

    pub(super) fn reopen_params(&mut self, name: Name, params: ParamScope, function: Node<'t>) {
        if let Some(span) = params.unnamed {
            let message = "a parameter needs a name where its function is defined";
            if !self.report.tolerate(Leeway::Silent, Diagnostic::new(codes::NOTHING_DECLARED, span, message)) {
                self.undeclared.excuse_function();
            }
        }
        if let Some(span) = params.star {
            self.report.error(codes::BAD_LENGTH, span, "`[*]` is for a prototype; a definition must give the length");
        }
        if !params.bare_names.is_empty() {
            self.declare_bare_names(&params.bare_names, function);
            self.hold_to_prototype(name, &params.bare_names);
        }
        for tag in params.tags {
            self.names.bind_tag(tag.name, tag.span, tag.meaning);
        }
        for mut param in params.names {
            let what = |names: &Names<'_>| format!("the parameter {}", names.quote(param.name));
            if !self.require_complete(param.meaning.operand.ty, param.span, what) {
                (param.meaning.operand, param.meaning.linkage) = (Operand::UNKNOWN, Linkage::Unknown);
            }
            self.names.bind(param.name, param.span, param.meaning);
        }
    }

    fn nested_function(&mut self, name: Name, ty: Type) {
        if self.setting.is_gnu(name.span) {
            return self.declare_local(name, Operand::at(ty, Place::Memory));
        }
        if let Some(outer) = self.flow.function() {
            let message = format!("{} is defined inside another function", self.names.quote(name.symbol));
            let error =
                Diagnostic::new(codes::NESTED_FUNCTION, name.span, message).with_label(outer, "inside this one");
            self.report
                .add(error.with_help("C has no nested functions: move it out, or close the outer one before it"));
        }
        self.names.doubt(name.symbol);
        self.names.presume(name);
    }

    fn check_main(&mut self, span: Span, signature: &Signature, specifiers: &Specifiers<'t>) {
        let types = &self.types;
        let is = |ty: Type, wanted: Type| types.compatible(ty.unqualified(), wanted);
        let is_strings = |&ty: &Type| {
            ty.is_unknown() || types.pointee(ty).and_then(|ty| types.pointee(ty)).is_some_and(|ty| is(ty, Type::CHAR))
        };
        let has_usual_params = signature.params.split_first().is_none_or(|(&count, rest)| {
            is(count, Type::INT) && matches!(rest.len(), 1 | 2) && rest.iter().all(is_strings)
        });
        if !is(signature.returns, Type::INT) {
            self.report.error(
                codes::BAD_MAIN,
                span,
                format!("`main` must return `int`, not {}", types.quote(signature.returns)),
            );
            self.mend_main(span);
        } else if !has_usual_params || signature.arity == Arity::Variadic {
            self.report.error(codes::BAD_MAIN, span, "`main` must take `(void)` or `(int argc, char *argv[])`");
        } else {
            let static_word = specifiers.storage_word.filter(|_| specifiers.storage == Storage::Static);
            self.forbid(static_word.or(specifiers.function_word), "`main`");
        }
    }
}
