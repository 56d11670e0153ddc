//! Sorting lines into rules, the lines that go on with a rule, directives and comments.

use std::ops::Range;

use rightmost_diagnostics::Diagnostic;
use rustc_hash::FxHashSet;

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
pub(super) const WEAK_ARROWS: [&str; 2] = [":", "="];

type Arrows = &'static [&'static str];

/// The rules and directives of a file, not yet cut into words.
#[derive(Default)]
pub(super) struct Outline {
    pub(super) rules: Vec<RuleText>,
    pub(super) directives: Vec<Range<usize>>,
    pub(super) titles: Vec<Range<usize>>,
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
    let mut after_mark = lines(text, arrows).skip_while(|line| !text.slice(line).starts_with("%%"));
    match after_mark.next() {
        Some(_) => after_mark.next().is_some_and(starts_rule),
        None => lines(text, arrows).any(starts_rule),
    }
}

/// Whether the rules could be those of a `.grammar` or yacc file that lacks its `%%`.
pub(super) fn resemble_yacc(text: &PlainText) -> bool {
    let is_sign = |line: &str| line.ends_with(';') || line.starts_with('%');
    arrows_of(text) == WEAK_ARROWS && content_lines(text).any(|line| is_sign(text.slice(&line)))
}

pub(super) fn outline(text: &PlainText, diagnostics: &mut Vec<Diagnostic>) -> Outline {
    let mut outline = Outline::default();
    let arrows = arrows_of(text);
    let lines: Vec<_> = lines(text, arrows).collect();
    let colons = Colons::new(text, &lines, arrows);
    let mut head_line = 0..0;
    for (index, line) in lines.iter().cloned().enumerate() {
        let content = text.slice(&line);
        let is_indented = column(text, line.start) > column(text, head_line.start);
        let start = rule_start(text, skip_number(text, line.clone()), arrows)
            .filter(|rule| !colons.is_title(rule, &line, lines.get(index + 1)))
            .filter(|_| !(is_indented && outline.rules.last().is_some_and(|last| awaits_weak_arrow(text, last))));
        if let Some(error) = control_character(text, &line) {
            diagnostics.push(error);
        } else if is_directive(content) {
            outline.directives.push(line);
        } else if let Some(rule) = start {
            head_line = line;
            push_rules(text, rule, &mut outline.rules);
        } else if let Some(rule) = outline.rules.last_mut()
            && let Some(part) = continuation(text, rule, &line, &head_line)
        {
            rule.parts.push(part);
        } else if is_title(content) {
            outline.titles.push(line);
        } else if content != "%%" {
            diagnostics.push(not_a_rule(text, &line));
        }
    }
    diagnostics.extend(open_comment(text).map(|opener| unclosed_comment(text, &opener)));
    outline
}

pub(super) fn control_character(text: &PlainText, line: &Range<usize>) -> Option<Diagnostic> {
    let (at, control) = text.slice(line).char_indices().find(|&(_, c)| c.is_control() && !c.is_whitespace())?;
    let place = text.span(&(line.start + at..line.start + at + control.len_utf8()));
    let message = format!("the control character U+{:04X} cannot be part of a grammar", u32::from(control));
    Some(Diagnostic::new(codes::NOT_A_RULE, place, message))
}

/// `E : E + T` is a rule too, unless the text has a true arrow or yacc's `%%`. Within a body, `:=` is an assignment.
fn arrows_of(text: &PlainText) -> Arrows {
    let is_sign = |line: Range<usize>| {
        let mut unquoted = text.slice(&line).split(['\'', '"']).step_by(2);
        text.slice(&line).starts_with("%%")
            || rule_start(text, skip_number(text, line.clone()), &ARROWS).is_some()
            || unquoted.any(|part| find_arrow(part, &ARROWS).is_some_and(|(_, arrow)| arrow != ":="))
    };
    if lines(text, &ARROWS).any(is_sign) { &ARROWS } else { &WEAK_ARROWS }
}

/// What tells the title `Grammar:` from the rule `init :`, whose first alternative is empty or on the next line.
struct Colons<'a> {
    text: &'a PlainText<'a>,
    /// The names in the bodies of rules, and the heads whose colon is spaced as no title's is.
    used: FxHashSet<&'a str>,
    /// For each rule with a colon and a body, whether a space comes before the colon.
    spacings: FxHashSet<bool>,
}

impl<'a> Colons<'a> {
    fn new(text: &'a PlainText, lines: &[Range<usize>], arrows: Arrows) -> Self {
        let mut colons = Self { text, used: FxHashSet::default(), spacings: FxHashSet::default() };
        for line in lines.iter().filter(|_| arrows == WEAK_ARROWS) {
            let rule = rule_start(text, skip_number(text, line.clone()), arrows);
            let body = rule.as_ref().map_or(line, |rule| &rule.parts[0]);
            colons.used.extend(text.slice(body).split(|next: char| next.is_whitespace() || "|;,()".contains(next)));
            if let Some(rule) = rule.filter(|rule| rule.arrow == ":" && !rule.parts[0].is_empty()) {
                colons.spacings.insert(is_spaced(&rule));
                colons.used.extend(is_spaced(&rule).then(|| text.slice(&rule.head)));
            }
        }
        colons
    }

    fn is_title(&self, rule: &RuleText, line: &Range<usize>, next: Option<&Range<usize>>) -> bool {
        if rule.arrow != ":" || !rule.parts[0].is_empty() {
            return false;
        }
        let text = self.text;
        let is_body = |next: &Range<usize>| {
            let below = rule_start(text, skip_number(text, next.clone()), &WEAK_ARROWS);
            let is_rule = below.is_some_and(|below| below.arrow == ":" || self.spacings.is_empty());
            text.slice(next).starts_with(['|', ';']) || !is_rule && column(text, next.start) > column(text, line.start)
        };
        let is_like_a_rule = self.spacings.is_empty() || self.spacings.contains(&is_spaced(rule));
        !(next.is_some_and(is_body) || is_like_a_rule && self.used.contains(text.slice(&rule.head)))
    }
}

fn is_spaced(rule: &RuleText) -> bool {
    rule.head.end + rule.arrow.len() < rule.parts[0].start
}

/// Whether `id = e` or `id : type`, indented below this rule, would be a part of it.
fn awaits_weak_arrow(text: &PlainText, rule: &RuleText) -> bool {
    let so_far = rule.parts.last().map_or("", |part| text.slice(part));
    WEAK_ARROWS.contains(&rule.arrow) && (so_far.is_empty() || so_far.ends_with('|'))
}

/// The lines, with a head that stands alone joined to the line of its arrow.
fn lines<'a>(text: &'a PlainText, arrows: Arrows) -> impl Iterator<Item = Range<usize>> + 'a {
    let mut lines = content_lines(text).peekable();
    std::iter::from_fn(move || {
        let line = lines.next()?;
        let is_body = |next: &Range<usize>| {
            is_head(text.slice(&line))
                && text.trim(line.end..next.end) == *next
                && arrows.iter().any(|arrow| text.slice(next).starts_with(arrow))
        };
        Some(lines.next_if(is_body).map_or(line.clone(), |body| line.start..body.end))
    })
}

/// The lines that hold more than a comment, trimmed.
pub(super) fn content_lines<'a>(text: &'a PlainText) -> impl Iterator<Item = Range<usize>> + 'a {
    let mut in_comment = false;
    text.lines().filter_map(move |mut range| {
        let line = text.slice(&range);
        in_comment |= line.trim_start().starts_with("/*");
        if in_comment {
            range.start += line.find("*/")? + 2;
            in_comment = false;
        }
        let range = text.trim(range);
        (!range.is_empty() && !is_comment(text.slice(&range))).then_some(range)
    })
}

/// Whether a line is a comment, a Markdown fence, or a line drawn under a title.
pub(super) fn is_comment(line: &str) -> bool {
    let is_underline = |mark: char| line.len() > 3 && line.chars().all(|character| character == mark);
    ["#", "//", "-- ", "% ", "```"].iter().any(|mark| line.starts_with(mark))
        || ['-', '='].into_iter().any(is_underline)
}

/// The `/*` that starts a line after the last `*/`.
fn open_comment(text: &PlainText) -> Option<Range<usize>> {
    let closed = text.as_str().rfind("*/").unwrap_or(0);
    let mut lines = text.lines().map(|line| text.trim(line));
    let line = lines.find(|line| line.start >= closed && text.slice(line).starts_with("/*"))?;
    Some(line.start..line.start + 2)
}

pub(super) fn unclosed_comment(text: &PlainText, opener: &Range<usize>) -> Diagnostic {
    let closer = if text.slice(opener) == "/*" { "*/" } else { "*)" };
    let end = text.as_str()[opener.end..].find('\n').map_or(text.as_str().len(), |length| opener.end + length);
    Diagnostic::new(codes::NOT_A_RULE, text.span(opener), "this comment is never closed")
        .with_fix(format!("close it with `{closer}`"), [text.edit(&(end..end), format!(" {closer}"))])
}

pub(super) fn is_directive(line: &str) -> bool {
    line.strip_prefix('%').is_some_and(|rest| rest.starts_with(char::is_alphabetic) && !rest.starts_with("empty"))
}

pub(super) fn is_title(line: &str) -> bool {
    line.ends_with(':') && find_arrow(line, &ARROWS).is_none()
}

pub(super) fn column(text: &PlainText, offset: usize) -> usize {
    text.as_str()[..offset].chars().rev().take_while(|&character| character != '\n').count()
}

/// The line without its bullet, and without a number such as `1`, `1.`, `(1)`, `[1]` or `R1:`.
pub(super) fn skip_number(text: &PlainText, line: Range<usize>) -> Range<usize> {
    let content = text.slice(&line);
    let bullets = ["•", "◦", "▪", "·", "●", "\u{F0B7}", "- ", "* "];
    let content = bullets.iter().find_map(|bullet| content.strip_prefix(bullet)).unwrap_or(content).trim_start();
    let opened = content.strip_prefix(['(', '[']).unwrap_or(content);
    let lettered = opened.strip_prefix(['R', 'r', 'P', 'p']);
    let digits = lettered.unwrap_or(opened);
    let after = digits.trim_start_matches(|character: char| character.is_ascii_digit());
    // W3C slips `[4a]` in after `[4]`.
    let is_inserted = |rest: &&str| rest.starts_with(']') && after.len() < digits.len();
    let after = after.strip_prefix(|letter: char| letter.is_ascii_lowercase()).filter(is_inserted).unwrap_or(after);
    let rest = match after.strip_prefix(['.', ')', ']', ':']) {
        _ if after.len() == digits.len() => content,
        Some(rest) if !rest.starts_with([':', '=']) => rest,
        _ if lettered.is_none() && after.starts_with([' ', '\t']) => after,
        _ => content,
    };
    text.trim(line.end - rest.len()..line.end)
}

pub(super) fn find_arrow(line: &str, arrows: Arrows) -> Option<(usize, &'static str)> {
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
    is_head(text.slice(&head)).then(|| RuleText { head, arrow, parts: vec![body] })
}

pub(crate) fn is_head(name: &str) -> bool {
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
    // As in yacc, `a : b ; c : d ;`, which keeps its `;` for `closers` to judge.
    if WEAK_ARROWS.contains(&rule.arrow) && before_head.trim_end().ends_with(';') && text.slice(&body).ends_with(';') {
        let next = body.start + before_head.len();
        return Some((next, rule_start(text, next..body.end, &WEAK_ARROWS)?));
    }
    Some((body.start + own_body.len(), rule_start(text, body.start + before_head.len()..body.end, &ARROWS)?))
}

/// A line goes on with a rule if it starts with `|` or an arrow, follows a `|`, or is indented further than the rule.
fn continuation(
    text: &PlainText,
    rule: &RuleText,
    line: &Range<usize>,
    head_line: &Range<usize>,
) -> Option<Range<usize>> {
    let unnumbered =
        if starts_with_label(text, line, head_line) { skip_number(text, line.clone()) } else { line.clone() };
    let content = text.slice(&unnumbered);
    let is_weak = WEAK_ARROWS.contains(&rule.arrow);
    if content.starts_with('|') || leading_arrow(content).is_some() || is_weak && content == ";" {
        return Some(unnumbered);
    }
    let so_far = rule.parts.last().map_or("", |part| text.slice(part));
    let is_indented = column(text, line.start) > column(text, head_line.start);
    let goes_on = so_far.ends_with('|') || is_indented;
    (goes_on && (!content.contains(rule.arrow) || is_indented && awaits_weak_arrow(text, rule))).then(|| line.clone())
}

/// In `2 | 3` and `- | *` the first word is a terminal, unless it stands below the like on the rule's own line.
fn starts_with_label(text: &PlainText, line: &Range<usize>, head_line: &Range<usize>) -> bool {
    let label = |line: &Range<usize>| text.slice(&(line.start..skip_number(text, line.clone()).start)).trim_end();
    let is_number = |label: &str| !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_digit());
    let is_aligned = column(text, line.start) <= column(text, head_line.start);
    match (label(line), label(head_line)) {
        (own @ ("-" | "*" | "·"), of_head) => own == of_head && is_aligned,
        (own, of_head) => !is_number(own) || is_number(of_head) && is_aligned,
    }
}

pub(super) fn not_a_rule(text: &PlainText, line: &Range<usize>) -> Diagnostic {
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
