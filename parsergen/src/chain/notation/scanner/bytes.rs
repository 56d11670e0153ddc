//! From a scanner's bytes to our characters.
//!
//! A scanner reads a byte at a time. A set with all the bytes past ASCII plainly means "any other character"; some of
//! them alone spell part of a character, which we cannot match.

use rightmost_diagnostics::{Diagnostic, Span};

use super::model::assumed;
use super::regex::Set;

const ASCII_END: u32 = 0x80;

/// A range that was written with these codes. One that is typed as itself, such as `é`, is a character already.
pub(super) fn range(first: u32, last: u32, is_escaped: bool, span: Span, warnings: &mut Vec<Diagnostic>) -> Set {
    if last < ASCII_END || !is_escaped {
        return Set::new([(first, last)]);
    }
    if first > ASCII_END || last < 0xFF {
        let fact = "this matches bytes past ASCII, and we read whole characters";
        warnings.push(assumed(span, fact, "it stands for any character past ASCII"));
    }
    Set::new([(first.min(ASCII_END), char::MAX.into())])
}
