//! Expanding sugar into plain productions.
//!
//! Groups and options are multiplied out in place: `a ("+" | "-") b?` becomes four productions. So each operator
//! gives its own production a precedence, and an absent option forces no early reduction. Only a repetition needs a
//! new nonterminal, `x+ → x | x+ x`, which equal repetitions share.

use std::ops::Range;

use rightmost_diagnostics::{Diagnostic, Location};
use rustc_hash::FxHashMap;

use super::precedence::unranked;
use super::symbols::{Symbols, TooLarge};
use crate::chain::grammar::{NonterminalId, Origin, Symbol, TerminalId};
use crate::chain::notation::native::syntax::{Alternative, File, Part, Repetition, SymbolName, Term, Word};
use crate::codes;
use crate::suggest::MAX_MISTAKES;

/// The most productions that one alternative may expand to.
const MAX_EXPANSIONS: usize = 4096;

/// The most symbols in one production.
const MAX_BODY: usize = 1000;

/// The most symbols in all productions together.
const MAX_SIZE: usize = 1_000_000;

/// The most symbols that may be copied while multiplying out.
const MAX_STEPS: usize = 20_000_000;

/// What a production is for, which decides what it builds.
pub(super) enum Purpose<'a> {
    /// An alternative with `-> Kind`.
    Node { kind: &'a Word, fields: Vec<Labelled<'a>> },
    /// An alternative with no label.
    Pass,
    /// The first element of a repetition.
    FirstElement,
    /// A later element, which takes up the body from position `start`.
    NextElement { start: usize },
}

impl<'a> Purpose<'a> {
    pub(super) fn labels(&self) -> &[Labelled<'a>] {
        match self {
            Purpose::Node { fields, .. } => fields,
            _ => &[],
        }
    }
}

/// The stretch of a production's body that `field=` stands before. Only a group makes it longer than one symbol.
#[derive(Clone)]
pub(super) struct Labelled<'a> {
    pub field: &'a Word,
    pub stretch: Range<usize>,
}

/// Adds every production to the grammar, and returns their purposes in the same order.
pub(super) fn expand<'a>(merged: &'a File, symbols: &mut Symbols) -> Result<Vec<Purpose<'a>>, TooLarge> {
    let mut expander =
        Expander { merged, symbols, repetitions: FxHashMap::default(), pending: Vec::new(), size: 0, steps: 0 };
    let mut purposes = Vec::new();
    for rule in &merged.rules {
        let Some(head) = expander.symbols.nonterminal(&rule.head) else { continue };
        for alternative in &rule.alternatives {
            purposes.extend(expander.alternative(head, alternative)?);
        }
    }
    for Pending { head, body, purpose, location } in expander.pending {
        symbols.builder.production(head, body, None, location);
        purposes.push(purpose);
    }
    Ok(purposes)
}

/// One way to choose among the groups and options of some parts.
#[derive(Clone, Default)]
struct Expansion<'a> {
    body: Vec<Symbol>,
    fields: Vec<Labelled<'a>>,
}

impl<'a> Expansion<'a> {
    fn of(symbol: Symbol) -> Self {
        Self { body: vec![symbol], fields: Vec::new() }
    }

    fn followed_by(&self, next: &Expansion<'a>) -> Self {
        let offset = self.body.len();
        let moved = next.fields.iter().map(|Labelled { field, stretch }| Labelled {
            field,
            stretch: stretch.start + offset..stretch.end + offset,
        });
        Self { body: [&self.body[..], &next.body].concat(), fields: self.fields.iter().cloned().chain(moved).collect() }
    }
}

/// A production of a repetition. These are numbered after all that the user wrote.
struct Pending {
    head: NonterminalId,
    body: Vec<Symbol>,
    purpose: Purpose<'static>,
    location: Location,
}

type Bodies = Vec<Vec<Symbol>>;

struct Expander<'a, 's> {
    merged: &'a File,
    symbols: &'s mut Symbols,
    /// By the bodies of their elements and separators.
    repetitions: FxHashMap<(Bodies, Bodies), NonterminalId>,
    pending: Vec<Pending>,
    size: usize,
    steps: usize,
}

impl<'a> Expander<'a, '_> {
    fn alternative(&mut self, head: NonterminalId, written: &'a Alternative) -> Result<Vec<Purpose<'a>>, TooLarge> {
        let expansions = self.sequence(&written.parts, written.location)?;
        let precedence_of = written.precedence_of.as_ref().and_then(|symbol| self.ranked(symbol));
        if let (None, Some(field)) = (&written.kind, first_field(&expansions)) {
            let message = format!("the field `{}` belongs to no node", field.text);
            self.misplaced_field(field, message, "end the alternative with `-> Kind`, to make a node of that kind");
        }
        let mut purposes = Vec::new();
        for Expansion { body, fields } in expansions {
            self.count(body.len(), written.location)?;
            self.symbols.builder.production(head, body, precedence_of, written.location);
            purposes.push(written.kind.as_ref().map_or(Purpose::Pass, |kind| Purpose::Node { kind, fields }));
        }
        Ok(purposes)
    }

    /// The terminal after `%prec`.
    fn ranked(&mut self, symbol: &SymbolName) -> Option<TerminalId> {
        let grammar = self.symbols.builder.grammar();
        let terminal = self.symbols.find_terminal(symbol).filter(|&id| grammar.terminal(id).precedence.is_some());
        if terminal.is_none() && self.symbols.diagnostics.len() < MAX_MISTAKES {
            self.symbols.diagnostics.push(unranked(symbol, &self.merged.precedence_lines));
        }
        terminal
    }

    fn sequence(&mut self, parts: &'a [Part], at: Location) -> Result<Vec<Expansion<'a>>, TooLarge> {
        let mut expansions = vec![Expansion::default()];
        for part in parts {
            let choices = self.part(part, at)?;
            expansions = self.product(&expansions, &choices, at)?;
        }
        Ok(expansions)
    }

    fn part(&mut self, part: &'a Part, at: Location) -> Result<Vec<Expansion<'a>>, TooLarge> {
        let mut choices = self.term(&part.term, at)?;
        let Some(field) = &part.field else { return Ok(choices) };
        if let Some(inner) = first_field(&choices) {
            let message = format!("the field `{}` is inside the field `{}`", inner.text, field.text);
            self.misplaced_field(inner, message, "keep one of the two, or give the group a rule and a kind of its own");
        }
        for choice in &mut choices {
            choice.fields = vec![Labelled { field, stretch: 0..choice.body.len() }];
        }
        Ok(choices)
    }

    fn term(&mut self, term: &'a Term, at: Location) -> Result<Vec<Expansion<'a>>, TooLarge> {
        let mut choices = Vec::new();
        match term {
            // An undefined name is reported, and any symbol will do in its place.
            Term::Symbol(name) => {
                choices.push(Expansion::of(self.symbols.resolve(name)?.unwrap_or(Symbol::Terminal(TerminalId::END))));
            }
            Term::Repetition(repetition) => choices.push(Expansion::of(self.repetition(repetition)?)),
            Term::Optional(term) => {
                choices = self.term(term, at)?;
                if choices.iter().all(|choice| !choice.body.is_empty()) {
                    choices.push(Expansion::default());
                }
            }
            Term::Group(branches) => {
                for branch in branches {
                    choices.extend(self.sequence(branch, at)?);
                    self.check_expansions(choices.len(), at)?;
                }
            }
        }
        Ok(choices)
    }

    fn repetition(&mut self, written: &'a Repetition) -> Result<Symbol, TooLarge> {
        let location = written.location;
        let elements = self.repeated(&written.element, location)?;
        let separators = match &written.separator {
            Some(separator) => self.repeated(separator, location)?,
            None => vec![Expansion::default()],
        };
        let bodies = |choices: &[Expansion<'_>]| choices.iter().map(|choice| choice.body.clone()).collect();
        let key = (bodies(&elements), bodies(&separators));
        if let Some(&shared) = self.repetitions.get(&key) {
            return Ok(Symbol::Nonterminal(shared));
        }
        let head = self.symbols.new_nonterminal(written.to_string(), Origin::Repetition, location)?;
        self.repetitions.insert(key, head);
        self.check_expansions(elements.len() * separators.len(), location)?;
        for element in &elements {
            self.postpone(Pending { head, body: element.body.clone(), purpose: Purpose::FirstElement, location })?;
        }
        for separator in &separators {
            for element in &elements {
                let body = [&[Symbol::Nonterminal(head)][..], &separator.body, &element.body].concat();
                let purpose = Purpose::NextElement { start: 1 + separator.body.len() };
                self.postpone(Pending { head, body, purpose, location })?;
            }
        }
        Ok(Symbol::Nonterminal(head))
    }

    fn repeated(&mut self, term: &'a Term, at: Location) -> Result<Vec<Expansion<'a>>, TooLarge> {
        let choices = self.term(term, at)?;
        if let Some(field) = first_field(&choices) {
            let message = format!("the field `{}` is inside a repetition, so it would have many values", field.text);
            let help =
                "name the whole list, as in `items=item*`; if an item has several parts, give it a rule and a kind";
            self.misplaced_field(field, message, help);
        }
        Ok(choices)
    }

    fn postpone(&mut self, production: Pending) -> Result<(), TooLarge> {
        self.count(production.body.len(), production.location)?;
        self.pending.push(production);
        Ok(())
    }

    fn product(
        &mut self,
        firsts: &[Expansion<'a>],
        seconds: &[Expansion<'a>],
        at: Location,
    ) -> Result<Vec<Expansion<'a>>, TooLarge> {
        self.check_expansions(firsts.len() * seconds.len(), at)?;
        let longest = |choices: &[Expansion<'_>]| choices.iter().map(|choice| choice.body.len()).max().unwrap_or(0);
        let length = longest(firsts) + longest(seconds);
        self.steps += firsts.len() * seconds.len() * (length + 1);
        if self.steps > MAX_STEPS {
            return Err(self.symbols.too_many(MAX_STEPS, "steps of expansion", at));
        }
        if length > MAX_BODY {
            return Err(self.symbols.too_many(MAX_BODY, "symbols in one alternative", at));
        }
        Ok(firsts.iter().flat_map(|first| seconds.iter().map(|second| first.followed_by(second))).collect())
    }

    fn check_expansions(&mut self, count: usize, at: Location) -> Result<(), TooLarge> {
        if count <= MAX_EXPANSIONS {
            return Ok(());
        }
        let message = format!("the groups and options here combine in more than {MAX_EXPANSIONS} ways");
        let error = Diagnostic::new(codes::GRAMMAR_TOO_LARGE, at, message);
        self.symbols.diagnostics.push(error.with_help("give some of them a rule of their own"));
        Err(TooLarge)
    }

    fn count(&mut self, body_length: usize, at: Location) -> Result<(), TooLarge> {
        self.size += 1 + body_length;
        if self.size > MAX_SIZE {
            return Err(self.symbols.too_many(MAX_SIZE, "symbols in its expanded rules", at));
        }
        Ok(())
    }

    fn misplaced_field(&mut self, field: &Word, message: String, help: &str) {
        self.symbols.diagnostics.push(Diagnostic::new(codes::MISPLACED_FIELD, field.location, message).with_help(help));
    }
}

fn first_field<'a>(expansions: &[Expansion<'a>]) -> Option<&'a Word> {
    expansions.iter().flat_map(|expansion| &expansion.fields).map(|labelled| labelled.field).next()
}
