//! The few lines that a diagnostic shows, cut out of their files and made safe to print.
//!
//! The drawing libraries never see a whole file. They would print a megabyte line in full, pass control characters
//! on, draw no caret under a character of no width, and (ariadne) take a form feed for a line end and set tab stops by
//! counting characters. They get an excerpt, and the true positions beside it.

use std::collections::BTreeMap;
use std::ops::Range;

use unicode_width::UnicodeWidthChar;

use crate::diagnostic::Diagnostic;
use crate::lines::Position;
use crate::source::Source;
use crate::span::{FileId, Location, Span};
use crate::terminal::{code_point, escape, is_hidden};

/// A line of more bytes than this is shown only around its underlines.
const MAX_LINE_LENGTH: usize = 200;
/// How many bytes of such a line are shown on each side of an underline's ends.
const CONTEXT: usize = 40;
/// A span of more lines than this is marked on its first line only.
const MAX_SPAN_LINES: usize = 8;
/// Marks more lines apart than this go in separate excerpts.
const MAX_GAP: usize = 200;
const TAB_WIDTH: usize = 4;

/// Consecutive lines of one file. Those that will not be drawn are left blank.
pub(super) struct Excerpt {
    pub(super) name: String,
    pub(super) first_line: usize,
    /// Each line ends in LF, and has no tab.
    pub(super) text: String,
    /// In the order of the text.
    pub(super) underlines: Vec<Underline>,
}

/// Something to underline.
pub(super) struct Underline {
    /// Bytes of the excerpt; never empty.
    pub(super) range: Range<usize>,
    /// Where it starts in the file.
    pub(super) position: Position,
    pub(super) message: String,
    pub(super) is_primary: bool,
}

/// An underline whose range is still bytes of the file.
struct FileMark {
    underline: Underline,
    last_line: usize,
}

impl Excerpt {
    /// The excerpts of a diagnostic, the one with its own place first.
    pub(super) fn all(diagnostic: &Diagnostic, sources: &[Source]) -> Vec<Excerpt> {
        let primary = (diagnostic.location, diagnostic.caption.as_deref().unwrap_or(""), true);
        let labels = diagnostic.labels.iter().map(|label| (label.location, label.message.as_str(), false));
        let mut by_file: BTreeMap<FileId, Vec<FileMark>> = BTreeMap::new();
        for (Location { file, span }, message, is_primary) in [primary].into_iter().chain(labels) {
            if let Some(source) = sources.get(file.index()) {
                by_file.entry(file).or_default().push(FileMark::new(source, span, message, is_primary));
            }
        }
        let mut excerpts = Vec::new();
        for (file, mut underlines) in by_file {
            underlines.sort_by_key(|placed| placed.underline.range.start);
            let groups = underlines.chunk_by(|above, below| below.underline.position.line <= above.last_line + MAX_GAP);
            excerpts.extend(groups.map(|group| Excerpt::new(&sources[file.index()], group)));
        }
        excerpts.sort_by_key(|excerpt| !excerpt.main_underline().is_primary);
        excerpts
    }

    /// The underline whose position heads the excerpt.
    pub(super) fn main_underline(&self) -> &Underline {
        self.underlines.iter().find(|underline| underline.is_primary).unwrap_or(&self.underlines[0])
    }

    fn new(source: &Source, underlines: &[FileMark]) -> Self {
        let first_line = underlines[0].underline.position.line;
        let last_line = underlines.iter().map(|placed| placed.last_line).max().unwrap_or(first_line);
        let mut copy = Copier { source, underlines, text: String::new(), offsets: BTreeMap::new() };
        let mut is_near_underline = vec![false; last_line - first_line + 2];
        for placed in underlines {
            // A single line between two marked ones is drawn too.
            is_near_underline[placed.underline.position.line - first_line..=placed.last_line + 1 - first_line]
                .fill(true);
        }
        for line in first_line..=last_line {
            match source.line(line) {
                Some(span) if is_near_underline[line - first_line] => copy.line(span.range()),
                _ => copy.text.push('\n'),
            }
        }
        let underlines = underlines.iter().map(|placed| copy.moved(&placed.underline)).collect();
        Self { name: escape(source.name()).into(), first_line, text: copy.text, underlines }
    }
}

impl FileMark {
    fn new(source: &Source, span: Span, message: &str, is_primary: bool) -> Self {
        let position = source.position(span.start);
        let mut last_line = source.position(span.end.saturating_sub(1).max(span.start)).line;
        if last_line >= position.line + MAX_SPAN_LINES {
            last_line = position.line;
        }
        // Both ends are drawn in from line ends, and out to whole characters.
        let end_of = |line| source.line(line).map_or(0, |span| span.end);
        let start = source.text().floor_char_boundary(span.start.min(end_of(position.line)) as usize);
        let end = source.text().ceil_char_boundary(span.end.min(end_of(last_line)) as usize).max(start);
        Self {
            underline: Underline { range: start..end, position, message: escape(message).into(), is_primary },
            last_line,
        }
    }
}

/// Copies lines into an excerpt, and remembers where their bytes went.
struct Copier<'a> {
    source: &'a Source,
    underlines: &'a [FileMark],
    text: String,
    /// From offsets in the file to offsets in `text`.
    offsets: BTreeMap<usize, usize>,
}

impl Copier<'_> {
    fn line(&mut self, line: Range<usize>) {
        let mut copied = line.start;
        for window in self.windows(line.clone()) {
            if window.start > copied {
                self.text.push('…');
            }
            self.characters(window.start.max(copied)..window.end);
            copied = window.end;
        }
        if copied < line.end {
            self.text.push('…');
        }
        // An underline just past the end of the line needs something to stand under.
        if self.underlines.iter().any(|placed| placed.underline.range.start == line.end) {
            self.text.push(' ');
        }
        self.text.push('\n');
    }

    /// The parts of a line to show, in order.
    fn windows(&self, line: Range<usize>) -> Vec<Range<usize>> {
        if line.len() <= MAX_LINE_LENGTH {
            return vec![line];
        }
        let ends = self.underlines.iter().flat_map(|placed| [placed.underline.range.start, placed.underline.range.end]);
        let mut centres: Vec<_> = ends.filter(|end| (line.start..=line.end).contains(end)).collect();
        centres.sort_unstable();
        if centres.is_empty() {
            centres.push(line.start);
        }
        let text = self.source.text();
        let around = |centre: usize| {
            let start = centre.saturating_sub(CONTEXT).max(line.start);
            text.floor_char_boundary(start)..text.ceil_char_boundary((centre + CONTEXT).min(line.end))
        };
        centres.into_iter().map(around).collect()
    }

    fn characters(&mut self, range: Range<usize>) {
        for (index, character) in self.source.text()[range.clone()].char_indices() {
            self.offsets.insert(range.start + index, self.text.len());
            let starts_underline =
                || self.underlines.iter().any(|placed| placed.underline.range.start == range.start + index);
            if character == '\t' {
                let line = self.text.chars().rev().take_while(|&earlier| earlier != '\n');
                let column: usize = line.filter_map(UnicodeWidthChar::width).sum();
                self.text.push_str(&" ".repeat(TAB_WIDTH - column % TAB_WIDTH));
            } else if has_no_width(character) && starts_underline() {
                self.text.push_str(&code_point(character));
            } else if is_hidden(character) {
                self.text.push_str(&escape(character.encode_utf8(&mut [0; 4])));
            } else {
                self.text.push(character);
            }
        }
        self.offsets.insert(range.end, self.text.len());
    }

    fn moved(&self, underline: &Underline) -> Underline {
        let [start, end] = [underline.range.start, underline.range.end].map(|offset| self.offsets[&offset]);
        let range = start..end.max(self.text.ceil_char_boundary(start + 1));
        Underline { range, message: underline.message.clone(), ..*underline }
    }
}

/// As a combining accent, which is drawn on the character before it.
pub(super) fn has_no_width(character: char) -> bool {
    character.width() == Some(0)
}
