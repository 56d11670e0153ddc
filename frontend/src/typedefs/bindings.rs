//! Scopes that can be kept and compared at no cost, and in which looking a name up still takes one step.
//!
//! A scope is its latest binding, which points at the one before, so all scopes form a tree. One of them is current,
//! and each name points at its innermost binding there. To look in another, the bindings on the way between the two are
//! undone and made (Baker's rerooting). The parser seldom goes far.

use rightmost_diagnostics::{Span, id_type};
use rustc_hash::FxHashMap;

use crate::word_filter::WordFilter;

id_type!(
    /// A name that is followed.
    pub(super) struct NameId(u32)
);
id_type!(
    /// A declaration of one.
    pub(crate) struct BindingId(u32)
);

/// The latest binding, if there is one.
pub(crate) type Scope = Option<BindingId>;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Meaning {
    Type,
    /// A variable, a function or an enumerator.
    Other,
}

#[derive(Default)]
pub(super) struct Names<'a> {
    ids: FxHashMap<&'a str, NameId>,
    filter: WordFilter,
}

impl<'a> Names<'a> {
    pub(super) fn intern(&mut self, word: &'a str) -> NameId {
        let next = NameId::new(self.ids.len());
        self.filter.insert(word);
        *self.ids.entry(word).or_insert(next)
    }

    pub(super) fn find(&self, word: &str) -> Option<NameId> {
        self.ids.get(word).copied()
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.ids.is_empty()
    }

    /// False for most words that it does not have, and for none that it has.
    #[inline]
    pub(super) fn may_have(&self, text: &[u8], span: Span) -> bool {
        self.filter.may_have(text.get(span.range()).unwrap_or_default())
    }
}

#[derive(Clone, Copy)]
struct Binding {
    outer: Scope,
    depth: usize,
    name: NameId,
    meaning: Meaning,
    /// What the name means in the outer scope.
    shadowed: Option<Meaning>,
}

#[derive(Default)]
pub(super) struct Bindings {
    all: Vec<Binding>,
    ids: FxHashMap<(Scope, NameId, Meaning), BindingId>,
    current: Scope,
    /// By name, in the current scope.
    meanings: Vec<Option<Meaning>>,
}

impl Bindings {
    pub(super) fn find(&mut self, scope: Scope, name: NameId) -> Option<Meaning> {
        if scope != self.current {
            self.go_to(scope);
        }
        self.meanings.get(name.index()).copied().flatten()
    }

    pub(super) fn bind(&mut self, outer: Scope, name: NameId, meaning: Meaning) -> Scope {
        let (shadowed, depth) = (self.find(outer, name), self.depth(outer) + 1);
        if shadowed == Some(meaning) {
            return outer;
        }
        self.meanings.resize(self.meanings.len().max(name.index() + 1), None);
        Some(*self.ids.entry((outer, name, meaning)).or_insert_with(|| {
            self.all.push(Binding { outer, depth, name, meaning, shadowed });
            BindingId::new(self.all.len() - 1)
        }))
    }

    fn depth(&self, scope: Scope) -> usize {
        scope.map_or(0, |id| self.all[id.index()].depth)
    }

    fn go_to(&mut self, goal: Scope) {
        let (mut from, mut to, mut to_make) = (self.current, goal, Vec::new());
        while from != to {
            let is_undone = self.depth(from) >= self.depth(to);
            let Some(binding) = if is_undone { from } else { to }.map(|id| self.all[id.index()]) else { break };
            if is_undone {
                (self.meanings[binding.name.index()], from) = (binding.shadowed, binding.outer);
            } else {
                to_make.push(binding);
                to = binding.outer;
            }
        }
        to_make.into_iter().rev().for_each(|binding| self.meanings[binding.name.index()] = Some(binding.meaning));
        self.current = goal;
    }
}
