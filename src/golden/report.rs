//! An error or a warning on a line of a program, whichever compiler gave it.
//!
//! Two forms of text are read: that of gcc, clang and `--error-format short`, and the `human` one of `.errors` files.
//!
//! ```text
//! a.c:2:18: error: expected ';'        error[E0102]: expected `;`
//!                                        ┌─ a.c:2:18
//! ```

use anstream::adapter::strip_str;
use rightmost_diagnostics::{Code, Diagnostic, FileId, Severity, Source, escape};

/// What starts the line that gives a place in the `human` format, and in rustc's.
const ARROWS: [&str; 2] = ["┌─ ", "--> "];

pub(super) struct Report {
    /// For an error in a header, the program's line that includes it.
    pub(super) line: usize,
    pub(super) severity: Severity,
    pub(super) code: Option<Code>,
    pub(super) message: String,
}

/// `file:line:column: rest`
struct Place<'a> {
    file: &'a str,
    line: usize,
    rest: &'a str,
}

impl Report {
    pub(super) fn of(diagnostic: &Diagnostic, program: &Source) -> Self {
        let mut places = diagnostic.labels.iter().map(|label| label.location).chain([diagnostic.location]);
        let offset = places.rfind(|place| place.file == FileId::FIRST).map_or(0, |place| place.span.start);
        let Diagnostic { severity, code, message, .. } = diagnostic;
        Self { line: program.position(offset).line, severity: *severity, code: Some(*code), message: message.clone() }
    }

    /// The reports in a compiler's output about the program with this file name.
    pub(super) fn read_all(output: &str, program: &str) -> Vec<Self> {
        let (output, escaped) = (strip_str(output).to_string(), escape(program));
        let is_own = |place: &Place| place.is_in(program) || place.is_in(&escaped);
        let mut reports = Vec::<Self>::new();
        // A `human` report that has no place yet, or none in the program.
        let (mut heading, mut is_astray) = (None, false);
        let mut include_line = None;
        for text in output.lines() {
            if let Some(report) = Self::read(text, 1) {
                (heading, is_astray) = (Some(report), false);
                continue;
            }
            let after_arrow = ARROWS.iter().find_map(|arrow| text.trim_start().strip_prefix(arrow));
            let after_from = text.trim_start().trim_start_matches("In file included ").strip_prefix("from ");
            let Some(place) = Place::read(after_arrow.or(after_from).unwrap_or(text)) else { continue };
            let own_line = is_own(&place).then_some(place.line);
            let mut moved_to = None;
            if after_arrow.is_some() {
                if let Some(report) = heading.take() {
                    reports.push(report);
                    is_astray = true;
                }
                moved_to = own_line.filter(|_| std::mem::take(&mut is_astray));
            } else if after_from.is_some() {
                include_line = own_line.or(include_line);
            } else if place.rest.starts_with("note: in expansion of macro") {
                // gcc points at the definition. The mistake counts where the macro is used.
                moved_to = own_line;
            } else if own_line.is_some() || place.has_plain_file() {
                reports.extend(Self::read(place.rest, own_line.or(include_line).unwrap_or(place.line)));
            }
            if let (Some(line), Some(report)) = (moved_to, reports.last_mut()) {
                report.line = line;
            }
        }
        reports
    }

    /// `report → ("fatal " | "syntax " | …)? ("error" | "warning") CODE? ":"? MESSAGE`, in either case
    fn read(text: &str, line: usize) -> Option<Self> {
        let severity_of = |text| {
            let (word, rest) = split_word(text);
            let is_named = |severity: &Severity| word.eq_ignore_ascii_case(&severity.to_string());
            Some(([Severity::Error, Severity::Warning].into_iter().find(is_named)?, rest))
        };
        let (first, after_first) = split_word(text);
        let (severity, rest) =
            severity_of(text).or_else(|| severity_of(after_first.strip_prefix(' ').filter(|_| !first.is_empty())?))?;
        let (word, after_code) = split_word(rest.trim_start_matches(['[', ' ', ':']));
        let code = word.parse().ok();
        let message = if code.is_some() { after_code } else { rest }.trim_start_matches([']', ':', ' ']);
        Some(Self { line, severity, code, message: message.to_owned() })
    }

    pub(super) fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl<'a> Place<'a> {
    fn read(text: &'a str) -> Option<Self> {
        text.match_indices(':').find_map(|(colon, _)| {
            let after = &text[colon + 1..];
            let (digits, rest) = after.split_at(after.find(|it: char| !it.is_ascii_digit()).unwrap_or(after.len()));
            let line = digits.parse().ok()?;
            // Bison's columns are ranges, such as `3.5-9`.
            let rest = rest.trim_start_matches(|it: char| it.is_ascii_digit() || ":.- ".contains(it));
            Some(Self { file: &text[..colon], line, rest })
        })
    }

    fn is_in(&self, name: &str) -> bool {
        self.file.strip_suffix(name).is_some_and(|folder| folder.is_empty() || folder.ends_with(['/', '\\', ' ']))
    }

    /// Whether it can be the name of another file, and not a quoted line of the program.
    fn has_plain_file(&self) -> bool {
        !self.file.contains([' ', '\t', '"', '('])
    }
}

fn split_word(text: &str) -> (&str, &str) {
    text.split_at(text.find(|character: char| !character.is_ascii_alphanumeric()).unwrap_or(text.len()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(output: &str) -> Vec<String> {
        let show = |it: Report| format!("{} {} {:?} {}", it.line, it.severity, it.code.map(Code::number), it.message);
        Report::read_all(output, "a b.c").into_iter().map(show).collect()
    }

    #[test]
    fn each_spelling_of_a_line_is_read() {
        let output = "a b.c: In function 'main':\n\
            a b.c:2:18: error: expected ';'\n\
            \x1B[1mC:\\work\\a b.c:3: \x1B[31mfatal error:\x1B[0m no file\n\
            a b.c:4:1: warning[W0201]: unused\n\
            <stdin>:5.3-9: Syntax error\n\
            a b.c:6:1: note: error here\n\
            7 | puts(\"x.c:7: error: no\");\n\
            error: no place\n\
            2 errors generated.\n";
        let expected =
            ["2 error None expected ';'", "3 error None no file", "4 warning Some(201) unused", "5 error None "];
        assert_eq!(read(output), expected);
    }

    #[test]
    fn an_error_in_a_header_or_a_macro_counts_on_the_programs_line() {
        let gcc = "In file included from x.h:9,\n                 from a b.c:2:\ny.h:7:1: error: no\n";
        let clang = "In file included from a b.c:2:\nIn file included from ./x.h:9:\n./y.h:7:1: error: no\n";
        let in_macro = "a b.c:1:11: error: no\na b.c:2:5: note: in expansion of macro 'M'\n";
        let human = "error: no\n  ┌─ y.h:7:1\n  │\n  ┌─ a b.c:2:10\n  ┌─ a b.c:400:1\n";
        for output in [gcc, clang, in_macro, human] {
            assert_eq!(read(output), ["2 error None no"], "{output}");
        }
    }
}
