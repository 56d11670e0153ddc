//! Where in a function the walk is: what `break`, `case`, `goto` and `return` need to know.

use std::collections::BTreeMap;

use rightmost_diagnostics::Span;
use rightmost_runtime::Node;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::symbols::Symbol;
use crate::types::{Arithmetic, Type};

/// The function that the walk is in.
pub(super) struct Flow<'t> {
    /// Its name where it is defined.
    pub(super) function: Option<Span>,
    pub(super) returns: Type,
    pub(super) can_break: bool,
    pub(super) can_continue: bool,
    pub(super) cases: Cases,
    pub(super) labels: BTreeMap<Symbol, Label>,
    pub(super) gotos: Vec<(Symbol, Span)>,
    /// Where the innermost block or `for` ends.
    pub(super) scope_end: u32,
    /// The latest variable-length array that is in scope. No jump may come into its scope from outside.
    pub(super) array: Option<VariableArray>,
    /// The expression of the latest expression statement, or that starts the latest `for`.
    pub(super) statement: Option<Node<'t>>,
    /// Whether a parameter has been refused for having no name. Any undeclared name may be the one that it lacks.
    pub(super) has_unnamed_param: bool,
    /// The names that have been reported as undeclared.
    pub(super) undeclared: FxHashSet<Symbol>,
}

/// Where a `case` would belong.
pub(super) enum Cases {
    Nowhere,
    /// To a statement that an extension added, or that a syntax error hid.
    Unknown,
    Switch(Switch),
}

/// The innermost `switch`.
pub(super) struct Switch {
    pub(super) start: u32,
    /// The type that the cases are converted to.
    pub(super) ty: Arithmetic,
    /// The cases so far, by value. `None` is `default`.
    pub(super) seen: FxHashMap<Option<i64>, Span>,
}

/// The target of a `goto`.
#[derive(Clone, Copy)]
pub(super) struct Label {
    /// `None` if it is only presumed to be a label.
    pub(super) span: Option<Span>,
    pub(super) array: Option<VariableArray>,
}

/// A variable whose type has a length that is worked out when its declaration is reached.
#[derive(Clone, Copy)]
pub(super) struct VariableArray {
    pub(super) name: Span,
    pub(super) scope: Span,
}

impl Flow<'_> {
    pub(super) fn new(function: Option<Span>, returns: Type) -> Self {
        Self {
            function,
            returns,
            can_break: false,
            can_continue: false,
            cases: Cases::Nowhere,
            labels: BTreeMap::new(),
            gotos: Vec::new(),
            scope_end: 0,
            array: None,
            statement: None,
            has_unnamed_param: false,
            undeclared: FxHashSet::default(),
        }
    }

    pub(super) fn outside_functions() -> Self {
        Self::new(None, Type::UNKNOWN)
    }
}
