//! Asking how far some tokens parse, and what can come next, with no tree and no repair.

use rightmost_diagnostics::{Diagnostic, Span};

use super::{Language, Parser};
use crate::context::{Context, NoContext};
use crate::lex::LexError;
use crate::lr::{Classifier, Follower, next_terminals};
use crate::tables::TerminalId;
use crate::token::Token;

impl Parser<'_> {
    /// The first of some tokens that cannot come, or an end of input that comes too soon. It repairs nothing.
    pub fn first_obstacle(
        self,
        text: &str,
        tokens: impl IntoIterator<Item = Token>,
        context: Option<&mut dyn Context>,
    ) -> Option<Token> {
        let end = Token::new(TerminalId::END, Span::point(text.len() as u32));
        self.take_until_obstacle(&mut tokens.into_iter().chain([end]), context, |_| ())
    }

    /// As [`Self::first_obstacle`], with the grammar's own words for the error, if it has any.
    #[doc(hidden)]
    pub fn first_error(
        self,
        text: &str,
        tokens: impl IntoIterator<Item = Token>,
        context: Option<&mut dyn Context>,
    ) -> Option<(Token, Option<Diagnostic>)> {
        let end = Token::new(TerminalId::END, Span::point(text.len() as u32));
        let (mut tokens, mut taken) = (tokens.into_iter().chain([end]), Vec::new());
        let found = self.take_until_obstacle(&mut tokens, context, |token| taken.push(token))?;
        let around = [found, tokens.next().unwrap_or(end)];
        Some((found, self.language.mistakes.explain_after(self.language, text, self.start, &taken, around)))
    }

    /// The first token that cannot come. `hear` gets each one before it, as it is classified.
    fn take_until_obstacle(
        self,
        tokens: &mut impl Iterator<Item = Token>,
        context: Option<&mut dyn Context>,
        mut hear: impl FnMut(Token),
    ) -> Option<Token> {
        let Language { tables, watched, .. } = self.language;
        let (mut classifier, mut none) = (Classifier::new(tables, watched, self.start), NoContext);
        let context = context.map_or(&mut none as &mut dyn Context, |context| context);
        tokens.find(|&token| classifier.take(token, context).map(|terminal| hear(token.taken_as(terminal))).is_none())
    }

    /// The terminals that can come at an offset, which lies between two of a text's `tokens`.
    #[doc(hidden)]
    pub fn next_terminals(
        self,
        text: &str,
        tokens: Vec<Result<Token, LexError<'_>>>,
        offset: u32,
        context: Option<&mut dyn Context>,
    ) -> Vec<TerminalId> {
        let (Language { tables, watched, .. }, mut none) = (self.language, NoContext);
        let context = context.map_or(&mut none as &mut dyn Context, |context| context);
        let typed: Vec<_> = tokens.iter().flatten().copied().take_while(|token| token.span.end <= offset).collect();
        let line = text.get(..offset as usize).and_then(|before| before.rfind('\n')).map_or(0, |end| end as u32 + 1);
        let repaired = |context: &mut dyn Context| self.repair_in(text, tokens, context).tokens;
        next_terminals(tables, || Classifier::new(tables, watched, self.start), (&typed, line), repaired, context)
    }

    /// Some tokens, where each that cannot come is replaced by the tokens that `parts` gives for it, if any.
    #[doc(hidden)]
    pub fn split_tokens<'e>(
        self,
        tokens: Vec<Result<Token, LexError<'e>>>,
        context: &mut dyn Context,
        parts: impl Fn(Token) -> Option<Vec<Token>>,
    ) -> Vec<Result<Token, LexError<'e>>> {
        let Language { tables, watched, .. } = self.language;
        let (mut follower, mut items) =
            (Follower::new(tables, Classifier::new(tables, watched, self.start)), Vec::new());
        for item in tokens {
            let first = items.len();
            match item.ok().and_then(|token| parts(token).filter(|_| !follower.can_come(token.terminal))) {
                Some(parts) => items.extend(parts.into_iter().map(Ok)),
                None => items.push(item),
            }
            items[first..].iter().flatten().for_each(|&token| follower.take(token, context));
        }
        items
    }
}
