//! Trying the rewrites that might cure an LL conflict, before they are offered.

use std::collections::BTreeSet;

use super::cures::{MAX_TRIAL_STEPS, is_small};
use super::lookahead::Lookahead;
use super::table::Table;
use crate::chain::grammar::NonterminalId;
use crate::workbench::rewrite::{self, Rewrite};

/// What conflicts are known by after a rewrite: the rule that each is in, or in a part of, and its lookahead.
type Conflicts = BTreeSet<(String, Lookahead)>;

pub(super) struct Trials<'t> {
    table: &'t Table,
    known: Conflicts,
    /// What each list of rewrites has left. `None` if it was past a limit.
    tried: Vec<(Vec<Rewrite>, Option<Conflicts>)>,
}

impl<'t> Trials<'t> {
    pub(super) fn new(table: &'t Table) -> Self {
        let known = conflicts(table, |id| &table.grammar().nonterminal(id).name);
        Self { table, known, tried: Vec::new() }
    }

    /// Rewrites that clear these cells of `head` and make no new conflict: `first`, or else that and factoring, or else all.
    /// On a large grammar nothing is tried, and this is `first`.
    pub(super) fn cure(&mut self, head: NonterminalId, cells: &[Lookahead], first: &[Rewrite]) -> Option<Vec<Rewrite>> {
        if !is_small(self.table.written()) {
            return Some(first.to_vec());
        }
        let name = &self.table.grammar().nonterminal(head).name;
        let mut factored = [first, &[Rewrite::LeftFactor]].concat();
        factored.dedup();
        [first.to_vec(), factored, vec![Rewrite::ToLl1]].into_iter().find(|rewrites| {
            let index = self.run(rewrites);
            self.tried[index].1.as_ref().is_some_and(|left| {
                left.is_subset(&self.known) && !left.iter().any(|(rule, cell)| rule == name && cells.contains(cell))
            })
        })
    }

    /// Returns its place in `tried`.
    fn run(&mut self, rewrites: &[Rewrite]) -> usize {
        self.tried.iter().position(|(known, _)| known == rewrites).unwrap_or_else(|| {
            let left = rewrite::apply(self.table.grammar(), rewrites).ok().and_then(|rewritten| {
                let table = Table::within(rewritten.grammar(), self.table.k(), 10 * MAX_TRIAL_STEPS).ok()?;
                Some(conflicts(&table, |id| rewritten.source_name(id)))
            });
            self.tried.push((rewrites.to_vec(), left));
            self.tried.len() - 1
        })
    }
}

fn conflicts<'a>(table: &Table, name: impl Fn(NonterminalId) -> &'a str) -> Conflicts {
    let rows = table.row_ids().map(|id| table.row(id));
    let cells = rows.flat_map(|row| row.conflicts().map(|cell| (row.nonterminal(), cell[0].lookahead)));
    cells.map(|(head, lookahead)| (name(head).to_owned(), lookahead)).collect()
}
