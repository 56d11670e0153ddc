//! Structures, unions and enumerations, with their members.

use std::ops::{Index, IndexMut};

use rightmost_diagnostics::Span;
use rustc_hash::FxHashMap;

use super::arithmetic::Arithmetic;
use super::shape::{Layout, TagId, Type};
use crate::preprocess::Zone;
use crate::symbols::Symbol;

/// The keyword before a tag.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TagKind {
    Struct,
    Union,
    Enum,
}

impl TagKind {
    pub(crate) fn spelt(word: &str) -> Option<Self> {
        [TagKind::Struct, TagKind::Union, TagKind::Enum].into_iter().find(|kind| kind.keyword() == word)
    }

    pub(crate) fn keyword(self) -> &'static str {
        match self {
            TagKind::Struct => "struct",
            TagKind::Union => "union",
            TagKind::Enum => "enum",
        }
    }
}

/// How much of a tag's definition has been seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TagState {
    Declared,
    /// Its opening brace, but not yet its closing one.
    Open,
    Complete(Layout),
}

/// A structure, union or enumeration.
pub(crate) struct Tag {
    pub(crate) kind: TagKind,
    /// As messages spell it: `struct node`.
    pub(crate) spelling: String,
    /// Where it is defined, or until then where it was first named.
    pub(crate) span: Span,
    /// That of its span.
    pub(crate) zone: Zone,
    pub(crate) state: TagState,
    pub(crate) members: Vec<Member>,
    /// For an anonymous structure or union, the member that it is.
    pub(crate) parent: Option<MemberId>,
    /// For an enumeration, the integer type that holds it.
    pub(crate) representation: Arithmetic,
    /// Whether it may have more members than are known, from an extension or a faulty declaration.
    pub(crate) has_unknown_members: bool,
    /// Whether an error has said that it is incomplete.
    pub(crate) is_reported: bool,
    /// Whether its layout is a guess.
    pub(crate) has_unknown_size: bool,
    pub(super) ty: Option<Type>,
    pub(super) holds_const: bool,
    pub(super) is_flexible: bool,
}

/// Most structures have no more members than this, and it is quicker to look at each than to hash.
const MAX_LEADING: usize = 8;

impl Tag {
    /// The names of its first few members, up to one that has none.
    fn leading(&self) -> impl Iterator<Item = Symbol> {
        self.members.iter().take(MAX_LEADING).map_while(|member| member.name)
    }
}

/// A member of a structure or union.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member {
    /// None for an anonymous structure or union, and for a bit-field that only pads.
    pub(crate) name: Option<Symbol>,
    pub(crate) span: Span,
    pub(crate) ty: Type,
    /// The width of a bit-field.
    pub(crate) width: Option<u64>,
    /// What `_Alignas` asks for, or 0.
    pub(crate) alignment: u64,
    /// In bytes from the start of its holder, once that is complete.
    pub(crate) offset: u64,
    /// The bit of that byte that a bit-field starts at.
    pub(crate) first_bit: u8,
}

impl Member {
    pub(crate) fn new(name: Option<Symbol>, span: Span, ty: Type) -> Self {
        Self { name, span, ty, width: None, alignment: 0, offset: 0, first_bit: 0 }
    }

    pub(crate) fn is_padding(&self) -> bool {
        self.name.is_none() && self.width.is_some()
    }
}

/// A member, by its place in the structure or union that holds it directly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct MemberId {
    pub(crate) holder: TagId,
    pub(crate) position: usize,
}

/// All the tags of a program.
#[derive(Default)]
pub(crate) struct Tags {
    tags: Vec<Tag>,
    /// The members of an anonymous structure are entered under the named one that it lies in.
    /// The [leading](Tag::leading) ones are not entered.
    by_name: FxHashMap<(TagId, Symbol), MemberId>,
}

impl Tags {
    pub(crate) fn declare(&mut self, kind: TagKind, spelling: String, span: Span, zone: Zone) -> TagId {
        self.tags.push(Tag {
            kind,
            spelling,
            span,
            zone,
            state: TagState::Declared,
            members: Vec::new(),
            parent: None,
            representation: Arithmetic::UnsignedInt,
            has_unknown_members: false,
            is_reported: false,
            has_unknown_size: false,
            ty: None,
            holds_const: false,
            is_flexible: false,
        });
        TagId::new(self.tags.len() - 1)
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = TagId> + use<> {
        (0..self.tags.len()).map(TagId::new)
    }

    /// Adds a member to `holder`, which is `owner` or an anonymous part of it.
    pub(crate) fn add_member(&mut self, owner: TagId, holder: TagId, member: Member) {
        let count = self[holder].members.len();
        let is_leading = owner == holder && count < MAX_LEADING && self[holder].leading().count() == count;
        if let Some(name) = member.name.filter(|_| !is_leading) {
            let id = self.next_member(holder);
            self.by_name.entry((owner, name)).or_insert(id);
        }
        self[holder].members.push(member);
    }

    /// The id that the next member of `holder` will have.
    pub(crate) fn next_member(&self, holder: TagId) -> MemberId {
        MemberId { holder, position: self[holder].members.len() }
    }

    /// A member of a structure or union, which may itself be an anonymous part of another.
    pub(crate) fn find_member(&self, tag: TagId, name: Symbol) -> Option<MemberId> {
        let owner =
            self[tag].parent.and_then(|parent| self.path(parent).last()).map_or(tag, |outermost| outermost.holder);
        let leading = self[owner].leading().position(|other| other == name);
        let found = leading
            .map(|position| MemberId { holder: owner, position })
            .or_else(|| self.by_name.get(&(owner, name)).copied());
        found.filter(|&id| owner == tag || self.path(id).any(|step| step.holder == tag))
    }

    pub(crate) fn member(&self, id: MemberId) -> Member {
        self[id.holder].members[id.position]
    }

    /// A member, then each anonymous member that it lies in, outwards.
    pub(crate) fn path(&self, id: MemberId) -> impl Iterator<Item = MemberId> {
        std::iter::successors(Some(id), |inner| self[inner.holder].parent)
    }
}

impl Index<TagId> for Tags {
    type Output = Tag;

    fn index(&self, id: TagId) -> &Tag {
        &self.tags[id.index()]
    }
}

impl IndexMut<TagId> for Tags {
    fn index_mut(&mut self, id: TagId) -> &mut Tag {
        &mut self.tags[id.index()]
    }
}
