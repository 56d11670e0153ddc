//! Declarations of variables and functions: what each storage class allows, and where (C17 6.7).

mod declarators;
mod functions;
mod initializers;
mod members;
mod old_style;
mod specifiers;
mod tags;
mod typedefs;

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::Node;

use self::declarators::Declared;
pub(super) use self::initializers::Lifetime;
use self::specifiers::{Specifiers, Storage};
pub(super) use self::tags::TagUse;
use super::checker::Checker;
use super::names::{Defines, Linkage, Meaning, Name};
use super::operand::{Operand, Place};
use crate::c::{self, AnyType, InitDeclarator, Tagged};
use crate::constant::Constant;
use crate::options::Leeway;
use crate::preprocess::Zone;
use crate::types::{Qualifiers, Type};
use crate::{c17, codes};

impl<'t> Checker<'t> {
    /// `declaration : type list(init_declarator, ",") ";"`
    pub(super) fn declaration(&mut self, declaration: c::Declaration<'t>) {
        let declarators = declaration.declarators();
        if declarators.is_empty() {
            return self.tag_declaration(declaration);
        }
        let mut specifiers = self.specifiers(declaration.r#type(), TagUse::Ordinary);
        if self.names.is_file_scope() {
            self.forbid_local_storage(&mut specifiers);
        }
        for declarator in declarators {
            self.init_declarator(&specifiers, declarator);
        }
    }

    /// The type that the words of a declaration make.
    pub(super) fn base_type(&mut self, declaration: c::Declaration<'t>) -> Type {
        self.specifiers(declaration.r#type(), TagUse::Ordinary).ty
    }

    /// The type of one of its declarators.
    pub(super) fn declared_type(&mut self, declaration: c::Declaration<'t>, declarator: Node<'t>) -> Type {
        let base = self.base_type(declaration);
        self.declarator(base, Some(declarator)).ty
    }

    /// `init_declarator : declarator ("=" initializer)?`
    #[inline]
    fn init_declarator(&mut self, specifiers: &Specifiers<'t>, node: InitDeclarator<'t>) {
        let (declarator, value) = match node {
            InitDeclarator::Initialized(node) => (node.declarator().node(), Some(node.value().node())),
            other => match self.setting.newer_kind(other.node(), c17::AsmLabeled::cast) {
                Some(node) => (node.declarator().node(), node.value().map(|value| value.node())),
                None => (other.node(), None),
            },
        };
        let Declared { name: Some(name), ty, params } = self.declarator(specifiers.ty, Some(declarator)) else {
            return;
        };
        self.refuse_names(&params);
        if specifiers.storage == Storage::Typedef {
            // `mode` and `vector_size` make another type of a number.
            let is_changed =
                self.types.arithmetic(ty).is_some() && self.setting.has_layout_attribute(declarator.span());
            self.typedef(name, if is_changed { Type::UNKNOWN } else { ty }, specifiers, value);
        } else if specifiers.rare.is_inferred {
            self.inferred_variable(name, declarator, specifiers, value);
        } else if self.types.is_function(ty) {
            self.function_declaration(name, ty, specifiers, value);
        } else {
            self.variable(name, ty, specifiers, value);
        }
    }

    fn function_declaration(&mut self, name: Name, ty: Type, specifiers: &Specifiers<'t>, value: Option<Node<'t>>) {
        if let Some(value) = value {
            let message = format!("{} is a function, so it cannot have an initializer", self.names.quote(name.symbol));
            self.report.error(codes::BAD_INITIALIZER, value.span(), message);
        }
        // A built-in header's `int (isnan)(…);` stands for the macro of that name.
        if self.setting.text()[..name.span.range().start].ends_with('(') && self.setting.zone(name.span) != Zone::User {
            self.bind_macro(name, Operand::at(ty, Place::Static));
        } else {
            self.declare_function(name, ty, specifiers, Defines::No);
        }
    }

    /// `"__auto_type" NAME "=" expr ";"`
    #[cold]
    fn inferred_variable(
        &mut self,
        name: Name,
        declarator: Node<'t>,
        specifiers: &Specifiers<'t>,
        value: Option<Node<'t>>,
    ) {
        let is_plain = |value: &Node<'t>| c::Declarator::cast(declarator).is_some() && self.list_in(*value).is_none();
        let Some(node) = value.filter(is_plain) else {
            self.report.error(
                codes::BAD_INITIALIZER,
                name.span,
                "`__auto_type` needs a plain name, and an expression as its value",
            );
            return self.names.presume(name);
        };
        if self.setting.zone(name.span) != Zone::User {
            return self.standard_macro(name, node);
        }
        let operand = self.expression(node);
        if operand.place.is_bit_field() {
            self.report.error(
                codes::BAD_INITIALIZER,
                node.span(),
                "`__auto_type` cannot take its type from a bit-field",
            );
        }
        let value = self.read(operand, node);
        self.variable(name, value.ty.qualified(specifiers.ty.qualifiers()), specifiers, None);
        if self.names.is_file_scope() || specifiers.storage == Storage::Static {
            self.require_constant(value, node);
        }
    }

    /// The declaration that starts a `for` may declare only variables that last as long as the loop.
    pub(super) fn loop_declaration(&mut self, declaration: c::Declaration<'t>) {
        self.declaration(declaration);
        let is_local = |meaning: Meaning| {
            meaning.linkage == Linkage::Unknown || matches!(meaning.operand.place, Place::Memory | Place::Register)
        };
        let names = self
            .names
            .ordinary()
            .here()
            .iter()
            .filter(|binding| !is_local(binding.meaning))
            .map(|binding| binding.span);
        let tags = self
            .names
            .tags()
            .here()
            .iter()
            .filter(|binding| !self.names.is_doubtful(binding.name))
            .map(|binding| binding.span);
        if let Some(span) = names.chain(tags).min() {
            let message = "a `for` can declare only local variables that are not `static` or `extern`";
            self.report.error(codes::MISPLACED_MODIFIER, span, message);
        }
    }

    fn forbid_local_storage(&mut self, specifiers: &mut Specifiers<'t>) {
        if matches!(specifiers.storage, Storage::Auto | Storage::Register) {
            self.forbid(specifiers.storage_word.take(), "what is declared outside a function");
            specifiers.storage = Storage::None;
        }
    }

    fn declare_function(&mut self, name: Name, ty: Type, specifiers: &Specifiers<'t>, defines: Defines) {
        let is_file_scope = self.names.is_file_scope();
        self.forbid_rare(specifiers.rare, name.span, "a function");
        if specifiers.storage == Storage::Typedef {
            self.forbid(specifiers.storage_word, "a function with a body");
        } else if specifiers.storage == Storage::Auto && self.setting.is_gnu(name.span) {
            // It announces a nested function.
            return self.names.presume(name);
        } else if !is_file_scope && specifiers.storage != Storage::Extern {
            self.forbid(specifiers.storage_word, "a function that is declared inside another");
        }
        if self.types.is_variably_modified(ty) {
            self.report.error(
                codes::BAD_LENGTH,
                name.span,
                "a function cannot return a pointer to a variable-length array",
            );
        }
        let is_static = is_file_scope && specifiers.storage == Storage::Static;
        let linkage = if is_static { Linkage::Internal } else { self.names.inherited_linkage(name) };
        self.declare_linked(name, ty, linkage, defines);
        if linkage == Linkage::External && specifiers.function_word.is_some_and(|word| word.name() == "inline") {
            self.names.require_definition(name, &self.types);
        }
    }

    /// A declaration with no declarator must declare a tag or enumerators.
    fn tag_declaration(&mut self, declaration: c::Declaration<'t>) {
        let is_bare = matches!(declaration.r#type(), AnyType::Tag(_));
        let declares_something = match self.tagged_part(declaration.r#type()) {
            Tagged::Tag(node) => {
                let name = self.names.name(node.tag());
                is_bare || self.names.tags().find(name.symbol).is_none()
            }
            Tagged::Enum(_) => true,
            other => matches!(self.record_head(other), Some((_, Some(_)))),
        };
        let tag_use = if is_bare { TagUse::Alone } else { TagUse::Ordinary };
        let mut specifiers = self.specifiers(declaration.r#type(), tag_use);
        if !declares_something && !specifiers.ty.is_unknown() {
            let error =
                Diagnostic::new(codes::NOTHING_DECLARED, declaration.span(), "this declaration declares nothing");
            self.report.tolerate(Leeway::Warning, error);
            return;
        }
        self.forbid(specifiers.function_word, "a type");
        if self.names.is_file_scope() {
            self.forbid_local_storage(&mut specifiers);
        }
    }

    fn variable(&mut self, name: Name, ty: Type, specifiers: &Specifiers<'t>, value: Option<Node<'t>>) {
        if let Some(word) = specifiers.function_word {
            let message = format!("a variable cannot be `{}`", word.name());
            self.report.tolerate(Leeway::Warning, Diagnostic::new(codes::MISPLACED_MODIFIER, word.span(), message));
        }
        let (storage, is_file_scope) = (specifiers.storage, self.names.is_file_scope());
        let is_static = is_file_scope || matches!(storage, Storage::Static | Storage::Extern);
        if specifiers.rare.thread.is_some() || specifiers.rare.alignment.is_some() {
            self.rare_variable(ty, specifiers, is_static);
        }
        let is_allowed = self.is_variable_type(name, ty, storage, value.is_some());
        let ty = if is_allowed { ty } else { Type::UNKNOWN };
        if is_file_scope || storage == Storage::Extern {
            self.linked_variable(name, ty, storage, value.filter(|_| is_allowed));
        } else {
            let place = match storage {
                Storage::Static => Place::Static,
                Storage::Register => Place::Register,
                _ => Place::Memory,
            };
            self.declare_local(name, Operand::at(ty, place));
        }
        self.guard_variable_array(name, ty);
        if let Some(value) = value {
            self.initialize_variable(name, value, if is_static { Lifetime::Static } else { Lifetime::Automatic });
        }
    }

    fn guard_variable_array(&mut self, name: Name, ty: Type) {
        if self.types.is_variably_modified(ty) {
            self.flow.add_variable_array(name.span);
        }
    }

    #[cold]
    fn rare_variable(&mut self, ty: Type, specifiers: &Specifiers<'t>, is_static: bool) {
        if let Some(span) = specifiers.rare.thread.filter(|_| !is_static) {
            let message = "in a function, a `_Thread_local` variable must be `static` or `extern` too";
            self.report.error(codes::MISPLACED_MODIFIER, span, message);
        }
        match specifiers.rare.alignment.filter(|_| specifiers.storage == Storage::Register) {
            Some((span, _)) => {
                self.report.error(codes::MISPLACED_MODIFIER, span, "a `register` variable cannot have `_Alignas`")
            }
            None => _ = self.alignment(specifiers.rare, ty),
        }
    }

    fn linked_variable(&mut self, name: Name, ty: Type, storage: Storage, value: Option<Node<'t>>) {
        let linkage = match storage {
            Storage::Static => Linkage::Internal,
            Storage::Extern => self.names.inherited_linkage(name),
            _ => Linkage::External,
        };
        let defines = match (value, storage) {
            (Some(_), _) => Defines::Yes,
            (None, Storage::Extern) => Defines::No,
            (None, _) => Defines::Tentatively,
        };
        self.declare_linked(name, ty, linkage, defines);
    }

    fn is_variable_type(&mut self, name: Name, ty: Type, storage: Storage, has_value: bool) -> bool {
        let is_file_scope = self.names.is_file_scope();
        let (code, problem) = if storage == Storage::Extern && has_value && !is_file_scope {
            (codes::BAD_INITIALIZER, "is `extern` inside a function, so it cannot have an initializer")
        } else if self.types.is_variably_modified(ty) {
            return self.is_variable_array_allowed(name, ty, storage, has_value);
        } else if self.types.is_complete(ty) || (storage == Storage::Extern && !has_value) {
            return true;
        } else if self.types.is_array(ty) {
            // Outside a function, a later declaration may give the length.
            if has_value || (is_file_scope && (storage == Storage::None || self.setting.is_gnu(name.span))) {
                return true;
            }
            (codes::BAD_LENGTH, "needs a length or an initializer")
        } else {
            let may_be_completed = is_file_scope && !has_value && !ty.is_void();
            return may_be_completed || self.require_complete(ty, name.span, |names| names.quote(name.symbol));
        };
        self.report.error(code, name.span, format!("{} {problem}", self.names.quote(name.symbol)));
        false
    }

    fn is_variable_array_allowed(&mut self, name: Name, ty: Type, storage: Storage, has_value: bool) -> bool {
        let (code, problem) = match storage {
            Storage::Extern => (codes::BAD_LENGTH, "be `extern`"),
            _ if !self.types.is_array(ty) || self.types.layout(ty).is_some() => return true,
            Storage::Static => (codes::BAD_LENGTH, "be `static`"),
            _ if has_value => (codes::BAD_INITIALIZER, "have an initializer"),
            _ => return self.require_complete(ty, name.span, |names| names.quote(name.symbol)),
        };
        let message =
            format!("the length of {} is not constant, so it cannot {problem}", self.names.quote(name.symbol));
        let error = Diagnostic::new(code, name.span, message);
        self.report.add(error.with_note("in C even a `const` variable is not a constant; an enumerator is"));
        false
    }

    /// The variable is in scope in its own initializer. After it, an array's length and a constant's value are known.
    fn initialize_variable(&mut self, name: Name, value: Node<'t>, lifetime: Lifetime) {
        let Some(mut meaning) = self.names.find(name.symbol).map(|binding| binding.meaning) else { return };
        let declared = meaning.operand.ty;
        let (ty, mut constant) = self.initializer(declared, value, lifetime);
        if self.types.record(ty).is_some() {
            constant = self.folded_if_const(meaning.operand).constant;
        }
        let is_known = declared.qualifiers() == Qualifiers::CONST && constant != Constant::No;
        if ty != declared || is_known {
            meaning.operand.ty = ty;
            meaning.operand.constant = if is_known { constant.folded() } else { Constant::No };
            self.names.bind(name.symbol, name.span, meaning);
            self.notes.note(|record| record.set_type(name.span, ty));
        }
        if ty != declared && meaning.linkage != Linkage::None {
            self.names.set_linked_type(name.symbol, ty);
        }
    }

    fn declare_local(&mut self, name: Name, operand: Operand) {
        if self.names.declare_local(name, operand, &mut self.report) {
            self.notes.local(&self.types, name, operand);
        } else if operand.place == Place::Memory {
            self.mend_redefinition(name, operand.ty);
        }
    }

    fn declare_linked(&mut self, name: Name, ty: Type, linkage: Linkage, defines: Defines) {
        let (names, mut rules) = self.names_and_rules();
        if names.declare_linked(name, ty, linkage, defines, &mut rules) {
            self.notes.linked(&self.names, &self.types, name);
        }
    }
}
