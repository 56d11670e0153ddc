//! The `fancy` format, drawn by ariadne.

use std::fmt::{Debug, Display};
use std::ops::Range;

use ariadne::{Cache, Color, Config, IndexType, Label, LabelAttach, Report, ReportKind};

use super::excerpt::{Excerpt, has_no_width};
use super::short;
use crate::diagnostic::{Diagnostic, HELP, Severity};
use crate::lines::Position;
use crate::source::Source;
use crate::terminal::{escape, escape_lines};

/// Stands for a file's name in the heading of an excerpt. No escaped text holds this character.
const NAME: &str = "\0";

/// The characters that end the gutter of line numbers.
const BORDERS: [char; 5] = ['╭', '├', '│', '┆', '╯'];

type Place = (usize, Range<usize>);

pub(super) fn render(diagnostic: &Diagnostic, sources: &[Source], is_colored: bool) -> String {
    let excerpts = Excerpt::all(diagnostic, sources);
    let files = Excerpts(excerpts.iter().map(|excerpt| ariadne::Source::from(excerpt.text.as_str())).collect());
    let mut drawing = Vec::new();
    // Notes are drawn only below an excerpt.
    if excerpts.is_empty() || convert(diagnostic, &excerpts, is_colored).write(files, &mut drawing).is_err() {
        return short::render(diagnostic, sources, is_colored);
    }
    with_true_positions(&String::from_utf8_lossy(&drawing), &excerpts)
}

/// Ariadne numbers lines and columns within each excerpt: its own line offset moves the heading but not the gutter.
fn with_true_positions(drawing: &str, excerpts: &[Excerpt]) -> String {
    let last_lines = excerpts.iter().map(|excerpt| excerpt.first_line + excerpt.text.lines().count() - 1);
    let width = last_lines.max().unwrap_or(1).to_string().len();
    let (title, rows) = drawing.split_once('\n').unwrap_or((drawing, ""));
    let mut text = format!("{title}\n");
    let mut excerpts = excerpts.iter();
    let mut first_line = 1;
    for row in rows.lines() {
        let (gutter, rest) = row.split_at(row.find(BORDERS).unwrap_or(0));
        text.push_str(&true_gutter(gutter, first_line, width));
        if let Some((before, after)) = rest.split_once(NAME)
            && let Some(excerpt) = excerpts.next()
        {
            let Position { line, column } = excerpt.main_underline().position;
            let after = after.trim_start_matches(|character: char| character != ' ');
            text.push_str(&format!("{before}{}:{line}:{column}{after}", excerpt.name));
            first_line = excerpt.first_line;
        } else {
            text.push_str(rest.trim_end());
        }
        text.push('\n');
    }
    text
}

fn true_gutter(gutter: &str, first_line: usize, width: usize) -> String {
    let color_end = gutter.rfind('m').map_or(0, |index| index + 1);
    let color = &gutter[gutter.rfind('\x1B').unwrap_or(0)..color_end];
    match gutter[color_end..].trim().parse::<usize>() {
        Ok(line) => format!("{color} {:width$} ", first_line + line - 1),
        Err(_) => format!("{color}{}", if gutter.contains('─') { "─" } else { " " }.repeat(width + 2)),
    }
}

fn convert(diagnostic: &Diagnostic, excerpts: &[Excerpt], is_colored: bool) -> Report<'static, Place> {
    let (kind, primary_color) = match diagnostic.severity {
        Severity::Warning => (ReportKind::Warning, Color::Yellow),
        Severity::Error => (ReportKind::Error, Color::Red),
    };
    // An arrow that starts at a character of no width is not drawn, and only an underline's first character is sure to have some.
    let has_gap = |excerpt: &Excerpt| {
        excerpt.underlines.iter().any(|underline| excerpt.text[underline.range.clone()].contains(has_no_width))
    };
    let attach = if excerpts.iter().any(has_gap) { LabelAttach::Start } else { LabelAttach::Middle };
    let mut report = Report::build(kind, (0, 0..0))
        .with_config(Config::new().with_color(is_colored).with_index_type(IndexType::Char).with_label_attach(attach))
        .with_code(diagnostic.code)
        .with_message(escape(&diagnostic.message));
    for (file, excerpt) in excerpts.iter().enumerate() {
        // With byte offsets, ariadne 0.6 mistakes characters for bytes in every file but the first.
        let characters = |offset: usize| excerpt.text[..offset].chars().count();
        // It starts a new box for a label that ends on an earlier line than the one before.
        let mut underlines: Vec<_> = excerpt.underlines.iter().collect();
        underlines.sort_by_key(|underline| underline.range.end);
        report.add_labels(underlines.into_iter().map(|underline| {
            Label::new((file, characters(underline.range.start)..characters(underline.range.end)))
                .with_message(if underline.message.is_empty() { "here" } else { &underline.message })
                .with_color(if underline.is_primary { primary_color } else { Color::Cyan })
                .with_priority(i32::from(underline.is_primary))
        }));
    }
    for note in &diagnostic.notes {
        match note.strip_prefix(HELP) {
            Some(help) => report.add_help(escape_lines(help)),
            None => report.add_note(escape_lines(note)),
        }
    }
    report.with_helps(diagnostic.fixes.iter().map(|fix| escape_lines(&fix.message)));
    report.finish()
}

struct Excerpts<'a>(Vec<ariadne::Source<&'a str>>);

impl<'a> Cache<usize> for Excerpts<'a> {
    type Storage = &'a str;

    fn fetch(&mut self, id: &usize) -> Result<&ariadne::Source<&'a str>, impl Debug> {
        self.0.get(*id).ok_or("no such excerpt")
    }

    fn display<'b>(&self, _: &'b usize) -> Option<impl Display + 'b> {
        Some(NAME)
    }
}
