//! Character constants and string literals, with their escapes (C17 6.4.4.4 and 6.4.5).

use rightmost_diagnostics::Span;

use crate::types::Arithmetic;

/// How a literal's characters are stored, as its prefix says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Encoding {
    Plain,
    Utf8,
    Utf16,
    Utf32,
    Wide,
}

impl Encoding {
    /// The type of one element of a string.
    pub(crate) fn unit(self) -> Arithmetic {
        match self {
            Encoding::Plain | Encoding::Utf8 => Arithmetic::Char,
            Encoding::Utf16 => Arithmetic::UnsignedShort,
            Encoding::Utf32 => Arithmetic::UnsignedInt,
            Encoding::Wide => Arithmetic::Int,
        }
    }

    pub(crate) fn with_unit(unit: Arithmetic) -> Self {
        [Encoding::Utf16, Encoding::Utf32, Encoding::Wide]
            .into_iter()
            .find(|it| it.unit() == unit)
            .unwrap_or(Encoding::Plain)
    }

    fn units_in(self, character: char) -> u64 {
        match self {
            Encoding::Plain | Encoding::Utf8 => character.len_utf8() as u64,
            Encoding::Utf16 => character.len_utf16() as u64,
            Encoding::Utf32 | Encoding::Wide => 1,
        }
    }
}

/// A literal in single or double quotes.
#[derive(Clone, Copy)]
pub(crate) struct Quoted<'t> {
    pub(crate) encoding: Encoding,
    /// What lies between the quotes and has not been read yet.
    rest: &'t str,
    /// The offset of the closing quote in the file.
    end: usize,
}

/// What a literal holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Contents {
    /// How many elements, without a string's closing null.
    pub(crate) length: u64,
    /// The value of the last character or escape.
    pub(crate) last: u32,
}

/// An escape whose value is not allowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct BadEscape {
    pub(crate) span: Span,
    pub(crate) reason: &'static str,
}

impl<'t> Quoted<'t> {
    /// The literal at `span`, if it has the form of one. `text` is as in the file, with any splices still in it.
    pub(crate) fn new(text: &'t str, span: Span) -> Option<Self> {
        let quote = text.chars().next_back().filter(|last| matches!(last, '"' | '\''))?;
        let (prefix, rest) = text[..text.len() - 1].split_once(quote)?;
        let encoding = match prefix.replace(|letter: char| !letter.is_alphanumeric(), "").as_str() {
            "" => Encoding::Plain,
            "u8" => Encoding::Utf8,
            "u" => Encoding::Utf16,
            "U" => Encoding::Utf32,
            "L" => Encoding::Wide,
            _ => return None,
        };
        Some(Self { encoding, rest, end: span.range().end - 1 })
    }

    /// Reads the literal, as part of a string whose encoding is `encoding`.
    pub(crate) fn contents(self, encoding: Encoding) -> Result<Contents, BadEscape> {
        // Up to the first backslash or wide letter, each byte is one element.
        let plain = self.rest.bytes().position(|byte| byte == b'\\' || !byte.is_ascii()).unwrap_or(self.rest.len());
        let (plain, rest) = self.rest.split_at(plain);
        let mut contents = Contents { length: plain.len() as u64, last: plain.bytes().last().map_or(0, u32::from) };
        Self { rest, ..self }
            .read(encoding, |last, units| contents = Contents { length: contents.length + units, last })?;
        Ok(contents)
    }

    /// The same, keeping each element.
    pub(crate) fn add_elements(self, encoding: Encoding, elements: &mut Vec<u32>) -> Result<(), BadEscape> {
        self.read(encoding, |value, units| match char::from_u32(value).filter(|_| units > 1) {
            Some(wide) if encoding == Encoding::Utf16 => {
                elements.extend(wide.encode_utf16(&mut [0; 2]).iter().map(|&it| u32::from(it)))
            }
            Some(wide) => elements.extend(wide.encode_utf8(&mut [0; 4]).bytes().map(u32::from)),
            None => elements.push(value),
        })
    }

    /// Hands on the value of each character or escape, and how many elements it takes.
    #[inline]
    fn read(mut self, encoding: Encoding, mut take: impl FnMut(u32, u64)) -> Result<(), BadEscape> {
        while let Some(first) = self.next_if(|_| true) {
            let start = self.offset() - first.len_utf8();
            let element =
                if first == '\\' { self.escape(encoding) } else { Ok((first.into(), encoding.units_in(first))) };
            let (value, units) =
                element.map_err(|reason| BadEscape { span: Span::new(start, self.offset()), reason })?;
            take(value, units);
        }
        Ok(())
    }

    /// The value of the escape after a backslash, and how many elements it takes.
    fn escape(&mut self, encoding: Encoding) -> Result<(u32, u64), &'static str> {
        let value = match self.next_if(|letter| !letter.is_digit(8)) {
            None => self.digits(8, 3),
            Some('x') => self.digits(16, usize::MAX),
            Some(letter @ ('u' | 'U')) => {
                let character = universal(self.digits(16, if letter == 'u' { 4 } else { 8 }));
                let character = character.ok_or("is not a character that C lets `\\u` or `\\U` name")?;
                return Ok((character.into(), encoding.units_in(character)));
            }
            // These letters stand for the control characters 7 to 13.
            Some(letter) => "abtnvfr".find(letter).map_or(letter.into(), |position| position as u64 + 7),
        };
        if value >> encoding.unit().width() == 0 {
            Ok((value as u32, 1))
        } else {
            Err("is too large for one character")
        }
    }

    fn digits(&mut self, radix: u32, most: usize) -> u64 {
        let digits = std::iter::from_fn(|| self.next_if(|digit| digit.is_digit(radix))?.to_digit(radix));
        digits.take(most).fold(0u64, |value, digit| value.saturating_mul(radix.into()).saturating_add(digit.into()))
    }

    /// Takes the next character, wherever a backslash and a line end have put it.
    fn next_if(&mut self, is_wanted: impl Fn(char) -> bool) -> Option<char> {
        let mut rest = self.rest;
        while let Some(after) = rest.strip_prefix('\\').map(|after| after.trim_start_matches([' ', '\t']))
            && after.starts_with(['\r', '\n'])
        {
            rest = after.trim_start_matches(['\r', '\n']);
        }
        let next = rest.chars().next().filter(|&next| is_wanted(next))?;
        self.rest = &rest[next.len_utf8()..];
        Some(next)
    }

    fn offset(&self) -> usize {
        self.end - self.rest.len()
    }
}

fn universal(value: u64) -> Option<char> {
    let character = char::from_u32(value.try_into().ok()?)?;
    (character >= '\u{A0}' || matches!(character, '$' | '@' | '`')).then_some(character)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Result<(u64, u32), Span> {
        let quoted = Quoted::new(text, Span::new(0, text.len())).unwrap();
        quoted.contents(quoted.encoding).map(|contents| (contents.length, contents.last)).map_err(|bad| bad.span)
    }

    #[test]
    fn escapes_have_their_values() {
        assert_eq!(read(r"'\n'"), Ok((1, 10)));
        assert_eq!(read(r"'\''"), Ok((1, 39)));
        assert_eq!(read(r#""\1011""#), Ok((2, 49)));
        assert_eq!(read(r#""\x0041""#), Ok((1, 65)));
        assert_eq!(read(r#""\u00e9""#), Ok((2, 0xE9)));
        assert_eq!(read(r#"L"é\x100""#), Ok((2, 0x100)));
        assert_eq!(read("\"a\\\r\nb\""), Ok((2, 98)));
    }

    #[test]
    fn a_bad_escape_is_found_to_the_character() {
        assert_eq!(read(r#""é\n\x100z""#), Err(Span::new(5, 10)));
        assert_eq!(read(r#""\400""#), Err(Span::new(1, 5)));
        assert_eq!(read(r#""a\ud800""#), Err(Span::new(2, 8)));
    }
}
