//! From words to symbols: heads are nonterminals, and every other word is a terminal or a way to write ε.

use std::ops::Range;

use rightmost_diagnostics::{Code, Diagnostic, Location, Span};
use rustc_hash::FxHashMap;

use super::Dialect;
use super::typography::PlainText;
use super::words::{Alternative, Directive, Rule, TextbookWord, all_words};
use crate::chain::grammar::{
    Associativity, Grammar, GrammarBuilder, NonterminalId, Notation, Precedence, PrecedenceLevel, Symbol, TerminalId,
};
use crate::codes;

/// These are ε when they stand alone. Beside other symbols they are terminals, as in `E -> λ x . E`.
const SPELLINGS_OF_EMPTY: [&str; 19] = [
    "ε",
    "λ",
    "Λ",
    "∈",
    "∊",
    "є",
    "Є",
    "eps",
    "Eps",
    "EPS",
    "epsilon",
    "Epsilon",
    "EPSILON",
    "\\epsilon",
    "\\varepsilon",
    "\\lambda",
    "%empty",
    "<empty>",
    "<epsilon>",
];

pub(super) fn is_spelling_of_empty(word: &TextbookWord) -> bool {
    word.text.is_empty() || SPELLINGS_OF_EMPTY.iter().any(|spelling| word.is(spelling))
}

pub(super) fn assemble(
    text: &PlainText,
    rules: &[Rule],
    directives: &[Directive],
    dialect: Dialect,
    diagnostics: &mut Vec<Diagnostic>,
) -> Option<Grammar> {
    if rules.is_empty() {
        if diagnostics.is_empty() {
            let error = Diagnostic::new(codes::NOT_A_RULE, Span::default(), "this grammar has no rule");
            diagnostics.push(error.with_help("write a rule as `E -> E + T | T`"));
        }
        return None;
    }
    let mut builder = GrammarBuilder::new(Notation::Textbook);
    if dialect == Dialect::Ebnf {
        builder.expanded_from_sugar();
    }
    let (heads, terminals) = Default::default();
    let mut assembler = Assembler { text, builder, heads, terminals, next_level: 0, diagnostics };
    match assembler.add_all(rules, directives) {
        Ok(()) => Some(assembler.builder.finish()),
        Err(TooManySymbols(location)) => {
            let message =
                format!("a grammar may have {} terminals, and as many nonterminals", GrammarBuilder::MAX_SYMBOLS);
            diagnostics.push(Diagnostic::new(codes::GRAMMAR_TOO_LARGE, location, message));
            None
        }
    }
}

struct TooManySymbols(Location);

struct Assembler<'a> {
    text: &'a PlainText<'a>,
    builder: GrammarBuilder,
    heads: FxHashMap<&'a str, NonterminalId>,
    /// By their text, so that `'+'` and `+` are one terminal.
    terminals: FxHashMap<&'a str, TerminalId>,
    next_level: usize,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl<'a> Assembler<'a> {
    fn add_all(&mut self, rules: &'a [Rule], directives: &'a [Directive]) -> Result<(), TooManySymbols> {
        let heads = rules.iter().map(|rule| self.add_head(rule)).collect::<Result<Vec<_>, _>>()?;
        let (starts, others): (Vec<_>, Vec<_>) = directives.iter().partition(|line| line.name.is("%start"));
        starts.iter().flat_map(|line| &line.arguments).for_each(|name| self.add_start(name));
        if self.builder.grammar().starts().is_empty() {
            self.builder.start(heads[0]);
        }
        let mut outermost = self.builder.grammar().starts().to_vec();
        all_words(rules).filter_map(|word| self.head(word)).for_each(|used| outermost.retain(|&start| start != used));
        for (rule, head) in rules.iter().zip(heads) {
            for alternative in &rule.alternatives {
                self.add_production(head, alternative, outermost.contains(&head))?;
            }
        }
        // Last, so that terminals are numbered in the order that the rules use them.
        others.into_iter().try_for_each(|directive| self.add_directive(directive))
    }

    fn location(&self, range: &Range<usize>) -> Location {
        self.text.span(range).into()
    }

    fn report(&mut self, code: Code, word: &TextbookWord, message: String, help: &str) {
        self.diagnostics.push(Diagnostic::new(code, self.location(&word.range), message).with_help(help));
    }

    fn head(&self, word: &TextbookWord) -> Option<NonterminalId> {
        self.heads.get(word.text.as_str()).copied().filter(|_| !word.is_quoted)
    }

    fn add_head(&mut self, Rule { head: word, origin, .. }: &'a Rule) -> Result<NonterminalId, TooManySymbols> {
        if let Some(head) = self.head(word) {
            return Ok(head);
        }
        let location = self.location(&word.range);
        let head = self.builder.nonterminal(word.text.clone(), *origin, location).ok_or(TooManySymbols(location))?;
        self.heads.insert(&word.text, head);
        Ok(head)
    }

    fn add_terminal(&mut self, word: &'a TextbookWord) -> Result<TerminalId, TooManySymbols> {
        if let Some(&terminal) = self.terminals.get(word.text.as_str()) {
            return Ok(terminal);
        }
        let location = self.location(&word.range);
        let name = word.name(self.text);
        let terminal =
            self.builder.terminal(name, Some(word.text.clone()), location).ok_or(TooManySymbols(location))?;
        self.terminals.insert(&word.text, terminal);
        Ok(terminal)
    }

    fn add_start(&mut self, name: &TextbookWord) {
        match self.head(name) {
            Some(start) => self.builder.start(start),
            None => {
                let message = format!("the start symbol `{}` heads no rule", name.text);
                self.report(
                    codes::BAD_TEXTBOOK_DIRECTIVE,
                    name,
                    message,
                    "without `%start`, the first head is the start",
                );
            }
        }
    }

    /// `symbol… [$] [%prec terminal]`. The end of input can close only a start symbol that nothing else uses.
    fn add_production(
        &mut self,
        head: NonterminalId,
        alternative: &'a Alternative,
        may_end: bool,
    ) -> Result<(), TooManySymbols> {
        let mut words = alternative.words.as_slice();
        let mut precedence_of = None;
        if let [before @ .., mark, name] = words
            && mark.is("%prec")
        {
            precedence_of = Some(self.add_terminal(name)?);
            words = before;
        }
        if let [before @ .., last] = words
            && may_end
            && is_end_of_input(last)
        {
            words = before;
        }
        let mut body = Vec::new();
        for word in words {
            body.extend(self.symbol(word, words.len() == 1)?);
        }
        let location = self.location(&alternative.range());
        self.builder.production(head, body, precedence_of, location);
        Ok(())
    }

    fn symbol(&mut self, word: &'a TextbookWord, is_alone: bool) -> Result<Option<Symbol>, TooManySymbols> {
        if let Some(head) = self.head(word) {
            return Ok(Some(Symbol::Nonterminal(head)));
        }
        if is_end_of_input(word) {
            let message = "`$` is the end of input, so it can only close the start rule";
            let error = Diagnostic::new(codes::MISPLACED_END_OF_INPUT, self.location(&word.range), message);
            self.diagnostics.push(if is_alone {
                error
                    .with_fix("write `ε` or `eps` for the empty string", [self.text.edit(&word.range, "ε")])
                    .with_fix("write `'$'` for a dollar sign", [word.quoting(self.text)])
            } else {
                error.with_help(
                    "write `'$'` for a dollar sign; if the start symbol is recursive, add a first rule such as `S' -> S $`",
                )
            });
        } else if word.is("%prec") {
            let message = "`%prec` and one terminal must end the alternative".to_owned();
            self.report(codes::BAD_TEXTBOOK_DIRECTIVE, word, message, "write it as in `E -> - E %prec UMINUS`");
        } else if !(word.text.is_empty() || word.is("ε") || is_alone && is_spelling_of_empty(word)) {
            return Ok(Some(Symbol::Terminal(self.add_terminal(word)?)));
        }
        Ok(None)
    }

    fn add_directive(&mut self, directive: &'a Directive) -> Result<(), TooManySymbols> {
        match directive.name.text.as_str() {
            "%left" => return self.add_level(directive, Associativity::Left),
            "%right" => return self.add_level(directive, Associativity::Right),
            "%nonassoc" => return self.add_level(directive, Associativity::NonAssociative),
            "%precedence" => return self.add_level(directive, Associativity::Unspecified),
            "%expect" | "%expect-rr" => self.add_expectation(directive),
            // They have done their work already, on the words.
            "%token" => {}
            "%ebnf" if directive.arguments.is_empty() => {}
            "%epsilon" if !directive.arguments.is_empty() => {}
            "%ebnf" => {
                let message = "`%ebnf` takes nothing after it".to_owned();
                self.report(codes::BAD_TEXTBOOK_DIRECTIVE, &directive.name, message, "give it a line of its own");
            }
            "%epsilon" => {
                let message = "`%epsilon` takes the symbol that stands for ε".to_owned();
                self.report(codes::BAD_TEXTBOOK_DIRECTIVE, &directive.name, message, "write it as in `%epsilon ~`");
            }
            name => {
                let help = "it has %left, %right, %nonassoc, %precedence, %token, %start, %expect, %expect-rr, %ebnf and %epsilon";
                let message = format!("the textbook notation has no directive `{name}`");
                self.report(codes::BAD_TEXTBOOK_DIRECTIVE, &directive.name, message, help);
            }
        }
        Ok(())
    }

    fn add_level(&mut self, directive: &'a Directive, associativity: Associativity) -> Result<(), TooManySymbols> {
        let level = PrecedenceLevel::new(self.next_level);
        self.next_level += 1;
        for word in &directive.arguments {
            if self.head(word).is_some() {
                let message = format!("`{}` heads a rule, and only a terminal can have a precedence", word.text);
                self.report(codes::BAD_TEXTBOOK_DIRECTIVE, word, message, "name the operators, as in `%left + -`");
                continue;
            }
            let terminal = self.add_terminal(word)?;
            let location = self.location(&word.range);
            if let Some(first) = self.builder.grammar().terminal(terminal).precedence {
                let message = format!("`{}` has a precedence already", word.text);
                let error = Diagnostic::new(codes::BAD_TEXTBOOK_DIRECTIVE, location, message);
                self.diagnostics.push(error.with_label(first.location, "it was given here"));
            }
            self.builder.precedence(terminal, Precedence { level, associativity, location });
        }
        Ok(())
    }

    fn add_expectation(&mut self, Directive { name, arguments }: &Directive) {
        let Some(count) = arguments.first().and_then(|word| word.text.parse().ok()).filter(|_| arguments.len() == 1)
        else {
            let message = format!("`{}` takes one number", name.text);
            return self.report(codes::BAD_TEXTBOOK_DIRECTIVE, name, message, "write it as in `%expect 1`");
        };
        let so_far = self.builder.grammar().expected_conflicts();
        let (shift_reduce, reduce_reduce) =
            if name.is("%expect") { (count, so_far.reduce_reduce) } else { (so_far.shift_reduce, count) };
        self.builder.expect(shift_reduce, reduce_reduce, self.location(&name.range));
    }
}

fn is_end_of_input(word: &TextbookWord) -> bool {
    word.is("$") || word.is("$$")
}
