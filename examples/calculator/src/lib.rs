//! A calculator by semantic actions: each reduction makes a number, and no tree is built.

use std::process::ExitCode;

use rightmost_runtime::diagnostics::{Color, Format, Source, render};
use rightmost_runtime::{Diagnostic, Span, TokenText};

/// What `build.rs` made of the grammar.
pub mod syntax {
    include!(concat!(env!("OUT_DIR"), "/calculator.rs"));
}

/// The actions. Where yacc has `$$ = $1 + $3`, this has `left + right`.
pub struct Arithmetic;

impl syntax::Actions for Arithmetic {
    type Expr = f64;

    fn number(&mut self, _: Span, value: TokenText<'_>) -> f64 {
        value.text.parse().expect("the pattern of NUMBER matches only decimals")
    }

    fn add(&mut self, _: Span, left: f64, right: f64) -> f64 {
        left + right
    }

    fn subtract(&mut self, _: Span, left: f64, right: f64) -> f64 {
        left - right
    }

    fn multiply(&mut self, _: Span, left: f64, right: f64) -> f64 {
        left * right
    }

    fn divide(&mut self, _: Span, left: f64, right: f64) -> f64 {
        left / right
    }

    fn power(&mut self, _: Span, base: f64, exponent: f64) -> f64 {
        base.powf(exponent)
    }

    fn negate(&mut self, _: Span, operand: f64) -> f64 {
        -operand
    }
}

/// Prints what `evaluate` makes of the program's arguments.
pub fn run(evaluate: impl FnOnce(&str) -> Result<f64, Vec<Diagnostic>>) -> ExitCode {
    let arguments: Vec<_> =
        std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned()).collect();
    let sources = [Source::new("<arguments>", arguments.join(" "))];
    match evaluate(sources[0].text()) {
        Ok(value) => {
            println!("{value}");
            ExitCode::SUCCESS
        }
        Err(errors) => {
            errors.iter().for_each(|error| eprint!("{}", render(error, &sources, Format::Human, Color::Off)));
            ExitCode::FAILURE
        }
    }
}
