//! A grammar's own lexer, and what to say of how it reads a text.

use rightmost_diagnostics::{Source, Span, quote};
use rightmost_runtime::tables::{LexerRule, LexerTables, Mode, ModeChange, ModeId, Outcome, ParserTables};
use rightmost_runtime::{Language, Lexeme, LexerSetting, Token};

use super::outcome::{Pointer, Side};
use crate::chain::grammar::TerminalId;
use crate::chain::load::{Definition, InvalidGrammar, LexerMode};

/// What a lexical error is, and what a letter is to a grammar that lacks it. No parser takes it.
pub(super) const FOREIGN: TerminalId = TerminalId::new(u16::MAX as usize);

pub(super) const DEAD: u16 = 0;
pub(super) const START: u16 = 1;

pub(super) struct Lexer<'d> {
    side: Side,
    pub(super) language: Language,
    modes: &'d [LexerMode],
}

impl<'d> Lexer<'d> {
    pub(super) fn new(side: Side, definition: &'d Definition) -> Result<Self, InvalidGrammar> {
        let language = definition.language(ParserTables::default())?;
        Ok(Self { side, language, modes: definition.modes() })
    }

    pub(super) fn tables(&self) -> &LexerTables {
        &self.language.tables().lexer
    }

    /// Those of `%indent`.
    pub(super) fn layout_tokens(&self) -> Option<[TerminalId; 3]> {
        let tokens =
            |setting: &LexerSetting| if let LexerSetting::Indent(tokens) = setting { Some(*tokens) } else { None };
        self.language.lexer_settings().iter().find_map(tokens)
    }

    /// The tokens of a text, up to its first error.
    pub(super) fn lex(&self, text: &str) -> Vec<Token> {
        let mut tokens = Vec::new();
        for item in self.language.lex(text) {
            tokens.push(item.unwrap_or_else(|error| Token::new(FOREIGN, error.span)));
            if item.is_err() {
                break;
            }
        }
        tokens
    }

    /// Its first error in words: "yours has no token for `_`".
    pub(super) fn complaint(&self, text: &str) -> Option<String> {
        let error = self.language.lex(text).find_map(Result::err)?;
        let (side, found) = (self.side, quote(&text[error.span.range()]));
        Some(match error.rule {
            Some(_) => format!("{side} stops at {found}: {}", error.to_diagnostic(text).message),
            None => format!("{side} has no token for {found}"),
        })
    }

    /// The rule that matches the text at an offset, if one does.
    pub(super) fn pointer(&self, text: &str, offset: u32) -> Option<Pointer> {
        let (side, mut stack) = (self.side, Vec::new());
        // Other settings change which rule matches.
        self.language.lexer_settings().iter().all(|it| matches!(it, LexerSetting::Indent(_))).then_some(())?;
        for lexeme in self.language.lexemes(text) {
            let span: Span = match lexeme {
                Lexeme::Token(Token { span, .. }) | Lexeme::Skipped { span, .. } => span,
                Lexeme::Error(error) => error.span,
                _ => return None,
            };
            if span.is_empty() {
                continue;
            }
            let id: usize = stack.last().unwrap_or(&ModeId::MAIN).index();
            let (mode, matched) = (self.tables().modes.get(id)?, &text[span.range()]);
            let state = matched.bytes().fold(START, |state, byte| next_state(mode, state, byte));
            let rule = accepted(mode, state)?;
            if span.end > offset {
                let (label, pattern) = &self.modes[id].rules[usize::from(mode.dfa.accepts[usize::from(state)]) - 1];
                let verb = match rule.outcome {
                    Outcome::Token(_) => "reads",
                    Outcome::Skip(_) => "skips",
                    Outcome::Error(_) => "refuses",
                };
                let message = format!("{side} {verb} {} by {label}", quote(matched));
                return Some(Pointer { side, location: pattern.location(), message });
            }
            match rule.mode_change {
                ModeChange::Stay => {}
                ModeChange::Push(mode) => stack.push(mode),
                ModeChange::Pop => _ = stack.pop(),
            }
        }
        None
    }
}

/// A text that comes out of a file as it went in, so that a user can try it. A lone `\r` does not: it gets its `\n`.
pub(super) fn as_in_a_file(text: &str) -> Option<String> {
    let text = text.replace("\r\n", "\r").replace('\r', "\r\n");
    Source::decode("", text.clone().into_bytes()).is_ok_and(|read| read.text() == text).then_some(text)
}

pub(super) fn next_state(mode: &Mode, state: u16, byte: u8) -> u16 {
    let width = mode.dfa.transitions.len() / mode.dfa.accepts.len();
    mode.dfa.transitions[usize::from(state) * width + usize::from(mode.dfa.byte_classes[usize::from(byte)])]
}

pub(super) fn accepted(mode: &Mode, state: u16) -> Option<&LexerRule> {
    Some(&mode.rules[usize::from(mode.dfa.accepts[usize::from(state)]).checked_sub(1)?])
}
