//! How much of a result must agree with what is expected.

use clap::ValueEnum;

/// The values of `--match`, the strictest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub(crate) enum Strictness {
    /// Every golden file, and every word of the marks
    All,
    /// The shape and text of the tree but not its names, and errors as under `codes`
    Tree,
    /// The lines and codes of errors
    Codes,
    /// The lines of errors
    Lines,
    /// Whether there is an error
    Verdict,
}
