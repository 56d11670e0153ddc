//! The diagnostics of one walk, and which of them GNU C lets pass.

use std::collections::BTreeSet;

use rightmost_diagnostics::{Code, Diagnostic, Edit, Span};

use super::damage::Damage;
use super::help;
use super::setting::Setting;
use crate::codes;
use crate::options::{Leeway, Standard, gnu_form};

/// Keeps what is worth saying: nothing about damaged text, and no more errors than were asked for.
pub(super) struct Report<'t> {
    setting: Setting<'t>,
    damage: &'t Damage,
    /// The items that an extension added, in order. What one declares may not clash with what stands outside it.
    foreign_items: Vec<Span>,
    diagnostics: Vec<Diagnostic>,
    errors_left: usize,
    is_too_deep: bool,
    /// In a trial, how many errors it has met. None is kept.
    trial_errors: Option<usize>,
}

impl<'t> Report<'t> {
    pub(super) fn new(setting: Setting<'t>, damage: &'t Damage, max_errors: usize) -> Self {
        Self {
            setting,
            damage,
            foreign_items: Vec::new(),
            diagnostics: Vec::new(),
            errors_left: max_errors,
            is_too_deep: false,
            trial_errors: None,
        }
    }

    #[cold]
    pub(super) fn add(&mut self, diagnostic: Diagnostic) {
        if let Some(errors) = &mut self.trial_errors {
            *errors += usize::from(diagnostic.is_error() || diagnostic.code == codes::DOUBTFUL_C);
        } else if self.setting.is_piece() {
            self.close();
        } else if !self.is_full() && !self.damage.explains(&diagnostic) && !self.is_clash_across_items(&diagnostic) {
            self.errors_left -= usize::from(diagnostic.is_error());
            self.diagnostics.push(diagnostic);
        }
    }

    /// Ends the walk over a piece, which has met something that takes the whole tree to tell.
    pub(super) fn close(&mut self) {
        self.errors_left = 0;
    }

    pub(super) fn start_trial(&mut self) {
        self.trial_errors = Some(0);
    }

    pub(super) fn end_trial(&mut self) -> usize {
        self.trial_errors.take().unwrap_or(0)
    }

    pub(super) fn is_in_trial(&self) -> bool {
        self.trial_errors.is_some()
    }

    /// The latest diagnostic, if it is at this place.
    #[inline]
    pub(super) fn latest_at(&mut self, span: Span) -> Option<&mut Diagnostic> {
        self.diagnostics.last_mut().filter(|latest| latest.location.span == span && self.trial_errors.is_none())
    }

    /// Adds a fix to that, if all that it edits was typed so, and is clear of syntax errors.
    pub(super) fn offer(&mut self, span: Span, message: String, edits: Vec<Edit>) {
        let is_sound = |edit: &Edit| self.setting.typed_place(edit.span).is_some() && !self.is_damaged(edit.span);
        if edits.iter().all(is_sound) {
            self.offer_rename(span, message, edits);
        }
    }

    /// Another name is worth telling even where a macro wrote the wrong one. The map then makes it advice.
    pub(super) fn offer_rename(&mut self, span: Span, message: String, mut edits: Vec<Edit>) {
        // A macro may use an argument twice, or out of its order.
        let place = |edit: &Edit| self.setting.typed_place(edit.span);
        edits.sort_by_key(place);
        edits.dedup_by(|next, last| next.span != last.span && place(next) == place(last));
        if let Some(latest) = self.latest_at(span) {
            *latest = latest.clone().with_fix(message, edits);
        }
    }

    /// Reports an error that needs no more than its message.
    #[cold]
    pub(super) fn error(&mut self, code: Code, span: Span, message: impl Into<String>) {
        self.add(Diagnostic::new(code, span, message));
    }

    /// Reports that `what`, as a message calls it, was already defined at `first`.
    #[cold]
    pub(super) fn redefinition(&mut self, what: &str, span: Span, first: Span) {
        let error = Diagnostic::new(codes::REDEFINITION, span, format!("{what} is defined twice"));
        self.add(error.with_caption("again here").with_label(first, "first defined here"));
    }

    /// Reports what C17 forbids and plain gcc lets pass, and says whether it passes.
    #[cold]
    pub(super) fn tolerate(&mut self, leeway: Leeway, error: Diagnostic) -> bool {
        let is_gnu = match leeway {
            Leeway::Silent => self.setting.is_gnu(error.location.span),
            Leeway::Warning => self.setting.is_gnu17(),
        };
        let standard = if is_gnu { Standard::Gnu17 } else { Standard::C17 };
        standard.verdict(leeway, error).into_iter().for_each(|diagnostic| self.add(diagnostic));
        is_gnu
    }

    /// Reports an error that plain gcc may let pass, and says whether it passes.
    #[cold]
    pub(super) fn refuse(&mut self, leeway: Option<Leeway>, error: Diagnostic) -> bool {
        match leeway {
            Some(leeway) => return self.tolerate(leeway, error),
            None => self.add(error),
        }
        false
    }

    /// Reports a form that only GNU C has, unless that is allowed there.
    #[cold]
    pub(super) fn gnu_form(&mut self, span: Span, what: &str) {
        self.tolerate(Leeway::Silent, gnu_form(span, what));
    }

    /// The same, with an edit that makes it C17.
    #[cold]
    pub(super) fn gnu_form_with_fix(&mut self, span: Span, what: &str, advice: &str, (edited, text): (Span, &str)) {
        self.tolerate(
            Leeway::Silent,
            gnu_form(span, what).with_fix(advice, [Edit { span: edited, text: text.into() }]),
        );
    }

    /// Whether a syntax error puts any of this text in doubt.
    pub(super) fn is_damaged(&self, span: Span) -> bool {
        self.damage.touches(span)
    }

    pub(super) fn damage(&self) -> &'t Damage {
        self.damage
    }

    pub(super) fn add_foreign_item(&mut self, item: Span) {
        self.foreign_items.push(item);
    }

    fn is_clash_across_items(&self, diagnostic: &Diagnostic) -> bool {
        let items = &self.foreign_items;
        let item_of = |span: Span| {
            items[..items.partition_point(|item| item.start <= span.start)].last().filter(|item| item.contains(span))
        };
        [codes::REDEFINITION, codes::CONFLICTING_TYPES, codes::CONFLICTING_LINKAGE].contains(&diagnostic.code)
            && diagnostic.labels.iter().any(|first| item_of(first.location.span) != item_of(diagnostic.location.span))
    }

    /// Ends the report with the error that the program nests too deeply.
    #[cold]
    pub(super) fn give_up(&mut self, span: Span, max_depth: usize) {
        if !self.is_full() {
            let message =
                format!("the program nests more than {max_depth} levels deep here, and is not checked further");
            self.diagnostics.push(Diagnostic::new(codes::TOO_DEEP, Span::point(span.start), message));
            (self.errors_left, self.is_too_deep) = (0, true);
        }
    }

    /// Whether the walk may as well stop.
    pub(super) fn is_full(&self) -> bool {
        self.errors_left == 0
    }

    pub(super) fn is_too_deep(&self) -> bool {
        self.is_too_deep
    }

    pub(super) fn finish(mut self) -> Vec<Diagnostic> {
        self.diagnostics.sort_by_key(|diagnostic| diagnostic.location.span.start);
        keep_fixes_apart(&mut self.diagnostics);
        self.diagnostics.iter_mut().for_each(help::say_once);
        self.diagnostics
    }
}

/// The first fixes of all errors can be applied together. An error whose own would repeat or overlap an earlier one is
/// likely the same mistake, and gets none.
fn keep_fixes_apart(diagnostics: &mut [Diagnostic]) {
    let (mut replaced, mut inserted) = (BTreeSet::<Span>::new(), BTreeSet::<(u32, String)>::new());
    for diagnostic in diagnostics {
        let Some(fix) = diagnostic.fixes.first() else { continue };
        let clashes = |Edit { span, text }: &Edit| {
            let mut inside = inserted.range((span.start + 1, String::new())..);
            replaced.range(..Span::point(span.end)).next_back().is_some_and(|last| last.end > span.start)
                || inside.next().is_some_and(|&(offset, _)| offset < span.end)
                || span.is_empty() && inserted.contains(&(span.start, text.clone()))
        };
        if fix.edits.iter().any(clashes) {
            diagnostic.fixes.clear();
            continue;
        }
        for Edit { span, text } in &fix.edits {
            _ = if span.is_empty() { inserted.insert((span.start, text.clone())) } else { replaced.insert(*span) };
        }
    }
}
