//! The `Actions` trait: a method for each kind, which takes its fields' values and makes its own.
//!
//! Kinds that can stand in the same place must make values of one type. So kinds fall into *families*, the connected
//! components of "some rule or field can hold both", and the trait has an associated type for each family.

use std::cmp::Reverse;

use super::code::{Code, inline_code};
use super::names::{Scope, snake_case, type_case};
use super::plan::{KindSet, Plan, PlannedKind};
use crate::chain::load::values::{Element, Type};
use crate::order::sort_by_key;

pub(super) struct Actions<'p> {
    plan: &'p Plan<'p>,
    families: Vec<Family>,
    /// By kind.
    family_indices: Vec<usize>,
}

struct Family {
    /// The associated type, and the variant of `Made`.
    name: String,
    /// The method of `Made` that unpacks it.
    unpack: String,
    /// The rule or kind that it is named after.
    origin: String,
}

impl<'p> Actions<'p> {
    pub(super) fn new(plan: &'p Plan<'p>) -> Self {
        let leaders = leaders(plan);
        let mut rules = plan.rules_of_nodes();
        sort_by_key(&mut rules, |(_, kinds)| Reverse(kinds.len()));
        let (mut types, mut methods) = (Scope::reserving(&[]), Scope::reserving(&[]));
        let (mut families, mut family_indices) = (Vec::new(), Vec::new());
        for (kind, &leader) in leaders.iter().enumerate() {
            if leader < kind {
                family_indices.push(family_indices[leader]);
                continue;
            }
            let widest =
                rules.iter().find(|(_, kinds)| kinds.first().is_some_and(|first| leaders[first.index()] == leader));
            let origin = widest.map_or(&plan.kinds[kind].kind.name, |&(id, _)| &plan.grammar.nonterminal(id).name);
            let (name, unpack) =
                (types.claim(&type_case(origin)), methods.claim(&format!("into_{}", snake_case(origin))));
            family_indices.push(families.len());
            families.push(Family { name, unpack, origin: origin.clone() });
        }
        Self { plan, families, family_indices }
    }

    pub(super) fn write(&self, code: &mut Code) {
        code.item("Semantic actions, for `evaluate`: each method is called when its alternative is reduced.");
        code.block("pub trait Actions", |code| {
            for Family { name, origin, .. } in &self.families {
                code.item(format!("The value of {}.", inline_code(origin)));
                code.line(format!("type {name};"));
            }
            for (planned, &family) in self.plan.kinds.iter().zip(&self.family_indices) {
                self.write_method(code, planned, &self.families[family]);
            }
        });
        code.gap();
        code.block("mod dispatch", |code| {
            code.line("use super::Actions;\nuse super::runtime::{Operands, Span, tables::KindId};");
            self.write_made(code);
            self.write_reduce(code);
        });
    }

    fn write_method(&self, code: &mut Code, planned: &PlannedKind<'_>, family: &Family) {
        let parameters = planned.fields.iter().zip(&planned.kind.fields);
        let parameters: String =
            parameters.map(|(name, field)| format!(", {name}: {}", self.value_type(&field.holds, "Self"))).collect();
        code.item(format!("Makes the value of a node of kind [`struct@{}`].", planned.name));
        code.line(format!(
            "fn {}(&mut self, span: runtime::Span{parameters}) -> Self::{};",
            planned.method, family.name
        ));
    }

    fn write_made(&self, code: &mut Code) {
        code.item("A value on the parser's stack.");
        code.block("pub(super) enum Made<A: Actions>", |code| {
            self.families.iter().for_each(|Family { name, .. }| code.line(format!("{name}(A::{name}),")));
        });
        code.gap();
        code.line("#[allow(irrefutable_let_patterns)]");
        code.block("impl<A: Actions> Made<A>", |code| {
            for Family { name, unpack, .. } in &self.families {
                code.gap();
                code.block(format!("pub(super) fn {unpack}(self) -> A::{name}"), |code| {
                    code.line(format!(
                        "let Self::{name}(value) = self else {{ unreachable!(\"the grammar is typed\") }};"
                    ));
                    code.line("value");
                });
            }
        });
    }

    fn write_reduce(&self, code: &mut Code) {
        code.item("Calls the action of `kind`.");
        code.line("#[allow(unused_mut, unused_variables)]");
        let parameters = "actions: &mut A, kind: KindId, span: Span, mut fields: Operands<'_, Made<A>>";
        code.block(format!("pub(super) fn reduce<A: Actions>({parameters}) -> Made<A>"), |code| {
            code.block("match kind.index()", |code| {
                (0..self.plan.kinds.len()).for_each(|kind| self.write_call(code, kind));
                code.line("_ => unreachable!(\"the grammar has no other kind\"),");
            });
        });
    }

    fn write_call(&self, code: &mut Code, kind: usize) {
        let (planned, family) = (&self.plan.kinds[kind], &self.families[self.family_indices[kind]]);
        code.enclosed(format!("{kind} => Made::{}(actions.{}(", family.name, planned.method), ")),", |code| {
            code.line("span,");
            for (position, field) in planned.kind.fields.iter().enumerate() {
                code.line(format!("{},", self.unpacked(&field.holds, &format!("fields.take({position})"))));
            }
        });
    }

    /// The Rust type of a value, where `owner` implements `Actions`.
    pub(super) fn value_type(&self, holds: &Type, owner: &str) -> String {
        let element = match &holds.element {
            Element::Nothing => "()".to_owned(),
            Element::Token => "runtime::TokenText<'_>".to_owned(),
            Element::Node(kinds) => format!("{owner}::{}", self.family(kinds).name),
        };
        let vector = self.plan.prelude("std::vec::Vec");
        self.plan.optional(holds, (0..holds.lists).fold(element, |inner, _| format!("{vector}<{inner}>")))
    }

    /// An expression that makes a [`Self::value_type`] of the `Operand` that `operand` gives.
    pub(super) fn unpacked(&self, holds: &Type, operand: &str) -> String {
        let element = match &holds.element {
            Element::Nothing => "nothing()".to_owned(),
            Element::Token => "token()".to_owned(),
            Element::Node(kinds) => format!("made().{}()", self.family(kinds).unpack),
        };
        let listed = (0..holds.lists).fold(element, |inner, _| format!("list(|item| item.{inner})"));
        if holds.is_optional { format!("{operand}.optional(|it| it.{listed})") } else { format!("{operand}.{listed}") }
    }

    fn family(&self, kinds: &KindSet) -> &Family {
        &self.families[kinds.first().map_or(0, |kind| self.family_indices[kind.index()])]
    }
}

/// For each kind, the first kind of its family, by union–find.
fn leaders(plan: &Plan<'_>) -> Vec<usize> {
    let find = |parents: &[usize], mut kind: usize| {
        while parents[kind] != kind {
            kind = parents[kind];
        }
        kind
    };
    let mut parents: Vec<usize> = (0..plan.kinds.len()).collect();
    for choice in &plan.enums {
        let roots: Vec<usize> = choice.kinds.iter().map(|kind| find(&parents, kind.index())).collect();
        let leader = roots.iter().copied().min().unwrap_or_default();
        roots.into_iter().for_each(|root| parents[root] = leader);
    }
    (0..parents.len()).map(|kind| find(&parents, kind)).collect()
}
