//! A hole and a meaning each stay one node, in any language.

use std::sync::LazyLock;

use proptest::prelude::*;
use rightmost_diagnostics::Source;
use rightmost_runtime::Language;
use rightmost_runtime::dump::{self, Format};

use crate::support::{language, seeded};

/// Each operator's meaning, with `A` and `B` for its operands.
const OPERATORS: [(&str, &str); 6] =
    [("@", "A + B * A"), ("@@", "-A"), ("<=>", "A < B ? A : B"), ("|>", "B(A)"), ("~>", "A, B"), ("?!", "A @ B[1]")];

static C: LazyLock<Language> = LazyLock::new(|| {
    let levels = r#"%left "@" like "*" %right "@@" above "*" %left "<=>" like "<" %left "|>" above "=" %left "~>" "?!" like "+""#;
    let alternative = |(index, (mark, meaning)): (usize, &(&str, &str))| {
        format!(
            "expr : a=expr \"{mark}\" b=expr -> K{index} means `{}` ;",
            meaning.replace('A', "$a").replace('B', "$b")
        )
    };
    language(&format!(
        "%extends \"c\" {levels} %%\n{}",
        OPERATORS.iter().enumerate().map(alternative).collect::<String>()
    ))
});

/// An expression with few brackets.
fn expressions() -> impl Strategy<Value = String> {
    let marks = ["+", "-", "*", "<", "&&", "=", "@", "@@", "<=>", "|>", "~>", "?!"];
    prop::sample::select(vec!["x", "y", "1"]).prop_map(str::to_owned).prop_recursive(4, 12, 2, move |inner| {
        prop_oneof![
            4 => (inner.clone(), prop::sample::select(marks.to_vec()), inner.clone()).prop_map(|(a, mark, b)| format!("{a} {mark} {b}")),
            1 => inner.clone().prop_map(|a| format!("({a})")),
            1 => inner.clone().prop_map(|a| format!("- {a}")),
            1 => inner.clone().prop_map(|a| format!("(long) {a}")),
            1 => inner.clone().prop_map(|a| format!("sizeof {a}")),
            1 => (inner.clone(), inner).prop_map(|(a, b)| format!("f({a}, {b})")),
        ]
    })
}

/// What a node means, with brackets around everything.
fn fully_bracketed(node: rightmost_runtime::Node<'_>) -> String {
    let children: Vec<_> = node.children().collect();
    if let Some(index) = node.kind_name().strip_prefix('K') {
        let mut meaning = OPERATORS[index.parse::<usize>().unwrap()].1.replace("A @ B[1]", "A + (B[1]) * A");
        meaning = meaning.replace('A', &fully_bracketed(children[0])).replace('B', &fully_bracketed(children[1]));
        return format!("({meaning})");
    }
    let part = |index: usize| fully_bracketed(children[index]);
    let op = || match node.field_named("op") {
        rightmost_runtime::Value::Leaf(op) => op.text(),
        _ => "=",
    };
    match node.kind_name() {
        "Binary" | "Assign" => format!("({} {} {})", part(0), op(), part(1)),
        "Unary" => format!("(- {})", part(0)),
        "Cast" => format!("((long) {})", part(1)),
        "Sizeof" => format!("(sizeof {})", part(0)),
        "SizeofType" => "(sizeof (long))".to_owned(),
        "Call" => format!("({}({}))", part(0), (1..children.len()).map(part).collect::<Vec<_>>().join(", ")),
        _ => node.text().to_owned(),
    }
}

fn tree(text: &str) -> String {
    let parse = rightmost_frontend::c::parse(text);
    assert_eq!(parse.diagnostics, [], "{text}");
    dump::to_string(parse.tree.root(), Format::Sexp)
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_lowered_tree_is_that_of_the_fully_bracketed_meaning(expression in expressions()) {
        let program = format!("f() {{ {expression}; }}");
        let parse = C.parse(&program);
        prop_assume!(parse.diagnostics.is_empty());
        let root: rightmost_runtime::Node<'_> = rightmost_runtime::View::from_value(parse.tree.root());
        let typed = std::iter::successors(Some(root), |node| node.children().next()).nth(4).unwrap();
        let lowered = C.parser().lower(Source::new("a.c", program.clone()));
        prop_assert_eq!(tree(lowered.text()), tree(&format!("f() {{ {}; }}", fully_bracketed(typed))));
    }
}

fn lowered_pascal(rules: &str, statements: &str) -> String {
    let language = language(&format!("%extends \"samples/grammars/pascal-plus.grammar\" %% {rules}"));
    let lowered = language.parser().lower(Source::new("p.pas", format!("program p; begin {statements} end.")));
    assert_eq!(lowered.diagnostics(), []);
    lowered.text().strip_prefix("program p; begin ").unwrap().strip_suffix(" end.").unwrap().to_owned()
}

#[test]
fn brackets_go_only_where_they_are_needed() {
    for (typed, lowered) in [
        ("a := twice b", "a := b + b"),
        ("a := twice b - 1", "a := b + b - 1"),
        ("a := 1 - twice b", "a := 1 - (b + b)"),
        ("inc a[1] by -1", "a[1] := a[1] + (-1)"),
        ("if c then unless a then x:=2 else d", "if c then begin if not a then x:=2 end else d"),
        ("unless a then b", "if not a then b"),
        ("unless a < 1 then b", "if not (a < 1) then b"),
        ("if c then unless a then b else d", "if c then begin if not a then b end else d"),
    ] {
        assert_eq!(lowered_pascal("", typed), lowered);
    }
}

#[test]
fn several_statements_or_none_become_one() {
    let rules = r#"stmt : "skip" -> Skip means `` | "both" "(" a=stmt "," b=stmt ")" -> Both means `$a; $b` ;"#;
    assert_eq!(lowered_pascal(rules, "while c do both(a, b)"), "while c do begin a; b end");
    assert_eq!(lowered_pascal(rules, "unless c then both(a, skip)"), "if not c then begin a; begin end end");
}

#[test]
fn a_new_name_is_unlike_any_other_even_in_case() {
    let rules = r#"stmt : "zero" -> Zero means `$$t := $$t - $$u` ;"#;
    assert_eq!(lowered_pascal(rules, "T1; zero; zero"), "T1; t2 := t2 - u3; t4 := t4 - u5");
}

#[test]
fn tokens_that_would_join_are_kept_apart() {
    let language = language(
        r#"%extends "c" %% expr : "neg" "(" x=expr ")" -> N means `-$x` | "at" "(" x=expr ")" -> A means `*$x // read` ;"#,
    );
    let lowered = |text: &str| language.parser().lower(Source::new("a.c", text)).text().to_owned();
    assert_eq!(lowered("int x = -neg(-y);"), "int x = - - -y;");
    assert_eq!(lowered("int x = 1/at(p) + 2;"), "int x = 1/ *p // read\n + 2;");
}
