//! Generates a module for each grammar under test.

fn main() -> Result<(), rightmost_parsergen::rust::BuildError> {
    let own = ["awkward.grammar", "lexer-alone.grammar", "textbook.txt", "words.grammar"];
    let samples = ["json.grammar", "pascal.grammar"].map(|name| format!("../../samples/grammars/{name}"));
    own.map(|name| format!("grammars/{name}")).into_iter().chain(samples).try_for_each(rightmost_parsergen::rust::build)
}
