//! Scores for a spreadsheet: a row for each submission, and a column for each test.

use std::io;

use ::csv::{QuoteStyle, WriterBuilder};
use rightmost_diagnostics::escape;

use super::sheet::Sheet;

pub(crate) fn csv(sheets: &[Sheet]) -> io::Result<String> {
    // All text is quoted, because some spreadsheets also split at semicolons.
    let mut writer = WriterBuilder::new().quote_style(QuoteStyle::NonNumeric).from_writer(Vec::new());
    let tests = sheets.iter().take(1).flat_map(|sheet| &sheet.tests).map(|test| test.name.as_str());
    writer.write_record(["submission", "score", "max_score", "reason"].into_iter().chain(tests).map(text))?;
    for sheet in sheets {
        let (score, max_score) = (sheet.score().to_string(), sheet.max_score().to_string());
        let summary = [text(&sheet.submission), score, max_score, text(sheet.reason().unwrap_or_default())];
        writer.write_record(summary.into_iter().chain(sheet.tests.iter().map(|test| test.score().to_string())))?;
    }
    writer.flush()?;
    Ok(String::from_utf8_lossy(writer.get_ref()).into_owned())
}

/// On one line. A spreadsheet would run `=1+1`, but takes `'=1+1` as text.
fn text(cell: &str) -> String {
    let cell = escape(cell);
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
    if is_formula { format!("'{cell}") } else { cell.into_owned() }
}
