//! Names as small numbers, so that what is known of a name is found by indexing.

use std::ops::{Index, IndexMut};

use rightmost_diagnostics::{Span, id_type};
use rightmost_runtime::Leaf;
use rustc_hash::FxHashMap;

id_type!(
    /// A name. Two names are the same exactly when their symbols are.
    pub(crate) struct Symbol(u32)
);

/// How many short names are remembered by their bytes.
const RECENT: usize = 1024;

/// For each length of a short name, the bits of that many bytes.
const MASKS: [u128; 16] = {
    let (mut masks, mut length) = ([0; 16], 0);
    while length < masks.len() {
        masks[length] = (1 << (8 * length)) - 1;
        length += 1;
    }
    masks
};

/// The names of a program.
pub(crate) struct Symbols<'t> {
    /// The whole text, and where the spans of tokens count from.
    source: &'t str,
    start: u32,
    /// The names that stand nowhere in the text as they are spelt.
    strays: FxHashMap<Symbol, &'t str>,
    table: Table,
}

/// The part of that which borrows nothing.
struct Table {
    /// A short name is its own key, so finding it reads none of the text where it was first met.
    short: FxHashMap<u128, Symbol>,
    /// The others, and all with letters outside ASCII.
    long: FxHashMap<Box<str>, Symbol>,
    /// Where each stands in the text. Empty for a stray.
    places: Vec<Span>,
    /// No symbol from this one on is a stray.
    strays_end: usize,
    /// Names that were met lately, each in the slot that its bytes hash to.
    recent: Box<[(u128, Symbol); RECENT]>,
}

impl<'t> Symbols<'t> {
    pub(crate) fn new(source: &'t str) -> Self {
        let (short, long, places, strays) = Default::default();
        let recent = Box::new([(u128::MAX, Symbol::new(0)); RECENT]);
        Self { source, start: 0, strays, table: Table { short, long, places, strays_end: 0, recent } }
    }

    /// The same symbols, for the tree of a piece of the same text. A stray has no text until it is met again.
    pub(crate) fn for_piece(self, source: &str, start: u32) -> Symbols<'_> {
        Symbols { source, start, strays: FxHashMap::default(), table: self.table }
    }

    /// The symbol of a token. A function uses a few short names over and over, and each of those is compared as one
    /// number, with no loop over its letters.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn of(&mut self, token: Leaf<'t>) -> Symbol {
        let key = self.packed(token.span());
        match key.map(|key| (key, self.table.recent[slot_of(key)])) {
            Some((key, (known, symbol))) if key == known => symbol,
            _ => self.of_less_recent(token),
        }
    }

    #[inline(never)]
    fn of_less_recent(&mut self, token: Leaf<'t>) -> Symbol {
        let (text, span) = (token.text(), token.span());
        if text.len() != span.len() {
            return self.intern(text);
        }
        let known = self.known(span);
        let symbol = known.unwrap_or_else(|| self.table.enter(text));
        if (known.is_none() || symbol.index() < self.table.strays_end) && self.table.places[symbol.index()].is_empty() {
            self.table.places[symbol.index()] = self.in_whole(span);
        }
        if let Some(key) = self.packed(span) {
            self.table.recent[slot_of(key)] = (key, symbol);
        }
        symbol
    }

    /// The symbol of the word at a span, if that is quickly found.
    #[inline]
    fn known(&self, span: Span) -> Option<Symbol> {
        match self.packed(span) {
            Some(key) => self.table.short.get(&key).copied(),
            None => self.table.long.get(self.source.get(self.in_whole(span).range())?).copied(),
        }
    }

    #[inline]
    fn in_whole(&self, span: Span) -> Span {
        Span { start: self.start + span.start, end: self.start + span.end }
    }

    /// The bytes at a span as a number, if there are fewer than sixteen.
    #[inline]
    fn packed(&self, span: Span) -> Option<u128> {
        let rest = self.source.as_bytes().get(self.in_whole(span).range().start..)?;
        Some(u128::from_le_bytes(*rest.first_chunk()?) & MASKS.get(span.len())?)
    }

    pub(crate) fn intern(&mut self, text: &'t str) -> Symbol {
        let symbol = self.table.enter(text);
        self.table.strays_end = self.table.strays_end.max(symbol.index() + 1);
        self.strays.entry(symbol).or_insert(text);
        symbol
    }

    pub(crate) fn text(&self, symbol: Symbol) -> &'t str {
        let place = self.table.places[symbol.index()];
        if place.is_empty() {
            self.strays.get(&symbol).copied().unwrap_or_default()
        } else {
            &self.source[place.range()]
        }
    }
}

impl Table {
    fn enter(&mut self, text: &str) -> Symbol {
        let new = || {
            self.places.push(Span::default());
            Symbol::new(self.places.len() - 1)
        };
        let mut bytes = [0; 16];
        if text.bytes().fold(false, |is_wide, byte| is_wide | (byte == b'\\') | !byte.is_ascii()) {
            return *self.long.entry(without_escapes(text).into()).or_insert_with(new);
        }
        if text.len() >= bytes.len() {
            return *self.long.entry(text.into()).or_insert_with(new);
        }
        bytes[..text.len()].copy_from_slice(text.as_bytes());
        *self.short.entry(u128::from_le_bytes(bytes)).or_insert_with(new)
    }
}

#[inline]
fn slot_of(key: u128) -> usize {
    let mixed = (key as u64 ^ ((key >> u64::BITS) as u64).rotate_left(5)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed >> (u64::BITS - RECENT.ilog2())) as usize
}

/// `é` and `\u00e9` are one letter. The result starts with a space, so that it is no name in ASCII.
#[cold]
fn without_escapes(text: &str) -> String {
    let mut parts = text.split('\\');
    let mut letters = format!(" {}", parts.next().unwrap_or_default());
    for part in parts {
        let (digits, rest) = part.split_at_checked(if part.starts_with('u') { 5 } else { 9 }).unwrap_or((part, ""));
        letters.extend(digits.get(1..).and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?)));
        letters.push_str(rest);
    }
    letters
}

/// A value for each symbol: the default, until it is set.
#[derive(Default)]
pub(crate) struct BySymbol<T> {
    values: Vec<T>,
    unset: T,
}

impl<T> BySymbol<T> {
    /// Each value that has been set, and some that have not.
    pub(crate) fn iter(&self) -> impl Iterator<Item = (Symbol, &T)> {
        self.values.iter().enumerate().map(|(index, value)| (Symbol::new(index), value))
    }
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
