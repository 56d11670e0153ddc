//! The name in a declarator, without a look at its type.

use rightmost_runtime::{Leaf, Node};

use crate::c::AnyDeclarator;

pub(super) fn declared_name(mut node: Node<'_>) -> Option<Leaf<'_>> {
    loop {
        node = match AnyDeclarator::from(node) {
            AnyDeclarator::Declarator(identifier) => return Some(identifier.name()),
            AnyDeclarator::PointerDeclarator(pointer) => pointer.inner()?.node(),
            AnyDeclarator::ArrayDeclarator(array) => array.inner()?.node(),
            AnyDeclarator::FunctionDeclarator(function) => function.inner()?.node(),
            AnyDeclarator::Other(_) => return None,
        };
    }
}
