//! Slips in declarations, most of them habits from other languages.

use rightmost_diagnostics::{Diagnostic, Span, quote};
use rightmost_runtime::codes::{MISSING_TOKEN, UNEXPECTED_TOKEN};

use super::slip::Slip;
use super::words::{MODIFIERS, TAG_KEYWORDS, Words, replace};
use crate::{codes, headers, library};

/// The advice for an unknown type, when nothing tells what was meant.
const ANY_TYPE: &str = "write one of C's types, such as `int`";

/// How far before a name its `typedef` is looked for. A pair of brackets counts as one word.
const MAX_TYPEDEF_WORDS: usize = 16;

/// `include <stdio.h>`
pub(super) fn include_without_hash(words: &Words<'_>, stop: usize) -> Option<Slip> {
    let is_directive = |&word: &usize| words.text(word) == "include" && ["<", "STRING"].contains(&words.kind(word + 1));
    let start = Span::point(words.span([stop - 1, stop].into_iter().find(is_directive)?).start);
    let error = Diagnostic::new(MISSING_TOKEN, start, "expected `#` before `include`");
    Some(error.with_fix("insert `#`", [replace(start, "#")]).into())
}

/// `struct point { int x = 0; };`
pub(super) fn member_with_value(words: &Words<'_>, stop: usize) -> Option<Slip> {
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
    Some(error.with_fix("delete the value, and give it where a variable of this type is declared", [edit]).into())
}

/// `int a[2, 3];`
pub(super) fn comma_in_length(words: &Words<'_>, stop: usize) -> Option<Slip> {
    if words.kind(stop) != "," || words.kind(words.opener(stop)?) != "[" || words.kind(stop + 1) == "]" {
        return None;
    }
    let commas = words.level_from(stop).filter(|&word| words.kind(word) == ",");
    let edits = commas.map(|comma| replace(words.up_to(comma, comma + 1), "]["));
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(stop), "each dimension of an array has its own brackets");
    Some(error.with_fix("replace `,` with `][`", edits).into())
}

/// `int[] a`. In a parameter, the parser gets as far as the name.
pub(super) fn brackets_before_name(words: &Words<'_>, stop: usize) -> Option<Slip> {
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
    Some(error.with_fix(format!("write {}", quote(&mended)), [edit]).into())
}

/// `int a, int b;`. At the end of a line, the `,` is likelier to be the slip.
pub(super) fn repeated_type(words: &Words<'_>, stop: usize) -> Option<Slip> {
    if words.kind(stop - 1) != "," || !words.is_type(stop) || words.starts_line(stop) {
        return None;
    }
    let is_inside = |&word: &usize| match words.kind(word) {
        ";" | "{" | "(" => false,
        "}" => words.kind(word + 1) == ",",
        _ => true,
    };
    let start = words.level_before(stop).take_while(is_inside).last()?;
    let type_at = |first: usize| (first..).take_while(|&word| words.is_type(word)).map(|word| words.text(word));
    let is_repeated = |&word: &usize| words.kind(word - 1) == "," && type_at(word).eq(type_at(start));
    if !is_repeated(&stop) || (words.kind(start - 1) == "(" && words.kind(start - 2) != "for") {
        return None;
    }
    let length = type_at(start).count();
    let repeats = words.level_from(stop).take_while(|&word| words.kind(word) != ";").filter(is_repeated);
    let span = words.span(stop).to(words.span(stop + length - 1));
    let error = Diagnostic::new(UNEXPECTED_TOKEN, span, "a declaration gives its type once, for all its names");
    let advice = format!("leave out {} after the `,`", quote(&words.source[span.range()]));
    Some(error.with_fix(advice, repeats.map(|word| replace(words.up_to(word, word + length), ""))).into())
}

/// `enum bool { false, true };`, where those words are keywords.
pub(super) fn own_booleans(words: &Words<'_>, stop: usize) -> Option<Slip> {
    let keyword = (stop - 3..stop).find(|&word| words.kind(word) == "enum" && !words.has_headers)?;
    let brace = [keyword + 1, keyword + 2].into_iter().find(|&word| words.kind(word) == "{")?;
    let shape = [1, 2, 3, 4, 5].map(|ahead| words.kind(brace + ahead));
    if shape != ["false", ",", "true", "}", ";"] || !["{", "bool"].contains(&words.kind(keyword + 1)) {
        return None;
    }
    let is_tag = |&word: &usize| word > brace && words.kind(word) == "bool" && words.kind(word - 1) == "enum";
    let uses = words.occurrences(keyword + 1).filter(is_tag).map(|word| replace(words.up_to(word - 1, word), ""));
    let edits = [replace(words.span(keyword).to(words.span(brace + 5)), "")].into_iter().chain(uses);
    let error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(stop), "`bool`, `false` and `true` are built in");
    Some(error.with_fix("delete this declaration, and write the type as `bool`", edits).into())
}

/// `string s;`, `void f(node *list)`, `(node *)p`. The parser stops at the type, or just after it.
pub(super) fn unknown_type(words: &Words<'_>, stop: usize) -> Option<Slip> {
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
    if meant.is_none() && is_prose(words, word) {
        return None;
    }
    let span = words.span(word);
    let error = Diagnostic::new(codes::UNKNOWN_TYPE_NAME, span, format!("{} is not a type", words.quote(word)));
    let is_guess = meant.is_none();
    let error = match meant {
        Some(meant) => error.with_fix(format!("write {}", quote(&meant)), [replace(span, &meant)]),
        None if words.has_headers => error.with_fix(ANY_TYPE, [replace(span, "int")]),
        None => error
            .with_note("headers are not read, so a name that one makes with `typedef` is not known")
            .with_fix(ANY_TYPE, [replace(span, "int")]),
    };
    Some(Slip { is_guess, ..error.into() })
}

/// `add them up`: after two names comes a third word; or the line just ends, and nothing uses the second name.
fn is_prose(words: &Words<'_>, first: usize) -> bool {
    let (second, next) = (first + 1, first + 2);
    let is_declarator = [";", ",", "=", "(", ")", "[", ":"].contains(&words.kind(next));
    let may_lack_semicolon = || words.starts_line(next) && words.occurrences(second).nth(1).is_some();
    words.kind(second) == "NAME" && !is_declarator && !may_lack_semicolon()
}

/// `struct node { … } Node;`, and then `Node *next;`
pub(super) fn missing_typedef(words: &Words<'_>, stop: usize) -> Option<Slip> {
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
    let edit = replace(Span::point(words.span(start).start), "typedef ");
    Some(Slip::from(error.with_fix("put `typedef` before its declaration", [edit])).caused_by(words.span(declared)))
}

/// `return Count * 2;` after `typedef int Count;`. Recovery would sooner undo the `typedef`, however far back it is.
pub(super) fn type_as_value(words: &Words<'_>, stop: usize) -> Option<Slip> {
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
    let mut error = Diagnostic::new(UNEXPECTED_TOKEN, words.span(word), message)
        .with_label(words.span(declared), "made a type here");
    if words.kind(word - 1) == "sizeof" {
        let edit = replace(words.span(word), &format!("({})", words.text(word)));
        error = error.with_fix("`sizeof` takes a type in parentheses", [edit]);
    }
    let slip = match error.fixes.is_empty() {
        true => Slip::tried_with(error, [replace(words.span(word), "value")]),
        false => error.into(),
    };
    Some(slip.caused_by(words.span(declared)))
}

/// The name that stands where a type would, at the parser's stop or just before it.
fn type_at(words: &Words<'_>, stop: usize) -> Option<usize> {
    let before_stars = (0..stop).rfind(|&word| words.kind(word) != "*")?;
    [before_stars, stop].into_iter().find(|&word| words.kind(word) == "NAME" && leads_declarator(words, word))
}

/// `pid_t child;`. The fix that includes the header cannot be tried here, so the error is tried with an `int`.
fn type_without_header(words: &Words<'_>, word: usize, header: &str) -> Slip {
    let message = format!("the type {} is not declared", words.quote(word));
    let error = Diagnostic::new(codes::UNKNOWN_TYPE_NAME, words.span(word), message);
    Slip::tried_with(error.with_help(format!("add `#include <{header}>`")), [replace(words.span(word), "int")])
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
