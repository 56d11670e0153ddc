//! The table of a program's types. Each shape is entered once, and what is asked of it often is worked out then.

use rustc_hash::FxHashMap;

use super::aliases::Alias;
use super::arithmetic::Arithmetic;
use super::compatible::Compared;
use super::shape::{Arity, Layout, Length, Shape, Signature, SignatureId, TagId, Type};
use super::tags::{TagKind, TagState, Tags};

/// Every type that a program has used so far.
pub(crate) struct Types {
    entries: Vec<Entry>,
    /// Those that are not found from a tag, a signature or [`Entry::pointer`].
    by_shape: FxHashMap<Shape, Type>,
    signatures: Vec<Signature>,
    untyped_by_arity: FxHashMap<usize, Type>,
    pub(super) aliases: Vec<Alias>,
    pub(super) compared: Compared,
    pub(crate) tags: Tags,
}

struct Entry {
    shape: Shape,
    /// For an array: its layout, if that is fixed.
    array_layout: Option<Layout>,
    /// The type itself, or for an array, of any dimension, what it finally holds.
    innermost: Type,
    is_variably_modified: bool,
    /// How many pointers, arrays and functions lie one inside another.
    depth: usize,
    /// The pointer to it, where it has no qualifier.
    pointer: Option<Type>,
}

impl Types {
    pub(crate) fn new() -> Self {
        let mut types = Self {
            entries: Vec::new(),
            by_shape: FxHashMap::default(),
            signatures: Vec::new(),
            untyped_by_arity: FxHashMap::default(),
            aliases: vec![Alias::NONE],
            compared: Compared::default(),
            tags: Tags::default(),
        };
        // In the order that the constants of `Type` assume.
        let arithmetic = Arithmetic::TABLE.map(|row| Shape::Arithmetic(row.0));
        for shape in arithmetic.into_iter().chain([Shape::Void, Shape::Unknown]) {
            types.intern(shape);
        }
        types
    }

    fn intern(&mut self, shape: Shape) -> Type {
        if let Some(&known) = self.by_shape.get(&shape) {
            return known;
        }
        let new = self.add(shape);
        self.by_shape.insert(shape, new);
        new
    }

    fn add(&mut self, shape: Shape) -> Type {
        let new = Type::at(self.entries.len());
        let mut entry =
            Entry { shape, array_layout: None, innermost: new, is_variably_modified: false, depth: 0, pointer: None };
        match shape {
            Shape::Pointer(target) => {
                entry.depth = self.depth(target) + 1;
                entry.is_variably_modified = self.is_variably_modified(target);
            }
            Shape::Function(id) => {
                let Signature { returns, params, .. } = self.signature(id);
                entry.depth = params.iter().fold(self.depth(*returns), |most, &param| most.max(self.depth(param))) + 1;
                entry.is_variably_modified = self.is_variably_modified(*returns);
            }
            Shape::Array(element, length) => {
                entry.depth = self.depth(element) + 1;
                entry.innermost = self.entries[element.index()].innermost;
                entry.is_variably_modified = length == Length::Variable || self.is_variably_modified(element);
                if let (Length::Fixed(count), Some(each)) = (length, self.layout(element)) {
                    entry.array_layout = Some(Layout::new(u128::from(count) * u128::from(each.size), each.alignment));
                }
            }
            _ => {}
        }
        self.entries.push(entry);
        new
    }

    pub(crate) fn of_tag(&mut self, tag: TagId) -> Type {
        let shape = if self.tags[tag].kind == TagKind::Enum { Shape::Enum(tag) } else { Shape::Record(tag) };
        let ty = self.tags[tag].ty.unwrap_or_else(|| self.add(shape));
        *self.tags[tag].ty.insert(ty)
    }

    pub(crate) fn pointer_to(&mut self, target: Type) -> Type {
        if target.is_unknown() {
            return Type::UNKNOWN;
        }
        let shape = Shape::Pointer(target.resolved());
        let pointer = if target == target.unqualified() {
            let pointer = self.entries[target.index()].pointer.unwrap_or_else(|| self.add(shape));
            *self.entries[target.index()].pointer.insert(pointer)
        } else {
            self.intern(shape)
        };
        pointer.spelt_as(self.alias_around(target))
    }

    pub(crate) fn array_of(&mut self, element: Type, length: Length) -> Type {
        if element.is_unknown() {
            return Type::UNKNOWN;
        }
        let array = self.intern(Shape::Array(element.unqualified().resolved(), length));
        array.qualified(element.qualifiers()).spelt_as(self.alias_around(element))
    }

    pub(crate) fn function(&mut self, signature: Signature) -> Type {
        self.signatures.push(signature);
        self.add(Shape::Function(SignatureId::new(self.signatures.len() - 1)))
    }

    /// The type of a function that is defined as in simplified C.
    pub(crate) fn untyped_function(&mut self, arity: usize) -> Type {
        if let Some(&known) = self.untyped_by_arity.get(&arity) {
            return known;
        }
        let new =
            self.function(Signature { returns: Type::INT, params: vec![Type::INT; arity], arity: Arity::Untyped });
        self.untyped_by_arity.insert(arity, new);
        new
    }

    /// `int ()`, which GNU C gives to a function that is called with no declaration.
    pub(crate) fn implicit_function(&mut self) -> Type {
        self.function(Signature { returns: Type::INT, params: Vec::new(), arity: Arity::Unspecified })
    }

    /// An array stands for a pointer to its first element, and a function for a pointer to it.
    pub(crate) fn decayed(&mut self, ty: Type) -> Type {
        match self.shape(ty) {
            Shape::Array(element, _) => self.pointer_to(element),
            Shape::Function(_) => self.pointer_to(ty),
            _ => ty,
        }
    }

    /// What the type is. An array's qualifiers are handed down to its element.
    #[inline]
    pub(crate) fn shape(&self, ty: Type) -> Shape {
        let spelt = |inner: Type| inner.spelt_as(self.aliases[ty.alias().index()].inner);
        match self.entries[ty.index()].shape {
            Shape::Array(element, length) => Shape::Array(spelt(element).qualified(ty.qualifiers()), length),
            Shape::Pointer(target) => Shape::Pointer(spelt(target)),
            shape => shape,
        }
    }

    pub(crate) fn signature(&self, id: SignatureId) -> &Signature {
        &self.signatures[id.index()]
    }

    /// The type as a number: an enumeration counts as the integer type that holds it.
    #[inline]
    pub(crate) fn arithmetic(&self, ty: Type) -> Option<Arithmetic> {
        match self.entries[ty.index()].shape {
            Shape::Arithmetic(arithmetic) => Some(arithmetic),
            Shape::Enum(tag) => Some(self.tags[tag].representation),
            _ => None,
        }
    }

    pub(crate) fn integer(&self, ty: Type) -> Option<Arithmetic> {
        self.arithmetic(ty).filter(|arithmetic| arithmetic.is_integer())
    }

    pub(crate) fn pointee(&self, ty: Type) -> Option<Type> {
        if let Shape::Pointer(target) = self.shape(ty) { Some(target) } else { None }
    }

    pub(crate) fn record(&self, ty: Type) -> Option<TagId> {
        if let Shape::Record(tag) = self.shape(ty) { Some(tag) } else { None }
    }

    pub(crate) fn is_array(&self, ty: Type) -> bool {
        matches!(self.shape(ty), Shape::Array(..))
    }

    pub(crate) fn fixed_length(&self, array: Type) -> Option<u64> {
        if let Shape::Array(_, Length::Fixed(length)) = self.shape(array) { Some(length) } else { None }
    }

    pub(crate) fn signature_of(&self, ty: Type) -> Option<SignatureId> {
        if let Shape::Function(id) = self.shape(ty) { Some(id) } else { None }
    }

    pub(crate) fn is_function(&self, ty: Type) -> bool {
        self.signature_of(ty).is_some()
    }

    /// Whether the type is a number or a pointer, or may be.
    pub(crate) fn is_scalar(&self, ty: Type) -> bool {
        matches!(self.shape(ty), Shape::Arithmetic(_) | Shape::Enum(_) | Shape::Pointer(_) | Shape::Unknown)
    }

    /// How deep a recursion over the type goes.
    pub(crate) fn depth(&self, ty: Type) -> usize {
        self.entries[ty.index()].depth
    }

    /// Whether a variable-length array is any part of the type.
    pub(crate) fn is_variably_modified(&self, ty: Type) -> bool {
        self.entries[ty.index()].is_variably_modified
    }

    /// Whether the type has a size, but only at run time.
    pub(crate) fn is_variable_array(&self, ty: Type) -> bool {
        self.is_complete(ty) && self.layout(ty).is_none()
    }

    /// Whether there can be objects of the type.
    pub(crate) fn is_complete(&self, ty: Type) -> bool {
        match self.shape(ty) {
            Shape::Array(_, length) => length != Length::Missing,
            _ => self.layout(ty).is_some(),
        }
    }

    /// The size and alignment, if they are fixed.
    pub(crate) fn layout(&self, ty: Type) -> Option<Layout> {
        match self.shape(ty) {
            Shape::Arithmetic(arithmetic) => {
                Some(Layout { size: arithmetic.size(), alignment: arithmetic.real().size() })
            }
            Shape::Pointer(_) => Some(Layout::scalar(8)),
            Shape::Unknown => Some(Layout::scalar(1)),
            Shape::Array(..) => self.entries[ty.index()].array_layout,
            Shape::Record(tag) | Shape::Enum(tag) => match self.tags[tag].state {
                TagState::Complete(layout) => Some(layout),
                TagState::Declared | TagState::Open => None,
            },
            Shape::Void | Shape::Function(_) => None,
        }
    }

    /// Whether the type, or any member or element in it, is `const`.
    pub(crate) fn holds_const(&self, ty: Type) -> bool {
        let innermost = self.entries[ty.index()].innermost;
        ty.is_const() || self.record(innermost).is_some_and(|tag| self.tags[tag].holds_const)
    }

    /// Whether the type, or any member or element in it, is unknown. Its layout is then a guess.
    pub(crate) fn has_unknown_size(&self, ty: Type) -> bool {
        let innermost = self.entries[ty.index()].innermost;
        ty.is_unknown()
            || matches!(self.shape(innermost), Shape::Record(tag) | Shape::Enum(tag) if self.tags[tag].has_unknown_size)
    }

    /// Whether the type is a structure that ends in an array of no length, or a union that holds one.
    pub(crate) fn is_flexible(&self, ty: Type) -> bool {
        self.record(ty).is_some_and(|tag| self.tags[tag].is_flexible)
    }
}
