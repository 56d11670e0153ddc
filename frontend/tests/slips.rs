//! Slips with quotes and backslashes, and others that both `c` and `c17` tell in the same way.

use rightmost_diagnostics::{Diagnostic, Source, apply_edits};
use rightmost_frontend::{BUILT_IN, Dialect, Standard, advise, c};
use rightmost_parsergen::Loader;
use rightmost_parsergen::lr::Method;

use crate::support::{c17_diagnostics, diagnostics_under};

fn program(line: &str) -> String {
    format!("#include <stdio.h>\nvoid show(int x, int y, char *s) {{\n  {line}\n  return;\n}}\n")
}

fn messages(errors: &[Diagnostic]) -> Vec<&str> {
    errors.iter().map(|error| &*error.message).collect()
}

fn under_both(text: &str) -> [Vec<Diagnostic>; 2] {
    [advise(c::language(), &c::parse(text)), c17_diagnostics(text)]
}

#[track_caller]
fn assert_mended(line: &str, expected: &[&str], mended: &str) {
    let text = program(line);
    for errors in under_both(&text) {
        assert_eq!(messages(&errors), expected, "{line}");
        assert_eq!(apply_edits(&text, errors.iter().flat_map(|error| &error.fixes[0].edits)).unwrap(), program(mended));
    }
    assert_eq!(c17_diagnostics(&program(mended)), [], "{mended}");
}

#[test]
fn quotes_inside_a_string_are_escaped() {
    for (line, mended) in [
        (r#"puts("she said "good day" to us");"#, r#"puts("she said \"good day\" to us");"#),
        (r#"puts("a /"red/" hat, isn/'t it");"#, r#"puts("a \"red\" hat, isn\'t it");"#),
        (r#"puts("a \"red hat"\");"#, r#"puts("a \"red hat\"");"#),
        (r#"puts("a \"red hat"");"#, r#"puts("a \"red hat\"");"#),
        (r#"puts(""Emma"");"#, r#"puts("\"Emma\"");"#),
        (r#"puts("cats "and" dogs"); // "so""#, r#"puts("cats \"and\" dogs"); // "so""#),
        (r#"printf("%s: "one", "two"", s);"#, r#"printf("%s: \"one\", \"two\"", s);"#),
        (r#"printf("%s %s", "tall", "6" high");"#, r#"printf("%s %s", "tall", "6\" high");"#),
        (r#"s = "é "ü" ñ";"#, r#"s = "é \"ü\" ñ";"#),
        (r#"puts(""twice");"#, r#"puts("twice");"#),
    ] {
        assert_mended(line, &["this `\"` ends the string"], mended);
    }
}

#[test]
fn a_quote_that_is_missing_or_stray_is_found() {
    let (open, unopened) = ("this string has no closing quote", "this string has no opening quote");
    for (line, message, mended) in [
        (r#"printf("%d is %d,x,y);"#, open, r#"printf("%d is %d",x,y);"#),
        (r#"printf("(%d, %d), 100%%, x, y + 1);"#, open, r#"printf("(%d, %d), 100%%", x, y + 1);"#),
        (r#"printf("%d, 2, x);"#, open, r#"printf("%d, 2", x);"#),
        (r#"scanf("%d, &x);"#, open, r#"scanf("%d", &x);"#),
        (r#"printf("%d left, thanks);"#, open, r#"printf("%d left, thanks");"#),
        (r#"puts("C:\");"#, open, r#"puts("C:\\");"#),
        (r"x = *s == '\';", "this character has no closing quote", r"x = *s == '\\';"),
        (r#"printf("%d", x");"#, "this `\"` has no string to close", r#"printf("%d", x);"#),
        ("x = y;'", "this `'` has no character to close", "x = y;"),
        (r#"puts("done"");"#, "this `\"` has no string to close", r#"puts("done");"#),
        (r#"if (x) puts(it's late");"#, unopened, r#"if (x) puts("it's late");"#),
        (r#"scanf(%d\n", &x);"#, unopened, r#"scanf("%d\n", &x);"#),
        (r#"printf("%s", tea");"#, unopened, r#"printf("%s", "tea");"#),
        (r#"x = *s == '\0";"#, "this character has no closing quote", r"x = *s == '\0';"),
        (r#"puts('good day");"#, "this character has no closing quote", r#"puts("good day");"#),
        (r#"puts("y');"#, open, r#"puts("y");"#),
        (r#"if (*s == "y') x++;"#, open, "if (*s == 'y') x++;"),
        (r#"s = tea";"#, unopened, r#"s = "tea";"#),
        ("puts(Good day, all of you!);", "this text needs quotes", r#"puts("Good day, all of you!");"#),
        (r"printf(%d cups\n, x);", "this text needs quotes", r#"printf("%d cups\n", x);"#),
    ] {
        assert_mended(line, &[message], mended);
    }
}

#[test]
fn a_backslash_is_put_where_it_belongs() {
    let outside = r"`\n` is an escape only between quotes";
    for (line, message, mended) in [
        (r#"printf("%d", x\n);"#, outside, r#"printf("%d\n", x);"#),
        (r#"printf("%d", x,\n);"#, outside, r#"printf("%d\n", x);"#),
        (r#"puts("up"\n"down"\n\n);"#, outside, r#"puts("up\n""down\n\n");"#),
        (r#"puts(\n"up");"#, outside, r#"puts("\nup");"#),
        (r#"puts("up");\n"#, outside, r#"puts("up\n");"#),
        (r"while (*s != \0) s++;", r"`\0` is an escape only between quotes", r"while (*s != '\0') s++;"),
        (r"x = (x + 1)\2 \ y;", r"unexpected character `\`", "x = (x + 1)/2 / y;"),
        (r#"puts("wow\!");"#, r"`\!` is not an escape sequence", r#"puts("wow!");"#),
    ] {
        assert_mended(line, &[message], mended);
    }
}

#[test]
fn a_slip_does_not_hide_a_missing_semicolon() {
    let missing = "expected `;` after `)`";
    assert_mended(r#"puts("wow\!")"#, &[r"`\!` is not an escape sequence", missing], r#"puts("wow!");"#);
    assert_mended(r#"puts("done (all))"#, &["this string has no closing quote", missing], r#"puts("done (all)");"#);
    assert_mended(r#"puts("a "b"") // c"#, &["this `\"` ends the string", missing], r#"puts("a \"b\""); // c"#);
}

#[test]
fn habits_from_elsewhere_are_put_into_c() {
    let once = "a declaration gives its type once, for all its names";
    let brackets = "the arguments of a call go in parentheses";
    for (line, message, mended) in [
        (r#"scanf("%d %d", %x, %y);"#, "an address is taken with `&`, not `%`", r#"scanf("%d %d", &x, &y);"#),
        ("x = 1 - 4xy;", "`4xy` is not a valid number", "x = 1 - 4*x*y;"),
        ("x = y / 2x;", "`2x` is not a valid number", "x = y / (2*x);"),
        ("x = (x + 1)y;", "expected an operator after `)`", "x = (x + 1)*y;"),
        (r#"puts<"hi">;"#, brackets, r#"puts("hi");"#),
        (r#"puts{"hi"};"#, brackets, r#"puts("hi");"#),
        ("long int a[] = {1}, long int b, long int *c;", once, "long int a[] = {1}, b, *c;"),
        ("for (int i = 0, int j = 1;;) {}", once, "for (int i = 0, j = 1;;) {}"),
        ("if (x < y) x++; else (x >= y) y++;", "`else` takes no condition", "if (x < y) x++; else y++;"),
        ("if (x < y) {} else (x > y) {}", "`else` takes no condition", "if (x < y) {} else if (x > y) {}"),
        ("using namespace std;", "`using namespace` is C++, not C", ""),
        ("x = x AND y;", "`AND` is not an operator", "x = x && y;"),
    ] {
        assert_mended(line, &[message], mended);
    }
}

#[test]
fn where_no_fix_is_convincing_none_is_offered() {
    for (line, message) in [
        (r#"printf("it is "x" now");"#, "`x` is outside the string, which ends here"),
        (r#"std::cout << x << std::endl;"#, "`std::` is C++, not C"),
        ("x = 3rd;", "`3rd` is not a valid number"),
    ] {
        for errors in under_both(&program(line)) {
            assert_eq!((messages(&errors), errors[0].fixes.len()), (vec![message], 0));
        }
    }
}

#[test]
fn code_between_strings_is_not_taken_for_prose() {
    for line in [r#"printf("%d %s" x, "a");"#, r#"puts("a" puts("b");"#, r#"puts("a"; puts("b");"#, "printf(s x);"] {
        for errors in under_both(&program(line)) {
            let mut edits = errors.iter().flat_map(|error| &error.fixes).flat_map(|fix| &fix.edits);
            assert!(errors.len() == 1 && !edits.any(|edit| edit.text.contains(['\\', '"'])), "{line}: {errors:?}");
        }
    }
}

#[test]
fn prose_is_not_taken_for_a_declaration() {
    let is_told = |line: &str| {
        under_both(&program(line)).map(|errors| messages(&errors).iter().any(|it| it.ends_with("is not a type")))
    };
    for line in ["add them all up here", "add them up;", "compute sum", "check if done", "repeat steps 2"] {
        assert_eq!(is_told(line), [false; 2], "{line}");
    }
    for line in ["add them all up here", "Read x, then print it.", "now it's done"] {
        assert_mended(line, &["these words are not C"], &format!("// {line}"));
    }
    for line in ["real sum;", "real sum = 0;", "real sum\n  sum = 1;"] {
        assert_eq!(is_told(line), [true; 2], "{line}");
    }
}

#[test]
fn booleans_of_ones_own_are_one_error_in_the_subset_and_none_in_c17() {
    let text = "enum bool { false, true };\nenum bool done;";
    let [subset, whole] = under_both(text);
    assert_eq!((messages(&subset), whole), (vec!["`bool`, `false` and `true` are built in"], vec![]));
    assert_eq!(apply_edits(text, &subset[0].fixes[0].edits).unwrap(), "\nbool done;");
}

#[test]
fn slips_are_found_among_other_errors_however_long_the_file() {
    let function = |index: usize| match index % 1000 {
        500 => format!("int f{index}(Count n) {{ puts(\"a \"b\" c\");\n return n }}\n"),
        _ => format!("int f{index}(Count n) {{ for (Count i = 0; i < n; i++) {{ n -= i; }} return n; }}\n"),
    };
    let text = format!("#include <stdio.h>\ntypedef int Count;\n{}", (0..8000).map(function).collect::<String>());
    assert_eq!(messages(&c17_diagnostics(&text)), ["this `\"` ends the string", "expected `;` after `n`"].repeat(8));
}

#[test]
fn an_extension_of_c17_has_its_own_words_and_knows_the_names_of_types() {
    let grammar = "%extends \"c17\"\n%mistake `int n = 1 + size_t` \"`{}` is a type\"\n\
                   %mistake `int n = a and` -> `int n = a &&` \"mine\" found text anywhere";
    let definition = Loader::new().built_ins(BUILT_IN).load(Source::new("mine", grammar), "").unwrap();
    let dialect = Dialect::of(&definition.compile(Method::Lalr).unwrap().into_language()).unwrap();
    let text = "typedef int Size;\nint f(int a) {\n a = a + Size;\n a = a and 1;\n return a or 1; }";
    let errors = diagnostics_under(&dialect, Standard::C17, text);
    assert_eq!(messages(&errors), ["`Size` is a type", "mine", "`or` is not an operator"]);
}
