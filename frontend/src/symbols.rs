//! Names as small numbers, so that what is known of a name is found by indexing.

use std::ops::{Index, IndexMut};

use rightmost_diagnostics::id_type;
use rustc_hash::FxHashMap;

id_type!(
    /// A name. Two names are the same exactly when their symbols are.
    pub(crate) struct Symbol(u32)
);

/// The names of a program.
#[derive(Default)]
pub(crate) struct Symbols<'t> {
    by_text: FxHashMap<&'t str, Symbol>,
    texts: Vec<&'t str>,
}

impl<'t> Symbols<'t> {
    #[inline]
    pub(crate) fn intern(&mut self, text: &'t str) -> Symbol {
        *self.by_text.entry(text).or_insert_with(|| {
            self.texts.push(text);
            Symbol::new(self.texts.len() - 1)
        })
    }

    pub(crate) fn text(&self, symbol: Symbol) -> &'t str {
        self.texts[symbol.index()]
    }
}

/// A value for each symbol: the default, until it is set.
#[derive(Default)]
pub(crate) struct BySymbol<T> {
    values: Vec<T>,
    unset: T,
}

impl<T> Index<Symbol> for BySymbol<T> {
    type Output = T;

    fn index(&self, symbol: Symbol) -> &T {
        self.values.get(symbol.index()).unwrap_or(&self.unset)
    }
}

impl<T: Default> IndexMut<Symbol> for BySymbol<T> {
    fn index_mut(&mut self, symbol: Symbol) -> &mut T {
        if self.values.len() <= symbol.index() {
            self.values.resize_with(symbol.index() + 1, T::default);
        }
        &mut self.values[symbol.index()]
    }
}
