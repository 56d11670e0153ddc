//! The types that constructs declare. The parser must know them before anything is lowered.
//!
//! With ``"alias" name=NAME "=" type=type ";" -> Alias means `typedef $type $name;` ``, the `typedef` declares the field
//! `name`. So each name that follows `alias` is a type.

use std::collections::BTreeMap;

use rightmost_runtime::Language;
use rightmost_runtime::tables::{Build, ProductionId, Symbol, Tables, TerminalId};

/// Each such name in a text, with its first offset.
pub(crate) fn made_types(language: &Language, text: &str) -> BTreeMap<String, u32> {
    let mut signs = Vec::new();
    for (productions, words) in language.meanings().spellings() {
        for field in typedef_fields(&words) {
            signs.extend(productions.iter().filter_map(|&production| sign(language.tables(), production, field)));
        }
    }
    let (mut types, mut terminals) = (BTreeMap::new(), Vec::new());
    if signs.is_empty() {
        return types;
    }
    for token in language.lex(text).flatten() {
        terminals.push(token.terminal);
        if signs.iter().any(|sign| terminals.ends_with(sign)) {
            types.entry(text[token.span.range()].to_owned()).or_insert(token.span.start);
        }
    }
    types
}

/// The fields that stand where a `typedef` of a meaning has the names that it declares.
fn typedef_fields<'a>(words: &[&'a str]) -> Vec<&'a str> {
    let mut fields = Vec::new();
    for start in (0..words.len()).filter(|&index| words[index] == "typedef") {
        // How many brackets are open, of those that cannot hold the declared name.
        let mut depth = 0usize;
        for three in words[start..].windows(3) {
            match *three {
                [_, ";", _] if depth == 0 => break,
                [_, "(", "*"] if depth == 0 => {}
                [_, "(" | "[" | "{", _] => depth += 1,
                [_, ")" | "]" | "}", _] => depth = depth.saturating_sub(1),
                ["typedef" | "struct" | "union" | "enum", ..] => {}
                [_, word, ";" | "," | "(" | ")" | "["] if depth == 0 => fields.extend(word.strip_prefix('$')),
                _ => {}
            }
        }
    }
    fields
}

/// The terminals from a keyword up to a field, if that is a `NAME` and no rule comes between.
fn sign(tables: &Tables, production: ProductionId, field: &str) -> Option<Vec<TerminalId>> {
    let production = &tables.productions[production.index()];
    let Build::Node { kind, fields } = &production.build else { return None };
    let index = tables.kinds[kind.index()].fields.iter().position(|other| other.name == field)?;
    let backwards = production.body[..=usize::from(fields.get(index).copied()??)].iter().rev();
    let mut sign: Vec<_> =
        backwards.map_while(|symbol| if let Symbol::Terminal(it) = symbol { Some(*it) } else { None }).collect();
    let name = |terminal: &TerminalId| &tables.terminals[terminal.index()].name;
    sign.truncate(sign.iter().position(|terminal| name(terminal).starts_with(char::is_lowercase))? + 1);
    sign.reverse();
    (name(sign.last()?) == "NAME").then_some(sign)
}
