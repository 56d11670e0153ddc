//! The codes of lexical and syntax errors, and of lowering.

rightmost_diagnostics::codes! {
    /// No lexer rule matches here.
    UNEXPECTED_CHARACTER = error(1);
    /// A mistake that the grammar foresaw with `%error` or `%eof`, and gave no code of its own.
    ERROR_PATTERN = error(2);
    /// A character that only looks like one of the language's, or like nothing.
    PASTED_CHARACTER = error(3);
    /// A line's indentation fits no open block, or depends on the width of a tab.
    BAD_INDENTATION = error(4);
    /// A token that cannot come here.
    UNEXPECTED_TOKEN = error(101);
    /// A token was left out.
    MISSING_TOKEN = error(102);
    /// A bracket is opened and never closed.
    UNCLOSED_BRACKET = error(103);
    /// A closing bracket has nothing to close.
    UNMATCHED_CLOSER = error(104);
    /// A name stands where a keyword like it was meant.
    MISSPELT_KEYWORD = error(105);
    /// The input ends in the middle of something.
    UNEXPECTED_END = error(106);
    /// A text with an error is nested too deeply for recovery.
    TOO_DEEP_TO_REPAIR = error(107);
    /// A line is indented where no block starts, or is not where one must.
    MISPLACED_BLOCK = error(108);
    /// A construct's meaning does not parse with these fields, or in this place.
    MISFIT = error(110);
    /// A lowered program grows past a limit.
    LOWERING_LIMIT = error(111);
    /// A construct of an extension has no meaning, so it is not lowered.
    NO_MEANING = warning(112);
    /// A meaning names no field, or does not parse.
    BAD_MEANING = error(519);
    /// A meaning uses its own construct, at first hand or through others.
    CYCLIC_MEANING = error(520);
    /// A meaning may not do what its writer meant.
    DOUBTFUL_MEANING = warning(521);
}
