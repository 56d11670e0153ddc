//! The shortest way to end a sentence from any stack.
//!
//! The state on top holds items. To finish the item `stmt → while ( expr · ) stmt` is to write the shortest text for
//! `) stmt`, pop three states and take the GOTO on `stmt`, which gives another stack. Dijkstra's algorithm over such
//! moves finds the fewest tokens that lead to the accepting state. The tables hold no items, so these are found again
//! by walking each production from each state where it can start.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::forms::Forms;
use super::shortest::Shortest;
use super::stack::{Allowed, Stack, Stacks};
use crate::tables::{Action, ProductionId, StateId, Symbol, Tables, TerminalId};
use crate::token::Token;

/// A kernel item, and the length of the shortest text for what follows its dot.
#[derive(Clone, Copy, Debug)]
struct Item {
    production: ProductionId,
    dot: usize,
    length: usize,
}

#[derive(Debug)]
pub(super) struct Completions {
    /// By state.
    items: FxHashMap<StateId, Vec<Item>>,
}

impl Completions {
    pub(super) fn new(tables: &Tables, forms: &Forms, shortest: &Shortest) -> Self {
        let mut items = FxHashMap::<_, Vec<Item>>::default();
        // Of the items that pop alike, only the shortest is kept.
        let mut add = |state, production: ProductionId, dot| {
            let rest = &tables.productions[production.index()].body[dot..];
            let Some(length) = shortest.length(forms, production, rest) else { return };
            let (items, item) = (items.entry(state).or_default(), Item { production, dot, length });
            let pop = |it: &Item| (tables.productions[it.production.index()].head, it.dot);
            match items.iter_mut().find(|known| pop(known) == pop(&item)) {
                Some(known) if length < known.length => *known = item,
                Some(_) => {}
                None => items.push(item),
            }
        };
        let mut walked = FxHashSet::default();
        for start in (0..tables.parser.actions.len() / tables.terminals.len()).map(StateId::new) {
            for (index, production) in tables.productions.iter().enumerate() {
                if tables.successor(start, Symbol::Nonterminal(production.head)).is_some()
                    && let Some(second) = production.body.first().and_then(|&first| tables.successor(start, first))
                    && walked.insert((second, index))
                {
                    // Precedence may have cut the way.
                    let mut state = start;
                    let walk = production.body.iter().map(|&it| tables.successor(state, it).inspect(|&to| state = to));
                    for (dot, state) in (1..).zip(walk.collect::<Option<Vec<_>>>().unwrap_or_default()) {
                        add(state, ProductionId::new(index), dot);
                    }
                }
            }
        }
        // A start state's kernel is `S' → · S`, which is no production of the tables.
        for start in tables.parser.starts.iter() {
            shortest.production(start.symbol).into_iter().for_each(|production| add(start.state, production, 0));
        }
        Self { items }
    }

    /// The shortest text that ends the sentence, if the parser takes it: precedence may have other ideas.
    pub(super) fn finish(&self, shortest: &Shortest, stacks: &mut Stacks, stack: Stack) -> Option<Vec<TerminalId>> {
        let text = self.plan(shortest, stacks, stack, usize::MAX);
        let mut tokens = text.iter().chain(&[TerminalId::END]).map(|&terminal| Token::missing(terminal, 0));
        tokens.try_fold(stack, |stack, token| Some(stacks.step(stack, token, Allowed::AllForms)?.0)).map(|_| text)
    }

    /// The shortest text that ends the sentence, or that closes as much as `budget` moves can.
    pub(super) fn plan(
        &self,
        shortest: &Shortest,
        stacks: &mut Stacks,
        start: Stack,
        budget: usize,
    ) -> Vec<TerminalId> {
        // For each stack: the length so far, and the stack and the rest of an item that led to it.
        let mut arrivals = FxHashMap::from_iter([(start, (0, None::<(Stack, &[Symbol])>))]);
        let (tables, mut queue, mut goal) = (stacks.tables, BinaryHeap::from([Reverse((0, start))]), start);
        for _ in 0..budget {
            let Some(Reverse((length, stack))) = queue.pop() else { break };
            if tables.action(stacks.top(stack), TerminalId::END) == Action::Accept {
                goal = stack;
                break;
            }
            if stacks.depth(stack) < stacks.depth(goal) {
                goal = stack;
            }
            for item in self.items.get(&stacks.top(stack)).into_iter().flatten() {
                let (production, below) = (&tables.productions[item.production.index()], stacks.pop(stack, item.dot));
                let Some(top) = tables.successor(stacks.top(below), Symbol::Nonterminal(production.head)) else {
                    continue;
                };
                let (next, length) = (stacks.push(below, top), length + item.length);
                if arrivals.get(&next).is_none_or(|known| length < known.0) {
                    queue.push(Reverse((length, next)));
                    arrivals.insert(next, (length, Some((stack, &production.body[item.dot..]))));
                }
            }
        }
        let path: Vec<_> = std::iter::successors(arrivals[&goal].1, |(from, _)| arrivals[from].1).collect();
        let mut text = Vec::new();
        path.iter().rev().for_each(|(_, rest)| shortest.write(tables, rest, &mut text));
        text
    }
}
