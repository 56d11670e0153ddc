//! The expression of an `#if`, by precedence climbing (C17 6.10.1).
//!
//! Its macros are replaced first, and any name that is left is 0. Every number has 64 bits.

use rightmost_diagnostics::{Origin, quote};

use super::macros::closing_bracket;
use super::state::{Preprocessor, Step};
use super::token::{Class, Token};
use crate::codes;
use crate::constant::Constant;
use crate::literals::{self, BadNumber, Encoding, Quoted};
use crate::options::Leeway;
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
        let mut evaluator = Evaluator { rest: &tokens, last: directive, depth: 0, doubt: None };
        match evaluator.whole() {
            Ok(value) => {
                if let Some((leeway, origin, message)) = evaluator.doubt {
                    self.report_if_strict(leeway, self.error_at(codes::BAD_CONDITIONAL, origin, message));
                }
                Ok(value.bits != 0)
            }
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
    /// The first thing that C17 forbids and plain gcc lets pass.
    doubt: Option<(Leeway, Origin, &'static str)>,
}

impl Evaluator<'_, '_> {
    fn whole(&mut self) -> Outcome {
        let value = self.sequence(true)?;
        if self.rest.is_empty() { Ok(value) } else { Err(self.expected("an operator")) }
    }

    /// `conditional ("," conditional)*`
    fn sequence(&mut self, is_evaluated: bool) -> Outcome {
        let mut value = self.conditional(is_evaluated)?;
        while self.take(",") {
            if is_evaluated {
                self.doubt.get_or_insert((Leeway::Silent, self.last.origin, "C17 does not allow a `,` in a condition"));
            }
            value = self.conditional(is_evaluated)?;
        }
        Ok(value)
    }

    /// `binary ("?" sequence ":" conditional)?`
    fn conditional(&mut self, is_evaluated: bool) -> Outcome {
        let cond = self.binary(0, is_evaluated)?;
        if !self.take("?") {
            return Ok(cond);
        }
        let then = self.nested(|this| this.sequence(is_evaluated && cond.bits != 0))?;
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
            left = self.wrapped(apply(op.text, left, right), op, is_evaluated);
        }
        Ok(left)
    }

    /// `("+" | "-" | "~" | "!") unary | "(" sequence ")" | NUMBER | CHARACTER | NAME`
    fn unary(&mut self, is_evaluated: bool) -> Outcome {
        let Some(&token) = self.rest.first() else { return Err(self.expected("a number")) };
        if let Some(op) = ["+", "-", "~", "!"].into_iter().find(|op| self.take(op)) {
            let operand = self.nested(|this| this.unary(is_evaluated))?;
            return Ok(match op {
                "-" => self.wrapped(apply("-", false.into(), operand), token, is_evaluated),
                "~" => Value { bits: !operand.bits, ..operand },
                "!" => (operand.bits == 0).into(),
                _ => operand,
            });
        }
        if self.take("(") {
            let value = self.sequence(is_evaluated)?;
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
            Class::Number => self.number(token),
            Class::Character => character(token),
            _ => return Err(self.expected("a number")),
        };
        (self.last, self.rest) = (token, &self.rest[1..]);
        value.ok_or_else(|| (token.origin, format!("`#if` needs an integer, not {}", quote(token.text))))
    }

    fn number(&mut self, token: Token<'_>) -> Option<Value> {
        let suffix = &token.text[token.text.trim_end_matches(['u', 'U', 'l', 'L']).len()..];
        let length = suffix.strip_prefix(['u', 'U']).or_else(|| suffix.strip_suffix(['u', 'U']));
        let is_unsigned = length.is_some();
        if !["", "l", "L", "ll", "LL"].contains(&length.unwrap_or(suffix)) {
            return None;
        }
        let (bits, doubt) = match literals::number(token.text) {
            Ok((_, Constant::Integer(bits))) => {
                let is_binary = token.text.contains(['b', 'B']) && !token.text.contains(['x', 'X']);
                (bits, is_binary.then_some((Leeway::Silent, "C17 does not allow a binary number")))
            }
            Err(BadNumber::TooLarge) => {
                let digits = token.text.trim_end_matches(['l', 'L']);
                let value = digits.parse::<u64>().ok().filter(|_| !digits.starts_with('0'))?;
                (value as i64, Some((Leeway::Warning, "this number is so large that it needs a `u`")))
            }
            _ => return None,
        };
        self.doubt = self.doubt.or(doubt.map(|(leeway, message)| (leeway, token.origin, message)));
        Some(Value { bits, is_unsigned: is_unsigned || bits < 0 })
    }

    /// What overflows wraps round, as under gcc.
    fn wrapped(&mut self, (exact, is_unsigned): (i128, bool), op: Token<'_>, is_evaluated: bool) -> Value {
        if is_evaluated && !is_unsigned && i64::try_from(exact).is_err() {
            self.doubt.get_or_insert((Leeway::Warning, op.origin, "this condition overflows 64 bits"));
        }
        Value { bits: exact as i64, is_unsigned }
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

fn character(token: Token<'_>) -> Option<Value> {
    let quoted = Quoted::new(token.text, (0..token.text.len()).into())?;
    let (contents, unit) = (quoted.contents(quoted.encoding).ok().filter(|it| it.length > 0)?, quoted.encoding.unit());
    if unit == Arithmetic::Char && contents.length > 1 {
        return Some(Value { bits: packed(token.text)?.into(), is_unsigned: false });
    }
    let Constant::Integer(bits) = Constant::Integer(contents.last.into()).converted(Arithmetic::Long, unit) else {
        return None;
    };
    Some(Value { bits, is_unsigned: unit.is_unsigned() })
}

/// The `int` that gcc makes of several characters in one pair of quotes: their last four bytes.
fn packed(literal: &str) -> Option<i32> {
    let (mut rest, mut bytes) = (literal.strip_prefix('\'')?.strip_suffix('\'')?, Vec::new());
    while let Some(first) = rest.chars().next() {
        let digits = |start: usize, radix| rest[start..].chars().take_while(|digit| digit.is_digit(radix)).count();
        let length = match rest.as_bytes() {
            [b'\\', b'x', ..] => 2 + digits(2, 16),
            [b'\\', b'0'..=b'7', ..] => 1 + digits(1, 8).min(3),
            [b'\\', b'u', ..] => 6,
            [b'\\', b'U', ..] => 10,
            [b'\\', ..] => 2,
            _ => first.len_utf8(),
        };
        let (element, after) = rest.split_at_checked(length)?;
        let alone = format!("'{element}'");
        let contents = Quoted::new(&alone, (0..alone.len()).into())?.contents(Encoding::Plain).ok()?;
        match contents.length {
            1 => bytes.push(contents.last as u8),
            _ => bytes.extend(char::from_u32(contents.last)?.to_string().bytes()),
        }
        rest = after;
    }
    Some(bytes.into_iter().fold(0, |value, byte| value << 8 | i32::from(byte)))
}

/// The exact result, and whether it is unsigned.
fn apply(op: &str, left: Value, right: Value) -> (i128, bool) {
    let is_unsigned = left.is_unsigned || (right.is_unsigned && !matches!(op, "<<" | ">>"));
    let widened =
        |value: Value, is_unsigned| if is_unsigned { i128::from(value.bits as u64) } else { value.bits.into() };
    let (a, b) = (widened(left, is_unsigned), widened(right, is_unsigned));
    let exact = match op {
        "||" => return ((a != 0 || b != 0).into(), false),
        "&&" => return ((a != 0 && b != 0).into(), false),
        "==" => return ((a == b).into(), false),
        "!=" => return ((a != b).into(), false),
        "<" => return ((a < b).into(), false),
        "<=" => return ((a <= b).into(), false),
        ">" => return ((a > b).into(), false),
        ">=" => return ((a >= b).into(), false),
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
    (exact, is_unsigned)
}
