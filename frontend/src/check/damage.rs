//! The parts of a text that syntax errors put in doubt.
//!
//! A repair is a guess. So the checker says nothing about the lines that it touched, nor about the whole of the
//! declarations and expressions there, nor about any name that stands in them: in that function if they are in its
//! body, and otherwise from there on. A brace more or less can put any statement in the wrong scope, so then the whole
//! function is in doubt. Where the parse is cut short, what comes before is still checked.

use rightmost_diagnostics::{Code, Diagnostic, Span};
use rightmost_runtime::{Node, Parse, Value, View};

use super::declared_name::declared_name;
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

/// The errors after which the rest of a text is not understood.
const FATAL: [Code; 4] =
    [codes::UNCLOSED_COMMENT, codes::UNSUPPORTED_KEYWORD, codes::UNSUPPORTED_DIRECTIVE, codes::BAD_DIRECTIVE];

pub(super) struct Damage {
    /// All that is in doubt.
    all: Stretches,
    /// The part of it that may declare something for the rest of the file.
    outside: Stretches,
    /// Where a name that is not found may be one that a declaration has lost.
    lost_names: Stretches,
    /// The sound functions that a misplaced brace has put inside another, in order.
    swallowed: Vec<Span>,
    /// Where the text ceases to be understood.
    cut: Option<u32>,
}

/// Stretches of text, in order and apart.
struct Stretches(Vec<Span>);

impl Damage {
    pub(super) fn of(parse: &Parse<'_>, unit: Option<Unit<'_>>) -> Self {
        let (text, root) = (parse.tree.text(), Node::from_value(parse.tree.root()));
        let reported = parse.diagnostics.iter().map(|diagnostic| diagnostic.location.span);
        let edits = Stretches::new(reported.chain(parse.damage.iter().copied()).collect());
        let lines = Stretches::new(edits.lines(text));
        let (nodes, has_moved_a_brace) = (lines.nodes(root), has_moved_a_brace(parse));
        let mut spans = lines.0.clone();
        spans.extend(nodes.iter().filter(|&&node| !holds_statements(node, unit)).map(|node| node.span()));
        let near = Stretches::new(spans.clone());
        let wide = Stretches::new(if has_moved_a_brace { edits.functions(root, unit) } else { Vec::new() });

        let (mut outside, mut bodies, mut swallowed) = (Vec::new(), Vec::new(), Vec::new());
        let items = root.children().take_while(|_| !near.0.is_empty());
        for item in items.filter(|item| near.touches(item.span()) || wide.touches(item.span())) {
            let Some(body) = item.children().last().filter(|_| holds_statements(item, unit)) else {
                outside.extend(wide.within(item.span()));
                continue;
            };
            let has_sound_head = !edits.touches(Span { end: body.span().start, ..item.span() });
            bodies.push(if has_sound_head { item.span() } else { body.span() });
            for inner in has_moved_a_brace.then(|| drawn_into(body, unit)).into_iter().flatten() {
                let Span { start, end } = inner.span();
                match c::Function::cast(inner) {
                    None => outside.push(inner.span()),
                    Some(_)
                        if text[..start as usize].ends_with('\n')
                            && !edits.touches(Span { start, end: end.max(start + 2) - 2 }) =>
                    {
                        swallowed.push(inner.span())
                    }
                    Some(it) => outside.extend(declared_name(it.declarator().node()).map(|name| name.span())),
                }
            }
        }
        swallowed.sort();
        // A stretch that only reached a function's first byte would put its name in doubt.
        let padded: Vec<_> = swallowed.iter().map(|it| Span { start: it.start - 1, ..*it }).collect();
        spans.extend(wide.without(&padded));
        outside.extend(near.without(&bodies));
        if has_moved_a_brace {
            // What was removed, or a string that ran on past the end of a function, may have been a declaration.
            let runs_on = |span: &&Span| text.get(span.range()).is_some_and(|it| it.contains('}'));
            outside.extend(
                parse
                    .damage
                    .iter()
                    .filter(runs_on)
                    .copied()
                    .chain(parse.repairs().iter().map(|repair| repair.removed())),
            );
        }

        let (bodies, whole) = (Stretches(bodies), Span::new(0, text.len()));
        let nameless = nodes.into_iter().filter(|&node| has_lost_its_name(node));
        let mut lost: Vec<_> = nameless.map(|node| bodies.around(node.span()).unwrap_or(whole)).collect();
        lost.extend(lines.0.iter().any(|line| is_include_without_hash(&text[line.range()])).then_some(whole));
        let [all, outside, lost_names] = [spans, outside, lost].map(Stretches::new);
        Self { all, outside, lost_names, swallowed, cut: cut(parse, unit, &edits) }
    }

    /// Whether a syntax error may be the cause of a diagnostic.
    pub(super) fn explains(&self, diagnostic: &Diagnostic) -> bool {
        let labels = diagnostic.labels.iter().map(|label| label.location);
        labels.chain([diagnostic.location]).any(|location| self.touches(location.span))
            || (self.lost_names.touches(diagnostic.location.span) && NOT_FOUND.contains(&diagnostic.code))
    }

    pub(super) fn touches(&self, span: Span) -> bool {
        self.all.touches(span)
    }

    pub(super) fn has_swallowed(&self, function: Span) -> bool {
        self.swallowed.binary_search(&function).is_ok()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.all.0.is_empty()
    }

    pub(super) fn is_cut_short(&self) -> bool {
        self.cut.is_some()
    }

    /// Whether all of an item stands before the place where the text ceases to be understood.
    #[inline]
    pub(super) fn is_understood(&self, item: Span) -> bool {
        self.cut.is_none_or(|cut| item.end <= cut && !self.touches(item))
    }

    /// Whether a function that is not found at a call may be declared all the same.
    pub(super) fn may_hide_function(&self, call: Span) -> bool {
        self.is_cut_short() || self.lost_names.touches(call)
    }

    /// All that may be a name in the damaged part of some text, and be declared there for the rest of the file.
    pub(super) fn words_outside<'t>(&self, text: &'t str, part: Span) -> impl Iterator<Item = &'t str> {
        self.outside.within(part).flat_map(|stretch| words(text, stretch))
    }

    /// All that may be a name in the damaged text of a function.
    pub(super) fn words_in<'t>(&self, text: &'t str, function: Span) -> impl Iterator<Item = &'t str> {
        self.all.within(function).flat_map(|stretch| words(text, stretch))
    }
}

impl Stretches {
    fn new(mut spans: Vec<Span>) -> Self {
        spans.sort();
        spans.dedup_by(|next, last| {
            let overlaps = next.start <= last.end;
            if overlaps {
                *last = last.to(*next);
            }
            overlaps
        });
        Self(spans)
    }

    fn touching(&self, span: Span) -> impl Iterator<Item = Span> {
        let first = self.0.partition_point(|stretch| stretch.end < span.start);
        self.0[first..].iter().copied().take_while(move |stretch| stretch.start <= span.end)
    }

    fn touches(&self, span: Span) -> bool {
        self.touching(span).next().is_some()
    }

    fn around(&self, span: Span) -> Option<Span> {
        self.touching(span).find(|stretch| stretch.contains(span))
    }

    /// The parts that lie in a span.
    fn within(&self, span: Span) -> impl Iterator<Item = Span> {
        self.touching(span).map(move |it| Span { start: it.start.max(span.start), end: it.end.min(span.end) })
    }

    /// The parts that lie in none of some spans, which are in order.
    fn without(&self, spans: &[Span]) -> impl Iterator<Item = Span> {
        let starts = std::iter::once(0).chain(spans.iter().map(|span| span.end));
        let ends = spans.iter().map(|span| span.start).chain([u32::MAX]);
        starts.zip(ends).flat_map(|(start, end)| self.within(Span { start, end: end.max(start) }))
    }

    /// The lines that the damage lies on.
    fn lines(&self, text: &str) -> Vec<Span> {
        let mut lines: Vec<Span> = Vec::new();
        let mut covered = 0;
        for stretch in &self.0 {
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
        let mut open = if self.0.is_empty() { Vec::new() } else { vec![root] };
        while let Some(node) = open.pop() {
            open.extend(node.children().filter(|child| self.touches(child.span())));
            nodes.extend((node != root).then_some(node));
        }
        nodes
    }
}

/// Where the first fatal error stands; or, in a parse that ended for another reason, the first error of all.
fn cut(parse: &Parse<'_>, unit: Option<Unit<'_>>, edits: &Stretches) -> Option<u32> {
    let fatal = parse.diagnostics.iter().find(|error| FATAL.contains(&error.code)).map(|error| error.location.span);
    let in_parse = parse.is_cut_short.then(|| fatal.or(edits.0.first().copied()).map_or(0, |span| span.start));
    in_parse.into_iter().chain(unit.and_then(|unit| unit.notes.fatal_offset)).min()
}

fn words(text: &str, stretch: Span) -> impl Iterator<Item = &str> {
    text.get(stretch.range()).unwrap_or_default().split(|letter: char| !letter.is_alphanumeric() && letter != '_')
}

/// What a misplaced brace may have drawn into a body: functions, and the declarations that no statement follows.
fn drawn_into<'t>(body: Node<'t>, unit: Option<Unit<'_>>) -> Vec<Node<'t>> {
    let (mut found, mut pending, mut open) = (Vec::new(), Vec::new(), vec![body]);
    while let Some(node) = open.pop() {
        for child in node.children() {
            match BlockItems::from(child) {
                BlockItems::Declaration(_) => pending.push(child),
                BlockItems::Function(_) => found.extend(pending.drain(..).chain([child])),
                _ => pending.clear(),
            }
            open.extend(holds_statements(child, unit).then_some(child));
        }
        found.append(&mut pending);
    }
    found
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
