//! The edits that make a file say what a changed grammar does.
//!
//! They touch only what differs, so comments and layout stay. The notations are forgiving, and it is hard to foresee how
//! an edited text is read. So it is read again, and the edits are given only if that is the changed grammar.

mod alternatives;
mod lines;

use rightmost_diagnostics::{Edit, FileId, Source, apply_edits};

use super::ranking::{Ranking, keyword};
use super::rewrites::alternative;
use crate::conflicts::group::distinct;
use crate::grammar::{Grammar, Notation};
use crate::load::{Definition, Loader};
use crate::notation::native;
use crate::order::sort_by_key;

/// `changed` is the definition's grammar with other rules, and with `ranking` applied.
pub(super) fn towards(definition: &Definition, changed: &Grammar, ranking: &Ranking) -> Option<Vec<Edit>> {
    let (grammar, text) = (definition.grammar(), definition.sources().first()?.text());
    let mut edits = lines::edits(grammar, text, ranking)?;
    edits.extend(alternatives::edits(grammar, text, changed)?);
    sort_by_key(&mut edits, |edit| edit.span);
    let read = reload(definition, apply_edits(text, &edits)?)?;
    (outline(read.grammar()) == outline(changed)).then_some(edits)
}

/// Loads another text of the user's file, over the bases that were read for it.
fn reload(definition: &Definition, text: String) -> Option<Definition> {
    let sources = definition.sources();
    let mut bases = Vec::new();
    for (extension, base) in
        sources.iter().zip(&sources[1..]).filter(|_| definition.grammar().notation() == Notation::Native)
    {
        bases.push((native::read(extension.text(), FileId::FIRST).ok()?.extends?.text, base.text()));
    }
    let bases: Vec<_> = bases.iter().map(|(name, text)| (name.as_str(), *text)).collect();
    Loader::new().built_ins(&bases).load(Source::new(sources[0].name(), text), "").ok()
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
