//! The texts of `means` and `%prelude`, with the productions that they are for.

use rightmost_diagnostics::{Diagnostic, FileId, Location};
use rightmost_lexer::{Definitions, Nfa, Pattern};
use rustc_hash::{FxHashMap, FxHashSet};

use super::merge::Merged;
use super::sugar::Purpose;
use super::symbols::{Symbols, TooLarge};
use crate::grammar::{ProductionId, TerminalId};
use crate::notation::native::syntax::{Alias, Word};

/// What a grammar says about lowering, before any of its texts is lexed.
#[derive(Clone, Debug, Default)]
pub(crate) struct Written {
    pub meanings: Vec<WrittenMeaning>,
    pub preludes: Vec<Location>,
    /// The productions of the new kinds that have no meaning.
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

impl Written {
    pub(super) fn gather(
        merged: &Merged,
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
        let base = FileId::new(merged.root.min(files.max().unwrap_or(0) + 1));
        let nodes = purposes.iter().enumerate().filter_map(|(index, purpose)| match purpose {
            Purpose::Node { kind, fields } => Some((ProductionId::new(index), kind, fields)),
            _ => None,
        });
        let base_kinds: FxHashSet<_> =
            nodes.clone().filter(|it| it.1.location.file >= base).map(|it| &it.1.text).collect();
        for (production, kind, fields) in nodes {
            let Some(meaning) = by_kind.get(&kind.location).map(|&index| &mut written.meanings[index]) else {
                written.meaningless.extend((!base_kinds.contains(&kind.text)).then_some(production));
                continue;
            };
            meaning.productions.push(production);
            for label in fields {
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
