//! Tokens made from the layout of the others, by Python's rules.
//!
//! ```text
//! if a:        if a : NEWLINE
//!     b        INDENT b NEWLINE
//! c            DEDENT c NEWLINE
//! ```
//!
//! They have no width. A NEWLINE stands just after the last token of its line, and the others just before the first.

use std::collections::VecDeque;
use std::mem;

use rightmost_diagnostics::{Code, Span};

use super::error::LexError;
use super::scanner::Lexeme;
use super::source::{After, Batch, GAP, TokenSource};
use crate::codes;
use crate::tables::{ErrorRule, Tables, TerminalId};
use crate::token::Token;

const BRACKETS: [[&str; 2]; 3] = [["(", ")"], ["[", "]"], ["{", "}"]];

/// How wide a tab is taken to be: as Python has it; as narrow as can be, to see whether it matters; and as in most editors.
const TAB_WIDTHS: [usize; 3] = [8, 1, 4];

/// A line's indentation, for each width of a tab.
type Widths = [usize; 3];

#[derive(Clone, Debug)]
pub(crate) struct Indentation {
    pub(crate) newline: TerminalId,
    pub(crate) indent: TerminalId,
    pub(crate) dedent: TerminalId,
    brackets: Vec<[TerminalId; 2]>,
    pub(crate) bad_dedent: ErrorRule,
    mixed_tabs: ErrorRule,
}

/// The adapter that adds the tokens of layout to those of a source that keeps its [gaps](GAP).
///
/// A batch never ends between such a token and the first of the next line, unless an error follows.
#[derive(Clone, Debug)]
pub(super) struct Indented<'l, S> {
    source: S,
    input: Batch,
    layout: Layout<'l>,
}

/// The layout of one text so far. It takes lexemes, and gives them back with its own tokens among them.
#[derive(Clone, Debug)]
pub(super) struct Layout<'l> {
    rules: &'l Indentation,
    levels: Vec<Level>,
    /// All since the outermost open bracket, each with the index of its partner or else 0. A bracket that is never
    /// closed joins no lines, so that the parser misses its partner on its own line.
    held: Vec<(Lexeme<'l>, usize)>,
    /// For each sort of bracket, those of `held` that are open.
    open: [Vec<usize>; BRACKETS.len()],
    /// The end of the last token, what was skipped since, and whether a line ended there.
    last_end: Option<u32>,
    gap: Vec<Lexeme<'l>>,
    is_line_over: bool,
    output: VecDeque<Lexeme<'l>>,
    has_ended: bool,
}

/// An open block.
#[derive(Clone, Debug, Default)]
struct Level {
    widths: Widths,
    /// An indentation that was reported and then taken for this one, so that its next line gives no error.
    mistaken: Option<Widths>,
}

impl Indentation {
    pub(super) fn new(tables: &Tables, [newline, indent, dedent]: [TerminalId; 3]) -> Self {
        let literal =
            |text| tables.terminals.iter().position(|it| it.is_literal && it.sample == text).map(TerminalId::new);
        let error = |code: Code, message: &'static str, help: &'static str| ErrorRule {
            message: message.into(),
            code: Some(code),
            help: Some(help.into()),
            mark: None,
            stands_for: None,
            is_fatal: false,
        };
        Self {
            newline,
            indent,
            dedent,
            brackets: BRACKETS.iter().filter_map(|[open, close]| Some([literal(*open)?, literal(*close)?])).collect(),
            bad_dedent: error(
                codes::BAD_INDENTATION,
                "this line's indentation matches no enclosing block",
                "line it up with the block that it belongs to",
            ),
            mixed_tabs: error(
                codes::BAD_INDENTATION,
                "this line's indentation mixes tabs and spaces otherwise than the lines above",
                "indent with spaces only, or with tabs only",
            ),
        }
    }

    /// How many levels a terminal goes in.
    pub(crate) fn step(&self, terminal: TerminalId) -> isize {
        isize::from(terminal == self.indent) - isize::from(terminal == self.dedent)
    }

    pub(crate) fn makes(&self, terminal: TerminalId) -> bool {
        [self.newline, self.indent, self.dedent].contains(&terminal)
    }
}

impl<'l, S> Indented<'l, S> {
    pub(super) fn new(rules: &'l Indentation, source: S) -> Self {
        Self { source, input: Batch::default(), layout: Layout::new(rules) }
    }
}

impl<'l, S: TokenSource<'l>> TokenSource<'l> for Indented<'l, S> {
    fn fill(&mut self, text: &str, batch: &mut Batch) -> After<'l> {
        let Self { source, input, layout } = self;
        if layout.output.is_empty() && !layout.has_ended {
            input.count = 0;
            let after = source.fill(text, input);
            for &token in &input.tokens[..input.count] {
                let gap = Lexeme::Skipped { name: None, span: token.span };
                layout.take(text, if token.terminal == GAP { gap } else { Lexeme::Token(token) });
            }
            match after {
                After::More => {}
                After::Error(error) => layout.take(text, Lexeme::Error(error)),
                After::End => layout.end(text),
            }
        }
        while let Some(lexeme) = layout.output.pop_front() {
            match lexeme {
                Lexeme::Token(token) => batch.push(token),
                Lexeme::Skipped { .. } => {}
                Lexeme::Error(error) => return After::Error(error),
            }
        }
        if layout.has_ended { After::End } else { After::More }
    }
}

impl<'l> Layout<'l> {
    pub(super) fn new(rules: &'l Indentation) -> Self {
        let (levels, (held, open, gap, output)) = (vec![Level::default()], Default::default());
        Self { rules, levels, held, open, last_end: None, gap, is_line_over: true, output, has_ended: false }
    }

    /// The next lexeme, for which it takes as many from `lexer` as it needs.
    pub(super) fn next(&mut self, text: &str, mut lexer: impl FnMut() -> Option<Lexeme<'l>>) -> Option<Lexeme<'l>> {
        while self.output.is_empty() && !self.has_ended {
            match lexer() {
                Some(lexeme) => self.take(text, lexeme),
                None => self.end(text),
            }
        }
        self.output.pop_front()
    }

    fn take(&mut self, text: &str, lexeme: Lexeme<'l>) {
        if let Lexeme::Token(token) = lexeme {
            for (&[opener, closer], open) in self.rules.brackets.iter().zip(&mut self.open) {
                if token.terminal == opener {
                    open.push(self.held.len());
                } else if let Some(opener) = open.pop_if(|_| token.terminal == closer) {
                    self.held[opener].1 = self.held.len();
                }
            }
        }
        if self.open.iter().any(|open| !open.is_empty()) {
            return self.held.push((lexeme, 0));
        }
        if !self.held.is_empty() {
            self.release(text);
        }
        self.place(text, lexeme, false);
    }

    fn end(&mut self, text: &str) {
        self.release(text);
        self.output.extend(self.last_end.map(|end| made(self.rules.newline, end)));
        self.output.extend(self.gap.drain(..));
        self.output.extend(self.levels.drain(1..).map(|_| made(self.rules.dedent, text.len() as u32)));
        self.has_ended = true;
    }

    fn release(&mut self, text: &str) {
        let (mut held, mut closer) = (mem::take(&mut self.held), 0);
        for (index, (lexeme, partner)) in held.drain(..).enumerate() {
            self.place(text, lexeme, index < closer);
            closer = closer.max(partner);
        }
        self.held = held;
    }

    fn place(&mut self, text: &str, mut lexeme: Lexeme<'l>, is_in_brackets: bool) {
        let span = *lexeme.span_mut();
        // The layout is the rule for a line end, so the grammar needs none.
        if matches!(lexeme, Lexeme::Error(LexError { rule: None, .. })) && &text[span.range()] == "\n" {
            lexeme = Lexeme::Skipped { name: None, span };
        }
        if let Lexeme::Skipped { .. } = lexeme {
            self.is_line_over |= !is_in_brackets && ends_a_line(&text[span.range()]);
            return self.gap.push(lexeme);
        }
        let starts_line = !span.is_empty() && mem::take(&mut self.is_line_over);
        if let Some(end) = self.last_end.filter(|_| starts_line) {
            self.output.push_back(made(self.rules.newline, end));
        }
        self.gap.drain(..).for_each(|skipped| self.output.push_back(skipped));
        if starts_line {
            self.start_line(text, span.start);
        }
        self.output.push_back(lexeme);
        self.last_end = self.last_end.max(Some(span.end));
    }

    /// Makes the tokens that come before the first of a line, which is at `offset`.
    fn start_line(&mut self, text: &str, offset: u32) {
        let Self { rules, levels, output, .. } = self;
        let start = text[..offset as usize].rfind('\n').map_or(0, |end| end + 1);
        let line = &text[start..offset as usize];
        let blanks = &line[..line.len() - line.trim_start_matches([' ', '\t', '\x0C']).len()];
        let (widths, top) = (TAB_WIDTHS.map(|tab| width(blanks, tab)), levels.len() - 1);
        let known = levels.iter().rposition(|level| level.widths[..2] == widths[..2] || level.mistaken == Some(widths));
        let is_deeper = [0, 1].map(|tab| widths[tab] > levels[top].widths[tab]);
        let level = known.or((is_deeper == [true; 2]).then_some(top + 1)).unwrap_or_else(|| {
            let looks_level = |level: &Level| level.widths[0] == widths[0] || level.widths[2] == widths[2];
            let (level, rule) = match levels.iter().rposition(looks_level) {
                Some(level) => (level, &rules.mixed_tabs),
                None if is_deeper.contains(&true) => (top + usize::from(is_deeper[0]), &rules.mixed_tabs),
                None => {
                    let nearest = (0..=top).min_by_key(|&level| levels[level].widths[0].abs_diff(widths[0]));
                    (nearest.unwrap_or(0), &rules.bad_dedent)
                }
            };
            output
                .push_back(Lexeme::Error(LexError { span: Span::new(start, start + blanks.len()), rule: Some(rule) }));
            levels.get_mut(level).into_iter().for_each(|level| level.mistaken = Some(widths));
            level
        });
        if level > top {
            levels.push(Level { widths, mistaken: None });
            output.push_back(made(rules.indent, offset));
        }
        output.extend(levels.drain(level + 1..).map(|_| made(rules.dedent, offset)));
    }
}

fn made(terminal: TerminalId, offset: u32) -> Lexeme<'static> {
    Lexeme::Token(Token::new(terminal, Span::point(offset)))
}

/// A backslash and a line end, skipped together, join two lines.
fn ends_a_line(skipped: &str) -> bool {
    let is_joined = |at: usize| skipped[..at].trim_end_matches('\r').ends_with('\\');
    let is_blank = || skipped.chars().all(|character| character.is_whitespace() || character == '\\');
    let mut ends = skipped.bytes().enumerate().filter(|&(_, byte)| byte == b'\n').peekable();
    ends.peek().is_some() && (ends.any(|(at, _)| !is_joined(at)) || !is_blank())
}

fn width(blanks: &str, tab: usize) -> usize {
    blanks.bytes().fold(0, |width, blank| match blank {
        b' ' => width + 1,
        b'\t' => width + tab - width % tab,
        _ => 0,
    })
}
