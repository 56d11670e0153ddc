//! Comparing two `tree` dumps by shape and text, whatever their kinds and fields are called.
//!
//! ```text
//! Assign                  Set
//!   target: x               name: x
//!   value: Number 1         to: Literal
//!                             digits: 1
//! ```
//!
//! These agree. A dump does not say whether `Number 1` is a node and its token or a list of two tokens, so two first
//! words may differ only where both can be kinds, and one cannot be a token.

use std::collections::BTreeSet;

use super::diff::{CONTEXT, shown};

/// The most lines of each tree that are shown from a difference on.
const MAX_SHOWN: usize = 12;

/// What stands for a list that is no field.
const LIST: &str = "[…]";

struct Line<'a> {
    text: &'a str,
    depth: usize,
    /// What follows the field's name.
    value: &'a str,
    children: usize,
}

/// What tells kinds from tokens.
struct Vocabulary<'a> {
    words_of_program: BTreeSet<&'a str>,
    /// Those of the actual tree, if its grammar is known.
    kinds: Option<&'a [&'a str]>,
}

/// The first place where the trees differ, as a diff.
pub(super) fn difference(
    expected: &[&str],
    actual: &[&str],
    program: &str,
    kinds: Option<&[&str]>,
) -> Option<Vec<String>> {
    let vocabulary = Vocabulary { words_of_program: program.split(|it| !is_in_word(it)).collect(), kinds };
    let (expected, actual) = (read(expected), read(actual));
    let (mut old, mut new) = (0, 0);
    while let Some((old_step, new_step)) = vocabulary.step(&expected[old..], &actual[new..]) {
        (old, new) = (old + old_step, new + new_step);
    }
    if (old, new) == (expected.len(), actual.len()) {
        return None;
    }
    let depth = expected.get(old).into_iter().chain(actual.get(new)).map(|line| line.depth).max().unwrap_or(0);
    let show = |sign: char, line: &Line| format!("{sign}{}", shown(line.text));
    let mut lines = vec![format!("@@ line {} @@", old + 1)];
    lines.extend(actual[new.saturating_sub(CONTEXT)..new].iter().map(|line| show(' ', line)));
    for (sign, rest) in [('-', &expected[old..]), ('+', &actual[new..])] {
        lines.extend(rest.iter().take_while(|line| line.depth >= depth).take(MAX_SHOWN).map(|line| show(sign, line)));
    }
    Some(lines)
}

fn read<'a>(texts: &[&'a str]) -> Vec<Line<'a>> {
    let mut lines = Vec::<Line>::new();
    // The lines above that are still open: the indentation and the index of each.
    let mut open = Vec::<(usize, usize)>::new();
    for &text in texts {
        let (indentation, content) = unindent(text);
        while open.pop_if(|(outer, _)| *outer >= indentation).is_some() {}
        let mut value = content;
        if let Some(&(_, parent)) = open.last() {
            lines[parent].children += 1;
            if let (false, (name, rest)) = (lines[parent].is_list(), split_first(content))
                && name.ends_with(':')
            {
                value = rest;
            }
        }
        lines.push(Line { text, depth: open.len(), value, children: 0 });
        open.push((indentation, lines.len() - 1));
    }
    lines
}

/// A very deep line gives its depth as `[61] `, which is added to its indentation.
fn unindent(text: &str) -> (usize, &str) {
    let content = text.trim_start();
    let blanks = text.len() - content.len();
    let numbered = content.strip_prefix('[').and_then(|rest| rest.split_once("] "));
    let deep = numbered.and_then(|(depth, rest)| Some((depth.parse::<usize>().ok()?, rest)));
    deep.filter(|&(depth, _)| depth > blanks / 2 && blanks > 100)
        .map_or((blanks, content), |(depth, rest)| (depth.saturating_add(blanks), rest))
}

impl Line<'_> {
    fn is_list(&self) -> bool {
        self.value.is_empty() || self.value == LIST
    }
}

impl Vocabulary<'_> {
    /// How many lines at the start of each tree stand for the same.
    fn step(&self, expected: &[Line], actual: &[Line]) -> Option<(usize, usize)> {
        let (old, new) = (expected.first()?, actual.first()?);
        let ((old_word, old_rest), (new_word, new_rest)) = (split_first(old.value), split_first(new.value));
        let (agrees, step) = match (old.children, new.children) {
            (0, 0) => (old.value == new.value || old_rest == new_rest && self.are_kinds(old_word, new_word), (1, 1)),
            (0, _) => (only_value(actual) == Some(old_rest) && self.can_be_kind(old_word), (1, 2)),
            (_, 0) => (only_value(expected) == Some(new_rest) && self.can_be_actual_kind(new_word), (2, 1)),
            _ => (old.is_list() == new.is_list(), (1, 1)),
        };
        (agrees && old.depth == new.depth).then_some(step)
    }

    fn are_kinds(&self, expected: &str, actual: &str) -> bool {
        let is_sure = self.kinds.is_some() || [expected, actual].iter().any(|it| !self.words_of_program.contains(it));
        is_sure && self.can_be_kind(expected) && self.can_be_actual_kind(actual)
    }

    fn can_be_actual_kind(&self, word: &str) -> bool {
        self.kinds.map_or_else(|| self.can_be_kind(word), |kinds| kinds.contains(&word))
    }

    fn can_be_kind(&self, word: &str) -> bool {
        let is_name = word.starts_with(|it: char| it.is_alphabetic() || it == '_' || it == '<')
            && word.chars().all(|it| is_in_word(it) || "<>-'".contains(it))
            && word.contains(char::is_alphabetic);
        is_name && (word.starts_with(char::is_uppercase) || !self.words_of_program.contains(word))
    }
}

/// The one line within the node that the lines start with, if it has no more.
fn only_value<'a>(lines: &[Line<'a>]) -> Option<&'a str> {
    let [node, inner, ..] = lines else { return None };
    (!node.is_list() && node.children == 1 && inner.children == 0).then_some(inner.value)
}

fn split_first(text: &str) -> (&str, &str) {
    text.split_once(' ').unwrap_or((text, ""))
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}
