//! A macro's body with the arguments put in, and `#` and `##` done (C17 6.10.3.1 to 6.10.3.3).
//!
//! An argument is expanded before it is put in, unless it stands beside one of those two operators.

use rightmost_diagnostics::{Place, quote};
use rightmost_runtime::{LexError, Lexeme};

use super::macros::{Form, Macro, Part, Role};
use super::state::{Preprocessor, Step};
use super::token::{Class, State, Token};
use crate::codes;
use crate::options::Standard;

/// A result as it grows.
#[derive(Default)]
struct Substitution<'a> {
    tokens: Vec<Token<'a>>,
    /// Whether white space came before a parameter whose argument is empty.
    has_space: bool,
    /// Whether the last operand gave a token. An empty one leaves nothing for `##` to join to.
    has_operand: bool,
}

impl<'a> Preprocessor<'a> {
    /// `arguments` has one for each parameter, but none for a `...` that was left out.
    pub(super) fn substitute(
        &mut self,
        definition: &Macro<'a>,
        name: Token<'a>,
        site: Place,
        arguments: Vec<Vec<Token<'a>>>,
    ) -> Step<Vec<Token<'a>>> {
        let origin = self.note_use(definition, name, site);
        let own = |part: &Part<'a>| Token { origin: origin.with_spelling_at(part.token.origin.spelt()), ..part.token };
        let body = &definition.body[..];
        let mut expanded: Vec<Option<Vec<Token<'a>>>> = vec![None; arguments.len() + 1];
        let raw = |position: usize| arguments.get(position).map_or(&[][..], Vec::as_slice);
        let rest = match &definition.form {
            Form::Function { params, is_variadic: true } => Some(params.len() - 1),
            _ => None,
        };
        let mut result = Substitution::default();
        let (mut index, mut optional_end, mut paste) = (0, None, None);
        while let Some(part) = body.get(index) {
            index += 1;
            let is_pasted = paste.is_some() || body.get(index).is_some_and(|next| next.role == Role::Paste);
            let made;
            let operand: &[Token<'a>] = match part.role {
                _ if optional_end == Some(index - 1) => continue,
                Role::Paste => {
                    paste = Some(own(part));
                    continue;
                }
                Role::Text => {
                    made = vec![own(part)];
                    &made
                }
                Role::Stringify => {
                    let Role::Parameter(position) = body[index].role else { continue };
                    index += 1;
                    let tokens = self.with_kept_replaced(raw(position), name)?;
                    made = vec![own(part).respelt(self.spellings.alloc_str(&stringified(&tokens)))];
                    &made
                }
                // In gcc's `, ## __VA_ARGS__` nothing is joined, but the comma goes if there is no such argument.
                Role::Parameter(position)
                    if Some(position) == rest && paste.is_some() && body[index - 3].token.is(",") =>
                {
                    let is_only = position == 0 && raw(0).is_empty() && self.job.options.standard == Standard::Gnu17;
                    if position == arguments.len() || is_only {
                        result.tokens.pop();
                    }
                    paste = None;
                    result.tokens.extend(raw(position));
                    continue;
                }
                Role::Parameter(position) if is_pasted => {
                    made = self.with_kept_replaced(raw(position), name)?;
                    &made
                }
                Role::Parameter(position) => self.expanded_once(&mut expanded[position], raw(position), name)?,
                Role::Optional(closer) => {
                    let position = rest.unwrap_or_default();
                    if !self.expanded_once(&mut expanded[position], raw(position), name)?.is_empty() {
                        (index, optional_end) = (index + 1, Some(closer));
                        result.has_space |= part.token.has_space;
                        continue;
                    }
                    index = closer + 1;
                    &[]
                }
            };
            if !matches!(part.role, Role::Text) {
                self.count(operand, &name)?;
            }
            self.append(&mut result, operand, part.token.has_space, paste.take());
        }
        Ok(result.tokens)
    }

    fn expanded_once<'e>(
        &mut self,
        known: &'e mut Option<Vec<Token<'a>>>,
        argument: &[Token<'a>],
        name: Token<'a>,
    ) -> Step<&'e [Token<'a>]> {
        Ok(match known {
            Some(expanded) => expanded,
            None => known.insert(self.expand_all(argument, name)?),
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

    /// `paste` is the `##` before the operand, if it has one.
    fn append(
        &mut self,
        result: &mut Substitution<'a>,
        operand: &[Token<'a>],
        has_space: bool,
        paste: Option<Token<'a>>,
    ) {
        result.has_space |= has_space && paste.is_none();
        let Some((&first, others)) = operand.split_first() else {
            result.has_operand &= paste.is_some();
            return;
        };
        let left = paste.zip(result.tokens.pop_if(|_| paste.is_some() && result.has_operand));
        match left.map(|(paste, left)| (left, self.pasted(left, paste, first))) {
            Some((_, Some(joined))) => result.tokens.push(joined),
            Some((left, None)) => result.tokens.extend([left, first]),
            None => result.tokens.push(Token { has_space: result.has_space, ..first }),
        }
        result.tokens.extend(others);
        (result.has_space, result.has_operand) = (false, true);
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
