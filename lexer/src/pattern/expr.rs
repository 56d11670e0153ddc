//! The tree of a regular expression, with flags applied and names resolved.

use std::sync::Arc;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::char_set::CharSet;

/// A regular expression. A named pattern is shared by its users, so what they ask of it is worked out once.
#[derive(Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(super) matches_empty: bool,
    pub(super) depth: usize,
    /// The nodes in the tree, with a shared part counted at each use.
    pub(super) size: usize,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    /// One character of a set that is not empty.
    Class(CharSet),
    /// `rs`, or with no parts, ε.
    Sequence(Vec<Arc<Expr>>),
    /// `r|s`, with two parts or more.
    Choice(Vec<Arc<Expr>>),
    /// `r*`, `r+`, `r?` and `r{min,max}`.
    Repeat { body: Arc<Expr>, min: u32, max: Option<u32> },
}

impl ExprKind {
    fn parts(&self) -> &[Arc<Expr>] {
        match self {
            ExprKind::Class(_) => &[],
            ExprKind::Sequence(parts) | ExprKind::Choice(parts) => parts,
            ExprKind::Repeat { body, .. } => std::slice::from_ref(body),
        }
    }
}

impl Expr {
    pub(super) fn new(kind: ExprKind) -> Arc<Expr> {
        let matches_empty = match &kind {
            ExprKind::Class(_) => false,
            ExprKind::Sequence(parts) => parts.iter().all(|part| part.matches_empty),
            ExprKind::Choice(parts) => parts.iter().any(|part| part.matches_empty),
            ExprKind::Repeat { body, min, .. } => *min == 0 || body.matches_empty,
        };
        let depth = kind.parts().iter().map(|part| part.depth + 1).max().unwrap_or(0);
        let size = kind.parts().iter().map(|part| part.size).fold(1, usize::saturating_add);
        Arc::new(Expr { kind, matches_empty, depth, size })
    }

    /// Whether some class holds a letter but not its other case.
    pub(super) fn minds_case(&self) -> bool {
        match &self.kind {
            ExprKind::Class(set) => {
                let mut folded = class_of(set);
                folded.case_fold_simple();
                // `[a-zA-Z]` is blind enough, though Unicode folds `ſ` to `s`.
                if set.is_ascii() {
                    folded.intersect(&ClassUnicode::new([ClassUnicodeRange::new('\0', '\x7F')]));
                }
                set_of(&folded) != *set
            }
            other => other.parts().iter().any(|part| part.minds_case()),
        }
    }
}

/// `character` in each of its cases.
pub(super) fn either_case(character: char) -> CharSet {
    if character.is_ascii() {
        let cases = [character.to_ascii_lowercase(), character.to_ascii_uppercase()];
        return CharSet::from_ranges(cases.map(|case| (case, case)));
    }
    let mut class = class_of(&character.into());
    class.case_fold_simple();
    set_of(&class)
}

pub(super) fn set_of(class: &ClassUnicode) -> CharSet {
    CharSet::from_ranges(class.iter().map(|range| (range.start(), range.end())))
}

fn class_of(set: &CharSet) -> ClassUnicode {
    ClassUnicode::new(set.ranges().map(|(first, last)| ClassUnicodeRange::new(first, last)))
}
