//! A program gives the same on one thread, on two, by a short cut, and by way of its whole tree.

use rightmost_diagnostics::Source;
use rightmost_frontend::{Dialect, Options};

use crate::support::verdict;

/// Over a mebibyte even when preprocessed, with all that the preprocessor's short cuts must stop at.
fn long_program() -> String {
    let remark = "a remark ".repeat(400);
    let function = |n: usize| {
        format!(
            "#define LIMIT_{n}(x) \\\n  ((x) + __LINE__)\n#if {n} < 0\n/* {remark}\n#endif */ don't\n%:else\n\
             typedef long T{n};\nT{n} f{n}(T{n} a<:2:>) {{\n  /* {remark} */\n  __const T{n} *b\\\nc = a;\n  \
             return LIMIT_{n}(*bc) + EOF + '}}';\n}}\n#endif\n"
        )
    };
    format!("#include <stdio.h>\n{}", (0..300).map(function).collect::<String>())
}

#[test]
fn threads_and_pieces_change_nothing() {
    let long = long_program();
    for (last, expected) in [
        ("T0 last(T0 *a) { return f0(a); }", "ok"),
        ("T0 last(T0 a) { return f0(a); }", "E0404"),
        ("int last(void) { return 'ab'; }", "W0058"),
        ("int last(void) { return 0 }", "E0102"),
    ] {
        let source = Source::new("long.c", format!("{long}{last}\n"));
        let [one, two] = [1, 2].map(|threads| Options::default().threads(threads));
        let [program, ahead] = [&one, &two].map(|options| Dialect::c17().read(source.clone(), "long.c", options, &[]));
        assert!(program.text() == ahead.text());
        let whole = program.check(&program.parse());
        assert_eq!(verdict(&whole), expected);
        for options in [&one, &two] {
            assert_eq!(Dialect::c17().check(source.clone(), "long.c", options, &[]).0, whole, "{last}");
        }
    }
}

/// No name that clashes here shows in the program, so headers that were abridged would let it pass.
#[test]
fn a_short_program_gets_the_same_verdict_as_one_of_many() {
    for text in [
        "#include <stdlib.h>\n#define int long long\n#include <stddef.h>\nsigned main(void) { return 0; }\n",
        "#include <stdio.h>\n#undef __STDIO_H\n#include <stdio.h>\nint x;\n",
        "__attribute__((\n#include <ctype.h>\n)) int x;\n",
        "__extension__\n#include <ctype.h>\nint z[0];\n",
        "#include <wchar.h>\n// \\ \n/*\n#define int long\n// */\n#include <stddef.h>\n",
    ] {
        let (source, options) = (Source::new("short.c", text), Options::default());
        let program = Dialect::c17().read(source.clone(), "short.c", &options, &[]);
        let whole = program.check(&program.parse());
        assert!(!whole.is_empty(), "{text}");
        assert_eq!(Dialect::c17().check(source, "short.c", &options, &[]).0, whole, "{text}");
    }
}
