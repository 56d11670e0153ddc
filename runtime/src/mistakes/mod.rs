//! A grammar's own words for syntax errors, given by example, after Jeffery's *merr* and Menhir's `.messages`.
//!
//! Only the texts are stored. They are parsed at the first syntax error, so they fit whatever tables the language has
//! by then, and cost a correct program nothing.
//!
//! | Module | Job |
//! |---|---|
//! | `model` | A `%mistake` as it is written |
//! | `stop` | Where the parser stopped in a text |
//! | `place` | Whether two stacks are in the same construct |
//! | `lesson` | What an example teaches, and the error that it gives |
//! | `mend` | The fix that a mended example shows |

mod lesson;
mod mend;
mod model;
mod place;
mod stop;

use std::sync::OnceLock;

use rightmost_diagnostics::{Diagnostic, Span};

pub use self::lesson::ExampleFault;
use self::lesson::Lesson;
pub use self::model::{Found, Mistake};
use self::stop::Failure;
pub use self::stop::Stop;
use crate::language::Language;
use crate::lr::WhatIf;
use crate::recovery::Repaired;
use crate::tables::StateId;
use crate::token::Token;

#[derive(Debug, Default)]
pub(crate) struct Mistakes {
    /// The first that fits is told.
    pub(crate) written: Vec<Mistake>,
    /// An example that does not fail as it should teaches nothing.
    lessons: OnceLock<Vec<Option<Lesson>>>,
}

impl Mistakes {
    pub(crate) fn new(written: Vec<Mistake>) -> Self {
        Self { written, lessons: OnceLock::new() }
    }

    /// What is wrong with each, if anything.
    pub(crate) fn check(&self, language: &Language) -> Vec<Option<ExampleFault>> {
        let lessons: Vec<_> = self.written.iter().map(|mistake| Lesson::new(language, mistake)).collect();
        let fault = |(index, lesson): (usize, &Result<Lesson, ExampleFault>)| match lesson {
            Ok(_) => lessons[..index].iter().position(|earlier| earlier == lesson).map(ExampleFault::Alike),
            Err(fault) => Some(*fault),
        };
        lessons.iter().enumerate().map(fault).collect()
    }

    /// Gives the grammar's words to each syntax error that it has foreseen.
    pub(crate) fn reword(&self, language: &Language, text: &str, repaired: &mut Repaired) {
        let Repaired { tokens, diagnostics, stops, .. } = repaired;
        let mut reworded = Vec::new();
        for stop in stops.iter_mut() {
            let failure = stop.settle(language.tables(), text, tokens);
            let first = diagnostics.partition_point(|error| error.location.span.start < stop.start_of_error());
            let Some(index) = (first..diagnostics.len()).find(|&index| stop.is_of(&diagnostics[index])) else {
                continue;
            };
            let Some(mut error) = self.explain(language, text, &failure) else { continue };
            let plain = &diagnostics[index];
            let after_previous = failure.previous.map(|previous| Span::point(previous.span.end));
            if [Some(failure.found.span), after_previous].contains(&Some(error.location.span)) {
                error.expected.clone_from(&plain.expected);
            }
            if error.fixes.is_empty() {
                error.fixes.clone_from(&plain.fixes);
            }
            stop.foresee(&error);
            reworded.push((index, error));
        }
        reworded.into_iter().for_each(|(index, error)| diagnostics[index] = error);
        diagnostics.sort_by_key(|error| error.location.span.start);
    }

    /// The grammar's words for `found`, which cannot come after the tokens `taken`.
    pub(crate) fn explain_after(
        &self,
        language: &Language,
        text: &str,
        start: StateId,
        taken: &[Token],
        [found, next]: [Token; 2],
    ) -> Option<Diagnostic> {
        let states =
            WhatIf::new(&[start]).take_all(language.tables(), taken.iter().map(|token| token.terminal))?.states();
        self.explain(language, text, &Failure { states, previous: taken.last().copied(), found, next })
    }

    fn explain(&self, language: &Language, text: &str, failure: &Failure) -> Option<Diagnostic> {
        let lessons =
            self.lessons.get_or_init(|| self.written.iter().map(|it| Lesson::new(language, it).ok()).collect());
        let mut pairs = self.written.iter().zip(lessons);
        pairs.find_map(|(mistake, lesson)| lesson.as_ref()?.tell(language.tables(), mistake, text, failure))
    }
}
