//! The `short` format: `file:line:column: error[CODE]: message`.

use crate::diagnostic::{Diagnostic, Severity};
use crate::lines::Position;
use crate::source::Source;
use crate::terminal::escape;

const BOLD_RED: &str = "\x1B[1;31m";
const BOLD_YELLOW: &str = "\x1B[1;33m";
const RESET: &str = "\x1B[0m";

pub(super) fn render(diagnostic: &Diagnostic, sources: &[Source], is_colored: bool) -> String {
    let Diagnostic { severity, code, message, location, .. } = diagnostic;
    let place = sources.get(location.file.index()).map_or(String::new(), |source| {
        let Position { line, column } = source.position(location.span.start);
        format!("{}:{line}:{column}: ", escape(source.name()))
    });
    let (style, reset) = match severity {
        _ if !is_colored => ("", ""),
        Severity::Error => (BOLD_RED, RESET),
        Severity::Warning => (BOLD_YELLOW, RESET),
    };
    format!("{place}{style}{severity}[{code}]{reset}: {}\n", escape(message))
}
