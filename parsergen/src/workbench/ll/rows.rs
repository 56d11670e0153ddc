//! Filling the rows of an LL table.
//!
//! `A → α` goes in the row of `A` under each lookahead in FIRST(α), and, where `α` is too short to fill the lookahead,
//! under what FOLLOW(A) adds. That is all there is to LL(1), and for larger k it is called *strong* LL(k).
//!
//! It is not enough for `S → a A a a | b A b a`, `A → b | ε`: with k = 2, `b a` asks for `b` after `a` and for ε after
//! `b`. Full LL(k) (Aho and Ullman) gives `A` a row for each *context*: what can follow it in that one place.

use rightmost_diagnostics::{Diagnostic, id_type};
use rustc_hash::FxHashMap;

use super::lookahead::Lookahead;
use super::sets_k::{Joiner, SetsK, Strings};
use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::chain::sets::Sets;

id_type!(
    /// A row of an LL table.
    pub struct RowId(u32)
);

/// What to do when a nonterminal is on top of the stack.
#[derive(Clone, Debug)]
pub struct Row {
    nonterminal: NonterminalId,
    context: Option<Vec<Lookahead>>,
    /// Sorted.
    entries: Vec<Entry>,
    /// With a context: the row for the nonterminal at each place in each production.
    successors: FxHashMap<(ProductionId, usize), RowId>,
}

/// One production in one cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub struct Entry {
    /// The column.
    pub lookahead: Lookahead,
    /// Why it is there.
    pub reason: Reason,
    /// What to predict.
    pub production: ProductionId,
}

/// Why a production is in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Reason {
    /// Its body can start with the lookahead.
    First,
    /// Its body can end before the lookahead does, and the rest can follow its head.
    Follow,
}

impl Row {
    /// The nonterminal.
    pub fn nonterminal(&self) -> NonterminalId {
        self.nonterminal
    }

    /// In a full LL(k) table, what follows the nonterminal where this row is used.
    pub fn context(&self) -> Option<&[Lookahead]> {
        self.context.as_deref()
    }

    /// The cells that are not empty, in the order of their lookaheads.
    pub fn cells(&self) -> impl Iterator<Item = &[Entry]> {
        self.entries.chunk_by(|left, right| left.lookahead == right.lookahead)
    }

    /// One cell. Of several entries a parser takes the first: it would rather read a token than derive ε.
    pub fn cell(&self, lookahead: Lookahead) -> &[Entry] {
        let rest = &self.entries[self.entries.partition_point(|entry| entry.lookahead < lookahead)..];
        &rest[..rest.iter().take_while(|entry| entry.lookahead == lookahead).count()]
    }

    pub(super) fn conflicts(&self) -> impl Iterator<Item = &[Entry]> {
        self.cells().filter(|cell| cell.len() > 1)
    }

    /// The row for `inner`, which stands at `position` in one of this row's productions.
    pub(super) fn successor(&self, production: ProductionId, position: usize, inner: NonterminalId) -> RowId {
        self.successors.get(&(production, position)).copied().unwrap_or(RowId::new(inner.index()))
    }

    fn new(nonterminal: NonterminalId, mut entries: Vec<Entry>) -> Self {
        entries.sort_unstable();
        Self { nonterminal, context: None, entries, successors: FxHashMap::default() }
    }
}

/// LL(1): a row for each nonterminal.
pub(super) fn for_one_terminal(grammar: &Grammar, joiner: &mut Joiner) -> Result<Vec<Row>, Diagnostic> {
    let sets = Sets::new(grammar);
    let row = |head| {
        let mut entries = Vec::new();
        for &production in &grammar.nonterminal(head).productions {
            let entry = |terminal, reason| Entry { lookahead: Lookahead::of(terminal), reason, production };
            let body = &grammar.production(production).body;
            let first = sets.first_of(body);
            let before = entries.len();
            entries.extend(first.iter().map(|terminal| entry(terminal, Reason::First)));
            if sets.all_nullable(body) {
                let follow = sets.follow(head).iter().filter(|&terminal| !first.contains(terminal));
                entries.extend(follow.map(|terminal| entry(terminal, Reason::Follow)));
            }
            joiner.spend(entries.len() - before)?;
        }
        Ok(Row::new(head, entries))
    };
    grammar.nonterminal_ids().map(row).collect()
}

/// Strong LL(k): a row for each nonterminal.
pub(super) fn strong(grammar: &Grammar, sets: &SetsK, joiner: &mut Joiner) -> Result<Vec<Row>, Diagnostic> {
    grammar.nonterminal_ids().map(|head| fill(grammar, sets, head, sets.follow(head), joiner)).collect()
}

/// Full LL(k), the start symbols' rows first; `None` as soon as a row has a conflict.
pub(super) fn by_context(grammar: &Grammar, sets: &SetsK, joiner: &mut Joiner) -> Result<Option<Vec<Row>>, Diagnostic> {
    let at_end = Strings::from([Lookahead::of(TerminalId::END)]);
    let mut found: Vec<_> = grammar.starts().iter().map(|&start| (start, at_end.clone())).collect();
    let mut ids: FxHashMap<_, _> = found.iter().cloned().zip((0..).map(RowId::new)).collect();
    let mut rows = Vec::new();
    while let Some((head, context)) = found.get(rows.len()).cloned() {
        let mut row = fill(grammar, sets, head, &context, joiner)?;
        if row.conflicts().next().is_some() {
            return Ok(None);
        }
        for &production in &grammar.nonterminal(head).productions {
            let mut rest = context.clone();
            for (position, &symbol) in grammar.production(production).body.iter().enumerate().rev() {
                if let Symbol::Nonterminal(inner) = symbol {
                    let id = ids.entry((inner, rest.clone())).or_insert_with_key(|key| {
                        found.push(key.clone());
                        RowId::new(found.len() - 1)
                    });
                    row.successors.insert((production, position), *id);
                }
                joiner.spend(rest.len())?;
                rest = sets.prepend(symbol, &rest, joiner)?;
            }
        }
        row.context = Some(context.into_iter().collect());
        rows.push(row);
    }
    Ok(Some(rows))
}

fn fill(
    grammar: &Grammar,
    sets: &SetsK,
    head: NonterminalId,
    follow: &Strings,
    joiner: &mut Joiner,
) -> Result<Row, Diagnostic> {
    let mut entries = Vec::new();
    for &production in &grammar.nonterminal(head).productions {
        let first = sets.first_of(&grammar.production(production).body, joiner)?;
        entries.extend(joiner.join(&first, follow)?.into_iter().map(|lookahead| {
            let reason = if first.contains(&lookahead) { Reason::First } else { Reason::Follow };
            Entry { lookahead, reason, production }
        }));
    }
    Ok(Row::new(head, entries))
}
