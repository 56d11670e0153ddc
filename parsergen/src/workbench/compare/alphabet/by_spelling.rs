//! Pairing the terminals of two grammars with no lexer to go by.
//!
//! A textbook's terminal is its own text, so `a` is never taken for `b`. A token such as yacc's `NUM` has only a name,
//! and names do not count: if no terminal has that name, it is paired [by its use](super::by_use).

use rustc_hash::FxHashMap;

use super::{by_use, spelling};
use crate::chain::grammar::{Grammar, Notation, TerminalId};
use crate::chain::sets::TerminalSet;

type Key = fn(&Grammar, TerminalId) -> String;

/// Takes the pairs out of `unpaired`. Each comes with whether it is a guess. `None` if there is no guess of that number.
pub(super) fn pair(
    grammars: [&Grammar; 2],
    unpaired: [&mut Vec<TerminalId>; 2],
    guess: usize,
) -> Option<Vec<([TerminalId; 2], bool)>> {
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
        pairs.extend(take(found, grammars, [firsts, seconds]));
    }
    let guessed = by_use::pair(grammars, [firsts, seconds], &pairs, may_be_renamed, guess)?;
    let guessed = take(guessed, grammars, [firsts, seconds]).into_iter().map(|pair| (pair, true));
    let mut pairs: Vec<_> = pairs.into_iter().map(|pair| (pair, false)).chain(guessed).collect();
    pairs.sort_unstable();
    Some(pairs)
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
