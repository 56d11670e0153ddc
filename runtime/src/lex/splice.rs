//! Joining lines that end in a mark, as C does with a backslash.
//!
//! The lexer reads the joined text, and its spans are mapped back, so that everyone else sees only the original.

use memchr::memmem;
use rightmost_diagnostics::Span;

/// A place where a mark and a line end were cut out.
#[derive(Clone, Copy, Debug)]
struct Cut {
    /// Where it was, in the joined text.
    joined: u32,
    /// The bytes cut out so far, this cut included.
    removed: u32,
}

/// A text, and the same with its lines joined. Most texts have nothing to join, and are not copied.
#[derive(Clone, Debug)]
pub(crate) struct Spliced<'s> {
    original: &'s str,
    joined: String,
    cuts: Vec<Cut>,
}

impl<'s> Spliced<'s> {
    pub(crate) fn new(original: &'s str, mark: Option<&str>) -> Self {
        let mut spliced = Self { original, joined: String::new(), cuts: Vec::new() };
        let Some(mark) = mark.filter(|mark| !mark.is_empty()) else { return spliced };
        let mut copied = 0;
        for start in memmem::find_iter(original.as_bytes(), mark) {
            let rest = &original[start + mark.len()..];
            let Some(next_line) = rest.strip_prefix('\n').or_else(|| rest.strip_prefix("\r\n")) else { continue };
            let Some(kept) = original.get(copied..start) else { continue };
            spliced.joined.reserve_exact(original.len() - spliced.joined.len());
            spliced.joined.push_str(kept);
            copied = original.len() - next_line.len();
            let joined = spliced.joined.len();
            spliced.cuts.push(Cut { joined: joined as u32, removed: (copied - joined) as u32 });
        }
        if spliced.has_cuts() {
            spliced.joined.push_str(&original[copied..]);
        }
        spliced
    }

    #[inline]
    pub(crate) fn has_cuts(&self) -> bool {
        !self.cuts.is_empty()
    }

    #[inline]
    pub(crate) fn original(&self) -> &'s str {
        self.original
    }

    pub(crate) fn joined(&self) -> &str {
        if self.has_cuts() { &self.joined } else { self.original }
    }

    /// Where a span of the joined text lies in the original. A cut at either end stays outside.
    pub(crate) fn original_span(&self, span: Span) -> Span {
        let start = span.start + self.removed_while(|cut| cut.joined <= span.start);
        let end = span.end + self.removed_while(|cut| cut.joined < span.end);
        Span { start, end: end.max(start) }
    }

    /// Moves some spans, which are in order, from the joined text to the original. Few need a search.
    pub(crate) fn restore<'a>(&self, spans: impl Iterator<Item = &'a mut Span>) {
        // What lies before `next_cut` moves as far as the span before it did.
        let (mut removed, mut next_cut) = (0, 0);
        for span in spans {
            if span.end < next_cut {
                *span = Span { start: span.start + removed, end: span.end + removed };
            } else {
                let (before, after) = self.cuts.split_at(self.cuts.partition_point(|cut| cut.joined <= span.end));
                removed = before.last().map_or(0, |cut| cut.removed);
                next_cut = after.first().map_or(u32::MAX, |cut| cut.joined);
                *span = self.original_span(*span);
            }
        }
    }

    /// The text at a span of the original, with its lines joined. Empty if the span is not in the text.
    #[inline]
    pub(crate) fn spelling(&self, span: Span) -> &str {
        if self.has_cuts() { self.joined_spelling(span) } else { self.original.get(span.range()).unwrap_or_default() }
    }

    #[cold]
    fn joined_spelling(&self, span: Span) -> &str {
        let joined = |offset: u32| (offset - self.removed_while(|cut| cut.joined + cut.removed <= offset)) as usize;
        self.joined.get(joined(span.start)..joined(span.end)).unwrap_or_default()
    }

    fn removed_while(&self, is_before: impl FnMut(&Cut) -> bool) -> u32 {
        self.cuts[..self.cuts.partition_point(is_before)].last().map_or(0, |cut| cut.removed)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_token_may_span_joined_lines() {
        let text = Spliced::new("\\\nab\\\r\ncd\\\n e\\f", Some("\\"));
        assert_eq!(text.joined(), "abcd e\\f");
        let word = text.original_span(Span::new(0, 4));
        assert_eq!(&text.original()[word.range()], "ab\\\r\ncd");
        assert_eq!(text.spelling(word), "abcd");
        assert_eq!(text.original_span(Span::new(5, 6)), Span::new(12, 13));
    }
}
