//! An example as text. Each production hangs below the symbol that it expands:
//!
//! ```text
//! E → E + E
//!     └ E → E + E ·
//! ```

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use super::derivation::{Derivation, NodeId};
use super::example::Reading;
use super::phrases::spelling;
use crate::chain::grammar::{Grammar, Origin, Symbol};
use crate::chain::lr::Action;

/// The most symbols shown on either side of the place that matters, in an input or a production.
const REACH: usize = 16;
const MAX_LINES: usize = 12;

/// The input, with the dot: `a + b · + c`.
pub(super) fn input(grammar: &Grammar, tree: &Derivation) -> String {
    marked_input(grammar, tree, None)
}

/// The input, with brackets around what the item in conflict covers: `[a + b ·] + c`.
pub(super) fn bracketed_input(grammar: &Grammar, tree: &Derivation) -> String {
    marked_input(grammar, tree, Some(tree.node(tree.in_conflict()).covers.clone()))
}

fn marked_input(grammar: &Grammar, tree: &Derivation, bracketed: Option<Range<usize>>) -> String {
    let mut words: Vec<_> = tree.input().iter().map(|&symbol| spelling(grammar, symbol).to_owned()).collect();
    let (open, close) = if words.iter().any(|word| word.contains(['[', ']'])) { ('‹', '›') } else { ('[', ']') };
    words.insert(tree.dot(), "·".to_owned());
    if let Some(covers) = bracketed {
        words[covers.start].insert(0, open);
        words[covers.end].push(close);
    }
    let shown = window(words.len(), tree.dot());
    let (before, after) = (if shown.start > 0 { "… " } else { "" }, if shown.end < words.len() { " …" } else { "" });
    format!("{before}{}{after}", words[shown].join(" "))
}

fn window(length: usize, centre: usize) -> Range<usize> {
    centre.saturating_sub(REACH)..length.min(centre + REACH + 1)
}

/// The productions that matter, from the focus down, a line each.
pub(super) fn tree(grammar: &Grammar, reading: &Reading) -> Vec<String> {
    let tree = &reading.derivation;
    if reading.action == Action::Accept {
        return vec![reading.item.show(grammar)];
    }
    let mut lines = Vec::new();
    // The nodes still to draw, left to right, each with the column of its symbol in its parent's line.
    let mut pending: Vec<(NodeId, Option<usize>)> = vec![(tree.focus(), None)];
    while let Some((id, column)) = pending.pop() {
        let mut line = String::new();
        let waiting = pending.iter().filter_map(|&(_, column)| Some((column?, "│")));
        for (column, mark) in waiting.chain(column.map(|column| (column, "└ "))) {
            line += &" ".repeat(column.saturating_sub(line.width()));
            line += mark;
        }
        if lines.len() == MAX_LINES {
            lines.push(line + "…");
            break;
        }
        line += name(grammar, tree.node(id).symbol);
        let id = skip_chain(grammar, tree, id, &mut line);
        line += " →";
        let dot = (id == tree.in_conflict()).then_some(reading.item.dot);
        write_body(grammar, tree, id, dot, &mut line, &mut pending);
        lines.push(line);
    }
    lines
}

/// Writes a chain of unit productions as `A → B` or `A → … → D`, and returns its last node.
fn skip_chain(grammar: &Grammar, tree: &Derivation, first: NodeId, line: &mut String) -> NodeId {
    let only_child = |&id: &NodeId| match tree.node(id).children[..] {
        [child] if tree.node(child).matters && id != tree.in_conflict() => Some(child),
        _ => None,
    };
    let (length, last) = std::iter::successors(Some(first), only_child).enumerate().last().unwrap_or((0, first));
    if length > 0 {
        *line += if length > 1 { " → … → " } else { " → " };
        *line += name(grammar, tree.node(last).symbol);
    }
    last
}

fn write_body(
    grammar: &Grammar,
    tree: &Derivation,
    id: NodeId,
    dot: Option<usize>,
    line: &mut String,
    pending: &mut Vec<(NodeId, Option<usize>)>,
) {
    let children = &tree.node(id).children;
    let centre = dot.or_else(|| children.iter().position(|&child| tree.node(child).matters));
    let shown = window(children.len(), centre.unwrap_or(0));
    *line += if shown.start > 0 { " …" } else { "" };
    for position in shown.clone() {
        *line += if dot == Some(position) { " · " } else { " " };
        if tree.node(children[position]).matters {
            pending.push((children[position], Some(line.width())));
        }
        *line += name(grammar, tree.node(children[position]).symbol);
    }
    *line += match dot {
        Some(dot) if dot == children.len() => " ·",
        _ if children.is_empty() => " ε",
        _ if shown.end < children.len() => " …",
        _ => "",
    };
}

fn name(grammar: &Grammar, symbol: Symbol) -> &str {
    match symbol {
        Symbol::Nonterminal(id) if grammar.nonterminal(id).origin == Origin::MidRuleAction => "{…}",
        _ => grammar.name(symbol),
    }
}
