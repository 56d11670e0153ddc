//! Tokens made from the layout of the others, by Python's rules.
//!
//! ```text
//! if a:        if a : NEWLINE
//!     b        INDENT b NEWLINE
//! c            DEDENT c NEWLINE
//! ```
//!
//! They have no width. A NEWLINE stands just after the last token of its line, and the others just before the first.

use rightmost_diagnostics::{Code, Span};

use super::error::LexError;
use super::scanner::Lexeme;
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

/// An open block.
#[derive(Default)]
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

    pub(crate) fn makes(&self, terminal: TerminalId) -> bool {
        [self.newline, self.indent, self.dedent].contains(&terminal)
    }

    /// All the lexemes of a text, with the tokens of its layout among them.
    pub(super) fn lay_out<'l>(&'l self, text: &str, lexemes: &[Lexeme<'l>]) -> Vec<Lexeme<'l>> {
        let (closers, mut levels) = (self.closers(lexemes), vec![Level::default()]);
        let (mut output, mut gap) = (Vec::with_capacity(lexemes.len()), Vec::new());
        // The end of the last token, whether a line has ended since, and the lexeme that closes all open brackets.
        let (mut last_end, mut is_line_over, mut closer) = (None, true, 0);
        for (index, &(mut lexeme)) in lexemes.iter().enumerate() {
            let span = *lexeme.span_mut();
            // The layout is the rule for a line end, so the grammar needs none.
            if matches!(lexeme, Lexeme::Error(LexError { rule: None, .. })) && &text[span.range()] == "\n" {
                lexeme = Lexeme::Skipped { name: None, span };
            }
            if let Lexeme::Skipped { .. } = lexeme {
                is_line_over |= index > closer && ends_a_line(&text[span.range()]);
                gap.push(lexeme);
                continue;
            }
            let starts_line = !span.is_empty() && std::mem::take(&mut is_line_over);
            output.extend(last_end.filter(|_| starts_line).map(|end| made(self.newline, end)));
            output.append(&mut gap);
            if starts_line {
                self.start_line(text, span.start, &mut levels, &mut output);
            }
            output.push(lexeme);
            (last_end, closer) = (last_end.max(Some(span.end)), closer.max(closers[index]));
        }
        output.extend(last_end.map(|end| made(self.newline, end)));
        output.append(&mut gap);
        output.extend(levels[1..].iter().map(|_| made(self.dedent, text.len() as u32)));
        output
    }

    /// For each opening bracket, the index of its partner; else 0. One that is never closed joins no lines, so that the
    /// parser misses its partner on its own line.
    fn closers(&self, lexemes: &[Lexeme]) -> Vec<usize> {
        let (mut closers, mut open) = (vec![0; lexemes.len()], vec![Vec::new(); self.brackets.len()]);
        for (index, lexeme) in lexemes.iter().enumerate() {
            let Lexeme::Token(token) = lexeme else { continue };
            for (&[opener, closer], open) in self.brackets.iter().zip(&mut open) {
                open.extend((token.terminal == opener).then_some(index));
                if let Some(opener) = open.pop_if(|_| token.terminal == closer) {
                    closers[opener] = index;
                }
            }
        }
        closers
    }

    /// Makes the tokens that come before the first of a line, which is at `offset`.
    fn start_line<'l>(&'l self, text: &str, offset: u32, levels: &mut Vec<Level>, output: &mut Vec<Lexeme<'l>>) {
        let start = text[..offset as usize].rfind('\n').map_or(0, |end| end + 1);
        let line = &text[start..offset as usize];
        let blanks = &line[..line.len() - line.trim_start_matches([' ', '\t', '\x0C']).len()];
        let (widths, top) = (TAB_WIDTHS.map(|tab| width(blanks, tab)), levels.len() - 1);
        let known = levels.iter().rposition(|level| level.widths[..2] == widths[..2] || level.mistaken == Some(widths));
        let is_deeper = [0, 1].map(|tab| widths[tab] > levels[top].widths[tab]);
        let level = known.or((is_deeper == [true; 2]).then_some(top + 1)).unwrap_or_else(|| {
            let looks_level = |level: &Level| level.widths[0] == widths[0] || level.widths[2] == widths[2];
            let (level, rule) = match levels.iter().rposition(looks_level) {
                Some(level) => (level, &self.mixed_tabs),
                None if is_deeper.contains(&true) => (top + usize::from(is_deeper[0]), &self.mixed_tabs),
                None => {
                    let nearest = (0..=top).min_by_key(|&level| levels[level].widths[0].abs_diff(widths[0]));
                    (nearest.unwrap_or(0), &self.bad_dedent)
                }
            };
            output.push(Lexeme::Error(LexError { span: Span::new(start, start + blanks.len()), rule: Some(rule) }));
            levels.get_mut(level).into_iter().for_each(|level| level.mistaken = Some(widths));
            level
        });
        if level > top {
            levels.push(Level { widths, mistaken: None });
            output.push(made(self.indent, offset));
        }
        output.extend(levels.drain(level + 1..).map(|_| made(self.dedent, offset)));
    }
}

fn made(terminal: TerminalId, offset: u32) -> Lexeme<'static> {
    Lexeme::Token(Token::new(terminal, Span::point(offset)))
}

/// A backslash and a line end, skipped together, join two lines.
fn ends_a_line(skipped: &str) -> bool {
    let is_blank = skipped.chars().all(|character| character.is_whitespace() || character == '\\');
    let is_joined = |at: usize| is_blank && skipped[..at].trim_end_matches('\r').ends_with('\\');
    skipped.match_indices('\n').any(|(at, _)| !is_joined(at))
}

fn width(blanks: &str, tab: usize) -> usize {
    blanks.bytes().fold(0, |width, blank| match blank {
        b' ' => width + 1,
        b'\t' => width + tab - width % tab,
        _ => 0,
    })
}
