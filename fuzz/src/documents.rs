//! Splitting the fuzzer's text into files, and loading those that are grammars.

use rightmost_diagnostics::Source;
use rightmost_parsergen::{Definition, Loader};

use crate::diagnostics::check_diagnostics;

/// The text before the first line `====`, and the rest.
pub fn split(text: &str) -> (&str, &str) {
    text.split_once("\n====\n").unwrap_or((text, ""))
}

/// A grammar in any notation, unless it is refused.
pub fn load(name: &str, text: &str) -> Option<Definition> {
    // With a base of the fuzzer's choosing, it would read the files of this machine.
    if text.matches("%extends").count() != text.matches("%extends \"simplified-c\"").count() {
        return None;
    }
    let loaded = Loader::new().built_ins(rightmost_frontend::BUILT_IN).load(Source::new(name, text), ".");
    loaded.inspect_err(|invalid| check_diagnostics(invalid.diagnostics(), invalid.sources())).ok()
}
