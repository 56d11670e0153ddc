//! What a file's headers may have declared, beyond what the checker has seen. Under `c` that is all of it: the parser
//! skips the directives, so they are looked for in the text.

use rightmost_diagnostics::{Diagnostic, Edit, Span, quote};
use rightmost_runtime::Lexeme;

use crate::check::setting::Unit;
use crate::{c, codes, headers, library};

/// What a file's `#include`s may have declared.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Headers {
    /// Nothing: it has none, or all have been read.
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

    pub(super) fn of_unit(unit: Unit<'_>) -> Self {
        let is_read = |header: &&str| unit.sources.iter().any(|source| source.name() == format!("<{header}>"));
        Self {
            headers: if unit.notes.missing_header.is_some() { Headers::Unknown } else { Headers::None },
            standard: library::headers().filter(is_read).collect(),
            has_other_system_header: unit.notes.misses_system_header,
            warnings: Vec::new(),
        }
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
        if let Some(meant) =
            headers::meant(header, false).filter(|&meant| library::headers().any(|known| known == meant))
        {
            let span = Span::new(span.range().end - 1 - header.len(), span.range().end - 1);
            let message = format!("{} is not a standard header", quote(header));
            let (warning, edit) =
                (Diagnostic::new(codes::MISSPELT_HEADER, span, message), Edit { span, text: meant.into() });
            self.warnings.push(warning.with_fix(format!("did you mean `{meant}`?"), [edit]));
        }
    }
}
