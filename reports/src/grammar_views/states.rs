//! The states of an LR automaton, with their items.

use rightmost_parsergen::grammar::{Grammar, Symbol};
use rightmost_parsergen::lr::{self, Action, Contest, ItemProduction, StateId, StateItem};
use serde_json::{Map, Value, json};
use unicode_width::UnicodeWidthStr;

use super::spelling::{contest_json, highlight, number, productions_json, summary, terminal_names};
use super::view::GrammarView;
use crate::document::{Align, Document, Highlight, Table};
use crate::graph::{Direction, Graph, Vertex, VertexShape};

/// The most items and lookaheads, together, in one view.
const MAX_SIZE: usize = 5_000_000;

/// States of an LR automaton: their items, lookaheads, edges and conflicts.
#[derive(Clone, Debug)]
pub struct StatesView<'a> {
    grammar: &'a Grammar,
    table: &'a lr::Table,
    states: Vec<(StateId, Vec<StateItem>)>,
}

/// Which items of a state to show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// The kernel, and any ε-production that the state reduces by.
    Kernel,
    /// The kernel and all that its closure adds.
    Closure,
}

/// The states are too large to show at once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("these states hold more than the limit of {MAX_SIZE} items and lookaheads")]
#[non_exhaustive]
pub struct TooManyItems;

impl<'a> StatesView<'a> {
    /// A view of some or all of the states of the table's automaton.
    ///
    /// # Errors
    /// If they are past a limit, which the error states.
    pub fn new(
        grammar: &'a Grammar,
        table: &'a lr::Table,
        states: impl IntoIterator<Item = StateId>,
        detail: Detail,
    ) -> Result<Self, TooManyItems> {
        let mut size = 0;
        let with_items = |state| {
            let mut items = table.automaton().items(grammar, state);
            items.retain(|item| detail == Detail::Closure || item.is_kernel || item.item.body(grammar).is_empty());
            size += items.iter().map(|item| 1 + item.lookaheads.as_ref().map_or(0, |set| set.len())).sum::<usize>();
            if size > MAX_SIZE { Err(TooManyItems) } else { Ok((state, items)) }
        };
        Ok(Self { grammar, table, states: states.into_iter().map(with_items).collect::<Result<_, _>>()? })
    }

    fn contests(&self, state: StateId) -> &'a [Contest] {
        let all = self.table.contests();
        &all[all.partition_point(|it| it.state < state)..all.partition_point(|it| it.state <= state)]
    }

    fn lookaheads(&self, item: &StateItem) -> Option<Vec<&'a str>> {
        item.lookaheads.as_ref().map(|set| terminal_names(self.grammar, set.iter()))
    }

    /// What the automaton does for an item.
    fn action(&self, state: StateId, StateItem { item, .. }: &StateItem) -> String {
        let target = |symbol| self.table.automaton().target(state, symbol).map_or(0, StateId::index);
        match (item.body(self.grammar).get(item.dot), item.production) {
            (Some(&next @ Symbol::Terminal(_)), _) => format!("shift {}", target(next)),
            (Some(&next @ Symbol::Nonterminal(_)), _) => format!("goto {}", target(next)),
            (None, ItemProduction::Start(_)) => "accept".to_owned(),
            (None, ItemProduction::Grammar(_)) => "reduce".to_owned(),
        }
    }

    /// A line an item, in columns. `+` marks what the closure added.
    fn item_lines(&self, state: StateId, items: &[StateItem]) -> Vec<String> {
        let columns: Vec<_> =
            items.iter().map(|item| (item.item.show(self.grammar), self.action(state, item))).collect();
        let item_width = columns.iter().map(|(item, _)| item.width()).max().unwrap_or(0);
        let action_width = columns.iter().map(|(_, action)| action.len()).max().unwrap_or(0);
        let line = |(item, (text, action)): (&StateItem, (String, String))| {
            let sign = if item.is_kernel { ' ' } else { '+' };
            let lookaheads =
                self.lookaheads(item).map(|names| format!("{{ {} }}", names.join(" "))).unwrap_or_default();
            let padding = " ".repeat(item_width - text.width());
            format!("{sign} {text}{padding}   {action:action_width$}   {lookaheads}").trim_end().to_owned()
        };
        items.iter().zip(columns).map(line).collect()
    }

    /// A line for each kind of contested cell, with all the terminals that it is true of.
    fn contest_lines(&self, state: StateId) -> Vec<String> {
        let mut stories: Vec<((Highlight, String), Vec<_>)> = Vec::new();
        for contest in self.contests(state) {
            let story = (highlight(contest), self.story(contest));
            match stories.iter_mut().find(|(told, _)| *told == story) {
                Some((_, terminals)) => terminals.push(contest.terminal),
                None => stories.push((story, vec![contest.terminal])),
            }
        }
        let line = |((highlight, story), terminals)| {
            let terminals = terminal_names(self.grammar, terminals).join(" ");
            let lead = if highlight == Highlight::Conflict { "! conflict" } else { "* settled by precedence" };
            format!("{lead} on {terminals} : {story}")
        };
        stories.into_iter().map(line).collect()
    }

    fn story(&self, contest: &Contest) -> String {
        let words = |action: Action| match action {
            Action::Shift(_) => "shift".to_owned(),
            Action::Reduce(production) => format!("reduce {}", self.grammar.show_production(production)),
            Action::Accept => "accept".to_owned(),
            Action::Error => "error".to_owned(),
        };
        if contest.is_conflict() {
            return contest.remaining.iter().copied().map(words).collect::<Vec<_>>().join(", or ");
        }
        words(contest.chosen())
    }

    fn state_highlight(&self, state: StateId) -> Option<Highlight> {
        self.contests(state).iter().map(highlight).min_by_key(|&highlight| highlight != Highlight::Conflict)
    }

    fn state_json(&self, state: StateId, items: &[StateItem]) -> Value {
        let item = |item: &StateItem| {
            let production = match item.item.production {
                ItemProduction::Start(_) => 0,
                ItemProduction::Grammar(production) => number(production),
            };
            json!({
                "text": item.item.show(self.grammar),
                "production": production,
                "dot": item.item.dot,
                "kernel": item.is_kernel,
                "lookaheads": self.lookaheads(item),
            })
        };
        let edges = self.table.automaton().transitions(state).iter();
        let edges: Map<_, _> =
            edges.map(|edge| (self.grammar.name(edge.symbol).to_owned(), edge.target.index().into())).collect();
        json!({
            "state": state.index(),
            "reachable": self.table.is_reachable(state),
            "items": items.iter().map(item).collect::<Value>(),
            "transitions": edges,
            "contested": self.contests(state).iter().map(|it| contest_json(self.grammar, it)).collect::<Value>(),
        })
    }
}

impl GrammarView for StatesView<'_> {
    fn document(&self) -> Document {
        let mut document = Document::new();
        document.paragraph(summary(self.table));
        let items = || self.states.iter().flat_map(|(_, items)| items);
        let closure = items().any(|item| !item.is_kernel).then_some("The closure adds the items marked +.");
        let braces = items().any(|item| item.lookaheads.is_some()).then_some("Lookaheads are in braces.");
        let legend: Vec<_> = closure.into_iter().chain(braces).collect();
        if !legend.is_empty() {
            document.paragraph(legend.join(" "));
        }
        for (state, items) in &self.states {
            let remark = if self.table.is_reachable(*state) { "" } else { " (precedence removes every way here)" };
            document.subheading(format!("State {}{remark}", state.index()));
            document.lines(self.item_lines(*state, items).into_iter().chain(self.contest_lines(*state)));
        }
        document
    }

    fn table(&self) -> Table {
        let mut table = Table::new(["State", "Item", "Kernel", "Action", "Lookaheads"]);
        table.align(0, Align::Right);
        for (state, items) in &self.states {
            for item in items {
                let kernel = if item.is_kernel { "yes" } else { "no" }.to_owned();
                let lookaheads = self.lookaheads(item).unwrap_or_default().join(" ");
                table.row([
                    state.index().to_string(),
                    item.item.show(self.grammar),
                    kernel,
                    self.action(*state, item),
                    lookaheads,
                ]);
            }
        }
        table
    }

    fn json(&self) -> Value {
        json!({
            "method": self.table.automaton().method().key(),
            "productions": productions_json(self.grammar),
            "states": self.states.iter().map(|(state, items)| self.state_json(*state, items)).collect::<Value>(),
        })
    }

    /// A state that an edge leads to, but that is not in the view, is drawn as its number alone.
    fn graph(&self) -> Option<Graph> {
        let automaton = self.table.automaton();
        let mut graph = Graph::new(format!("{} automaton", automaton.method()), Direction::Across);
        let mut vertices = vec![None; automaton.state_ids().len()];
        for (state, items) in &self.states {
            let line = |item: &StateItem| match self.lookaheads(item) {
                Some(names) => format!("{}  {{ {} }}", item.item.show(self.grammar), names.join(" ")),
                None => item.item.show(self.grammar),
            };
            let vertex = Vertex::new(VertexShape::Box, state.index().to_string()).with_lines(items.iter().map(line));
            let vertex = graph.vertex(self.state_highlight(*state).into_iter().fold(vertex, Vertex::with_highlight));
            vertices[state.index()] = Some(vertex);
            if automaton.accessing_symbol(*state).is_none() {
                graph.start(vertex);
            }
        }
        for (state, _) in &self.states {
            for edge in automaton.transitions(*state) {
                let outside = || graph.vertex(Vertex::new(VertexShape::Circle, edge.target.index().to_string()));
                let target = *vertices[edge.target.index()].get_or_insert_with(outside);
                graph.edge(vertices[state.index()]?, target, self.grammar.name(edge.symbol));
            }
        }
        Some(graph)
    }
}
