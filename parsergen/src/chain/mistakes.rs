//! From the `%mistake`s of a grammar file to those of the runtime, and what is wrong with their examples.

use rightmost_diagnostics::{Diagnostic, Edit, FileId, Location, Span, quote};
use rightmost_runtime::{ExampleFault, Language, Mistake};

use crate::chain::load::Definition;
use crate::chain::notation::native::syntax::{self, Word};
use crate::codes;

impl Definition {
    /// Whether its own file has a `%mistake`. [Compiling](Self::compile) checks those.
    #[doc(hidden)]
    pub fn has_mistakes(&self) -> bool {
        self.written_mistakes().iter().any(is_own)
    }

    pub(crate) fn mistakes(&self) -> Vec<Mistake> {
        self.written_mistakes().iter().map(for_runtime).collect()
    }

    /// Those of a base are not checked: where this grammar reads one otherwise, it is dropped.
    pub(crate) fn check_mistakes(&self, language: &Language) -> Vec<Diagnostic> {
        let written = self.written_mistakes();
        let faults = written.iter().zip(language.check_mistakes()).filter(|(mistake, _)| is_own(mistake));
        let error = |(mistake, fault): (&syntax::Mistake, Option<ExampleFault>)| match fault? {
            _ if !language.has_parser() => {
                Some(bad(mistake.example.location, "a grammar with no rules has no syntax errors"))
            }
            fault => Some(explain(mistake, fault, written)),
        };
        faults.filter_map(error).collect()
    }
}

fn is_own(mistake: &syntax::Mistake) -> bool {
    mistake.example.location.file == FileId::FIRST
}

pub(crate) fn for_runtime(written: &syntax::Mistake) -> Mistake {
    let syntax::Mistake { example, mended, words } = written;
    let mut mistake = Mistake::new(example.text.clone(), words.message.clone(), words.found);
    mistake = mended.iter().fold(mistake, |mistake, mended| mistake.mended(mended.text.clone()));
    mistake = words.help.iter().cloned().fold(mistake, Mistake::help);
    mistake = words.code.into_iter().fold(mistake, Mistake::code);
    mistake = if words.is_anywhere { mistake.anywhere() } else { mistake };
    if words.is_unfinished { mistake.unfinished() } else { mistake }
}

fn explain(mistake: &syntax::Mistake, fault: ExampleFault, all: &[syntax::Mistake]) -> Diagnostic {
    let (example, mended) = (&mistake.example, mistake.mended.as_ref().unwrap_or(&mistake.example));
    let name = |word: &Word, span: Span| match &word.text[span.range()] {
        "" => "the end of a line or block".to_owned(),
        text => quote(text),
    };
    match fault {
        ExampleFault::Parses => bad(example.location, "this example has no syntax error")
            .with_help("write the start of a wrong program, up to and with the first token that cannot come"),
        ExampleFault::Lexical(span) => {
            bad(within(example, span), format!("this example has a lexical error, at {}", name(example, span)))
                .with_help("`%mistake` is for syntax errors; `%error` gives words to a lexical one")
        }
        ExampleFault::FailsEarly(span) => {
            let error = bad(within(example, span), format!("this example already fails at {}", name(example, span)));
            let rest = within(example, Span::new(span.range().end, example.text.len())).span;
            if mistake.words.is_unfinished {
                error.with_note("an example that is `unfinished` must be right as far as it goes")
            } else {
                error.with_fix(
                    "if that is the mistake, end the example there",
                    [Edit { span: rest, text: String::new() }],
                )
            }
        }
        ExampleFault::Unfinished => bad(example.location, "this example is right as far as it goes").with_help(
            "add the token that cannot come, or write `unfinished` after the message if the end is the mistake",
        ),
        ExampleFault::MendedFails(span) if span.range().start == mended.text.len() => {
            bad(mended.location, "the mended example is still unfinished")
        }
        ExampleFault::MendedFails(span) => {
            bad(within(mended, span), format!("the mended example fails at {}", name(mended, span)))
        }
        ExampleFault::MendedFarBack => bad(mended.location, "the mended example differs too far before the error")
            .with_note("a fix can change only the token that cannot come, and the one before it"),
        ExampleFault::Alike(earlier) => {
            Diagnostic::new(codes::EXAMPLES_ALIKE, example.location, "this example fails in the same way as another")
                .with_label(all[earlier].example.location, "the other")
                .with_help("leave one out; or, if the text of their last tokens tells them apart, write `found text`")
        }
        _ => bad(example.location, "this example is nested too deeply"),
    }
}

fn bad(location: Location, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(codes::BAD_EXAMPLE, location, message)
}

/// A span of an example's text, in its file.
fn within(word: &Word, span: Span) -> Location {
    let start = word.location.span.start;
    Location { span: Span { start: start + span.start, end: start + span.end }, ..word.location }
}
