//! `.grammar` files, and programs for them.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| rightmost_fuzz::check_grammar(text));
