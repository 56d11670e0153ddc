//! The codes of lexical and syntax errors.

rightmost_diagnostics::codes! {
    /// No lexer rule matches here.
    UNEXPECTED_CHARACTER = error(1);
    /// A mistake that the grammar foresaw with `%error` or `%eof`, and gave no code of its own.
    ERROR_PATTERN = error(2);
    /// A token that cannot come here.
    UNEXPECTED_TOKEN = error(101);
}
