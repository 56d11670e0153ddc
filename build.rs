//! Joins the pages of `docs/errors/` into one text, which `rightmost explain` prints from, and sets the size
//! of the stack on Windows.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

const PAGES: &str = "docs/errors";

fn main() -> Result<(), Box<dyn Error>> {
    if env::var("CARGO_CFG_TARGET_ENV")? == "msvc" {
        // The limits on nesting are tested with the 8 MiB of Linux and macOS. Windows would give 1 MiB.
        println!("cargo::rustc-link-arg-bins=/STACK:{}", 8 << 20);
    }
    println!("cargo::rerun-if-changed={PAGES}");
    let mut paths = fs::read_dir(PAGES)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "md"));
    paths.sort();
    let pages = paths.iter().map(fs::read_to_string).collect::<Result<Vec<_>, _>>()?;
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("errors.md"), pages.join("\n"))?)
}
