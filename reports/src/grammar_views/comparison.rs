//! The comparison of two grammars.

use rightmost_diagnostics::{Position, Source};
use rightmost_parsergen::Definition;
use rightmost_parsergen::compare::{Comparison, Difference, Pointer, Side, Verdict};
use serde_json::{Value, json};

use super::view::GrammarView;
use crate::document::{Document, Table};

/// A verdict, with its witness and the rules involved.
#[derive(Clone, Debug)]
pub struct ComparisonView<'a> {
    comparison: &'a Comparison,
    definitions: [&'a Definition; 2],
    hidden: Option<Side>,
}

impl<'a> ComparisonView<'a> {
    /// The view of what came of comparing `first` with `second`.
    pub fn new(comparison: &'a Comparison, first: &'a Definition, second: &'a Definition) -> Self {
        Self { comparison, definitions: [first, second], hidden: None }
    }

    /// Shows none of one side's rules, as a student is not to see the model's.
    #[must_use]
    #[doc(hidden)]
    pub fn without_rules_of(self, side: Side) -> Self {
        Self { hidden: Some(side), ..self }
    }

    fn difference(&self) -> Option<&'a Difference> {
        if let Verdict::Different(difference) = self.comparison.verdict() { Some(difference) } else { None }
    }

    fn pointers(&self) -> impl Iterator<Item = (&'a Pointer, &'a Source, Position)> {
        let pointers = self.difference().map_or(&[][..], Difference::pointers);
        pointers.iter().filter(|pointer| Some(pointer.side) != self.hidden).map(|pointer| {
            let source =
                &self.definitions[usize::from(pointer.side != Side::First)].sources()[pointer.location.file.index()];
            (pointer, source, source.position(pointer.location.span.start))
        })
    }
}

impl GrammarView for ComparisonView<'_> {
    fn document(&self) -> Document {
        let mut document = Document::new();
        document.paragraph(self.comparison.verdict().to_string());
        let picture = self.difference().filter(|it| !it.witness().is_empty()).map_or(&[][..], Difference::picture);
        let places = self.pointers().map(|(pointer, source, Position { line, column, .. })| {
            format!("{}:{line}:{column}: {}", source.name(), pointer.message)
        });
        let notes = self.comparison.notes().iter().map(|note| format!("note: {note}"));
        let blocks: [Vec<_>; 2] =
            [picture.iter().map(|line| format!("  {line}")).collect(), places.chain(notes).collect()];
        for lines in blocks.into_iter().filter(|lines| !lines.is_empty()) {
            document.lines(lines);
        }
        document
    }

    fn table(&self) -> Table {
        let mut table = Table::new(["Verdict", "Witness", "Accepted by"]);
        let (witness, side) = self.difference().map_or(("", ""), |it| (it.witness(), side_key(it.only_accepted_by())));
        table.row([self.comparison.verdict().key(), witness, side]);
        table
    }

    fn json(&self) -> Value {
        let (verdict, difference) = (self.comparison.verdict(), self.difference());
        let mut json = json!({
            "verdict": verdict.key(),
            "witness": difference.map(Difference::witness),
            "accepted_by": difference.map(|it| side_key(it.only_accepted_by())),
            "message": verdict.to_string(),
        });
        match verdict {
            Verdict::Different(difference) => {
                let place = |(pointer, source, position): (&Pointer, &Source, Position)| {
                    json!({
                        "grammar": side_key(Some(pointer.side)),
                        "file": source.name(),
                        "line": position.line,
                        "column": position.column,
                        "message": pointer.message,
                    })
                };
                json["is_shortest"] = difference.is_shortest().into();
                json["places"] = self.pointers().map(place).collect();
            }
            Verdict::Equal(proof) => json["proof"] = proof.key().into(),
            Verdict::NoDifferenceFound(extent) => {
                json["searched"] = json!({"all_shorter_than": extent.all_shorter_than, "tried": extent.tried});
            }
            _ => {}
        }
        json["notes"] = self.comparison.notes().into();
        json
    }
}

fn side_key(side: Option<Side>) -> &'static str {
    side.map_or("both", |side| if side == Side::First { "first" } else { "second" })
}
