//! Sorting lines into rules, the lines that go on with a rule, directives and comments.

use std::ops::Range;

use rightmost_diagnostics::Diagnostic;

use super::typography::PlainText;
use crate::codes;

/// Where one arrow ends in another, the longer comes first.
pub(super) const ARROWS: [&str; 16] = [
    "--->",
    "-->",
    "->",
    "→",
    "::=",
    "≔",
    ":=",
    "==>",
    "=>",
    "⇒",
    "\\rightarrow",
    "\\to ",
    "\\longrightarrow",
    "-- >",
    "- >",
    ":: =",
];

/// These serve as arrows only in a text that has no other.
const WEAK_ARROWS: [&str; 2] = [":", "="];

type Arrows = &'static [&'static str];

/// The rules and directives of a file, not yet cut into words.
#[derive(Default)]
pub(super) struct Outline {
    pub(super) rules: Vec<RuleText>,
    pub(super) directives: Vec<Range<usize>>,
}

pub(super) struct RuleText {
    pub(super) head: Range<usize>,
    pub(super) arrow: &'static str,
    /// The body, a part for each line. A later part may begin with `|` or an arrow.
    pub(super) parts: Vec<Range<usize>>,
}

/// Whether some line starts a rule. After `%%` it must be the first, since `p->next` is also C.
pub(super) fn has_rules(text: &PlainText) -> bool {
    let arrows = arrows_of(text);
    let starts_rule = |line: Range<usize>| rule_start(text, skip_number(text, line), arrows).is_some();
    let mut after_mark = lines(text).skip_while(|line| !text.slice(line).starts_with("%%"));
    match after_mark.next() {
        Some(_) => after_mark.next().is_some_and(starts_rule),
        None => lines(text).any(starts_rule),
    }
}

pub(super) fn outline(text: &PlainText, diagnostics: &mut Vec<Diagnostic>) -> Outline {
    let mut outline = Outline::default();
    let arrows = arrows_of(text);
    let mut head_column = 0;
    for line in lines(text) {
        let content = text.slice(&line);
        let unnumbered = skip_number(text, line.clone());
        if let Some((at, control)) = content.char_indices().find(|&(_, c)| c.is_control() && !c.is_whitespace()) {
            let place = text.span(&(line.start + at..line.start + at + control.len_utf8()));
            let message = format!("the control character U+{:04X} cannot be part of a grammar", u32::from(control));
            diagnostics.push(Diagnostic::new(codes::NOT_A_RULE, place, message));
        } else if is_directive(content) {
            outline.directives.push(line);
        } else if let Some(rule) = rule_start(text, unnumbered.clone(), arrows) {
            head_column = column(text, line.start);
            push_rules(text, rule, &mut outline.rules);
        } else if let Some(rule) = outline.rules.last_mut()
            && let Some(part) = continuation(text, rule, &line, unnumbered, head_column)
        {
            rule.parts.push(part);
        } else if content != "%%" && !is_title(content) {
            diagnostics.push(not_a_rule(text, &line));
        }
    }
    outline
}

/// `E : E + T` is a rule too, unless the text may be a `.grammar` or yacc file, whose rules end in `;`.
fn arrows_of(text: &PlainText) -> Arrows {
    let is_sign = |line: Range<usize>| {
        let line = text.slice(&line);
        line.ends_with(';') || line.starts_with('%') || find_arrow(line, &ARROWS).is_some()
    };
    if lines(text).any(is_sign) { &ARROWS } else { &WEAK_ARROWS }
}

/// The lines, with a head that stands alone joined to the line of its arrow.
fn lines<'a>(text: &'a PlainText) -> impl Iterator<Item = Range<usize>> + 'a {
    let mut lines = content_lines(text).peekable();
    std::iter::from_fn(move || {
        let line = lines.next()?;
        let is_body = |next: &Range<usize>| {
            is_head(text.slice(&line))
                && text.trim(line.end..next.end) == *next
                && leading_arrow(text.slice(next)).is_some()
        };
        Some(lines.next_if(is_body).map_or(line.clone(), |body| line.start..body.end))
    })
}

/// The lines that hold more than a comment, trimmed.
fn content_lines<'a>(text: &'a PlainText) -> impl Iterator<Item = Range<usize>> + 'a {
    let mut next_start = 0;
    let mut in_comment = false;
    text.as_str().split('\n').filter_map(move |line| {
        let mut range = next_start..next_start + line.len();
        next_start = range.end + 1;
        in_comment |= line.trim_start().starts_with("/*");
        if in_comment {
            range.start += line.find("*/")? + 2;
            in_comment = false;
        }
        let range = text.trim(range);
        let content = text.slice(&range);
        let is_comment = ["#", "//", "-- ", "% ", "```"].iter().any(|mark| content.starts_with(mark));
        (!content.is_empty() && !is_comment).then_some(range)
    })
}

fn is_directive(line: &str) -> bool {
    line.strip_prefix('%').is_some_and(|rest| rest.starts_with(char::is_alphabetic) && !rest.starts_with("empty"))
}

fn is_title(line: &str) -> bool {
    line.ends_with(':') && find_arrow(line, &ARROWS).is_none()
}

fn column(text: &PlainText, offset: usize) -> usize {
    text.as_str()[..offset].chars().rev().take_while(|&character| character != '\n').count()
}

/// The line without its bullet, and without a number such as `1`, `1.`, `(1)`, `[1]` or `R1:`.
fn skip_number(text: &PlainText, line: Range<usize>) -> Range<usize> {
    let content = text.slice(&line);
    let bullets = ["•", "◦", "▪", "·", "●", "\u{F0B7}", "- ", "* "];
    let content = bullets.iter().find_map(|bullet| content.strip_prefix(bullet)).unwrap_or(content).trim_start();
    let opened = content.strip_prefix(['(', '[']).unwrap_or(content);
    let lettered = opened.strip_prefix(['R', 'r', 'P', 'p']);
    let digits = lettered.unwrap_or(opened);
    let after = digits.trim_start_matches(|character: char| character.is_ascii_digit());
    let rest = match after.strip_prefix(['.', ')', ']', ':']) {
        _ if after.len() == digits.len() => content,
        Some(rest) if !rest.starts_with([':', '=']) => rest,
        _ if lettered.is_none() && after.starts_with([' ', '\t']) => after,
        _ => content,
    };
    text.trim(line.end - rest.len()..line.end)
}

fn find_arrow(line: &str, arrows: Arrows) -> Option<(usize, &'static str)> {
    line.char_indices().find_map(|(at, _)| Some((at, *arrows.iter().find(|arrow| line[at..].starts_with(**arrow))?)))
}

pub(super) fn leading_arrow(text: &str) -> Option<&'static str> {
    ARROWS.into_iter().find(|arrow| text.starts_with(arrow))
}

/// `head -> body`
fn rule_start(text: &PlainText, line: Range<usize>, arrows: Arrows) -> Option<RuleText> {
    let (at, arrow) = find_arrow(text.slice(&line), arrows)?;
    let head = text.trim(line.start..line.start + at);
    let body = line.start + at + arrow.len()..line.end;
    let is_title = arrow == ":" && body.is_empty();
    (is_head(text.slice(&head)) && !is_title).then(|| RuleText { head, arrow, parts: vec![body] })
}

pub(super) fn is_head(name: &str) -> bool {
    let is_name_character = |character: char| !character.is_whitespace() && !"|:=\"<>;,()".contains(character);
    angle_name_length(name) == Some(name.len())
        || name.starts_with(|first: char| first.is_alphabetic() || first == '_') && name.chars().all(is_name_character)
}

/// The length of the `<angle name>` that the text starts with.
pub(super) fn angle_name_length(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<').filter(|inside| inside.starts_with(char::is_alphabetic))?;
    let length = inside.find(|character: char| !character.is_alphanumeric() && !" -_'./".contains(character))?;
    let primes = inside[length..].strip_prefix('>').filter(|_| !inside[..length].ends_with(' '))?;
    let after = primes.trim_start_matches('\'');
    // In `<a>'b'` the marks are quotes, not primes.
    let has_primes = after.is_empty() || after.starts_with([' ', '\t', '|']);
    Some(text.len() - if has_primes { after.len() } else { primes.len() })
}

/// Adds the rules of one line. There are several in `S -> A b, A -> a`, and in a slide of two columns.
fn push_rules(text: &PlainText, mut rule: RuleText, rules: &mut Vec<RuleText>) {
    while let Some((body_end, next)) = next_rule_on_line(text, &rule) {
        rule.parts[0].end = body_end;
        rules.push(std::mem::replace(&mut rule, next));
    }
    rules.push(rule);
}

fn next_rule_on_line(text: &PlainText, rule: &RuleText) -> Option<(usize, RuleText)> {
    let body = rule.parts[0].clone();
    let before_arrow = text.slice(&body).split_once(rule.arrow)?.0.trim_end();
    let before_head = before_arrow.trim_end_matches(|character| !" \t,;".contains(character));
    let own_body = match before_head.trim_end().strip_suffix([',', ';']) {
        Some(own_body) => own_body,
        None if before_head.ends_with("   ") || before_head.ends_with('\t') => before_head,
        None => return None,
    };
    if own_body.trim().is_empty() || own_body.trim_end().ends_with('|') {
        return None;
    }
    Some((body.start + own_body.len(), rule_start(text, body.start + before_head.len()..body.end, &ARROWS)?))
}

/// A line goes on with a rule if it starts with `|` or an arrow, follows a `|`, or is indented further than the rule.
fn continuation(
    text: &PlainText,
    rule: &RuleText,
    line: &Range<usize>,
    unnumbered: Range<usize>,
    head_column: usize,
) -> Option<Range<usize>> {
    let content = text.slice(&unnumbered);
    if content.starts_with('|') || leading_arrow(content).is_some() {
        return Some(unnumbered);
    }
    let follows_bar = rule.parts.last().is_some_and(|part| text.slice(part).ends_with('|'));
    let goes_on = follows_bar || column(text, line.start) > head_column;
    (goes_on && !content.contains(rule.arrow)).then(|| line.clone())
}

fn not_a_rule(text: &PlainText, line: &Range<usize>) -> Diagnostic {
    let content = text.slice(line);
    let error = |range, message| Diagnostic::new(codes::NOT_A_RULE, text.span(&range), message);
    match find_arrow(content, &ARROWS) {
        Some((0, _)) => error(line.clone(), "this rule has no head").with_help("write a nonterminal before the arrow"),
        _ if content.starts_with('|') => error(line.clone(), "this alternative belongs to no rule")
            .with_help("start the rule with its head and an arrow, as in `E -> T`"),
        Some((at, _)) => error(text.trim(line.start..line.start + at), "the head of a rule must be one name")
            .with_help("a context-free rule has one nonterminal on its left; write a name with spaces as `<my name>`"),
        None => error(line.clone(), "this line is not a rule: it has no arrow")
            .with_help("write a rule as `E -> E + T`, start another alternative with `|`, or start a comment with `#`"),
    }
}
