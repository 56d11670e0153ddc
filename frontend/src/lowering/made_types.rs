//! The types that constructs declare. The parser must know them before anything is lowered.

use std::collections::BTreeMap;

use rightmost_runtime::Language;
use rightmost_runtime::tables::{Symbol, TerminalId};

/// Each name that follows a keyword of a construct whose meaning has a `typedef`, as in `record Point`, with its offset.
pub(crate) fn made_types(language: &Language, text: &str) -> BTreeMap<String, u32> {
    let tables = language.tables();
    let is_name = |terminal: TerminalId| tables.terminals[terminal.index()].name == "NAME";
    let is_keyword = |terminal: TerminalId| tables.terminals[terminal.index()].name.starts_with(char::is_lowercase);
    let keyword = |pair: &[Symbol]| match *pair {
        [Symbol::Terminal(first), Symbol::Terminal(second)] if is_keyword(first) && is_name(second) => Some(first),
        _ => None,
    };
    let productions = language.meanings().spelling("typedef").flatten();
    let keywords: Vec<_> =
        productions.filter_map(|id| tables.productions[id.index()].body.windows(2).find_map(keyword)).collect();
    let (mut types, mut is_due) = (BTreeMap::new(), false);
    if keywords.is_empty() {
        return types;
    }
    for token in language.lex(text).flatten() {
        if std::mem::replace(&mut is_due, keywords.contains(&token.terminal)) && is_name(token.terminal) {
            types.entry(text[token.span.range()].to_owned()).or_insert(token.span.start);
        }
    }
    types
}
