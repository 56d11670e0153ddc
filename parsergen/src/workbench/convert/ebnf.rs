//! Writing the W3C's EBNF. A rule that recurses at its left end alone is written as a repetition, which draws as a loop.

use super::names::{Names, is_plain};
use super::rules::is_action;
use crate::chain::grammar::{Grammar, NonterminalId, Notation, Symbol, TerminalId};

pub(super) fn write(grammar: &Grammar, notes: &mut Vec<String>) -> String {
    let names = Names::new(grammar);
    if grammar.terminal_ids().any(|id| grammar.terminal(id).precedence.is_some()) {
        notes.push("EBNF has no precedence, so that is left out".to_owned());
    }
    let word = |symbol: &Symbol| match *symbol {
        Symbol::Terminal(id) if let Some(text) = &grammar.terminal(id).literal => string(text),
        Symbol::Terminal(_) if grammar.notation() == Notation::Textbook || !is_plain(grammar.name(*symbol)) => {
            string(grammar.name(*symbol))
        }
        _ => names.of(*symbol).to_owned(),
    };
    let rule = |head: NonterminalId| {
        let (itself, name) = (Symbol::Nonterminal(head), names.of(Symbol::Nonterminal(head)));
        let is_shown = |&symbol: &Symbol| !is_action(grammar, symbol) && symbol != Symbol::Terminal(TerminalId::END);
        let body = |&id| grammar.production(id).body.iter().copied().filter(is_shown).collect::<Vec<_>>();
        let bodies: Vec<_> = grammar.nonterminal(head).productions.iter().map(body).collect();
        let is_loop = bodies.iter().all(|body| !body.iter().skip(1).any(|&it| it == itself) && *body != [itself]);
        let (turns, seeds): (Vec<_>, Vec<_>) = bodies.iter().partition(|body| is_loop && body.first() == Some(&itself));
        let texts = |bodies: &[&Vec<Symbol>], skipped: usize| -> Vec<Vec<String>> {
            bodies.iter().filter(|it| !it.is_empty()).map(|body| body[skipped..].iter().map(word).collect()).collect()
        };
        let (has_empty, seeds, turns) = (seeds.iter().any(|body| body.is_empty()), texts(&seeds, 0), texts(&turns, 1));
        let body = match (has_empty, seeds.is_empty(), turns.is_empty()) {
            (false, _, true) => {
                Vec::from_iter(seeds.iter().map(|it| it.join(" "))).join(&format!("\n{:1$} | ", "", name.len() + 2))
            }
            (_, true, true) => "''".to_owned(),
            (_, false, true) => group(&seeds, "?"),
            (_, true, false) => group(&turns, "*"),
            (false, ..) if seeds == turns => group(&turns, "+"),
            _ => format!("{} {}", group(&seeds, if has_empty { "?" } else { "" }), group(&turns, "*")),
        };
        format!("{name} ::= {body}\n")
    };
    let others = grammar.nonterminal_ids().filter(|id| grammar.starts().first() != Some(id));
    let heads = grammar.starts().first().copied().into_iter().chain(others);
    heads
        .filter(|&id| !is_action(grammar, Symbol::Nonterminal(id)) && !grammar.nonterminal(id).productions.is_empty())
        .map(rule)
        .collect()
}

fn group(choices: &[Vec<String>], mark: &str) -> String {
    match choices {
        [only] if only.len() == 1 || mark.is_empty() => only.join(" ") + mark,
        _ => format!("( {} ){mark}", Vec::from_iter(choices.iter().map(|words| words.join(" "))).join(" | ")),
    }
}

/// The notation has no escapes, so a text may take several parts.
fn string(text: &str) -> String {
    let quote = if text.contains('\'') { '"' } else { '\'' };
    let is_awkward = |character: char| character == quote || character.is_control();
    let mut parts = Vec::new();
    for piece in text.split_inclusive(is_awkward) {
        let last = piece.chars().next_back().filter(|&last| is_awkward(last));
        let plain = &piece[..piece.len() - last.map_or(0, char::len_utf8)];
        parts.extend((!plain.is_empty()).then(|| format!("{quote}{plain}{quote}")));
        parts.extend(last.map(|last| format!("#x{:X}", u32::from(last))));
    }
    if parts.len() == 1 { parts.remove(0) } else { format!("( {} )", parts.join(" ")) }
}
