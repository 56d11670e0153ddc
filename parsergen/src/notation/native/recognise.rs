//! Telling a `.grammar` file from a yacc or textbook one, even when it has mistakes.

use super::token::{Token, tokenise};

const OWN_DIRECTIVES: &[&str] =
    &["%extends", "%let", "%skip", "%mode", "%error", "%eof", "%splice", "%caseless", "%replace", "%remove"];

/// Whether something that only this notation has comes before anything that only another has.
pub(crate) fn recognises(text: &str) -> bool {
    use Token::*;
    let tokens = tokenise(text);
    let kinds: Vec<Token> = tokens.iter().map(|&(token, _)| token).collect();
    let (mut depth, mut dividers) = (0usize, 0);
    for (index, &(_, span)) in tokens.iter().enumerate() {
        let spelling = &text[span.range()];
        let before = &text[..span.start as usize];
        let in_rules = dividers == 1;
        match kinds[index..] {
            // yacc's own marks end the search: `%{`, an action, a quoted character, and OCaml's `(*`.
            [OpenBrace, ..] if in_rules || before.ends_with('%') => return false,
            [Bad, ..] if spelling == "'" && depth == 0 => return false,
            [OpenParenthesis, Star, ..] if depth == 0 => return false,
            [OpenBrace, ..] => depth += 1,
            [CloseBrace, ..] => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            // `E -> …` or `E ::= …` after `%%` is a textbook rule.
            [Divider, Name, Arrow | Bad, ..] | [Divider, Name, Colon, Colon, ..] => return false,
            [Divider, ..] => dividers += 1,
            [Directive, ..] if OWN_DIRECTIVES.contains(&spelling) && starts_line(before) => return true,
            [Directive, Name, Equals | Pattern, ..] if spelling == "%token" => return true,
            [Arrow, Name, Semicolon | Bar | End, ..] | [Name, Equals, Name | Literal, ..] if in_rules => return true,
            [Name | Literal, Question | Star | Plus, ..] | [OpenParenthesis, ..] if in_rules => return true,
            _ => {}
        }
    }
    false
}

fn starts_line(before: &str) -> bool {
    before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|last| matches!(last, '\r' | '\n'))
}
