//! What an undeclared name was meant to be: another name, a constant, several words run together, or a new variable.
//!
//! Each guess gets points for its evidence, and must then suit every use of the name in its function.

use std::collections::BTreeSet;

use rightmost_diagnostics::{Span, quote};

use super::guess::{Guess, MAX_TRIED, Substitute, Unknown, likeness, points};
use super::text::replace;
use super::{MAX_STEPS, Proposal};
use crate::check::checker::Checker;
use crate::check::names::Name;

/// How many guesses are offered.
const MAX_OFFERED: usize = 3;

impl<'t> Checker<'t> {
    #[cold]
    pub(crate) fn mend_name(&mut self, name: Name) {
        if self.undeclared.speller().allowance() == 0 {
            return;
        }
        self.mend(name.span, |this, outline| {
            this.offer_guesses(&Unknown::at(name, this.text_of(name.span), outline)?);
            None
        });
    }

    fn offer_guesses(&mut self, unknown: &Unknown<'_, 't>) {
        let sure = self.escape_in_string(unknown).or_else(|| self.run_into_keyword(unknown));
        let mut guesses: Vec<_> = sure
            .map(|proposal| Guess { points: points::SURE, proposal })
            .or_else(|| self.declare(unknown))
            .into_iter()
            .map(|it| (it, None))
            .collect();
        let mut substitutes = self.other_names(unknown);
        substitutes.extend(self.constants(unknown));
        substitutes.extend(self.run_together(unknown));
        // A name that is declared further down was most likely meant as it stands.
        let mut locals = unknown.outline.locals(unknown.word).iter().take(MAX_STEPS);
        let later = locals.find(|local| local.scope.span().contains(unknown.name.span));
        if let Some((later, error)) = later.zip(self.report.latest_at(unknown.name.span)) {
            *error = error.clone().with_label(later.name, "declared here, further down");
        }
        substitutes.retain(|it| it.points >= if later.is_some() { points::OTHER_CASE } else { points::ONLY_INPUT });
        substitutes.sort_by_key(|it| -it.points);
        let typed_uses: BTreeSet<_> =
            unknown.uses.iter().filter_map(|it| self.setting.typed_place(it.node.span())).collect();
        for Substitute { points, text, operand, declared } in substitutes.into_iter().take(MAX_TRIED) {
            if self.suits(unknown, operand) {
                // Where the declaration alone has the other name, it is the odd one out.
                let is_unused = |&span: &Span| {
                    unknown.outline.local(&text, span).is_some()
                        && unknown.outline.uses(self.text_of(span), declared).is_empty()
                };
                if let Some(span) = declared
                    .filter(|_| typed_uses.len() > 2 && unknown.outline.locals(unknown.word).is_empty())
                    .filter(is_unused)
                {
                    let message = format!("rename {} to {} where it is declared", quote(&text), quote(unknown.word));
                    let proposal = Proposal::new(message, [replace(span, unknown.word)]);
                    guesses.push((Guess { points: points + 1, proposal }, Some(declared)));
                }
                let edits = self.renaming(unknown.name.span, unknown.uses[1..].iter().map(|it| it.node.span()), &text);
                let proposal = Proposal::new(format!("did you mean {}?", quote(&text)), edits);
                guesses.push((Guess { points, proposal }, Some(declared)));
            }
        }
        guesses.sort_by_key(|(guess, _)| -guess.points);
        let Some(best) = guesses.first().map(|(guess, _)| guess.points) else { return };
        // Between variables that do not look like the name, a tie leaves nothing to go by.
        if best < points::SHORTENED && guesses.get(1).is_some_and(|(second, _)| second.points == best) {
            return;
        }
        self.fixes.put_to_use.extend(guesses[0].1.flatten());
        let close = guesses.into_iter().take_while(|(guess, _)| guess.points > best - points::IDLE);
        for (Guess { proposal: Proposal { message, edits }, .. }, renames) in close.take(MAX_OFFERED) {
            match renames {
                Some(_) => self.report.offer_rename(unknown.name.span, message, edits),
                None => self.report.offer(unknown.name.span, message, edits),
            }
        }
    }

    /// A member that is not found may be short for one that is.
    #[cold]
    pub(crate) fn mend_member(&mut self, name: Span, members: &[&'t str]) {
        let word = self.text_of(name);
        let mut alike = members.iter().filter(|member| likeness(word, member) >= points::INITIAL);
        let has_no_fix = self.report.latest_at(name).is_some_and(|error| error.fixes.is_empty());
        if let (Some(member), None, true) = (alike.next(), alike.next(), has_no_fix) {
            self.report.offer(name, format!("did you mean {}?", quote(member)), vec![replace(name, *member)]);
        }
    }
}
