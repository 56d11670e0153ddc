//! `rightmost.toml`.

#![no_main]

use std::path::Path;

use rightmost_pipeline::Project;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Project::read(Path::new(Project::FILE_NAME), &[(Project::FILE_NAME, text), ("my.grammar", "")]) {
        Ok(project) => drop(project.c().options()),
        Err(found) => rightmost_fuzz::check_diagnostics(&found.diagnostics, &found.sources),
    }
});
