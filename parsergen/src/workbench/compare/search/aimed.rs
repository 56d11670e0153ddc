//! Sentences that each aim at one part of a grammar, and are otherwise as short as they can be.
//!
//! | Aim | From `E → E + T \| T`, `T → T * x \| x` | After |
//! |---|---|---|
//! | Each production | `x + x` | Purdom |
//! | Each production at each place of another, which pairs all the operators | `x * x + x`, `x + x * x` | Lämmel |
//! | Each two tokens that can meet where two symbols of a body do | `x +`, `+ x` | Zelenov and Zelenova |

use rustc_hash::{FxHashMap, FxHashSet};

use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, SymbolExt};
use crate::chain::sets::{Contexts, Cost, Leading, Sets, Shortest};
use crate::workbench::compare::alphabet::{LetterId, Letters};
use crate::workbench::compare::budget::{Budget, Spent};
use crate::workbench::compare::lettered::Chains;

/// The shortest words around a symbol in one production, and around that production.
struct Frame {
    before: Letters,
    /// By place in the body.
    parts: Vec<Letters>,
    after: Letters,
}

pub(super) fn collect(grammar: &Grammar, words: &mut FxHashSet<Letters>, budget: &mut Budget) -> Result<(), Spent> {
    let (sets, shortest) = (Sets::new(grammar), Shortest::new(grammar, Cost::NEVER));
    let (contexts, chains) = (Contexts::new(grammar, &shortest, |_| Cost::NODE), Chains::new(grammar, &sets));
    let mut frames = Vec::new();
    for id in grammar.production_ids() {
        let Some(frame) = Frame::new(grammar, &shortest, &contexts, id) else { continue };
        frame.fill(0..0, &[], words, budget)?;
        frames.push((&grammar.production(id).body, frame));
    }

    let mut variants = FxHashMap::default();
    for (body, frame) in &frames {
        for (at, inner) in body.iter().enumerate().filter_map(|(at, it)| Some((at, it.nonterminal()?))) {
            let variants: &Vec<Letters> = variants.entry(inner).or_insert_with(|| {
                let productions = chains.productions(grammar, inner).into_iter();
                productions.filter_map(|id| shortest.sentence(grammar, &grammar.production(id).body)).collect()
            });
            variants.iter().try_for_each(|variant| frame.fill(at..at + 1, &[variant], words, budget))?;
        }
    }

    let firsts = words_by_first_letter(grammar, budget)?;
    let reversed = |id| (id, grammar.production(id).body.iter().rev().copied().collect());
    let mut lasts = words_by_first_letter(&grammar.with_bodies(grammar.production_ids().map(reversed)), budget)?;
    lasts.values_mut().flatten().for_each(|word| word.reverse());
    for (body, frame) in &frames {
        for left in 0..body.len() {
            for right in left + 1..=left + sets.leading(&body[left + 1..]).len() {
                for last in lasts.get(&body[left]).into_iter().flatten() {
                    for first in firsts.get(&body[right]).into_iter().flatten() {
                        frame.fill(left..right + 1, &[last, first], words, budget)?;
                    }
                }
            }
        }
    }
    Ok(())
}

impl Frame {
    /// `None` if the production is of no use, or its sentences are long.
    fn new(grammar: &Grammar, shortest: &Shortest, contexts: &Contexts, id: ProductionId) -> Option<Self> {
        let (production, word) = (grammar.production(id), |form: &[Symbol]| shortest.sentence(grammar, form));
        let [before, after] = contexts.around(grammar, production.head)?;
        let parts = production.body.iter().map(|&symbol| word(&[symbol])).collect::<Option<_>>()?;
        Some(Self { before: word(&before)?, parts, after: word(&after)? })
    }

    /// Adds the sentence with `middle` for some of the parts.
    fn fill(
        &self,
        places: std::ops::Range<usize>,
        middle: &[&Letters],
        words: &mut FxHashSet<Letters>,
        budget: &mut Budget,
    ) -> Result<(), Spent> {
        let parts = self.parts[..places.start].iter().chain(middle.iter().copied()).chain(&self.parts[places.end..]);
        let word: Letters = [&self.before].into_iter().chain(parts).chain([&self.after]).flatten().copied().collect();
        budget.spend(16 + self.parts.len() + word.len())?;
        words.insert(word);
        Ok(())
    }
}

/// For each symbol, and each letter that it can start with, the shortest word that does.
fn words_by_first_letter(grammar: &Grammar, budget: &mut Budget) -> Result<FxHashMap<Symbol, Vec<Letters>>, Spent> {
    let (sets, shortest) = (Sets::new(grammar), Shortest::new(grammar, Cost::NEVER));
    let (productions, mut words) = (Vec::from_iter(grammar.production_ids()), FxHashMap::<_, Vec<_>>::default());
    for letter in grammar.terminal_ids() {
        budget.spend(productions.len())?;
        words.insert(Symbol::Terminal(letter), vec![vec![letter]]);
        let leading = Leading::new(grammar, &productions, &sets, &shortest, letter);
        for head in grammar.nonterminal_ids() {
            let Some(word) = form_after(grammar, &leading, head).and_then(|rest| shortest.sentence(grammar, &rest))
            else {
                continue;
            };
            budget.spend(16 + word.len())?;
            let word: Vec<LetterId> = [letter].into_iter().chain(word).collect();
            words.entry(Symbol::Nonterminal(head)).or_default().push(word);
        }
    }
    Ok(words)
}

/// The symbols that follow the leading letter.
fn form_after(grammar: &Grammar, leading: &Leading, head: NonterminalId) -> Option<Vec<Symbol>> {
    let (mut symbol, mut reversed) = (Symbol::Nonterminal(head), Vec::new());
    while let Symbol::Nonterminal(head) = symbol {
        let (id, position) = leading.production(head)?;
        let body = &grammar.production(id).body;
        reversed.extend(body[position + 1..].iter().rev());
        symbol = body[position];
    }
    reversed.reverse();
    Some(reversed)
}
