//! Runs the C front end's checks on a file, and one more.
//!
//! `cargo run -p lint -- examples/lint/tests/stray.c`

mod empty_if;

use std::process::ExitCode;

use rightmost_frontend::c;
use rightmost_runtime::diagnostics::{Color, Format, Source, render};
use rightmost_runtime::{Diagnostic, Parser};

fn main() -> ExitCode {
    let read = std::env::args_os().nth(1).map(Source::read);
    let sources = match read {
        Some(Ok(source)) => [source],
        Some(Err(error)) => return cannot_run(&error.to_string()),
        None => return cannot_run("name a C file"),
    };
    let parse = c::parse(sources[0].text());
    let mut diagnostics = rightmost_frontend::check(&parse, Parser::DEFAULT_MAX_ERRORS);
    diagnostics.extend(empty_if::check(&parse));
    diagnostics.extend(parse.diagnostics);
    diagnostics.sort_by_key(|diagnostic| diagnostic.location);
    diagnostics.iter().for_each(|diagnostic| eprint!("{}", render(diagnostic, &sources, Format::Human, Color::Off)));
    ExitCode::from(u8::from(diagnostics.iter().any(Diagnostic::is_error)))
}

fn cannot_run(reason: &str) -> ExitCode {
    eprintln!("error: {reason}");
    ExitCode::from(2)
}
