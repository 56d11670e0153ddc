//! What `c17` says where `c` is silent or wrong, and what it keeps of `c`.

use rightmost_diagnostics::apply_edits;
use rightmost_frontend::{Dialect, Standard, c, c17};

use crate::support::{c17_diagnostics, diagnostics, diagnostics_under, verdict};

fn messages(text: &str) -> Vec<String> {
    c17_diagnostics(text).into_iter().map(|diagnostic| diagnostic.message).collect()
}

#[test]
fn the_kinds_of_c_keep_their_numbers_and_fields() {
    let [old, new] = [c::language(), c17::language()].map(|language| {
        let kinds = language.tables().kinds.iter();
        kinds
            .map(|kind| (&*kind.name, kind.fields.iter().map(|field| &*field.name).collect()))
            .collect::<Vec<(_, Vec<_>)>>()
    });
    assert_eq!(old, new[..old.len()]);
}

#[test]
fn what_a_header_or_gcc_allows_is_accepted() {
    for text in [
        "#include <cs50.h>\nstring shift(string word);",
        "#include <inttypes.h>\n#include <stdio.h>\nvoid f(uint8_t n) { printf(\"%\" PRIu8, n); }",
        "#include <getopt.h>\nint f(void) { return optind; }",
        "int $1st;",
        "int true;",
    ] {
        assert_eq!(c17_diagnostics(text), [], "{text}");
    }
}

#[test]
fn uses_of_the_library_are_checked() {
    for (statement, message) in [
        (
            "c != EOF && c = 'q';",
            "cannot assign to `c != EOF && c`, which is not a variable or another place in memory",
        ),
        ("scanf = (\"%d\", &c);", "cannot assign to `scanf`, which is a function"),
        ("getchar(c);", "`getchar` takes 0 arguments, but is given 1"),
        ("printf(d);", "argument 1 of `printf` must be `const char *`, not `double`"),
        ("printf(\"%d\", greet());", "this argument is `void`: it has no value"),
    ] {
        let text = format!("#include <stdio.h>\nvoid greet(void);\nvoid f(int c, double d) {{ {statement} }}");
        assert_eq!(messages(&text), [message]);
    }
}

#[test]
fn a_slip_is_one_error_with_its_fix() {
    for (text, fixed) in [
        (
            "#include <stdio.h>\nvoid f(void) { pritnf(\"hi\"); }",
            "#include <stdio.h>\nvoid f(void) { printf(\"hi\"); }",
        ),
        ("#include <stlib.h>\nint a;", "#include <stdlib.h>\nint a;"),
        ("int f(void) { return fork(); }", "#include <unistd.h>\nint f(void) { return fork(); }"),
        ("size_t a;", "#include <stddef.h>\nsize_t a;"),
        ("int a[3] = {};", "int a[3] = {0};"),
        ("struct s { int a; } s = {a: 1};", "struct s { int a; } s = {.a = 1};"),
    ] {
        let errors = c17_diagnostics(text);
        assert!(errors.len() == 1 && errors[0].is_error(), "{text}: {errors:#?}");
        assert_eq!(apply_edits(text, &errors[0].fixes[0].edits).unwrap(), fixed);
    }
}

#[test]
fn a_gnu_form_is_one_error_that_says_why() {
    for (text, message) in [
        ("void main() {}", "`main` must return `int`, not `void`"),
        ("int a[3] = {};", "C17 does not allow empty braces"),
        ("void f(void) {};", "C17 does not allow a `;` after the body of a function"),
        ("void f(void) { end: }", "C17 does not allow a label at the end of a block"),
    ] {
        assert_eq!(messages(text), [message]);
        assert_eq!(diagnostics_under(Dialect::c17(), Standard::Gnu17, text), []);
    }
}

#[test]
fn a_slip_that_gnu_c_lets_pass_keeps_its_words() {
    for text in ["struct s { int a };", "struct s { int a[2]\n};", "int x;\nx = 5;", "int a;\nfoo();", "int a; b;"] {
        let [old, new] = [diagnostics(text), c17_diagnostics(text)].map(|errors| {
            errors.into_iter().map(|error| (error.code, error.location, error.message, error.fixes)).collect::<Vec<_>>()
        });
        assert_eq!(old, new, "{text}");
        assert_eq!(verdict(&diagnostics_under(Dialect::c17(), Standard::Gnu17, text)), "W0420", "{text}");
    }
}

#[test]
fn other_functions_are_checked_after_a_syntax_error() {
    for broken in ["void f(void) {\n    int include = 1\n}\n", "void f(int a) {\n    if (a) {\n        a++;\n}\n"] {
        let found = messages(&format!("{broken}\nint g(void) {{\n    return count;\n}}\n"));
        assert_eq!(found[1..], ["`count` is not declared"], "{broken}");
    }
}
