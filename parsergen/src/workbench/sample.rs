//! Short sentences of a language, by random derivation.
//!
//! Choosing productions blindly seldom ends. So we know each nonterminal's shortest sentence, allow a sentence some
//! *slack* beyond that, and choose only among the productions that the slack left can pay for.

use std::collections::BTreeMap;

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::Language;

use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, SymbolExt, TerminalId};
use crate::chain::lr::takes;
use crate::chain::sets::{Cost, MAX_LENGTH, Shortest};
use crate::codes;

/// The most nonterminals that one call expands. It then gives the sentences that it has.
const MAX_STEPS: usize = 2_000_000;
const TRIES_PER_SENTENCE: usize = 50;
const CHOICES_PER_TOKEN: usize = 30;

/// What to sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// How many sentences. A small language gives fewer.
    pub count: usize,
    /// How many tokens a sentence may have; by default, 12 more than the shortest.
    pub max_length: Option<usize>,
    /// The same seed gives the same sentences, on every machine.
    pub seed: u64,
}

impl Default for Options {
    fn default() -> Self {
        Self { count: 10, max_length: None, seed: 0 }
    }
}

/// A sentence of the language.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// Its terminals.
    pub terminals: Vec<TerminalId>,
    /// A text that lexes as them; or, if the grammar's lexer makes none, their names.
    pub text: String,
}

/// Different sentences, shortest first. `language` is the grammar's. If it has a parser, sentences that precedence
/// forbids are left out.
///
/// # Errors
/// If the language has no sentence short enough.
pub fn sentences(grammar: &Grammar, language: &Language, options: Options) -> Result<Vec<Sentence>, Diagnostic> {
    let Some(&start) = grammar.starts().first() else { return Ok(Vec::new()) };
    let shortest = Shortest::new(grammar, Cost::NEVER);
    let least = shortest.of(Symbol::Nonterminal(start)).tokens as usize;
    let most = options.max_length.unwrap_or(least.saturating_add(12)).min(MAX_LENGTH);
    if least > most {
        return Err(too_long(grammar, start, shortest.production(start).map(|_| least), most));
    }
    let mut deriver = Deriver { grammar, shortest, random: SplitMix(options.seed), steps: 0 };
    let (mut spelt, mut unspelt) = (BTreeMap::new(), BTreeMap::new());
    for attempt in 0..options.count.saturating_mul(TRIES_PER_SENTENCE) {
        let slack = if attempt == 0 { 0 } else { deriver.random.below(most - least + 1) };
        let Some(terminals) = deriver.derive(start, slack).filter(|_| spelt.len() < options.count) else { break };
        if !parses(language, &terminals) {
            continue;
        }
        match spell(language, &terminals) {
            Some(text) => spelt.insert((terminals.len(), terminals), text),
            None if unspelt.len() < options.count => {
                unspelt.insert((terminals.len(), terminals.clone()), names(grammar, &terminals))
            }
            None => None,
        };
    }
    let found = if spelt.is_empty() { unspelt } else { spelt };
    Ok(found.into_iter().map(|((_, terminals), text)| Sentence { terminals, text }).collect())
}

/// Sentences with up to `slack` more tokens than the shortest, in no order and perhaps repeated.
pub(crate) fn random_sentences(grammar: &Grammar, count: usize, slack: usize) -> Vec<Vec<TerminalId>> {
    let shortest = Shortest::new(grammar, Cost::NEVER);
    let is_short = |&&start: &&NonterminalId| shortest.of(Symbol::Nonterminal(start)).tokens as usize <= MAX_LENGTH;
    let Some(&start) = grammar.starts().first().filter(is_short) else { return Vec::new() };
    let mut deriver = Deriver { grammar, shortest, random: SplitMix(0), steps: 0 };
    (0..count).map_while(|number| deriver.derive(start, 1 + number % slack)).collect()
}

fn too_long(grammar: &Grammar, start: NonterminalId, least: Option<usize>, most: usize) -> Diagnostic {
    let start = grammar.nonterminal(start);
    let Some(least) = least else {
        return Diagnostic::new(codes::UNPRODUCTIVE, start.location, format!("`{}` matches no input", start.name));
    };
    let least = if least > MAX_LENGTH { format!("more than the limit of {MAX_LENGTH}") } else { least.to_string() };
    Diagnostic::new(codes::NO_SHORT_SENTENCE, start.location, format!("no sentence has {most} tokens or fewer"))
        .with_caption(format!("the shortest has {least}"))
}

fn parses(language: &Language, terminals: &[TerminalId]) -> bool {
    let mut driver = language.parser().driver();
    !language.has_parser()
        || terminals.iter().copied().chain([TerminalId::END]).all(|terminal| takes(&mut driver, terminal))
}

/// Not every lexer skips spaces.
fn spell(language: &Language, terminals: &[TerminalId]) -> Option<String> {
    let samples = terminals.iter().map(|terminal| &*language.tables().terminals[terminal.index()].sample);
    let samples: Vec<_> = samples.filter(|sample| !sample.is_empty()).collect();
    let lexes_back = |text: &String| {
        language.lex(text).map(|token| Some(token.ok()?.terminal)).eq(terminals
            .iter()
            .copied()
            .filter(|&id| id != TerminalId::END)
            .map(Some))
    };
    [" ", "", "\n"].into_iter().map(|gap| samples.join(gap)).find(lexes_back)
}

fn names(grammar: &Grammar, terminals: &[TerminalId]) -> String {
    terminals.iter().map(|&id| grammar.name(Symbol::Terminal(id))).collect::<Vec<_>>().join(" ")
}

struct Deriver<'g> {
    grammar: &'g Grammar,
    shortest: Shortest,
    random: SplitMix,
    steps: usize,
}

impl Deriver<'_> {
    /// Expands the nonterminals in random order, so that the leftmost does not use all the slack up.
    fn derive(&mut self, start: NonterminalId, mut slack: usize) -> Option<Vec<TerminalId>> {
        let mut form = vec![Symbol::Nonterminal(start)];
        let mut choices = CHOICES_PER_TOKEN * (slack + self.length(&form) + 1);
        loop {
            let open: Vec<_> =
                form.iter().enumerate().filter_map(|(at, symbol)| Some((at, symbol.nonterminal()?))).collect();
            self.steps += 1 + form.len() / 16;
            if open.is_empty() || self.steps > MAX_STEPS {
                break;
            }
            let (at, head) = open[self.random.below(open.len())];
            let (least, shortest) = (self.length(&form[at..=at]), self.shortest.production(head)?);
            choices = choices.saturating_sub(1);
            let production =
                if choices == 0 { shortest } else { self.choose(head, least + slack, slack > 0 && open.len() == 1) };
            slack -= self.length(&self.grammar.production(production).body) - least;
            let body = if choices == 0 && least == 0 { &[][..] } else { &self.grammar.production(production).body };
            form.splice(at..=at, body.iter().copied());
        }
        form.into_iter().map(Symbol::terminal).collect::<Option<_>>().filter(|_| self.steps <= MAX_STEPS)
    }

    fn length(&self, symbols: &[Symbol]) -> usize {
        self.shortest.of_all(symbols.iter().copied()).tokens as usize
    }

    /// A production whose sentences can be as short as `room`. With slack to spend and nothing else to spend it on, one
    /// that would end the derivation gets a second draw.
    fn choose(&mut self, head: NonterminalId, room: usize, should_go_on: bool) -> ProductionId {
        let productions = self.grammar.nonterminal(head).productions.iter().copied();
        let fitting: Vec<_> =
            productions.filter(|&id| self.length(&self.grammar.production(id).body) <= room).collect();
        let drawn = fitting[self.random.below(fitting.len())];
        let ends = self.grammar.production(drawn).body.iter().all(|symbol| matches!(symbol, Symbol::Terminal(_)));
        if ends && should_go_on { fitting[self.random.below(fitting.len())] } else { drawn }
    }
}

/// SplitMix64. It is written out because a seed must mean the same in every release, which libraries do not promise.
struct SplitMix(u64);

impl SplitMix {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }
}
