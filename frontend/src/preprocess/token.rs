//! Preprocessing tokens (C17 6.4).

use rightmost_diagnostics::{Origin, Place, Span};

/// A token with its spelling, which `#` and `##` can make anew.
#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    pub(super) origin: Origin,
    pub(super) class: Class,
    /// Whether white space comes before it.
    pub(super) has_space: bool,
    pub(super) state: State,
}

/// The sorts of token that the preprocessor tells apart. A keyword is a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Class {
    Name,
    Number,
    Character,
    String,
    /// A character or a string with an escape that C does not have.
    BadEscape,
    /// A literal that runs to the end of its line.
    Unclosed,
    /// An operator, a bracket, or anything else.
    Mark,
}

/// How far the scan for macros has got with a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Fresh,
    /// It was met within its own macro's result, and so is never replaced.
    Painted,
    /// It is a standard macro that stays a name, unless its value is needed after all.
    Kept,
}

impl<'a> Token<'a> {
    /// Whether it is this operator or bracket, in any spelling.
    pub(super) fn is(&self, mark: &str) -> bool {
        self.class == Class::Mark && without_digraph(self.text) == mark
    }

    pub(super) fn name(&self) -> Option<&'a str> {
        (self.class == Class::Name).then_some(self.text)
    }

    /// Where it is spelt, in its own file.
    pub(super) fn span(&self) -> Span {
        self.origin.spelt().span
    }

    pub(super) fn is_string(&self) -> bool {
        self.class == Class::String || (self.class == Class::BadEscape && self.text.ends_with('"'))
    }

    /// The name of a directive, placed so that an error points at its `#` too.
    pub(super) fn as_directive(self, hash: Self) -> Self {
        Self { origin: Origin::typed(Place { span: hash.span().to(self.span()), ..hash.origin.spelt() }), ..self }
    }

    /// A token that is made in the place of this one.
    pub(super) fn respelt(self, text: &'a str) -> Self {
        Self { text, class: Class::of(text), state: State::Fresh, ..self }
    }
}

impl Class {
    /// The class of a whole, correct token.
    pub(super) fn of(text: &str) -> Self {
        match text.as_bytes() {
            [.., b'"'] => Class::String,
            [.., b'\''] => Class::Character,
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => Class::Number,
            [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' | 0x80.., ..] | [b'\\', b'u' | b'U', ..] => Class::Name,
            _ => Class::Mark,
        }
    }
}

/// The string literal that holds some text.
pub(super) fn string_of(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

fn without_digraph(mark: &str) -> &str {
    match mark {
        "<:" => "[",
        ":>" => "]",
        "<%" => "{",
        "%>" => "}",
        "%:" => "#",
        "%:%:" => "##",
        _ => mark,
    }
}

/// The spelling that the grammar has for a digraph, or for one of gcc's other spellings of a keyword.
#[inline]
pub(super) fn usual_spelling(text: &str) -> &str {
    let Some(rest) = text.strip_prefix("__") else { return without_digraph(text) };
    match rest.strip_suffix("__").unwrap_or(rest) {
        word @ ("const" | "inline" | "restrict" | "signed" | "volatile") => word,
        "alignof" => "_Alignof",
        "asm" => "__asm__",
        "attribute" => "__attribute__",
        "complex" => "_Complex",
        "imag" => "__imag__",
        "real" => "__real__",
        "thread" => "_Thread_local",
        "typeof" => "__typeof__",
        _ => text,
    }
}
