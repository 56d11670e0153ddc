//! The parts of a text that syntax errors put in doubt.
//!
//! A repair is a guess. So the checker says nothing about the lines that it touched, nor about the whole of the
//! declarations and expressions there, nor about any name that stands in them, wherever else that name is used.

use rightmost_diagnostics::Span;
use rightmost_runtime::{Node, Parse, View};

use crate::c::{BlockItems, Item};

/// Stretches of text, in order and apart.
pub(super) struct Damage {
    stretches: Vec<Span>,
}

impl Damage {
    /// `None` if all of the text is in doubt.
    pub(super) fn of(parse: &Parse<'_>) -> Option<Self> {
        if parse.is_cut_short || has_moved_a_brace(parse) {
            return None;
        }
        let reported = parse.diagnostics.iter().map(|diagnostic| diagnostic.location.span);
        let edits = Self::new(reported.chain(parse.damage.iter().copied()).collect());
        let mut stretches = edits.lines(parse.tree.text());
        stretches.extend(edits.phrases(Node::from_value(parse.tree.root())));
        Some(Self::new(stretches))
    }

    fn new(mut stretches: Vec<Span>) -> Self {
        stretches.sort();
        stretches.dedup_by(|next, last| {
            let overlaps = next.start <= last.end;
            if overlaps {
                *last = last.to(*next);
            }
            overlaps
        });
        Self { stretches }
    }

    pub(super) fn touches(&self, span: Span) -> bool {
        let first = self.stretches.partition_point(|stretch| stretch.end < span.start);
        self.stretches.get(first).is_some_and(|stretch| stretch.start <= span.end)
    }

    /// All that may be a name in the damaged text.
    pub(super) fn words<'t>(&self, text: &'t str) -> impl Iterator<Item = &'t str> {
        let stretches = self.stretches.iter().filter_map(|stretch| text.get(stretch.range()));
        stretches.flat_map(|stretch| stretch.split(|letter: char| !letter.is_alphanumeric() && letter != '_'))
    }

    /// The lines that the damage lies on.
    fn lines(&self, text: &str) -> Vec<Span> {
        let mut lines: Vec<Span> = Vec::new();
        let mut covered = 0;
        for stretch in &self.stretches {
            let (start, end) = (stretch.range().start.min(text.len()), stretch.range().end.min(text.len()));
            if end >= covered {
                let start = memchr::memrchr2(b'\n', b'\r', &text.as_bytes()[..start]).map_or(0, |before| before + 1);
                covered = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[end..]).map_or(text.len(), |rest| end + rest);
                lines.push(Span::new(start, covered));
            }
        }
        lines
    }

    /// The largest damaged nodes that hold no statement.
    fn phrases(&self, root: Node<'_>) -> Vec<Span> {
        let mut phrases = Vec::new();
        let mut open = if self.stretches.is_empty() { Vec::new() } else { vec![root] };
        while let Some(node) = open.pop() {
            for child in node.children().filter(|child| self.touches(child.span())) {
                if holds_statements(child) { open.push(child) } else { phrases.push(child.span()) }
            }
        }
        phrases
    }
}

fn holds_statements(node: Node<'_>) -> bool {
    use BlockItems::*;
    matches!(Item::from(node), Item::Function(_) | Item::UntypedFunction(_))
        || matches!(
            BlockItems::from(node),
            Block(_) | If(_) | While(_) | DoWhile(_) | For(_) | Switch(_) | Case(_) | Default(_) | Labeled(_)
        )
}

/// One brace more or less can put any statement in the wrong scope, before the error or after it.
fn has_moved_a_brace(parse: &Parse<'_>) -> bool {
    let best_fixes = parse.diagnostics.iter().filter_map(|diagnostic| diagnostic.fixes.first());
    let inserted = best_fixes.flat_map(|fix| &fix.edits).map(|edit| edit.text.as_str());
    let removed = parse.damage.iter().filter_map(|span| parse.tree.text().get(span.range()));
    inserted.chain(removed).any(|text| text.contains(['{', '}']))
}
