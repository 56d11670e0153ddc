//! `typedef` in messages, in an extension, and through error repair.

use std::path::Path;

use rightmost_diagnostics::{Source, apply_edits};
use rightmost_frontend::{BUILT_IN, Dialect, Standard, c17};
use rightmost_parsergen::{Loader, lr};
use rightmost_runtime::Language;

use crate::support::{c17_diagnostics, diagnostics_under, verdict};

const EXTENSION: &str = r#"
%extends "c17"
%%
stmt : "repeat" "(" count=expr ")" body=stmt -> Repeat ;
expr : "new" "(" type=type_name ")" -> New ;
item : "export" inner=declaration -> Export ;
"#;

const PROGRAM: &str = "
typedef int Count;
typedef struct node {
    struct node *next;
    Count Count;
} Node, *List;
typedef Count (*Visit)(Node *node, int List);

static Count sum(List list, Visit visit) {
    Count total = 0;
    for (Node *Node = list; Node; Node = Node->next) {
        total += visit(Node, 1) * Node->Count;
    }
    Node *last = list;
    return total + (Count)sizeof(Node) + last->Count;
}

int scale(int Count, List list) {
    if (Count > 1) {
        typedef long Count;
        Count wide = (Count)2;
        return wide;
    }
    return Count * sum(list, 0);
}

Count zero = 0;
";

#[test]
fn messages_use_the_names_that_the_program_gave() {
    let types = "typedef struct node { int a; } Node, *List; typedef struct { int x; } Point; typedef long Id, Ids[2];";
    for (text, message) in [
        ("Node *p = 1.5;", "cannot initialize `Node *` (`struct node *`) with `double`"),
        ("List *p = 1.5;", "cannot initialize `List *` (`struct node **`) with `double`"),
        ("const Id *p = 1.5;", "cannot initialize `const Id *` (`const long *`) with `double`"),
        ("Ids a = 1;", "cannot initialize `Ids` (`long[2]`) with `int`"),
        ("int f(Point p) { return p.y; }", "`Point` has no member `y`"),
        ("Id f(Point p) { return p; }", "cannot return `Point` from a function that returns `Id` (`long`)"),
        (
            "int f(List l) { return l.a; }",
            "`List` (`struct node *`) is a pointer, so its members are reached with `->`",
        ),
        ("typedef int Id;", "`Id` is declared as `int` here, but as `long` before"),
    ] {
        let messages: Vec<_> = c17_diagnostics(&format!("{types} {text}")).into_iter().map(|it| it.message).collect();
        assert_eq!(messages, [message], "{text}");
    }
}

#[test]
fn an_extension_has_the_same_scopes() {
    let source = Source::new("extension.grammar", EXTENSION);
    let definition = Loader::new().built_ins(BUILT_IN).load(source, Path::new(".")).unwrap();
    let dialect = Dialect::of(&Language::new(definition.compile(lr::Method::Lalr).unwrap().tables)).unwrap();
    for (expected, text) in [
        ("ok", PROGRAM),
        ("ok", "typedef int T; void f(void) { repeat ((T)2) { T * x = new (T); *x = 1; } }"),
        ("ok", "typedef int T; void f(int x) { repeat (2) { int T; T * x; } T y; }"),
        ("ok", "typedef int T; void f(void) { repeat (2) (void)sizeof(enum { T }); T y; }"),
        ("ok", "export typedef int T; T x;"),
        ("E0404", "typedef int T; void f(void) { repeat (2) { T * x = 1.5; } }"),
    ] {
        assert_eq!(verdict(&diagnostics_under(&dialect, Standard::C17, text)), expected, "{text}");
    }
}

#[test]
fn a_lost_token_is_nearly_always_one_error() {
    assert_eq!(c17_diagnostics(PROGRAM), []);
    let (mut refused, mut noisy) = (0, Vec::new());
    for token in c17::lex(PROGRAM) {
        let span = token.unwrap().span.range();
        let errors = c17_diagnostics(&format!("{} {}", &PROGRAM[..span.start], &PROGRAM[span.end..]));
        refused += usize::from(!errors.is_empty());
        if errors.len() > 1 {
            let messages: Vec<_> = errors.into_iter().map(|error| error.message).collect();
            noisy.push(format!("{:?} at {}: {messages:?}", &PROGRAM[span.clone()], span.start));
        }
    }
    // The rest lose a `*` or a declared name, and are wrong at each use.
    assert!(refused > 130 && noisy.len() * 9 <= refused, "{} of {refused}: {noisy:#?}", noisy.len());
}

#[test]
fn a_missing_typedef_is_one_error_however_often_the_type_is_used() {
    let uses: String = (0..6).map(|n| format!("int get{n}(Point *point);\n")).collect();
    let text = format!("void f(void) {{}}\nstruct {{ int x; }} Point;\n{uses}");
    let errors = c17_diagnostics(&text);
    assert_eq!(verdict(&errors), "E0210");
    assert_eq!(errors[0].message, "`Point` is a variable, not a type");
    assert_eq!(apply_edits(&text, &errors[0].fixes[0].edits).unwrap(), text.replace("struct", "typedef struct"));
}

#[test]
fn names_keep_their_meanings_after_a_repair() {
    for slip in ["Count total = 0;", "Count Count;", "Node, *List;", "typedef long Count;"] {
        let text = PROGRAM.replace(slip, slip.trim_end_matches(';'));
        let errors = c17_diagnostics(&text);
        assert_eq!(errors.len(), 1, "{slip}");
        assert_eq!(apply_edits(&text, &errors[0].fixes[0].edits).unwrap(), PROGRAM);
    }
}

#[test]
fn a_type_in_place_of_a_value_is_told_where_it_stands() {
    for body in ["return T * 2;", "T.x = 1; g(T);", "return sizeof T;"] {
        let text = format!("typedef int T; int g(int); int f(void) {{ int a; a = 1; {body} }}");
        let errors = c17_diagnostics(&text);
        let told: Vec<_> =
            errors.iter().map(|error| (error.message.as_str(), &text[error.location.span.range()])).collect();
        assert_eq!(told, [("`T` is a type, not a value", "T")], "{body}");
    }
}
