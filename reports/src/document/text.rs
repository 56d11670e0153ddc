//! Aligned text.

use rightmost_diagnostics::escape;
use unicode_width::UnicodeWidthStr;

use super::model::{Block, Document};
use super::table::{Table, widths};

pub(super) fn write(document: &Document) -> String {
    let mut output = String::new();
    let mut follows_subheading = false;
    for block in &document.blocks {
        if !output.is_empty() && !follows_subheading {
            output.push('\n');
        }
        follows_subheading = matches!(block, Block::Subheading(_));
        let lines = match block {
            Block::Heading(text) => vec![escape(text).into_owned(), "═".repeat(escape(text).width())],
            Block::Subheading(text) | Block::Paragraph(text) => vec![escape(text).into_owned()],
            Block::Lines(lines) => lines.iter().map(|line| escape(line).into_owned()).collect(),
            Block::Table(table) => table_lines(table),
        };
        for line in lines {
            output.push_str(line.trim_end_matches(' '));
            output.push('\n');
        }
    }
    output
}

fn table_lines(table: &Table) -> Vec<String> {
    let grid = table.grid(|text| escape(text).into_owned());
    let widths = widths(&grid);
    let line = |cells: &[String], gap: &str, divider: &str| {
        let mut line = String::new();
        for (index, column) in table.columns.iter().enumerate() {
            if index > 0 {
                line.push_str(if column.has_divider { divider } else { gap });
            }
            line.push_str(&column.align.pad(&cells[index], widths[index]));
        }
        line
    };
    let rule: Vec<_> = widths.iter().map(|&width| "─".repeat(width)).collect();
    let mut lines: Vec<_> = grid.iter().map(|row| line(row, "  ", " │ ")).collect();
    lines.insert(1, line(&rule, "──", "─┼─"));
    lines
}
