//! Better words for the syntax errors that newcomers to C make most.
//!
//! Recovery knows no C. It finds the smallest edit that parses, which for `a and b` is `a , b`. So the tokens where
//! the parser stopped are held against some well-known slips, and one that fits replaces the error, if the program
//! parses with its fix too.

mod declarations;
mod expressions;
mod statements;
mod trial;
mod words;

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Context, Language, Parse, codes};
use rustc_hash::FxHashSet;

use trial::Trials;
use words::Words;

use crate::preprocess::Notes;

/// What more there is to know of a text in `c17`.
pub(crate) trait Reading {
    /// The context in which to parse the text, as it is or with some edits.
    fn context<'t>(&'t self, text: &'t str) -> Box<dyn Context + 't>;

    fn notes(&self) -> &Notes;
}

/// Each is given the index of the word where the parser stopped. The first that fits is taken.
const SLIPS: [fn(&Words<'_>, usize) -> Option<Diagnostic>; 13] = [
    declarations::include_without_hash,
    expressions::word_for_operator,
    statements::elif,
    statements::else_with_condition,
    statements::else_without_if,
    declarations::member_with_value,
    declarations::comma_in_length,
    declarations::brackets_before_name,
    declarations::unknown_type,
    expressions::types_in_call,
    expressions::comma_after_string,
    declarations::missing_typedef,
    declarations::type_as_value,
];

/// How many slips one repair may have passed over.
const MAX_SLIPS_IN_REPAIR: usize = 8;

/// How many further errors one slip may have caused.
const MAX_CAUSED: usize = 2;

/// The errors of `parse`, with those that come from a well-known slip in C said in C's own terms.
///
/// `parse` is a whole program in `language`, which is [`c::language`](crate::c::language) or an extension of it.
///
/// ```
/// use rightmost_frontend::{advise, c};
///
/// let parse = c::parse("int both(int a, int b) { return a and b; }");
/// assert_eq!(advise(c::language(), &parse)[0].fixes[0].message, "write `&&`");
/// ```
pub fn advise(language: &Language, parse: &Parse<'_>) -> Vec<Diagnostic> {
    advise_in(language, parse, None)
}

pub(crate) fn advise_in(language: &Language, parse: &Parse<'_>, reading: Option<&dyn Reading>) -> Vec<Diagnostic> {
    let (text, mut rest) = (parse.tree.text(), &parse.diagnostics[..]);
    let trials = rest.iter().any(is_syntax_error).then(|| Trials::new(language, reading, text, rest));
    let Some(mut trials) = trials.flatten() else { return rest.to_vec() };
    let words = Words::new(language, parse, reading.map(Reading::notes));
    let mut advised = Vec::new();
    while let Some((error, later)) = rest.split_first() {
        let settled = advised.len();
        rest = add_slips(&words, &mut trials, &mut advised, error, later).unwrap_or_else(|| {
            advised.truncate(settled);
            advised.push(error.clone());
            later
        });
    }
    // A variable that has lost its declaration to a type's name is one mistake, however often it is used.
    let mut told = FxHashSet::default();
    let as_value = |error: &Diagnostic| {
        error.labels.first().filter(|it| it.message == declarations::MADE_A_TYPE).map(|it| it.location)
    };
    advised.retain(|error| as_value(error).is_none_or(|declaration| told.insert(declaration)));
    advised.iter_mut().for_each(|error| error.fixes.retain(|fix| fix.message != declarations::ONLY_FOR_TRIAL));
    advised.sort_by_key(|error| error.location.span.start);
    advised
}

/// Adds the slips that explain `error`, and gives those of the `later` errors that still stand.
fn add_slips<'d>(
    words: &Words<'_>,
    trials: &mut Trials<'_>,
    advised: &mut Vec<Diagnostic>,
    error: &Diagnostic,
    later: &'d [Diagnostic],
) -> Option<&'d [Diagnostic]> {
    if !is_syntax_error(error) {
        return None;
    }
    for count in 0..MAX_SLIPS_IN_REPAIR {
        let stop = words.index_at(trials.stop(advised.iter())?)?;
        let mut slip = SLIPS.iter().find_map(|slip| slip(words, stop))?;
        if error.code == codes::MISSPELT_KEYWORD && is_guess(&slip) {
            return None;
        }
        if count == 0 && [words.span(stop), Span::point(words.span(stop - 1).end)].contains(&slip.location.span) {
            slip.expected.clone_from(&error.expected);
        }
        // Without its `typedef`, each use of a type is an error.
        let is_far_reaching = slip.fixes.iter().any(|fix| fix.message == declarations::ADD_TYPEDEF);
        let most = if is_far_reaching { later.len() } else { MAX_CAUSED };
        let may_be_caused = later.iter().take(most).take_while(|later| is_syntax_error(later)).count();
        advised.push(slip);
        let mut standing = (0..=may_be_caused).rev().map(|caused| &later[caused..]);
        if let Some(standing) = standing.find(|standing| trials.parses(advised.iter().chain(*standing))) {
            return Some(standing);
        }
    }
    None
}

fn is_syntax_error(error: &Diagnostic) -> bool {
    use codes::*;
    [UNEXPECTED_TOKEN, MISSING_TOKEN, UNCLOSED_BRACKET, UNMATCHED_CLOSER, MISSPELT_KEYWORD, UNEXPECTED_END]
        .contains(&error.code)
}

/// `flaot x;` has an unknown type, but the keyword that it is near says more.
fn is_guess(slip: &Diagnostic) -> bool {
    slip.fixes.iter().any(|fix| fix.message == declarations::ANY_TYPE)
}
