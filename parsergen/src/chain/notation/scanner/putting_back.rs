//! Actions that put text back, where a rule can say the same.
//!
//! | Rule | Is read as |
//! |---|---|
//! | `^.* { save(yytext); REJECT; }` | No rule |
//! | `\n.* { save(yytext); yyless(1); }` | `\n/.*` |
//! | `<COPY>.* { save(yytext); yyless(0); yy_pop_state(); }` | No rule, and nothing pushes `COPY` |

use super::action::{Change, Path, PutBack, Returned};
use super::model::Pattern;
use super::regex::Regex;

pub(super) enum Equivalent {
    /// The rule only looks at its text.
    Looks,
    /// So does the whole mode.
    ModeLooks,
    Rule(Pattern),
}

/// `None` unless all the ways through an action put back the same, and one of the above fits.
pub(super) fn reading(pattern: &Pattern, paths: &[Path]) -> Option<Equivalent> {
    let put_back = paths.first()?.put_back.filter(|&it| paths.iter().all(|path| path.put_back == Some(it)))?;
    let only_makes = |changes: &[Change]| {
        paths.iter().all(|it| it.returned == Returned::Nothing && it.complaint.is_none() && it.changes == changes)
    };
    let is_line = [".*", ".+"].contains(&&*pattern.regex.to_string());
    let parts = pattern.regex.parts();
    let are_characters = |parts: &[Regex]| parts.iter().all(|part| part.as_set().is_some());
    let (head, tail) = match put_back {
        PutBack::Match => return only_makes(&[]).then_some(Equivalent::Looks),
        PutBack::AllBut(0) => return (is_line && only_makes(&[Change::Pop])).then_some(Equivalent::ModeLooks),
        PutBack::AllBut(count) => parts.split_at_checked(count).filter(|(head, _)| are_characters(head))?,
        PutBack::Last(count) => {
            parts.split_at_checked(parts.len().checked_sub(count)?).filter(|(_, tail)| are_characters(tail))?
        }
        PutBack::Other => return None,
    };
    let [regex, tail] = [head, tail].map(|parts| Regex::sequence(parts.to_vec()));
    let is_exact = pattern.before.is_none() && !regex.matches_empty();
    let before = Some(tail).filter(|tail| !tail.parts().is_empty());
    is_exact.then_some(Equivalent::Rule(Pattern { regex, before, ..*pattern }))
}
