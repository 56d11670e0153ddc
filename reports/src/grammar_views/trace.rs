//! A trace: its steps, its derivation and its parse tree.

use rightmost_parsergen::grammar::{Grammar, TerminalId};
use rightmost_parsergen::parse_tree::{Label, NodeId, Order, ParseTree};
use rightmost_parsergen::trace::{Action, Outcome, Step, Strategy, Trace};
use serde_json::{Value, json};

use super::spelling::{number, productions_json, terminal_name};
use super::view::GrammarView;
use crate::document::{Align, Document, Outline, Table};
use crate::graph::Graph;

/// How much of the stack and of the input a document shows. The other formats show all.
const MAX_SHOWN_SYMBOLS: usize = 30;

/// The steps of a parse, the derivation that they find, and the parse tree.
#[derive(Clone, Debug)]
pub struct TraceView<'a> {
    trace: &'a Trace,
    original: Option<(&'a Grammar, &'a ParseTree)>,
}

impl<'a> TraceView<'a> {
    /// The view of a trace.
    pub fn new(trace: &'a Trace) -> Self {
        Self { trace, original: None }
    }

    /// Also shows the tree as the grammar that was rewritten has it. That tree is then the view's picture.
    #[must_use]
    pub fn with_original(self, grammar: &'a Grammar, tree: &'a ParseTree) -> Self {
        Self { original: Some((grammar, tree)), ..self }
    }

    fn is_bottom_up(&self) -> bool {
        self.trace.strategy == Strategy::ShiftReduce
    }

    fn is_finished(&self) -> bool {
        matches!(self.trace.outcome, Outcome::Accepted | Outcome::Repaired)
    }

    fn symbols(&self, step: &'a Step) -> impl DoubleEndedIterator<Item = &'a str> {
        step.stack.iter().map(|entry| self.trace.grammar.name(entry.symbol))
    }

    fn input(&self, step: &Step) -> impl Iterator<Item = &'a str> {
        let trace = self.trace;
        trace.remaining(step).map(|token| trace.name(token)).chain([terminal_name(&trace.grammar, TerminalId::END)])
    }

    /// The top of an LR stack is on the right and that of an LL stack on the left, so both read as sentential forms.
    fn steps(&self, limit: usize) -> Table {
        let trace = self.trace;
        let has_choices = trace.steps.iter().any(|step| trace.describe_choice(step).is_some());
        let mut headers = if self.is_bottom_up() { vec!["Step", "States", "Symbols"] } else { vec!["Step", "Stack"] };
        let input_column = headers.len();
        headers.extend(["Input", "Action"].into_iter().chain(has_choices.then_some("Choice")));
        let mut table = Table::new(headers);
        table.align(0, Align::Right).align(input_column, Align::Right);
        if !self.is_bottom_up() {
            table.align(1, Align::Right);
        }
        for (index, step) in trace.steps.iter().enumerate() {
            let mut texts = vec![(index + 1).to_string()];
            if self.is_bottom_up() {
                let states: Vec<_> =
                    step.stack.iter().filter_map(|entry| Some(entry.state?.index().to_string())).collect();
                texts.push(last(states.iter().map(String::as_str), limit));
                texts.push(last(self.symbols(step), limit));
            } else {
                texts.push(first(self.symbols(step).rev(), limit));
            }
            texts.push(first(self.input(step), limit));
            texts.push(trace.describe(step.action));
            table.row(texts.into_iter().chain(trace.describe_choice(step)));
        }
        table
    }

    /// An unfinished bottom-up parse has found no derivation from the start symbol.
    fn derivation(&self) -> Vec<String> {
        let Trace { grammar, tree, .. } = self.trace;
        let forms =
            tree.derivation(grammar, self.trace.order()).take_while(|_| self.is_finished() || !self.is_bottom_up());
        forms.map(|form| grammar.show_symbols(&form)).collect()
    }

    /// A token's text is shown where its name does not say it.
    fn outline(&self, grammar: &Grammar, tree: &ParseTree) -> Outline {
        let mut outline = Outline::new();
        for (node, depth) in tree.preorder() {
            let name = grammar.name(tree.symbol(grammar, node));
            match tree.label(node) {
                Label::Token(token) if token.is_missing() => outline.push(depth, format!("{name} (inserted)")),
                Label::Token(token) => {
                    let text = &self.trace.text[token.span.range()];
                    let is_told = text == name || grammar.terminal(token.terminal).literal.is_some();
                    outline.push(depth, if is_told { name.to_owned() } else { format!("{name} {text}") });
                }
                Label::Pending(_) => outline.push(depth, format!("{name} (not read)")),
                Label::Production(_) => {
                    outline.push(depth, name);
                    if tree.children(node).is_empty() {
                        outline.push(depth + 1, "ε");
                    }
                }
            }
        }
        outline
    }

    fn step_json(&self, step: &'a Step) -> Value {
        let described = |actions: &[Action]| actions.iter().map(|&it| self.trace.describe(it)).collect::<Value>();
        let states: Option<Value> = step.stack.iter().map(|entry| Some(entry.state?.index())).collect();
        let production = match step.action {
            Action::Predict(production) | Action::Reduce(production) => Some(number(production)),
            _ => None,
        };
        json!({
            "stack": self.symbols(step).collect::<Value>(),
            "states": states,
            "position": step.position,
            "input": first(self.input(step), usize::MAX),
            "action": self.trace.describe(step.action),
            "production": production,
            "rivals": described(&step.rivals),
            "overruled": described(&step.overruled),
        })
    }
}

impl GrammarView for TraceView<'_> {
    fn document(&self) -> Document {
        let trace = self.trace;
        let mut document = Document::new();
        document.table(self.steps(MAX_SHOWN_SYMBOLS));
        let so_far = if self.is_finished() { "" } else { ", as far as the parser came" };
        if let [start, rest @ ..] = self.derivation().as_slice() {
            let order = if trace.order() == Order::Leftmost { "Leftmost" } else { "Rightmost" };
            let lines = [format!("  {start}")].into_iter().chain(rest.iter().map(|form| format!("⇒ {form}")));
            document.subheading(format!("{order} derivation{so_far}")).lines(lines);
        }
        if !trace.tree.roots().is_empty() {
            document.subheading(format!("Parse tree{so_far}")).tree(&self.outline(&trace.grammar, &trace.tree));
        }
        if let Some((grammar, tree)) = self.original {
            document.subheading("Parse tree in the original grammar").tree(&self.outline(grammar, tree));
        }
        document
    }

    fn table(&self) -> Table {
        self.steps(usize::MAX)
    }

    fn json(&self) -> Value {
        let Trace { grammar, text, tokens, steps, tree, outcome, .. } = self.trace;
        let tokens = tokens.iter().map(|token| {
            let name = self.trace.terminal(*token).map(|terminal| terminal_name(grammar, terminal));
            json!({ "token": name, "text": text[token.span.range()], "start": token.span.start, "end": token.span.end })
        });
        let outcome = match outcome {
            Outcome::Accepted => "accepted",
            Outcome::Repaired => "repaired",
            Outcome::Rejected => "rejected",
            _ => "stopped",
        };
        json!({
            "accepted": self.trace.outcome == Outcome::Accepted,
            "outcome": outcome,
            "productions": productions_json(grammar),
            "tokens": tokens.collect::<Value>(),
            "steps": steps.iter().map(|step| self.step_json(step)).collect::<Value>(),
            "order": if self.trace.order() == Order::Leftmost { "leftmost" } else { "rightmost" },
            "derivation": self.derivation(),
            "tree": tree_json(grammar, tree),
            "original_tree": self.original.map(|(grammar, tree)| tree_json(grammar, tree)),
        })
    }

    fn graph(&self) -> Option<Graph> {
        let (grammar, tree) = self.original.unwrap_or((&self.trace.grammar, &self.trace.tree));
        Some(Graph::tree("Parse tree", &self.outline(grammar, tree)))
    }
}

/// The nodes in preorder. It is flat because JSON readers refuse deep nesting.
fn tree_json(grammar: &Grammar, tree: &ParseTree) -> Value {
    let describe = |(node, depth): (NodeId, usize)| {
        let production = if let Label::Production(id) = tree.label(node) { Some(number(id)) } else { None };
        let span = tree.span(node);
        json!({
            "symbol": grammar.name(tree.symbol(grammar, node)),
            "depth": depth,
            "production": production,
            "start": span.map(|span| span.start),
            "end": span.map(|span| span.end),
        })
    };
    tree.preorder().map(describe).collect()
}

fn first<'w>(words: impl Iterator<Item = &'w str>, limit: usize) -> String {
    cut(words, limit).join(" ")
}

fn last<'w>(words: impl DoubleEndedIterator<Item = &'w str>, limit: usize) -> String {
    let mut kept = cut(words.rev(), limit);
    kept.reverse();
    kept.join(" ")
}

fn cut<'w>(mut words: impl Iterator<Item = &'w str>, limit: usize) -> Vec<&'w str> {
    let mut kept: Vec<_> = words.by_ref().take(limit).collect();
    kept.extend(words.next().map(|_| "…"));
    kept
}
