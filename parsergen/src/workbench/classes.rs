//! The classes of the LL and LR hierarchy that a grammar is in.

use std::fmt;

use crate::chain::grammar::Grammar;
use crate::chain::lr::{Contest, Method, Table};
use crate::workbench::ll;

/// A class of grammars: those for which a method's table has no conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// LL(1).
    Ll1,
    /// That of an LR method.
    Lr(Method),
}

/// Whether a grammar is in a class.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Membership {
    /// Its table has no conflict.
    Yes,
    /// Strictly it is not, but its precedence declarations settle every conflict.
    WithPrecedence,
    /// Conflicts are left.
    No,
    /// Finding out would take too many steps.
    Unknown,
}

impl fmt::Display for Class {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Class::Ll1 => formatter.pad("LL(1)"),
            Class::Lr(method) => method.fmt(formatter),
        }
    }
}

impl fmt::Display for Membership {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(match self {
            Membership::Yes => "yes",
            Membership::WithPrecedence => "yes, with its precedence declarations",
            Membership::No => "no",
            Membership::Unknown => "not known: the automaton is too large to try",
        })
    }
}

/// LL(1), then each LR class, weakest first. `table` is the grammar's by any method; its states are used again.
pub fn classify(grammar: &Grammar, table: &Table) -> Vec<(Class, Membership)> {
    let table_by = |method| {
        if method == table.automaton().method() {
            return Some(table.clone());
        }
        table.automaton().with_method(grammar, method).ok().map(|automaton| Table::new(grammar, &automaton))
    };
    let mut classes = vec![(Class::Ll1, if ll::is_ll1(grammar) { Membership::Yes } else { Membership::No })];
    let mut weaker: Option<Table> = None;
    for &method in Method::ALL {
        if !weaker.as_ref().is_some_and(decides_for_stronger) {
            weaker = table_by(method);
        }
        classes.push((Class::Lr(method), weaker.as_ref().map_or(Membership::Unknown, membership)));
    }
    classes
}

fn membership(table: &Table) -> Membership {
    match table.conflicts().next() {
        Some(_) => Membership::No,
        None if table.contests().is_empty() => Membership::Yes,
        None => Membership::WithPrecedence,
    }
}

/// Whether the stronger methods give the same answer. Merging states never makes a shift meet a reduction, so LR(1) can
/// differ from LALR only if reductions are all that is left.
fn decides_for_stronger(table: &Table) -> bool {
    let is_lalr = table.automaton().method() == Method::Lalr;
    let has_shift_or_none = table.conflicts().next().is_none() || table.conflicts().any(Contest::can_shift);
    table.contests().is_empty() || (is_lalr && has_shift_or_none)
}
