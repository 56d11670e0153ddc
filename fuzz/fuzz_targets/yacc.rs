//! The yacc notation, and the workbench.

#![no_main]

use rightmost_parsergen::notation::yacc;

libfuzzer_sys::fuzz_target!(|text: &str| rightmost_fuzz::check_read(text, yacc::read));
