//! What users made with 0.1.0 (commit 926adae) still works.
//!
//! The other files in this folder are that release's samples, or were written by its command. They are never blessed or
//! generated again: if a test here fails, the fault is in the product.

use std::path::Path;

use rightmost_runtime::dump::{self, Format};
use rightmost_runtime::{Descend, Span, TokenText};

use crate::support::{ROOT, Run, command, run};

mod settings {
    include!("settings.rs");
}

fn rightmost(line: &str) -> Run {
    run(command().current_dir(Path::new(ROOT).join("tests/released")).args(line.split(' ')), b"")
}

#[test]
fn golden_folders_pass_under_their_grammars() {
    for (line, count) in [
        ("test c", 5),
        ("test c -g c", 5),
        ("test until -g until/until.grammar", 2),
        ("test nested-comments -g nested-comments/nested-comments.grammar", 2),
        ("test native -g grammars/settings.grammar", 3),
        ("test extension -g grammars/more.grammar", 1),
        ("test textbook -g grammars/sums.txt", 2),
        ("test textbook -g grammars/sums.txt --method ll1", 2),
        ("test bnf -g grammars/lists.bnf", 1),
        ("test yacc -g grammars/statements.y", 1),
    ] {
        let run = rightmost(line);
        assert!(run.stdout.ends_with(&format!("\n{count} passed, 0 failed\n")), "{line}:\n{}", run.stdout);
        assert_eq!((run.code, &*run.stderr), (0, ""), "{line}");
    }
}

/// That release printed a line end as it does `\` and `n`, so its file would pass another program. The changelog says so.
#[test]
fn a_golden_file_with_a_corrected_result_fails_and_shows_the_correction() {
    let run = rightmost("test corrected -g grammars/settings.grammar");
    assert!(run.code == 1 && run.stdout.contains(r#"+      value: Literal "two<U+000A>lines""#), "{run:?}");
}

#[test]
fn what_scripts_read_keeps_its_bytes() {
    let transcript = concat!("\n", include_str!("commands.txt"));
    let entries: Vec<_> = transcript.split("\n$ ").skip(1).map(|entry| entry.split_once('\n').unwrap()).collect();
    assert_eq!(entries.len(), 13);
    for (line, expected) in entries {
        let Run { code, stdout, stderr } = rightmost(line);
        assert_eq!(format!("{stdout}{stderr}exit {code}"), expected.trim_end(), "{line}");
    }
}

#[test]
fn a_generated_module_lexes_parses_and_repairs() {
    for (text, tree, errors) in [
        (include_str!("native/correct.txt"), include_str!("native/correct.txt.ast"), &[][..]),
        (include_str!("native/marked.txt"), include_str!("native/marked.txt.ast"), &["E9001"]),
        (include_str!("native/wrong.txt"), include_str!("native/wrong.txt.ast"), &["E0103", "E0002"]),
    ] {
        let parse = settings::parse(text);
        assert_eq!(dump::to_string(parse.tree.root(), Format::Tree), tree);
        assert_eq!(parse.diagnostics.iter().map(|error| error.code.to_string()).collect::<Vec<_>>(), errors);
    }
    let terminals: Vec<_> = settings::lex("SET (* a *) x").map(|token| token.unwrap().terminal).collect();
    assert_eq!(terminals, [settings::terminal::SET, settings::terminal::NAME]);
}

#[test]
fn its_views_and_its_visitor_read_the_tree() {
    struct Literals(Vec<String>);
    impl<'t> settings::Visitor<'t> for Literals {
        fn enter_literal(&mut self, node: settings::Literal<'t>) -> Descend {
            self.0.push(node.it().text().to_owned());
            Descend::Yes
        }
    }
    let parse = settings::parse("set a; set b = [1, -2] + 3;");
    let entries: Vec<_> = settings::root(&parse.tree).entries().collect();
    assert_eq!((entries[0].name().text(), entries[0].value().is_none()), ("a", true));
    assert!(matches!(entries[1].value(), Some(settings::Value::Binary(sum)) if sum.op().text() == "+"));
    let mut literals = Literals(Vec::new());
    settings::walk(parse.tree.root(), &mut literals);
    assert_eq!(literals.0, ["1", "2", "3"]);
}

#[test]
fn its_actions_run() {
    struct Brackets;
    impl settings::Actions for Brackets {
        type File = Vec<String>;
        type Entry = String;
        type Value = String;

        fn file(&mut self, _: Span, entries: Vec<String>) -> Vec<String> {
            entries
        }
        fn entry(&mut self, _: Span, name: TokenText<'_>, value: Option<String>) -> String {
            format!("{}={}", name.text, value.unwrap_or_default())
        }
        fn literal(&mut self, _: Span, it: TokenText<'_>) -> String {
            it.text.to_owned()
        }
        fn list(&mut self, _: Span, items: Vec<String>) -> String {
            format!("[{}]", items.join(" "))
        }
        fn binary(&mut self, _: Span, left: String, op: TokenText<'_>, right: String) -> String {
            format!("({left}{}{right})", op.text)
        }
        fn negate(&mut self, _: Span, operand: String) -> String {
            format!("(-{operand})")
        }
    }
    assert_eq!(settings::evaluate("set a; set b = [1, 2];", &mut Brackets).unwrap(), ["a=", "b=[1 2]"]);
    assert_eq!(settings::start::value::evaluate("1 + -2 ^ 3 ^ 4", &mut Brackets).unwrap(), "(1+((-2)^(3^4)))");
    assert_eq!(settings::start::value::evaluate("1 < 2 < 3", &mut Brackets).unwrap_err().len(), 1);
}
