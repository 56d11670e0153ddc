//! Trying how far the parser gets with the fix of a slip.
//!
//! A trial is local. It takes the text before the slip as recovery repaired it, with the bodies of finished functions
//! left out, and reads on from the slip only as far as the next error.

use std::cell::OnceCell;
use std::ops::Range;

use rightmost_diagnostics::{Diagnostic, Span, apply_edits};
use rightmost_runtime::tables::TerminalId;
use rightmost_runtime::{Context, Language, Parse, Token};

use super::Reading;
use super::slip::Slip;
use super::words::Words;

/// How many tokens all the trials of one file may parse.
const BUDGET: usize = 4 << 20;

/// To copy this many bytes of the text counts as one token.
const BYTES_A_TOKEN: usize = 64;

pub(super) struct Trials<'a> {
    language: &'a Language,
    reading: Option<&'a dyn Reading>,
    words: &'a Words<'a>,
    sentence: &'a [Token],
    /// The tokens of the sentence that are between the braces of each function.
    bodies: OnceCell<Vec<Range<usize>>>,
    /// What a trial costs beside its tokens.
    overhead: usize,
    spent: usize,
}

/// Where the parser stops, in the text as it was.
pub(super) struct Halt {
    /// The start of a token, or a whole lexical error. `None` if it accepts.
    pub(super) span: Option<Span>,
    /// The grammar's own words for that.
    pub(super) foreseen: Option<Diagnostic>,
}

impl<'a> Trials<'a> {
    pub(super) fn new(
        language: &'a Language,
        reading: Option<&'a dyn Reading>,
        parse: &'a Parse<'_>,
        words: &'a Words<'a>,
    ) -> Self {
        let overhead = words.source.len() / BYTES_A_TOKEN + parse.diagnostics.len();
        Self { language, reading, words, sentence: parse.sentence(), bodies: OnceCell::new(), overhead, spent: 0 }
    }

    /// Counts a step that may scan the text, and says whether the budget allows it.
    pub(super) fn admit(&mut self) -> bool {
        self.spent += self.overhead;
        self.spent <= BUDGET
    }

    /// Tries `told[first..]` in place of a repair that starts at `repair_start`. `None` if the parser stops before it
    /// is past the error, or the budget is spent.
    pub(super) fn run(&mut self, repair_start: u32, told: &[Slip], first: usize) -> Option<Halt> {
        let text = self.words.source;
        let own = told[first..].iter().flat_map(|slip| &slip.trial);
        let changed = own.clone().map(|edit| edit.span).reduce(Span::to).filter(|_| self.admit())?;
        let taken = self.tokens_before(changed.start.min(repair_start));
        let start = self.sentence[..taken].last().map_or(0, |token| token.span.end);
        let earlier = told[..first].iter().flat_map(|slip| &slip.trial);
        let edits: Vec<_> = earlier.filter(|edit| (start..changed.end).contains(&edit.span.start)).chain(own).collect();
        let mut edited = apply_edits(text, edits.iter().copied())?;
        if self.reading.is_some() && edits.iter().any(|edit| edit.text == "#") {
            edited = without_directives(&edited);
        }
        let Halt { span, foreseen } = self.parse(&edited, taken, start);
        let Some(span) = span else { return Some(Halt { span, foreseen }) };
        // After the last edit, the two texts end alike.
        let back = |offset: u32| (text.len() + offset as usize).checked_sub(edited.len()).map(|offset| offset as u32);
        let back =
            |span: Span| Some(Span { start: back(span.start).filter(|&it| it >= changed.end)?, end: back(span.end)? });
        Some(Halt { span: Some(back(span)?), foreseen: foreseen.and_then(|error| moved(error, back)) })
    }

    /// How many tokens of the sentence to keep, so that lexing can start again after them and before an offset.
    fn tokens_before(&self, offset: u32) -> usize {
        let before = &self.sentence[..self.sentence.partition_point(|token| token.span.end < offset)];
        let is_sound = |token: &Token| !token.is_missing() && self.words.index_at(token.span.start).is_some();
        before.iter().rposition(is_sound).map_or(0, |last| last + 1)
    }

    /// Parses the first `taken` tokens of the sentence, and then `text` from `start` on.
    fn parse(&mut self, text: &str, taken: usize, start: u32) -> Halt {
        let bodies = self.bodies.get_or_init(|| function_bodies(self.language, self.sentence));
        let finished = &bodies[..bodies.partition_point(|body| body.end < taken)];
        let starts = [0].into_iter().chain(finished.iter().map(|body| body.end));
        let ends = finished.iter().map(|body| body.start).chain([taken]);
        let outline = starts.zip(ends).flat_map(|(start, end)| &self.sentence[start..end]).copied();

        let placed = |span: Span| Span { start: start + span.start, end: start + span.end };
        let mut fault = None;
        let rest = self.language.lex(&text[start as usize..]).map_while(|item| {
            fault = item.err().map(|error| placed(error.span));
            item.ok().map(|token| Token::new(token.terminal, placed(token.span)))
        });
        let mut context = self.reading.map(|reading| reading.context(text));
        let context = context.as_mut().map(|context| &mut **context as &mut dyn Context);
        let tokens = outline.chain(rest).inspect(|_| self.spent += 1);
        match self.language.parser().first_error(text, tokens, context) {
            Some((token, foreseen)) if token.terminal != TerminalId::END || fault.is_none() => {
                Halt { span: Some(Span::point(token.span.start)), foreseen }
            }
            _ => Halt { span: fault, foreseen: None },
        }
    }
}

/// Braces that are outside all others, follow a `)` and hold a `;`.
fn function_bodies(language: &Language, sentence: &[Token]) -> Vec<Range<usize>> {
    let name = |index: usize| &*language.tables().terminals[sentence[index].terminal.index()].name;
    let (mut bodies, mut open) = (Vec::new(), Vec::new());
    for index in 1..sentence.len() {
        match name(index) {
            "{" => open.push(index),
            "}" | "LOOSE_END" => {
                let body =
                    open.pop().filter(|&opener| open.is_empty() && name(opener - 1) == ")").map(|it| it + 1..index);
                bodies.extend(body.filter(|body| body.clone().any(|inner| name(inner) == ";")));
            }
            _ => {}
        }
    }
    bodies
}

fn moved(mut error: Diagnostic, to: impl Fn(Span) -> Option<Span>) -> Option<Diagnostic> {
    error.location.span = to(error.location.span)?;
    for edit in error.fixes.iter_mut().flat_map(|fix| &mut fix.edits) {
        edit.span = to(edit.span)?;
    }
    Some(error)
}

/// Under `c17` a directive never reaches the parser. Blanks keep the offsets as they are.
fn without_directives(text: &str) -> String {
    let blanked =
        |line: &str| if line.trim_start().starts_with('#') { " ".repeat(line.len()) } else { line.to_owned() };
    text.split_inclusive('\n').map(blanked).collect()
}
