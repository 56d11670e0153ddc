//! LL tables, their conflicts, and the predictive parser on `.grammar` languages.

use rightmost_diagnostics::{Color, Format, Source, render};
use rightmost_parsergen::rewrite::{self, Rewrite};
use rightmost_parsergen::sample::{self, Options, Sentence};
use rightmost_parsergen::{Definition, Loader, codes, ll, lr};
use rightmost_runtime::{Language, Tree, dump};

use crate::support::grammar;

const JSON: &str = r#"
%token STRING = /"[^"]*"/
%token NUMBER = /[0-9]+/
%skip /[ \n]+/
%%
value : "{" members=list(member, ",") "}" -> Object
      | "[" items=list(value, ",") "]" -> Array
      | sign=("+" | "-")? digits=NUMBER ("." fraction=NUMBER)? -> Number
      | "(" tags=STRING* (";" | ":") rest=value+ ")" -> Tagged
      | text=STRING -> String ;
member : key=STRING ":" value=value -> Member ;
"#;

fn load(text: &str) -> Definition {
    Loader::new().load(Source::new("g", text), ".").unwrap()
}

fn conflicts(text: &str, k: usize) -> usize {
    ll::Table::new(load(text).grammar(), k).unwrap().conflict_count()
}

fn json(tree: &Tree) -> String {
    let mut out = Vec::new();
    dump::write(tree.root(), dump::Format::Json, None, &mut out).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn the_table_of_the_expression_grammar() {
    let grammar = grammar("E -> T E'\nE' -> + T E' | ε\nT -> ( E ) | id");
    let table = ll::Table::new(&grammar, 1).unwrap();
    let entries = table.row_ids().flat_map(|row| table.row(row).cells()).flatten();
    let entries: Vec<_> = entries
        .map(|it| format!("{}: {}", it.lookahead.show(&grammar), grammar.show_production(it.production)))
        .collect();
    let expected =
        ["(: E → T E'", "id: E → T E'", "$: E' → ε", "+: E' → + T E'", "): E' → ε", "(: T → ( E )", "id: T → id"];
    assert_eq!(entries, expected);
}

#[test]
fn more_lookahead() {
    assert_eq!([1, 2, 3].map(|k| conflicts("S -> a a b | a a c", k)), [1, 1, 0]);
    assert_eq!([1, 2, 4].map(|k| conflicts("S -> A b | A c\nA -> a A | ε", k)), [1, 1, 1]);
}

#[test]
fn ll2_but_not_strong_ll2_gets_a_row_for_each_context() {
    let grammar = grammar("S -> a A a a | b A b a\nA -> b | ε");
    let table = ll::Table::new(&grammar, 2).unwrap();
    assert_eq!(table.conflict_count(), 0);
    let contexts: Vec<_> = table.row_ids().map(|row| table.row(row).context().unwrap()[0].show(&grammar)).collect();
    assert_eq!(contexts, ["$", "a a", "b a"]);
}

#[test]
fn limits() {
    let letters: Vec<_> = (0..40).map(|number| format!("t{number}")).collect();
    let wide = grammar(&format!("S -> A A A A A A A A\nA -> {}", letters.join(" | ")));
    for k in [0, 8, 9] {
        assert_eq!(ll::Table::new(&wide, k).unwrap_err().code, codes::LL_TABLE_TOO_LARGE);
    }
}

#[test]
fn sugar_counts_as_written() {
    assert_eq!(conflicts(JSON, 1), 0);
    assert!(ll::is_ll1(load(JSON).grammar()));
    assert_eq!(conflicts(r#"%% s : "a" "b"? ;"#, 1), 0);
    assert_eq!(conflicts(r#"%% s : "a" "b" | "a" ;"#, 1), 1);
    assert_eq!(conflicts(r#"%% s : "a"* "a" ;"#, 1), 2);
    assert_eq!(conflicts(r#"%% s : "a"? "a"? ;"#, 1), 1);
    assert_eq!([1, 2].map(|k| conflicts(r#"%% s : "[" list1("x", ",") ","? "]" ;"#, k)), [1, 0]);
}

#[test]
fn the_predictive_parser_builds_the_lr_tree() {
    let definition = load(JSON);
    let table = ll::Table::new(definition.grammar(), 1).unwrap();
    let language = Language::new(definition.compile(lr::Method::Lalr).unwrap().tables);
    let deep = format!("{}{}", "[".repeat(10_000), "]".repeat(10_000));
    let long = format!("[{}1]", "1,".repeat(10_000));
    for text in ["[]", r#"{"a": [1, -2.5, {}], "b": ("x" "y"; 1 2 (: +3))}"#, &deep, &long] {
        let tree = ll::parse(&table, &language, None, text).unwrap();
        assert_eq!(json(&tree), json(&language.parse(text).tree));
    }
    for text in ["", "[1,]", "[1] 2", "[@]"] {
        assert!(ll::parse(&table, &language, None, text).is_none());
    }
}

#[test]
fn conflicts_name_their_cures() {
    let mut report = String::new();
    for text in [
        "E -> E + T | T\nT -> ( E ) | x",
        "A -> B x | y\nB -> A z | w",
        "S -> if e then S end | if e then S else S end | x",
        "S -> X b | Y c\nX -> a\nY -> a",
        "S -> A a b\nA -> a | ε",
        "S -> if e then S Else | x\nElse -> else S | ε",
        "S -> A | B\nA -> a | ε\nB -> b | ε",
        "%%\nlist : \"[\" list1(\"x\", \",\") \",\"? \"]\" ;",
        "%%\nstmt : \"if\" stmt (\"else\" stmt)? | \"x\" ;",
    ] {
        let definition = load(text);
        let diagnostics = ll::explain(&ll::Table::new(definition.grammar(), 1).unwrap());
        assert!(!diagnostics.is_empty());
        report.extend(diagnostics.iter().map(|it| render(it, definition.sources(), Format::Human, Color::Off)));
    }
    insta::assert_snapshot!(report);
}

#[test]
fn why_rewrites_fail() {
    let mut report = String::new();
    for text in
        ["E -> E + E | x", "S -> if e then S | if e then S else S | x", "S -> A | B\nA -> x A | ε\nB -> x B y | x"]
    {
        let definition = load(text);
        let rewritten = rewrite::apply(definition.grammar(), &[Rewrite::ToLl1]).unwrap();
        let diagnostics = ll::why_not_ll1(definition.grammar(), &rewritten);
        assert!(!diagnostics.is_empty());
        report.extend(diagnostics.iter().map(|it| render(it, definition.sources(), Format::Human, Color::Off)));
    }
    insta::assert_snapshot!(report);
}

#[test]
fn every_pair_of_sugars_gives_the_lr_tree() {
    let sugars = |a: &str, b: &str| {
        ["A?", "A*", "(A | B)+", "(A B?)*", "list(A, B)", "list1((A B+), \"c\")", "(A* B)?"]
            .map(|sugar| sugar.replace('A', a).replace('B', b))
    };
    let mut options = Options::default();
    options.count = 6;
    for first in sugars("\"a\"", "\"b\"") {
        for second in sugars("inner", "\"e\"") {
            let definition = load(&format!("%%\nouter : {first} {second} ;\ninner : \"(\" outer \")\" | \"i\" ;"));
            let table = ll::Table::new(definition.grammar(), 1).unwrap();
            assert_eq!(table.conflict_count(), 0, "{first} {second}");
            let language = Language::new(definition.compile(lr::Method::Lalr).unwrap().tables);
            for Sentence { text, .. } in sample::sentences(definition.grammar(), &language, options).unwrap() {
                let tree = ll::parse(&table, &language, None, &text).unwrap();
                assert_eq!(json(&tree), json(&language.parse(&text).tree), "{first} {second}");
            }
        }
    }
}
