//! Mending an indent that is unexpected or missing.
//!
//! An INDENT has its DEDENT far away, out of the reach of the searches, so the two are removed or put in together.

use rightmost_diagnostics::{Diagnostic, Edit, Span};

use super::margins::{blanks_before, indentation_at, step_after};
use super::progress::Progress;
use super::stack::{Stack, Stacks};
use super::word::Word;
use crate::codes;
use crate::lex::Indentation;
use crate::token::Token;

/// The most ends of missing blocks that are moved at once, so that time stays linear.
const MAX_MOVED: usize = 64;

#[derive(Default)]
pub(super) struct Blocks {
    /// A layout token that an error has been given for already.
    forgiven: Option<Token>,
    /// The indent of a line whose repair may have lost or made up a block.
    pub(super) unsure: Option<u16>,
}

impl Blocks {
    /// Whether the parser stops at a word only because of an error that has been given. `damage` is where those were.
    pub(super) fn forgives(
        &mut self,
        indentation: &Indentation,
        progress: &Progress,
        damage: &[Span],
        word: Word,
    ) -> bool {
        let before = || progress.recent.iter().rev().map(|&(word, _)| word);
        // After a line that went too far to the left, one that goes back seems to be indented.
        let follows_bad_dedent = || {
            let fault = progress.reader.faults.iter().rfind(|fault| fault.error.span.start < word.span().start)?;
            let (indent, is_since) = (progress.previous()?.indent, |it: &Word| it.span().start >= fault.error.span.end);
            let goes_back = before().find(|it| !is_since(it))?.indent >= word.indent;
            let is_flat = before().take_while(is_since).all(|it| it.indent == indent);
            Some(goes_back && is_flat && fault.error.rule == Some(&indentation.bad_dedent))
        };
        // A repair can only guess whether its line was to start a block.
        let follows_repair = || {
            let first = before().skip(1).take_while(|it| !indentation.makes(it.terminal())).last()?;
            Some(damage.last()?.start > first.span().start && progress.previous()?.terminal() == indentation.newline)
        };
        // Then the block's end is out of place, or the `else` after it.
        let follows_block = progress.previous().is_some_and(|it| it.terminal() == indentation.dedent);
        let is_echo =
            |indent: &mut u16| word.terminal() == indentation.dedent || follows_block && word.indent == *indent;
        self.forgiven == Some(word.token)
            || self.unsure.take_if(is_echo).is_some()
            || word.terminal() == indentation.indent && follows_bad_dedent() == Some(true)
            || [indentation.indent, indentation.dedent].contains(&word.terminal()) && follows_repair() == Some(true)
    }

    /// If the next word, which cannot come, shows such a mistake: edits the words, and says what was wrong.
    pub(super) fn mend(
        &mut self,
        indentation: &Indentation,
        progress: &mut Progress,
        stacks: &mut Stacks,
        text: &str,
    ) -> Option<Diagnostic> {
        let word = *progress.ahead.front().filter(|word| !word.is_junk)?;
        if word.token.is_missing() {
            return self.mend_within(indentation, progress, stacks, text);
        }
        if word.terminal() == indentation.indent {
            let end = block_end(indentation, progress, 0);
            progress.ahead.remove(end).filter(Word::is_end).into_iter().for_each(|end| progress.ahead.push_back(end));
            progress.ahead.pop_front();
            let error =
                Diagnostic::new(codes::MISPLACED_BLOCK, blanks_before(text, word.span().start), "unexpected indent");
            return Some(error.with_caption("no block starts here").with_help("line it up with the line above"));
        }
        let header = progress.previous().filter(|previous| previous.terminal() == indentation.newline)?;
        let made = |terminal, beside: Word| Word {
            token: Token::missing(terminal, beside.span().start),
            cause: None,
            ..beside
        };
        let within = stacks.take(progress.stack, made(indentation.indent, word).token)?;

        // The block is taken to be the next line, with whatever is indented below that.
        let is_last = |word: Word| word.is_end() || word.terminal() == indentation.newline;
        let mut end = (0..).find(|&at| is_last(progress.word_at(at))).map_or(0, |at| at + 1);
        let has_block = progress.word_at(end).terminal() == indentation.indent;
        // A header that can start no statement, such as `else`, follows an empty block.
        let is_empty = word.is_end()
            || word.terminal() == indentation.dedent
            || has_block && stacks.take(within, word.token).is_none();
        let step = missing_indent(progress, stacks, text, within, has_block.then_some(end));
        if is_empty {
            end = 0;
        } else if has_block {
            self.forgiven = Some(progress.word_at(end).token);
            end = block_end(indentation, progress, end) + 1;
        }
        let (dedent, last) = (made(indentation.dedent, progress.word_at(end)), progress.ahead.len() - 1);
        progress.ahead.insert(end.min(last), dedent);
        progress.ahead.push_front(made(indentation.indent, word));

        let message = "expected an indented block";
        if is_empty {
            self.forgiven = Some(dedent.token);
            return Some(Diagnostic::new(codes::MISPLACED_BLOCK, header.span(), format!("{message} after this line")));
        }
        let error =
            Diagnostic::new(codes::MISPLACED_BLOCK, word.span(), message).with_label(header.span(), "after this line");
        let edit = step.map(|step| Edit { span: Span::point(word.span().start), text: step.to_owned() });
        Some(edit.into_iter().fold(error, |error, edit| error.with_fix("indent this line", [edit])))
    }

    /// The line that was taken for a missing block lacks a block too: the ends that were put in move past that one.
    fn mend_within(
        &mut self,
        indentation: &Indentation,
        progress: &mut Progress,
        stacks: &mut Stacks,
        text: &str,
    ) -> Option<Diagnostic> {
        let is_put_in = |word: &Word| word.token.is_missing() && word.terminal() == indentation.dedent;
        let ends = Vec::from_iter(progress.ahead.iter().copied().take_while(is_put_in).take(MAX_MOVED));
        progress
            .ahead
            .get(ends.len())
            .filter(|next| !next.token.is_missing() && next.terminal() != indentation.indent)?;
        progress.ahead.drain(..ends.len());
        let error = self.mend(indentation, progress, stacks, text);
        if error.is_some() {
            let at = block_end(indentation, progress, 0);
            let end = progress.word_at(at);
            ends.iter().for_each(|_| progress.ahead.insert(at, end));
        } else {
            ends.into_iter().for_each(|end| progress.ahead.push_front(end));
        }
        error
    }
}

/// What the next line lacks to start a block, if no other need move. `below` is the place of an INDENT just after it.
fn missing_indent<'t>(
    progress: &Progress,
    stacks: &mut Stacks,
    text: &'t str,
    within: Stack,
    below: Option<usize>,
) -> Option<&'t str> {
    let own = indentation_at(text, progress.ahead[0].span().start);
    let Some(below) = below else { return Some(step_after(own)) };
    let deeper = indentation_at(text, progress.ahead[below].span().start);
    let (gap, step) = (deeper.strip_prefix(own)?, step_after(deeper));
    match stacks.take_all(within, progress.ahead.range(..=below).map(|word| word.token), drop) {
        // The lines below are the line's own block, and must stay further in.
        Some(_) => (gap.starts_with(step) && gap != step).then_some(step),
        None => Some(gap),
    }
}

/// The place of the DEDENT for the INDENT at `start` among the words ahead, or of the end of input.
fn block_end(indentation: &Indentation, progress: &mut Progress, start: usize) -> usize {
    let mut depth = 0;
    let mut closes = |at| {
        let word = progress.word_at(at);
        depth += indentation.step(word.terminal());
        depth == 0 || word.is_end()
    };
    (start..).find(|&at| closes(at)).unwrap_or(start)
}
