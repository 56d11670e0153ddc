//! Slips in declarations, most of them habits from other languages.

use rightmost_diagnostics::{Diagnostic, Span, quote};
use rightmost_runtime::codes::{MISSING_TOKEN, UNEXPECTED_TOKEN};

use super::words::{MODIFIERS, TAG_KEYWORDS, Words, replace};
use crate::{codes, headers, library};

/// The advice for an unknown type, when nothing tells what was meant.
pub(super) const ANY_TYPE: &str = "write one of C's types, such as `int`";

/// The advice for a variable that is used only as a type.
pub(super) const ADD_TYPEDEF: &str = "put `typedef` before its declaration";

/// The label on the `typedef` of a name that is used as a value.
pub(super) const MADE_A_TYPE: &str = "made a type here";

/// How far before a name its `typedef` is looked for. A pair of brackets counts as one word.
const MAX_TYPEDEF_WORDS: usize = 16;

/// In place of the advice of a fix that is not to be offered.
pub(super) const ONLY_FOR_TRIAL: &str = "";

/// `include <stdio.h>`
pub(super) fn include_without_hash(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    let is_directive = |&word: &usize| words.text(word) == "include" && ["<", "STRING"].contains(&words.kind(word + 1));
    let start = Span::point(words.span([stop - 1, stop].into_iter().find(is_directive)?).start);
    let error = Diagnostic::new(MISSING_TOKEN, start, "expected `#` before `include`");
    Some(error.with_fix("insert `#`", [replace(start, "#")]))
}

/// `struct point { int x = 0; };`
pub(super) fn member_with_value(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    if words.kind(stop) != "=" {
        return None;
    }
    let brace = words.opener(stop).filter(|&opener| words.kind(opener) == "{")?;
    let keyword = if words.kind(brace - 1) == "NAME" { brace - 2 } else { brace - 1 };
    if !["struct", "union"].contains(&words.kind(keyword)) {
        return None;
    }
    let last = words.level_from(stop).find(|&word| [",", ";"].contains(&words.kind(word)))? - 1;
    let edit = replace(words.gap_before(stop).to(words.span(last)), "");
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(stop), "a member cannot have an initial value");
    Some(error.with_fix("delete the value, and give it where a variable of this type is declared", [edit]))
}

/// `int a[2, 3];`
pub(super) fn comma_in_length(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    if words.kind(stop) != "," || words.kind(words.opener(stop)?) != "[" || words.kind(stop + 1) == "]" {
        return None;
    }
    let commas = words.level_from(stop).filter(|&word| words.kind(word) == ",");
    let edits = commas.map(|comma| replace(words.up_to(comma, comma + 1), "]["));
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(stop), "each dimension of an array has its own brackets");
    Some(error.with_fix("replace `,` with `][`", edits))
}

/// `int[] a`. In a parameter, the parser gets as far as the name.
pub(super) fn brackets_before_name(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    let (mut first, mut name) = (stop, stop);
    while words.kind(first - 1) == "]" {
        first = words.opener(first - 1)?;
    }
    while words.kind(name) == "[" {
        name = words.closer(name)? + 1;
    }
    let before_stars = (0..first).rfind(|&word| words.kind(word) != "*")?;
    if first == name || words.kind(name) != "NAME" || !words.is_type(before_stars) {
        return None;
    }
    let brackets = words.span(first).to(words.span(name - 1));
    let mended = [words.text(name), &words.source[brackets.range()]].concat();
    let edit = replace(words.gap_before(first).to(words.span(name)), &format!(" {mended}"));
    let error = Diagnostic::new(UNEXPECTED_TOKEN, brackets, "an array's brackets go after its name");
    Some(error.with_fix(format!("write {}", quote(&mended)), [edit]))
}

/// `string s;`, `void f(node *list)`, `(node *)p`. The parser stops at the type, or just after it.
pub(super) fn unknown_type(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    let is_tag = |word: usize| TAG_KEYWORDS.contains(&words.kind(word - 1));
    let word = type_at(words, stop)?;
    let tag = words.occurrences(word).find(|&other| is_tag(other));
    // What is used in any other way is a variable or a function, and then the slip is another.
    let is_only_type = words.occurrences(word).all(|other| leads_declarator(words, other) || is_cast(words, other));
    if let Some(header) =
        headers::header_of(words.text(word)).filter(|_| words.has_headers && tag.is_none() && is_only_type)
    {
        return Some(type_without_header(words, word, header))
            .filter(|_| library::header_of(words.text(word)).is_none());
    }
    if tag.is_none() && (!is_only_type || library::header_of(words.text(word)).is_some()) {
        return None;
    }
    let meant = match (tag, words.text(word)) {
        (Some(tag), name) => Some(format!("{} {name}", words.kind(tag - 1))),
        (None, "string" | "String" | "str") => Some("char *".to_owned()),
        (None, "boolean" | "Boolean") => Some("bool".to_owned()),
        (None, "byte") => Some("unsigned char".to_owned()),
        (None, _) => None,
    };
    let span = words.span(word);
    let error = Diagnostic::new(codes::UNKNOWN_TYPE_NAME, span, format!("{} is not a type", words.quote(word)));
    Some(match meant {
        Some(meant) => error.with_fix(format!("write {}", quote(&meant)), [replace(span, &meant)]),
        None if words.has_headers => error.with_fix(ANY_TYPE, [replace(span, "int")]),
        None => error
            .with_note("headers are not read, so a name that one makes with `typedef` is not known")
            .with_fix(ANY_TYPE, [replace(span, "int")]),
    })
}

/// `struct node { … } Node;`, and then `Node *next;`
pub(super) fn missing_typedef(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    let word = type_at(words, stop).filter(|_| words.has_headers)?;
    let declared = words.occurrences(word).next().filter(|&first| first < word && words.opener(first).is_none())?;
    if ![";", ",", "["].contains(&words.kind(declared + 1)) {
        return None;
    }
    let ends_function =
        |end: usize| words.kind(end) == "}" && words.opener(end).is_some_and(|it| words.kind(it - 1) == ")");
    let start = words.level_before(declared).take_while(|&end| words.kind(end) != ";" && !ends_function(end)).last()?;
    let message = format!("{} is a variable, not a type", words.quote(word));
    let error = Diagnostic::new(codes::UNKNOWN_TYPE_NAME, words.span(word), message)
        .with_label(words.span(declared), "declared here, with no `typedef`");
    Some(error.with_fix(ADD_TYPEDEF, [replace(Span::point(words.span(start).start), "typedef ")]))
}

/// `return Count * 2;` after `typedef int Count;`. Recovery would sooner undo the `typedef`, however far back it is.
pub(super) fn type_as_value(words: &Words<'_>, stop: usize) -> Option<Diagnostic> {
    let is_in_typedef = |&word: &usize| {
        let before = words.level_before(word).take_while(|&end| words.kind(end) != ";");
        before.take(MAX_TYPEDEF_WORDS).any(|start| words.kind(start) == "typedef")
    };
    let declaration = |word: usize| {
        let is_word = words.has_headers && ["NAME", "TYPE_NAME"].contains(&words.kind(word));
        let is_used = is_word && !words.is_type(word - 1) && !["NAME", "TYPE_NAME"].contains(&words.kind(word + 1));
        let mut earlier = words.occurrences(word).take_while(|&other| is_used && other < word).take(2);
        Some((word, earlier.find(is_in_typedef)?))
    };
    let (word, declared) = declaration(stop).or_else(|| declaration(stop - 1))?;
    let message = format!("{} is a type, not a value", words.quote(word));
    let mut error =
        Diagnostic::new(UNEXPECTED_TOKEN, words.span(word), message).with_label(words.span(declared), MADE_A_TYPE);
    if words.kind(word - 1) == "sizeof" {
        let edit = replace(words.span(word), &format!("({})", words.text(word)));
        error = error.with_fix("`sizeof` takes a type in parentheses", [edit]);
    }
    Some(error.with_fix(ONLY_FOR_TRIAL, [replace(words.span(word), "value")]))
}

/// The name that stands where a type would, at the parser's stop or just before it.
fn type_at(words: &Words<'_>, stop: usize) -> Option<usize> {
    let before_stars = (0..stop).rfind(|&word| words.kind(word) != "*")?;
    [before_stars, stop].into_iter().find(|&word| words.kind(word) == "NAME" && leads_declarator(words, word))
}

/// `pid_t child;`. The fix that includes the header cannot be tried here, so the error is tried with an `int`.
fn type_without_header(words: &Words<'_>, word: usize, header: &str) -> Diagnostic {
    let message = format!("the type {} is not declared", words.quote(word));
    let error = Diagnostic::new(codes::UNKNOWN_TYPE_NAME, words.span(word), message);
    error.with_help(format!("add `#include <{header}>`")).with_fix(ONLY_FOR_TRIAL, [replace(words.span(word), "int")])
}

/// Whether a name stands where a declaration's type would.
fn leads_declarator(words: &Words<'_>, word: usize) -> bool {
    let before = words.kind(word - 1);
    (["", ";", "{", "}", "(", ","].contains(&before) || MODIFIERS.contains(&before))
        && ["NAME", "*"].contains(&words.kind(word + 1))
}

/// Whether a name is alone in parentheses that are not a function's.
fn is_cast(words: &Words<'_>, word: usize) -> bool {
    (words.kind(word - 1), words.kind(word + 1)) == ("(", ")") && words.kind(word - 2) != "NAME"
}
