//! Saying when a symbol's spelling rests on a guessed code page: Windows-1253's `ε` is Windows-1252's `å`.

use rightmost_diagnostics::{Diagnostic, Edit, FileId, Location, Source, quote};

use crate::chain::grammar::Grammar;
use crate::codes;
use crate::suggest::MAX_MISTAKES;

/// What the Greek code page's ways to write the empty string turn into.
const GREEK_EMPTIES: [(&str, &str); 3] = [("å", "ε"), ("ë", "λ"), ("Ë", "Λ")];

/// A warning for each symbol of the user's own file that has a guessed character.
pub(crate) fn guessed_symbols(grammar: &Grammar, source: &Source) -> Vec<Diagnostic> {
    let terminals = grammar.terminal_ids().map(|id| grammar.terminal(id)).map(|it| (&it.name, it.location));
    let nonterminals = grammar.nonterminal_ids().map(|id| grammar.nonterminal(id)).map(|it| (&it.name, it.location));
    let is_guessed = |(name, location): &(&String, Location)| {
        location.file == FileId::FIRST && name.contains(source.guessed_characters())
    };
    let warn = |(name, location): (&String, Location)| {
        let message = format!("{} is a guess: the file is not in UTF-8, so it is read as Windows-1252", quote(name));
        let mut warning = Diagnostic::new(codes::READING_GUESSED, location, message);
        if let Some((_, greek)) = GREEK_EMPTIES.iter().find(|(seen, _)| seen == name) {
            let fix = format!("in the Greek code page it is `{greek}`: write `eps` for the empty string");
            warning = warning.with_fix(fix, whole_words(source.text(), name, "eps"));
        }
        warning.with_help("save the file as UTF-8")
    };
    terminals.chain(nonterminals).filter(is_guessed).take(MAX_MISTAKES).map(warn).collect()
}

fn whole_words(text: &str, word: &str, replacement: &str) -> Vec<Edit> {
    let places = text.match_indices(word).map(|(start, _)| start..start + word.len());
    let alone = places.filter(|at| {
        !text[..at.start].ends_with(char::is_alphanumeric) && !text[at.end..].starts_with(char::is_alphanumeric)
    });
    alone.map(|place| Edit { span: place.into(), text: replacement.to_owned() }).collect()
}
