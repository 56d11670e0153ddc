//! Carrying yacc actions along, when one rule is written in place in another.
//!
//! ```text
//! var : ID      { $$ = name($1); }
//! exp : '&' var { $$ = address($2); }    becomes    exp : '&' ID { $$ = address(name($2)); }
//! ```
//!
//! The inner action must only give a value, and the outer one must use that just once, unless it is a single word.

use crate::grammar::{Grammar, ProductionId, Symbol};
use crate::notation::code::{self, Tongue};

/// A longer alternative is left to its author.
const MAX_BODY: usize = 64;

/// The code that an alternative has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Code<'t> {
    None,
    /// One action at its end, braces included.
    Action(&'t str),
    /// Mid-rule actions, names for its values, or a meaning.
    Other,
}

pub(super) struct Actions<'a> {
    pub(super) old: &'a Grammar,
    pub(super) tongue: Tongue,
    pub(super) code: &'a dyn Fn(ProductionId) -> Code<'a>,
    /// The productions that the change takes out of their rules.
    pub(super) taken: &'a [ProductionId],
}

/// `$2` and `@2` are `Reference("$", 1)` and `Reference("@", 1)`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Piece<'t> {
    Text(&'t str),
    Reference(&'t str, usize),
}

/// What an old symbol has become: its place in the new body, and the production written there, if any.
type Part = (usize, Option<ProductionId>);

impl Actions<'_> {
    /// The action, perhaps empty, for a body that was made from that of `id`.
    pub(super) fn of(&self, id: ProductionId, body: &[Symbol]) -> Option<String> {
        let production = self.old.production(id);
        let parts = self.align(Some(&production.body[..]).filter(|it| it.len() <= MAX_BODY)?, body, 0)?;
        let values: Vec<_> = parts.iter().map(|&(at, inner)| self.value(inner, at)).collect::<Option<_>>()?;
        // In C, an alternative that does not set `$$` hands up its first value.
        let sets_value = |&id: &ProductionId| matches!((self.code)(id), Code::Action(it) if it.contains("$$"));
        let has_value = self.old.nonterminal(production.head).productions.iter().any(sets_value);
        let loses_first = has_value && !sets_value(&id) && values.first().is_some_and(|it| it != "$1");
        let action = match (self.code)(id) {
            Code::None if loses_first => "{ $$ = $1; }",
            Code::None => "",
            Code::Action(action) if !loses_first => action,
            _ => return None,
        };
        let (pieces, mut text) = (self.pieces(action)?, String::new());
        let uses = |index| pieces.iter().filter(|&&piece| piece == Piece::Reference("$", index)).count();
        if values.iter().enumerate().any(|(index, value)| !is_word(value) && uses(index) != 1) {
            return None;
        }
        for (index, &piece) in pieces.iter().enumerate() {
            match piece {
                Piece::Text(words) => text += words,
                Piece::Reference("$", at) => {
                    let value = values.get(at).filter(|value| !value.is_empty())?;
                    if parts[at].1.is_some() && is_changed(&text, &pieces[index + 1..]) {
                        return None;
                    }
                    let stands_alone = is_word(value) || self.tongue == Tongue::C && is_call(value);
                    text += &if stands_alone { value.clone() } else { format!("({value})") };
                }
                Piece::Reference(mark, at) => {
                    let is_one = |inner| self.old.production(inner).body.len() == 1;
                    text += &format!("{mark}{}", parts.get(at).filter(|it| it.1.is_none_or(is_one))?.0 + 1);
                }
            }
        }
        Some(text)
    }

    /// The value of a production that is written at a place in a body, or else of the symbol there. It is empty if there is
    /// none, and `None` if the action does more than give it.
    pub(super) fn value(&self, id: Option<ProductionId>, at: usize) -> Option<String> {
        let first = format!("${}", at + 1);
        let Some(id) = id else { return Some(first) };
        let within = match (self.code)(id) {
            Code::None => "",
            Code::Action(action) => action[1..action.len() - 1].trim(),
            Code::Other => return None,
        };
        let expression = match self.tongue {
            _ if within.is_empty() => {
                return Some(if self.old.production(id).body.is_empty() { String::new() } else { first });
            }
            Tongue::C => within.strip_prefix("$$")?.trim_start().strip_prefix('=')?.strip_suffix(';')?.trim(),
            Tongue::Ocaml => within,
        };
        // The parser's own variables, such as `yytext`, will have moved on by the time of the outer action.
        if ["$$", "@$", "yy", "YY", "symbol_", "//"].iter().any(|it| expression.contains(it)) {
            return None;
        }
        let moved = |piece| match piece {
            Piece::Text(";") => None,
            Piece::Text(words) => Some(words.to_owned()),
            Piece::Reference(mark, index) => Some(format!("{mark}{}", at + index + 1)),
        };
        self.pieces(expression)?.into_iter().map(moved).collect()
    }

    fn align(&self, old: &[Symbol], new: &[Symbol], at: usize) -> Option<Vec<Part>> {
        let Some((symbol, rest)) = old.split_first() else { return (at == new.len()).then(Vec::new) };
        let taken = self.taken.iter().filter(|&&id| Symbol::Nonterminal(self.old.production(id).head) == *symbol);
        let choices = taken.map(|&id| (Some(id), &self.old.production(id).body[..]));
        let choices = [(None, std::slice::from_ref(symbol))].into_iter().chain(choices);
        choices
            .filter(|(_, body)| new[at..].starts_with(body))
            .find_map(|(inner, body)| Some([vec![(at, inner)], self.align(rest, new, at + body.len())?].concat()))
    }

    /// `None` if the code refers to a symbol in any other way, as by `$name`, `$<type>1`, `$0` or `rhs_start 1`.
    fn pieces<'t>(&self, code: &'t str) -> Option<Vec<Piece<'t>>> {
        let (mut pieces, mut at) = (Vec::new(), 0);
        while at < code.len() {
            let rest = &code[at..];
            let length = rest.ceil_char_boundary(code::piece(code.as_bytes(), at, self.tongue)?);
            let (piece, length) = match &rest[..length] {
                "$" | "@" if rest[1..].starts_with('$') => (Piece::Text(&rest[..2]), 2),
                mark if mark == "$" || mark == "@" && self.tongue == Tongue::C => {
                    let end = 1 + rest[1..].bytes().take_while(u8::is_ascii_digit).count();
                    (Piece::Reference(mark, usize::from(rest[1..end].parse::<u16>().ok()?.checked_sub(1)?)), end)
                }
                word if word.starts_with("rhs_") => return None,
                text => (Piece::Text(text), length),
            };
            pieces.push(piece);
            at += length;
        }
        Some(pieces)
    }
}

/// A name, a number, a reference or a character, which may be copied or dropped.
fn is_word(value: &str) -> bool {
    value.chars().all(|it| it.is_alphanumeric() || "_$".contains(it))
        || code::character(value.as_bytes()) == Some(value.len()) && value.starts_with('\'')
}

/// `f(a, g(b))`, which needs no brackets.
fn is_call(value: &str) -> bool {
    let mut depth = 0;
    let mut closes = |character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        character == ')' && depth == 0
    };
    value.split_once('(').is_some_and(|(name, _)| is_word(name)) && value.find(&mut closes) == Some(value.len() - 1)
}

/// Whether the value between these is assigned to, or has its address taken.
fn is_changed(before: &str, after: &[Piece]) -> bool {
    let texts = after.iter().map_while(|piece| if let Piece::Text(text) = piece { Some(text.trim()) } else { None });
    let after: String = texts.filter(|text| !text.is_empty()).take(2).collect();
    ["&", "++", "--"].iter().any(|mark| before.trim_end().ends_with(mark))
        || ["++", "--"].contains(&&*after)
        || after.contains('=') && !["==", "!=", "<=", ">="].contains(&&*after)
}
