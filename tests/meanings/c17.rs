//! An extension of `c17`: lowering around the preprocessor, and errors in a construct's terms.

use std::sync::LazyLock;

use rightmost_diagnostics::{Color, Format, Source, render};
use rightmost_frontend::{Dialect, Options};

use crate::support::language;

const PRELUDE: &str = "#include <math.h>\ntypedef const char *string;\n#define SAME(x) ((typeof(x))(x))";

const RULES: &str = r#"
expr : left=expr "**" right=expr -> Power means `pow($left, $right)`
     | value=expr "|>" f=expr -> Pipe means `$f($value)`
     | "cube" "(" x=expr ")" -> Cube means `$x ** 3`
     | "once" "(" x=expr ")" -> Once means `({ typeof($x) $$v = $x; SAME($$v); })`
     | "it" -> It means `subject` ;
stmt : "repeat" "(" count=expr ")" body=stmt -> Repeat means `for (long $$n = $count; $$n > 0; $$n--) $body`
     | "let" name=NAME "=" value=expr ";" -> Let means `__auto_type $name = $value;`
     | "unless" "(" cond=exprs ")" body=stmt -> Unless means `if (!$cond) $body`
     | "swap" a=expr "," b=expr ";" -> Swap means `typeof($a) $$t = $a; $a = $b; $b = $$t;`
     | "with" "(" value=expr ")" body=stmt -> With means `{ int subject = $value; $body }`
     | "attempt" body=block -> Attempt means `if (1) $body`
     | "leave" ";" -> Leave means `break;`
     | "twice" body=stmt -> Twice means `{ $body $body }`
     | "say" value=expr ";" -> Say means `shout($value);`
     | "yell" value=expr ";" -> Yell means `shout($value); shout($value);`
     | "quiet" body=stmt -> Quiet means `;`
     | "until" "(" cond=expr ")" body=stmt -> Until means `do $body while (!$cond);`
     | "vector" name=NAME ";" -> Vector means `typedef int $$T; $$T $name[3];`
     | "types" a=NAME "," b=NAME "[" n=NAME "]" ";" -> Types means `typedef int (*$a)(void), $b[$n];`
     | "small" value=expr ";" -> Small means `_Static_assert(sizeof $value < 8, "that is too large");`
     | "match" "(" value=expr ")" "{" arms=arm* "}" -> Match means `switch ($value) { $arms }`
     | "clear" target=expr ";" -> Clear means `{ __auto_type $$p = &$target; *$$p = 0; }`
     | "from" name=NAME "=" low=expr ".." high=expr ":" body=stmt -> From means `for (int $name = $low; $name < $high; $name++) $body`
     | "finally" f=NAME ";" -> Finally means `__attribute__((cleanup($f), aligned(sizeof $$v))) int $$v;`
     | target=expr "??=" value=expr ";" -> Fill means `if (!$target) $target = $value;`
     | "foreign" name=NAME body=stmt -> Foreign ;
arm  : value=expr "=>" body=stmt -> Arm means `case $value: $body break;` ;
item : "record" name=NAME "{" members=member+ "}" -> NewRecord means `typedef struct $name $name; struct $name { $members };` ;
"#;

const HEADERS: [(&str, &str); 2] = [
    ("square.h", "#pragma once\ndouble square(int x) { return x ** 2; }\n"),
    ("wrong.h", "void f() { \"a\" ** 2; }\n"),
];

static DIALECT: LazyLock<Dialect> = LazyLock::new(|| {
    let head = format!("%extends \"c17\" %prelude `{PRELUDE}` %right \"**\" above \"*\" %left \"|>\" above \"=\"");
    Dialect::of(&language(&format!("{head} %% {RULES}"))).unwrap()
});

fn lowered_with(options: &Options, text: &str) -> String {
    let program = DIALECT.read(Source::new("a.c", text), "a.c", options, &HEADERS);
    program.lower(&program.parse()).text().replacen(&format!("{}\n", PRELUDE.replace("typeof", "__typeof__")), "", 1)
}

fn errors(text: &str) -> Vec<String> {
    let options = Options::default();
    let program = DIALECT.read(Source::new("a.c", text), "a.c", &options, &HEADERS);
    let errors = program.check(&program.parse());
    errors
        .iter()
        .map(|error| render(error, program.sources(), Format::Short, Color::Off).trim_end().to_owned())
        .collect()
}

#[test]
fn what_is_no_construct_is_kept_as_it_was_typed() {
    for (typed, lowered) in [
        (
            "#define N 3 // three\n#if 0\n**\n#endif\nint x = N, **p;\n",
            "#define N 3 // three\n#if 0\n**\n#endif\nint x = N, **p;\n",
        ),
        ("#define N 3\nint x = N ** 2; /* nine */", "#define N 3\nint x = pow(N, 2); /* nine */"),
        ("#define N 1+2\nint x = N ** 2;", "#define N 1+2\nint x = 1 + pow(2, 2);"),
        ("#define SQ(x) x ** 2\nint x = SQ(3);", "#define SQ(x) x ** 2\nint x = pow(3, 2) ;"),
        (
            "#include \"square.h\"\n#include \"square.h\"\nint x;",
            "\ndouble square(int x) { return pow(x, 2); }\n\n\nint x;",
        ),
        ("f() { unless /* a */ (x) // b\n  y; }", "f() {  /* a */ if (!x) // b\n  y; }"),
        ("f() { let x = cube(1 + 2); }", "f() { __auto_type x = pow((1 + 2), 3); }"),
        ("f() { if (c) let x = 1; }", "f() { if (c) {__auto_type x = 1;} }"),
        ("f() { if (c) unless (a, b) x; else y; }", "f() { if (c) {if (!(a, b)) x;} else y; }"),
        ("f() { match (x) { 1 => a; 2 => b; } }", "f() { switch (x) { case 1: a; break; case 2: b; break; } }"),
        ("f() { from i = 0..n: a ??= 1; }", "f() { for (int i = 0; i < n; i++) if (!a) a = 1; }"),
        ("f() { finally g; }", "f() { __attribute__((cleanup(g), aligned(sizeof v__1))) int v__1; }"),
        ("record P { P *next; } P p;", "typedef struct P P; struct P { P *next; }; P p;"),
    ] {
        assert_eq!(lowered_with(&Options::default(), typed), lowered);
    }
    let text = "// First\n#define _GNU_SOURCE\n#include <string.h>\n";
    assert_eq!(lowered_with(&Options::default(), text), "#define _GNU_SOURCE\n// First\n\n#include <string.h>\n");
    assert_eq!(lowered_with(&Options::default().define("N=2"), "int x = N;"), "#define N 2\nint x = N;");
}

#[test]
fn directives_in_a_construct_keep_their_effect() {
    for (typed, lowered) in [
        ("twice {\n#if 1\na;\n#endif\n}", "{ {\n#if 1\na;\n#endif\n} {\n#if 1\na;\n#endif\n} }"),
        ("twice { a;\n#if 1\nb; }\n#endif\n", "{ { a;\nb; } { a;\nb; } }\n#if 1\n#endif"),
        ("unless (\n#if 1\na\n#else\nb\n#endif\n) c;", "if (!\na) c;\n#if 1\n#else\nb\n#endif"),
        ("#if 1\nuntil (a)\n#endif\nb;", "#if 1\ndo\nb; while (!a);\n#endif"),
        ("quiet {\n#define A 1\n} A;", ";\n#define A 1\nA;"),
        (
            "#define A 1\nuntil (A) {\n#undef A\n#define A 2\nA; }",
            "#define A 1\ndo {\n2 ; } while (!1);\n#undef A\n#define A 2",
        ),
    ] {
        let text = lowered_with(&Options::default(), &format!("f() {{\n{typed}\n}}"));
        let lines: Vec<_> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
        assert_eq!(lines[1..lines.len() - 1].join("\n"), lowered);
    }
}

#[test]
fn right_programs_have_no_error() {
    for text in [
        "int main(int count, char **words) { string s = *words; return count ** **words + *s; }",
        "void f(int x) { let y = once(x); switch (y) { case 1: let z = y; repeat (z) leave; } }",
        "void f(int x) { swap x, x; swap x, x; with (x) x = it; match (x) { 1 => break; } }",
        "#include <assert.h>\nvoid f(int x) { assert(x ** 2 > 0); foreign y { y = x ** y; break; } }",
        "void f(void) { vector v; v[0] = 1; }",
        "enum { N = 2 }; void f(void) { types A, B[N]; A a = 0; B b; b[0] = N * a(); }",
        "#define N 3\nvoid f(int x) { from i = 0..N: x += i; from j = 1..2: x = \"1..2\"[j]; }",
        "record Node { Node *next; } int f(Node *list) { int Node = 1; return Node + !list->next; }",
    ] {
        assert_eq!(errors(text), [""; 0], "{text}");
    }
}

#[test]
fn one_misuse_is_one_error_at_the_users_text() {
    for (statement, column, message) in [
        ("attempt { break; }", 11, "this `break` is not in a loop or a `switch`"),
        ("leave;", 1, "in this `leave`: this `break` is not in a loop or a `switch`"),
        ("repeat (1) let x = 1; x++;", 23, "`x` is not declared"),
        ("let x = 1; let x = 2;", 16, "`x` is defined twice"),
        ("(2 ** 3) = 4;", 2, "cannot assign to `2 ** 3`, which is not a variable or another place in memory"),
        ("s ** \"x\";", 1, "`**` cannot take `s` as its `left`: it must be `double`, not `struct s`"),
        ("2 ** (s);", 6, "`**` cannot take `(s)` as its `right`: it must be `double`, not `struct s`"),
        ("cube(s);", 6, "`cube` cannot take `s` as its `x`: it must be `double`, not `struct s`"),
        ("swap i, s;", 9, "`swap` cannot take `s` as its `b`: it must be `int`, not `struct s`"),
        ("unless (s) ;", 9, "`unless` cannot take `s` as its `cond`: cannot apply `!` to `struct s`"),
        ("1 |> i;", 6, "`|>` cannot take `i` as its `f`: cannot call `i`, which is `int`"),
        (
            "const int k; clear k;",
            20,
            "`clear` cannot take `k` as its `target`: cannot assign to `k`, which is `const`",
        ),
        ("twice nope++;", 7, "`nope` is not declared"),
        ("i = it;", 5, "in this `it`: `subject` is not declared"),
        ("small 1.0;", 7, "that is too large"),
        ("i = ({ 1; }) ** 2;", 5, "C17 does not allow statements in an expression"),
    ] {
        let found = errors(&format!("struct s {{ int x; }} s; void f(int i) {{\n{statement}\n}}"));
        let [only] = &found[..] else { panic!("{statement}: {found:?}") };
        assert!(only.starts_with(&format!("a.c:2:{column}: ")) && only.ends_with(message), "{statement}: {only}");
    }
}

#[test]
fn an_error_is_in_the_file_whose_fault_it_is() {
    let found = errors("void f(void) { say 1; say 2; }");
    assert!(matches!(&found[..], [only] if only.starts_with("test.grammar:") && only.contains("`shout`")), "{found:?}");
    let found = errors("#define A 1;\n#define B 2;\nvoid f(int x) { x = A x = B say 1; }");
    assert!(matches!(&found[..], [only] if only.starts_with("test.grammar:")), "{found:?}");
    assert!(errors("#include \"wrong.h\"")[0].starts_with("wrong.h:1:12: error[E0404]: `**` cannot take"));
}

#[test]
fn a_lowering_that_doubles_is_refused() {
    let found = errors(&format!("void f(void) {{ {}; }}", "twice ".repeat(60)));
    assert!(matches!(&found[..], [only] if only.starts_with("a.c:1:16: error[E0111]")), "{found:?}");
}

#[test]
fn constructs_may_nest_deeply() {
    assert_eq!(
        errors(&format!("void f(int x) {{ {} x = {} 1; }}", "unless (x) ".repeat(1500), "1 ** ".repeat(1500))),
        [""; 0]
    );
}
