//! Marks in a program's comments that pin a diagnostic to a line: `//~ error E0101`.

use rightmost_diagnostics::{Code, Diagnostic, FileId, Severity, Source, Span, did_you_mean, escape, quote};
use rightmost_runtime::Language;

use super::verdict::Problem;

/// The `~` of a mark follows one of these, so that `//~`, `#~`, `--~`, `/*~`, `(*~` and `{~` all serve.
const COMMENT_MARKS: [char; 8] = ['/', '#', '-', ';', '%', '*', '{', '!'];
const COMMENT_ENDS: [&str; 4] = ["*/", "*)", "-}", "}"];

struct Mark<'a> {
    /// The line that it speaks of.
    line: usize,
    severity: Severity,
    code: Option<Code>,
    /// Text that the message must hold.
    fragment: &'a str,
    as_written: &'a str,
}

pub(super) struct Marks<'a> {
    source: &'a Source,
    marks: Vec<Mark<'a>>,
    malformed: Vec<Problem>,
}

impl<'a> Marks<'a> {
    pub(super) fn find(source: &'a Source, language: &Language) -> Self {
        let text = source.text();
        let mut found = Self { source, marks: Vec::new(), malformed: Vec::new() };
        let mut tokens = language.lex(text).flatten().peekable();
        let mut read = 0;
        for (offset, _) in text.match_indices('~').filter(|&(offset, _)| text[..offset].ends_with(COMMENT_MARKS)) {
            while tokens.next_if(|token| token.span.end as usize <= offset).is_some() {}
            let is_in_token = tokens.peek().is_some_and(|token| token.span.contains(Span::new(offset, offset + 1)));
            if is_in_token || offset < read {
                continue;
            }
            let rest = text[offset + 1..].lines().next().unwrap_or_default();
            read = offset + rest.len();
            let line = source.position(offset as u32).line;
            match read_mark(rest, line, found.marks.last()) {
                Some(mark) => found.marks.push(mark),
                // A `~` may be there for other reasons: some editors comment code out with `//~`.
                None if !text[..offset].ends_with("//") || !looks_like_mark(rest) => {}
                None => found.malformed.push(Problem::new(format!(
                    "line {line}: {} is not a mark; one looks like `//~ error E0101`",
                    quote(&format!("//~{rest}"))
                ))),
            }
        }
        found
    }

    pub(super) fn is_empty(&self) -> bool {
        self.marks.is_empty()
    }

    /// Each mark needs a diagnostic of its own, and where there are marks each error needs one.
    pub(super) fn check(mut self, diagnostics: &[Diagnostic]) -> Vec<Problem> {
        let mut problems = self.malformed;
        if self.marks.is_empty() {
            return problems;
        }
        // An error in a header counts on the line that includes it.
        let line_of = |diagnostic: &Diagnostic| {
            let mut places = diagnostic.labels.iter().map(|label| label.location).chain([diagnostic.location]);
            self.source
                .position(places.rfind(|place| place.file == FileId::FIRST).map_or(0, |place| place.span.start))
                .line
        };
        let mut unmarked: Vec<_> = diagnostics.iter().map(|diagnostic| (line_of(diagnostic), diagnostic)).collect();
        // The most exacting marks of a line choose first.
        self.marks.sort_by_key(|mark| (mark.line, mark.code.is_none(), mark.fragment.is_empty()));
        for mark in &self.marks {
            match unmarked.iter().position(|&(line, diagnostic)| line == mark.line && mark.fits(diagnostic)) {
                Some(index) => drop(unmarked.remove(index)),
                None => problems.push(Problem::new(format!(
                    "line {}: marked `{}`, but that is not reported",
                    mark.line,
                    escape(mark.as_written)
                ))),
            }
        }
        problems.extend(unmarked.iter().filter(|(_, diagnostic)| diagnostic.is_error()).map(|(line, error)| {
            Problem::new(format!("line {line}: error {} is not marked: {}", error.code, escape(&error.message)))
        }));
        problems
    }
}

impl Mark<'_> {
    fn fits(&self, diagnostic: &Diagnostic) -> bool {
        self.severity == diagnostic.severity
            && self.code.is_none_or(|code| code == diagnostic.code)
            && diagnostic.message.contains(self.fragment)
    }
}

/// `mark → ("^"* | "|") ("error" | "warning") CODE? ":"? TEXT?`, after the `~`
fn read_mark<'a>(text: &'a str, own_line: usize, previous: Option<&Mark>) -> Option<Mark<'a>> {
    let (line, text) = match text.strip_prefix('|') {
        Some(rest) => (previous?.line, rest),
        None => {
            let rest = text.trim_start_matches('^');
            (own_line.checked_sub(text.len() - rest.len()).filter(|&line| line > 0)?, rest)
        }
    };
    let text = text.trim();
    let as_written = COMMENT_ENDS.iter().find_map(|end| text.strip_suffix(end)).unwrap_or(text).trim_end();
    let (word, rest) = first_word(as_written);
    let severity =
        [Severity::Error, Severity::Warning].into_iter().find(|each| word.eq_ignore_ascii_case(&each.to_string()))?;
    let (word, after_code) = first_word(rest);
    let code = read_code(word);
    Some(Mark { line, severity, code, fragment: if code.is_some() { after_code } else { rest }, as_written })
}

/// `E0102`, or with its zeros left out.
fn read_code(word: &str) -> Option<Code> {
    let (letter, digits) = word.split_at_checked(1).filter(|(_, digits)| !digits.is_empty())?;
    format!("{letter}{digits:0>4}").parse().ok()
}

fn looks_like_mark(text: &str) -> bool {
    let word = first_word(text.trim_start()).0.to_lowercase();
    let is_near =
        matches!(&*word, "error" | "err" | "warning" | "warn") || did_you_mean(&word, ["error", "warning"]).is_some();
    text.starts_with(['^', '|']) || is_near || word.parse::<Code>().is_ok()
}

/// Splits at a space, or as in `error[E0101]: text`.
fn first_word(text: &str) -> (&str, &str) {
    let dividers = [' ', '\t', ':', '[', ']'];
    let (word, rest) = text.split_once(dividers).unwrap_or((text, ""));
    (word, rest.trim_start_matches(dividers))
}
