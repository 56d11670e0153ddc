//! Error repair and its messages, under C and under grammars that look nothing like it.

mod messages;
mod phrases;
mod properties;
mod scale;

use rightmost_diagnostics::{Color, Diagnostic, Format, Source, apply_edits, render};
use rightmost_runtime::Language;

fn c() -> &'static Language {
    rightmost_frontend::c::language()
}

fn rendered(text: &str, diagnostics: &[Diagnostic], format: Format) -> String {
    let sources = [Source::new("t", text)];
    diagnostics.iter().map(|diagnostic| render(diagnostic, &sources, format, Color::Off)).collect()
}

/// The text with the fix of each diagnostic applied, if each has one.
fn fixed(text: &str, diagnostics: &[Diagnostic]) -> Option<String> {
    let fixes: Vec<_> = diagnostics.iter().map(|diagnostic| diagnostic.fixes.first()).collect::<Option<_>>()?;
    Some(apply_edits(text, fixes.iter().flat_map(|fix| &fix.edits)).expect("the edits do not overlap"))
}
