//! Runs the interpreter as its user would.

use std::fs;
use std::path::Path;
use std::process::Command;

/// Standard output if the run succeeds, and else standard error.
fn interpret(path: &Path) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_interpreter")).arg(path).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap().trim_end().to_owned();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

fn interpret_text(name: &str, text: &str) -> Result<String, String> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&path, text).unwrap();
    interpret(&path)
}

#[test]
fn each_sample_returns_what_its_first_line_says() {
    let paths = fs::read_dir("../../samples/programs").unwrap().map(|entry| entry.unwrap().path());
    let programs: Vec<_> = paths.filter(|path| path.extension().is_some_and(|extension| extension == "c")).collect();
    assert!(programs.len() >= 12);
    for path in programs {
        let text = fs::read_to_string(&path).unwrap();
        let answer = text.split_once("Returns ").unwrap().1.split_once('.').unwrap().0;
        assert_eq!(interpret(&path).as_deref(), Ok(answer), "{}", path.display());
    }
}

#[test]
fn the_extension_prints() {
    let text = "main() { int i; for (i = 1; i <= 3; i = i + 1) print i * i; }";
    assert_eq!(interpret_text("squares.c", text).unwrap(), "1\n4\n9\n0");
}

#[test]
fn faults_are_errors() {
    for (name, text, message) in [
        ("syntax.c", "main() { return 1 +; }", "E0101"),
        ("arity.c", "f(a) { } main() { if (0) f(1, 2); }", "`f` takes 1, but is given 2"),
        ("zero.c", "main() { return 1 / 0; }", "1 / 0 has no value"),
        ("endless.c", "main() { return main(); }", "nests more than"),
    ] {
        let error = interpret_text(name, text).unwrap_err();
        assert!(error.contains(message), "{error}");
    }
}
