//! Any bytes through the preprocessor, the analysis and lowering, in `c17` and in an extension of it.

#![no_main]

use std::sync::LazyLock;

use rightmost_diagnostics::Source;
use rightmost_frontend::{BUILT_IN, Dialect, Options, Standard};
use rightmost_fuzz::check_diagnostics;
use rightmost_parsergen::{Loader, lr};

static EXTENSION: LazyLock<Dialect> = LazyLock::new(|| {
    let grammar = Source::new("repeat.grammar", include_str!("../../samples/extensions/10-repeat/repeat.grammar"));
    let definition = Loader::new().built_ins(BUILT_IN).load(grammar, "").unwrap();
    Dialect::of(&definition.compile(lr::Method::Lalr).unwrap().into_language()).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode("input.c", bytes.to_vec()) else { return };
    let dialect = if bytes.len().is_multiple_of(3) { &EXTENSION } else { Dialect::c17() };
    let options =
        Options::default().standard(if bytes.len().is_multiple_of(2) { Standard::C17 } else { Standard::Gnu17 });
    // With these as its files, it reads none of the machine's.
    let files = [("a.h", "#pragma once\ntypedef struct node { int value; } Node;\n#define TWICE(x) x, x\n")];
    let program = dialect.read(source, "input.c", &options, &files);
    let analysis = program.analyze(&program.parse());
    check_diagnostics(analysis.diagnostics(), program.sources());
});
