//! Running a table-driven parser, LL or LR, through errors and their repair.
//!
//! A [`Repair`] is the input with its edits already made, and an edit may lie some way before the token that shows the
//! error. So when an edit comes into the lookahead, the parser first runs on without it, up to the error. Then it backs
//! up if it must, and the edit is made:
//!
//! ```text
//! S → a x b | c x d
//!
//! a x d $  shift, shift, error, back up
//! a x d $  delete a, insert c
//! c x d $  shift, …
//! ```

use rightmost_diagnostics::Span;
use rightmost_runtime::Token;
use rustc_hash::FxHashSet;

use super::model::{Action, Entry, Outcome, Step, is_stray};
use super::recorder::{Recorder, Stopped};
use super::repair::Repair;
use crate::chain::grammar::TerminalId;

/// A parser that can be watched. It is handed its lookahead, which is short near the end of input.
pub(super) trait Machine: Clone {
    /// How many tokens it looks at.
    fn k(&self) -> usize;

    /// Bottom first.
    fn stack(&self) -> Vec<Entry>;

    /// Takes a step, and writes what it did into `step`.
    fn step(&mut self, ahead: &[Token], step: &mut Step);

    /// Which token of the lookahead it goes on to refuse in the step `error`, and what it would take there.
    fn expected(&self, error: &Step) -> (usize, Vec<TerminalId>);
}

/// Records a whole parse, and returns the indices of the steps that were not taken back.
pub(super) fn run(machine: impl Machine, repair: Repair, recorder: &mut Recorder) -> Vec<usize> {
    if !repair.diagnostics.is_empty() {
        recorder.trace.outcome = Outcome::Repaired;
    }
    recorder.trace.diagnostics = repair.diagnostics;
    let now = Configuration { machine, read: 0, edited: Vec::new(), position: 0 };
    let kept = repair.tokens.iter().map(identity).collect();
    let mut run = Run { sentence: &repair.tokens, kept, recorder, now, path: Vec::new() };
    let _ = run.parse();
    run.path
}

type Identity = (TerminalId, Span, bool);

fn identity(token: &Token) -> Identity {
    (token.terminal, token.span, token.is_missing())
}

#[derive(Clone)]
struct Configuration<M> {
    machine: M,
    /// How many tokens the parser has taken.
    read: usize,
    /// The input to come is these tokens, and then the original's from `position`.
    edited: Vec<Token>,
    position: usize,
}

struct Run<'a, M> {
    /// The input after its repair.
    sentence: &'a [Token],
    kept: FxHashSet<Identity>,
    recorder: &'a mut Recorder,
    now: Configuration<M>,
    path: Vec<usize>,
}

impl<M: Machine> Run<'_, M> {
    fn parse(&mut self) -> Result<(), Stopped> {
        let mut next_new_error = 0;
        loop {
            match self.next_edit() {
                Some(at) if at >= next_new_error => next_new_error = self.run_to_error()?.max(at) + 1,
                Some(at) => self.edit(at)?,
                None => {
                    let before = self.now.machine.clone();
                    match self.take_token()? {
                        Action::Accept => return Ok(()),
                        Action::Error => {
                            self.reject(&before);
                            return Ok(());
                        }
                        _ => {}
                    }
                }
            }
        }
    }

    /// The position of the first edit that is still to be made within the lookahead.
    fn next_edit(&self) -> Option<usize> {
        let Configuration { machine, read, edited, position } = &self.now;
        let (wanted, found) = (&self.sentence[read + edited.len()..], &self.recorder.trace.tokens[*position..]);
        (0..machine.k() - edited.len()).find(|&at| wanted.get(at) != found.get(at)).map(|at| position + at)
    }

    fn edit(&mut self, at: usize) -> Result<(), Stopped> {
        self.now.edited.extend(&self.recorder.trace.tokens[self.now.position..at]);
        self.now.position = at;
        let wanted = self.sentence.get(self.now.read + self.now.edited.len()).copied();
        while let Some(found) = self.next_original().filter(|it| wanted.is_none() || !self.kept.contains(&identity(it)))
        {
            let action = if is_stray(found) { Action::Skip(found.span) } else { Action::Delete(found.terminal) };
            self.recorder.record(self.step(action))?;
            self.now.position += 1;
        }
        if let Some(inserted) = wanted.filter(|_| wanted != self.next_original()) {
            self.recorder.record(self.step(Action::Insert(inserted.terminal)))?;
            self.now.edited.push(inserted);
        }
        Ok(())
    }

    /// Returns the position at which the error shows. It then backs up, unless the repaired input calls for the same steps.
    fn run_to_error(&mut self) -> Result<usize, Stopped> {
        let (before, steps_before, path_before) = (self.now.clone(), self.recorder.trace.steps.len(), self.path.len());
        let last = loop {
            match self.take_token()? {
                Action::Shift(_) | Action::Match(_) => {}
                last => break last,
            }
        };
        if last == Action::Accept {
            self.recorder.trace.steps.truncate(steps_before);
        } else if self.would_repeat(before.clone(), steps_before) {
            return Ok(self.now.position);
        } else {
            self.recorder.record(self.step(Action::BackUp))?;
        }
        self.path.truncate(path_before);
        Ok(std::mem::replace(&mut self.now, before).position)
    }

    /// Whether the parser would take the steps from `first` up to the error on the repaired input too.
    fn would_repeat(&self, Configuration { mut machine, mut read, .. }: Configuration<M>, first: usize) -> bool {
        let trace = &self.recorder.trace;
        trace.steps[first..trace.steps.len() - 1].iter().all(|step| {
            let (ahead, mut again) = (&self.sentence[read..], step.clone());
            machine.step(ahead, &mut again);
            read += usize::from(takes_token(step.action) && !ahead.is_empty());
            again.action == step.action
                && (!takes_token(step.action) || trace.remaining(step).next() == ahead.first().copied())
        })
    }

    /// Steps until the next token is taken or refused, or the input is accepted.
    fn take_token(&mut self) -> Result<Action, Stopped> {
        let ahead = self.lookahead();
        loop {
            let mut step = self.step(Action::LexicalError);
            if !ahead.iter().copied().any(is_stray) {
                self.now.machine.step(&ahead, &mut step);
            }
            let action = step.action;
            self.recorder.record(step)?;
            self.path.push(self.recorder.trace.steps.len() - 1);
            match action {
                Action::Predict(_) | Action::Reduce(_) => continue,
                Action::Loop => return Err(self.recorder.stop_at_left_recursion()),
                // A yacc rule may hold the end of input, which is never used up.
                _ if takes_token(action) && ahead.is_empty() => continue,
                _ if !takes_token(action) => return Ok(action),
                _ if self.now.edited.is_empty() => self.now.position += 1,
                _ => _ = self.now.edited.remove(0),
            }
            self.now.read += 1;
            return Ok(action);
        }
    }

    /// `before` is the parser as it was when it had taken the last token.
    fn reject(&mut self, before: &M) {
        let Some(error) = self.recorder.trace.steps.last() else { return };
        let (at, expected) = before.expected(error);
        self.recorder.reject(self.lookahead().get(at).copied(), expected);
    }

    fn lookahead(&self) -> Vec<Token> {
        let rest = &self.recorder.trace.tokens[self.now.position..];
        self.now.edited.iter().chain(rest).take(self.now.machine.k()).copied().collect()
    }

    fn next_original(&self) -> Option<Token> {
        self.recorder.trace.tokens.get(self.now.position).copied()
    }

    fn step(&self, action: Action) -> Step {
        Step { edited: self.now.edited.clone(), ..Step::new(self.now.machine.stack(), self.now.position, action) }
    }
}

fn takes_token(action: Action) -> bool {
    matches!(action, Action::Shift(_) | Action::Match(_))
}
