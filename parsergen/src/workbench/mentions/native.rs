//! The names in a `.grammar` file. They are told by the tokens beside them, so a half-typed file has them too.

use rightmost_diagnostics::Span;

use super::{Mention, Sort};
use crate::chain::notation::native::token::{Token, tokenise};

/// The words of the notation that may stand in a declaration.
const OPTIONS: [&str; 14] = [
    "above", "as", "at", "before", "below", "code", "fatal", "help", "leading", "like", "pop", "push", "switch",
    "whole",
];

pub(super) fn mentions(text: &str) -> Vec<Mention> {
    let tokens = tokenise(text);
    let token = |index: usize| tokens.get(index).map_or(Token::End, |&(token, _)| token);
    let word = |index: usize| tokens.get(index).map_or("", |(_, span)| &text[span.range()]);
    let is_head = |index: usize| {
        let colon = index + 1 + usize::from(token(index + 1) == Token::Literal);
        token(index) == Token::Name && token(colon) == Token::Colon
    };
    // A rule or a declaration runs up to the next.
    let extent = |first: usize, start: usize, is_in_rules: bool| {
        let ends = |index: usize| match token(index) {
            Token::Directive => !is_in_rules || word(index) == "%replace",
            Token::Divider | Token::End | Token::CloseBrace => true,
            _ => is_in_rules && (token(index - 1) == Token::Semicolon || is_head(index)),
        };
        let next = (start + 1..).find(|&index| ends(index)).unwrap_or(start + 1);
        tokens[first].1.to(tokens[next - 1].1)
    };
    let (mut found, mut is_in_rules, mut directive) = (Vec::new(), false, usize::MAX);
    for (index, &(this, span)) in tokens.iter().enumerate() {
        let (before, after) = (word(index.wrapping_sub(1)), token(index + 1));
        let declared = || Some(extent(directive, index, false));
        let is_ranked = matches!(word(directive), "%left" | "%right" | "%nonassoc" | "%precedence" | "%alias");
        let (sort, definition) = match this {
            Token::Divider => {
                is_in_rules = true;
                continue;
            }
            Token::Directive => {
                directive = index;
                continue;
            }
            Token::Pattern => {
                found.extend(named_patterns(text, span));
                continue;
            }
            Token::Name if is_in_rules => match (word(index), after) {
                _ if is_head(index) => (Sort::Rule, Some(extent(index, index, true))),
                _ if before == "->" => (Sort::Kind, Some(span)),
                (_, Token::Equals) | ("means", Token::Code) | ("list" | "list1", Token::OpenParenthesis) => continue,
                _ => (Sort::Symbol, None),
            },
            Token::Name => match before {
                "%let" => (Sort::Pattern, declared()),
                "%mode" => (Sort::Mode, Some(span)),
                "%token" | "%skip" | "%error" | "%replace" => (Sort::Token, declared()),
                "push" | "switch" => (Sort::Mode, None),
                _ if word(directive) == "%indent" => (Sort::Token, Some(span)),
                _ if before == "code" || OPTIONS.contains(&word(index)) => continue,
                _ => (Sort::Symbol, None),
            },
            Token::Literal if is_in_rules && after == Token::Colon => continue,
            Token::Literal if is_in_rules || is_ranked || before == "as" => (Sort::Symbol, None),
            Token::Literal if before == "%extends" => (Sort::Base, None),
            _ => continue,
        };
        found.push(Mention { span, sort, definition });
    }
    found
}

/// Each `{name}` in a pattern.
fn named_patterns(text: &str, pattern: Span) -> impl Iterator<Item = Mention> {
    text[pattern.range()].match_indices('{').filter_map(move |(brace, _)| {
        let (before, rest) = text.split_at(pattern.range().start + brace + 1);
        let name = &rest[..rest.find(|letter: char| !letter.is_ascii_alphanumeric() && letter != '_')?];
        let is_escape = [r"\{", r"\u{", r"\x{", r"\p{", r"\P{"].iter().any(|escape| before.ends_with(escape));
        let is_name = name.starts_with(|first: char| !first.is_ascii_digit()) && rest[name.len()..].starts_with('}');
        let span = Span::new(before.len(), before.len() + name.len());
        (is_name && !is_escape).then_some(Mention { span, sort: Sort::Pattern, definition: None })
    })
}
