//! Noticing where the layout may have misled: a title or a remark that could be grammar, and the other way round.

use std::ops::Range;

use rightmost_diagnostics::{Diagnostic, quote};
use rustc_hash::FxHashMap;

use super::lines::{Outline, RuleText, WEAK_ARROWS, is_comment, is_head, leading_arrow, skip_number};
use super::symbols::Symbols;
use super::typography::PlainText;
use super::words::{TextbookWord, all_words, cut_line, is_rule_number};

/// What starts a comment in some language or other.
const COMMENT_MARKS: [&str; 6] = ["//", "#", "--", "%", "/*", "(*"];

pub(super) fn check(text: &PlainText, outline: &Outline, symbols: &Symbols) -> Vec<Diagnostic> {
    let mut counts = FxHashMap::default();
    all_words(symbols.rules).for_each(|word| *counts.entry(word.text.as_str()).or_default() += 1);
    let checker = Checker { text, outline, symbols, counts };
    let parts = || outline.rules.iter().flat_map(|rule| &rule.parts);
    let titles = outline.titles.iter().filter_map(|title| checker.title(title));
    let remarks = parts().filter_map(|part| checker.dropped_remark(part).or_else(|| checker.kept_remark(part)));
    let comments = parts().filter_map(|part| checker.comment_for_alternative(part));
    titles.chain(remarks).chain(comments).chain(checker.lone_number()).chain(checker.lines_without_bars()).collect()
}

struct Checker<'a> {
    text: &'a PlainText<'a>,
    outline: &'a Outline,
    symbols: &'a Symbols<'a>,
    /// How often the bodies have each word.
    counts: FxHashMap<&'a str, usize>,
}

impl Checker<'_> {
    /// A title that names a symbol with no rule, that has a `|`, or that stands in the middle of a rule.
    fn title(&self, title: &Range<usize>) -> Option<Diagnostic> {
        let (start, title) = (title.start, &skip_number(self.text, title.clone()));
        let name = self.text.slice(title).trim_end_matches(':').trim_end();
        let earlier = self.outline.rules.partition_point(|rule| rule.head.start < title.start);
        let above = earlier.checked_sub(1).map(|index| &self.outline.rules[index]);
        let is_within_rule = above.and_then(|rule| rule.parts.last()).is_some_and(|part| part.start > title.start);
        let arrow = self.outline.rules.first()?.arrow;
        let is_symbol = if self.symbols.is_head(name) { arrow == ":" } else { self.counts.contains_key(name) };
        let is_like_the_rules = arrow == ":" && is_head(name) && self.text.slice(title).ends_with(" :");
        if !(is_within_rule || is_symbol || is_like_the_rules || name.contains('|')) {
            return None;
        }
        let mut warning = self.text.guess(title, "this line is read as a title, and left out of the grammar");
        if is_head(name) {
            let rule = format!("{name} {} ε", arrow.trim_end());
            warning =
                warning.with_fix(format!("if it is a rule, write {}", quote(&rule)), [self.text.edit(title, rule)]);
        }
        Some(warning.with_fix("start a title with `#`", [self.text.edit(&(start..start), "# ")]))
    }

    /// What follows the last word of a line.
    fn tail(&self, part: &Range<usize>) -> Range<usize> {
        self.text.trim(cut_line(self.text, part.clone()).last().map_or(part.start, |word| word.range.end)..part.end)
    }

    /// `E  // T | T`: a remark made of the grammar's own symbols, after a mark that could be an operator.
    fn dropped_remark(&self, part: &Range<usize>) -> Option<Diagnostic> {
        let tail = self.tail(part);
        let (mark, remark) = self.text.slice(&tail).split_once(' ').filter(|(mark, _)| ["#", "//"].contains(mark))?;
        let is_operator = self.counts.contains_key(mark) || remark.split_whitespace().any(|word| word == "|");
        self.comment_of_symbols(&tail, mark).filter(|_| is_operator || self.awaits_alternative(part))
    }

    /// A line such as `# E` or `#`, just where an alternative is due.
    fn comment_for_alternative(&self, part: &Range<usize>) -> Option<Diagnostic> {
        let after = self.text.as_str()[part.end..].trim_start();
        let start = self.text.as_str().len() - after.len();
        let mark = COMMENT_MARKS.iter().find(|mark| after.starts_with(**mark) && self.awaits_alternative(part))?;
        let line = self.text.trim(start..start + after.find('\n').unwrap_or(after.len()));
        self.comment_of_symbols(&line, mark).filter(|_| is_comment(self.text.slice(&line)))
    }

    fn awaits_alternative(&self, part: &Range<usize>) -> bool {
        cut_line(self.text, part.clone()).last().is_none_or(|last| last.is("|"))
    }

    fn comment_of_symbols(&self, comment: &Range<usize>, mark: &str) -> Option<Diagnostic> {
        let mark_range = comment.start..comment.start + mark.len();
        let is_symbol = |TextbookWord { text: word, .. }: TextbookWord| {
            let is_known = self.counts.contains_key(word.as_str()) || self.symbols.is_head(&word);
            is_known || word.len() <= 2 || !word.contains(char::is_lowercase)
        };
        cut_line(self.text, mark_range.end..comment.end).all(is_symbol).then(|| {
            let edit = self.text.edit(&mark_range, format!("'{mark}'"));
            let warning = self.text.guess(comment, "this is read as a comment, and left out of the grammar");
            warning.with_fix(format!("write `'{mark}'` for the terminal, or `/* … */` for a comment"), [edit])
        })
    }

    /// `a S // one more`, or `(base case)` after a wide gap: words that the grammar has nowhere else.
    fn kept_remark(&self, part: &Range<usize>) -> Option<Diagnostic> {
        let words: Vec<TextbookWord> = cut_line(self.text, part.clone()).collect();
        let opens_remark = |pair: &[TextbookWord]| {
            let (gap, word) = (self.text.slice(&(pair[0].range.end..pair[1].range.start)), &pair[1]);
            let is_aside = (gap.len() > 2 || gap.contains('\t')) && word.text.starts_with('(') && word.text.len() > 2;
            let is_marked =
                COMMENT_MARKS.iter().any(|mark| word.text.starts_with(mark)) && !word.text.starts_with("%prec");
            !gap.is_empty() && !pair[0].is("|") && !word.is_quoted && (is_aside || is_marked)
        };
        let remark = &words[words.windows(2).position(opens_remark)? + 1..];
        let range = remark[0].range.start..remark.last()?.range.end;
        let names = || remark.iter().map(|word| word.text.trim_matches(|mark: char| !mark.is_alphanumeric()));
        let is_new = |name: &&str| {
            is_prose(name) && !self.symbols.is_head(name) && self.counts.get(name).is_none_or(|&count| count == 1)
        };
        let (new, all) = (names().filter(is_new).count(), names().filter(|name| !name.is_empty()).count());
        let is_operation = all == 1 && ["%", "--"].iter().any(|mark| remark[0].is(mark));
        (new > 0 && new * 2 >= all && !is_operation && !remark.iter().any(|word| word.is("|")))
            .then(|| not_a_comment(self.text, &range))
    }

    /// `f (1)` is a rule's number only if other rules have one too.
    fn lone_number(&self) -> Option<Diagnostic> {
        let parts = self.outline.rules.iter().flat_map(|rule| &rule.parts);
        let numbers: Vec<_> =
            parts.map(|part| self.tail(part)).filter(|it| is_rule_number(self.text.slice(it))).collect();
        let [number] = &numbers[..] else { return None };
        let spaced = self.text.slice(number).replace('(', "( ").replace(')', " )");
        let warning = self.text.guess(number, "this is read as the rule's number, and left out of the grammar");
        let is_in_margin = self.text.as_str()[..number.start].ends_with("  ");
        (!is_in_margin)
            .then(|| warning.with_fix(format!("write `{spaced}` for symbols"), [self.text.edit(number, spaced)]))
    }

    /// The habit of the C standard: a head on a line of its own, and then an alternative a line, with no `|`.
    fn lines_without_bars(&self) -> Option<Diagnostic> {
        let is_plain = |part: &Range<usize>| {
            let line = self.text.slice(part);
            leading_arrow(line).is_none() && !cut_line(self.text, part.clone()).any(|word| word.is("|"))
        };
        let is_list = |rule: &&RuleText| rule.parts[0].is_empty() && rule.parts.iter().all(is_plain);
        let lists = self.outline.rules.iter().filter(is_list);
        let later_lines = lists.flat_map(|rule| {
            let is_closer = |part: &&Range<usize>| WEAK_ARROWS.contains(&rule.arrow) && self.text.slice(part) == ";";
            rule.parts.iter().skip(2).filter(move |part| !is_closer(part))
        });
        let later_lines: Vec<_> = later_lines.collect();
        let warning = self.text.guess(later_lines.first()?, "this line is read as more of the alternative above it");
        let edits = later_lines.iter().map(|line| self.text.edit(&(line.start..line.start), "| "));
        Some(warning.with_fix("start each new alternative with `|`", edits))
    }
}

pub(super) fn is_prose(word: &str) -> bool {
    word.len() > 2 && word.chars().skip(1).all(char::is_lowercase)
}

pub(super) fn not_a_comment(text: &PlainText, words: &Range<usize>) -> Diagnostic {
    let warning = text.guess(words, "these words are read as terminals, not as a comment");
    warning.with_fix("start a comment with two spaces and `# `", [text.edit(&(words.start..words.start), " # ")])
}
