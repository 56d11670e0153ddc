//! The state of the walk, and the few steps that every part of it takes.

use std::cell::OnceCell;
use std::collections::BTreeMap;

use rightmost_diagnostics::{Code, Diagnostic, Span, quote};
use rightmost_runtime::{Leaf, Node, Tree, View};
use rustc_hash::FxHashMap;

use super::flow::Flow;
use super::headers::{Headers, Includes};
use super::operand::Operand;
use super::report::Report;
use super::speller::Speller;
use super::unit::{Derived, Unit};
use crate::analysis::Record;
use crate::c;
use crate::codes;
use crate::operators::BinaryOps;
use crate::scopes::Scopes;
use crate::symbols::{BySymbol, Symbol, Symbols};
use crate::types::{TagId, Type, Types};

/// All that is known of a program, up to the node that the walk has reached.
pub(super) struct Checker<'t> {
    pub(super) text: &'t str,
    pub(super) root: c::Program<'t>,
    /// `None` under `c`.
    pub(super) unit: Option<Unit<'t>>,
    pub(super) derived: Derived,
    /// For each standard macro that stands for a value, where it is defined.
    pub(super) macros: BySymbol<Option<u32>>,
    pub(super) report: Report<'t>,
    /// `None` unless an analysis is wanted.
    pub(super) record: Option<Box<Record>>,
    pub(super) symbols: Symbols<'t>,
    pub(super) types: Types,
    /// Variables, functions, enumerators and the names of types.
    pub(super) names: Scopes<Meaning>,
    pub(super) tags: Scopes<TagId>,
    /// The variables and functions that have linkage, in scope or not.
    pub(super) linked: FxHashMap<Symbol, Linked>,
    /// The names of which nothing more is said, since a mistake has touched them.
    pub(super) doubtful: BySymbol<bool>,
    pub(super) flow: Flow<'t>,
    /// Whether the walk is in the operand of a `sizeof`.
    pub(super) is_unevaluated: bool,
    pub(super) binary_ops: BinaryOps,
    /// The operators whose left operands are being checked.
    pub(super) open_operators: Vec<c::Binary<'t>>,
    pub(super) speller: Speller,
    /// The file's function definitions, gathered when a call first finds no declaration.
    pub(super) definitions: Option<BTreeMap<Symbol, Definition>>,
    /// The undeclared functions that a header may declare, and that have been looked into.
    pub(super) presumed_functions: BySymbol<bool>,
    /// Found when a name is first not declared.
    pub(super) includes: OnceCell<Includes>,
    depth: usize,
    max_depth: usize,
}

/// A name where it stands.
#[derive(Clone, Copy)]
pub(super) struct Name {
    pub(super) symbol: Symbol,
    pub(super) span: Span,
}

/// What a name in scope stands for.
#[derive(Clone, Copy)]
pub(super) struct Meaning {
    pub(super) operand: Operand,
    pub(super) linkage: Linkage,
}

/// Which other declarations of a name declare the same thing.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Linkage {
    /// None.
    None,
    /// Those in this file.
    Internal,
    /// Those in any file.
    External,
    /// Perhaps any: the name is only presumed to be declared, or is a standard macro's.
    Unknown,
}

/// What all the declarations of one variable or function with linkage have said.
#[derive(Clone, Copy)]
pub(super) struct Linked {
    pub(super) ty: Type,
    pub(super) linkage: Linkage,
    pub(super) first: Span,
    /// Its body or its initializer.
    pub(super) definition: Option<Span>,
    /// A declaration such as `int x;`, which defines it if nothing else does.
    pub(super) tentative: Option<Span>,
    /// Whether it is a function that no other file can define: an `inline` one, or a `static` one that is used.
    pub(super) needs_definition: bool,
}

/// What a declaration does with the structure or union that it names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum TagUse {
    /// It declares something of that type.
    Ordinary,
    /// Nothing more, as in `struct s;`. That declares the tag anew, whatever the outer scopes hold.
    Alone,
    /// It is an anonymous member, whose own members count as those of `owner`.
    Anonymous { owner: TagId, holder: TagId },
}

/// A function that is defined somewhere in the file.
#[derive(Clone, Copy)]
pub(super) struct Definition {
    pub(super) span: Span,
    /// Its type, if it may be called from above: one that is defined as in simplified C may.
    pub(super) early_type: Option<Type>,
}

impl<'t> Checker<'t> {
    pub(super) fn new(
        tree: &'t Tree<'t>,
        unit: Option<Unit<'t>>,
        report: Report<'t>,
        record: Option<Box<Record>>,
        max_depth: usize,
    ) -> Self {
        let (mut symbols, mut doubtful) = (Symbols::new(tree.text()), BySymbol::default());
        // A name that a repair made up has no text.
        for word in report.damage.words(tree.text()).chain([""]) {
            doubtful[symbols.intern(word)] = true;
        }
        let mut macros = BySymbol::default();
        for (name, &offset) in unit.iter().flat_map(|unit| &unit.notes.standard_macros) {
            macros[symbols.intern(name)] = Some(offset);
        }
        Self {
            unit,
            derived: Derived::default(),
            macros,
            text: tree.text(),
            root: c::Program::from_value(tree.root()),
            report,
            record,
            symbols,
            types: Types::new(),
            names: Scopes::new(),
            tags: Scopes::new(),
            linked: FxHashMap::default(),
            doubtful,
            flow: Flow::outside_functions(),
            is_unevaluated: false,
            binary_ops: BinaryOps::default(),
            open_operators: Vec::new(),
            speller: Speller::default(),
            definitions: None,
            presumed_functions: BySymbol::default(),
            includes: OnceCell::new(),
            depth: 0,
            max_depth,
        }
    }

    /// Takes one step of recursion, unless that is one too many.
    #[inline]
    pub(super) fn nested<T>(&mut self, node: Node<'t>, otherwise: T, step: impl FnOnce(&mut Self) -> T) -> T {
        if !self.is_within_limit(self.depth + 1, node) {
            return otherwise;
        }
        self.depth += 1;
        let result = step(self);
        self.depth -= 1;
        result
    }

    /// Whether the stack has room for this depth. If not, the walk ends with an error at `node`.
    #[inline]
    pub(super) fn is_within_limit(&mut self, depth: usize, node: Node<'t>) -> bool {
        if depth > self.max_depth {
            self.report.give_up(node.span(), self.max_depth);
        }
        depth <= self.max_depth
    }

    /// Takes a step in a scope of its own.
    #[inline]
    pub(super) fn scoped<T>(&mut self, step: impl FnOnce(&mut Self) -> T) -> T {
        self.names.enter();
        self.tags.enter();
        let result = step(self);
        self.tags.leave();
        self.names.leave();
        result
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn name(&mut self, leaf: Leaf<'t>) -> Name {
        Name { symbol: self.symbols.of(leaf), span: leaf.span() }
    }

    /// Lets a name stand for anything, until its scope ends.
    pub(super) fn presume(&mut self, name: Name) {
        self.names.bind(name.symbol, name.span, Meaning { operand: Operand::UNKNOWN, linkage: Linkage::Unknown });
    }

    pub(super) fn headers(&self) -> Headers {
        self.includes().headers
    }

    pub(super) fn includes(&self) -> &Includes {
        self.includes.get_or_init(|| self.unit.map_or_else(|| Includes::of(self.text), Includes::of_unit))
    }

    /// A name in backquotes, for a message.
    pub(super) fn quote(&self, symbol: Symbol) -> String {
        quote(self.symbols.text(symbol))
    }

    /// Some of the text in backquotes, for a message.
    pub(super) fn quote_source(&self, span: Span) -> String {
        quote(self.typed_text(span))
    }

    /// Reports an error that needs no more than its message.
    #[cold]
    pub(super) fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.report.add(Diagnostic::new(code, span, message));
    }

    /// Reports that `what`, as a message calls it, was already defined at `first`.
    #[cold]
    pub(super) fn redefinition(&mut self, what: &str, span: Span, first: Span) {
        let error = Diagnostic::new(codes::REDEFINITION, span, format!("{what} is defined twice"));
        self.report.add(error.with_caption("again here").with_label(first, "first defined here"));
    }
}
