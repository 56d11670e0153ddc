//! Noticing EBNF. This notation has none, so `{ x }` and `x*` would otherwise be misread in silence.

use rightmost_diagnostics::Diagnostic;
use rustc_hash::FxHashSet;

use super::typography::PlainText;
use super::words::{Rule, Word, all_words, has_spaces};
use crate::codes;

/// A warning at the first mark that is more likely EBNF than a terminal.
pub(super) fn check(text: &PlainText, rules: &[Rule]) -> Option<Diagnostic> {
    let heads: FxHashSet<_> = rules.iter().map(|rule| rule.head.text.as_str()).collect();
    // Whoever quotes a plain `+` would quote a brace too.
    let is_needlessly_quoted = |word: &Word| {
        word.is_quoted && word.text.starts_with(|first| "+-*/,;()".contains(first)) && word.text.len() == 1
    };
    let quotes_terminals = all_words(rules).any(is_needlessly_quoted);
    let has_spaces = has_spaces(rules);
    let mark = |word: &Word| {
        let repeated = word.text.strip_suffix(['*', '+', '?']);
        if has_spaces && repeated.is_some_and(|part| heads.contains(part) || part.ends_with(')')) {
            return word.text.chars().last();
        }
        word.text.chars().find(|character| quotes_terminals && "{[".contains(*character))
    };
    let (word, mark) = all_words(rules).filter(|word| !word.is_quoted).find_map(|word| Some((word, mark(word)?)))?;
    let message = format!("this `{mark}` is read as a terminal, not as EBNF");
    let help = "write a rule such as `items -> item items | ε`, or a `.grammar` file, which has `*`, `+` and `?`";
    Some(Diagnostic::new(codes::READING_GUESSED, text.span(&word.range), message).with_help(help))
}
