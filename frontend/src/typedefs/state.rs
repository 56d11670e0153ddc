//! The context's state as one number: a few flags, and the index of the rest, which seldom changes.

use std::ops::BitOr;

use rightmost_runtime::ContextState;
use rustc_hash::FxHashMap;

use super::bindings::{NameId, Scope};

const FLAG_BITS: usize = 5;

/// Where in a declaration the parser is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Flags(usize);

impl Flags {
    /// The specifiers so far name a type, so a type's name after them is being declared anew.
    pub(super) const HAS_TYPE: Self = Self(1);
    /// The specifiers so far have `typedef`.
    pub(super) const SAW_TYPEDEF: Self = Self(2);
    /// The declarators that follow declare types.
    pub(super) const IS_TYPEDEF: Self = Self(4);
    /// The name being declared has had its own parameter list.
    pub(super) const HAS_PARAMS: Self = Self(8);
    /// [`State::last`] is set.
    pub(super) const HAS_LAST: Self = Self(16);

    #[inline]
    pub(super) fn of(state: ContextState) -> Self {
        Self(state.index() % (1 << FLAG_BITS))
    }

    /// Whether it has any of these.
    #[inline]
    pub(super) fn has(self, flags: Self) -> bool {
        self.0 & flags.0 != 0
    }

    #[inline]
    pub(super) fn without(self, flags: Self) -> Self {
        Self(self.0 & !flags.0)
    }

    /// A `typedef` from before the specifiers is that of a declaration around them.
    #[inline]
    pub(super) fn after_specifiers(self, before: Self) -> Self {
        let rest = self.without(Self::HAS_TYPE | Self::IS_TYPEDEF);
        let is_own = self.has(Self::SAW_TYPEDEF) && !before.has(Self::SAW_TYPEDEF);
        if is_own { rest.without(Self::SAW_TYPEDEF) | Self::IS_TYPEDEF } else { rest }
    }

    /// The state with these flags in place of its own.
    #[inline]
    pub(super) fn on(self, state: ContextState) -> ContextState {
        let kept = state.index() >> FLAG_BITS << FLAG_BITS | state.index() & Self::HAS_LAST.0;
        ContextState::new(kept | self.without(Self::HAS_LAST).0)
    }
}

impl BitOr for Flags {
    type Output = Self;

    #[inline]
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The names are only those that are followed.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct State {
    pub(super) scope: Scope,
    /// The token just shifted, if it is a name.
    pub(super) last: Option<NameId>,
    /// The name in the declarator being parsed.
    pub(super) declaring: Option<NameId>,
    /// The scope at the end of that name's parameters, for its body.
    pub(super) params: Option<Scope>,
}

impl State {
    #[inline]
    pub(super) fn is_idle(self) -> bool {
        self == State { scope: self.scope, ..State::default() }
    }
}

/// Every state met so far. Equal states have one number, so that repair can compare stacks.
pub(super) struct States {
    all: Vec<State>,
    indices: FxHashMap<State, usize>,
}

impl States {
    pub(super) fn starting_in(scope: Scope) -> Self {
        let start = State { scope, ..State::default() };
        Self { all: vec![start], indices: FxHashMap::from_iter([(start, 0)]) }
    }

    #[inline]
    pub(super) fn get(&self, state: ContextState) -> State {
        self.all[state.index() >> FLAG_BITS]
    }

    /// Whether two differ in no more than their flags.
    #[inline]
    pub(super) fn are_alike(a: ContextState, b: ContextState) -> bool {
        a.index() >> FLAG_BITS == b.index() >> FLAG_BITS
    }

    pub(super) fn intern(&mut self, state: State, flags: Flags) -> ContextState {
        let index = *self.indices.entry(state).or_insert_with(|| {
            self.all.push(state);
            self.all.len() - 1
        });
        flags.on(ContextState::new(index << FLAG_BITS | if state.last.is_some() { Flags::HAS_LAST.0 } else { 0 }))
    }
}
