//! Programs with headers and macros, as the command reads them from the disk.

use std::fs;

use tempfile::TempDir;

use crate::support::{Run, command, rightmost_with_input, run};

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).display().to_string()
    }

    fn run_in(&self, folder: &str, line: &str) -> Run {
        run(command().current_dir(self.path(folder)).args(line.split(' ')), b"")
    }

    fn run(&self, line: &str) -> Run {
        self.run_in("", line)
    }

    /// What a run that succeeds prints, with one space wherever it has any.
    #[track_caller]
    fn words(&self, line: &str) -> String {
        let done = self.run(line);
        assert_eq!((done.code, done.stderr.as_str()), (0, ""));
        done.stdout.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The errors for a program in `work/` that includes a header.
    fn including(&self, header: &str, flags: &str) -> String {
        self.write("work/main.c", &format!("#include {header}\n"));
        let done = self.run(&format!("check --error-format=short work/main.c{flags}"));
        assert_eq!(done.code, i32::from(!done.stderr.is_empty()));
        done.stderr
    }
}

#[test]
fn a_node_has_the_span_of_its_use_or_of_its_argument() {
    let dump = rightmost_with_input(&["ast", "--spans", "-"], "#define TWICE(x) 2 * x\nint a = TWICE(3 / 4);\n").stdout;
    for node in
        ["value: Binary @2:9-2:21", "left: Number 2 @2:9-2:21", "op: / @2:17-2:18", "right: Number 4 @2:19-2:20"]
    {
        assert!(dump.contains(node), "{node} in {dump}");
    }
    let dump = rightmost_with_input(&["ast", "--spans", "-"], "#define NEG(x) -(x)\nint a = NEG(3 / 4);\n").stdout;
    assert!(dump.contains("Unary @2:9-2:19") && dump.contains("Binary @2:13-2:18"), "{dump}");
}

#[test]
fn no_dump_shows_a_header_unless_asked() {
    let main = "#include <stdio.h>\n#include \"list.h\"\nint typed = SIZE + EOF;\n";
    let folder = Folder::with(&[("main.c", main), ("list.h", "#define SIZE 4321\nint from_header;\n")]);
    for format in ["tree", "sexp", "json", "dot", "svg", "html"] {
        let dump = folder.words(&format!("ast -f {format} main.c"));
        assert!(["typed", "4321", "EOF"].iter().all(|word| dump.contains(word)), "{dump}");
        assert!(!dump.contains("from_header") && !dump.contains("fprintf"), "{dump}");
        assert!(folder.words(&format!("ast -f {format} --with-includes main.c")).contains("from_header"), "{format}");
    }
}

#[test]
fn every_error_format_names_the_right_files() {
    let folder = Folder::with(&[
        ("main.c", "#include \"sub/outer.h\"\n"),
        ("sub/outer.h", "#define HALF(x) (x / nope)\n#include \"inner.h\"\n"),
        ("sub/inner.h", "int half(int v) { return HALF(v); }\n"),
    ]);
    let errors = |format: &str| folder.run(&format!("check --error-format {format} main.c")).stderr;
    assert_eq!(errors("short"), "sub/inner.h:1:26: error[E0201]: `nope` is not declared\n");
    for text in [errors("human"), errors("fancy")] {
        assert!(text.lines().nth(1).unwrap().contains("sub/inner.h:1:26"), "{text}");
        assert!(["sub/outer.h:", "main.c:1:1", "from the macro `HALF`"].iter().all(|it| text.contains(it)), "{text}");
        assert_eq!(text.matches("included here").count(), 2, "{text}");
    }
    let json = errors("json");
    for part in [
        r#""message":"`nope` is not declared","file":"sub/inner.h","start":25,"end":32,"#,
        r#""message":"from the macro `HALF`","file":"sub/outer.h","start":21,"end":25,"#,
        r#""message":"included here","file":"sub/outer.h","start":27,"end":45,"#,
        r#""message":"included here","file":"main.c","start":0,"end":22,"#,
    ] {
        assert!(json.contains(part), "{part} in {json}");
    }
}

#[test]
fn headers_are_sought_beside_the_file_then_in_each_folder_then_built_in() {
    let folder = Folder::with(&[
        ("src/main.c", "#include \"a.h\"\n#include <a.h>\n#include \"b.h\"\n#include <iso646.h>\nand\n"),
        ("src/a.h", "beside"),
        ("src/b.h/in-a-folder", ""),
        ("one/a.h", "one"),
        ("one/b.h", "b"),
        ("two/a.h", "two"),
        ("two/iso646.h", "own"),
    ]);
    assert_eq!(folder.words("preprocess -Ione src/main.c"), "beside one b &&");
    assert_eq!(folder.words("preprocess -Ione -Itwo src/main.c"), "beside one b own and");
    assert_eq!(folder.words("preprocess -I two -I one src/main.c"), "beside two b own and");
}

#[test]
fn macros_are_defined_and_undefined_in_order() {
    let folder = Folder::with(&[("main.c", "A B C F(1) __linux__\n")]);
    assert_eq!(folder.words("preprocess -DA -DB=x=y -DC= -DF(v)=[v] main.c"), "1 x=y [1] 1");
    assert_eq!(folder.words("preprocess -DA -UA -UB -DB=2 -U__linux__ main.c"), "A 2 C F(1) __linux__");
}

#[test]
fn the_root_holds_includes_and_tells_nothing_of_what_is_outside() {
    let folder = Folder::with(&[("secret.h", "int secret;\n"), ("work/sub/own.h", "int own;\n")]);
    for header in ["\"sub/own.h\"", "\"../work/sub/../sub/own.h\"", "\"stdio.h\"", "\"missing.h\""] {
        assert_eq!(folder.including(header, " --root work"), "");
    }
    assert_eq!(folder.including("<stdio.h>", " --root work -I."), "");
    assert_eq!(folder.including("\"../secret.h\"", ""), "");
    #[cfg_attr(not(unix), allow(unused_mut))]
    let mut ways_out = vec!["../".to_owned(), "sub/../../".to_owned(), folder.path("")];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("..", folder.path("work/link")).unwrap();
        ways_out.push("link/".to_owned());
    }
    let refusal = |name: &str| format!("`{name}`: it lies outside the root, `work`\n");
    for name in ["secret.h", "missing.h"] {
        for way in &ways_out {
            let errors = folder.including(&format!("\"{way}{name}\""), " --root work");
            assert!(errors.ends_with("it lies outside the root, `work`\n") && errors.lines().count() == 1, "{errors}");
        }
        assert!(folder.including(&format!("<{name}>"), " --root work -I.").ends_with(&refusal(name)));
    }
}

#[test]
fn the_root_holds_extends() {
    let base = "%extends \"c\"\n";
    let folder = Folder::with(&[("base.grammar", base), ("work/base.grammar", base), ("work/main.c", "int a;\n")]);
    let extending = |path: &str| {
        folder.write("work/mine.grammar", &format!("%extends \"{path}\"\n"));
        folder.run("check --root work -g work/mine.grammar work/main.c")
    };
    assert_eq!(extending("base.grammar").code, 0);
    #[cfg_attr(not(unix), allow(unused_mut))]
    let mut ways_out = vec!["../base.grammar".to_owned(), folder.path("base.grammar")];
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink("../base.grammar", folder.path("work/link.grammar")).unwrap();
        ways_out.push("link.grammar".to_owned());
    }
    for path in ways_out {
        let done = extending(&path);
        assert!(done.code != 0 && done.stderr.contains("it lies outside the root, `work`"), "{done:?}");
    }
}

#[test]
fn only_a_text_file_is_a_header() {
    let folder = Folder::with(&[("work/folder.h/file", ""), ("work/binary.h", "\x7fELF\x02\x01\x01\0\0\0\0\0\x03\0")]);
    let mut cases = vec![("folder.h", "it is a folder, not a file"), ("binary.h", "it is a binary file, not text")];
    if cfg!(unix) {
        assert!(std::process::Command::new("mkfifo").arg(folder.path("work/pipe.h")).status().unwrap().success());
        cases.extend(["pipe.h", "/dev/null"].map(|name| (name, "it is a device or a pipe, not a regular file")));
    }
    for (name, cause) in cases {
        let wanted = format!("work/main.c:1:11: error[E0068]: cannot include `{name}`: {cause}\n");
        assert_eq!(folder.including(&format!("\"{name}\""), ""), wanted);
    }
}

#[test]
fn golden_files_are_the_same_from_any_folder() {
    let folder = Folder::with(&[
        ("suite/one/main.c", "#include \"own.h\"\n#include <shared.h>\nchar *name = __FILE__ \"!\";\n"),
        ("suite/one/own.h", "int a = nope;\n"),
        ("suite/include/shared.h", "int b = neither;\n"),
    ]);
    assert_eq!(folder.run("test --bless -Isuite/include suite").code, 0);
    let errors = fs::read_to_string(folder.path("suite/one/main.c.errors")).unwrap();
    assert!(errors.contains("own.h:1:9") && errors.contains(" ../include/shared.h:1:9"), "{errors}");
    let absolute = format!("test -I{} {}", folder.path("suite/include"), folder.path("suite"));
    for (place, line) in [("suite", "test -Iinclude ."), ("suite/one", "test -I../include main.c"), ("", &absolute)] {
        let done = folder.run_in(place, line);
        assert_eq!(done.code, 0, "{line}: {}", done.stdout);
    }
}

#[test]
fn tokens_shows_directives_as_they_are_typed() {
    let done = rightmost_with_input(&["tokens", "-"], "#include <stdio.h>\n#define J(a) a ## 1\n#error don't\nJ(x)\n");
    let texts: Vec<_> = done.stdout.lines().filter_map(|line| line.split_whitespace().nth(2)).collect();
    assert_eq!((done.code, texts.join(" ").as_str()), (0, "# define J ( a ) a ## 1 # error J ( x )"));
}

#[cfg(unix)]
#[test]
fn a_device_is_no_base() {
    let run = crate::support::rightmost_with_input(&["grammar", "check", "-"], "%extends \"/dev/zero\"");
    assert!(run.code == 1 && run.stderr.contains("it is not a regular file"), "{run:?}");
}
