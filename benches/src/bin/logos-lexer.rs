//! The logos peer: `logos-lexer simplified|c lex|verify FILE`.

use std::process::ExitCode;

use logos::Logos;
use rightmost_benches::{Job, Language, Token};

#[rustfmt::skip]
#[derive(Clone, Copy, Logos)]
#[logos(skip r"[ \t\r\n\f\v]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum Simplified {
    #[token("int")] Int,
    #[token("return")] Return,
    #[token("if")] If,
    #[token("else")] Else,
    #[token("for")] For,
    #[token("while")] While,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<=")] AtMost,
    #[token(">=")] AtLeast,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("=")] Assign,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex("[0-9]+")] Number,
}

#[rustfmt::skip]
#[derive(Clone, Copy, Logos)]
#[logos(skip r"[ \t\r\n\f\v]+")]
#[logos(skip(r"//[^\n]*", allow_greedy = true))]
#[logos(skip r"/\*([^*]|\*+[^*/])*\*+/")]
enum C {
    #[token("int")] Int,
    #[token("return")] Return,
    #[token("if")] If,
    #[token("else")] Else,
    #[token("for")] For,
    #[token("while")] While,
    #[token("do")] Do,
    #[token("switch")] Switch,
    #[token("case")] Case,
    #[token("default")] Default,
    #[token("break")] Break,
    #[token("continue")] Continue,
    #[token("goto")] Goto,
    #[token("sizeof")] Sizeof,
    #[token("void")] Void,
    #[token("char")] Char,
    #[token("short")] Short,
    #[token("long")] Long,
    #[token("float")] Float,
    #[token("double")] Double,
    #[token("signed")] Signed,
    #[token("unsigned")] Unsigned,
    #[token("const")] Const,
    #[token("volatile")] Volatile,
    #[token("static")] Static,
    #[token("extern")] Extern,
    #[token("register")] Register,
    #[token("auto")] Auto,
    #[token("inline")] Inline,
    #[token("struct")] Struct,
    #[token("union")] Union,
    #[token("enum")] Enum,
    #[token("==")] Equal,
    #[token("!=")] NotEqual,
    #[token("<=")] AtMost,
    #[token(">=")] AtLeast,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("=")] Assign,
    #[token("(")] Open,
    #[token(")")] Close,
    #[token("{")] OpenBrace,
    #[token("}")] CloseBrace,
    #[token(",")] Comma,
    #[token(";")] Semicolon,
    #[token("&&")] And,
    #[token("||")] Or,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("++")] Inc,
    #[token("--")] Dec,
    #[token("->")] Arrow,
    #[token("...")] Dots,
    #[token("+=")] AddTo,
    #[token("-=")] SubTo,
    #[token("*=")] MulTo,
    #[token("/=")] DivTo,
    #[token("%=")] RemTo,
    #[token("&=")] AndTo,
    #[token("|=")] OrTo,
    #[token("^=")] XorTo,
    #[token("<<=")] ShlTo,
    #[token(">>=")] ShrTo,
    #[token("%")] Percent,
    #[token("!")] Bang,
    #[token("~")] Tilde,
    #[token("&")] Ampersand,
    #[token("|")] Bar,
    #[token("^")] Caret,
    #[token("?")] Question,
    #[token(":")] Colon,
    #[token(".")] Dot,
    #[token("[")] OpenBracket,
    #[token("]")] CloseBracket,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")] Name,
    #[regex(r"([0-9]+|0[xX][0-9A-Fa-f]+)[uUlL]*|([0-9]+\.[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?[fFlL]?")] Number,
    #[regex(r"'([^'\\\n]|\\.)+'")] Character,
    #[regex(r#""([^"\\\n]|\\.)*""#)] String,
}

fn main() -> ExitCode {
    let Some(job) = Job::from_arguments() else { return ExitCode::from(2) };
    let token = |kind: usize, span: logos::Span| Token { kind, start: span.start as u64, end: span.end as u64 };
    match job.language {
        Language::Simplified => {
            job.run(Simplified::lexer(&job.text).spanned().map(|(kind, span)| Some(token(kind.ok()? as usize, span))))
        }
        Language::C => {
            job.run(C::lexer(&job.text).spanned().map(|(kind, span)| Some(token(kind.ok()? as usize, span))))
        }
    }
}
