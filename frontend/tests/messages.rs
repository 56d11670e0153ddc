//! Where diagnostics point, what they suggest, and how they spell types.

use rightmost_diagnostics::apply_edits;

use crate::support::{diagnostics, only_diagnostic};

/// Asserts that the one diagnostic points at what stands between `«` and `»`.
fn assert_points_at_marks(marked: &str) {
    let mut text = marked.replace(['«', '»'], "");
    let span = only_diagnostic(&text).location.span.range();
    text.insert(span.end, '»');
    text.insert(span.start, '«');
    assert_eq!(text, marked);
}

#[test]
fn a_bad_literal_is_shown_to_the_character() {
    assert_points_at_marks(r#"char *s = "é\\q\n«\q» and more";"#);
    assert_points_at_marks(r#"char *s = "a" "\t«\x100»";"#);
    assert_points_at_marks("char *s = \"a\\\nb«\\777»\";");
    assert_points_at_marks(r"int c = '«\z»';");
    assert_points_at_marks("int n = 2 * «1.0e» + 1;");
    assert_points_at_marks("char *s = «\"»no end;\nint n;");
    assert_points_at_marks("char *s = «\"»no end");
    assert_points_at_marks("int c = «'»");
}

#[test]
fn types_are_spelt_as_in_c() {
    for spelling in [
        "unsigned long long",
        "const char *const *",
        "int *[3]",
        "int (*)[2][3]",
        "const volatile int[2]",
        "int (*const)(void)",
        "struct s *(*[4])(int, char *, ...)",
        "void (*(*)(int, void (*)(int)))(int)",
        "long double (*)()",
    ] {
        // The name goes where the declarator's brackets first close or its suffixes begin.
        let at = spelling.find([')', '[']).unwrap_or(spelling.len());
        let text = format!("struct s; {} x{}; char x;", &spelling[..at], &spelling[at..]);
        assert_eq!(
            only_diagnostic(&text).message,
            format!("`x` is declared as `char` here, but as `{spelling}` before")
        );
    }
}

#[test]
fn the_first_fix_mends_the_program() {
    for (text, mended) in [
        ("int f(int count) { return cuont; }", "return count"),
        ("int f(void) { retrun (1); }", "return (1)"),
        ("square(n) { return n; } main() { return sqare(2); }", "square(2)"),
        ("main() { return sqare(2); } square(n) { return n; }", "square(2)"),
        ("void f(void) { while (1) breka; }", "break;"),
        ("void f(void) { goto don; done:; }", "goto done"),
        ("struct s { int width; } s; int *p = &s.widht;", "s.width"),
        ("struct s { int a; } *p; int f(void) { return p.a; }", "p->a"),
        ("struct node { int a; }; void f(void) { node *p = 0; }", "struct node *p"),
    ] {
        let fixed = apply_edits(text, &only_diagnostic(text).fixes[0].edits).unwrap();
        assert!(fixed.contains(mended), "{fixed}");
        assert_eq!(diagnostics(&fixed), [], "{fixed}");
    }
}

#[test]
fn a_name_out_of_scope_is_not_suggested() {
    assert_eq!(only_diagnostic("void f(void) { { int count; } -cuont; }").fixes, []);
}

#[test]
fn a_redefinition_points_at_the_first_definition() {
    let text = "int x; int x = 1; int x = 2;";
    let error = only_diagnostic(text);
    assert_eq!((error.location.span.start, error.labels[0].location.span.start), (22, 11));
}
