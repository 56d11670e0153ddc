//! Finding the rules of an EBNF text. A rule starts a line, or follows the `;` or `.` that closes another.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::super::lines::{
    ARROWS, WEAK_ARROWS, control_character, is_comment, is_directive, is_title, not_a_rule, skip_number,
    unclosed_comment,
};
use super::super::typography::PlainText;
use super::super::words::{Directive, TextbookWord, cut_directive};
use super::token::{self, Kind, TightBrackets, Token};
use super::{Report, class};

/// The most words in a name.
pub(super) const MAX_WORDS: usize = 8;

pub(super) struct RuleTokens {
    /// The words of a longer name are joined by `_`.
    pub(super) head: TextbookWord,
    pub(super) arrow: Range<usize>,
    pub(super) body: Vec<Token>,
}

pub(super) fn scan(text: &PlainText, report: &mut Report) -> (Vec<RuleTokens>, Vec<Directive>) {
    scan_with(text, tight_brackets(text), report)
}

fn scan_with(text: &PlainText, tight: TightBrackets, report: &mut Report) -> (Vec<RuleTokens>, Vec<Directive>) {
    let mut scanner = Scanner {
        text,
        arrow: usual_arrow(text),
        tight,
        at: 0,
        rules: Vec::new(),
        directives: Vec::new(),
        indent: 0,
        loose_line: None,
        report,
    };
    for line in text.lines() {
        scanner.line(line);
    }
    scanner.finish_rule();
    let used: FxHashSet<_> = scanner.rules.iter().flat_map(|rule| &rule.body).map(|it| it.word.text.clone()).collect();
    let is_title = |rule: &RuleTokens| {
        let is_tight_colon = text.slice(&(rule.head.range.end..rule.arrow.end)) == ":";
        is_tight_colon && rule.body.is_empty() && !used.contains(&rule.head.text)
    };
    scanner.rules.retain(|rule| !is_title(rule));
    (scanner.rules, scanner.directives)
}

/// The arrow that starts the most lines. Any other, such as the `=` of `id = expr`, may well be a terminal.
fn usual_arrow(text: &PlainText) -> &'static str {
    let starts = text.lines().filter_map(|line| rule_start(text, skip_number(text, text.trim(line)).start));
    let ends_line = |arrow: &Range<usize>| text.as_str()[arrow.end..].trim_start_matches(' ').starts_with('\n');
    let arrows: Vec<_> = starts.map(|rule| rule.arrow).collect();
    // A title looks like a head whose body is on the next line, so those only break a tie.
    let count = |arrow: &&str| {
        let found = || arrows.iter().filter(|found| text.slice(found) == *arrow);
        (found().filter(|found| *arrow != ":" || !ends_line(found)).count(), found().count())
    };
    WEAK_ARROWS.into_iter().chain(ARROWS).max_by_key(count).unwrap_or(ARROWS[0])
}

/// The W3C has classes and `?`, and no brackets for options or repetition.
fn tight_brackets(text: &PlainText) -> TightBrackets {
    let (rules, _) = scan_with(text, TightBrackets::Class, &mut Report::default());
    let tokens = || rules.iter().flat_map(|rule| &rule.body);
    let is_of_the_w3c = |Token { kind, word }: &Token| match kind {
        Kind::Class => class::is_plain_class(&word.text[1..word.text.len() - 1]),
        Kind::Quoted => class::code_point(text.slice(&word.range)).is_some(),
        _ => word.is("?"),
    };
    let has_brackets = tokens().any(|token| token.word.is("{") || token.word.is("["));
    if tokens().any(is_of_the_w3c) && !has_brackets { TightBrackets::Class } else { TightBrackets::Option }
}

/// `head =`, where the head may be several words, and the arrow may be on the next line.
fn rule_start(text: &PlainText, start: usize) -> Option<RuleTokens> {
    let all = text.as_str();
    let (mut words, mut at) = (Vec::new(), start);
    all[at..].starts_with(|first: char| first.is_alphabetic() || "<_".contains(first)).then_some(())?;
    while words.len() < MAX_WORDS {
        let end = at + token::name_length(&all[at..])?;
        words.push(&all[at..end]);
        let next = all[end..].trim_start();
        if next.starts_with("===") {
            return None;
        }
        if let Some(arrow) = ARROWS.iter().chain(&WEAK_ARROWS).find(|arrow| next.starts_with(**arrow)) {
            // `b B -> c` is no context-free rule; only ISO has longer names.
            let is_one_name = words.len() == 1 || ["=", "::="].contains(arrow) && !words[0].starts_with('<');
            let head = TextbookWord { text: words.join("_"), range: start..end, is_quoted: false };
            let arrow = all.len() - next.len()..all.len() - next.len() + arrow.len();
            return is_one_name.then_some(RuleTokens { head, arrow, body: Vec::new() });
        }
        at = all.len() - all[end..].trim_start_matches([' ', '\t']).len();
    }
    None
}

/// The W3C's `[ wfc: Unique Att Spec ]`, a note in the margin.
fn constraint_length(text: &str) -> Option<usize> {
    let note = text.strip_prefix('[')?.trim_start();
    let is_note =
        ["wfc:", "vc:", "nsc:"].iter().any(|it| note.get(..it.len()).is_some_and(|s| s.eq_ignore_ascii_case(it)));
    is_note.then(|| Some(text.find(']')? + 1))?
}

/// Whether the first `)` of a text that starts with `(*` is followed by a postfix mark, and closes no comment or bracket.
fn is_repeated_group(text: &str) -> bool {
    let Some(end) = text[2..].find(['(', ')']) else { return false };
    let (inside, after) = text[2..].split_at(end);
    !inside.ends_with('*') && [")*", ")+", ")?"].iter().any(|it| after.starts_with(it)) && !after.starts_with(")*)")
}

struct Scanner<'a> {
    text: &'a PlainText<'a>,
    arrow: &'static str,
    tight: TightBrackets,
    /// How far the text has been read. A comment or a head takes it past the end of a line.
    at: usize,
    rules: Vec<RuleTokens>,
    directives: Vec<Directive>,
    /// That of the last rule's first line.
    indent: usize,
    /// The first line of the last rule that only a closing `;` or `.` would tie to it.
    loose_line: Option<Range<usize>>,
    report: &'a mut Report,
}

impl Scanner<'_> {
    fn line(&mut self, line: Range<usize>) {
        let text = self.text;
        let indent = text.trim(line.clone()).start - line.start;
        let is_fresh = self.at <= line.start;
        self.at = self.at.max(line.start);
        let mut is_first = is_fresh || self.rules.last().is_none_or(|rule| rule.arrow.end < line.start);
        self.report.diagnostics.extend(control_character(text, &line));
        while let Some(rest) = self.skip_blanks(line.end, is_first) {
            let follows_closer = self.last_token().is_some_and(Token::is_closer);
            let start = (is_first || follows_closer).then(|| self.rule_start(&rest, indent, follows_closer)).flatten();
            if let Some(rule) = start {
                self.finish_rule();
                (self.at, self.indent) = (rule.arrow.end, if is_first { indent } else { self.indent });
                self.rules.push(rule);
            } else if is_first && !self.goes_on(&rest, indent) {
                self.at = line.end;
            } else {
                self.token(rest, is_first);
            }
            is_first = false;
        }
    }

    fn last_token(&self) -> Option<&Token> {
        self.rules.last()?.body.last()
    }

    fn rule_start(&self, rest: &Range<usize>, indent: usize, follows_closer: bool) -> Option<RuleTokens> {
        let rule = rule_start(self.text, skip_number(self.text, rest.clone()).start)?;
        let arrow = self.text.slice(&rule.arrow);
        let is_outdented = self.rules.is_empty() || follows_closer || indent <= self.indent;
        (arrow == self.arrow || is_outdented && ARROWS.contains(&arrow) && ARROWS.contains(&self.arrow)).then_some(rule)
    }

    /// Whether a line that starts no rule goes on with the last one. If not, it is dealt with here.
    fn goes_on(&mut self, line: &Range<usize>, indent: usize) -> bool {
        let content = self.text.slice(line);
        let waits = self.last_token().is_none_or(|last| !last.ends_operand() && !last.is_closer());
        let is_tied = indent > self.indent || waits || content.starts_with(['|', ',', ';', '.', ')', ']', '}']);
        let is_closed = self.last_token().is_some_and(Token::is_closer) && !content.starts_with(['|', ')', ']', '}']);
        if is_directive(content) {
            self.directives.push(cut_directive(self.text, line.clone()));
        } else if content == "%%" || is_title(content) && (self.rules.is_empty() || !is_tied) {
            return false;
        } else if self.rules.is_empty() || is_closed && indent <= self.indent {
            self.stray(line);
        } else {
            self.loose_line = self.loose_line.take().or((!is_tied).then(|| line.clone()));
            return true;
        }
        false
    }

    fn token(&mut self, rest: Range<usize>, is_first: bool) {
        let mut token = token::first(self.text, rest.clone(), self.last_token(), self.tight);
        if is_first && self.text.slice(&rest).starts_with(self.arrow) && ARROWS.contains(&self.arrow) {
            token = Token {
                kind: Kind::Bar,
                word: TextbookWord::bare(self.text, rest.start..rest.start + self.arrow.len()),
            };
        }
        self.at = token.word.range.end;
        // A bar that ends one line and a bar that starts the next are one bar.
        if !(is_first && token.kind == Kind::Bar && self.ends_in_bar()) {
            self.rules.last_mut().into_iter().for_each(|rule| rule.body.push(token.clone()));
        }
    }

    fn ends_in_bar(&self) -> bool {
        let body = self.rules.last().map_or(&[][..], |rule| &rule.body);
        matches!(body, [.., before, bar] if bar.kind == Kind::Bar
            && !self.text.slice(&(before.word.range.end..bar.word.range.start)).contains('\n'))
    }

    fn finish_rule(&mut self) {
        let is_closed = self.last_token().is_some_and(Token::is_closer);
        if let Some(line) = self.loose_line.take().filter(|_| !is_closed) {
            self.rules.last_mut().into_iter().for_each(|rule| rule.body.retain(|it| it.word.range.start < line.start));
            self.stray(&line);
        }
    }

    fn stray(&mut self, line: &Range<usize>) {
        self.report.has_stray_lines = true;
        self.report.diagnostics.push(not_a_rule(self.text, line));
    }

    /// Moves past spaces and comments, and gives what is left of the line that ends at `end`.
    fn skip_blanks(&mut self, end: usize, is_first: bool) -> Option<Range<usize>> {
        while self.at < end {
            let rest = self.text.as_str()[self.at..end].trim_start();
            let gap = end - self.at - rest.len();
            self.at += gap;
            let is_remark = gap > 0 && rest.starts_with("// ") || gap > 1 && rest.starts_with("# ");
            let follows_closer = self.last_token().is_some_and(Token::is_closer);
            let is_comment = (is_first || follows_closer) && is_comment(rest) && class::code_point(rest).is_none();
            if rest.is_empty() || is_comment || is_remark && self.is_remark(gap, rest) {
                self.at = end;
            } else if let Some(length) = constraint_length(rest).or_else(|| self.comment_length(rest)) {
                self.at += length;
            } else {
                return Some(self.text.trim(self.at..end));
            }
        }
        None
    }

    /// `//` is also an operator, as in `( / | // )`.
    fn is_remark(&self, gap: usize, rest: &str) -> bool {
        let words = rest.split_whitespace().skip(1).take(MAX_WORDS);
        let is_prose = words.clone().count() > 1 && !words.clone().any(|word| word.contains(['|', ')', ']', '}']));
        gap > 1 || is_prose || self.last_token().is_some_and(|last| last.kind == Kind::Quoted)
    }

    /// `/* … */`, or `(* … *)`, which nests. `(*|/)` is a choice of operators, and `(* x)*` a repetition.
    fn comment_length(&mut self, line: &str) -> Option<usize> {
        let (opener, closer) = [("/*", "*/"), ("(*", "*)")].into_iter().find(|(opener, _)| line.starts_with(opener))?;
        if line[2..].trim_start().starts_with(['|', ')']) || opener == "(*" && is_repeated_group(line) {
            return None;
        }
        let place = self.at..self.at + 2;
        let rest = &self.text.as_str()[self.at..];
        let (mut depth, mut length) = (1, 2);
        while depth > 0 {
            let Some(inside) = rest[length..].find(closer) else {
                self.report.diagnostics.push(unclosed_comment(self.text, &place));
                return Some(rest.len());
            };
            depth += if opener == "(*" { rest[length..length + inside].matches(opener).count() } else { 0 };
            depth -= 1;
            length += inside + 2;
        }
        if opener == "(*" {
            self.report.sure_sign.get_or_insert(place);
        }
        Some(length)
    }
}
