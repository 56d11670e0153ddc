//! The parts of a text that syntax errors put in doubt.
//!
//! A repair is a guess. So the checker says nothing about the lines that it touched, nor about the whole of the
//! declarations and expressions there, nor about any name that stands in them, wherever else that name is used.

use rightmost_diagnostics::{Code, Diagnostic, Span};
use rightmost_runtime::{Node, Parse, Value, View};

use crate::c::{self, BlockItems, Item};
use crate::codes;

/// The errors that say that a name is not found.
const NOT_FOUND: [Code; 5] = [
    codes::UNDECLARED_NAME,
    codes::UNDECLARED_FUNCTION,
    codes::NO_SUCH_MEMBER,
    codes::UNKNOWN_TYPE_NAME,
    codes::INCOMPLETE_TYPE,
];

/// Stretches of text, in order and apart.
pub(super) struct Damage {
    stretches: Vec<Span>,
    /// Whether a declaration has lost its name, which may then be any name that is not found.
    has_lost_name: bool,
}

impl Damage {
    /// `None` if all of the text is in doubt.
    pub(super) fn of(parse: &Parse<'_>) -> Option<Self> {
        if parse.is_cut_short || has_moved_a_brace(parse) {
            return None;
        }
        let reported = parse.diagnostics.iter().map(|diagnostic| diagnostic.location.span);
        let edits = Self::new(reported.chain(parse.damage.iter().copied()).collect());
        let lines = Self::new(edits.lines(parse.tree.text()));
        // An `include` that lacks its `#` would have declared any name.
        if lines.words(parse.tree.text()).any(|word| word == "include") {
            return None;
        }
        let nodes = lines.nodes(Node::from_value(parse.tree.root()));
        let mut stretches = lines.stretches;
        stretches.extend(nodes.iter().filter(|&&node| !holds_statements(node)).map(|node| node.span()));
        Some(Self { has_lost_name: nodes.into_iter().any(has_lost_its_name), ..Self::new(stretches) })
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
        Self { stretches, has_lost_name: false }
    }

    /// Whether a syntax error may be the cause of a diagnostic.
    pub(super) fn explains(&self, diagnostic: &Diagnostic) -> bool {
        let labels = diagnostic.labels.iter().map(|label| label.location);
        labels.chain([diagnostic.location]).any(|location| self.touches(location.span))
            || (self.has_lost_name && NOT_FOUND.contains(&diagnostic.code))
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

    /// The damaged nodes below `root`.
    fn nodes<'t>(&self, root: Node<'t>) -> Vec<Node<'t>> {
        let mut nodes = Vec::new();
        let mut open = if self.stretches.is_empty() { Vec::new() } else { vec![root] };
        while let Some(node) = open.pop() {
            open.extend(node.children().filter(|child| self.touches(child.span())));
            nodes.extend((node != root).then_some(node));
        }
        nodes
    }
}

/// Whether a repair made up the name that the node declares.
fn has_lost_its_name(node: Node<'_>) -> bool {
    let is_made_up = |(_, field)| matches!(field, Value::Leaf(leaf) if leaf.is_missing() && leaf.name() == "NAME");
    ![c::Name::KIND, c::Member::KIND].contains(&node.kind()) && node.fields().any(is_made_up)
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
    let is_brace = |text: &str| text.contains(['{', '}']);
    let holds_brace = |span: &Span| parse.tree.text().get(span.range()).is_some_and(is_brace);
    // With no fix to say what was edited, all of the damage may have been.
    let lacks_fix = parse.diagnostics.iter().any(|diagnostic| diagnostic.fixes.is_empty());
    let mut edits = parse.diagnostics.iter().flat_map(|diagnostic| diagnostic.fixes.first()).flat_map(|fix| &fix.edits);
    edits.any(|edit| is_brace(&edit.text) || holds_brace(&edit.span))
        || (lacks_fix && parse.damage.iter().any(holds_brace))
}
