//! What sort of problem a group of conflicts is, and what to change.

use rightmost_diagnostics::FileId;

use super::example::{Example, Reading};
use super::group::{Cause, Group};
use super::operators::{self, Placement};
use super::phrases;
use super::stronger::{Clash, Stronger};
use crate::grammar::{Associativity, Grammar, Notation, Origin, ProductionId, Symbol, TerminalId};
use crate::lr::{Action, Method};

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

/// The changes that would remove the conflicts, best first.
pub(super) fn cures(
    grammar: &Grammar,
    stronger: &Stronger<'_>,
    group: &Group,
    example: &Example,
    diagnosis: Diagnosis,
) -> Vec<String> {
    let is_shift = matches!(example.readings[0].action, Action::Shift(_));
    match diagnosis {
        Diagnosis::WeakMethod(method) => {
            let reach = if stronger.is_clean(method) { "here, nor anywhere in this grammar" } else { "here" };
            vec![format!("{method} has no conflict {reach}: use `--method {}`", method.key())]
        }
        Diagnosis::Operators => operators::cures(grammar, group),
        Diagnosis::Dangling => {
            let terminal = grammar.describe_terminal(example.terminal);
            vec![prefer_shift(grammar, group, &format!("to give {terminal} to the nearest construct that can take it"))]
        }
        Diagnosis::Ambiguous if is_shift => vec![
            "rewrite the rules so that only one of the trees is left".to_owned(),
            prefer_shift(grammar, group, "or, to keep the first tree"),
        ],
        Diagnosis::Ambiguous => {
            vec!["both match the same text, which precedence cannot settle: remove one, or make them differ".to_owned()]
        }
        Diagnosis::Undecided => vec![put_off_choice(grammar, example)],
    }
}

/// The declarations that put the group's terminals above its productions.
fn prefer_shift(grammar: &Grammar, group: &Group, purpose: &str) -> String {
    let production = group.clashes[0].reduction;
    let has_precedence = |terminal: &TerminalId| grammar.terminal(*terminal).precedence.is_some();
    let (declared, undeclared): (Vec<_>, Vec<_>) = group.terminals().into_iter().partition(has_precedence);
    let lowest_declared =
        declared.into_iter().min_by_key(|&terminal| grammar.terminal(terminal).precedence.map(|it| it.level));
    let own = grammar.precedence_terminal(production);
    let kept = own.filter(has_precedence).filter(|_| lowest_declared.is_none());
    let line = |names: &str, anchor| operators::line(grammar, Associativity::Unspecified, names, anchor);

    let mut advice = format!("{purpose}, declare:");
    let mut mark = String::new();
    if kept.is_none() {
        // An extension cannot put `%prec` on a rule of its base, but it can give that rule's terminal a level.
        let is_in_base = grammar.production(production).location.file != FileId::FIRST;
        let reusable = own.filter(|own| is_in_base && !has_precedence(own) && !undeclared.contains(own));
        let name =
            reusable.map_or_else(|| lower_name(grammar, group.clashes[0]), |own| grammar.terminal(own).name.clone());
        advice += &line(&name, lowest_declared.map(|terminal| (Placement::Below, terminal)));
        if reusable.is_none() {
            let place = if is_in_base { ", in a `%replace` of its rule," } else { "" };
            mark = format!("\nand{place} end {} with `%prec {name}`", phrases::production(grammar, production));
        }
    }
    if !undeclared.is_empty() {
        let names: Vec<_> = undeclared.iter().map(|&terminal| grammar.terminal(terminal).name.as_str()).collect();
        let anchor = kept.or(lowest_declared).map(|terminal| (Placement::Above, terminal));
        advice += &line(&names.join(" "), anchor);
    }
    advice + &mark
}

/// A name for the level of a production that is to give way: `NO_ELSE`, or `SHORT_ITEM` for one of `item`.
fn lower_name(grammar: &Grammar, clash: Clash) -> String {
    let head = &grammar.nonterminal(grammar.production(clash.reduction).head).name;
    let letters = head.to_ascii_uppercase().replace(|it: char| !it.is_ascii_alphanumeric() && it != '_', "");
    phrases::fresh_name(
        grammar,
        &if is_else(grammar, clash.terminal) { "NO_ELSE".to_owned() } else { format!("SHORT_{letters}") },
    )
}

/// An LR parser must commit at the end of a production, so the cure is to make the production end later.
fn put_off_choice(grammar: &Grammar, example: &Example) -> String {
    let reduced =
        |reading: &Reading| if let Action::Reduce(production) = reading.action { Some(production) } else { None };
    let productions: Vec<_> = example.readings.iter().filter_map(reduced).collect();
    let head = |production: ProductionId| grammar.nonterminal(grammar.production(production).head);
    let name = |&production: &ProductionId| format!("`{}`", head(production).name);
    if productions.iter().any(|&production| head(production).origin == Origin::MidRuleAction) {
        return "a mid-rule action makes the parser choose an alternative on the spot: move it to where they differ"
            .to_owned();
    }
    if productions.iter().any(|&production| head(production).origin == Origin::Repetition) {
        return "a repetition makes the parser choose as each element ends: let both alternatives share one repetition, \
                or put a token of its own before one of them"
            .to_owned();
    }
    if let Some(empty) = productions.iter().find(|&&production| grammar.production(production).body.is_empty()) {
        if head(*empty).productions.len() == 1 {
            return format!("{} matches nothing but makes the parser choose on the spot: leave it out", name(empty));
        }
        let how = match grammar.notation() {
            Notation::Native => "put `?` after each use of it",
            _ => "write each alternative that uses it twice, with it and without",
        };
        return format!("to put off the choice, let {} never be empty, and {how}", name(empty));
    }
    let mut names: Vec<_> = productions.iter().map(name).collect();
    names.dedup();
    match &names[..] {
        [first, second] => format!(
            "to put off the choice, use one nonterminal for {first} and {second}, or write their alternatives in place"
        ),
        _ => format!("to put off the choice, write the alternatives of {} in place where it is used", names.concat()),
    }
}
