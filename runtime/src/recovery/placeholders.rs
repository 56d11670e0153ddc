//! What a repair made up, in the grammar's words.
//!
//! To go on, the parser needs some token for a missing operand, but which one is no advice. So the inserted tokens are
//! parsed, and each phrase that is wholly made up is told by its name: not "`else 0`" but "`else` and an expression".

use super::stack::{MAX_IDLE_REDUCTIONS, Stack, Stacks};
use super::vocabulary::{MIN_OPERATORS, Role, Vocabulary, phrase_of};
use super::word::{Change, Placeholder};
use crate::tables::Action;

/// Those of a change, in order. `stack` is the parser's before it.
pub(super) fn find(
    vocabulary: &Vocabulary,
    stacks: &mut Stacks,
    mut stack: Stack,
    change: &Change,
) -> Vec<Placeholder> {
    let (tables, inserted) = (vocabulary.tables, &change.inserted);
    if matches!(inserted[..], [only] if vocabulary.role(only) == Role::Keyword) {
        return Vec::new();
    }
    // Like a lone keyword, marks are plain enough: `()` says more than "a parameter list".
    let has_word = inserted.iter().any(|&terminal| !vocabulary.is_mark(terminal));
    let mut found: Vec<Placeholder> = Vec::new();
    // Where each symbol starts, of those on top of the stack that are wholly made up.
    let mut starts: Vec<usize> = Vec::new();
    let mut described = 0..0;
    let next = stacks.classify(stack, change.next.token);
    for (index, terminal) in inserted.iter().copied().chain([next]).enumerate() {
        for _ in 0..MAX_IDLE_REDUCTIONS {
            let Action::Reduce(id) = tables.action(stacks.top(stack), terminal) else { break };
            let production = &tables.productions[id.index()];
            let below = stacks.pop(stack, production.body.len());
            stack = stacks.push(below, tables.goto(stacks.top(below), production.head));
            let Some(first) = starts.len().checked_sub(production.body.len()) else {
                starts.clear();
                continue;
            };
            let range = starts.get(first).map_or(index, |&start| start)..index;
            starts.splice(first.., [range.start]);
            let head = &tables.nonterminals[production.head.index()];
            let is_phrase =
                has_word && range.len() > 1 || inserted[range.clone()].iter().any(|&it| !vocabulary.is_mark(it));
            if let Some(phrase) =
                phrase_of(head).filter(|_| is_phrase && (head.description.is_some() || range != described))
            {
                described = head.description.as_ref().map_or(described, |_| range.clone());
                found.truncate(found.partition_point(|inner| inner.range.end <= range.start));
                found.push(Placeholder { range, phrase, word: head.name.to_string() });
            }
        }
        let (Action::Shift(next), true) = (tables.action(stacks.top(stack), terminal), index < inserted.len()) else {
            break;
        };
        let is_any = change.removed.is_none()
            && vocabulary.like_operators(terminal).filter(|&it| tables.has_action(stacks.top(stack), it)).count()
                >= MIN_OPERATORS;
        let phrase = match vocabulary.role(terminal) {
            _ if change.levels.is_some() && vocabulary.is_layout(terminal) => {
                vocabulary.indentation.filter(|rules| rules.newline == terminal).map(|_| "a line break".to_owned())
            }
            Role::Pattern => Some(vocabulary.name_of(terminal)),
            _ => is_any.then(|| "an operator".to_owned()),
        };
        let plus = vocabulary.like_operators(terminal).find(|&it| is_any && vocabulary.sample(it) == "+");
        let word = plus.map_or(&*vocabulary.terminal(terminal).name, |_| "+").to_owned();
        found.extend(phrase.map(|phrase| Placeholder { range: index..index + 1, phrase, word }));
        stack = stacks.push(stack, next);
        starts.push(index);
    }
    found
}
