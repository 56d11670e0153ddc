//! The C front end of rightmost: two grammars and a checker.
