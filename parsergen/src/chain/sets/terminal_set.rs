//! A set of terminals, one bit each.

use fixedbitset::FixedBitSet;

use crate::chain::grammar::{Grammar, Symbol, TerminalId};

/// A set of the terminals of one grammar.
#[derive(Debug, Default, PartialEq, Eq, Hash)]
pub struct TerminalSet(FixedBitSet);

impl TerminalSet {
    /// The empty set, with room for every terminal of `grammar`.
    pub(crate) fn new(grammar: &Grammar) -> Self {
        Self(FixedBitSet::with_capacity(grammar.terminal_ids().len()))
    }

    /// `$` and the terminals in some body: not those that only name a precedence.
    pub(crate) fn of_bodies(grammar: &Grammar) -> Self {
        let mut set = Self::new(grammar);
        set.insert(TerminalId::END);
        for symbol in grammar.production_ids().flat_map(|id| &grammar.production(id).body) {
            if let Symbol::Terminal(terminal) = *symbol {
                set.insert(terminal);
            }
        }
        set
    }

    /// Whether `terminal` is a member.
    #[inline]
    pub fn contains(&self, terminal: TerminalId) -> bool {
        self.0.contains(terminal.index())
    }

    /// The members, in the grammar's order, so `$` first.
    pub fn iter(&self) -> impl Iterator<Item = TerminalId> + '_ {
        self.0.ones().map(TerminalId::new)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.count_ones(..)
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.0.is_clear()
    }

    /// Adds a terminal of the set's grammar.
    #[inline]
    pub(crate) fn insert(&mut self, terminal: TerminalId) {
        self.0.insert(terminal.index());
    }

    /// Adds every member of `other`.
    #[inline]
    pub(crate) fn union_with(&mut self, other: &TerminalSet) {
        self.0.union_with(&other.0);
    }

    /// The members of both sets.
    pub(crate) fn intersection<'a>(&'a self, other: &'a TerminalSet) -> impl Iterator<Item = TerminalId> + 'a {
        self.0.intersection(&other.0).map(TerminalId::new)
    }

    pub(crate) fn is_disjoint(&self, other: &TerminalSet) -> bool {
        self.0.is_disjoint(&other.0)
    }

    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }
}

// Written out because the derived `clone_from` would allocate.
impl Clone for TerminalSet {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }

    fn clone_from(&mut self, source: &Self) {
        self.0.clone_from(&source.0);
    }
}
