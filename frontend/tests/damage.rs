//! The checker after a syntax error.

use rightmost_frontend::{c, check};

use crate::support::verdict;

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
fn nothing_is_checked_after_a_fatal_error_or_a_lost_brace() {
    assert_eq!(checked("int a = b;\n#define b 1\n"), "ok");
    assert_eq!(checked("void f(void) {\n int a;\n }\n int b = a;\n a = b;\n}\n"), "ok");
}
