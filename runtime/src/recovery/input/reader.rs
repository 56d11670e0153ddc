//! Reading words, and setting lexical errors aside so that the parse goes on.

use std::iter::Peekable;

use rightmost_diagnostics::Span;

use super::blanks::is_unforeseen_blank;
use crate::lex::{Item, LexError};
use crate::recovery::vocabulary::is_word;
use crate::recovery::word::{Change, FaultId, Word};
use crate::tables::{ErrorRule, LexerTables, TerminalId};
use crate::token::Token;

const TAB_WIDTH: usize = 8;

/// How many words after an unclosed literal may be out of place because of what it swallowed.
const SWALLOW_REACH: usize = 2;

type Input<'a> = Box<dyn Iterator<Item = Item<'a>> + 'a>;

/// A lexical error, and the edits that the parser needed to get past it.
pub(in crate::recovery) struct Fault<'a> {
    pub(in crate::recovery) error: LexError<'a>,
    pub(in crate::recovery) changes: Vec<Change>,
    /// Whether they are convincing.
    pub(in crate::recovery) is_mended: bool,
}

pub(in crate::recovery) struct Reader<'a> {
    lexer: &'a LexerTables,
    text: &'a str,
    input: Peekable<Input<'a>>,
    /// Reading stops at the first fault past this many.
    max_faults: usize,
    pub(in crate::recovery) faults: Vec<Fault<'a>>,
    /// The text of errors that stand for no token.
    pub(in crate::recovery) dropped: Vec<Span>,
    /// Where syntax errors cease to mean anything.
    pub(in crate::recovery) fatal_offset: Option<u32>,
    /// The first of the white space that the grammar has no rule for.
    pub(in crate::recovery) first_blank: Option<Span>,
    /// A fault, and how many more words it may put out of place.
    aftermath: Option<(FaultId, usize)>,
    /// Where the last word ended.
    offset: usize,
    line: u32,
    indent: u16,
}

impl<'a> Reader<'a> {
    pub(in crate::recovery) fn new(lexer: &'a LexerTables, text: &'a str, input: Input<'a>, max_faults: usize) -> Self {
        let (faults, dropped, fatal_offset, first_blank, aftermath, offset, line) = Default::default();
        let (input, indent) = (input.peekable(), indentation(text.as_bytes()));
        Self {
            lexer,
            text,
            input,
            max_faults,
            faults,
            dropped,
            fatal_offset,
            first_blank,
            aftermath,
            offset,
            line,
            indent,
        }
    }

    /// The next word. After the last, it is the end of input for ever.
    #[inline]
    pub(in crate::recovery) fn next_word(&mut self) -> Word {
        while self.faults.len() <= self.max_faults {
            match self.input.next() {
                None => break,
                Some(Ok(token)) => return self.word(token),
                Some(Err(error)) if is_unforeseen_blank(self.lexer, self.text, &error) => {
                    self.first_blank.get_or_insert(error.span);
                }
                Some(Err(error)) => {
                    if let Some(word) = self.fault(error) {
                        return word;
                    }
                }
            }
        }
        self.word(Token::new(TerminalId::END, Span::point(self.text.len() as u32)))
    }

    #[cold]
    fn fault(&mut self, mut error: LexError<'a>) -> Option<Word> {
        let id = FaultId::new(self.faults.len());
        let is_junk = |error: &LexError| error.rule.is_none() && !is_unforeseen_blank(self.lexer, self.text, error);
        let is_junk_at = |next: &Item, offset| next.is_err_and(|next| is_junk(&next) && next.span.start == offset);
        while error.rule.is_none()
            && let Some(Err(next)) = self.input.next_if(|next| is_junk_at(next, error.span.end))
        {
            error.span.end = next.span.end;
        }
        self.faults.push(Fault { error, changes: Vec::new(), is_mended: true });
        let is_one_too_many = self.faults.len() > self.max_faults;
        if is_one_too_many || error.rule.is_some_and(|rule| rule.is_fatal) {
            self.fatal_offset.get_or_insert(error.span.start);
        }
        if is_one_too_many {
            self.drop_text(error.span.to(Span::point(self.text.len() as u32)));
            return None;
        }
        match error.rule {
            Some(rule) => self.foreseen(id, rule, error.span),
            None => {
                let word = self.word(Token::new(TerminalId::END, error.span));
                Some(Word { is_junk: true, cause: Some(id), ..word })
            }
        }
    }

    fn foreseen(&mut self, id: FaultId, rule: &ErrorRule, span: Span) -> Option<Word> {
        // An error at the end of input points back at its opener, which may have been read long ago.
        let Some(terminal) = rule.stands_for.filter(|_| span.start as usize >= self.offset) else {
            self.drop_text(span);
            self.aftermath = Some((id, 1));
            return None;
        };
        let matched = self.text.get(span.range()).unwrap_or_default().trim_end();
        let word = self.word(Token::new(terminal, Span { end: span.start + matched.len() as u32, ..span }));
        if rule.mark.is_some() || !is_word(matched) {
            self.aftermath = Some((id, SWALLOW_REACH));
        }
        Some(Word { cause: Some(id), ..word })
    }

    fn drop_text(&mut self, span: Span) {
        let start = span.start.max(self.offset as u32);
        self.dropped.extend((start < span.end).then_some(Span { start, ..span }));
    }

    #[inline]
    fn word(&mut self, token: Token) -> Word {
        let (bytes, is_end) = (self.text.as_bytes(), token.terminal == TerminalId::END);
        let gap = bytes.get(self.offset..token.span.start as usize).unwrap_or_default();
        let mut vacated_line = None;
        if let Some(last) = gap.iter().rposition(|&byte| byte == b'\n') {
            (self.line, self.indent) = (self.line + 1, indentation(&gap[last + 1..]));
            if is_end || gap[..last].contains(&b'\n') {
                let line = find_vacated_line(self.text, self.offset as u32, token.span.start);
                vacated_line = line.map(|line| indentation(&bytes[line.range()]));
            }
        } else if is_end && token.span.is_empty() {
            self.line += 1;
        }
        let cause = self.aftermath.map(|(id, _)| id);
        self.aftermath = self.aftermath.filter(|&(_, count)| count > 1).map(|(id, count)| (id, count - 1));
        let word = Word { token, is_junk: false, cause, line: self.line, indent: self.indent, vacated_line };
        // Where a line break is a token, it still parts the words on its two sides.
        let is_line_break = bytes.get(token.span.range()).unwrap_or_default().iter().all(u8::is_ascii_whitespace);
        self.offset = if is_line_break { token.span.start } else { token.span.end } as usize;
        word
    }
}

/// A line between two words that holds white space and nothing else: one that has no comment on both sides.
pub(in crate::recovery) fn find_vacated_line(text: &str, start: u32, end: u32) -> Option<Span> {
    let gap = text.get(start as usize..end as usize)?;
    let whole = if end as usize == text.len() { gap } else { &gap[..=gap.rfind('\n')?] };
    let lines = whole.split_once('\n')?.1.split_inclusive('\n');
    let is_blank = |line: &&str| line.trim().is_empty();
    let blanks = lines.clone().take_while(is_blank).chain(lines.rev().take_while(is_blank));
    let line = blanks.map(|line| line.trim_end_matches(['\r', '\n'])).find(|line| !line.is_empty())?;
    let offset = line.as_ptr().addr() - text.as_ptr().addr();
    Some(Span::new(offset, offset + line.len()))
}

fn indentation(line: &[u8]) -> u16 {
    let blanks = line.iter().copied().take_while(|byte| matches!(byte, b' ' | b'\t'));
    let width = blanks.fold(0, |width, byte| width + if byte == b'\t' { TAB_WIDTH - width % TAB_WIDTH } else { 1 });
    u16::try_from(width).unwrap_or(u16::MAX)
}
