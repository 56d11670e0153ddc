//! The codes of diagnostics about patterns.

rightmost_diagnostics::codes! {
    /// A pattern is not well formed.
    PATTERN_SYNTAX = error(601);
    /// A pattern uses something that a finite automaton cannot do.
    UNSUPPORTED_PATTERN = error(602);
    /// `{name}` names no pattern.
    UNDEFINED_PATTERN = error(603);
    /// A lexer rule matches the empty string.
    MATCHES_EMPTY = error(604);
    /// A class holds no character.
    EMPTY_CLASS = error(605);
    /// A pattern or its automaton is past a limit on size.
    LEXER_TOO_LARGE = error(606);
    /// Other rules take every text that a lexer rule matches.
    HIDDEN_RULE = warning(607);
}
