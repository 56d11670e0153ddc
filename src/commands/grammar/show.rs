//! `rightmost grammar show`.

use clap::Args;
use clap::builder::PossibleValuesParser;
use rightmost_frontend::BUILT_IN;

use crate::files;
use crate::outcome::{Outcome, Status};

/// Print a built-in grammar, to read or to copy
#[derive(Args, Debug)]
#[command(after_help = "Example:\n  rightmost grammar show simplified-c > mine.grammar")]
pub(crate) struct Show {
    /// The grammar
    #[arg(value_parser = PossibleValuesParser::new(BUILT_IN.iter().map(|&(name, _)| name)))]
    name: String,
}

impl Show {
    pub(crate) fn run(self) -> Outcome {
        for (_, text) in BUILT_IN.iter().filter(|(name, _)| *name == self.name) {
            files::emit(text, None)?;
        }
        Ok(Status::Fine)
    }
}
