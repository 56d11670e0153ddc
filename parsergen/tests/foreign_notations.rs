//! Files of other tools, given as the grammar.

use rightmost_diagnostics::Source;
use rightmost_parsergen::{Loader, codes};

const FILES: [(&str, &str, &str); 7] = [
    ("flex", "l", "%{\n#include \"y.tab.h\"\n%}\nD [0-9]\n%%\n{D}+ { yylval->n = 1; return NUM; }\n. ;\n%%\n"),
    ("ocamllex", "mll", "{ open Parser }\nrule token = parse\n  | ' ' { token lexbuf }\n  | eof { EOF }\n"),
    ("JFlex", "flex", "import java_cup.runtime.*;\n%%\n%class Lexer\n%cup\n%%\n\"+\" { return symbol(sym.PLUS); }\n"),
    ("CUP", "cup", "terminal PLUS, N;\nnon terminal e;\ne ::= e:a PLUS N {: RESULT = a; :} | N ;\n"),
    ("Jison", "jison", "%lex\n%%\n\\s+ /* skip */\n[0-9]+ return 'N'\n/lex\n%%\ne : e '+' N | N ;\n"),
    ("ANTLR", "g4", "grammar Sums;\ne : e '+' N # Add\n  | N # Number\n  ;\nN : [0-9]+ ;\n"),
    ("Lark", "lark", "?start: sum\nsum: NUMBER (\"+\" NUMBER)*\n%import common.NUMBER\n"),
];

#[test]
fn one_error_names_the_notation_and_the_way_forward() {
    for (tool, ending, text) in FILES {
        for name in [format!("input.{ending}"), "<stdin>".to_owned()] {
            let invalid = Loader::new().load(Source::new(name, text), ".").unwrap_err();
            let [error] = invalid.diagnostics() else { panic!("{invalid}") };
            assert_eq!(error.code, codes::GRAMMAR_SYNTAX);
            assert!(error.message.contains(&format!(" {tool} ")), "{invalid}");
            assert_eq!(error.notes[0].contains("--lexer"), ["flex", "ocamllex"].contains(&tool), "{invalid}");
        }
    }
}

#[test]
fn a_lark_file_that_loads_gets_one_warning() {
    let text = "sum: NUMBER (\"+\" NUMBER)*\nNUMBER: /[0-9]+/\n";
    let definition = Loader::new().load(Source::new("<stdin>", text), ".").unwrap();
    assert!(matches!(definition.warnings(), [warning] if warning.message.contains("Lark")));
}

#[test]
fn a_grammar_with_a_mistake_keeps_its_own_errors() {
    for text in [
        "%%\ns :\n  \"a\" b -> S ;",
        "%%\ns\n: 'a' b\n{ x; } ;",
        "terminal -> a\nb c",
        "rule r = a\n| b\nc d",
        "%%\ns\n  \"a\" s\n| \"b\" ;",
        "%token A\n%%\ns : A B ;\n%%\ngrammar g;",
        "terminal string = '::=', ( ;",
    ] {
        let invalid = Loader::new().load(Source::new("<stdin>", text), ".").unwrap_err();
        assert!(!invalid.diagnostics()[0].message.starts_with("this is a"), "{invalid}");
    }
}
