//! Cutting bodies into alternatives at `|`, and alternatives into words at spaces, quotes and angle brackets.

use std::ops::Range;

use rightmost_diagnostics::{Diagnostic, Edit, escape};
use rustc_hash::FxHashSet;

use super::lines::{ARROWS, RuleText, angle_name_length, leading_arrow};
use super::typography::PlainText;
use crate::chain::grammar::Origin;

pub(super) struct Rule {
    pub(super) head: TextbookWord,
    pub(super) alternatives: Vec<Alternative>,
    pub(super) origin: Origin,
}

pub(super) struct Alternative {
    pub(super) words: Vec<TextbookWord>,
    /// The arrow or bar before it, which stands for an alternative with no words.
    pub(super) opener: Range<usize>,
    /// The EBNF that it is one expansion of.
    pub(super) expanded_from: Option<Range<usize>>,
}

impl Alternative {
    fn after(opener: Range<usize>) -> Self {
        Self { words: Vec::new(), opener, expanded_from: None }
    }

    /// Where it was written.
    pub(super) fn range(&self) -> Range<usize> {
        let words = self.words.first().zip(self.words.last()).map(|(first, last)| first.range.start..last.range.end);
        self.expanded_from.clone().or(words).unwrap_or(self.opener.clone())
    }
}

/// `%left + -`
pub(super) struct Directive {
    pub(super) name: TextbookWord,
    pub(super) arguments: Vec<TextbookWord>,
}

/// The words that `%token`, `%left` and the like name. They are never taken apart or questioned.
pub(super) type Declared = FxHashSet<String>;

#[derive(Clone)]
pub(super) struct TextbookWord {
    /// Without any quotes.
    pub(super) text: String,
    pub(super) range: Range<usize>,
    pub(super) is_quoted: bool,
}

impl TextbookWord {
    pub(super) fn bare(text: &PlainText, range: Range<usize>) -> Self {
        Self { text: text.slice(&range).to_owned(), range, is_quoted: false }
    }

    /// The word between the first and last characters of the range.
    pub(super) fn quoted(text: &PlainText, range: Range<usize>) -> Self {
        Self { text: unescape(text.verbatim(&(range.start + 1..range.end - 1))), range, is_quoted: true }
    }

    /// What the grammar calls it. A character of a class, or `#x41`, has no quotes of its own, and gets some.
    pub(super) fn name(&self, text: &PlainText) -> String {
        let written = text.slice(&self.range);
        match self.is_quoted {
            true if quoted_length(written) == Some(written.len()) => written.to_owned(),
            true => in_quotes(&self.text),
            false => self.text.clone(),
        }
    }

    /// The edit that makes it a terminal beyond doubt.
    pub(super) fn quoting(&self, text: &PlainText) -> Edit {
        // A quote that touches a name would be a prime.
        let touches_name =
            text.as_str()[..self.range.start].ends_with(|last: char| last.is_alphanumeric() || last == '\'');
        text.edit(&self.range, format!("{}{}", if touches_name { " " } else { "" }, in_quotes(&self.text)))
    }

    /// Makes it `ε`, if it is one of the user's own spellings of that.
    pub(super) fn respell_empty(&mut self, empties: &[String]) {
        if empties.iter().any(|spelling| self.is(spelling)) {
            self.text = "ε".to_owned();
        }
    }

    pub(super) fn is_punctuation(&self) -> bool {
        !self.text.is_empty() && !self.text.contains(char::is_alphanumeric)
    }

    /// Whether this is `spelling`, with no quotes.
    pub(super) fn is(&self, spelling: &str) -> bool {
        !self.is_quoted && self.text == spelling
    }
}

pub(super) fn in_quotes(text: &str) -> String {
    format!("'{}'", escape(&text.replace('\\', "\\\\").replace('\'', "\\'")))
}

/// What `%epsilon` names, and what the user has named from outside the text. A head is never ε.
pub(super) fn empties<'a>(
    directives: &[Directive],
    named: Option<&str>,
    heads: impl Iterator<Item = &'a TextbookWord>,
) -> Vec<String> {
    let arguments = directives.iter().filter(|line| line.name.is("%epsilon")).flat_map(|line| &line.arguments);
    let named = named.map(|spelling| PlainText::new(spelling).as_str().to_owned());
    let mut empties: Vec<_> = arguments.map(|word| word.text.clone()).chain(named).collect();
    heads.for_each(|head| empties.retain(|spelling| *spelling != head.text));
    empties
}

pub(super) fn all_words(rules: &[Rule]) -> impl Iterator<Item = &TextbookWord> {
    rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|alternative| &alternative.words)
}

/// Whether some alternative has a space between two symbols.
pub(super) fn has_spaces(rules: &[Rule]) -> bool {
    let mut pairs =
        rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|alternative| alternative.words.windows(2));
    pairs.any(|pair| pair[0].range.end < pair[1].range.start && !pair[1].is("$"))
}

pub(super) fn cut_rules(text: &PlainText, rules: &[RuleText], diagnostics: &mut Vec<Diagnostic>) -> Vec<Rule> {
    // Elsewhere `<` is an operator, as in `List<T>`.
    let has_angle_names = rules.iter().any(|rule| text.slice(&rule.head).starts_with('<'));
    rules.iter().map(|rule| cut_rule(text, rule, has_angle_names, diagnostics)).collect()
}

/// The words of a line, or of a part of one.
pub(super) fn cut_line<'a>(text: &'a PlainText, line: Range<usize>) -> impl Iterator<Item = TextbookWord> + 'a {
    Scanner { text, rest: line, has_angle_names: true }
}

pub(super) fn cut_directive(text: &PlainText, line: Range<usize>) -> Directive {
    let mut words = cut_line(text, line.clone());
    let name = words.next().unwrap_or_else(|| TextbookWord::bare(text, line));
    Directive { name, arguments: words.collect() }
}

fn cut_rule(text: &PlainText, rule: &RuleText, has_angle_names: bool, diagnostics: &mut Vec<Diagnostic>) -> Rule {
    let body_start = rule.parts[0].start;
    let mut alternatives = Vec::new();
    let mut current = Alternative::after(body_start - rule.arrow.len()..body_start);
    for (line, part) in rule.parts.iter().enumerate() {
        let arrow = leading_arrow(text.slice(part)).filter(|_| line > 0);
        let rest = part.start + arrow.map_or(0, str::len)..part.end;
        let opener =
            arrow.map(|_| TextbookWord { text: "|".to_owned(), range: part.start..rest.start, is_quoted: false });
        for word in opener.into_iter().chain(Scanner { text, rest, has_angle_names }) {
            if !word.is("|") {
                if word.is(rule.arrow) && ARROWS.contains(&rule.arrow) {
                    diagnostics.push(second_arrow(text, &word));
                }
                current.words.push(word);
                continue;
            }
            // A bar that ends one line and a bar that starts the next are one bar.
            let follows_bar = line > 0
                && current.opener.end == rule.parts[line - 1].end
                && current.opener.start > rule.parts[line - 1].start;
            let is_repeated = follows_bar && word.range.start == part.start && current.words.is_empty();
            let finished = std::mem::replace(&mut current, Alternative::after(word.range));
            if !is_repeated {
                alternatives.push(finished);
            }
        }
    }
    alternatives.push(current);
    Rule { head: TextbookWord::bare(text, rule.head.clone()), alternatives, origin: Origin::Written }
}

fn second_arrow(text: &PlainText, arrow: &TextbookWord) -> Diagnostic {
    let message = format!("this second `{}` is read as a terminal", arrow.text);
    let fix = format!("put each rule on a line of its own, or write `'{}'` for the terminal", arrow.text);
    text.guess(&arrow.range, message).with_fix(fix, [arrow.quoting(text)])
}

/// The words of one line. A bar is a word too.
struct Scanner<'a> {
    text: &'a PlainText<'a>,
    rest: Range<usize>,
    has_angle_names: bool,
}

impl Iterator for Scanner<'_> {
    type Item = TextbookWord;

    fn next(&mut self) -> Option<TextbookWord> {
        self.skip_spaces_and_comments();
        let rest = self.text.slice(&self.rest);
        let start = self.rest.start;
        if let Some(length) = quoted_length(rest) {
            self.rest.start += length;
            return Some(TextbookWord::quoted(self.text, start..start + length));
        }
        self.rest.start += self.bare_length(rest);
        (!rest.is_empty()).then(|| TextbookWord::bare(self.text, start..self.rest.start))
    }
}

impl Scanner<'_> {
    fn skip_spaces_and_comments(&mut self) {
        loop {
            let before = self.text.slice(&self.rest);
            let rest = before.trim_start();
            let gap = &before[..before.len() - rest.len()];
            // `#` and `//` are also operators, so only a wide gap makes them comments.
            let is_remark = (gap.len() > 1 || gap == "\t") && (rest.starts_with("# ") || rest.starts_with("// "));
            if is_remark || !gap.is_empty() && self.follows_a_word() && is_rule_number(rest) {
                self.rest.start = self.rest.end;
                return;
            }
            let after_comment = rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/"));
            self.rest.start = self.rest.end - after_comment.map_or(rest, |(_, after)| after).len();
            if after_comment.is_none() {
                return;
            }
        }
    }

    fn follows_a_word(&self) -> bool {
        let before = &self.text.as_str()[..self.rest.start];
        !before.ends_with('|') && !ARROWS.iter().any(|arrow| before.ends_with(arrow))
    }

    fn bare_length(&self, rest: &str) -> usize {
        let angle_name = |text: &str| angle_name_length(text).filter(|_| self.has_angle_names);
        if let Some(length) = angle_name(rest) {
            return length;
        }
        if rest.starts_with('|') {
            return if rest.starts_with("||") || rest.starts_with("|= ") || rest.starts_with("|> ") { 2 } else { 1 };
        }
        let mut previous = None;
        let end = rest.char_indices().find(|&(at, character)| {
            let Some(before) = previous.replace(character) else { return false };
            let is_prime = character == '\'' && (before.is_alphanumeric() || before == '\'');
            character.is_whitespace()
                || character == '|'
                || !is_prime && quoted_length(&rest[at..]).is_some()
                || angle_name(&rest[at..]).is_some()
        });
        end.map_or(rest.len(), |(at, _)| at)
    }
}

/// `(3)`, as textbooks number a rule in the right margin.
pub(super) fn is_rule_number(rest: &str) -> bool {
    let digits = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or("");
    !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
}

/// The length of the quoted terminal that the text starts with. In `" chars "` the marks are terminals themselves.
pub(super) fn quoted_length(text: &str) -> Option<usize> {
    let quote = text.chars().next().filter(|first| ['\'', '"'].contains(first))?;
    let inside = &text[1..];
    let mut characters = inside.chars();
    match (characters.next()?, characters.next(), characters.next()) {
        (only, Some(second), third) if second == quote && (only != '\\' || third != Some(quote)) => {
            return Some(only.len_utf8() + 2);
        }
        (' ' | '\t', ..) => return None,
        _ => {}
    }
    let mut is_escaped = false;
    let end = inside.find(|character| {
        let closes = character == quote && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        closes
    })?;
    Some(end + 2)
}

/// Takes the backslash off a quote or another backslash.
fn unescape(inside: &str) -> String {
    let mut text = String::new();
    let mut characters = inside.chars().peekable();
    while let Some(character) = characters.next() {
        let escaped = characters.next_if(|next| character == '\\' && ['\\', '\'', '"'].contains(next));
        text.push(escaped.unwrap_or(character));
    }
    text
}
