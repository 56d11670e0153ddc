//! What the tests of several algorithms share: seeded random grammars, and an oracle for their languages.

pub(crate) mod earley;
mod random;

pub(crate) use random::random_grammar;
use rightmost_diagnostics::{Diagnostic, Source, apply_edits};
use rightmost_parsergen::Loader;
use rightmost_parsergen::grammar::{Grammar, TerminalId};
use rightmost_parsergen::notation::textbook;

/// A grammar in the textbook notation.
#[track_caller]
pub(crate) fn grammar(text: &str) -> Grammar {
    let (grammar, diagnostics) = textbook::read(text);
    grammar.unwrap_or_else(|| panic!("{diagnostics:?}"))
}

/// Every string of the grammar's terminals up to a length, shortest first.
pub(crate) fn strings(grammar: &Grammar, max_length: usize) -> Vec<Vec<TerminalId>> {
    let mut strings = vec![Vec::new()];
    let mut done = 0;
    while let Some(prefix) = strings.get(done).filter(|prefix| prefix.len() < max_length).cloned() {
        strings.extend(grammar.terminal_ids().skip(1).map(|terminal| [&prefix[..], &[terminal]].concat()));
        done += 1;
    }
    strings
}

/// The productions, a line each, for the message of a failed test.
pub(crate) fn show(grammar: &Grammar) -> String {
    grammar.production_ids().map(|id| grammar.show_production(id) + "\n").collect()
}

/// Whether the loader, which tells notations apart, gives the text to this reader.
pub(crate) fn is_loaded_by(text: &str, read: fn(&str) -> (Option<Grammar>, Vec<Diagnostic>)) -> bool {
    match (Loader::new().load(Source::new("test", text), "."), read(text)) {
        (Ok(definition), (Some(grammar), _)) => definition.grammar().notation() == grammar.notation(),
        (Err(invalid), (None, diagnostics)) => invalid.diagnostics().iter().all(|it| diagnostics.contains(it)),
        _ => false,
    }
}

/// The productions, on one line.
pub(crate) fn productions(grammar: &Grammar) -> String {
    grammar.production_ids().map(|id| grammar.show_production(id)).collect::<Vec<_>>().join("  ")
}

/// Asserts that the text is taken for a textbook grammar, and read with nothing to say.
#[track_caller]
pub(crate) fn reads_as(text: &str, expected: &str) {
    assert!(is_loaded_by(text, textbook::read), "{text}");
    let (grammar, diagnostics) = textbook::read(text);
    assert_eq!(diagnostics, [], "{text}");
    assert_eq!(productions(&grammar.unwrap()), expected, "{text}");
}

/// Asserts that a textbook grammar gets one diagnostic, at `place`, whose first fix gives what was `meant`.
#[track_caller]
pub(crate) fn says_and_mends(text: &str, place: &str, meant: &str) {
    assert!(is_loaded_by(text, textbook::read), "{text}");
    let diagnostics = textbook::read(text).1;
    let [diagnostic] = &diagnostics[..] else { panic!("{text}: {diagnostics:?}") };
    assert_eq!(&text[diagnostic.location.span.range()], place, "{text}");
    let mended = apply_edits(text, &diagnostic.fixes[0].edits).unwrap();
    assert_eq!(productions(&grammar(&mended)), meant, "{mended}");
    let left = textbook::read(&mended).1;
    assert!(left.iter().all(|other| other.message != diagnostic.message), "{mended}: {left:?}");
}
