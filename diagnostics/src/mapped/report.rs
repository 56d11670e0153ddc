//! Diagnostics about a new text, as diagnostics about the user's files.

use super::model::{Origin, Place, TextMap};
use crate::diagnostic::{Diagnostic, Edit, Fix};
use crate::span::Location;

/// The most templates, and the most includes, that one diagnostic points at.
const MAX_CHAIN: usize = 4;

impl TextMap {
    /// Moves a diagnostic from the new text to what the user typed, with labels on the templates and includes between.
    ///
    /// A fix that would change other text than the user's, or another file, is left as advice or dropped.
    pub fn diagnostic(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        let span = diagnostic.location.span;
        let place = self.place(span);
        diagnostic.location = self.location(place);
        for label in &mut diagnostic.labels {
            let (located, origin) = (self.locate(label.location.span), self.origin(label.location.span));
            // Another part of the same use would be marked on top of the error, so it is marked in its template.
            let is_hidden = located == diagnostic.location && label.location.span != span;
            let is_one_piece = origin.spelt().span.len() == label.location.span.len();
            label.location = if is_hidden && is_one_piece { self.location(origin.spelt()) } else { located };
        }
        for fix in std::mem::take(&mut diagnostic.fixes) {
            match self.fix(&fix, diagnostic.location) {
                Some(moved) => diagnostic.fixes.push(moved),
                None => diagnostic = diagnostic.with_help(fix.message),
            }
        }
        self.with_chains(diagnostic, self.template_text(span), place)
    }

    /// Points a diagnostic at what the user typed for `origin`, with the same labels. Its other places are in files.
    #[doc(hidden)]
    pub fn diagnostic_at(&self, mut diagnostic: Diagnostic, origin: Origin) -> Diagnostic {
        let place = self.site(origin);
        diagnostic.location = self.location(place);
        self.with_chains(diagnostic, Some(origin), place)
    }

    fn fix(&self, fix: &Fix, at: Location) -> Option<Fix> {
        let edit = |edit: &Edit| {
            let location = self.locate_edit(edit.span).filter(|location| location.file == at.file)?;
            Some(Edit { span: location.span, text: edit.text.clone() })
        };
        let edits: Vec<_> = fix.edits.iter().map(edit).collect::<Option<_>>()?;
        // An argument may be written twice, or out of its order.
        let is_in_order = edits.is_sorted_by(|first, second| first.span.end <= second.span.start);
        is_in_order.then(|| Fix { message: fix.message.clone(), edits })
    }

    fn with_chains(&self, mut diagnostic: Diagnostic, text: Option<Origin>, place: Place) -> Diagnostic {
        let with_expansion = |origin: Origin| Some((origin.spelt(), self.expansions[origin.expansion()?.index()]));
        let templates = std::iter::successors(text.and_then(with_expansion), |(_, inner)| with_expansion(inner.cause));
        for (spelt, expansion) in templates.take(MAX_CHAIN) {
            diagnostic = diagnostic.with_label(self.location(spelt), &self.templates[expansion.template.index()]);
        }
        let directive = |place: &Place| self.inclusions[place.inclusion.index()].directive;
        let mut includes: Vec<_> =
            std::iter::successors(directive(&place), directive).map(|it| self.location(it)).collect();
        includes.retain(|&include| include != diagnostic.location);
        includes.dedup();
        if includes.len() > MAX_CHAIN {
            // The last link is in the file that the user named.
            includes.drain(MAX_CHAIN - 1..includes.len() - 1);
        }
        includes.into_iter().fold(diagnostic, |diagnostic, include| diagnostic.with_label(include, "included here"))
    }
}
