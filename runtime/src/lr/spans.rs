//! The span of each symbol on an LR stack.

use rightmost_diagnostics::Span;

/// Works out spans for a [`Listener`](crate::Listener), as yacc's `@$` does.
///
/// A symbol's span runs from its first token to its last, and an empty part never stretches it. A symbol with no
/// text at all gets the empty span just after the last token.
#[derive(Clone, Debug, Default)]
pub struct SpanStack {
    spans: Vec<Span>,
    last_end: u32,
}

impl SpanStack {
    /// Pushes a token's span.
    #[inline]
    pub fn shift(&mut self, span: Span) {
        if !span.is_empty() {
            self.last_end = span.end;
        }
        self.spans.push(span);
    }

    /// Replaces the top `length` spans by their whole, and returns it.
    #[inline]
    pub fn reduce(&mut self, length: usize) -> Span {
        let base = self.spans.len().saturating_sub(length);
        let first = self.spans[base..].iter().find(|span| !span.is_empty());
        let whole = Span { start: first.map_or(self.last_end, |span| span.start), end: self.last_end };
        self.spans.truncate(base);
        self.spans.push(whole);
        whole
    }
}
