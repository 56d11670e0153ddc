//! Slips around `else`.

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::codes::UNEXPECTED_TOKEN;

use super::words::{Words, replace};

/// `elif (x) { … }`
pub(super) fn elif(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    let word =
        before_parentheses(words, stop).filter(|&word| ["elif", "elsif", "elseif"].contains(&words.text(word)))?;
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(word), format!("C has no {}", words.quote(word)));
    Some(error.with_fix("write `else if`", [replace(words.span(word), "else if")]))
}

/// `else (x < 0) { … }`
pub(super) fn else_with_condition(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    let word = before_parentheses(words, stop).filter(|&word| words.kind(word) == "else")?;
    let error =
        Diagnostic::new(UNEXPECTED_TOKEN, words.span(word + 1).to(words.span(stop - 1)), "`else` takes no condition");
    Some(error.with_fix("write `else if`, or leave the condition out", [words.insert_after(word, " if")]))
}

/// The word before the parentheses that close just before `stop`.
fn before_parentheses(words: &Words<'_>, stop: usize) -> Option<usize> {
    if words.kind(stop - 1) == ")" { Some(words.opener(stop - 1)? - 1) } else { None }
}

/// `if (x); { … } else`, and `if (x) a(); b(); else`
pub(super) fn else_without_if(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    if words.kind(stop) != "else" {
        return None;
    }
    let keyword = words.level_before(stop).find(|&word| ["if", "else"].contains(&words.kind(word)))?;
    if (words.kind(keyword), words.kind(keyword + 1)) != ("if", "(") {
        return None;
    }
    let body = words.closer(keyword + 1)? + 1;
    match words.kind(body) {
        ";" => {
            let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(body), "this `;` ends the `if`");
            let error = error.with_label(words.span(stop), "and so this `else` has no `if`");
            Some(error.with_fix("delete `;`", [replace(words.span(body), "")]))
        }
        "{" => None,
        _ => body_without_braces(words, body, stop),
    }
}

fn body_without_braces(words: &Words<'_>, body: usize, stop: usize) -> Option<Diagnostic> {
    let end = words.level_from(body).find(|&word| words.kind(word) == ";").filter(|&end| end + 1 < stop)?;
    // A `;` that is doubled, or is in the middle of the body's line, is likelier to be the slip itself.
    if words.kind(end + 1) == ";" || (words.starts_line(stop) && !words.starts_line(end + 1)) {
        return None;
    }
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(stop), "this `else` has no `if`")
        .with_label(words.span(body).to(words.span(end)), "with no braces, the `if` ends after this statement");
    let edits = [words.insert_after(body - 1, " {"), replace(words.span(stop), "} else")];
    Some(error.with_fix("put `{` and `}` around the statements between `if` and `else`", edits))
}
