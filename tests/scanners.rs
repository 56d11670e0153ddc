//! flex and ocamllex files as lexers, and `grammar convert`. `tests/flex/tokens` holds the patterns to flex itself.

use rightmost_diagnostics::Source;
use rightmost_parsergen::compare::{Options, Verdict, compare};
use rightmost_parsergen::convert::{Target, convert};
use rightmost_parsergen::lr::Method;
use rightmost_parsergen::{Definition, InvalidGrammar, Loader};
use rightmost_runtime::tables::ParserTables;

use crate::support::{ROOT, files_in, rightmost};

const GRAMMAR: &str = "%token A B IF STR EOF ERROR\n%%\ns : %empty | s A | s B | s IF | s STR | s EOF | s '+' ;";

fn load(text: &str) -> Result<Definition, InvalidGrammar> {
    Loader::new().load(Source::new("test", text), ".")
}

fn with_scanner(scanner: &str) -> Result<Definition, InvalidGrammar> {
    load(GRAMMAR).unwrap().with_scanner(Source::new("scanner", scanner))
}

/// The tokens and errors of a text, and then the scanner's warnings. The converted grammar must give the same.
#[track_caller]
fn read(scanner: &str, text: &str) -> String {
    let lexed = |definition: &Definition| -> Vec<String> {
        let language = definition.language(ParserTables::default()).unwrap();
        let show = |item: Result<rightmost_runtime::Token, rightmost_runtime::LexError>| match item {
            Ok(token) if &text[token.span.range()] == "+" => "+".to_owned(),
            Ok(token) => {
                format!("{}({})", language.tables().terminals[token.terminal.index()].name, &text[token.span.range()])
            }
            Err(error) => format!("<{}>", error.to_diagnostic(text).message),
        };
        language.lex(text).map(show).collect()
    };
    let definition = with_scanner(scanner).unwrap();
    assert_eq!(lexed(&load(convert(&definition, Target::Grammar).text()).unwrap()), lexed(&definition));
    lexed(&definition)
        .into_iter()
        .chain(definition.warnings().iter().map(|it| format!("[{}]", it.message)))
        .collect::<Vec<_>>()
        .join(" ")
}

#[test]
fn a_plain_flex_action_is_read_with_no_warning() {
    let prelude = "%{\n#define B 300\n#define T(x) (yylval.token = x)\n#define K(x) return I##x\nint give(int t) { count(); return t; }\n%}\n%%\n";
    for (action, expected) in [
        ("return T(A);", "A(a)"),
        ("K(F);", "IF(a)"),
        ("{ yylval.s = strdup(yytext); return give(B); }", "B(a)"),
        ("return yy::parser::make_STR(yytext, loc);", "STR(a)"),
        ("return (int) token::A;", "A(a)"),
        ("{ if (verbose) printf(\"}\"); for (i = 0; i < 3; i++) n++; return A; }", "A(a)"),
        ("return static_cast<int>(token::A);", "A(a)"),
        ("{ int t = B; return t; }", "B(a)"),
        ("{ fprintf(stderr, \"name %s\", yytext); return A; }", "A(a)"),
        ("{\n#ifdef DEBUG\nreturn B;\n#elif !defined(T) || 0\nreturn IF;\n#endif\nreturn A; }", "A(a)"),
        ("{\n#ifndef T\nreturn B;\n#else\nreturn A;\n#endif\n}", "A(a)"),
        ("{ do { break; } while (0); if (YY_START == INITIAL) return A; }", "A(a)"),
        ("{ continue; return A; }", ""),
        ("ReportError::UnrecogChar(&yylloc, yytext[0]);", "<unexpected `a`>"),
        ("/* nothing */", ""),
        ("fprintf(stderr, \"bad character '%s'\\n\", yytext);", "<bad character `a`>"),
        ("{ printf(\"Illegal input on line %d\\n\", line); }", "<Illegal input>"),
        ("return yytext[0];", "<unexpected `a`>"),
    ] {
        assert_eq!(read(&format!("{prelude}a {action}\n"), "a"), expected, "{action}");
    }
}

#[test]
fn the_checks_of_a_function_that_keeps_a_table_are_not_the_scanners() {
    let code = "void add(char *s) { for (i = 0; i < n; i++) if (!t[i]) return; yyerror(\"full\"); }
        void refuse(void) { yyerror(\"no\"); }";
    assert_eq!(read(&format!("%%\na add(yytext); return A;\nb refuse();\n%%\n{code}"), "ab"), "A(a) <no>");
}

#[test]
fn an_indented_line_is_a_rule_unless_it_comes_before_the_first() {
    assert_eq!(read("%%\n  int n;\na return A;\n  b return B;\n\t. return int(*yytext);", "ab+"), "A(a) B(b) +");
}

#[test]
fn what_the_rule_for_all_other_characters_prints_is_an_error_unless_it_is_an_echo() {
    assert_eq!(read("%%\n. printf(\"Mystery character %c\\n\", *yytext);", "?"), "<Mystery character `?`>");
    assert_eq!(read("%%\na printf(\"a letter\");\n. printf(\"%s\\n\", yytext);", "a?"), "");
}

#[test]
fn rules_that_copy_a_line_and_put_it_back_hide_no_tokens() {
    for rules in [
        "^.* { save(yytext); REJECT; }",
        "\\n.* { save(yytext + 1); yyless(1); }",
        "<COPY>.* { save(yytext); yy_pop_state(); yyless(0); }\n<*>\\n if (YYSTATE != COPY) yy_push_state(COPY);",
    ] {
        assert_eq!(read(&format!("%x COPY\n%%\n{rules}\na return A;"), "a\naa\n\na"), "A(a) A(a) A(a) A(a)", "{rules}");
    }
    assert_eq!(read("%%\na+\"b+\" { yyless(yyleng - 2); return A; }\nb return B;", "aab+ab"), "A(aa) B(b) B(b)");
}

#[test]
fn a_guess_at_a_flex_action_takes_its_usual_way() {
    for (rules, text, expected) in [
        ("a { if (too_long()) return ERROR; }", "a", "depends on a condition; assumed that it skips the text]"),
        ("a { try { f(); } catch (...) { error(); } return A; }", "a", "A(a) [this action depends"),
        ("\"{\" { do { c = input(); } while (c != '}'); }\na return A;", "{a}", "skips all up to `}`]"),
        ("\\\" { while (input() != '\"'); return STR; }", r#""a\"""#, r#"STR("a\"") [this action reads"#),
        ("[a-z]+ return f(yytext, A);\n%%\nT t[] = {{IF, \"if\"}, {B, \"b\"}};", "if b c", "IF(if) B(b) A(c) ["),
        ("<S>a return A;\n%%\nvoid init() { BEGIN(S); }", "a", "[only code outside the actions begins `S`"),
    ] {
        let found = read(&format!("%x S\n%%\n{rules}"), text);
        assert!(found.contains(expected), "{found}");
    }
}

#[test]
fn an_ocamllex_action_is_followed_through_the_functions_of_the_header() {
    let header = r#"{ open Lexing let give lexbuf (t : token) = log lexbuf; t exception E let die m = failwith m
        let word = let h = table ["if", IF] in fun s -> try Hashtbl.find h s with Not_found -> A s }"#;
    let read = |cases: &str, text| read(&format!("{header} rule t = parse ' ' {{ lexbuf |> t }} | {cases}"), text);
    assert_eq!(read(r#"'b' { give lexbuf Parser.B } | _ { die "no" }"#, "b c"), "B(b) <no>");
    assert!(read("['a'-'z']+ as s { word s }", "if iff").starts_with("IF(if) A(iff) [this action"));
    let pieces = r#"'"' { STR (s lexbuf) } and s = parse '"' { "" } | _ { lexeme lexbuf ^ s lexbuf }"#;
    assert_eq!(read(pieces, r#""ab" "c"#), r#"STR("ab") <this `"` is never closed>"#);
}

#[test]
fn any_other_flex_action_gets_one_warning_that_says_what_was_assumed() {
    let read = |rules: &str, text| read(&format!("%x S\n%%\n{rules}"), text);
    assert_eq!(
        read("<*>a |\nb if (is_type(yytext)) return B; else return A;", "ab"),
        "A(a) A(b) [this action depends on a condition; assumed that it returns `A`]"
    );
    assert_eq!(
        read("\"/*\" comment();\na return A;\n%%\nvoid comment(void) { while (input() != '/'); }", "/* a */a"),
        "A(a) [this action reads the input itself; assumed that it skips all up to `*/`]"
    );
    assert!(
        read("[a-z]+ return strcmp(yytext, \"if\") == 0 ? IF : A;", "if iff").starts_with("IF(if) A(iff) [this action")
    );
    assert!(
        read("a return C;", "a")
            .ends_with("returns `C`, which is no token of the grammar; assumed that the text is an error]")
    );
    assert_eq!(
        read("[a-z] return A;\nb return B;", "b"),
        "A(b) [this rule can never match: earlier ones take all its texts]"
    );
}

#[test]
fn a_counter_of_nested_comments_becomes_a_stack_only_if_it_counts_right() {
    let scanner = |entry, closer| {
        format!("%x C\n%s UNUSED\n%%\n\\( {entry} BEGIN C;\n<C>\\( n++;\n<C>\\) {closer}\na return A;\n")
    };
    for (entry, closer) in [
        ("n = 1;", "if (--n == 0) BEGIN 0;"),
        ("", "if (n > 0) n--; else BEGIN(INITIAL);"),
        ("++n;", "{ n -= 1; if (!n) BEGIN 0; }"),
        ("n = 0;", "if (n-- <= 0) BEGIN 0;"),
    ] {
        assert_eq!(read(&scanner(entry, closer), "(a(a)a)a"), "A(a)", "{closer}");
    }
    assert!(read(&scanner("n = 2;", "if (--n == 0) BEGIN 0;"), "").contains("depends on a condition"));
}

#[test]
fn ocamllex_rules_call_each_other() {
    for comment in [
        "'(' { c lexbuf; t lexbuf } and c = parse ')' { () } | '(' { c lexbuf; c lexbuf } | _ { c lexbuf }",
        "'(' { c 0 lexbuf } and c n = parse ')' { if n = 0 then t lexbuf else c (n - 1) lexbuf }
         | '(' { c (succ n) lexbuf } | _ { c n lexbuf }",
        "'(' { c 1 lexbuf; t lexbuf } and c n = parse ')' { match n with 1 -> () | _ -> c (n - 1) lexbuf }
         | '(' { c (n + 1) lexbuf } | _ { c n lexbuf }",
        "'(' { d := 1; c lexbuf; t lexbuf } and c = parse ')' { decr d; if !d > 0 then c lexbuf }
         | '(' { incr d; c lexbuf } | _ { c lexbuf }",
    ] {
        let scanner =
            format!("let l = ['a'-'z'] # 'b' (* '\"' *) rule t = parse l+ as x {{ A x }} | eof {{ EOF }} | {comment}");
        assert_eq!(read(&scanner, "(a(a)a)ac"), "A(ac) EOF()", "{comment}");
    }
    let strings = r#"rule s b = parse '"' { STR (Buffer.contents b) } | '\n' { failwith "open" } | _ { s b lexbuf }
        and t = parse '"' { s (Buffer.create 1) lexbuf } | 'a' { Parser.A } | "b" { B } | '#' [^'\n']* ('\n' | eof) { t lexbuf }"#;
    assert_eq!(read(strings, "a\"x y\"b\"z\na#a"), "A(a) STR(\"x y\") B(b) <open> A(a)");
}

#[test]
fn a_string_is_whole_though_comments_call_its_rule_or_its_escapes_have_one() {
    let comment = r#"| '(' { c lexbuf; t lexbuf } and c = parse ')' { () } | '"' { ignore (s lexbuf); c lexbuf } | _ { c lexbuf }"#;
    for (call, closer, escape) in [
        ("s lexbuf; STR b", "()", "e lexbuf; s lexbuf } and e = parse _ { ()"),
        ("s lexbuf", "STR b", "e lexbuf } and e = parse _ { s lexbuf"),
    ] {
        let string = format!(r#"and s = parse '"' {{ {closer} }} | [^ '\\'] {{ s lexbuf }} | _ {{ {escape} }}"#);
        let scanner =
            format!(r#"{{ let x = {{|"}}|}} }} rule t = parse 'a' {{ A }} | '"' {{ {call} }} {comment} {string}"#);
        assert_eq!(read(&scanner, r#""x\"y"(a")\""a)a"""#), r#"STR("x\"y") A(a) STR("")"#, "{scanner}");
    }
    let flex = "%x S E\n%%\n\\\" BEGIN S;\n<S>\\\" BEGIN 0; return STR;\n<S>\\\\ BEGIN E;\n<S>. ;\n<E>. BEGIN S;";
    assert_eq!(read(flex, r#""x\"y""#), r#"STR("x\"y")"#);
}

#[test]
fn a_string_that_yymore_gathers_needs_no_warning() {
    let scanner = "%x S\n%%\n\\\" BEGIN S; yymore();\n<S>\\\" BEGIN 0; return STR;\n<S>. yymore();";
    assert_eq!(read(scanner, r#""ab""#), r#"STR("ab")"#);
    assert!(read("%%\na yymore();\nb return B;", "ab").contains("keeps its text"));
}

#[test]
fn each_case_of_a_switch_is_a_way_through_the_action() {
    let by_letter = "%%\n[a-c] switch (*yytext) { case 'a': return A; case 'b': return B; default: return IF; }";
    assert!(read(by_letter, "abc").starts_with("A(a) B(b) IF(c) [this action"));
}

#[test]
fn comments_go_back_to_a_saved_state() {
    let scanner = "%x C D\n%%\n\\( n = 1; from = YY_START; BEGIN C;\n<C>\\( n++;\n<C>\\) if (--n == 0) BEGIN(from);\n\
        \\[ from = YY_START; BEGIN D;\n<D>\\] BEGIN(from);\na return A;";
    assert!(read(scanner, "(a(a)a)a[a]a").starts_with("A(a) A(a) [this action begins a state that it computes"));
    let ignored = "rule t = parse 'a' { A } | '(' { c 1 lexbuf |> ignore; t lexbuf }
        and c n = parse ')' { if n > 1 then c (n - 1) lexbuf } | '(' { c (n + 1) lexbuf } | _ { c n lexbuf }";
    assert_eq!(read(ignored, "(a(a)a)a"), "A(a)");
}

#[test]
fn a_comment_that_an_action_reads_must_be_closed() {
    let found = read("%%\n\"(*\" while (input() != ')');\na return A;", "(* a **)a(* a *");
    assert!(found.starts_with("A(a) <this comment is never closed> [this action"), "{found}");
}

#[test]
fn the_token_numbered_0_ends_the_input() {
    let scanner = Source::new("scanner", "%%\na return A;\n@ return END;");
    let definition = load("%token A END 0\n%%\ns : A ;").unwrap().with_scanner(scanner).unwrap();
    assert_eq!(definition.warnings(), []);
    assert_eq!(definition.compile(Method::Lalr).unwrap().into_language().parse("a@a").diagnostics, []);
}

#[test]
fn a_report_keeps_its_words_without_its_place() {
    assert_eq!(read("%%\n@ { yylval.message = \"Unmatched @\"; return ERROR; }", "@"), "<Unmatched @>");
    for (action, expected) in [
        (r#"printf("line %d: stray %s\n", n, yytext);"#, "<stray `a`>"),
        (r#"printf("%s:%d: stray %c\n", file, n, *yytext);"#, "<stray `a`>"),
        (r#"printf("Illegal letter at line %d, column %d\n", n, m);"#, "<Illegal letter>"),
        (r#"printf("Error on line %d: bad letter\n", n);"#, "<Error: bad letter>"),
        (r#"printf("bad code %d\n", n);"#, "<unexpected `a`>"),
    ] {
        assert_eq!(read(&format!("%%\na {action}"), "a"), expected);
    }
}

#[test]
fn a_character_with_another_spelling_is_named_as_the_grammar_has_it() {
    let scanner = Source::new("scanner", "%%\n\".)\" return ']';\n. return *yytext;");
    let definition = load("%%\ns : 'a' ']' ;").unwrap().with_scanner(scanner).unwrap();
    for definition in [&load(convert(&definition, Target::Grammar).text()).unwrap(), &definition] {
        let language = definition.compile(Method::Lalr).unwrap().into_language();
        assert!(language.parse("a").diagnostics[0].message.starts_with("expected `]`"));
    }
}

#[test]
fn a_yacc_file_keeps_its_aliases_beside_a_scanner() {
    let definition = load("%token N \"number\" P \"plus\"\n%%\ns : N P N ;").unwrap();
    let scanned = definition.with_scanner(Source::new("scanner", "%%\n[0-9]+ return N;\n\\+ return P;")).unwrap();
    assert!(convert(&scanned, Target::Yacc).text().starts_with("%token N \"number\"\n%token P \"plus\"\n"));
}

#[test]
fn a_scanner_that_cannot_be_read_gets_one_error_at_its_place() {
    let bomb: String = (1..40).map(|it| format!("d{it} {{d{0}}}{{d{0}}}\n", it - 1)).collect();
    for (scanner, place, message) in [
        ("digit [0-9]\n%%\n{digti} ;", "digti", "there is no definition `digti`"),
        ("%%\n[a-z ;\n", "[", "this `[` is never closed"),
        ("%x C\n%%\n<D>a ;", "D", "there is no start condition `D`"),
        ("%%\na { return A;\n", "{", "this action is never closed"),
        ("%%\na\n { f(); }", " { f(); }", "expected a pattern, found an action"),
        ("%%\n(((a?){60}){60}){60} ;", "(((a?){60}){60}){60}", "this pattern is too large"),
        ("loop {loop}a\n%%\n{loop} ;", "", "this pattern is too large"),
        (&format!("d0 a\n{bomb}%%\n{{d39}} ;"), "{d13}{d13}", "this pattern is too large"),
        ("rule t = parse 'a' A", "A", "there is no definition `A`"),
        ("hello", "", "this is neither a flex file nor an ocamllex file"),
    ] {
        let invalid = with_scanner(scanner).unwrap_err();
        let [error] = invalid.diagnostics() else { panic!("{invalid}") };
        assert!(error.message.starts_with(message), "{invalid}");
        assert_eq!((error.location.file.index(), &scanner[error.location.span.range()]), (1, place));
    }
}

#[test]
fn no_stretch_cut_from_a_sample_scanner_does_harm() {
    for name in ["tiny.l", "tiny.mll"] {
        let text = std::fs::read_to_string(format!("{ROOT}/samples/scanners/{name}")).unwrap();
        let cut = |at: usize| [&text[..at], &text[(at + at % 9).min(text.len())..]].concat();
        let loaded = (0..text.len()).step_by(7).filter_map(|at| with_scanner(&cut(at)).ok());
        let converted: Vec<_> =
            loaded.map(|definition| load(convert(&definition, Target::Grammar).text()).unwrap()).collect();
        assert!(converted.len() > 100);
    }
}

#[test]
fn both_sample_pairs_parse_the_sample_program() {
    for (grammar, scanner) in [("tiny.y", "tiny.l"), ("tiny.mly", "tiny.mll")] {
        let [grammar, scanner, program] =
            [grammar, scanner, "count.tiny"].map(|name| format!("samples/scanners/{name}"));
        let run = rightmost(&["ast", "-g", &grammar, "--lexer", &scanner, &program]);
        assert!(run.code == 0 && run.stdout.contains(r#""one \"more\"""#), "{run:?}");
    }
    assert_eq!(rightmost(&["check", "--lexer", "samples/scanners/tiny.l", "samples/c/hello.c"]).code, 2);
}

#[test]
fn a_converted_grammar_has_the_same_language() {
    let mut options = Options::default();
    options.steps = 20_000;
    for path in files_in("samples/textbook", "txt").into_iter().chain(files_in("samples/scanners", "y")) {
        let original = Loader::new().open(format!("{ROOT}/{path}")).unwrap();
        for target in [Target::Grammar, Target::Yacc, Target::Ebnf, Target::Textbook] {
            let (converted, loader) = (convert(&original, target), Loader::new());
            let loader = if target == Target::Ebnf { loader.ebnf() } else { loader };
            let again = loader.load(Source::new("converted", converted.text()), ".").unwrap();
            let comparison = compare(&original, &again, options).unwrap();
            assert!(!matches!(comparison.verdict(), Verdict::Different(_)), "{path}: {}", converted.text());
        }
    }
}

#[test]
fn a_rewritten_grammar_file_keeps_its_lexer() {
    for path in
        ["samples/grammars/json.grammar", "samples/grammars/pascal.grammar", "samples/grammars/snake.grammar", "c"]
    {
        let original = Loader::new().built_ins(rightmost_frontend::BUILT_IN).open(if path == "c" {
            path.to_owned()
        } else {
            format!("{ROOT}/{path}")
        });
        let rewritten = load(&rightmost(&["grammar", "transform", path, "--drop-useless"]).stdout).unwrap();
        let comparison = compare(&original.unwrap(), &rewritten, Options::default()).unwrap();
        assert!(matches!(comparison.verdict(), Verdict::Equal(_)), "{path}: {}", comparison.verdict());
    }
}

#[test]
fn a_keyword_whose_trace_reads_like_a_complaint_stays_a_token() {
    let warning = "[this action may report an error; assumed that it returns `A`]";
    assert_eq!(read("%%\nerror { puts(\"keyword error\"); return A; }", "error"), format!("A(error) {warning}"));
}

#[test]
fn a_character_that_is_a_literal_in_one_state_only_is_converted_with_a_name() {
    assert_eq!(read("%s S\n%%\n<S>^\"+\" return A;\n\"+\" return '+';\nb BEGIN S;", "+b+"), "+ +");
}

#[test]
fn what_yacc_files_seldom_have_is_converted_too() {
    let converted = |text: &str, target| convert(&load(text).unwrap(), target);
    let unranked = "%token X\n%left '+'\n%%\ne : e '+' e %prec X | 'n' ;";
    assert!(
        converted(unranked, Target::Yacc).text().contains("%token X\n")
            && converted(unranked, Target::Yacc).text().contains("%prec X")
    );
    let native = converted(unranked, Target::Grammar);
    assert!(!native.text().contains("%expect") && native.notes()[0].ends_with("it may group otherwise"), "{native:?}");
    assert_eq!(converted("%%\ns : 'a' {x} 'b' | 'b' u ; u : error ;", Target::Textbook).text(), "s -> 'a' 'b'\n");
    assert!(
        converted("%left '+'\n%%\ns : 'a' {x} {y} %prec '+' ;", Target::Yacc).text().contains("'a' {} {} %prec '+'")
    );
    assert!(
        converted("%token IF_KEYWORD if\n%%\ns : IF_KEYWORD | if {} ;", Target::Yacc)
            .text()
            .contains("%token IF_KEYWORD_ \"if\"")
    );
    assert!(converted("%token a.b\n%%\ns : a.b {} ;", Target::Grammar).text().contains("= \"a.b\""));
    assert!(load(converted("%token A\n%%\ns : t error {} ; t : A ;", Target::Grammar).text()).is_ok());
    let aliased =
        load("%token N \"a number\"\n%%\ns : N {} ;").unwrap().with_scanner(Source::new("s", "%%\n[0-9]+ return N;"));
    assert!(convert(&aliased.unwrap(), Target::Grammar).text().contains("%token N = /[0-9]+/ \"a number\""));
}

#[test]
fn a_rewrite_keeps_case_blindness_and_expected_conflicts() {
    let grammar = "%token I = \"if\" %skip / / %expect 1 %% s : \"if\"i s | \"if\" s \"else\" s | \"x\" ;";
    let run = crate::support::rightmost_with_input(&["grammar", "transform", "-", "--left-factor"], grammar);
    let language = load(&run.stdout).unwrap().compile(rightmost_parsergen::lr::Method::Lalr).unwrap().into_language();
    assert_eq!(language.parse("IF If x else x").diagnostics, []);
}
