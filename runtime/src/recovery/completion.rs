//! The shortest way to end a sentence from any stack.
//!
//! The state on top holds items. To finish the item `stmt → while ( expr · ) stmt` is to write the shortest text for
//! `) stmt`, pop three states and take the GOTO on `stmt`, which gives another stack. Dijkstra's algorithm over such
//! moves finds the fewest tokens that lead to the accepting state. The tables hold no items, so these are found again
//! by walking each production from each state where it can start.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::stack::{Allowed, Stack, Stacks};
use super::vocabulary::Vocabulary;
use crate::tables::{Action, NonterminalId, Production, StateId, Symbol, Tables, TerminalId};
use crate::token::Token;

/// The most tokens that finishing one item may take. A grammar's shortest sentence can be exponentially long.
const MAX_LENGTH: usize = 1 << 16;

/// What a rare production counts for beyond its tokens, so that it is used only where there is no other way.
const RARE_LENGTH: usize = 64;

/// The shortest text of each nonterminal.
pub(super) struct Shortest<'t> {
    /// Its length, and the body that gives it.
    by_nonterminal: Vec<Option<(usize, &'t [Symbol])>>,
}

impl<'t> Shortest<'t> {
    pub(super) fn new(vocabulary: &Vocabulary<'t>) -> Self {
        let tables = vocabulary.tables;
        let mut shortest = Self { by_nonterminal: vec![None; tables.nonterminals.len()] };
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            // Grammars are mostly written from the top down, and lengths spread from the bottom up.
            for (index, Production { head, body, .. }) in tables.productions.iter().enumerate().rev() {
                let Some(length) = shortest.length(body) else { continue };
                let length = length + surcharge(vocabulary, index);
                let best = &mut shortest.by_nonterminal[head.index()];
                if best.is_none_or(|(best, _)| length < best) {
                    *best = Some((length, body));
                    has_changed = true;
                }
            }
        }
        shortest
    }

    pub(super) fn length(&self, symbols: &[Symbol]) -> Option<usize> {
        let lengths = symbols.iter().map(|symbol| match symbol {
            Symbol::Terminal(_) => Some(1),
            Symbol::Nonterminal(nonterminal) => self.by_nonterminal[nonterminal.index()].map(|(length, _)| length),
        });
        lengths.sum::<Option<usize>>().filter(|&length| length <= MAX_LENGTH)
    }

    fn write(&self, symbols: &[Symbol], text: &mut Vec<TerminalId>) {
        let mut pending: Vec<_> = symbols.iter().rev().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => text.push(*terminal),
                Symbol::Nonterminal(nonterminal) => {
                    if let Some((1.., body)) = self.by_nonterminal[nonterminal.index()] {
                        pending.extend(body.iter().rev());
                    }
                }
            }
        }
    }
}

/// A kernel item, and the length of the shortest text for what follows its dot.
#[derive(Clone, Copy)]
struct Item<'t> {
    head: NonterminalId,
    dot: usize,
    rest: &'t [Symbol],
    length: usize,
}

/// How the search came to a stack.
struct Arrival<'t> {
    length: usize,
    from: Option<(Stack, &'t [Symbol])>,
}

pub(super) struct Completions<'t> {
    tables: &'t Tables,
    shortest: Shortest<'t>,
    /// By state.
    items: FxHashMap<StateId, Vec<Item<'t>>>,
}

impl<'t> Completions<'t> {
    pub(super) fn new(vocabulary: &Vocabulary<'t>) -> Self {
        let tables = vocabulary.tables;
        let mut completions = Self { tables, shortest: Shortest::new(vocabulary), items: FxHashMap::default() };
        let mut walked = FxHashSet::default();
        for state in (0..tables.parser.actions.len() / tables.terminals.len()).map(StateId::new) {
            for (index, production) in tables.productions.iter().enumerate() {
                if successor(tables, state, Symbol::Nonterminal(production.head)).is_some()
                    && let Some(second) = production.body.first().and_then(|&first| successor(tables, state, first))
                    && walked.insert((second, index))
                {
                    completions.add_items(state, production, surcharge(vocabulary, index));
                }
            }
        }
        completions.add_start_items();
        completions
    }

    /// The shortest text that ends the sentence, if the parser takes it: precedence may have other ideas.
    pub(super) fn finish(&self, stacks: &mut Stacks, stack: Stack) -> Option<Vec<TerminalId>> {
        let text = self.plan(stacks, stack, usize::MAX);
        let mut tokens = text.iter().chain(&[TerminalId::END]).map(|&terminal| Token::missing(terminal, 0));
        tokens.try_fold(stack, |stack, token| Some(stacks.step(stack, token, Allowed::AllForms)?.0)).map(|_| text)
    }

    /// The shortest text that ends the sentence, or that closes as much as `budget` moves can.
    pub(super) fn plan(&self, stacks: &mut Stacks, start: Stack, budget: usize) -> Vec<TerminalId> {
        let mut arrivals = FxHashMap::from_iter([(start, Arrival { length: 0, from: None })]);
        let mut queue = BinaryHeap::from([Reverse((0, start))]);
        let mut goal = start;
        for _ in 0..budget {
            let Some(Reverse((length, stack))) = queue.pop() else { break };
            if self.tables.action(stacks.top(stack), TerminalId::END) == Action::Accept {
                goal = stack;
                break;
            }
            if stacks.depth(stack) < stacks.depth(goal) {
                goal = stack;
            }
            for item in self.items.get(&stacks.top(stack)).into_iter().flatten() {
                let below = stacks.pop(stack, item.dot);
                let Some(top) = successor(self.tables, stacks.top(below), Symbol::Nonterminal(item.head)) else {
                    continue;
                };
                let next = stacks.push(below, top);
                let arrival = Arrival { length: length + item.length, from: Some((stack, item.rest)) };
                if !matches!(arrivals.entry(next), Entry::Occupied(known) if known.get().length <= arrival.length) {
                    queue.push(Reverse((arrival.length, next)));
                    arrivals.insert(next, arrival);
                }
            }
        }
        let path: Vec<_> = std::iter::successors(arrivals[&goal].from, |(from, _)| arrivals[from].from).collect();
        let mut text = Vec::new();
        path.iter().rev().for_each(|(_, rest)| self.shortest.write(rest, &mut text));
        text
    }

    /// Gives each state on the way through a production its item, unless precedence has cut the way.
    fn add_items(&mut self, start: StateId, production: &'t Production, surcharge: usize) {
        let mut state = start;
        let walk =
            production.body.iter().map(|&symbol| successor(self.tables, state, symbol).inspect(|&to| state = to));
        for (index, state) in walk.collect::<Option<Vec<_>>>().into_iter().flatten().enumerate() {
            self.add_item(state, production.head, index + 1, &production.body[index + 1..], surcharge);
        }
    }

    /// A start state's kernel is `S' → · S`, which is no production of the tables.
    fn add_start_items(&mut self) {
        for start in self.tables.parser.starts.iter() {
            if let Some((_, body)) = self.shortest.by_nonterminal[start.symbol.index()] {
                self.add_item(start.state, start.symbol, 0, body, 0);
            }
        }
    }

    /// Of the items that pop alike, only the shortest is kept.
    fn add_item(&mut self, state: StateId, head: NonterminalId, dot: usize, rest: &'t [Symbol], surcharge: usize) {
        let Some(length) = self.shortest.length(rest).map(|length| length + surcharge) else { return };
        let item = Item { head, dot, rest, length };
        let items = self.items.entry(state).or_default();
        match items.iter_mut().find(|known| (known.head, known.dot) == (head, dot)) {
            Some(known) if length < known.length => *known = item,
            Some(_) => {}
            None => items.push(item),
        }
    }
}

fn surcharge(vocabulary: &Vocabulary, production: usize) -> usize {
    if vocabulary.forms.is_common(production) { 0 } else { RARE_LENGTH }
}

/// The edge of the LR automaton from `state` on `symbol`.
pub(super) fn successor(tables: &Tables, state: StateId, symbol: Symbol) -> Option<StateId> {
    match symbol {
        Symbol::Nonterminal(nonterminal) => Some(tables.goto(state, nonterminal)).filter(|next| next.index() != 0),
        Symbol::Terminal(terminal) => match tables.action(state, terminal) {
            Action::Shift(next) => Some(next),
            _ => None,
        },
    }
}
