//! A macro's body with the arguments put in, and `#` and `##` done (C17 6.10.3.1 to 6.10.3.3).
//!
//! An argument is expanded before it is put in, unless it stands beside one of those two operators.

use std::ops::Range;

use rightmost_diagnostics::{Origin, Place, quote};
use rightmost_runtime::{LexError, Lexeme};

use super::expand::Phrase;
use super::macros::{Form, Macro, Part, Role};
use super::state::{Preprocessor, Step};
use super::token::{Class, State, Token};
use crate::codes;
use crate::options::Standard;

/// One use of a macro.
struct Use<'u, 'a> {
    definition: &'u Macro<'a>,
    name: Token<'a>,
    /// That of the macro's own tokens.
    origin: Origin,
    arguments: &'u [Vec<Token<'a>>],
    /// Each argument with its macros replaced, once that is needed.
    expanded: Vec<Option<Phrase<'a>>>,
}

/// A result as it grows.
#[derive(Default)]
struct Substitution<'a> {
    tokens: Vec<Token<'a>>,
    /// Whether white space came before a parameter whose argument is empty.
    has_space: bool,
    /// Whether the last operand gave a token. An empty one leaves nothing for `##` to join to.
    has_operand: bool,
    /// The `##` that waits for its right operand.
    paste: Option<Token<'a>>,
}

impl<'u, 'a> Use<'u, 'a> {
    fn own(&self, part: &Part<'a>) -> Token<'a> {
        Token { origin: self.origin.with_spelling_at(part.token.origin.spelt()), has_space: false, ..part.token }
    }

    fn raw(&self, position: usize) -> &'u [Token<'a>] {
        self.arguments.get(position).map_or(&[], Vec::as_slice)
    }

    /// The position of the `...`.
    fn rest(&self) -> Option<usize> {
        match &self.definition.form {
            Form::Function { params, is_variadic: true } => Some(params.len() - 1),
            _ => None,
        }
    }
}

impl<'a> Preprocessor<'a> {
    /// `arguments` has one for each parameter, but none for a `...` that was left out.
    pub(super) fn substitute(
        &mut self,
        definition: &Macro<'a>,
        name: Token<'a>,
        site: Place,
        arguments: &[Vec<Token<'a>>],
    ) -> Step<Phrase<'a>> {
        let origin = self.note_use(definition, name, site);
        let slots = if arguments.is_empty() { 0 } else { arguments.len() + 1 };
        let mut this_use = Use { definition, name, origin, arguments, expanded: vec![None; slots] };
        let mut result = Substitution::default();
        self.put_in(&mut this_use, 0..definition.body.len(), &mut result)?;
        Ok(Phrase { tokens: result.tokens, ends_in_space: result.has_space })
    }

    /// Adds what some parts of the body stand for.
    fn put_in(&mut self, this_use: &mut Use<'_, 'a>, parts: Range<usize>, result: &mut Substitution<'a>) -> Step {
        let (body, name) = (&this_use.definition.body[..], this_use.name);
        let is_paste = |index: usize| body.get(index).is_some_and(|part| part.role == Role::Paste);
        let mut index = parts.start;
        while index < parts.end {
            let (part, follows_paste) = (&body[index], index > 0 && is_paste(index - 1));
            let (own, has_space) = (this_use.own(part), part.token.has_space && index > 0);
            match part.role {
                Role::Text => self.append(result, &[own], has_space, name)?,
                Role::Paste => result.paste = Some(own),
                Role::Stringify => {
                    let mut operand = Substitution::default();
                    match body[index + 1].role {
                        Role::Parameter(position) => {
                            operand.tokens.extend(this_use.raw(position));
                            index += 1;
                        }
                        _ => index = self.put_in_optional(this_use, index + 1, &mut operand)?,
                    }
                    let text = stringified(&self.with_kept_replaced(&operand.tokens, name)?);
                    let string = [own.respelt(self.spellings.alloc_str(&text))];
                    self.count(&string, &name)?;
                    self.append(result, &string, has_space, name)?;
                }
                // In gcc's `, ## __VA_ARGS__` nothing is joined, but the comma goes if there is no such argument.
                Role::Parameter(position)
                    if Some(position) == this_use.rest() && follows_paste && body[index - 2].token.is(",") =>
                {
                    let operand = this_use.raw(position);
                    let is_only = position == 0 && operand.is_empty() && self.job.options.standard == Standard::Gnu17;
                    if position == this_use.arguments.len() || is_only {
                        result.tokens.pop();
                        result.has_operand = false;
                    }
                    self.count(operand, &name)?;
                    result.paste = None;
                    result.has_space &= operand.is_empty();
                    result.tokens.extend(operand);
                }
                Role::Parameter(position) if follows_paste || is_paste(index + 1) => {
                    let operand = trimmed(self.with_kept_replaced(this_use.raw(position), name)?);
                    self.count(&operand, &name)?;
                    self.append(result, &operand, has_space, name)?;
                }
                Role::Parameter(position) => {
                    let operand = self.expanded(this_use, position)?;
                    self.count(&operand.tokens, &name)?;
                    self.append(result, &operand.tokens, has_space, name)?;
                    result.has_space |= operand.ends_in_space;
                }
                Role::Optional(_) => index = self.put_in_optional(this_use, index, result)?,
            }
            index += 1;
        }
        Ok(())
    }

    /// `"__VA_OPT__" "(" tokens ")"`, which stands for nothing if the `...` does. Gives the position of the `)`.
    fn put_in_optional(
        &mut self,
        this_use: &mut Use<'_, 'a>,
        index: usize,
        result: &mut Substitution<'a>,
    ) -> Step<usize> {
        let part = this_use.definition.body[index];
        let (Role::Optional(closer), Some(rest)) = (part.role, this_use.rest()) else { return Ok(index) };
        let (inner, has_space) = (index + 2..closer, part.token.has_space && index > 0);
        self.count(&[], &this_use.name)?;
        if inner.is_empty() || self.expanded(this_use, rest)?.tokens.is_empty() {
            self.append(result, &[], has_space, this_use.name)?;
        } else {
            result.has_space |= has_space && result.paste.is_none();
            self.put_in(this_use, inner, result)?;
        }
        Ok(closer)
    }

    fn expanded<'e>(&mut self, this_use: &'e mut Use<'_, 'a>, position: usize) -> Step<&'e Phrase<'a>> {
        let (raw, name) = (this_use.raw(position), this_use.name);
        Ok(match &mut this_use.expanded[position] {
            Some(expanded) => expanded,
            unknown => unknown.insert(self.expand_all(&trimmed(raw.to_vec()), name)?),
        })
    }

    /// The tokens as they would be, had no standard macro been left as a name when they were expanded.
    fn with_kept_replaced(&mut self, tokens: &[Token<'a>], name: Token<'a>) -> Step<Vec<Token<'a>>> {
        let mut replaced = Vec::with_capacity(tokens.len());
        for &token in tokens {
            match token.state {
                State::Kept => replaced.extend(self.values_of(&[token], name)?),
                _ => replaced.push(token),
            }
        }
        Ok(replaced)
    }

    /// Adds an operand in the use of `name`, joined to the last if a `##` waits.
    fn append(
        &mut self,
        result: &mut Substitution<'a>,
        operand: &[Token<'a>],
        has_space: bool,
        name: Token<'a>,
    ) -> Step {
        let paste = result.paste.take();
        result.has_space |= has_space && paste.is_none();
        let Some((&first, others)) = operand.split_first() else {
            result.has_operand &= paste.is_some();
            return Ok(());
        };
        match paste.zip(result.tokens.pop_if(|_| paste.is_some() && result.has_operand)) {
            Some((paste, left)) => {
                // Each link of a chain spells all that came before it anew.
                self.count(&[left], &name)?;
                match self.pasted(left, paste, first) {
                    Some(joined) => result.tokens.push(joined),
                    None => result.tokens.extend([left, first]),
                }
            }
            None => result.tokens.push(Token { has_space: result.has_space || first.has_space, ..first }),
        }
        result.tokens.extend(others);
        (result.has_space, result.has_operand) = (false, true);
        Ok(())
    }

    /// `left ## right`, if the two spell one token.
    fn pasted(&mut self, left: Token<'a>, paste: Token<'a>, right: Token<'a>) -> Option<Token<'a>> {
        let text = [left.text, right.text].concat();
        let is_word = |token: &Token<'a>| token.text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
        let is_one = (is_word(&left) && is_word(&right))
            || text == "##"
            || match self.job.language.lexemes(&text).next() {
                Some(Lexeme::Token(token)) => token.span.len() == text.len(),
                Some(Lexeme::Error(LexError { span, rule: Some(rule), .. })) => {
                    span.len() == text.len() && !rule.is_fatal
                }
                _ => false,
            };
        if is_one {
            return Some(Token { has_space: left.has_space, ..paste.respelt(self.spellings.alloc_str(&text)) });
        }
        let message = format!("`##` cannot make one token of {} and {}", quote(left.text), quote(right.text));
        self.report(self.error_at(codes::BAD_MACRO_USE, paste.origin, message));
        None
    }
}

/// The white space before an argument is no part of it.
fn trimmed(mut argument: Vec<Token<'_>>) -> Vec<Token<'_>> {
    if let Some(first) = argument.first_mut() {
        first.has_space = false;
    }
    argument
}

/// `#`: the tokens as a string, with one space wherever they had any.
fn stringified(tokens: &[Token<'_>]) -> String {
    let mut text = String::from('"');
    for (index, token) in tokens.iter().enumerate() {
        if token.has_space && index > 0 {
            text.push(' ');
        }
        match token.class {
            Class::Name | Class::Number | Class::Mark => text.push_str(token.text),
            _ => text.push_str(&token.text.replace('\\', "\\\\").replace('"', "\\\"")),
        }
    }
    // A last backslash would take the closing quote.
    if (text.len() - text.trim_end_matches('\\').len()) % 2 == 1 {
        text.pop();
    }
    text + "\""
}
