//! The files that stand beside a program.

/// What is added to a program's file name for the standard input of a command.
pub(super) const INPUT: &str = "stdin";

/// One result of a program, which a golden file may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Part {
    Diagnostics,
    Tree,
    Tokens,
    Stdout,
    Stderr,
    Status,
}

impl Part {
    pub(crate) const OF_GRAMMAR: &[Part] = &[Part::Diagnostics, Part::Tree, Part::Tokens];
    pub(crate) const OF_COMMAND: &[Part] = &[Part::Stdout, Part::Stderr, Part::Status];
    /// Short of `--match all`, a command may also be held to the files of a grammar.
    pub(crate) const OF_EITHER: &[Part] = &[Part::Stdout, Part::Stderr, Part::Status, Part::Diagnostics, Part::Tree];

    /// What is added to the program's file name.
    pub(super) fn ending(self) -> &'static str {
        match self {
            Part::Diagnostics => "errors",
            Part::Tree => "ast",
            Part::Tokens => "tokens",
            Part::Stdout => "stdout",
            Part::Stderr => "stderr",
            Part::Status => "status",
        }
    }

    pub(super) fn noun(self) -> &'static str {
        match self {
            Part::Diagnostics => "diagnostics",
            Part::Tree => "tree",
            Part::Tokens => "tokens",
            Part::Stdout => "output",
            Part::Stderr => "error output",
            Part::Status => "exit status",
        }
    }

    /// What is expected where there is no file.
    pub(super) fn default_text(self) -> &'static str {
        if self == Part::Status { "0" } else { "" }
    }
}

/// The ending of each file that may belong to a program.
pub(super) fn companion_endings() -> impl Iterator<Item = &'static str> {
    Part::OF_GRAMMAR.iter().chain(Part::OF_COMMAND).map(|part| part.ending()).chain([INPUT])
}
