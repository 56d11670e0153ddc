//! The types that a generated module declares, and their names.
//!
//! Each kind is a struct. Each set of two or more kinds that a nonterminal or a field can hold is an enum.

use std::collections::{BTreeMap, BTreeSet};

use rightmost_runtime::tables::KindId;

use super::names::{Scope, snake_case, type_case};
use crate::chain::grammar::{Grammar, NonterminalId, Origin};
use crate::chain::load::shape::Kind;
use crate::chain::load::values::{Element, Type};

pub(super) type KindSet = BTreeSet<KindId>;

/// The names that the module itself declares or relies on.
const RESERVED: &[&str] = &["Visitor", "Actions", "Other"];

pub(super) struct Plan<'a> {
    pub grammar: &'a Grammar,
    /// By [`KindId`].
    pub kinds: Vec<PlannedKind<'a>>,
    pub enums: Vec<PlannedEnum<'a>>,
    /// By [`NonterminalId`].
    pub types: &'a [Type],
    enum_indices: BTreeMap<&'a KindSet, usize>,
    scope: Scope,
}

pub(super) struct PlannedKind<'a> {
    pub kind: &'a Kind,
    /// Its struct, and its variant in enums.
    pub name: String,
    /// Its method in `Actions`, which may be raw.
    pub method: String,
    /// Each field's accessor and parameter.
    pub fields: Vec<String>,
}

pub(super) struct PlannedEnum<'a> {
    pub name: String,
    /// The rule or field that it is named after.
    pub origin: String,
    pub kinds: &'a KindSet,
}

impl<'a> Plan<'a> {
    pub(super) fn new(grammar: &'a Grammar, kinds: &'a [Kind], types: &'a [Type]) -> Self {
        let (mut scope, mut methods) = (Scope::reserving(RESERVED), Scope::reserving(&["other"]));
        let planned = kinds.iter().map(|kind| {
            let mut accessors = Scope::reserving(&["node", "span", "cast"]);
            PlannedKind {
                kind,
                name: scope.claim(&type_case(&kind.name)),
                method: methods.claim(&snake_case(&kind.name)),
                fields: kind.fields.iter().map(|field| accessors.claim(&snake_case(&field.name))).collect(),
            }
        });
        let planned = planned.collect();
        let mut plan = Self { grammar, kinds: planned, enums: Vec::new(), types, enum_indices: BTreeMap::new(), scope };
        for (id, kinds) in plan.rules_of_nodes() {
            let name = &grammar.nonterminal(id).name;
            plan.add_enum(kinds, &type_case(name), name.clone());
        }
        for kind in kinds {
            for field in &kind.fields {
                if let Element::Node(kinds) = &field.holds.element {
                    let name = type_case(&kind.name) + &type_case(&field.name);
                    plan.add_enum(kinds, &name, format!("{}.{}", kind.name, field.name));
                }
            }
        }
        for start in grammar.starts() {
            if let Element::Node(kinds) = &types[start.index()].element {
                let name = &grammar.nonterminal(*start).name;
                plan.add_enum(kinds, &(type_case(name) + "Item"), name.clone());
            }
        }
        plan
    }

    /// The written nonterminals that give a node, each with its kinds.
    pub(super) fn rules_of_nodes(&self) -> Vec<(NonterminalId, &'a KindSet)> {
        let written =
            self.grammar.nonterminal_ids().filter(|&id| self.grammar.nonterminal(id).origin == Origin::Written);
        let kinds_of = |id: NonterminalId| match &self.types[id.index()] {
            Type { lists: 0, element: Element::Node(kinds), .. } => Some((id, kinds)),
            _ => None,
        };
        written.filter_map(kinds_of).collect()
    }

    fn add_enum(&mut self, kinds: &'a KindSet, wanted: &str, origin: String) {
        if kinds.len() < 2 || self.enum_indices.contains_key(kinds) {
            return;
        }
        let name =
            if self.scope.has(wanted) { self.scope.claim(&format!("Any{wanted}")) } else { self.scope.claim(wanted) };
        self.enum_indices.insert(kinds, self.enums.len());
        self.enums.push(PlannedEnum { name, origin, kinds });
    }

    /// The view type for what a field or a start symbol holds. `path` leads to the views from where it is written.
    pub(super) fn view_type(&self, holds: &Type, path: &str) -> String {
        let element = match &holds.element {
            Element::Nothing => "runtime::Value".to_owned(),
            Element::Token => "runtime::Leaf".to_owned(),
            Element::Node(kinds) => match (self.enum_indices.get(kinds), kinds.first()) {
                (Some(&index), _) => format!("{path}{}", self.enums[index].name),
                (None, Some(only)) => format!("{path}{}", self.kinds[only.index()].name),
                (None, None) => "runtime::Node".to_owned(),
            },
        };
        let listed =
            (0..holds.lists).fold(format!("{element}<'t>"), |inner, _| format!("runtime::ListOf<'t, {inner}>"));
        self.optional(holds, listed)
    }

    pub(super) fn optional(&self, holds: &Type, present: String) -> String {
        if holds.is_optional { format!("{}<{present}>", self.prelude("std::option::Option")) } else { present }
    }

    /// A name of the prelude, by its whole path only if the grammar has a type of the same name.
    pub(super) fn prelude(&self, path: &'static str) -> &'static str {
        path.rsplit("::").next().filter(|name| !self.scope.has(name)).unwrap_or(path)
    }
}
