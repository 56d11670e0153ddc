//! The names and expressions of C, from the checker's analysis.

use rightmost_diagnostics::{Location, Span};
use rightmost_frontend::Analysis;
use rightmost_frontend::analysis::{CType, ConstantValue, Declaration, DeclarationKind, Storage, TypeKind};
use rightmost_pipeline::Reading;

use super::named::{Hover, Named};
use super::program::{Program, own_nodes, spelt};
use crate::places::{Places, Spot};

/// What is declared or used at a place.
pub(super) fn named(program: &Program<'_>, spot: &Spot) -> Option<Named> {
    program.analysed(|reading, analysis| {
        let places = Places::new(program.world, reading.sources());
        let declaration = declaration_at(reading, analysis, places.location(spot)?)?;
        let spots = |names: &[Span]| -> Vec<_> {
            let locations = names.iter().map(|&name| spelt(reading, name).unwrap_or_else(|| reading.locate(name)));
            locations.filter_map(|location| places.spot(location)).collect()
        };
        let definition = Some(declaration.span()).filter(|_| declaration.is_defined());
        Some(Named {
            definitions: spots(definition.as_slice()),
            declarations: spots(declaration.sites()),
            uses: spots(declaration.uses()),
            is_shared: program.document.is_header()
                || declaration.sites().iter().any(|&site| reading.locate(site).file.index() > 0),
        })
    })?
}

/// The declaration of a name, or else the type of the smallest expression around a token.
pub(super) fn hover(program: &Program<'_>, token: Span) -> Option<Hover> {
    program.analysed(|reading, analysis| {
        let around = own_nodes(reading).filter(|(_, span)| span.contains(token));
        // All that a meaning makes has one place, and the outermost of it has the type of the whole.
        let smallest = around.min_by_key(|(_, span)| span.len());
        let expression = smallest.and_then(|(node, span)| Some((analysis.expression(node)?, span)));
        let declaration = declaration_at(reading, analysis, token.into());
        let is_typedef = declaration.is_some_and(|it| it.kind() == DeclarationKind::TypeName);
        let (hover, ty) = match declaration {
            Some(declaration) => (describe(declaration, Hover::new(token)), declaration.ty()),
            None => {
                let (expression, span) = expression.filter(|(it, _)| !matches!(it.ty().kind(), TypeKind::Unknown))?;
                (Hover::new(span).code("c", &expression.ty().to_string()), expression.ty())
            }
        };
        let canonical = Some(ty.canonical()).filter(|canonical| *canonical != ty.to_string() && !is_typedef);
        let hover = canonical.into_iter().fold(hover, |hover, it| hover.words(format!("The type stands for `{it}`.")));
        Some(match expression.and_then(|(expression, _)| expression.value()) {
            Some(ConstantValue::Integer(value)) => hover.words(format!("The value is {value}.")),
            Some(ConstantValue::Floating(value)) => hover.words(format!("The value is {value:?}.")),
            _ => hover,
        })
    })?
}

fn declaration_at<'a>(reading: Reading<'_>, analysis: &'a Analysis, place: Location) -> Option<Declaration<'a>> {
    let name = reading.sources()[place.file.index()].text().get(place.span.range())?;
    analysis.declarations().filter(|declaration| declaration.name() == name).find(|declaration| {
        declaration.sites().iter().chain(declaration.uses()).any(|&span| spelt(reading, span) == Some(place))
    })
}

fn describe(declaration: Declaration<'_>, hover: Hover) -> Hover {
    let (name, ty) = (declaration.name(), declaration.ty());
    let (code, sort) = match declaration.kind() {
        DeclarationKind::Label => (format!("{name}:"), "A label"),
        DeclarationKind::Tag => (ty.to_string(), "A type"),
        DeclarationKind::TypeName => (format!("typedef {}", with_name(&underlying(declaration), name)), "A type"),
        kind => {
            let sort = match kind {
                DeclarationKind::Variable(Storage::Automatic) => "A local variable",
                DeclarationKind::Variable(Storage::Static) => "A static variable",
                DeclarationKind::Parameter => "A parameter",
                DeclarationKind::Function => "A function",
                DeclarationKind::Enumerator => "An enumerator",
                DeclarationKind::Member => "A member",
                DeclarationKind::Macro => "A macro",
                _ => "A global variable",
            };
            (with_name(&ty.to_string(), name), sort)
        }
    };
    hover.code("c", &code).words(format!("{sort}{}.", size(ty)))
}

/// What a `typedef` names. A type with no tag is spelt by that very name, even in full.
pub(super) fn underlying(typedef: Declaration<'_>) -> String {
    match typedef.ty().kind() {
        _ if typedef.ty().canonical() != typedef.name() => typedef.ty().canonical(),
        TypeKind::Struct(_) => "struct {…}".to_owned(),
        TypeKind::Union(_) => "union {…}".to_owned(),
        _ => "enum {…}".to_owned(),
    }
}

fn size(ty: CType<'_>) -> String {
    ty.size().map(|size| format!(" of {size} byte{}", if size == 1 { "" } else { "s" })).unwrap_or_default()
}

/// A declaration from a type: the name goes after the stars, and before the first bracket that does not hold them.
fn with_name(ty: &str, name: &str) -> String {
    let is_place = |&(at, mark): &(usize, &str)| mark != "(" || !ty[at..].starts_with("(*");
    let (before, after) = ty.split_at(ty.match_indices(['(', ')', '[']).find(is_place).map_or(ty.len(), |(at, _)| at));
    format!("{before}{}{name}{after}", if before.ends_with([' ', '*']) { "" } else { " " })
}
