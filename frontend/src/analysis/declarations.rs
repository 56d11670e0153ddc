//! What a program declares.

use rightmost_diagnostics::{Span, id_type};

use super::Analysis;
use super::types::CType;
use crate::types::Type;

id_type!(
    /// One declared thing, however often it is declared.
    pub struct DeclarationId(u32)
);

/// A variable, a function, or anything else that has a name.
#[derive(Clone, Copy, Debug)]
pub struct Declaration<'a> {
    pub(super) analysis: &'a Analysis,
    pub(super) id: DeclarationId,
}

/// What sort of thing is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DeclarationKind {
    /// A variable that is no parameter.
    Variable(Storage),
    /// A parameter.
    Parameter,
    /// A function.
    Function,
    /// An enumerator.
    Enumerator,
    /// A name that `typedef` gives.
    TypeName,
    /// The tag of a structure, union or enumeration.
    Tag,
    /// A member of a structure or union.
    Member,
    /// The target of a `goto`. Its type is `void`.
    Label,
    /// A standard header's macro, such as `EOF`, which stays a name in the tree.
    Macro,
}

/// How long a variable lasts, and who can see it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Storage {
    /// As long as its block.
    Automatic,
    /// As long as the program. Only this file sees it.
    Static,
    /// As long as the program, in all of its files.
    External,
}

pub(super) struct Entity {
    pub(super) name: String,
    pub(super) kind: DeclarationKind,
    pub(super) ty: Type,
    pub(super) sites: Vec<Span>,
    pub(super) definition: Option<Span>,
    pub(super) uses: Vec<Span>,
    pub(super) parameters: Vec<DeclarationId>,
}

impl<'a> Declaration<'a> {
    /// Its id, as a key for what the next stage knows of it.
    pub fn id(self) -> DeclarationId {
        self.id
    }

    /// Its name.
    pub fn name(self) -> &'a str {
        &self.entity().name
    }

    /// What sort of thing it is.
    pub fn kind(self) -> DeclarationKind {
        self.entity().kind
    }

    /// Its type, with all that its declarations and its initializer say.
    pub fn ty(self) -> CType<'a> {
        self.analysis.c_type(self.entity().ty)
    }

    /// Its name where it is defined, or else where it is first declared.
    pub fn span(self) -> Span {
        self.entity().definition.unwrap_or(self.entity().sites[0])
    }

    /// Whether this file defines it. A function with no body, and an `extern` variable, are only declared.
    pub fn is_defined(self) -> bool {
        self.entity().definition.is_some()
    }

    /// The parameters of a function that is defined, in order.
    pub fn parameters(self) -> impl ExactSizeIterator<Item = Declaration<'a>> {
        self.entity().parameters.iter().map(move |&id| self.analysis.declaration(id))
    }

    /// Its name in each of its declarations, in order. A tag has one, and a mere `struct node;` counts as a use.
    pub fn sites(self) -> &'a [Span] {
        &self.entity().sites
    }

    /// Its name wherever else it stands, in order.
    pub fn uses(self) -> &'a [Span] {
        &self.entity().uses
    }

    fn entity(self) -> &'a Entity {
        &self.analysis.entities[self.id.index()]
    }
}
