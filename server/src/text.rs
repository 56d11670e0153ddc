//! A text as an editor counts it: in lines that end in LF, CRLF or CR, and in the units of some encoding.

use rightmost_diagnostics::{Source, Span};
use serde_json::{Value, json};

use crate::wire::{Fault, missing};

const BYTE_ORDER_MARK: &str = "\u{FEFF}";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Encoding {
    Utf8,
    #[default]
    Utf16,
    Utf32,
}

/// Both count from 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Position {
    pub(crate) line: usize,
    pub(crate) character: usize,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Range {
    pub(crate) start: Position,
    pub(crate) end: Position,
}

/// Offsets and spans leave out a byte-order mark, as those of a file that is read from the disk do.
#[derive(Clone)]
pub(crate) struct Text {
    typed: String,
    mark_length: usize,
    line_starts: Vec<usize>,
    encoding: Encoding,
}

impl Encoding {
    pub(crate) const NAMES: [(&str, Encoding); 3] =
        [("utf-8", Self::Utf8), ("utf-16", Self::Utf16), ("utf-32", Self::Utf32)];

    pub(crate) fn length(self, text: &str) -> usize {
        if text.is_ascii() { text.len() } else { text.chars().map(|character| self.width(character)).sum() }
    }

    fn width(self, character: char) -> usize {
        match self {
            Encoding::Utf8 => character.len_utf8(),
            Encoding::Utf16 => character.len_utf16(),
            Encoding::Utf32 => 1,
        }
    }
}

impl Position {
    pub(crate) fn read(value: &Value) -> Result<Self, Fault> {
        let number = |key: &str| value[key].as_u64().map(|it| it as usize).ok_or_else(|| missing("position"));
        Ok(Self { line: number("line")?, character: number("character")? })
    }

    fn json(self) -> Value {
        json!({"line": self.line, "character": self.character})
    }
}

impl Range {
    pub(crate) fn read(value: &Value) -> Result<Self, Fault> {
        let (start, end) = (Position::read(&value["start"])?, Position::read(&value["end"])?);
        Ok(Self { start: start.min(end), end: start.max(end) })
    }

    pub(crate) fn json(self) -> Value {
        json!({"start": self.start.json(), "end": self.end.json()})
    }
}

impl Text {
    pub(crate) fn new(typed: String, encoding: Encoding) -> Self {
        let bytes = typed.as_bytes();
        let mut line_starts = vec![0];
        let ends = memchr::memchr2_iter(b'\n', b'\r', bytes).filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        line_starts.extend(ends.map(|at| at + 1));
        let mark_length = if typed.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK.len() } else { 0 };
        Self { typed, mark_length, line_starts, encoding }
    }

    /// The text after one of the changes of a `didChange`.
    pub(crate) fn changed(&self, change: &Value) -> Result<Self, Fault> {
        let new = change["text"].as_str().ok_or_else(|| missing("text"))?;
        let Some(range) = change.get("range").filter(|range| !range.is_null()) else {
            return Ok(Self::new(new.to_owned(), self.encoding));
        };
        let Range { start, end } = Range::read(range)?;
        Ok(Self::new([&self.typed[..self.index(start)], new, &self.typed[self.index(end)..]].concat(), self.encoding))
    }

    pub(crate) fn as_str(&self) -> &str {
        &self.typed[self.mark_length..]
    }

    /// The text as the parsers take it, with LF for a lone CR.
    pub(crate) fn source(&self, name: &str) -> Source {
        let mut text = self.as_str().to_owned();
        for end in self.line_starts[1..].iter().map(|start| start - self.mark_length) {
            if text.as_bytes()[end - 1] == b'\r' {
                text.replace_range(end - 1..end, "\n");
            }
        }
        Source::new(name, text)
    }

    pub(crate) fn is_that_of(&self, source: &Source) -> bool {
        self.as_str() == source.text() || self.source("").text() == source.text()
    }

    /// A position past the end of a line, or of the text, stands for that end.
    pub(crate) fn offset(&self, position: Position) -> u32 {
        self.index(position).saturating_sub(self.mark_length) as u32
    }

    pub(crate) fn line_of(&self, offset: u32) -> usize {
        self.line_starts.partition_point(|&start| start <= offset as usize + self.mark_length) - 1
    }

    pub(crate) fn position(&self, offset: u32) -> Position {
        let line = self.line_of(offset);
        let (start, whole) = (self.line_starts[line], self.line(line));
        let before = &whole[..whole.floor_char_boundary(offset as usize + self.mark_length - start)];
        Position { line, character: self.encoding.length(before) }
    }

    pub(crate) fn range(&self, span: Span) -> Range {
        Range { start: self.position(span.start), end: self.position(span.end) }
    }

    /// A line without its end.
    pub(crate) fn line(&self, line: usize) -> &str {
        let start = |line: usize| self.line_starts.get(line).copied().unwrap_or(self.typed.len());
        self.typed[start(line)..start(line.saturating_add(1))].trim_end_matches(['\r', '\n'])
    }

    fn index(&self, position: Position) -> usize {
        let Some(start) = self.line_starts.get(position.line) else { return self.typed.len() };
        let (line, mut units) = (self.line(position.line), 0);
        let is_past = |&(_, character): &(usize, char)| {
            units += self.encoding.width(character);
            units > position.character
        };
        start + line.char_indices().find(is_past).map_or(line.len(), |(index, _)| index)
    }
}
