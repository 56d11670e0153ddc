//! What other dialects of regular expression have and a lexer's cannot: why not, and what to write.

use rightmost_diagnostics::{Diagnostic, Location};

use crate::codes;

#[derive(Clone, Copy)]
pub(super) enum Refusal {
    Lazy,
    Possessive,
    Anchor,
    WordBoundary,
    LookAround,
    BackReference,
    Flag,
    BarePosixClass,
    BlindReference,
}

impl Refusal {
    /// The error for `written`, the text at `location`.
    pub(super) fn of(self, written: &str, location: Location) -> Diagnostic {
        let (message, reason, help) = match self {
            Refusal::Lazy => (
                format!("a pattern cannot have the lazy repetition `{written}`"),
                "a lexer always takes the longest match",
                r#"say what may not come inside: `"[^"]*"` for a string, `\/\*([^*]|\*+[^*\/])*\*+\/` for a comment"#
                    .to_owned(),
            ),
            Refusal::Possessive => (
                format!("a pattern cannot have the possessive repetition `{written}`"),
                "a DFA never backtracks, so there is nothing to forbid",
                "drop the last `+`; to repeat a repetition, put it in parentheses".to_owned(),
            ),
            Refusal::Anchor => (
                format!("a pattern cannot have the anchor `{written}`"),
                "a match starts where the last one ended, and sees no text outside itself",
                match written {
                    "^" | "$" => format!(r"for the character, write `\{written}`; for the rest of a line, `[^\n]*`"),
                    _ => "drop it; for the end of input, use `%eof`".to_owned(),
                },
            ),
            Refusal::WordBoundary => (
                format!("a pattern cannot have the word boundary `{written}`"),
                "the longest match already keeps `if` from matching the start of `iffy`",
                match written {
                    r"\<" | r"\>" => format!("for the character, write `{}` with no backslash", &written[1..]),
                    _ => r"drop it; for a backspace, write `\x08`".to_owned(),
                },
            ),
            Refusal::LookAround => (
                format!("a pattern cannot have the look-around `{written}`"),
                "a match sees no text outside itself",
                "give the longer text a rule of its own, which then wins, or use a `%mode`".to_owned(),
            ),
            Refusal::BackReference => (
                format!("a pattern cannot have the back-reference `{written}`"),
                "a finite automaton cannot remember the text that it has read",
                r#"write each case out, as in `"[^"]*"|'[^']*'`; for a character by its code, write `\x00`"#.to_owned(),
            ),
            Refusal::Flag => (
                format!("a pattern cannot have the flag `{written}`"),
                r"the flags are `i` (case-blind), `s` (`.` matches `\n`) and `-u` (ASCII classes)",
                "drop it; to lay out a long pattern, name its parts with `%let`".to_owned(),
            ),
            Refusal::BarePosixClass => (
                format!("`{written}` names a class only inside brackets"),
                "as it stands, it would match a colon or one of those letters",
                format!("write `[{written}]`"),
            ),
            Refusal::BlindReference => (
                format!("`(?i)` does not reach into `{written}`"),
                "a named pattern means the same wherever it is used",
                format!("put `(?i)` in its `%let` too, or write `(?-i:{written})`"),
            ),
        };
        Diagnostic::new(codes::UNSUPPORTED_PATTERN, location, message).with_note(reason).with_help(help)
    }
}
