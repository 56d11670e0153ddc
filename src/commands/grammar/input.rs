//! What `trace` and `report` parse, and with what.

use std::path::PathBuf;

use clap::Args;
use rightmost_diagnostics::Source;
use rightmost_parsergen::trace::Input;

use super::method::MethodArgs;
use super::subject::{Subject, SubjectArgs};
use crate::files;
use crate::outcome::Failure;

#[derive(Args, Debug)]
pub(super) struct ParseArgs {
    #[command(flatten)]
    pub(super) subject: SubjectArgs,
    /// What to parse: text for the grammar's lexer, or if it has none, its terminals
    #[arg(short, long, value_name = "TEXT", allow_hyphen_values = true)]
    input: Option<String>,
    /// Read the input from this file
    #[arg(long, value_name = "FILE", conflicts_with = "input")]
    input_file: Option<PathBuf>,
    #[command(flatten)]
    pub(super) method: MethodArgs,
}

impl ParseArgs {
    pub(super) fn read_input(&self) -> Result<Option<Source>, Failure> {
        match &self.input_file {
            Some(path) => Ok(Some(files::read(path)?)),
            None => Ok(self.input.as_ref().map(|text| Source::new("<input>", text))),
        }
    }
}

pub(super) fn tokenise(subject: &Subject, source: &Source) -> Result<Input, Failure> {
    Input::new(&subject.definition, source.text())
        .map_err(|error| Failure::Invalid { sources: vec![source.clone()], diagnostics: vec![error] })
}
