//! Looking up the names of a yacc file and making its grammar.
//!
//! A token and its alias are one terminal, with the token's name; the alias is its text. An action that is not the last
//! thing in its alternative becomes an empty nonterminal, `$@1`, as in bison, since it can cause conflicts.

use rightmost_diagnostics::{Diagnostic, Span, quote};
use rustc_hash::{FxHashMap, FxHashSet};

use super::literal;
use super::outline::{Alternative, Outline, Token};
use super::scan::{Kind, YaccToken};
use crate::chain::grammar::{
    Grammar, GrammarBuilder, NonterminalId, Notation, Origin, Precedence, PrecedenceLevel, Symbol, TerminalId,
};
use crate::codes;
use crate::suggest::did_you_mean;

/// How many undefined names get a search for the name that was meant.
const MAX_SUGGESTIONS: usize = 20;

/// Reports each fault of a name to `faults`, and fails only if the grammar is too large.
pub(super) fn assemble(text: &str, outline: &Outline, faults: &mut Vec<Diagnostic>) -> Result<Grammar, Diagnostic> {
    let mut assembler = Assembler {
        text,
        instances: &outline.instances,
        builder: GrammarBuilder::new(Notation::Yacc),
        symbols: FxHashMap::default(),
        undefined: FxHashSet::default(),
        mid_rule_actions: 0,
        faults,
    };
    assembler.declare_terminals(outline)?;
    assembler.declare_nonterminals(outline)?;
    for alternative in &outline.alternatives {
        assembler.add_production(alternative)?;
    }
    assembler.add_starts(outline);
    let mut builder = assembler.builder;
    if let Some((_, span)) = outline.expect.or(outline.expect_reduce_reduce) {
        let count = |declared: Option<(usize, Span)>| declared.map_or(0, |(count, _)| count);
        builder.expect(count(outline.expect), count(outline.expect_reduce_reduce), span.into());
    }
    builder.bison_options(outline.options);
    Ok(builder.finish())
}

/// `a`, `'a'` and `"a"` are three different symbols.
#[derive(PartialEq, Eq, Hash)]
enum Key<'a> {
    Name(&'a str),
    Character(String),
    String(String),
    Instance(usize),
}

struct Assembler<'a> {
    text: &'a str,
    instances: &'a [String],
    builder: GrammarBuilder,
    symbols: FxHashMap<Key<'a>, Symbol>,
    undefined: FxHashSet<&'a str>,
    mid_rule_actions: usize,
    faults: &'a mut Vec<Diagnostic>,
}

impl<'a> Assembler<'a> {
    fn declare_terminals(&mut self, outline: &Outline) -> Result<(), Diagnostic> {
        self.symbols.insert(Key::Name("YYEOF"), Symbol::Terminal(TerminalId::END));
        // A name or an alias may be used above the line that joins them, so those lines are noted first.
        let is_joining = |token: &&Token| token.alias.is_some() || token.is_end_of_input;
        let mut joins = FxHashMap::default();
        for token in outline.tokens.iter().filter(is_joining) {
            for word in [token.name].into_iter().chain(token.alias) {
                joins.entry(self.key(word)).or_insert(token);
            }
        }
        for mention in &outline.tokens {
            let token = joins.get(&self.key(mention.name)).copied().unwrap_or(mention);
            let terminal = match self.symbols.get(&self.key(token.name)) {
                Some(&known) => known,
                None if token.is_end_of_input => Symbol::Terminal(TerminalId::END),
                None => Symbol::Terminal(self.new_terminal(token.name, token.alias)?),
            };
            for word in [token.name].into_iter().chain(token.alias) {
                self.symbols.entry(self.key(word)).or_insert(terminal);
            }
        }
        for (level, (associativity, words)) in outline.levels.iter().enumerate() {
            let level = PrecedenceLevel::new(level);
            for &word in words {
                self.give_precedence(
                    word,
                    Precedence { level, associativity: *associativity, location: word.span.into() },
                );
            }
        }
        Ok(())
    }

    fn give_precedence(&mut self, word: YaccToken, precedence: Precedence) {
        let Some(&Symbol::Terminal(terminal)) = self.symbols.get(&self.key(word)) else { return };
        match self.builder.grammar().terminal(terminal).precedence {
            None => self.builder.precedence(terminal, precedence),
            Some(first) => {
                let fault =
                    self.misuse(word, "has a precedence already").with_label(first.location, "it is given here");
                self.faults.push(fault);
            }
        }
    }

    fn declare_nonterminals(&mut self, outline: &Outline) -> Result<(), Diagnostic> {
        let mut heads: Vec<_> = outline.alternatives.iter().map(|alternative| alternative.head).collect();
        heads.dedup_by_key(|head| (head.kind, head.span));
        for &word in heads.iter().chain(&outline.nonterminals) {
            match self.symbols.get(&self.key(word)) {
                Some(Symbol::Nonterminal(_)) => {}
                None if self.key(word) != Key::Name("error") => {
                    let id = self.new_nonterminal(self.name(word).to_owned(), Origin::Written, word.span)?;
                    self.symbols.insert(self.key(word), Symbol::Nonterminal(id));
                }
                _ => self.faults.push(self.misuse(word, "is a terminal, so it cannot have a rule")),
            }
        }
        Ok(())
    }

    fn add_production(&mut self, alternative: &Alternative) -> Result<(), Diagnostic> {
        let mut body = Vec::with_capacity(alternative.body.len());
        for &word in &alternative.body {
            if word.kind == Kind::Code {
                self.mid_rule_actions += 1;
                let action =
                    self.new_nonterminal(format!("$@{}", self.mid_rule_actions), Origin::MidRuleAction, word.span)?;
                self.builder.production(action, Vec::new(), None, word.span.into());
                body.push(Symbol::Nonterminal(action));
            } else if word.kind != Kind::Name || self.is_defined(word) {
                body.push(self.symbol(word)?);
            }
        }
        let mut precedence_of = None;
        if let Some(word) = alternative.prec {
            match self.symbol(word)? {
                Symbol::Terminal(terminal) => precedence_of = Some(terminal),
                Symbol::Nonterminal(_) => {
                    self.faults.push(self.misuse(word, "is a nonterminal, but `%prec` takes a terminal"))
                }
            }
        }
        if let Some(&Symbol::Nonterminal(head)) = self.symbols.get(&self.key(alternative.head)) {
            self.builder.production(head, body, precedence_of, alternative.span.into());
        }
        Ok(())
    }

    fn add_starts(&mut self, outline: &Outline) {
        for &word in &outline.starts {
            match self.symbols.get(&self.key(word)) {
                Some(&Symbol::Nonterminal(start)) => self.builder.start(start),
                _ => self.faults.push(self.misuse(word, "has no rule, so it cannot be a start symbol")),
            }
        }
        if outline.starts.is_empty() {
            self.builder.start(NonterminalId::new(0));
        }
    }

    /// The symbol that a word stands for. If it is new, it is a terminal.
    fn symbol(&mut self, word: YaccToken) -> Result<Symbol, Diagnostic> {
        let key = self.key(word);
        if let Some(&known) = self.symbols.get(&key) {
            return Ok(known);
        }
        let terminal = Symbol::Terminal(self.new_terminal(word, None)?);
        self.symbols.insert(key, terminal);
        Ok(terminal)
    }

    /// Whether a name means anything. If not, its first use is reported.
    fn is_defined(&mut self, word: YaccToken) -> bool {
        let key = self.key(word);
        if self.symbols.contains_key(&key) || matches!(key, Key::Name("error" | "YYUNDEF")) {
            return true;
        }
        let name = word.text(self.text);
        if self.undefined.insert(name) {
            let grammar = self.builder.grammar();
            let names = grammar.symbols().map(|symbol| grammar.name(symbol));
            let names = names.take(if self.undefined.len() <= MAX_SUGGESTIONS { usize::MAX } else { 0 });
            let message = format!("{} has no rule and is not declared as a token", quote(name));
            let fault = did_you_mean(Diagnostic::new(codes::YACC_UNDEFINED, word.span, message), name, names);
            self.faults.push(fault.with_help(format!("if it is a new terminal, add `%token {name}` above the `%%`")));
        }
        false
    }

    fn name(&self, word: YaccToken) -> &'a str {
        if let Kind::Instance(index) = word.kind { &self.instances[index] } else { word.text(self.text) }
    }

    fn key(&self, word: YaccToken) -> Key<'a> {
        match (word.kind, word.text(self.text)) {
            (Kind::Instance(index), _) => Key::Instance(index),
            (Kind::Character, quoted) => Key::Character(literal::value(quoted)),
            (Kind::String, quoted) => Key::String(literal::value(quoted)),
            (_, "YYerror") => Key::Name("error"),
            (_, name) => Key::Name(name),
        }
    }

    fn new_terminal(&mut self, name: YaccToken, alias: Option<YaccToken>) -> Result<TerminalId, Diagnostic> {
        let quoted = Some(name).filter(|word| word.kind != Kind::Name).or(alias);
        let literal = quoted.map(|word| literal::value(word.text(self.text)));
        let terminal = self.builder.terminal(name.text(self.text).to_owned(), literal, name.span.into());
        terminal.ok_or_else(|| too_many("terminals", name.span))
    }

    fn new_nonterminal(&mut self, name: String, origin: Origin, span: Span) -> Result<NonterminalId, Diagnostic> {
        self.builder.nonterminal(name, origin, span.into()).ok_or_else(|| too_many("nonterminals", span))
    }

    fn misuse(&self, word: YaccToken, complaint: &str) -> Diagnostic {
        Diagnostic::new(codes::YACC_MISUSED_SYMBOL, word.span, format!("{} {complaint}", quote(word.text(self.text))))
    }
}

fn too_many(what: &str, span: Span) -> Diagnostic {
    let message = format!("a grammar can have at most {} {what}", GrammarBuilder::MAX_SYMBOLS);
    Diagnostic::new(codes::GRAMMAR_TOO_LARGE, span, message)
}
