//! Sample sentences belong to their language.

use rightmost_diagnostics::{Diagnostic, Source};
use rightmost_parsergen::sample::{self, Options, Sentence};
use rightmost_parsergen::{Loader, codes, lr};
use rightmost_runtime::Language;

use crate::support::{earley, grammar, random_grammar, show};

fn sample(text: &str, options: Options) -> Result<Vec<Sentence>, Diagnostic> {
    let definition = Loader::new().load(Source::new("g", text), ".").unwrap();
    let tables =
        definition.compile(lr::Method::Lalr).map(|it| it.tables).or_else(|_| definition.tables(Default::default()));
    sample::sentences(definition.grammar(), &Language::new(tables.unwrap()), options)
}

fn texts(text: &str) -> Vec<String> {
    sample(text, Options::default()).unwrap().into_iter().map(|sentence| sentence.text).collect()
}

#[test]
fn samples_of_random_grammars_are_sentences() {
    let mut options = Options::default();
    (options.count, options.max_length) = (3, Some(8));
    let mut total = 0;
    for text in (0..40).map(|seed| show(&random_grammar(seed))) {
        for sentence in sample(&text, options).unwrap_or_default() {
            assert!(sentence.terminals.len() <= 8 && earley::accepts(&grammar(&text), &sentence.terminals), "{text}");
            total += 1;
        }
    }
    assert!(total > 50, "{total}");
}

#[test]
fn the_seed_decides() {
    let text = "E -> E + E | E * E | ( E ) | x";
    let mut other = Options::default();
    other.seed = 1;
    assert_eq!(sample(text, other), sample(text, other));
    assert_ne!(sample(text, other), sample(text, Options::default()));
    assert_eq!((texts(text).len(), texts(text)[0].as_str()), (10, "x"));
}

#[test]
fn samples_parse() {
    assert_eq!(texts("%nonassoc =\nE -> E = E | x"), ["x", "x = x"]);
    assert_eq!(texts(r#"%% s : "a" "b"? ;"#), ["a", "ab"]);
    assert_eq!(texts("%%\ns : 'a' | error ';' ;"), ["a"]);
    assert_eq!(texts("%token INDENT \"an indent\"\n%% s : INDENT -> Block ;"), ["INDENT"]);
}

#[test]
fn languages_with_no_short_sentence() {
    assert_eq!(sample("S -> S a", Options::default()).unwrap_err().code, codes::UNPRODUCTIVE);
    let doubling: String = (0..100).map(|level| format!("a{level} -> a{0} a{0}\n", level + 1)).collect();
    assert_eq!(sample(&doubling, Options::default()).unwrap_err().code, codes::NO_SHORT_SENTENCE);
}
