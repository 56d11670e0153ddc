//! The shape of a grammar's trees: its kinds, their fields, and what each production builds.
//!
//! Types flow up from the labelled alternatives through the unlabelled ones, to a fixed point. A field's type is then
//! the join of what its alternatives put there. A rule whose value nothing keeps may be of any shape.

use rightmost_diagnostics::{Diagnostic, Location};
use rightmost_runtime::tables::{Build, KindId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::sugar::{Labelled, Purpose};
use super::values::{Choice, Chooser, Element, Type};
use super::worklist::settle;
use crate::chain::grammar::{Grammar, NonterminalId, Production, ProductionId, Symbol};
use crate::codes;

/// How deep lists may lie directly within lists.
const MAX_LISTS: usize = 8;

/// The most kinds that labels may name. Each nonterminal keeps a set of them.
const MAX_KINDS: usize = 2000;

/// The most fields that one kind may have.
const MAX_FIELDS: usize = 200;

#[derive(Clone, Debug, Default)]
pub(crate) struct TreeShape {
    /// By [`KindId`].
    pub kinds: Vec<Kind>,
    /// By [`ProductionId`].
    pub builds: Vec<Build>,
    /// By [`NonterminalId`]. A parse tree has no types.
    pub types: Option<Vec<Type>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Kind {
    pub name: String,
    pub fields: Vec<Field>,
    pub productions: Vec<ProductionId>,
}

#[derive(Clone, Debug)]
pub(crate) struct Field {
    pub name: String,
    pub holds: Type,
    /// The first label that gives it a value.
    location: Location,
}

impl TreeShape {
    /// The shape of parse trees: a kind for each nonterminal, with all its children in one list.
    pub(super) fn of_parse_trees(grammar: &Grammar) -> Self {
        let kinds = grammar.nonterminal_ids().map(|id| grammar.nonterminal(id)).map(|nonterminal| Kind {
            name: nonterminal.name.clone(),
            fields: vec![Field {
                name: "children".to_owned(),
                holds: Type::list(Type::ABSENT),
                location: nonterminal.location,
            }],
            productions: nonterminal.productions.clone(),
        });
        let build = |id| Build::Children(KindId::new(grammar.production(id).head.index()));
        TreeShape { kinds: kinds.collect(), builds: grammar.production_ids().map(build).collect(), types: None }
    }

    pub(super) fn infer(grammar: &Grammar, purposes: &[Purpose<'_>]) -> Result<Self, Vec<Diagnostic>> {
        if !purposes.iter().any(|purpose| matches!(purpose, Purpose::Node { .. })) {
            return Ok(Self::of_parse_trees(grammar));
        }
        let mut inference = Inference::new(grammar, purposes).map_err(|error| vec![error])?;
        inference.settle_types();
        inference.collect_fields();
        inference.check_kept_rules();
        if !inference.diagnostics.is_empty() {
            return Err(inference.diagnostics);
        }
        let builds = grammar.production_ids().map(|id| inference.build(id)).collect();
        Ok(TreeShape { kinds: inference.kinds, builds, types: Some(inference.types) })
    }
}

struct Inference<'a> {
    grammar: &'a Grammar,
    purposes: &'a [Purpose<'a>],
    chooser: Chooser<'a>,
    /// The labels that, in some expansion of their group, stand before a node or a list.
    structured_labels: FxHashSet<Location>,
    kind_ids: FxHashMap<&'a str, KindId>,
    kinds: Vec<Kind>,
    types: Vec<Type>,
    /// Nonterminals whose values are known to reach the tree, and are still to be checked.
    kept: Vec<NonterminalId>,
    diagnostics: Vec<Diagnostic>,
    reported: FxHashSet<Location>,
}

impl<'a> Inference<'a> {
    fn new(grammar: &'a Grammar, purposes: &'a [Purpose<'a>]) -> Result<Self, Diagnostic> {
        let chooser = Chooser::new(grammar, purposes);
        let (mut kinds, mut kind_ids, mut structured_labels) = (Vec::new(), FxHashMap::default(), FxHashSet::default());
        for id in grammar.production_ids() {
            let Purpose::Node { kind, fields } = &purposes[id.index()] else { continue };
            let kind_id = *kind_ids.entry(kind.text.as_str()).or_insert_with(|| {
                kinds.push(Kind { name: kind.text.clone(), fields: Vec::new(), productions: Vec::new() });
                KindId::new(kinds.len() - 1)
            });
            if kinds.len() > MAX_KINDS {
                let message = format!("the grammar has more than {MAX_KINDS} kinds");
                return Err(Diagnostic::new(codes::GRAMMAR_TOO_LARGE, kind.location, message));
            }
            kinds[kind_id.index()].productions.push(id);
            let body = &grammar.production(id).body;
            let structured = fields.iter().filter(|label| chooser.has_structure(&body[label.stretch.clone()]));
            structured_labels.extend(structured.map(|label| label.field.location));
        }
        Ok(Self {
            grammar,
            purposes,
            chooser,
            structured_labels,
            kind_ids,
            kinds,
            types: vec![Type::default(); grammar.nonterminal_ids().len()],
            kept: grammar.starts().to_vec(),
            diagnostics: Vec::new(),
            reported: FxHashSet::default(),
        })
    }

    /// The symbol that an unlabelled alternative hands up, or that a repetition adds to its list.
    fn choice(&self, id: ProductionId) -> Choice {
        let Production { head, body, .. } = self.grammar.production(id);
        let start = match self.purposes[id.index()] {
            Purpose::Node { .. } => return Choice::Nothing,
            Purpose::Pass | Purpose::FirstElement => 0,
            Purpose::NextElement { start } => start,
        };
        self.chooser.choose(id, start..body.len(), self.chooser.gives_structure(*head))
    }

    fn field_choice(&self, id: ProductionId, label: &Labelled<'_>) -> Choice {
        self.chooser.choose(id, label.stretch.clone(), self.structured_labels.contains(&label.field.location))
    }

    fn chosen_type(&self, id: ProductionId, choice: Choice) -> Type {
        match choice.position().map(|position| self.grammar.production(id).body[position]) {
            None => Type::ABSENT,
            Some(Symbol::Terminal(_)) => Type::TOKEN,
            Some(Symbol::Nonterminal(nonterminal)) => self.types[nonterminal.index()].clone(),
        }
    }

    fn production_type(&self, id: ProductionId) -> Type {
        match &self.purposes[id.index()] {
            Purpose::Node { kind, .. } => Type::node(self.kind_ids[kind.text.as_str()]),
            Purpose::Pass => self.chosen_type(id, self.choice(id)),
            Purpose::FirstElement | Purpose::NextElement { .. } => Type::list(self.chosen_type(id, self.choice(id))),
        }
    }

    fn settle_types(&mut self) {
        let grammar = self.grammar;
        settle(grammar, |id| {
            let given = self.production_type(id);
            given.lists <= MAX_LISTS && self.types[grammar.production(id).head.index()].widen(&given)
        });
    }

    fn collect_fields(&mut self) {
        for index in 0..self.kinds.len() {
            let productions = self.kinds[index].productions.clone();
            let mut fields = Vec::new();
            for &id in &productions {
                self.add_fields(id, &mut fields);
            }
            for field in &mut fields {
                if productions.iter().any(|&id| self.label(id, &field.name).is_none()) {
                    field.holds.widen(&Type::ABSENT);
                }
                if field.holds.element == Element::Nothing && field.holds.is_optional {
                    let message = format!("the field `{}` never has a value", field.name);
                    let help = "name one symbol, or give the rule that it names a `-> Kind`";
                    self.report(Diagnostic::new(codes::NO_SINGLE_VALUE, field.location, message).with_help(help));
                }
            }
            self.kinds[index].fields = fields;
        }
    }

    fn labels(&self, id: ProductionId) -> &'a [Labelled<'a>] {
        self.purposes[id.index()].labels()
    }

    fn label(&self, id: ProductionId, name: &str) -> Option<&'a Labelled<'a>> {
        self.labels(id).iter().find(|label| label.field.text == name)
    }

    fn add_fields(&mut self, id: ProductionId, fields: &mut Vec<Field>) {
        let labels = self.labels(id);
        for (index, label) in labels.iter().enumerate() {
            let (name, location) = (&label.field.text, label.field.location);
            if let Some(first) = labels[..index].iter().find(|first| first.field.text == *name) {
                let message = format!("the field `{name}` is filled twice in one alternative");
                let error = Diagnostic::new(codes::MISPLACED_FIELD, location, message);
                self.report(error.with_label(first.field.location, "first filled here"));
                continue;
            }
            let choice = self.field_choice(id, label);
            self.keep(id, choice, location, "keep one of them in the group, or name each inside it");
            let holds = self.chosen_type(id, choice);
            if let Some(field) = fields.iter_mut().find(|field| field.name == *name) {
                if !field.holds.fits(&holds) {
                    self.report(mixed_field(field, &holds, location));
                } else if field.holds == Type::ABSENT {
                    field.location = location;
                }
                field.holds.widen(&holds);
            } else if fields.len() == MAX_FIELDS {
                let message = format!("a kind has more than {MAX_FIELDS} fields");
                return self.report(Diagnostic::new(codes::GRAMMAR_TOO_LARGE, location, message));
            } else {
                // Keep the order of the text, but never renumber the fields of a base.
                let is_later = |field: &Field| {
                    field.location.file == location.file && labels[index..].iter().any(|it| it.field.text == field.name)
                };
                let place = fields.iter().position(is_later).unwrap_or(fields.len());
                fields.insert(place, Field { name: name.clone(), holds, location });
            }
        }
    }

    /// Notes that the chosen value reaches the tree, so it must be the only one.
    fn keep(&mut self, id: ProductionId, choice: Choice, location: Location, help: &str) {
        let body = &self.grammar.production(id).body;
        if let Choice::Several(first, second) = choice {
            let (first, second) = (self.grammar.name(body[first]), self.grammar.name(body[second]));
            let message = format!("`{first}` and `{second}` both have a value, but only one can be handed up");
            self.report(Diagnostic::new(codes::NO_SINGLE_VALUE, location, message).with_help(help));
        } else if let Some(Symbol::Nonterminal(nonterminal)) = choice.position().map(|position| body[position]) {
            self.kept.push(nonterminal);
        }
    }

    fn check_kept_rules(&mut self) {
        let mut checked = FxHashSet::default();
        while let Some(head) = self.kept.pop() {
            if checked.insert(head) {
                self.check_rule(head);
            }
        }
    }

    fn check_rule(&mut self, head: NonterminalId) {
        let nonterminal = self.grammar.nonterminal(head);
        let mut first: Option<(Type, Location)> = None;
        for &id in &nonterminal.productions {
            let (given, location) = (self.production_type(id), self.grammar.production(id).location);
            let help = match self.purposes[id.index()] {
                Purpose::Pass => "make a node: write `name=` before each part to keep, and `-> Kind` at the end",
                _ => "give the repeated part a rule of its own that makes a node",
            };
            self.keep(id, self.choice(id), location, help);
            match &mut first {
                _ if given.lists > MAX_LISTS => {
                    let message = format!("lists lie within lists more than {MAX_LISTS} deep, with no node between");
                    self.report(Diagnostic::new(codes::MIXED_VALUES, location, message).with_help(WRAP_IN_NODE));
                }
                Some((earlier, at)) if !earlier.fits(&given) => {
                    let (here, there) = (given.describe(), earlier.describe());
                    let message = format!("`{}` gives {here} here, but {there} elsewhere", nonterminal.name);
                    let error = Diagnostic::new(codes::MIXED_VALUES, location, message);
                    return self.report(error.with_label(*at, format!("this gives {there}")).with_help(WRAP_IN_NODE));
                }
                Some((earlier, _)) => {
                    earlier.widen(&given);
                }
                None if given.lists > 0 || given.element != Element::Nothing => first = Some((given, location)),
                None => {}
            }
        }
    }

    /// The productions of one alternative share their faults, so each place is reported once.
    fn report(&mut self, diagnostic: Diagnostic) {
        if self.reported.insert(diagnostic.location) {
            self.diagnostics.push(diagnostic);
        }
    }

    fn build(&self, id: ProductionId) -> Build {
        let position = |choice: Choice| choice.position().map(|position| position as u16);
        let element = position(self.choice(id));
        match &self.purposes[id.index()] {
            Purpose::Node { kind, .. } => {
                let kind = self.kind_ids[kind.text.as_str()];
                let source = |field: &Field| position(self.field_choice(id, self.label(id, &field.name)?));
                Build::Node { kind, fields: self.kinds[kind.index()].fields.iter().map(source).collect() }
            }
            Purpose::FirstElement => Build::NewList { element },
            Purpose::NextElement { .. } => Build::Append { element },
            Purpose::Pass => match element {
                Some(position) => Build::Pass(position),
                None if self.types[self.grammar.production(id).head.index()].lists > 0 => Build::NewList { element },
                None => Build::Nothing,
            },
        }
    }
}

const WRAP_IN_NODE: &str = "make a node of each alternative, as in `value=NUMBER -> Number`";

fn mixed_field(field: &Field, holds: &Type, location: Location) -> Diagnostic {
    let (here, there) = (holds.describe(), field.holds.describe());
    let message = format!("the field `{}` holds {here} here, but {there} in another alternative", field.name);
    Diagnostic::new(codes::MIXED_VALUES, location, message)
        .with_label(field.location, format!("here it holds {there}"))
        .with_help("give one of them another name, or another kind")
}
