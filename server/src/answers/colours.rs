//! Semantic tokens. A grammar says nothing of colours, so each token is judged by how it looks.

use std::collections::BTreeMap;

use rightmost_diagnostics::{FileId, Span};
use rightmost_frontend::analysis::DeclarationKind;
use rightmost_runtime::Lexeme;
use rightmost_runtime::tables::TerminalId;
use serde_json::{Value, json};

use super::c_macros;
use super::program::{Program, is_in_word, span_of, spelt};

/// By [`Colour`].
pub(crate) const COLOURS: [&str; 12] = [
    "keyword",
    "string",
    "number",
    "comment",
    "operator",
    "variable",
    "type",
    "function",
    "macro",
    "parameter",
    "property",
    "enumMember",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Colour {
    Keyword,
    String,
    Number,
    Comment,
    Operator,
    Variable,
    Type,
    Function,
    Macro,
    Parameter,
    Property,
    EnumMember,
}

pub(super) fn of(program: &Program<'_>) -> Value {
    let (text, is_c) = (program.text(), program.pipeline.is_c());
    let mut names = program
        .analysed(|reading, analysis| {
            let mut names = BTreeMap::new();
            for declaration in analysis.declarations() {
                let places =
                    declaration.sites().iter().chain(declaration.uses()).filter_map(|&name| spelt(reading, name));
                names.extend(
                    places.filter(|it| it.file == FileId::FIRST).map(|it| (it.span, of_kind(declaration.kind()))),
                );
            }
            names
        })
        .unwrap_or_default();
    names.extend(c_macros::own_mentions(program).into_iter().map(|span| (span, Colour::Macro)));

    let mut coloured = Vec::new();
    let (mut previous, mut header_end) = ("", 0);
    for lexeme in program.lexemes() {
        let (span, spelling) = (span_of(lexeme), &text[span_of(lexeme).range()]);
        if span.start < header_end {
            continue;
        }
        let colour = match lexeme {
            _ if is_c && previous == "#include" && spelling == "<" => {
                let line = text[span.range().start..].lines().next().unwrap_or_default();
                header_end = span.start + line.find('>').map_or(line.len(), |end| end + 1) as u32;
                Some(Colour::String)
            }
            _ if is_c && (spelling.starts_with('#') || previous == "#") => Some(Colour::Macro),
            Lexeme::Token(token) => names.get(&span).copied().or_else(|| of_token(program, token.terminal, spelling)),
            Lexeme::Skipped { .. } if spelling.trim().chars().nth(1).is_some() && !is_quoted(spelling) => {
                Some(Colour::Comment)
            }
            _ => None,
        };
        previous = if previous == "#" && spelling == "include" { "#include" } else { spelling };
        coloured.extend(colour.map(|colour| (Span { end: span.end.max(header_end), ..span }, colour)));
    }
    json!({"data": encode(program, &coloured)})
}

pub(super) fn of_kind(kind: DeclarationKind) -> Colour {
    match kind {
        DeclarationKind::Parameter => Colour::Parameter,
        DeclarationKind::Function => Colour::Function,
        DeclarationKind::Enumerator => Colour::EnumMember,
        DeclarationKind::TypeName | DeclarationKind::Tag => Colour::Type,
        DeclarationKind::Member => Colour::Property,
        DeclarationKind::Macro => Colour::Macro,
        _ => Colour::Variable,
    }
}

pub(super) fn of_token(program: &Program<'_>, id: TerminalId, spelling: &str) -> Option<Colour> {
    let terminal = &program.language().tables().terminals[id.index()];
    let is_named = |part: &str| terminal.name.to_ascii_uppercase().contains(part);
    let is_number = spelling.trim_start_matches(['-', '+', '.']).starts_with(|first: char| first.is_ascii_digit());
    Some(match terminal.is_literal {
        _ if matches!(spelling, "(" | ")" | "[" | "]" | "{" | "}" | "," | ";") => return None,
        _ if spelling.contains(char::is_alphabetic) && (terminal.is_literal || program.is_keyword(id)) => {
            Colour::Keyword
        }
        _ if is_number => Colour::Number,
        true => Colour::Operator,
        false if is_quoted(spelling) || is_named("STRING") => Colour::String,
        false if is_named("COMMENT") => Colour::Comment,
        false if is_named("TYPE") => Colour::Type,
        false if spelling.contains(is_in_word) => Colour::Variable,
        false => Colour::Operator,
    })
}

fn is_quoted(spelling: &str) -> bool {
    spelling.trim_start_matches(is_in_word).starts_with(['"', '\'', '`']) && spelling.ends_with(['"', '\'', '`'])
}

/// Five numbers for each line of each token, with its place counted from the one before.
fn encode(program: &Program<'_>, coloured: &[(Span, Colour)]) -> Vec<usize> {
    let (lines, text, encoding) = (&program.document.text, program.text(), program.world.session.client.encoding);
    let (mut data, mut last_line, mut last_start) = (Vec::new(), 0, None);
    for &(span, colour) in coloured {
        let mut start = span.range().start;
        for part in text[span.range()].split(['\r', '\n']) {
            if !part.is_empty() {
                let line = lines.line_of(start as u32);
                let step = match last_start.filter(|_| line == last_line) {
                    Some(last) => encoding.length(&text[last..start]),
                    None => lines.position(start as u32).character,
                };
                data.extend([line - last_line, step, encoding.length(part), colour as usize, 0]);
                (last_line, last_start) = (line, Some(start));
            }
            start += part.len() + 1;
        }
    }
    data
}
