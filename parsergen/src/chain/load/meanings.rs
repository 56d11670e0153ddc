//! The texts of `means` and `%prelude`, with the productions that they are for.

use rightmost_diagnostics::{Diagnostic, FileId, Location};
use rightmost_lexer::{Definitions, Nfa, Pattern};
use rustc_hash::{FxHashMap, FxHashSet};

use super::merge::Bases;
use super::sugar::Purpose;
use super::symbols::{Symbols, TooLarge};
use crate::chain::grammar::{ProductionId, Symbol, TerminalId};
use crate::chain::notation::native::syntax::{Alias, File, Term, Word};

/// What a grammar says about lowering, before any of its texts is lexed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Written {
    pub meanings: Vec<WrittenMeaning>,
    pub preludes: Vec<Location>,
    /// The productions that have no meaning, and a kind or a terminal that the base lacks.
    pub meaningless: Vec<ProductionId>,
    /// Terminals that a meaning may take for one another.
    pub either: Vec<(TerminalId, TerminalId)>,
    /// Text that a meaning reads as a literal, or passes over.
    pub respellings: Vec<(Nfa, Option<TerminalId>)>,
}

#[derive(Clone, Debug)]
pub(crate) struct WrittenMeaning {
    pub text: Word,
    pub productions: Vec<ProductionId>,
    pub fields: Vec<String>,
}

/// What the rules of the base language have, those that an extension replaces included.
#[derive(Default)]
struct Base<'a> {
    kinds: FxHashSet<&'a str>,
    terminals: FxHashSet<TerminalId>,
}

impl Written {
    pub(super) fn gather(
        merged: &File,
        bases: &Bases,
        purposes: &[Purpose<'_>],
        definitions: &Definitions,
        symbols: &mut Symbols,
    ) -> Result<Self, TooLarge> {
        let mut written =
            Self { preludes: merged.preludes.iter().map(|word| word.location).collect(), ..Self::default() };
        let mut by_kind = FxHashMap::default();
        for alternative in merged.rules.iter().flat_map(|rule| &rule.alternatives) {
            let Some((kind, text)) = alternative.kind.as_ref().zip(alternative.meaning.clone()) else { continue };
            by_kind.insert(kind.location, written.meanings.len());
            written.meanings.push(WrittenMeaning { text, productions: Vec::new(), fields: Vec::new() });
        }
        // The base language is that of the files below all meanings.
        let files = by_kind.keys().chain(&written.preludes).map(|location| location.file.index());
        let base = FileId::new(bases.root.min(files.max().unwrap_or(0) + 1));
        let base = Base::of(merged, bases, base, symbols);
        for (production, purpose) in purposes.iter().enumerate().map(|(index, it)| (ProductionId::new(index), it)) {
            let kind = if let Purpose::Node { kind, .. } = purpose { Some(*kind) } else { None };
            let Some(meaning) = kind.and_then(|kind| by_kind.get(&kind.location)).map(|&it| &mut written.meanings[it])
            else {
                let body = &symbols.builder.grammar().production(production).body;
                written.meaningless.extend(base.lacks(kind, body).then_some(production));
                continue;
            };
            meaning.productions.push(production);
            for label in purpose.labels() {
                if !meaning.fields.contains(&label.field.text) {
                    meaning.fields.push(label.field.text.clone());
                }
            }
        }
        merged.aliases.iter().try_for_each(|alias| written.add_alias(alias, definitions, symbols))?;
        Ok(written)
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.meanings.is_empty() && self.preludes.is_empty()
    }

    fn add_alias(&mut self, alias: &Alias, definitions: &Definitions, symbols: &mut Symbols) -> Result<(), TooLarge> {
        match alias {
            Alias::Either(lexed, other) => self.either.extend(symbols.token(lexed)?.zip(symbols.token(other)?)),
            Alias::Text(pattern, literal) => {
                // An extension may have done away with the literal.
                let terminal = literal.as_ref().map(|literal| symbols.find_terminal(literal));
                let nfa = || -> Result<_, Diagnostic> {
                    Nfa::new(&[Pattern::parse(&pattern.text, pattern.location, definitions)?])
                };
                match nfa() {
                    Ok(nfa) => self.respellings.extend((terminal != Some(None)).then_some((nfa, terminal.flatten()))),
                    Err(error) => symbols.diagnostics.push(error),
                }
            }
        }
        Ok(())
    }
}

impl<'a> Base<'a> {
    /// `first` is the base's own file. Those that it extends come after it.
    fn of(merged: &'a File, bases: &'a Bases, first: FileId, symbols: &Symbols) -> Self {
        let rules = merged.rules.iter().chain(&bases.replaced_rules).filter(|rule| rule.head.location.file >= first);
        let (mut base, mut terms) = (Self::default(), Vec::new());
        for alternative in rules.flat_map(|rule| &rule.alternatives) {
            base.kinds.extend(alternative.kind.as_ref().map(|kind| kind.text.as_str()));
            terms.extend(alternative.parts.iter().map(|part| &part.term));
        }
        while let Some(term) = terms.pop() {
            match term {
                Term::Symbol(symbol) => base.terminals.extend(symbols.find_terminal(symbol)),
                Term::Group(branches) => terms.extend(branches.iter().flatten().map(|part| &part.term)),
                Term::Optional(inner) => terms.push(inner),
                Term::Repetition(list) => terms.extend([&list.element].into_iter().chain(&list.separator)),
            }
        }
        base
    }

    fn lacks(&self, kind: Option<&Word>, body: &[Symbol]) -> bool {
        kind.is_some_and(|kind| !self.kinds.contains(kind.text.as_str()))
            || body.iter().any(|symbol| matches!(symbol, Symbol::Terminal(id) if !self.terminals.contains(id)))
    }
}
