//! The shape of C's trees, and the spans of their nodes.

use rightmost_frontend::{c, simplified_c};
use rightmost_runtime::{Node, Parse, View, dump};

/// Every node of a correct text, each before its children.
fn nodes<'t>(parse: &'t Parse<'t>) -> Vec<Node<'t>> {
    assert_eq!(parse.diagnostics, []);
    let (mut nodes, mut open) = (Vec::new(), vec![Node::from_value(parse.tree.root())]);
    while let Some(node) = open.pop() {
        nodes.push(node);
        open.extend(node.children().collect::<Vec<_>>().into_iter().rev());
    }
    nodes
}

/// The texts of the operators, calls and casts in an expression, outermost first.
fn operations(expression: &str) -> Vec<String> {
    let text = format!("f() {{ {expression}; }}");
    let parse = c::parse(&text);
    let is_operation = |node: &Node<'_>| !matches!(c::Expr::from(*node), c::Expr::Other(_) | c::Expr::Name(_));
    nodes(&parse).into_iter().filter(is_operation).map(|node| node.text().to_owned()).collect()
}

#[test]
fn operators_group_as_in_c() {
    for (expression, inner) in [
        ("a, b = c += d", &["b = c += d", "c += d"][..]),
        ("a = b ? c, d : e ? f : g", &["b ? c, d : e ? f : g", "c, d", "e ? f : g"]),
        ("a ? b : c = d", &["a ? b : c"]),
        ("a || b && c | d ^ e & f", &["b && c | d ^ e & f", "c | d ^ e & f", "d ^ e & f", "e & f"]),
        (
            "a & b == c < d << e + f % g",
            &["b == c < d << e + f % g", "c < d << e + f % g", "d << e + f % g", "e + f % g", "f % g"],
        ),
        ("a - b - c", &["a - b"]),
        ("(int)-*a++ * b", &["(int)-*a++", "-*a++", "*a++", "a++"]),
        ("&a.b[c](d)->e", &["a.b[c](d)->e", "a.b[c](d)", "a.b[c]", "a.b"]),
        ("sizeof (int) - a", &["sizeof (int)"]),
        ("sizeof (a)[b] * c", &["sizeof (a)[b]", "(a)[b]"]),
        ("a+++b", &["a++"]),
    ] {
        assert_eq!(operations(expression), [&[expression], inner].concat());
    }
}

#[test]
fn a_span_holds_its_operands_parentheses_but_not_its_own() {
    assert_eq!(operations("((a + b) * (c))"), ["(a + b) * (c)", "a + b"]);
    assert_eq!(operations("( (long)( (f)(a) ) )"), ["(long)( (f)(a) )", "(f)(a)"]);
}

#[test]
fn statements_of_simplified_c_have_the_same_nodes() {
    let text =
        "f(a) { { if (a < 1) return f(a - 1, g()) * 2; else while (a) for (a = 0; a != 3; a = a + 1) { a / 2; } } }";
    let innermost_block = |parse: &Parse<'_>| {
        let block = nodes(parse).into_iter().find(|node| node.text().starts_with("{ if")).unwrap();
        dump::to_string(block.into(), dump::Format::Json)
    };
    assert_eq!(innermost_block(&c::parse(text)), innermost_block(&simplified_c::parse(text)));
}

#[test]
fn what_c_has_no_form_for_is_a_syntax_error() {
    for text in [
        "int a {}",
        "int (*f)(void) {}",
        "int f(void) = 0;",
        "main(void) {}",
        "int f(a) {}",
        "int f(...);",
        "int a[] = {};",
        "struct s {};",
        "enum e {};",
        "struct s { int a = 1; };",
        "struct s { int a; } int b;",
        "int f(void) {};",
        "f() { end: }",
        "f() { switch (1) { case 1: int a; } }",
        "f() { if (1) int a; }",
        "f() { f(1,); }",
        "int a = 1 # 2;",
    ] {
        assert_ne!(c::parse(text).diagnostics, [], "{text}");
    }
}
