//! Telling a `.grammar` file from a yacc or textbook one, even when it has mistakes.

use super::token::{Token, tokenise};

const OWN_DIRECTIVES: &[&str] =
    &["%extends", "%let", "%skip", "%mode", "%error", "%eof", "%splice", "%caseless", "%replace", "%remove"];

/// Whether `text` has, outside the code of a yacc file, something that only this notation has.
pub(crate) fn recognises(text: &str) -> bool {
    use Token::*;
    let tokens = tokenise(text);
    let kinds: Vec<Token> = tokens.iter().map(|&(token, _)| token).collect();
    let has_ocaml_comments = text.contains("(* ") || text.contains("(**");
    let (mut depth, mut dividers) = (0usize, 0);
    for (index, &(_, span)) in tokens.iter().enumerate() {
        let spelling = &text[span.range()];
        let before = &text[..span.start as usize];
        let in_rules = dividers == 1 && !has_ocaml_comments;
        match kinds[index..] {
            // A quoted brace is a yacc terminal, and `%{` opens code.
            [OpenBrace | CloseBrace, ..] if before.ends_with('\'') => {}
            [OpenBrace, ..] if before.ends_with('%') => return false,
            [OpenBrace, ..] if dividers == 1 => return false,
            [OpenBrace, ..] => depth += 1,
            [CloseBrace, ..] => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            // `E -> …` or `E ::= …` after `%%` is a textbook rule.
            [Divider, Name, Arrow | Bad, ..] | [Divider, Name, Colon, Colon, ..] => return false,
            [Divider, ..] => dividers += 1,
            [Directive, ..] if OWN_DIRECTIVES.contains(&spelling) && starts_line(before) => return true,
            [Directive, Name, Equals | Pattern, ..] if spelling == "%token" => return true,
            [Arrow, Name, Semicolon | Bar | End, ..] | [Name, Equals, ..] if in_rules => return true,
            [Name | Literal | CloseParenthesis, Question | Star | Plus | OpenParenthesis, ..] if in_rules => {
                return true;
            }
            _ => {}
        }
    }
    false
}

fn starts_line(before: &str) -> bool {
    before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|last| matches!(last, '\r' | '\n'))
}
