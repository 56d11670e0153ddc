//! Every algorithm ends on a grammar, and the parser that it gives runs.

use std::path::Path;
use std::slice;

use rightmost_diagnostics::{Diagnostic, Source};
use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::notation::textbook;
use rightmost_parsergen::rewrite::{self, Rewrite};
use rightmost_parsergen::{Definition, Loader, conflicts, ll, lr, rust, sample, soundness};
use rightmost_runtime::Language;

use crate::diagnostics::check_diagnostics;
use crate::programs::check_program;

/// Loads a grammar in any notation. What follows a line `====` is a program for it.
pub fn check_grammar(text: &str) {
    let (grammar, program) = text.split_once("\n====\n").unwrap_or((text, ""));
    // With a base of the fuzzer's choosing, it would read the files of this machine.
    if grammar.matches("%extends").count() != grammar.matches("%extends \"simplified-c\"").count() {
        return;
    }
    match Loader::new().built_ins(rightmost_frontend::BUILT_IN).load(Source::new("input", grammar), Path::new(".")) {
        Ok(definition) => check_language(&definition, program),
        Err(invalid) => check_diagnostics(invalid.diagnostics(), invalid.sources()),
    }
}

fn check_language(definition: &Definition, program: &str) {
    let compiled = match definition.compile(lr::Method::Lalr) {
        Ok(compiled) => compiled,
        Err(invalid) => return check_diagnostics(invalid.diagnostics(), invalid.sources()),
    };
    check_diagnostics(&compiled.warnings, definition.sources());
    assert!(!rust::generate(definition, &compiled.tables).is_empty());
    let language = Language::new(compiled.tables);
    let mut options = sample::Options::default();
    options.count = 2;
    let sentences = sample::sentences(definition.grammar(), &language, options).unwrap_or_default();
    for text in sentences.iter().map(|sentence| sentence.text.as_str()).chain([program]) {
        check_program(&language, &Source::new("program", text));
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
