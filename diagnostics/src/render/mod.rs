//! A diagnostic as text, in each of the four formats.

mod excerpt;
mod fancy;
mod human;
mod json;
mod short;

use crate::diagnostic::Diagnostic;
use crate::source::Source;

/// A way to write diagnostics.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The message, an excerpt with carets, notes and help.
    #[default]
    Human,
    /// The same, with boxes and arrows.
    Fancy,
    /// One line, as editors read it: `file:line:column: error[CODE]: message`.
    Short,
    /// One JSON object on one line.
    Json,
}

/// Whether to write ANSI colour codes. [`Format::Json`] never has them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Color {
    /// Plain text.
    #[default]
    Off,
    /// Coloured text.
    On,
}

/// The text of a diagnostic, with its last line end. `sources` is indexed by [`FileId`](crate::FileId).
///
/// No control character of a source, a name or a message is written raw. Past the first diagnostic of a file, the time
/// taken does not depend on the size of the file or of its lines.
pub fn render(diagnostic: &Diagnostic, sources: &[Source], format: Format, color: Color) -> String {
    match format {
        Format::Human => human::render(diagnostic, sources, color == Color::On),
        Format::Fancy => fancy::render(diagnostic, sources, color == Color::On),
        Format::Short => short::render(diagnostic, sources, color == Color::On),
        Format::Json => json::render(diagnostic, sources),
    }
}
