//! Comma-separated values, quoted as in RFC 4180.

use rightmost_diagnostics::escape as visible;

use super::model::Document;
use super::table::Table;

pub(super) fn write(document: &Document) -> String {
    let records = |table: &Table| table.grid(escape).iter().map(|row| row.join(",") + "\n").collect::<String>();
    document.tables().map(records).collect::<Vec<_>>().join("\n")
}

fn escape(text: &str) -> String {
    let mut field = visible(text).into_owned();
    // A spreadsheet would run `=1+1`, but takes `'=1+1` as text. A sign alone is no formula.
    if field.trim_start().strip_prefix(['=', '+', '-', '@']).is_some_and(|rest| !rest.is_empty()) {
        field.insert(0, '\'');
    }
    // Some spreadsheets also split at semicolons.
    if field.contains([',', '"', ';']) { format!("\"{}\"", field.replace('"', "\"\"")) } else { field }
}
