//! The steps of each kind of parser.

use rightmost_diagnostics::Source;
use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::trace::{self, Action, Input, Outcome, Trace};
use rightmost_parsergen::{Loader, codes, ll, lr};

use crate::support::grammar;

fn input(grammar: &Grammar, text: &str) -> Input {
    Input::split(grammar, text).unwrap()
}

fn lalr(rules: &str, text: &str) -> Trace {
    let grammar = grammar(rules);
    let table = lr::Table::new(&grammar, &lr::Automaton::build(&grammar, lr::Method::Lalr).unwrap());
    trace::shift_reduce(&grammar, &table, &input(&grammar, text))
}

fn predictive(rules: &str, k: usize, text: &str) -> Trace {
    let grammar = grammar(rules);
    trace::predictive(&ll::Table::new(&grammar, k).unwrap(), &input(&grammar, text))
}

fn backtracking(rules: &str, text: &str) -> Trace {
    let grammar = grammar(rules);
    trace::backtracking(&grammar, &input(&grammar, text)).unwrap()
}

fn actions(trace: &Trace) -> String {
    trace.steps.iter().map(|step| trace.describe(step.action)).collect::<Vec<_>>().join("; ")
}

fn derivation(trace: &Trace) -> String {
    let forms = trace.tree.derivation(&trace.grammar, trace.order());
    forms.map(|form| trace.grammar.show_symbols(&form)).collect::<Vec<_>>().join(" ⇒ ")
}

fn choices(trace: &Trace) -> Vec<String> {
    trace.steps.iter().filter_map(|step| trace.describe_choice(step)).collect()
}

fn error(trace: &Trace) -> (&str, &str) {
    (&trace.diagnostics[0].message, &trace.text[trace.diagnostics[0].location.span.range()])
}

#[test]
fn derivations_are_leftmost_or_rightmost() {
    let rules = "S -> A B\nA -> a\nB -> b";
    assert_eq!(derivation(&predictive(rules, 1, "a b")), "S ⇒ A B ⇒ a B ⇒ a b");
    assert_eq!(derivation(&lalr(rules, "a b")), "S ⇒ A B ⇒ A b ⇒ a b");
}

#[test]
fn the_empty_input_is_a_sentence() {
    for text in ["", "ε", "$"] {
        assert_eq!(actions(&predictive("S -> A\nA -> a | ε", 1, text)), "predict S → A; predict A → ε; accept");
    }
}

#[test]
fn input_needs_no_spaces() {
    let lengths =
        |rules: &str, text: &str| backtracking(rules, text).tokens.iter().map(|it| it.span.len()).collect::<Vec<_>>();
    assert_eq!(lengths("S -> id + id <= id < id", "id+id<=id<id$"), [2, 1, 2, 2, 2, 1, 2]);
    assert_eq!(lengths("S -> a bc | ab", "abc"), [1, 2]);
    assert_eq!(lengths("<s> ::= <id> '-' <id>", "id − <id>"), [2, 3, 4]);
    let unknown = &backtracking("S -> id + id", "id + idd").diagnostics[0];
    assert_eq!((unknown.code, unknown.location.span.range()), (codes::NOT_A_TERMINAL, 5..8));
    assert_eq!(Input::split(&grammar("S -> a"), &"a".repeat(5000)).unwrap_err().code, codes::TRACE_TOO_LONG);
}

#[test]
fn choices_are_named() {
    assert_eq!(choices(&lalr("E -> E + E | x", "x+x+x")), ["conflict: chosen over reduce E → E + E"]);
    assert_eq!(choices(&lalr("%left +\nE -> E + E | x", "x+x+x")), ["precedence rules out shift 3"]);
    let dangling = predictive("S -> if S T | x\nT -> ε | else S", 1, "if x else x");
    assert_eq!(
        (dangling.outcome, choices(&dangling)),
        (Outcome::Accepted, vec!["conflict: chosen over predict T → ε".to_owned()])
    );
}

#[test]
fn backtracking_goes_back_into_a_finished_call() {
    let trace = backtracking("S -> A c\nA -> a | a b", "abc");
    let expected = "try S → A c; try A → a; match a; no match: back up; try A → a b; match a; match b; match c; accept";
    assert_eq!(actions(&trace), expected);
    assert_eq!(derivation(&trace), "S ⇒ A c ⇒ a b c");
}

#[test]
fn errors_say_what_could_come() {
    let rules = "E -> x R\nR -> + x R | ε";
    let expected = ("expected `+` or the end of input, found `x`", "x");
    assert_eq!(error(&predictive("E -> x R\nR -> + E R | ε", 1, "x x")), expected);
    assert_eq!(error(&backtracking(rules, "x x")), expected);
    assert_eq!(error(&lalr("E -> E + E | x", "x x")), expected);
    assert_eq!(
        error(&predictive("S -> A a b | B a c | d\nA -> ε\nB -> ε", 2, "a d")),
        ("expected `b` or `c`, found `d`", "d")
    );
}

#[test]
fn an_lr_trace_goes_on_through_a_repair() {
    let trace = lalr("E -> E + T | T\nT -> ( E ) | x", "( x + x");
    assert_eq!((trace.outcome, trace.diagnostics.len()), (Outcome::Repaired, 1));
    assert!(actions(&trace).contains("reduce E → E + T; error; repair: insert ); shift"), "{}", actions(&trace));
    assert_eq!(trace.steps.last().unwrap().action, Action::Accept);
}

#[test]
fn a_repair_before_the_error_backs_up() {
    let trace = lalr("S -> a x x b b b | c x x d d d", "a x x d d d");
    assert!(
        actions(&trace).contains("error; repair: back up; repair: delete a; repair: insert c; shift"),
        "{}",
        actions(&trace)
    );
    assert_eq!(derivation(&trace), "S ⇒ c x x d d d");
}

#[test]
fn an_ll_trace_goes_on_through_a_repair() {
    let rules = "E -> T R\nR -> + T R | ε\nT -> ( E ) | x";
    let trace = predictive(rules, 1, "( x + x");
    assert_eq!((trace.outcome, &trace.diagnostics), (Outcome::Repaired, &lalr(rules, "( x + x").diagnostics));
    assert!(actions(&trace).ends_with("predict R → ε; error; repair: insert ); match ); predict R → ε; accept"));
    assert!(derivation(&trace).ends_with("⇒ ( x + x )"));

    let trace = predictive("S -> a x x b b b | c x x d d d", 1, "a x x d d d");
    assert!(actions(&trace).contains("error; repair: back up; repair: delete a; repair: insert c; predict S → c"));
    assert_eq!(derivation(&trace), "S ⇒ c x x d d d");
}

#[test]
fn an_edit_is_made_when_it_comes_into_the_lookahead() {
    let trace = predictive("S -> a b e e | a c f f", 2, "a f f");
    assert!(actions(&trace).starts_with("error; repair: insert c; predict S → a c f f; match a; match c"));
    let names = |step| trace.remaining(step).map(|token| trace.name(token)).collect::<String>();
    assert_eq!(trace.steps.iter().take(5).map(names).collect::<Vec<_>>(), ["aff", "aff", "acff", "acff", "cff"]);
}

#[test]
fn a_lexical_error_is_a_step_with_its_repair() {
    let rules = "S -> a b c";
    for trace in [lalr(rules, "a @ b c"), predictive(rules, 1, "a @ b c"), predictive(rules, 2, "a @ b c")] {
        assert!(actions(&trace).contains("lexical error; repair: skip `@`; "), "{}", actions(&trace));
        assert_eq!((trace.outcome, derivation(&trace).as_str()), (Outcome::Repaired, "S ⇒ a b c"));
        assert_eq!(trace.diagnostics.iter().map(|it| it.code).collect::<Vec<_>>(), [codes::NOT_A_TERMINAL]);
    }
    assert!(actions(&lalr(rules, "a é c")).contains("lexical error; repair: skip `é`; repair: insert b"));
    let with_conflicts = lalr("E -> E + E | x", "x + @ x x");
    assert!(actions(&with_conflicts).contains("lexical error; repair: skip `@`; shift"));
    assert_eq!((with_conflicts.outcome, with_conflicts.diagnostics.len()), (Outcome::Rejected, 2));
    let descent = backtracking(rules, "a b c @");
    assert_eq!((descent.outcome, error(&descent).1, descent.diagnostics.len()), (Outcome::Rejected, "@", 1));
}

#[test]
fn a_lexer_s_errors_are_traced_as_a_parse_reports_them() {
    let rules = r#"%token S = /"[^"\n]*"/
        %error /"[^"\n]*/ "no closing quote" as S
        %skip /[ \n]+/
        %skip "/*" push comment
        %mode comment { %skip "*/" pop  %skip /(?s:.)/  %eof "never closed" }
        %%
        call : "(" S ")" ;"#;
    let definition = Loader::new().load(Source::new("test", rules), ".").unwrap();
    let grammar = definition.grammar();
    let language = rightmost_runtime::Language::new(definition.compile(lr::Method::Lalr).unwrap().tables);
    let table = lr::Table::new(grammar, &lr::Automaton::build(grammar, lr::Method::Lalr).unwrap());
    for text in ["( @# \"a\" )", "( \"a\n)", "(“a”)", "(\"a\") /* ", "@", "(\u{200B}\"a\""] {
        let input = Input::new(&definition, text).unwrap();
        let top_down = [1, 3].map(|k| trace::predictive(&ll::Table::new(grammar, k).unwrap(), &input));
        for trace in top_down.into_iter().chain([trace::shift_reduce(grammar, &table, &input)]) {
            assert_eq!((trace.outcome, &trace.diagnostics), (Outcome::Repaired, &language.parse(text).diagnostics));
            assert!(actions(&trace).contains("lexical error; repair: "), "{text}: {}", actions(&trace));
            assert!(derivation(&trace).ends_with(r#"⇒ "(" S ")""#), "{}", derivation(&trace));
        }
    }
}

#[test]
fn parsers_that_would_loop_stop() {
    for trace in [predictive("E -> E + x | x", 1, "x"), backtracking("A -> B x | y\nB -> A z", "y")] {
        assert_eq!((trace.outcome, trace.diagnostics[0].code), (Outcome::Stopped, codes::ENDLESS_EXPANSION));
        assert!(trace.steps.len() < 5);
    }
    let exponential = backtracking("S -> a S b | a S c | ε", &"a".repeat(30));
    assert_eq!((exponential.steps.len(), exponential.diagnostics[0].code), (20_000, codes::TRACE_TOO_LONG));
}

#[test]
fn nodes_are_born_in_the_parser_s_order() {
    let births = |trace: &Trace| trace.tree.preorder().map(|(node, _)| trace.born(node)).collect::<Vec<_>>();
    assert_eq!(births(&predictive("S -> a S | b", 1, "ab")), [0, 1, 1, 3]);
    assert_eq!(births(&lalr("S -> a S | b", "ab")), [4, 1, 3, 2]);
}
