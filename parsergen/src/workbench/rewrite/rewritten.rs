//! The result of rewriting.

use super::draft::{Change, Draft, History, Version, VersionId};
use super::restore::Restorer;
use super::text;
use crate::chain::grammar::{Grammar, NonterminalId};
use crate::order::sort_by_key;
use crate::workbench::parse_tree::{Label, ParseTree};

/// A rewritten grammar, with the steps that led to it.
#[derive(Clone, Debug)]
pub struct Rewritten {
    grammar: Grammar,
    changes: Vec<Change>,
    /// For each nonterminal, the name of the original one that it is, or is a part of.
    source_names: Vec<String>,
    versions: Vec<Version>,
    /// For each production, its version.
    current: Vec<VersionId>,
}

impl Rewritten {
    pub(super) fn new(mut draft: Draft) -> Self {
        let original = draft.original;
        let mut order: Vec<_> = draft.all_nonterminals().filter(|&id| is_kept(&draft, id)).collect();
        sort_by_key(&mut order, |&id| (draft.starts.first() != Some(&id), draft.source(id)));
        let current: Vec<_> = order.iter().flat_map(|&head| draft.alternatives(head)).copied().collect();

        let mut builder = draft.builder(&order);
        let precedences = original.terminal_ids().filter_map(|id| Some((id, original.terminal(id).precedence?)));
        let precedences: Vec<_> = precedences.collect();
        if current.iter().all(|&id| matches!(draft.version(id).history, History::Original(_))) {
            precedences.into_iter().for_each(|(terminal, precedence)| builder.precedence(terminal, precedence));
        } else if !precedences.is_empty() {
            draft.record("drop the precedence declarations, which spoke of the old productions".to_owned(), &[]);
        }
        let source_names = order.iter().map(|&id| original.nonterminal(draft.source(id)).name.clone()).collect();
        let (versions, changes) = draft.into_record();
        Self { grammar: builder.finish(), changes, source_names, versions, current }
    }

    /// The new grammar. Its terminals are the original's, under the same ids.
    pub fn grammar(&self) -> &Grammar {
        &self.grammar
    }

    /// What was done, in order.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }

    /// The new grammar in the textbook notation, spelt so that it loads again.
    pub fn to_text(&self) -> String {
        text::write(&self.grammar)
    }

    /// The original grammar's tree for a parse tree of the new one. `None` if the tree is not finished.
    pub fn restore(&self, tree: &ParseTree) -> Option<ParseTree> {
        let is_finished = tree.preorder().all(|(node, _)| !matches!(tree.label(node), Label::Pending(_)));
        let is_start = |id| self.grammar.starts().contains(&self.grammar.production(id).head);
        let is_whole =
            matches!(tree.roots(), &[root] if matches!(tree.label(root), Label::Production(id) if is_start(id)));
        (is_finished && is_whole).then(|| {
            let mut restorer = self.restorer();
            tree.replay(&mut restorer);
            restorer.finish()
        })
    }

    pub(crate) fn restorer(&self) -> Restorer<'_> {
        Restorer::new(&self.versions, &self.current)
    }

    pub(crate) fn source_name(&self, nonterminal: NonterminalId) -> &str {
        &self.source_names[nonterminal.index()]
    }
}

/// A nonterminal that never had a rule was not dropped, and may still be in use.
fn is_kept(draft: &Draft, id: NonterminalId) -> bool {
    !draft.alternatives(id).is_empty() || draft.original.nonterminal(draft.source(id)).productions.is_empty()
}
