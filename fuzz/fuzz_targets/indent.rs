//! Programs in a language with `%indent`.

#![no_main]

use std::sync::LazyLock;

use rightmost_diagnostics::{Source, apply_edits};
use rightmost_fuzz::{check_program, load};
use rightmost_parsergen::lr::Method;
use rightmost_runtime::Language;

static SNAKE: LazyLock<Language> = LazyLock::new(|| {
    let definition = load("snake.grammar", include_str!("../../samples/grammars/snake.grammar")).unwrap();
    definition.compile(Method::Lalr).unwrap().into_language()
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    let source = Source::new("program", text);
    for fix in check_program(&SNAKE, &source).diagnostics.iter().flat_map(|error| &error.fixes) {
        assert!(apply_edits(source.text(), &fix.edits).is_some(), "the edits overlap: {fix:?}");
    }
});
