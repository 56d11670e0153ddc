//! Pairing the terminals of two grammars with no lexer to go by.
//!
//! A textbook's terminal is its own text, so `a` is never taken for `b`. A token such as yacc's `NUM` has only a name,
//! and names do not count: if no terminal has that name, it is paired with the one whose neighbours are most like its own.

use rustc_hash::FxHashMap;

use super::spelling;
use crate::grammar::{Grammar, Notation, Symbol, TerminalId};
use crate::sets::{Sets, TerminalSet};

/// Past this many terminals with no partner on a side, none is guessed.
const MAX_GUESSES: usize = 500;

type Key = fn(&Grammar, TerminalId) -> String;

/// Takes the pairs out of `unpaired`. Each comes with whether it is a guess.
pub(super) fn pair(grammars: [&Grammar; 2], unpaired: [&mut Vec<TerminalId>; 2]) -> Vec<([TerminalId; 2], bool)> {
    let ([firsts, seconds], mut pairs) = (unpaired, Vec::new());
    let is_only_a_name = |side: usize, id| {
        grammars[side].notation() != Notation::Textbook && grammars[side].terminal(id).literal.is_none()
    };
    let may_be_renamed = |[first, second]: [TerminalId; 2]| is_only_a_name(0, first) || is_only_a_name(1, second);
    let keys: [(Key, bool); 3] = [
        (|grammar, id| spelling(grammar, id).to_owned(), true),
        (|grammar, id| grammar.terminal(id).name.clone(), true),
        (|grammar, id| spelling(grammar, id).to_lowercase(), false),
    ];
    for (key, is_exact) in keys {
        let by_key: FxHashMap<_, _> = seconds.iter().rev().map(|&id| (key(grammars[1], id), id)).collect();
        let found = firsts.iter().filter_map(|&first| Some([first, *by_key.get(&key(grammars[0], first))?]));
        let found = found.filter(|&pair| is_exact || may_be_renamed(pair)).collect();
        pairs.extend(take(found, grammars, [firsts, seconds]).into_iter().map(|pair| (pair, false)));
    }
    if (1..=MAX_GUESSES).contains(&firsts.len()) && (1..=MAX_GUESSES).contains(&seconds.len()) {
        let [ours, theirs] = [(0, &*firsts), (1, &*seconds)].map(|(side, unpaired)| {
            let paired: Vec<_> = pairs.iter().map(|(pair, _): &([TerminalId; 2], bool)| pair[side]).collect();
            neighbourhoods(grammars[side], unpaired, &paired)
        });
        let distance = |at: usize, other: usize| -> usize {
            ours[at].iter().zip(&theirs[other]).map(|(left, right)| left.abs_diff(*right)).sum()
        };
        // Among equals the order of first use decides, which a renamed copy keeps.
        let places = (0..firsts.len()).flat_map(|at| (0..seconds.len()).map(move |other| (at, other)));
        let mut ranked: Vec<_> = places.map(|(at, other)| (distance(at, other), at, other)).collect();
        ranked.sort_unstable();
        let found = ranked.into_iter().map(|(_, at, other)| [firsts[at], seconds[other]]);
        let found = found.filter(|&pair| may_be_renamed(pair)).collect();
        pairs.extend(take(found, grammars, [firsts, seconds]).into_iter().map(|pair| (pair, true)));
    }
    pairs.sort_unstable();
    pairs
}

/// Those of the pairs, in turn, whose terminals are both still free.
fn take(
    mut pairs: Vec<[TerminalId; 2]>,
    grammars: [&Grammar; 2],
    unpaired: [&mut Vec<TerminalId>; 2],
) -> Vec<[TerminalId; 2]> {
    let mut taken = grammars.map(TerminalSet::new);
    pairs.retain(|&[first, second]| {
        let is_free = !taken[0].contains(first) && !taken[1].contains(second);
        if is_free {
            taken[0].insert(first);
            taken[1].insert(second);
        }
        is_free
    });
    unpaired.into_iter().zip(taken).for_each(|(unpaired, taken)| unpaired.retain(|&id| !taken.contains(id)));
    pairs
}

/// For each unpaired terminal, figures that depend on the language and not on its rules: which paired terminals can
/// stand before and after it, and how many others.
fn neighbourhoods(grammar: &Grammar, unpaired: &[TerminalId], paired: &[TerminalId]) -> Vec<Vec<usize>> {
    let sets = Sets::new(grammar);
    let mut next = vec![TerminalSet::new(grammar); grammar.terminal_ids().len()];
    grammar.starts().iter().for_each(|&start| next[TerminalId::END.index()].union_with(sets.first(start)));
    for production in grammar.production_ids().map(|id| grammar.production(id)) {
        for (at, symbol) in production.body.iter().enumerate() {
            let (Symbol::Terminal(id), rest) = (symbol, &production.body[at + 1..]) else { continue };
            sets.add_first_of(rest, &mut next[id.index()]);
            if sets.all_nullable(rest) {
                next[id.index()].union_with(sets.follow(production.head));
            }
        }
    }
    let describe = |&id: &TerminalId| {
        let beside = |other: TerminalId| [next[other.index()].contains(id), next[id.index()].contains(other)];
        let counts = [0, 1].map(|way| unpaired.iter().filter(|&&other| beside(other)[way]).count());
        let known = [TerminalId::END, id].into_iter().chain(paired.iter().copied());
        known.flat_map(beside).map(usize::from).chain(counts).collect()
    };
    unpaired.iter().map(describe).collect()
}
