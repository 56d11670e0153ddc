//! Writing a view of a grammar in the format that the user chose.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use rightmost_diagnostics::escape_json;
use rightmost_reports::{Document, DocumentFormat, GrammarView, GraphFormat};

use crate::files;
use crate::outcome::{Failure, Outcome, Status};

#[derive(Args, Debug)]
pub(super) struct OutputArgs {
    /// How to show it; `dot`, `mermaid` and `svg` draw states and parse trees
    #[arg(short, long, default_value = "text")]
    format: Format,
    /// Write to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    Csv,
    Json,
    Dot,
    Mermaid,
    Svg,
}

impl OutputArgs {
    pub(super) fn emit(&self, view: &impl GrammarView) -> Outcome {
        let no_picture =
            "only `grammar states` and `grammar trace` have a picture: use text, markdown, latex, csv or json";
        let picture =
            |format| view.graph().map(|graph| graph.write(format)).ok_or(Failure::Message(no_picture.to_owned()));
        let text = match self.format {
            Format::Text => view.document().write(DocumentFormat::Text),
            Format::Markdown => view.document().write(DocumentFormat::Markdown),
            Format::Latex => view.document().write(DocumentFormat::Latex),
            Format::Csv => Document::new().table(view.table()).write(DocumentFormat::Csv),
            Format::Json => format!("{}\n", escape_json(&view.json().to_string())),
            Format::Dot => picture(GraphFormat::Dot)?,
            Format::Mermaid => picture(GraphFormat::Mermaid)?,
            Format::Svg => picture(GraphFormat::Svg)?,
        };
        files::emit(&text, self.output.as_deref())?;
        Ok(Status::Fine)
    }
}
