//! The commands on bison's files.

use std::fs;

use tempfile::TempDir;

use crate::support::{Run, command, run};

/// LR(1), and LL(1) too, but not LALR.
const NOT_LALR: &str = "%%\ns: '(' x | e ']' | f ')'; x: e ')' | f ']'; e: a; f: a; a: %empty;";

/// Runs a command beside `g.y` and `other.y`.
fn beside(grammars: [&str; 2], arguments: &str, input: &str) -> Run {
    let folder = TempDir::new().unwrap();
    for (name, text) in ["g.y", "other.y"].into_iter().zip(grammars) {
        fs::write(folder.path().join(name), text).unwrap();
    }
    run(command().current_dir(folder.path()).args(arguments.split(' ')), input.as_bytes())
}

#[test]
fn leftover_conflicts_fail_grammar_check_alone() {
    let run = |arguments| beside(["%token N\n%%\ne: e '+' e | N;", ""], arguments, "N + N + N");
    for arguments in ["ast -g g.y -", "check -g g.y -", "grammar generate g.y"] {
        let run = run(arguments);
        assert_eq!((run.code, run.stderr.matches("W0710").count()), (0, 1), "{arguments}: {}", run.stderr);
    }
    assert_eq!(run("grammar check g.y").code, 1);
}

#[test]
fn a_comparison_takes_leftover_conflicts_both_ways() {
    let grammars = ["%%\ns: x 'a' 'b' | 'a' 'c'; x: ;", "%%\ns: 'a' 'b' | 'a' 'c';"];
    assert_eq!(beside(grammars, "check -g g.y -", "a b").code, 1);
    assert_eq!(beside(grammars, "grammar compare g.y other.y", "").code, 0);
}

#[test]
fn a_comparison_counts_a_rule_that_holds_the_end_of_input() {
    let code = |first: &str, second: &str| {
        beside([&format!("%%\n{first}"), &format!("%%\n{second}")], "grammar compare g.y other.y", "").code
    };
    assert_eq!(code("s: 'a' | 'a' 'b' YYEOF;", "s: 'a';"), 1);
    assert_eq!(code("s: 'a' | 'b' YYEOF 'c';", "s: 'a';"), 0);
    assert_eq!(code("s: 'a' YYEOF | 'a' YYEOF;", "s: 'a';"), 0);
}

#[test]
fn the_file_s_method_is_the_default() {
    let grammar = format!("%define lr.type canonical-lr\n{NOT_LALR}");
    for arguments in ["ast -g g.y -", "grammar generate g.y"] {
        let run = beside([&grammar, ""], arguments, "( ]");
        assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{arguments}");
    }
    assert!(beside([&grammar, ""], "ast -g g.y --method lalr -", "( ]").stderr.contains("W0710"));
}

#[test]
fn a_predictive_parser_is_not_given_the_conflicts_of_lalr() {
    let run = beside([NOT_LALR, ""], "ast -g g.y --method ll1 -", "( ]");
    assert_eq!((run.code, run.stderr.as_str()), (0, ""));
}

#[test]
fn every_parser_traces_a_rule_that_holds_the_end_of_input() {
    for method in ["--method=lalr", "--method=ll1", "--backtrack"] {
        let run = beside(["%token A\n%%\ns: A YYEOF;", ""], &format!("grammar trace g.y -i A {method}"), "");
        assert!(run.code == 0 && run.stdout.contains("└─ $\n"), "{method}: {run:?}");
    }
}
