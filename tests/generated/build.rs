//! Generates a module for each grammar under test.

fn main() -> Result<(), rightmost_parsergen::rust::BuildError> {
    let own =
        ["awkward.grammar", "lexer-alone.grammar", "menhir.mly", "settings.grammar", "textbook.txt", "words.grammar"];
    let samples = ["json.grammar", "pascal.grammar", "pascal-plus.grammar", "snake.grammar"]
        .map(|name| format!("../../samples/grammars/{name}"));
    // A packaged copy has no samples beside it. Only the tests need them, and those fail to compile without.
    let samples = samples.into_iter().filter(|path| std::path::Path::new(path).exists());
    own.map(|name| format!("grammars/{name}")).into_iter().chain(samples).try_for_each(rightmost_parsergen::rust::build)
}
