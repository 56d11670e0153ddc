//! What sort of problem a group of conflicts is.

use super::example::Example;
use super::group::{Cause, Group};
use super::phrases;
use crate::chain::grammar::{Grammar, Symbol, TerminalId};
use crate::chain::lr::Method;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Diagnosis {
    /// The method is too weak, and this one is not.
    WeakMethod(Method),
    Operators,
    /// An optional ending can belong to an inner or an outer construct.
    Dangling,
    /// Another ambiguity.
    Ambiguous,
    /// No ambiguity was found, but one token of lookahead is not enough.
    Undecided,
}

pub(super) fn diagnose(grammar: &Grammar, group: &Group, example: &Example) -> Diagnosis {
    match (group.cured_by, group.cause) {
        (Some(method), _) => Diagnosis::WeakMethod(method),
        (_, Cause::Operators(_)) => Diagnosis::Operators,
        _ if !example.is_ambiguous => Diagnosis::Undecided,
        (_, Cause::ShiftReduce(..)) if is_dangling(grammar, example) => Diagnosis::Dangling,
        _ => Diagnosis::Ambiguous,
    }
}

/// Whether `A → α B ·` meets `A → α B · t β`, or the terminal is an `else` however the rules are factored.
fn is_dangling(grammar: &Grammar, example: &Example) -> bool {
    let [long, short] = example.readings.each_ref().map(|reading| reading.item);
    let short_body = short.body(grammar);
    is_else(grammar, example.terminal)
        || (matches!(short_body[..], [Symbol::Terminal(_), .., Symbol::Nonterminal(_)])
            && long.body(grammar)[..long.dot] == short_body
            && example.readings[0].derivation.focus() != example.readings[0].derivation.in_conflict())
}

pub(super) fn is_else(grammar: &Grammar, terminal: TerminalId) -> bool {
    let spelling = phrases::spelling(grammar, Symbol::Terminal(terminal));
    spelling.rsplit('_').next().is_some_and(|word| word.eq_ignore_ascii_case("else"))
}
