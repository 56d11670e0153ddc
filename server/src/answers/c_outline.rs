//! The outline of a C file: what it declares outside its functions, and its macros.

use rightmost_diagnostics::{FileId, Span};
use rightmost_frontend::Analysis;
use rightmost_frontend::analysis::{Declaration, DeclarationKind, TypeKind};
use rightmost_pipeline::Reading;
use rightmost_runtime::{Node, Step, Value, Walk};

use super::c_names::underlying;
use super::c_scope::SCOPES;
use super::outline::{Entry, Icon};
use super::program::Program;

pub(super) fn of(program: &Program<'_>) -> Vec<Entry> {
    let mut entries = program.analysed(declared).unwrap_or_default();
    let macros = program.journal().into_iter().flat_map(|journal| &journal.macros);
    let own = macros.filter(|definition| definition.location.file == FileId::FIRST);
    entries.extend(own.map(|it| Entry::new(&it.name, Icon::Constant, it.location.span, it.span)));
    entries
}

fn declared(reading: Reading<'_>, analysis: &Analysis) -> Vec<Entry> {
    let Value::Node(root) = reading.tree().root() else { return Vec::new() };
    let mut entries = Vec::new();
    for item in root.children().filter(|item| reading.locate(item.span()).file == FileId::FIRST) {
        let (mut outer, mut inner) = (Vec::new(), Vec::new());
        for (declaration, site) in sites(item, analysis) {
            let (head, whole) = (reading.locate(site), reading.locate(item.span()).span);
            let Some(icon) = icon(declaration).filter(|_| head.file == FileId::FIRST) else { continue };
            let is_inner = matches!(icon, Icon::Field | Icon::EnumMember);
            let entry = Entry::new(declaration.name(), icon, head.span, if is_inner { head.span } else { whole });
            let detail = if icon == Icon::Class { underlying(declaration) } else { declaration.ty().to_string() };
            if is_inner { &mut inner } else { &mut outer }.push(Entry { detail, ..entry });
        }
        // The members go under the tag, or else under the name that the item gives to their type.
        let holder = outer.iter().position(|entry| matches!(entry.icon, Icon::Struct | Icon::Enum)).unwrap_or(0);
        match outer.get_mut(holder) {
            Some(holder) => holder.children = inner,
            None => entries.append(&mut inner),
        }
        entries.append(&mut outer);
    }
    entries
}

/// The names that an item declares, but for those in its blocks.
fn sites<'a>(item: Node<'_>, analysis: &'a Analysis) -> Vec<(Declaration<'a>, Span)> {
    let (mut walk, mut sites) = (Walk::new(item.into()), Vec::new());
    while let Some(step) = walk.next() {
        let Step::Enter(node) = step else { continue };
        if SCOPES.contains(&node.kind_name()) {
            walk.skip_children();
            continue;
        }
        for (_, field) in node.fields() {
            let Value::Leaf(name) = field else { continue };
            let declaration = analysis.declaration_of(name).filter(|it| it.sites().contains(&name.span()));
            sites.extend(declaration.map(|declaration| (declaration, name.span())));
        }
    }
    sites
}

fn icon(declaration: Declaration<'_>) -> Option<Icon> {
    Some(match declaration.kind() {
        DeclarationKind::Function => Icon::Function,
        DeclarationKind::Variable(_) => Icon::Variable,
        DeclarationKind::TypeName => Icon::Class,
        DeclarationKind::Tag if !declaration.is_defined() => return None,
        DeclarationKind::Tag if matches!(declaration.ty().kind(), TypeKind::Integer { .. }) => Icon::Enum,
        DeclarationKind::Tag => Icon::Struct,
        DeclarationKind::Member => Icon::Field,
        DeclarationKind::Enumerator => Icon::EnumMember,
        _ => return None,
    })
}
