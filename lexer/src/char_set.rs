//! Sets of characters: the labels on an automaton's edges.

use std::fmt::{self, Write};

/// A number for a character. Surrogates get none, so that neighbouring characters always have neighbouring numbers.
/// In an automaton over bytes, a unit is a byte.
pub(crate) type Unit = u32;

const FIRST_SURROGATE: u32 = 0xD800;
const SURROGATE_COUNT: u32 = 0x800;
const LAST_UNIT: Unit = char::MAX as u32 - SURROGATE_COUNT;

pub(crate) fn unit_of(character: char) -> Unit {
    let code = u32::from(character);
    if code < FIRST_SURROGATE { code } else { code - SURROGATE_COUNT }
}

pub(crate) fn character_of(unit: Unit) -> char {
    let code = if unit < FIRST_SURROGATE { unit } else { unit + SURROGATE_COUNT };
    char::from_u32(code).unwrap_or(char::MAX)
}

/// A set of characters. It displays as a pattern would write it: `a`, `[0-9a-f]`, `[^\n]`.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct CharSet {
    /// Inclusive, in order, and with gaps between them.
    ranges: Vec<(Unit, Unit)>,
}

impl CharSet {
    pub(crate) fn from_units(ranges: impl IntoIterator<Item = (Unit, Unit)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = next.0 <= kept.1 + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self { ranges }
    }

    pub(crate) fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        Self::from_units(ranges.into_iter().map(|(first, last)| (unit_of(first), unit_of(last))))
    }

    /// The characters that are in any of `sets`.
    pub fn union<'a>(sets: impl IntoIterator<Item = &'a CharSet>) -> Self {
        Self::from_units(sets.into_iter().flat_map(|set| set.ranges.iter().copied()))
    }

    /// The first and last character of each run, in order.
    pub(crate) fn ranges(&self) -> impl ExactSizeIterator<Item = (char, char)> {
        self.ranges.iter().map(|&(first, last)| (character_of(first), character_of(last)))
    }

    /// Whether `character` is in the set.
    pub fn contains(&self, character: char) -> bool {
        let unit = unit_of(character);
        let position = self.ranges.partition_point(|&(_, last)| last < unit);
        self.ranges.get(position).is_some_and(|&(first, _)| first <= unit)
    }

    pub(crate) fn units(&self) -> &[(Unit, Unit)] {
        &self.ranges
    }

    pub(crate) fn is_ascii(&self) -> bool {
        self.ranges.last().is_none_or(|&(_, last)| last < 0x80)
    }

    fn complement(&self) -> Self {
        let starts = [0].into_iter().chain(self.ranges.iter().map(|&(_, last)| last + 1));
        let ends = self.ranges.iter().map(|&(first, _)| first).chain([LAST_UNIT + 1]);
        Self::from_units(starts.zip(ends).filter(|(start, end)| start < end).map(|(start, end)| (start, end - 1)))
    }

    fn write_class(&self, formatter: &mut fmt::Formatter<'_>, opener: &str) -> fmt::Result {
        let write_member = |formatter: &mut fmt::Formatter<'_>, member| match member {
            '\\' | '[' | ']' | '^' | '-' => write!(formatter, "\\{member}"),
            _ => write_visibly(formatter, member),
        };
        formatter.write_str(opener)?;
        for (first, last) in self.ranges() {
            write_member(formatter, first)?;
            if unit_of(last) - unit_of(first) > 1 {
                formatter.write_char('-')?;
            }
            if last != first {
                write_member(formatter, last)?;
            }
        }
        formatter.write_char(']')
    }
}

impl From<char> for CharSet {
    fn from(character: char) -> Self {
        Self::from_ranges([(character, character)])
    }
}

impl fmt::Display for CharSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.ranges[..] {
            [(0, LAST_UNIT)] => formatter.write_str("(?s:.)"),
            [(first, last)] if first == last => match character_of(first) {
                // Alone, these would read as no label, or as an empty edge.
                ' ' | 'ε' => self.write_class(formatter, "["),
                only => write_visibly(formatter, only),
            },
            [.., (_, LAST_UNIT)] => self.complement().write_class(formatter, "[^"),
            _ => self.write_class(formatter, "["),
        }
    }
}

fn write_visibly(formatter: &mut fmt::Formatter<'_>, character: char) -> fmt::Result {
    match character {
        '\n' | '\r' | '\t' => write!(formatter, "{}", character.escape_default()),
        ' '..='~' => formatter.write_char(character),
        _ if character.escape_debug().len() == 1 => formatter.write_char(character),
        _ => write!(formatter, "\\x{{{:X}}}", u32::from(character)),
    }
}
