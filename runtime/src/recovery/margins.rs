//! The white space that starts a line, and what a fix should write there.

use rightmost_diagnostics::Span;

use crate::lex::Indentation;
use crate::token::Token;

/// Indentation is looked for this many bytes back.
const MAX_LINE_LENGTH: usize = 512;

/// A line to copy it from is looked for this many tokens back.
const MAX_BLOCK_LENGTH: usize = 1 << 16;

/// For a line that starts between two runs of tokens, so many levels from where the first ends.
///
/// Only the tokens tell which lines count: not one within brackets or a comment, nor one that a repair has moved.
pub(super) fn margin(
    rules: &Indentation,
    text: &str,
    before: impl DoubleEndedIterator<Item = Token>,
    after: impl Iterator<Item = Token>,
    levels: isize,
) -> Option<String> {
    let below = after.skip_while(|token| token.terminal != rules.newline).nth(1);
    if let Some(indent) = below.filter(|token| levels > 0 && token.terminal == rules.indent) {
        return Some(indentation_at(text, indent.span.start).to_owned());
    }
    let (wanted, mut level, mut next) = (levels.min(0), 0, None::<Token>);
    for token in before.rev().chain([Token::new(rules.newline, Span::default())]).take(MAX_BLOCK_LENGTH) {
        let starts_line = |next: &Token| rules.makes(token.terminal) && !rules.makes(next.terminal);
        if let Some(first) = next.filter(|next| level == wanted && starts_line(next) && !token.is_missing()) {
            let own = indentation_at(text, first.span.start);
            return Some([own, if levels > 0 { step_after(own) } else { "" }].concat());
        }
        (level, next) = (level - rules.step(token.terminal), Some(token));
        if level < wanted {
            break;
        }
    }
    None
}

/// That of the line in which an offset lies.
pub(super) fn indentation_at(text: &str, offset: u32) -> &str {
    let before = &text[text.floor_char_boundary((offset as usize).saturating_sub(MAX_LINE_LENGTH))..offset as usize];
    let line = before.rsplit('\n').next().unwrap_or_default();
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// What to add to some indentation for a block within it.
pub(super) fn step_after(indentation: &str) -> &'static str {
    if indentation.contains('\t') { "\t" } else { "    " }
}

pub(super) fn blanks_before(text: &str, offset: u32) -> Span {
    Span::new(text.get(..offset as usize).unwrap_or_default().trim_end_matches([' ', '\t']).len(), offset as usize)
}
