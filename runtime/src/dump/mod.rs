//! Printing trees and tokens.
//!
//! One walk of the tree feeds a small printer for each format. Output is buffered, and takes time in proportion to the
//! size of the tree however deep it is.

mod annotation;
mod dot;
mod indented;
mod json;
mod output;
mod sexp;
mod tokens;
mod walk;

use std::io::{self, Write};

use rightmost_diagnostics::{Source, TextMap};

use crate::tree::Value;
pub use annotation::{Annotate, Fact, in_braces};
use output::{Output, Places};
pub use tokens::{TokenFormat, write_tokens};
use walk::walk;

/// A way to print a tree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Indented, a node or a field a line.
    #[default]
    Tree,
    /// An S-expression on one line, with fields by position: `(Binary (Name "a") "+" (Number "1"))`.
    Sexp,
    /// JSON on one line. It always has spans, as byte offsets.
    Json,
    /// A Graphviz graph.
    Dot,
}

/// Prints a tree, or a part of one, and a line end. Given the tree's source, it shows spans as lines and columns.
pub fn write(value: Value<'_>, format: Format, spans: Option<&Source>, sink: &mut dyn Write) -> io::Result<()> {
    let sources = spans.map_or(&[][..], std::slice::from_ref);
    print(
        value,
        format,
        Output::new(sink, Places { sources, map: None, has_positions: spans.is_some(), annotate: None }),
    )
}

/// The files that a mapped text came from.
#[derive(Clone, Copy, Debug)]
pub struct Origins<'a>(Places<'a>);

impl<'a> Origins<'a> {
    /// `sources` is indexed by [`FileId`](rightmost_diagnostics::FileId). With no map, the text is the first of them.
    pub fn new(sources: &'a [Source], map: Option<&'a TextMap>) -> Self {
        Self(Places { sources, map, has_positions: false, annotate: None })
    }

    /// Shows spans as lines and columns.
    #[must_use]
    pub fn with_positions(self) -> Self {
        Self(Places { has_positions: true, ..self.0 })
    }

    /// Shows with each node what `annotate` says of it.
    #[must_use]
    pub fn with_annotations(self, annotate: Annotate<'a>) -> Self {
        Self(Places { annotate: Some(annotate), ..self.0 })
    }
}

/// As [`write()`], for the tree of a mapped text. Each span is that of what the user typed, and names its file unless
/// that is the first.
pub fn write_mapped(value: Value<'_>, format: Format, origins: Origins<'_>, sink: &mut dyn Write) -> io::Result<()> {
    print(value, format, Output::new(sink, origins.0))
}

fn print(value: Value<'_>, format: Format, mut output: Output<'_>) -> io::Result<()> {
    match format {
        Format::Tree => walk(value, &mut indented::Indented::default(), &mut output)?,
        Format::Sexp => walk(value, &mut sexp::Sexp::default(), &mut output)?,
        Format::Json => walk(value, &mut json::Json, &mut output)?,
        Format::Dot => {
            output.text(dot::OPENING);
            walk(value, &mut dot::Dot::default(), &mut output)?;
            output.byte(b'}');
        }
    }
    output.byte(b'\n');
    output.flush()
}

/// What [`write()`] prints, without spans.
pub fn to_string(value: Value<'_>, format: Format) -> String {
    let mut bytes = Vec::new();
    // Writing to memory cannot fail.
    let _ = write(value, format, None, &mut bytes);
    String::from_utf8_lossy(&bytes).into_owned()
}
