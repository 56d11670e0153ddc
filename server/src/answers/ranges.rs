//! What can be folded, and how a selection grows: both follow the tree.

use std::collections::BTreeMap;

use rightmost_diagnostics::Span;
use rightmost_runtime::{Lexeme, Value as TreeValue};
use serde_json::{Value, json};

use super::program::{Program, own_nodes};
use crate::text::Position;
use crate::wire::{Answer, missing};

/// The most ranges around one position. Readers of JSON have a limit on nesting.
const MAX_DEPTH: usize = 100;

/// The spans of the nodes, each before those below it.
fn spans(program: &Program<'_>, with_root: bool) -> Vec<Span> {
    let spans = program.parsed(|reading| {
        // A root that only lists the items of the file is nothing to fold.
        let is_list = |node: rightmost_runtime::Node<'_>| {
            matches!(reading.tree().root(), TreeValue::Node(root) if root == node)
                && node.children().map(|child| child.span()).reduce(Span::to) == Some(node.span())
        };
        own_nodes(reading).filter(|&(node, _)| with_root || !is_list(node)).map(|(_, span)| span).collect()
    });
    spans.unwrap_or_default()
}

/// One fold for each line that starts a node or a comment of several lines.
pub(super) fn folds(program: &Program<'_>) -> Value {
    let (lines, text) = (&program.document.text, program.text());
    let comments = program.lexemes().into_iter().filter_map(|lexeme| match lexeme {
        Lexeme::Skipped { span, .. } if !text[span.range()].starts_with(char::is_whitespace) => Some((span, "comment")),
        _ => None,
    });
    let mut folds = BTreeMap::new();
    for (span, kind) in spans(program, false).into_iter().map(|span| (span, "region")).chain(comments) {
        let content = text[span.range()].trim_end();
        let (first, last) = (lines.line_of(span.start), lines.line_of(span.start + content.len() as u32));
        // A closing bracket stays in sight.
        let last = last - usize::from(first < last && lines.line(last).trim_start().starts_with([')', ']', '}']));
        if first < last {
            // The innermost wins, so that folding an `if` leaves its `else`.
            folds.insert(first, (last, kind));
        }
    }
    folds.into_iter().map(|(first, (last, kind))| json!({"startLine": first, "endLine": last, "kind": kind})).collect()
}

pub(super) fn selections(program: &Program<'_>, params: &Value) -> Answer {
    let (lines, spans) = (&program.document.text, spans(program, true));
    let selection = |position: &Value| {
        let offset = lines.offset(Position::read(position)?);
        let mut chain = vec![program.token_at(offset).map_or(Span::point(offset), |token| token.span)];
        for &span in spans.iter().rev().chain([&Span::new(0, program.text().len())]) {
            if chain.last().is_some_and(|&inner| span.contains(inner) && span != inner) && chain.len() < MAX_DEPTH {
                chain.push(span);
            }
        }
        let ranges = chain.into_iter().rev().map(|span| json!({"range": lines.range(span).json()}));
        let within = |outer: Value, mut inner: Value| {
            inner["parent"] = outer;
            inner
        };
        Ok(ranges.reduce(within).unwrap_or_default())
    };
    params["positions"].as_array().ok_or_else(|| missing("positions"))?.iter().map(selection).collect()
}
