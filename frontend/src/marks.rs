//! Where a new mark of an extension meets C's own tokens, and the longest match is not what was meant.
//!
//! | With | The text | Is read as |
//! |---|---|---|
//! | `**` | `char **argv` | `*` and `*`, as `**` cannot come there |
//! | `..` | `0..n` | `0`, `..` and `n`, which to C would be one bad number |

use rightmost_diagnostics::Span;
use rightmost_runtime::tables::TerminalId;
use rightmost_runtime::{Context, Language, LexError, Parser, Token};

use crate::c17;

type Item<'a> = Result<Token, LexError<'a>>;

#[derive(Default)]
pub(crate) struct Marks {
    /// The marks that C reads as several, each with those at their offsets in it.
    compounds: Vec<(TerminalId, Vec<Token>)>,
    has_range: bool,
    /// Whether a mark has `??` in it. Trigraphs would take that.
    pub(crate) rules_out_trigraphs: bool,
}

impl Marks {
    pub(crate) fn of(language: &Language) -> Self {
        let parts = |text: &str| {
            let own = |token: Token| Some(Token::new(language.terminal(&text[token.span.range()])?, token.span));
            let parts: Vec<_> = c17::language().lex(text).map(|token| own(token.ok()?)).collect::<Option<_>>()?;
            (parts.len() > 1).then_some(parts)
        };
        let literals = language.tables().terminals.iter().enumerate().filter(|(_, terminal)| terminal.is_literal);
        let mut new = literals.clone().map(|(_, terminal)| &terminal.sample).filter(|text| *text != "...");
        Self {
            compounds: literals.filter_map(|(index, it)| Some((TerminalId::new(index), parts(&it.sample)?))).collect(),
            has_range: new.clone().any(|text| text.starts_with("..")),
            rules_out_trigraphs: new.any(|text| text.contains("??")),
        }
    }

    /// The tokens of a text. `None` if it has no such marks, so that the lexer's own will do.
    pub(crate) fn tokens<'a>(
        &self,
        language: &'a Language,
        parser: Parser<'a>,
        text: &'a str,
        context: &mut dyn Context,
    ) -> Option<Vec<Item<'a>>> {
        let parts = |whole: Token| {
            let (_, parts) = self.compounds.iter().find(|(terminal, _)| *terminal == whole.terminal)?;
            Some(parts.iter().map(|part| Token::new(part.terminal, moved(part.span, whole.span.start))).collect())
        };
        let is_in_text =
            |(terminal, _): &(TerminalId, _)| text.contains(&*language.tables().terminals[terminal.index()].sample);
        let is_needed = self.compounds.iter().any(is_in_text) || (self.has_range && text.contains(".."));
        is_needed.then(|| parser.split_tokens(self.lex(language, text), context, parts))
    }

    /// A bad number with `..` in it is lexed again, as what stands before that and all the rest.
    fn lex<'a>(&self, language: &'a Language, text: &'a str) -> Vec<Item<'a>> {
        let lex =
            |start: usize, end: usize| language.lex(&text[start..end]).map(move |item| moved_item(item, start as u32));
        let dots_in = |item: &Item<'_>| {
            let span = item.err().filter(|_| self.has_range)?.span.range();
            let dots = text[span.clone()]
                .find("..")
                .filter(|_| text[span.clone()].starts_with(|it: char| it.is_ascii_digit()))?;
            Some((span.start, span.start + dots))
        };
        let (mut items, mut rest) = (Vec::new(), lex(0, text.len()));
        while let Some(item) = rest.next() {
            match dots_in(&item) {
                Some((start, dots)) => {
                    items.extend(lex(start, dots));
                    rest = lex(dots, text.len());
                }
                None => items.push(item),
            }
        }
        items
    }
}

fn moved(span: Span, by: u32) -> Span {
    Span { start: span.start + by, end: span.end + by }
}

fn moved_item(mut item: Item<'_>, by: u32) -> Item<'_> {
    let (Ok(Token { span, .. }) | Err(LexError { span, .. })) = &mut item;
    *span = moved(*span, by);
    item
}
