//! Comparing two grammars: a shortest text on which they differ, or a proof that there is none.
//!
//! ```
//! use std::path::Path;
//! use rightmost_diagnostics::Source;
//! use rightmost_parsergen::Loader;
//! use rightmost_parsergen::compare::{Options, Verdict, compare};
//!
//! let load = |text| Loader::new().load(Source::new("slide", text), Path::new(".")).unwrap();
//! let (model, answer) = (load("S -> a S b | ε"), load("S -> a S b | a b"));
//! let comparison = compare(&model, &answer, Options::default()).unwrap();
//! assert!(matches!(comparison.verdict(), Verdict::Different(difference) if difference.witness() == ""));
//! ```
//!
//! | Stage | Job |
//! |---|---|
//! | `alphabet`, `lettered` | Match the tokens of the two, and write both grammars over those |
//! | `proofs` | Prove them equal, where that can be done |
//! | `search` | Make sentences and texts that might tell them apart |
//! | `reading` | Run both grammars on each |
//! | `explain` | Say how they differ on the shortest |

mod alphabet;
mod budget;
mod explain;
mod lettered;
mod lexer;
mod lexers_alone;
mod outcome;
mod proofs;
mod reading;
mod search;

use rightmost_diagnostics::{Diagnostic, Span, listed, quote};
use rightmost_runtime::tables::Build;

pub use outcome::{Comparison, Difference, Extent, Pointer, Proof, Side, Verdict};

use crate::chain::grammar::Grammar;
use crate::chain::load::{Definition, InvalidGrammar};
use crate::chain::lr::Table;
use crate::chain::sets::productive;
use crate::codes;
use alphabet::{Alphabet, spelling};
use budget::Budget;
use lettered::{lettered, start};
use lexer::{FOREIGN, Lexer};
use reading::{Judge, Parser, Semantics, Witness};
use search::Search;

/// The least steps for the lexers. Their letters are what all else is made of, so they are not cut short lightly.
const MIN_LEXER_STEPS: usize = 20_000_000;
/// The most ways of pairing renamed tokens that are tried. They share the steps of one search.
const MAX_GUESSES: usize = 24;
const MAX_LISTED: usize = 8;

/// How to compare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// Count grouping even where a grammar has no kinds, by its parse trees.
    pub trees: bool,
    /// The steps for going through all short sentences. The other parts get budgets in proportion.
    pub steps: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { trees: false, steps: 5_000_000 }
    }
}

/// Compares the languages of the first start symbols, and their grouping if both grammars have kinds.
///
/// # Errors
/// If a grammar is past a limit, or one is a lexer alone and the other has no lexer.
pub fn compare(first: &Definition, second: &Definition, options: Options) -> Result<Comparison, InvalidGrammar> {
    let (definitions, grammars) = ([first, second], [first.grammar(), second.grammar()]);
    let lexers = if first.has_lexer() && second.has_lexer() {
        Some(&[Lexer::new(Side::First, first)?, Lexer::new(Side::Second, second)?])
    } else {
        None
    };
    let alphabet = Alphabet::new(grammars, lexers, &mut Budget::new(options.steps.max(MIN_LEXER_STEPS)));
    if let Some(side) = Side::BOTH.into_iter().find(|side| grammars[side.index()].starts().is_empty()) {
        return without_rules(definitions, side, lexers, &alphabet);
    }

    let parser = |definition| Parser::new(definition).map_err(|error| definition.invalid(vec![error]));
    let counts_grouping = options.trees || definitions.into_iter().all(has_kinds);
    let parsers = &[parser(first)?, parser(second)?];
    let judge = Judge { parsers, lexers, alphabet: &alphabet, counts_grouping };
    let better = better_guess(&judge, options.steps / MAX_GUESSES);
    let judge = Judge { alphabet: better.as_ref().unwrap_or(&alphabet), ..judge };
    let verdict = decide(&judge, options.steps).map_err(|side| too_large(definitions[side.index()]))?;
    Ok(Comparison { notes: notes(&verdict, &judge, definitions), verdict })
}

/// A sentence that just one of two tables accepts, going both ways at each conflict. It is terminals split by spaces.
pub(crate) fn sentence_of_just_one(tables: [(&Grammar, &Table); 2], steps: usize) -> Option<String> {
    let parsers = &tables.map(|(grammar, table)| Parser::with_table(grammar, table.clone(), Semantics::Forking));
    let alphabet = &Alphabet::new(tables.map(|(grammar, _)| grammar), None, &mut Budget::new(0));
    Some(witness(&Judge { parsers, lexers: None, alphabet, counts_grouping: false }, steps)?.text)
}

/// Tries the proofs, and then the search. It fails with the side that has too many symbols.
fn decide(judge: &Judge, steps: usize) -> Result<Verdict, Side> {
    let mut hint = None;
    if judge.alphabet.is_faithful {
        match proofs::prove(judge, over_alphabet(judge, judge.counts_grouping)?.each_ref(), steps) {
            Ok(proof) => return Ok(Verdict::Equal(proof)),
            Err(word) => hint = word.filter(|_| !judge.counts_grouping),
        }
    }
    let Search { best, extent, .. } = Search::run(judge, over_alphabet(judge, false)?.each_ref(), hint, steps);
    Ok(best.map_or(Verdict::NoDifferenceFound(extent), |witness| {
        let is_shortest = judge.alphabet.is_faithful && witness.size().0 <= extent.all_shorter_than;
        Verdict::Different(explain::explain(judge, &witness, is_shortest))
    }))
}

fn over_alphabet(judge: &Judge, with_brackets: bool) -> Result<[Grammar; 2], Side> {
    let [first, second] = Side::BOTH.map(|side| {
        let parser = &judge.parsers[side.index()];
        lettered(parser.grammar, judge.alphabet, side, |id| with_brackets && parser.makes_node(id)).ok_or(side)
    });
    Ok([first?, second?])
}

/// The witness of a search alone.
fn witness(judge: &Judge, steps: usize) -> Option<Witness> {
    Search::run(judge, over_alphabet(judge, false).ok()?.each_ref(), None, steps).best
}

/// A pairing of renamed tokens under which the grammars agree for longer than under the judge's own.
fn better_guess(judge: &Judge, steps: usize) -> Option<Alphabet> {
    if judge.alphabet.guessed.is_empty() || judge.lexers.is_some() {
        return None;
    }
    let agreement = |alphabet: &Alphabet| Some(witness(&Judge { alphabet, ..*judge }, steps)?.size().0);
    let (grammars, mut best, mut longest) =
        (judge.parsers.each_ref().map(|it| it.grammar), None, agreement(judge.alphabet)?);
    for other in (1..MAX_GUESSES).map_while(|guess| Alphabet::by_guess(grammars, None, guess, &mut Budget::new(0))) {
        match agreement(&other) {
            None => return Some(other),
            Some(length) if length > longest => (best, longest) = (Some(other), length),
            Some(_) => {}
        }
    }
    best
}

/// The grammar on `side` is a lexer alone.
fn without_rules(
    definitions: [&Definition; 2],
    side: Side,
    lexers: Option<&[Lexer; 2]>,
    alphabet: &Alphabet,
) -> Result<Comparison, InvalidGrammar> {
    let grammars = definitions.map(Definition::grammar);
    let has_rules = !grammars[side.other().index()].starts().is_empty();
    // An answer with no rules is not the model's language, however right its tokens are.
    let Some(lexers) = lexers.filter(|_| side == Side::First) else {
        let message = "this grammar is a lexer alone, so it has no language to compare";
        let error = Diagnostic::new(codes::EMPTY_GRAMMAR, Span::default(), message)
            .with_help("to compare lexers alone, give it first, and a `.grammar` file second");
        return Err(definitions[side.index()].invalid(vec![error]));
    };
    let notes =
        Vec::from_iter(has_rules.then(|| "the model has no rules, so only the lexers were compared".to_owned()));
    Ok(Comparison { verdict: lexers_alone::compare(lexers, alphabet), notes })
}

fn has_kinds(definition: &Definition) -> bool {
    definition.shape().builds.iter().any(|build| matches!(build, Build::Node { .. }))
}

fn too_large(definition: &Definition) -> InvalidGrammar {
    let message = "this grammar has too many symbols to be compared";
    definition.invalid(vec![Diagnostic::new(codes::GRAMMAR_TOO_LARGE, Span::default(), message)])
}

/// What the reader of a verdict should know.
fn notes(verdict: &Verdict, judge: &Judge, definitions: [&Definition; 2]) -> Vec<String> {
    let (Judge { alphabet, parsers, .. }, mut notes) = (judge, Vec::new());
    let name = |side: Side, letter| quote(spelling(parsers[side.index()].grammar, alphabet.terminal(side, letter)));
    let pairs = alphabet.guessed.iter().map(|&it| format!("{} for {}", name(Side::Second, it), name(Side::First, it)));
    notes.extend(first_few(pairs.collect()).map(|pairs| format!("going by their use, yours has {pairs}")));
    for side in Side::BOTH {
        let lone = alphabet.letters_of(side.other(), FOREIGN).into_iter().filter(|_| judge.lexers.is_none());
        let lone = first_few(lone.map(|letter| name(side, letter)).collect());
        notes.extend(lone.map(|names| format!("only {side} has {names}")));
        let grammar = parsers[side.index()].grammar;
        if !productive(grammar)[start(grammar).index()] {
            let name = quote(&grammar.nonterminal(start(grammar)).name);
            notes.push(format!("{side} accepts nothing at all: no way of expanding {name} ever ends"));
        }
        if judge.counts_grouping && parsers[side.index()].semantics == Semantics::Forking {
            notes.push(format!("{side} has conflicts, so each of its parses counts"));
        }
    }
    if !matches!(verdict, Verdict::Different(_)) {
        let has_lexer = |definition: &&Definition| definition.has_lexer();
        if judge.lexers.is_none() && definitions.iter().any(has_lexer) {
            notes.push("only one has a lexer, so their terminals were compared and not their texts".to_owned());
        }
        if !judge.counts_grouping && definitions.into_iter().any(has_kinds) {
            notes.push("only one has kinds, so grouping was not compared: `--trees` does that".to_owned());
        }
    }
    notes
}

fn first_few(mut names: Vec<String>) -> Option<String> {
    if names.len() > MAX_LISTED {
        names.splice(MAX_LISTED - 1.., ["others".to_owned()]);
    }
    (!names.is_empty()).then(|| listed(&names, "and"))
}
