//! The comparison of two patterns.

use rightmost_diagnostics::escape;
use serde_json::{Value, json};

use super::stages::PatternStages;
use crate::document::Document;

/// Whether two patterns match the same texts. The answer is exact.
#[derive(Clone, Debug)]
pub struct PatternComparison {
    /// A shortest text that only one matches, and the names of that one and of the other.
    difference: Option<(String, [&'static str; 2])>,
}

impl PatternComparison {
    /// Compares their minimal DFAs.
    pub fn new(first: &PatternStages, second: &PatternStages) -> Self {
        let with_sides = |text: String| {
            let is_first = first.minimal.longest_match(&text).is_some_and(|found| found.length == text.len());
            (text, if is_first { ["first", "second"] } else { ["second", "first"] })
        };
        Self { difference: first.minimal.difference(&second.minimal).map(with_sides) }
    }

    /// Whether they match the same texts.
    pub fn is_equal(&self) -> bool {
        self.difference.is_none()
    }

    /// The verdict, for people.
    pub fn document(&self) -> Document {
        let mut document = Document::new();
        document.paragraph(self.message());
        document
    }

    /// The verdict, with the keys that a comparison of grammars has.
    pub fn json(&self) -> Value {
        json!({
            "verdict": if self.is_equal() { "equal" } else { "different" },
            "witness": self.difference.as_ref().map(|(text, _)| text),
            "accepted_by": self.difference.as_ref().map(|(_, [side, _])| side),
            "message": self.message(),
        })
    }

    fn message(&self) -> String {
        let Some((text, [side, other])) = &self.difference else {
            return "equal: they match the same texts".to_owned();
        };
        let text = if text.is_empty() { "the empty text".to_owned() } else { format!("`{}`", escape(text)) };
        format!("different: the {side} matches {text}; the {other} does not")
    }
}
