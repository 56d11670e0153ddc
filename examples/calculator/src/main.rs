//! `cargo run -p calculator -- '-2 ^ 2 + 10 / 4'`

use calculator::{Arithmetic, syntax};

fn main() -> std::process::ExitCode {
    calculator::run(|text| syntax::evaluate(text, &mut Arithmetic))
}
