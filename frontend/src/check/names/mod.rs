//! The names in scope, and what each stands for (C17 6.2.1 and 6.2.3).

mod linkage;

use rightmost_diagnostics::{Diagnostic, Span, quote};
use rightmost_runtime::Leaf;
use rustc_hash::FxHashMap;

pub(super) use self::linkage::Defines;
use self::linkage::Linked;
use super::damage::Damage;
use super::operand::Operand;
use super::report::Report;
use super::setting::Setting;
use crate::codes;
use crate::preprocess::Zone;
use crate::scopes::{Binding, Scopes};
use crate::symbols::{BySymbol, Symbol, Symbols};
use crate::types::TagId;

/// A name where it stands.
#[derive(Clone, Copy)]
pub(super) struct Name {
    pub(super) symbol: Symbol,
    pub(super) span: Span,
}

/// What a name in scope stands for.
#[derive(Clone, Copy)]
pub(super) struct Meaning {
    pub(super) operand: Operand,
    pub(super) linkage: Linkage,
}

/// Which other declarations of a name declare the same thing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Linkage {
    /// None.
    None,
    /// Those in this file.
    Internal,
    /// Those in any file.
    External,
    /// Perhaps any: the name is only presumed to be declared, or is a standard macro's.
    Unknown,
}

/// Every name that has been met, and what is declared of it.
pub(super) struct Names<'t> {
    setting: Setting<'t>,
    symbols: Symbols<'t>,
    /// Variables, functions, enumerators and the names of types.
    ordinary: Scopes<Meaning>,
    tags: Scopes<TagId>,
    /// The variables and functions that have linkage, in scope or not.
    linked: BySymbol<Option<Linked>>,
    /// Where each function that GNU C has declared by a call was first called.
    implicit_functions: FxHashMap<Symbol, Span>,
    /// The names of which nothing more is said, since a mistake has touched them.
    doubtful: BySymbol<bool>,
    /// The names that damaged text may declare for the whole file, even further down.
    damaged: BySymbol<bool>,
    /// For each standard macro that stands for a value, where it is defined.
    macros: BySymbol<Option<u32>>,
}

impl<'t> Names<'t> {
    pub(super) fn new(setting: Setting<'t>, damage: &Damage) -> Self {
        let (mut symbols, mut doubtful) = (Symbols::new(setting.whole_text()), BySymbol::default());
        // A name that a repair made up has no text.
        doubtful[symbols.intern("")] = true;
        let mut damaged = BySymbol::default();
        for word in damage.words_outside(setting.text(), Span::new(0, setting.text().len())) {
            damaged[symbols.intern(word)] = true;
        }
        let mut macros = BySymbol::default();
        for (name, &offset) in setting.unit().iter().flat_map(|unit| &unit.notes.standard_macros) {
            macros[symbols.intern(name)] = Some(offset);
        }
        let (linked, implicit_functions) = Default::default();
        Self {
            setting,
            symbols,
            ordinary: Scopes::new(),
            tags: Scopes::new(),
            linked,
            implicit_functions,
            doubtful,
            damaged,
            macros,
        }
    }

    /// The same names, for another piece of the text.
    pub(super) fn for_piece(self, setting: Setting<'_>) -> Names<'_> {
        let Self { setting: _, symbols, ordinary, tags, linked, implicit_functions, doubtful, damaged, macros } = self;
        let symbols = symbols.for_piece(setting.whole_text(), setting.start());
        Names { setting, symbols, ordinary, tags, linked, implicit_functions, doubtful, damaged, macros }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn name(&mut self, leaf: Leaf<'t>) -> Name {
        Name { symbol: self.symbols.of(leaf), span: leaf.span() }
    }

    pub(super) fn symbol(&mut self, word: &'t str) -> Symbol {
        self.symbols.intern(word)
    }

    pub(super) fn text(&self, symbol: Symbol) -> &'t str {
        self.symbols.text(symbol)
    }

    /// A name in backquotes, for a message.
    pub(super) fn quote(&self, symbol: Symbol) -> String {
        quote(self.text(symbol))
    }

    #[inline]
    pub(super) fn enter(&mut self) {
        self.ordinary.enter();
        self.tags.enter();
    }

    #[inline]
    pub(super) fn leave(&mut self) {
        self.tags.leave();
        self.ordinary.leave();
    }

    pub(super) fn is_file_scope(&self) -> bool {
        self.ordinary.is_file_scope()
    }

    /// The binding that a use of an ordinary name refers to.
    #[inline]
    pub(super) fn find(&self, symbol: Symbol) -> Option<&Binding<Meaning>> {
        self.ordinary.find(symbol)
    }

    pub(super) fn ordinary(&self) -> &Scopes<Meaning> {
        &self.ordinary
    }

    pub(super) fn tags(&self) -> &Scopes<TagId> {
        &self.tags
    }

    /// Enters a name with no look at its other declarations.
    pub(super) fn bind(&mut self, symbol: Symbol, span: Span, meaning: Meaning) {
        self.ordinary.bind(symbol, span, self.setting.zone(span), meaning);
    }

    pub(super) fn bind_tag(&mut self, symbol: Symbol, span: Span, tag: TagId) {
        self.tags.bind(symbol, span, self.setting.zone(span), tag);
    }

    /// Lets a name stand for anything, until its scope ends.
    pub(super) fn presume(&mut self, name: Name) {
        self.bind(name.symbol, name.span, Meaning { operand: Operand::UNKNOWN, linkage: Linkage::Unknown });
    }

    /// Says nothing more of a name, in any scope.
    pub(super) fn doubt(&mut self, symbol: Symbol) {
        self.set_doubtful(symbol, true);
    }

    /// Puts words in doubt in the scope that is open, and gives those that were not yet, to be trusted again after it.
    #[cold]
    pub(super) fn doubt_here(&mut self, words: impl Iterator<Item = &'t str>) -> Vec<Symbol> {
        let mut doubted = Vec::new();
        for word in words {
            let symbol = self.symbols.intern(word);
            if !std::mem::replace(&mut self.doubtful[symbol], true) {
                doubted.push(symbol);
                self.find(symbol)
                    .map(|binding| binding.span)
                    .into_iter()
                    .for_each(|span| self.presume(Name { symbol, span }));
            }
        }
        doubted
    }

    pub(super) fn set_doubtful(&mut self, symbol: Symbol, is_doubtful: bool) {
        self.doubtful[symbol] = is_doubtful;
    }

    pub(super) fn is_doubtful(&self, symbol: Symbol) -> bool {
        self.doubtful[symbol]
    }

    pub(super) fn is_damaged(&self, symbol: Symbol) -> bool {
        self.damaged[symbol]
    }

    pub(super) fn is_standard_macro(&self, symbol: Symbol) -> bool {
        self.macros[symbol].is_some()
    }

    /// Whether a declaration is to be entered. A program's own names override a header's extras, whichever comes first.
    #[inline]
    pub(super) fn makes_way_for(&mut self, name: Name, report: &mut Report<'_>) -> bool {
        if !self.setting.is_c17() {
            return true;
        }
        if self.macros[name.symbol].is_some_and(|offset| offset < self.setting.in_whole(name.span).start)
            && self.setting.zone(name.span) == Zone::User
        {
            self.declared_macro(name, report);
            return false;
        }
        let Some(earlier) = self.find(name.symbol) else { return true };
        match (earlier.zone, self.setting.zone(name.span)) {
            (Zone::User, Zone::Extra) => return false,
            (Zone::Extra, Zone::User) => {
                self.linked[name.symbol] = None;
                self.presume(name);
            }
            _ => {}
        }
        true
    }

    #[cold]
    fn declared_macro(&mut self, name: Name, report: &mut Report<'_>) {
        // `extern int errno;` is an old habit, and the macro is so made that it does no harm.
        if self.text(name.symbol) != "errno" {
            let message = format!("{} is a standard macro, so it cannot be declared", self.quote(name.symbol));
            let error = Diagnostic::new(codes::REDEFINITION, name.span, message);
            let definition = self.find(name.symbol).map(|binding| binding.span);
            report.add(definition.into_iter().fold(error, |error, span| error.with_label(span, "defined here")));
            self.macros[name.symbol] = None;
        }
        self.presume(name);
    }
}
