//! The checker after a syntax error.

use rightmost_diagnostics::Diagnostic;
use rightmost_frontend::{c, check};

use crate::support::{c17_diagnostics, diagnostics, verdict};

const PROGRAM: &str = "
struct pair {
    int first;
    double second;
};
int total;
int add(struct pair *pair, int extra) {
    double total = pair->second;
    for (int i = 0; i < extra; i++) {
        switch (i) {
        case 1:
            continue;
        default:
            goto done;
        }
    }
done:
    return total + later(pair->first);
}
later(n) {
    struct pair pairs[2] = {{1, 2}, {3, 4}};
    return add(pairs, total % n);
}
";

fn checked(text: &str) -> String {
    let parse = c::parse(text);
    assert!(!parse.diagnostics.is_empty(), "{text}");
    verdict(&check(&parse, usize::MAX))
}

#[test]
fn no_lost_token_makes_the_checker_speak() {
    assert_eq!(verdict(&check(&c::parse(PROGRAM), usize::MAX)), "ok");
    let typos = c::lex(PROGRAM).map(|token| {
        let span = token.unwrap().span.range();
        format!("{} {}", &PROGRAM[..span.start], &PROGRAM[span.end..])
    });
    for typo in typos.filter(|typo| !c::parse(typo).diagnostics.is_empty()) {
        assert_eq!(checked(&typo), "ok", "{typo}");
    }
}

#[test]
fn errors_away_from_a_repair_are_still_found() {
    assert_eq!(checked("int f(void) {\n return x;\n}\nint g(void) {\n return 1\n}\nint *p = 1.5;\n"), "E0201,E0404");
    assert_eq!(checked("int f(void) {\n int a = 1 + ;\n\n return b;\n}\n"), "E0201");
}

#[test]
fn what_comes_before_a_fatal_error_is_checked() {
    assert_eq!(checked("int a = b;\n#define b 1\nint c = d;"), "E0201");
    assert_eq!(checked("int f(void) { return x; }\n/* int g(void) { return y; }"), "E0201");
    assert_eq!(checked("static int g(void);\nf() { return g() + h(); }\n#define N 1\nh() { return N + z; }"), "ok");
}

#[test]
fn what_comes_before_a_fatal_directive_is_checked() {
    for directive in ["#if 1 +\n#endif", "#ifdef\n#endif", "#define 3", "#frobnicate", "#include"] {
        let text = format!("int f(void) {{ return x + g(); }}\n{directive}\nint g(void) {{ return y; }}\n");
        let errors = c17_diagnostics(&text);
        assert_eq!((errors.len(), verdict(&errors[..1])), (2, "E0201".to_owned()), "{directive}");
    }
}

#[test]
fn an_include_with_no_hash_excuses_only_names() {
    assert_eq!(checked("include <stdio.h>\n\nint n;\nint f(int *p) {\n puts(EOF);\n return p * 2;\n}"), "E0403");
}

/// Three functions that use the same names, with a place for an error in the first and in the last.
const TRIO: [&str; 3] = [
    "int first(int n) {\n    int total = n;\n    @\n    return total;\n}\n",
    "int middle(int n, int *row) {
    int i, total = 0;
    for (i = 0; i < n; i++) {
        if (row[i] > 0) {
            total += first(row[i]);
        } else {
            total--;
        }
    }
    while (total > 9) {
        total /= 2;
    }
    return total;
}
",
    "int limit = 3;\nint last(int n) {\n    int total = middle(n, &limit);\n    @\n    return total;\n}\n",
];

#[test]
fn damage_to_one_function_hides_no_error_in_another_and_adds_none() {
    let [first, middle, last] = TRIO;
    let tokens: Vec<_> = c::lex(middle).map(|token| token.unwrap().span.range()).collect();
    let body = tokens.iter().position(|token| &middle[token.clone()] == "{").unwrap();
    let cuts =
        (1..=3).flat_map(|count| tokens[body..].windows(count)).map(|cut| (cut[0].start..cut[cut.len() - 1].end, ""));
    let strays = tokens[body..].iter().flat_map(|at| ["{", "}", "(", "\""].map(|stray| (at.end..at.end, stray)));
    let (mut tried, mut failures) = (0, Vec::new());
    for (index, (range, stray)) in cuts.chain(strays).step_by(5).enumerate() {
        let damaged = format!("{} {stray} {}", &middle[..range.start], &middle[range.end..]);
        // With no `{`, there is no telling that `i` is local.
        let choice = if range.start == tokens[body].start { 1 } else { index % 2 };
        let (mistake, code) = [("total = i;", "E0201"), ("total = *n;", "E0403")][choice];
        let text = [first, &damaged, last].concat().replace('@', mistake);
        if c::parse(&text).diagnostics.is_empty() {
            continue;
        }
        let inside = text.find("int middle").unwrap()..text.find("int limit").unwrap();
        for errors in [diagnostics(&text), c17_diagnostics(&text)] {
            let is_outside = |error: &Diagnostic| !inside.contains(&error.location.span.range().start);
            let outside: Vec<_> =
                errors.into_iter().filter(|it| is_outside(it) && *it.code.to_string() >= *"E0200").collect();
            tried += 1;
            if verdict(&outside) != format!("{code},{code}") {
                failures.push(format!("{damaged:?}: {}", verdict(&outside)));
            }
        }
    }
    assert!(tried > 100 && failures.is_empty(), "{} of {tried}:\n{}", failures.len(), failures.join("\n"));
}

#[test]
fn a_lost_brace_puts_its_whole_function_in_doubt() {
    assert_eq!(checked("void f(void) {\n int a;\n }\n int b = a;\n a = b;\n}\n"), "ok");
}
