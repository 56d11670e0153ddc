//! A lexical error with its fix, which the parser has a say in.

use rightmost_diagnostics::{Diagnostic, Edit, Span, quote};

use super::fix::Fixer;
use crate::recovery::input::Fault;
use crate::recovery::vocabulary::Role;
use crate::recovery::word::Change;
use crate::tables::TerminalId;

pub(in crate::recovery) fn lexical_error(fixer: Fixer, Fault { error, changes, is_mended }: &Fault) -> Diagnostic {
    let mut diagnostic = error.to_diagnostic(fixer.text);
    let fix = match error.rule {
        _ if !is_mended => None,
        None if changes.is_empty() => None,
        None => fixer.edits(changes).map(|edits| (junk_advice(fixer, error.span, changes), edits)),
        Some(rule) => rule.stands_for.and_then(|terminal| close_literal(fixer, error.span, terminal, changes)),
    };
    diagnostic.fixes.clear();
    match fix {
        Some((advice, edits)) => diagnostic.with_fix(advice, edits),
        None => diagnostic,
    }
}

fn junk_advice(fixer: Fixer, junk: Span, changes: &[Change]) -> String {
    let operators = || fixer.vocabulary.operators.iter().flatten();
    let is_operator = |inserted: &[TerminalId]| {
        operators().any(|&operator| inserted == [operator] && fixer.vocabulary.role(operator) == Role::Punctuation)
    };
    match changes {
        [change] if change.inserted.is_empty() && change.removed_span() == Some(junk) => "delete it".to_owned(),
        [change] if change.removed_span() == Some(junk) && is_operator(&change.inserted) => {
            format!("{}, or with another operator", fixer.advice(changes))
        }
        _ => fixer.advice(changes),
    }
}

/// Closes a literal with the quote that opened it, if that makes it a token.
///
/// In `f("a);` the literal swallowed `);`. The parser misses just those, so the quote goes before them.
fn close_literal(fixer: Fixer, span: Span, terminal: TerminalId, changes: &[Change]) -> Option<(String, Vec<Edit>)> {
    let matched = fixer.text.get(span.range())?.trim_end();
    let mark = matched.matches(|character: char| !character.is_alphanumeric()).next()?;
    let close = |kept: &str| {
        let edit = Edit { span: Span::point(span.start + kept.len() as u32), text: mark.to_owned() };
        fixer.lexes_as(&[kept, mark].concat(), terminal).then_some(edit)
    };
    if let [change @ Change { removed: None, .. }] = changes
        && change.point().start as usize == span.start as usize + matched.len()
        && let Some(kept) = without_suffix(fixer, matched, &change.inserted)
        && let Some(edit) = close(kept)
    {
        return Some((format!("insert {} before {}", quote(mark), quote(matched[kept.len()..].trim())), vec![edit]));
    }
    let mut edits = vec![close(matched)?];
    let mut advice = format!("insert {} at the end of the line", quote(mark));
    for edit in fixer.edits(changes)? {
        match edits.last_mut() {
            Some(last) if last.span == edit.span => last.text.push_str(&edit.text),
            Some(last) if last.span.end > edit.span.start => return None,
            _ => edits.push(edit),
        }
    }
    if !changes.is_empty() {
        advice = format!("{advice}, and {}", fixer.advice(changes));
    }
    Some((advice, edits))
}

fn without_suffix<'a>(fixer: Fixer, text: &'a str, terminals: &[TerminalId]) -> Option<&'a str> {
    terminals.iter().rev().try_fold(text, |text, &last| text.trim_end().strip_suffix(fixer.vocabulary.sample(last)))
}
