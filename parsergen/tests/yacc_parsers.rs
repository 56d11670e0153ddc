//! Running yacc files as bison does: with conflicts, with `error` rules, and with the end of input in a rule.

use rightmost_diagnostics::Source;
use rightmost_parsergen::grammar::{Grammar, Symbol, TerminalId};
use rightmost_parsergen::lr::{Action, Automaton, Method, StateId, Table};
use rightmost_parsergen::trace::{self, Input, Outcome};
use rightmost_parsergen::{Definition, Loader};
use rightmost_runtime::Language;
use rightmost_runtime::dump::{self, Format};

use crate::support::{random_grammar, strings};

const SUMS: &str = "%token N\n%%\ne: e '+' e | N;";

fn load(text: &str) -> Definition {
    Loader::new().load(Source::new("test.y", text), ".").unwrap()
}

fn language(text: &str) -> Language {
    load(text).compile(Method::Lalr).unwrap().into_language()
}

/// The codes that compiling gives: its warnings, or why it fails.
fn codes(text: &str, method: Method) -> Vec<String> {
    let diagnostics = load(text).compile(method).map_or_else(|it| it.diagnostics().to_vec(), |it| it.warnings);
    diagnostics.iter().map(|diagnostic| diagnostic.code.to_string()).collect()
}

fn errors(language: &Language, text: &str) -> Vec<String> {
    language.parse(text).diagnostics.into_iter().map(|error| error.message).collect()
}

#[test]
fn leftover_conflicts_are_one_warning_and_shift() {
    assert_eq!(codes(SUMS, Method::Lalr), ["W0710"]);
    let tree = dump::to_string(language(SUMS).parse("N+N+N").tree.root(), Format::Sexp).replace('"', "");
    assert_eq!(tree, "(e ((e (N)) + (e ((e (N)) + (e (N))))))\n");
}

#[test]
fn conflicts_are_errors_against_an_expect_or_under_a_weak_method() {
    assert_eq!(codes(&format!("%expect 1\n{SUMS}"), Method::Lalr), [""; 0]);
    assert_eq!(codes(&format!("%expect 2\n{SUMS}"), Method::Lalr), ["E0703"]);
    assert_eq!(codes(&format!("%expect 0\n{SUMS}"), Method::Lalr), ["E0703", "E0701"]);
    assert_eq!(codes(SUMS, Method::Slr), ["E0701"]);
}

#[test]
fn a_cyclic_grammar_runs_unless_its_parser_would_loop() {
    assert_eq!(codes("%%\ns: l 'y'; l: | l i; i: | 'x';", Method::Lalr), ["W0710"]);
    assert!(codes("%start s\n%%\ni: | 'x'; s: l; l: | l i;", Method::Lalr).contains(&"E0704".to_owned()));
}

#[test]
fn error_rules_are_never_offered_or_taken() {
    let language = language("%token N\n%%\nl: s | l s; s: N '=' N ';' | error ';' | '(' error ')' | N error;");
    assert_eq!(errors(&language, "N = N ; N = N ;"), [""; 0]);
    assert_eq!(errors(&language, "N = N ; error ;"), ["unexpected characters `error`"]);
    assert_eq!(errors(&language, "N = N ; = N = N ;"), ["expected `N` or the end of the input, found `=`"]);
    assert_eq!(errors(&language, "N N ;"), ["expected `=` after `N`"]);
}

#[test]
fn a_quoted_error_is_an_ordinary_terminal() {
    assert_eq!(errors(&language("%%\ns: \"error\" 'x' | error;"), "error x"), [""; 0]);
}

#[test]
fn the_end_of_input_can_be_shifted_again_and_again() {
    let language = language("%token END 0\n%%\ns: line YYEOF | 'b'; line: 'a' ';' | 'a' END;");
    for text in ["a", "a;", "b"] {
        assert_eq!(errors(&language, text), [""; 0], "{text}");
    }
    assert_eq!(errors(&language, "a;;"), ["expected the end of the input, found `;`"]);
}

#[test]
fn an_input_that_would_shift_its_end_for_ever_is_an_error() {
    let text = "%%\ns: '{' lines '}'; lines: | lines line; line: ';' | YYEOF;";
    assert_eq!(codes(text, Method::Lalr), [""; 0]);
    assert_eq!(errors(&language(text), "{;}"), [""; 0]);
    assert_eq!(errors(&language(text), "{;"), ["this `{` is never closed"]);
}

/// The textbook's driver, on a lexer that gives the end of input as often as it is asked. A loop is no acceptance.
fn accepts(grammar: &Grammar, table: &Table, mut input: &[TerminalId]) -> bool {
    let mut stack = vec![StateId::new(0)];
    for _ in 0..1000 {
        let (&next, rest) = input.split_first().unwrap_or((&TerminalId::END, &[]));
        let state = stack[stack.len() - 1];
        let shift = table.automaton().target(state, Symbol::Terminal(next)).map_or(Action::Error, Action::Shift);
        let action = match table.action(state, next) {
            // A cell that was emptied to end a loop is taken all the same.
            Action::Error => table.contest(state, next).map_or(shift, |contest| contest.chosen()),
            action => action,
        };
        match action {
            Action::Shift(target) => {
                stack.push(target);
                input = rest;
            }
            Action::Reduce(id) => {
                let production = grammar.production(id);
                stack.truncate(stack.len() - production.body.len());
                stack.extend(table.goto(stack[stack.len() - 1], production.head));
            }
            last => return last == Action::Accept,
        }
    }
    false
}

#[test]
fn random_grammars_with_special_terminals_accept_what_their_tables_do() {
    let mut accepted = 0;
    for (seed, special) in (0..150).flat_map(|seed| [(seed, "error"), (seed, "YYEOF")]) {
        let shape = random_grammar(seed);
        let rules: String = shape.production_ids().map(|id| shape.show_production(id) + ";\n").collect();
        let text = format!("%token a b\n%%\n{}", rules.replace(" →", ":").replace('ε', "").replace('c', special));
        let definition = load(&text);
        let Ok(compiled) = definition.compile(Method::Lalr) else { continue };
        let (grammar, language) = (definition.grammar(), compiled.into_language());
        let table = Table::new(grammar, &Automaton::build(grammar, Method::Lalr).unwrap());
        for string in strings(grammar, 3) {
            let words: Vec<_> = string.iter().map(|&id| grammar.name(Symbol::Terminal(id))).collect();
            let is_sentence = !words.contains(&"error") && accepts(grammar, &table, &string);
            let program = words.join(" ");
            let found = format!("{:?}", language.parse(&program).diagnostics);
            assert_eq!(found == "[]", is_sentence, "{text}{program}");
            assert!(words.contains(&"error") || !found.contains("`error"), "{text}{program}\n{found}");
            let trace = trace::shift_reduce(grammar, &table, &Input::split(grammar, &program).unwrap());
            assert!(words.contains(&"error") || (trace.outcome == Outcome::Accepted) == is_sentence, "{text}{program}");
            accepted += usize::from(is_sentence);
        }
    }
    assert!(accepted > 200, "{accepted}");
}
