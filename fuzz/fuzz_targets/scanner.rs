//! A yacc or Menhir file, its flex or ocamllex scanner, and a program, with a line `====` between them.

#![no_main]

use rightmost_diagnostics::Source;
use rightmost_fuzz::{check_converted, check_diagnostics, check_language, load, split};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (grammar, rest) = split(text);
    let (scanner, program) = split(rest);
    let Some(definition) = load("input", grammar) else { return };
    match definition.with_scanner(Source::new("scanner", scanner)) {
        Ok(definition) => {
            check_language(&definition, program);
            check_converted(&definition);
        }
        Err(invalid) => check_diagnostics(invalid.diagnostics(), invalid.sources()),
    }
});
