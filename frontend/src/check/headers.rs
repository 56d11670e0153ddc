//! Which headers a file includes. The parser skips the directives, so they are looked for in the text.

use rightmost_diagnostics::{Diagnostic, Edit, Span, did_you_mean, quote};
use rightmost_runtime::Lexeme;

use super::speller::has_same_letters;
use crate::{c, codes, library};

/// Real headers that are spelt nearly as a standard one is.
const LOOKALIKES: [&str; 5] = ["strings", "times", "ulimit", "utime", "wctype"];

/// What a file's `#include`s may have declared.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Headers {
    /// It has none.
    #[default]
    None,
    /// The names of the standard library.
    Standard,
    /// Anything.
    Unknown,
}

/// A file's `#include`s.
#[derive(Default)]
pub(super) struct Includes {
    pub(super) headers: Headers,
    /// The standard ones among them.
    pub(super) standard: Vec<&'static str>,
    /// Whether one in `<>` is not known. It may be the system's, whose names are much like the standard ones.
    pub(super) has_other_system_header: bool,
    pub(super) warnings: Vec<Diagnostic>,
}

impl Includes {
    pub(super) fn of(text: &str) -> Self {
        let mut includes = Self::default();
        let Some(last) = memchr::memmem::rfind(text.as_bytes(), b"include") else { return includes };
        for lexeme in c::language().lexemes(text) {
            match lexeme {
                Lexeme::Token(token) if token.span.range().start > last => break,
                Lexeme::Skipped { name: Some("INCLUDE"), span } => includes.add(&text[span.range()], span),
                _ => {}
            }
        }
        includes
    }

    fn add(&mut self, directive: &str, span: Span) {
        let header = directive.split_once('<').and_then(|(_, rest)| rest.strip_suffix('>'));
        if let Some(known) = library::headers().find(|&known| Some(known) == header) {
            self.headers = self.headers.max(Headers::Standard);
            if !self.standard.contains(&known) {
                self.standard.push(known);
            }
            return;
        }
        self.headers = Headers::Unknown;
        let Some(header) = header else { return };
        self.has_other_system_header = true;
        if let Some(meant) = meant_header(header) {
            let span = Span::new(span.range().end - 1 - header.len(), span.range().end - 1);
            let message = format!("{} is not a standard header", quote(header));
            let (warning, edit) =
                (Diagnostic::new(codes::MISSPELT_HEADER, span, message), Edit { span, text: meant.into() });
            self.warnings.push(warning.with_fix(format!("did you mean `{meant}`?"), [edit]));
        }
    }
}

/// The standard header that an unknown one is a slip for.
fn meant_header(header: &str) -> Option<&'static str> {
    let word = Some(stem(header)).filter(|word| !LOOKALIKES.contains(word))?;
    let is_near = |known: &str| known == word || has_same_letters(word, known) && did_you_mean(word, [known]).is_some();
    library::headers().find(|known| is_near(stem(known)))
}

fn stem(header: &str) -> &str {
    header.split_once('.').map_or(header, |(stem, _)| stem)
}
