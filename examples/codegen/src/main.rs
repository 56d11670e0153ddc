//! Compiles the integer part of C to WebAssembly text. Names, types, conversions, constants and sizes all come from the
//! front end's `Analysis`: there is no symbol table here, and no typing rule.
//!
//! ```text
//! cargo run -p codegen -- samples/programs/gcd.c > gcd.wat
//! cargo run -p codegen --example run -- gcd.wat
//! ```
//!
//! It takes integers of up to 64 bits, pointers, arrays, strings, every operator on those and every statement. The rest
//! is refused, and left as exercises, from the easiest: designators, pointers to functions, structures, `double`.

mod body;
mod expressions;
mod memory;
mod module;
mod statements;

use std::io::{self, Write};
use std::process::ExitCode;

use rightmost_frontend::{Dialect, Disk, Options};
use rightmost_runtime::Diagnostic;
use rightmost_runtime::diagnostics::{Color, Format, Source, render};

fn main() -> ExitCode {
    let Some(path) = std::env::args_os().nth(1) else { return cannot_run("name a C file") };
    let source = match Source::read(&path) {
        Ok(source) => source,
        Err(error) => return cannot_run(&error.to_string()),
    };
    let (options, disk) = (Options::default(), Disk::default());
    let program = Dialect::c17().read(source, &path, &options, &disk);
    let parse = program.parse();
    let analysis = program.analyze(&parse);

    let report = |diagnostic: &_| eprint!("{}", render(diagnostic, program.sources(), Format::Human, Color::Off));
    analysis.diagnostics().iter().for_each(report);
    if analysis.diagnostics().iter().any(Diagnostic::is_error) {
        return ExitCode::FAILURE;
    }
    match module::compile(&parse.tree, &analysis) {
        Ok(text) => match io::stdout().write_all(text.as_bytes()) {
            Ok(()) => ExitCode::SUCCESS,
            Err(error) => cannot_run(&error.to_string()),
        },
        Err(error) => {
            // Its span is in the preprocessed text.
            report(&match program.map() {
                Some(map) => map.diagnostic(error),
                None => error,
            });
            ExitCode::FAILURE
        }
    }
}

fn cannot_run(reason: &str) -> ExitCode {
    eprintln!("error: {reason}");
    ExitCode::from(2)
}
