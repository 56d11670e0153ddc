//! The words before a declarator, in any order: `static const unsigned long` (C17 6.7.1 to 6.7.4).

use rightmost_diagnostics::{Diagnostic, Span, quote};
use rightmost_runtime::{Leaf, Node};

use super::tags::TagUse;
use crate::c::{AnyType, Tagged};
use crate::check::checker::Checker;
use crate::check::operand::Place;
use crate::check::undeclared::Headers;
use crate::options::Leeway;
use crate::types::{Arithmetic, Qualifiers, Type};
use crate::{c17, codes, library};

/// What the words say.
#[derive(Clone, Copy)]
pub(crate) struct Specifiers<'t> {
    pub(super) ty: Type,
    pub(super) storage: Storage,
    /// The keyword of the storage class.
    pub(super) storage_word: Option<Leaf<'t>>,
    /// `inline` or `_Noreturn`.
    pub(super) function_word: Option<Leaf<'t>>,
    /// The other words that few declarations have.
    pub(super) rare: Rare,
}

impl Specifiers<'_> {
    /// A type, and no other word.
    pub(super) fn of(ty: Type) -> Self {
        Self { ty, storage: Storage::None, storage_word: None, function_word: None, rare: Rare::default() }
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct Rare {
    /// `_Thread_local`.
    pub(super) thread: Option<Span>,
    /// The strictest `_Alignas`, and what it asks for.
    pub(super) alignment: Option<(Span, u64)>,
    /// `__auto_type`.
    pub(super) is_inferred: bool,
}

/// A storage class.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Storage {
    None,
    Static,
    Extern,
    Register,
    Auto,
    Typedef,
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
    complex: usize,
    qualifiers: Qualifiers,
    /// Where `restrict` stands.
    restrict: Option<Span>,
}

impl<'t> Checker<'t> {
    /// `type : keyword+ | keyword* tagged modifier*`
    pub(crate) fn specifiers(&mut self, node: AnyType<'t>, tag_use: TagUse) -> Specifiers<'t> {
        let mut specifiers = Specifiers::of(Type::UNKNOWN);
        let mut words = TypeWords::default();
        self.add_words(node, tag_use, &mut specifiers, &mut words);
        let ty = words.ty().unwrap_or_else(|| self.no_type(node.node(), &words));
        specifiers.ty = ty.qualified(words.qualifiers);
        if words.restrict.is_some() || words.qualifiers.contains(Qualifiers::ATOMIC) {
            specifiers.ty = self.rules().with_rare_qualifiers(specifiers.ty, words.restrict, node.span());
        }
        specifiers
    }

    /// The structure, union or enumeration in a type, whatever words stand around it.
    pub(super) fn tagged_part(&self, mut node: AnyType<'t>) -> Tagged<'t> {
        while let Some(aligned) = self.setting.newer_kind(node.node(), c17::Aligned::cast)
            && let Some(inner) = aligned.tagged().map(|it| it.node()).or(aligned.rest().map(|it| it.node()))
        {
            node = AnyType::from(inner);
        }
        if let AnyType::ModifiedTag(modified) = node { modified.tagged() } else { Tagged::from(node.node()) }
    }

    /// The type alone, where no storage class or `inline` may stand. `what` has that type.
    pub(super) fn plain_type(&mut self, node: AnyType<'t>, tag_use: TagUse, what: &str) -> Specifiers<'t> {
        let specifiers = self.specifiers(node, tag_use);
        self.forbid(specifiers.storage_word.or(specifiers.function_word), what);
        self.forbid_rare(Rare { alignment: None, ..specifiers.rare }, node.span(), what);
        specifiers
    }

    /// Reports the rarer words that `what`, at `span`, cannot have.
    #[inline]
    pub(super) fn forbid_rare(&mut self, rare: Rare, span: Span, what: &str) {
        let thread = rare.thread.map(|span| (span, "be `_Thread_local`"));
        let alignment = rare.alignment.map(|(span, _)| (span, "have `_Alignas`"));
        if let Some((span, problem)) = thread.or(alignment).or(rare.is_inferred.then_some((span, "be `__auto_type`"))) {
            self.report.error(codes::MISPLACED_MODIFIER, span, format!("{what} cannot {problem}"));
        }
    }

    /// What an `_Alignas` asks of something of this type, or 0.
    pub(super) fn alignment(&mut self, rare: Rare, ty: Type) -> u64 {
        let Some((span, asked)) = rare.alignment else { return 0 };
        let own = self.types.layout(ty).map_or(0, |layout| layout.alignment);
        if (1..own).contains(&asked) {
            let message =
                format!("{} needs an alignment of {own}, and `_Alignas` cannot lower it", self.types.quote(ty));
            self.report.error(codes::BAD_ALIGNMENT, span, message);
        }
        asked
    }

    fn add_words(
        &mut self,
        node: AnyType<'t>,
        tag_use: TagUse,
        specifiers: &mut Specifiers<'t>,
        words: &mut TypeWords,
    ) {
        match node {
            AnyType::Type(basic) => basic.keywords().for_each(|word| self.keyword(word, specifiers, words)),
            AnyType::ModifiedTag(tagged) => {
                words.add_named(self.tagged(tagged.tagged(), tag_use));
                tagged.keywords().chain(tagged.trailing()).for_each(|word| self.keyword(word, specifiers, words));
            }
            _ => match self.setting.newer_kind(node.node(), c17::Aligned::cast) {
                Some(aligned) => self.nested(node.node(), (), |this| this.aligned(aligned, tag_use, specifiers, words)),
                None => words.add_named(self.tagged(Tagged::from(node.node()), tag_use)),
            },
        }
    }

    /// `keyword* tagged? "_Alignas" "(" (expr | type_name) ")" type?`
    #[cold]
    fn aligned(
        &mut self,
        node: c17::Aligned<'t>,
        tag_use: TagUse,
        specifiers: &mut Specifiers<'t>,
        words: &mut TypeWords,
    ) {
        node.keywords().for_each(|word| self.keyword(word, specifiers, words));
        let alignas = node.alignment();
        let asked = match alignas.value() {
            Some(value) => self.integer_constant(value.node(), "an alignment").unwrap_or(0),
            None => self.alignment_of(alignas.node()).map_or(0, i128::from),
        };
        let is_allowed = asked == 0 || u32::try_from(asked).is_ok_and(u32::is_power_of_two);
        if !is_allowed {
            self.report.error(
                codes::BAD_ALIGNMENT,
                alignas.span(),
                format!("an alignment must be a power of two, not {asked}"),
            );
        }
        let own = (alignas.span(), if is_allowed { asked as u64 } else { 0 });
        specifiers.rare.alignment = specifiers.rare.alignment.filter(|known| known.1 > own.1).or(Some(own));
        for part in [node.tagged().map(|it| it.node()), node.rest().map(|it| it.node())].into_iter().flatten() {
            self.add_words(AnyType::from(part), tag_use, specifiers, words);
        }
    }

    /// Reports the word, if it is there, as one that `what` cannot have.
    pub(super) fn forbid(&mut self, word: Option<Leaf<'t>>, what: &str) {
        if let Some(word) = word {
            self.report.error(codes::MISPLACED_MODIFIER, word.span(), format!("{what} cannot be `{}`", word.name()));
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
            "typedef" if self.setting.is_c17() => self.storage_class(word, Storage::Typedef, specifiers),
            "inline" | "_Noreturn" => specifiers.function_word = Some(word),
            "const" | "volatile" => words.qualifiers = words.qualifiers | Qualifiers::spelt(word.name()),
            "restrict" => words.restrict = Some(word.span()),
            "TYPE_NAME" => words.add_named(self.named_type(word)),
            _ => self.rare_keyword(word, specifiers, words),
        }
    }

    #[cold]
    fn rare_keyword(&mut self, word: Leaf<'t>, specifiers: &mut Specifiers<'t>, words: &mut TypeWords) {
        match self.setting.unit().map_or("", |_| word.name()) {
            "_Atomic" => return words.qualifiers = words.qualifiers | Qualifiers::ATOMIC,
            "_Complex" => return words.complex += 1,
            "_Thread_local" => return specifiers.rare.thread = Some(word.span()),
            "__auto_type" => specifiers.rare.is_inferred = true,
            // The system's own headers have these, and gcc is not strict with those.
            _ if self.setting.is_in_header(word.span()) => {}
            name if name == "__int128" || name.starts_with("_Float") => self.report.gnu_form(word.span(), &quote(name)),
            _ => {}
        }
        words.add_named(Type::UNKNOWN);
    }

    fn storage_class(&mut self, word: Leaf<'t>, storage: Storage, specifiers: &mut Specifiers<'t>) {
        if let Some(first) = specifiers.storage_word {
            let message = format!("a declaration can have only one storage class, and this one has `{}`", first.name());
            self.report.error(codes::MISPLACED_MODIFIER, word.span(), message);
        } else {
            (specifiers.storage, specifiers.storage_word) = (storage, Some(word));
        }
    }

    /// A name that `typedef` has declared, or one of those that `c` reserves: `size_t`, `FILE`, …
    fn named_type(&mut self, word: Leaf<'t>) -> Type {
        let name = self.names.name(word);
        if let Some(declared) = self.names.find(name.symbol).map(|binding| binding.meaning.operand) {
            self.notes.name_use(&self.names, name);
            return if declared.place == Place::Type { declared.ty } else { Type::UNKNOWN };
        }
        if self.undeclared.headers() == Headers::None
            && let Some(header) = library::header_of(word.text())
            && !self.names.is_doubtful(name.symbol)
            && !self.report.is_in_trial()
        {
            self.names.doubt(name.symbol);
            let message = format!("the type {} is not declared", quote(word.text()));
            let error = Diagnostic::new(codes::UNKNOWN_TYPE_NAME, name.span, message);
            let error = self.undeclared.with_include(error, header, format!("add `#include <{header}>`"));
            self.report.add(error);
        }
        library::integer_type(word.text()).map_or(Type::UNKNOWN, Type::arithmetic)
    }

    /// With no type among the words, GNU C takes `int`.
    #[cold]
    fn no_type(&mut self, node: Node<'t>, words: &TypeWords) -> Type {
        let span = node.span();
        let is_empty = words.bases + words.modifiers() + words.complex == 0;
        let message =
            format!("{} {}", self.setting.quote_source(span), if is_empty { "names no type" } else { "is not a type" });
        let leeway = if is_empty { Some(Leeway::Warning) } else { (words.complex == 1).then_some(Leeway::Silent) };
        let is_allowed = self.report.refuse(leeway, Diagnostic::new(codes::BAD_SPECIFIERS, span, message));
        self.mend_type(node);
        if is_allowed && is_empty { Type::INT } else { Type::UNKNOWN }
    }
}

impl TypeWords {
    fn add_base(&mut self, base: Type) {
        // What is unknown may be an extension's keyword, which goes with any other.
        if !self.base.is_some_and(Type::is_unknown) {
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
        let real = self.real_type()?;
        if self.complex == 0 || real.is_unknown() {
            return Some(real);
        }
        let mut floating = [Arithmetic::Float, Arithmetic::Double, Arithmetic::LongDouble].into_iter();
        let part = floating.find(|&part| Type::arithmetic(part) == real && self.complex == 1 && !self.is_named)?;
        part.complex().map(Type::arithmetic)
    }

    fn real_type(&self) -> Option<Type> {
        use Arithmetic::*;
        if self.base.is_some_and(Type::is_unknown) || (self.bases == 1 && self.modifiers() == 0) {
            return self.base;
        }
        if self.is_named || self.bases > 1 || self.modifiers() == 0 || self.signed + self.unsigned > 1 {
            return None;
        }
        let base =
            [Int, Char, Double].into_iter().find(|&base| Type::arithmetic(base) == self.base.unwrap_or(Type::INT));
        let (signed, unsigned) = match (base?, self.short, self.long) {
            (Char, 0, 0) => (SignedChar, UnsignedChar),
            (Int, 1, 0) => (Short, UnsignedShort),
            (Int, 0, 0) => (Int, UnsignedInt),
            (Int, 0, 1) => (Long, UnsignedLong),
            (Int, 0, 2) => (LongLong, UnsignedLongLong),
            (Double, 0, 1) if self.modifiers() == 1 => (LongDouble, LongDouble),
            _ => return None,
        };
        Some(Type::arithmetic(if self.unsigned == 1 { unsigned } else { signed }))
    }
}
