//! How well brackets agree with indentation.
//!
//! ```text
//! if (a) {        A `}` anywhere below makes this parse. Only one before `c` leaves no line
//!     b();        inside the braces that stands as far left as the `if`.
//! c();
//! ```
//!
//! A scan over the edited words adds up what is untidy. What was untidy anyway adds the same to every candidate, so
//! the text need not be in any one style, or in any.

use super::price;
use crate::recovery::vocabulary::{Role, Vocabulary};
use crate::recovery::word::Word;

/// Indents that differ by no more than this count as level.
const TOLERANCE: u16 = 1;

struct Bracket {
    /// The indent of the construct that it belongs to.
    margin: u16,
    /// Whether it ends its line.
    is_block: bool,
    /// Whether the first line within it is indented, once there is one.
    is_indented: Option<bool>,
}

pub(super) fn untidiness(vocabulary: &Vocabulary, words: &[Word]) -> u32 {
    let (mut open, mut sum) = (Vec::<Bracket>::new(), 0);
    // The margin is the indent of this line, or of an earlier one that it continues: `b) {` goes on from `if (a &&`.
    let (mut margin, mut line, mut last_role) = (0, None, Role::End);
    for word in words.iter().filter(|word| !word.is_end()) {
        let role = vocabulary.role(word.terminal());
        let starts_line = line.replace(word.line) != Some(word.line);
        if starts_line {
            margin = word.indent;
            sum += if role == Role::Terminator { price::LONE_TERMINATOR } else { 0 };
            if let Some(bracket) = open.last_mut() {
                bracket.is_block |= last_role == Role::Opener;
                sum += bracket.line_within(word.indent, role);
            }
        }
        if role == Role::Opener {
            let margin = word.vacated_line.filter(|_| word.token.is_missing()).unwrap_or(margin);
            open.push(Bracket { margin, is_block: false, is_indented: None });
        } else if let Some(bracket) = open.pop_if(|_| role == Role::Closer) {
            sum += u32::from(bracket.is_block && !starts_line && !word.token.is_missing()) * price::BURIED_CLOSER;
            margin = bracket.margin;
        }
        last_role = role;
    }
    sum
}

impl Bracket {
    /// The price of a line that starts with a word of `role`.
    fn line_within(&mut self, indent: u16, role: Role) -> u32 {
        let is_indented = indent > self.margin;
        if role == Role::Closer {
            let is_placed = indent.abs_diff(self.margin) <= TOLERANCE || !self.is_block && is_indented;
            return if is_placed { 0 } else { price::MISALIGNED_CLOSER };
        }
        let first = self.is_indented;
        self.is_indented.get_or_insert(is_indented);
        match (is_indented, first) {
            (false, None) => price::FLAT_BODY,
            (false, Some(true)) => price::OUTDENTED_LINE,
            _ => 0,
        }
    }
}
