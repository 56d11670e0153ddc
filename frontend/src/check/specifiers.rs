//! The words before a declarator, in any order: `static const unsigned long` (C17 6.7.1 to 6.7.4).

use rightmost_diagnostics::{Diagnostic, Span, quote};
use rightmost_runtime::Leaf;

use super::checker::{Checker, TagUse};
use super::headers::Headers;
use crate::c::{AnyType, Tagged};
use crate::types::{Arithmetic, Qualifiers, Type};
use crate::{codes, library};

/// What the words say.
#[derive(Clone, Copy)]
pub(super) struct Specifiers<'t> {
    pub(super) ty: Type,
    pub(super) storage: Storage,
    /// The keyword of the storage class.
    pub(super) storage_word: Option<Leaf<'t>>,
    /// `inline` or `_Noreturn`.
    pub(super) function_word: Option<Leaf<'t>>,
}

/// A storage class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Storage {
    None,
    Static,
    Extern,
    Register,
    Auto,
}

/// The words that name the type, sorted by what they say.
#[derive(Default)]
struct TypeWords {
    /// `int`, `char`, `struct s`, and the like.
    base: Option<Type>,
    /// Whether the base is one that `long` or `unsigned` cannot modify, though it may be an integer type.
    is_named: bool,
    bases: usize,
    signed: usize,
    unsigned: usize,
    short: usize,
    long: usize,
    qualifiers: Qualifiers,
}

/// The structure, union or enumeration in a type, whatever words stand around it.
pub(super) fn tagged_part(node: AnyType<'_>) -> Tagged<'_> {
    if let AnyType::ModifiedTag(modified) = node { modified.tagged() } else { Tagged::from(node.node()) }
}

impl<'t> Checker<'t> {
    /// `type : keyword+ | keyword* tagged modifier*`
    pub(super) fn specifiers(&mut self, node: AnyType<'t>, tag_use: TagUse) -> Specifiers<'t> {
        let mut specifiers =
            Specifiers { ty: Type::UNKNOWN, storage: Storage::None, storage_word: None, function_word: None };
        let mut words = TypeWords::default();
        match node {
            AnyType::Type(basic) => basic.keywords().for_each(|word| self.keyword(word, &mut specifiers, &mut words)),
            AnyType::Tag(_) | AnyType::Record(_) | AnyType::Enum(_) => {
                words.add_named(self.tagged(tagged_part(node), tag_use))
            }
            AnyType::ModifiedTag(tagged) => {
                words.add_named(self.tagged(tagged.tagged(), tag_use));
                for word in tagged.keywords().chain(tagged.trailing()) {
                    self.keyword(word, &mut specifiers, &mut words);
                }
            }
            AnyType::Other(node) => {
                self.foreign(node);
                return specifiers;
            }
        }
        match words.ty() {
            Some(ty) => specifiers.ty = ty.qualified(words.qualifiers),
            None => self.no_type(node.span(), &words),
        }
        specifiers
    }

    /// The type alone, where no storage class or `inline` may stand. `what` has that type.
    pub(super) fn plain_type(&mut self, node: AnyType<'t>, tag_use: TagUse, what: &str) -> Type {
        let specifiers = self.specifiers(node, tag_use);
        self.forbid(specifiers.storage_word.or(specifiers.function_word), what);
        specifiers.ty
    }

    /// Reports the word, if it is there, as one that `what` cannot have.
    pub(super) fn forbid(&mut self, word: Option<Leaf<'t>>, what: &str) {
        if let Some(word) = word {
            self.error(codes::MISPLACED_MODIFIER, word.span(), format!("{what} cannot be `{}`", word.name()));
        }
    }

    fn keyword(&mut self, word: Leaf<'t>, specifiers: &mut Specifiers<'t>, words: &mut TypeWords) {
        match word.name() {
            "int" => words.add_base(Type::INT),
            "char" => words.add_base(Type::CHAR),
            "void" => words.add_base(Type::VOID),
            "float" => words.add_base(Type::arithmetic(Arithmetic::Float)),
            "double" => words.add_base(Type::arithmetic(Arithmetic::Double)),
            "bool" | "_Bool" => words.add_base(Type::BOOL),
            "signed" => words.signed += 1,
            "unsigned" => words.unsigned += 1,
            "short" => words.short += 1,
            "long" => words.long += 1,
            "static" => self.storage_class(word, Storage::Static, specifiers),
            "extern" => self.storage_class(word, Storage::Extern, specifiers),
            "register" => self.storage_class(word, Storage::Register, specifiers),
            "auto" => self.storage_class(word, Storage::Auto, specifiers),
            "inline" | "_Noreturn" => specifiers.function_word = Some(word),
            "const" | "volatile" => words.qualifiers = words.qualifiers | Qualifiers::spelt(word.name()),
            "restrict" => self.forbid(Some(word), "a type that is no pointer"),
            "TYPE_NAME" => words.add_named(self.standard_type(word)),
            _ => words.add_named(Type::UNKNOWN),
        }
    }

    fn storage_class(&mut self, word: Leaf<'t>, storage: Storage, specifiers: &mut Specifiers<'t>) {
        if let Some(first) = specifiers.storage_word {
            let message = format!("a declaration can have only one storage class, and this one has `{}`", first.name());
            self.error(codes::MISPLACED_MODIFIER, word.span(), message);
        } else {
            (specifiers.storage, specifiers.storage_word) = (storage, Some(word));
        }
    }

    /// `size_t`, `FILE`, …
    fn standard_type(&mut self, word: Leaf<'t>) -> Type {
        let name = self.name(word);
        if self.headers() == Headers::None
            && let Some(header) = library::header_of(word.text())
            && !std::mem::replace(&mut self.doubtful[name.symbol], true)
        {
            let message = format!("the type {} is not declared", quote(word.text()));
            let error = Diagnostic::new(codes::UNKNOWN_TYPE_NAME, name.span, message);
            self.report.add(error.with_help(format!("add `#include <{header}>`")));
        }
        library::integer_type(word.text()).map_or(Type::UNKNOWN, Type::arithmetic)
    }

    #[cold]
    fn no_type(&mut self, span: Span, words: &TypeWords) {
        let problem = if words.bases + words.modifiers() == 0 { "names no type" } else { "is not a type" };
        self.error(codes::BAD_SPECIFIERS, span, format!("{} {problem}", self.quote_source(span)));
    }
}

impl TypeWords {
    fn add_base(&mut self, base: Type) {
        // What is unknown may be an extension's keyword, which goes with any other.
        if self.base != Some(Type::UNKNOWN) {
            self.base = Some(base);
        }
        self.bases += 1;
    }

    fn add_named(&mut self, base: Type) {
        self.add_base(base);
        self.is_named = true;
    }

    fn modifiers(&self) -> usize {
        self.signed + self.unsigned + self.short + self.long
    }

    /// The type that the words make together, if they make one.
    fn ty(&self) -> Option<Type> {
        use Arithmetic::*;
        if self.base == Some(Type::UNKNOWN) || (self.bases == 1 && self.modifiers() == 0) {
            return self.base;
        }
        if self.is_named || self.bases > 1 || self.modifiers() == 0 || self.signed + self.unsigned > 1 {
            return None;
        }
        let (signed, unsigned) = match (self.base.unwrap_or(Type::INT), self.short, self.long) {
            (Type::CHAR, 0, 0) => (SignedChar, UnsignedChar),
            (Type::INT, 1, 0) => (Short, UnsignedShort),
            (Type::INT, 0, 0) => (Int, UnsignedInt),
            (Type::INT, 0, 1) => (Long, UnsignedLong),
            (Type::INT, 0, 2) => (LongLong, UnsignedLongLong),
            (base, 0, 1) if base == Type::arithmetic(Double) && self.modifiers() == 1 => (LongDouble, LongDouble),
            _ => return None,
        };
        Some(Type::arithmetic(if self.unsigned == 1 { unsigned } else { signed }))
    }
}
