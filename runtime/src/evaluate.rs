//! Semantic actions: computing a value at each reduction, with no tree.
//!
//! This is yacc's value stack. Lists and unlabelled alternatives are handled here, by the tables; at each labelled
//! alternative a generated module's dispatcher is called, which hands the fields to the user's typed method.

use std::mem::take;

use rightmost_diagnostics::{Diagnostic, Span};

use crate::language::{Language, Parser};
use crate::lex::{LexError, Spliced};
use crate::lr::{Listener, SpanStack};
use crate::tables::{Build, KindId, ProductionId, Tables, TerminalId};
use crate::token::Token;

/// A token with its text, as an action receives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenText<'a> {
    /// Which terminal it is.
    pub terminal: TerminalId,
    /// Where it stands.
    pub span: Span,
    /// Its spelling.
    pub text: &'a str,
}

#[derive(Debug, Default)]
enum Slot<V> {
    #[default]
    Absent,
    Token(Token),
    Made(V),
    List(Vec<Slot<V>>),
}

/// One field's value, for generated code to unpack. It knows from the grammar what each field holds, and asking for
/// anything else panics.
#[derive(Debug)]
pub struct Operand<'a, V> {
    slot: Slot<V>,
    text: &'a Spliced<'a>,
}

/// The fields of the node that a reduction stands for.
#[derive(Debug)]
pub struct Operands<'a, V> {
    body: &'a mut [Slot<V>],
    positions: &'a [Option<u16>],
    text: &'a Spliced<'a>,
}

impl<'a, V> Operands<'a, V> {
    /// Takes a field by its position in the kind.
    pub fn take(&mut self, field: usize) -> Operand<'a, V> {
        Operand { slot: take_at(self.body, self.positions[field]), text: self.text }
    }
}

impl<'a, V> Operand<'a, V> {
    /// The token that it is.
    pub fn token(self) -> TokenText<'a> {
        let Slot::Token(Token { terminal, span, .. }) = self.slot else { panic!("the operand is no token") };
        TokenText { terminal, span, text: self.text.spelling(span) }
    }

    /// Drops an operand that never has a value.
    pub fn nothing(self) {}

    /// The value that an earlier action made.
    pub fn made(self) -> V {
        let Slot::Made(value) = self.slot else { panic!("the operand is no action's value") };
        value
    }

    /// Its elements, each unpacked by `element`. An absent list is empty.
    pub fn list<T>(self, element: impl FnMut(Self) -> T) -> Vec<T> {
        let Slot::List(slots) = self.slot else { return Vec::new() };
        slots.into_iter().map(|slot| Operand { slot, text: self.text }).map(element).collect()
    }

    /// Its value, unpacked by `present`, unless it is absent.
    pub fn optional<T>(self, present: impl FnOnce(Self) -> T) -> Option<T> {
        (!matches!(self.slot, Slot::Absent)).then(|| present(self))
    }
}

impl Language {
    /// What a generated module's `evaluate` is made of. `parser` is one of this language, `reduce` makes each node's
    /// value from its fields, and `finish` unpacks the start symbol's.
    ///
    /// The tokens are checked first, so that actions never run on a text with errors.
    pub fn evaluate<'e, V, T>(
        &self,
        parser: Parser<'_>,
        text: &str,
        tokens: impl IntoIterator<Item = Result<Token, LexError<'e>>>,
        reduce: impl FnMut(KindId, Span, Operands<'_, V>) -> V,
        finish: impl FnOnce(Operand<'_, V>) -> T,
    ) -> Result<T, Vec<Diagnostic>> {
        let repaired = parser.repair(text, tokens);
        if !repaired.diagnostics.is_empty() {
            return Err(repaired.diagnostics);
        }
        let tables = self.tables();
        let text = Spliced::new(text, tables.lexer.splice.as_deref());
        let mut evaluator = Evaluator { tables, text: &text, slots: Vec::new(), spans: SpanStack::default(), reduce };
        let mut driver = parser.driver();
        for token in repaired.tokens.into_iter().chain([Token::new(TerminalId::END, Span::default())]) {
            driver.push(token, &mut evaluator);
        }
        Ok(finish(Operand { slot: evaluator.slots.pop().unwrap_or_default(), text: &text }))
    }
}

struct Evaluator<'a, V, F> {
    tables: &'a Tables,
    text: &'a Spliced<'a>,
    slots: Vec<Slot<V>>,
    spans: SpanStack,
    reduce: F,
}

impl<V, F: FnMut(KindId, Span, Operands<'_, V>) -> V> Listener for Evaluator<'_, V, F> {
    fn shift(&mut self, token: Token) {
        self.slots.push(Slot::Token(token));
        self.spans.shift(token.span);
    }

    fn reduce(&mut self, production: ProductionId) {
        let production = &self.tables.productions[production.index()];
        let span = self.spans.reduce(production.body.len());
        let base = self.slots.len() - production.body.len();
        let body = &mut self.slots[base..];
        let slot = match &production.build {
            Build::Nothing | Build::Children(_) => Slot::Absent,
            Build::Pass(position) => take_at(body, Some(*position)),
            Build::Node { kind, fields } => {
                Slot::Made((self.reduce)(*kind, span, Operands { body, positions: fields, text: self.text }))
            }
            Build::NewList { element } => appended(Slot::Absent, take_at(body, *element)),
            Build::Append { element } => appended(take(&mut body[0]), take_at(body, *element)),
        };
        self.slots.truncate(base);
        self.slots.push(slot);
    }
}

fn take_at<V>(body: &mut [Slot<V>], position: Option<u16>) -> Slot<V> {
    position.map_or(Slot::Absent, |position| take(&mut body[usize::from(position)]))
}

fn appended<V>(list: Slot<V>, element: Slot<V>) -> Slot<V> {
    let mut elements = if let Slot::List(elements) = list { elements } else { Vec::new() };
    if !matches!(element, Slot::Absent) {
        elements.push(element);
    }
    Slot::List(elements)
}
