//! Edits that break, join or outdent a line, where indentation makes blocks.
//!
//! ```text
//! if a: b       if a : b NEWLINE c        To break the line is to insert NEWLINE INDENT. The next line stays where it
//! c                                       was, so a second edit, which no text shows, gives it a DEDENT.
//! ```

use std::iter::repeat_n;

use super::window::{TokenEdit, Window};
use crate::lex::Indentation;
use crate::recovery::word::Word;
use crate::tables::TerminalId;

impl Window<'_> {
    /// If it is such an edit: how many levels it moves the rest of its line, and the second edit.
    pub(in crate::recovery) fn relayout(&self, edit: &TokenEdit) -> Option<(isize, TokenEdit)> {
        let rules @ &Indentation { newline, indent, dedent, .. } = self.vocabulary.indentation?;
        let step = |terminal| rules.step(terminal);
        let typed = |&terminal: &TerminalId| !rules.makes(terminal);
        let (first, last) =
            (edit.inserted.iter().position(|it| !typed(it)), edit.inserted.iter().rposition(|it| !typed(it)));
        let made = first.zip(last).map_or(&[][..], |(first, last)| &edit.inserted[first..=last]);
        let (is_within, next) = (typed(&self.terminal_before(edit.at)?), self.words[edit.end()]);
        let are_dedents = |run: &[TerminalId]| run.iter().all(|&it| it == dedent);
        let levels = match made {
            _ if next.is_end() || !typed(&next.terminal()) => return None,
            [] if edit.removed == 2 && self.words[edit.at].terminal() == newline => -1,
            [end, rest @ ..] if *end == newline && is_within && (rest == [indent] || are_dedents(rest)) => {
                rest.iter().copied().map(step).sum()
            }
            [_, ..] if !is_within && first == Some(0) && are_dedents(made) => -(made.len() as isize),
            _ => return None,
        };
        let terminals = |from: usize| self.words[from..].iter().map(Word::terminal);
        let run = |from: usize| terminals(from).map(step).take_while(|&step| step != 0).sum::<isize>();
        let at = edit.end() + terminals(edit.end()).position(|it| it == newline)? + 1;
        let (old, new) = (run(at), run(at) - levels);
        if new > 1 {
            // The block below stays the line's own, and so has less far to go back when it ends.
            let mut depth = 0;
            let end = at
                + terminals(at).position(|it| {
                    depth += step(it);
                    depth <= 0
                })?;
            return (old == 1 && run(end) < levels).then(|| (levels, TokenEdit::new(end, levels.unsigned_abs(), [])));
        }
        let kept = if old.signum() == new.signum() { old.unsigned_abs().min(new.unsigned_abs()) } else { 0 };
        let inserted = repeat_n(if new > 0 { indent } else { dedent }, new.unsigned_abs() - kept);
        let second = TokenEdit::new(at + kept, old.unsigned_abs() - kept, inserted);
        (second.end() < self.words.len()).then_some((levels, second))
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
