//! Earley's recogniser, as plain as can be. It shares no code with the methods that it judges.

use rightmost_parsergen::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

#[derive(Clone, Copy, PartialEq)]
struct Item {
    production: ProductionId,
    dot: usize,
    origin: usize,
}

/// Whether the first start symbol derives `input`.
pub(crate) fn accepts(grammar: &Grammar, input: &[TerminalId]) -> bool {
    let start = grammar.starts()[0];
    let head = |item: &Item| grammar.production(item.production).head;
    let next = |item: &Item| grammar.production(item.production).body.get(item.dot).copied();
    let predict = |nonterminal: NonterminalId, origin| -> Vec<Item> {
        let productions = grammar.nonterminal(nonterminal).productions.iter();
        productions.map(|&production| Item { production, dot: 0, origin }).collect()
    };
    let advance = |items: &[Item], symbol| -> Vec<Item> {
        items.iter().filter(|item| next(item) == Some(symbol)).map(|item| Item { dot: item.dot + 1, ..*item }).collect()
    };

    let mut chart = vec![predict(start, 0)];
    for position in 0..=input.len() {
        let mut done = 0;
        while let Some(&item) = chart[position].get(done) {
            let found = match next(&item) {
                None => advance(&chart[item.origin], Symbol::Nonterminal(head(&item))),
                Some(Symbol::Terminal(_)) => Vec::new(),
                Some(symbol @ Symbol::Nonterminal(wanted)) => {
                    let is_empty_match = |it: &Item| next(it).is_none() && it.origin == position && head(it) == wanted;
                    let skipped =
                        if chart[position].iter().any(is_empty_match) { advance(&[item], symbol) } else { vec![] };
                    [predict(wanted, position), skipped].concat()
                }
            };
            for new in found {
                if !chart[position].contains(&new) {
                    chart[position].push(new);
                }
            }
            done += 1;
        }
        if let Some(&terminal) = input.get(position) {
            chart.push(advance(&chart[position], Symbol::Terminal(terminal)));
        }
    }
    chart[input.len()].iter().any(|item| item.origin == 0 && head(item) == start && next(item).is_none())
}
