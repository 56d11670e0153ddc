//! The method to use when the user names none.

use rustc_hash::FxHashSet;

use super::{Automaton, Method, Table};
use crate::chain::grammar::{Grammar, ProductionId, TerminalId};

impl Method {
    /// The method to use when the user names none: LALR, unless a bison file asks for more with `%define lr.type`, or a
    /// Menhir file has a conflict that LR(1) lacks. Finding that out builds the automaton.
    pub fn default_for(grammar: &Grammar) -> Self {
        let options = grammar.bison_options();
        let needs_lr1 = options.canonical_lr || options.is_menhir && has_conflict_of_merging(grammar) == Some(true);
        if needs_lr1 { Method::Lr1 } else { Method::Lalr }
    }
}

/// Menhir merges LR(1) states only where that makes no conflict. Merging can only make one between two reductions.
/// `None` if an automaton is too large.
fn has_conflict_of_merging(grammar: &Grammar) -> Option<bool> {
    let merged = rival_reductions(grammar, Method::Lalr)?;
    Some(!merged.is_empty() && !merged.is_subset(&rival_reductions(grammar, Method::Lr1)?))
}

/// Each reduce/reduce conflict, as its lookahead and its productions.
fn rival_reductions(grammar: &Grammar, method: Method) -> Option<FxHashSet<(TerminalId, Vec<ProductionId>)>> {
    let automaton = Automaton::build(grammar, method).ok()?;
    let table = Table::new(grammar, &automaton);
    let conflicts = table.conflicts().filter(|conflict| conflict.reductions().count() > 1);
    Some(conflicts.map(|conflict| (conflict.terminal, conflict.reductions().collect())).collect())
}
