//! `rightmost lsp`, over real pipes.

mod c;
mod client;
mod grammars;
mod programs;
mod protocol;

const CALCULATOR: &str = r##"%let digit = /[0-9]/
%token NUMBER = /{digit}+/ "a number"
%token NAME = /[a-zé𝑥]+/ "a name"
%token STRING = /"[^"]*"/
%skip /[ \r\n]+/
%skip COMMENT = /#[^\n]*/
%left "+"
%%
program : items=stmt* -> Program ;
stmt : "print" value=expr ";" -> Print
     | "let" name=NAME "=" value=expr ";" -> Let
     | "{" items=stmt* "}" -> Block
     ;
expr : left=expr "+" right=expr -> Add | value=NUMBER -> Number | name=NAME -> Name | text=STRING -> Text ;
"##;

const PROJECT: [(&str, &str); 2] =
    [("rightmost.toml", "[grammars]\ncalc = \"calc.grammar\"\n"), ("calc.grammar", CALCULATOR)];
