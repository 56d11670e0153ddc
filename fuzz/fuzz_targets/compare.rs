//! Two grammars with a line `====` between them. A proof one way round rules out a difference the other way.

#![no_main]

use rightmost_fuzz::{check_diagnostics, load, split};
use rightmost_parsergen::compare::{Options, Verdict, compare};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (first, second) = split(text);
    let (Some(first), Some(second)) = (load("first", first), load("second", second)) else { return };
    let mut options = Options::default();
    (options.steps, options.trees) = (20_000, text.len().is_multiple_of(2));
    let outcomes = [(&first, &second), (&second, &first)].map(|(one, other)| {
        compare(one, other, options).inspect_err(|invalid| check_diagnostics(invalid.diagnostics(), invalid.sources()))
    });
    let verdicts = || outcomes.iter().flatten().map(|comparison| comparison.verdict());
    let is_equal = verdicts().any(|verdict| matches!(verdict, Verdict::Equal(_)));
    assert!(!is_equal || !verdicts().any(|verdict| matches!(verdict, Verdict::Different(_))), "{outcomes:#?}");
});
