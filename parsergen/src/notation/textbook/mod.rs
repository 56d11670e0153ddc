//! The notation of textbooks and slides: `E -> E + T | T`.
//!
//! Spaces split symbols, the first head is the start symbol, and a symbol that heads no rule is a terminal. Reading
//! goes in stages, a file each: `typography` undoes what slide software did to the characters, `lines` finds the rules,
//! `words` cuts their bodies up, `unspaced` takes `E+T` apart, and `assemble` makes the grammar. `ebnf` and
//! `slips` warn of terminals that were hardly meant.

mod assemble;
mod ebnf;
mod lines;
mod slips;
mod typography;
mod unspaced;
mod words;

use rightmost_diagnostics::Diagnostic;

use crate::grammar::Grammar;
use crate::order::sort_by_key;
use typography::PlainText;
pub(crate) use typography::plain_character;

/// Whether the text looks like a textbook grammar.
pub(crate) fn recognises(text: &str) -> bool {
    lines::has_rules(&PlainText::new(text))
}

/// Reads a textbook grammar. There is a grammar exactly when no diagnostic is an error.
pub fn read(text: &str) -> (Option<Grammar>, Vec<Diagnostic>) {
    let text = PlainText::new(text);
    let mut diagnostics = Vec::new();
    let outline = lines::outline(&text, &mut diagnostics);
    let mut rules = words::cut_rules(&text, &outline.rules, &mut diagnostics);
    let directives: Vec<_> = outline.directives.iter().map(|line| words::cut_directive(&text, line.clone())).collect();
    diagnostics.extend(ebnf::check(&text, &rules));
    unspaced::separate(&text, &mut rules, &directives, &mut diagnostics);
    diagnostics.extend(slips::check(&text, &rules, &directives));
    let grammar = assemble::assemble(&text, &rules, &directives, &mut diagnostics);
    sort_by_key(&mut diagnostics, |diagnostic| diagnostic.location);
    (grammar.filter(|_| !diagnostics.iter().any(Diagnostic::is_error)), diagnostics)
}
