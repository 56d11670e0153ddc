//! The one model of a diagnostic, which every format renders.

use std::fmt;

use crate::code::Code;
use crate::span::{Location, Span};

/// Whether a diagnostic makes its input invalid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The input is valid, but likely not what was meant.
    Warning,
    /// The input is invalid.
    Error,
}

impl fmt::Display for Severity {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Severity::Warning => "warning",
            Severity::Error => "error",
        })
    }
}

/// What starts a note that is advice.
pub(crate) const HELP: &str = "help: ";

/// Something to tell the user about a place in a program or a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Error or warning.
    pub severity: Severity,
    /// The stable code, for `rightmost explain`.
    pub code: Code,
    /// One line that stands alone: lower case, no full stop, source text in backquotes.
    pub message: String,
    /// Where the fault is.
    pub location: Location,
    /// A few words to show at `location`.
    pub caption: Option<String>,
    /// Other places that bear on the fault.
    pub labels: Vec<Label>,
    /// Further text, shown below the excerpt. A note may have several lines.
    pub notes: Vec<String>,
    /// Ways to mend the fault, best first, shown as help.
    pub fixes: Vec<Fix>,
    /// For a syntax error whose slip is just where the parser stopped: the name of each terminal that can come there.
    pub expected: Vec<String>,
}

/// A second place that a diagnostic points at.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub location: Location,
    /// What it has to do with the fault.
    pub message: String,
}

/// A change that mends a fault, in the file of its diagnostic.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    /// The change in words: "insert `;`".
    pub message: String,
    /// The edits, in order and not overlapping.
    pub edits: Vec<Edit>,
}

/// Text to put in place of a span. An empty span inserts; an empty text deletes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    /// The bytes to replace.
    pub span: Span,
    /// What to put there.
    pub text: String,
}

/// The text after all the edits, whose spans refer to the text as it was. `None` if two overlap or one does not fit.
///
/// Insertions at one offset keep the order that they are given in.
pub fn apply_edits<'a>(text: &str, edits: impl IntoIterator<Item = &'a Edit>) -> Option<String> {
    let mut edits: Vec<_> = edits.into_iter().collect();
    edits.sort_by_key(|edit| edit.span);
    let mut edited = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits {
        edited.push_str(text.get(copied..edit.span.start as usize)?);
        edited.push_str(&edit.text);
        copied = edit.span.end as usize;
    }
    edited.push_str(text.get(copied..)?);
    Some(edited)
}

impl Diagnostic {
    /// A diagnostic whose severity is that of its code's letter.
    pub fn new(code: Code, location: impl Into<Location>, message: impl Into<String>) -> Self {
        Self {
            severity: if code.is_warning() { Severity::Warning } else { Severity::Error },
            code,
            message: message.into(),
            location: location.into(),
            caption: None,
            labels: Vec::new(),
            notes: Vec::new(),
            fixes: Vec::new(),
            expected: Vec::new(),
        }
    }

    /// Sets the words shown at the diagnostic's own place.
    #[must_use]
    pub fn with_caption(mut self, caption: impl Into<String>) -> Self {
        self.caption = Some(caption.into());
        self
    }

    /// Points at another place too.
    #[must_use]
    pub fn with_label(mut self, location: impl Into<Location>, message: impl Into<String>) -> Self {
        self.labels.push(Label { location: location.into(), message: message.into() });
        self
    }

    /// Adds a note.
    #[must_use]
    pub fn with_note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    /// Adds advice that is no exact edit, as a note that starts with `help: `.
    #[must_use]
    pub fn with_help(self, help: impl AsRef<str>) -> Self {
        self.with_note(format!("{HELP}{}", help.as_ref()))
    }

    /// Adds a fix.
    #[must_use]
    pub fn with_fix(mut self, message: impl Into<String>, edits: impl IntoIterator<Item = Edit>) -> Self {
        self.fixes.push(Fix { message: message.into(), edits: edits.into_iter().collect() });
        self
    }

    /// Whether this is an error, not a warning.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}
