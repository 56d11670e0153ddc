//! Guessing which terminals are the same, where they have only names and those differ.
//!
//! Each is paired with the one whose neighbours are most like its own. A new pair tells its neighbours apart in turn: once
//! `LP` is `OPEN`, what can follow the one is what can follow the other.

use crate::chain::grammar::{Grammar, Symbol, TerminalId};
use crate::chain::sets::{Contexts, Cost, Sets, Shortest, TerminalSet};
use crate::order::sort_by_key;

/// Past this many terminals with no partner on a side, none is guessed.
const MAX_GUESSES: usize = 300;

/// Neighbours may leave a choice. Guess 0 takes the likeliest partner each time, and each later guess others, until
/// there are no more ways: then this gives `None`.
pub(super) fn pair(
    grammars: [&Grammar; 2],
    unpaired: [&[TerminalId]; 2],
    known: &[[TerminalId; 2]],
    may_pair: impl Fn([TerminalId; 2]) -> bool,
    mut guess: usize,
) -> Option<Vec<[TerminalId; 2]>> {
    if unpaired.iter().any(|ids| ids.is_empty() || ids.len() > MAX_GUESSES) {
        return (guess == 0).then(Vec::new);
    }
    let uses = grammars.map(Uses::new);
    let unlikeness = |pair: [TerminalId; 2], beside: [TerminalId; 2]| {
        let [ours, theirs] = [0, 1].map(|side| uses[side].meets(pair[side], beside[side]));
        usize::from(ours[0] != theirs[0]) + usize::from(ours[1] != theirs[1])
    };
    let counts = [0, 1].map(|side| uses[side].neighbour_counts(unpaired[side]));
    let mut open = Vec::new();
    for (&first, ours) in unpaired[0].iter().zip(&counts[0]) {
        for (&second, theirs) in unpaired[1].iter().zip(&counts[1]).filter(|(second, _)| may_pair([first, **second])) {
            let pair = [first, second];
            let besides = known.iter().copied().chain([[TerminalId::END; 2], pair]);
            let distance: usize = besides.map(|beside| unlikeness(pair, beside)).sum();
            open.push((distance + ours[0].abs_diff(theirs[0]) + ours[1].abs_diff(theirs[1]), pair));
        }
    }
    // Among equals the order of first use decides, which a renamed copy keeps.
    sort_by_key(&mut open, |&(_, pair)| {
        let [ours, theirs] = [0, 1].map(|side| uses[side].marks[pair[side].index()]);
        [0, 1].map(|mark| ours[mark].abs_diff(theirs[mark]))
    });
    let mut pairs = Vec::new();
    while let Some(&(least, [first, _])) = open.iter().min_by_key(|(distance, _)| *distance) {
        let ties: Vec<_> = open.iter().filter(|(distance, pair)| *distance == least && pair[0] == first).collect();
        let (_, chosen) = *ties[guess % ties.len()];
        guess /= ties.len();
        open.retain(|(_, pair)| pair[0] != chosen[0] && pair[1] != chosen[1]);
        open.iter_mut().for_each(|(distance, pair)| *distance += unlikeness(*pair, chosen));
        pairs.push(chosen);
    }
    (guess == 0).then_some(pairs)
}

/// How a grammar uses its terminals. All but precedence depends on the language, and not on its rules.
struct Uses {
    /// By terminal, those that can come next. The end of input also stands for the start.
    next: Vec<TerminalSet>,
    /// By terminal: the length of the shortest sentence that has it, and its level of precedence.
    marks: Vec<[usize; 2]>,
}

impl Uses {
    fn new(grammar: &Grammar) -> Self {
        let (sets, shortest) = (Sets::new(grammar), Shortest::new(grammar, Cost::NEVER));
        let contexts = Contexts::new(grammar, &shortest, |_| Cost::NODE);
        let level = |id| grammar.terminal(id).precedence.map_or(0, |it| 1 + it.level.index());
        let mut marks: Vec<_> = grammar.terminal_ids().map(|id| [usize::MAX, level(id)]).collect();
        let mut next = vec![TerminalSet::new(grammar); grammar.terminal_ids().len()];
        grammar.starts().iter().for_each(|&start| next[TerminalId::END.index()].union_with(sets.first(start)));
        for production in grammar.production_ids().map(|id| grammar.production(id)) {
            let Some(around) = contexts.around(grammar, production.head) else { continue };
            let length = shortest.of_all(around.iter().flatten().chain(&production.body).copied()).tokens as usize;
            for (at, symbol) in production.body.iter().enumerate() {
                let (Symbol::Terminal(id), rest) = (symbol, &production.body[at + 1..]) else { continue };
                marks[id.index()][0] = length.min(marks[id.index()][0]);
                sets.add_first_of(rest, &mut next[id.index()]);
                if sets.all_nullable(rest) {
                    next[id.index()].union_with(sets.follow(production.head));
                }
            }
        }
        Self { next, marks }
    }

    /// Whether `other` can stand before a terminal, and whether after it.
    fn meets(&self, id: TerminalId, other: TerminalId) -> [bool; 2] {
        [self.next[other.index()].contains(id), self.next[id.index()].contains(other)]
    }

    /// For each of some terminals, how many of them can stand before it, and after it.
    fn neighbour_counts(&self, ids: &[TerminalId]) -> Vec<[usize; 2]> {
        let count = |id, way: usize| ids.iter().filter(|&&other| self.meets(id, other)[way]).count();
        ids.iter().map(|&id| [count(id, 0), count(id, 1)]).collect()
    }
}
