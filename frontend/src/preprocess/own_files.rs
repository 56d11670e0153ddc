//! What lowering needs of the preprocessor: a grammar's prelude, and notes of the files that it is to write as one.

use rightmost_diagnostics::{FileId, InclusionId, Location, Place, Span};

use super::output::{Target, Zone};
use super::state::Preprocessor;
use super::token::Token;

/// A directive that bears on the text after it.
#[derive(Clone, Copy)]
pub(crate) struct Directive {
    /// With the groups that it skips.
    pub(crate) place: Place,
    /// Where it stood in the new text.
    pub(crate) offset: u32,
    pub(crate) effect: Effect,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effect {
    /// `#define` or `#undef`.
    Defines,
    /// An `#if`, as far as the group that is read.
    Opens,
    /// From the end of that group to the `#endif`.
    Closes,
    /// A whole conditional, of which no group is read.
    Skips,
}

impl<'a> Preprocessor<'a> {
    pub(super) fn conditional_depth(&self) -> usize {
        self.open.last().map_or(0, |file| file.conditionals.len())
    }

    /// Notes a directive that has just been obeyed. `depth` is how many conditionals were open before it.
    pub(super) fn note_directive(&mut self, word: Token<'a>, depth: usize) {
        let is_wanted = !self.job.language.meanings().is_empty() && self.zone() == Zone::User;
        let Some(file) = self.open.last().filter(|_| is_wanted) else { return };
        let effect = match word.text {
            "define" | "undef" => Effect::Defines,
            "if" | "ifdef" | "ifndef" if file.conditionals.len() > depth => Effect::Opens,
            "if" | "ifdef" | "ifndef" => Effect::Skips,
            name if self.ends_group(name) => Effect::Closes,
            _ => return,
        };
        let end = file.reader.peek().map_or_else(|| file.reader.last_gap(), |next| next.gap).start;
        let place = file.reader.place(Span { end, ..word.span() });
        let offset = self.output.offset();
        self.output.notes.directives.push(Directive { place, offset, effect });
    }

    /// Starts to read the `%prelude` texts of the grammar, so that a program can use their types and macros.
    pub(super) fn enter_preludes(&mut self) {
        let meanings = self.job.language.meanings();
        let preludes = if self.job.target == Target::Parser { meanings.preludes() } else { &[] };
        for &Location { file, span } in preludes.iter().rev() {
            let grammar = &meanings.sources()[file.index()];
            let id = self.known.add(grammar.clone(), None);
            let inclusion = self.output.text.include(id, None);
            self.output.notes.preludes.push(inclusion);
            self.output.notes.own_files.push((Place { inclusion, span }, None));
            // Blanks keep each offset as it is in the grammar file.
            let text = " ".repeat(span.range().start) + &grammar.text()[span.range()];
            self.enter_text(id, self.spellings.alloc_str(&text), inclusion, Zone::User, None);
        }
    }

    /// `#pragma once` draws a warning from a compiler if it is in no header.
    pub(super) fn note_spent_pragma(&mut self, word: Token<'a>) {
        let typed =
            self.open.last().and_then(|file| file.reader.text.get(word.span().range().start..)?.split_once("once"));
        if let Some((before, _)) = typed.filter(|_| word.text == "pragma") {
            let span = Span { end: word.span().start + (before.len() + "once".len()) as u32, ..word.span() };
            self.output.notes.spent_directives.push(Place { span, ..word.origin.spelt() });
        }
    }

    pub(super) fn note_own_file(&mut self, id: FileId, inclusion: InclusionId, directive: Option<Place>) {
        let span = Span::new(0, self.known.source(id).text().len());
        self.output.notes.own_files.push((Place { inclusion, span }, directive));
    }
}
