//! Small pieces of English that the explanations share.

use rightmost_diagnostics::{listed, quote};

use crate::chain::grammar::{Grammar, Origin, ProductionId, Symbol, TerminalId};

/// The most things that a sentence lists.
const MAX_LISTED: usize = 4;

/// "`+`, `-` and `*`".
pub(super) fn terminals(grammar: &Grammar, ids: &[TerminalId]) -> String {
    list(ids.iter().map(|&id| grammar.describe_terminal(id)).collect())
}

/// "a, b and c", or "a, b, c and 5 more".
pub(super) fn list(mut things: Vec<String>) -> String {
    if things.len() > MAX_LISTED {
        let rest = things.split_off(MAX_LISTED - 1);
        things.push(format!("{} more", rest.len()));
    }
    listed(&things, "and")
}

/// "`E → E + E`", or "the mid-rule action".
pub(super) fn production(grammar: &Grammar, id: ProductionId) -> String {
    match grammar.nonterminal(grammar.production(id).head).origin {
        Origin::MidRuleAction => "the mid-rule action".to_owned(),
        _ => quote(&grammar.show_production(id)),
    }
}

/// A symbol as it would be typed: a literal's text, if it can be seen, and otherwise its name.
pub(super) fn spelling(grammar: &Grammar, symbol: Symbol) -> &str {
    let is_visible = |text: &&str| !text.is_empty() && !text.chars().any(|it| it.is_whitespace() || it.is_control());
    match symbol {
        Symbol::Terminal(id) => {
            grammar.terminal(id).literal.as_deref().filter(is_visible).unwrap_or(grammar.name(symbol))
        }
        Symbol::Nonterminal(_) => grammar.name(symbol),
    }
}

/// A name that starts as `wanted` and that no symbol has.
pub(super) fn fresh_name(grammar: &Grammar, wanted: &str) -> String {
    let mut name = wanted.to_owned();
    while grammar.symbols().any(|symbol| grammar.name(symbol) == name) {
        name.push('_');
    }
    name
}
