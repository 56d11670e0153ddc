//! Undoing Markdown: the prose around fenced blocks, the backquotes around a rule, and HTML's escapes.

use std::ops::Range;

use super::lines::{ARROWS, WEAK_ARROWS, find_arrow, is_directive, is_head, skip_number};
use super::typography::{PlainText, Replacement};

const ENTITIES: [(&str, &str); 8] = [
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&amp;", "&"),
    ("&nbsp;", " "),
    ("&#124;", "|"),
    ("&rarr;", "→"),
    ("&epsilon;", "ε"),
    ("&lambda;", "λ"),
];

pub(super) fn undo(text: PlainText) -> PlainText {
    let prose = prose(&text);
    let text = text.replaced(&prose);
    let quotes: Vec<_> = text.lines().filter_map(|line| backquotes(&text, line)).flatten().collect();
    let text = text.replaced(&quotes);
    let entities = entities(&text);
    text.replaced(&entities)
}

/// HTML's escapes, in a text whose arrows have them.
fn entities(text: &PlainText) -> Vec<Replacement> {
    let all = text.as_str();
    let has_escaped_arrow = ["-&gt;", "&rarr;", "&gt; ::="].iter().any(|arrow| all.contains(arrow));
    let entity = |(start, _)| {
        let &(name, meant) = ENTITIES.iter().find(|(name, _)| all[start..].starts_with(name))?;
        Some((start..start + name.len(), meant))
    };
    all.match_indices('&').filter(|_| has_escaped_arrow).filter_map(entity).collect()
}

/// Where fenced blocks hold rules, the lines elsewhere that could not be a part of the grammar.
fn prose(text: &PlainText) -> Vec<Replacement> {
    let lines: Vec<_> = text.lines().map(|line| text.trim(line)).collect();
    // Those at odd places lie between fences.
    let blocks: Vec<_> = lines.split(|line| text.slice(line).starts_with("```")).collect();
    let has_rule = |block: &[Range<usize>], arrows| {
        block.iter().map(|line| text.slice(&skip_number(text, line.clone()))).any(|line| {
            find_arrow(line, arrows)
                .is_some_and(|(at, _)| line[..at].split_whitespace().all(is_head) || line.starts_with('<'))
        })
    };
    let fenced = || blocks.iter().skip(1).step_by(2);
    let mut choices = [&ARROWS[..], &WEAK_ARROWS].into_iter();
    let Some(arrows) = choices.find(|arrows| fenced().any(|block| has_rule(block, arrows))) else { return Vec::new() };
    let is_grammar = |line: &str| {
        let is_weak_rule =
            [" : ", " = "].iter().filter_map(|arrow| line.split_once(arrow)).any(|(head, _)| is_head(head));
        let is_alternative = line.starts_with('|') && !line.ends_with('|');
        is_directive(line)
            || is_alternative
            || find_arrow(line, &ARROWS).is_some()
            || arrows == WEAK_ARROWS && is_weak_rule
    };
    let others = blocks.iter().enumerate().filter(|(place, block)| place % 2 == 0 || !has_rule(block, arrows));
    others
        .flat_map(|(_, block)| *block)
        .filter(|line| !is_grammar(text.slice(line)))
        .map(|line| (line.clone(), ""))
        .collect()
}

/// The two backquotes around a whole rule.
fn backquotes(text: &PlainText, line: Range<usize>) -> Option<[Replacement; 2]> {
    let line = skip_number(text, text.trim(line));
    let inside = text.slice(&line).strip_prefix('`')?.strip_suffix('`').filter(|inside| !inside.contains('`'))?;
    let is_rule = find_arrow(inside, &ARROWS).is_some() || inside.trim_start().starts_with("| ");
    is_rule.then(|| [(line.start..line.start + 1, ""), (line.end - 1..line.end, "")])
}
