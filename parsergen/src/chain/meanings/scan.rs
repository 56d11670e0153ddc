//! A meaning as tokens and holes.
//!
//! The language's own lexer reads it, with blanks in place of each `$field` and `$$name`. One that then turns out to
//! lie in a string or a comment is only text.

use std::ops::Range;

use rightmost_diagnostics::{Diagnostic, Location, Span, listed, quote};
use rightmost_runtime::codes::{BAD_MEANING, DOUBTFUL_MEANING};
use rightmost_runtime::{Language, Lexeme, Piece};

use crate::chain::load::meanings::{Written, WrittenMeaning};
use crate::suggest::{MAX_MISTAKES, did_you_mean};

/// The pieces of a meaning, with their spans in its file.
pub(crate) fn scan(
    language: &Language,
    written: &Written,
    meaning: &WrittenMeaning,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<(Piece, Span)> {
    let (text, whole) = (meaning.text.text.as_str(), meaning.text.location);
    let offset = whole.span.range().start;
    let at = |range: Range<usize>| Location { span: Span::new(offset + range.start, offset + range.end), ..whole };
    let (mut blanked, mut holes) = (text.to_owned(), holes(text).into_iter().peekable());
    holes.clone().for_each(|hole| blanked.replace_range(hole.clone(), &" ".repeat(hole.len())));
    let (mut pieces, mut faults, mut passed) = (Vec::new(), Vec::new(), 0);
    for lexeme in language.lexemes(&blanked) {
        let (mut range, mut piece) = match lexeme {
            Lexeme::Token(token) => (token.span.range(), Some(Piece::Token(token.terminal))),
            Lexeme::Skipped { span, .. } => (span.range(), None),
            Lexeme::Error(error) => (error.span.range(), None),
            _ => continue,
        };
        if range.start < passed {
            continue;
        }
        let mut respellings = written.respellings.iter().filter(|_| piece.is_some());
        let respelling = respellings.find_map(|(nfa, terminal)| {
            let length = nfa.longest_match(&blanked[range.start..])?.length;
            (length >= range.len()).then_some((length, terminal))
        });
        if let Some((length, terminal)) = respelling {
            (range.end, piece) = (range.start + length, terminal.map(Piece::Respelt));
        }
        let is_blank = blanked[range.clone()].trim().is_empty();
        if let Lexeme::Error(error) = lexeme
            && !is_blank
        {
            let message = format!("this meaning does not lex: {}", error.to_diagnostic(&blanked).message);
            faults.push(Diagnostic::new(BAD_MEANING, at(range.clone()), message));
        }
        pieces.extend(piece.map(|piece| (piece, at(range.clone()).span)));
        while let Some(hole) = holes.next_if(|hole| hole.start < range.end) {
            let (spelling, location) = (&text[hole.clone()], at(hole));
            let is_field = meaning.fields.iter().any(|field| *field == spelling[1..]);
            match (is_blank && piece.is_none(), is_field) {
                (true, true) => pieces.push((Piece::Hole, location.span)),
                (true, false) if spelling.starts_with("$$") => pieces.push((Piece::Fresh, location.span)),
                (true, false) => faults.push(no_such_field(spelling, location, &meaning.fields)),
                (false, _) if respelling.is_some() && (is_field || spelling.starts_with("$$")) => {
                    pieces.push((Piece::Unparsed, location.span));
                }
                (false, true) if matches!(lexeme, Lexeme::Token(_)) => {
                    let message = format!("{} is not replaced within other text, such as a string", quote(spelling));
                    faults.push(Diagnostic::new(DOUBTFUL_MEANING, location, message));
                }
                (false, _) => {}
            }
        }
        passed = range.end;
    }
    diagnostics.extend(faults.into_iter().take(MAX_MISTAKES));
    pieces
}

/// Each `$name` and `$$name`.
fn holes(text: &str) -> Vec<Range<usize>> {
    let mut holes: Vec<Range<usize>> = Vec::new();
    for (start, _) in text.match_indices('$') {
        let name = text[start + 1..].strip_prefix('$').unwrap_or(&text[start + 1..]);
        let rest = name.trim_start_matches(|letter: char| letter.is_ascii_alphanumeric() || letter == '_');
        let is_name = name.starts_with(|first: char| first.is_ascii_alphabetic() || first == '_');
        if is_name && holes.last().is_none_or(|last| last.end <= start) {
            holes.push(start..text.len() - rest.len());
        }
    }
    holes
}

fn no_such_field(spelling: &str, location: Location, fields: &[String]) -> Diagnostic {
    let name = &spelling[1..];
    let error = Diagnostic::new(BAD_MEANING, location, format!("this alternative has no field {}", quote(name)));
    let holes: Vec<String> = fields.iter().map(|field| format!("${field}")).collect();
    let error = did_you_mean(error, spelling, holes.iter().map(String::as_str));
    if !error.fixes.is_empty() {
        return error;
    }
    let quoted: Vec<String> = holes.iter().map(|hole| quote(hole)).collect();
    let error = if holes.is_empty() { error } else { error.with_note(format!("it has {}", listed(&quoted, "and"))) };
    error.with_help(format!("write `{name}=` before a part of the alternative; or `$${name}` for a new name"))
}
