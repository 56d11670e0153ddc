//! The names of C that can stand at the cursor: those in scope there, or the members of what stands before it.

use rightmost_diagnostics::Span;
use rightmost_frontend::Analysis;
use rightmost_frontend::analysis::{CType, Declaration, DeclarationKind, TypeKind};
use rightmost_pipeline::Reading;
use rightmost_runtime::tables::TerminalId;
use rightmost_runtime::{Node, Step, Value, Walk};

use super::colours::{Colour, of_kind};
use super::program::{Program, spelt};

/// The name that is put at the cursor.
pub(super) const CURSOR: &str = "rightmostcursor";

/// The kinds of node whose declarations end with them.
pub(super) const SCOPES: [&str; 3] = ["Block", "LabeledBlock", "For"];

type Item = (String, (Colour, String));

/// What sort of name can come.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    Member,
    Tag,
    Label,
    /// In a directive.
    Macro,
    Ordinary {
        values: bool,
        types: bool,
    },
}

impl Wanted {
    /// By the token before the cursor, and the terminals that can come.
    pub(super) fn new(program: &Program<'_>, before: &str, next: Option<&[TerminalId]>) -> Self {
        let Some(next) = next else { return Wanted::Macro };
        let can_come = |name| program.language().terminal(name).is_some_and(|terminal| next.contains(&terminal));
        match before {
            "." | "->" => Wanted::Member,
            "struct" | "union" | "enum" => Wanted::Tag,
            "goto" => Wanted::Label,
            // Where a name can come and a number cannot, the name is a new one.
            _ => Wanted::Ordinary { values: can_come("NUMBER"), types: can_come("TYPE_NAME") },
        }
    }

    fn takes(self, kind: DeclarationKind) -> bool {
        match (self, kind) {
            (_, DeclarationKind::Tag) => self == Wanted::Tag,
            (_, DeclarationKind::Label) => self == Wanted::Label,
            (_, DeclarationKind::Member) => false,
            (Wanted::Ordinary { types, .. }, DeclarationKind::TypeName) => types,
            (Wanted::Ordinary { values, .. }, _) => values,
            _ => false,
        }
    }
}

/// The names for the place of `word`. Of two with one spelling, the later hides the earlier.
pub(super) fn names(program: &Program<'_>, word: Span, wanted: Wanted) -> Vec<Item> {
    let mut items = Vec::new();
    if matches!(wanted, Wanted::Macro | Wanted::Ordinary { values: true, .. } | Wanted::Ordinary { types: true, .. }) {
        let macros = program.journal().into_iter().flat_map(|journal| &journal.macros);
        let live = macros.filter(|it| it.scope.contains(&word.start));
        items.extend(live.map(|it| (it.name.clone(), (Colour::Macro, String::new()))));
    }
    let has_meanings = !program.language().meanings().is_empty();
    let find = |reading: Reading<'_>, analysis: &Analysis| {
        let cursor = Span::point(reading.tree().text().find(CURSOR)? as u32);
        if wanted == Wanted::Member {
            members(reading, analysis)
        } else {
            Some(in_scope(reading, analysis, cursor, wanted, has_meanings))
        }
    };
    // A repair may delete the cursor, which it is less apt to do once the line has an end.
    let found = ["", ";"].iter().find_map(|end| {
        let copy = program.edited(word, &format!("{CURSOR}{end}"));
        // Only a program with no syntax error can be lowered.
        let lowered = has_meanings.then(|| copy.mended()?.lowered(&find)?).flatten();
        lowered.or_else(|| copy.analysed(find)?)
    });
    items.extend(found.unwrap_or_default());
    items
}

fn item(declaration: Declaration<'_>) -> Item {
    let detail =
        if declaration.kind() == DeclarationKind::Label { String::new() } else { declaration.ty().to_string() };
    (declaration.name().to_owned(), (of_kind(declaration.kind()), detail))
}

fn in_scope(reading: Reading<'_>, analysis: &Analysis, cursor: Span, wanted: Wanted, has_meanings: bool) -> Vec<Item> {
    let (mut walk, mut closed, mut depth, mut function) = (Walk::new(reading.tree().root()), Vec::new(), 0, cursor);
    while let Some(step) = walk.next() {
        let Step::Enter(node) = step else {
            depth -= 1;
            continue;
        };
        depth += 1;
        if node.span().contains(cursor) {
            function = if depth == 2 { node.span() } else { function };
        } else if SCOPES.contains(&node.kind_name()) {
            closed.push(node.span());
            walk.skip_children();
        }
    }
    closed.sort();
    let is_open = |site: Span| {
        !closed[..closed.partition_point(|it| it.start <= site.start)].last().is_some_and(|it| it.contains(site))
    };
    let own = analysis.declarations().filter(|it| it.is_defined() && function.contains(it.span()));
    let parameters: Vec<_> = own.flat_map(Declaration::parameters).map(Declaration::id).collect();
    let is_visible = |it: &Declaration<'_>| match it.kind() {
        DeclarationKind::Label => function.contains(it.span()),
        DeclarationKind::Parameter => parameters.contains(&it.id()),
        _ => it.sites().iter().any(|&site| site.end <= cursor.start && is_open(site)),
    };
    // A meaning's own variables have made-up names.
    let is_typed = |it: &Declaration<'_>| it.name() != CURSOR && (!has_meanings || spelt(reading, it.span()).is_some());
    let all = analysis.declarations().filter(|it| wanted.takes(it.kind()));
    all.filter(is_visible).filter(is_typed).map(item).collect()
}

/// Those of the object whose member is the cursor, with those of its anonymous members.
fn members(reading: Reading<'_>, analysis: &Analysis) -> Option<Vec<Item>> {
    let object_of = |step| -> Option<Node<'_>> {
        let Step::Enter(node) = step else { return None };
        match ["object", "member"].map(|field| node.field_named(field)) {
            [Value::Node(object), Value::Leaf(member)] if member.text() == CURSOR => Some(object),
            _ => None,
        }
    };
    let object = analysis.expression(Walk::new(reading.tree().root()).find_map(object_of)?)?;
    let (mut holders, mut items): (Vec<CType<'_>>, _) = (Vec::new(), Vec::new());
    holders.push(match object.ty().kind() {
        TypeKind::Pointer(target) | TypeKind::Array(target, _) => target,
        _ => object.ty(),
    });
    while let Some(holder) = holders.pop() {
        let (TypeKind::Struct(members) | TypeKind::Union(members)) = holder.kind() else { continue };
        for member in members {
            match member.declaration() {
                Some(declaration) => items.push(item(declaration)),
                None => holders.push(member.ty()),
            }
        }
    }
    Some(items)
}
