//! C and its extensions.

use std::fs;

use serde_json::{Value, json};

use super::client::{Editor, position};
use crate::support::ROOT;

const HEADER: &str = "#ifndef LIST_H
#define LIST_H
#define LIMIT (4 * 2)
#define MAX(a, b) ((a) > (b) ? (a) : (b))
typedef struct node { int value; struct node *next; union { char tag; long wide; }; } Node;
int length(const Node *list);
#endif
";

const PROGRAM: &str = "#include <stdio.h>
#include \"list.h\"
enum colour { RED, GREEN = 5 };
static int (*handlers[2])(int);
/* LIMIT, in
   a comment */
int main(void) {
    Node first = {0};
    int size = MAX(length(&first), LIMIT);
    { long size = GREEN; first.value = size; }
    printf(\"%f\", size / 2.0);
    return first.next == NULL ? EOF : !handlers[0];
}
";

const LIBRARY: &str =
    "#include \"list.h\"\nint length(const Node *list) { return list ? 1 + length(list->next) : LIMIT; }\n";

fn editor() -> Editor {
    let mut editor = Editor::with(&[("list.h", HEADER), ("list.c", LIBRARY)]);
    editor.open("main.c", PROGRAM);
    editor
}

#[test]
fn hover_gives_types_and_values() {
    let mut editor = editor();
    assert_eq!(editor.diagnostics("main.c"), [] as [Value; 0]);
    for (place, expected) in [
        ("s‸ize / 2", "```c\nint size\n```\n\nA local variable of 4 bytes."),
        ("= size‸;", "```c\nlong size\n```\n\nA local variable of 8 bytes."),
        ("size ‸/ 2", "```c\ndouble\n```"),
        ("!‸handlers", "```c\nint (*handlers[2])(int)\n```\n\nA static variable of 16 bytes."),
        ("= ‸GREEN", "```c\nint GREEN\n```\n\nAn enumerator of 4 bytes.\n\nThe value is 5."),
        ("first.‸next", "```c\nstruct node *next\n```\n\nA member of 8 bytes."),
        ("‸Node first", "```c\ntypedef struct node Node\n```\n\nA type of 24 bytes."),
        ("&‸first", "```c\nNode first\n```\n\nA local variable of 24 bytes.\n\nThe type stands for `struct node`."),
        ("int ‸main", "```c\nint main(void)\n```\n\nA function."),
        ("/* ‸LIMIT", ""),
        ("‸return", ""),
    ] {
        assert_eq!(editor.hover("main.c", place), expected, "{place}");
    }
}

#[test]
fn hover_looks_behind_a_name_that_stands_for_itself() {
    let mut editor = editor();
    editor.open("b.c", "#include <stdio.h>\ntypedef union { int i; } U;\nvoid f(void) { fclose(stdin); }\n");
    assert!(editor.hover("b.c", "‸U;").starts_with("```c\ntypedef union {…} U\n"));
    assert!(editor.hover("b.c", "‸stdin").starts_with("```c\nFILE *stdin\n"));
}

#[test]
fn a_name_is_still_known_on_a_line_with_a_syntax_error() {
    let mut editor = editor();
    editor.replace("main.c", "size / 2.0);", "size / first.value");
    assert!(editor.hover("main.c", "/ first.‸value").contains("int value"));
    assert_eq!(editor.places("definition", "main.c", "‸size /"), ["main.c:9 size"]);
}

#[test]
fn hover_expands_a_macro() {
    let mut editor = editor();
    let expected = "```c\n#define MAX(a, b) ((a) > (b) ? (a) : (b))\n```\n\nIt expands to:\n\n\
        ```c\n((length(&first)) > ((4 * 2)) ? (length(&first)) : ((4 * 2)))\n```";
    assert_eq!(editor.hover("main.c", "‸MAX"), expected);
    assert!(editor.hover("main.c", ", ‸LIMIT)").ends_with("It expands to:\n\n```c\n(4 * 2)\n```"));
    assert!(editor.hover("main.c", "‸EOF").ends_with("```c\n(-1)\n```"));

    editor.open("b.c", "#define N 1\nint a = N;\n#undef N\nint N;\n#define N 2\nint b = N;\n#define f(x) x\nint f;\n");
    assert!(editor.hover("b.c", "a = ‸N").starts_with("```c\n#define N 1\n"));
    assert!(editor.hover("b.c", "int ‸N").starts_with("```c\nint N\n"));
    assert!(editor.hover("b.c", "b = ‸N").starts_with("```c\n#define N 2\n"));
    assert!(editor.hover("b.c", "int ‸f").starts_with("```c\nint f\n"));
}

#[test]
fn definitions_and_references_cross_headers() {
    let mut editor = editor();
    for (place, expected) in [
        ("‸length", "list.h:6 length"),
        ("first.‸next", "list.h:5 next"),
        ("‸Node", "list.h:5 Node"),
        ("= ‸size", "main.c:10 size"),
        ("‸size /", "main.c:9 size"),
        (", ‸LIMIT", "list.h:3 LIMIT"),
        ("\"li‸st.h", "list.h:1 "),
    ] {
        assert_eq!(editor.places("definition", "main.c", place), [expected], "{place}");
    }
    assert_eq!(editor.places("references", "main.c", "int ‸size"), ["main.c:9 size", "main.c:11 size"]);
    let uses = json!({"position": editor.cursor("main.c", "‸length"), "context": {"includeDeclaration": false}});
    assert_eq!(editor.ask("references", "main.c", uses).as_array().unwrap().len(), 1);

    editor.open_saved("list.c");
    editor.open("other.c", "int length;");
    assert_eq!(editor.places("definition", "main.c", "‸length"), ["list.c:2 length"]);
    let all = ["list.c:2 length", "list.c:2 length", "list.h:6 length", "main.c:9 length"];
    assert_eq!(editor.places("references", "main.c", "‸length"), all);
    editor.open_saved("list.h");
    assert_eq!(editor.places("references", "list.h", "‸length"), all);
    assert_eq!(editor.places("references", "list.h", "‸LIMIT"), ["list.c:2 LIMIT", "list.h:3 LIMIT", "main.c:9 LIMIT"]);
}

#[test]
fn a_built_in_header_is_copied_for_as_long_as_the_session() {
    let mut editor = editor();
    let [place] = &editor.places("definition", "main.c", "‸printf")[..] else { panic!() };
    assert!(place.starts_with("stdio.h:") && place.ends_with(" printf"), "{place}");
    editor.hang_up();
    assert_eq!(fs::read_dir(editor.folder.path("temporary")).unwrap().count(), 0);
}

#[test]
fn the_outline_has_what_the_file_declares() {
    let mut editor = editor();
    assert_eq!(editor.outline("main.c"), ["colour[RED GREEN]", "handlers", "main"]);
    editor.open_saved("list.h");
    assert_eq!(editor.outline("list.h"), ["LIST_H", "LIMIT", "MAX", "node[value next tag wide]", "Node", "length"]);
}

#[test]
fn colours_tell_the_sorts_of_name_apart() {
    let mut editor = editor();
    editor.open("b.c", "#include <stdio.h>\n#define N 2\ntypedef int T;\nT f(T n) { return n + N; }");
    let expected = [
        "macro #",
        "macro include",
        "string <stdio.h>",
        "macro #",
        "macro define",
        "macro N",
        "number 2",
        "keyword typedef",
        "keyword int",
        "type T",
        "type T",
        "function f",
        "type T",
        "parameter n",
        "keyword return",
        "parameter n",
        "operator +",
        "macro N",
    ];
    assert_eq!(editor.colours("b.c"), expected);
    let folds =
        json!([{"startLine": 4, "endLine": 5, "kind": "comment"}, {"startLine": 6, "endLine": 11, "kind": "region"}]);
    assert_eq!(editor.ask("foldingRange", "main.c", json!({})), folds);
}

#[test]
fn completion_offers_members() {
    let mut editor = editor();
    for line in ["p->‸", "p->next->v‸;", "if (p[0].‸", "int n = MAX(1, (*p).‸);", "n = 1 +;\n  a.‸", "length(a.next->‸"]
    {
        let text = format!("#include \"list.h\"\nint f(Node *p, Node a) {{\n  {line}\n  return 0;\n}}\n");
        assert_eq!(editor.complete("b.c", &text), ["next", "tag", "value", "wide"], "{line}");
    }
    editor.open("b.c", "int a = 1 >");
    let typed = json!({"position": editor.cursor("b.c", ">‸"), "context": {"triggerKind": 2, "triggerCharacter": ">"}});
    assert_eq!(editor.ask("completion", "b.c", typed), json!([]));
}

#[test]
fn completion_offers_the_names_in_scope_that_can_come() {
    let mut editor = editor();
    for (line, offered, withheld) in [
        ("‸", "own param global f printf Node LIMIT EOF while int", "inner other later g else node out __asm__ value"),
        ("own = ‸", "own length sizeof", "Node while int"),
        ("own = (No‸", "Node int own", "while"),
        ("int ‸", "const", "own global"),
        ("if (own) return; ‸", "else own", ""),
        ("struct ‸", "node", "own Node"),
        ("goto ‸", "out", "own"),
        ("for (int i = 0; i < ‸", "i own", "later"),
        ("#include <‸", "", "LIMIT own"),
        ("#if ‸\n#endif", "LIMIT", "own int"),
    ] {
        let text = format!(
            "#include <stdio.h>\n#include \"list.h\"\nint global, h(int other);\n\
            void f(int param) {{\n  int own;\n  {{ int inner; }}\n  {line}\n  out: ;\n  int later;\n}}\nint g;\n"
        );
        let labels = editor.complete("b.c", &text);
        let has = |name: &&str| labels.iter().any(|label| label == name);
        assert_eq!(offered.split_whitespace().find(|name| !has(name)), None, "{line}");
        assert_eq!(withheld.split_whitespace().find(has), None, "{line}");
    }
}

#[test]
fn an_unsaved_header_rechecks_the_programs_that_include_it() {
    let mut editor = editor();
    editor.open_saved("list.h");
    editor.replace("list.h", "int value", "int valeu");
    let error = editor.until("main.c", |diagnostics| !diagnostics.is_empty()).remove(0);
    assert_eq!(editor.quote("main.c", &error["range"]), "value");
    assert!(editor.place(&error["relatedInformation"][0]["location"]).starts_with("list.h:5 "));

    editor.replace("list.h", "valeu;", "value");
    assert_eq!(editor.messages("list.h"), ["expected `;` after `value`"]);
    let echo = editor.until("main.c", |diagnostics| diagnostics[0]["code"] == "E0102").remove(0);
    assert_eq!(editor.quote("main.c", &echo["range"]), "#include \"list.h\"");
    editor.fix("list.h");
    editor.until("main.c", <[Value]>::is_empty);
}

#[test]
fn a_header_need_not_be_saved_nor_stand_alone() {
    let mut editor = Editor::with(&[]);
    editor.open("new.h", "static T twice(T n);\n");
    assert!(!editor.diagnostics("new.h").is_empty());
    editor
        .open("a.c", "typedef int T;\n#include \"new.h\"\nstatic T twice(T n) { return 2 * n; }\nT (*f)(T) = twice;\n");
    editor.until("new.h", <[Value]>::is_empty);
    editor.open("guard.h", "#ifndef GUARD\n#define GUARD\n#endif\n");
    assert_eq!(editor.diagnostics("guard.h"), [] as [Value; 0]);
}

const EXTENSION: &str = r#"%extends "c17"
%prelude `#include <math.h>`
%right "**" above "*"
%%
expr : left=expr "**" right=expr -> Power means `pow($left, $right)` ;
stmt : "repeat" "(" count=expr ")" body=stmt -> Repeat means `for (long $$n = $count; $$n > 0; $$n--) $body`
     | "let" name=NAME "=" value=expr ";" -> Let means `__auto_type $name = $value;`
     ;
"#;

#[test]
fn a_construct_has_its_meaning_and_the_names_and_types_of_that() {
    let mut editor = Editor::with(&[("rightmost.toml", "[grammars]\nc = \"x.grammar\""), ("x.grammar", EXTENSION)]);
    let text = "struct p { int x; } origin;\nvoid f(void) {\n  let at = &origin;\n  repeat (3) at->x = 2 ** 3;\n}\n";
    editor.open("a.c", text);
    assert_eq!(editor.diagnostics("a.c"), [] as [Value; 0]);
    assert_eq!(
        editor.hover("a.c", "‸**"),
        "`Power` means:\n\n```c\npow($left, $right)\n```\n\nIts type here is `double`."
    );
    assert_eq!(
        editor.hover("a.c", "‸repeat"),
        "`Repeat` means:\n\n```c\nfor (long $$n = $count; $$n > 0; $$n--) $body\n```"
    );
    assert!(editor.hover("a.c", "‸at->").starts_with("```c\nstruct p *at\n"));
    assert_eq!(editor.places("definition", "a.c", "‸at->"), ["a.c:3 at"]);
    assert_eq!(editor.places("definition", "a.c", "‸**"), ["x.grammar:5 pow($left, $right)"]);
    assert_eq!(editor.outline("a.c"), ["p[x]", "origin", "f"]);
    assert_eq!(editor.complete("a.c", &text.replace("at->x = 2 ** 3;", "at->‸")), ["x"]);
    let labels = editor.complete("a.c", &text.replace("at->x = 2 ** 3;", "‸"));
    let ours: Vec<_> = labels.iter().filter(|label| label.ends_with("at") || label.starts_with("repeat")).collect();
    assert_eq!(ours, ["at", "repeat"]);

    editor.open("a.c", &text.replace("(3)", "(origin)"));
    let error = editor.until("a.c", |diagnostics| !diagnostics.is_empty()).remove(0);
    assert!(editor.place(&error["relatedInformation"][0]["location"]).starts_with("x.grammar:6 "));
}

#[test]
fn the_subset_has_names_and_types_too() {
    let mut editor = Editor::start(&[], &["--grammar", "c"]).initialized(json!({}));
    assert_eq!(editor.complete("a.c", "struct p { int x; } a;\nint f(void) { return a.‸x; }"), ["x"]);
    assert_eq!(editor.places("definition", "a.c", "a.‸x"), ["a.c:1 x"]);
}

#[test]
fn no_request_fails_on_a_half_typed_file() {
    let grammar = fs::read_to_string(format!("{ROOT}/samples/grammars/calculator.grammar")).unwrap();
    let mut editor = Editor::with(&[("list.h", HEADER)]);
    for (name, whole) in
        [("a.c", PROGRAM.replace("#include <stdio.h>", "// é𝑥")), ("a.h", HEADER.into()), ("a.grammar", grammar)]
    {
        for end in (0..whole.len()).step_by(whole.len() / 11).map(|end| whole.floor_char_boundary(end)) {
            editor.open(name, &whole[..end]);
            let place = position(&whole, end);
            for method in
                ["hover", "references", "completion", "documentSymbol", "selectionRange", "semanticTokens/full"]
            {
                editor.ask(method, name, json!({"position": place, "positions": [place]}));
            }
        }
    }
    let all = editor.published.iter().flat_map(|params| params["diagnostics"].as_array().unwrap());
    assert!(all.clone().count() > 0 && all.clone().all(|diagnostic| diagnostic["code"].is_string()));
}

#[test]
fn simplified_c_and_its_extensions_have_names_too() {
    let extension = format!("{ROOT}/samples/extensions/3-do-while/do-while.grammar");
    for (grammar, statement) in [("simplified-c", "while (n) n = n - g;"), (&extension, "do n = n - g; while (n);")] {
        let mut editor = Editor::start(&[], &["--grammar", grammar])
            .initialized(json!({"textDocument": {"documentSymbol": {"hierarchicalDocumentSymbolSupport": true}}}));
        let text = format!("int g;\nf(n) {{\n  int own;\n  {statement}\n}}\nh(other) {{ return f(other); }}\n");
        editor.open("a.c", &text);
        assert_eq!(editor.diagnostics("a.c"), [] as [Value; 0]);
        assert_eq!(editor.outline("a.c"), ["g", "f", "h"]);
        assert_eq!(editor.places("references", "a.c", "- ‸g"), ["a.c:1 g", "a.c:4 g"]);
        assert!(editor.hover("a.c", "‸n - g").contains("A parameter"));
        assert_eq!(editor.complete("a.c", &text.replace("- g", "- o‸")), ["f", "g", "n", "own"]);
    }
}
