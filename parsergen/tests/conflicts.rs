//! Conflicts explained: the examples are true, the cures work, and the words read well.

use std::collections::BTreeSet;
use std::path::Path;

use rightmost_diagnostics::{Code, Color, FileId, Format, Source, render};
use rightmost_parsergen::classes::{Membership, classify};
use rightmost_parsergen::conflicts::{Derivation, NodeId, Problem, analyse, analyse_within, explain};
use rightmost_parsergen::grammar::{Grammar, Symbol, TerminalId};
use rightmost_parsergen::lr::{Action, Automaton, Method, StateId, Table};
use rightmost_parsergen::{Definition, Loader, codes};

use crate::support::{earley, grammar, random_grammar, show};

const BASE: &str = r#"%token NAME = /[a-z]+/
%left "+"
%left "*"
%%
stmt : expr ";" | "if" "(" expr ")" stmt ;
expr : expr ("+" | "*") expr | NAME ;
"#;

fn table(grammar: &Grammar, method: Method) -> Table {
    Table::new(grammar, &Automaton::build(grammar, method).unwrap())
}

fn load(text: &str) -> Definition {
    load_over(BASE, text)
}

fn load_over(base: &'static str, text: &str) -> Definition {
    Loader::new().built_ins(vec![("base", base)].leak()).load(Source::new("test", text), Path::new(".")).unwrap()
}

fn problems(text: &str) -> Vec<Problem> {
    let definition = load(text);
    analyse(definition.grammar(), &table(definition.grammar(), Method::Lalr))
}

fn codes_of(text: &str) -> Vec<Code> {
    let definition = load(text);
    let table = table(definition.grammar(), Method::Lalr);
    let diagnostics = explain(definition.grammar(), &table);
    assert_eq!(diagnostics.iter().any(|diagnostic| diagnostic.is_error()), !table.is_usable(definition.grammar()));
    diagnostics.iter().map(|diagnostic| diagnostic.code).collect()
}

fn explained(text: &str, method: Method) -> String {
    let definition = load(text);
    let diagnostics = explain(definition.grammar(), &table(definition.grammar(), method));
    assert!(diagnostics.iter().any(|diagnostic| diagnostic.is_error()));
    diagnostics.iter().map(|it| render(it, definition.sources(), Format::Human, Color::Off)).collect()
}

/// Runs the parser as a tree dictates, and notes each state, action and number of tokens read.
fn run(
    grammar: &Grammar,
    table: &Table,
    tree: &Derivation,
    id: NodeId,
    state: StateId,
    steps: &mut Vec<(StateId, Action, usize)>,
) -> StateId {
    let node = tree.node(id);
    let target = table.automaton().target(state, node.symbol).unwrap();
    if let Some(production) = node.production {
        let children: Vec<_> = node.children.iter().map(|&child| tree.node(child).symbol).collect();
        assert_eq!(Symbol::Nonterminal(grammar.production(production).head), node.symbol);
        assert_eq!(children, grammar.production(production).body);
        let last = node.children.iter().fold(state, |state, &child| run(grammar, table, tree, child, state, steps));
        steps.push((last, Action::Reduce(production), node.covers.end));
    } else {
        assert_eq!(tree.input()[node.covers.clone()], [node.symbol]);
        steps.push((state, Action::Shift(target), node.covers.start));
    }
    target
}

fn assert_true_to_its_conflict(grammar: &Grammar, table: &Table, problem: &Problem) {
    let example = &problem.example;
    let context = format!("{}{:#?}", show(grammar), problem.diagnostic.notes);
    let [first, second] = example.readings.each_ref().map(|reading| {
        let tree = &reading.derivation;
        let terminal = |symbol: &Symbol| if let Symbol::Terminal(id) = symbol { *id } else { panic!("{context}") };
        let input: Vec<_> = tree.input().iter().map(terminal).collect();
        assert!(earley::accepts(grammar, &input), "{context}");

        let mut steps = Vec::new();
        let last = run(grammar, table, tree, tree.root(), StateId::new(0), &mut steps);
        steps.push((last, Action::Accept, input.len()));
        assert!(steps.contains(&(example.state, reading.action, tree.dot())), "{context}");
        assert!(table.contest(example.state, example.terminal).unwrap().remaining.contains(&reading.action));
        if table.automaton().method() >= Method::Lalr || example.is_ambiguous {
            assert_eq!(input.get(tree.dot()).copied().unwrap_or(TerminalId::END), example.terminal, "{context}");
        }
        (input, steps)
    });
    assert!(!example.is_ambiguous || (first.0 == second.0 && first.1 != second.1), "{context}");
}

#[test]
fn each_example_really_reaches_its_conflict() {
    let (mut examples, mut ambiguities) = (0, 0);
    for seed in 0..300 {
        let grammar = random_grammar(seed);
        let table = table(&grammar, Method::ALL[seed as usize % 4]);
        let problems = analyse_within(&grammar, &table, if seed % 7 == 0 { 0 } else { 8000 });
        let cells: BTreeSet<_> = problems.iter().flat_map(|problem| problem.cells.clone()).collect();
        assert_eq!(cells, table.conflicts().map(|conflict| (conflict.state, conflict.terminal)).collect());
        for problem in &problems {
            assert_true_to_its_conflict(&grammar, &table, problem);
            examples += 1;
            ambiguities += usize::from(problem.example.is_ambiguous);
        }
    }
    assert!(ambiguities > 100 && examples > ambiguities + 50, "{ambiguities} of {examples}");
}

#[test]
fn the_classes_are_those_of_the_tables() {
    for seed in 0..300 {
        let grammar = random_grammar(seed);
        let classes = classify(&grammar, &table(&grammar, Method::ALL[seed as usize % 4]));
        for (&method, &(_, membership)) in Method::ALL.iter().zip(&classes[1..]) {
            assert_eq!(
                membership == Membership::Yes,
                table(&grammar, method).is_usable(&grammar),
                "{}",
                show(&grammar)
            );
        }
    }
    let settled = grammar("%left +\nE -> E + E | x");
    assert_eq!(classify(&settled, &table(&settled, Method::Lalr))[4].1, Membership::WithPrecedence);
}

#[test]
fn one_ambiguity_under_thirteen_levels_is_found_in_few_steps() {
    let mut text: String =
        (0..13).map(|level| format!("e{level} -> e{level} op{level} e{0} | e{0}\n", level + 1)).collect();
    text += "e13 -> x | ( e0 ) | if e0 then e0 end | if e0 then e0 op12 x end";
    let grammar = grammar(&text);
    let problems = analyse_within(&grammar, &table(&grammar, Method::Lalr), 200_000);
    assert!(!problems.is_empty() && problems.iter().all(|problem| problem.example.is_ambiguous));
}

#[test]
fn a_conflict_with_a_base_is_shown_in_both_files() {
    let text = "%extends \"base\"\n%%\nexpr : expr \"%\" expr ;";
    let [problem] = &problems(text)[..] else { panic!("one problem") };
    assert_eq!(problem.diagnostic.location.file, FileId::FIRST);
    assert!(problem.diagnostic.labels.iter().any(|label| label.location.file != FileId::FIRST));
    insta::assert_snapshot!(explained(text, Method::Lalr));
}

#[test]
fn a_conflict_between_two_rules_of_a_base_is_shown_on_the_line_that_causes_it() {
    let base = "%%\ns : e \";\" ;\ne : \"x\" | \"x\" \"!\" ;";
    let text = "%extends \"base\"\n%%\ns : \"say\" e \"!\" ;";
    let definition = load_over(base, text);
    let [problem] = &analyse(definition.grammar(), &table(definition.grammar(), Method::Lalr))[..] else { panic!() };
    assert_eq!(problem.diagnostic.location.file, FileId::FIRST);
    assert_eq!(&text[problem.diagnostic.location.span.range()], "\"say\" e \"!\"");
    assert_eq!(problem.diagnostic.labels.len(), 2);
}

#[test]
fn a_power_goes_above_products_even_if_the_base_has_a_loose_caret() {
    let base = "%left \"^\"\n%left \"*\"\n%%\ne : e (\"^\" | \"*\") e | \"x\" ;";
    let definition = load_over(base, "%extends \"base\"\n%%\ne : e \"**\" e ;");
    let problems = analyse(definition.grammar(), &table(definition.grammar(), Method::Lalr));
    assert!(problems[0].cures[0].ends_with(r#"%right "**" above "*""#), "{:?}", problems[0].cures);
}

#[test]
fn a_terminal_without_precedence_is_named() {
    let text = explained("%left APP\n%%\ne : \"f\" | e e %prec APP ;", Method::Lalr);
    assert!(text.contains("`\"f\"` has no precedence"), "{text}");
}

#[test]
fn each_sort_of_problem_has_its_own_words() {
    let cases = [
        ("operators", "e -> e + e | e - e | e * e | e / e | N", Method::Lalr),
        ("no_associativity", "%precedence +\ne -> e + e | N", Method::Lalr),
        ("hidden_operator", "e -> e op e | N\nop -> + | -", Method::Lalr),
        ("dangling_else", "s -> if e then s | if e then s else s | other", Method::Lalr),
        ("same_text", "S -> A | B\nA -> x A | ε\nB -> x B y | ε", Method::Lalr),
        ("lr0", "E -> T + E | T\nT -> x", Method::Lr0),
        ("slr", "S -> L = R | R\nL -> * R | id\nR -> L", Method::Slr),
        ("lalr", "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c", Method::Lalr),
        ("two_tokens_needed", "S -> A x y | B x z\nA -> a\nB -> a", Method::Lalr),
        ("mid_rule_action", "%%\ns: 'a' { f(); } 'b' | 'a' 'b' 'c';", Method::Lalr),
        ("endless", "%left d\nA -> B A c | d\nB -> %prec d", Method::Lalr),
    ];
    for (name, text, method) in cases {
        insta::assert_snapshot!(name, explained(text, method));
    }
}

#[test]
fn expect_has_to_be_exact() {
    let with = |directive: &str| codes_of(&format!("{directive}\ns -> if s | if s else s | x"));
    assert_eq!(with("%expect 1"), []);
    assert_eq!(with("%expect 0"), [codes::SHIFT_REDUCE, codes::WRONG_EXPECT]);
    assert_eq!(with("%expect 2"), [codes::WRONG_EXPECT]);
    assert_eq!(codes_of("%expect 1\ns -> if s | if s else s | x | x"), [codes::REDUCE_REDUCE, codes::WRONG_EXPECT]);
    assert_eq!(codes_of("%expect-rr 1\ns -> x | x"), []);
}

#[test]
fn expect_cannot_hide_endless_reduction() {
    assert_eq!(codes_of("%expect-rr 2\n%%\ns: b s 'c' | e 'd'; b: %empty; e: %empty;"), [codes::ENDLESS_REDUCTION]);
}

#[test]
fn precedence_that_settles_nothing_is_a_warning() {
    assert_eq!(codes_of("%left +\nE -> E + x | x"), [codes::UNUSED_PRECEDENCE]);
    assert_eq!(codes_of("%left \"-\"\n%precedence UMINUS\n%%\ne : e \"-\" e | \"-\" e %prec UMINUS | \"x\" ;"), []);
}

#[test]
fn problems_past_the_limit_are_counted() {
    const MAX_PROBLEMS: usize = 100;
    let text: String = (0..MAX_PROBLEMS + 3).map(|index| format!("S -> t{index} | t{index}\n")).collect();
    let grammar = grammar(&text);
    let diagnostics = explain(&grammar, &table(&grammar, Method::Lalr));
    assert_eq!(diagnostics.len(), MAX_PROBLEMS);
    assert!(diagnostics[MAX_PROBLEMS - 1].notes.last().unwrap().contains("3 more conflicts"));
}

#[test]
fn a_sentence_too_long_to_write_keeps_its_nonterminal() {
    let doubling: String = (0..60).map(|level| format!("N{level} -> N{0} N{0}\n", level + 1)).collect();
    let [problem] = &problems(&format!("E -> E + E | N0\n{doubling}N60 -> x"))[..] else { panic!("one problem") };
    assert!(problem.diagnostic.notes[0].starts_with("`E + E · + E` has two trees"), "{:?}", problem.diagnostic.notes);
}
