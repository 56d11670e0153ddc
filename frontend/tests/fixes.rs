//! The fixes for errors of names and types. Each is applied, and must leave nothing wrong.

use rightmost_diagnostics::{Diagnostic, apply_edits};
use rightmost_frontend::{c, check};

use crate::support::{c17_diagnostics, diagnostics};

const HEADERS: &str = "#include <stdio.h>\n#include <string.h>\n#include <math.h>\n#include <float.h>\n";

const HELPERS: &str = "struct point { int x; int *ys; int height; };
int top(int row[], int size);
void grow(int *cell);
int roll(void);
";

/// The text with each `«typed|meant»` replaced by the one, and by the other.
fn both(marked: &str) -> [String; 2] {
    [0, 1].map(|side| {
        let pieces = marked.split(['«', '»']).enumerate();
        pieces.map(|(index, piece)| if index % 2 == 0 { piece } else { piece.split('|').nth(side).unwrap() }).collect()
    })
}

fn in_function(body: &str) -> String {
    format!("{HEADERS}{HELPERS}int test(void) {{\n  {body}\n}}\n")
}

fn errors_of(text: &str) -> Vec<Diagnostic> {
    c17_diagnostics(text).into_iter().filter(Diagnostic::is_error).collect()
}

fn mended(text: &str, errors: &[Diagnostic]) -> String {
    let edits = errors.iter().flat_map(|error| error.fixes.first()).flat_map(|fix| &fix.edits);
    apply_edits(text, edits).unwrap_or_else(|| panic!("the fixes overlap: {text}"))
}

/// Asserts that the first fixes together give what was meant, and that any other fix of a lone error is sound too.
#[track_caller]
fn assert_mends(programs: impl IntoIterator<Item = String>) {
    let mut failures = String::new();
    for [typed, meant] in programs.into_iter().map(|marked| both(&marked)) {
        let errors = errors_of(&typed);
        let result = mended(&typed, &errors);
        let others = errors.iter().filter(|_| errors.len() == 1).flat_map(|error| &error.fixes);
        let all = others.map(|fix| apply_edits(&typed, &fix.edits).unwrap());
        let unsound = all.chain([meant.clone()]).find(|text| !errors_of(text).is_empty());
        if let Some(wrong) = unsound.or((errors.is_empty() || result != meant).then_some(result)) {
            failures += &format!("{typed}became\n{wrong}\n").replace(HEADERS, "").replace(HELPERS, "");
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[test]
fn an_undeclared_name_becomes_the_one_that_was_meant() {
    assert_mends(
        [
            "int total = 0; «totl|total» = «totl|total» + 1; return «totl|total» + total;",
            "int «cuont|count» = 0; count = count + 1; return count;",
            "int a[3]; for (int i = 0; i < 3; i++) a[«k|i»] = 0;",
            "int c = getchar(); return c == «eof|EOF»;",
            "double most = «DOUBLE_MAX|DBL_MAX», least = «dbl_min|DBL_MIN»; return most > least;",
            "int w = 1, widths[3] = {0}; return «wd|widths»[w];",
            "const int limit = 3; int limits = 0; «limitz|limits» = 1; return limit + limits;",
            "int k, sum = 0; for (k = 0; «j|k» < 9; k++) sum += k; return sum;",
            "int steps = roll(), digit = steps % 10; return steps + «z|digit»;",
            "int width; scanf(\"%d\", &«w|width»); return width;",
            "int age; scanf(\"%d\", &age); if (age > 9) return «n|age»; return 0;",
            "int k = «o|0»; return k;",
            "int b = 2, h = 3; return «bh|b*h» + b + h;",
            "int b = 2, h = 3; return 60 / «bh|(b*h)» + b + h;",
            "double v = 2; return «sqrtv|sqrt(v)»;",
            "char key = getchar(); return key == «q|'q'»;",
            "printf(«Goodbye|\"Goodbye\"»);",
            "«return1|return 1»;",
            "«intk|int k» = 3; return k;",
            "puts(\"done«\"/n|\\n\"»);",
            "«pintf|printf»(\"a\");",
            "double x = 1; «pritnf|printf»(\"%f\", x);",
            "int k; «secanf|scanf»(\"%d\", &k);",
            "while (1) «brake|break»;",
            "struct point p = {0}; return p.«h|height»;",
        ]
        .map(in_function),
    );
    assert_mends(
        [
            "int f(void) { int times = 0; «time|times» = 1; return times; }",
            "#include <stdio.h>\nvoid f(void) { «rintf|printf»(\"a\"); }",
            "int even(int value) { return «k|value» % 2 == 0; }",
            "int twice(int n) { return n * 2; } int f(void) { return «twise|twice»(1); } int g(void) { return «twise|twice»(2); }",
            "int f(int count) { { int cont = 1; count = cont; } return «cont|count»; }",
            "int half(int whole);\nint half(«|int whole») { return whole / 2; }",
        ]
        .map(str::to_owned),
    );
}

#[test]
fn a_name_that_is_used_as_a_variable_is_declared() {
    assert_mends(
        [
            "for («|int »i = 0; i < 3; i++) roll(); for («|int »i = 3; i; i--) roll();",
            "int a = 0«;|,» b = 0«;|,» c[4]; return a + b + c[0];",
            "int a = roll()«|, b»«|, c»;\n b = a; c = b; return c;",
            "int a = roll();\n «|double »mean = a / 2.0; return mean;",
            "«|float side;\n  »scanf(\"%f\", &side); return side;",
            "«|int sum = 0;\n  »for (int i = 0; i < 3; i++) { sum += i; } return sum;",
            "int i«|, product = 1»;\n for (i = 1; i < 4; i++) product = product * i; return product;",
            "int x1 = roll()«|, x2»;\n x2 = roll(); return x1 + x2;",
            "«|int i;\n  »for («int |»i = 0; i < 3; i++) roll(); return i;",
        ]
        .map(in_function),
    );
}

#[test]
fn a_second_declaration_goes() {
    assert_mends(
        [
            "int n = 1; «int |»n = 2; return n;",
            "int *p = 0, k; «int *|»p = &k;",
            "int n = 1; int a«, |; »n = 2«, |; int »b; return n;",
            "int a, b; int c«, a|»;",
            "int «n, |»k; float n = 0.5;",
            "int k;« char word[9];|» char word[] = \"a\";",
            "«long float|double» a; «float double|double» b; «unsigned float|float» c;",
        ]
        .map(in_function),
    );
}

#[test]
fn an_operator_becomes_what_was_meant() {
    assert_mends(
        [
            "int a = 1, b = 2; if (a == 0 && b «=|==» 0) return 1;",
            "int a = 1, b = 2; if (a «=|==» 0 && b «=|==» 0) return 1;",
            "int a = 1; while (a % 2 «=!|!=» 0) a++;",
            "int a = 1; if («|(»a & 1«|)» «=|==» 0) a++;",
            "int a = 1, b; «a + 1|b» = «b|a + 1»;",
            "scanf« = |»(\"%d\", 0);",
            "double r = 2; return 3 * r«^2|*r» + 1;",
            "double a = 2, b = 1; return (a - b)«^2|*(a - b)» + b« ^ 3| * b * b»;",
            "double r = 2; return 1 / «r^2|pow(r, 2)»;",
            "double a[2] = {0}; return «a[roll()]^2|pow(a[roll()], 2)»;",
            "double r = 2; int n = 3; return «r ** n|pow(r, n)»;",
            "double p = 2; return p«|*»(1 + p) + (p + 1)«|*»(p - 1);",
            "int a[3] = {0}; return a«(1)|[1]»;",
            "int a, b; scanf(\"%d%d\"«|,» &a«|,» &b);",
            "int a = 1; printf(\"%d\"« &|,»a); printf(\"%d\"« %|,» a); printf(\"%d\"«.|,»a);",
            "int a = 1, b = 2; printf(\"%d %d\", a«.|,»b); return (a + 1)«.|*»b;",
            "int n = 120; return n % «|(int)»pow(10, 2);",
            "char *s = \"y\"; return s[0] == «\"y\"|'y'»;",
            "int k = 1, *p = &k; return «|*»p > 0.5;",
            "int a[2] = {0}; return «*|»a[1];",
            "int k = 1; return «&|»k * 2;",
            "int k, *p; p = «*|&»k;",
            "struct point *p = 0; return «*p.|p->»x + *p«.|->»ys;",
            "int grid[2][2]; grid[0«, |][»1] = 3;",
            "int k = 1, *p = &k; k = 2«|;»\n *p = 3;",
            "char name[9]; «name = \"Al\"|strcpy(name, \"Al\")»;",
        ]
        .map(in_function),
    );
    assert_mends(["«|#include <math.h>\n»double f(double x) { return «x^5|pow(x, 5)»; }".to_owned()]);
}

#[test]
fn a_value_or_a_call_gets_what_it_lacks() {
    assert_mends(
        [
            "int k = 0; grow(«|&»k);",
            "int k = 0, *p = &k; return «|*»p;",
            "int a[3] = {0}; return top(a«[3]|», 3);",
            "char s[3] = \"a\"; return strlen(«&|»s);",
            "int k = roll«|()»; return k;",
            "char c = «\"\\n\"|'\\n'»; printf(«'hi'|\"hi\"»);",
            "int k = 1; double x = 2; printf(«|\"%d %f\", »k, x);",
            "float x; scanf(«|\"%f\", »&x);",
            "int k; «k = |»grow(&k);",
            "int a[3] = {0}, size = 3; return top(a«|, size»);",
            "int row[3] = {0}; return top(«|row, »3);",
            "int c; «getchar(c)|c = getchar()»;",
            "for (int i = 0; i < 3; i++)«;|» { if (roll()) break; continue; }",
        ]
        .map(in_function),
    );
    assert_mends(
        [
            "«void|int» main(void) { return 0; }",
            "int main(void) { return«| 0»; }",
            "void stop(void) { return« 0|»; }",
            "«void|double» half(int n) { if (n) return n / 2.0; return 0.5; }",
            "#«inclde|include» <stdio.h>\n#«defin|define» N 1\nint f(void) { return puts(\"\") + N; }",
            "#include «<stdio.h|<stdio.h>»\n#include «math.h|<math.h>»\nint f(void) { return puts(\"\") + sin(1); }",
        ]
        .map(str::to_owned),
    );
}

#[test]
fn where_nothing_convinces_there_is_no_fix() {
    for body in [
        "return size;",
        "int count = 1; return count + cont[0];",
        "int total[2] = {0}; return total[0] + totl * 2;",
        "int a = 1, b = 2; return z;",
        "int i = 0; while (i < n) i++;",
        "int count = 1; return count + cont(2);",
        "const int k = 1; int k = 2;",
        "int k = 1; double k = 2;",
        "int k = 1; return k(1, 2);",
        "int roll = 1; return roll(2);",
        "char c = \"word\";",
        "int k = 1; return top(k);",
        "int k = 1; k + 1 = 3;",
        "return tip(1.5, 2, 3);",
        "int m; scanf(\"%d\", &m); return m * g;",
        "int m; scanf(\"%d\", &m); return KM;",
        "int *row; scanf(\"%p\", &row); return *pivot;",
        "rest /= 2; return rest;",
        "struct { int a; } s = {0}; copy = s; return copy.a + s.a;",
        "for (int i = 0, i = 1;;) {}",
        "char c = 0; return strlen(c);",
        "char c; strcpy(c, \"abc\");",
        "char name[3]; name = \"Ann\";",
        "char *s = 0; int size = 1; printf(\"%d\", s.size);",
    ] {
        let errors = errors_of(&in_function(body));
        assert!(matches!(&errors[..], [error] if error.fixes.is_empty()), "{body}: {errors:#?}");
    }
}

#[test]
fn no_fix_writes_a_name_or_a_power_that_is_in_doubt() {
    for text in [
        "int main() { return min(1, 2); }",
        "int table[] = {zq};",
        "double f(double x) { return x**2**3; }",
        "int f(void) {\n int to tal = 1;\n\n return tota;\n}",
        "int f(void) { int array[2]; for (a = start(); a < 2; a++) array[0] = 0; }",
    ] {
        let errors = errors_of(text);
        let checked = errors.iter().filter(|error| *error.code.to_string() >= *"E0200");
        let fixes: Vec<_> = checked.flat_map(|error| &error.fixes).map(|fix| &fix.message).collect();
        assert!(!errors.is_empty() && fixes.iter().all(|fix| fix.starts_with("declare")), "{text}: {fixes:?}");
    }
}

#[test]
fn a_lost_semicolon_is_an_error_on_its_own_line() {
    let text = "void f(int *p, int k) {\n  k = 2\n  *p = 3;\n}";
    assert_eq!(errors_of(text)[0].location.span.range().start, text.find("\n  *p").unwrap());
}

#[test]
fn under_macros_only_typed_text_is_edited() {
    assert_mends(
        [
            "#define MAX(a, b) (b > a ? b : a)\nint f(int count) { return MAX(«cuont|count», «cuont|count» + 1); }",
            "#define R 2.5\ndouble f(void) { return R«^2|*R»; }",
        ]
        .map(str::to_owned),
    );
    for text in [
        "#define NEXT (cuont + 1)\nint f(int count) { return NEXT; }",
        "#define IS(a, b) if (a + 1 = b)\nvoid f(int k) { IS(k, 2) k++; }",
    ] {
        let errors = errors_of(text);
        assert_eq!((errors.len(), mended(text, &errors)), (1, text.to_owned()));
    }
}

#[test]
fn the_subset_gets_the_same_fixes() {
    let [typed, meant] =
        both("f(count) { for («|int »i = 0; i < «cnt|count»; i++) if (i + 1 «=|==» 2) «return0|return 0»; }");
    assert_eq!(mended(&typed, &diagnostics(&typed)), meant);
}

#[test]
fn thousands_of_errors_in_one_function_keep_their_fixes_apart() {
    let lines: String = (0..3_000).map(|n| format!("v{n} = x^2; {{ int k; int k = x(k + {n}); }}\n")).collect();
    let text = format!("void f(double x) {{\n{lines}}}");
    let errors = check(&c::parse(&text), usize::MAX);
    assert_eq!(errors.len(), 12_000);
    assert!(diagnostics(&mended(&text, &errors)).len() < 3_000);
}
