//! `.grammar` files from end to end: loaded, compiled and run.

mod examples;
mod extending;
mod lexing;
mod mistakes;
mod notations;
mod parsing;
mod trees;

use rightmost_diagnostics::Source;
use rightmost_parsergen::lr::Method;
use rightmost_parsergen::{Compiled, Definition, InvalidGrammar, Loader};
use rightmost_runtime::Language;
use rightmost_runtime::dump::{self, Format};

/// The built-in grammar `base` of these tests.
const BASE: &str = r#"%let digit = /[0-9]/
%token NAME = /[a-z]+/ "a name"
%token NUMBER = /{digit}+/ "a number"
%skip SPACE = /[ \n]+/
%skip COMMENT = /#[^\n]*/
%error BAD = /[0-9][0-9a-z]*/ "`{}` is no number" as NUMBER
%nonassoc "=="
%left "+" "-"
%left "*"
%%
program : items=stmt* -> Program ;
stmt "a statement" : value=expr ";" -> ExprStmt | "print" value=expr ";" -> Print ;
expr "an expression"
  : left=expr op=("==" | "+" | "-" | "*") right=expr -> Binary
  | name=NAME -> Name
  | value=NUMBER -> Number
  | "(" expr ")"
  ;
"#;

fn loader() -> Loader<'static> {
    Loader::new().built_ins(&[("base", BASE)])
}

fn load(grammar: &str) -> Result<Definition, InvalidGrammar> {
    loader().load(Source::new("test.grammar", grammar), "")
}

fn compile(grammar: &str) -> Result<Compiled, InvalidGrammar> {
    load(grammar)?.compile(Method::Lalr)
}

#[track_caller]
fn language(grammar: &str) -> Language {
    let compiled = compile(grammar).unwrap();
    assert_eq!(compiled.warnings, []);
    Language::new(compiled.tables)
}

/// The codes that a grammar is refused with.
#[track_caller]
fn refusal(grammar: &str) -> Vec<String> {
    compile(grammar).unwrap_err().diagnostics().iter().map(|diagnostic| diagnostic.code.to_string()).collect()
}

/// The tree of a correct text, as an S-expression without its quotes.
#[track_caller]
fn tree(language: &Language, text: &str) -> String {
    let parse = language.parse(text);
    assert_eq!(parse.diagnostics, []);
    dump::to_string(parse.tree.root(), Format::Sexp).trim_end().replace('"', "")
}

/// Each token as `NAME:text`, and each error as `!text`.
fn tokens(language: &Language, text: &str) -> Vec<String> {
    let show = |item| match item {
        Ok(rightmost_runtime::Token { terminal, span, .. }) => {
            format!("{}:{}", language.tables().terminals[terminal.index()].name, &text[span.range()])
        }
        Err(rightmost_runtime::LexError { span, .. }) => format!("!{}", &text[span.range()]),
    };
    language.lex(text).map(show).collect()
}
