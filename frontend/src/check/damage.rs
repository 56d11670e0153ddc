//! The parts of a text that syntax errors put in doubt.
//!
//! A repair is a guess. So the checker says nothing about the lines that it touched, nor about the whole of the
//! declarations and expressions there, nor about any name that stands in them, wherever else that name is used.
//! A brace more or less can put any statement in the wrong scope, so then the whole function is in doubt.

use rightmost_diagnostics::{Code, Diagnostic, Span};
use rightmost_runtime::{Node, Parse, Value, View};

use super::setting::Unit;
use crate::c::{self, BlockItems, Item};
use crate::preprocess::Zone;
use crate::{c17, codes};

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
    pub(super) fn of(parse: &Parse<'_>, unit: Option<Unit<'_>>) -> Option<Self> {
        if parse.is_cut_short {
            return None;
        }
        let (text, root) = (parse.tree.text(), Node::from_value(parse.tree.root()));
        let reported = parse.diagnostics.iter().map(|diagnostic| diagnostic.location.span);
        let edits = Self::new(reported.chain(parse.damage.iter().copied()).collect());
        let lines = Self::new(edits.lines(text));
        if lines.stretches.iter().any(|line| is_include_without_hash(&text[line.range()])) {
            return None;
        }
        let nodes = lines.nodes(root);
        let mut stretches = lines.stretches;
        stretches.extend(nodes.iter().filter(|&&node| !holds_statements(node, unit)).map(|node| node.span()));
        if has_moved_a_brace(parse) {
            stretches.extend(edits.functions(root, unit));
        }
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

    /// The damaged items, and the declarations between them and the functions beside them, which may have been inside.
    fn functions(&self, root: Node<'_>, unit: Option<Unit<'_>>) -> Vec<Span> {
        let is_own = |item: &Node<'_>| unit.is_none_or(|unit| unit.notes.zone(item.span().start) == Zone::User);
        let items: Vec<_> = root.children().filter(is_own).collect();
        let first_function = items.iter().position(|&item| holds_statements(item, unit)).unwrap_or(items.len());
        let (top, rest) = items.split_at(first_function);
        let mut spans: Vec<_> = top.iter().map(|item| item.span()).filter(|&span| self.touches(span)).collect();
        for group in rest.split(|&item| holds_statements(item, unit) && !self.touches(item.span())) {
            let whole = group.iter().map(|item| item.span()).reduce(Span::to);
            spans.extend(whole.filter(|&whole| self.touches(whole)));
        }
        spans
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

/// Such a line would have declared any name.
fn is_include_without_hash(line: &str) -> bool {
    line.split("include").skip(1).any(|rest| rest.trim_start().starts_with(['<', '"']))
}

fn holds_statements(node: Node<'_>, unit: Option<Unit<'_>>) -> bool {
    use BlockItems::*;
    let newer = [c17::OldFunction::KIND, c17::TypelessFunction::KIND, c17::LabeledBlock::KIND, c17::CaseRange::KIND];
    matches!(Item::from(node), Item::Function(_) | Item::UntypedFunction(_))
        || (unit.is_some() && newer.contains(&node.kind()))
        || matches!(
            BlockItems::from(node),
            Block(_) | If(_) | While(_) | DoWhile(_) | For(_) | Switch(_) | Case(_) | Default(_) | Labeled(_)
        )
}

fn has_moved_a_brace(parse: &Parse<'_>) -> bool {
    let has_brace = |text: &str| text.contains(['{', '}']);
    let terminals = &parse.tree.tables().terminals;
    parse.repairs().iter().any(|repair| {
        parse.tree.text().get(repair.removed().range()).is_some_and(has_brace)
            || repair.inserted().iter().any(|terminal| has_brace(&terminals[terminal.index()].name))
    })
}
