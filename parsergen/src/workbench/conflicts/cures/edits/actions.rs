//! Carrying yacc actions along, when one rule is written in place in another.
//!
//! ```text
//! var : ID      { $$ = name($1); }
//! exp : '&' var { $$ = address($2); }    becomes    exp : '&' ID { $$ = address(name($2)); }
//! ```
//!
//! The inner action must only give a value, and the outer one must use that just once, unless it is a single word.
//! `values` says where it means the same.

use super::values::{self, Piece, Sort, is_argument, is_changed, is_plain, is_result, words};
use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol};
use crate::chain::notation::code::{self, Tongue};
use crate::chain::notation::yacc::Declared;
use crate::chain::sets::reachable;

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
    pub(super) declared: &'a Declared<'a>,
    pub(super) code: &'a dyn Fn(ProductionId) -> Code<'a>,
    /// The productions that the change takes out of their rules.
    pub(super) taken: &'a [ProductionId],
}

/// What an old symbol has become: its place in the new body, and the production written there, if any.
type Part = (usize, Option<ProductionId>);

impl Actions<'_> {
    /// The action, perhaps empty, for a body that was made from that of `id`.
    pub(super) fn of(&self, id: ProductionId, body: &[Symbol]) -> Option<String> {
        let production = self.old.production(id);
        let parts = self.align(Some(&production.body[..]).filter(|it| it.len() <= MAX_BODY)?, body, 0)?;
        let values: Vec<_> = parts.iter().map(|&(at, inner)| self.value(inner, at)).collect::<Option<_>>()?;
        let sorts = values.iter().map(|value| Some(values::sort(&words(&self.pieces(value)?), self.tongue)));
        let sorts: Vec<_> = sorts.collect::<Option<_>>()?;
        let keeps_type = |at: usize| self.keeps_type(production.body[at], &values[at], body);
        // In C, an alternative that does not set `$$` hands up its first value.
        let changes_first = values.first().is_some_and(|it| it != "$1" || !keeps_type(0));
        let loses_first = changes_first && !self.sets_value(id) && self.has_value(production.head);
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
        // What is computed must not be put off past another action.
        if let Some(at) = sorts.iter().position(|&sort| sort == Sort::Computed)
            && !production.body[at + 1..].iter().all(|symbol| matches!(symbol, Symbol::Terminal(_)))
        {
            return None;
        }
        for (index, &piece) in pieces.iter().enumerate() {
            match piece {
                Piece::Text(word) => text += word,
                Piece::Reference("$", at) => {
                    let value = values.get(at).filter(|value| !value.is_empty())?;
                    if parts[at].1.is_some() {
                        let (before, after) = (&words(&pieces[..index]), &words(&pieces[index + 1..]));
                        let is_converted = self.tongue == Tongue::Ocaml
                            || is_argument(before, after)
                            || is_result(before, after)
                                && (sorts[at] == Sort::Literal
                                    || self.tag(production.body[at]) == self.tag(Symbol::Nonterminal(production.head)));
                        let fits = match sorts[at] {
                            Sort::Reference => !is_changed(before, after),
                            Sort::Literal => is_converted,
                            Sort::Constant | Sort::Computed => is_converted && is_plain(before, after, self.tongue),
                        };
                        if !fits || !keeps_type(at) {
                            return None;
                        }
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
            Piece::Text(word) => Some(word.to_owned()),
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

    fn pieces<'t>(&self, code: &'t str) -> Option<Vec<Piece<'t>>> {
        values::pieces(code, self.tongue)
    }

    fn tag(&self, symbol: Symbol) -> Option<&str> {
        self.declared.tag(self.old.name(symbol))
    }

    /// Whether a value that speaks of `body` has the type of the symbol that it stands for. A function's is taken on trust.
    fn keeps_type(&self, symbol: Symbol, value: &str, body: &[Symbol]) -> bool {
        let agrees = |piece: &Piece| match *piece {
            Piece::Reference("$", at) => body.get(at).is_some_and(|&it| self.tag(it) == self.tag(symbol)),
            piece => piece != Piece::Text("."),
        };
        self.tongue == Tongue::Ocaml || is_call(value) || self.pieces(value).is_some_and(|it| it.iter().all(agrees))
    }

    fn sets_value(&self, id: ProductionId) -> bool {
        matches!((self.code)(id), Code::Action(it) if it.contains("$$"))
    }

    /// Whether a rule sets its value, or an action may read that, perhaps after other rules have handed it up.
    fn has_value(&self, head: NonterminalId) -> bool {
        let productions = || self.old.production_ids().map(|id| (id, self.old.production(id)));
        let takers = |index| {
            let first = Symbol::Nonterminal(NonterminalId::new(index));
            let takers = productions().filter(move |(id, it)| it.body.first() == Some(&first) && !self.sets_value(*id));
            takers.map(|(_, it)| it.head.index())
        };
        let has_it = reachable(self.old.nonterminal_ids().count(), [head.index()], takers);
        let reads = |id, at| match (self.code)(id) {
            Code::None => false,
            Code::Action(action) => self.pieces(action).is_none_or(|it| it.contains(&Piece::Reference("$", at))),
            Code::Other => true,
        };
        let is_read = |id, (at, symbol): (usize, &Symbol)| {
            matches!(symbol, Symbol::Nonterminal(it) if has_it[it.index()]) && reads(id, at)
        };
        self.tongue == Tongue::C
            && (self.old.nonterminal(head).productions.iter().any(|&id| self.sets_value(id))
                || productions().any(|(id, it)| it.body.iter().enumerate().any(|place| is_read(id, place))))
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
