//! An example of an LL(1) conflict: two trees that agree up to a nonterminal, expand it in different ways, and go on
//! with the same terminal.
//!
//! For the cell of `R` and `else` in `S → if c S R | x`, `R → else S | ε`, the leaves are `if c if c S · else S R` with
//! `R → else S`, and `if c if c S · else S` with `R → ε`. Nonterminals that play no part stay unexpanded.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::lookahead::Lookahead;
use super::rows::{Entry, Reason, RowId};
use super::table::Table;
use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::workbench::parse_tree::{Label, NodeId, ParseTree};

/// The most expansions that a tree spends on deriving ε.
const MAX_ERASED: usize = 200;

/// A tree in which one entry of a cell is the right prediction.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Prediction {
    /// The production predicted.
    pub production: ProductionId,
    /// From the start symbol down. Its leaves are [pending](Label::Pending) symbols.
    pub tree: ParseTree,
    /// The node that the production expands.
    pub node: NodeId,
}

/// A tree for each of the first two entries of a cell of an LL(1) table.
///
/// `None` if the cell has no conflict, if the table looks further ahead, or if no sentence reaches the cell.
pub fn example(table: &Table, row: RowId, lookahead: Lookahead) -> Option<[Prediction; 2]> {
    let (&[first, second, ..], &[terminal], 1) = (table.row(row).cell(lookahead), lookahead.terminals(), table.k())
    else {
        return None;
    };
    let ways = Ways::new(table.grammar(), terminal);
    let must_follow = [first, second].iter().any(|entry| entry.reason == Reason::Follow);
    let path = ways.path_from_start(table.row(row).nonterminal(), must_follow)?;
    Some([first, second].map(|entry| ways.prediction(&path, entry)))
}

/// A symbol's place in a body.
type Place = (ProductionId, usize);

/// How each nonterminal derives ε, and how it starts with one terminal.
struct Ways<'a> {
    grammar: &'a Grammar,
    terminal: TerminalId,
    to_empty: FxHashMap<NonterminalId, ProductionId>,
    to_terminal: FxHashMap<NonterminalId, Place>,
}

impl<'a> Ways<'a> {
    /// A way is kept only once those that it rests on are known, so following them ends.
    fn new(grammar: &'a Grammar, terminal: TerminalId) -> Self {
        let mut ways = Self { grammar, terminal, to_empty: FxHashMap::default(), to_terminal: FxHashMap::default() };
        loop {
            let known = ways.to_empty.len() + ways.to_terminal.len();
            for id in grammar.production_ids() {
                let production = grammar.production(id);
                if ways.can_vanish(&production.body) {
                    ways.to_empty.entry(production.head).or_insert(id);
                }
                if let Some(position) = ways.leader(&production.body) {
                    ways.to_terminal.entry(production.head).or_insert((id, position));
                }
            }
            if ways.to_empty.len() + ways.to_terminal.len() == known {
                return ways;
            }
        }
    }

    fn can_vanish(&self, symbols: &[Symbol]) -> bool {
        symbols.iter().all(|symbol| matches!(symbol, Symbol::Nonterminal(id) if self.to_empty.contains_key(id)))
    }

    /// The position of the symbol by which `symbols` can start with the terminal.
    fn leader(&self, symbols: &[Symbol]) -> Option<usize> {
        let leads = |symbol: Symbol| match symbol {
            Symbol::Terminal(id) => id == self.terminal,
            Symbol::Nonterminal(id) => self.to_terminal.contains_key(&id),
        };
        let position = symbols.iter().position(|&symbol| leads(symbol) || !self.can_vanish(&[symbol]))?;
        leads(symbols[position]).then_some(position)
    }

    /// A shortest chain of places from a start symbol down to `goal`, after which the terminal can come if it must.
    /// The search goes upwards, and its states say whether the terminal is still owed.
    fn path_from_start(&self, goal: NonterminalId, must_follow: bool) -> Option<Vec<Place>> {
        let mut uses = FxHashMap::<Symbol, Vec<Place>>::default();
        for id in self.grammar.production_ids() {
            for (position, &symbol) in self.grammar.production(id).body.iter().enumerate() {
                uses.entry(symbol).or_default().push((id, position));
            }
        }
        let mut came_from = FxHashMap::from_iter([((goal, must_follow), None)]);
        let mut pending = VecDeque::from([(goal, must_follow)]);
        while let Some(state @ (nonterminal, is_owed)) = pending.pop_front() {
            if self.grammar.starts().contains(&nonterminal) && (!is_owed || self.terminal == TerminalId::END) {
                let steps = std::iter::successors(came_from[&state], |(_, below)| came_from[below]);
                return Some(steps.map(|(place, _)| place).collect());
            }
            for &(id, position) in uses.get(&Symbol::Nonterminal(nonterminal)).into_iter().flatten() {
                let production = self.grammar.production(id);
                let rest = &production.body[position + 1..];
                let above = (production.head, is_owed && self.leader(rest).is_none());
                if (!above.1 || self.can_vanish(rest)) && !came_from.contains_key(&above) {
                    came_from.insert(above, Some(((id, position), state)));
                    pending.push_back(above);
                }
            }
        }
        None
    }

    fn prediction(&self, path: &[Place], entry: Entry) -> Prediction {
        let mut tree = ParseTree::default();
        let top = path.first().map_or(entry.production, |&(id, _)| id);
        let mut node = tree.add(Label::Production(top), []);
        tree.set_roots(vec![node]);
        // The leaves from the predicted node on, last first.
        let mut ahead = Vec::new();
        for &(id, position) in path {
            let children = self.expand(&mut tree, node, id);
            ahead.extend(children[position + 1..].iter().rev());
            node = children[position];
        }
        ahead.extend(self.expand(&mut tree, node, entry.production).iter().rev());
        self.bring_terminal_forward(&mut tree, ahead);
        Prediction { production: entry.production, tree, node }
    }

    /// Expands leaves, from the last of `ahead`, until the terminal is the first.
    fn bring_terminal_forward(&self, tree: &mut ParseTree, mut ahead: Vec<NodeId>) {
        let mut erased = 0;
        while let Some(leaf) = ahead.pop() {
            let Symbol::Nonterminal(id) = tree.symbol(self.grammar, leaf) else { return };
            if let Some(&(production, position)) = self.to_terminal.get(&id) {
                let children = self.expand(tree, leaf, production);
                ahead = vec![children[position]];
                children[..position].iter().for_each(|&before| self.erase(tree, before, &mut erased));
            } else {
                self.erase(tree, leaf, &mut erased);
            }
        }
    }

    fn erase(&self, tree: &mut ParseTree, leaf: NodeId, erased: &mut usize) {
        let mut pending = vec![leaf];
        while let Some(leaf) = pending.pop().filter(|_| *erased < MAX_ERASED) {
            if let Symbol::Nonterminal(id) = tree.symbol(self.grammar, leaf)
                && let Some(&production) = self.to_empty.get(&id)
            {
                *erased += 1;
                pending.extend(self.expand(tree, leaf, production));
            }
        }
    }

    fn expand(&self, tree: &mut ParseTree, leaf: NodeId, production: ProductionId) -> Vec<NodeId> {
        let body = &self.grammar.production(production).body;
        let children: Vec<_> = body.iter().map(|&symbol| tree.add(Label::Pending(symbol), [])).collect();
        tree.fill(leaf, Label::Production(production), children.iter().copied());
        children
    }
}
