//! Looking for one sentence with two trees, after Isradisaikul and Myers (2015).
//!
//! Two trees grow outwards from the two items in conflict. Left of the dot they agree, since they share the parser's
//! stack. Right of it each has *pending* symbols, which are expanded until they match the other's. A tree with none left
//! grows by an enclosing item. When both are whole trees of one nonterminal over the same symbols, the grammar is ambiguous.
//!
//! For `E → E + E ·` against `E → E · + E`: the first has nothing pending and is put inside `E → · E + E`; `+ E` matches;
//! the second is put inside `E → E + · E`; and both are an `E` over `E + E + E`.
//!
//! The paper tries each earlier state in turn as the stack grows leftwards. We keep the set of all that are possible, so
//! the search branches only where the trees do. Ambiguity is undecidable, so it has a budget.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::context::{self, Demands};
use super::derivation::{Derivation, Draft};
use super::state_sets::{StateSets, StatesId};
use super::subject::Subject;
use crate::chain::grammar::{ProductionId, Symbol, TerminalId};
use crate::chain::lr::{ItemId, StateId};
use crate::chain::sets::{Leading, TerminalSet};

/// How many moves the search will make to save one token of the sentence.
const MOVES_PER_TOKEN: u64 = 8;
/// A step pays for this many states or pending symbols.
const WORK_PER_STEP: usize = 32;

/// Two trees of one input, and the items in conflict that they grew from.
pub(super) type Ambiguity = [(ItemId, Derivation); 2];

#[derive(Clone, PartialEq, Eq, Hash)]
struct Side {
    /// The tree's outermost item, with its dot at the leftmost place that the search has reached.
    item: ItemId,
    pending: Vec<Symbol>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Configuration {
    /// The states that the parser can be in at that place.
    states: StatesId,
    sides: [Side; 2],
    /// Whether the terminal of the conflict has been matched. It has to come first.
    has_lookahead: bool,
}

/// The `usize` of a move is the side that it changes.
#[derive(Clone, Copy)]
enum Move {
    Begin,
    Back,
    Match,
    Wrap(usize, ItemId),
    Expand(usize, ProductionId),
}

struct Visit {
    configuration: Rc<Configuration>,
    from: Option<usize>,
    last_move: Move,
    moves: u64,
    /// The length of what both sides have agreed on.
    tokens: u64,
}

/// Yields the ambiguities that it finds, shortest first, while its steps last.
pub(super) struct Search<'a> {
    subject: &'a Subject<'a>,
    leading: &'a Leading,
    steps_left: &'a mut usize,
    stacks: StateSets<'a>,
    visits: Vec<Visit>,
    seen: FxHashSet<Rc<Configuration>>,
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    firsts: [TerminalSet; 2],
}

impl Iterator for Search<'_> {
    type Item = Ambiguity;

    fn next(&mut self) -> Option<Ambiguity> {
        while *self.steps_left > 0 {
            let Reverse((_, index)) = self.queue.pop()?;
            let configuration = Rc::clone(&self.visits[index].configuration);
            if self.is_unified(&configuration)
                && let Some(ambiguity) = self.replay(index)
            {
                return Some(ambiguity);
            }
            match configuration.sides.each_ref().map(|side| side.pending.first()) {
                [Some(&left), Some(&right)] => self.bring_together(index, &configuration, [left, right]),
                _ => self.grow_outwards(index, &configuration),
            }
            self.spend(0);
        }
        None
    }
}

impl<'a> Search<'a> {
    /// A search from each pair of a first and a second item of `state`.
    pub(super) fn new(
        subject: &'a Subject<'a>,
        state: StateId,
        items: [&[ItemId]; 2],
        leading: &'a Leading,
        steps_left: &'a mut usize,
    ) -> Self {
        let mut search = Self {
            subject,
            leading,
            steps_left,
            stacks: StateSets::new(subject),
            visits: Vec::new(),
            seen: FxHashSet::default(),
            queue: BinaryHeap::new(),
            firsts: [(); 2].map(|()| TerminalSet::new(subject.grammar)),
        };
        let states = search.stacks.intern(vec![state]);
        for pair in items[0].iter().flat_map(|&first| items[1].iter().map(move |&second| [first, second])) {
            let sides = pair.map(|item| Side { item, pending: search.rest(item).collect() });
            search.push(Configuration { states, sides, has_lookahead: false }, None, Move::Begin, 0);
        }
        search
    }

    /// What follows an item's dot, with the `$` that follows a start symbol.
    fn rest(&self, item: ItemId) -> impl Iterator<Item = Symbol> + use<'a> {
        let items = self.subject.items();
        items.rest(item).chain(items.head(item).is_none().then_some(Symbol::Terminal(TerminalId::END)))
    }

    fn is_unified(&self, configuration: &Configuration) -> bool {
        let items = self.subject.items();
        let [left, right] = &configuration.sides;
        let is_whole = |side: &Side| side.pending.is_empty() && items.dot(side.item) == 0;
        is_whole(left) && is_whole(right) && items.head(left.item) == items.head(right.item)
    }

    /// Both sides have a symbol pending: match them, or expand either.
    fn bring_together(&mut self, index: usize, configuration: &Configuration, next: [Symbol; 2]) {
        let cost = if configuration.has_lookahead {
            Some(self.subject.shortest.of(next[0]))
        } else {
            self.leading.of(next[0])
        };
        if let Some(cost) = cost.filter(|_| next[0] == next[1]) {
            let mut matched = Configuration { has_lookahead: true, ..configuration.clone() };
            matched.sides.iter_mut().for_each(|side| _ = side.pending.remove(0));
            self.push(matched, Some(index), Move::Match, cost.tokens);
        }
        self.expand(index, configuration, 0);
        self.expand(index, configuration, 1);
    }

    fn expand(&mut self, index: usize, configuration: &Configuration, side: usize) {
        let Some(Symbol::Nonterminal(head)) = configuration.sides[side].pending.first() else { return };
        let items = self.subject.items();
        for &item in items.initial(*head) {
            let mut expanded = configuration.clone();
            expanded.sides[side].pending.splice(..1, items.rest(item));
            if let Some(production) = items.production(item) {
                self.push(expanded, Some(index), Move::Expand(side, production), 0);
            }
        }
    }

    /// Some side has nothing pending. It can get more only from an enclosing item, once its dot is back at its start.
    fn grow_outwards(&mut self, index: usize, configuration: &Configuration) {
        let items = self.subject.items();
        let is_at_start = configuration.sides.each_ref().map(|side| items.dot(side.item) == 0);
        let is_waiting = [0, 1].map(|side| is_at_start[side] && configuration.sides[side].pending.is_empty());
        if is_at_start == [false; 2] {
            return self.step_back(index, configuration);
        }
        for side in 0..2 {
            if is_waiting[side] || (is_at_start[side] && is_waiting == [false; 2]) {
                self.wrap(index, configuration, side);
            }
            let pending = &configuration.sides[side].pending;
            if is_at_start == [true; 2] && self.subject.sets.all_nullable(pending) {
                self.expand(index, configuration, side);
            }
        }
    }

    fn step_back(&mut self, index: usize, configuration: &Configuration) {
        let mut earlier = configuration.clone();
        earlier.sides.iter_mut().for_each(|side| side.item = side.item.retreated());
        let Some(symbol) = self.subject.items().next_symbol(earlier.sides[0].item) else { return };
        earlier.states = self.stacks.before(configuration.states, symbol);
        self.push(earlier, Some(index), Move::Back, self.subject.shortest.of(symbol).tokens);
    }

    fn wrap(&mut self, index: usize, configuration: &Configuration, side: usize) {
        let Some(head) = self.subject.items().head(configuration.sides[side].item) else { return };
        for &(parent, states) in &self.stacks.surroundings(configuration.states, head).parents {
            let mut wrapped = Configuration { states, ..configuration.clone() };
            wrapped.sides[side].item = parent;
            wrapped.sides[side].pending.extend(self.rest(parent.advanced()));
            self.push(wrapped, Some(index), Move::Wrap(side, parent), 0);
        }
    }

    fn push(&mut self, configuration: Configuration, from: Option<usize>, last_move: Move, agreed: u32) {
        self.spend(configuration.sides.iter().map(|side| side.pending.len()).sum());
        if *self.steps_left == 0 || !self.can_agree(&configuration) || self.seen.contains(&configuration) {
            return;
        }
        let (moves, tokens) = from.map_or((0, 0), |from| (self.visits[from].moves, self.visits[from].tokens));
        let moves = moves + u64::from(matches!(last_move, Move::Wrap(..) | Move::Expand(..)));
        let tokens = tokens + u64::from(agreed);
        let [left, right] = configuration.sides.each_ref().map(|side| {
            let symbols = self.subject.items().before_dot(side.item).chain(side.pending.iter().copied());
            u64::from(self.subject.shortest.of_all(symbols).tokens)
        });
        self.queue.push(Reverse(((tokens + left.max(right)) * MOVES_PER_TOKEN + moves, self.visits.len())));
        let configuration = Rc::new(configuration);
        self.seen.insert(Rc::clone(&configuration));
        self.visits.push(Visit { configuration, from, last_move, moves, tokens });
    }

    fn spend(&mut self, work: usize) {
        let work = work + std::mem::take(&mut self.stacks.work);
        *self.steps_left = self.steps_left.saturating_sub(1 + work / WORK_PER_STEP);
    }

    /// Whether some terminal can come next on both sides.
    fn can_agree(&mut self, configuration: &Configuration) -> bool {
        let (items, sets) = (self.subject.items(), &self.subject.sets);
        for (side, first) in configuration.sides.iter().zip(&mut self.firsts) {
            first.clear();
            sets.add_first_of(&side.pending, first);
            match items.head(side.item) {
                _ if !sets.all_nullable(&side.pending) => {}
                None => first.insert(TerminalId::END),
                Some(head) if items.dot(side.item) > 0 => first.union_with(sets.follow(head)),
                Some(head) => first.union_with(&self.stacks.surroundings(configuration.states, head).follow),
            }
        }
        if configuration.has_lookahead {
            !self.firsts[0].is_disjoint(&self.firsts[1])
        } else {
            self.firsts.iter().all(|first| first.contains(self.leading.terminal))
        }
    }

    /// Builds the two trees by making the moves again, and puts both in one context.
    fn replay(&self, goal: usize) -> Option<Ambiguity> {
        let unified = &self.visits[goal].configuration;
        let sources: Vec<_> =
            self.stacks.get(unified.states).iter().map(|&state| (state, unified.sides[0].item)).collect();
        let followed_by = Some(self.leading).filter(|_| !unified.has_lookahead);
        let context = context::find(self.subject, &sources, Demands { followed_by, path: None })?;

        let mut history: Vec<_> =
            std::iter::successors(Some(&self.visits[goal]), |visit| Some(&self.visits[visit.from?])).collect();
        history.reverse();
        Some([0, 1].map(|side| {
            let item = history[0].configuration.sides[side].item;
            let mut draft = Draft::new(self.subject, item);
            for (before, visit) in history.iter().zip(&history[1..]) {
                match visit.last_move {
                    Move::Match if before.configuration.has_lookahead => draft.skip_next(),
                    Move::Match => draft.lead_with(self.leading),
                    Move::Wrap(changed, parent) if changed == side => draft.wrap(parent),
                    Move::Expand(changed, production) if changed == side => draft.expand_next(production),
                    _ => {}
                }
            }
            draft.focus_here();
            (item, draft.finish_in(&context, followed_by))
        }))
    }
}
