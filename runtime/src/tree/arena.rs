//! The words of a tree.
//!
//! A tree is one `Vec<u32>` of records, in the order that the parser made them. A record's first word is its
//! [`ShapeId`], which says what the other words mean:
//!
//! ```text
//! node   shape  start   end    fields…     a field is a record's address, or a token's start and end
//! token  shape  start   end
//! list   LIST   length  first  last        first and last are addresses of cells
//! cell   next   element
//! ```
//!
//! So `a + b` takes 13 words: 3 for each name, and 7 for the sum. Nothing is allocated per node, and dropping a tree
//! frees one block however deep it is.

use rightmost_diagnostics::{Span, id_type};

id_type!(
    /// How to read a record: an index into [`Layout`](super::Layout)'s shapes.
    pub(crate) struct ShapeId(u32)
);

impl ShapeId {
    pub(crate) const ABSENT: ShapeId = ShapeId::new(0);
    pub(crate) const LIST: ShapeId = ShapeId::new(1);
}

id_type!(
    /// The index of a record's first word.
    pub(crate) struct Address(u32)
);

impl Address {
    /// A record of zeros, which reads as no value, as an empty list, and as the end of a list.
    pub(crate) const NULL: Address = Address::new(0);
}

/// Offsets in a node or token record.
pub(crate) const SPAN: usize = 1;
pub(crate) const FIELDS: usize = 3;
/// Offsets in a list record.
pub(crate) const LENGTH: usize = 1;
pub(crate) const FIRST: usize = 2;
pub(crate) const LAST: usize = 3;
/// Offsets in a cell.
pub(crate) const NEXT: usize = 0;
pub(crate) const ELEMENT: usize = 1;
/// The size of a list record, and of the null record.
pub(crate) const LIST_WORDS: usize = 4;

/// Set in a span's start when a repair made up the token, or all the node's tokens.
const MISSING: u32 = 1 << 31;

/// A span as a record stores it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct StoredSpan([u32; 2]);

impl StoredSpan {
    #[inline]
    pub(crate) fn new(span: Span, is_missing: bool) -> Self {
        Self([span.start | if is_missing { MISSING } else { 0 }, span.end])
    }

    #[inline]
    pub(crate) fn span(self) -> Span {
        Span { start: self.0[0] & !MISSING, end: self.0[1] }
    }

    #[inline]
    pub(crate) fn is_missing(self) -> bool {
        self.0[0] & MISSING != 0
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Arena {
    /// The records, and after them room for more.
    words: Vec<u32>,
    used: u32,
}

impl Arena {
    /// Room that is never used costs nothing: the system hands out zeroed pages only as they are touched.
    pub(crate) fn with_room(words: usize) -> Self {
        Self { words: vec![0; LIST_WORDS + words], used: LIST_WORDS as u32 }
    }

    /// Gives back the room that was not needed.
    pub(crate) fn trim(&mut self) {
        self.words.truncate(self.used as usize);
        self.words.shrink_to_fit();
    }

    /// Whether a record has been kept at an address.
    pub(crate) fn holds(&self, record: Address) -> bool {
        record.index() < self.used as usize
    }

    #[inline]
    pub(crate) fn word(&self, record: Address, offset: usize) -> usize {
        self.words[record.index() + offset] as usize
    }

    #[inline]
    pub(crate) fn shape(&self, record: Address) -> ShapeId {
        ShapeId::new(self.word(record, 0))
    }

    #[inline]
    pub(crate) fn address(&self, record: Address, offset: usize) -> Address {
        Address::new(self.word(record, offset))
    }

    #[inline]
    pub(crate) fn span(&self, record: Address, offset: usize) -> StoredSpan {
        let at = record.index() + offset;
        StoredSpan([self.words[at], self.words[at + 1]])
    }

    /// Up to `count` words before a record, where its children are.
    pub(crate) fn before(&self, record: Address, count: usize) -> &[u32] {
        &self.words[record.index().saturating_sub(count)..record.index()]
    }

    pub(crate) fn set_span(&mut self, record: Address, offset: usize, span: StoredSpan) {
        self.words[record.index() + offset..][..2].copy_from_slice(&span.0);
    }

    /// Starts a node or token record. A node's fields follow, by [`Self::push_address`] and [`Self::push_span`].
    #[inline]
    pub(crate) fn begin(&mut self, shape: ShapeId, StoredSpan([start, end]): StoredSpan) -> Address {
        self.push([shape.index() as u32, start, end])
    }

    #[inline]
    pub(crate) fn push_address(&mut self, address: Address) {
        self.push([address.index() as u32]);
    }

    #[inline]
    pub(crate) fn push_span(&mut self, span: StoredSpan) {
        self.push(span.0);
    }

    #[inline]
    pub(crate) fn new_list(&mut self) -> Address {
        self.push([ShapeId::LIST.index() as u32, 0, 0, 0])
    }

    /// Adds an element to a list, unless it is no value.
    #[inline(always)]
    pub(crate) fn append(&mut self, list: Address, element: Address) {
        if element == Address::NULL || list == Address::NULL {
            return;
        }
        let cell = self.push([0, element.index() as u32]);
        self.link(list, cell);
    }

    /// Empties a list, and leaves its cells as they are.
    pub(crate) fn clear(&mut self, list: Address) {
        self.words[list.index() + LENGTH..][..LIST_WORDS - LENGTH].fill(0);
    }

    /// Makes a cell the last of a list.
    #[inline(always)]
    pub(crate) fn link(&mut self, list: Address, cell: Address) {
        self.words[cell.index() + NEXT] = 0;
        let cell = cell.index() as u32;
        let link = match self.address(list, LAST) {
            Address::NULL => list.index() + FIRST,
            last => last.index() + NEXT,
        };
        self.words[link] = cell;
        self.words[list.index() + LAST] = cell;
        self.words[list.index() + LENGTH] += 1;
    }

    #[inline]
    fn push<const N: usize>(&mut self, words: [u32; N]) -> Address {
        self.spare(N).copy_from_slice(&words);
        self.keep(N)
    }

    /// The next `count` words, to be written and then [kept](Self::keep).
    #[inline(always)]
    pub(crate) fn spare(&mut self, count: usize) -> &mut [u32] {
        let start = self.used as usize;
        if self.words.len() < start + count {
            self.words = grown(std::mem::take(&mut self.words), count);
        }
        &mut self.words[start..start + count]
    }

    /// Makes a record of the first `count` spare words.
    #[inline(always)]
    pub(crate) fn keep(&mut self, count: usize) -> Address {
        let record = Address::new(self.used as usize);
        self.used += count as u32;
        record
    }
}

#[cold]
#[inline(never)]
fn grown(mut words: Vec<u32>, at_least: usize) -> Vec<u32> {
    words.resize(words.len() + words.len() / 8 + at_least, 0);
    words
}
