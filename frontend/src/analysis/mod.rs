//! What the checker finds out about a program, kept for the next stage.

mod declarations;
mod expressions;
mod record;
mod types;

use rightmost_diagnostics::{Diagnostic, Span, TextMap};
use rightmost_runtime::dump::Fact;
use rightmost_runtime::{Leaf, Node, NodeId, Value};
use rustc_hash::FxHashMap;

use self::declarations::Entity;
pub use self::declarations::{Declaration, DeclarationId, DeclarationKind, Storage};
use self::expressions::Facts;
pub use self::expressions::{Category, ConstantValue, Conversion, ConversionKind, Expression};
pub(crate) use self::record::{Record, Target};
pub use self::types::{CMember, CType, TypeKind};
use crate::literals::{Encoding, Quoted};
use crate::types::{Shape, Types};
use crate::{c, c17};

/// The names and types of a program. See [`analyze`](crate::analyze) and [`Program::analyze`](crate::Program::analyze).
///
/// It is asked about the nodes and tokens of the tree that it was made from, and its spans are in that tree's text.
///
/// ```
/// use rightmost_frontend::analysis::{ConstantValue, ConversionKind};
/// use rightmost_frontend::{analyze, c};
/// use rightmost_runtime::{Step, Walk};
///
/// let parse = c::parse("double half(char n) { return n / (1 + 1); }");
/// let analysis = analyze(&parse, 20);
/// let mut nodes = Walk::new(parse.tree.root()).filter_map(|step| match step {
///     Step::Enter(node) => c::Binary::cast(node),
///     _ => None,
/// });
/// let quotient = nodes.next().unwrap();
/// let of = |node| analysis.expression(node).unwrap();
/// assert_eq!(of(quotient.node()).ty().to_string(), "int");
/// assert_eq!(of(quotient.node()).converted_type().to_string(), "double");
/// assert_eq!(of(quotient.right().node()).value(), Some(ConstantValue::Integer(2)));
///
/// let kinds: Vec<_> = of(quotient.left().node()).conversions().map(|step| step.kind).collect();
/// assert_eq!(kinds, [ConversionKind::Load, ConversionKind::Arithmetic]);
/// let n = analysis.declarations().find(|declaration| declaration.name() == "n").unwrap();
/// assert_eq!((n.ty().size(), n.uses()), (Some(1), &[quotient.left().span()][..]));
/// ```
pub struct Analysis {
    types: Types,
    expressions: FxHashMap<NodeId, Facts>,
    entities: Vec<Entity>,
    /// By the offset of each name that declares or uses one.
    by_name: FxHashMap<u32, DeclarationId>,
    choices: FxHashMap<NodeId, NodeId>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

impl Analysis {
    /// The errors and warnings, as the `check` beside the function that made this gives them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// `None` if the node is no expression, or an error kept it from being checked.
    pub fn expression(&self, node: Node<'_>) -> Option<Expression<'_>> {
        self.expressions.get(&node.id()).map(|facts| Expression { analysis: self, facts })
    }

    /// What a name declares or refers to: a variable, function, enumerator, type, tag, member or label.
    pub fn declaration_of(&self, name: Leaf<'_>) -> Option<Declaration<'_>> {
        self.by_name.get(&name.span().start).filter(|_| !name.is_missing()).map(|&id| self.declaration(id))
    }

    /// What a declarator, a parameter or the definition of a function declares.
    pub fn declared_by(&self, mut node: Node<'_>) -> Option<Declaration<'_>> {
        loop {
            match ["name", "declarator", "inner"].map(|field| node.field_named(field)) {
                [Value::Leaf(name), ..] => {
                    return self.declaration_of(name).filter(|it| it.sites().contains(&name.span()));
                }
                [_, Value::Node(inner), _] | [.., Value::Node(inner)] => node = inner,
                _ => return None,
            }
        }
    }

    /// The expression that a `_Generic` stands for.
    pub fn choice<'t>(&self, generic: c17::Generic<'t>) -> Option<Node<'t>> {
        let chosen = self.choices.get(&generic.node().id())?;
        generic.cases().map(|case| case.value().node()).find(|value| value.id() == *chosen)
    }

    /// The elements of a string literal, with its escapes read and its closing null. `None` for any other node.
    pub fn string(&self, node: Node<'_>) -> Option<Vec<u32>> {
        let (string, Shape::Array(unit, _)) =
            (c::String::cast(node)?, self.types.shape(self.expressions.get(&node.id())?.ty))
        else {
            return None;
        };
        let (encoding, mut elements) = (Encoding::with_unit(self.types.arithmetic(unit)?), Vec::new());
        for part in string.parts() {
            Quoted::new(part.text(), Span::new(0, part.text().len()))?.add_elements(encoding, &mut elements).ok()?;
        }
        elements.push(0);
        Some(elements)
    }

    /// The declaration with an id of this analysis.
    pub fn declaration(&self, id: DeclarationId) -> Declaration<'_> {
        Declaration { analysis: self, id }
    }

    /// All that the program and its headers declare, in the order of the text.
    pub fn declarations(&self) -> impl Iterator<Item = Declaration<'_>> {
        (0..self.entities.len()).map(|index| self.declaration(DeclarationId::new(index)))
    }

    /// What `ast --types` says of a node. `map` leads from the tree's text to the files, if those differ.
    pub fn facts(&self, node: Node<'_>, map: Option<&TextMap>) -> Vec<(&'static str, Fact)> {
        let mut names =
            node.fields().filter_map(|(_, field)| if let Value::Leaf(leaf) = field { Some(leaf) } else { None });
        let named = names.find_map(|leaf| Some((leaf.span(), self.declaration_of(leaf)?)));
        let expression = self.expression(node);
        let declared = named.filter(|(span, declaration)| {
            declaration.kind() != DeclarationKind::Label && declaration.sites().contains(span)
        });
        let ty = expression.map(|it| it.ty()).or(declared.map(|(_, declaration)| declaration.ty()));
        let mut facts = Vec::new();
        if let Some(ty) = ty.filter(|ty| !matches!(ty.kind(), TypeKind::Unknown)) {
            let (own, canonical) = (ty.to_string(), ty.canonical());
            let canonical = (canonical != own).then_some(("canonical_type", Fact::Text(canonical)));
            facts.extend([("type", Fact::Text(own))].into_iter().chain(canonical));
        }
        if let Some(expression) = expression.filter(|_| !facts.is_empty()) {
            facts.extend((expression.category() == Category::Lvalue).then_some(("lvalue", Fact::Flag)));
            let last = expression.conversions().last().filter(|last| last.kind != ConversionKind::Load);
            facts.extend(last.map(|last| ("converted_to", Fact::Text(last.to.to_string()))));
            facts.extend(
                expression.value().filter(|_| c::Number::cast(node).is_none()).map(|value| ("value", value.fact())),
            );
        }
        let other = named.filter(|(span, declaration)| declaration.span() != *span).map(|(_, it)| it.span());
        facts.extend(other.map(|span| ("declaration", Fact::Place(map.map_or(span.into(), |map| map.locate(span))))));
        facts
    }
}

impl std::fmt::Debug for Analysis {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Analysis").field("diagnostics", &self.diagnostics).finish_non_exhaustive()
    }
}
