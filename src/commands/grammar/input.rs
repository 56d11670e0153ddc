//! The text that a trace parses.

use std::path::PathBuf;

use clap::Args;
use rightmost_diagnostics::Source;

use crate::files;
use crate::outcome::Failure;

#[derive(Args, Debug)]
pub(super) struct InputArgs {
    /// What to parse: text for the grammar's lexer, or if it has none, its terminals
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// Read the input from this file
    #[arg(long, value_name = "FILE", conflicts_with = "input")]
    input_file: Option<PathBuf>,
}

impl InputArgs {
    pub(super) fn read(&self) -> Result<Option<Source>, Failure> {
        match &self.input_file {
            Some(path) => Ok(Some(files::read(path)?)),
            None => Ok(self.input.as_ref().map(|text| Source::new("<input>", text))),
        }
    }
}
