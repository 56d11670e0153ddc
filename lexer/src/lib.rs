//! The lexer generator of rightmost: pattern, NFA, DFA, minimal DFA, tables.
