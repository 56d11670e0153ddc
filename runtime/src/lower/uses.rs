//! Finding the constructs in a row of words, by parsing it.

use std::ops::Range;

use rightmost_diagnostics::id_type;

use super::meanings::{Meanings, Role};
use super::words::Word;
use crate::lr::Driver;
use crate::tables::{Action, Build, NonterminalId, ProductionId, Tables, TerminalId};

id_type!(
    /// A [`Use`].
    pub(super) struct UseId(u32)
);

/// One construct that has a meaning.
pub(super) struct Use {
    pub(super) production: ProductionId,
    /// Its head, and each nonterminal that is then made of it alone.
    pub(super) symbols: Vec<NonterminalId>,
    pub(super) words: Range<usize>,
    /// One for each symbol of the body.
    pub(super) parts: Vec<Part>,
}

/// Some words, and the outermost constructs among them.
#[derive(Clone, Default)]
pub(super) struct Part {
    pub(super) words: Range<usize>,
    /// In [`Uses::children`].
    pub(super) uses: Range<usize>,
}

#[derive(Default)]
pub(super) struct Uses {
    pub(super) all: Vec<Use>,
    pub(super) children: Vec<UseId>,
    pub(super) whole: Part,
    /// The constructs that have no meaning, each with its words.
    pub(super) meaningless: Vec<(ProductionId, Range<usize>)>,
}

/// A symbol on the parser's stack.
struct Entry {
    words: Range<usize>,
    /// How many of the waiting constructs lie before it.
    first_use: usize,
    /// The construct that is all of it.
    only: Option<UseId>,
}

impl Uses {
    /// `None` if the words are no sentence.
    pub(super) fn find(tables: &Tables, meanings: &Meanings, mut driver: Driver<'_>, words: &[Word]) -> Option<Self> {
        let (mut uses, mut stack, mut waiting, mut end) = (Self::default(), Vec::<Entry>::new(), Vec::new(), 0);
        let tokens = words.iter().enumerate().filter_map(|(index, word)| Some((index, word.terminal?)));
        for (index, terminal) in tokens.chain([(words.len(), TerminalId::END)]) {
            loop {
                let id = match driver.step(terminal) {
                    Action::Reduce(id) => id,
                    Action::Error => return None,
                    Action::Shift(_) | Action::Accept => break,
                };
                let production = &tables.productions[id.index()];
                let base = stack.len() - production.body.len();
                let body = &stack[base..];
                let start = body.iter().find(|entry| !entry.words.is_empty()).map_or(end, |entry| entry.words.start);
                let first_use = body.first().map_or(waiting.len(), |entry| entry.first_use);
                let mut entry = Entry { words: start..end, first_use, only: None };
                match (meanings.role(id), body, &production.build) {
                    (Role::Means(_), ..) => {
                        let parts = uses.parts(body, &mut waiting);
                        entry.only = Some(UseId::new(uses.all.len()));
                        uses.all.push(Use { production: id, symbols: vec![production.head], words: start..end, parts });
                        waiting.extend(entry.only);
                    }
                    (Role::Meaningless, ..) => uses.meaningless.push((id, start..end)),
                    (_, &[Entry { only: Some(only), .. }], Build::Pass(_)) => {
                        uses.all[only.index()].symbols.push(production.head);
                        entry.only = Some(only);
                    }
                    _ => {}
                }
                stack.truncate(base);
                stack.push(entry);
            }
            end = index + 1;
            stack.push(Entry { words: index..end, first_use: waiting.len(), only: None });
        }
        uses.whole = Part { words: 0..words.len(), uses: uses.children.len()..uses.children.len() + waiting.len() };
        uses.children.extend(waiting);
        Some(uses)
    }

    /// Shares out among a body's symbols the constructs that wait for a parent.
    fn parts(&mut self, body: &[Entry], waiting: &mut Vec<UseId>) -> Vec<Part> {
        let first = body.first().map_or(waiting.len(), |entry| entry.first_use);
        let moved = |index: usize| self.children.len() + index - first;
        let ends = body.iter().skip(1).map(|entry| entry.first_use).chain([waiting.len()]);
        let part = |(entry, end): (&Entry, usize)| Part {
            words: entry.words.clone(),
            uses: moved(entry.first_use)..moved(end),
        };
        let parts = body.iter().zip(ends).map(part).collect();
        self.children.extend(waiting.drain(first..));
        parts
    }
}
