//! A grammar in the middle of being rewritten.
//!
//! No production is ever altered or forgotten. A rewrite makes new *versions*, each with its [`History`], and changes
//! which versions a nonterminal has now.

use rightmost_diagnostics::{Diagnostic, Location, id_type};
use rustc_hash::FxHashSet;

use super::names::Names;
use crate::chain::grammar::{Grammar, GrammarBuilder, NonterminalId, Notation, Origin, ProductionId, Symbol};
use crate::codes;

/// The most symbols that the rewrites of one grammar may write, drafts included.
pub(crate) const MAX_STEPS: usize = 2_000_000;

id_type!(
    /// A production that the grammar has, or had at some stage.
    pub(super) struct VersionId(u32)
);

#[derive(Clone, Debug)]
pub(super) struct Version {
    pub(super) body: Vec<Symbol>,
    pub(super) history: History,
    /// The alternative that it comes from.
    pub(super) location: Location,
}

/// How a version was made, which is also how to take it back.
#[derive(Clone, Copy, Debug)]
pub(super) enum History {
    /// It is the original grammar's.
    Original(ProductionId),
    /// `outer`, with the body of `inner` for the symbol at `position`.
    Substituted { outer: VersionId, position: usize, inner: VersionId },
    /// `A → α A'`, where `α` is a shared prefix.
    Prefix,
    /// `A' → β`, the rest of `A → α β`.
    Suffix(VersionId),
    /// `A → β A'`, from `A → β`.
    Seed(VersionId),
    /// `A' → α A'`, from `A → A α`.
    Turn(VersionId),
    /// `A' → ε`, after the last turn.
    Stop,
    /// `A' → A s`, which names two symbols.
    Pair,
    /// `of`, with the name of a pair for the two symbols at `position`.
    Folded { of: VersionId, position: usize },
    /// `S' → S`, for a new start symbol.
    NewStart,
}

/// One step of a rewrite, as one would write it down by hand.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Change {
    /// What was done: "remove the left recursion of E".
    pub summary: String,
    /// The rules that came of it: `E -> T E'`.
    pub rules: Vec<String>,
}

#[derive(Clone, Debug)]
struct DraftNonterminal {
    /// The nonterminal of the original grammar that it is, or is a part of.
    source: NonterminalId,
    /// Empty once it is dropped.
    alternatives: Vec<VersionId>,
}

#[derive(Clone, Debug)]
pub(super) struct Draft<'g> {
    pub(super) original: &'g Grammar,
    pub(super) starts: Vec<NonterminalId>,
    names: Names,
    nonterminals: Vec<DraftNonterminal>,
    versions: Vec<Version>,
    changes: Vec<Change>,
    keeps_duplicates: bool,
    steps: usize,
}

impl<'g> Draft<'g> {
    pub(super) fn new(original: &'g Grammar, names: Vec<String>) -> Self {
        let version = |id| {
            let production = original.production(id);
            Version { body: production.body.clone(), history: History::Original(id), location: production.location }
        };
        let nonterminal = |source| {
            let productions = &original.nonterminal(source).productions;
            DraftNonterminal { source, alternatives: productions.iter().map(|id| VersionId::new(id.index())).collect() }
        };
        Self {
            original,
            starts: original.starts().to_vec(),
            names: Names::new(original, names),
            nonterminals: original.nonterminal_ids().map(nonterminal).collect(),
            versions: original.production_ids().map(version).collect(),
            changes: Vec::new(),
            keeps_duplicates: false,
            steps: 0,
        }
    }

    /// Equal alternatives add nothing to the language, but they are a conflict that a parser must hear of.
    pub(super) fn keep_duplicates(&mut self) {
        self.keeps_duplicates = true;
    }

    /// The nonterminals that have not been dropped, oldest first.
    pub(super) fn nonterminals(&self) -> Vec<NonterminalId> {
        self.all_nonterminals().filter(|&id| !self.alternatives(id).is_empty()).collect()
    }

    pub(super) fn all_nonterminals(&self) -> impl ExactSizeIterator<Item = NonterminalId> + use<> {
        (0..self.nonterminals.len()).map(NonterminalId::new)
    }

    pub(super) fn source(&self, nonterminal: NonterminalId) -> NonterminalId {
        self.nonterminals[nonterminal.index()].source
    }

    pub(super) fn name(&self, nonterminal: NonterminalId) -> &str {
        self.names.get(nonterminal)
    }

    pub(super) fn alternatives(&self, head: NonterminalId) -> &[VersionId] {
        &self.nonterminals[head.index()].alternatives
    }

    pub(super) fn version(&self, id: VersionId) -> &Version {
        &self.versions[id.index()]
    }

    pub(super) fn body(&self, id: VersionId) -> &[Symbol] {
        &self.version(id).body
    }

    pub(super) fn changes(&self) -> &[Change] {
        &self.changes
    }

    pub(super) fn into_record(self) -> (Vec<Version>, Vec<Change>) {
        (self.versions, self.changes)
    }

    /// A new nonterminal, `A'` for `A`.
    pub(super) fn add_helper(&mut self, of: NonterminalId) -> Result<NonterminalId, Diagnostic> {
        if self.nonterminals.len() >= GrammarBuilder::MAX_SYMBOLS {
            return Err(self.too_large(self.original.nonterminal(self.source(of)).location));
        }
        self.names.add_primed(self.source(of));
        self.nonterminals.push(DraftNonterminal { source: self.source(of), alternatives: Vec::new() });
        Ok(NonterminalId::new(self.nonterminals.len() - 1))
    }

    /// A new version, which stands where `like` was written.
    pub(super) fn add_version(
        &mut self,
        body: Vec<Symbol>,
        history: History,
        like: VersionId,
    ) -> Result<VersionId, Diagnostic> {
        let location = self.version(like).location;
        self.spend(body.len() + 1, location)?;
        self.versions.push(Version { body, history, location });
        Ok(VersionId::new(self.versions.len() - 1))
    }

    pub(super) fn set_alternatives(
        &mut self,
        head: NonterminalId,
        mut alternatives: Vec<VersionId>,
    ) -> Result<(), Diagnostic> {
        let size = alternatives.iter().map(|&id| self.body(id).len() + 1).sum();
        self.spend(size, self.original.nonterminal(self.source(head)).location)?;
        if !self.keeps_duplicates {
            let mut seen = FxHashSet::default();
            alternatives.retain(|&id| seen.insert(self.body(id)));
        }
        self.nonterminals[head.index()].alternatives = alternatives;
        Ok(())
    }

    /// Notes a step, with the rules of `heads` as they are after it.
    pub(super) fn record(&mut self, summary: String, heads: &[NonterminalId]) {
        let rule = |&head: &NonterminalId| {
            let bodies: Vec<_> = self.alternatives(head).iter().map(|&id| self.show(self.body(id))).collect();
            (!bodies.is_empty()).then(|| format!("{} -> {}", self.name(head), bodies.join(" | ")))
        };
        let rules = heads.iter().filter_map(rule).collect();
        self.changes.push(Change { summary, rules });
    }

    pub(super) fn show(&self, symbols: &[Symbol]) -> String {
        let name = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => self.original.name(symbol),
            Symbol::Nonterminal(id) => self.name(id),
        };
        if symbols.is_empty() { "ε".to_owned() } else { symbols.iter().map(name).collect::<Vec<_>>().join(" ") }
    }

    /// The draft as a grammar to compute sets on. Symbols keep their ids, and alternatives their order.
    pub(super) fn snapshot(&self) -> Grammar {
        self.builder(&self.all_nonterminals().collect::<Vec<_>>()).finish()
    }

    /// The rules of these nonterminals, which are renumbered in this order. Terminals keep their ids.
    pub(super) fn builder(&self, order: &[NonterminalId]) -> GrammarBuilder {
        let mut builder = GrammarBuilder::new(Notation::Textbook);
        for terminal in self.original.terminal_ids().skip(1).map(|id| self.original.terminal(id)) {
            builder.terminal(terminal.name.clone(), terminal.literal.clone(), terminal.location);
        }
        let mut renumbered: Vec<_> = self.all_nonterminals().collect();
        for (index, &id) in order.iter().enumerate() {
            builder.nonterminal(
                self.name(id).to_owned(),
                Origin::Written,
                self.original.nonterminal(self.source(id)).location,
            );
            renumbered[id.index()] = NonterminalId::new(index);
        }
        let renumber = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(_) => symbol,
            Symbol::Nonterminal(id) => Symbol::Nonterminal(renumbered[id.index()]),
        };
        for &head in order {
            for Version { body, history, location } in self.alternatives(head).iter().map(|&id| self.version(id)) {
                let precedence_of = match history {
                    History::Original(id) => self.original.production(*id).precedence_of,
                    _ => None,
                };
                builder.production(
                    renumbered[head.index()],
                    body.iter().map(renumber).collect(),
                    precedence_of,
                    *location,
                );
            }
        }
        self.starts.iter().for_each(|start| builder.start(renumbered[start.index()]));
        builder
    }

    fn spend(&mut self, steps: usize, location: Location) -> Result<(), Diagnostic> {
        self.steps += steps;
        if self.steps > MAX_STEPS { Err(self.too_large(location)) } else { Ok(()) }
    }

    fn too_large(&self, location: Location) -> Diagnostic {
        let limits =
            format!("the limits are {MAX_STEPS} symbols written and {} nonterminals", GrammarBuilder::MAX_SYMBOLS);
        Diagnostic::new(codes::REWRITE_TOO_LARGE, location, "the rewritten grammar grows too large")
            .with_caption("it was past the limit on coming to this")
            .with_note(limits)
            .with_note("each substitution multiplies alternatives, and each nullable symbol removed doubles them")
    }
}
