//! Where the parser stopped, for each syntax error.

use rightmost_diagnostics::{Code, Diagnostic, Span};

use crate::lex::lex;
use crate::lr::WhatIf;
use crate::tables::{StateId, Tables, TerminalId};
use crate::token::Token;

/// How many states are kept, from the top of the stack.
const MAX_STATES: usize = 256;

/// Recovery stops where a rare form starts, if the form fails within a few tokens. It is followed this far.
const MAX_RARE_TOKENS: usize = 16;

/// Where the parser stopped for one syntax error.
#[derive(Clone, Debug)]
pub struct Stop {
    error: (Code, Span),
    found: Token,
    obstacle: Span,
    repair_start: u32,
    is_foreseen: bool,
    states: Vec<StateId>,
}

/// A token that cannot come, between its neighbours.
pub(super) struct Failure {
    /// The top of the stack, before any reduction that the token would call for.
    pub(super) states: Vec<StateId>,
    pub(super) previous: Option<Token>,
    pub(super) found: Token,
    pub(super) next: Token,
}

impl Stop {
    /// `stack` comes top first.
    pub(crate) fn new(
        error: &Diagnostic,
        found: Token,
        repair_start: u32,
        stack: impl Iterator<Item = StateId>,
    ) -> Self {
        let mut states: Vec<_> = stack.take(MAX_STATES).collect();
        states.reverse();
        let error = (error.code, error.location.span);
        Self { error, found, obstacle: found.span, repair_start, is_foreseen: false, states }
    }

    /// Whether this is the stop of that error.
    pub fn is_of(&self, error: &Diagnostic) -> bool {
        self.error == (error.code, error.location.span)
    }

    /// Where its error starts.
    pub fn start_of_error(&self) -> u32 {
        self.error.1.start
    }

    /// The token that no common form of the language can take.
    pub fn found(&self) -> Span {
        self.found.span
    }

    /// The token that no form can take: the same, or one a little later.
    pub fn obstacle(&self) -> Span {
        self.obstacle
    }

    /// Where the repair starts to edit the text.
    pub fn repair_start(&self) -> u32 {
        self.repair_start
    }

    /// Whether the error has the words of a `%mistake`.
    pub fn is_foreseen(&self) -> bool {
        self.is_foreseen
    }

    pub(super) fn foresee(&mut self, error: &Diagnostic) {
        (self.error, self.is_foreseen) = ((error.code, error.location.span), true);
    }

    /// Finds the obstacle, and gives the stack up. `sentence` is the repaired text.
    pub(super) fn settle(&mut self, tables: &Tables, text: &str, sentence: &[Token]) -> Failure {
        let (mut states, mut found) = (std::mem::take(&mut self.states), self.found);
        let before = &sentence[..sentence.partition_point(|token| token.span.start < found.span.start)];
        let anchor = before.iter().rfind(|token| !token.is_missing()).copied();
        let gap = Span { start: anchor.map_or(0, |token| token.span.end), end: found.span.start };
        let mut previous = lexed(tables, text, gap).last().or(anchor);

        let (stop, mut offset) = (found, found.span.end);
        let end = Token::new(TerminalId::END, Span::point(text.len() as u32));
        let kept = sentence[before.len()..].iter().copied();
        let kept = kept.filter(|&token| !token.is_missing() && token != stop && token.span.start >= stop.span.end);
        let mut following = kept.chain([end]).flat_map(|token| {
            let gap = Span { start: std::mem::replace(&mut offset, token.span.end), end: token.span.start };
            lexed(tables, text, gap).chain([token])
        });
        let mut next = following.next().unwrap_or(end);
        for _ in 0..MAX_RARE_TOKENS {
            let Some(further) = WhatIf::new(&states).take(tables, found.terminal).filter(|_| found != end) else {
                break;
            };
            (states, previous, found, next) = (further.states(), Some(found), next, following.next().unwrap_or(end));
        }
        self.obstacle = found.span;
        Failure { states, previous, found, next }
    }
}

/// The tokens that a repair has left out of a gap.
fn lexed<'a>(tables: &'a Tables, text: &'a str, gap: Span) -> impl Iterator<Item = Token> + 'a {
    let text = text.get(gap.range()).filter(|_| !tables.lexer.modes.is_empty());
    text.into_iter().flat_map(|text| lex(&tables.lexer, text).flatten()).map(move |Token { terminal, span, .. }| {
        Token::new(terminal, Span { start: gap.start + span.start, end: gap.start + span.end })
    })
}
