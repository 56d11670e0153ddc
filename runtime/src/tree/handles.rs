//! Reading a tree.
//!
//! Inlining is forced only in optimised builds: in others it would swell the frames of whatever recurses over a tree.

use std::fmt;
use std::hint::black_box;
use std::sync::LazyLock;

use rightmost_diagnostics::Span;

use super::arena::{Address, Arena, ELEMENT, FIRST, LENGTH, NEXT, SPAN, ShapeId, StoredSpan};
use super::layout::{Layout, Shape, Slot};
use crate::lex::Spliced;
use crate::tables::{Array, KindId, LexerTables, ParserTables, Tables, TerminalId};

const NO_KIND: KindId = KindId::new(u16::MAX as usize);

/// A syntax tree. It refers to its text by span, and nothing about it needs recursion.
#[derive(Clone)]
pub struct Tree<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) layout: &'a Layout,
    pub(crate) text: Spliced<'a>,
    pub(crate) arena: Arena,
    pub(crate) root: Address,
    /// Text that a repair left out, under the innermost node around it, in order of the nodes' addresses.
    pub(crate) skipped: Vec<(Address, Span)>,
}

/// What a field, a list element or a whole tree holds.
#[derive(Clone, Copy, Debug)]
pub enum Value<'t> {
    /// Nothing: an optional part that is not there.
    Absent,
    /// A node.
    Node(Node<'t>),
    /// A token.
    Leaf(Leaf<'t>),
    /// A list.
    List(List<'t>),
}

/// A node of a [`Tree`].
#[derive(Clone, Copy)]
pub struct Node<'t> {
    tree: &'t Tree<'t>,
    /// Its address, and above that its shape. As one word beside the tree, a node is passed in registers.
    record: u64,
}

/// Tells the nodes of one tree apart, and borrows nothing. A later stage keeps what it finds out under these.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(u32);

/// A token in a [`Tree`].
#[derive(Clone, Copy)]
pub struct Leaf<'t> {
    tree: &'t Tree<'t>,
    terminal: TerminalId,
    span: StoredSpan,
}

/// A list in a [`Tree`].
#[derive(Clone, Copy)]
pub struct List<'t> {
    tree: &'t Tree<'t>,
    address: Address,
}

/// The elements of a [`List`], in order.
#[derive(Clone)]
pub struct Elements<'t> {
    tree: &'t Tree<'t>,
    cell: Address,
    left: u32,
}

impl<'a> Tree<'a> {
    /// The value of the start symbol.
    pub fn root(&self) -> Value<'_> {
        self.value(self.root)
    }

    /// The tables of its language.
    pub fn tables(&self) -> &'a Tables {
        self.tables
    }

    /// The text that was parsed.
    pub fn text(&self) -> &'a str {
        self.text.original()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn value(&self, address: Address) -> Value<'_> {
        let shape = self.arena.shape(address);
        match self.layout.shape(shape) {
            Shape::Node { .. } => Value::Node(Node::new(self, address, shape)),
            Shape::Token(terminal) => Value::Leaf(self.leaf(terminal, address, SPAN)),
            Shape::List => Value::List(List { tree: self, address }),
            Shape::Absent => Value::Absent,
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn leaf(&self, terminal: TerminalId, record: Address, offset: usize) -> Leaf<'_> {
        Leaf { tree: self, terminal, span: self.arena.span(record, offset) }
    }
}

/// What a view reads where an extension's tree lacks what it expects. Its root is missing, of no kind, and has no text.
fn placeholder() -> &'static Tree<'static> {
    static TABLES: LazyLock<Tables> = LazyLock::new(|| Tables {
        terminals: Array::default(),
        nonterminals: Array::default(),
        productions: Array::default(),
        kinds: Array::default(),
        lexer: LexerTables::default(),
        parser: ParserTables::default(),
    });
    static LAYOUT: LazyLock<Layout> = LazyLock::new(|| Layout::new(&TABLES));
    static TREE: LazyLock<Tree<'static>> = LazyLock::new(|| {
        let mut arena = Arena::with_room(0);
        let root = arena.begin(ShapeId::ABSENT, StoredSpan::new(Span::default(), true));
        Tree { tables: &TABLES, layout: &LAYOUT, text: Spliced::new("", None), arena, root, skipped: Vec::new() }
    });
    &TREE
}

impl<'t> Node<'t> {
    #[inline]
    fn new(tree: &'t Tree<'t>, address: Address, shape: ShapeId) -> Self {
        Self { tree, record: address.index() as u64 | (shape.index() as u64) << u32::BITS }
    }

    #[cold]
    pub(super) fn placeholder() -> Self {
        Self::new(placeholder(), placeholder().root, ShapeId::ABSENT)
    }

    #[inline]
    fn address(self) -> Address {
        Address::new(self.record as u32 as usize)
    }

    #[inline]
    fn shape(self) -> ShapeId {
        ShapeId::new((self.record >> u32::BITS) as usize)
    }

    /// Its id.
    #[inline]
    pub fn id(self) -> NodeId {
        NodeId(self.record as u32)
    }

    /// Its kind.
    #[inline]
    pub fn kind(self) -> KindId {
        if let Shape::Node { kind, .. } = self.tree.layout.shape(self.shape()) { kind } else { NO_KIND }
    }

    /// Its kind's name: `Binary`.
    pub fn kind_name(self) -> &'t str {
        self.tree.tables.kinds.get(self.kind().index()).map_or("", |kind| &kind.name)
    }

    /// From its first token to its last.
    #[inline]
    pub fn span(self) -> Span {
        self.stored_span().span()
    }

    /// The text at its span.
    pub fn text(self) -> &'t str {
        self.text_at(self.span())
    }

    /// Whether a repair made up all of it.
    #[inline]
    pub fn is_missing(self) -> bool {
        self.stored_span().is_missing()
    }

    /// A field by its position in the kind. One that the kind lacks is absent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn field(self, index: usize) -> Value<'t> {
        if index >= self.field_count() {
            return Value::Absent;
        }
        let (tree, address) = (self.tree, self.address());
        match tree.layout.slot(self.shape(), index) {
            Slot::Value(offset) => tree.value(tree.arena.address(address, offset as usize)),
            Slot::Token(terminal, offset) => Value::Leaf(tree.leaf(terminal, address, offset as usize)),
            Slot::List(offset) => Value::List(List { tree, address: tree.arena.address(address, offset as usize) }),
            Slot::EmptyList => Value::List(List { tree, address: Address::NULL }),
            Slot::Absent => Value::Absent,
        }
    }

    /// A field by its name. One that the kind lacks is absent.
    pub fn field_named(self, name: &str) -> Value<'t> {
        self.fields().find(|(other, _)| *other == name).map_or(Value::Absent, |(_, value)| value)
    }

    /// Every field of its kind, by name, absent ones too.
    pub fn fields(self) -> impl DoubleEndedIterator<Item = (&'t str, Value<'t>)> + ExactSizeIterator {
        (0..self.field_count()).map(move |index| (self.field_name(index), self.field(index)))
    }

    /// The nodes directly below it, those in lists too, in the order of its fields.
    pub fn children(self) -> impl Iterator<Item = Node<'t>> {
        let mut fields = self.fields().map(|(_, value)| value);
        let mut open_lists: Vec<Elements<'t>> = Vec::new();
        std::iter::from_fn(move || {
            loop {
                let next = match open_lists.last_mut() {
                    Some(elements) => elements.next(),
                    None => Some(fields.next()?),
                };
                match next {
                    Some(Value::Node(node)) => return Some(node),
                    Some(Value::List(list)) => open_lists.push(list.iter()),
                    Some(_) => {}
                    None => drop(open_lists.pop()),
                }
            }
        })
    }

    /// The stretches of text that a repair left out of this node, and not of a node below it.
    #[inline]
    pub fn skipped(self) -> impl ExactSizeIterator<Item = Span> + 't {
        let all = &self.tree.skipped;
        let own = &all[all.partition_point(|(node, _)| *node < self.address())..];
        own[..own.partition_point(|(node, _)| *node == self.address())].iter().map(|(_, span)| *span)
    }

    /// Hints that all below it is about to be read, which speeds up a walk over a tree too large for the cache.
    ///
    /// Children lie before their parents, so a walk from the top jumps backwards, and the processor cannot read ahead.
    /// Reading the same memory forwards first is much cheaper than those misses.
    pub fn prefetch(self) {
        const LINE_BYTES: usize = 64;
        const MOST_BYTES: usize = 1 << 15;
        let text = self.text().as_bytes();
        // A tree has rather fewer words than its text has bytes.
        let words = self.tree.arena.before(self.address(), text.len().min(MOST_BYTES));
        black_box(words.iter().step_by(LINE_BYTES / size_of::<u32>()).fold(0, |all, word| all | word));
        black_box(text.iter().take(MOST_BYTES).step_by(LINE_BYTES).fold(0, |all, byte| all | byte));
    }

    #[inline]
    pub(crate) fn has_skipped(self) -> bool {
        !self.tree.skipped.is_empty() && self.skipped().len() > 0
    }

    #[inline]
    pub(crate) fn field_count(self) -> usize {
        self.tree.layout.field_count(self.shape())
    }

    pub(crate) fn text_at(self, span: Span) -> &'t str {
        self.tree.text.spelling(span)
    }

    pub(crate) fn field_name(self, index: usize) -> &'t str {
        &self.tree.tables.kinds[self.kind().index()].fields[index].name
    }

    #[inline]
    fn stored_span(self) -> StoredSpan {
        self.tree.arena.span(self.address(), SPAN)
    }
}

impl<'t> Leaf<'t> {
    #[cold]
    pub(super) fn placeholder() -> Self {
        placeholder().leaf(TerminalId::END, placeholder().root, SPAN)
    }

    /// Its terminal.
    #[inline]
    pub fn terminal(self) -> TerminalId {
        self.terminal
    }

    /// Its terminal's name: `NAME`, or `+`.
    #[inline]
    pub fn name(self) -> &'t str {
        self.tree.tables.terminals.get(self.terminal.index()).map_or("", |terminal| &terminal.name)
    }

    /// Where it stands.
    #[inline]
    pub fn span(self) -> Span {
        self.span.span()
    }

    /// Its spelling, with any spliced lines joined. Empty if it is missing.
    #[inline]
    pub fn text(self) -> &'t str {
        self.tree.text.spelling(self.span())
    }

    /// The first `N` bytes of the text from its start on, if that is its spelling and then some.
    #[inline]
    pub(crate) fn window<const N: usize>(self) -> Option<&'t [u8; N]> {
        let text = &self.tree.text;
        text.original()
            .as_bytes()
            .get(self.span().start as usize..)?
            .first_chunk()
            .filter(|_| self.span().len() <= N && !text.has_cuts())
    }

    /// Whether a repair made it up.
    #[inline]
    pub fn is_missing(self) -> bool {
        self.span.is_missing()
    }
}

impl<'t> List<'t> {
    #[cold]
    pub(super) fn placeholder() -> Self {
        List { tree: placeholder(), address: Address::NULL }
    }

    /// The number of elements.
    #[inline]
    pub fn len(self) -> usize {
        self.tree.arena.word(self.address, LENGTH)
    }

    /// Whether it has no element.
    #[inline]
    pub fn is_empty(self) -> bool {
        self.len() == 0
    }

    /// The elements, none of them absent.
    #[inline]
    pub fn iter(self) -> Elements<'t> {
        let cell = self.tree.arena.address(self.address, FIRST);
        Elements { tree: self.tree, cell, left: self.len() as u32 }
    }
}

impl<'t> IntoIterator for List<'t> {
    type Item = Value<'t>;
    type IntoIter = Elements<'t>;

    #[inline]
    fn into_iter(self) -> Elements<'t> {
        self.iter()
    }
}

impl<'t> Iterator for Elements<'t> {
    type Item = Value<'t>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Value<'t>> {
        self.left = self.left.checked_sub(1)?;
        let tree = self.tree;
        let element = tree.arena.address(self.cell, ELEMENT);
        self.cell = tree.arena.address(self.cell, NEXT);
        Some(tree.value(element))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.left as usize, Some(self.left as usize))
    }
}

impl ExactSizeIterator for Elements<'_> {}

/// Two handles are equal when they are the same node of the same tree.
impl PartialEq for Node<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.record == other.record && std::ptr::eq(self.tree, other.tree)
    }
}

impl Eq for Node<'_> {}

impl std::hash::Hash for Node<'_> {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.record.hash(state);
    }
}

impl fmt::Debug for Tree<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Tree").field(&self.root()).finish()
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} at {:?}", self.kind_name(), self.span().range())
    }
}

impl fmt::Debug for Leaf<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {:?} at {:?}", self.name(), self.text(), self.span().range())
    }
}

impl fmt::Debug for List<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().fmt(formatter)
    }
}

impl fmt::Debug for Elements<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.clone()).finish()
    }
}

impl<'t> From<Node<'t>> for Value<'t> {
    #[inline]
    fn from(node: Node<'t>) -> Self {
        Value::Node(node)
    }
}
