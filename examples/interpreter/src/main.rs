//! Runs a program of simplified C, and prints what its `main` returns.
//!
//! `cargo run -p interpreter -- samples/programs/gcd.c`

mod calls;
mod machine;

/// What `build.rs` made of the grammar.
mod syntax {
    include!(concat!(env!("OUT_DIR"), "/language.rs"));
}

use std::process::ExitCode;

use rightmost_runtime::Diagnostic;
use rightmost_runtime::diagnostics::{Color, Format, Source, render};

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else { return fail("usage: interpreter FILE\n") };
    let sources = match Source::read(path) {
        Ok(source) => [source],
        Err(error) => return fail(&format!("error: {error}\n")),
    };
    match run(sources[0].text()) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(errors) => {
            fail(&errors.iter().map(|error| render(error, &sources, Format::Human, Color::Off)).collect::<String>())
        }
    }
}

fn run(text: &str) -> Result<i64, Vec<Diagnostic>> {
    let parse = syntax::parse(text);
    if !parse.diagnostics.is_empty() {
        return Err(parse.diagnostics);
    }
    let functions = calls::check(&parse.tree)?;
    machine::run(syntax::root(&parse.tree), &functions).map_err(|error| vec![error])
}

fn fail(message: &str) -> ExitCode {
    eprint!("{message}");
    ExitCode::FAILURE
}
