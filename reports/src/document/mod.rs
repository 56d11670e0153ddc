//! Documents: headings, paragraphs, tables, trees and lines, and a writer for each format.

mod csv;
mod html;
mod latex;
mod markdown;
mod model;
mod outline;
mod table;
mod text;

pub use model::Document;
pub(crate) use outline::Outline;
pub use table::Table;
pub(crate) use table::{Align, Cell, Highlight};

/// A way to write a [`Document`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DocumentFormat {
    /// Aligned text, for a terminal.
    Text,
    /// GitHub's Markdown.
    Markdown,
    /// A whole file for pdflatex, whose body can also be pasted into another.
    Latex,
    /// The tables alone, with an empty line between them.
    Csv,
}

impl Document {
    /// The document in `format`.
    pub fn write(&self, format: DocumentFormat) -> String {
        match format {
            DocumentFormat::Text => text::write(self),
            DocumentFormat::Markdown => markdown::write(self),
            DocumentFormat::Latex => latex::write(self),
            DocumentFormat::Csv => csv::write(self),
        }
    }
}
