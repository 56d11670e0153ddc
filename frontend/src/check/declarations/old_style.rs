//! Functions and declarations as they were before prototypes (C17 6.9.1).
//!
//! ```text
//! int max(a, b) int a, b; { … }      C17 still has this
//! max(int a, int b) { … }            only GNU C takes `int` where there is no type
//! count = 0;                         here too, outside a function
//! ```

use rightmost_diagnostics::{Diagnostic, Edit, Span};
use rightmost_runtime::codes::{MISSING_TOKEN, UNEXPECTED_TOKEN};
use rightmost_runtime::{List, Node, View};
use rustc_hash::FxHashMap;

use super::specifiers::{Specifiers, Storage};
use super::tags::TagUse;
use crate::check::checker::Checker;
use crate::check::declared_name::declared_name;
use crate::check::names::{Defines, Name};
use crate::check::operand::{Operand, Place};
use crate::options::Leeway;
use crate::symbols::Symbol;
use crate::types::{Arity, Signature, Type};
use crate::{c, c17, codes};

impl<'t> Checker<'t> {
    /// `NAME (prototype | names declaration+) (block | ";")`
    pub(super) fn typeless_function(&mut self, function: c17::TypelessFunction<'t>) {
        let (name, node) = (self.names.name(function.name()), function.node());
        let error = Diagnostic::new(
            codes::BAD_SPECIFIERS,
            name.span,
            format!("{} has no return type", self.names.quote(name.symbol)),
        );
        let edit = Edit { span: Span::point(name.span.start), text: "int ".to_owned() };
        let is_allowed =
            self.report.tolerate(Leeway::Warning, error.with_fix("insert `int`, or the type that it returns", [edit]));
        let returns = if is_allowed { self.implied_result(name) } else { Type::UNKNOWN };
        let mut signature = Signature { returns, params: Vec::new(), arity: Arity::Unknown };
        let params = self.scoped(|this| this.params_in_scope(node.field_named("params"), &mut signature));
        let ty = self.types.function(signature);
        let defines = if function.body().is_some() { Defines::Yes } else { Defines::No };
        self.declare_linked(name, ty, self.names.inherited_linkage(name), defines);
        if defines == Defines::Yes {
            self.body(node, name, returns, |this| this.reopen_params(name, params, node));
        }
    }

    /// `NAME "(" list(NAME, ",") ")" ";"`
    pub(super) fn typeless_prototype(&mut self, prototype: c17::TypelessPrototype<'t>) {
        let name = self.names.name(prototype.name());
        if self.is_int_implied(name) {
            let ty = self.types.implicit_function();
            self.declare_linked(name, ty, self.names.inherited_linkage(name), Defines::No);
        }
    }

    /// `NAME ("[" expr? "]")* ("=" initializer)? ("," init_declarator)* ";"`
    pub(super) fn typeless_variables(&mut self, variables: c17::TypelessVariables<'t>) {
        let first = variables.first().node();
        let declarator = c::Initialized::cast(first).map_or(first, |it| it.declarator().node());
        let Some(name) = declared_name(declarator).map(|leaf| self.names.name(leaf)) else { return };
        let specifiers = Specifiers::of(if self.is_int_implied(name) { Type::INT } else { Type::UNKNOWN });
        for node in std::iter::once(first).chain(variables.rest().map(|it| it.node())) {
            self.init_declarator(&specifiers, node.into());
        }
    }

    /// Reports a declaration that starts with its name, in the words that it has under `c`. Gives whether it passes.
    fn is_int_implied(&mut self, name: Name) -> bool {
        let before = self.setting.text()[..name.span.range().start].trim_end_matches([' ', '\t']);
        let error = if before.ends_with(';') && self.names.find(name.symbol).is_none() {
            let span = Span::new(before.len() - 1, before.len());
            let error = Diagnostic::new(UNEXPECTED_TOKEN, span, "expected `,`, found `;`");
            let next = self.setting.text()[name.span.range().end..].starts_with(';').then(|| name.span.range().end);
            let label =
                |error: Diagnostic, at| error.with_label(Span::new(at, at + 1), "and so this `;` is out of place");
            let error = next.into_iter().fold(error, label);
            error.with_fix("replace `;` with `,`", [Edit { span, text: ",".to_owned() }])
        } else {
            let (span, message) =
                (Span::point(name.span.start), format!("expected `int` before {}", self.names.quote(name.symbol)));
            Diagnostic::new(MISSING_TOKEN, span, message)
                .with_fix("insert `int`", [Edit { span, text: "int ".to_owned() }])
        };
        let is_allowed = self.report.tolerate(Leeway::Warning, error);
        if !is_allowed {
            self.names.doubt(name.symbol);
        }
        is_allowed
    }

    /// The result of a function that is defined with no type: `int`, unless GNU C has seen it declared `void`.
    pub(super) fn implied_result(&self, name: Name) -> Type {
        let earlier = self.names.linked(name.symbol).and_then(|linked| self.types.signature_of(linked.ty));
        let is_void = earlier.is_some_and(|id| self.types.signature(id).returns.is_void());
        if is_void && self.setting.is_gnu17() { Type::VOID } else { Type::INT }
    }

    /// Holds the parameters of a definition, which are in scope, against an earlier prototype. With none of its own it
    /// takes promoted arguments, so `char c;` goes with `int`.
    pub(super) fn hold_to_prototype(&mut self, function: Name, names: &[Name]) {
        let Some(&linked) = self.names.linked(function.symbol) else { return };
        let signature = self.types.signature_of(linked.ty).map(|id| self.types.signature(id).clone());
        let Some(Signature { params, .. }) = signature.filter(|it| it.arity == Arity::Exact) else { return };
        let mismatch = |span, message| {
            Diagnostic::new(codes::CONFLICTING_TYPES, span, message).with_label(linked.first, "first declared here")
        };
        if params.len() != names.len() {
            let message =
                format!("the prototype of {} has another number of parameters", self.names.quote(function.symbol));
            return self.report.add(mismatch(function.span, message));
        }
        for (name, wanted) in names.iter().zip(params) {
            let Some(ty) = self.names.find(name.symbol).map(|it| it.meaning.operand.ty.unqualified()) else { continue };
            let promoted =
                self.types.arithmetic(ty).map_or(ty, |number| Type::arithmetic(number.promoted_as_argument()));
            if !self.types.compatible(promoted, wanted) {
                let (passed, declared) = (self.types.quote(promoted), self.types.quote(wanted));
                let message = format!(
                    "{} is passed as {passed}, but its prototype says {declared}",
                    self.names.quote(name.symbol)
                );
                self.report
                    .refuse(self.types.compatible(ty, wanted).then_some(Leeway::Silent), mismatch(name.span, message));
            }
        }
    }

    /// The declarations between a definition's names and its body.
    pub(super) fn declare_bare_names(&mut self, names: &[Name], function: Node<'t>) {
        let listed: FxHashMap<Symbol, Span> = names.iter().rev().map(|name| (name.symbol, name.span)).collect();
        for declaration in List::from_value(function.field_named("declarations")) {
            if let Some(declaration) = self.known(declaration, c::Declaration::cast) {
                self.old_declaration(declaration, &listed);
            }
        }
        for &name in names {
            if listed[&name.symbol] != name.span {
                self.report.redefinition(&self.names.quote(name.symbol), name.span, listed[&name.symbol]);
            } else if self.names.ordinary().find_here(name.symbol).is_none() {
                let message = format!("the parameter {} has no type", self.names.quote(name.symbol));
                let edit = Edit { span: Span::point(name.span.start), text: "int ".to_owned() };
                let mut error = Diagnostic::new(codes::BAD_SPECIFIERS, name.span, message);
                if List::from_value(function.field_named("declarations")).is_empty() {
                    error = error.with_fix("insert `int`, or the type that it has", [edit]);
                }
                let ty = if self.report.tolerate(Leeway::Warning, error) { Type::INT } else { Type::UNKNOWN };
                self.declare_local(name, Operand::at(ty, Place::Memory));
            }
            self.notes.name_use(&self.names, name);
        }
    }

    fn old_declaration(&mut self, declaration: c::Declaration<'t>, listed: &FxHashMap<Symbol, Span>) {
        let specifiers = self.specifiers(declaration.r#type(), TagUse::Ordinary);
        let is_register = specifiers.storage == Storage::Register;
        self.forbid(specifiers.storage_word.filter(|_| !is_register).or(specifiers.function_word), "a parameter");
        for mut declarator in declaration.declarators().map(|declarator| declarator.node()) {
            if let Some(initialized) = c::Initialized::cast(declarator) {
                self.report.error(
                    codes::BAD_INITIALIZER,
                    initialized.value().span(),
                    "a parameter cannot have an initializer",
                );
                declarator = initialized.declarator().node();
            }
            let (Some(name), ty) = self.param_declarator(specifiers.ty, declarator) else { continue };
            if !listed.contains_key(&name.symbol) {
                let message = format!("{} is not among the names of the parameters", self.names.quote(name.symbol));
                self.report.error(codes::UNDECLARED_NAME, name.span, message);
            }
            let is_complete =
                self.require_complete(ty, name.span, |names| format!("the parameter {}", names.quote(name.symbol)));
            let place = if is_register { Place::Register } else { Place::Memory };
            self.declare_local(name, if is_complete { Operand::at(ty, place) } else { Operand::UNKNOWN });
        }
    }
}
