//! The `fancy` format, drawn by ariadne.

use std::fmt::{Debug, Display};
use std::ops::Range;

use ariadne::{Cache, Color, Config, IndexType, Label, Report, ReportKind};

use super::excerpt::Excerpt;
use super::short;
use crate::diagnostic::{Diagnostic, HELP, Severity};
use crate::lines::Position;
use crate::source::Source;
use crate::terminal::{escape, escape_lines};

/// Stands for a file's name until the true position is put beside it: ariadne counts columns in the excerpt, which may
/// be cut. No escaped text holds this character.
const NAME: &str = "\0";

type Place = (usize, Range<usize>);

pub(super) fn render(diagnostic: &Diagnostic, sources: &[Source], is_colored: bool) -> String {
    let excerpts = Excerpt::all(diagnostic, sources);
    let mut bytes = Vec::new();
    let files = Excerpts(excerpts.iter().map(lines_of).collect());
    // Notes are drawn only below an excerpt.
    if excerpts.is_empty() || convert(diagnostic, &excerpts, is_colored).write(files, &mut bytes).is_err() {
        return short::render(diagnostic, sources, is_colored);
    }
    let mut text = String::new();
    let mut headings = excerpts.iter().map(heading);
    for line in String::from_utf8_lossy(&bytes).lines() {
        match line.split_once(NAME) {
            Some((before, after)) => {
                let after = after.trim_start_matches(|character: char| character != ' ');
                text.extend([before, &headings.next().unwrap_or_default(), after]);
            }
            None => text.push_str(line.trim_end()),
        }
        text.push('\n');
    }
    text
}

fn heading(excerpt: &Excerpt) -> String {
    let Position { line, column } = excerpt.main_mark().position;
    format!("{}:{line}:{column}", excerpt.name)
}

fn lines_of(excerpt: &Excerpt) -> ariadne::Source<&str> {
    ariadne::Source::from(excerpt.text.as_str()).with_display_line_offset(excerpt.first_line - 1)
}

fn convert(diagnostic: &Diagnostic, excerpts: &[Excerpt], is_colored: bool) -> Report<'static, Place> {
    let (kind, primary_color) = match diagnostic.severity {
        Severity::Warning => (ReportKind::Warning, Color::Yellow),
        Severity::Error => (ReportKind::Error, Color::Red),
    };
    let mut report = Report::build(kind, (0, 0..0))
        .with_config(Config::new().with_color(is_colored).with_index_type(IndexType::Char))
        .with_code(diagnostic.code)
        .with_message(escape(&diagnostic.message));
    for (file, excerpt) in excerpts.iter().enumerate() {
        // With byte offsets, ariadne 0.6 mistakes characters for bytes in every file but the first.
        let characters = |offset: usize| excerpt.text[..offset].chars().count();
        // It starts a new box for a label that ends on an earlier line than the one before.
        let mut marks: Vec<_> = excerpt.marks.iter().collect();
        marks.sort_by_key(|mark| mark.range.end);
        report.add_labels(marks.into_iter().map(|mark| {
            Label::new((file, characters(mark.range.start)..characters(mark.range.end)))
                .with_message(if mark.message.is_empty() { "here" } else { &mark.message })
                .with_color(if mark.is_primary { primary_color } else { Color::Cyan })
                .with_priority(i32::from(mark.is_primary))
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
