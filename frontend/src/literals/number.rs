//! Integer and floating constants (C17 6.4.4.1 and 6.4.4.2).

use std::num::IntErrorKind;

use crate::constant::Constant;
use crate::types::Arithmetic::{self, *};

/// Why a number has no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BadNumber {
    /// No type that it may have can hold it.
    TooLarge,
    /// It is no number of C: the lexer has reported it, or an extension has given numbers a new form.
    Malformed,
}

/// The type and value of a number.
pub(crate) fn number(text: &str) -> Result<(Arithmetic, Constant), BadNumber> {
    match small_decimal(text) {
        Some(value) => Ok((Int, Constant::Integer(value))),
        None => any_number(&text.to_ascii_lowercase()),
    }
}

/// Nearly every number in a program is a few decimal digits.
#[inline]
pub(crate) fn small_decimal(text: &str) -> Option<i64> {
    if !(1..=9).contains(&text.len()) || (text.starts_with('0') && text.len() > 1) {
        return None;
    }
    text.bytes().try_fold(0, |value, byte| byte.is_ascii_digit().then(|| value * 10 + i64::from(byte - b'0')))
}

fn any_number(text: &str) -> Result<(Arithmetic, Constant), BadNumber> {
    match text.strip_prefix("0x") {
        Some(rest) if rest.contains('p') => floating(rest, hexadecimal_fraction),
        Some(rest) => integer(rest, 16),
        None if text.starts_with("0b") => integer(&text[2..], 2),
        None if text.contains(['.', 'e']) => floating(text, |digits| digits.parse().ok()),
        None => integer(text, if text.starts_with('0') { 8 } else { 10 }),
    }
}

/// An integer has the first type that its suffix allows and that can hold it.
fn integer(text: &str, radix: u32) -> Result<(Arithmetic, Constant), BadNumber> {
    let digits = text.trim_end_matches(['u', 'l']);
    let suffix = &text[digits.len()..];
    let value = u64::from_str_radix(digits, radix).map_err(|error| match error.kind() {
        IntErrorKind::PosOverflow => BadNumber::TooLarge,
        _ => BadNumber::Malformed,
    })?;
    let is_allowed =
        |ty: Arithmetic| if suffix.contains('u') { ty.is_unsigned() } else { radix != 10 || !ty.is_unsigned() };
    let candidates = [Int, UnsignedInt, Long, UnsignedLong, LongLong, UnsignedLongLong];
    let mut candidates = candidates.into_iter().skip(2 * suffix.matches('l').count());
    let ty = candidates.find(|&ty| is_allowed(ty) && ty.range().contains(&value.into())).ok_or(BadNumber::TooLarge)?;
    Ok((ty, Constant::Integer(value as i64)))
}

fn floating(text: &str, value: fn(&str) -> Option<f64>) -> Result<(Arithmetic, Constant), BadNumber> {
    let (ty, digits) = match (text.strip_suffix('f'), text.strip_suffix('l')) {
        (Some(digits), _) => (Float, digits),
        (_, Some(digits)) => (LongDouble, digits),
        _ => (Double, text),
    };
    Ok((ty, Constant::FloatingLiteral(value(digits).ok_or(BadNumber::Malformed)?)))
}

/// `1.8p3` is one and a half, times two cubed.
fn hexadecimal_fraction(text: &str) -> Option<f64> {
    let (digits, exponent) = text.split_once('p')?;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, ""));
    let mut digits = whole.chars().chain(fraction.chars());
    let mantissa = digits.try_fold(0.0, |value, digit| Some(value * 16.0 + f64::from(digit.to_digit(16)?)))?;
    Some(mantissa * (exponent.parse::<f64>().ok()? - 4.0 * fraction.len() as f64).exp2())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_integer_has_the_first_type_that_holds_it() {
        for (text, ty, value) in [
            ("0", Int, 0),
            ("017", Int, 15),
            ("2147483648", Long, 1 << 31),
            ("0x80000000", UnsignedInt, 1 << 31),
            ("0xFe", Int, 254),
            ("1LLU", UnsignedLongLong, 1),
            ("18446744073709551615u", UnsignedLong, -1),
        ] {
            assert_eq!(number(text), Ok((ty, Constant::Integer(value))), "{text}");
        }
        assert_eq!(number("9223372036854775808"), Err(BadNumber::TooLarge));
        assert_eq!(number("0x10000000000000000"), Err(BadNumber::TooLarge));
    }

    #[test]
    fn floating_constants_are_read_in_both_bases() {
        for (text, ty, value) in
            [("1.", Double, 1.0), (".5f", Float, 0.5), ("1E2L", LongDouble, 100.0), ("0x1.8p3", Double, 12.0)]
        {
            assert_eq!(number(text), Ok((ty, Constant::FloatingLiteral(value))), "{text}");
        }
    }
}
