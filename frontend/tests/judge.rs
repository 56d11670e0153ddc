//! Of the repairs that parse, the checker picks the one that leaves names and types right.

use rightmost_diagnostics::{Source, apply_edits};
use rightmost_frontend::{Dialect, Options};

const HEAD: &str = "#include <stdio.h>\nint main(void) {\n    int a = 1, b = 2;\n    ";

/// The one error of a statement, and the statement with its fix.
#[track_caller]
fn mended(statement: &str) -> (String, String) {
    let (text, options, files) = (format!("{HEAD}{statement}\n}}\n"), Options::default(), [("", ""); 0]);
    let program = Dialect::c17().read(Source::new("t.c", &text), "t.c", &options, &files);
    let errors = program.check(&program.parse());
    let [error] = &errors[..] else { panic!("{errors:#?}") };
    let fixed = apply_edits(&text, &error.fixes[0].edits).unwrap();
    (error.message.clone(), fixed[HEAD.len()..fixed.len() - 3].to_owned())
}

#[test]
fn a_repair_that_breaks_the_types_loses() {
    assert_eq!(mended("if (a < b) && (b < 3) a++;").1, "if ((a < b) && (b < 3)) a++;");
    assert_eq!(mended("long c  a * 5;").1, "long c =  a * 5;");
    assert_eq!(mended("a = getchar );").1, "a = getchar ();");
}

#[test]
fn a_repair_that_is_legal_but_odd_loses() {
    assert_eq!(mended("puts \"hi\";").1, "puts (\"hi\");");
    assert_eq!(mended("for (a = 0, a < 3; a++) b++;").1, "for (a = 0; a < 3; a++) b++;");
    assert_eq!(mended("return 3 4;").0, "expected an operator after `3`");
}

#[test]
fn each_error_of_a_file_is_judged() {
    let text = format!("{HEAD}puts \"one\";\n    a++;\n    puts \"two\";\n}}\n");
    let (options, files) = (Options::default(), [("", ""); 0]);
    let program = Dialect::c17().read(Source::new("t.c", &text), "t.c", &options, &files);
    let errors = program.check(&program.parse());
    let fixed = apply_edits(&text, errors.iter().flat_map(|error| &error.fixes[0].edits)).unwrap();
    assert_eq!(fixed, text.replace("\"one\"", "(\"one\")").replace("\"two\"", "(\"two\")"));
}

#[test]
fn a_fix_after_a_header_stays_at_the_end() {
    let text = "int b = 1;\nint main(void) {\n  int y = 2;\n#include <stddef.h>\n";
    let (options, files) = (Options::default(), [("", ""); 0]);
    let program = Dialect::c17().read(Source::new("t.c", text), "t.c", &options, &files);
    let errors = program.check(&program.parse());
    let mut edits = errors.iter().flat_map(|error| &error.fixes).flat_map(|fix| &fix.edits);
    assert!(errors.len() == 1 && edits.all(|edit| edit.span.start > 40), "{errors:#?}");
}
