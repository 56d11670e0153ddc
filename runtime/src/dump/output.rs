//! The buffer that printers write to, and the ways to write a user's text so that it stays text.

use std::io::{self, Write};

use rightmost_diagnostics::{FileId, Location, Source, Span, TextMap, escape, escape_json};

use super::annotation::{Annotate, Fact, in_braces};
use crate::tree::{Leaf, Node};

const FLUSH_SIZE: usize = 1 << 16;

/// The size of a vector register, which holds most tokens and kinds.
pub(super) const WINDOW: usize = 16;

pub(super) struct Output<'o> {
    buffer: Vec<u8>,
    sink: &'o mut dyn Write,
    places: Places<'o>,
}

/// What the spans of a tree refer to.
#[derive(Clone, Copy, Default)]
pub(super) struct Places<'o> {
    pub(super) sources: &'o [Source],
    pub(super) map: Option<&'o TextMap>,
    /// Whether spans are to be shown as lines and columns.
    pub(super) has_positions: bool,
    pub(super) annotate: Option<Annotate<'o>>,
}

impl std::fmt::Debug for Places<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.debug_struct("Places").field("has_positions", &self.has_positions).finish_non_exhaustive()
    }
}

impl<'o> Places<'o> {
    /// The place, and the name of its file unless that is the first.
    fn locate(self, span: Span) -> (Location, Option<&'o str>) {
        let location = self.map.map_or(span.into(), |map| map.locate(span));
        (location, self.other_file(location))
    }

    fn other_file(self, location: Location) -> Option<&'o str> {
        self.sources.get(location.file.index()).filter(|_| location.file != FileId::FIRST).map(Source::name)
    }
}

impl<'o> Output<'o> {
    pub(super) fn new(sink: &'o mut dyn Write, places: Places<'o>) -> Self {
        Self { buffer: Vec::new(), sink, places }
    }

    #[inline]
    pub(super) fn byte(&mut self, byte: u8) {
        self.buffer.push(byte);
    }

    #[inline]
    pub(super) fn text(&mut self, text: &str) {
        self.buffer.extend_from_slice(text.as_bytes());
    }

    pub(super) fn spaces(&mut self, count: usize) {
        self.buffer.resize(self.buffer.len() + count, b' ');
    }

    pub(super) fn number(&mut self, number: impl itoa::Integer) {
        self.text(itoa::Buffer::new().format(number));
    }

    /// Text on one line, with no character that a terminal would act on.
    pub(super) fn visible(&mut self, text: &str) {
        if is_plain(text) { self.text(text) } else { self.text(&escape(text)) }
    }

    /// The same for a token, which may itself hold `\` and `n`. So its line ends are shown as other control characters are.
    pub(super) fn visible_token(&mut self, text: &str) {
        if is_plain(text) {
            self.text(text)
        } else {
            self.text(&escape(&text.replace('\n', "<U+000A>").replace('\r', "<U+000D>")))
        }
    }

    /// A JSON string.
    pub(super) fn quoted(&mut self, text: &str) {
        self.byte(b'"');
        if is_plain(text) {
            self.text(text)
        } else {
            self.escaped(text)
        }
        self.byte(b'"');
    }

    /// A token's text as a JSON string.
    #[inline(always)]
    pub(super) fn quoted_leaf(&mut self, leaf: Leaf<'_>) {
        let length = leaf.span().len();
        match leaf.window() {
            Some(window) if plain_prefix(window) >= length => {
                self.byte(b'"');
                self.start_of(window, length);
                self.byte(b'"');
            }
            _ => self.quoted(leaf.text()),
        }
    }

    /// The first `length` bytes of a window. Copying it all is one instruction, where copying a part is a call.
    #[inline(always)]
    pub(super) fn start_of(&mut self, window: &[u8; WINDOW], length: usize) {
        let end = self.buffer.len() + length;
        self.buffer.extend_from_slice(window);
        self.buffer.truncate(end);
    }

    fn escaped(&mut self, text: &str) {
        let marked = text.replace('\\', r"\\").replace('"', "\\\"");
        self.text(&escape_json(&marked.replace('\n', r"\n").replace('\r', r"\r").replace('\t', r"\t")));
    }

    /// ` @3:9-3:15`, if spans are to be shown.
    #[inline]
    pub(super) fn span(&mut self, span: impl FnOnce() -> Span) {
        if self.places.has_positions {
            self.positions(span());
        }
    }

    fn positions(&mut self, span: Span) {
        let (Location { file, span }, name) = self.places.locate(span);
        let Some(source) = self.places.sources.get(file.index()) else { return };
        self.text(" @");
        if let Some(name) = name {
            // These marks would end a label in DOT, or a list in an S-expression.
            self.visible(&name.replace(['"', '\\', '&', '(', ')'], "_"));
            self.byte(b':');
        }
        for (mark, offset) in [("", span.start), ("-", span.end)] {
            let position = source.position(offset);
            self.text(mark);
            self.number(position.line);
            self.byte(b':');
            self.number(position.column);
        }
    }

    /// `"start":4,"end":5`.
    pub(super) fn offsets(&mut self, span: Span) {
        let (Location { span, .. }, name) = self.places.locate(span);
        self.offsets_in(span, name);
    }

    fn offsets_in(&mut self, span: Span, file: Option<&str>) {
        if let Some(name) = file {
            self.text("\"file\":");
            self.quoted(name);
            self.byte(b',');
        }
        self.text("\"start\":");
        self.number(span.start);
        self.text(",\"end\":");
        self.number(span.end);
    }

    #[inline(always)]
    pub(super) fn is_annotated(&self) -> bool {
        self.places.annotate.is_some()
    }

    fn facts(&self, node: Node<'_>) -> Vec<(&'static str, Fact)> {
        self.places.annotate.map(|annotate| annotate(node)).unwrap_or_default()
    }

    /// ` {type: int, lvalue}`
    pub(super) fn facts_in_braces(&self, node: Node<'_>) -> String {
        in_braces(&self.facts(node), self.places.sources)
    }

    /// ` :type "int" :lvalue t`
    #[cold]
    pub(super) fn facts_as_keywords(&mut self, node: Node<'_>) {
        for (key, fact) in self.facts(node) {
            self.text(" :");
            self.text(key);
            self.byte(b' ');
            match fact.shown(self.places.sources) {
                Some(text) if matches!(fact, Fact::Integer(_)) => self.text(&text),
                Some(text) => self.quoted(&text),
                None => self.byte(b't'),
            }
        }
    }

    /// `,"type":"int","lvalue":true`
    #[cold]
    pub(super) fn facts_as_keys(&mut self, node: Node<'_>) {
        for (key, fact) in self.facts(node) {
            self.byte(b',');
            self.quoted(key);
            self.byte(b':');
            match fact {
                Fact::Flag => self.text("true"),
                Fact::Integer(number) => self.number(number),
                Fact::Text(text) => self.quoted(&text),
                Fact::Place(location) => {
                    self.byte(b'{');
                    self.offsets_in(location.span, self.places.other_file(location));
                    self.byte(b'}');
                }
            }
        }
    }

    /// A token as JSON, all but the closing brace.
    pub(super) fn open_json_token(&mut self, name: &str, text: &str, span: Span) {
        self.text("{\"token\":");
        self.quoted(name);
        self.text(",\"text\":");
        self.quoted(text);
        self.byte(b',');
        self.offsets(span);
    }

    #[inline]
    pub(super) fn flush_if_full(&mut self) -> io::Result<()> {
        if self.buffer.len() < FLUSH_SIZE { Ok(()) } else { self.flush() }
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.sink.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}

/// Whether no format has to escape any of it.
fn is_plain(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' '..=b'~') && byte != b'"' && byte != b'\\')
}

/// How many bytes at a window's start are plain. Each sum sets a byte's top bit if it is at least some value, so all
/// bytes are tested at once, with no branch.
#[inline(always)]
fn plain_prefix(window: &[u8; WINDOW]) -> usize {
    let each = |byte: u8| u128::from_ne_bytes([byte; WINDOW]);
    let bytes = u128::from_le_bytes(*window);
    let low = bytes & each(0x7F);
    let at_least = |bytes: u128, bound: u8| bytes + each(0x80 - bound);
    let differs_from = |byte: u8| at_least(low ^ each(byte), 1);
    let plain = !bytes & at_least(low, b' ') & !at_least(low, 0x7F) & differs_from(b'"') & differs_from(b'\\');
    (!plain & each(0x80)).trailing_zeros() as usize / 8
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_tests_of_plainness_agree_on_every_byte_in_every_place() {
        for (byte, place) in (0..=u8::MAX).flat_map(|byte| (0..WINDOW).map(move |place| (byte, place))) {
            let mut window = [b'a'; WINDOW];
            window[place] = byte;
            let expected = if str::from_utf8(&[byte]).is_ok_and(is_plain) { WINDOW } else { place };
            assert_eq!(plain_prefix(&window), expected);
        }
    }
}
