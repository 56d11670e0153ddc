//! The fix that a mended example shows: what goes in place of the token that cannot come, of the one before it, of
//! both, or between them.

use rightmost_diagnostics::{Edit, Span, quote};

use super::stop::Failure;
use crate::lr::WhatIf;
use crate::tables::{Tables, TerminalId};
use crate::token::Token;

#[derive(Debug)]
pub(super) struct Mend {
    /// The token before the error, in lower case, if it goes. A text must then have it too.
    pub(super) previous: Option<String>,
    keeps_found: bool,
    terminals: Vec<TerminalId>,
    text: String,
    /// Whether the mended example has white space before the new text, and after it.
    is_spaced: (bool, bool),
}

pub(super) struct Mended {
    /// What the error points at.
    pub(super) fault: Span,
    pub(super) advice: String,
    pub(super) edit: Edit,
}

/// A text and its tokens.
type Lexed<'a> = (&'a str, &'a [Token]);

impl Mend {
    /// The last token of `bad` is the one that cannot come. `None` if they differ before the last two.
    pub(super) fn between((bad_text, bad): Lexed<'_>, (good_text, good): Lexed<'_>) -> Option<Self> {
        let is_same = |(old, new): &(&Token, &Token)| {
            old.terminal == new.terminal && bad_text[old.span.range()] == good_text[new.span.range()]
        };
        let (found, before) = bad.split_last()?;
        let keeps_found = good.last().is_some_and(|last| is_same(&(found, last)));
        let changed = &good[..good.len() - usize::from(keeps_found)];
        let shared = before.iter().zip(changed).take_while(is_same).count();
        let previous = match &before[shared..] {
            [] => None,
            [previous] => Some(bad_text[previous.span.range()].to_lowercase()),
            _ => return None,
        };
        let span = changed[shared..].iter().map(|token| token.span).reduce(Span::to).unwrap_or_default().range();
        Some(Self {
            previous,
            keeps_found,
            terminals: changed[shared..].iter().map(|token| token.terminal).collect(),
            text: good_text[span.clone()].to_owned(),
            is_spaced: (
                good_text[..span.start].ends_with(char::is_whitespace),
                good_text[span.end..].starts_with(char::is_whitespace),
            ),
        })
    }

    /// `None` unless the parser then takes the new tokens, and the one after them.
    pub(super) fn apply(&self, tables: &Tables, text: &str, failure: &Failure) -> Option<Mended> {
        let Failure { states, previous, found, next } = failure;
        let spelling = |span: Span| text.get(span.range()).unwrap_or_default();
        let gone = match &self.previous {
            Some(own) => Some(previous.filter(|token| spelling(token.span).to_lowercase() == *own)?.span),
            None => None,
        };
        let terminals = self.terminals.iter().copied().chain([if self.keeps_found { found } else { next }.terminal]);
        WhatIf::new(&states[..states.len() - usize::from(gone.is_some())]).take_all(tables, terminals)?;
        if !self.keeps_found && found.span.is_empty() {
            return None;
        }

        let removed = gone.into_iter().chain((!self.keeps_found).then_some(found.span)).reduce(Span::to);
        let fault = removed.unwrap_or(Span::point(previous.map_or(found.span.start, |token| token.span.end)));
        let advice = match removed {
            None => format!("insert {}", quote(&self.text)),
            Some(_) if self.text.is_empty() => format!("delete {}", quote(spelling(fault))),
            Some(_) => format!("write {}", quote(&self.text)),
        };
        let (before, mut after) = (text.get(..fault.range().start)?, text.get(fault.range().end..)?);
        if gone.is_some() && self.keeps_found && !self.is_spaced.1 && !self.text.is_empty() {
            after = after.trim_start_matches([' ', '\t']);
        }
        let is_letter = |letter: char| letter.is_alphanumeric() || letter == '_';
        let gap = |left: &str, right: &str, is_wanted: bool| {
            let is_needed = left.ends_with(is_letter) && right.starts_with(is_letter);
            let is_open = right.starts_with(|first: char| !first.is_whitespace());
            if is_needed || (is_wanted && removed.is_none() && is_open) { " " } else { "" }
        };
        let new = match &*self.text {
            "" => gap(before, after, false).to_owned(),
            new => [gap(before, new, self.is_spaced.0), new, gap(new, after, self.is_spaced.1)].concat(),
        };
        Some(Mended {
            fault,
            advice,
            edit: Edit { span: Span::new(before.len(), text.len() - after.len()), text: new },
        })
    }
}
