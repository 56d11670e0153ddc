//! Slips in expressions and calls.

use rightmost_diagnostics::{Diagnostic, Edit, Span};
use rightmost_runtime::codes::{MISSING_TOKEN, UNEXPECTED_TOKEN};

use super::words::{Words, replace};

/// `a and b`, `not a`
pub(super) fn word_for_operator(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    let is = |index, word: &str| words.text(index).eq_ignore_ascii_case(word);
    let infix = [("and", "&&"), ("or", "||"), ("xor", "^"), ("mod", "%")].into_iter().find(|(word, _)| is(stop, word));
    let (word, edit) = match infix {
        Some((_, operator)) => (stop, replace(words.span(stop), operator)),
        None if is(stop - 1, "not") => (stop - 1, replace(words.up_to(stop - 1, stop), "!")),
        None => return None,
    };
    let error =
        Diagnostic::new(UNEXPECTED_TOKEN, words.span(word), format!("{} is not an operator", words.quote(word)));
    Some(error.with_fix(format!("write `{}`", edit.text), [edit]))
}

/// `f(int a, char b[]);`
pub(super) fn types_in_call(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    if !words.is_type(stop) || !["(", ","].contains(&words.kind(stop - 1)) {
        return None;
    }
    let opener = call_around(words, stop)?;
    let starts = words.level_from(opener + 1).filter(|&word| word == opener + 1 || words.kind(word - 1) == ",");
    let edits: Option<Vec<_>> = starts.filter(|&word| words.is_type(word)).map(|word| untyped(words, word)).collect();
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(stop), "the arguments of a call have no types");
    Some(error.with_fix("leave the types out", edits?))
}

/// The edit that leaves just the name of the parameter that starts at `first`.
fn untyped(words: &Words<'_>, first: usize) -> Option<Edit> {
    let name = (first..).find(|&word| !words.is_type(word) && words.kind(word) != "*")?;
    let end = words.level_from(name).find(|&word| [",", ")"].contains(&words.kind(word)))?;
    let kept = match words.kind(name) {
        "NAME" if end == name + 1 || words.kind(name + 1) == "[" => words.text(name),
        ")" if words.kind(first) == "void" => "",
        _ => return None,
    };
    Some(replace(words.span(first).to(words.span(end - 1)), kept))
}

/// `printf("%d" x)`
pub(super) fn comma_after_string(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    let is_format_macro = ["PRI", "SCN"].iter().any(|prefix| words.text(stop).starts_with(prefix));
    let is_operand = ["NAME", "NUMBER", "CHARACTER", "sizeof", "!", "~"].contains(&words.kind(stop));
    if words.kind(stop - 1) != "STRING" || !is_operand || is_format_macro {
        return None;
    }
    call_around(words, stop)?;
    let message = format!("expected `,` after {}", words.quote(stop - 1));
    let error = Diagnostic::new(MISSING_TOKEN, Span::point(words.span(stop - 1).end), message);
    Some(error.with_fix("insert `,`", [words.insert_after(stop - 1, ",")]))
}

/// The `(` of the call that a word is an argument of. Outside all brackets, a name and a `(` start a definition.
fn call_around(words: &Words<'_>, word: usize) -> Option<usize> {
    let opener = words.opener(word).filter(|&opener| (words.kind(opener - 1), words.kind(opener)) == ("NAME", "("))?;
    words.opener(opener).map(|_| opener)
}
