//! From a declarator to the type that it declares (C17 6.7.6).
//!
//! The outermost node applies first. `int *a[3]` is `*` around `a[3]`, so the type goes from `int` to `int *` to
//! `int *[3]`, and the name is reached last.

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, List, Node, Value, View};

use super::tags::TagUse;
use crate::c::{self, AnyDeclarator};
use crate::check::checker::Checker;
use crate::check::expressions::not_constant;
use crate::check::names::{Meaning, Name};
use crate::check::operand::{Operand, Place};
use crate::constant::Constant;
use crate::options::Leeway;
use crate::scopes::Binding;
use crate::types::{Arity, Layout, Length, Qualifiers, Signature, TagId, Type};
use crate::{c17, codes};

/// What a declarator declares.
pub(crate) struct Declared {
    /// None if the declarator is abstract.
    pub(super) name: Option<Name>,
    pub(super) ty: Type,
    /// The parameter list that is nearest to the name.
    pub(super) params: ParamScope,
}

/// What a parameter list declares, to be brought back into scope in a function's body.
#[derive(Default)]
pub(super) struct ParamScope {
    pub(super) names: Vec<Binding<Meaning>>,
    pub(super) tags: Vec<Binding<TagId>>,
    /// The first parameter that has no name.
    pub(super) unnamed: Option<Span>,
    /// The names in `int f(a, b)`, which have no types yet.
    pub(super) bare_names: Vec<Name>,
    /// The first `[*]`, which only a prototype may have.
    pub(super) star: Option<Span>,
}

/// What `[const]` and `[*]` say of a parameter.
#[derive(Default)]
struct Bounds {
    /// Those of the pointer that it becomes.
    qualifiers: Qualifiers,
    star: Option<Span>,
}

impl<'t> Checker<'t> {
    /// `declarator : NAME | "*" qualifier* declarator | declarator "[" expr? "]" | declarator params`
    #[inline]
    pub(super) fn declarator(&mut self, base: Type, node: Option<Node<'t>>) -> Declared {
        self.declarator_in(base, node, None)
    }

    /// `bounds` is given for a parameter, and gets what its outermost brackets say.
    fn declarator_in(&mut self, base: Type, mut next: Option<Node<'t>>, mut bounds: Option<&mut Bounds>) -> Declared {
        let mut declared = Declared { name: None, ty: base, params: ParamScope::default() };
        while let Some(node) = next.take().filter(|&node| self.is_within_limit(self.types.depth(declared.ty), node)) {
            match AnyDeclarator::from(node) {
                AnyDeclarator::Declarator(identifier) => declared.name = Some(self.names.name(identifier.name())),
                AnyDeclarator::PointerDeclarator(pointer) => {
                    declared.ty = self.pointer_type(declared.ty, pointer);
                    next = pointer.inner().map(|inner| inner.node());
                }
                AnyDeclarator::ArrayDeclarator(array) => {
                    declared.ty = self.array_type(declared.ty, array.length().map(|length| length.node()), node);
                    next = array.inner().map(|inner| inner.node());
                }
                AnyDeclarator::FunctionDeclarator(function) => {
                    (declared.ty, declared.params) = self.function_type(declared.ty, function);
                    next = function.inner().map(|inner| inner.node());
                }
                AnyDeclarator::Other(node) => match self.setting.newer_kind(node, c17::ParamArrayDeclarator::cast) {
                    Some(array) => {
                        declared.ty = self.param_array_type(declared.ty, array, bounds.as_deref_mut());
                        next = array.inner().map(|inner| inner.node());
                    }
                    None => {
                        self.foreign(node);
                        declared.ty = Type::UNKNOWN;
                    }
                },
            }
        }
        declared
    }

    /// `type_name : type abstract_declarator?`, in the field `type` of `holder`.
    pub(crate) fn type_name(&mut self, holder: Node<'t>) -> Type {
        self.type_in(holder.field_named("type"))
    }

    pub(crate) fn type_in(&mut self, field: Value<'t>) -> Type {
        let Some(node) = self.known(field, c::TypeName::cast) else { return Type::UNKNOWN };
        let base = self.plain_type(node.r#type(), TagUse::Ordinary, "a type in parentheses").ty;
        self.declarator(base, node.declarator().map(|declarator| declarator.node())).ty
    }

    fn pointer_type(&mut self, target: Type, pointer: c::PointerDeclarator<'t>) -> Type {
        let mut ty = self.types.pointer_to(target);
        for word in pointer.qualifiers() {
            let qualifier = Qualifiers::spelt(word.name());
            if qualifier == Qualifiers::RESTRICT && self.types.is_function(target) {
                self.forbid(Some(word), "a pointer to a function");
            }
            ty = ty.qualified(qualifier);
        }
        ty
    }

    /// `declarator "[" ("static" | qualifier)* (expr? | "*") "]"`
    #[cold]
    fn param_array_type(
        &mut self,
        element: Type,
        array: c17::ParamArrayDeclarator<'t>,
        said: Option<&mut Bounds>,
    ) -> Type {
        let bounds = array.bounds();
        let is_outermost = array.inner().is_none_or(|inner| c::Declarator::cast(inner.node()).is_some());
        let is_static = bounds.keywords().any(|word| word.name() == "static");
        match said.filter(|_| is_outermost || bounds.keywords().is_empty()) {
            Some(_) if is_static && bounds.length().is_none() => {
                self.report.error(
                    codes::BAD_LENGTH,
                    bounds.span(),
                    "`static` between brackets needs a length after it",
                );
            }
            Some(said) => {
                said.star = said.star.or(bounds.star().map(Leaf::span));
                said.qualifiers =
                    bounds.keywords().fold(said.qualifiers, |all, word| all | Qualifiers::spelt(word.name()));
            }
            None => {
                let message =
                    format!("only a parameter's first brackets can be {}", self.setting.quote_source(bounds.span()));
                self.report.error(codes::BAD_LENGTH, bounds.span(), message);
                return Type::UNKNOWN;
            }
        }
        match bounds.star() {
            Some(_) => self.types.array_of(element, Length::Variable),
            None => self.array_type(element, bounds.length().map(|length| length.node()), array.node()),
        }
    }

    fn array_type(&mut self, element: Type, length: Option<Node<'t>>, array: Node<'t>) -> Type {
        let length = length.map_or(Some(Length::Missing), |length| self.array_length(length));
        let Some(length) = length.filter(|_| self.rules().is_element_type(element, array.span())) else {
            return Type::UNKNOWN;
        };
        let ty = self.types.array_of(element, length);
        if self.types.layout(ty).is_some_and(|layout| layout.size > Layout::MAX_SIZE) {
            self.report.error(codes::BAD_LENGTH, array.span(), format!("{} is too large", self.types.quote(ty)));
            return Type::UNKNOWN;
        }
        ty
    }

    /// `None` if it is wrong or unknown.
    fn array_length(&mut self, node: Node<'t>) -> Option<Length> {
        let what = "the length of an array outside a function";
        let written = self.value(node);
        let length = self.folded_if_gnu(written, node);
        if matches!(written.constant, Constant::Folded(_) | Constant::Opaque)
            && length.constant != written.constant
            && self.names.is_file_scope()
            && self.setting.is_gnu17()
        {
            self.report.tolerate(Leeway::Warning, not_constant(written, node.span(), what));
        }
        let message = match self.types.integer(length.ty) {
            _ if length.ty.is_unknown() => return None,
            Some(_) if length.constant == Constant::Unknown => return None,
            None => format!("the length of an array must be an integer, not {}", self.types.quote(length.ty)),
            Some(ty) => match length.constant.integer(ty) {
                Some(count @ 1..) => return Some(Length::Fixed(count as u64)),
                Some(0) if self.setting.is_gnu(node.span()) => return Some(Length::Fixed(0)),
                Some(count) => format!("the length of an array must be at least 1, not {count}"),
                None if self.names.is_file_scope() => {
                    self.report.add(not_constant(length, node.span(), what));
                    return None;
                }
                None => return Some(Length::Variable),
            },
        };
        self.report.error(codes::BAD_LENGTH, node.span(), message);
        None
    }

    fn function_type(&mut self, mut returns: Type, function: c::FunctionDeclarator<'t>) -> (Type, ParamScope) {
        if self.types.is_array(returns) || self.types.is_function(returns) {
            let message = format!("a function cannot return {}", self.types.quote(returns));
            let error = Diagnostic::new(codes::IMPOSSIBLE_TYPE, function.span(), message);
            self.report.add(error.with_help("it can return a pointer to an array or a function"));
            returns = Type::UNKNOWN;
        }
        let mut signature = Signature { returns: returns.unqualified(), params: Vec::new(), arity: Arity::Unknown };
        let scope = self.nested(function.node(), ParamScope::default(), |this| {
            this.scoped(|this| this.params_in_scope(function.node().field_named("params"), &mut signature))
        });
        (self.types.function(signature), scope)
    }

    /// A parameter list of any form, in the scope that is open.
    pub(super) fn params_in_scope(&mut self, field: Value<'t>, signature: &mut Signature) -> ParamScope {
        let mut scope = ParamScope::default();
        if let Some(names) = self.setting.newer_kind(Node::from_value(field), c17::Names::cast) {
            scope.bare_names = names.items().map(|leaf| self.names.name(leaf)).collect();
        } else if let Some(params) = self.known(field, c::Params::cast) {
            self.params(params, signature, &mut scope);
        }
        self.notes.parameters(&self.names);
        (scope.names, scope.tags) = (self.names.ordinary().here().to_vec(), self.names.tags().here().to_vec());
        scope
    }

    /// The name and the type of a parameter that is declared after the list of names.
    pub(super) fn param_declarator(&mut self, base: Type, node: Node<'t>) -> (Option<Name>, Type) {
        let mut bounds = Bounds::default();
        let declared = self.declarator_in(base, Some(node), Some(&mut bounds));
        (declared.name, self.types.decayed(declared.ty).qualified(bounds.qualifiers))
    }

    /// Names alone are for a definition.
    #[inline]
    pub(super) fn refuse_names(&mut self, params: &ParamScope) {
        if let Some(&first) = params.bare_names.first() {
            let message = format!("{} is not a type, and a parameter needs one", self.names.quote(first.symbol));
            self.report.tolerate(Leeway::Warning, Diagnostic::new(codes::UNKNOWN_TYPE_NAME, first.span, message));
        }
    }

    /// `params : "(" (param ("," param)* ("," "...")?)? ")"`
    fn params(&mut self, params: c::Params<'t>, signature: &mut Signature, scope: &mut ParamScope) {
        let items = List::from_value(params.node().field_named("items"));
        let mut arity = match params.ellipsis() {
            Some(_) => Arity::Variadic,
            None if items.is_empty() => Arity::Unspecified,
            None => Arity::Exact,
        };
        let mut types = Vec::new();
        for item in items {
            let Some(param) = self.known(item, c::Param::cast) else {
                arity = Arity::Unknown;
                continue;
            };
            match self.param(param, scope) {
                (None, ty) if ty == Type::VOID && items.len() == 1 && arity == Arity::Exact => {}
                (None, ty) if ty.is_void() => {
                    let message = "`void` must stand alone, to say that there are no parameters";
                    self.report.error(codes::IMPOSSIBLE_TYPE, param.span(), message);
                    arity = Arity::Unknown;
                }
                (name, ty) => {
                    scope.unnamed = scope.unnamed.or((name.is_none() && !ty.is_unknown()).then(|| param.span()));
                    // Of a parameter's qualifiers, only `_Atomic` is part of its function's type.
                    let others = Qualifiers::CONST | Qualifiers::VOLATILE | Qualifiers::RESTRICT;
                    types.push(ty.unqualified().qualified(ty.qualifiers().without(others)));
                }
            }
        }
        if arity != Arity::Unknown {
            (signature.params, signature.arity) = (types, arity);
        }
    }

    /// `param : type declarator?`. An array or a function is passed as a pointer.
    fn param(&mut self, param: c::Param<'t>, scope: &mut ParamScope) -> (Option<Name>, Type) {
        let specifiers = self.specifiers(param.r#type(), TagUse::Ordinary);
        let mut bounds = Bounds::default();
        let declared = self.declarator_in(specifiers.ty, param.declarator().map(|it| it.node()), Some(&mut bounds));
        scope.star = scope.star.or(bounds.star);
        let ty = self.types.decayed(declared.ty).qualified(bounds.qualifiers);
        self.forbid_rare(specifiers.rare, param.span(), "a parameter");
        let is_register = specifiers.storage_word.is_some_and(|word| word.name() == "register") && ty != Type::VOID;
        self.forbid(specifiers.storage_word.filter(|_| !is_register).or(specifiers.function_word), "a parameter");
        if let Some(name) = declared.name {
            self.declare_local(name, Operand::at(ty, if is_register { Place::Register } else { Place::Memory }));
        }
        (declared.name, ty)
    }
}
