//! Writing a grammar's `%mistake`s, with those of its bases.

use rightmost_diagnostics::Source;
use rightmost_runtime::Found;

use crate::chain::load::Loader;
use crate::chain::lr::{Automaton, Method, Table};
use crate::chain::notation::native::syntax::{Mistake, quoted};

/// A line for each example that still teaches something in `file`, a grammar that has none of them yet.
pub(super) fn write(mistakes: &[Mistake], file: impl FnOnce() -> String) -> Vec<String> {
    let mut lines: Vec<String> = mistakes.iter().map(line).collect();
    let faults = || {
        let definition = Loader::new().load(Source::new("converted.grammar", file()), "").ok()?;
        let grammar = definition.grammar();
        let table = Table::new(grammar, &Automaton::build(grammar, Method::Lalr).ok()?);
        let language = definition.language(table.to_tables()).ok()?;
        Some(
            language.with_mistakes(mistakes.iter().map(crate::chain::mistakes::for_runtime).collect()).check_mistakes(),
        )
    };
    if let Some(faults) = (!lines.is_empty()).then(faults).flatten() {
        lines = lines.into_iter().zip(faults).filter_map(|(line, fault)| fault.is_none().then_some(line)).collect();
    }
    lines
}

fn line(Mistake { example, mended, words }: &Mistake) -> String {
    let found = [(Found::Text, "found text"), (Found::Any, "found any")];
    let parts = [
        Some(format!("%mistake `{}`", example.text)),
        mended.as_ref().map(|mended| format!("-> `{}`", mended.text)),
        Some(quoted(&words.message)),
        found.into_iter().find(|&(found, _)| found == words.found).map(|(_, option)| option.to_owned()),
        words.is_anywhere.then(|| "anywhere".to_owned()),
        words.is_unfinished.then(|| "unfinished".to_owned()),
        words.code.map(|code| format!("code {code}")),
        words.help.as_ref().map(|help| format!("help {}", quoted(help))),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" ")
}
