//! The precedence that makes a shift win, as an `else` goes to the nearest `if`.

use rightmost_diagnostics::FileId;

use super::ranking::{Line, Placement, Ranking};
use crate::chain::grammar::{Associativity, Grammar, TerminalId};
use crate::workbench::conflicts::diagnosis::is_else;
use crate::workbench::conflicts::group::Group;
use crate::workbench::conflicts::phrases;
use crate::workbench::conflicts::stronger::Clash;

/// Puts the group's terminals above its productions.
pub(super) fn prefer_shift(grammar: &Grammar, group: &Group) -> Ranking {
    let production = group.clashes[0].reduction;
    let has_precedence = |terminal: &TerminalId| grammar.terminal(*terminal).precedence.is_some();
    let (declared, undeclared): (Vec<_>, Vec<_>) = group.terminals().into_iter().partition(has_precedence);
    let lowest_declared =
        declared.into_iter().min_by_key(|&terminal| grammar.terminal(terminal).precedence.map(|it| it.level));
    let own = grammar.precedence_terminal(production);
    let kept = own.filter(has_precedence).filter(|_| lowest_declared.is_none());
    let line = |names, anchor| Line::new(grammar, Associativity::Unspecified, names, anchor);
    let name_of = |terminal| grammar.terminal(terminal).name.clone();

    let mut ranking = Ranking::default();
    if kept.is_none() {
        // An extension cannot put `%prec` on a rule of its base, but it can give that rule's terminal a level.
        let is_in_base = grammar.production(production).location.file != FileId::FIRST;
        let reusable = own.filter(|own| is_in_base && !has_precedence(own) && !undeclared.contains(own));
        let name = reusable.map_or_else(|| lower_name(grammar, group.clashes[0]), name_of);
        ranking.marks.extend(reusable.is_none().then(|| (production, name.clone())));
        ranking.lines.push(line(vec![name], lowest_declared.map(|terminal| (Placement::Below, terminal))));
    }
    if !undeclared.is_empty() {
        let anchor = kept.or(lowest_declared).map(|terminal| (Placement::Above, terminal));
        ranking.lines.push(line(undeclared.into_iter().map(name_of).collect(), anchor));
    }
    ranking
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
