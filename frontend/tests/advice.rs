//! What is said of the slips that newcomers to C make.

use rightmost_diagnostics::{Diagnostic, apply_edits};
use rightmost_frontend::{advise, c, check};

use crate::support::{diagnostics, only_diagnostic, verdict};

fn advised(text: &str) -> Vec<Diagnostic> {
    let parse = c::parse(text);
    [advise(c::language(), &parse), check(&parse, usize::MAX)].concat()
}

fn in_function(body: &str) -> String {
    format!("struct node {{ int v; }};\nvoid f(int a, int *b);\nvoid g(int x, int *y) {{\n{body}\n}}\n")
}

/// Asserts what each error says, and that their fixes give a program with nothing wrong.
#[track_caller]
fn assert_mended(text: &str, messages: &[&str], mended: &str) {
    let errors = advised(text);
    assert_eq!(errors.iter().map(|error| &error.message).collect::<Vec<_>>(), messages, "{text}");
    assert_eq!(apply_edits(text, errors.iter().flat_map(|error| &error.fixes[0].edits)).unwrap(), mended);
    assert_eq!(diagnostics(mended), [], "{mended}");
}

#[test]
fn a_slip_in_a_function_gets_the_fix_that_was_meant() {
    for (body, message, mended) in [
        ("if (x > 0 and x < 3) x++;", "`and` is not an operator", "if (x > 0 && x < 3) x++;"),
        ("x = x or (x < 3);", "`or` is not an operator", "x = x || (x < 3);"),
        ("while (not x) x++;", "`not` is not an operator", "while (!x) x++;"),
        ("if (x); { x++; } else { x--; }", "this `;` ends the `if`", "if (x) { x++; } else { x--; }"),
        ("if (x)\n x++;\n x++;\nelse x--;", "this `else` has no `if`", "if (x) {\n x++;\n x++;\n} else x--;"),
        ("if (x) {} elif (y) {}\nelse {}", "C has no `elif`", "if (x) {} else if (y) {}\nelse {}"),
        ("if (x) {} else (x < 0) {}", "`else` takes no condition", "if (x) {} else if (x < 0) {}"),
        ("int a[2, 3,4];", "each dimension of an array has its own brackets", "int a[2][3][4];"),
        ("int[] a = {1, 2};", "an array's brackets go after its name", "int a[] = {1, 2};"),
        ("f(int x, int y[]);", "the arguments of a call have no types", "f(x, y);"),
        ("string s = \"a\";", "`string` is not a type", "char * s = \"a\";"),
        ("const node m;", "`node` is not a type", "const struct node m;"),
        ("real r = 1;", "`real` is not a type", "int r = 1;"),
        ("(node *)y;", "`node` is not a type", "(struct node *)y;"),
        ("flaot r;", "`flaot` is not a keyword; did you mean `float`?", "float r;"),
    ] {
        assert_mended(&in_function(body), &[message], &in_function(mended));
    }
}

#[test]
fn a_slip_outside_functions_gets_the_fix_that_was_meant() {
    for (text, message, mended) in [
        ("struct p { int x = 0; };", "a member cannot have an initial value", "struct p { int x; };"),
        ("struct n { n *next; };", "`n` is not a type", "struct n { struct n *next; };"),
        ("enum e { A }; void f(e a);", "`e` is not a type", "enum e { A }; void f(enum e a);"),
        ("boolean f(void);", "`boolean` is not a type", "bool f(void);"),
        ("void f(int[] a);", "an array's brackets go after its name", "void f(int a[]);"),
        (
            "include <stdio.h>\n\nvoid f(void) { puts(\"\"); }",
            "expected `#` before `include`",
            "#include <stdio.h>\n\nvoid f(void) { puts(\"\"); }",
        ),
        (
            "#include <stdio.h>\nvoid f(int x) { printf(\"%d\" x); }",
            "expected `,` after `\"%d\"`",
            "#include <stdio.h>\nvoid f(int x) { printf(\"%d\", x); }",
        ),
    ] {
        assert_mended(text, &[message], mended);
    }
}

#[test]
fn each_of_several_slips_is_one_error() {
    let operators = ["`not` is not an operator", "`and` is not an operator", "`or` is not an operator"];
    assert_mended(&in_function("x = not x and x or y;"), &operators, &in_function("x = !x && x || y;"));
    let mended = in_function("struct node m;\nstruct node *n = 0;");
    assert_mended(&mended.replace("\nstruct ", "\n"), &["`node` is not a type"; 2], &mended);
    let pointers = "node *m = 0, *rows[2];\nfor (node *n = m; n;) rows[0] = n;";
    assert_eq!(verdict(&advised(&in_function(pointers))), "E0210");
}

#[test]
fn what_only_looks_like_a_slip_keeps_its_error() {
    for body in ["x y;", "if (x) x++;; else x--;", "x = x and;", "f(int);", "int a[2,];"] {
        let text = in_function(body);
        let parse = c::parse(&text);
        assert!(!parse.diagnostics.is_empty(), "{body}");
        assert_eq!(advise(c::language(), &parse), parse.diagnostics, "{body}");
    }
}

#[test]
fn a_doubtful_call_or_header_is_a_warning_with_advice() {
    for (header, call, code, advice) in [
        ("<stdio.h>", "prinf(\"a\"); prinf(\"b\")", "W0214", "did you mean `printf`?"),
        ("<stdio.h>", "Printf(\"a\")", "W0214", "did you mean `printf`?"),
        ("<stdio.h>", "sqaure(2)", "W0214", "did you mean `square`?"),
        ("\"own.h\"", "sqaure(2)", "W0214", "did you mean `square`?"),
        ("<stdio.h>", "sqrtf(2)", "W0214", "help: `#include <math.h>` declares `sqrtf`"),
        ("<stdio.h>", "not (2)", "W0214", "help: C writes `not` as `!`"),
        ("<studio.h>", "printf(\"a\")", "W0215", "did you mean `stdio.h`?"),
        ("<cmath>", "sqrt(2)", "W0215", "did you mean `math.h`?"),
    ] {
        let warning = only_diagnostic(&format!("#include {header}\nint square(int n) {{ {call}; }}"));
        let given = warning.fixes.iter().map(|fix| &fix.message).chain(&warning.notes).next().unwrap();
        assert_eq!((&*warning.code.to_string(), &**given), (code, advice), "{call}");
    }
}

#[test]
fn what_a_header_may_well_declare_passes_in_silence() {
    for (header, body) in [
        ("<unistd.h>", "write(1, \"a\", 1); read(0, 0, 0)"),
        ("<strings.h>", "bzero(0, 0)"),
        ("\"stack.h\"", "pop(); sqrt(2)"),
        ("<stdlib.h>", "div_t d = div(7, 2); return d.quot"),
    ] {
        assert_eq!(diagnostics(&format!("#include <stdio.h>\n#include {header}\nint top(void) {{ {body}; }}")), []);
    }
}

#[test]
fn a_type_error_names_the_next_step() {
    for (statement, step) in [
        ("s = \"bob\"", "`strcpy`"),
        ("a = 0", "`memcpy`"),
        ("*s == \"y\"", "single quotes"),
        ("s + \"y\"", "`strcat`"),
        ("x ^ 2", "`pow`"),
        ("x ** 2", "`pow`"),
        ("x %= 2", "`fmod`"),
        ("\"%lf\" &x", "put a `,` before the `&`"),
    ] {
        let error = only_diagnostic(&format!("char s[4]; int a[4]; void f(double x) {{ {statement}; }}"));
        let help = error.notes.iter().chain(error.fixes.iter().map(|fix| &fix.message));
        assert_eq!(help.filter(|line| line.contains(step)).count(), 1, "{statement}: {error:?}");
    }
    assert_eq!(only_diagnostic("int f(int n) { return **n; }").notes.len(), 0);
}
