//! What the typed views of a generated module are built on.

use std::marker::PhantomData;

use super::handles::{Elements, Leaf, List, Node, Value};

/// A typed way to read a [`Value`].
///
/// Reading never fails. A base grammar's views also read its extensions' trees, which may hold anything; where a
/// value is not what the view expects, it reads a missing node or token, or an empty list.
pub trait View<'t>: Sized {
    /// Reads a value.
    fn from_value(value: Value<'t>) -> Self;
}

impl<'t> View<'t> for Value<'t> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_value(value: Value<'t>) -> Self {
        value
    }
}

impl<'t> View<'t> for Node<'t> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_value(value: Value<'t>) -> Self {
        if let Value::Node(node) = value { node } else { Node::placeholder() }
    }
}

impl<'t> View<'t> for Leaf<'t> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_value(value: Value<'t>) -> Self {
        if let Value::Leaf(leaf) = value { leaf } else { Leaf::placeholder() }
    }
}

impl<'t> View<'t> for List<'t> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_value(value: Value<'t>) -> Self {
        if let Value::List(list) = value { list } else { List::placeholder() }
    }
}

impl<'t, T: View<'t>> View<'t> for Option<T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_value(value: Value<'t>) -> Self {
        (!matches!(value, Value::Absent)).then(|| T::from_value(value))
    }
}

/// An iterator over a list that reads each element as a `T`.
#[derive(Debug)]
pub struct ListOf<'t, T> {
    elements: Elements<'t>,
    view: PhantomData<fn() -> T>,
}

impl<T> ListOf<'_, T> {
    /// Whether no element is left.
    #[inline]
    pub fn is_empty(&self) -> bool {
        self.elements.len() == 0
    }
}

impl<T> Clone for ListOf<'_, T> {
    fn clone(&self) -> Self {
        Self { elements: self.elements.clone(), view: PhantomData }
    }
}

impl<'t, T> View<'t> for ListOf<'t, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn from_value(value: Value<'t>) -> Self {
        Self { elements: List::from_value(value).iter(), view: PhantomData }
    }
}

impl<'t, T: View<'t>> Iterator for ListOf<'t, T> {
    type Item = T;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<T> {
        self.elements.next().map(T::from_value)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.elements.size_hint()
    }
}

impl<'t, T: View<'t>> ExactSizeIterator for ListOf<'t, T> {}
