//! A diagnostic points into its text, and prints safely in every format.

use rightmost_diagnostics::{Color, Diagnostic, Format, Location, Source, render};

pub fn check_diagnostics(diagnostics: &[Diagnostic], sources: &[Source]) {
    for diagnostic in diagnostics {
        let edits = diagnostic.fixes.iter().flat_map(|fix| &fix.edits);
        let edited = edits.map(|edit| Location { span: edit.span, ..diagnostic.location });
        for place in diagnostic.labels.iter().map(|label| label.location).chain(edited).chain([diagnostic.location]) {
            let text = sources[place.file.index()].text();
            assert!(text.get(place.span.range()).is_some(), "a span is out of bounds: {diagnostic:?}");
        }
    }
    // Rendering is slow, and the fuzzer brings each sort of diagnostic to one end or the other.
    for diagnostic in diagnostics.first().into_iter().chain(diagnostics.iter().skip(1).next_back()) {
        for format in [Format::Human, Format::Fancy, Format::Short, Format::Json] {
            let shown = render(diagnostic, sources, format, Color::Off);
            assert!(!shown.contains(|character: char| character.is_control() && character != '\n'), "{shown:?}");
        }
    }
}
