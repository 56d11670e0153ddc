//! What the two Rust lexers under test share. `peers/main.c` does the same for the C ones.

use std::process::ExitCode;

/// More than any lexer's kinds of token.
const MAX_KINDS: usize = 1024;

const HASH_FACTOR: u64 = 1_000_003;

/// The language to lex.
#[derive(Clone, Copy)]
pub enum Language {
    Simplified,
    C,
}

#[derive(Clone, Copy)]
enum Task {
    /// Touch each token, and no more: this is what is timed.
    Lex,
    /// Hash the tokens, so that lexers can be compared.
    Verify,
}

/// A token of any lexer.
pub struct Token {
    pub kind: usize,
    pub start: u64,
    pub end: u64,
}

/// What the command line asks for, with the file read.
pub struct Job {
    pub language: Language,
    pub text: String,
    task: Task,
}

impl Job {
    /// From `LANGUAGE TASK FILE`.
    pub fn from_arguments() -> Option<Self> {
        let mut arguments = std::env::args().skip(1);
        let language = if arguments.next()? == "c" { Language::C } else { Language::Simplified };
        let task = if arguments.next()? == "verify" { Task::Verify } else { Task::Lex };
        Some(Self { language, task, text: std::fs::read_to_string(arguments.next()?).ok()? })
    }

    /// Prints the count of the tokens and a digest of them. `None` is a lexical error.
    pub fn run(&self, mut tokens: impl Iterator<Item = Option<Token>>) -> ExitCode {
        let result = match self.task {
            Task::Lex => tokens.try_fold((0u64, 0), |(count, sum), token| {
                token.map(|token| (count + 1, sum + token.end - token.start + token.kind as u64))
            }),
            Task::Verify => verify(tokens),
        };
        let Some((count, digest)) = result else { return ExitCode::FAILURE };
        println!("{count} {digest}");
        ExitCode::SUCCESS
    }
}

/// Each lexer numbers its kinds its own way, so a kind is hashed by the rank of its first appearance.
fn verify(mut tokens: impl Iterator<Item = Option<Token>>) -> Option<(u64, u64)> {
    let mut ranks = [0; MAX_KINDS];
    let mut seen = 0;
    tokens.try_fold((0, 0u64), |(count, hash), token| {
        let Token { kind, start, end } = token?;
        if ranks[kind] == 0 {
            seen += 1;
            ranks[kind] = seen;
        }
        let mix = |hash: u64, word| hash.wrapping_mul(HASH_FACTOR).wrapping_add(word);
        Some((count + 1, [ranks[kind], start, end].into_iter().fold(hash, mix)))
    })
}
