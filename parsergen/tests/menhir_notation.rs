//! Menhir files. `tests/menhir/counts` holds more of them to Menhir itself.

use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::lr::{Automaton, Method, Table};
use rightmost_parsergen::notation::yacc::read;

use crate::support::{is_loaded_by, show};

fn file(rules: &str) -> String {
    format!("%token A B C COMMA \",\"\n%left A\n%left B\n%start <unit> s\n%%\n{rules}")
}

#[track_caller]
fn grammar(rules: &str) -> Grammar {
    assert!(is_loaded_by(&file(rules), read), "{rules}");
    let (grammar, diagnostics) = read(&file(rules));
    assert_eq!(diagnostics, []);
    grammar.unwrap()
}

#[track_caller]
fn productions(rules: &str) -> String {
    show(&grammar(rules)).trim_end().replace('\n', "; ")
}

/// The terminal that gives each production its precedence.
fn levels(rules: &str) -> Vec<String> {
    let grammar = grammar(rules);
    let terminals = grammar.production_ids().filter_map(|id| grammar.precedence_terminal(id));
    terminals.map(|id| grammar.terminal(id).name.clone()).collect()
}

fn faults(rules: &str) -> String {
    let text = file(rules);
    let place = |span: rightmost_diagnostics::Span| text[span.range()].chars().take(30).collect::<String>();
    read(&text).1.iter().map(|it| format!("{} at {}: {}\n", it.code, place(it.location.span), it.message)).collect()
}

#[test]
fn both_syntaxes_give_the_same_productions() {
    for rules in [
        "s: | x = A; y = B; { f x y } | { () } | C {}",
        "%public s [@name [1]]: A [@x] B | | C {};",
        "let s := ~ = A; (x, _) = B; <F> | { () } | C",
    ] {
        assert_eq!(productions(rules), "s → A B; s → ε; s → C");
    }
}

#[test]
fn equal_arguments_give_one_instance_with_a_readable_name() {
    assert_eq!(
        productions("s: A* list(A) separated_list(\",\", B) {}"),
        "s → list(A) list(A) separated_list(COMMA, B); list(A) → ε; list(A) → A list(A); \
         separated_nonempty_list(COMMA, B) → B; \
         separated_nonempty_list(COMMA, B) → B COMMA separated_nonempty_list(COMMA, B); \
         separated_list(COMMA, B) → ε; separated_list(COMMA, B) → separated_nonempty_list(COMMA, B)"
    );
}

#[test]
fn an_argument_can_be_a_rule_named_or_not() {
    assert_eq!(
        productions("s: twice(midrule, A) {}\n%inline twice(F, X): F(X X {} | B {}) F(X X | B {}) {}"),
        "s → midrule(A A | B) midrule(A A | B)#2; midrule(A A | B) → A A; midrule(A A | B) → B; \
         midrule(A A | B)#2 → A A; midrule(A A | B)#2 → B"
    );
    assert_eq!(productions("s: endrule(| A {}) {}"), "s → ε; s → A");
}

#[test]
fn a_rule_hides_the_library_s_unless_it_is_public() {
    assert_eq!(productions("s: A? {}\noption(X): X X {}"), "s → option(A); option(A) → A A");
    assert_eq!(productions("s: ioption(A) {}\n%public %inline ioption(X): X X {}"), "s → ε; s → A; s → A A");
}

#[test]
fn precedence_passes_out_of_an_inline_rule_and_along_a_group() {
    assert_eq!(levels("s: s op s {} %inline op: A | B {}"), ["A", "B"]);
    assert_eq!(levels("s: C tail {} %inline tail: C %prec A {} | B {}"), ["A", "B"]);
    assert_eq!(levels("s: C {} | A | COMMA {} %prec B"), ["C", "B", "B"]);
    assert_eq!(levels("let s := A | C; {} %prec B"), ["A", "B"]);
}

#[test]
fn precedence_settles_three_rivals_only_if_it_agrees_on_all() {
    let conflicts = |first: &str, second: &str| {
        let grammar = grammar(&format!("s: x B | y B | C B {{}} x: C %prec {first} {{}} y: C %prec {second} {{}}"));
        let counts = Table::new(&grammar, &Automaton::build(&grammar, Method::Lalr).unwrap()).counts();
        (counts.shift_reduce, counts.reduce_reduce)
    };
    assert_eq!([conflicts("A", "A"), conflicts("A", "B")], [(0, 0), (1, 1)]);
}

#[test]
fn the_default_method_is_lr1_only_where_merging_makes_a_conflict() {
    let method = |rules: &str| Method::default_for(&grammar(&format!("{rules} {{}} x: C {{}} y: C {{}}")));
    assert_eq!(method("s: A x A | B y A | A y B | B x B"), Method::Lr1);
    assert_eq!(method("s: A x A | A y B"), Method::Lalr);
    assert_eq!(method("s: x | y"), Method::Lalr);
}

#[test]
fn a_typed_start_does_not_spoil_a_plain_yacc_file() {
    assert_eq!(productions("s: A {} '+' {}"), "$@1 → ε; s → A $@1 '+'");
}

#[test]
fn each_mistake_is_named_at_its_place() {
    let mistakes = [
        "s: lisst(A) {}",
        "s: list(D) {}",
        "s: list(A, B) {}",
        "s: list {}",
        "s: list() {}",
        "s: f(A) {} f(X): X(B) {}",
        "s: (A | B)* {}",
        "s: list(A {}",
        "s: x = A {} B",
        "s: A* %prec A {} %prec B",
        "s: i {} %inline i: A i {} | B {}",
        "s: i C {} %inline i: A %prec B {}",
        "s: i %prec A {} %inline i: A %prec B {}",
        "%inline s: A {}",
        "s: f(A) {} f(X): X {} f(X, Y): Y {}",
        "s: A {} f(X): X {}",
        "s: A? [@open {}",
        "s: f(A) {} f(X): X | f(list(X)) {}",
        "s: f(A) {} f(X): X | f(pair(X, X)) | f(X?) {}",
        &format!("s: {} {{}}", "ioption(A) ".repeat(40)),
        &format!("s: {}A {{}}", "list(".repeat(10_000)),
        &format!("s: A{} {{}}", "?".repeat(10_000)),
    ];
    insta::assert_snapshot!(mistakes.map(faults).concat());
}

#[test]
fn no_prefix_of_a_file_causes_a_panic() {
    let text = file("s: x = f(list, \",\")+; {} %prec A\n%public let f(g, x) == (a, _) = g(x; B | {}); <> [@a]");
    assert!(read(&text).0.is_some());
    for (end, _) in text.char_indices() {
        let (grammar, diagnostics) = read(&text[..end]);
        assert!(grammar.is_some() || diagnostics.iter().any(|fault| fault.is_error()));
        assert!(diagnostics.iter().all(|fault| text[..end].get(fault.location.span.range()).is_some()));
    }
}
