//! What a comparison finds.

use std::fmt;

use rightmost_diagnostics::{Location, counted};

/// One of the two grammars. Messages call the first "the model" and the second "yours".
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Side {
    /// The model.
    First,
    /// The answer.
    Second,
}

impl Side {
    pub(super) const BOTH: [Side; 2] = [Side::First, Side::Second];

    pub(super) fn index(self) -> usize {
        self as usize
    }

    pub(super) fn other(self) -> Side {
        Side::BOTH[1 - self.index()]
    }
}

impl fmt::Display for Side {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(["the model", "yours"][self.index()])
    }
}

/// The result of [`compare`](super::compare).
#[derive(Clone, Debug)]
pub struct Comparison {
    pub(super) verdict: Verdict,
    pub(super) notes: Vec<String>,
}

impl Comparison {
    /// Whether the grammars differ.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// What was assumed or left out.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// Whether two grammars differ. In general that cannot be decided, so there is a third answer.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Verdict {
    /// A text shows it.
    Different(Difference),
    /// No text can.
    Equal(Proof),
    /// None of those tried does.
    NoDifferenceFound(Extent),
}

/// Why two grammars are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Proof {
    /// They are lexers alone, and their automata keep in step.
    SameLexer,
    /// Their LR parsers make the same moves on every input.
    SameParser,
    /// Their rules are the same after renaming and tidying.
    SameRules,
    /// Both are regular, and their automata are equivalent.
    Regular,
    /// Both are LL(1), or can be rewritten so, and the algorithm of Olshansky and Pnueli finds them equal.
    Ll1,
}

/// How far a search went.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Extent {
    /// Every sentence with fewer tokens than this was tried.
    pub all_shorter_than: usize,
    /// How many sentences and texts were tried in all.
    pub tried: usize,
}

/// A text on which two grammars differ, and how.
#[derive(Clone, Debug)]
pub struct Difference {
    pub(super) witness: String,
    pub(super) only_accepted_by: Option<Side>,
    pub(super) is_shortest: bool,
    pub(super) summary: String,
    pub(super) picture: Vec<String>,
    pub(super) pointers: Vec<Pointer>,
}

/// A place in one of the grammars that has a part in a difference.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Pointer {
    /// Which grammar.
    pub side: Side,
    /// A place in the [sources](crate::Definition::sources) of that one.
    pub location: Location,
    /// What part it has.
    pub message: String,
}

impl Difference {
    /// The text. Where a grammar has no lexer, it is terminals split by spaces.
    pub fn witness(&self) -> &str {
        &self.witness
    }

    /// The one that accepts it. `None` if both do, and group it differently.
    pub fn only_accepted_by(&self) -> Option<Side> {
        self.only_accepted_by
    }

    /// Whether every sentence with fewer tokens was tried. If not, it is the shortest of those that were.
    pub fn is_shortest(&self) -> bool {
        self.is_shortest
    }

    /// The difference in one line.
    pub fn summary(&self) -> &str {
        &self.summary
    }

    /// Lines that show where one grammar stops, or the two groupings.
    #[doc(hidden)]
    pub fn picture(&self) -> &[String] {
        &self.picture
    }

    /// The rules and declarations involved.
    pub fn pointers(&self) -> &[Pointer] {
        &self.pointers
    }
}

impl Verdict {
    /// Its name in JSON: `different`, `equal` or `no-difference-found`.
    #[doc(hidden)]
    pub fn key(&self) -> &'static str {
        match self {
            Verdict::Different(_) => "different",
            Verdict::Equal(_) => "equal",
            Verdict::NoDifferenceFound(_) => "no-difference-found",
        }
    }
}

/// One line, with its reason.
impl fmt::Display for Verdict {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Verdict::Different(difference) => write!(formatter, "different: {}", difference.summary),
            Verdict::Equal(proof) => write!(formatter, "equal: {proof}"),
            Verdict::NoDifferenceFound(Extent { all_shorter_than, tried }) => {
                write!(formatter, "no difference found in {}", counted(*tried, "text"))?;
                if *all_shorter_than > 1 {
                    write!(formatter, ", with every sentence of up to {}", counted(all_shorter_than - 1, "token"))?;
                }
                formatter.write_str("; this is no proof")
            }
        }
    }
}

impl Proof {
    /// Its name in JSON.
    #[doc(hidden)]
    pub fn key(self) -> &'static str {
        match self {
            Proof::SameLexer => "same-lexer",
            Proof::SameParser => "same-parser",
            Proof::SameRules => "same-rules",
            Proof::Regular => "regular",
            Proof::Ll1 => "ll1",
        }
    }
}

impl fmt::Display for Proof {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Proof::SameLexer => "the two lexers are the same but for names",
            Proof::SameParser => "the two parsers are the same but for names",
            Proof::SameRules => "the rules are the same after renaming and tidying",
            Proof::Regular => "both are regular, and their automata accept the same sentences",
            Proof::Ll1 => "both are LL(1), or can be rewritten so, and accept the same sentences",
        })
    }
}
