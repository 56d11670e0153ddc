//! What the three parsers' traces share: keeping steps within limits, and saying why a parse failed.

use rightmost_diagnostics::{Diagnostic, Span, listed};
use rightmost_runtime::Token;

use super::input::Input;
use super::model::{Action, Entry, Outcome, Step, Strategy, Trace, is_stray};
use crate::chain::grammar::{Grammar, Symbol, TerminalId};
use crate::codes;
use crate::order::sort_by_key;
use crate::workbench::parse_tree::{Label, NodeId, ParseTree};
use crate::workbench::rewrite::Rewritten;

/// The most steps that a trace has.
const MAX_STEPS: usize = 20_000;

/// The most stack entries in all of a trace's steps together.
const MAX_ENTRIES: usize = 2_000_000;

const MAX_EXPECTED: usize = 8;

pub(super) struct Recorder {
    pub(super) trace: Trace,
    entries: usize,
}

/// The trace can go no further, and has its outcome.
pub(super) struct Stopped;

impl Recorder {
    pub(super) fn new(strategy: Strategy, grammar: &Grammar, input: &Input) -> Self {
        let trace = Trace {
            strategy,
            grammar: grammar.clone(),
            text: input.text.clone(),
            tokens: input.tokens.clone(),
            steps: Vec::new(),
            outcome: Outcome::Accepted,
            tree: ParseTree::default(),
            tree_as_written: None,
            diagnostics: input.errors.clone(),
            births: Vec::new(),
            expansions: Vec::new(),
        };
        Self { trace, entries: 0 }
    }

    pub(super) fn record(&mut self, step: Step) -> Result<(), Stopped> {
        self.entries += step.stack.len();
        if self.trace.steps.len() == MAX_STEPS || self.entries > MAX_ENTRIES {
            let message = format!("the trace is cut short after {} steps", self.trace.steps.len());
            let error =
                Diagnostic::new(codes::TRACE_TOO_LONG, self.span_of(self.trace.remaining(&step).next()), message)
                    .with_caption("the parser had come this far")
                    .with_note(format!("the limits are {MAX_STEPS} steps, and {MAX_ENTRIES} stack entries in all"));
            self.fail(Outcome::Stopped, error);
            return Err(Stopped);
        }
        self.trace.steps.push(step);
        Ok(())
    }

    fn add_node(&mut self, label: Label, children: impl IntoIterator<Item = NodeId>, born: usize) -> NodeId {
        self.trace.births.push(born);
        self.trace.expansions.push(born);
        self.trace.tree.add(label, children)
    }

    /// With no token, it is the end of input, which a yacc rule may hold.
    fn leaf(&self, token: Option<Token>) -> Label {
        Label::Token(token.unwrap_or_else(|| Token::new(TerminalId::END, self.span_of(None))))
    }

    /// Builds the tree of a top-down parse from the steps, given by index, that it did not take back.
    pub(super) fn grow_downwards(&mut self, steps: impl IntoIterator<Item = usize>, sugar: Option<&Rewritten>) {
        let Some(&start) = self.trace.grammar.starts().first() else { return };
        let mut pending = vec![self.add_node(Label::Pending(Symbol::Nonterminal(start)), [], 0)];
        self.trace.tree.set_roots(pending.clone());
        for index in steps {
            let step = &self.trace.steps[index];
            let (label, body) = match (step.action, self.trace.remaining(step).next()) {
                (Action::Predict(id), _) => (Label::Production(id), self.trace.grammar.production(id).body.clone()),
                (Action::Match(_), token) => (self.leaf(token), Vec::new()),
                _ => continue,
            };
            let Some(node) = pending.pop() else { break };
            let children: Vec<_> =
                body.into_iter().map(|symbol| self.add_node(Label::Pending(symbol), [], index + 1)).collect();
            pending.extend(children.iter().rev());
            self.trace.tree.fill(node, label, children);
            self.trace.expansions[node.index()] = index + 1;
        }
        self.trace.tree_as_written = sugar.and_then(|sugar| sugar.restore(&self.trace.tree));
    }

    /// Builds the trees of a bottom-up parse from the steps, given by index, that it did not take back.
    pub(super) fn grow_upwards(&mut self, steps: impl IntoIterator<Item = usize>) {
        let mut roots = Vec::new();
        for index in steps {
            let step = &self.trace.steps[index];
            let (label, length) = match (step.action, self.trace.remaining(step).next()) {
                (Action::Reduce(id), _) => (Label::Production(id), self.trace.grammar.production(id).body.len()),
                (Action::Shift(_), token) => (self.leaf(token), 0),
                _ => continue,
            };
            let node = self.add_node(label, roots.drain(roots.len() - length..), index + 1);
            roots.push(node);
        }
        self.trace.tree.set_roots(roots);
    }

    /// A token, or else the end of input, does not fit where one of `expected` would.
    pub(super) fn reject(&mut self, token: Option<Token>, expected: impl IntoIterator<Item = TerminalId>) {
        // A lexical error has its diagnostic already.
        if token.is_some_and(is_stray) {
            self.trace.outcome = Outcome::Rejected;
            return;
        }
        let found = token.map_or(TerminalId::END, |token| token.terminal);
        let is_offered = |&terminal: &TerminalId| terminal != found && !self.trace.grammar.is_yacc_error(terminal);
        let mut expected: Vec<_> = expected.into_iter().filter(is_offered).collect();
        sort_by_key(&mut expected, |&terminal| (terminal == TerminalId::END, terminal));
        expected.dedup();
        let mut names: Vec<_> = expected
            .iter()
            .take(MAX_EXPECTED)
            .map(|&terminal| self.trace.grammar.describe_terminal(terminal))
            .collect();
        if expected.len() > MAX_EXPECTED {
            names.push(format!("one of {} more", expected.len() - MAX_EXPECTED));
        }
        let found = self.trace.grammar.describe_terminal(found);
        let message = match names.as_slice() {
            [] => format!("the parser did not expect {found}"),
            _ => format!("expected {}, found {found}", listed(&names, "or")),
        };
        let mut error = Diagnostic::new(codes::INPUT_REJECTED, self.span_of(token), message);
        if let Some(index) = self.trace.steps.iter().rposition(|step| !step.rivals.is_empty()) {
            error = error
                .with_note(format!("step {} met a conflict, so the input may be a sentence all the same", index + 1));
        }
        self.fail(Outcome::Rejected, error);
    }

    /// The last step found a nonterminal on top that it was already expanding.
    pub(super) fn stop_at_left_recursion(&mut self) -> Stopped {
        let Some(step) = self.trace.steps.last() else { return Stopped };
        let name = step.stack.last().map_or("", |top| self.trace.grammar.name(top.symbol));
        let message = format!("`{name}` is left-recursive, so a top-down parser would expand it for ever");
        let error = Diagnostic::new(codes::ENDLESS_EXPANSION, self.span_of(self.trace.remaining(step).next()), message)
            .with_caption("it would never read this")
            .with_help("add `--left-recursion` or `--to-ll1` to trace a rewritten grammar");
        self.fail(Outcome::Stopped, error);
        Stopped
    }

    fn fail(&mut self, outcome: Outcome, error: Diagnostic) {
        self.trace.outcome = outcome;
        self.trace.diagnostics.push(error);
    }

    fn span_of(&self, token: Option<Token>) -> Span {
        let end = Span::point(self.trace.tokens.last().map_or(0, |token| token.span.end));
        token.map_or(end, |token| token.span)
    }
}

/// The stack of a top-down parser, which has no states.
pub(super) fn top_down_stack(symbols: impl Iterator<Item = Symbol>) -> Vec<Entry> {
    let symbols = std::iter::once(Symbol::Terminal(TerminalId::END)).chain(symbols);
    symbols.map(|symbol| Entry { symbol, state: None }).collect()
}
