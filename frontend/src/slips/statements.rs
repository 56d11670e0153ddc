//! Slips in statements, most of them around `else`.

use rightmost_diagnostics::{Diagnostic, Span, quote};
use rightmost_runtime::codes::{MISSING_TOKEN, UNEXPECTED_TOKEN};

use super::line::{Line, is_letter};
use super::slip::Slip;
use super::words::{Words, replace};

/// Each comparison, and the one that holds just when it does not.
const OPPOSITES: [[&str; 2]; 3] = [["==", "!="], ["<", ">="], [">", "<="]];

/// A `;` that is missing at the end of a line, which another slip on that line had hidden.
pub(super) fn no_semicolon(line: &Line<'_>, stop: u32) -> Option<Slip> {
    let code = line.text[..line.comment].trim_end();
    let end = line.span(code.len(), code.len());
    let last = &code[code.trim_end_matches(is_letter).len().min(code.char_indices().next_back()?.0)..];
    let is_next = line.words.index_from(line.end()) == line.words.index_from(stop);
    let error = Diagnostic::new(MISSING_TOKEN, end, format!("expected `;` after {}", quote(last)));
    (is_next && stop >= line.end()).then(|| error.with_fix("insert `;`", [replace(end, ";")]).into())
}

/// `add them all up here`, alone on a line.
pub(super) fn prose(line: &Line<'_>) -> Vec<Slip> {
    let text = line.before(line.comment).trim_start();
    let start = line.before(line.comment).len() - text.len();
    let span = line.span(start, start + text.len());
    let first = line.words.index_from(span.start);
    let words: Vec<_> = text.split(|letter| !is_letter(letter)).filter(|word| !word.is_empty()).collect();
    let is_prose = text.chars().all(|letter| is_letter(letter) || " \t,.:!?'".contains(letter))
        && ["", ";", "{", "}"].contains(&line.words.kind(first - 1))
        && [first, first + 1]
            .iter()
            .all(|&word| line.words.text(word).starts_with(is_letter) && !line.words.is_type(word))
        && line.words.kind(first) == "NAME"
        && words.len() > 2
        && words.iter().filter(|word| !line.is_value(word)).count() * 2 > words.len();
    if !is_prose {
        return Vec::new();
    }
    let error = Diagnostic::new(UNEXPECTED_TOKEN, span, "these words are not C")
        .with_fix("if they are a comment, put `//` before them", [line.insert(start, "// ")]);
    vec![line.only(Slip::tried_with(error, [replace(span, "")]))]
}

/// `std::cout << x;`, `using namespace std;`
pub(super) fn cplusplus(words: &Words<'_>, stop: usize) -> Option<Slip> {
    let find = |texts: &[&str]| {
        let first =
            (stop - 2..=stop).find(|&first| texts.iter().zip(first..).all(|(text, word)| words.text(word) == *text))?;
        Some(words.span(first).to(words.span(first + texts.len() - 1)))
    };
    let error = |span: Span, what: &str| Diagnostic::new(UNEXPECTED_TOKEN, span, format!("`{what}` is C++, not C"));
    if let Some(span) = find(&["using", "namespace", "std", ";"]) {
        return Some(error(span, "using namespace").with_fix("delete it", [replace(span, "")]).into());
    }
    let span = find(&["std", ":", ":"])?;
    let rest = words.level_from(stop).take_while(|&word| words.kind(word) != ";").last()?;
    let error = error(span, "std::").with_help("C prints with `printf` and reads with `scanf`, from `<stdio.h>`");
    Some(Slip::tried_with(error, [replace(span.to(words.span(rest)), "0")]))
}

/// `elif (x) { … }`
pub(super) fn elif(words: &Words<'_>, stop: usize) -> Option<Slip> {
    let word =
        before_parentheses(words, stop).filter(|&word| ["elif", "elsif", "elseif"].contains(&words.text(word)))?;
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(word), format!("C has no {}", words.quote(word)));
    Some(error.with_fix("write `else if`", [replace(words.span(word), "else if")]).into())
}

/// `else (x < 0) { … }`
pub(super) fn else_with_condition(words: &Words<'_>, stop: usize) -> Option<Slip> {
    let word = before_parentheses(words, stop).filter(|&word| words.kind(word) == "else")?;
    let error =
        Diagnostic::new(UNEXPECTED_TOKEN, words.span(word + 1).to(words.span(stop - 1)), "`else` takes no condition");
    let with_if = [words.insert_after(word, " if")];
    if !is_all_that_is_left(words, word, stop) {
        return Some(error.with_fix("write `else if`, or leave the condition out", with_if).into());
    }
    let without = replace(
        words.gap_before(word + 1).to(words.span(stop - 1)),
        if words.gap_before(stop).is_empty() { " " } else { "" },
    );
    Some(error.with_fix("leave the condition out", [without]).with_fix("write `else if`", with_if).into())
}

/// Whether the branch at `body` is the last, and its condition is just the opposite of the one before. Then to leave it
/// out loses nothing.
fn is_all_that_is_left(words: &Words<'_>, word: usize, body: usize) -> bool {
    let condition = |keyword: usize| {
        Some((keyword + 2..words.closer(keyword + 1)?).map(|word| words.text(word)).collect::<Vec<_>>())
    };
    let earlier = words.level_before(word).find(|&word| words.kind(word) == "if").and_then(condition);
    let end = if words.kind(body) == "{" {
        words.closer(body)
    } else {
        words.level_from(body).find(|&end| words.kind(end) == ";")
    };
    let is_opposite = match (earlier.as_deref(), condition(word).as_deref()) {
        (Some(&[left, one, right]), Some(&[same_left, other, same_right])) => {
            (left, right) == (same_left, same_right)
                && (OPPOSITES.contains(&[one, other]) || OPPOSITES.contains(&[other, one]))
        }
        _ => false,
    };
    is_opposite && end.is_some_and(|end| words.kind(end + 1) != "else")
}

/// The word before the parentheses that close just before `stop`.
fn before_parentheses(words: &Words<'_>, stop: usize) -> Option<usize> {
    if words.kind(stop - 1) == ")" { Some(words.opener(stop - 1)? - 1) } else { None }
}

/// `if (x); { … } else`, and `if (x) a(); b(); else`
pub(super) fn else_without_if(words: &Words<'_>, stop: usize) -> Option<Slip> {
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
            Some(error.with_fix("delete `;`", [replace(words.span(body), "")]).into())
        }
        "{" => None,
        _ => body_without_braces(words, body, stop),
    }
}

fn body_without_braces(words: &Words<'_>, body: usize, stop: usize) -> Option<Slip> {
    let end = words.level_from(body).find(|&word| words.kind(word) == ";").filter(|&end| end + 1 < stop)?;
    // A `;` that is doubled, or is in the middle of the body's line, is likelier to be the slip itself.
    if words.kind(end + 1) == ";" || (words.starts_line(stop) && !words.starts_line(end + 1)) {
        return None;
    }
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(stop), "this `else` has no `if`")
        .with_label(words.span(body).to(words.span(end)), "with no braces, the `if` ends after this statement");
    let edits = [words.insert_after(body - 1, " {"), replace(words.span(stop), "} else")];
    Some(error.with_fix("put `{` and `}` around the statements between `if` and `else`", edits).into())
}
