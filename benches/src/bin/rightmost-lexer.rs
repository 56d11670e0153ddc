//! Our generated lexers, through their public iterator: `rightmost-lexer simplified|c lex|verify FILE`.

use std::process::ExitCode;

use rightmost_benches::{Job, Language, Token};
use rightmost_frontend::{c, simplified_c};

fn main() -> ExitCode {
    let Some(job) = Job::from_arguments() else { return ExitCode::from(2) };
    let language = match job.language {
        Language::Simplified => simplified_c::language(),
        Language::C => c::language(),
    };
    job.run(language.lex(&job.text).map(|token| {
        let token = token.ok()?;
        Some(Token { kind: token.terminal.index(), start: token.span.start.into(), end: token.span.end.into() })
    }))
}
