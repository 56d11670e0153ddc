//! Compiles each `NAME.grammar` of this folder to `NAME.rs` in `OUT_DIR`.

use std::error::Error;
use std::fs;

fn main() -> Result<(), Box<dyn Error>> {
    // A grammar here names its base as a user's would.
    let base = fs::read_to_string("c.grammar")?;
    let built_ins = [("c", base.as_str())];
    for entry in fs::read_dir(".")? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "grammar") {
            rightmost_parsergen::rust::Build::new().built_ins(&built_ins).run(path)?;
        }
    }
    // A new grammar gets a module there, so this is how cargo learns of it.
    println!("cargo::rerun-if-changed=src/lib.rs");
    Ok(())
}
