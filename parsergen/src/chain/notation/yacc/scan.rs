//! Cutting a yacc file into words, up to its second `%%`.

use rightmost_diagnostics::{Diagnostic, Lookalike, Span, describe_character};

use super::dialect::Dialect;
use crate::chain::notation::code::{self, Tongue};
use crate::codes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    /// A name that a colon follows. Semicolons are optional, so this is how the next rule is known.
    Head,
    /// `'+'`.
    Character,
    /// `"+"`, also as `_("+")`.
    String,
    Number,
    /// `<type>`.
    Tag,
    /// `[name]`.
    Reference,
    /// `{ … }` or `%?{ … }`.
    Code,
    /// `%{ … %}`.
    Prologue,
    Directive,
    /// `%%`.
    Divider,
    Colon,
    Semicolon,
    Bar,
    Equals,
    // The rest are Menhir's.
    Open,
    Close,
    Comma,
    Tilde,
    /// `?`, `*` or `+`.
    Modifier,
    /// `:=` or `==`.
    Defines,
    /// `[@name …]` or `%[@name …]`.
    Attribute,
    /// No word of the text, but a copy of a parameterised rule, with the place that calls for it.
    Instance(usize),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct YaccToken {
    pub(super) kind: Kind,
    pub(super) span: Span,
}

impl YaccToken {
    pub(super) fn text(self, text: &str) -> &str {
        &text[self.span.range()]
    }
}

/// The words before the first fault, if there is one.
pub(super) struct Scanned {
    pub(super) dialect: Dialect,
    pub(super) words: Vec<YaccToken>,
    pub(super) fault: Option<Diagnostic>,
}

pub(super) fn scan(text: &str, dialect: Dialect) -> Scanned {
    let mut words: Vec<YaccToken> = Vec::new();
    let (mut at, mut dividers) = (0, 0);
    while at < text.len() && dividers < 2 {
        let (kind, length) = match next(text, at, dialect) {
            Ok(found) => found,
            Err(fault) => return Scanned { dialect, words, fault: Some(fault) },
        };
        match (kind, words.as_mut_slice()) {
            (Some(Kind::Divider), _) => dividers += 1,
            (Some(Kind::Colon), [.., name] | [.., name, YaccToken { kind: Kind::Reference, .. }])
                if name.kind == Kind::Name =>
            {
                name.kind = Kind::Head;
            }
            _ => {}
        }
        words.extend(kind.map(|kind| YaccToken { kind, span: Span::new(at, at + length) }));
        at += length;
    }
    Scanned { dialect, words, fault: None }
}

/// The kind and length of what stands at `at`. It has no kind if it is to be skipped.
fn next(text: &str, at: usize, dialect: Dialect) -> Result<(Option<Kind>, usize), Diagnostic> {
    let rest = &text.as_bytes()[at..];
    let closed = |length: Option<usize>, what: &str| length.ok_or_else(|| unclosed(at, what));
    let name_after = |skip: usize| skip + rest[skip..].iter().take_while(|&&byte| is_in_name(byte)).count();
    if dialect == Dialect::Menhir
        && let Some((kind, length)) = menhir_mark(rest)
    {
        return Ok((Some(kind), closed(length, "attribute")?));
    }
    let dialect = dialect.of_code();
    let (kind, length) = match rest {
        [b' ' | b'\t' | b'\n' | b'\r' | 0x0B | 0x0C | b',', ..] => return Ok((None, 1)),
        [b'/', b'/', ..] | [b'#', b'l', b'i', b'n', b'e', ..] => return Ok((None, code::line(rest))),
        [b'/', b'*', ..] => return Ok((None, closed(code::block_comment(rest), "comment")?)),
        [b'(', b'*', ..] => return Ok((None, closed(code::ocaml_comment(rest), "comment")?)),
        // The marks around a string that is to be translated.
        [b'_', b'(', b'"', ..] => return Ok((None, 2)),
        [b')', ..] if text[..at].ends_with('"') => return Ok((None, 1)),
        [b'%', b'%', ..] => (Kind::Divider, 2),
        [b'%', b'{', ..] => (Kind::Prologue, closed(code::prologue(rest, dialect), "`%{`")?),
        [b'%', b'?', after @ ..] if after.trim_ascii_start().starts_with(b"{") => {
            let block = after.trim_ascii_start();
            (Kind::Code, rest.len() - block.len() + closed(code::braces(block, dialect), "predicate")?)
        }
        [b'%', b'a'..=b'z' | b'A'..=b'Z', ..] => (Kind::Directive, name_after(1)),
        [b'{', ..] => (Kind::Code, closed(code::braces(rest, dialect), "block of code")?),
        [b'<', ..] => (Kind::Tag, closed(code::tag(rest, dialect), "type")?),
        [b'[', ..] => (Kind::Reference, closed(rest.iter().position(|&byte| byte == b']'), "`[`")? + 1),
        [b'"', ..] => (Kind::String, closed(code::string(rest, Tongue::C), "string")?),
        [b'\'', ..] => (Kind::Character, code::character(rest).ok_or_else(|| bad_character(at))?),
        [b'0'..=b'9', ..] => (Kind::Number, name_after(0)),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'.', ..] => (Kind::Name, name_after(0)),
        [b':', ..] => (Kind::Colon, 1),
        [b';', ..] => (Kind::Semicolon, 1),
        [b'|', ..] => (Kind::Bar, 1),
        [b'=', ..] => (Kind::Equals, 1),
        _ => return Err(stray(text, at)),
    };
    Ok((Some(kind), length))
}

/// It has no length if it is never closed.
fn menhir_mark(rest: &[u8]) -> Option<(Kind, Option<usize>)> {
    Some(match rest {
        [b'(', b'*', ..] => return None,
        [b'(', ..] => (Kind::Open, Some(1)),
        [b')', ..] => (Kind::Close, Some(1)),
        [b',', ..] => (Kind::Comma, Some(1)),
        [b'~', ..] => (Kind::Tilde, Some(1)),
        [b'?' | b'*' | b'+', ..] => (Kind::Modifier, Some(1)),
        [b':' | b'=', b'=', ..] => (Kind::Defines, Some(2)),
        [b'[', b'@', ..] => (Kind::Attribute, code::attribute(rest)),
        [b'%', b'[', b'@', ..] => (Kind::Attribute, code::attribute(&rest[1..]).map(|length| 1 + length)),
        _ => return None,
    })
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'-')
}

fn unclosed(at: usize, what: &str) -> Diagnostic {
    Diagnostic::new(codes::YACC_SYNTAX, Span::new(at, at + 1), format!("this {what} is never closed"))
        .with_caption("it opens here")
}

fn bad_character(at: usize) -> Diagnostic {
    Diagnostic::new(codes::YACC_SYNTAX, Span::new(at, at + 1), "single quotes must hold exactly one character")
        .with_help("write a longer terminal in double quotes, or give it a name with `%token`")
}

fn stray(text: &str, at: usize) -> Diagnostic {
    let character = text[at..].chars().next().unwrap_or_default();
    let message = format!("{} cannot stand here in a yacc file", describe_character(character));
    let diagnostic = Diagnostic::new(codes::YACC_SYNTAX, Span::new(at, at + character.len_utf8()), message);
    match Lookalike::of(character) {
        Some(lookalike) => diagnostic.with_help(lookalike.advice()),
        None if matches!(character, '(' | '*' | '+' | '?') => diagnostic.with_help(format!(
            "if it is a terminal, write `'{character}'`; yacc has no groups, repetitions or parameters"
        )),
        None if character.is_ascii_punctuation() => {
            diagnostic.with_help(format!("if it is a terminal, write `'{character}'`"))
        }
        None => diagnostic,
    }
}
