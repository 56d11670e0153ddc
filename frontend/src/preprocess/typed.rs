//! A file's tokens as they were typed, directives and all.

use rightmost_diagnostics::{Diagnostic, InclusionId, Span};
use rightmost_runtime::tables::{Tables, Terminal, TerminalId};
use rightmost_runtime::{Language, Token};
use typed_arena::Arena;

use super::reader::Reader;
use super::token::{Class, usual_spelling};

/// The tokens of a file before it is preprocessed.
///
/// As under `c`, an `#include`, a `#pragma` and a `#line` are left out. So is the text of an `#error` or a `#warning`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TypedTokens {
    /// The language's tables, with terminals for `#` and `##`.
    pub tables: Tables,
    /// The tokens.
    pub tokens: Vec<Token>,
    /// The lexical errors.
    pub diagnostics: Vec<Diagnostic>,
}

impl TypedTokens {
    /// Lexes a text in `c17` or an extension of it, and keeps at most `max_errors` errors.
    pub fn new(language: &Language, text: &str, max_errors: usize) -> Self {
        let mut tables = language.tables().clone();
        let first_new = tables.terminals.len();
        let mark = |text: &'static str| Terminal {
            name: text.into(),
            description: None,
            sample: text.into(),
            is_literal: true,
        };
        tables.terminals.to_mut().extend(["#", "##"].map(mark));
        let (hash, paste) = (TerminalId::new(first_new), TerminalId::new(first_new + 1));
        let (mut tokens, mut diagnostics) = (Vec::<Token>::new(), Vec::new());
        let mut left_out = left_out(language, text).into_iter().peekable();
        for item in language.lex(text) {
            let span = item.map_or_else(|error| error.span, |token| token.span);
            while left_out.next_if(|line| line.end <= span.start).is_some() {}
            match (item, usual_spelling(&text[span.range()])) {
                _ if left_out.peek().is_some_and(|line| line.start <= span.start) => {}
                (Ok(token), _) => tokens.push(token),
                (Err(_), "#") => match tokens.pop_if(|last| last.terminal == hash && last.span.end == span.start) {
                    Some(first) => tokens.push(Token::new(paste, first.span.to(span))),
                    None => tokens.push(Token::new(hash, span)),
                },
                (Err(_), "##") => tokens.push(Token::new(paste, span)),
                (Err(_), bracket @ ("[" | "]" | "{" | "}")) => {
                    tokens.extend(language.terminal(bracket).map(|terminal| Token::new(terminal, span)));
                }
                (Err(error), _) => {
                    diagnostics.extend((diagnostics.len() < max_errors).then(|| error.to_diagnostic(text)))
                }
            }
        }
        Self { tables, tokens, diagnostics }
    }
}

fn left_out(language: &Language, text: &str) -> Vec<Span> {
    let spellings = Arena::new();
    let mut reader = Reader::new(language, text, InclusionId::MAIN, &spellings);
    let mut spans = Vec::new();
    while let Some(first) = reader.take() {
        let line = if first.starts_line && first.token.is("#") { reader.rest_of_line() } else { continue };
        let (Some(name), Some(last)) = (line.first(), line.last()) else { continue };
        if name.class == Class::Number || matches!(name.text, "include" | "pragma" | "line") {
            spans.push(first.token.span().to(last.span()));
        } else if matches!(name.text, "error" | "warning") {
            spans.push(Span { start: name.span().end, ..last.span() });
        }
    }
    spans
}
