//! Compiles an extension of a built-in grammar to `language.rs` in `OUT_DIR`.

use rightmost_parsergen::rust::{Build, BuildError};

fn main() -> Result<(), BuildError> {
    Build::new().built_ins(rightmost_frontend::BUILT_IN).run("language.grammar")
}
