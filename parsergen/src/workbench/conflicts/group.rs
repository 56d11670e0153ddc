//! Putting conflicts with one cause together, so that the sixteen of `E → E + E | E - E | E * E | E / E` are one problem.

use std::collections::BTreeSet;

use rightmost_diagnostics::{FileId, Location};
use rustc_hash::FxHashMap;

use super::stronger::{Clash, Stronger};
use super::subject::Subject;
use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::chain::lr::{Action, ItemId, Method, Table};
use crate::order::sort_by_key;

/// What like conflicts share. A place stands for a production, so that those of one alternative count as one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    /// An operand of this nonterminal stands between two operators.
    Operators(NonterminalId),
    /// This alternative may be over, or one of the nonterminal may go on. With none, something new may start.
    ShiftReduce(Location, Option<NonterminalId>),
    ReduceReduce(Location, Location),
}

pub(super) struct Group {
    pub(super) cause: Cause,
    /// The weakest method that has none of these conflicts.
    pub(super) cured_by: Option<Method>,
    /// One for each conflict counted, the best for an example first.
    pub(super) clashes: Vec<Clash>,
}

impl Group {
    pub(super) fn is_shift_reduce(&self) -> bool {
        !matches!(self.cause, Cause::ReduceReduce(..))
    }

    pub(super) fn terminals(&self) -> Vec<TerminalId> {
        distinct(self.clashes.iter().map(|clash| clash.terminal))
    }

    pub(super) fn reductions(&self) -> Vec<ProductionId> {
        distinct(self.clashes.iter().map(|clash| clash.reduction))
    }

    /// The reductions and their rivals.
    pub(super) fn productions(&self) -> Vec<ProductionId> {
        distinct(self.clashes.iter().flat_map(|clash| clash.productions()))
    }
}

pub(super) fn distinct<T: Ord>(values: impl Iterator<Item = T>) -> Vec<T> {
    values.collect::<BTreeSet<_>>().into_iter().collect()
}

/// The groups, in the order of their places. Those in the user's own file come before those in its bases.
pub(super) fn group(subject: &Subject<'_>, stronger: &Stronger<'_>) -> Vec<Group> {
    let mut groups = Vec::new();
    let mut positions = FxHashMap::default();
    for clash in clashes(subject.table) {
        let (cause, cured_by) = (cause(subject, clash), stronger.cure(clash));
        let position = *positions.entry((cause, cured_by)).or_insert_with(|| {
            groups.push(Group { cause, cured_by, clashes: Vec::new() });
            groups.len() - 1
        });
        groups[position].clashes.push(clash);
    }
    for group in &mut groups {
        // An extension's conflict is best shown between its own rule and one of its base.
        sort_by_key(&mut group.clashes, |&clash| {
            let is_own = places(subject, clash).map(|place| place.file == FileId::FIRST);
            let rests = items(subject, clash)
                .into_iter()
                .flatten()
                .map(|item| subject.shortest.of_all(subject.items().rest(item)));
            let length = subject.distance(clash.state) + rests.max().unwrap_or_default();
            (is_own == [false; 2], is_own[0] == is_own[1], !is_own[1], length.tokens)
        });
    }
    sort_by_key(&mut groups, |group| places(subject, group.clashes[0]).into_iter().min());
    groups
}

/// One clash for each conflict that a table counts.
pub(super) fn clashes(table: &Table) -> impl Iterator<Item = Clash> + '_ {
    table.conflicts().flat_map(|conflict| {
        let mut first = conflict.remaining[0];
        conflict.reductions().skip(usize::from(!conflict.can_shift())).map(move |reduction| {
            let clash = Clash { state: conflict.state, terminal: conflict.terminal, first, reduction };
            if clash.rival().is_none() {
                first = Action::Reduce(reduction);
            }
            clash
        })
    })
}

/// The items that call for each action of a clash.
pub(super) fn items(subject: &Subject<'_>, clash: Clash) -> [Vec<ItemId>; 2] {
    let items = subject.items();
    [clash.first, Action::Reduce(clash.reduction)].map(|action| match action {
        Action::Reduce(production) => Vec::from_iter(items.complete(subject.grammar, production)),
        Action::Shift(_) => subject.items_before(clash.state, Symbol::Terminal(clash.terminal)).collect(),
        _ => subject
            .automaton
            .kernel_ids(clash.state)
            .iter()
            .copied()
            .filter(|&item| items.head(item).is_none())
            .collect(),
    })
}

fn places(subject: &Subject<'_>, clash: Clash) -> [Location; 2] {
    items(subject, clash).map(|items| subject.items().get(items[0]).location(subject.grammar))
}

fn cause(subject: &Subject<'_>, clash: Clash) -> Cause {
    let (grammar, items) = (subject.grammar, subject.items());
    let place = grammar.production(clash.reduction).location;
    if let Some(rival) = clash.rival() {
        return Cause::ReduceReduce(grammar.production(rival).location, place);
    }
    if let Some(operand) = contested_operand(subject, clash) {
        return Cause::Operators(operand);
    }
    let kernel = subject.automaton.kernel_ids(clash.state);
    let going_on = kernel.iter().find(|&&item| items.next_symbol(item) == Some(Symbol::Terminal(clash.terminal)));
    Cause::ShiftReduce(place, going_on.and_then(|&item| items.head(item)))
}

/// The `E`, if the reduction is by `E → α E` and the shift goes on with `E → E · β`. Either head may be a name that `E`
/// has as a whole alternative.
fn contested_operand(subject: &Subject<'_>, clash: Clash) -> Option<NonterminalId> {
    let (grammar, items) = (subject.grammar, subject.items());
    let reduced = grammar.production(clash.reduction);
    let [_, .., Symbol::Nonterminal(operand)] = reduced.body[..] else { return None };
    let is_operand = |head| is_operand(grammar, operand, head);
    let goes_on = |&item: &ItemId| {
        let rest: Vec<_> = items.rest(item).collect();
        items.dot(item) == 1
            && subject.sets.first_of(&rest).contains(clash.terminal)
            && items.head(item).is_some_and(is_operand)
    };
    (is_operand(reduced.head) && subject.automaton.kernel_ids(clash.state).iter().any(goes_on)).then_some(operand)
}

/// Whether `head` is the operand, or a whole alternative of it.
pub(super) fn is_operand(grammar: &Grammar, operand: NonterminalId, head: NonterminalId) -> bool {
    let mut bodies = grammar.nonterminal(operand).productions.iter().map(|&id| &grammar.production(id).body);
    head == operand || bodies.any(|body| body[..] == [Symbol::Nonterminal(head)])
}
