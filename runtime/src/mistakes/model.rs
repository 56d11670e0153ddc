//! One example of a `%mistake`, with its words. Generated modules call these functions, so they do not change.

use rightmost_diagnostics::Code;

use crate::tables::Text;

/// How much of the token that cannot come must be as in the example.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Found {
    /// Its text, whatever the case of its letters.
    Text,
    /// Its terminal.
    Token,
    /// Nothing.
    Any,
}

/// A text that ends at a syntax error, and what to say of errors like it.
#[derive(Clone, Debug)]
#[must_use]
pub struct Mistake {
    pub(super) example: Text,
    pub(super) mended: Option<Text>,
    pub(super) message: Text,
    pub(super) help: Option<Text>,
    pub(super) code: Option<Code>,
    pub(super) found: Found,
    pub(super) is_anywhere: bool,
    pub(super) is_unfinished: bool,
}

impl Mistake {
    /// The last token of `example` is the one that cannot come.
    pub fn new(example: impl Into<Text>, message: impl Into<Text>, found: Found) -> Self {
        let (mended, help, code, is_anywhere, is_unfinished) = Default::default();
        Self { example: example.into(), mended, message: message.into(), help, code, found, is_anywhere, is_unfinished }
    }

    /// Sets the example as it should have been.
    pub fn mended(self, text: impl Into<Text>) -> Self {
        Self { mended: Some(text.into()), ..self }
    }

    /// Sets a line of advice.
    pub fn help(self, text: impl Into<Text>) -> Self {
        Self { help: Some(text.into()), ..self }
    }

    /// Sets the error's code.
    pub fn code(self, code: Code) -> Self {
        Self { code: Some(code), ..self }
    }

    /// Lets the error be in any construct.
    pub fn anywhere(self) -> Self {
        Self { is_anywhere: true, ..self }
    }

    /// Says that the example fails after its last token, at the end of its line or of the input.
    pub fn unfinished(self) -> Self {
        Self { is_unfinished: true, ..self }
    }
}
