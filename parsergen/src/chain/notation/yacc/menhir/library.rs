//! Menhir's standard library, after the table in its manual. No action is run, so the rules need none.

use rightmost_diagnostics::Diagnostic;

use super::rules;
use super::syntax::Rule;
use crate::chain::notation::yacc::cursor::Cursor;
use crate::chain::notation::yacc::dialect::Dialect;
use crate::chain::notation::yacc::scan::scan;

const LIBRARY: &str = "
    let endrule(x) == x
    let midrule(x) := x
    let option(x) := {} | x
    let ioption(x) == {} | x
    let boption(x) := {} | x
    let loption(x) := {} | x
    let pair(x, y) == x; y
    let separated_pair(x, between, y) == x; between; y
    let preceded(before, x) == before; x
    let terminated(x, after) == x; after
    let delimited(before, x, after) == before; x; after
    let list(x) := {} | x; list(x)
    let nonempty_list(x) := x | x; nonempty_list(x)
    let separated_list(between, x) == loption(separated_nonempty_list(between, x))
    let separated_nonempty_list(between, x) := x | x; between; separated_nonempty_list(between, x)
    let rev(x) == x
    let flatten(x) == x
    let append(x, y) == x; y
";

/// Their spans lie in no file of the user's.
pub(super) fn rules() -> Result<Vec<Rule<'static>>, Diagnostic> {
    rules::read(Cursor::new(LIBRARY, &scan(LIBRARY, Dialect::Menhir).words))
}

pub(super) fn defines(name: &str) -> bool {
    LIBRARY.split("let ").any(|rule| rule.strip_prefix(name).is_some_and(|rest| rest.starts_with('(')))
}
