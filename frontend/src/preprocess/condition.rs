//! The expression of an `#if`, by precedence climbing (C17 6.10.1).
//!
//! Its macros are replaced first, and any name that is left is 0. Every number has 64 bits.

use rightmost_diagnostics::{Origin, quote};

use super::macros::closing_bracket;
use super::state::{Preprocessor, Step};
use super::token::{Class, Token};
use crate::codes;
use crate::constant::Constant;
use crate::literals::{self, Quoted};
use crate::types::Arithmetic;

/// How deep brackets and prefix operators may nest.
const MAX_DEPTH: usize = 500;

/// The binary operators, loosest first.
const LEVELS: [&[&str]; 10] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!="],
    &["<", "<=", ">", ">="],
    &["<<", ">>"],
    &["+", "-"],
    &["*", "/", "%"],
];

impl<'a> Preprocessor<'a> {
    /// Whether the expression is not zero. One that is wrong counts as zero.
    pub(super) fn condition(&mut self, directive: Token<'a>, line: &[Token<'a>]) -> Step<bool> {
        let tokens = self.with_values(line, directive, |this| {
            let mut tokens = Vec::new();
            while let Some(token) = this.next_expanded()? {
                tokens.push(this.answered(token)?);
            }
            Ok(tokens)
        })?;
        let mut evaluator = Evaluator { rest: &tokens, last: directive, depth: 0 };
        match evaluator.whole() {
            Ok(value) => Ok(value.bits != 0),
            Err((origin, message)) => {
                self.report_fatal(self.error_at(codes::BAD_CONDITIONAL, origin, message));
                Ok(false)
            }
        }
    }

    /// `defined NAME`, `__has_include(<x.h>)` and their like as 0 or 1. One that is malformed is left as it is.
    fn answered(&mut self, token: Token<'a>) -> Step<Token<'a>> {
        if !is_query(token.text) {
            return Ok(token);
        }
        let mut operand = Vec::from_iter(self.next_token()?);
        while operand.first().is_some_and(|first| first.is("(")) && !operand[operand.len() - 1].is(")") {
            let Some(next) = self.next_token()? else { return Ok(token) };
            operand.push(next);
        }
        let inner = closing_bracket(&operand).map_or(&operand[..], |closer| &operand[1..closer]);
        let answer = match (token.text, inner) {
            ("defined", [name]) if name.class == Class::Name => self.macros.get(name.text).is_some(),
            ("defined", _) | (_, []) => return Ok(token),
            ("__has_include", _) => self.has_include(token, inner)?,
            _ => false,
        };
        Ok(token.respelt(if answer { "1" } else { "0" }))
    }
}

fn is_query(name: &str) -> bool {
    matches!(name, "defined" | "__has_include" | "__has_attribute" | "__has_builtin")
}

#[derive(Clone, Copy)]
struct Value {
    bits: i64,
    is_unsigned: bool,
}

impl From<bool> for Value {
    fn from(truth: bool) -> Self {
        Self { bits: truth.into(), is_unsigned: false }
    }
}

type Outcome = Result<Value, (Origin, String)>;

/// Each method is told whether its part is evaluated: `0 && 1 / 0` is no error.
struct Evaluator<'l, 'a> {
    rest: &'l [Token<'a>],
    last: Token<'a>,
    depth: usize,
}

impl Evaluator<'_, '_> {
    fn whole(&mut self) -> Outcome {
        let value = self.conditional(true)?;
        if self.rest.is_empty() { Ok(value) } else { Err(self.expected("an operator")) }
    }

    /// `binary ("?" conditional ":" conditional)?`
    fn conditional(&mut self, is_evaluated: bool) -> Outcome {
        let cond = self.binary(0, is_evaluated)?;
        if !self.take("?") {
            return Ok(cond);
        }
        let then = self.nested(|this| this.conditional(is_evaluated && cond.bits != 0))?;
        if !self.take(":") {
            return Err(self.expected("`:`"));
        }
        let otherwise = self.nested(|this| this.conditional(is_evaluated && cond.bits == 0))?;
        let bits = if cond.bits != 0 { then.bits } else { otherwise.bits };
        Ok(Value { bits, is_unsigned: then.is_unsigned || otherwise.is_unsigned })
    }

    /// Operands with the operators of this level, or tighter ones, between them.
    fn binary(&mut self, loosest: usize, is_evaluated: bool) -> Outcome {
        let mut left = self.nested(|this| this.unary(is_evaluated))?;
        while let Some(&op) = self.rest.first()
            && let Some(level) = LEVELS.iter().position(|ops| ops.contains(&op.text)).filter(|&level| level >= loosest)
        {
            self.take(op.text);
            let is_settled = (op.text == "&&" && left.bits == 0) || (op.text == "||" && left.bits != 0);
            let right = self.binary(level + 1, is_evaluated && !is_settled)?;
            if matches!(op.text, "/" | "%") && right.bits == 0 && is_evaluated {
                return Err((op.origin, "this condition divides by zero".to_owned()));
            }
            left = apply(op.text, left, right);
        }
        Ok(left)
    }

    /// `("+" | "-" | "~" | "!") unary | "(" conditional ")" | NUMBER | CHARACTER | NAME`
    fn unary(&mut self, is_evaluated: bool) -> Outcome {
        let Some(&token) = self.rest.first() else { return Err(self.expected("a number")) };
        if let Some(op) = ["+", "-", "~", "!"].into_iter().find(|op| self.take(op)) {
            let operand = self.nested(|this| this.unary(is_evaluated))?;
            return Ok(match op {
                "-" => Value { bits: operand.bits.wrapping_neg(), ..operand },
                "~" => Value { bits: !operand.bits, ..operand },
                "!" => (operand.bits == 0).into(),
                _ => operand,
            });
        }
        if self.take("(") {
            let mut value = self.conditional(is_evaluated)?;
            while self.take(",") {
                value = self.conditional(is_evaluated)?;
            }
            return if self.take(")") { Ok(value) } else { Err(self.expected("`)`")) };
        }
        let value = match token.class {
            Class::Name if is_query(token.text) => {
                return Err((token.origin, format!("{} needs one name, with or without brackets", quote(token.text))));
            }
            Class::Name if self.rest.get(1).is_some_and(|next| next.is("(")) => {
                return Err((token.origin, format!("{} is not a macro, so `#if` cannot call it", quote(token.text))));
            }
            Class::Name => Some(false.into()),
            Class::Number => number(token.text),
            Class::Character => character(token),
            _ => return Err(self.expected("a number")),
        };
        (self.last, self.rest) = (token, &self.rest[1..]);
        value.ok_or_else(|| (token.origin, format!("`#if` needs an integer, not {}", quote(token.text))))
    }

    fn nested(&mut self, step: impl FnOnce(&mut Self) -> Outcome) -> Outcome {
        if self.depth == MAX_DEPTH {
            return Err((self.last.origin, format!("this condition nests more than {MAX_DEPTH} levels deep")));
        }
        self.depth += 1;
        let outcome = step(self);
        self.depth -= 1;
        outcome
    }

    fn take(&mut self, mark: &str) -> bool {
        let Some((&first, rest)) = self.rest.split_first().filter(|(first, _)| first.is(mark)) else { return false };
        (self.last, self.rest) = (first, rest);
        true
    }

    fn expected(&self, what: &str) -> (Origin, String) {
        match self.rest.first() {
            Some(found) => (found.origin, format!("expected {what} in this condition, found {}", quote(found.text))),
            None => (self.last.origin, format!("expected {what} after {} in this condition", quote(self.last.text))),
        }
    }
}

fn number(text: &str) -> Option<Value> {
    let Ok((_, Constant::Integer(bits))) = literals::number(text) else { return None };
    Some(Value { bits, is_unsigned: bits < 0 || text.contains(['u', 'U']) })
}

fn character(token: Token<'_>) -> Option<Value> {
    let quoted = Quoted::new(token.text, (0..token.text.len()).into())?;
    let (contents, unit) = (quoted.contents(quoted.encoding).ok().filter(|it| it.length > 0)?, quoted.encoding.unit());
    let Constant::Integer(bits) = Constant::Integer(contents.last.into()).converted(Arithmetic::Long, unit) else {
        return None;
    };
    Some(Value { bits, is_unsigned: unit.is_unsigned() })
}

/// What overflows wraps round, as under gcc.
fn apply(op: &str, left: Value, right: Value) -> Value {
    let is_unsigned = left.is_unsigned || (right.is_unsigned && !matches!(op, "<<" | ">>"));
    let widened =
        |value: Value, is_unsigned| if is_unsigned { i128::from(value.bits as u64) } else { value.bits.into() };
    let (a, b) = (widened(left, is_unsigned), widened(right, is_unsigned));
    let exact = match op {
        "||" => return (a != 0 || b != 0).into(),
        "&&" => return (a != 0 && b != 0).into(),
        "==" => return (a == b).into(),
        "!=" => return (a != b).into(),
        "<" => return (a < b).into(),
        "<=" => return (a <= b).into(),
        ">" => return (a > b).into(),
        ">=" => return (a >= b).into(),
        "|" => a | b,
        "^" => a ^ b,
        "&" => a & b,
        "+" => a + b,
        "-" => a - b,
        "*" => a.wrapping_mul(b),
        "/" => a.checked_div(b).unwrap_or(0),
        "%" => a.checked_rem(b).unwrap_or(0),
        // A negative count shifts the other way.
        _ => match widened(right, right.is_unsigned).clamp(-64, 64) * if op == "<<" { 1 } else { -1 } {
            count @ 0.. => a.wrapping_shl(count as u32),
            count => a >> -count,
        },
    };
    Value { bits: exact as i64, is_unsigned }
}
