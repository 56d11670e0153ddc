//! The steps of the runtime's LR driver, through errors and their repair.
//!
//! The runtime repairs by editing the tokens, and may edit some way before the token that shows the error. So at each
//! edit the trace first runs on, as the parser did, up to the error; then it backs up and makes the edit.

use rightmost_runtime::tables::{self, Build, LexerTables, Tables};
use rightmost_runtime::{Driver, Language, Token};
use rustc_hash::FxHashSet;

use super::input::Input;
use super::model::{Action, Cell, Entry, Outcome, Step, Strategy, Trace};
use super::recorder::{Full, Recorder};
use crate::grammar::{Grammar, Symbol, TerminalId};
use crate::lr::{self, Table};
use crate::parse_tree::{Label, NodeId};

/// Runs an LR parser. At a conflict it takes yacc's choice. If the table [is usable](Table::is_usable), errors are
/// repaired as in any other parse; if not, the trace ends at the first.
pub fn shift_reduce(grammar: &Grammar, table: &Table, input: &Input) -> Trace {
    let mut recorder = Recorder::new(Strategy::ShiftReduce, grammar, input);
    if grammar.starts().is_empty() {
        recorder.reject(0, []);
        return recorder.trace;
    }
    let language = Language::new(runtime_tables(grammar, table, input));
    let mut sentence = input.tokens.clone();
    if table.is_usable(grammar) {
        let repaired = language.parser().repair(&input.text, input.tokens.iter().copied().map(Ok));
        if !repaired.diagnostics.is_empty() {
            (sentence, recorder.trace.diagnostics) = (repaired.tokens, repaired.diagnostics);
            recorder.trace.outcome = Outcome::Repaired;
        }
    }
    let now = Configuration { driver: language.parser().driver(), nodes: Vec::new(), position: 0, inserted: None };
    let mut run = Run { grammar, table, tokens: &input.tokens, recorder, now };
    let _ = run.parse(&sentence);
    run.recorder.trace.tree.set_roots(run.now.nodes);
    run.recorder.trace
}

#[derive(Clone)]
struct Configuration<'a> {
    driver: Driver<'a>,
    nodes: Vec<NodeId>,
    position: usize,
    inserted: Option<Token>,
}

struct Run<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    tokens: &'a [Token],
    recorder: Recorder,
    now: Configuration<'a>,
}

impl Run<'_> {
    /// Parses `sentence`, which is the input after any repair.
    fn parse(&mut self, sentence: &[Token]) -> Result<(), Full> {
        let key = |token: &Token| (token.terminal, token.span, token.is_missing());
        let kept: FxHashSet<_> = sentence.iter().map(key).collect();
        let mut next_new_error = 0;
        for token in sentence.iter().copied().map(Some).chain([None]) {
            let is_edit = token != self.tokens.get(self.now.position).copied();
            if is_edit && self.now.position >= next_new_error {
                next_new_error = self.run_to_error(token.map_or(TerminalId::END, |token| token.terminal))? + 1;
            }
            while let Some(deleted) = self.tokens.get(self.now.position).filter(|&token| !kept.contains(&key(token))) {
                self.recorder.record(self.step(Action::Delete(deleted.terminal)))?;
                self.now.position += 1;
            }
            if let Some(inserted) = token.filter(|token| Some(token) != self.tokens.get(self.now.position)) {
                self.recorder.record(self.step(Action::Insert(inserted.terminal)))?;
                self.now.inserted = Some(inserted);
            }
            let before = self.now.driver.clone();
            if self.take_token()? == lr::Action::Error {
                self.reject(&before);
                break;
            }
        }
        Ok(())
    }

    /// Returns the position of the token that shows the error. It then backs up, unless the steps before the error are
    /// just those that the `repaired` lookahead calls for.
    fn run_to_error(&mut self, repaired: TerminalId) -> Result<usize, Full> {
        let (before, steps_before) = (self.now.clone(), self.recorder.trace.steps.len());
        let last = loop {
            match self.take_token()? {
                lr::Action::Shift(_) => {}
                last => break last,
            }
        };
        let mut driver = before.driver.clone();
        let mut taken =
            self.recorder.trace.steps[steps_before..].iter().take_while(|step| step.action != Action::Error);
        if last == lr::Action::Accept {
            self.recorder.trace.steps.truncate(steps_before);
        } else if self.now.position == before.position && taken.all(|step| step.action == traced(driver.step(repaired)))
        {
            return Ok(self.now.position);
        } else {
            self.recorder.record(self.step(Action::BackUp))?;
        }
        Ok(std::mem::replace(&mut self.now, before).position)
    }

    /// Steps until the next token is shifted or refused, or the input is accepted.
    fn take_token(&mut self) -> Result<lr::Action, Full> {
        let token = self.now.inserted.or(self.tokens.get(self.now.position).copied());
        let lookahead = token.map_or(TerminalId::END, |token| token.terminal);
        loop {
            let action = self.record_table_step(lookahead)?;
            let born = self.recorder.trace.steps.len();
            match (action, token) {
                (lr::Action::Reduce(production), _) => {
                    let base = self.now.nodes.len() - self.grammar.production(production).body.len();
                    let node =
                        self.recorder.add_node(Label::Production(production), self.now.nodes.drain(base..), born);
                    self.now.nodes.push(node);
                    continue;
                }
                (lr::Action::Shift(_), Some(token)) => {
                    self.now.nodes.push(self.recorder.add_node(Label::Token(token), [], born));
                    self.now.position += usize::from(self.now.inserted.take().is_none());
                }
                _ => {}
            }
            return Ok(action);
        }
    }

    fn record_table_step(&mut self, lookahead: TerminalId) -> Result<lr::Action, Full> {
        let mut step = self.step(Action::Error);
        let state = self.now.driver.states()[step.stack.len() - 1];
        let action = self.now.driver.step(lookahead);
        step.action = traced(action);
        step.cell = Some(Cell::Lr(state, lookahead));
        if let Some(contest) = self.table.contest(state, lookahead) {
            for &other in contest.candidates.iter().filter(|&&other| other != action) {
                if contest.remaining.contains(&other) { &mut step.rivals } else { &mut step.overruled }
                    .push(traced(other));
            }
        }
        self.recorder.record(step)?;
        Ok(action)
    }

    fn step(&self, action: Action) -> Step {
        let Configuration { driver, nodes, position, inserted } = &self.now;
        let symbols = nodes.iter().map(|&node| self.recorder.trace.tree.symbol(self.grammar, node));
        let symbols = std::iter::once(Symbol::Terminal(TerminalId::END)).chain(symbols);
        let stack = symbols.zip(driver.states()).map(|(symbol, &state)| Entry { symbol, state: Some(state) }).collect();
        Step {
            stack,
            position: *position,
            inserted: *inserted,
            action,
            cell: None,
            rivals: Vec::new(),
            overruled: Vec::new(),
        }
    }

    /// `before` is the parser as it was after the last shift.
    fn reject(&mut self, before: &Driver) {
        if self.recorder.trace.outcome == Outcome::Repaired {
            self.recorder.trace.outcome = Outcome::Rejected;
            return;
        }
        let fits = |&terminal: &TerminalId| {
            let mut driver = before.clone();
            let mut actions = std::iter::repeat_with(|| driver.step(terminal));
            actions.find(|action| !matches!(action, lr::Action::Reduce(_))) != Some(lr::Action::Error)
        };
        self.recorder.reject(self.now.position, self.grammar.terminal_ids().filter(fits));
    }
}

fn traced(action: lr::Action) -> Action {
    match action {
        lr::Action::Error => Action::Error,
        lr::Action::Shift(state) => Action::Shift(state),
        lr::Action::Reduce(production) => Action::Reduce(production),
        lr::Action::Accept => Action::Accept,
    }
}

/// Tables that build no tree. The grammar may be a rewritten one, so only its words come from the input's tables.
fn runtime_tables(grammar: &Grammar, table: &Table, input: &Input) -> Tables {
    let terminal = |id| {
        let terminal = grammar.terminal(id);
        let text = terminal.literal.clone().unwrap_or_else(|| terminal.name.clone());
        tables::Terminal { name: text.clone().into(), description: None, sample: text.into(), is_literal: true }
    };
    let known = input.tables.iter().flat_map(|tables| tables.nonterminals.iter());
    let descriptions: rustc_hash::FxHashMap<_, _> =
        known.filter_map(|it| Some((&*it.name, it.description.clone()?))).collect();
    let nonterminal = |id| {
        let name = &grammar.nonterminal(id).name;
        tables::Nonterminal { name: name.clone().into(), description: descriptions.get(name.as_str()).cloned() }
    };
    let production = |id| {
        let production = grammar.production(id);
        tables::Production { head: production.head, body: production.body.clone().into(), build: Build::Nothing }
    };
    let (terminals, lexer) = match &input.tables {
        Some(tables) => (tables.terminals.clone(), tables.lexer.clone()),
        None => (grammar.terminal_ids().map(terminal).collect(), LexerTables::default()),
    };
    Tables {
        terminals,
        nonterminals: grammar.nonterminal_ids().map(nonterminal).collect(),
        productions: grammar.production_ids().map(production).collect(),
        kinds: Vec::new().into(),
        lexer,
        parser: table.to_tables(),
    }
}
