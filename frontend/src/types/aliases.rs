//! The names that `typedef` gives, kept beside types so that messages can use them.
//!
//! Each [`Type`] has an alias, which is a name, or says that the name lies further in: `Node **` is a pointer whose
//! alias holds that of `Node *`, which holds that of `Node`.

use super::shape::{AliasId, Qualifiers, Shape, Type};
use super::table::Types;

pub(super) struct Alias {
    /// The name, and the qualifiers that are part of what it stands for.
    pub(super) name: Option<(String, Qualifiers)>,
    /// That of a pointer's target, or of an array's element.
    pub(super) inner: AliasId,
    /// That of a pointer to it, or an array of it, once there is one.
    outer: Option<AliasId>,
    /// Whether messages pass over the name, as they do `size_t`.
    pub(super) is_quiet: bool,
}

impl Alias {
    pub(super) const NONE: Self =
        Self { name: None, inner: AliasId::NONE, outer: Some(AliasId::NONE), is_quiet: false };
}

impl Types {
    /// The same type under a name. A structure with no tag of its own goes by the first name that it is given.
    pub(crate) fn named(&mut self, ty: Type, name: &str) -> Type {
        if let Shape::Record(tag) | Shape::Enum(tag) = self.shape(ty)
            && (self.tags[tag].spelling.ends_with('}') || self.tags[tag].spelling.contains(" __"))
        {
            name.clone_into(&mut self.tags[tag].spelling);
        }
        let inner = self.aliases[ty.alias().index()].inner;
        ty.spelt_as(self.add_alias(Alias {
            name: Some((name.to_owned(), ty.qualifiers())),
            inner,
            outer: None,
            is_quiet: false,
        }))
    }

    /// The same, under a name that messages do not use.
    pub(crate) fn quietly_named(&mut self, ty: Type, name: &str) -> Type {
        let named = self.named(ty, name);
        self.aliases[named.alias().index()].is_quiet = true;
        named
    }

    /// The alias of a pointer to a type, or of an array of it.
    pub(super) fn alias_around(&mut self, ty: Type) -> AliasId {
        let known = self.aliases[ty.alias().index()].outer;
        let outer = known
            .unwrap_or_else(|| self.add_alias(Alias { name: None, inner: ty.alias(), outer: None, is_quiet: false }));
        *self.aliases[ty.alias().index()].outer.insert(outer)
    }

    fn add_alias(&mut self, alias: Alias) -> AliasId {
        self.aliases.push(alias);
        AliasId::new(self.aliases.len() - 1)
    }
}
