//! Which headers a file includes. The parser skips the directives, so they are looked for in the text.

use rightmost_runtime::Lexeme;

use crate::{c, library};

/// What a file's `#include`s may have declared.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Headers {
    /// It has none.
    None,
    /// The names of the standard library.
    Standard,
    /// Anything.
    Unknown,
}

impl Headers {
    pub(super) fn of(text: &str) -> Self {
        let Some(last) = memchr::memmem::rfind(text.as_bytes(), b"include") else { return Self::None };
        let lexemes = c::language()
            .lexemes(text)
            .take_while(|lexeme| !matches!(lexeme, Lexeme::Token(token) if token.span.range().start > last));
        let directives = lexemes.filter_map(|lexeme| match lexeme {
            Lexeme::Skipped { name: Some("INCLUDE"), span } => text.get(span.range()),
            _ => None,
        });
        directives.map(Self::included_by).max().unwrap_or(Self::None)
    }

    fn included_by(directive: &str) -> Self {
        let header = directive.split_once('<').and_then(|(_, rest)| rest.strip_suffix('>'));
        if header.is_some_and(library::is_known_header) { Self::Standard } else { Self::Unknown }
    }
}
