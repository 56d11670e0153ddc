//! Compiles programs as a user would, and runs them.

#[path = "../examples/run/host.rs"]
mod host;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Standard output if the program compiles, and else standard error.
fn compile(path: &Path) -> Result<String, String> {
    let output = Command::new(env!("CARGO_BIN_EXE_codegen")).arg(path).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    match output.status.code() {
        Some(0) => Ok(text(output.stdout)),
        Some(1) => Err(text(output.stderr)),
        _ => panic!("{}: {}", path.display(), text(output.stderr)),
    }
}

fn compile_text(name: &str, text: &str) -> Result<String, String> {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("codegen-{name}.c"));
    fs::write(&path, text).unwrap();
    compile(&path)
}

fn run(path: &Path) -> (i64, String) {
    let module = compile(path).unwrap_or_else(|errors| panic!("{errors}"));
    host::run(&module).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn programs_in(folder: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "c")).collect()
}

#[test]
fn each_sample_returns_what_its_first_line_says() {
    let programs = programs_in("../../samples/programs");
    assert!(programs.len() >= 12);
    for path in programs {
        let text = fs::read_to_string(&path).unwrap();
        let answer = text.split_once("Returns ").unwrap().1.split_once('.').unwrap().0;
        assert_eq!(run(&path).0.to_string(), answer, "{}", path.display());
    }
}

#[test]
fn the_c_samples_run_or_are_refused() {
    let path = |name| Path::new("../../samples/c").join(name);
    assert_eq!(run(&path("hello.c")), (0, "Hello, world!\n".into()));
    assert_eq!(run(&path("words.c")), (0, "LR parsers find the rightmost derivation\n".into()));
    for name in ["interpreter.c", "list.c", "sort.c"] {
        assert!(compile(&path(name)).unwrap_err().contains("E9003"), "{name}");
    }
}

/// Each `NAME.txt` is what `NAME.c` prints when gcc compiles it for x86-64 Linux.
#[test]
fn programs_print_what_they_do_with_gcc() {
    let programs = programs_in("tests/programs");
    assert!(programs.len() >= 5);
    for path in programs {
        let expected = fs::read_to_string(path.with_extension("txt")).unwrap().replace('\r', "");
        assert_eq!(run(&path), (0, expected), "{}", path.display());
    }
}

#[test]
fn what_cannot_be_compiled_is_an_error_at_its_place() {
    for (text, place, message) in [
        ("int main(void) { return x; }", "1:25", "`x`"),
        ("int main(void) { int n = 1; return n * 1.5; }", "1:36", "the type `double`"),
        ("int f(float x) { return 0; }", "1:13", "the type `float`"),
        ("__int128_t n; int f(void) { return n; }", "1:36", "the type"),
        ("struct s { int a; } s; int f(void) { return s.a; }", "1:45", "this expression"),
        ("struct s { int a; } s = {1};", "1:21", "the type `struct s`"),
        ("int f(int n) { typedef int row[n++]; return n; }", "1:32", "variable length"),
        ("int a[3] = {[1] = 2};", "1:13", "a designator"),
        ("int a[1] = {1, 2};", "1:16", "error"),
        ("__asm__(\"nop\");", "1:1", "this form of declaration"),
        ("int f(int g(void)) { return g(); }", "1:29", "through a pointer"),
        ("int f(void) { return !f; }", "1:23", "a pointer to a function"),
        ("int f(int a, ...) { return f(1, 2); }", "1:28", "arguments"),
        ("extern int n; int f(void) { return n; }", "1:36", "`n` is not defined"),
        ("#include <stdlib.h>\nint f(void) { return rand(); }", "2:22", "`rand` is not defined"),
        ("#include <assert.h>\nvoid f(void) { assert(1); }", "2:16", "`assert` is not defined"),
        ("int *s = L\"a\";", "1:10", "a wide string"),
        ("int f(void) { int a[1 << 20]; return *a; }", "1:39", "bytes of variables"),
        ("void f(void) { __asm__(\"nop\"); }", "1:16", "this statement"),
    ] {
        let error = compile_text("refused", text).unwrap_err();
        assert!(error.contains(&format!(".c:{place}\n")) && error.contains(message), "{text}\n{error}");
    }
}

#[test]
fn deep_nesting_is_compiled_or_refused() {
    for (open, close) in [("n + ", ""), ("!", ""), ("f(", ")"), ("n ? ", " : 0"), ("n = ", ""), ("if (n) ", "")] {
        let nest = |depth| {
            let (open, close) = (open.repeat(depth), close.repeat(depth));
            compile_text("deep", &format!("int f(int n) {{ {open}n{close}; return 7; }} int main() {{ return f(0); }}"))
        };
        assert!(wat::parse_str(nest(240).unwrap()).is_ok());
        assert!(nest(20_000).unwrap_err().contains("nest"), "{open}");
    }
}

#[test]
fn a_full_stack_traps() {
    let module = compile_text("full", "int main(void) { int a[9999]; *a = 1; return main(); }").unwrap();
    assert!(host::run(&module).unwrap_err().to_string().contains("unreachable"));
}
