//! The LL(k) parsing table.

use rightmost_diagnostics::Diagnostic;

use super::lookahead::Lookahead;
use super::rows::{self, Row, RowId};
use super::sets_k::{Joiner, MAX_STEPS, SetsK};
use crate::chain::grammar::{Grammar, NonterminalId, TerminalId};
use crate::chain::sets::Sets;
use crate::workbench::rewrite::{Rewritten, clashes, sugar_for_top_down};

/// For each nonterminal and lookahead, the productions to predict. Precedence plays no part.
///
/// There is a row for each nonterminal, unless a grammar is LL(k) only with [contexts](Row::context).
#[derive(Clone, Debug)]
pub struct Table {
    written: Grammar,
    sugar: Option<Rewritten>,
    k: usize,
    rows: Vec<Row>,
}

/// Whether one token of lookahead is enough. It is quicker than making the table.
pub fn is_ll1(grammar: &Grammar) -> bool {
    sugar_for_top_down(grammar).is_ok_and(|sugar| {
        let grammar = sugar.as_ref().map_or(grammar, Rewritten::grammar);
        clashes(grammar, &Sets::new(grammar)).next().is_none()
    })
}

impl Table {
    /// The table of any grammar for `k` tokens of lookahead, conflicts or not.
    ///
    /// # Errors
    /// If `k` is not from 1 to [`MAX_LOOKAHEAD`](super::MAX_LOOKAHEAD), or the work is past its limit.
    pub fn new(grammar: &Grammar, k: usize) -> Result<Self, Diagnostic> {
        Self::within(grammar, k, MAX_STEPS)
    }

    pub(super) fn within(written: &Grammar, k: usize, max_steps: usize) -> Result<Self, Diagnostic> {
        let joiner = &mut Joiner::new(written, k, max_steps)?;
        let sugar = sugar_for_top_down(written)?;
        let grammar = sugar.as_ref().map_or(written, Rewritten::grammar);
        let rows = if k == 1 {
            rows::for_one_terminal(grammar, joiner)?
        } else {
            let sets = SetsK::within(grammar, joiner)?;
            let strong = rows::strong(grammar, &sets, joiner)?;
            let has_conflicts = strong.iter().any(|row| row.conflicts().next().is_some());
            if has_conflicts { rows::by_context(grammar, &sets, joiner)?.unwrap_or(strong) } else { strong }
        };
        Ok(Self { written: written.clone(), sugar, k, rows })
    }

    /// The grammar that the rows and entries speak of.
    ///
    /// For a `.grammar` file or EBNF it is not quite the one given: repetitions recurse on the right, and the choice that an
    /// option or group makes has a nonterminal of its own, so that a grammar that is LL(1) as written has no conflict.
    pub fn grammar(&self) -> &Grammar {
        self.sugar.as_ref().map_or(&self.written, Rewritten::grammar)
    }

    /// How many tokens of lookahead it uses.
    pub fn k(&self) -> usize {
        self.k
    }

    /// Every row.
    pub fn row_ids(&self) -> impl ExactSizeIterator<Item = RowId> + use<> {
        (0..self.rows.len()).map(RowId::new)
    }

    /// One row.
    pub fn row(&self, id: RowId) -> &Row {
        &self.rows[id.index()]
    }

    /// The lookaheads that have an entry in some row, as textbooks order them: `$` last.
    pub fn columns(&self) -> Vec<Lookahead> {
        let mut columns: Vec<_> = self.rows.iter().flat_map(Row::cells).map(|cell| cell[0].lookahead).collect();
        columns.sort_unstable();
        columns.dedup();
        let rank = |terminal: &TerminalId| terminal.index().wrapping_sub(1);
        columns.sort_by(|left, right| left.terminals().iter().map(rank).cmp(right.terminals().iter().map(rank)));
        columns
    }

    /// The number of cells with more than one production.
    pub fn conflict_count(&self) -> usize {
        self.rows.iter().flat_map(Row::conflicts).count()
    }

    /// The row of the start symbol with this name, or of the first. A lexer alone has none.
    pub(super) fn start_row(&self, name: Option<&str>) -> Option<RowId> {
        let mut starts = self.grammar().starts().iter();
        let start = starts.find(|&&start| name.is_none_or(|name| name == self.written_name(start)))?;
        self.row_ids().find(|&id| self.row(id).nonterminal() == *start)
    }

    pub(super) fn written(&self) -> &Grammar {
        &self.written
    }

    pub(crate) fn sugar(&self) -> Option<&Rewritten> {
        self.sugar.as_ref()
    }

    pub(super) fn has_sugar(&self) -> bool {
        self.written.has_sugar()
    }

    /// The name of the rule that a nonterminal of [`Self::grammar`] is, or is a part of.
    pub(super) fn written_name(&self, nonterminal: NonterminalId) -> &str {
        match &self.sugar {
            Some(sugar) => sugar.source_name(nonterminal),
            None => &self.written.nonterminal(nonterminal).name,
        }
    }
}
