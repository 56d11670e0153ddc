//! The formats of the workbench's views, which `regex` and `grammar` share.

use std::path::Path;

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use rightmost_reports::{DocumentFormat, Graph, GraphFormat};

use crate::console::Console;

/// A format, as `--format` spells it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    Text,
    #[value(alias = "md")]
    Markdown,
    #[value(alias = "tex")]
    Latex,
    Csv,
    Json,
    Dot,
    #[value(alias = "mmd")]
    Mermaid,
    Svg,
    Html,
}

/// What a view has to give for a format.
pub(super) enum Medium {
    Document(DocumentFormat),
    Json,
    Picture(GraphFormat),
    Page,
}

impl Format {
    /// The parser of `--format` for a command that makes no page.
    pub(super) fn without_html() -> impl TypedValueParser<Value = Format> {
        let formats = Format::value_variants().iter().filter(|&&format| format != Format::Html);
        PossibleValuesParser::new(formats.filter_map(Format::to_possible_value))
            .try_map(|name| Format::from_str(&name, false))
    }

    pub(super) fn medium(self) -> Medium {
        match self {
            Format::Text => Medium::Document(DocumentFormat::Text),
            Format::Markdown => Medium::Document(DocumentFormat::Markdown),
            Format::Latex => Medium::Document(DocumentFormat::Latex),
            Format::Csv => Medium::Document(DocumentFormat::Csv),
            Format::Json => Medium::Json,
            Format::Dot => Medium::Picture(GraphFormat::Dot),
            Format::Mermaid => Medium::Picture(GraphFormat::Mermaid),
            Format::Svg => Medium::Picture(GraphFormat::Svg),
            Format::Html => Medium::Page,
        }
    }
}

/// A graph in a format, after a warning if it is too large for that.
pub(super) fn picture(graph: &Graph, format: GraphFormat, console: &Console) -> String {
    let text = graph.write(format);
    if let Some(excess) = graph.excess(format, &text) {
        console.warn(&format!("{excess}; `--format svg` has no such limit"));
    }
    text
}

/// The format that the ending of an `-o` file names, such as `csv`.
pub(super) fn named_by<F: ValueEnum>(output: Option<&Path>) -> Option<F> {
    F::from_str(output?.extension()?.to_str()?, true).ok()
}
