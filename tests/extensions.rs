//! The sample extensions and grammars, and the commands `grammar show` and `grammar generate`.

use std::fs;
use std::path::Path;
use std::process::Command;

use rightmost_frontend::{c, simplified_c};
use rightmost_runtime::Language;
use tempfile::TempDir;

use crate::folder::Folder;
use crate::support::{ROOT, files_in, rightmost, rightmost_with_input, run};

#[test]
fn a_printed_grammar_loads_as_the_same_language() {
    for name in ["c", "simplified-c"] {
        let text = rightmost(&["grammar", "show", name]).stdout;
        let dump = |grammar| rightmost_with_input(&["ast", "--grammar", grammar, "samples/programs/gcd.c"], &text);
        assert_eq!((dump("-").code, dump("-")), (0, dump(name)));
    }
    assert_eq!(rightmost(&["grammar", "show", "pascal"]).code, 2);
}

#[test]
fn generate_writes_the_same_module_wherever_it_runs() {
    let folder = TempDir::new().unwrap();
    let (grammar, module) = (folder.path().join("json.grammar"), folder.path().join("json.rs"));
    fs::copy(Path::new(ROOT).join("samples/grammars/json.grammar"), &grammar).unwrap();
    let run = rightmost(&["grammar", "generate", grammar.to_str().unwrap(), "-o", module.to_str().unwrap()]);
    assert_eq!((run.code, run.stdout.as_str(), run.stderr.as_str()), (0, "", ""));
    let printed = rightmost(&["grammar", "generate", "samples/grammars/json.grammar"]).stdout;
    assert!(printed.contains("pub enum Value<'t>") && printed == fs::read_to_string(module).unwrap());
}

#[test]
fn generate_loses_no_file() {
    let folder = TempDir::new().unwrap();
    let file = |name: &str, text: &str| {
        fs::write(folder.path().join(name), text).unwrap();
        folder.path().join(name).to_str().unwrap().to_owned()
    };
    let (base, old) = (file("base.grammar", "%token A = /a/"), file("old.rs", "old"));
    let (good, bad) = (file("good.grammar", "%extends \"base.grammar\""), file("bad.grammar", "%token A = /a*/"));
    assert_eq!(rightmost(&["grammar", "generate", &bad, "-o", &old]).code, 1);
    assert_eq!(rightmost(&["grammar", "generate", &good, "-o", &base]).code, 2);
    assert_eq!(rightmost(&["grammar", "generate", &good, "--method", "ll1", "-o", &old]).code, 2);
    assert_eq!([base, old].map(|path| fs::read_to_string(path).unwrap()), ["%token A = /a/", "old"]);
}

/// The folders of `samples/extensions`, each with its grammar: `3-do-while/do-while.grammar`.
fn extensions() -> Vec<(String, String)> {
    let names = fs::read_dir(Path::new(ROOT).join("samples/extensions")).unwrap();
    let names = names.map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let with_grammar = |name: String| {
        let folder = format!("samples/extensions/{name}");
        Some((format!("{folder}/{}.grammar", name.split_once('-')?.1), folder))
    };
    names.filter_map(with_grammar).collect()
}

#[test]
fn each_extension_passes_its_golden_tests_with_no_warning() {
    assert!(extensions().len() >= 17);
    for (grammar, folder) in extensions() {
        let run = rightmost(&["test", &folder, "--grammar", &grammar]);
        assert_eq!((run.code, run.stderr.as_str()), (0, ""), "{}", run.stdout);
    }
}

/// A program is run if its grammar has a meaning, and it has a `main` and no errors. `outputs/` has what it must print.
#[test]
fn lowered_programs_compile_and_print_what_is_expected() {
    if Command::new("cc").arg("--version").output().is_err() {
        return eprintln!("there is no `cc`, so the lowered programs are not run");
    }
    let read = |path: &str| fs::read_to_string(Path::new(ROOT).join(path)).unwrap_or_else(|_| panic!("no {path}"));
    let is_runnable =
        |path: &String| read(path).contains("main(") && !Path::new(ROOT).join(format!("{path}.errors")).exists();
    let scratch = TempDir::new().unwrap();
    for (grammar, folder) in extensions().iter().filter(|(grammar, _)| read(grammar).contains("means `")) {
        let programs: Vec<String> = files_in(folder, "c").into_iter().filter(is_runnable).collect();
        assert!(!programs.is_empty(), "{folder} has no program to run");
        for program in programs {
            let lowered = rightmost(&["lower", "--grammar", grammar, &program]);
            assert_eq!((lowered.code, lowered.stderr.as_str()), (0, ""), "{program}");

            let name = Path::new(&program).file_stem().unwrap().to_str().unwrap();
            let executable = scratch.path().join(name);
            // The functions of simplified C have no types.
            let flags = ["-std=gnu17", "-Wno-implicit-int", "-xc", "-", "-lm", "-o"];
            let compiled = run(Command::new("cc").args(flags).arg(&executable), lowered.stdout.as_bytes());
            assert_eq!(compiled.code, 0, "{program}: {}", compiled.stderr);

            let ran = run(&mut Command::new(&executable), b"");
            let expected = read(&format!("samples/extensions/outputs/{name}.txt"));
            assert_eq!((ran.code, ran.stdout), (0, expected), "{program}");
        }
    }
}

#[test]
fn an_extension_that_only_adds_leaves_the_trees_of_its_base_alone() {
    let programs = files_in("samples/programs", "c");
    let dump = |grammar: &str| {
        rightmost(
            &["ast", "--grammar", grammar].into_iter().chain(programs.iter().map(String::as_str)).collect::<Vec<_>>(),
        )
    };
    let (simplified, whole) = (dump("simplified-c"), dump("c"));
    let is_on_simplified_c =
        |grammar: &str| !fs::read_to_string(Path::new(ROOT).join(grammar)).unwrap().contains("%extends \"c");
    for (grammar, _) in extensions().iter().filter(|(grammar, _)| !grammar.contains("microc")) {
        assert_eq!(&dump(grammar), if is_on_simplified_c(grammar) { &simplified } else { &whole }, "{grammar}");
    }
}

#[test]
fn the_conflicted_extension_is_explained_on_its_own_line_and_the_base() {
    let grammar = "samples/extensions/8-conditional/conflicted.grammar";
    let run = rightmost(&["ast", "--grammar", grammar, "samples/programs/gcd.c"]);
    assert_eq!((run.code, run.stdout.as_str()), (2, ""));
    assert!(run.stderr.contains("conflicted.grammar:4:") && run.stderr.contains("<simplified-c>:"), "{}", run.stderr);
}

/// The codes of the errors in a program.
fn codes_under(grammar: &str, program: &str) -> Vec<String> {
    let folder = Folder::with(&[("g.grammar", grammar), ("a.c", program)]);
    let run = folder.rightmost(&["check", "-g", "g.grammar", "a.c", "--error-format", "short"]);
    assert!(run.code < 2, "{}", run.stderr);
    run.stderr.split("error[").skip(1).map(|rest| rest[..5].to_owned()).collect()
}

#[test]
fn an_extension_of_c_is_checked_however_much_it_replaces() {
    let rules = r#"%%
        %replace stmt : "return" value=expr ";" -> Return | block ;
        %replace expr : name=NAME -> Name | value=NUMBER -> Number ;"#;
    assert_eq!(codes_under(&format!("%extends \"c\" {rules}"), "int f(int a) { return b; }"), ["E0201"]);
    let program = "#define B b\ntypedef int T;\nT f(T a) { return B; }";
    assert_eq!(codes_under(&format!("%extends \"c17\" {rules}"), program), ["E0201"]);
}

#[test]
fn only_a_grammar_with_no_base_is_taken_for_c_by_its_kinds() {
    let copy = rightmost(&["grammar", "show", "c"]).stdout;
    assert_eq!(codes_under(&copy, "f() { return b; }"), ["E0201"]);
    let copy = rightmost(&["grammar", "show", "c17"]).stdout;
    assert_eq!(codes_under(&copy, "#define B b\nint f(void) { return B; }"), ["E0201"]);

    let kinds_of =
        |language: &Language| language.tables().kinds.iter().map(|it| it.name.to_string()).collect::<Vec<_>>();
    let own = kinds_of(simplified_c::language());
    let added = kinds_of(c::language()).into_iter().filter(|kind| !own.contains(kind));
    let rules: String = added.map(|kind| format!("stmt : \"{kind}\" -> {kind} ;\n")).collect();
    let grown = format!("%extends \"simplified-c\" %%\n{rules}");
    assert_eq!(codes_under(&grown, "int a; f(n) { int b; b = a + n; Break return c; }"), [""; 0]);
}
