//! The meaning of an extension's construct, asked for at one of its own words or marks.

use rightmost_diagnostics::{Location, Span};
use rightmost_runtime::Token;
use rightmost_runtime::tables::{Build, ProductionId, Symbol};

use super::named::{Hover, Named};
use super::program::{Program, own_nodes};
use crate::places::Places;

pub(super) fn hover(program: &Program<'_>, token: Token) -> Option<Hover> {
    let (kind, span, meaning) = construct_at(program, token)?;
    let written = Places::new(program.world, program.language().meanings().sources()).text(meaning);
    let language = if program.pipeline.is_c() { "c" } else { "" };
    let hover = Hover::new(span).words(format!("`{kind}` means:")).code(language, written.trim());
    let ty = program.lowered(&|reading, analysis| {
        let (node, _) = own_nodes(reading).find(|&(_, at)| at == span)?;
        Some(analysis.expression(node)?.ty().to_string())
    });
    Some(ty.flatten().into_iter().fold(hover, |hover, ty| hover.words(format!("Its type here is `{ty}`."))))
}

/// Its definition is its meaning.
pub(super) fn named(program: &Program<'_>, token: Token) -> Option<Named> {
    let (_, _, meaning) = construct_at(program, token)?;
    Some(Named::defined_at(Places::new(program.world, program.language().meanings().sources()).spot(meaning)))
}

/// The kind and span of the node that a literal belongs to, and where its meaning is written.
fn construct_at(program: &Program<'_>, token: Token) -> Option<(String, Span, Location)> {
    let (tables, meanings) = (program.language().tables(), program.language().meanings());
    if meanings.is_empty() || !tables.terminals[token.terminal.index()].is_literal {
        return None;
    }
    program.parsed(|reading| {
        let (node, span) = own_nodes(reading).filter(|(_, span)| span.contains(token.span)).last()?;
        // A node does not know its production, and several may build one kind.
        let meaning = tables.productions.iter().enumerate().find_map(|(index, production)| {
            let builds_it = matches!(production.build, Build::Node { kind, .. } if kind == node.kind());
            let fits = builds_it && production.body.contains(&Symbol::Terminal(token.terminal));
            meanings.location_of(ProductionId::new(index)).filter(|_| fits)
        })?;
        Some((node.kind_name().to_owned(), span, meaning))
    })?
}
