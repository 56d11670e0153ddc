//! Writing a view of a grammar in the format that the user chose.

use std::path::PathBuf;

use clap::Args;
use rightmost_diagnostics::escape_json;
use rightmost_reports::{Document, DocumentFormat, GrammarView};

use crate::commands::format::{Format, Medium, named_by, picture};
use crate::console::Console;
use crate::files;
use crate::outcome::{Failure, Outcome, Status};

#[derive(Args, Debug)]
pub(super) struct OutputArgs {
    /// How to show it; `dot`, `mermaid` and `svg` draw states and parse trees [default: by the ending of `-o`, or text]
    #[arg(short, long, value_parser = Format::without_html())]
    format: Option<Format>,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

impl OutputArgs {
    pub(super) fn emit(&self, console: &Console, view: &impl GrammarView) -> Outcome {
        let no_picture =
            "only `grammar states` and `grammar trace` have a picture: use text, markdown, latex, csv or json";
        let format = self.format.or_else(|| named_by(self.output.as_deref())).unwrap_or(Format::Text);
        let text = match format.medium() {
            Medium::Document(csv @ DocumentFormat::Csv) => Document::new().table(view.table()).write(csv),
            Medium::Document(format) => view.document().write(format),
            Medium::Json => format!("{}\n", escape_json(&view.json().to_string())),
            Medium::Picture(format) => {
                picture(&view.graph().ok_or(Failure::Message(no_picture.to_owned()))?, format, console)
            }
            Medium::Page => return Err(Failure::Message("`rightmost grammar report` makes the page".to_owned())),
        };
        files::emit(&text, self.output.as_deref())?;
        Ok(Status::Fine)
    }
}
