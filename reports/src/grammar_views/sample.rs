//! Sample sentences.

use rightmost_parsergen::sample::Sentence;
use serde_json::{Value, json};

use super::view::GrammarView;
use crate::document::{Document, Table};

/// Sentences, a line each.
#[derive(Clone, Debug)]
pub struct SampleView<'a> {
    sentences: &'a [Sentence],
}

impl<'a> SampleView<'a> {
    /// The view of some sentences.
    pub fn new(sentences: &'a [Sentence]) -> Self {
        Self { sentences }
    }
}

impl GrammarView for SampleView<'_> {
    fn document(&self) -> Document {
        let mut document = Document::new();
        document
            .lines(self.sentences.iter().map(|sentence| if sentence.text.is_empty() { "ε" } else { &sentence.text }));
        document
    }

    fn table(&self) -> Table {
        let mut table = Table::new(["Tokens", "Sentence"]);
        for sentence in self.sentences {
            table.row([sentence.terminals.len().to_string(), sentence.text.clone()]);
        }
        table
    }

    fn json(&self) -> Value {
        json!({ "sentences": self.sentences.iter().map(|sentence| sentence.text.as_str()).collect::<Value>() })
    }
}
