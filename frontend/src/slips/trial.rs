//! Trying whether a program parses with the fixes of some errors.

use rightmost_diagnostics::{Diagnostic, Span, apply_edits};
use rightmost_runtime::tables::{Action, TerminalId};
use rightmost_runtime::{Language, Token};

/// How many bytes all the trials of one file may parse.
const BUDGET: usize = 8 << 20;

/// Where the parser is said to stop in a text that it accepts.
const NOWHERE: usize = usize::MAX;

pub(super) struct Trials<'a> {
    language: &'a Language,
    text: &'a str,
    bytes_left: usize,
    /// How far recovery's own fixes take the parser. That is not to the end if there were too many errors to report.
    goal: usize,
}

impl<'a> Trials<'a> {
    /// `None` if the text is too long, or the fixes of `errors` set no goal.
    pub(super) fn new(language: &'a Language, text: &'a str, errors: &[Diagnostic]) -> Option<Self> {
        let mut trials = Self { language, text, bytes_left: BUDGET, goal: NOWHERE };
        trials.goal = trials.stop(errors.iter())?;
        Some(trials)
    }

    /// Whether the first fixes of `errors` do as well as recovery's own.
    pub(super) fn parses<'d>(&mut self, errors: impl Iterator<Item = &'d Diagnostic>) -> bool {
        self.stop(errors).is_some_and(|stop| stop >= self.goal)
    }

    /// Where in the text the parser stops, once the first fix of each error is made.
    ///
    /// `None` if that is before the last edit, or the budget is spent.
    pub(super) fn stop<'d>(&mut self, errors: impl Iterator<Item = &'d Diagnostic>) -> Option<usize> {
        self.bytes_left = self.bytes_left.checked_sub(self.text.len())?;
        let edits: Vec<_> = errors.filter_map(|error| error.fixes.first()).flat_map(|fix| &fix.edits).collect();
        let edited = apply_edits(self.text, edits.iter().copied())?;
        let Some(stop) = self.first_obstacle(&edited) else { return Some(NOWHERE) };
        let stop = self.text.len().checked_sub(edited.len() - stop.range().start)?;
        edits.iter().all(|edit| edit.span.range().end <= stop).then_some(stop)
    }

    /// A mistake that the grammar foresaw is no obstacle: it counts as the token that it stands for, if any.
    fn first_obstacle(&self, text: &str) -> Option<Span> {
        let mut driver = self.language.parser().driver();
        let end = Token::new(TerminalId::END, Span::point(text.len() as u32));
        self.language.lex(text).chain([Ok(end)]).find_map(|item| {
            let token = match item {
                Ok(token) => token,
                Err(error) => match error.rule {
                    Some(rule) => Token::new(rule.stands_for?, error.span),
                    None => return Some(error.span),
                },
            };
            loop {
                match driver.step(token.terminal) {
                    Action::Reduce(_) => {}
                    action => return (action == Action::Error).then_some(token.span),
                }
            }
        })
    }
}
