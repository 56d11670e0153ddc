//! Telling a `.grammar` file from a yacc or textbook one, even when it has mistakes.

use super::token::{Token, tokenise_unknown};

const OWN_DIRECTIVES: &[&str] = &[
    "%extends",
    "%let",
    "%skip",
    "%mode",
    "%error",
    "%eof",
    "%splice",
    "%indent",
    "%caseless",
    "%replace",
    "%remove",
    "%prelude",
    "%mistake",
];

/// How far a text looks like a `.grammar` file, judged by what comes before the first mark of another notation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Likeness {
    /// Nothing speaks for it.
    None,
    /// An action or a quoted character speaks against it.
    Foreign,
    /// It has `+`, `*`, `?`, `(` or `=` in a rule, but they may well be terminals that lack their quotes.
    Doubtful,
    /// Its rules have labels, or sugar that is written as sugar is.
    Likely,
    /// It has a declaration that only this notation has.
    Certain,
}

pub(crate) fn likeness(text: &str) -> Likeness {
    use Token::*;
    let tokens = tokenise_unknown(text);
    let kinds: Vec<Token> = tokens.iter().map(|&(token, _)| token).collect();
    let (mut depth, mut dividers) = (0usize, 0);
    let (mut sugar, mut quotes_terminals) = (Likeness::None, false);
    for (index, &(_, span)) in tokens.iter().enumerate() {
        let spelling = &text[span.range()];
        let before = &text[..span.start as usize];
        let in_rules = dividers == 1;
        let after_yacc_mark = sugar.clamp(Likeness::Foreign, Likeness::Doubtful);
        match kinds[index..] {
            // yacc's own marks end the search: `%{`, an action, a quoted character, and OCaml's `(*`.
            [OpenBrace, ..] if in_rules || before.ends_with('%') => return after_yacc_mark,
            [Bad, ..] if spelling == "'" && depth == 0 => return after_yacc_mark,
            [OpenParenthesis, Star, ..] if depth == 0 => return after_yacc_mark,
            [OpenBrace, ..] => depth += 1,
            [CloseBrace, ..] => depth = depth.saturating_sub(1),
            _ if depth > 0 => {}
            // `E -> …` or `E ::= …` after `%%` is a textbook rule.
            [Divider, Name, Arrow | Bad, ..] | [Divider, Name, Colon, Colon, ..] if dividers == 0 => {
                return Likeness::None;
            }
            [Divider, ..] => dividers += 1,
            [Directive, ..] if OWN_DIRECTIVES.contains(&spelling) && starts_line(before) => return Likeness::Certain,
            [Directive, Name, Equals | Pattern, ..] if spelling == "%token" => return Likeness::Certain,
            [Arrow, Name, Semicolon | Bar | End, ..] | [Arrow, Name, Name, Code, ..] if in_rules => {
                return Likeness::Likely;
            }
            [Name, Equals, Name | Literal, ..]
            | [Name | Literal | CloseParenthesis, Question | Star | Plus, ..]
            | [OpenParenthesis, ..]
                if in_rules =>
            {
                let is_spaced = text[span.end as usize..].starts_with(char::is_whitespace);
                sugar = sugar.max(if is_spaced { Likeness::Doubtful } else { Likeness::Likely });
            }
            _ => {}
        }
        quotes_terminals |= in_rules && kinds[index] == Literal;
    }
    if sugar == Likeness::Doubtful && quotes_terminals { Likeness::Likely } else { sugar }
}

fn starts_line(before: &str) -> bool {
    before.trim_end_matches([' ', '\t']).chars().next_back().is_none_or(|last| matches!(last, '\r' | '\n'))
}
