//! The textbook notation, and the workbench.

#![no_main]

use rightmost_parsergen::notation::textbook;

libfuzzer_sys::fuzz_target!(|text: &str| rightmost_fuzz::check_read(text, textbook::read));
