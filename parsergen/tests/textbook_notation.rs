//! Grammars as people paste them from slides.

use rightmost_diagnostics::{Code, apply_edits};
use rightmost_parsergen::codes;
use rightmost_parsergen::grammar::{Associativity, Grammar, ProductionId, Symbol};
use rightmost_parsergen::notation::textbook::read;

use crate::support::is_loaded_by;

fn productions(grammar: &Grammar) -> String {
    grammar.production_ids().map(|id| grammar.show_production(id)).collect::<Vec<_>>().join("  ")
}

#[track_caller]
fn reads_as(text: &str, expected: &str) {
    assert!(is_loaded_by(text, read), "{text}");
    let (grammar, diagnostics) = read(text);
    assert_eq!(diagnostics, [], "{text}");
    assert_eq!(productions(&grammar.unwrap()), expected);
}

#[track_caller]
fn warns_and_reads_as(text: &str, place: &str, expected: &str) {
    let (grammar, diagnostics) = read(text);
    let found: Vec<_> = diagnostics.iter().map(|found| (found.code, &text[found.location.span.range()])).collect();
    assert_eq!(found, [(codes::READING_GUESSED, place)]);
    assert_eq!(productions(&grammar.unwrap()), expected);
}

#[track_caller]
fn is_refused(text: &str, code: Code, place: &str) {
    let (grammar, diagnostics) = read(text);
    let found: Vec<_> = diagnostics.iter().map(|found| (found.code, &text[found.location.span.range()])).collect();
    assert_eq!(found, [(code, place)]);
    assert!(grammar.is_none());
}

#[test]
fn arrows() {
    for arrow in ["->", "→", "::=", "-->", "=>", "⟶", ":=", "–>", "\u{F0E0}", "\\rightarrow", "- >", ":: ="] {
        reads_as(&format!("S {arrow} a S | b"), "S → a S  S → b");
    }
    reads_as("Grammar:\nS : id = E\nE : n : n", "S → id = E  E → n : n");
    reads_as("S = id = E\nE = n", "S → id = E  E → n");
    reads_as("S -> id := E\nE -> n", "S → id := E  E → n");
    warns_and_reads_as("T -> int | (T -> T)", "->", "T → int  T → ( T -> T )");
}

#[test]
fn spellings_of_empty() {
    for empty in ["ε", "ϵ", "λ", "eps", "epsilon", "", "𝜀", "%empty", "\"\"", "/* empty */", "∈"] {
        reads_as(&format!("S -> a S | {empty}"), "S → a S  S → ε");
        reads_as(&format!("S -> {empty} | a S"), "S → ε  S → a S");
        reads_as(&format!("S -> {empty}\nS -> a S"), "S → ε  S → a S");
    }
    reads_as("E -> λ x . E | x ε | 'ε'", "E → λ x . E  E → x  E → 'ε'");
}

#[test]
fn rules_over_several_lines() {
    for text in [
        "S -> a S\n| b",
        "S -> a S |\nb",
        "S -> a S |\n   | b",
        "S -> a S\n  -> b",
        "S\n  ::= a S\n    | b",
        "S -> a\n     S\n   | b",
        "  S -> a S\r\n\r\n  S -> b\r\n",
        "S -> a S\rS -> b",
        "S -> a S, S -> b",
        "S -> a S\t\tS -> b",
    ] {
        reads_as(text, "S → a S  S → b");
    }
    reads_as("S ->\n  | a", "S → ε  S → a");
    reads_as("S -> a\n  |\n  | b", "S → a  S → ε  S → b");
}

#[test]
fn numbers_bullets_and_comments() {
    for text in [
        "1. S -> a S\n2. S -> b",
        "(1) S -> a S\n(2) S -> b",
        "1) S -> a S\n2)   | b",
        "0 S -> a S\n1   | b",
        "R1: S -> a S\nR2: S -> b",
        "• S -> a S\n• S -> b",
        "S -> a S   (1)\nS -> b     (2)",
        "Grammar:\n# one\n// two\n/* three\n   four */\nS -> a S   // more\n   | b /* last */",
    ] {
        reads_as(text, "S → a S  S → b");
    }
    reads_as("S -> a # S // b", "S → a # S // b");
    reads_as("R1 -> a R2\nR2 -> b", "R1 → a R2  R2 → b");
}

#[test]
fn primes_and_typography() {
    reads_as("E -> t E’\nE′ -> – t E' E″ | ε\nE'' -> x", "E → t E'  E' → - t E' E''  E' → ε  E'' → x");
    reads_as("\u{FEFF}𝐸\u{A0}→ 𝐸 ∗\u{200B} 𝑎 ∣ 𝑎", "E → E * a  E → a");
}

#[test]
fn angle_names() {
    reads_as("<a list> ::= <a list>,<item>|<item> < x", "<a list> → <a list> , <item>  <a list> → <item> < x");
    reads_as("⟨e⟩ ::= (⟨e⟩) | ⟨e⟩'+'x", "<e> → ( <e> )  <e> → <e> '+' x");
    reads_as("T -> id<T> | id", "T → id < T >  T → id");
}

#[test]
fn quoted_terminals() {
    reads_as(
        r#"S -> '|' S "->" | 'S' '$' | "a b" '\'' '\' ‘x’"#,
        r#"S → '|' S "->"  S → 'S' '$'  S → "a b" '\'' '\' 'x'"#,
    );
    reads_as("S -> \" S \" | S || S", "S → \" S \"  S → S || S");
    let grammar = read("S -> '+' + \"+\"").0.unwrap();
    let literals: Vec<_> = grammar.terminal_ids().filter_map(|id| grammar.terminal(id).literal.clone()).collect();
    assert_eq!(literals, ["+"]);
}

#[test]
fn end_of_input() {
    reads_as("S -> E $\nE -> x", "S → E  E → x");
    reads_as("S->E$\nE->x", "S → E  E → x");
    is_refused("S -> a $ b", codes::MISPLACED_END_OF_INPUT, "$");
    is_refused("S -> a S $ | b", codes::MISPLACED_END_OF_INPUT, "$");
}

#[test]
fn precedence() {
    let grammar = read("%left + -\n%right NEG\n%expect 2\nE -> E + E | - E %prec NEG | x").0.unwrap();
    let precedence = |index| {
        let terminal = grammar.precedence_terminal(ProductionId::new(index)).unwrap();
        let precedence = grammar.terminal(terminal).precedence.unwrap();
        (grammar.name(Symbol::Terminal(terminal)), precedence.level.index(), precedence.associativity)
    };
    assert_eq!([precedence(0), precedence(1)], [("+", 0, Associativity::Left), ("NEG", 1, Associativity::Right)]);
    assert_eq!(grammar.expected_conflicts().shift_reduce, 2);
    is_refused("%left E\nE -> x", codes::BAD_TEXTBOOK_DIRECTIVE, "E");
    is_refused("%lift +\nE -> x", codes::BAD_TEXTBOOK_DIRECTIVE, "%lift");
    is_refused("%start T\nE -> x", codes::BAD_TEXTBOOK_DIRECTIVE, "T");
}

#[test]
fn no_spaces() {
    reads_as("E->E+T|T\nT->T*F|F\nF->(E)|id", "E → E + T  E → T  T → T * F  T → F  F → ( E )  F → id");
    reads_as("E->TE'\nE'->+TE'|ε\nT->id", "E → T E'  E' → + T E'  E' → ε  T → id");
    reads_as("E -> TE'\nE' -> + TE' | ε\nT -> foo", "E → T E'  E' → + T E'  E' → ε  T → foo");
    reads_as("expr->expr-term|term\nterm->int-literal", "expr → expr - term  expr → term  term → int-literal");
    reads_as("S->SS|(S)|()|S<=S", "S → S S  S → ( S )  S → ( )  S → S <= S");
    reads_as("S -> iEtS | a\nE -> b", "S → i E t S  S → a  E → b");
    warns_and_reads_as("S -> aSb | ab", "ab", "S → a S b  S → a b");
    warns_and_reads_as("S->0S1|01", "01", "S → 0 S 1  S → 0 1");
}

#[test]
fn spaced_terminals_stay_whole() {
    reads_as("D -> I ID Id | () | a+b\nI -> x", "D → I ID Id  D → ()  D → a+b  I → x");
    reads_as("e -> one | e else", "e → one  e → e else");
    reads_as("S -> NUM | N\nN -> zero", "S → NUM  S → N  N → zero");
    warns_and_reads_as("S -> a S | aSb", "aSb", "S → a S  S → aSb");
}

#[test]
fn ebnf_gets_a_warning() {
    warns_and_reads_as("list -> ( item* )\nitem -> x", "item*", "list → ( item * )  item → x");
    warns_and_reads_as("e ::= t { '+' t }", "{", "e → t { '+' t }");
    warns_and_reads_as("e -> t (+ e)?", "e)?", "e → t ( + e ) ?");
    reads_as("e -> { e } | [ e ] | '|' | e *", "e → { e }  e → [ e ]  e → '|'  e → e *");
}

#[test]
fn a_latex_bar_is_a_bar() {
    reads_as(r"S \to a S \mid \varepsilon", "S → a S  S → ε");
    reads_as("S -> a \\middle\n \\vert b", r"S → a \middle  S → b");
}

#[test]
fn a_terminal_that_was_hardly_meant_gets_a_warning_and_a_fix() {
    for (text, place, meant) in [
        ("Expr -> Expr + Term | term\nTerm -> id", "term", "Expr → Expr + Term  Expr → Term  Term → id"),
        ("<s> ::= a item\n<item> ::= b", "item", "<s> → a <item>  <item> → b"),
        ("S -> A₁ b\nA1 -> a", "A₁", "S → A1 b  A1 → a"),
        ("S -> a S b / a b", "/", "S → a S b  S → a b"),
        ("S->aS/b", "/", "S → a S  S → b"),
        ("S -> a S / ε\nS -> b", "/", "S → a S  S → ε  S → b"),
        ("S -> a S b | ^", "^", "S → a S b  S → ε"),
        ("S -> A A | #\nA -> a | #", "#", "S → A A  S → ε  A → a  A → ε"),
        ("S -> a S | null", "null", "S → a S  S → ε"),
        ("S -> aSb | e", "e", "S → a S b  S → ε"),
        ("D -> 0 | 1 | ... | 4", "...", "D → 0  D → 1  D → 2  D → 3  D → 4"),
        ("E -> E+E | (E) | id;", ";", "E → E + E  E → ( E )  E → id"),
        ("S -> a T .\nT -> b .", ".", "S → a T  T → b"),
    ] {
        let (grammar, diagnostics) = read(text);
        let ([warning], Some(_)) = (&diagnostics[..], grammar) else { panic!("{text}: {diagnostics:?}") };
        assert_eq!((warning.code, &text[warning.location.span.range()]), (codes::READING_GUESSED, place));
        reads_as(&apply_edits(text, &warning.fixes[0].edits).unwrap(), meant);
    }
}

#[test]
fn the_same_terminals_are_ordinary_elsewhere() {
    for text in [
        "S -> a A\nA -> b a",
        "S -> Id While NAME Name\nId -> id\nWhile -> while S\nName -> x",
        "Expr -> 'term' Term\nTerm -> id",
        "E -> E / n\nE -> n",
        "Op -> + | ^",
        "E -> E ^ E | n",
        "V -> true | false | null | [ V ]",
        "S -> d S | e",
        "S -> s ; S | e",
        "S -> a S | '#'",
        "P -> id | ...",
        "S -> a ; | b ;",
        "S -> id = E ;\nE -> n",
    ] {
        assert_eq!(read(text).1, [], "{text}");
    }
}

#[test]
fn lines_that_are_no_rules() {
    is_refused("S -> a\nT b", codes::NOT_A_RULE, "T b");
    is_refused("S -> a\nb B -> c", codes::NOT_A_RULE, "b B");
    is_refused("| a\nS -> a", codes::NOT_A_RULE, "| a");
    is_refused("S -> a\nT -> \u{1B}", codes::NOT_A_RULE, "\u{1B}");
    is_refused("", codes::NOT_A_RULE, "");
}

#[test]
fn other_notations_are_not_recognised() {
    assert!(is_loaded_by("%left +\n%%\nE -> E + E", read));
    for text in ["%token ARROW = \"->\"", "%%\ns : \"a\" -> A\n | \"b\" -> B ;", "%{\np->next = 0;\n%}\n%%\ns : 'a' ;"]
    {
        assert!(!is_loaded_by(text, read), "{text}");
    }
}
