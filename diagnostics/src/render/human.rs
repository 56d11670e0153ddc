//! The `human` format, drawn by codespan-reporting.

use std::ops::Range;

use codespan_reporting::diagnostic::{self as codespan, LabelStyle};
use codespan_reporting::files::{self, Error, Files, SimpleFile};
use codespan_reporting::term::termcolor::Buffer;
use codespan_reporting::term::{self, Config};

use super::excerpt::Excerpt;
use super::short;
use crate::diagnostic::{Diagnostic, HELP, Severity};
use crate::source::Source;
use crate::terminal::{escape, escape_lines};

pub(super) fn render(diagnostic: &Diagnostic, sources: &[Source], is_colored: bool) -> String {
    let excerpts = Excerpt::all(diagnostic, sources);
    let files = excerpts.iter().map(|excerpt| (excerpt, SimpleFile::new(&*excerpt.name, &*excerpt.text))).collect();
    let mut buffer = if is_colored { Buffer::ansi() } else { Buffer::no_color() };
    match term::emit_to_write_style(&mut buffer, &Config::default(), &Excerpts(files), &convert(diagnostic, &excerpts))
    {
        Ok(()) => String::from_utf8_lossy(buffer.as_slice()).lines().flat_map(|line| [line.trim_end(), "\n"]).collect(),
        Err(_) => short::render(diagnostic, sources, is_colored),
    }
}

fn convert(diagnostic: &Diagnostic, excerpts: &[Excerpt]) -> codespan::Diagnostic<usize> {
    let severity = match diagnostic.severity {
        Severity::Warning => codespan::Severity::Warning,
        Severity::Error => codespan::Severity::Error,
    };
    let labels = excerpts.iter().enumerate().flat_map(|(file, excerpt)| {
        excerpt.underlines.iter().map(move |underline| {
            let style = if underline.is_primary { LabelStyle::Primary } else { LabelStyle::Secondary };
            codespan::Label::new(style, file, underline.range.clone()).with_message(&underline.message)
        })
    });
    let notes = diagnostic.notes.iter().map(|note| escape_lines(note));
    let fixes = diagnostic.fixes.iter().map(|fix| format!("{HELP}{}", escape_lines(&fix.message)));
    codespan::Diagnostic::new(severity)
        .with_code(diagnostic.code)
        .with_message(escape(&diagnostic.message))
        .with_labels_iter(labels)
        .with_notes_iter(notes.chain(fixes))
}

/// Each excerpt passes for a file, but with the line numbers and the position of the real one.
struct Excerpts<'a>(Vec<(&'a Excerpt, SimpleFile<&'a str, &'a str>)>);

impl<'a> Files<'a> for Excerpts<'a> {
    type FileId = usize;
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, id: usize) -> Result<&'a str, Error> {
        Ok(self.0[id].1.name())
    }

    fn source(&'a self, id: usize) -> Result<&'a str, Error> {
        Ok(self.0[id].1.source())
    }

    fn line_index(&'a self, id: usize, offset: usize) -> Result<usize, Error> {
        self.0[id].1.line_index((), offset)
    }

    fn line_range(&'a self, id: usize, line_index: usize) -> Result<Range<usize>, Error> {
        self.0[id].1.line_range((), line_index)
    }

    fn line_number(&'a self, id: usize, line_index: usize) -> Result<usize, Error> {
        Ok(self.0[id].0.first_line + line_index)
    }

    fn location(&'a self, id: usize, _: usize) -> Result<files::Location, Error> {
        let position = self.0[id].0.main_underline().position;
        Ok(files::Location { line_number: position.line, column_number: position.column })
    }
}
