//! What is said of the thing at the cursor, in a program or in a grammar.

use rightmost_diagnostics::Span;
use serde_json::{Value, json};

use super::question::Question;
use crate::places::Spot;

/// The most characters of code in a hover.
const MAX_CODE: usize = 2_000;

/// The places of something that has a name.
#[derive(Default)]
pub(super) struct Named {
    pub(super) definitions: Vec<Spot>,
    /// The definitions are among these.
    pub(super) declarations: Vec<Spot>,
    pub(super) uses: Vec<Spot>,
    /// Whether other files may know it too.
    pub(super) is_shared: bool,
}

impl Named {
    pub(super) fn defined_at(spots: impl IntoIterator<Item = Spot>) -> Self {
        let definitions: Vec<_> = spots.into_iter().collect();
        Self { declarations: definitions.clone(), definitions, ..Self::default() }
    }

    pub(super) fn add(&mut self, other: Named) {
        self.definitions.extend(other.definitions);
        self.declarations.extend(other.declarations);
        self.uses.extend(other.uses);
    }
}

/// Paragraphs about a span of the document.
pub(super) struct Hover {
    span: Span,
    parts: Vec<Part>,
}

enum Part {
    Words(String),
    /// With the editor's name for its language.
    Code(&'static str, String),
}

impl Hover {
    pub(super) fn new(span: Span) -> Self {
        Self { span, parts: Vec::new() }
    }

    pub(super) fn words(mut self, words: impl Into<String>) -> Self {
        self.parts.push(Part::Words(words.into()));
        self
    }

    pub(super) fn code(mut self, language: &'static str, code: &str) -> Self {
        let shown = &code[..code.floor_char_boundary(MAX_CODE)];
        self.parts.push(Part::Code(language, [shown, if shown.len() < code.len() { " …" } else { "" }].concat()));
        self
    }

    pub(super) fn json(self, question: &Question) -> Value {
        let is_markdown = question.world.session.client.shows_markdown;
        let paragraphs = self.parts.into_iter().map(|part| match part {
            Part::Code(language, code) if is_markdown => {
                let longest = code.split(|mark| mark != '`').map(str::len).max().unwrap_or(0);
                let fence = "`".repeat(longest.max(2) + 1);
                format!("{fence}{language}\n{code}\n{fence}")
            }
            Part::Code(_, text) | Part::Words(text) => text,
        });
        let (kind, value) =
            (if is_markdown { "markdown" } else { "plaintext" }, paragraphs.collect::<Vec<_>>().join("\n\n"));
        json!({"contents": {"kind": kind, "value": value}, "range": question.document.text.range(self.span).json()})
    }
}
