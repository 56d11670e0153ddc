//! Stores each value once, which keeps the data of a large grammar's page small.

use std::collections::BTreeMap;

pub(super) struct Pool<T> {
    positions: BTreeMap<T, usize>,
}

impl<T: Ord> Pool<T> {
    pub(super) fn new() -> Self {
        Self { positions: BTreeMap::new() }
    }

    /// The value's position in [`Pool::into_values`].
    pub(super) fn add(&mut self, value: T) -> usize {
        let next = self.positions.len();
        *self.positions.entry(value).or_insert(next)
    }

    /// In the order that they first came.
    pub(super) fn into_values(self) -> impl Iterator<Item = T> {
        let mut values: Vec<_> = self.positions.into_iter().collect();
        values.sort_by_key(|&(_, position)| position);
        values.into_iter().map(|(value, _)| value)
    }
}
