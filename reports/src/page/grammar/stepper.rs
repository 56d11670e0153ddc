//! The steps of a parse, as recorded from the real driver. `assets/trace.js` replays them.

use rightmost_diagnostics::{Source, Span, clipped};
use rightmost_parsergen::grammar::Symbol;
use rightmost_parsergen::parse_tree::{Label, NodeId};
use rightmost_parsergen::trace::{Action, Outcome, Step, Strategy, Trace};
use rightmost_runtime::Token;
use serde_json::{Value, json};

use super::examples::word;
use super::links::Target;
use super::pool::Pool;
use super::table::Grid;
use crate::document::Highlight;
use crate::graph::{Graph, Vertex, VertexShape};
use crate::markup::element;
use crate::page::frame::Page;
use crate::page::parts::{diagnostic_card, div, figure, pane, screen_hint, source_pane, span_data, stepper, titled};

const MAX_TOKEN_TEXT: usize = 24;

pub(super) fn add(page: &mut Page, trace: &Trace, grid: &Grid<'_>) {
    let tree = GrowingTree::of(trace);
    let tape = |id, label| titled(label, pane("tape", label).attribute("id", id));
    let state =
        (trace.strategy == Strategy::ShiftReduce).then(|| pane("", "Current state").attribute("id", "current-state"));
    let stage = div("columns stage").lines([
        div("tree-side").children([figure("", &tree.graph).attribute("id", "tree"), source_pane()]),
        div("table-side").children(state).child(element("div").attribute("id", "trace-table")),
    ]);
    let advice = screen_hint("← and → step. Point at a node to light its text, or focus the tree and use ↑ and ↓.");
    let views = [div("columns").children([tape("stack", "Stack"), tape("input", "Remaining input")]), stage, advice];
    let sources = [Source::new("<input>", &trace.text)];
    let errors = trace.diagnostics.iter().map(|diagnostic| diagnostic_card(diagnostic, &sources));
    page.section("steps", "Parse", stepper().into_iter().chain(views).chain(errors));
    page.source(&trace.text);
    page.data("trace", data(trace, grid, tree));
}

fn data(trace: &Trace, grid: &Grid<'_>, tree: GrowingTree) -> Value {
    // Stacks share their lower parts, so each is stored as its top entry, which names the one below.
    let mut entries = Pool::new();
    let step_data = |(index, step): (usize, &Step)| {
        let top = step.stack.iter().fold(None, |below, entry| Some(entries.add((entry.symbol, entry.state, below))));
        json!({
            "top": top,
            "position": step.position,
            "edited": step.edited.iter().map(|&token| edited_data(trace, token)).collect::<Value>(),
            "action": trace.describe(step.action),
            "link": target(step.action).map(|target| target.to_string()),
            "note": note(trace, index),
            "tone": tone(step.action),
            "deletes": matches!(step.action, Action::Delete(_) | Action::Skip(_)),
            "handle": handle(trace, step.action),
            "cell": step.cell.and_then(|cell| grid.locate(cell)),
        })
    };
    let steps: Value = trace.steps.iter().enumerate().map(step_data).collect();
    let entries = entries
        .into_values()
        .map(|(symbol, state, below)| json!([word(&trace.grammar, symbol), state.map(|state| state.index()), below]));
    let end = json!({ "text": "$", "name": "", "span": null });
    json!({
        "steps": steps,
        "tokens": trace.tokens.iter().map(|&token| token_data(trace, token)).chain([end]).collect::<Value>(),
        "entries": entries.collect::<Value>(),
        "births": tree.births,
        "spans": tree.spans.into_iter().map(|span| span.map(span_data)).collect::<Value>(),
    })
}

fn token_data(trace: &Trace, token: Token) -> Value {
    let text = token_text(trace, token);
    let name = trace.terminal(token).map_or("no token", |terminal| word(&trace.grammar, Symbol::Terminal(terminal)));
    json!({ "text": text, "name": if name == text { "" } else { name }, "span": span_data(token.span) })
}

fn edited_data(trace: &Trace, token: Token) -> Value {
    if trace.tokens.contains(&token) {
        return token_data(trace, token);
    }
    let text = word(&trace.grammar, Symbol::Terminal(token.terminal));
    json!({ "text": text, "name": "inserted", "span": span_data(token.span), "inserted": true })
}

fn token_text(trace: &Trace, token: Token) -> String {
    let text = trace.text.get(token.span.range()).filter(|text| !text.is_empty());
    clipped(text.unwrap_or(word(&trace.grammar, Symbol::Terminal(token.terminal))), MAX_TOKEN_TEXT)
}

fn target(action: Action) -> Option<Target> {
    match action {
        Action::Predict(production) | Action::Reduce(production) => Some(Target::Production(production)),
        Action::Shift(state) => Some(Target::State(state)),
        _ => None,
    }
}

fn tone(action: Action) -> &'static str {
    match action {
        Action::Accept => "accept",
        Action::Error | Action::LexicalError | Action::Loop => "error",
        Action::BackUp | Action::Insert(_) | Action::Delete(_) | Action::Skip(_) => "repair",
        _ => "",
    }
}

/// How many entries at the top of the stack an action uses up.
fn handle(trace: &Trace, action: Action) -> usize {
    match action {
        Action::Reduce(production) => trace.grammar.production(production).body.len(),
        Action::Predict(_) | Action::Match(_) => 1,
        _ => 0,
    }
}

fn note(trace: &Trace, index: usize) -> String {
    let step = &trace.steps[index];
    let is_last = index + 1 == trace.steps.len();
    match (step.action, trace.outcome) {
        (Action::Accept, Outcome::Repaired) => "the repaired input is a sentence".to_owned(),
        (Action::Accept, _) => "the input is a sentence".to_owned(),
        _ if is_last => trace.diagnostics.last().map(|error| error.message.clone()).unwrap_or_default(),
        (Action::LexicalError, _) => "the text ahead is no token, so the parser looks for a repair".to_owned(),
        (Action::Error, _) if step.cell.is_none() => {
            "the next token does not match, so the parser looks for a repair".to_owned()
        }
        (Action::Error, _) => "the table has no entry here, so the parser looks for a repair".to_owned(),
        _ => trace.describe_choice(step).unwrap_or_default(),
    }
}

/// The finished tree, with each vertex's first step and its text.
struct GrowingTree {
    graph: Graph,
    births: Vec<usize>,
    spans: Vec<Option<Span>>,
}

impl GrowingTree {
    fn of(trace: &Trace) -> Self {
        let mut tree = Self { graph: Graph::forest("Parse tree"), births: Vec::new(), spans: Vec::new() };
        if trace.strategy == Strategy::ShiftReduce {
            tree.graph.level_leaves();
        }
        let mut ancestors = Vec::new();
        for (node, depth) in trace.tree.preorder() {
            ancestors.truncate(depth);
            let vertex = tree.graph.child(ancestors.last().copied(), node_vertex(trace, node));
            ancestors.push(vertex);
            tree.births.push(trace.born(node));
            tree.spans.push(match trace.tree.label(node) {
                Label::Token(token) => Some(token.span),
                _ => trace.tree.span(node),
            });
            let Label::Production(_) = trace.tree.label(node) else { continue };
            if trace.tree.children(node).is_empty() {
                tree.graph.child(Some(vertex), Vertex::new(VertexShape::Plain, "ε"));
                tree.births.push(trace.expanded(node));
                tree.spans.push(None);
            }
        }
        tree
    }
}

fn node_vertex(trace: &Trace, node: NodeId) -> Vertex {
    match (trace.tree.label(node), trace.tree.symbol(&trace.grammar, node)) {
        (Label::Token(token), _) if token.is_missing() => {
            Vertex::new(VertexShape::Box, token_text(trace, token)).with_highlight(Highlight::Conflict)
        }
        (Label::Token(token), _) => Vertex::new(VertexShape::Box, token_text(trace, token)),
        (_, symbol @ Symbol::Terminal(_)) => Vertex::new(VertexShape::Box, word(&trace.grammar, symbol)),
        (_, symbol) => Vertex::new(VertexShape::Plain, trace.grammar.name(symbol)),
    }
}
