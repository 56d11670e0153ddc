//! What can come at a place in a text, for an editor to offer.

use super::classifier::Classifier;
use crate::context::Context;
use crate::tables::{Tables, TerminalId};
use crate::token::Token;

/// The terminals that can come after the `typed` tokens, whose last line starts at `line`.
///
/// If those have an error, the `repaired` tokens of the whole text stand in for the earlier lines. On the last line a
/// repair would be a guess at what is still being typed, so there a token that cannot come is passed over.
pub(crate) fn next_terminals<'a>(
    tables: &Tables,
    start: impl Fn() -> Classifier<'a>,
    (typed, line): (&[Token], u32),
    repaired: impl FnOnce(&mut dyn Context) -> Vec<Token>,
    context: &mut dyn Context,
) -> Vec<TerminalId> {
    let mut classifier = start();
    if !typed.iter().all(|&token| classifier.take(token, context).is_some()) {
        let (earlier, last_line) = typed.split_at(typed.partition_point(|token| token.span.start < line));
        let as_lexed = |token: Token| match earlier.binary_search_by_key(&token.span, |it| it.span) {
            Ok(index) if !token.span.is_empty() => earlier[index],
            _ => token,
        };
        classifier = start();
        let mended = repaired(context).into_iter().take_while(|token| token.span.start < line).map(as_lexed);
        mended.chain(last_line.iter().copied()).for_each(|token| _ = classifier.take(token, context));
    }
    let terminals = (1..tables.terminals.len()).map(TerminalId::new);
    terminals.filter(|&terminal| classifier.can_take(terminal)).collect()
}
