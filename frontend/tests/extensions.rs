//! The checker on an extension of C: it checks what it knows, and blames nothing on what it does not.

use std::path::Path;

use rightmost_diagnostics::Source;
use rightmost_frontend::{BUILT_IN, c};
use rightmost_parsergen::{Loader, lr};
use rightmost_runtime::Language;

use crate::support::{diagnostics_in, verdict};

const EXTENSION: &str = r#"
%extends "c"
%token BINARY = /0b[01]+/
%right "**" above "*"
%right "**=" like "="
%precedence "?." like "."
%%
item
  : "export" inner=item -> Export
  | "fn" name=NAME "(" params=list(NAME, ",") ")" body=block -> Fn
  ;
keyword : "string" ;
member : "method" name=NAME ";" -> Method ;
param : "rest" name=NAME -> Rest ;
stmt
  : "foreach" "(" variable=NAME "in" array=expr ")" body=stmt -> Foreach
  | "using" "(" resource=declaration ")" body=stmt -> Using
  | "let" name=NAME "=" value=expr ";" -> Let
  | "match" "(" value=expr ")" body=block -> Match
  ;
expr
  : left=expr op="**" right=expr -> Binary
  | target=expr op="**=" value=expr -> CompoundAssign
  | object=expr op="?." member=NAME -> Member
  | op="@" operand=expr %prec PREFIX -> Unary
  | value=BINARY -> Number
  | "nil" -> Nil
  | "lambda" "(" params=list(param, ",") ")" body=block -> Lambda
  ;
"#;

#[test]
fn new_nodes_cause_no_error_and_hide_none() {
    let source = Source::new("extension.grammar", EXTENSION);
    let definition = Loader::new().built_ins(BUILT_IN).load(source, Path::new(".")).unwrap();
    let language = Language::new(definition.compile(lr::Method::Lalr).unwrap().tables);
    let language = language.aligned_with(c::language()).unwrap();
    for (expected, text) in [
        ("ok", "int a[2 ** 3]; char *b = nil; int c = 0b11; void f(char *p) { p = p ** p; p **= 1.5; @p = 1; p?.x; }"),
        ("ok", "int f(int *a) { foreach (x in a) { if (x) continue; if (*x) break; goto end; end: return x; } }"),
        ("ok", "void f(void) { let x = 1; x.y = 2; using (int z = 1;) z++; using (char *z = 0;) *z; }"),
        ("ok", "void f(int n) { match (n) { case 1: break; case \"a\": default:; } }"),
        ("ok", "void f(void) { int (*g)(int) = lambda (int n) { return n; }; }"),
        ("ok", "export int f(void) { return 1; } export int n; int g(void) { return f() + n; }"),
        ("ok", "fn f(a) { end: return a; } fn g(b) { end: return f(b); } int main(void) { return g(1); }"),
        ("ok", "int main(void) { return f(1); } fn f(a) { return a; }"),
        ("ok", "main() { return f(1); } export f(a) { return a; }"),
        ("ok", "const string s = 1; string f(string t) { return t[0]; }"),
        ("ok", "struct s { method m; } s = {1, 2}; int f(int a, rest b) { return f(1, 2, 3) + b + s.m; }"),
        ("E0201", "int f(int a) { return a ** b; }"),
        ("E0201", "void f(int *a) { foreach (x in a) y = x; }"),
        ("E0201", "void f(int *a) { foreach (x in a) ; } int g(void) { return x; }"),
        ("E0404", "void f(int *a) { foreach (x in a) a = 1.5; }"),
        ("E0301", "void f(int *a) { foreach (x in a) ; break; }"),
        ("E0406", "export int f(void) { return 1; } int g(void) { return f(1); }"),
    ] {
        assert_eq!(verdict(&diagnostics_in(&language, text)), expected, "{text}");
    }
}
