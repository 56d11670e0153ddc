//! Grammar files.

use serde_json::Value;

use super::client::Editor;
use super::{CALCULATOR, PROJECT};

const EXTENSION: &str =
    "%extends \"calc.grammar\"\n%left \"*\" above \"+\"\n%%\nexpr : left=expr \"*\" right=NUMBER -> Times ;\n";

#[test]
fn errors_and_conflicts_have_their_cures() {
    let mut editor = Editor::with(&[]);
    for (name, text, cured) in [
        ("slip.grammar", &*CALCULATOR.replace("value=NUMBER", "value=NUMBRE"), "value=NUMBER"),
        ("conflict.grammar", &CALCULATOR.replace("%left \"+\"\n", ""), "%left \"+\""),
        ("conflict.y", "%token N\n%%\ne : e '+' e | N ;\n", "%left '+'"),
        ("conflict.bnf", "E -> E + E | n\n", "%left +"),
    ] {
        editor.open(name, text);
        editor.fix(name);
        assert!(editor.text(name).contains(cured), "{}", editor.text(name));
        assert_eq!(editor.diagnostics(name), [] as [Value; 0], "{name}");
    }
}

#[test]
fn a_mistake_in_a_meaning_a_prelude_or_a_base_is_shown_where_it_is() {
    let mut editor = Editor::with(&[("calc.grammar", &CALCULATOR.replace("stmt*", "stmts*"))]);
    editor.open("a.grammar", "%extends \"c17\"\n%prelude `int a = b;`\n");
    let error = editor.diagnostics("a.grammar").remove(0);
    assert_eq!(editor.quote("a.grammar", &error["range"]), "b");
    editor.open("b.grammar", "%extends \"c\"\n%%\nstmt : \"stop\" -> Stop means `return $nothing;` ;\n");
    let error = editor.diagnostics("b.grammar").remove(0);
    assert_eq!(editor.quote("b.grammar", &error["range"]), "$nothing");
    editor.open("more.grammar", EXTENSION);
    assert!(editor.messages("more.grammar")[0].starts_with("in `calc.grammar`: "));
    assert_eq!(editor.diagnostics("calc.grammar")[0]["range"]["start"]["line"], 8);
}

#[test]
fn definitions_and_references_go_into_a_base_even_while_the_file_is_broken() {
    let mut editor = Editor::with(&PROJECT);
    editor.open("more.grammar", EXTENSION);
    assert_eq!(editor.diagnostics("more.grammar"), [] as [Value; 0]);
    for _ in 0..2 {
        assert_eq!(editor.places("definition", "more.grammar", "‸NUMBER"), ["calc.grammar:2 NUMBER"]);
        assert_eq!(
            editor.places("definition", "more.grammar", "=‸expr"),
            ["calc.grammar:14 expr", "more.grammar:4 expr"]
        );
        assert_eq!(editor.places("definition", "more.grammar", "\"‸calc"), ["calc.grammar:1 "]);
        let plus = ["calc.grammar:7 \"+\"", "calc.grammar:14 \"+\"", "more.grammar:2 \"+\""];
        assert_eq!(editor.places("references", "more.grammar", "\"‸+"), plus);
        assert!(editor.hover("more.grammar", "=‸expr").contains("FIRST(expr)"));
        editor.replace("more.grammar", "%%", "%% ) ");
    }
    editor.open_saved("calc.grammar");
    let number = ["calc.grammar:2 NUMBER", "calc.grammar:14 NUMBER", "more.grammar:4 NUMBER"];
    assert_eq!(editor.places("references", "calc.grammar", "‸NUMBER"), number);
    assert_eq!(editor.places("definition", "calc.grammar", "{‸digit"), ["calc.grammar:1 digit"]);
    assert_eq!(editor.ask_at("definition", "calc.grammar", "‸items="), Value::Null);
}

#[test]
fn a_built_in_base_can_be_gone_into() {
    let mut editor = Editor::with(&[]);
    editor.open("a.grammar", "%extends \"c17\"\n%%\nstmt : \"loop\" cond=exprs \";\" -> Loop ;\n");
    let [place] = &editor.places("definition", "a.grammar", "‸exprs")[..] else { panic!() };
    assert!(place.starts_with("c.grammar:") && place.ends_with(" exprs"), "{place}");
}

#[test]
fn hover_gives_first_follow_and_a_sample() {
    let mut editor = Editor::with(&PROJECT);
    editor.open_saved("calc.grammar");
    let plain =
        |text: String| text.replace("```\n", "").replace("\n```", "").replace("\n\n", "\n").replace("\n\n", "\n");
    assert_eq!(
        plain(editor.hover("calc.grammar", "=‸expr")),
        "FIRST(expr) = { NUMBER, NAME, STRING }\nFOLLOW(expr) = { \"+\", \";\" }\nA sample:\n0"
    );
    assert!(
        plain(editor.hover("calc.grammar", "‸program")).ends_with(", ε }\nFOLLOW(program) = { $ }\nA sample:\n{ }")
    );
    assert_eq!(
        plain(editor.hover("calc.grammar", "=‸NUMBER")),
        "%token NUMBER = /{digit}+/ \"a number\"\nA token, such as:\n0"
    );
    assert_eq!(plain(editor.hover("calc.grammar", "{‸digit")), "%let digit = /[0-9]/");
}

#[test]
fn the_outline_has_the_tokens_and_the_rules_with_their_kinds() {
    let mut editor = Editor::with(&PROJECT);
    editor.open_saved("calc.grammar");
    let rules = ["program[Program]", "stmt[Print Let Block]", "expr[Add Number Name Text]"];
    assert_eq!(
        editor.outline("calc.grammar"),
        [&["digit", "NUMBER", "NAME", "STRING", "COMMENT"][..], &rules].concat()
    );
}

#[test]
fn yacc_and_textbook_grammars_have_names_too() {
    let mut editor = Editor::with(&[]);
    editor.open("a.y", "%token NUM\n%%\nsum : sum '+' term { sum(); }\n    | term ;\nterm : NUM ;\n");
    assert_eq!(editor.places("definition", "a.y", "| ‸term"), ["a.y:5 term"]);
    assert_eq!(editor.places("references", "a.y", "‸sum :"), ["a.y:3 sum", "a.y:3 sum"]);
    assert_eq!(editor.places("definition", "a.y", ": ‸NUM"), ["a.y:1 NUM"]);
    assert_eq!(editor.outline("a.y"), ["NUM", "sum", "term"]);
    editor.open("a.mly", "%token A EOF\n%start <unit> all\n%%\nall: list(one) one? EOF { () }\none: A { () }\n");
    assert_eq!(editor.outline("a.mly"), ["A", "EOF", "all", "one"]);
    editor.open("a.bnf", "E -> T E'\nE' -> + T E'\nE' -> ε\nT -> id\n");
    assert_eq!(editor.places("references", "a.bnf", "T ‸E'"), ["a.bnf:1 E'", "a.bnf:2 E'", "a.bnf:2 E'", "a.bnf:3 E'"]);
    assert!(editor.hover("a.bnf", "T ‸E'").contains("FIRST(E') = { +, ε }"));
    assert_eq!(editor.outline("a.bnf"), ["E", "E'", "E'", "T"]);
}

#[test]
fn a_broken_yacc_or_textbook_grammar_keeps_the_names_around_the_edit() {
    let mut editor = Editor::with(&[]);
    for (name, text, old, new) in [
        ("a.y", "%token N\n%%\nsum : term ;\nother : N ;\nterm : N | other ;\n", ": N ;", ": N { 'é' \n ;"),
        ("a.ebnf", "sum = term ;\n\n\nother = n ;\nterm = n | other ;\n", "= n ;", "= n ( é \n ;"),
    ] {
        editor.open(name, text);
        editor.diagnostics(name);
        let outline = editor.outline(name);
        editor.replace(name, old, new);
        assert!(editor.diagnostics(name)[0]["code"].as_str().unwrap().starts_with("E05"), "{name}");
        assert_eq!(editor.places("definition", name, " ‸term ;"), [format!("{name}:6 term")]);
        assert!(editor.hover(name, "| ‸other").contains("FIRST(other)"));
        assert_eq!(editor.outline(name), outline);
    }
}
