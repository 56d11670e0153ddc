//! From the meanings of a grammar file to those that the runtime lowers by: each is lexed, and then tried out.

mod examples;
mod scan;

use std::path::Path;

use rightmost_diagnostics::{Diagnostic, Source};
use rightmost_runtime::{Language, Meanings};

use self::examples::Examples;
pub(crate) use self::scan::scan;
use crate::chain::load::Definition;
use crate::chain::load::meanings::Written;

impl Definition {
    /// The language with its meanings. Their mistakes go to `diagnostics`.
    pub(crate) fn with_meanings(
        &self,
        language: Language,
        written: &Written,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Language {
        let mut meanings = Meanings::new(self.sources_of(written).to_vec());
        written.preludes.iter().for_each(|&text| meanings.add_prelude(text));
        written.either.iter().for_each(|&(lexed, other)| meanings.add_alias(lexed, other));
        meanings.add_meaningless(&written.meaningless);
        for meaning in &written.meanings {
            meanings.add(&meaning.productions, meaning.text.location, &scan(&language, written, meaning, diagnostics));
        }
        let language = language.with_meanings(meanings);
        if !written.meanings.is_empty() && !diagnostics.iter().any(Diagnostic::is_error) {
            let mut examples = None;
            diagnostics.extend(language.check_meanings(|production, name| {
                examples.get_or_insert_with(|| Examples::new(self.grammar(), written, name)).using(production)
            }));
        }
        language
    }

    /// The files, as far as the last that has a meaning or a prelude.
    pub(crate) fn sources_of(&self, written: &Written) -> &[Source] {
        let places = written.meanings.iter().map(|meaning| &meaning.text.location).chain(&written.preludes);
        &self.sources()[..places.map(|place| place.file.index() + 1).max().unwrap_or(0)]
    }
}

/// A source's name without its folder, so that what is made of it is the same wherever it lies.
pub(crate) fn file_name(source: &Source) -> String {
    Path::new(source.name()).file_name().unwrap_or_default().to_string_lossy().into_owned()
}
