//! A symbol table for nested scopes, in which looking a name up takes one step.
//!
//! The bindings in scope form a stack. Each name points at its innermost binding, and each binding at the one that it
//! shadows. Leaving a scope pops its bindings and restores what they shadowed.

use rightmost_diagnostics::{Span, id_type};

use crate::preprocess::Zone;
use crate::symbols::{BySymbol, Symbol};

id_type!(
    /// A place in the stack of bindings.
    struct BindingId(u32)
);

/// What a declaration made a name mean.
#[derive(Clone, Copy)]
pub(crate) struct Binding<T> {
    pub(crate) name: Symbol,
    /// The name in its declaration.
    pub(crate) span: Span,
    pub(crate) zone: Zone,
    pub(crate) meaning: T,
    shadowed: Option<BindingId>,
}

/// One of C's name spaces.
pub(crate) struct Scopes<T> {
    bindings: Vec<Binding<T>>,
    innermost: BySymbol<Option<BindingId>>,
    /// For each open scope but that of the file, where its bindings start.
    starts: Vec<usize>,
}

impl<T: Copy> Scopes<T> {
    pub(crate) fn new() -> Self {
        Self { bindings: Vec::new(), innermost: BySymbol::default(), starts: Vec::new() }
    }

    pub(crate) fn enter(&mut self) {
        self.starts.push(self.bindings.len());
    }

    pub(crate) fn leave(&mut self) {
        let start = self.starts.pop().unwrap_or(self.bindings.len());
        for binding in self.bindings[start..].iter().rev() {
            self.innermost[binding.name] = binding.shadowed;
        }
        self.bindings.truncate(start);
    }

    pub(crate) fn is_file_scope(&self) -> bool {
        self.starts.is_empty()
    }

    pub(crate) fn bind(&mut self, name: Symbol, span: Span, zone: Zone, meaning: T) {
        let shadowed = self.innermost[name].replace(BindingId::new(self.bindings.len()));
        self.bindings.push(Binding { name, span, zone, meaning, shadowed });
    }

    /// The binding that a use of the name refers to.
    #[inline]
    pub(crate) fn find(&self, name: Symbol) -> Option<&Binding<T>> {
        self.innermost[name].map(|id| &self.bindings[id.index()])
    }

    /// The binding that that one hides.
    pub(crate) fn shadowed(&self, name: Symbol) -> Option<&Binding<T>> {
        self.find(name)?.shadowed.map(|id| &self.bindings[id.index()])
    }

    /// The name's binding in the innermost scope alone.
    pub(crate) fn find_here(&self, name: Symbol) -> Option<&Binding<T>> {
        self.innermost[name].filter(|id| id.index() >= self.start()).map(|id| &self.bindings[id.index()])
    }

    /// The bindings of the innermost scope, in order.
    pub(crate) fn here(&self) -> &[Binding<T>] {
        &self.bindings[self.start()..]
    }

    /// Every binding in scope, the latest first.
    pub(crate) fn visible(&self) -> impl Iterator<Item = &Binding<T>> {
        self.bindings.iter().rev()
    }

    fn start(&self) -> usize {
        self.starts.last().copied().unwrap_or(0)
    }
}
