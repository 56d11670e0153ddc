//! Function definitions as they were before prototypes (C17 6.9.1).
//!
//! ```text
//! int max(a, b) int a, b; { … }      C17 still has this
//! max(int a, int b) { … }            only GNU C takes `int` where there is no type
//! ```

use rightmost_diagnostics::{Diagnostic, Edit, Span};
use rightmost_runtime::{List, Node, View};

use super::checker::{Checker, Name, TagUse};
use super::linkage::Defines;
use super::operand::{Operand, Place};
use super::specifiers::Storage;
use crate::options::Leeway;
use crate::types::{Arity, Signature, Type};
use crate::{c, c17, codes};

impl<'t> Checker<'t> {
    /// `NAME (prototype | names declaration+) (block | ";")`
    pub(super) fn typeless_function(&mut self, function: c17::TypelessFunction<'t>) {
        let (name, node) = (self.name(function.name()), function.node());
        let error = Diagnostic::new(
            codes::BAD_SPECIFIERS,
            name.span,
            format!("{} has no return type", self.quote(name.symbol)),
        );
        let edit = Edit { span: Span::point(name.span.start), text: "int ".to_owned() };
        let is_allowed =
            self.tolerate(Leeway::Warning, error.with_fix("insert `int`, or the type that it returns", [edit]));
        let returns = if is_allowed { Type::INT } else { Type::UNKNOWN };
        let mut signature = Signature { returns, params: Vec::new(), arity: Arity::Unknown };
        let params = self.scoped(|this| this.params_in_scope(node.field_named("params"), &mut signature));
        let ty = self.types.function(signature);
        let defines = if function.body().is_some() { Defines::Yes } else { Defines::No };
        self.declare_linked(name, ty, self.inherited_linkage(name), defines);
        if defines == Defines::Yes {
            self.body(node, name, returns, |this| this.reopen_params(params, node));
        }
    }

    /// The declarations between a definition's names and its body.
    pub(super) fn declare_bare_names(&mut self, names: &[Name], function: Node<'t>) {
        for declaration in List::from_value(function.field_named("declarations")) {
            if let Some(declaration) = self.known(declaration, c::Declaration::cast) {
                self.old_declaration(declaration, names);
            }
        }
        for (position, &name) in names.iter().enumerate() {
            if let Some(first) = names[..position].iter().find(|other| other.symbol == name.symbol) {
                self.redefinition(&self.quote(name.symbol), name.span, first.span);
            } else if self.names.find_here(name.symbol).is_none() {
                let message = format!("the parameter {} has no type", self.quote(name.symbol));
                let edit = Edit { span: Span::point(name.span.start), text: "int ".to_owned() };
                let mut error = Diagnostic::new(codes::BAD_SPECIFIERS, name.span, message);
                if List::from_value(function.field_named("declarations")).is_empty() {
                    error = error.with_fix("insert `int`, or the type that it has", [edit]);
                }
                let ty = if self.tolerate(Leeway::Warning, error) { Type::INT } else { Type::UNKNOWN };
                self.declare_local(name, Operand::at(ty, Place::Memory));
            }
        }
    }

    fn old_declaration(&mut self, declaration: c::Declaration<'t>, names: &[Name]) {
        let specifiers = self.specifiers(declaration.r#type(), TagUse::Ordinary);
        let is_register = specifiers.storage == Storage::Register;
        self.forbid(specifiers.storage_word.filter(|_| !is_register).or(specifiers.function_word), "a parameter");
        for mut declarator in declaration.declarators().map(|declarator| declarator.node()) {
            if let Some(initialized) = c::Initialized::cast(declarator) {
                self.error(
                    codes::BAD_INITIALIZER,
                    initialized.value().span(),
                    "a parameter cannot have an initializer",
                );
                declarator = initialized.declarator().node();
            }
            let (Some(name), ty) = self.param_declarator(specifiers.ty, declarator) else { continue };
            if !names.iter().any(|listed| listed.symbol == name.symbol) {
                let message = format!("{} is not among the names of the parameters", self.quote(name.symbol));
                self.error(codes::UNDECLARED_NAME, name.span, message);
            }
            let is_complete =
                self.require_complete(ty, name.span, |this| format!("the parameter {}", this.quote(name.symbol)));
            let place = if is_register { Place::Register } else { Place::Memory };
            self.declare_local(name, if is_complete { Operand::at(ty, place) } else { Operand::UNKNOWN });
        }
    }
}
