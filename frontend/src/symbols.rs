//! Names as small numbers, so that what is known of a name is found by indexing.

use std::hash::BuildHasher;
use std::ops::{Index, IndexMut};

use rightmost_diagnostics::{Span, id_type};
use rightmost_runtime::Leaf;
use rustc_hash::{FxBuildHasher, FxHashMap};

id_type!(
    /// A name. Two names are the same exactly when their symbols are.
    pub(crate) struct Symbol(u32)
);

/// How many short names are remembered by their bytes.
const RECENT: usize = 1024;

/// The names of a program.
pub(crate) struct Symbols<'t> {
    source: &'t [u8],
    /// A short name is its own key, so finding it reads none of the text where it was first met.
    short: FxHashMap<u128, Symbol>,
    long: FxHashMap<&'t str, Symbol>,
    /// The names with letters outside ASCII.
    wide: FxHashMap<String, Symbol>,
    texts: Vec<&'t str>,
    /// Names that were met lately, each in the slot that its bytes hash to.
    recent: Box<[(u128, Symbol); RECENT]>,
}

impl<'t> Symbols<'t> {
    pub(crate) fn new(source: &'t str) -> Self {
        let recent = Box::new([(u128::MAX, Symbol::new(0)); RECENT]);
        Self {
            source: source.as_bytes(),
            short: FxHashMap::default(),
            long: FxHashMap::default(),
            wide: FxHashMap::default(),
            texts: Vec::new(),
            recent,
        }
    }

    /// The symbol of a token. A function uses a few short names over and over, and each of those is compared as one
    /// number, with no loop over its letters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of(&mut self, token: Leaf<'t>) -> Symbol {
        let Some(bytes) = self.packed(token.span()) else { return self.intern(token.text()) };
        let slot = FxBuildHasher.hash_one(bytes) as usize % RECENT;
        if self.recent[slot].0 != bytes {
            self.recent[slot] = (bytes, self.intern(token.text()));
        }
        self.recent[slot].1
    }

    /// The bytes at a span as a number, if there are fewer than sixteen.
    #[inline]
    fn packed(&self, span: Span) -> Option<u128> {
        let window = self.source.get(span.range().start..)?.first_chunk().filter(|_| span.len() < 16)?;
        Some(u128::from_le_bytes(*window) & ((1 << (8 * span.len())) - 1))
    }

    #[inline(never)]
    pub(crate) fn intern(&mut self, text: &'t str) -> Symbol {
        if text.bytes().any(|byte| byte == b'\\' || !byte.is_ascii()) {
            return self.intern_wide(text);
        }
        let new = || {
            self.texts.push(text);
            Symbol::new(self.texts.len() - 1)
        };
        let mut bytes = [0; 16];
        if text.len() >= bytes.len() {
            return *self.long.entry(text).or_insert_with(new);
        }
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        *self.short.entry(u128::from_le_bytes(bytes)).or_insert_with(new)
    }

    /// `é` and `\u00e9` are one letter.
    #[cold]
    fn intern_wide(&mut self, text: &'t str) -> Symbol {
        let mut parts = text.split('\\');
        let mut letters = parts.next().unwrap_or_default().to_owned();
        for part in parts {
            let (digits, rest) = part.split_at_checked(if part.starts_with('u') { 5 } else { 9 }).unwrap_or((part, ""));
            letters.extend(digits.get(1..).and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)));
            letters.push_str(rest);
        }
        *self.wide.entry(letters).or_insert_with(|| {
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
