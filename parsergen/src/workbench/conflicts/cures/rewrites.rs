//! Changes to the rules that keep the language, and let an LR parser choose later.
//!
//! | Change | From | To |
//! |---|---|---|
//! | Hoist `L → id` | `E → L`, `L → id \| L [ E ]` | `E → L \| id`, `L → L [ E ] \| id [ E ]` |
//! | Turn a list | `L → id \| id , L` | `L → id \| L , id` |
//!
//! Unlike those of [`rewrite`](crate::rewrite), they keep every symbol's id, the precedence, and the place of each
//! alternative, since the result is to be written back into the user's file.

use rightmost_diagnostics::{FileId, quote};

use super::origin_of;
use crate::chain::grammar::{
    Grammar, GrammarBuilder, NonterminalId, Notation, Origin, ProductionId, Symbol, SymbolExt,
};
use crate::chain::lr::ItemProduction;
use crate::workbench::conflicts::example::Example;
use crate::workbench::conflicts::group::distinct;
use crate::workbench::conflicts::phrases;

/// A change that writes more alternatives than this is no help to anybody.
const MAX_NEW_ALTERNATIVES: usize = 64;
/// A rule with more is shown by its new alternatives alone.
const MAX_SHOWN_ALTERNATIVES: usize = 6;

type Body = Vec<Symbol>;

/// The changes that may put off the reduction of `reduced`, each with its words, the plainest first.
pub(super) fn candidates(grammar: &Grammar, reduced: &[ProductionId], example: &Example) -> Vec<(String, Grammar)> {
    let name = |head: NonterminalId| quote(&grammar.nonterminal(head).name);
    let heads = distinct(reduced.iter().map(|&id| grammar.production(id).head));
    let mut candidates = Vec::new();
    let mut add = |words: String, changed: Option<Grammar>| candidates.extend(changed.map(|changed| (words, changed)));

    if let Some(&empty) = reduced.iter().find(|&&id| grammar.production(id).body.is_empty()) {
        let head = grammar.production(empty).head;
        let how = match grammar.notation() {
            Notation::Native => "put `?` after each use of it",
            _ => "write each alternative that uses it twice, with it and without",
        };
        let words = match grammar.nonterminal(head).productions.len() {
            1 => format!("{} matches nothing but makes the parser choose on the spot: leave it out", name(head)),
            _ => format!("to put off the choice, let {} never be empty, and {how}", name(head)),
        };
        add(words, hoist(grammar, &[empty]));
    }
    let whole: Vec<_> = heads.iter().flat_map(|&head| grammar.nonterminal(head).productions.clone()).collect();
    let names = phrases::list(heads.iter().copied().map(name).collect());
    let words = match heads.len() {
        1 => format!("to put off the choice, write the alternatives of {names} in place where it is used"),
        _ => format!("to put off the choice, use one nonterminal for {names}, or write their alternatives in place"),
    };
    add(words, hoist(grammar, &whole));

    let going_on = match example.readings[0].item.production {
        ItemProduction::Grammar(id) => Some(grammar.production(id).head),
        ItemProduction::Start(_) => None,
    };
    for head in distinct(heads.iter().copied().chain(going_on)) {
        add(format!("to put off the choice, make {} left-recursive", name(head)), turn_list(grammar, head));
    }
    if whole.len() > reduced.len() {
        let bodies = distinct(reduced.iter().map(|&id| quote(&grammar.show_symbols(&grammar.production(id).body))));
        let words = format!("to put off the choice, split {} out of {names}", phrases::list(bodies));
        add(words, hoist(grammar, reduced));
    }
    candidates
}

/// Takes productions out of their rules, and writes their bodies wherever those rules are used.
///
/// `None` if there are none, or one is of a start symbol, or one uses a rule that another is taken from.
pub(super) fn hoist(grammar: &Grammar, hoisted: &[ProductionId]) -> Option<Grammar> {
    let heads = distinct(hoisted.iter().map(|&id| grammar.production(id).head));
    let uses_a_head =
        |id| grammar.production(id).body.iter().any(|it| it.nonterminal().is_some_and(|it| heads.contains(&it)));
    if hoisted.is_empty()
        || hoisted.len() > MAX_NEW_ALTERNATIVES
        || hoisted.iter().any(|&id| uses_a_head(id))
        || heads.iter().any(|head| grammar.starts().contains(head))
    {
        return None;
    }
    let choices = |symbol: Symbol| -> Vec<Body> {
        let Some(head) = symbol.nonterminal().filter(|head| heads.contains(head)) else { return vec![vec![symbol]] };
        let (taken, left): (Vec<_>, Vec<_>) =
            grammar.nonterminal(head).productions.iter().partition(|id| hoisted.contains(id));
        let taken = taken.into_iter().map(|id| grammar.production(id).body.clone());
        (!left.is_empty()).then(|| vec![symbol]).into_iter().chain(taken).collect()
    };
    let mut changes: Vec<_> = hoisted.iter().map(|&id| (id, Vec::new())).collect();
    let mut room = MAX_NEW_ALTERNATIVES;
    for id in grammar.production_ids().filter(|&id| uses_a_head(id)) {
        let mut bodies = vec![Body::new()];
        for choices in grammar.production(id).body.iter().copied().map(choices) {
            room.checked_sub(bodies.len() * choices.len())?;
            bodies = bodies.iter().flat_map(|start| choices.iter().map(move |it| [&start[..], it].concat())).collect();
        }
        room = room.checked_sub(bodies.len())?;
        changes.push((id, bodies));
    }
    changes.iter().all(|&(id, _)| origin_of(grammar, id) == Origin::Written).then(|| replace(grammar, &changes))
}

/// `L → α | α γ L` becomes `L → α | L γ α`. Either `α` or `γ` may be empty.
fn turn_list(grammar: &Grammar, head: NonterminalId) -> Option<Grammar> {
    let (list, body) = (Symbol::Nonterminal(head), |id| &grammar.production(id).body[..]);
    let (longer, last): (Vec<_>, Vec<_>) =
        grammar.nonterminal(head).productions.iter().partition(|&&id| body(id).contains(&list));
    let [last] = last[..] else { return None };
    let turn = |&id: &ProductionId| {
        let between = body(id).strip_suffix(&[list])?.strip_prefix(body(last)).filter(|it| !it.contains(&list))?;
        Some((id, vec![[&[list], between, body(last)].concat()]))
    };
    let changes: Vec<_> = longer.iter().map(turn).collect::<Option<_>>()?;
    (!changes.is_empty()).then(|| replace(grammar, &changes))
}

/// The grammar without `second`, if that says just what `first` does.
pub(super) fn without_repeat(grammar: &Grammar, first: ProductionId, second: ProductionId) -> Option<Grammar> {
    let (one, other) = (grammar.production(first), grammar.production(second));
    (one.head == other.head && one.body == other.body).then(|| replace(grammar, &[(second, Vec::new())]))
}

/// The grammar without the mid-rule actions that are among `productions`.
pub(super) fn without_actions(grammar: &Grammar, productions: &[ProductionId]) -> Grammar {
    let actions = productions.iter().filter(|&&id| origin_of(grammar, id) == Origin::MidRuleAction);
    let actions: Vec<_> = actions.map(|&id| Symbol::Nonterminal(grammar.production(id).head)).collect();
    let body = |id| grammar.production(id).body.iter().copied().filter(|it| !actions.contains(it)).collect();
    grammar.with_bodies(grammar.production_ids().map(|id| (id, body(id))))
}

/// Puts any number of bodies in the place of each of some productions. One that its rule has already is left out.
fn replace(grammar: &Grammar, changes: &[(ProductionId, Vec<Body>)]) -> Grammar {
    let mut builder = GrammarBuilder::with_symbols_of(grammar);
    let change = |id| changes.iter().find(|(changed, _)| *changed == id).map(|(_, bodies)| bodies);
    for id in grammar.production_ids() {
        let old = grammar.production(id);
        let Some(bodies) = change(id) else {
            builder.production(old.head, old.body.clone(), old.precedence_of, old.location);
            continue;
        };
        let rank = grammar.precedence_terminal(id).filter(|&it| grammar.terminal(it).precedence.is_some());
        for body in bodies {
            let has = |grammar: &Grammar, id: ProductionId| grammar.production(id).body == *body;
            let (kept, made) = (grammar.nonterminal(old.head), builder.grammar().nonterminal(old.head));
            if kept.productions.iter().any(|&id| has(grammar, id) && change(id).is_none())
                || made.productions.iter().any(|&id| has(builder.grammar(), id))
            {
                continue;
            }
            // A new last terminal must not change how the alternative binds.
            let last = body.iter().rev().find_map(|symbol| symbol.terminal());
            builder.production(
                old.head,
                body.clone(),
                old.precedence_of.or(rank.filter(|_| rank != last)),
                old.location,
            );
        }
    }
    builder.finish()
}

/// The rules that differ, indented and in the grammar's notation. Each starts a new line.
pub(super) fn describe(old: &Grammar, new: &Grammar) -> String {
    let (mut words, mut dropped, mut is_in_base) = (String::new(), Vec::new(), false);
    for head in old.nonterminal_ids() {
        let [before, after] = [old, new].map(|grammar| alternatives(grammar, head));
        if before == after {
            continue;
        }
        let rule = old.nonterminal(head);
        is_in_base |= rule.productions.iter().any(|&id| old.production(id).location.file != FileId::FIRST);
        let only_grows = before.iter().all(|it| after.contains(it));
        let shown = match after.len() {
            0 => {
                dropped.push(quote(&rule.name));
                continue;
            }
            count if count > MAX_SHOWN_ALTERNATIVES && only_grows => {
                ["…".to_owned()].into_iter().chain(after.into_iter().filter(|it| !before.contains(it))).collect()
            }
            _ => after,
        };
        words += &match old.notation() {
            Notation::Textbook => format!("\n    {} -> {}", rule.name, shown.join(" | ")),
            _ => format!("\n    {} : {} ;", rule.name, shown.join(" | ")),
        };
    }
    if !dropped.is_empty() {
        words += &format!("\nand delete {}", phrases::list(dropped));
    }
    if is_in_base {
        words += "\na rule of the base is changed with `%replace`";
    }
    words
}

/// A nonterminal such as Menhir's `list(x)` that is still there, but differs. The file has no rule for just that one.
pub(super) fn changed_instance<'g>(old: &'g Grammar, new: &Grammar) -> Option<&'g str> {
    let is_instance = |&head: &NonterminalId| old.bison_options().is_menhir && old.nonterminal(head).name.contains('(');
    let differs = |&head: &NonterminalId| {
        !new.nonterminal(head).productions.is_empty() && alternatives(old, head) != alternatives(new, head)
    };
    old.nonterminal_ids().filter(is_instance).find(differs).map(|head| old.nonterminal(head).name.as_str())
}

fn alternatives(grammar: &Grammar, head: NonterminalId) -> Vec<String> {
    grammar.nonterminal(head).productions.iter().map(|&id| alternative(grammar, id)).collect()
}

/// A production's body and `%prec`, as they are typed.
pub(super) fn alternative(grammar: &Grammar, id: ProductionId) -> String {
    let production = grammar.production(id);
    let body = match (production.body.is_empty(), grammar.notation()) {
        (true, Notation::Native) => "%empty".to_owned(),
        (true, Notation::Yacc) => "/* empty */".to_owned(),
        _ => grammar.show_symbols(&production.body),
    };
    body + &precedence_mark(grammar, id)
}

pub(super) fn precedence_mark(grammar: &Grammar, id: ProductionId) -> String {
    let terminal = grammar.production(id).precedence_of;
    terminal.map(|terminal| format!(" %prec {}", grammar.terminal(terminal).name)).unwrap_or_default()
}
