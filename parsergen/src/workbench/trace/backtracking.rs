//! Recursive descent with backtracking: try the alternatives in order, and at a mismatch go back to the last choice.
//!
//! It goes back into a nonterminal that has already succeeded too, so with `S → A c`, `A → a | a b` it accepts `a b c`.
//! It therefore takes every sentence of any grammar without left recursion, though that may cost exponential time.

use rightmost_diagnostics::Diagnostic;

use super::input::Input;
use super::model::{Action, Step, Strategy, Trace};
use super::recorder::{Recorder, Stopped, top_down_stack};
use crate::chain::grammar::{Grammar, NonterminalId, Symbol, TerminalId};
use crate::workbench::rewrite::{Rewritten, sugar_for_top_down};

/// Runs a backtracking parser, which repairs nothing. If it rejects the input, the tree is that of the attempt that came furthest.
///
/// # Errors
/// If the grammar's sugar is too large to rewrite.
pub fn backtracking(grammar: &Grammar, input: &Input) -> Result<Trace, Diagnostic> {
    let sugar = sugar_for_top_down(grammar)?;
    let grammar = sugar.as_ref().map_or(grammar, Rewritten::grammar);
    let stack = grammar.starts().iter().take(1).map(|&start| Goal::Symbol(Symbol::Nonterminal(start))).collect();
    let mut search = Search {
        grammar,
        input,
        recorder: Recorder::new(Strategy::Backtracking, grammar, input),
        now: Configuration { stack, position: 0, path_length: 0, alternative: 0 },
        choices: Vec::new(),
        path: Vec::new(),
        furthest: Failure::default(),
    };
    let _ = search.run();
    search.recorder.grow_downwards(search.path, sugar.as_ref());
    Ok(search.recorder.trace)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Goal {
    Symbol(Symbol),
    /// Where the call for this nonterminal, made at this position, returns.
    Return(NonterminalId, usize),
}

#[derive(Clone)]
struct Configuration {
    stack: Vec<Goal>,
    position: usize,
    path_length: usize,
    /// Which alternative to try for the nonterminal on top.
    alternative: usize,
}

#[derive(Default)]
struct Failure {
    position: usize,
    expected: Vec<TerminalId>,
    path: Vec<usize>,
}

struct Search<'a> {
    grammar: &'a Grammar,
    input: &'a Input,
    recorder: Recorder,
    now: Configuration,
    /// The configurations that have an alternative left to try.
    choices: Vec<Configuration>,
    /// The steps that have not been taken back.
    path: Vec<usize>,
    furthest: Failure,
}

impl Search<'_> {
    fn run(&mut self) -> Result<(), Stopped> {
        loop {
            let next = self.input.tokens.get(self.now.position).map(|token| token.terminal);
            let wanted = match self.now.stack.last().copied() {
                Some(Goal::Return(..)) => {
                    self.now.stack.pop();
                    continue;
                }
                Some(Goal::Symbol(Symbol::Nonterminal(head)))
                    if self.now.stack.contains(&Goal::Return(head, self.now.position)) =>
                {
                    self.record(Action::Loop)?;
                    return Err(self.recorder.stop_at_left_recursion());
                }
                Some(Goal::Symbol(Symbol::Nonterminal(head))) if self.expand(head)? => continue,
                Some(Goal::Symbol(Symbol::Nonterminal(_))) => None,
                Some(Goal::Symbol(Symbol::Terminal(terminal))) if terminal == next.unwrap_or(TerminalId::END) => {
                    self.record(Action::Match(terminal))?;
                    self.now.stack.pop();
                    self.now.position += usize::from(next.is_some());
                    continue;
                }
                Some(Goal::Symbol(Symbol::Terminal(terminal))) => Some(terminal),
                None if next.is_none() => return self.record(Action::Accept),
                None => Some(TerminalId::END),
            };
            if !self.back_up(wanted)? {
                return Ok(());
            }
        }
    }

    /// Tries the next alternative, if `head` has any.
    fn expand(&mut self, head: NonterminalId) -> Result<bool, Stopped> {
        let productions = &self.grammar.nonterminal(head).productions;
        let alternative = std::mem::take(&mut self.now.alternative);
        let Some(&production) = productions.get(alternative) else { return Ok(false) };
        if alternative + 1 < productions.len() {
            self.choices.push(Configuration {
                alternative: alternative + 1,
                path_length: self.path.len(),
                ..self.now.clone()
            });
        }
        self.record(Action::Predict(production))?;
        self.now.stack.pop();
        self.now.stack.push(Goal::Return(head, self.now.position));
        self.now.stack.extend(self.grammar.production(production).body.iter().rev().copied().map(Goal::Symbol));
        Ok(true)
    }

    /// Goes back to the last choice, or rejects the input if there is none.
    fn back_up(&mut self, wanted: Option<TerminalId>) -> Result<bool, Stopped> {
        if self.now.position > self.furthest.position || self.furthest.path.is_empty() {
            self.furthest = Failure { position: self.now.position, expected: Vec::new(), path: self.path.clone() };
        }
        self.furthest.expected.extend(wanted.filter(|_| self.now.position == self.furthest.position));
        let Some(choice) = self.choices.pop() else {
            self.record(Action::Error)?;
            let Failure { position, expected, path } = std::mem::take(&mut self.furthest);
            self.recorder.reject(self.input.tokens.get(position).copied(), expected);
            self.path = path;
            return Ok(false);
        };
        self.record(Action::BackUp)?;
        self.path.truncate(choice.path_length);
        self.now = choice;
        Ok(true)
    }

    fn record(&mut self, action: Action) -> Result<(), Stopped> {
        let symbols = self.now.stack.iter().filter_map(|goal| match goal {
            Goal::Symbol(symbol) => Some(*symbol),
            Goal::Return(..) => None,
        });
        self.recorder.record(Step::new(top_down_stack(symbols), self.now.position, action))?;
        self.path.push(self.recorder.trace.steps.len() - 1);
        Ok(())
    }
}
