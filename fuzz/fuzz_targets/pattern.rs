//! A pattern on the first line, and after it a text on which every automaton must agree.

#![no_main]

use rightmost_diagnostics::{Diagnostic, Source, Span};
use rightmost_lexer::{Definitions, Dfa, Nfa, Pattern, compile};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (pattern, text) = input.split_once('\n').unwrap_or((input, ""));
    if let Err(refusal) = check(pattern, text) {
        rightmost_fuzz::check_diagnostics(&[refusal], &[Source::new("pattern", pattern)]);
    }
});

fn check(pattern: &str, text: &str) -> Result<(), Diagnostic> {
    let rules = [Pattern::parse(pattern, Span::new(0, pattern.len()).into(), &Definitions::new())?];
    let nfa = Nfa::new(&rules)?;
    let dfa = Dfa::new(&nfa)?;
    let expected = nfa.longest_match(text);
    assert_eq!([dfa.longest_match(text), dfa.minimized().longest_match(text)], [expected; 2]);

    let table = compile(&rules)?.dfa;
    let width = table.transitions.len() / table.accepts.len();
    let states = text.bytes().scan(1, |state, byte| {
        *state = usize::from(table.transitions[*state * width + usize::from(table.byte_classes[usize::from(byte)])]);
        Some(*state)
    });
    let longest = states.zip(1..).filter(|&(state, _)| table.accepts[state] != 0).last().map(|(_, length)| length);
    assert_eq!(longest, expected.map(|found| found.length));
    Ok(())
}
