//! Edits that break, join or outdent a line, where indentation makes blocks.
//!
//! ```text
//! if a: b       if a : b NEWLINE c        To break the line is to insert NEWLINE INDENT. The next line stays where it
//! c                                       was, so a second edit, which no text shows, gives it a DEDENT.
//! ```

use std::iter::repeat_n;

use super::window::{TokenEdit, Window};
use crate::lex::Indentation;
use crate::tables::TerminalId;

impl Window<'_> {
    /// If it is such an edit: how many levels it moves the rest of its line, and the second edit.
    pub(in crate::recovery) fn relayout(&self, edit: &TokenEdit) -> Option<(isize, TokenEdit)> {
        let rules = self.vocabulary.indentation?;
        let levels = self.levels_moved(rules, edit)?;
        Some((levels, self.keep_lines_below(rules, edit.end(), levels)?))
    }

    fn levels_moved(&self, rules: &Indentation, edit: &TokenEdit) -> Option<isize> {
        let (is_within_line, next) = (!rules.makes(self.terminal_before(edit.at)?), self.words[edit.end()]);
        // What is inserted is some typed tokens, then some of layout, then more typed ones.
        let start = edit.inserted.iter().position(|&it| rules.makes(it)).unwrap_or(0);
        let end = edit.inserted.iter().rposition(|&it| rules.makes(it)).map_or(0, |last| last + 1);
        let are_dedents = |run: &[TerminalId]| run.iter().all(|&it| it == rules.dedent);
        let is_typeable = match &edit.inserted[start..end] {
            _ if next.is_end() || rules.makes(next.terminal()) => false,
            [] => return (edit.removed == 2 && self.words[edit.at].terminal() == rules.newline).then_some(-1),
            [first, rest @ ..] if is_within_line => {
                *first == rules.newline && (rest == [rules.indent] || are_dedents(rest))
            }
            made => start == 0 && are_dedents(made),
        };
        is_typeable.then(|| self.vocabulary.levels(edit.inserted.iter().copied()))
    }

    /// The edit that leaves the later lines where they are, when the line of the word at `position` has moved.
    fn keep_lines_below(&self, rules: &Indentation, position: usize, levels: isize) -> Option<TokenEdit> {
        let steps = |from: usize| self.words[from..].iter().map(|word| rules.step(word.terminal()));
        let run = |from: usize| steps(from).take_while(|&step| step != 0).sum::<isize>();
        let at = position + self.words[position..].iter().position(|it| it.terminal() == rules.newline)? + 1;
        // How many levels further in the next line is, before the move and after.
        let (old, new) = (run(at), run(at) - levels);
        if new > 1 {
            // The block below stays the line's own, and so has less far to go back when it ends.
            let mut depth = 0;
            let closes = |step| {
                depth += step;
                depth <= 0
            };
            let end = at + steps(at).position(closes)?;
            return (old == 1 && run(end) < levels).then(|| TokenEdit::new(end, levels.unsigned_abs(), []));
        }
        let kept = if old.signum() == new.signum() { old.unsigned_abs().min(new.unsigned_abs()) } else { 0 };
        let inserted = repeat_n(if new > 0 { rules.indent } else { rules.dedent }, new.unsigned_abs() - kept);
        Some(TokenEdit::new(at + kept, old.unsigned_abs() - kept, inserted)).filter(|it| it.end() < self.words.len())
    }

    /// The edit that takes out the line end at the error, if the line below is indented as if it went on.
    pub(super) fn join(&self) -> Option<TokenEdit> {
        let ([end, below], rules) = (self.words.get(self.error..)?.first_chunk()?, self.vocabulary.indentation?);
        let is_bare = || self.text.get(end.span().to(below.span()).range()).is_some_and(|gap| gap.trim().is_empty());
        let edit = TokenEdit::new(self.error, 2, []);
        let goes_on = [end.terminal(), below.terminal()] == [rules.newline, rules.indent] && is_bare();
        (goes_on && edit.end() < self.words.len() && self.relayout(&edit).is_some()).then_some(edit)
    }
}
