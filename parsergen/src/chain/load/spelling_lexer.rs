//! A lexer for grammars that come with none: each terminal is spelt as its literal or its name, as in `id + id`.

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_lexer::{Case, Definitions, Pattern};
use rightmost_runtime::tables::{AtEnd, LexerRule, LexerTables, Mode, ModeChange, Outcome};

use super::lexicon::Lexicon;
use crate::chain::grammar::Grammar;
use crate::chain::notation::native::syntax::MAIN_MODE;

/// One character at a time, so that a terminal such as `'\n'` can win.
const SPACE: &str = r"[ \t\r\n\f\v]";

pub(super) fn spelling_lexer(grammar: &Grammar) -> Result<Lexicon, Diagnostic> {
    let terminals = || grammar.written_terminals().map(|id| (id, grammar.terminal(id)));
    let literals = terminals().filter_map(|(id, terminal)| Some((id, terminal.literal.as_ref()?)));
    let names = terminals().map(|(id, terminal)| (id, &terminal.name)).filter(|&(id, name)| {
        grammar.terminal(id).literal.as_ref().is_none_or(|literal| literal != name && !is_quoted(name))
    });
    let mut lexicon = Lexicon::default();
    let (mut patterns, mut outcomes) = (Vec::new(), Vec::new());
    for (id, spelling) in literals.chain(names).filter(|(_, spelling)| !spelling.is_empty()) {
        patterns.push(Pattern::literal(spelling, Case::Sensitive).at(grammar.terminal(id).location));
        outcomes.push(Outcome::Token(id));
        lexicon.samples.entry(id).or_insert_with(|| spelling.clone());
    }
    patterns.push(Pattern::parse(SPACE, Span::default().into(), &Definitions::new())?);
    outcomes.push(Outcome::Skip(None));
    let mode = Mode {
        name: MAIN_MODE.into(),
        dfa: rightmost_lexer::compile(&patterns)?.dfa,
        rules: outcomes.into_iter().map(|outcome| LexerRule { outcome, mode_change: ModeChange::Stay }).collect(),
        at_end: AtEnd::Nothing,
    };
    lexicon.tables = LexerTables { modes: vec![mode].into(), splice: None };
    Ok(lexicon)
}

/// Whether a terminal is known by its literal alone, as `"+"` and `'+'` are.
pub(super) fn is_quoted(name: &str) -> bool {
    name.starts_with(['"', '\''])
}
