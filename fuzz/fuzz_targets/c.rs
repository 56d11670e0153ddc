//! Any bytes through `check`, on the compiled tables and on tables built in memory.

#![no_main]

use std::slice;
use std::sync::LazyLock;

use rightmost_diagnostics::Source;
use rightmost_frontend::{BUILT_IN, advise, c, check};
use rightmost_fuzz::{check_diagnostics, check_program};
use rightmost_parsergen::{Loader, lr};
use rightmost_runtime::Language;
use rightmost_runtime::dump::{self, Format};

static IN_MEMORY: LazyLock<Language> = LazyLock::new(|| {
    let definition = Loader::new().built_ins(BUILT_IN).open("c").unwrap();
    Language::new(definition.compile(lr::Method::Lalr).unwrap().tables).aligned_with(c::language()).unwrap()
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode("input.c", bytes.to_vec()) else { return };
    let run = |language| {
        let parse = check_program(language, &source);
        ([advise(language, &parse), check(&parse, 20)].concat(), dump::to_string(parse.tree.root(), Format::Sexp))
    };
    let compiled = run(c::language());
    check_diagnostics(&compiled.0, slice::from_ref(&source));
    // Repair is most of the time, so only some inputs pay for it twice.
    if bytes.len().is_multiple_of(4) {
        assert_eq!(compiled, run(&IN_MEMORY));
    }
});
