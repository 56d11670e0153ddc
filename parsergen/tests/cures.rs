//! Cures are true: their edits remove the conflict, keep the language, and group as people expect.

use rightmost_diagnostics::{Diagnostic, Source, apply_edits};
use rightmost_parsergen::compare::{Options, Verdict, compare};
use rightmost_parsergen::conflicts::{analyse, explain_with_fixes};
use rightmost_parsergen::grammar::{Grammar, Symbol, TerminalId};
use rightmost_parsergen::lr::{Action, Automaton, Method, StateId, Table};
use rightmost_parsergen::rewrite::{self, Rewrite};
use rightmost_parsergen::{Definition, Loader, ll, soundness};

use crate::support::{earley, grammar, random_grammar, strings};

const BASE: &str = r#"%token NAME = /[a-z]+/
%left "+"
%left "*"
%precedence NEG
%%
stmt : expr ";" | "if" "(" expr ")" stmt ;
expr : expr ("+" | "*") expr | "-" expr %prec NEG | NAME ;
"#;

#[track_caller]
fn load(text: &str) -> Definition {
    Loader::new().built_ins(&[("base", BASE)]).load(Source::new("test", text), ".").unwrap()
}

fn table(grammar: &Grammar) -> Table {
    Table::new(grammar, &Automaton::build(grammar, Method::Lalr).unwrap())
}

#[track_caller]
fn conflicts(text: &str) -> Vec<Diagnostic> {
    let definition = load(text);
    explain_with_fixes(&definition, &table(definition.grammar())).into_iter().filter(Diagnostic::is_error).collect()
}

/// The text after the fix of its one problem, which must leave no conflict.
#[track_caller]
fn fixed(text: &str) -> String {
    let [conflict] = &conflicts(text)[..] else { panic!("not one problem in {text}") };
    let [fix] = &conflict.fixes[..] else { panic!("not one fix: {conflict:#?}") };
    let fixed = apply_edits(text, &fix.edits).unwrap();
    assert!(load(&fixed).compile(Method::Lalr).is_ok(), "{fixed}");
    fixed
}

/// The fixed grammar has the trees of one that is written in layers.
#[track_caller]
fn assert_groups_as(text: &str, layered: &str) {
    let mut options = Options::default();
    (options.trees, options.steps) = (true, 100_000);
    let found = compare(&load(layered), &load(&fixed(text)), options).unwrap();
    assert!(!matches!(found.verdict(), Verdict::Different(_)), "{}\n{found:#?}", fixed(text));
}

/// What is said of a conflict that has no fix.
#[track_caller]
fn notes_without_fix(text: &str) -> String {
    let [conflict] = &conflicts(text)[..] else { panic!("not one problem in {text}") };
    assert_eq!(conflict.fixes, []);
    conflict.notes.join("\n")
}

#[test]
fn a_cast_binds_tightly_and_a_binder_loosely() {
    for cast in ["LPAREN INT RPAREN", "( int )", "T1 T2 T3", "< type >"] {
        let text = format!("e -> e PLUS e | {cast} e | n | < e >");
        let text = if cast.starts_with('<') { text } else { text.replace(" | < e >", "") };
        let brackets = if cast.starts_with('<') { "| < e >" } else { "" };
        assert_groups_as(&text, &format!("e -> e PLUS u | u\nu -> {cast} u | n {brackets}"));
    }
    for binder in ["let x = e in", "fun x ARROW", "fun ( x )", "\\ x ."] {
        let fixed = fixed(&format!("e -> e + e | {binder} e | x"));
        assert!(fixed.starts_with("%right") && fixed.contains("\n%left +\n"), "{fixed}");
    }
}

#[test]
fn operators_are_known_by_their_names_and_a_guess_is_called_one() {
    for form in ["T_{}", "TOK_{}", "{}_OP", "t{}", "Tk{}", "{}"] {
        let [plus, minus, times, over] = ["PLUS", "MINUS", "MUL", "DIV"].map(|name| form.replace("{}", name));
        let rules = format!("e : e {over} e | e {plus} e | e {times} e | e {minus} e | 'n' ;");
        let tokens = format!("%token {plus} {minus} {times} {over}\n");
        let text = format!("{tokens}%%\n{rules}");
        assert_eq!(fixed(&text), format!("{tokens}%left {plus} {minus}\n%left {times} {over}\n%%\n{rules}"));
        assert!(!conflicts(&text)[0].fixes[0].message.contains("guess"));
    }
    let message = &conflicts("e -> e + e | e @ e | n")[0].fixes[0].message;
    assert!(message.ends_with("the place of `@` in the order is a guess"), "{message}");
}

#[test]
fn postfix_binds_tightest_and_then_juxtaposition() {
    for star in ["*", "?", "PLUS"] {
        assert_groups_as(
            &format!("R -> R '|' R | R R | R {star} | a | b"),
            &format!("R -> R '|' C | C\nC -> C P | P\nP -> P {star} | a | b"),
        );
    }
    assert_groups_as(
        "e -> e + e | sign e | e ( ) | n\nsign -> ~ | !",
        "e -> e + u | u\nu -> ~ u | ! u | p\np -> p ( ) | n",
    );
}

#[test]
fn precedence_is_written_where_each_notation_wants_it() {
    assert_eq!(
        fixed("%left *\r\ne -> e + e | e * e | e ^ e | e / e | n"),
        "%left +\r\n%left * /\r\n%right ^\r\ne -> e + e | e * e | e ^ e | e / e | n"
    );
    assert_eq!(fixed("E->E+E|i"), "%left +\nE->E+E|i");
    assert_eq!(fixed("%precedence +\ne -> e + e | n"), "%left +\ne -> e + e | n");
    assert_eq!(
        fixed("%token IF ELSE\n%%\ns: IF s { f(); } | IF s ELSE s | 'x';"),
        "%token IF ELSE\n%nonassoc NO_ELSE\n%nonassoc ELSE\n%%\ns: IF s %prec NO_ELSE { f(); } | IF s ELSE s | 'x';"
    );
    assert_eq!(
        fixed("%%\ne : a=e \"-\" b=e -> Less | \"-\" a=e -> Negate | \"x\" -> X ;"),
        "%left \"-\"\n%right PREFIX\n%%\ne : a=e \"-\" b=e -> Less | \"-\" a=e %prec PREFIX -> Negate | \"x\" -> X ;"
    );
    fixed("e -> e - e | e ^ e | e ? e : e | e [ e ] | ! e | - e | let x in e | e @ e | N");
    fixed("e -> x | ( e ) | e e");
    fixed("s -> if e then s rest | other\nrest -> else s |");
    fixed("%%\ns : \"if\" s (\"else\" s)? | \"x\" ;");
}

#[test]
fn edits_are_read_back_as_the_loader_read_the_file() {
    for (loader, text, mended) in [
        (Loader::new().ebnf(), "s -> if s [ else s ] | x", "s -> if s [ else s ] %prec NO_ELSE | x"),
        (Loader::new().epsilon("~"), "e -> e + e | n o\no -> x | ~", "%left +\ne -> e + e | n o\no -> x | ~"),
    ] {
        let definition = loader.load(Source::new("test", text), ".").unwrap();
        let conflict = &explain_with_fixes(&definition, &table(definition.grammar()))[0];
        let fixed = apply_edits(text, &conflict.fixes[0].edits).unwrap();
        assert!(fixed.ends_with(mended), "{fixed}");
        assert!(loader.load(Source::new("test", fixed), ".").unwrap().compile(Method::Lalr).is_ok());
    }
}

#[test]
fn ebnf_is_cured_as_it_is_written() {
    let iso = "%ebnf\ns = 'if', s, ['else', s] | 'x';";
    assert!(fixed(iso).ends_with("s = 'if', s, ['else', s] %prec NO_ELSE | 'x';"));
    let message = &conflicts(iso)[0].fixes[0].message;
    assert!(message.ends_with("end the whole alternative that gives `s → 'if' s` with `%prec NO_ELSE`"), "{message}");
    assert_eq!(fixed("%ebnf\nS = A x y | B x z .\nA = a .\nB = a .\n"), "%ebnf\nS = a x y | a x z .\n");
}

#[test]
fn an_instance_of_a_menhir_rule_must_first_be_written_out() {
    let notes = notes_without_fix("%token IF ELSE X\n%start <int> s\n%%\ns: IF s preceded(ELSE, s)? {1} | X {2}");
    assert!(notes.contains("to change `option(preceded(ELSE, s))`, first write it out"), "{notes}");
}

#[test]
fn an_extension_places_its_levels_among_those_of_its_base() {
    let lines = |rules: &str| {
        let fixed = fixed(&format!("%extends \"base\"\n%%\n{rules}"));
        fixed.lines().skip(1).take_while(|line| *line != "%%").collect::<Vec<_>>().join("; ")
    };
    assert_eq!(lines(r#"expr : expr ("%" | "<") expr ;"#), r#"%left "<" below "+"; %left "%" like "*""#);
    assert_eq!(lines(r#"expr : expr ("@" | "**") expr ;"#), r#"%left "@" above "*"; %right "**" above "@""#);
    assert_eq!(lines(r#"expr : expr "!" ;"#), r#"%left "!" above NEG"#);
    assert_eq!(lines(r#"stmt : "if" "(" expr ")" stmt "else" stmt ;"#), r#"%precedence ")"; %precedence "else""#);
}

#[test]
fn a_list_is_turned_round() {
    assert_eq!(fixed("P -> L | L , dots\nL -> id | id , L"), "P -> L | L , dots\nL -> id | L , id");
    assert_eq!(fixed("%%\np : l 'a' 'b' ;\nl : /* none */ | 'a' l ;"), "%%\np : l 'a' 'b' ;\nl : /* none */ | l 'a' ;");
    let labelled = |more| format!("%%\np : l=l \",\"? -> P ;\nl : x=\"a\" -> One\n  | {more} -> More ;");
    assert_eq!(fixed(&labelled("x=\"a\" \",\" rest=l")), labelled("rest=l \",\" x=\"a\""));
}

#[test]
fn an_alternative_is_split_out_or_a_rule_written_in_place() {
    assert_eq!(
        fixed("E -> L | id [ E ] of E | n\nL -> id | L [ E ]"),
        "E -> L | id | id [ E ] of E | n\nL -> L [ E ] | id [ E ]"
    );
    assert_eq!(fixed("S -> A x y | B x z\nA -> C\nB -> a\nC -> a\n"), "S -> a x y | a x z\n");
    assert_eq!(
        fixed("%%\ns : 'x' 'z'\n  | o 'x' 'y'\n  ;\no : 'z'\n  | /* empty */\n  ;\n"),
        "%%\ns : 'x' 'z'\n  | o 'x' 'y'\n  | 'x' 'y'\n  ;\no : 'z'\n  ;\n"
    );
    assert_eq!(fixed("S -> a | b | a"), "S -> a | b");
    assert_eq!(
        fixed("%%\ne : a=e o=op b=e -> Op | \"x\" -> X ;\nop : \"+\" | \"*\" ;\n"),
        "%left \"+\"\n%left \"*\"\n%%\ne : a=e o=\"+\" b=e -> Op | a=e o=\"*\" b=e -> Op | \"x\" -> X ;\n"
    );
}

#[test]
fn precedence_is_written_in_beside_actions() {
    assert_eq!(
        fixed("%token N\n%%\ne : e[a] '-' e[b] { $$ = $a - $b; }\n  | '-' e[a] { $$ = -$a; }\n  | N ;\n"),
        "%token N\n%left '-'\n%right PREFIX\n%%\ne : e[a] '-' e[b] { $$ = $a - $b; }\n  | '-' e[a] %prec PREFIX { $$ = -$a; }\n  | N ;\n"
    );
}

#[test]
fn a_rule_that_is_written_in_place_brings_its_value_along() {
    let tiger = |e, l: &str| {
        format!("%token ID OF\n%%\ne : l {{ $$ = var(@1, $1); }}{e}\n  | ID '[' e ']' OF e ;\nl : {l} ;\n")
    };
    let index = "l '[' e ']' { $$ = at($1, $3, \"$1\"); }";
    assert_eq!(
        fixed(&tiger("", &format!("ID {{ $$ = $1; }}\n  | {index}"))),
        tiger(" | ID { $$ = var(@1, $1); }", &format!("{index}\n  | ID '[' e ']' {{ $$ = at($1, $3, \"$1\"); }}"))
    );
    // `declare` would run after the actions of the index.
    notes_without_fix(&tiger("", &format!("ID {{ $$ = declare($1); }}\n  | {index}")));
    for (outer, inner, expected) in [
        ("$$ = $1;", "$$ = g($1);", "$$ = g($1);"),
        ("$$ = f(K, h($1, $3));", "$$ = g($1);", "$$ = f(K, h(g($1), $3));"),
        ("if (ok) $$ = $1 / 2;", "$$ = $1;", "if (ok) $$ = $1 / 2;"),
        ("reset(); $$ = $1;", "$$ = 2;", "reset(); $$ = 2;"),
    ] {
        let fixed = fixed(&carrying("%type <i> s a 'a'", outer, inner));
        assert!(fixed.contains(&format!("s : 'a' 'x' 'y' {{ {expected} }}")), "{fixed}");
    }
    assert_eq!(
        fixed("%%\ns : 'x' 'z'\n  | o 'x' 'y' { f($1, $3, $1); }\n  ;\no : 'z' { $$ = 1; } | { $$ = 0; } ;"),
        "%%\ns : 'x' 'z'\n  | o 'x' 'y' { f($1, $3, $1); }\n  | 'x' 'y' { f(0, $2, 0); }\n  ;\no : 'z' { $$ = 1; } ;"
    );
    assert_eq!(
        fixed(
            "%type <i> e op\n%%\ne : 'n'\n  | e op e { $$ = f($2, $1, $3); }\n  ;\nop : '+' { $$ = A | 1; } | '*' { $$ = M; } ;\n"
        ),
        "%type <i> e\n%left '+'\n%left '*'\n%%\ne : 'n'\n  | e '+' e { $$ = f((A | 1), $1, $3); }\n  | e '*' e { $$ = f(M, $1, $3); }\n  ;\n"
    );
    let ocaml =
        |types, rules| format!("%token A X Y Z\n%start s\n%type <t> s\n{types}%%\ns: A X Y {{ Y }}\n | {rules}");
    assert_eq!(
        fixed(&ocaml("%type <t> a\n", "a X Z { f $1 $3 }\na: A { Some $1 }\n")),
        ocaml("", "A X Z { f (Some $1) $3 }\n")
    );
}

#[test]
fn menhir_writes_a_rule_in_place_itself() {
    let text = |lines, mark| {
        format!(
            "%token N PLUS\n%start <t> e\n{lines}%%\ne: a = e o = op b = e {{ o a b }} | N {{ 0 }}\n{mark}op: PLUS {{ (+) }}\n"
        )
    };
    assert_eq!(fixed(&text("", "")), text("%left PLUS\n", "%inline "));
}

fn carrying(declarations: &str, outer: &str, inner: &str) -> String {
    format!("{declarations}\n%%\ns : a 'x' 'y' {{ {outer} }} | 'a' 'x' 'z' ;\na : 'a' {{ {inner} }} ;")
}

#[test]
fn a_value_keeps_its_type() {
    for (types, outer, inner) in [
        ("%token <i> 'a'\n%type <d> s\n  a", "$$ = $1 / 2;", "$$ = $1;"),
        ("%token <i> 'a'\n%type <d> s a", "f($1);", "$$ = -$1;"),
        ("%type <d> s a", "$$ = $1 / 4;", "$$ = 2;"),
        ("%type <d> s a", "$$ = ($1) / 4;", "$$ = 2;"),
        ("%type <d> s a", "printf(\"%f\", $1);", "$$ = 2;"),
        ("%type <d> s <i> a", "$$ = $1;", "$$ = g($1);"),
        ("%type <i> s a", "f($1);", "$$ = 2.5;"),
    ] {
        notes_without_fix(&carrying(types, outer, inner));
    }
}

#[test]
fn a_value_that_is_handed_up_with_no_action_is_kept() {
    let fixed = fixed("%%\np : q { f($1); } ;\nq : s ;\ns : a 'x' 'y' | 'a' 'x' 'z' ;\na : 'a' { $$ = 2; } ;");
    assert!(fixed.contains("s : 'a' 'x' 'y' { $$ = 2; }"), "{fixed}");
}

#[test]
fn an_ocaml_value_is_not_captured_or_put_off() {
    for outer in ["let n = 5 in n + $1", "if ok then $1 else 0", "lazy $1", "f (reset ()) $1", "M.(K $1)"] {
        notes_without_fix(&format!(
            "%token A X Y Z\n%start s\n%type <t> s\n%%\ns: A X Y {{ Y }} | a X Z {{ {outer} }}\na: A {{ g n }}\n"
        ));
    }
}

#[test]
fn a_rule_that_goes_takes_its_declarations_along() {
    for (before, after) in [
        ("%destructor { free($$); } a\n%printer { p($$); } s a\n", "%printer { p($$); } s\n"),
        ("%destructor {\n  free($$);\n} <i> a b;\n%nterm a b;\n", "%destructor {\n  free($$);\n} <i>;\n"),
        ("%type <i> s <j> a /* a */ <k> b\n", "%type <i> s /* a */\n"),
    ] {
        let fixed = fixed(&format!("{before}%%\ns : a 'x' 'y' | b 'x' 'z' ;\na : 'a' ;\nb : 'a' ;\n"));
        assert_eq!(fixed, format!("{after}%%\ns : 'a' 'x' 'y' | 'a' 'x' 'z' ;\n"));
    }
}

#[test]
fn a_value_is_not_moved_if_that_would_change_what_the_actions_do() {
    for (outer, inner) in [
        ("f($1, $1);", "$$ = g($1);"),
        ("f();", "$$ = g($1);"),
        ("f($1);", "g(); $$ = 1;"),
        ("f($1);", "$$ = 1; g();"),
        ("f($1);", "$$ = copy(yytext);"),
        ("f(&$1);", "$$ = 1;"),
        ("$1 += 2;", "$$ = 1;"),
        ("f($<i>1);", "$$ = 1;"),
        ("f($a);", "$$ = 1;"),
        ("$1 <<= 2;", "$$ = $1;"),
        ("int n = 5; $$ = n + $1;", "$$ = n;"),
        ("int N = 5; f($1);", "$$ = N;"),
        ("if (ok) $$ = $1;", "$$ = declare($1);"),
        ("ok && f($1);", "$$ = declare($1);"),
        ("reset(); $$ = $1;", "$$ = next_label();"),
        ("f(reset(), $1);", "$$ = next_label();"),
        ("f($1, label);", "$$ = next_label();"),
        ("TWICE($1);", "$$ = next_label();"),
    ] {
        let text = carrying("", outer, inner);
        assert!(notes_without_fix(&text).contains("write the alternatives of `a` in place"), "{text}");
    }
}

#[test]
fn a_change_that_would_break_an_action_or_a_tree_is_only_described() {
    let with_action = notes_without_fix("%%\np : l | l ',' '.' ;\nl : 'a' | 'a' ',' l { $$ = cons($1, $3); } ;");
    assert!(with_action.ends_with("make `l` left-recursive:\n    l : 'a' | l ',' 'a' ;"), "{with_action}");
    let with_kind = notes_without_fix("%%\ns : a \"x\" \"y\" | \"a\" \"x\" \"z\" ;\na : \"a\" -> A ;");
    assert!(with_kind.contains("help: to put off the choice, write the alternatives of `a` in place"), "{with_kind}");
}

#[test]
fn what_does_not_work_is_not_offered() {
    for text in ["S -> a S a | b S b | ε", "S -> A c | B d\nA -> a | A x\nB -> a | B x"] {
        let notes = notes_without_fix(text);
        assert!(notes.contains("no cure was found") && !notes.contains("help:"), "{notes}");
    }
    let notes = notes_without_fix("S -> A B\nA -> a | a b\nB -> b c | c | b d");
    assert!(
        notes.contains("precedence would change whether `a b d` is accepted") && !notes.contains("%prec"),
        "{notes}"
    );
}

#[test]
fn trials_stop_when_their_steps_are_spent() {
    let rules = |index| format!("S -> t{index} A{index} x y | t{index} a x z\nA{index} -> a\n");
    let grammar = grammar(&(0..100).map(rules).collect::<String>());
    let problems = analyse(&grammar, &table(&grammar));
    let (first, last) = (&problems[0], &problems[99]);
    assert!(first.cures.len() == 1 && last.cures.is_empty());
    assert!(last.diagnostic.notes.last().unwrap().starts_with("no cure was tried"));
}

/// A grammar as a textbook, yacc or `.grammar` file.
fn write(grammar: &Grammar, notation: u64) -> String {
    let word = |&symbol: &Symbol| match (symbol, notation) {
        (Symbol::Terminal(_), 1) => format!("'{}'", grammar.name(symbol)),
        (Symbol::Terminal(_), 2) => format!("\"{}\"", grammar.name(symbol)),
        _ => grammar.name(symbol).to_owned(),
    };
    let rule = |head| {
        let rule = grammar.nonterminal(head);
        let body = |&id| grammar.production(id).body.iter().map(word).collect::<Vec<_>>().join(" ");
        let bodies = rule.productions.iter().map(body).collect::<Vec<_>>().join(" | ");
        if notation == 0 { format!("{} -> {bodies}\n", rule.name) } else { format!("{} : {bodies} ;\n", rule.name) }
    };
    let rules: String = grammar.nonterminal_ids().map(rule).collect();
    if notation == 0 { rules } else { format!("%%\n{rules}") }
}

/// Runs a table on some terminals, given by their texts.
fn accepts(grammar: &Grammar, table: &Table, words: &[&str]) -> bool {
    let terminal = |&word| grammar.terminal_ids().find(|&id| grammar.terminal(id).literal.as_deref() == Some(word));
    let Some(input) = words.iter().map(terminal).collect::<Option<Vec<_>>>() else { return false };
    let (mut stack, mut read) = (vec![StateId::new(0)], 0);
    loop {
        match table.action(stack[stack.len() - 1], input.get(read).copied().unwrap_or(TerminalId::END)) {
            Action::Shift(state) => {
                stack.push(state);
                read += 1;
            }
            Action::Reduce(id) => {
                stack.truncate(stack.len() - grammar.production(id).body.len());
                stack.push(table.goto(stack[stack.len() - 1], grammar.production(id).head).unwrap());
            }
            action => return action == Action::Accept,
        }
    }
}

#[test]
fn the_fixes_of_random_grammars_remove_their_conflicts_and_keep_the_language() {
    let (mut fixes, mut whole_cures) = (0, 0);
    for seed in 0..1500 {
        let original = random_grammar(seed);
        if !soundness::check(&original).is_empty() || table(&original).counts().conflicts() > 2 {
            continue;
        }
        let text = write(&original, seed % 3);
        let found = conflicts(&text);
        for conflict in &found {
            let is_a_tried_cure = |note: &&String| note.starts_with("help:") && note.contains("\n    ");
            assert_eq!(conflict.notes.iter().find(is_a_tried_cure), None, "no edits for\n{text}");
            let Some(fix) = conflict.fixes.first() else { continue };
            let fixed = apply_edits(&text, &fix.edits).unwrap();
            let left = conflicts(&fixed).len();
            assert!(left == 0 || found.len() > 1, "{text}\n{fixed}");
            fixes += 1;
            if left > 0 {
                continue;
            }
            let cured = load(&fixed).grammar().clone();
            let table = table(&cured);
            for string in strings(&original, 5) {
                let words: Vec<_> = string.iter().map(|&id| original.name(Symbol::Terminal(id))).collect();
                assert_eq!(
                    accepts(&cured, &table, &words),
                    earley::accepts(&original, &string),
                    "{words:?}\n{text}\n{fixed}"
                );
            }
            whole_cures += 1;
        }
    }
    assert!(fixes > 30 && whole_cures > 10, "{fixes} and {whole_cures}");
}

#[test]
fn a_rewrite_is_offered_for_an_ll_conflict_only_if_it_works() {
    let advice = |text: &str| ll::explain(&ll::Table::new(&grammar(text), 1).unwrap())[0].notes.join("\n");
    assert!(advice("E -> E + x | x").contains("transform --left-recursion`"));
    let both = "E -> E + x | E + y | x";
    assert!(advice(both).contains("transform --left-recursion --left-factor`"));
    assert!(ll::is_ll1(
        rewrite::apply(&grammar(both), &[Rewrite::RemoveLeftRecursion, Rewrite::LeftFactor]).unwrap().grammar()
    ));
    for text in ["S -> if e then S | if e then S else S | x", "S -> A | B\nA -> x A | x\nB -> x B y | x z"] {
        assert!(advice(text).contains("no cure was found") && !advice(text).contains("transform"), "{}", advice(text));
    }
    let ambiguous = advice("E -> E + E | x");
    assert!(ambiguous.contains("each level of precedence") && !ambiguous.contains("transform"), "{ambiguous}");
}
