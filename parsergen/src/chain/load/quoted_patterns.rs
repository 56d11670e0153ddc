//! Noticing a pattern in quotes, as in `%token NUMBER = "[0-9]+"`, which matches those six characters.

use rightmost_diagnostics::{Diagnostic, Edit};

use super::symbols::Symbols;
use crate::chain::notation::native::syntax::{File, LexerRule, Matcher, Role, Word};
use crate::codes;
use crate::suggest::MAX_MISTAKES;

pub(super) fn check(merged: &File, symbols: &Symbols) -> Vec<Diagnostic> {
    let bare = symbols.bare_literals.iter().filter_map(|(_, word)| warning(word, AS_LITERAL));
    let bare = bare.map(|warning| warning.with_help("give the pattern a name above `%%`, with `%token NAME = /…/`"));
    merged.lexer_rules.iter().filter_map(check_rule).chain(bare).take(MAX_MISTAKES).collect()
}

const AS_LITERAL: &str = "in quotes it matches only these very characters";

fn check_rule(rule: &LexerRule) -> Option<Diagnostic> {
    let (word, effect, equals) = match (&rule.matcher, &rule.role) {
        (Some(Matcher::Literal(literal)), _) => (&literal.word, AS_LITERAL, ""),
        (None, Role::Token { description: Some(word) }) => (word, "here it only describes the token", "= "),
        _ => return None,
    };
    let warning = warning(word, effect)?;
    let edit = Edit { span: word.location.span, text: format!("{equals}/{}/", between_slashes(&word.text)) };
    Some(warning.with_fix("a pattern goes between slashes", [edit]))
}

fn warning(word: &Word, effect: &str) -> Option<Diagnostic> {
    let message = || format!("this looks like a pattern, but {effect}");
    looks_like_pattern(&word.text).then(|| Diagnostic::new(codes::QUOTED_PATTERN, word.location, message()))
}

/// No operator or keyword has a range, a repeated class, or `.*` after other characters.
fn looks_like_pattern(text: &str) -> bool {
    let is_range = |three: &[u8]| three[1] == b'-' && three[0].is_ascii_alphanumeric() && three[0] < three[2];
    let class = text.split_once('[').and_then(|(_, rest)| rest.split_once(']'));
    class.is_some_and(|(inside, after)| {
        inside.as_bytes().windows(3).any(is_range) || inside.len() > 1 && after.starts_with(['+', '*'])
    }) || ["\\d+", "\\w+", "\\s+", "\\d*", "\\w*", "\\s*"].iter().any(|mark| text.contains(mark))
        || text.len() > 2 && text.contains(".*")
}

fn between_slashes(text: &str) -> String {
    let escape = |character: char| match character {
        '/' => "\\/".to_owned(),
        _ if character.is_control() => character.escape_default().to_string(),
        _ => character.to_string(),
    };
    text.replace("\\/", "/").chars().map(escape).collect()
}
