//! Edits, and the marks that a tree leaves out: brackets, commas and `=`.

use rightmost_diagnostics::{Edit, Span};
use rightmost_runtime::Node;

use crate::c::{self, Expr};

pub(super) fn replace(span: Span, text: impl Into<String>) -> Edit {
    Edit { span, text: text.into() }
}

pub(super) fn insert(offset: u32, text: impl Into<String>) -> Edit {
    replace(Span::point(offset), text)
}

pub(super) fn delete(span: Span) -> Edit {
    replace(span, "")
}

pub(super) fn between(start: u32, end: u32) -> Span {
    Span::new(start as usize, end.max(start) as usize)
}

/// The first `mark` in a stretch that holds no operand. A comment there may hide it.
pub(super) fn mark_in(text: &str, gap: Span, mark: char) -> Option<Span> {
    let before = text.get(gap.range())?.split_once(mark)?.0;
    let start = gap.range().start + before.len();
    (!before.contains('/')).then(|| Span::new(start, start + 1))
}

/// The span with the blanks before it on its line.
pub(super) fn with_blanks_before(text: &str, span: Span) -> Span {
    Span::new(text[..span.range().start].trim_end_matches([' ', '\t']).len(), span.range().end)
}

/// The span of an operand with the brackets around it, as far as they lie within the node that it is part of.
pub(super) fn with_brackets(text: &str, operand: Node<'_>, whole: Span) -> Span {
    let mut span = operand.span();
    loop {
        let before = text[between(whole.start, span.start).range()].trim_end().strip_suffix('(');
        let after = text[between(span.end, whole.end).range()].trim_start().strip_prefix(')');
        let Some((before, after)) = before.zip(after) else { return span };
        span = Span::new(whole.range().start + before.len(), whole.range().end - after.len());
    }
}

/// Whether an expression binds as tightly as the operand of a prefix operator must.
pub(super) fn is_tight(node: Node<'_>) -> bool {
    use Expr::*;
    matches!(Expr::from(node), Name(_) | Number(_) | Character(_) | Call(_) | Index(_) | Member(_) | Unary(_))
}

pub(super) fn name_in(node: Node<'_>) -> Option<&str> {
    c::Name::cast(node).map(|name| name.name().text())
}

/// The node as a binary operation, if it has one of these operators.
pub(super) fn operation<'t>(node: Node<'t>, operators: &[&str]) -> Option<c::Binary<'t>> {
    c::Binary::cast(node).filter(|binary| operators.contains(&binary.op().name()))
}

/// The operands of `a, b, c`, from the last to the first.
pub(super) fn comma_parts(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    let lefts = std::iter::successors(Some(node), |&node| Some(c::Comma::cast(node)?.left().node()));
    lefts.map(|node| c::Comma::cast(node).map_or(node, |comma| comma.right().node()))
}

/// The text of the parameters that follow the name of a function where it is declared, if none has brackets of its own.
pub(super) fn params_after(text: &str, name: Span) -> Option<Span> {
    let rest = text.get(name.range().end..)?.trim_start().strip_prefix('(')?;
    let length = rest.bytes().take(super::MAX_TRIAL).position(|byte| b"()/".contains(&byte))?;
    let start = text.len() - rest.len();
    rest[length..].starts_with(')').then(|| Span::new(start, start + length))
}

/// The last word of each of those, which is its name if it has one.
pub(super) fn param_names(params: &str) -> impl Iterator<Item = &str> {
    let is_gap = |letter: char| !letter.is_alphanumeric() && letter != '_';
    let heads = params.split(',').map(|param| param.split('[').next().unwrap_or(param).trim_end());
    heads.map(move |head| head.rsplit(is_gap).next().unwrap_or(head))
}
