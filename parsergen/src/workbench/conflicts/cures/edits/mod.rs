//! The edits that make a file say what a changed grammar does.
//!
//! They touch only what differs, so comments and layout stay. The notations are forgiving, and it is hard to foresee how
//! an edited text is read. So it is read again, and the edits are given only if that is the changed grammar.

mod actions;
mod alternatives;
mod lines;
mod values;

use rightmost_diagnostics::{Edit, Span, apply_edits};

use super::ranking::{Ranking, keyword};
use super::rewrites::alternative;
use crate::chain::grammar::Grammar;
use crate::chain::load::Definition;
use crate::order::sort_by_key;
use crate::workbench::conflicts::group::distinct;

/// `changed` is the definition's grammar with other rules, and with `ranking` applied.
pub(super) fn towards(definition: &Definition, changed: &Grammar, ranking: &Ranking) -> Option<Vec<Edit>> {
    let (grammar, text) = (definition.grammar(), definition.sources().first()?.text());
    let lines = lines::edits(grammar, text, ranking)?;
    let confirmed = |rules: Option<Vec<Edit>>| {
        let mut edits = [lines.clone(), rules?].concat();
        sort_by_key(&mut edits, |edit| edit.span);
        let read = definition.reload(apply_edits(text, &edits)?)?;
        let adds_no_doubt = read.warnings().len() <= definition.warnings().len();
        (adds_no_doubt && outline(read.grammar()) == outline(changed)).then_some(edits)
    };
    confirmed(inlining(grammar, changed)).or_else(|| confirmed(alternatives::edits(grammar, text, changed)))
}

/// Menhir itself writes a rule in place, actions and all, if it is marked `%inline`.
fn inlining(old: &Grammar, new: &Grammar) -> Option<Vec<Edit>> {
    let has_rule = |grammar: &Grammar, head| !grammar.nonterminal(head).productions.is_empty();
    let heads = old.nonterminal_ids().filter(|&head| has_rule(old, head) && !has_rule(new, head));
    let mark =
        |head| Edit { span: Span::point(old.nonterminal(head).location.span.start), text: "%inline ".to_owned() };
    Some(Vec::from_iter(heads.map(mark))).filter(|edits| old.bison_options().is_menhir && !edits.is_empty())
}

/// All that decides a grammar's table, in words, so that the numbering of its symbols does not count.
fn outline(grammar: &Grammar) -> Vec<String> {
    let name = |id| &grammar.nonterminal(id).name;
    let ranked =
        || grammar.terminal_ids().filter_map(|id| Some((grammar.terminal(id), grammar.terminal(id).precedence?)));
    let levels = distinct(ranked().map(|(_, precedence)| precedence.level));
    let ranks = ranked().map(|(terminal, precedence)| {
        let rank = levels.partition_point(|level| *level < precedence.level);
        format!("{} {rank} {}", keyword(precedence.associativity), terminal.name)
    });
    let rules = grammar
        .production_ids()
        .map(|id| format!("{} → {}", name(grammar.production(id).head), alternative(grammar, id)));
    let starts = grammar.starts().iter().map(|&id| format!("%start {}", name(id)));
    let mut lines: Vec<_> = ranks.chain(rules).chain(starts).collect();
    lines.sort_unstable();
    lines
}

/// The offset at which the line with this offset starts.
fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(text.len() - text.trim_start_matches('\u{FEFF}').len(), |end| end + 1)
}
