//! The errors of a lowered program, as errors in what the user typed.
//!
//! | The error lies in | It is told |
//! |---|---|
//! | The user's own text | As it is |
//! | Just one field, which does not suit its hole | At that field: "`**` cannot take `s` as its `left`: …" |
//! | A meaning | At the construct: "in this `swap`: …" |
//! | A name in a meaning that nothing declares | At that name, in the grammar file |

use rightmost_diagnostics::{Code, Diagnostic, Edit, Location, Source, Span, TextMap, quote};
use rightmost_runtime::{Blame, Extent, Meanings};
use rustc_hash::FxHashSet;

use super::Lowering;
use crate::codes;

/// The errors that an operand gets because of where it stands.
const OF_PLACE: &[Code] = &[
    codes::NO_SUCH_MEMBER,
    codes::DUPLICATE_CASE,
    codes::NOT_CONSTANT,
    codes::UNWANTED_RETURN_VALUE,
    codes::FAILED_ASSERTION,
    codes::NOT_LVALUE,
    codes::NOT_MODIFIABLE,
    codes::BAD_OPERAND,
    codes::BAD_CONVERSION,
    codes::NOT_CALLABLE,
    codes::WRONG_ARITY,
    codes::INCOMPLETE_TYPE,
    codes::IMPOSSIBLE_TYPE,
    codes::BAD_LENGTH,
    codes::BAD_INITIALIZER,
    codes::TOO_MANY_INITIALIZERS,
    codes::BAD_CONDITION,
    codes::STRING_COMPARISON,
    codes::DOUBTFUL_C,
    codes::BAD_GENERIC,
];

const NOT_DECLARED: &[Code] =
    &[codes::UNDECLARED_NAME, codes::UNDECLARED_FUNCTION, codes::UNKNOWN_TYPE_NAME, codes::UNDEFINED_LABEL];

/// Tells the diagnostics of one program.
pub(crate) struct Explainer<'a> {
    lowering: &'a Lowering,
    meanings: &'a Meanings,
    /// From the checked text to the files.
    map: &'a TextMap,
    sources: &'a [Source],
    /// The constructs, and the places in meanings, that have an error or a warning. One misuse gets one.
    told: FxHashSet<(Location, bool)>,
}

impl Lowering {
    pub(crate) fn explainer<'a>(
        &'a self,
        meanings: &'a Meanings,
        map: &'a TextMap,
        sources: &'a [Source],
    ) -> Explainer<'a> {
        Explainer { lowering: self, meanings, map, sources, told: FxHashSet::default() }
    }
}

impl<'a> Explainer<'a> {
    /// Moves a diagnostic from the checked text to the files. `None` if its cause has been told.
    pub(crate) fn explain(&mut self, diagnostic: Diagnostic) -> Option<Diagnostic> {
        let is_of_place = OF_PLACE.contains(&diagnostic.code);
        let blame = match is_of_place && diagnostic.code != codes::FAILED_ASSERTION {
            true => self.lowering.blame_through_copies(diagnostic.location.span),
            false => self.lowering.blame(diagnostic.location.span),
        };
        let Some(blame) = blame.filter(|blame| blame.extent != Extent::Hole || is_of_place) else {
            return Some(self.map.diagnostic(diagnostic));
        };
        let blame = self.only_operand(&diagnostic, &blame).unwrap_or(blame);
        let is_authors = NOT_DECLARED.contains(&diagnostic.code)
            && self.is_spelt_in_meaning(diagnostic.location.span)
            && !self.is_for_user_to_supply(&diagnostic, &blame);
        let cause = if is_authors { blame.meaning } else { blame.typed };
        let is_new = self.told.insert((cause, diagnostic.is_error()));
        is_new.then(|| {
            if is_authors { self.in_grammar(diagnostic, &blame) } else { self.at_construct(diagnostic, &blame) }
        })
    }

    /// A name that two meanings share is one's to declare, and the user's to bring into scope. But a function, or a
    /// name of the library, belongs in the prelude.
    fn is_for_user_to_supply(&self, found: &Diagnostic, blame: &Blame<'_>) -> bool {
        let needs_header = found.fixes.iter().flat_map(|fix| &fix.edits).any(|edit| edit.text.starts_with("#include"));
        let mut users = self.meanings.spellings().filter(|(_, words)| words.contains(&self.text(blame.meaning)));
        found.code != codes::UNDECLARED_FUNCTION && !needs_header && users.nth(1).is_some()
    }

    /// An error at a meaning's operator has labels on the operands. If just one of those is the user's, it is to blame.
    fn only_operand(&self, found: &Diagnostic, blame: &Blame<'_>) -> Option<Blame<'a>> {
        let labels = found.labels.iter().filter(|_| blame.extent == Extent::Fixed && found.code == codes::BAD_OPERAND);
        let blames = labels.filter_map(|label| self.lowering.blame_through_copies(label.location.span));
        let mut holes = blames.filter(|other| other.extent == Extent::Hole && other.typed == blame.typed);
        holes.next().filter(|first| holes.all(|other| other.operand == first.operand))
    }

    fn in_grammar(&self, found: Diagnostic, blame: &Blame<'_>) -> Diagnostic {
        let mut error = Diagnostic::new(found.code, blame.meaning, found.message)
            .with_caption(format!("in the meaning of {}", blame.name))
            .with_label(blame.keyword, "used here");
        for fix in found.fixes {
            match &fix.edits[..] {
                [Edit { span, text }] if *span == found.location.span => {
                    error = error.with_fix(fix.message, [Edit { span: blame.meaning.span, text: text.clone() }]);
                }
                [Edit { text, .. }] if text.starts_with("#include") => {
                    error = error.with_help(format!("above the `%%`, write: %prelude `{}`", text.trim_end()));
                }
                _ => {}
            }
        }
        error
    }

    fn at_construct(&self, found: Diagnostic, blame: &Blame<'_>) -> Diagnostic {
        let (name, is_whole) = (blame.name, blame.extent == Extent::Whole);
        let location = match blame.operand {
            _ if is_whole => blame.typed,
            Some((_, operand)) => operand,
            None => blame.keyword,
        };
        let fault = self.with_own_names(&found, blame);
        let message = match blame.operand {
            _ if found.code == codes::FAILED_ASSERTION => fault,
            // That is a declaration's fault, and its name is only where it shows.
            _ if found.code == codes::INCOMPLETE_TYPE => format!("in this {name}: {fault}"),
            Some((field, operand)) if blame.extent == Extent::Hole => {
                format!("{name} cannot take {} as its `{field}`: {fault}", quote(self.text(operand)))
            }
            _ if is_whole && fault.contains(&quote(self.text(blame.typed))) => fault,
            _ => format!("in this {name}: {fault}"),
        };
        let mut error = Diagnostic::new(found.code, location, message);
        if matches!(blame.extent, Extent::Hole | Extent::Whole) && found.code != codes::FAILED_ASSERTION {
            (error.caption, error.notes) = (found.caption, found.notes);
        }
        for label in found.labels.into_iter().filter(|label| self.is_users(label.location.span)) {
            match self.map.locate(label.location.span) {
                place if place == location => error.caption = Some(label.message),
                place => error = error.with_label(place, label.message),
            }
        }
        error.with_label(blame.meaning, format!("in the meaning of {name}"))
    }

    /// The message, with a meaning's variable called by the field that it was made from, or else by its `$$name`.
    fn with_own_names(&self, found: &Diagnostic, blame: &Blame<'_>) -> String {
        let spelt = self.text(blame.meaning);
        let is_there = self.lowering.blame(found.location.span).is_some_and(|own| own.meaning == blame.meaning);
        let Some(span) = self.lowering.in_lowered(found.location.span).filter(|_| is_there && spelt.contains("$$"))
        else {
            return found.message.clone();
        };
        let called =
            blame.operand.filter(|_| blame.extent == Extent::Hole).map_or(spelt, |(_, typed)| self.text(typed));
        let written = &self.lowering.lowered.text()[span.range()];
        found.message.replace(&quote(written), &quote(called)).replace(&quote(spelt), &quote(called))
    }

    fn is_spelt_in_meaning(&self, span: Span) -> bool {
        self.lowering.blame(span).is_some_and(|blame| blame.operand.is_none() && blame.extent != Extent::Part)
    }

    /// Whether the user can see some text in a file of their own.
    fn is_users(&self, span: Span) -> bool {
        let name = self.sources[self.map.locate(span).file.index()].name();
        let is_grammars = self.meanings.sources().iter().any(|grammar| grammar.name() == name);
        self.lowering.in_lowered(span).is_some()
            && !is_grammars
            && self.lowering.blame(span).is_none_or(|blame| matches!(blame.extent, Extent::Hole | Extent::Whole))
    }

    fn text(&self, location: Location) -> &str {
        self.sources[location.file.index()].text().get(location.span.range()).unwrap_or_default()
    }
}
