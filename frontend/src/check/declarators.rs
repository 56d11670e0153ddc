//! From a declarator to the type that it declares (C17 6.7.6).
//!
//! The outermost node applies first. `int *a[3]` is `*` around `a[3]`, so the type goes from `int` to `int *` to
//! `int *[3]`, and the name is reached last.

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Leaf, List, Node, View};

use super::checker::{Checker, Meaning, Name, TagUse};
use super::operand::{Operand, Place};
use crate::c::{self, AnyDeclarator};
use crate::codes;
use crate::constant::Constant;
use crate::scopes::Binding;
use crate::types::{Arity, Layout, Length, Qualifiers, Signature, TagId, Type};

/// What a declarator declares.
pub(super) struct Declared {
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
}

/// The name in a declarator, without a look at its type.
pub(super) fn declared_name(mut node: Node<'_>) -> Option<Leaf<'_>> {
    loop {
        node = match AnyDeclarator::from(node) {
            AnyDeclarator::Declarator(identifier) => return Some(identifier.name()),
            AnyDeclarator::PointerDeclarator(pointer) => pointer.inner()?.node(),
            AnyDeclarator::ArrayDeclarator(array) => array.inner()?.node(),
            AnyDeclarator::FunctionDeclarator(function) => function.inner()?.node(),
            AnyDeclarator::Other(_) => return None,
        };
    }
}

impl<'t> Checker<'t> {
    /// `declarator : NAME | "*" qualifier* declarator | declarator "[" expr? "]" | declarator params`
    pub(super) fn declarator(&mut self, base: Type, mut next: Option<Node<'t>>) -> Declared {
        let mut declared = Declared { name: None, ty: base, params: ParamScope::default() };
        while let Some(node) = next.take().filter(|&node| self.is_within_limit(self.types.depth(declared.ty), node)) {
            match AnyDeclarator::from(node) {
                AnyDeclarator::Declarator(identifier) => declared.name = Some(self.name(identifier.name())),
                AnyDeclarator::PointerDeclarator(pointer) => {
                    declared.ty = self.pointer_type(declared.ty, pointer);
                    next = pointer.inner().map(|inner| inner.node());
                }
                AnyDeclarator::ArrayDeclarator(array) => {
                    declared.ty = self.array_type(declared.ty, array);
                    next = array.inner().map(|inner| inner.node());
                }
                AnyDeclarator::FunctionDeclarator(function) => {
                    (declared.ty, declared.params) = self.function_type(declared.ty, function);
                    next = function.inner().map(|inner| inner.node());
                }
                AnyDeclarator::Other(node) => {
                    self.foreign(node);
                    declared.ty = Type::UNKNOWN;
                }
            }
        }
        declared
    }

    /// `type_name : type abstract_declarator?`, in the field `type` of `holder`.
    pub(super) fn type_name(&mut self, holder: Node<'t>) -> Type {
        let Some(node) = self.known(holder.field_named("type"), c::TypeName::cast) else { return Type::UNKNOWN };
        let base = self.plain_type(node.r#type(), TagUse::Ordinary, "a type in parentheses");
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

    fn array_type(&mut self, element: Type, array: c::ArrayDeclarator<'t>) -> Type {
        let length = array.length().map_or(Some(Length::Missing), |length| self.array_length(length.node()));
        let Some(length) = length.filter(|_| self.is_element_type(element, array.span())) else { return Type::UNKNOWN };
        let ty = self.types.array_of(element, length);
        if self.types.layout(ty).is_some_and(|layout| layout.size > Layout::MAX_SIZE) {
            self.error(codes::BAD_LENGTH, array.span(), format!("{} is too large", self.types.quote(ty)));
            return Type::UNKNOWN;
        }
        ty
    }

    fn is_element_type(&mut self, element: Type, span: Span) -> bool {
        let problem = if self.types.is_function(element) {
            "an array cannot hold functions, only pointers to them"
        } else if self.types.is_flexible(element) {
            "an array cannot hold structures that end in an array of no length"
        } else {
            return self.require_complete(element, span, |_| "an element of this array".to_owned());
        };
        self.error(codes::IMPOSSIBLE_TYPE, span, problem);
        false
    }

    /// `None` if it is wrong or unknown.
    fn array_length(&mut self, node: Node<'t>) -> Option<Length> {
        let length = self.value(node);
        let message = match self.types.integer(length.ty) {
            _ if length.ty.is_unknown() || length.constant == Constant::Unknown => return None,
            None => format!("the length of an array must be an integer, not {}", self.types.quote(length.ty)),
            Some(ty) => match length.constant.integer(ty) {
                Some(count @ 1..) => return Some(Length::Fixed(count as u64)),
                Some(count) => format!("the length of an array must be at least 1, not {count}"),
                None if self.names.is_file_scope() => {
                    self.not_constant(length, node.span(), "the length of an array outside a function");
                    return None;
                }
                None => return Some(Length::Variable),
            },
        };
        self.error(codes::BAD_LENGTH, node.span(), message);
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
            this.scoped(|this| {
                let params = this.known(function.node().field_named("params"), c::Params::cast);
                let unnamed = params.and_then(|params| this.params(params, &mut signature));
                ParamScope { names: this.names.here().to_vec(), tags: this.tags.here().to_vec(), unnamed }
            })
        });
        (self.types.function(signature), scope)
    }

    /// `params : "(" (param ("," param)* ("," "...")?)? ")"`. Gives the first parameter that has no name.
    fn params(&mut self, params: c::Params<'t>, signature: &mut Signature) -> Option<Span> {
        let items = List::from_value(params.node().field_named("items"));
        let mut arity = match params.ellipsis() {
            Some(_) => Arity::Variadic,
            None if items.is_empty() => Arity::Unspecified,
            None => Arity::Exact,
        };
        let (mut types, mut unnamed) = (Vec::new(), None);
        for item in items {
            let Some(param) = self.known(item, c::Param::cast) else {
                arity = Arity::Unknown;
                continue;
            };
            match self.param(param) {
                (None, Type::VOID) if items.len() == 1 && arity == Arity::Exact => {}
                (None, ty) if ty.is_void() => {
                    let message = "`void` must stand alone, to say that there are no parameters";
                    self.error(codes::IMPOSSIBLE_TYPE, param.span(), message);
                    arity = Arity::Unknown;
                }
                (name, ty) => {
                    unnamed = unnamed.or((name.is_none() && !ty.is_unknown()).then(|| param.span()));
                    types.push(ty.unqualified());
                }
            }
        }
        if arity != Arity::Unknown {
            (signature.params, signature.arity) = (types, arity);
        }
        unnamed
    }

    /// `param : type declarator?`. An array or a function is passed as a pointer.
    fn param(&mut self, param: c::Param<'t>) -> (Option<Name>, Type) {
        let specifiers = self.specifiers(param.r#type(), TagUse::Ordinary);
        let declared = self.declarator(specifiers.ty, param.declarator().map(|declarator| declarator.node()));
        let ty = self.types.decayed(declared.ty);
        let is_register = specifiers.storage_word.is_some_and(|word| word.name() == "register") && ty != Type::VOID;
        self.forbid(specifiers.storage_word.filter(|_| !is_register).or(specifiers.function_word), "a parameter");
        if let Some(name) = declared.name {
            self.declare_local(name, Operand::at(ty, if is_register { Place::Register } else { Place::Memory }));
        }
        (declared.name, ty)
    }
}
