//! The names and literals of a `.grammar` file, and the symbols that they stand for.

use rightmost_diagnostics::{Diagnostic, Location};
use rustc_hash::{FxHashMap, FxHashSet};

use super::merge::declared_twice;
use crate::chain::grammar::{GrammarBuilder, NonterminalId, Notation, Origin, Symbol, TerminalId};
use crate::chain::notation::native::syntax::{
    File, LexerRule, Literal, Matcher, Role, SymbolName, Word, mode_name, quoted,
};
use crate::codes;
use crate::suggest::{MAX_MISTAKES, likely_name, offer};

/// What errors call the tokens of `%indent`, unless a `%token` gives other words.
const LAYOUT_DESCRIPTIONS: [&str; 3] = ["the end of the line", "an indented block", "the end of the block"];

/// A limit was passed, and loading cannot go on. The error is already among the diagnostics.
pub(super) struct TooLarge;

/// The grammar's own words for its symbols.
#[derive(Clone, Debug, Default)]
pub(super) struct Descriptions(FxHashMap<Symbol, String>);

impl Descriptions {
    pub(super) fn of(&self, symbol: Symbol) -> Option<&str> {
        self.0.get(&symbol).map(String::as_str)
    }

    pub(super) fn set(&mut self, symbol: Symbol, words: String) {
        self.0.insert(symbol, words);
    }
}

/// The grammar being built, and the ways to name its symbols.
pub(super) struct Symbols {
    pub builder: GrammarBuilder,
    pub descriptions: Descriptions,
    pub diagnostics: Vec<Diagnostic>,
    /// The literals that no `%token` declares: each is a lexer rule of the main mode.
    pub bare_literals: Vec<(TerminalId, Word)>,
    by_name: FxHashMap<String, Symbol>,
    by_literal: FxHashMap<String, TerminalId>,
    /// Case-blind literals, in lower case.
    by_caseless_literal: FxHashMap<String, TerminalId>,
    caseless: FxHashSet<TerminalId>,
    all_caseless: bool,
    /// Names such as `UMINUS`, which only precedence lines declare.
    precedence_names: FxHashMap<String, TerminalId>,
    reported: FxHashSet<String>,
}

impl Symbols {
    /// A table with nothing declared yet.
    pub(super) fn new(merged: &File) -> Self {
        Self {
            builder: GrammarBuilder::new(Notation::Native),
            descriptions: Descriptions::default(),
            diagnostics: Vec::new(),
            bare_literals: Vec::new(),
            by_name: FxHashMap::default(),
            by_literal: FxHashMap::default(),
            by_caseless_literal: FxHashMap::default(),
            caseless: FxHashSet::default(),
            all_caseless: merged.is_caseless,
            precedence_names: FxHashMap::default(),
            reported: FxHashSet::default(),
        }
    }

    /// Numbers the tokens and the heads of rules. Bare literals follow as they are met.
    pub(super) fn declare(&mut self, merged: &File) -> Result<(), TooLarge> {
        self.check_duplicates(&merged.lexer_rules);
        for rule in &merged.lexer_rules {
            if let Role::Token { description } = &rule.role {
                let terminal = self.declare_token(rule)?;
                self.describe(Symbol::Terminal(terminal), description);
            }
        }
        for (name, words) in merged.indent.iter().flatten().zip(LAYOUT_DESCRIPTIONS) {
            self.declare_layout(name, words, merged)?;
        }
        for rule in &merged.rules {
            let symbol = self.declare_head(&rule.head)?;
            self.describe(symbol, &rule.description);
        }
        Ok(())
    }

    /// A token may be declared once in each mode.
    fn check_duplicates(&mut self, rules: &[LexerRule]) {
        let mut declared = FxHashMap::default();
        for rule in rules {
            let name = rule.name.as_ref().map(|name| (name.text.clone(), name.location));
            let literal = literal_of(rule).filter(|_| matches!(rule.role, Role::Token { .. }));
            let literal = literal.map(|literal| (quoted(&literal.word.text), literal.word.location));
            for (spelling, location) in name.into_iter().chain(literal) {
                let first = *declared.entry((mode_name(&rule.mode), spelling.clone())).or_insert(location);
                if first != location {
                    self.diagnostics.push(declared_twice(&spelling, location, first));
                    break;
                }
            }
        }
    }

    fn declare_token(&mut self, rule: &LexerRule) -> Result<TerminalId, TooLarge> {
        let literal = literal_of(rule);
        let text = literal.map(|literal| literal.word.text.clone());
        let terminal = match (self.terminal_of(rule), &rule.name, literal) {
            (Some(terminal), ..) => terminal,
            (None, Some(name), _) => {
                let terminal = self.new_terminal(name.text.clone(), text, name.location)?;
                self.by_name.insert(name.text.clone(), Symbol::Terminal(terminal));
                terminal
            }
            (None, None, Some(Literal { word, .. })) => self.new_terminal(quoted(&word.text), text, word.location)?,
            (None, None, None) => unreachable!("the reader gives every token a name or a literal"),
        };
        if let Some(literal) = literal {
            self.spell(terminal, literal);
        }
        Ok(terminal)
    }

    fn declare_layout(&mut self, name: &Word, words: &str, merged: &File) -> Result<(), TooLarge> {
        let with_text =
            merged.lexer_rules.iter().filter(|rule| rule.matcher.is_some()).filter_map(|it| it.name.as_ref());
        let earlier = merged.indent.iter().flatten().take_while(|other| other.location != name.location);
        if let Some(first) = with_text.chain(earlier).find(|other| other.text == name.text) {
            let error = declared_twice(&name.text, name.location, first.location);
            self.diagnostics
                .push(error.with_note("`%indent` makes three tokens from the layout, so they have no pattern"));
        }
        let terminal = match self.named_terminal(&name.text) {
            Some(terminal) => terminal,
            None => self.new_terminal(name.text.clone(), None, name.location)?,
        };
        self.by_name.insert(name.text.clone(), Symbol::Terminal(terminal));
        self.descriptions.0.entry(Symbol::Terminal(terminal)).or_insert_with(|| words.to_owned());
        Ok(())
    }

    fn declare_head(&mut self, head: &Word) -> Result<Symbol, TooLarge> {
        match self.by_name.get(&head.text) {
            Some(&Symbol::Terminal(token)) => {
                let message = format!("`{}` is both a token and the name of a rule", head.text);
                let error = Diagnostic::new(codes::DECLARED_TWICE, head.location, message);
                let declaration = self.builder.grammar().terminal(token).location;
                self.diagnostics.push(error.with_label(declaration, "declared as a token here"));
            }
            Some(&symbol) => return Ok(symbol),
            None => {}
        }
        let symbol = Symbol::Nonterminal(self.new_nonterminal(head.text.clone(), Origin::Written, head.location)?);
        self.by_name.insert(head.text.clone(), symbol);
        Ok(symbol)
    }

    fn describe(&mut self, symbol: Symbol, description: &Option<Word>) {
        if let Some(description) = description {
            self.descriptions.set(symbol, description.text.clone());
        }
    }

    /// The terminal that a `%token` rule makes.
    pub(super) fn terminal_of(&self, rule: &LexerRule) -> Option<TerminalId> {
        match &rule.name {
            Some(name) => self.named_terminal(&name.text),
            None => self.find_literal(&literal_of(rule)?.word.text),
        }
    }

    pub(super) fn named_terminal(&self, name: &str) -> Option<TerminalId> {
        match self.by_name.get(name)? {
            Symbol::Terminal(terminal) => Some(*terminal),
            Symbol::Nonterminal(_) => None,
        }
    }

    fn find_literal(&self, text: &str) -> Option<TerminalId> {
        self.by_literal.get(text).or_else(|| self.by_caseless_literal.get(&text.to_lowercase())).copied()
    }

    /// Makes `literal` a way to name `terminal`. One `i` anywhere makes the token case-blind.
    fn spell(&mut self, terminal: TerminalId, literal: &Literal) {
        self.by_literal.entry(literal.word.text.clone()).or_insert(terminal);
        if literal.is_caseless || self.all_caseless {
            self.by_caseless_literal.entry(literal.word.text.to_lowercase()).or_insert(terminal);
            self.caseless.insert(terminal);
        }
    }

    pub(super) fn is_caseless(&self, terminal: TerminalId) -> bool {
        self.caseless.contains(&terminal)
    }

    /// The terminal of a literal, which declares itself.
    fn literal(&mut self, literal: &Literal) -> Result<TerminalId, TooLarge> {
        let Word { text, location } = &literal.word;
        let terminal = match self.find_literal(text) {
            Some(terminal) => terminal,
            None => {
                let terminal = self.new_terminal(quoted(text), Some(text.clone()), *location)?;
                self.bare_literals.push((terminal, literal.word.clone()));
                terminal
            }
        };
        self.spell(terminal, literal);
        Ok(terminal)
    }

    /// The symbol that a rule's body names. `None` if there is none, which is reported once for each name.
    pub(super) fn resolve(&mut self, symbol: &SymbolName) -> Result<Option<Symbol>, TooLarge> {
        match symbol {
            SymbolName::Literal(literal) => Ok(Some(Symbol::Terminal(self.literal(literal)?))),
            SymbolName::Name(name) => Ok(self.lookup(name)),
        }
    }

    fn lookup(&mut self, name: &Word) -> Option<Symbol> {
        let symbol = self.by_name.get(&name.text).copied();
        if symbol.is_none() && self.reported.len() < MAX_MISTAKES && self.reported.insert(name.text.clone()) {
            self.diagnostics.push(self.undefined(name));
        }
        symbol
    }

    fn undefined(&self, name: &Word) -> Diagnostic {
        let Word { text, location } = name;
        let error = Diagnostic::new(codes::UNDEFINED_SYMBOL, *location, format!("`{text}` is not defined"));
        if let Some(&terminal) = self.precedence_names.get(text) {
            let declaration = self.builder.grammar().terminal(terminal).location;
            return (error.with_label(declaration, "this gives it a precedence, but no text to match"))
                .with_help(format!("declare it, as in `%token {text} = /…/`"));
        }
        let mut names: Vec<&str> = self.by_name.keys().map(String::as_str).collect();
        names.sort_unstable();
        let error = offer(error, likely_name(text, &names));
        match error.fixes.is_empty() {
            true if text.chars().any(|letter| letter.is_ascii_lowercase()) => {
                error.with_help(format!("write a rule for it, or if it is a keyword put it in quotes: \"{text}\""))
            }
            true => error.with_help(format!("declare it above `%%`, as in `%token {text} = /…/`")),
            false => error,
        }
    }

    /// The nonterminal that `name` must be.
    pub(super) fn nonterminal(&mut self, name: &Word) -> Option<NonterminalId> {
        match self.lookup(name)? {
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
            Symbol::Terminal(_) => self.wrong_sort(name.location, &name.text, "is a token, but a rule is needed here"),
        }
    }

    /// The token that `symbol` must be.
    pub(super) fn token(&mut self, symbol: &SymbolName) -> Result<Option<TerminalId>, TooLarge> {
        Ok(self.resolve(symbol)?.and_then(|found| match found {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => {
                self.wrong_sort(symbol.location(), &symbol.to_string(), "is a rule, but a token is needed here")
            }
        }))
    }

    /// A terminal on a precedence line, where a new name declares itself.
    pub(super) fn rankable(&mut self, symbol: &SymbolName) -> Result<Option<TerminalId>, TooLarge> {
        match (symbol, self.find_terminal(symbol)) {
            (SymbolName::Name(name), None) if !self.by_name.contains_key(&name.text) => {
                let terminal = self.new_terminal(name.text.clone(), None, name.location)?;
                self.precedence_names.insert(name.text.clone(), terminal);
                Ok(Some(terminal))
            }
            (SymbolName::Name(_), Some(terminal)) => Ok(Some(terminal)),
            _ => self.token(symbol),
        }
    }

    /// The terminal that `symbol` names already, precedence names included.
    pub(super) fn find_terminal(&self, symbol: &SymbolName) -> Option<TerminalId> {
        match symbol {
            SymbolName::Name(name) => {
                self.named_terminal(&name.text).or(self.precedence_names.get(&name.text).copied())
            }
            SymbolName::Literal(literal) => self.find_literal(&literal.word.text),
        }
    }

    fn wrong_sort<T>(&mut self, location: Location, name: &str, fault: &str) -> Option<T> {
        self.diagnostics.push(Diagnostic::new(codes::WRONG_SORT_OF_SYMBOL, location, format!("`{name}` {fault}")));
        None
    }

    fn new_terminal(&mut self, name: String, literal: Option<String>, at: Location) -> Result<TerminalId, TooLarge> {
        self.builder
            .terminal(name, literal, at)
            .ok_or_else(|| self.too_many(GrammarBuilder::MAX_SYMBOLS, "terminals", at))
    }

    pub(super) fn new_nonterminal(
        &mut self,
        name: String,
        origin: Origin,
        at: Location,
    ) -> Result<NonterminalId, TooLarge> {
        let id = self.builder.nonterminal(name, origin, at);
        id.ok_or_else(|| self.too_many(GrammarBuilder::MAX_SYMBOLS, "nonterminals", at))
    }

    pub(super) fn too_many(&mut self, limit: usize, things: &str, location: Location) -> TooLarge {
        let message = format!("the grammar has more than {limit} {things}");
        self.diagnostics.push(Diagnostic::new(codes::GRAMMAR_TOO_LARGE, location, message));
        TooLarge
    }
}

fn literal_of(rule: &LexerRule) -> Option<&Literal> {
    match &rule.matcher {
        Some(Matcher::Literal(literal)) => Some(literal),
        _ => None,
    }
}
