//! Checking a lowered program in an extension of `c` or of `simplified-c`.

use std::path::Path;

use rightmost_diagnostics::{Diagnostic, Source};
use rightmost_runtime::{Language, Lexeme, Lowered};

use super::Lowering;
use crate::dialect::Dialect;
use crate::files::Files;
use crate::options::Options;
use crate::size::Size;
use crate::{c17, check};

/// The errors and warnings of a program that `language` has lowered, and the files that they point into.
///
/// If the language extends `c` or `simplified-c`, the program is checked as C17, headers and all. If it still has syntax
/// that C17 lacks, it is checked as far as a program with no meanings is. For an extension of `c17`, see [`Dialect`].
pub fn check_lowered(
    language: &Language,
    lowered: Lowered,
    path: impl AsRef<Path>,
    options: &Options,
    files: &dyn Files,
) -> (Vec<Diagnostic>, Vec<Source>) {
    let as_c = Size::C.align(language);
    if lowered.has_errors() || (as_c.is_none() && Size::Simplified.align(language).is_none()) {
        let errors = lowered.diagnostics().iter().filter(|diagnostic| diagnostic.is_error());
        return (errors.cloned().collect(), lowered.sources().to_vec());
    }
    if lexes_as_c17(language, &lowered) {
        let program = Dialect::c17().read_lowered(language, lowered.clone(), path, options, files);
        let parse = program.parse();
        if parse.diagnostics.iter().all(|error| is_in_prelude(program.map(), error)) {
            return (program.check(&parse), program.sources().to_vec());
        }
    }
    let lowering = Lowering { lowered, preprocessed: None };
    let Lowering { lowered, .. } = &lowering;
    let found = as_c.map(|as_c| check(&as_c.parse(lowered.text()), options.max_errors)).unwrap_or_default();
    let mut explainer = lowering.explainer(language.meanings(), lowered.map(), lowered.sources());
    (found.into_iter().filter_map(|error| explainer.explain(error)).collect(), lowered.sources().to_vec())
}

fn is_in_prelude(map: Option<&rightmost_diagnostics::TextMap>, error: &Diagnostic) -> bool {
    map.is_some_and(|map| map.included().iter().any(|stretch| stretch.contains(error.location.span)))
}

/// Whether C17 finds the same tokens after the prelude, and the same names. `a ** b` would parse there, as something else.
fn lexes_as_c17(language: &Language, lowered: &Lowered) -> bool {
    let text = &lowered.text()[lowered.map().included().last().map_or(0, |prelude| prelude.range().end)..];
    language.lex(text).all(|token| {
        let Ok(token) = token else { return false };
        let Some(Lexeme::Token(other)) = c17::language().lexemes(&text[token.span.range()]).next() else {
            return false;
        };
        let is_name = language.tables().terminals[token.terminal.index()].name == "NAME";
        other.span.len() == token.span.len() && is_name == (other.terminal == c17::terminal::NAME)
    })
}
