//! Compiles the grammar to `calculator.rs` in `OUT_DIR`.

fn main() -> Result<(), rightmost_parsergen::rust::BuildError> {
    rightmost_parsergen::rust::build("calculator.grammar")
}
