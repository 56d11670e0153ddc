//! Noticing parts of an alternative that miss their place in the tree.
//!
//! `expr "%" expr -> Binary` is well formed, but its node is empty. `l=expr "%" r=expr -> Binary` keeps its operands
//! where nothing that reads the base's `left` and `right` will find them.

use rightmost_diagnostics::{Diagnostic, FileId, quote};
use rustc_hash::FxHashMap;

use super::merge::Bases;
use super::shape::{Kind, TreeShape};
use super::sugar::Purpose;
use super::values::{Element, Type};
use crate::chain::grammar::{Grammar, NonterminalId, Origin, ProductionId, Symbol};
use crate::chain::notation::native::syntax::{File, Part, Term};
use crate::codes;
use crate::suggest::MAX_MISTAKES;

/// At most one warning for each labelled alternative of the user's own file.
pub(super) fn check(
    merged: &File,
    bases: &Bases,
    grammar: &Grammar,
    purposes: &[Purpose<'_>],
    shape: &TreeShape,
) -> Vec<Diagnostic> {
    let Some(types) = &shape.types else { return Vec::new() };
    let checker = Checker { grammar, purposes, types };
    let (kinds_of_bases, new) = (kinds_of_bases(merged, bases), Inherited::default());
    let check = |kind: &Kind| checker.check_kind(kind, kinds_of_bases.get(kind.name.as_str()).unwrap_or(&new));
    shape.kinds.iter().flat_map(check).take(MAX_MISTAKES).collect()
}

/// The fields that the bases give a kind. A new kind has none.
#[derive(Default)]
struct Inherited<'a> {
    fields: Vec<&'a str>,
    /// Those that every alternative has.
    required: Vec<&'a str>,
}

/// Replaced rules count too, since code that was written for the base still expects their fields.
fn kinds_of_bases<'a>(merged: &'a File, bases: &'a Bases) -> FxHashMap<&'a str, Inherited<'a>> {
    let mut kinds = FxHashMap::default();
    let rules = merged.rules.iter().chain(&bases.replaced_rules);
    for alternative in rules.filter(|rule| rule.head.location.file != FileId::FIRST).flat_map(|rule| &rule.alternatives)
    {
        let Some(kind) = &alternative.kind else { continue };
        let names: Vec<_> = alternative.parts.iter().flat_map(field_names).collect();
        let inherited = kinds
            .entry(kind.text.as_str())
            .or_insert_with(|| Inherited { fields: Vec::new(), required: names.clone() });
        for name in &names {
            if !inherited.fields.contains(name) {
                inherited.fields.push(name);
            }
        }
        inherited.required.retain(|name| names.contains(name));
    }
    kinds
}

fn field_names(part: &Part) -> Vec<&str> {
    let term = if let Term::Optional(term) = &part.term { term } else { &part.term };
    match (&part.field, term) {
        (Some(field), _) => vec![&field.text],
        (None, Term::Group(branches)) => branches.iter().flatten().flat_map(field_names).collect(),
        (None, _) => Vec::new(),
    }
}

struct Checker<'a> {
    grammar: &'a Grammar,
    purposes: &'a [Purpose<'a>],
    types: &'a [Type],
}

impl Checker<'_> {
    fn check_kind(&self, kind: &Kind, inherited: &Inherited<'_>) -> Vec<Diagnostic> {
        let location = |id: &ProductionId| self.grammar.production(*id).location;
        let check = |alternative| {
            let warning = self.dropped(kind, alternative).or_else(|| self.lacking(kind, alternative, inherited))?;
            Some(warning.with_help(advice(kind, inherited)))
        };
        let alternatives = kind.productions.chunk_by(|first, second| location(first) == location(second));
        alternatives.filter(|ids| location(&ids[0]).file == FileId::FIRST).filter_map(check).collect()
    }

    /// An alternative is given as the productions that it expands to.
    fn dropped(&self, kind: &Kind, alternative: &[ProductionId]) -> Option<Diagnostic> {
        alternative.iter().find_map(|&id| {
            let lost = self.parts_outside(id, |_| true).into_iter().filter(|&symbol| self.is_worth_keeping(symbol));
            let lost: Vec<_> = lost.map(|symbol| self.grammar.name(symbol)).collect();
            let have = if lost.len() == 1 { "has no name" } else { "have no names" };
            let message = format!("`{}` drops {}, which {have}", kind.name, listed(&lost)?);
            Some(Diagnostic::new(codes::DROPPED_PART, self.grammar.production(id).location, message))
        })
    }

    /// `"return" ";" -> Return` lacks its `value` on purpose: it has no part that could be one.
    fn lacking(&self, kind: &Kind, alternative: &[ProductionId], inherited: &Inherited<'_>) -> Option<Diagnostic> {
        let is_inherited = |name: &str| inherited.fields.contains(&name);
        let spare: Vec<_> = alternative.iter().flat_map(|&id| self.parts_outside(id, is_inherited)).collect();
        let labels = || alternative.iter().flat_map(|id| self.purposes[id.index()].labels());
        let has_new_field = labels().any(|label| !is_inherited(&label.field.text));
        let is_lacking = |name: &&str| {
            let is_token = kind.fields.iter().any(|field| field.name == *name && field.holds.element == Element::Token);
            !labels().any(|label| label.field.text == *name) && (has_new_field || is_token && !spare.is_empty())
        };
        let lacking: Vec<_> = inherited
            .fields
            .iter()
            .copied()
            .filter(|name| inherited.required.contains(name))
            .filter(is_lacking)
            .collect();
        let message = format!("this `{}` lacks {}, which the base always gives it", kind.name, listed(&lacking)?);
        let warning = Diagnostic::new(codes::LACKING_FIELD, self.grammar.production(alternative[0]).location, message);
        Some(warning.with_note("checks and views that were written for the base find a part by its name"))
    }

    /// The symbols of a body that lie in no field whose name `counts`.
    fn parts_outside(&self, id: ProductionId, counts: impl Fn(&str) -> bool) -> Vec<Symbol> {
        let mut parts: Vec<_> = self.grammar.production(id).body.iter().copied().map(Some).collect();
        for label in self.purposes[id.index()].labels().iter().filter(|label| counts(&label.field.text)) {
            parts[label.stretch.clone()].fill(None);
        }
        parts.into_iter().flatten().collect()
    }

    /// A node or a list, but not mere punctuation such as `";"+`.
    fn is_worth_keeping(&self, symbol: Symbol) -> bool {
        let Symbol::Nonterminal(id) = symbol else { return false };
        let holds = &self.types[id.index()];
        match holds.element {
            Element::Node(_) => true,
            Element::Token => holds.lists > 0 && !self.repeats_one_literal(id),
            Element::Nothing => false,
        }
    }

    fn repeats_one_literal(&self, id: NonterminalId) -> bool {
        let nonterminal = self.grammar.nonterminal(id);
        let (Origin::Repetition, &[first, _]) = (nonterminal.origin, &nonterminal.productions[..]) else {
            return false;
        };
        let body = &self.grammar.production(first).body;
        matches!(body[..], [Symbol::Terminal(only)] if self.grammar.terminal(only).literal.is_some())
    }
}

fn advice(kind: &Kind, inherited: &Inherited<'_>) -> String {
    let own: Vec<_> = kind.fields.iter().map(|field| field.name.as_str()).collect();
    let fields = listed(&inherited.fields).or_else(|| listed(&own));
    let known = fields.map_or(String::new(), |fields| format!(": `{}` has {fields}", kind.name));
    format!("write a field's name and `=` before each part to keep{known}")
}

/// "`a`, `b` and `c`", if there are any.
fn listed(names: &[&str]) -> Option<String> {
    let (last, others) = names.split_last()?;
    let others: Vec<_> = others.iter().map(|name| quote(name)).collect();
    Some(if others.is_empty() { quote(last) } else { format!("{} and {}", others.join(", "), quote(last)) })
}
