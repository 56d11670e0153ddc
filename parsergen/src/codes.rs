//! The codes of diagnostics about grammars.

rightmost_diagnostics::codes! {
    // `.grammar` files: 501–549.

    /// The text does not follow its notation.
    GRAMMAR_SYNTAX = error(501);
    /// A name stands for no token and no rule.
    UNDEFINED_SYMBOL = error(502);
    /// A name, a precedence or a setting is declared twice.
    DECLARED_TWICE = error(503);
    /// A token stands where a rule is needed, or the other way round.
    WRONG_SORT_OF_SYMBOL = error(504);
    /// A precedence is asked of a symbol that has none, or one level has two associativities.
    BAD_PRECEDENCE = error(505);
    /// `push` names no mode.
    UNDEFINED_MODE = error(506);
    /// `name=` stands where it cannot make a field.
    MISPLACED_FIELD = error(507);
    /// An alternative or a field has several values to choose from, or none.
    NO_SINGLE_VALUE = error(508);
    /// A field or a rule holds one sort of value in one alternative and another sort in another.
    MIXED_VALUES = error(509);
    /// The base that `%extends` names cannot be used.
    BAD_BASE = error(510);
    /// Grammars extend each other in a cycle.
    CYCLIC_EXTENDS = error(511);
    /// `%replace` or `%remove` names nothing in a base.
    NOTHING_TO_REPLACE = error(512);
    /// A file has no tokens and no rules.
    EMPTY_GRAMMAR = error(513);
    /// No lexer rule enters a mode.
    UNUSED_MODE = warning(514);
    /// An alternative with a kind leaves a node or a list unnamed.
    DROPPED_PART = warning(515);
    /// An extension's alternative lacks a field that its base always gives the kind.
    LACKING_FIELD = warning(516);
    /// What looks like a pattern stands in quotes.
    QUOTED_PATTERN = warning(517);
    /// A file is wrong as it stands, but sound as an extension of a built-in grammar.
    MISSING_EXTENDS = warning(518);
    /// The example of a `%mistake` does not end at a syntax error, or its mended text is no fix.
    BAD_EXAMPLE = error(530);
    /// Two examples of `%mistake` in one file fail in the same way.
    EXAMPLES_ALIKE = error(531);

    // Symbols and productions, in any notation: 550–569.

    /// A grammar is past one of the stated limits.
    GRAMMAR_TOO_LARGE = error(550);
    /// A start symbol, or any nonterminal of a `.grammar` file, derives no string of terminals.
    UNPRODUCTIVE = error(551);
    /// A nonterminal derives itself.
    CYCLIC = error(552);
    /// A nonterminal of a textbook or yacc grammar derives no string of terminals, so LR automata leave it out.
    UNPRODUCTIVE_LEFT_OUT = warning(553);
    /// No start symbol leads to a nonterminal.
    UNUSED_NONTERMINAL = warning(554);
    /// No rule has a terminal.
    UNUSED_TERMINAL = warning(555);
    /// A rule has a token that the lexer never makes.
    UNMADE_TOKEN = warning(556);

    // Textbook, yacc and scanner files: 570–599.

    /// A yacc file does not follow its notation.
    YACC_SYNTAX = error(570);
    /// A name in a yacc file has no rule and is not a token.
    YACC_UNDEFINED = error(571);
    /// A yacc file uses a terminal as a nonterminal or the reverse, or otherwise against its declaration.
    YACC_MISUSED_SYMBOL = error(572);
    /// A directive of a yacc file is unknown, or cannot be followed.
    DIRECTIVE_IGNORED = warning(573);
    /// A flex or ocamllex file does not follow its notation, or has what cannot be read.
    SCANNER_SYNTAX = error(580);
    /// A scanner does something that cannot be read exactly, so a reading is assumed.
    SCANNER_ASSUMED = warning(581);
    /// A rule of a scanner can never match.
    SCANNER_RULE_HIDDEN = warning(582);
    /// A line of a textbook grammar is no rule.
    NOT_A_RULE = error(590);
    /// `$` stands elsewhere than at the end of the start rule.
    MISPLACED_END_OF_INPUT = error(591);
    /// A `%` line of a textbook grammar is unknown or malformed.
    BAD_TEXTBOOK_DIRECTIVE = error(592);
    /// Part of a textbook grammar can be read in two ways.
    READING_GUESSED = warning(593);

    // LR conflicts and precedence: 701–749.

    /// A state can both shift a terminal and reduce on it.
    SHIFT_REDUCE = error(701);
    /// A state can reduce by two productions on one terminal.
    REDUCE_REDUCE = error(702);
    /// `%expect` or `%expect-rr` gives another number than the table has.
    WRONG_EXPECT = error(703);
    /// The way that conflicts are settled would make the parser reduce for ever.
    ENDLESS_REDUCTION = error(704);
    /// An LR automaton is past one of the stated limits.
    AUTOMATON_TOO_LARGE = error(705);
    /// A precedence declaration settles no conflict.
    UNUSED_PRECEDENCE = warning(706);
    /// A yacc file has conflicts and no `%expect`, and its parser is built all the same.
    LEFTOVER_CONFLICTS = warning(710);

    // LL conflicts, rewrites and traces: 750–799.

    /// Two alternatives can start with the same lookahead.
    FIRST_FIRST = error(750);
    /// An alternative can be empty, and another can start with what follows.
    FIRST_FOLLOW = error(751);
    /// An LL table is past one of the stated limits.
    LL_TABLE_TOO_LARGE = error(752);
    /// A rewritten grammar is past one of the stated limits.
    REWRITE_TOO_LARGE = error(760);
    /// The rewrites do not make a grammar LL(1).
    CANNOT_REACH_LL1 = error(761);
    /// The input of a trace is not made of the grammar's terminals.
    NOT_A_TERMINAL = error(770);
    /// A parser that does no repair rejects the input of a trace.
    INPUT_REJECTED = error(771);
    /// A top-down parser meets left recursion.
    ENDLESS_EXPANSION = error(772);
    /// A trace is past one of the stated limits.
    TRACE_TOO_LONG = error(773);
    /// Every sentence is longer than a sample may be.
    NO_SHORT_SENTENCE = error(780);
}
