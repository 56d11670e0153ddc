//! The input of a trace: lexed by the grammar's lexer, or else split into the grammar's terminals.

use std::collections::BTreeSet;

use rightmost_diagnostics::{Diagnostic, Span, did_you_mean, quote};
use rightmost_runtime::tables::{ParserTables, Tables};
use rightmost_runtime::{Language, LexError, LexerSetting, Mistake, Parser, Token};
use rustc_hash::FxHashMap;

use super::model::{is_stray, stray};
use crate::chain::grammar::{Grammar, Symbol, TerminalId};
use crate::chain::load::Definition;
use crate::chain::notation::textbook::plain_character;
use crate::codes;

/// The most tokens that a trace takes. Each step shows the rest of the input, so a trace grows as its square.
const MAX_TOKENS: usize = 1_000;

const MAX_LISTED_TERMINALS: usize = 30;

/// A text and its tokens. The spans of its errors lie in the text.
#[derive(Clone, Debug)]
pub struct Input {
    pub(super) text: String,
    /// Each lexical error is a [`stray`] token.
    pub(super) tokens: Vec<Token>,
    /// The tokens, with each lexical error left out or replaced by the token that it stands for.
    pub(super) mended: Vec<Token>,
    /// The first of the lexical errors.
    pub(super) errors: Vec<Diagnostic>,
    /// The lexer that made the tokens, if one did, and what the grammar calls its symbols in messages.
    pub(super) tables: Option<Tables>,
    pub(super) settings: Vec<LexerSetting>,
    pub(super) mistakes: Vec<Mistake>,
}

impl Input {
    /// Lexes the text if the grammar has a lexer of its own, and [splits](Self::split) it if not. Lexical errors are kept
    /// for the trace to show.
    ///
    /// # Errors
    /// Past 1,000 tokens.
    pub fn new(definition: &Definition, text: &str) -> Result<Self, Diagnostic> {
        let split = || Self::split(definition.grammar(), text);
        let language = definition.has_lexer().then(|| definition.language(ParserTables::default()));
        let Some(Ok(language)) = language else { return split() };
        let lexed = Self::lex(&language, text);
        // The tokens that only an outside lexer makes can still be given by name.
        let by_name = (!lexed.errors.is_empty()).then(split).and_then(Result::ok);
        by_name.filter(|input| input.errors.is_empty()).unwrap_or(lexed).checked()
    }

    /// Reads the text as terminals, with or without spaces: `id + id` or `id+id`. A closing `$` and a lone `ε` are dropped.
    /// Any other word is a lexical error.
    ///
    /// # Errors
    /// Past 1,000 tokens.
    pub fn split(grammar: &Grammar, text: &str) -> Result<Self, Diagnostic> {
        let spellings = Spellings::new(grammar);
        let mut content = text.trim_end();
        if !spellings.terminals.contains_key("$") {
            content = content.strip_suffix('$').unwrap_or(content);
        }
        let mut tokens = spellings.split(content);
        if ["ε", "λ"].contains(&plain(content.trim()).as_str()) {
            tokens.retain(|&token| !is_stray(token));
        }
        let (strays, mended): (Vec<_>, _) = tokens.iter().partition(|&&token| is_stray(token));
        let errors =
            strays.iter().take(Parser::DEFAULT_MAX_ERRORS).map(|it: &Token| not_a_terminal(grammar, text, it.span));
        Self {
            text: text.to_owned(),
            errors: errors.collect(),
            tokens,
            mended,
            tables: None,
            settings: Vec::new(),
            mistakes: Vec::new(),
        }
        .checked()
    }

    fn lex(language: &Language, text: &str) -> Self {
        let mut items: Vec<_> = language.lex(text).take(MAX_TOKENS + 1).collect();
        if items.len() <= MAX_TOKENS {
            items.dedup_by(join_unforeseen);
        }
        let stand_in = |error: LexError<'_>| Some(Token::new(error.rule?.stands_for?, error.span));
        let errors = items.iter().filter_map(|item| item.err()).take(Parser::DEFAULT_MAX_ERRORS);
        Self {
            text: text.to_owned(),
            tokens: items.iter().map(|item| item.unwrap_or_else(|error| stray(error.span))).collect(),
            mended: items.iter().filter_map(|item| item.map_or_else(stand_in, Some)).collect(),
            errors: errors.map(|error| error.to_diagnostic(text)).collect(),
            tables: Some(language.tables().clone()),
            settings: language.lexer_settings().to_vec(),
            mistakes: language.mistakes().to_vec(),
        }
    }

    fn checked(self) -> Result<Self, Diagnostic> {
        let Some(token) = self.tokens.get(MAX_TOKENS) else { return Ok(self) };
        let error =
            Diagnostic::new(codes::TRACE_TOO_LONG, token.span, format!("a trace takes at most {MAX_TOKENS} tokens"));
        Err(error.with_help("`rightmost ast` parses an input of any length"))
    }
}

/// Neighbouring characters that no rule matches are one error, as they are to the runtime.
fn join_unforeseen(next: &mut Result<Token, LexError<'_>>, last: &mut Result<Token, LexError<'_>>) -> bool {
    let (Err(next), Err(last)) = (next, last) else { return false };
    let are_one = next.rule.is_none() && last.rule.is_none() && last.span.end == next.span.start;
    if are_one {
        last.span.end = next.span.end;
    }
    are_one
}

/// Each way to write a terminal: its text, its name, and its name without angle brackets.
struct Spellings {
    terminals: FxHashMap<String, TerminalId>,
    /// In characters.
    lengths: BTreeSet<usize>,
}

impl Spellings {
    fn new(grammar: &Grammar) -> Self {
        let all = || grammar.written_terminals().map(|id| (id, grammar.terminal(id)));
        let unbracketed = all().filter_map(|(id, it)| Some((it.name.strip_prefix('<')?.strip_suffix('>')?, id)));
        let names = all().map(|(id, terminal)| (terminal.name.as_str(), id));
        let literals = all().filter_map(|(id, terminal)| Some((terminal.literal.as_deref()?, id)));
        // Where two are the same, the later wins.
        let spellings = unbracketed.chain(literals).chain(names).filter(|(spelling, _)| !spelling.trim().is_empty());
        let terminals: FxHashMap<_, _> = spellings.map(|(spelling, id)| (plain(spelling), id)).collect();
        Self { lengths: terminals.keys().map(|spelling| spelling.chars().count()).collect(), terminals }
    }

    /// The tokens of a text, with a stray one for each word at which it cannot be read on.
    fn split(&self, text: &str) -> Vec<Token> {
        let mut tokens: Vec<Token> = Vec::new();
        while tokens.len() <= MAX_TOKENS {
            let from = tokens.last().map_or(0, |token| token.span.end as usize);
            let (read, stuck_at) = self.read_from(text, from);
            tokens.extend(read);
            let Some(mut word) = stuck_at.map(|at| word_around(text, at)) else { break };
            while let Some(last) = tokens.pop_if(|token| token.span.end > word.start) {
                word = last.span.to(word);
            }
            tokens.push(stray(word));
        }
        tokens
    }

    /// Takes the longest terminal that lets the rest be read too. If none does, gives the tokens of the attempt that came
    /// furthest, and where it stuck.
    fn read_from(&self, text: &str, from: usize) -> (Vec<Token>, Option<usize>) {
        let mut tokens: Vec<Token> = Vec::new();
        let mut dead_ends = BTreeSet::new();
        let mut furthest = (Vec::new(), None);
        while tokens.len() <= MAX_TOKENS {
            let offset = tokens.last().map_or(from, |token| token.span.end as usize);
            let start = text.len() - text[offset..].trim_start().len();
            if start == text.len() {
                break;
            }
            if let Some(token) = self.matches(text, start).find(|token| !dead_ends.contains(&token.span.end)) {
                tokens.push(token);
                continue;
            }
            if furthest.1 < Some(start) {
                furthest = (tokens.clone(), Some(start));
            }
            let Some(last) = tokens.pop() else { return furthest };
            dead_ends.insert(last.span.end);
        }
        (tokens, None)
    }

    /// The terminals that stand at `start`, longest first.
    fn matches<'a>(&'a self, text: &'a str, start: usize) -> impl Iterator<Item = Token> + 'a {
        self.lengths.iter().rev().filter_map(move |&length| {
            let (at, last) = text[start..].char_indices().nth(length - 1)?;
            let end = start + at + last.len_utf8();
            Some(Token::new(*self.terminals.get(&plain(&text[start..end]))?, Span::new(start, end)))
        })
    }
}

/// The input may come from the same slide as the grammar.
fn plain(text: &str) -> String {
    text.chars().map(plain_character).collect()
}

/// The whole word at `stuck_at`, or the one mark.
fn word_around(text: &str, stuck_at: usize) -> Span {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let first = text[stuck_at..].chars().next().unwrap_or(' ');
    match is_word(first) {
        true => Span::new(
            text[..stuck_at].trim_end_matches(is_word).len(),
            text.len() - text[stuck_at..].trim_start_matches(is_word).len(),
        ),
        false => Span::new(stuck_at, stuck_at + first.len_utf8()),
    }
}

fn not_a_terminal(grammar: &Grammar, text: &str, span: Span) -> Diagnostic {
    let word = &text[span.range()];
    let names: Vec<_> = grammar.written_terminals().map(|id| grammar.name(Symbol::Terminal(id))).collect();
    let mut error =
        Diagnostic::new(codes::NOT_A_TERMINAL, span, format!("{} is not a terminal of the grammar", quote(word)));
    if (1..=MAX_LISTED_TERMINALS).contains(&names.len()) {
        error = error.with_note(format!("its terminals are: {}", names.join(" ")));
    }
    match did_you_mean(word, names) {
        Some(name) => error.with_help(format!("did you mean {}?", quote(name))),
        None => error.with_help("this grammar has no lexer, so write the terminals themselves: `id + id`, not `x + y`"),
    }
}
