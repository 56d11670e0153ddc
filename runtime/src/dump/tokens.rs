//! Printing tokens.

use std::io::{self, Write};

use rightmost_diagnostics::{Source, escape};

use super::output::{Output, Places};
use crate::lex::Spliced;
use crate::tables::Tables;
use crate::token::Token;

/// The columns that `line:column` is padded to.
const POSITION_WIDTH: usize = 8;

/// The most columns that a terminal's name is padded to.
const MAX_NAME_WIDTH: usize = 16;

/// A way to print tokens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TokenFormat {
    /// A line each: line and column, terminal, text.
    #[default]
    Text,
    /// A JSON array, an element a line.
    Json,
    /// As `Text`, with the terminals padded to this many columns, and not to the longest.
    Padded(u8),
}

/// Prints the tokens that the language of `tables` found in `source`.
pub fn write_tokens(
    tables: &Tables,
    source: &Source,
    tokens: impl IntoIterator<Item = Token>,
    format: TokenFormat,
    sink: &mut dyn Write,
) -> io::Result<()> {
    let spliced = Spliced::new(source.text(), tables.lexer.splice.as_deref());
    let widths = tables.terminals.iter().map(|terminal| terminal.name.chars().count());
    let name_width = match format {
        TokenFormat::Padded(width) => width.into(),
        _ => widths.max().unwrap_or(0).min(MAX_NAME_WIDTH),
    };
    let mut output = Output::new(sink, Places::default());
    let mut is_first = true;
    for token in tokens {
        let name = tables.terminals.get(token.terminal.index()).map_or("", |terminal| &terminal.name);
        let text = spliced.spelling(token.span);
        match format {
            TokenFormat::Text | TokenFormat::Padded(_) => {
                let position = source.position(token.span.start);
                let position = format!("{}:{}", position.line, position.column);
                output.text(&format!("{position:POSITION_WIDTH$} {:name_width$} {}\n", escape(name), escape(text)));
            }
            TokenFormat::Json => {
                output.text(if is_first { "[\n" } else { ",\n" });
                output.open_json_token(name, text, token.span);
                output.byte(b'}');
            }
        }
        is_first = false;
        output.flush_if_full()?;
    }
    if format == TokenFormat::Json {
        output.text(if is_first { "[]\n" } else { "\n]\n" });
    }
    output.flush()
}
