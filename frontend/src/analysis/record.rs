//! What the checker notes as it goes, and how that becomes an [`Analysis`].

use rightmost_diagnostics::Span;
use rightmost_runtime::{Node, NodeId};
use rustc_hash::FxHashMap;

use super::Analysis;
use super::declarations::{DeclarationId, DeclarationKind, Entity};
use super::expressions::{Category, ConversionKind, Facts};
use crate::constant::Constant;
use crate::types::{Length, Shape, TagId, TagState, Type, Types};

/// What a name refers to.
#[derive(Clone, Copy)]
pub(crate) enum Target {
    /// What is declared by the name at this place.
    Declared(Span),
    /// A tag, whose place changes when it is defined.
    Tag(TagId),
}

#[derive(Default)]
pub(crate) struct Record {
    expressions: FxHashMap<NodeId, Noted>,
    /// By the offset of their first names.
    entities: FxHashMap<u32, Entity>,
    /// From the offset of a later declaration's name to that of the first.
    firsts: FxHashMap<u32, u32>,
    uses: Vec<(Span, Target)>,
    /// For each definition of a function, its name and those of its parameters.
    parameters: Vec<(Span, Vec<Span>)>,
    choices: FxHashMap<NodeId, NodeId>,
}

struct Noted {
    facts: Facts,
    is_read: bool,
    converted_to: Option<Type>,
}

impl Record {
    pub(crate) fn expression(&mut self, node: Node<'_>, ty: Type, is_place: bool, constant: Constant) {
        let category = if is_place { Category::Lvalue } else { Category::Value };
        let facts = Facts { ty, category, constant, conversions: [None; 2] };
        self.expressions.insert(node.id(), Noted { facts, is_read: false, converted_to: None });
    }

    /// The value of an expression is taken.
    pub(crate) fn read(&mut self, node: Node<'_>) {
        self.expressions.entry(node.id()).and_modify(|noted| noted.is_read = true);
    }

    /// That value is made to have a type, which it may have already.
    pub(crate) fn convert(&mut self, node: Node<'_>, to: Type) {
        self.expressions.entry(node.id()).and_modify(|noted| (noted.is_read, noted.converted_to) = (true, Some(to)));
    }

    /// A name is declared. `first` is where it was first declared, which may be here.
    pub(crate) fn declare(&mut self, name: Span, first: Span, kind: DeclarationKind, ty: Type) {
        let (sites, uses, parameters) = Default::default();
        let new = Entity { name: String::new(), kind, ty, sites, definition: None, uses, parameters };
        let entity = self.entities.entry(first.start).or_insert(new);
        entity.sites.push(name);
        entity.ty = ty;
        self.firsts.insert(name.start, first.start);
    }

    /// A name is declared once and for all.
    pub(crate) fn define(&mut self, name: Span, kind: DeclarationKind, ty: Type) {
        self.declare(name, name, kind, ty);
        self.set_definition(name);
    }

    pub(crate) fn set_definition(&mut self, name: Span) {
        self.entity(name).into_iter().for_each(|entity| entity.definition = Some(name));
    }

    pub(crate) fn set_type(&mut self, name: Span, ty: Type) {
        self.entity(name).into_iter().for_each(|entity| entity.ty = ty);
    }

    pub(crate) fn set_parameter(&mut self, name: Span) {
        let variable = self.entity(name).filter(|entity| matches!(entity.kind, DeclarationKind::Variable(_)));
        variable.into_iter().for_each(|entity| entity.kind = DeclarationKind::Parameter);
    }

    pub(crate) fn set_parameters(&mut self, function: Span, names: Vec<Span>) {
        self.parameters.push((function, names));
    }

    /// A `_Generic` stands for one of its expressions.
    pub(crate) fn choose(&mut self, generic: Node<'_>, chosen: Node<'_>) {
        self.choices.insert(generic.id(), chosen.id());
    }

    pub(crate) fn refer(&mut self, name: Span, target: Target) {
        self.uses.push((name, target));
    }

    fn entity(&mut self, name: Span) -> Option<&mut Entity> {
        self.entities.get_mut(self.firsts.get(&name.start)?)
    }

    pub(crate) fn finish(mut self, mut types: Types, text: &str) -> Analysis {
        self.declare_tags(&mut types, text);
        for (span, target) in std::mem::take(&mut self.uses) {
            let declared = match target {
                Target::Declared(name) => name,
                Target::Tag(tag) => types.tags[tag].span,
            };
            self.entity(declared).filter(|_| declared != span).into_iter().for_each(|entity| entity.uses.push(span));
        }
        let mut entities: Vec<Entity> =
            self.entities.into_values().filter(|entity| !entity.sites[0].is_empty()).collect();
        entities.sort_unstable_by_key(|entity| entity.sites[0]);
        let mut by_name = FxHashMap::default();
        for (index, entity) in entities.iter_mut().enumerate() {
            text[entity.sites[0].range()].clone_into(&mut entity.name);
            // An array that the file defines with no length has one element (C17 6.9.2).
            if let (DeclarationKind::Variable(_), Some(_), Shape::Array(element, Length::Missing)) =
                (entity.kind, entity.definition, types.shape(entity.ty))
            {
                entity.ty = types.array_of(element, Length::Fixed(1));
            }
            entity.uses.sort_unstable();
            entity.uses.dedup();
            by_name.extend(entity.sites.iter().chain(&entity.uses).map(|span| (span.start, DeclarationId::new(index))));
        }
        for (function, names) in self.parameters {
            let ids = names.iter().filter_map(|name| by_name.get(&name.start).copied());
            let mut ids: Vec<_> = ids.filter(|id| entities[id.index()].kind == DeclarationKind::Parameter).collect();
            // In `f(a, b) int b, a;` it is the first list that gives the order.
            ids.sort_by_key(|id| {
                entities[id.index()].uses.iter().take(1).chain(&entities[id.index()].sites).min().copied()
            });
            if let Some(function) = by_name.get(&function.start) {
                entities[function.index()].parameters = ids;
            }
        }
        // In the order of the tree, since types get their numbers as they are made.
        let mut noted: Vec<_> = self.expressions.into_iter().collect();
        noted.sort_unstable_by_key(|&(id, _)| id);
        let expressions = noted.into_iter().map(|(id, noted)| (id, noted.finish(&mut types))).collect();
        Analysis { types, expressions, entities, by_name, choices: self.choices, diagnostics: Vec::new() }
    }

    fn declare_tags(&mut self, types: &mut Types, text: &str) {
        for id in types.tags.ids() {
            let (ty, tag) = (types.of_tag(id), &types.tags[id]);
            if tag.spelling.strip_prefix(tag.kind.keyword()).and_then(|rest| rest.strip_prefix(' '))
                == text.get(tag.span.range())
            {
                self.declare(tag.span, tag.span, DeclarationKind::Tag, ty);
                if tag.state != TagState::Declared {
                    self.set_definition(tag.span);
                }
            }
            for member in tag.members.iter().filter(|member| member.name.is_some()) {
                self.define(member.span, DeclarationKind::Member, member.ty);
            }
        }
    }
}

impl Noted {
    fn finish(self, types: &mut Types) -> Facts {
        let Facts { ty, mut category, .. } = self.facts;
        let read = match types.shape(ty) {
            Shape::Unknown => return Facts { category: Category::Value, ..self.facts },
            Shape::Array(..) => Some(ConversionKind::ArrayToPointer),
            Shape::Function(_) => {
                category = Category::Function;
                Some(ConversionKind::FunctionToPointer)
            }
            Shape::Void => {
                category = Category::Value;
                None
            }
            _ => (category == Category::Lvalue).then_some(ConversionKind::Load),
        };
        let value = types.decayed(ty).unqualified();
        let to = self.converted_to.map(Type::unqualified).filter(|&to| !to.is_unknown() && !types.are_same(value, to));
        let fit = to.and_then(|to| {
            let kind = match (types.arithmetic(value), types.arithmetic(to)) {
                _ if !types.is_scalar(value) || !types.is_scalar(to) => return None,
                _ if to == Type::BOOL => ConversionKind::ToBool,
                (Some(_), Some(_)) => ConversionKind::Arithmetic,
                (Some(_), None) if self.facts.constant == Constant::Integer(0) => ConversionKind::NullToPointer,
                (None, None) => ConversionKind::Pointer,
                _ => ConversionKind::BetweenPointerAndInteger,
            };
            Some((kind, to))
        });
        Facts { category, conversions: [read.filter(|_| self.is_read).map(|kind| (kind, value)), fit], ..self.facts }
    }
}
