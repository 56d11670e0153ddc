//! Completion. The LR parser says which terminals can come; a literal is offered as it is, and a name by what is known.
//!
//! The word at the cursor may be half typed, or not there at all. So a copy of the program is read, with a name in its
//! place that can be found again after the preprocessor and lowering.

use std::collections::BTreeMap;

use rightmost_diagnostics::Span;
use rightmost_runtime::tables::TerminalId;
use serde_json::{Value, json};

use super::c_scope::{self, CURSOR, Wanted};
use super::colours::{Colour, of_token};
use super::program::{Program, is_in_word, span_of, tokens};
use super::question::Question;
use crate::client::Client;
use crate::wire::Answer;

/// The `triggerKind` of a completion that the user did not ask for, but started with `.` or `>`.
const BY_CHARACTER: u8 = 2;

/// By their labels, each with its sort and a detail.
type Items = BTreeMap<String, (Colour, String)>;

pub(super) fn complete(program: &Program<'_>, question: &Question) -> Answer {
    let (text, offset) = (program.text(), question.offset()? as usize);
    let start = text[..offset].trim_end_matches(is_in_word).len();
    let end = text.len() - text[offset..].trim_start_matches(is_in_word).len();
    let (word, typed) = (Span::new(start, end), &text[start..offset]);
    let copy = program.edited(word, CURSOR);
    let is_within = |span: Span| span.start < word.start && word.start < span.end;
    // The cursor is in a comment, a string or a number.
    if typed.starts_with(|first: char| first.is_ascii_digit()) || copy.lexemes().into_iter().map(span_of).any(is_within)
    {
        return Ok(json!([]));
    }
    let before = tokens(copy.language(), copy.text()).take_while(|token| token.span.end <= word.start).last();
    let before = before.map_or("", |token| &text[token.span.range()]);
    let is_member = program.pipeline.is_c() && matches!(before, "." | "->");
    let directive = text[..start].rsplit('\n').next().and_then(|line| line.trim_start().strip_prefix('#'));
    let takes_no_name = directive.map(str::trim_start).is_some_and(|it| it.is_empty() || it.starts_with("include"));
    if (question.params["context"]["triggerKind"] == BY_CHARACTER && !is_member)
        || (takes_no_name && program.pipeline.is_c())
    {
        return Ok(json!([]));
    }
    let next = next_terminals(&copy, word.start);
    let mut items = Items::new();
    if program.pipeline.is_c() {
        items.extend(c_scope::names(program, word, Wanted::new(program, before, next.as_deref())));
    } else {
        items.extend(words_in_use(program, word, next.as_deref().unwrap_or_default()));
    }
    for &id in next.iter().flatten() {
        let (terminal, is_word) = (&program.language().tables().terminals[id.index()], program.is_keyword(id));
        if is_word || (terminal.is_literal && !terminal.sample.trim().is_empty() && typed.is_empty()) {
            let sort = if is_word { Colour::Keyword } else { Colour::Operator };
            items.entry(terminal.sample.to_string()).or_insert((sort, String::new()));
        }
    }
    // C keeps such names for itself, and has many.
    items.retain(|label, (sort, _)| {
        let is_reserved =
            label.starts_with("__") || (label.starts_with('_') && matches!(sort, Colour::Keyword | Colour::Macro));
        !(is_reserved && program.pipeline.is_c()) || typed.starts_with('_')
    });
    Ok(items.into_iter().map(|it| item(it, &question.world.session.client)).collect())
}

/// `None` if the parser never sees the cursor, as in a directive.
fn next_terminals(copy: &Program<'_>, offset: u32) -> Option<Vec<TerminalId>> {
    let (language, text) = (copy.language(), copy.text());
    if copy.pipeline.dialect().is_some() {
        let next = |program: &rightmost_frontend::Program<'_>| {
            Some(program.next_terminals(program.text().find(CURSOR)? as u32))
        };
        return copy.parsed(|reading| next(reading.program()?))?;
    }
    language.has_parser().then(|| language.parser().next_terminals(text, language.lex(text).collect(), offset, None))
}

/// With no analysis, the names are those that the program has elsewhere.
fn words_in_use(program: &Program<'_>, word: Span, next: &[TerminalId]) -> Items {
    let others = tokens(program.language(), program.text()).filter(|it| it.span != word && next.contains(&it.terminal));
    let names = others.filter_map(|token| {
        let spelling = &program.text()[token.span.range()];
        let is_literal = program.language().tables().terminals[token.terminal.index()].is_literal;
        let is_word = |sort: &Colour| !is_literal && matches!(sort, Colour::Variable | Colour::Type | Colour::Keyword);
        let sort = of_token(program, token.terminal, spelling).filter(is_word)?;
        Some((spelling.to_owned(), (sort, String::new())))
    });
    names.collect()
}

fn item((label, (sort, detail)): (String, (Colour, String)), client: &Client) -> Value {
    // The protocol's `CompletionItemKind`, and the place in the list.
    let later = |kind| if client.knows_later_completions { kind } else { 1 };
    let (kind, rank) = match sort {
        Colour::Property => (5, 0),
        Colour::Function => (3, 1),
        Colour::EnumMember => (later(20), 1),
        Colour::Type => (7, 1),
        Colour::Keyword => (14, 1),
        Colour::Macro => (later(21), 2),
        Colour::Operator => (later(24), 3),
        _ => (6, 0),
    };
    let mut item = json!({"label": label, "kind": kind, "sortText": format!("{rank}{label}")});
    if !detail.is_empty() {
        item["detail"] = detail.into();
    }
    item
}
