//! Backslashes that are outside quotes, or that escape what they should not.

use rightmost_diagnostics::{Diagnostic, Edit, quote};
use rightmost_runtime::codes::UNEXPECTED_CHARACTER;

use super::line::{Line, first_word, is_letter, last_word};
use super::slip::Slip;
use crate::codes::BAD_ESCAPE;

/// `puts("C:\");`, `c == '\'`
pub(super) fn before_closing_quote(line: &Line<'_>) -> Vec<Slip> {
    let literal = &line.text[line.at..];
    let escaped = match literal.as_bytes() {
        [b'\'', b'\\', b'\'', ..] => Some(1),
        [b'"', ..] if line.unclosed() == Some(line.at) && literal.matches("\\\"").count() == 1 => {
            literal.find("\\\"").filter(|&index| line.after(line.at + index + 2).starts_with([',', ')', ';']))
        }
        _ => None,
    };
    let reading = |index: usize| {
        let edit = line.insert(line.at + index, "\\");
        line.only(line.same_error().with_fix("the backslash escapes the quote; for a backslash, write `\\\\`", [edit]))
    };
    escaped.map(reading).into_iter().collect()
}

/// `half = n \ 2;`
pub(super) fn for_slash(line: &Line<'_>) -> Vec<Slip> {
    let divides = |&index: &usize| {
        let (before, after) = (line.before(index), line.after(index + 1));
        let is_escape = !line.strings.is_empty() && line.text[index + 1..].starts_with(['n', 't', '0']);
        (before.ends_with([')', ']']) || line.is_value(last_word(before)))
            && (after.starts_with(['(', '=']) || line.is_value(first_word(after)))
            && !is_escape
    };
    if line.backslashes.first() != Some(&line.at) || !line.backslashes.iter().all(divides) {
        return Vec::new();
    }
    let edits = line.backslashes.iter().map(|&index| line.replace(index, 1, "/"));
    vec![line.only(line.same_error().with_fix("to divide, write `/`", edits))]
}

/// `printf("%d", n\n);`, `c != \0`
pub(super) fn outside_quotes(line: &Line<'_>) -> Vec<Slip> {
    let is_escape = |index: usize| line.text[index + 1..].starts_with(['n', 't', 'r', '0']);
    if line.backslashes.first() != Some(&line.at) || !line.backslashes.iter().all(|&index| is_escape(index)) {
        return Vec::new();
    }
    let runs = line.backslashes.chunk_by(|first, second| first + 2 == *second);
    let Some(mended) = runs.map(|run| mend(line, run[0], 2 * run.len())).collect::<Option<Vec<_>>>() else {
        return Vec::new();
    };
    let advice = mended[0].0;
    let mut edits: Vec<_> = mended.into_iter().flat_map(|(_, edits)| edits).collect();
    edits.sort_by_key(|edit| edit.span);
    let message = format!("{} is an escape only between quotes", quote(&line.text[line.at..line.at + 2]));
    vec![
        line.only(
            Diagnostic::new(UNEXPECTED_CHARACTER, line.span(line.at, line.at + 2), message).with_fix(advice, edits),
        ),
    ]
}

/// What to do with some escapes in a row.
fn mend(line: &Line<'_>, start: usize, length: usize) -> Option<(&'static str, Vec<Edit>)> {
    let (run, before, after) = (&line.text[start..start + length], line.before(start), line.after(start + length));
    let moved = |from: usize, to: usize| {
        Some(("move it into the string", vec![line.replace(from, start + length - from, ""), line.insert(to, run)]))
    };
    let earlier = line.strings.iter().filter_map(|string| string.close).rfind(|&close| close < start && run != "\\0");
    let is_operand = before.ends_with(['=', '(', ',', '<', '>', '?', ':', '[', '{'])
        || ["return", "case"].contains(&last_word(before));
    match earlier {
        _ if after.starts_with('"') && !before.ends_with('"') => moved(start, line.text.len() - after.len() + 1),
        Some(close) if !is_operand => moved(start, close),
        Some(close) if before.ends_with(',') && !before.contains("%c") => moved(before.len() - 1, close),
        _ if is_operand && !after.is_empty() && length == 2 => Some((
            "for the character, put it in single quotes",
            vec![line.insert(start, "'"), line.insert(start + length, "'")],
        )),
        _ if after.is_empty() => Some(("delete it", vec![line.replace(start, length, "")])),
        _ => None,
    }
}

/// `"wow\!"`, `"C:\docs"`
pub(super) fn unknown_escape(line: &Line<'_>) -> Vec<Slip> {
    let escaped = line.text[line.at..].strip_prefix('\\').filter(|_| line.error.code == BAD_ESCAPE);
    let error = match escaped.and_then(|rest| rest.chars().next()) {
        None => return Vec::new(),
        // Too few digits, a backslash that was meant, or a `%` that only `printf` wants doubled: there is no telling.
        Some(letter) if is_letter(letter) || letter.is_whitespace() || letter == '%' => {
            return vec![Slip::tried_with(line.same_error(), [line.insert(line.at, "\\")])];
        }
        Some(mark) => {
            let advice = format!("{} needs no backslash", quote(&mark.to_string()));
            line.same_error().with_fix(advice, [line.replace(line.at, 1, "")])
        }
    };
    vec![error.into()]
}
