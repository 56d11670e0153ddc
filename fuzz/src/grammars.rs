//! Every algorithm ends on a grammar, and the parser that it gives runs.

use std::slice;
use std::sync::Arc;

use rightmost_diagnostics::{Diagnostic, Source};
use rightmost_parsergen::convert::{Target, convert};
use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::notation::textbook;
use rightmost_parsergen::rewrite::{self, Rewrite};
use rightmost_parsergen::{Definition, conflicts, ll, lr, rust, sample, soundness};
use rightmost_pipeline::{Depth, Pipeline};

use crate::diagnostics::check_diagnostics;
use crate::documents::{load, split};
use crate::programs::check_program;

/// Loads a grammar in any notation. What follows a line `====` is a program for it.
pub fn check_grammar(text: &str) {
    let (grammar, program) = split(text);
    load("input", grammar).inspect(|definition| check_language(definition, program));
}

/// Writes a grammar in one of the notations, chosen by its size. What is written must load again.
pub fn check_converted(definition: &Definition) {
    let targets = [
        (Target::Grammar, "out.grammar"),
        (Target::Yacc, "out.y"),
        (Target::Ebnf, "out.ebnf"),
        (Target::Textbook, "out.txt"),
    ];
    let (target, name) = targets[definition.sources()[0].text().len() % targets.len()];
    let is_sound = !soundness::check(definition.grammar()).iter().any(Diagnostic::is_error);
    let converted = convert(definition, target);
    let has_rules = !definition.grammar().starts().is_empty();
    assert!(
        load(name, converted.text()).is_some() || !is_sound || !has_rules,
        "this does not load again:\n{}",
        converted.text()
    );
}

/// Builds a grammar's parser, and runs it on a program and on some sentences of its own.
pub fn check_language(definition: &Definition, program: &str) {
    let compiled = match definition.compile(lr::Method::Lalr) {
        Ok(compiled) => compiled,
        Err(invalid) => return check_diagnostics(invalid.diagnostics(), invalid.sources()),
    };
    check_diagnostics(&compiled.warnings, definition.sources());
    assert!(!rust::generate(definition, &compiled.tables).is_empty());
    let language = compiled.into_language();
    let mut options = sample::Options::default();
    options.count = 2;
    let sentences = sample::sentences(definition.grammar(), &language, options).unwrap_or_default();
    for text in sentences.iter().map(|sentence| sentence.text.as_str()).chain([program]) {
        check_program(&language, &Source::new("program", text));
    }
    if definition.has_meanings() {
        let no_files: Arc<[(&str, &str); 0]> = Arc::new([]);
        let pipeline = Pipeline::new(language).with_files(no_files);
        for text in sentences.iter().map(|sentence| sentence.text.as_str()).chain([program]) {
            let found = pipeline.check(Source::new("program", text), "program", Depth::Meaning);
            check_diagnostics(&found.diagnostics, &found.sources);
        }
    }
}

/// Reads a text with one notation's reader, and runs one of the workbench's algorithms, chosen by the text's length.
pub fn check_read(text: &str, read: fn(&str) -> (Option<Grammar>, Vec<Diagnostic>)) {
    let (grammar, mut diagnostics) = read(text);
    if let Some(grammar) = &grammar {
        diagnostics.extend(soundness::check(grammar));
        let outcome = match text.len() % 8 {
            0 => bottom_up(grammar, lr::Method::Lr0),
            1 => bottom_up(grammar, lr::Method::Slr),
            2 => bottom_up(grammar, lr::Method::Lr1),
            k @ (3 | 4) => ll::Table::new(grammar, k - 2).map(|table| ll::explain(&table)),
            5 => rewritten(grammar, &[Rewrite::ToLl1]),
            6 => rewritten(grammar, &[Rewrite::DropUseless, Rewrite::RemoveLeftRecursion, Rewrite::LeftFactor]),
            _ => Ok(Vec::new()),
        };
        diagnostics.extend(outcome.unwrap_or_else(|refusal| vec![refusal]));
    }
    check_diagnostics(&diagnostics, slice::from_ref(&Source::new("input", text)));
    check_grammar(text);
}

fn bottom_up(grammar: &Grammar, method: lr::Method) -> Result<Vec<Diagnostic>, Diagnostic> {
    Ok(conflicts::explain(grammar, &lr::Table::new(grammar, &lr::Automaton::build(grammar, method)?)))
}

fn rewritten(grammar: &Grammar, rewrites: &[Rewrite]) -> Result<Vec<Diagnostic>, Diagnostic> {
    let rewritten = rewrite::apply(grammar, rewrites)?;
    let text = rewritten.to_text();
    let productions = textbook::read(&text).0.map(|again| again.production_ids().len());
    assert_eq!(productions, Some(rewritten.grammar().production_ids().len()), "this does not load again:\n{text}");
    Ok(Vec::new())
}
