//! What can come next, in the grammar's own words.
//!
//! The set is exact: a terminal is in it only if the parser would shift it, after its reductions, from the stack as it
//! was before the error. Then it is made short. A nonterminal that can start here stands for all of its FIRST set, and
//! "an operator" for all the operators of a nonterminal; neither is said unless each of those terminals is in the set.

use std::collections::BTreeSet;

use rightmost_diagnostics::listed;

use crate::recovery::stack::{Stack, Stacks};
use crate::recovery::vocabulary::{MIN_OPERATORS, Role, Vocabulary, phrase_of};
use crate::tables::{NonterminalId, Symbol, Tables, TerminalId};

/// The most things that a message lists.
const MAX_LISTED: usize = 6;

type Terminals = BTreeSet<TerminalId>;

pub(in crate::recovery) struct Expected {
    pub(super) terminals: Vec<TerminalId>,
    /// "`)`", "an expression"
    pub(super) phrases: Vec<String>,
}

impl Expected {
    /// "`)`, `,` or an operator"
    pub(super) fn in_words(&self) -> String {
        match &self.phrases[..] {
            [] => "nothing more".to_owned(),
            all if all.len() > MAX_LISTED => {
                format!("{} or one of {} others", all[..MAX_LISTED - 1].join(", "), all.len() + 1 - MAX_LISTED)
            }
            all => listed(all, "or"),
        }
    }
}

pub(in crate::recovery) fn expected(vocabulary: &Vocabulary, stacks: &mut Stacks, stack: Stack) -> Expected {
    let Tables { nonterminals, .. } = vocabulary.tables;
    let successors = stacks.successors(stack, (0..vocabulary.tables.terminals.len()).map(TerminalId::new));
    let all: Terminals = successors.iter().map(|&(terminal, _)| terminal).collect();
    let startable = startable(vocabulary, stacks, &successors, &all);
    let mut left = all.clone();

    let phrase = |id: NonterminalId| phrase_of(&nonterminals[id.index()]);
    let mut groups =
        cover(vocabulary, &startable, &mut left, |id| nonterminals[id.index()].description.as_ref().and(phrase(id)));
    let operators = cover_operators(vocabulary, &all, &mut left);
    if left.len() > MAX_LISTED {
        groups.extend(cover(vocabulary, &startable, &mut left, phrase));
    }

    let mut singles: Vec<_> = left.into_iter().collect();
    singles.sort_by_key(|&terminal| rank(vocabulary.role(terminal)));
    let singles = singles.into_iter().map(|terminal| vocabulary.name_of(terminal));
    let mut phrases = Vec::new();
    for phrase in groups.into_iter().chain(singles).chain(operators) {
        if !phrases.contains(&phrase) {
            phrases.push(phrase);
        }
    }
    Expected { terminals: all.into_iter().collect(), phrases }
}

/// The nonterminals that can start here, in any of the ways that they can start.
fn startable(
    vocabulary: &Vocabulary,
    stacks: &Stacks,
    successors: &[(TerminalId, Stack)],
    all: &Terminals,
) -> Vec<NonterminalId> {
    let tables = vocabulary.tables;
    let can_start = |&nonterminal: &NonterminalId| {
        let first = &vocabulary.shortest.first[nonterminal.index()];
        let starts_it = |&(terminal, after): &(TerminalId, Stack)| {
            let before = stacks.top(stacks.pop(after, 1));
            first.contains(&terminal) && tables.successor(before, Symbol::Nonterminal(nonterminal)).is_some()
        };
        first.is_subset(all) && successors.iter().any(starts_it)
    };
    (0..tables.nonterminals.len()).map(NonterminalId::new).filter(can_start).collect()
}

/// Takes from `left` the FIRST sets of the nonterminals that have a phrase, largest first, and gives their phrases.
fn cover(
    vocabulary: &Vocabulary,
    startable: &[NonterminalId],
    left: &mut Terminals,
    phrase: impl Fn(NonterminalId) -> Option<String>,
) -> Vec<String> {
    let mut named: Vec<_> =
        startable.iter().filter_map(|&id| Some((&vocabulary.shortest.first[id.index()], phrase(id)?))).collect();
    let mut phrases = Vec::new();
    // Of equals, the first in the grammar wins: it is mostly the outermost.
    named.reverse();
    while let Some((first, phrase)) = named.iter().max_by_key(|(first, _)| first.intersection(left).count())
        && !first.is_disjoint(left)
    {
        left.retain(|terminal| !first.contains(terminal));
        phrases.push(phrase.clone());
    }
    phrases
}

fn cover_operators(vocabulary: &Vocabulary, all: &Terminals, left: &mut Terminals) -> Option<String> {
    let groups = vocabulary.operators.iter().filter(|group| group.iter().all(|member| all.contains(member)));
    let is_covered = |&member: &TerminalId| left.contains(&member) && vocabulary.role(member) != Role::Separator;
    let operators: Terminals = groups.flatten().copied().filter(is_covered).collect();
    (operators.len() >= MIN_OPERATORS).then(|| {
        left.retain(|terminal| !operators.contains(terminal));
        "an operator".to_owned()
    })
}

/// What ends a construct is listed first, so it is never among those that a long list leaves out.
fn rank(role: Role) -> u8 {
    match role {
        Role::Terminator | Role::Closer => 0,
        Role::Separator | Role::Pattern => 1,
        Role::Opener | Role::Punctuation | Role::Keyword => 2,
        Role::End => 3,
    }
}
