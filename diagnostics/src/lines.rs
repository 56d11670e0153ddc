//! The index that turns an offset into a line and a column.

use std::ops::Range;

/// Characters are counted once for each block of this many bytes, so a column in a huge line is as cheap as any.
const BLOCK: usize = 1024;

/// A place as an editor names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// From 1.
    pub line: usize,
    /// From 1, counting characters: a tab or `日` is one.
    pub column: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct LineIndex {
    line_starts: Vec<u32>,
    characters_before_block: Vec<u32>,
}

impl LineIndex {
    pub(crate) fn new(text: &str) -> Self {
        let after_line_feeds = memchr::memchr_iter(b'\n', text.as_bytes()).map(|index| index as u32 + 1);
        let running_totals = text.as_bytes().chunks(BLOCK).scan(0, |total, block| {
            *total += count_characters(block) as u32;
            Some(*total)
        });
        Self {
            line_starts: [0].into_iter().chain(after_line_feeds).collect(),
            characters_before_block: [0].into_iter().chain(running_totals).collect(),
        }
    }

    pub(crate) fn position(&self, text: &str, offset: usize) -> Position {
        let line = self.line_starts.partition_point(|&start| start as usize <= offset);
        let start = self.line_starts[line - 1] as usize;
        Position { line, column: self.characters_before(text, offset) - self.characters_before(text, start) + 1 }
    }

    /// The bytes of a line without its LF or CRLF.
    pub(crate) fn range(&self, text: &str, line: usize) -> Option<Range<usize>> {
        let start = *self.line_starts.get(line.checked_sub(1)?)? as usize;
        let end = self.line_starts.get(line).map_or(text.len(), |&next| next as usize - 1);
        Some(start..end - usize::from(text[start..end].ends_with('\r')))
    }

    fn characters_before(&self, text: &str, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.characters_before_block[block] as usize + count_characters(&text.as_bytes()[block * BLOCK..offset])
    }
}

fn count_characters(utf8: &[u8]) -> usize {
    let is_continuation = |byte: u8| byte & 0b1100_0000 == 0b1000_0000;
    utf8.iter().filter(|&&byte| !is_continuation(byte)).count()
}
