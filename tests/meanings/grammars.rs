//! The mistakes in a meaning point into the grammar file.

use crate::support::rightmost_with_input;

fn messages(text: &str) -> String {
    let arguments = ["--error-format", "short", "grammar", "check", "--method", "lalr", "-"];
    rightmost_with_input(&arguments, format!("%extends \"c17\"\n{text}")).stderr
}

#[test]
fn each_mistake_is_told_at_its_place() {
    let rules = [
        r#"expr : "f" "(" left=expr ")" -> F means `$lft + 1` ;"#,
        r#"expr : "f" "(" x=expr ")" -> F means `while ($x) ;` ;"#,
        r#"expr : "f" "(" x=expr ")" -> F means `{ $x; }` ;"#,
        r#"expr : "f" "(" x=expr ")" -> F means `1) + (2` ;"#,
        r#"expr : "f" "(" x=expr ")" -> F means `` ;"#,
        r#"expr : "f" "(" x=expr ")" -> F means `$x @ 1` ;"#,
        r#"expr : "f" "(" x=expr ")" -> F means `f($x)` ;"#,
        r#"expr : "f" "(" x=expr ")" -> F means `g($x)` | "g" "(" x=expr ")" -> G means `f($x) + f($x)` ;"#,
        r#"stmt : "f" body=stmt -> F means `x = $body;` ;"#,
        r#"stmt : "f" x=expr ";" -> F means `g($x)` ;"#,
        r#"stmt : "f" x=expr ";" -> F means `puts("$x");` ;"#,
        r#"stmt : "f" x=expr? ";" -> F means `g(1, $x);` ;"#,
        r#"stmt : "f" "{" arms=arm+ "}" -> F means `switch (0) { $arms }` ; arm : x=expr "=>" -> Arm ;"#,
        r#"stmt : "f" x=expr ";" means `$x;` ;"#,
        r#"stmt : "f" x=expr ";" -> F means "$x;" ;"#,
        r#"stmt : "f" x=expr ";" -> F means `$x; ;"#,
    ];
    let told = rules.map(|rule| format!("{rule}\n{}", messages(&format!("%%\n{rule}"))));
    insta::assert_snapshot!(told.join("\n") + "\n" + &messages("%prelude `int x = y;`"));
}

#[test]
fn a_meaning_may_have_types_and_gnu_forms_that_the_grammar_does_not_know() {
    for meaning in [
        "Vec *$$p = (Vec *) $x;",
        "__attribute__((unused, aligned(8))) typeof($x) $$t = __extension__ ({ $x; });",
        r#"_Pragma("omp parallel") { static_assert(offsetof(struct s, m) == alignof(int), "$"); }"#,
    ] {
        assert_eq!(messages(&format!("%%\nstmt : \"f\" x=expr \";\" -> F means `{meaning}` ;")), "");
    }
}

#[test]
fn means_is_still_a_name() {
    assert_eq!(messages("%%\nstmt : \"f\" means -> F ; means : \";\" ;"), "");
}

#[test]
fn a_backquote_in_another_notation_opens_nothing() {
    let ocamlyacc = "%token A\n%type <[`A]> s\n%%\ns: A { `A } ;\n%%\nlet f x = g(x)\n";
    let run = rightmost_with_input(&["grammar", "check", "--method", "lalr", "-"], ocamlyacc);
    assert_eq!((run.stderr.as_str(), run.stdout.as_str()), ("", "LALR(1): 3 states, no conflicts\n"));
}
