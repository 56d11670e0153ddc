//! Trying whether a program parses with the fixes of some errors.

use rightmost_diagnostics::{Diagnostic, Span, apply_edits};
use rightmost_runtime::tables::TerminalId;
use rightmost_runtime::{Context, Language, Token};

use super::Reading;

/// How many bytes all the trials of one file may parse.
const BUDGET: usize = 8 << 20;

/// Where the parser is said to stop in a text that it accepts.
const NOWHERE: usize = usize::MAX;

pub(super) struct Trials<'a> {
    language: &'a Language,
    reading: Option<&'a dyn Reading>,
    text: &'a str,
    bytes_left: usize,
    /// How far recovery's own fixes take the parser. That is not to the end if there were too many errors to report.
    goal: usize,
}

impl<'a> Trials<'a> {
    /// `None` if the text is too long, or the fixes of `errors` set no goal.
    pub(super) fn new(
        language: &'a Language,
        reading: Option<&'a dyn Reading>,
        text: &'a str,
        errors: &[Diagnostic],
    ) -> Option<Self> {
        let mut trials = Self { language, reading, text, bytes_left: BUDGET, goal: NOWHERE };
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
        let mut edited = apply_edits(self.text, edits.iter().copied())?;
        if self.reading.is_some() && edits.iter().any(|edit| edit.text == "#") {
            edited = without_directives(&edited);
        }
        let Some(stop) = self.first_obstacle(&edited) else { return Some(NOWHERE) };
        let stop = self.text.len().checked_sub(edited.len() - stop.range().start)?;
        edits.iter().all(|edit| edit.span.range().end <= stop).then_some(stop)
    }

    /// A mistake that the grammar foresaw is no obstacle: it counts as the token that it stands for, if any.
    fn first_obstacle(&self, text: &str) -> Option<Span> {
        let mut junk = None;
        let tokens = self.language.lex(text).map_while(|item| match item {
            Ok(token) => Some(Some(token)),
            Err(error) => {
                junk = error.rule.is_none().then_some(error.span);
                Some(error.rule?.stands_for.map(|terminal| Token::new(terminal, error.span)))
            }
        });
        let mut context = self.reading.map(|reading| reading.context(text));
        let context = context.as_mut().map(|context| &mut **context as &mut dyn Context);
        let obstacle = self.language.parser().first_obstacle(text, tokens.flatten(), context);
        obstacle.filter(|token| token.terminal != TerminalId::END || junk.is_none()).map(|token| token.span).or(junk)
    }
}

/// Under `c17` a directive never reaches the parser. Blanks keep the offsets as they are.
fn without_directives(text: &str) -> String {
    let blanked =
        |line: &str| if line.trim_start().starts_with('#') { " ".repeat(line.len()) } else { line.to_owned() };
    text.split_inclusive('\n').map(blanked).collect()
}
