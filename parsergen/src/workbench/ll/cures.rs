//! Telling what lies behind an LL conflict, and so what cures it.

use super::rows::{Entry, Reason};
use super::table::Table;
use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, SymbolExt, TerminalId};
use crate::chain::sets::Sets;
use crate::workbench::rewrite::{self, Rewrite, left_corner_groups};

/// Cures are tried out only on grammars of up to this many productions, so that a large one still answers at once.
const MAX_TRIAL_PRODUCTIONS: usize = 200;
const MAX_TRIAL_LOOKAHEAD: usize = 3;
pub(super) const MAX_TRIAL_STEPS: usize = 100_000;

/// Why several productions want one cell.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    /// A production can start with its own head: at once, or by way of another nonterminal.
    LeftRecursion { through: Option<NonterminalId> },
    /// Two bodies start with these same symbols.
    SharedPrefix(Vec<Symbol>),
    /// Two bodies are the same, or both derive ε.
    Ambiguity,
    /// The bodies differ, but this nonterminal hides how one starts.
    HiddenPrefix(NonterminalId),
    /// An optional last part, starting with this terminal, that an enclosing rule could own too.
    Dangling(TerminalId),
    /// What can be left out can also be followed by its own first terminal.
    UnclearEnd,
}

pub(super) struct Diagnosis<'g> {
    grammar: &'g Grammar,
    sets: Sets,
    groups: Vec<usize>,
}

impl<'g> Diagnosis<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        let sets = Sets::new(grammar);
        Self { grammar, groups: left_corner_groups(grammar, &sets), sets }
    }

    pub(super) fn cause(&self, head: NonterminalId, cell: &[Entry]) -> Cause {
        let mut bodies: Vec<&[Symbol]> = cell.iter().map(|entry| self.body(entry.production)).collect();
        let is_recursive = |corner: &NonterminalId| self.groups[corner.index()] == self.groups[head.index()];
        let corners = bodies.iter().flat_map(|body| self.sets.leading(body)).filter_map(|symbol| symbol.nonterminal());
        if let Some(corner) = corners.clone().filter(is_recursive).min_by_key(|&corner| corner != head) {
            return Cause::LeftRecursion { through: (corner != head).then_some(corner) };
        }
        let hider = corners.clone().next();
        bodies.sort_unstable();
        if bodies.windows(2).any(|pair| pair[0] == pair[1])
            || bodies.iter().filter(|body| self.sets.all_nullable(body)).count() > 1
        {
            return Cause::Ambiguity;
        }
        let prefixes =
            bodies.windows(2).map(|pair| &pair[0][..pair[0].iter().zip(pair[1]).take_while(|(a, b)| a == b).count()]);
        if let Some(prefix) = prefixes.filter(|prefix| !prefix.is_empty()).min_by_key(|prefix| prefix.len()) {
            return Cause::SharedPrefix(prefix.to_vec());
        }
        match (hider, bodies.as_slice()) {
            (Some(hider), _) if is_first_first(cell) => Cause::HiddenPrefix(hider),
            (_, [[], [Symbol::Terminal(opener), .., Symbol::Nonterminal(last)]]) if self.ends_in(*last, head) => {
                Cause::Dangling(*opener)
            }
            _ => Cause::UnclearEnd,
        }
    }

    pub(super) fn is_nullable(&self, production: ProductionId) -> bool {
        self.sets.all_nullable(self.body(production))
    }

    /// A production in which `terminal` comes after `nonterminal`, or after something that can end in it.
    pub(super) fn follow_witness(&self, nonterminal: NonterminalId, terminal: TerminalId) -> Option<ProductionId> {
        let mut enclosing = vec![nonterminal];
        let mut done = 0;
        while let Some(&inner) = enclosing.get(done).filter(|_| done < MAX_TRIAL_PRODUCTIONS) {
            for id in self.grammar.production_ids() {
                let (head, body) = (self.grammar.production(id).head, self.body(id));
                for rest in
                    (1..=body.len()).filter(|&at| body[at - 1] == Symbol::Nonterminal(inner)).map(|at| &body[at..])
                {
                    if self.sets.first_of(rest).contains(terminal) {
                        return Some(id);
                    }
                    if self.sets.all_nullable(rest) && !enclosing.contains(&head) {
                        enclosing.push(head);
                    }
                }
            }
            done += 1;
        }
        None
    }

    /// Whether `outer` has an alternative that ends `outer inner`, as `if E then S` does before its `else` part.
    fn ends_in(&self, outer: NonterminalId, inner: NonterminalId) -> bool {
        let ending = [Symbol::Nonterminal(outer), Symbol::Nonterminal(inner)];
        outer != inner && self.grammar.production_ids().any(|id| self.body(id).ends_with(&ending))
    }

    fn body(&self, production: ProductionId) -> &'g [Symbol] {
        &self.grammar.production(production).body
    }
}

/// Whether two productions can start with the lookahead, or none: ε is in FIRST of both then.
pub(super) fn is_first_first(cell: &[Entry]) -> bool {
    cell.iter().filter(|entry| entry.reason == Reason::First).count() != 1
}

/// The smallest larger lookahead that leaves no conflict, if a short search finds one.
pub(super) fn enough_lookahead(table: &Table) -> Option<usize> {
    let is_enough =
        |&k: &usize| Table::within(table.written(), k, MAX_TRIAL_STEPS).is_ok_and(|it| it.conflict_count() == 0);
    (table.k() + 1..=MAX_TRIAL_LOOKAHEAD).filter(|_| is_small(table.written())).find(is_enough)
}

pub(super) fn rewrites_reach_ll1(grammar: &Grammar) -> bool {
    is_small(grammar) && rewrite::apply(grammar, &[Rewrite::ToLl1]).is_ok_and(|it| super::table::is_ll1(it.grammar()))
}

/// A production such as `E → E + E`, which has two trees for three operands.
pub(super) fn recurses_on_both_sides(grammar: &Grammar, name: &str) -> Option<ProductionId> {
    let head = grammar.nonterminal_ids().find(|&id| grammar.nonterminal(id).name == name)?;
    grammar.nonterminal(head).productions.iter().copied().find(|&id| {
        matches!(grammar.production(id).body[..], [first, .., last] if first == last && last == Symbol::Nonterminal(head))
    })
}

pub(super) fn is_small(grammar: &Grammar) -> bool {
    grammar.production_ids().len() <= MAX_TRIAL_PRODUCTIONS
}
