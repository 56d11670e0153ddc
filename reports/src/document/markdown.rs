//! GitHub's Markdown.

use rightmost_diagnostics::escape as visible;

use super::model::{Block, Document};
use super::table::{Align, Table, widths};

pub(super) fn write(document: &Document) -> String {
    let blocks = document.blocks.iter().map(|block| match block {
        Block::Heading(text) => format!("## {}\n", escape(text)),
        Block::Subheading(text) => format!("### {}\n", escape(text)),
        Block::Paragraph(text) => paragraph(text),
        Block::Lines(lines) => fenced(lines),
        Block::Table(table) => pipe_table(table),
    });
    blocks.collect::<Vec<_>>().join("\n")
}

fn paragraph(text: &str) -> String {
    let mut text = escape(text.trim_start());
    // `- x` and `1. x` would start a list.
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    if text[digits..].starts_with(if digits == 0 { ['-', '+'] } else { ['.', ')'] }) {
        text.insert(digits, '\\');
    }
    text + "\n"
}

fn fenced(lines: &[String]) -> String {
    let body: String = lines.iter().map(|line| visible(line).into_owned() + "\n").collect();
    let longest_run = body.split(|character| character != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat(longest_run.max(2) + 1);
    format!("{fence}text\n{body}{fence}\n")
}

fn pipe_table(table: &Table) -> String {
    let mut grid = table.grid(escape);
    let widths: Vec<_> = widths(&grid).into_iter().map(|width| width.max(3)).collect();
    let rule = table.columns.iter().zip(&widths).map(|(column, &width)| match column.align {
        Align::Left => "-".repeat(width),
        Align::Right => "-".repeat(width - 1) + ":",
    });
    grid.insert(1, rule.collect());
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&table.columns).zip(&widths);
        let cells: Vec<_> = cells.map(|((text, column), &width)| column.align.pad(text, width)).collect();
        format!("| {} |\n", cells.join(" | "))
    };
    grid.iter().map(line).collect()
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in visible(text).chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' | '#' => escaped.extend(['\\', character]),
            _ => escaped.push(character),
        }
    }
    escaped
}
