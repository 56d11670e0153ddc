//! Whether a name that a missing header may have declared is a type. It is where only a type can stand.
//!
//! ```text
//! string s;      node *next = …;      (node *)p      (word)n      void f(word);
//! ```

use rightmost_diagnostics::did_you_mean;
use rightmost_runtime::{CanCome, ContextState, Token};

use super::Typedefs;
use super::state::Flags;
use crate::spelling::has_same_letters;

/// The keywords that no type is followed by.
const NOT_DECLARED: [&str; 14] = [
    "__asm__", "break", "case", "continue", "default", "do", "else", "for", "goto", "if", "return", "sizeof", "switch",
    "while",
];

/// The keywords that a name follows, so that a misspelt one would pass for a type.
const BEFORE_NAMES: [&str; 12] =
    ["char", "const", "double", "else", "float", "goto", "int", "long", "return", "struct", "unsigned", "void"];

/// How many names of a list are looked at, to see whether it is one of names alone.
const MAX_NAMES: usize = 128;

impl Typedefs<'_> {
    pub(super) fn is_likely_type(&mut self, state: ContextState, token: Token, can_come: CanCome<'_>) -> bool {
        let (word, mut ahead) = (self.spelling(token), Ahead::after(self.text, token));
        let (may_be_value, may_be_statement) = (can_come(self.rules.number), can_come(self.rules.semicolon));
        let before = self.text[..token.span.range().start].trim_end();
        let is_on_same_line = !ahead.rest.trim_start_matches([' ', '\t']).starts_with(['\r', '\n']);
        let next = ahead.next().unwrap_or_default();
        if Flags::of(state).has(Flags::HAS_TYPE) {
            // `int WINAPI f();` and `API node f();`, but not a missing comma or semicolon.
            let is_macro = |word: &str| word.len() > 2 && !word.contains(char::is_lowercase);
            let previous = &before[before.trim_end_matches(is_letter).len()..];
            return is_on_same_line && (is_name(next) || next == "*") && (is_macro(word) || is_macro(previous));
        }
        match next {
            _ if is_name(next) => (is_on_same_line || !may_be_value) && !is_misspelt_keyword(word),
            "*" if may_be_value => match ahead.find(|&next| !matches!(next, "*" | "const" | "restrict")) {
                Some(")") => true,
                Some(name) if is_name(name) && may_be_statement => match ahead.next() {
                    Some(";") => self.meaning(state, name).is_none(),
                    after => matches!(after, Some("=" | "," | "[")) && !ahead.rest.starts_with('='),
                },
                _ => false,
            },
            ")" if may_be_value => {
                let starts_operand = |next: &str| next.starts_with(is_letter) || matches!(next, "\"" | "'" | "{" | "~");
                before.ends_with('(') && ahead.next().is_some_and(starts_operand)
            }
            // No call's result can be assigned to, so `word (*f)(int) = …` is no call.
            "(" if may_be_statement && may_be_value => is_initialized_pointer(ahead),
            _ if may_be_value => false,
            ")" | "," => !(can_come(self.rules.name) && is_list_of_names(Ahead::after(self.text, token))),
            "(" => ahead.next() == Some("*"),
            _ => matches!(next, "*" | "[" | ":"),
        }
    }
}

/// Whether a word can be the name or the keyword that follows a type.
pub(super) fn is_name(word: &str) -> bool {
    word.starts_with(|first: char| is_letter(first) && !first.is_ascii_digit()) && !NOT_DECLARED.contains(&word)
}

fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_' || letter == '$'
}

/// `uint` and `BOOL` are types that headers have; `itn` and `retrun` are not.
fn is_misspelt_keyword(word: &str) -> bool {
    let is_near = |keyword: &&str| {
        word.len() <= keyword.len() && has_same_letters(word, keyword) && did_you_mean(word, [*keyword]).is_some()
    };
    !word.contains(char::is_uppercase) && BEFORE_NAMES.iter().any(is_near)
}

/// Whether the rest of `f(a, b) {` or `f(a, b) int a;` follows.
fn is_list_of_names(ahead: Ahead<'_>) -> bool {
    let mut words = ahead.take(2 * MAX_NAMES);
    loop {
        match (words.next(), words.next()) {
            (Some(","), Some(name)) if is_name(name) => {}
            (Some(")"), Some(after)) => return after == "{" || is_name(after),
            _ => return false,
        }
    }
}

/// Whether the rest of `(*name)(…) =` follows.
fn is_initialized_pointer(ahead: Ahead<'_>) -> bool {
    let mut words = ahead.take(2 * MAX_NAMES);
    let starts_so = words.next() == Some("*") && words.next().is_some_and(is_name) && words.next() == Some(")");
    starts_so
        && words.next() == Some("(")
        && words.any(|word| word == ")")
        && words.next() == Some("=")
        && words.next() != Some("=")
}

/// The text after a token, as words and single marks.
#[derive(Clone)]
pub(super) struct Ahead<'a> {
    rest: &'a str,
}

impl<'a> Ahead<'a> {
    pub(super) fn after(text: &'a str, token: Token) -> Self {
        Self { rest: text.get(token.span.range().end..).unwrap_or_default() }
    }
}

impl<'a> Iterator for Ahead<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let mut rest = self.rest.trim_ascii_start();
        while let Some(&(opener, closer)) =
            [("/*", "*/"), ("//", "\n"), ("\\", "\n")].iter().find(|pair| rest.starts_with(pair.0))
            && !rest.starts_with("\\u")
        {
            rest = rest[opener.len()..].split_once(closer)?.1.trim_ascii_start();
        }
        let letters = rest.len() - rest.trim_start_matches(is_letter).len();
        let (word, after) = rest.split_at(letters.max(rest.chars().next()?.len_utf8()));
        self.rest = after;
        Some(word)
    }
}
