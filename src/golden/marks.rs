//! Marks in a program's comments that pin a diagnostic to a line: `//~ error E0101`.

use rightmost_diagnostics::{Code, Severity, Source, Span, did_you_mean, quote};
use rightmost_runtime::Language;

use super::pins::Pin;
use super::verdict::Problem;

/// The `~` of a mark follows one of these, so that `//~`, `#~`, `--~`, `/*~`, `(*~` and `{~` all serve.
const COMMENT_MARKS: [char; 8] = ['/', '#', '-', ';', '%', '*', '{', '!'];
const COMMENT_ENDS: [&str; 4] = ["*/", "*)", "-}", "}"];

#[derive(Default)]
pub(super) struct Marks<'a> {
    pub(super) pins: Vec<Pin<'a>>,
    pub(super) malformed: Vec<Problem>,
}

impl<'a> Marks<'a> {
    /// A `~` in a token is no mark. With no lexer to trust, the tokens that are known are the strings in double quotes.
    pub(super) fn find(source: &'a Source, lexer: Option<&Language>) -> Self {
        let text = source.text();
        let mut found = Self::default();
        let tokens: Box<dyn Iterator<Item = Span>> = match lexer {
            Some(lexer) => Box::new(lexer.lex(text).flatten().map(|token| token.span)),
            None => Box::new(strings(text)),
        };
        let mut tokens = tokens.peekable();
        let mut read = 0;
        for (offset, _) in text.match_indices('~').filter(|&(offset, _)| text[..offset].ends_with(COMMENT_MARKS)) {
            while tokens.next_if(|token| token.end as usize <= offset).is_some() {}
            let is_in_token = tokens.peek().is_some_and(|token| token.contains(Span::new(offset, offset + 1)));
            if is_in_token || offset < read {
                continue;
            }
            let rest = text[offset + 1..].lines().next().unwrap_or_default();
            read = offset + rest.len();
            let line = source.position(offset as u32).line;
            match read_mark(rest, line, found.pins.last()) {
                Some(mark) => found.pins.push(mark),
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
}

/// The stretches of each line between pairs of double quotes.
fn strings(text: &str) -> impl Iterator<Item = Span> {
    let (mut opening, mut is_escaped) = (None, false);
    text.bytes().enumerate().filter_map(move |(offset, byte)| {
        let was_escaped = is_escaped;
        is_escaped = byte == b'\\' && !was_escaped;
        match (byte, opening) {
            (b'\n', _) => opening = None,
            (b'"', None) => opening = Some(offset),
            (b'"', Some(_)) if !was_escaped => return opening.take().map(|start| Span::new(start, offset + 1)),
            _ => {}
        }
        None
    })
}

/// `mark → ("^"* | "|") ("error" | "warning") CODE? ":"? TEXT?`, after the `~`
fn read_mark<'a>(text: &'a str, own_line: usize, previous: Option<&Pin>) -> Option<Pin<'a>> {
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
    let fragment = if code.is_some() { after_code } else { rest };
    Some(Pin { line, severity, code, fragment, mark: Some(as_written) })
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
