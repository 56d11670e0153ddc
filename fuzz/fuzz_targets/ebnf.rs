//! EBNF, and converting it to the other notations.

#![no_main]

use rightmost_fuzz::{check_converted, check_diagnostics, load};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some(definition) = load("input.ebnf", text) else { return };
    check_diagnostics(definition.warnings(), definition.sources());
    check_converted(&definition);
});
