//! The stable codes that name each kind of diagnostic.

use std::fmt;
use std::str::FromStr;

/// A code such as `E0101` or `W0501`. Once released, a code keeps its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Code {
    letter: char,
    number: u16,
}

impl Code {
    /// The code `E` + `number`.
    pub const fn error(number: u16) -> Self {
        Self { letter: 'E', number }
    }

    /// The code `W` + `number`.
    pub const fn warning(number: u16) -> Self {
        Self { letter: 'W', number }
    }

    /// The digits after the letter.
    pub const fn number(self) -> u16 {
        self.number
    }

    pub(crate) const fn is_warning(self) -> bool {
        self.letter == 'W'
    }
}

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}{:04}", self.letter, self.number)
    }
}

/// The text is not a [`Code`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a code is `E` or `W` and four digits, such as E0101")]
#[non_exhaustive]
pub struct BadCode;

impl FromStr for Code {
    type Err = BadCode;

    fn from_str(text: &str) -> Result<Self, BadCode> {
        let (letter, digits) = text.split_at_checked(1).ok_or(BadCode)?;
        if digits.len() != 4 || !digits.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(BadCode);
        }
        let number = digits.parse().map_err(|_| BadCode)?;
        match letter {
            "E" | "e" => Ok(Code::error(number)),
            "W" | "w" => Ok(Code::warning(number)),
            _ => Err(BadCode),
        }
    }
}

/// Declares a crate's codes, and `ALL`, the list by which a test finds each one's explanation.
#[doc(hidden)]
#[macro_export]
macro_rules! codes {
    ($($(#[$attribute:meta])* $name:ident = $severity:ident($number:literal);)*) => {
        $($(#[$attribute])* pub const $name: $crate::Code = $crate::Code::$severity($number);)*

        /// Every code of this module.
        pub const ALL: &[$crate::Code] = &[$($name),*];
    };
}
