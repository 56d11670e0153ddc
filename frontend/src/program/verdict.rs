//! Short cuts that show that a program has no fault. Where they fail, it goes the plain way for its messages.
//!
//! | Program | Short cut |
//! |---|---|
//! | Long | It is parsed and checked in pieces |
//! | Short, and one of many | Its built-in headers are abridged |

use std::path::Path;

use rightmost_diagnostics::{Diagnostic, Source};

use super::Program;
use crate::dialect::Dialect;
use crate::files::Files;
use crate::options::{LONG_TEXT, Options};
use crate::preprocess::{Abridgement, Job, Target};

/// A longer text would gain little, and with a fault would lose much.
const SHORT_TEXT: usize = 8 << 10;

/// The least length of a piece.
const PIECE_BYTES: usize = 128 << 10;

impl<'a> Program<'a> {
    pub(crate) fn check_source(
        dialect: &'a Dialect,
        source: Source,
        path: &Path,
        options: &'a Options,
        files: &'a dyn Files,
    ) -> (Vec<Diagnostic>, Vec<Source>) {
        // The index of the headers does not repay its making in one short program.
        if source.text().len() <= SHORT_TEXT
            && dialect.has_parsed()
            && let Some(program) = Self::abridged(dialect, &source, path, options, files)
            && program.is_faultless_in_pieces(PIECE_BYTES)
        {
            return (Vec::new(), program.into_sources());
        }
        let program = dialect.read(source, path, options, files);
        let is_faultless = program.text().len() >= LONG_TEXT && program.is_faultless_in_pieces(PIECE_BYTES);
        (if is_faultless { Vec::new() } else { program.check(&program.parse()) }, program.into_sources())
    }

    pub(crate) fn check_only_syntax(self) -> (Vec<Diagnostic>, Vec<Source>) {
        let is_faultless = self.text().len() >= LONG_TEXT && self.has_plain_syntax_in_pieces(PIECE_BYTES);
        (if is_faultless { Vec::new() } else { self.check_syntax(&self.parse()) }, self.into_sources())
    }

    /// `None` unless all the program's words are in its one file, and it has headers to abridge.
    fn abridged(
        dialect: &'a Dialect,
        source: &Source,
        path: &Path,
        options: &'a Options,
        files: &'a dyn Files,
    ) -> Option<Self> {
        if dialect.is_extension || !options.definitions.is_empty() || !source.text().contains('#') {
            return None;
        }
        let abridgement = Abridgement::for_program(source.text())?;
        let job = Job { abridgement: Some(&abridgement), ..dialect.job(path, options, files, Target::Parser) };
        let program = Self::preprocessed(dialect, source.clone(), job, options, files);
        (program.notes.own_files.len() == 1 && program.notes.missing_header.is_none()).then_some(program)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Standard;

    const TABLES: [&str; 7] = [
        include_str!("../../tests/verdicts/declarations.txt"),
        include_str!("../../tests/verdicts/c17/coursework.txt"),
        include_str!("../../tests/verdicts/c17/extras.txt"),
        include_str!("../../tests/verdicts/c17/gnu.txt"),
        include_str!("../../tests/verdicts/c17/language.txt"),
        include_str!("../../tests/verdicts/c17/library.txt"),
        include_str!("../../tests/verdicts/c17/typedefs.txt"),
    ];

    /// A function, after which a piece may end.
    const CUT: &str = "\nstatic void cut_N(void) {\n}\n";

    /// The programs of the tables of verdicts, with a chance to end a piece before each, and after each function.
    fn programs() -> Vec<String> {
        let mut programs = Vec::new();
        for table in TABLES {
            let mut given = String::new();
            for (verdict, row) in
                table.lines().filter(|line| !line.starts_with('#')).filter_map(|it| it.split_once(' '))
            {
                let row = row.trim_start().replace('¶', "\n");
                let head = if row.starts_with('{') { "void test(void) " } else { "" };
                let (first, last) = (CUT.replace('N', "1"), CUT.replace('N', "2"));
                match verdict {
                    "given" => given += &row,
                    "unlike" => {}
                    _ if row.starts_with('#') => programs.push(format!("{given}\n{row}{last}")),
                    _ => programs.push(format!("{given}{first}{head}{row}{last}")),
                }
            }
        }
        programs
    }

    /// Asserts that a short cut passes no program that has a diagnostic, and nine in ten of the others that it tries.
    fn assert_sound(programs: &[String], passes: impl Fn(&Program<'_>, &Options) -> Option<bool>) {
        let (mut faultless, mut passed) = (0, 0);
        for standard in [Standard::C17, Standard::Gnu17] {
            let options = Options::default().standard(standard).threads(if standard == Standard::C17 { 1 } else { 2 });
            for text in programs {
                let program = Dialect::c17().read(Source::new("test.c", text), "test.c", &options, &[]);
                let Some(passes) = passes(&program, &options) else { continue };
                let found = program.check(&program.parse());
                assert!(!passes || found.is_empty(), "{text}\n{found:#?}");
                (faultless, passed) = (faultless + usize::from(found.is_empty()), passed + usize::from(passes));
            }
        }
        assert!(passed > 0 && passed * 10 >= faultless * 9, "{passed} of {faultless}");
    }

    fn passes_abridged(program: &Program<'_>, options: &Options) -> Option<bool> {
        let abridged = Program::abridged(Dialect::c17(), &program.sources[0], "test.c".as_ref(), options, &[])?;
        Some(abridged.is_faultless_in_pieces(PIECE_BYTES))
    }

    #[test]
    fn pieces_pass_only_what_the_whole_tree_passes() {
        assert_sound(&programs(), |program, _| Some(program.is_faultless_in_pieces(1)));
    }

    #[test]
    fn pieces_pass_only_the_syntax_that_the_whole_tree_passes() {
        let (options, mut passed) = (Options::default().threads(2), 0);
        for text in programs().iter().map(String::as_str).chain(["int x;\n}\n", "int f() {\n}\nint x = 0b1;"]) {
            let program = Dialect::c17().read(Source::new("test.c", text), "test.c", &options, &[]);
            if program.has_plain_syntax_in_pieces(1) {
                assert_eq!(program.check_syntax(&program.parse()), [], "{text}");
                passed += 1;
            }
        }
        assert!(passed > 100, "{passed}");
    }

    #[test]
    fn bodies_in_different_pieces_must_still_agree() {
        let options = Options::default().standard(Standard::Gnu17).threads(2);
        for (first, second, is_faultless) in [
            ("extern int x;", "extern int x;", true),
            ("extern int x;", "extern double x;", false),
            ("int g(int);", "int g(double);", false),
            ("h();", "double h(void);", false),
            ("extern int é;", "extern double \\u00e9;", false),
            ("extern int a\\\nb;", "extern double ab;", false),
            ("int g(int);\n}\nint g(a) double a; { return 0;", "", false),
            ("", "return y;", false),
            ("return y;", "", false),
        ] {
            let text = format!("int one(void) {{ {first}\n}}\nint two(void) {{ {second}\n}}\n");
            let program = Dialect::c17().read(Source::new("test.c", &text), "test.c", &options, &[]);
            let verdicts = [program.is_faultless_in_pieces(1), program.check(&program.parse()).is_empty()];
            assert_eq!(verdicts, [is_faultless; 2], "{text}");
        }
    }

    #[test]
    fn what_one_piece_declares_holds_in_the_next() {
        let options = Options::default();
        for (before, after, is_faultless) in [
            ("typedef int T;", "void f(void) { T * p; p = 0; }", true),
            ("typedef int T; void f(int T) { T++;\n}\n", "T x;", true),
            ("void f(int n) {\nif (n) {\n}\n/*\n}\n*/ n = '{';\n}\n", "int x;", true),
            ("static void f(void); void g(void) { f(); }", "static void f(void) {}", true),
            ("static void f(void); void g(void) { f(); }", "int x;", false),
            ("void f(void) { extern int x; }", "double x;", false),
            ("int a\\\nb;", "double ab;", false),
            ("#include <stdio.h>", "int getw = 1; int n = __LINE__; __extension__ int z[0];", true),
            ("int getw = 1;", "#include <stdio.h>\nint f(void) { return getw + EOF; }", true),
            ("#include <stdio.h>", "int EOF;", false),
            ("#include <errno.h>", "extern int errno;", true),
            ("__extension__ int y[0];", "int z[0];", false),
        ] {
            let text = format!("{before}{}{after}\n", CUT.replace('N', "1"));
            let program = Dialect::c17().read(Source::new("test.c", &text), "test.c", &options, &[]);
            let verdicts = [program.is_faultless_in_pieces(1), program.check(&program.parse()).is_empty()];
            assert_eq!(verdicts, [is_faultless; 2], "{text}");
        }
    }

    #[test]
    fn abridged_headers_pass_only_what_whole_ones_pass() {
        assert_sound(&programs(), passes_abridged);
        let hidden_uses = [
            "#include <stdio.h>\nint x;",
            "#include <stdio.h>\n#define JOIN(a, b) a##b\nint JOIN(pu, ts);",
            "#include <stdio.h>\nint pu\\\nts;",
            "#define double +\n#include <stdlib.h>\nint x;",
            "int x =\n#include <alloca.h>\n1;",
            "struct s { int x;\n#include <alloca.h>\n};",
            "#include <limits.h>\n#if INT_MIN < -5\n#error\n#endif\nint x;",
            "#include <time.h>\nunion tm *p;",
        ];
        assert_sound(&hidden_uses.map(str::to_owned), passes_abridged);
    }
}
