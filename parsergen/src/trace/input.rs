//! The input of a trace: lexed by the grammar's lexer, or else split into the grammar's terminals.

use std::collections::BTreeSet;

use rightmost_diagnostics::{Diagnostic, Span, did_you_mean, quote};
use rightmost_runtime::tables::{ParserTables, Tables};
use rightmost_runtime::{Language, Token};
use rustc_hash::FxHashMap;

use crate::codes;
use crate::grammar::{Grammar, Notation, Symbol, TerminalId};
use crate::load::Definition;
use crate::notation::textbook::plain_character;

/// The most tokens that a trace takes. Each step shows the rest of the input, so a trace grows as its square.
pub const MAX_TOKENS: usize = 1_000;

const MAX_LISTED_TERMINALS: usize = 30;

/// A text and its tokens. The spans of its errors lie in the text.
#[derive(Clone, Debug)]
pub struct Input {
    pub(super) text: String,
    pub(super) tokens: Vec<Token>,
    /// What the grammar calls its symbols in messages.
    pub(super) tables: Option<Tables>,
}

impl Input {
    /// Lexes the text if the grammar has a lexer of its own. If it has none, or that fails, [splits](Self::split) it.
    ///
    /// # Errors
    /// At the first lexical error, or past [`MAX_TOKENS`].
    pub fn new(definition: &Definition, text: &str) -> Result<Self, Diagnostic> {
        let split = || Self::split(definition.grammar(), text);
        let has_lexer = definition.grammar().notation() == Notation::Native;
        let Some(Ok(tables)) = has_lexer.then(|| definition.tables(ParserTables::default())) else { return split() };
        let language = Language::new(tables.clone());
        match language.lex(text).take(MAX_TOKENS + 1).collect() {
            Ok(tokens) => Self::checked(text, tokens, Some(tables)),
            // The tokens that only an outside lexer makes can still be given by name.
            Err(error) => split().map_err(|_| error.to_diagnostic(text)),
        }
    }

    /// Reads the text as terminals, with or without spaces: `id + id` or `id+id`. A closing `$` and a lone `ε` are dropped.
    ///
    /// # Errors
    /// If the text is not made of terminals, or has more than [`MAX_TOKENS`].
    pub fn split(grammar: &Grammar, text: &str) -> Result<Self, Diagnostic> {
        let spellings = Spellings::new(grammar);
        let mut content = text.trim_end();
        if !spellings.terminals.contains_key("$") {
            content = content.strip_suffix('$').unwrap_or(content);
        }
        let is_empty = ["ε", "λ"].contains(&plain(content.trim()).as_str());
        match spellings.split(content) {
            Ok(tokens) => Self::checked(text, tokens, None),
            Err(_) if is_empty => Self::checked(text, Vec::new(), None),
            Err(stuck_at) => Err(not_a_terminal(grammar, content, stuck_at)),
        }
    }

    fn checked(text: &str, tokens: Vec<Token>, tables: Option<Tables>) -> Result<Self, Diagnostic> {
        if let Some(token) = tokens.get(MAX_TOKENS) {
            let error = Diagnostic::new(
                codes::TRACE_TOO_LONG,
                token.span,
                format!("a trace takes at most {MAX_TOKENS} tokens"),
            );
            return Err(error.with_help("`rightmost ast` parses an input of any length"));
        }
        Ok(Self { text: text.to_owned(), tokens, tables })
    }
}

/// Each way to write a terminal: its text, its name, and its name without angle brackets.
struct Spellings {
    terminals: FxHashMap<String, TerminalId>,
    /// In characters.
    lengths: BTreeSet<usize>,
}

impl Spellings {
    fn new(grammar: &Grammar) -> Self {
        let all = || grammar.terminal_ids().skip(1).map(|id| (id, grammar.terminal(id)));
        let unbracketed = all().filter_map(|(id, it)| Some((it.name.strip_prefix('<')?.strip_suffix('>')?, id)));
        let names = all().map(|(id, terminal)| (terminal.name.as_str(), id));
        let literals = all().filter_map(|(id, terminal)| Some((terminal.literal.as_deref()?, id)));
        // Where two are the same, the later wins.
        let spellings = unbracketed.chain(literals).chain(names).filter(|(spelling, _)| !spelling.trim().is_empty());
        let terminals: FxHashMap<_, _> = spellings.map(|(spelling, id)| (plain(spelling), id)).collect();
        Self { lengths: terminals.keys().map(|spelling| spelling.chars().count()).collect(), terminals }
    }

    /// Takes the longest terminal that lets the rest be read too. On failure, gives the furthest offset reached.
    fn split(&self, text: &str) -> Result<Vec<Token>, usize> {
        let mut tokens: Vec<Token> = Vec::new();
        let mut dead_ends = BTreeSet::new();
        let mut furthest = 0;
        while tokens.len() <= MAX_TOKENS {
            let offset = tokens.last().map_or(0, |token| token.span.end as usize);
            let start = text.len() - text[offset..].trim_start().len();
            if start == text.len() {
                break;
            }
            furthest = furthest.max(start);
            match self.matches(text, start).find(|token| !dead_ends.contains(&token.span.end)) {
                Some(token) => tokens.push(token),
                None => _ = dead_ends.insert(tokens.pop().ok_or(furthest)?.span.end),
            }
        }
        Ok(tokens)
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

fn not_a_terminal(grammar: &Grammar, text: &str, stuck_at: usize) -> Diagnostic {
    let is_word = |character: char| character.is_alphanumeric() || character == '_';
    let first = text[stuck_at..].chars().next().unwrap_or(' ');
    let span = match is_word(first) {
        true => Span::new(
            text[..stuck_at].trim_end_matches(is_word).len(),
            text.len() - text[stuck_at..].trim_start_matches(is_word).len(),
        ),
        false => Span::new(stuck_at, stuck_at + first.len_utf8()),
    };
    let word = &text[span.range()];
    let names: Vec<_> = grammar.terminal_ids().skip(1).map(|id| grammar.name(Symbol::Terminal(id))).collect();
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
