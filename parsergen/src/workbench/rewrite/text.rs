//! Writing a grammar in the textbook notation.
//!
//! The notation is forgiving, so it is hard to say which terminals are safe without quotes. We write them as they were
//! spelt and read the result back; if it is not the same grammar, every terminal gets quotes.

use std::fmt::Write;

use rightmost_diagnostics::escape;
use rustc_hash::FxHashSet;

use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, SymbolExt, TerminalId};
use crate::chain::notation::textbook;

/// A rule longer than this gets a line for each alternative.
const MAX_WIDTH: usize = 100;

pub(super) fn write(grammar: &Grammar) -> String {
    let as_spelt = grammar.terminal_ids().map(|id| grammar.terminal(id).name.clone()).collect();
    let text = Writer { grammar, terminals: as_spelt }.write();
    match textbook::read(&text) {
        (Some(read), diagnostics) if diagnostics.is_empty() && shape(&read) == shape(grammar) => text,
        _ => Writer { grammar, terminals: quoted_terminals(grammar) }.write(),
    }
}

/// The productions in words, and how many different symbols they use.
fn shape(grammar: &Grammar) -> (Vec<String>, usize) {
    let symbols: FxHashSet<_> = grammar.production_ids().flat_map(|id| &grammar.production(id).body).collect();
    (grammar.production_ids().map(|id| grammar.show_production(id)).collect(), symbols.len())
}

fn quoted_terminals(grammar: &Grammar) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let quote = |id| {
        let terminal = grammar.terminal(id);
        let literal = terminal.literal.as_deref().filter(|literal| *literal == " " || !literal.starts_with(' '));
        let mut text = escape(literal.unwrap_or(&terminal.name)).replace('\\', "\\\\").replace('\'', "\\'");
        while !taken.insert(text.clone()) {
            text.push('_');
        }
        format!("'{text}'")
    };
    // `$` is never written, so it goes last and takes no spelling from a real dollar sign.
    let mut quoted: Vec<_> = grammar.terminal_ids().rev().map(quote).collect();
    quoted.reverse();
    quoted
}

struct Writer<'g> {
    grammar: &'g Grammar,
    terminals: Vec<String>,
}

impl Writer<'_> {
    fn write(&self) -> String {
        let mut text = self.precedence_lines();
        let has_precedence = !text.is_empty();
        if self.grammar.starts().len() > 1 {
            let starts: Vec<_> = self.grammar.starts().iter().map(|&id| self.name(Symbol::Nonterminal(id))).collect();
            let _ = writeln!(text, "%start {}", starts.join(" "));
        }
        let head = |id: NonterminalId| self.name(Symbol::Nonterminal(id));
        let bodies = self.grammar.production_ids().flat_map(|id| &self.grammar.production(id).body);
        let used: FxHashSet<_> =
            bodies.filter_map(|symbol| symbol.nonterminal()).chain(self.grammar.starts().iter().copied()).collect();
        let heads = || {
            self.grammar
                .nonterminal_ids()
                .filter(|id| used.contains(id) || !self.grammar.nonterminal(*id).productions.is_empty())
        };
        let width = heads().map(|id| head(id).chars().count()).max().unwrap_or(0).min(MAX_WIDTH / 4);
        for id in heads() {
            let productions = self.grammar.nonterminal(id).productions.iter();
            let mut bodies: Vec<_> = productions.map(|&production| self.body(production, has_precedence)).collect();
            if bodies.is_empty() {
                // With no rule it would be read as a terminal; this one matches no input either.
                bodies.push(head(id).to_owned());
            }
            let length: usize = bodies.iter().map(|body| body.chars().count() + 3).sum();
            let bar = if width + length > MAX_WIDTH { format!("\n{:width$}  | ", "") } else { " | ".to_owned() };
            let _ = writeln!(text, "{:width$} -> {}", head(id), bodies.join(&bar));
        }
        text
    }

    fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(id) => &self.terminals[id.index()],
            Symbol::Nonterminal(_) => self.grammar.name(symbol),
        }
    }

    fn body(&self, id: ProductionId, has_precedence: bool) -> String {
        let production = self.grammar.production(id);
        // The notation cannot spell yacc's `YYEOF`, and `'$'` would be a dollar sign.
        let written = production.body.iter().filter(|&&symbol| symbol != Symbol::Terminal(TerminalId::END));
        let mut words: Vec<_> = written.map(|&symbol| self.name(symbol)).collect();
        if words.is_empty() {
            words.push("ε");
        }
        if let Some(terminal) = production.precedence_of.filter(|_| has_precedence) {
            words.extend(["%prec", self.name(Symbol::Terminal(terminal))]);
        }
        words.join(" ")
    }

    fn precedence_lines(&self) -> String {
        let lines = self.grammar.precedence_lines(|id| self.name(Symbol::Terminal(id)).to_owned());
        lines.into_iter().map(|line| line + "\n").collect()
    }
}
