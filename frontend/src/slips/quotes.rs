//! Quotes too many, too few, or not escaped. No fix here deletes a word.

use std::ops::Range;

use rightmost_diagnostics::{Diagnostic, Edit, quote};
use rightmost_runtime::codes::UNEXPECTED_TOKEN;

use super::line::{Line, Quoted, bare_quotes, first_word, is_letter, last_word};
use super::slip::Slip;
use crate::codes::{UNCLOSED_CHARACTER, UNCLOSED_STRING};

/// How many readings of one line a slip may offer.
const MAX_READINGS: usize = 3;

/// The functions whose first argument is nearly always a string.
const TAKE_TEXT: [&str; 4] = ["printf", "puts", "scanf", "perror"];

/// What may follow a whole string.
const ENDS: [char; 4] = [',', ')', ';', '}'];

/// `printf("%d", n");`, `puts("hi"");`
pub(super) fn stray_quote(line: &Line<'_>) -> Vec<Slip> {
    let single = (line.error.code == UNCLOSED_CHARACTER).then_some(line.at);
    let Some(stray) = single.or(line.unclosed()).filter(|&open| open <= line.at) else { return Vec::new() };
    let (before, after) = (line.before(stray), line.after(stray + 1));
    let is_after_code = match before.chars().next_back() {
        Some('"') => before.matches("\\\"").count().is_multiple_of(2),
        Some(')' | ']') => true,
        None | Some(';' | '{' | '}') => after.is_empty() || after.starts_with('}'),
        _ => line.is_value(last_word(before)),
    };
    if !is_after_code || !(after.is_empty() || after.starts_with(ENDS)) {
        return Vec::new();
    }
    let error = match single {
        Some(_) => {
            Diagnostic::new(UNCLOSED_CHARACTER, line.span(stray, stray + 1), "this `'` has no character to close")
        }
        None => Diagnostic::new(UNCLOSED_STRING, line.span(stray, stray + 1), "this `\"` has no string to close"),
    };
    vec![line.only(error.with_fix("delete it", [line.replace(stray, 1, "")]))]
}

/// `puts("she said "good day" to us");`, also with `/"` or `"\` for `\"`.
pub(super) fn quotes_in_string(line: &Line<'_>) -> Vec<Slip> {
    let starts_value = |string: &&Quoted| {
        let before = line.before(string.open);
        string.open < line.at
            && (before.is_empty() || before.ends_with(['(', ',', '=', '{']) || last_word(before) == "return")
    };
    let Some(&Quoted { open, close: Some(early) }) = line.strings.iter().rfind(starts_value) else { return Vec::new() };
    let next = line.text[early + 1..].find('"').map(|length| early + 1 + length);
    let Some(outside) = next.map(|next| &line.text[early + 1..next]) else { return Vec::new() };
    if !is_prose(line, &line.text[open..early], outside) {
        return Vec::new();
    }
    let is_closer = |&close: &usize| {
        let is_bare =
            bare_quotes(line.text, open + 1).any(|bare| bare == close) || line.text[..close].ends_with("\"\\");
        close > early && is_bare && (line.after(close + 1).is_empty() || line.after(close + 1).starts_with(ENDS))
    };
    let mut closers: Vec<_> = line.text.match_indices('"').map(|(index, _)| index).filter(is_closer).collect();
    let is_unpaired = |close: usize| !line.text[open + 1..close].matches('"').count().is_multiple_of(2);
    closers.sort_by_key(|&close| is_unpaired(close));
    let reading = |close: usize| {
        let error = |message: &str| Diagnostic::new(UNEXPECTED_TOKEN, line.span(early, early + 1), message);
        let edits = escapes(line, open + 1..close);
        if early == open + 1 && is_unpaired(close) {
            line.only(error("this `\"` ends the string").with_fix("delete it", [line.replace(early, 1, "")]))
        } else if line.is_variable(outside.trim()) && !is_unpaired(close) {
            let error = error(&format!("{} is outside the string, which ends here", quote(outside.trim()))).with_help(
                "to print its value, give `printf` a conversion such as `%d`; to print a quote, write `\\\"`",
            );
            line.only(Slip::tried_with(error, edits))
        } else {
            line.only(error("this `\"` ends the string").with_fix("write `\\\"` for a quote inside a string", edits))
        }
    };
    closers.into_iter().take(MAX_READINGS).map(reading).collect()
}

/// Whether the text between a string and the next quote was meant to be in the string, and is no code with a slip.
fn is_prose(line: &Line<'_>, string: &str, outside: &str) -> bool {
    let (trimmed, word) = (outside.trim(), first_word(outside.trim_start()));
    let is_argument = conversions(string) > 0 && line.is_value(word) && trimmed != word;
    let is_in_list =
        trimmed.ends_with(',') && (conversions(string) > 0 || outside.starts_with(' ') || line.is_value(word));
    let is_code = trimmed[word.len()..].starts_with('(') || trimmed.ends_with(['(', '=']) || trimmed.contains(';');
    let is_format_macro = word.starts_with("PRI") || word.starts_with("SCN");
    // `"a"\n"b"` is another slip.
    let is_escape =
        ["\\n", "\\t"].iter().any(|escape| trimmed.starts_with(escape) && first_word(&trimmed[1..]).len() == 1);
    let starts_well = !word.is_empty()
        || outside.is_empty()
        || outside.starts_with(['\\', '.', '!', '?', '#', '@', '$', '%'])
        || (line.unclosed().is_some() && !trimmed.starts_with(ENDS));
    starts_well && !(is_argument || is_in_list || is_code || is_format_macro || is_escape)
}

/// The edits that let some text stand between quotes.
fn escapes(line: &Line<'_>, inside: Range<usize>) -> Vec<Edit> {
    let text = &line.text.as_bytes()[..inside.end];
    let mut bare = bare_quotes(line.text, inside.start).take_while(|&index| index < inside.end).peekable();
    let has_slashes = bare.peek().is_some() && bare.all(|index| text[..index].ends_with(b"/"));
    let is_escape = |rest: &[u8]| rest.first().is_some_and(|letter| b"'\"?\\abfnrtvxuU01234567".contains(letter));
    let (mut edits, mut index) = (Vec::new(), inside.start);
    while index < text.len() {
        let (length, edit) = match &text[index..] {
            [b'/', b'"' | b'\'', ..] if has_slashes => (2, Some(line.replace(index, 1, "\\"))),
            [b'"', b'\\', rest @ ..] if !is_escape(rest) => (2, Some(line.replace(index, 2, "\\\""))),
            [b'\\', b' ', b'"', ..] => (3, Some(line.replace(index, 2, " \\"))),
            [b'\\', rest @ ..] if is_escape(rest) => (2, None),
            [b'"' | b'\\', ..] => (1, Some(line.insert(index, "\\"))),
            _ => (1, None),
        };
        edits.extend(edit);
        index += length;
    }
    edits
}

/// `printf("%d and %d, a, b);`
pub(super) fn unclosed_format(line: &Line<'_>) -> Vec<Slip> {
    let Some(open) = line.unclosed().filter(|&open| open == line.at) else { return Vec::new() };
    let reading = |comma: usize| {
        let edit = line.insert(comma, "\"");
        line.only(line.same_error().with_fix("insert `\"` between the format and its arguments", [edit]))
    };
    ends_of_format(line, open + 1).into_iter().map(reading).collect()
}

/// `puts("done)`, where the `;` is missing too.
pub(super) fn unclosed_before_parenthesis(line: &Line<'_>) -> Vec<Slip> {
    let Some(open) = line.unclosed().filter(|&open| open == line.at) else { return Vec::new() };
    let text = line.text[open..].trim_end();
    let closer = at_level(text).find(|&(index, character)| character == ')' && index + 1 == text.len());
    let reading =
        |(index, _)| line.only(line.same_error().with_fix("insert `\"` before `)`", [line.insert(open + index, "\"")]));
    closer.map(reading).into_iter().collect()
}

/// The commas that may end a format, first those that leave an argument for each conversion.
fn ends_of_format(line: &Line<'_>, start: usize) -> Vec<usize> {
    let is_before_value = |&comma: &usize| {
        let rest = line.after(comma + 1).trim_start_matches(['&', '*', '(', '-', '+', '!', ' ']);
        let word = first_word(rest);
        line.is_value(word)
            || (!word.is_empty() && rest[word.len()..].starts_with('('))
            || line.after(comma + 1).starts_with(['&', '\''])
    };
    let wanted = |comma: usize| conversions(&line.text[start..comma]);
    let commas = line.text[start..].match_indices(',').map(|(index, _)| start + index);
    let mut commas: Vec<_> = commas.filter(is_before_value).filter(|&comma| wanted(comma) > 0).collect();
    commas.sort_by_cached_key(|&comma| {
        at_level(&line.text[comma..]).filter(|&(_, it)| it == ',').count() != wanted(comma)
    });
    commas.truncate(MAX_READINGS);
    commas
}

/// How many conversions a format has.
fn conversions(format: &str) -> usize {
    let is_conversion = |rest: &&str| {
        let rest = rest.trim_start_matches(|it: char| it.is_ascii_digit() || "-+#.*hlLzjt".contains(it));
        rest.starts_with(|letter| "diouxXfFeEgGaAcspn[".contains(letter))
    };
    format.split("%%").flat_map(|part| part.split('%').skip(1)).filter(is_conversion).count()
}

/// The characters that are in no further parentheses, up to and with the `)` that closes around them.
fn at_level(text: &str) -> impl Iterator<Item = (usize, char)> {
    let with_depths = text.char_indices().scan(0, |depth, (index, character)| {
        let before = *depth;
        *depth += i32::from(character == '(') - i32::from(character == ')');
        (before >= 0).then_some((before, index, character))
    });
    with_depths.filter_map(|(depth, index, character)| (depth == 0).then_some((index, character)))
}

/// `c == 'y"`, `puts("good day');`
pub(super) fn unlike_quotes(line: &Line<'_>) -> Vec<Slip> {
    let quotes: Vec<_> = line.text[line.at..].match_indices(['"', '\'']).map(|(at, it)| (line.at + at, it)).collect();
    let [(open, first), (close, last)] = quotes[..] else { return Vec::new() };
    let inside = &line.text[open + 1..close];
    let is_pair = [UNCLOSED_CHARACTER, UNCLOSED_STRING].contains(&line.error.code)
        && (open == line.at && first != last && !line.text[..open].ends_with(is_letter))
        && (!inside.is_empty() && !inside.ends_with('\\') && line.after(close + 1).starts_with(ENDS));
    if !is_pair {
        return Vec::new();
    }
    let takes_text = TAKE_TEXT.contains(&last_word(line.before(open).trim_end_matches('(')));
    let mark = if inside.strip_prefix('\\').unwrap_or(inside).len() == 1 && !takes_text { "'" } else { "\"" };
    let edit = line.replace(if first == mark { close } else { open }, 1, mark);
    vec![line.only(line.same_error().with_fix(format!("write {} at both ends", quote(mark)), [edit]))]
}

/// `puts(good day");`
pub(super) fn no_opening_quote(line: &Line<'_>) -> Vec<Slip> {
    let is_closer = |string: &Quoted| {
        line.after(string.open + 1).starts_with(ENDS) && !line.before(string.open).ends_with(['(', '"'])
    };
    let Some(index) = line.unclosed().and_then(|_| line.strings.iter().position(is_closer)) else { return Vec::new() };
    let close = line.strings[index].open;
    let from = line.strings[..index].last().and_then(|string| string.close).unwrap_or(0);
    let starts_value = |&(offset, mark): &(usize, &str)| match mark {
        "(" => !["", "if", "while", "for", "switch"].contains(&last_word(line.before(offset))),
        "," => index > 0,
        _ => !line.text[offset..close].contains([';', '(']),
    };
    let marks = line.text[from..close].match_indices(['(', ',', '=']).map(|(offset, mark)| (from + offset, mark));
    let starts = marks.filter(starts_value).map(|(offset, _)| line.text.len() - line.after(offset + 1).len());
    let reading = |start: usize| {
        let error = Diagnostic::new(UNCLOSED_STRING, line.span(close, close + 1), "this string has no opening quote");
        let edits = [line.insert(start, "\"")].into_iter().chain(escapes(line, start..close));
        line.only(error.with_fix(format!("insert `\"` before {}", quote(&line.text[start..close])), edits))
    };
    let is_text = |&start: &usize| start < close && start <= line.at && !line.text[start..close].contains(");");
    starts.filter(is_text).take(MAX_READINGS).map(reading).collect()
}

/// `puts(Good day!);`, `scanf(%d, &n);`
pub(super) fn no_quotes(line: &Line<'_>) -> Vec<Slip> {
    let mut openers = line.text.match_indices('(').map(|(index, _)| index).take_while(|&index| index < line.at);
    let text = openers.by_ref().filter(|&index| TAKE_TEXT.contains(&last_word(line.before(index)))).last().and_then(
        |opener| {
            let start = line.text.len() - line.after(opener + 1).len();
            let (length, _) = at_level(&line.text[start..]).find(|&(_, character)| character == ')')?;
            Some(start..start + length).filter(|text| line.at <= text.end && lacks_quotes(line, text.clone()))
        },
    );
    let Some(text) = text else { return Vec::new() };
    let reading = |end: usize| {
        let error = Diagnostic::new(UNEXPECTED_TOKEN, line.span(text.start, end), "this text needs quotes");
        let edits = [line.insert(text.start, "\"")].into_iter().chain(escapes(line, text.start..end));
        line.only(error.with_fix("put it between `\"` and `\"`", edits.chain([line.insert(end, "\"")])))
    };
    let commas = ends_of_format(line, text.start).into_iter().filter(|&comma| comma < text.end);
    commas.chain([line.before(text.end).len()]).map(reading).collect()
}

fn lacks_quotes(line: &Line<'_>, range: Range<usize>) -> bool {
    let (first, text) = (line.words.index_from(line.span(range.start, range.end).start), &line.text[range]);
    let word = first_word(text);
    let is_code = text.contains(';') || text[word.len()..].starts_with(['(', '[']) || line.words.is_type(first);
    let mut words = text.split(|letter| !is_letter(letter)).filter(|word| !word.is_empty());
    let is_before_string = text[word.len()..].trim_start_matches([' ', ',']).starts_with('"');
    let is_prose = !word.is_empty() && !is_before_string && words.any(|word| !line.is_value(word));
    let is_escape_alone = text.trim_start_matches(['\\', 'n', 't', ' ']).starts_with('"');
    (text.starts_with(['%', '\\']) && !is_escape_alone) || (is_prose && !is_code)
}
