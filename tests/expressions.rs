//! A random expression, printed with no more parentheses than precedence needs, parses to the same shape.

use proptest::prelude::*;
use rightmost_frontend::{c, simplified_c};
use rightmost_runtime::dump::{self, Format};
use rightmost_runtime::{Node, Value, View};

use crate::support::seeded;

/// Loosest first; only the first groups to the right.
const LEVELS: [&[&str]; 5] = [&["="], &["==", "!="], &["<", "<=", ">", ">="], &["+", "-"], &["*", "/"]];

#[derive(Clone, Debug)]
struct Expression {
    text: String,
    sexp: String,
    level: usize,
}

fn expression() -> impl Strategy<Value = Expression> {
    let atom =
        |kind: &str, text: String| Expression { sexp: format!("({kind} \"{text}\")"), text, level: LEVELS.len() };
    let leaf = prop_oneof![
        (0..99u8).prop_map(move |number| atom("Name", format!("v{number}"))),
        (0..99u8).prop_map(move |number| atom("Number", number.to_string())),
    ];
    leaf.prop_recursive(6, 40, 3, |inner| {
        prop_oneof![
            4 => (inner.clone(), 0..LEVELS.len(), 0..4usize, inner.clone()).prop_map(binary),
            1 => prop::collection::vec(inner, 0..3).prop_map(call),
        ]
    })
}

fn binary((left, level, choice, right): (Expression, usize, usize, Expression)) -> Expression {
    let operator = LEVELS[level][choice % LEVELS[level].len()];
    let operand = |side: &Expression, may_be_level: bool| {
        let is_bare = side.level > level || side.level == level && may_be_level;
        if is_bare { side.text.clone() } else { format!("( {} )", side.text) }
    };
    let sexp = match operator {
        "=" => format!("(Assign {} {})", left.sexp, right.sexp),
        _ => format!("(Binary {} \"{operator}\" {})", left.sexp, right.sexp),
    };
    Expression {
        text: format!("{} {operator} {}", operand(&left, level > 0), operand(&right, level == 0)),
        sexp,
        level,
    }
}

fn call(arguments: Vec<Expression>) -> Expression {
    let (texts, sexps): (Vec<_>, Vec<_>) = arguments.into_iter().map(|argument| (argument.text, argument.sexp)).unzip();
    let sexp = format!("(Call (Name \"g\") ({}))", sexps.join(" "));
    Expression { text: format!("g({})", texts.join(", ")), sexp, level: LEVELS.len() }
}

fn assert_spans_nest(node: Node<'_>) {
    assert_eq!(node.text().trim(), node.text());
    for (_, value) in node.fields() {
        if let Value::Leaf(leaf) = value {
            assert!(node.span().contains(leaf.span()));
        }
    }
    for child in node.children() {
        assert!(node.span().contains(child.span()), "{child:?} lies outside {node:?}");
        assert_spans_nest(child);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn shape_and_spans_survive_printing_and_parsing(expression in expression()) {
        let program = format!(" f() {{ return {}; }} ", expression.text);
        for language in [simplified_c::language(), c::language()] {
            let parse = language.parse(&program);
            prop_assert_eq!(&parse.diagnostics, &[]);
            let sexp = dump::to_string(parse.tree.root(), Format::Sexp);
            prop_assert!(sexp.contains(&format!("(Return {})", expression.sexp)), "{}", sexp);
            assert_spans_nest(Node::from_value(parse.tree.root()));
        }
    }
}

#[test]
fn an_else_goes_to_the_nearest_if() {
    for language in [simplified_c::language(), c::language()] {
        let sexp = dump::to_string(language.parse("f() { if (1) if (2) 3; else 4; }").tree.root(), Format::Sexp);
        let inner = r#"(If (Number "2") (ExprStmt (Number "3")) (ExprStmt (Number "4")))"#;
        assert!(sexp.contains(&format!(r#"(If (Number "1") {inner} nil)"#)), "{sexp}");
    }
}
