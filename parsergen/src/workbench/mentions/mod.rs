//! Where a grammar's files name its symbols, and what a symbol matches, for an editor.

mod native;

use rightmost_diagnostics::{FileId, Location, Source, Span};

use crate::chain::grammar::{Grammar, NonterminalId, Notation, Origin, Symbol, TerminalId};
use crate::chain::notation::notation_of;
use crate::chain::sets::{Cost, Shortest};

/// A name, or a literal, in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mention {
    /// Where it stands.
    pub span: Span,
    /// What it names.
    pub sort: Sort,
    /// The whole rule or declaration, if this is its head.
    pub definition: Option<Span>,
}

/// What a mention names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sort {
    /// A nonterminal, at the head of a rule.
    Rule,
    /// A terminal or a rule of the lexer, where it is declared.
    Token,
    /// Either of those, where it is used.
    Symbol,
    /// A pattern of `%let`.
    Pattern,
    /// A mode of the lexer.
    Mode,
    /// A kind of node.
    Kind,
    /// The grammar after `%extends`.
    Base,
}

/// The mentions in a file, in order. Unless it is a `.grammar` file, they are found by the `grammar` that it gave.
pub fn of(source: &Source, grammar: Option<&Grammar>) -> Vec<Mention> {
    match grammar {
        Some(grammar) if grammar.notation() != Notation::Native => of_grammar(source.text(), grammar),
        None if notation_of(source) != Notation::Native => Vec::new(),
        _ => native::mentions(source.text()),
    }
}

/// The shortest string that a nonterminal derives, or if that is empty, the shortest of another alternative.
pub fn sample(grammar: &Grammar, nonterminal: NonterminalId) -> Option<Vec<TerminalId>> {
    let shortest = Shortest::new(grammar, Cost::LAST_RESORT);
    let bodies = grammar.nonterminal(nonterminal).productions.iter().map(|&id| &grammar.production(id).body);
    bodies.filter_map(|body| shortest.sentence(grammar, body)).min_by_key(|it| (it.is_empty(), it.len()))
}

/// A grammar has the place of each alternative, in which its symbols are looked for in their order.
fn of_grammar(text: &str, grammar: &Grammar) -> Vec<Mention> {
    let own = |location: Location| Some(location.span).filter(|_| location.file == FileId::FIRST);
    let mut found = Vec::new();
    let mut add = |span, sort, definition| found.push(Mention { span, sort, definition });
    for nonterminal in grammar.nonterminal_ids().map(|id| grammar.nonterminal(id)) {
        let Some(head) = own(nonterminal.location).filter(|_| nonterminal.origin == Origin::Written) else { continue };
        // Menhir's `list(x)` has the place of a use.
        if text.get(head.range()).is_none_or(|spelt| spelt != nonterminal.name || spelt.ends_with([')', '*', '+', '?']))
        {
            continue;
        }
        let alternatives = nonterminal.productions.iter().filter_map(|&id| own(grammar.production(id).location));
        add(head, Sort::Rule, Some(alternatives.clone().fold(head, Span::to)));
        // A later rule has its head on the line of its first alternative.
        for start in alternatives.map(|span| span.range().start) {
            let line = text.get(..start).and_then(|before| before.rfind('\n')).map_or(0, |end| end + 1);
            let later = find(text, Span::new(line, start), &nonterminal.name);
            let later = later.filter(|span| text[line..span.range().start].trim().is_empty());
            later.into_iter().for_each(|span| add(span, Sort::Rule, Some(span)));
        }
    }
    for production in grammar.production_ids().map(|id| grammar.production(id)) {
        let Some(mut rest) = own(production.location) else { continue };
        for symbol in production.body.iter().copied().chain(production.precedence_of.map(Symbol::Terminal)) {
            if let Some(span) = find(text, rest, grammar.name(symbol)) {
                add(span, Sort::Symbol, None);
                rest.start = span.end;
            }
        }
    }
    for terminal in grammar.terminal_ids().skip(1).map(|id| grammar.terminal(id)) {
        own(terminal.location).into_iter().for_each(|span| add(span, Sort::Token, Some(span)));
        terminal.precedence.and_then(|it| own(it.location)).into_iter().for_each(|span| add(span, Sort::Symbol, None));
    }
    // A terminal with no declaration has the place of its first use, and that mention is the one to stay.
    found.retain(|mention| !mention.span.is_empty());
    found.sort_by_key(|mention| mention.span);
    found.dedup_by_key(|mention| mention.span);
    found
}

/// The first place of a name within a span. One within a longer word is the last resort, as in `S -> aB`.
fn find(text: &str, within: Span, name: &str) -> Option<Span> {
    let (part, start) = (text.get(within.range())?, within.range().start);
    let is_letter = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '\'');
    let is_whole = |&at: &usize| !part[..at].ends_with(is_letter) && !part[at + name.len()..].starts_with(is_letter);
    let mut places = part.match_indices(name).map(|(at, _)| at);
    let is_word = name.starts_with(is_letter);
    let at = places.clone().find(is_whole).filter(|_| is_word).or_else(|| places.next())?;
    Some(Span::new(start + at, start + at + name.len()))
}
