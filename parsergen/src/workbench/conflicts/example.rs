//! An input that meets a conflict, and what each action would make of it.

use super::context::{self, Context, Demands};
use super::derivation::{Derivation, Draft};
use super::group::{self, Group};
use super::stronger::Clash;
use super::subject::Subject;
use super::unify::{Ambiguity, Search};
use crate::chain::grammar::TerminalId;
use crate::chain::lr::{Action, Item, ItemId, StateId};
use crate::chain::sets::Leading;

/// How many conflicts of a group are searched for an ambiguity.
const MAX_CLASHES_SEARCHED: usize = 3;
/// How many ambiguities that precedence rules out are passed over for one that it does not.
const MAX_RULED_OUT: usize = 16;

/// One conflict, made concrete.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Example {
    /// The state that both inputs lead to.
    pub state: StateId,
    /// The lookahead.
    pub terminal: TerminalId,
    /// The two sides: first the action that yacc would take.
    pub readings: [Reading; 2],
    /// Whether both trees are of one input, which proves the grammar ambiguous.
    pub is_ambiguous: bool,
    /// Whether precedence lets a parser build both trees. If not, no input was found that it lets through.
    pub is_allowed_by_precedence: bool,
}

/// A sentence for which one action of a conflict is right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The action.
    pub action: Action,
    /// The item that calls for it.
    pub item: Item,
    /// The sentence and its tree. If only a coarse method takes the action on this lookahead, another comes after the dot.
    pub derivation: Derivation,
}

impl Example {
    /// Whether the lookahead really comes after the dot in a reading.
    pub(super) fn has_lookahead(&self, reading: &Reading) -> bool {
        reading.derivation.lookahead(reading.derivation.dot()) == Some(self.terminal)
    }

    /// Whether the two inputs are the same up to the dot.
    pub(super) fn shares_prefix(&self) -> bool {
        let [first, second] = self.readings.each_ref().map(|it| &it.derivation.input()[..it.derivation.dot()]);
        first == second
    }
}

/// The best example of a group. A search for an ambiguity takes up to `steps_each` of `steps_left`.
pub(super) fn find(subject: &Subject<'_>, group: &Group, steps_each: usize, steps_left: &mut usize) -> Option<Example> {
    let mut clashes = group.clashes.clone();
    clashes.dedup_by_key(|clash| clash.state);
    clashes.truncate(MAX_CLASHES_SEARCHED);
    let mut best: Option<Example> = None;
    for clash in clashes {
        let leading = subject.leading(clash.terminal);
        let items = group::items(subject, clash);
        // What a stronger method can tell apart is no ambiguity.
        let granted = if group.cured_by.is_some() { 0 } else { steps_each.min(*steps_left) };
        let mut steps = granted;
        let search = Search::new(subject, clash.state, [&items[0], &items[1]], &leading, &mut steps);
        let unified = search.take(MAX_RULED_OUT).map(|trees| assemble(subject, clash, trees));
        let apart = std::iter::once_with(|| apart(subject, clash, &items, &leading)).flatten();
        let rank = |example: &Example| (example.is_allowed_by_precedence, example.is_ambiguous);
        for example in unified.chain(apart) {
            if best.as_ref().is_none_or(|best| rank(&example) > rank(best)) {
                best = Some(example);
            }
            if best.as_ref().is_some_and(|best| rank(best) == (true, true)) {
                break;
            }
        }
        *steps_left -= granted - steps;
        if best.as_ref().is_some_and(|best| best.is_allowed_by_precedence && (best.is_ambiguous || granted == 0)) {
            break;
        }
    }
    best
}

/// A sentence for each action. They share the parser's stack if they can.
fn apart(subject: &Subject<'_>, clash: Clash, items: &[Vec<ItemId>; 2], leading: &Leading) -> Option<Example> {
    let followed_by = [clash.rival().map(|_| leading), Some(leading)];
    let find = |side: usize, followed_by, path: Option<&Context>| {
        let sources: Vec<_> = items[side].iter().map(|&item| (clash.state, item)).collect();
        context::find(subject, &sources, Demands { followed_by, path: path.map(|context| &context.path[..]) })
    };
    let own = [0, 1].map(|side| find(side, followed_by[side], None));
    let followed_by = [0, 1].map(|side| followed_by[side].filter(|_| own[side].is_some()));
    let contexts = match own {
        [Some(first), Some(second)] => match find(0, followed_by[0], Some(&second)) {
            Some(alongside) => [alongside, second],
            None => {
                let alongside = find(1, followed_by[1], Some(&first));
                [first, alongside.unwrap_or(second)]
            }
        },
        [None, Some(second)] => [find(0, None, Some(&second))?, second],
        [first, None] => {
            let first = first.or_else(|| find(0, None, None))?;
            let second = find(1, None, Some(&first))?;
            [first, second]
        }
    };
    let mut trees = [0, 1].map(|side| {
        let context = &contexts[side];
        (context.item, Draft::new(subject, context.item).finish_in(context, followed_by[side]))
    });
    Derivation::focus_alike(trees.each_mut().map(|(_, tree)| tree));
    Some(assemble(subject, clash, trees))
}

fn assemble(subject: &Subject<'_>, clash: Clash, [first, second]: Ambiguity) -> Example {
    let reading = |action, (item, derivation)| Reading { action, item: subject.items().get(item), derivation };
    let readings = [reading(clash.first, first), reading(Action::Reduce(clash.reduction), second)];
    let [left, right] = readings.each_ref().map(|reading| &reading.derivation);
    let is_one_sentence = (left.input(), left.dot(), left.node(left.root()).symbol)
        == (right.input(), right.dot(), right.node(right.root()).symbol);
    let is_allowed_by_precedence = left.is_allowed(subject) && right.is_allowed(subject);
    let is_ambiguous = is_one_sentence && left.lookahead(left.dot()) == Some(clash.terminal);
    Example { state: clash.state, terminal: clash.terminal, readings, is_ambiguous, is_allowed_by_precedence }
}
