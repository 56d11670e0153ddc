//! The preprocessor, with its files in memory: what it makes, where its errors point, and what it refuses.

use std::path::Path;

use rightmost_diagnostics::{Diagnostic, Location, Source, apply_edits};
use rightmost_frontend::{BUILT_IN, Dialect, Files, Options, Standard};
use rightmost_parsergen::{Loader, lr};
use rightmost_runtime::Language;

use crate::support::verdict;

const NO_FILES: [(&str, &str); 0] = [];

/// A program's diagnostics, and the files that they point into.
struct Checked {
    diagnostics: Vec<Diagnostic>,
    sources: Vec<Source>,
}

impl Checked {
    fn new(dialect: &Dialect, text: &str, options: &Options, files: &dyn Files) -> Self {
        let program = dialect.read(Source::new("main.c", text), "main.c", options, files);
        let diagnostics = program.check(&program.parse());
        Self { diagnostics, sources: program.into_sources() }
    }

    #[track_caller]
    fn only(&self) -> &Diagnostic {
        assert_eq!(self.diagnostics.len(), 1, "{:#?}", self.diagnostics);
        &self.diagnostics[0]
    }

    /// As `main.c:2 text`.
    fn shown(&self, Location { file, span }: Location) -> String {
        let source = &self.sources[file.index()];
        format!("{}:{} {}", source.name(), source.position(span.start).line, &source.text()[span.range()])
    }

    fn labels(&self) -> Vec<String> {
        self.only().labels.iter().map(|label| format!("{}: {}", self.shown(label.location), label.message)).collect()
    }
}

fn check(text: &str) -> Checked {
    check_with(text, &NO_FILES)
}

fn check_with(text: &str, files: &dyn Files) -> Checked {
    Checked::new(Dialect::c17(), text, &Options::default(), files)
}

/// The preprocessed text, with one space wherever it has any.
#[track_caller]
fn expanded_with(text: &str, options: &Options, files: &dyn Files) -> String {
    let expanded = Dialect::c17().preprocess(Source::new("main.c", text), "main.c", options, files);
    assert_eq!(expanded.diagnostics, [], "{text}");
    expanded.text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn macros_expand() {
    for (text, wanted) in [
        ("#define a a + b\n#define b a\na b", "a + a a + b"),
        ("#define f(x) x * g\n#define g(x) f(x)\nf(1)(2)", "1 * 2 * g"),
        ("#define s(x) #x\n#define v(x) s(x)\n#define n 1\ns(n) v(n) s( a  \"\\n\" )", r#""n" "1" "a \"\\n\"""#),
        ("#define j(a, b) a ## b\nj(x, y) j(, y) j(x,) j(,) j(<, <=)", "xy y x <<="),
        ("#define m -\n-m", "- -"),
        ("#define r(a, ...) a + __VA_ARGS__\nr(1, 2, (3, 4))", "1 + 2, (3, 4)"),
        ("#line 40 \"x\\n.c\"\n__LINE__ __FILE__ __DATE__", r#"40 "x\n.c" "Jan 1 1970""#),
        ("#if 'ab' == 0x6162 && -1 > 0u\nyes\n#else\nno\n#endif", "yes"),
        ("#define a 1\ra\r#define b 2\rb", "1 2"),
        ("%:define a ??( 1 ??)\na", "[ 1 ]"),
        ("_Pragma(\"x \\\"y\\\"\") z", "#pragma x \"y\" z"),
    ] {
        assert_eq!(expanded_with(text, &Options::default(), &NO_FILES), wanted);
    }
}

#[test]
fn gnu_forms_expand_and_are_refused_when_strict() {
    for (text, wanted) in [
        ("#define f(a, ...) g(a, ## __VA_ARGS__)\nf(1) f(1, 2)", "g(1) g(1, 2)"),
        ("#define f(...) a ## __VA_OPT__() b #__VA_OPT__(c)\nf() f(1)", "a b \"\" a b \"c\""),
        ("#define b\n#if 0\n#elifdef b\nyes\n#endif\n#if 0, 1\ntoo\n#endif", "yes too"),
    ] {
        assert_eq!(expanded_with(text, &Options::default().standard(Standard::Gnu17), &NO_FILES), wanted);
        let strict = Dialect::c17().preprocess(Source::new("main.c", text), "main.c", &Options::default(), &NO_FILES);
        assert!(strict.diagnostics.iter().any(Diagnostic::is_error), "{text}");
    }
}

#[test]
fn headers_are_read_as_often_as_they_ask() {
    let big = format!("#if !defined(BIG)\n#define BIG\n/*{}*/ big\n#endif\n", " ".repeat(1 << 20));
    let files = [("once.h", "#pragma once\nonce"), ("plain.h", "plain"), ("big.h", big.as_str())];
    let text = "#include \"once.h\"\n#include \"./once.h\"\n#include \"plain.h\"\n#include \"pla\\\nin.h\"\n"
        .to_owned()
        + &"#include \"big.h\"\n".repeat(20);
    assert_eq!(expanded_with(&text, &Options::default(), &files), "once plain plain big");
}

#[test]
fn correct_programs_are_clean() {
    for text in [
        "#include <stdio.h>\rint x = EOF;\r",
        "int a[2:> = {1, 2%>;",
        "int wide = _LP64;",
        "#define y1 3\n#define index 2\n#define random(n) (rand() % n)\n#include <math.h>\n#include <stdlib.h>\n\
         #include <string.h>\nint f(void) { return y1 + index + random(6); }",
        "#include <inttypes.h>\n#define S(x) #x\n#define V(x) S(x)\nchar *s = __FILE__ \":\" V(__LINE__) \"%\" PRId64;",
    ] {
        assert_eq!(check(text).diagnostics, [], "{text}");
    }
}

#[test]
fn a_string_reaches_the_parser_as_it_was_typed() {
    let (text, options) = (r#"/* " */ char *a = "\\", b??(??) = "what??!";"#, Options::default());
    let program = Dialect::c17().read(Source::new("main.c", text), "main.c", &options, &NO_FILES);
    assert!(program.text().contains(r#""what??!""#), "{}", program.text());
    assert_eq!(program.check(&program.parse()), []);
}

#[test]
fn an_open_comment_hides_no_error_before_it() {
    assert_eq!(verdict(&check("#define N 1\nint a = N\nint f(void) { return a; /* }").diagnostics), "E0102,E0055");
}

#[test]
fn an_error_is_at_the_use_with_labels_on_definitions_and_includes() {
    let inner = "#define BAD nope\n#define HALF(x) (x / BAD)\nint h(int v) { return HALF(v); }\n";
    let checked = check_with("\n#include \"a/outer.h\"\n", &[("a/outer.h", "#include \"in.h\"\n"), ("a/in.h", inner)]);
    assert_eq!(checked.shown(checked.only().location), "a/in.h:3 HALF(v)");
    let labels = [
        "a/in.h:1 nope: from the macro `BAD`",
        "a/in.h:2 BAD: from the macro `HALF`",
        "a/outer.h:1 #include \"in.h\": included here",
        "main.c:2 #include \"a/outer.h\": included here",
    ];
    assert_eq!(checked.labels(), labels);
}

#[test]
fn a_use_is_whole_wherever_its_name_comes_from() {
    let macros = "#define BAD(x) nope\n#define SAME(x) x\n#define APPLY(f, list) f list\n#define NAME BAD\n";
    for typed in ["SAME(BAD)(1)", "APPLY(BAD, (1))", "NAME(1)"] {
        let checked = check(&format!("{macros}int f(void) {{ return {typed}; }}"));
        assert_eq!(checked.shown(checked.only().location), format!("main.c:5 {typed}"));
    }
}

#[test]
fn a_long_range_is_an_argument_only_if_all_of_it_is() {
    let sum = vec!["ONE"; 2000].join("+");
    let location = |body: &str| {
        let checked = check(&format!("#define ONE 1\n#define F(x) {body}\nint *p = F({sum});"));
        checked.shown(checked.only().location)
    };
    assert_eq!(location("x"), format!("main.c:3 {sum}"));
    assert_eq!(location("x + x"), format!("main.c:3 F({sum})"));
}

#[test]
fn fixes_edit_what_the_user_typed() {
    for (broken, mended) in [
        ("#define T(x) (x + x)\nint f(int count) { return T(cuont); }", "{ return T(count); }"),
        ("#define N 1\nint f(void) { return N }", "{ return N; }"),
        ("#define DO(x) x\nvoid f(int a) { DO(a = 1 a = 2;) }", "{ DO(a = 1; a = 2;) }"),
        ("#include <stdoi.h>\n", "#include <stdio.h>\n"),
        ("#if 1\nint a;\n#endif A\n", "#endif \n"),
        ("#define N 10;\nint a[N];", "#define N 10\nint a[N];"),
        ("#define N 10 \\\n;\nint a[N];", "#define N 10 \\\n\nint a[N];"),
        ("#define N = 10\nint a[N];", "#define N 10\nint a[N];"),
        ("#define N =10\nint a[N];", "#define N 10\nint a[N];"),
        ("#define N=10\nint a[N];", "#define N 10\nint a[N];"),
        ("#define N = 10;\nint a[N];", "#define N 10\nint a[N];"),
        ("#define N=10;\nint a[N];", "#define N 10\nint a[N];"),
        ("#define SQ(x) x*x;\nint a = (SQ(2));", "#define SQ(x) x*x\nint a = (SQ(2));"),
    ] {
        let fixed = apply_edits(broken, &check(broken).only().fixes[0].edits).unwrap();
        assert!(fixed.ends_with(mended), "{fixed}");
        assert_eq!(check(&fixed).diagnostics, [], "{fixed}");
    }
}

#[test]
fn a_fix_within_a_definition_is_only_advice() {
    let checked = check("#define B cuont\nint f(int count) { return B; }");
    assert_eq!(checked.only().fixes, []);
    assert_eq!(checked.only().notes, ["help: did you mean `count`?"]);
}

#[test]
fn a_slip_is_found_in_its_header() {
    let checked = check_with("#include \"n.h\"\nint a[N], b[N];", &[("n.h", "\n#define N 10;\n")]);
    assert_eq!(checked.only().message, "the macro `N` ends with a `;`");
    assert_eq!(checked.shown(checked.only().location), "n.h:2 ;");
    assert!(checked.labels().contains(&"main.c:2 N: first used here".to_owned()));
}

#[test]
fn a_macro_that_is_meant_so_is_not_blamed() {
    for (body, wanted) in [("SAY(1) SAY(2);", "ok"), ("SAY(1); nope;", "E0201"), ("int b ZERO; SAY(b) b = 3", "E0102")]
    {
        let text = format!("#define SAY(x) f(x);\n#define ZERO = 0\nvoid f(int a) {{ {body} }}");
        assert_eq!(verdict(&check(&text).diagnostics), wanted, "{body}");
    }
}

#[test]
fn an_extension_has_its_tokens_in_macros_and_keeps_the_headers() {
    let grammar = r#"
        %extends "c17"
        %right "**" above "*"
        %%
        expr : left=expr op="**" right=expr -> Binary ;
        stmt : "remove" value=expr ";" -> Remove ;
    "#;
    let definition = Loader::new().built_ins(BUILT_IN).load(Source::new("x.grammar", grammar), Path::new("")).unwrap();
    let dialect = Dialect::of(&Language::new(definition.compile(lr::Method::Lalr).unwrap().tables)).unwrap();
    let text = "#include <stdio.h>\n#include <stdlib.h>\n#define POW(a, b) a ** b\n#define JOIN(a, b) a ## b\n\
                #define DROP(x) remove x;\n#define STAR *\n\
                long f(char *STAR v) { DROP(POW(2, 3)) JOIN(re, move) 2 JOIN(*, *) 3; return strtol(*v, v, 10); }";
    assert_eq!(Checked::new(&dialect, text, &Options::default(), &NO_FILES).diagnostics, []);
    let wrong = text.replace("v, v, 10", "v, v");
    assert_eq!(verdict(&Checked::new(&dialect, &wrong, &Options::default(), &NO_FILES).diagnostics), "E0406");
}

#[test]
fn bad_input_gets_one_error() {
    let doubling: String = (0..60).map(|level| format!("#define A{} A{level} A{level}\n", level + 1)).collect();
    let nested = |body: &str| format!("#define P(x) {body}\n#define D(x) P(x)\n{}a{}", "D(".repeat(60), ")".repeat(60));
    let too_many = "this use of a macro makes more than 1000000 tokens";
    for (text, message) in [
        (format!("{doubling}int A60;"), too_many),
        (nested("x ## x"), too_many),
        (nested("#x"), too_many),
        (format!("#define P a{}\nint P;", "##a".repeat(10_000)), too_many),
        (format!("#if {}1\n#endif", "(".repeat(1000)), "this condition nests more than 500 levels deep"),
        ("#if 1\nint f(void) {\n".into(), "this `#if` has no `#endif`"),
        ("#define f(x) x\nint a = f(1;\nint b;".into(), "the `(` after the macro `f` is never closed"),
        ("#define f(x) x\nint a = f(1 /* );".into(), "this comment is never closed"),
        ("#if 0\n/*\n#endif".into(), "this comment is never closed"),
        ("int a __attribute__((unused".into(), "this attribute is never closed"),
        ("int a __attribute__((unused);".into(), "expected two pairs of brackets around an attribute, found `;`"),
        ("_Pragma('\\q\"".into(), "`_Pragma` needs one string in brackets"),
    ] {
        assert_eq!(check(&text).only().message, message);
    }
}

#[test]
fn includes_that_never_end_get_one_error() {
    let itself = "int a;\n#include __FILE__\n#include \"main.c\"\n";
    assert_eq!(
        check_with(itself, &[("main.c", itself)]).only().message,
        "`main.c` includes itself, and nothing stops it"
    );
    let (a, b) = ("#include \"b.h\"\n".repeat(200), "#include \"c.h\"\n".repeat(200));
    let checked = check_with("#include \"a.h\"\n", &[("a.h", a.as_str()), ("b.h", b.as_str()), ("c.h", "int c;")]);
    assert_eq!(checked.only().message, "files are read again more than 10000 times, or for more than 4 MiB");
}

#[test]
fn no_number_of_warnings_hides_an_error() {
    let checked = check(&("#warning old\n".repeat(1500) + "#error stop\n"));
    assert_eq!(checked.diagnostics.last().unwrap().message, "#error stop");
}

#[test]
fn every_place_lies_in_its_file_however_a_program_is_damaged() {
    let text = "#define J(a, ...) a ## __VA_ARGS__ #a\n#define I(x) x\n#if defined(I) && 'é'\nint f(int n) {\n\
                I(I(n = 1; n++;) puts(J(L,));) ??/\n_Pragma(\"p\") /* c */ }\n#endif\n";
    for (cut, letter) in text.char_indices() {
        for damaged in [text[..cut].to_owned(), [&text[..cut], &text[cut + letter.len_utf8()..]].concat()] {
            let checked = check(&damaged);
            for error in &checked.diagnostics {
                let edits = error.fixes.iter().flat_map(|fix| &fix.edits);
                let edits = edits.map(|edit| Location { span: edit.span, ..error.location });
                for place in error.labels.iter().map(|label| label.location).chain(edits).chain([error.location]) {
                    assert!(checked.sources[place.file.index()].text().get(place.span.range()).is_some(), "{damaged}");
                }
            }
        }
    }
}
