//! The codes of diagnostics about grammars.

rightmost_diagnostics::codes! {
    // `.grammar` files: 501–549.

    /// The text does not follow its notation.
    GRAMMAR_SYNTAX = error(501);

    // Symbols and productions, in any notation: 550–569.

    /// A grammar is past one of the stated limits.
    GRAMMAR_TOO_LARGE = error(550);

    // Textbook and yacc files: 570–599.

    /// A line of a textbook grammar is no rule.
    NOT_A_RULE = error(590);
    /// `$` stands elsewhere than at the end of the start rule.
    MISPLACED_END_OF_INPUT = error(591);
    /// A `%` line of a textbook grammar is unknown or malformed.
    BAD_TEXTBOOK_DIRECTIVE = error(592);
    /// Part of a textbook grammar can be read in two ways.
    READING_GUESSED = warning(593);

    // LR conflicts and precedence: 701–749.

    // LL conflicts, rewrites and traces: 750–799.
}
