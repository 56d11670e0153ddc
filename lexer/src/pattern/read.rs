//! From regex-syntax's syntax tree to an [`Expr`].
//!
//! The syntax tree keeps the shape that was written, where regex-syntax's own translation would turn `a|b` into
//! `[ab]`. So only the leaves are handed to that translation, which knows Unicode's classes and cases.

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use regex_syntax::ast::{self, AssertionKind, Ast, ErrorKind, Flag, FlagsItemKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{self, Class, HirKind};
use rightmost_diagnostics::{Diagnostic, Location, Span, did_you_mean};

use super::expr::{Expr, ExprKind, set_of};
use super::refusals::Refusal;
use super::{references, surrogates};
use crate::char_set::CharSet;
use crate::codes;
use crate::limits::{self, Limit};

type Named = BTreeMap<String, Arc<Expr>>;

pub(super) fn read(text: &str, location: Location, named: &Named) -> Result<Arc<Expr>, Diagnostic> {
    let flags = Flags { is_case_blind: false, dot_matches_newline: false, is_unicode: true };
    let mut reader = Reader { text, location, named, flags };
    let mut parser = ast::parse::ParserBuilder::new().nest_limit(limits::NESTING as u32).build();
    let tree = parser.parse(&references::mask(text)).map_err(|error| reader.syntax_error(&error))?;
    reader.expr(&tree)
}

#[derive(Clone, Copy)]
struct Flags {
    is_case_blind: bool,
    dot_matches_newline: bool,
    is_unicode: bool,
}

struct Reader<'a> {
    text: &'a str,
    location: Location,
    named: &'a Named,
    flags: Flags,
}

impl Reader<'_> {
    fn expr(&mut self, tree: &Ast) -> Result<Arc<Expr>, Diagnostic> {
        let kind = match tree {
            Ast::Empty(_) => ExprKind::Sequence(Vec::new()),
            Ast::Flags(set) => self.set_flags(&set.flags).map(|()| ExprKind::Sequence(Vec::new()))?,
            Ast::Literal(literal) if literal.c.is_ascii() && !self.flags.is_case_blind => {
                ExprKind::Class(literal.c.into())
            }
            Ast::Literal(_) | Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => {
                ExprKind::Class(self.class(tree)?)
            }
            Ast::Assertion(assertion) => return Err(self.assertion(assertion)),
            Ast::Group(group) => return self.group(group),
            Ast::Repetition(repetition) => self.repetition(repetition)?,
            Ast::Concat(sequence) => self.sequence(&sequence.asts)?,
            Ast::Alternation(choice) => {
                ExprKind::Choice(choice.asts.iter().map(|part| self.expr(part)).collect::<Result<_, _>>()?)
            }
        };
        match Expr::new(kind) {
            expr if expr.depth > limits::NESTING => Err(Limit::Nesting.passed_at(self.location)),
            expr if expr.size > limits::NFA_STATES => Err(Limit::NfaStates.passed_at(self.location)),
            expr => Ok(expr),
        }
    }

    /// `rs`
    fn sequence(&mut self, trees: &[Ast]) -> Result<ExprKind, Diagnostic> {
        let mut parts = Vec::new();
        for tree in trees {
            match tree {
                Ast::Flags(set) => self.set_flags(&set.flags)?,
                _ => parts.push(self.expr(tree)?),
            }
        }
        Ok(ExprKind::Sequence(parts))
    }

    /// `(r)`, `(?flags:r)` or `{name}`
    fn group(&mut self, group: &ast::Group) -> Result<Arc<Expr>, Diagnostic> {
        if self.text[range_of(&group.span)].starts_with('{') {
            return self.reference(range_of(&group.span));
        }
        let outer = self.flags;
        if let Some(flags) = group.flags() {
            self.set_flags(flags)?;
        }
        let inner = self.expr(&group.ast);
        self.flags = outer;
        inner
    }

    /// `{name}`
    fn reference(&self, range: Range<usize>) -> Result<Arc<Expr>, Diagnostic> {
        let name = &self.text[range.start + 1..range.end - 1];
        match self.named.get(name) {
            Some(expr) if self.flags.is_case_blind && expr.minds_case() => {
                Err(self.refuse(Refusal::BlindReference, range))
            }
            Some(expr) => Ok(Arc::clone(expr)),
            None => Err(self.undefined(name, range)),
        }
    }

    /// `r*`, `r+`, `r?` or `r{min,max}`
    fn repetition(&mut self, repetition: &ast::Repetition) -> Result<ExprKind, Diagnostic> {
        let operator = range_of(&repetition.op.span);
        if !repetition.greedy {
            return Err(self.refuse(Refusal::Lazy, operator));
        }
        if let (Ast::Repetition(inner), RepetitionKind::OneOrMore) = (&*repetition.ast, &repetition.op.kind) {
            return Err(self.refuse(Refusal::Possessive, inner.op.span.start.offset..operator.end));
        }
        let (min, max) = match repetition.op.kind {
            RepetitionKind::ZeroOrOne => (0, Some(1)),
            RepetitionKind::ZeroOrMore => (0, None),
            RepetitionKind::OneOrMore => (1, None),
            RepetitionKind::Range(RepetitionRange::Exactly(count)) => (count, Some(count)),
            RepetitionKind::Range(RepetitionRange::AtLeast(min)) => (min, None),
            RepetitionKind::Range(RepetitionRange::Bounded(min, max)) => (min, Some(max)),
        };
        Ok(ExprKind::Repeat { body: self.expr(&repetition.ast)?, min, max })
    }

    /// `a`, `.`, `\d`, `\p{Greek}` or `[a-z]`
    fn class(&self, leaf: &Ast) -> Result<CharSet, Diagnostic> {
        let range = range_of(leaf.span());
        let written = &self.text[range.clone()];
        let posix_name = written.strip_prefix("[:").and_then(|rest| rest.strip_suffix(":]"));
        if posix_name.and_then(ast::ClassAsciiKind::from_name).is_some() {
            return Err(self.refuse(Refusal::BarePosixClass, range));
        }
        let translated = hir::translate::TranslatorBuilder::new()
            .case_insensitive(self.flags.is_case_blind)
            .dot_matches_new_line(self.flags.dot_matches_newline)
            .unicode(self.flags.is_unicode)
            .build()
            .translate(self.text, leaf)
            .map_err(|error| self.class_error(&error))?;
        let set = match translated.kind() {
            HirKind::Literal(literal) => String::from_utf8_lossy(&literal.0).chars().next().map(CharSet::from),
            HirKind::Class(Class::Unicode(class)) => Some(set_of(class)),
            HirKind::Class(Class::Bytes(class)) => class.to_unicode_class().as_ref().map(set_of),
            _ => None,
        };
        let set = set.unwrap_or_default();
        let set = if self.flags.is_unicode { surrogates::corrected(set, leaf) } else { set };
        Some(set).filter(|set| !set.units().is_empty()).ok_or_else(|| {
            Diagnostic::new(codes::EMPTY_CLASS, self.place(range), format!("the class `{written}` holds no character"))
                .with_help("in a class, `^` at the start negates, `&&` intersects and `--` subtracts")
        })
    }

    /// `(?is-u)`
    fn set_flags(&mut self, flags: &ast::Flags) -> Result<(), Diagnostic> {
        let mut value = true;
        for item in &flags.items {
            match item.kind {
                FlagsItemKind::Negation => value = false,
                FlagsItemKind::Flag(Flag::CaseInsensitive) => self.flags.is_case_blind = value,
                FlagsItemKind::Flag(Flag::DotMatchesNewLine) => self.flags.dot_matches_newline = value,
                FlagsItemKind::Flag(Flag::Unicode) => self.flags.is_unicode = value,
                FlagsItemKind::Flag(_) => return Err(self.refuse(Refusal::Flag, range_of(&item.span))),
            }
        }
        Ok(())
    }

    fn assertion(&self, assertion: &ast::Assertion) -> Diagnostic {
        use AssertionKind::{EndLine, EndText, StartLine, StartText};
        let is_anchor = matches!(assertion.kind, StartLine | EndLine | StartText | EndText);
        self.refuse(if is_anchor { Refusal::Anchor } else { Refusal::WordBoundary }, range_of(&assertion.span))
    }

    fn undefined(&self, name: &str, range: Range<usize>) -> Diagnostic {
        let help = match did_you_mean(name, self.named.keys().map(String::as_str)) {
            Some(nearest) => format!("did you mean `{{{nearest}}}`?"),
            None => {
                format!(r"define it first, with `%let {name} = /…/`; for the braces themselves, write `\{{{name}\}}`")
            }
        };
        Diagnostic::new(codes::UNDEFINED_PATTERN, self.place(range), format!("no pattern is named `{name}`"))
            .with_help(help)
    }

    fn syntax_error(&self, error: &ast::Error) -> Diagnostic {
        let range = range_of(error.span());
        let help = match error.kind() {
            ErrorKind::UnsupportedLookAround => return self.refuse(Refusal::LookAround, range),
            ErrorKind::UnsupportedBackreference => return self.refuse(Refusal::BackReference, range),
            ErrorKind::NestLimitExceeded(_) => return Limit::Nesting.passed_at(self.location),
            ErrorKind::GroupUnclosed => Some(r"close it with `)`, or write `\(` for the character"),
            ErrorKind::GroupUnopened => Some(r"write `\)` for the character"),
            ErrorKind::ClassUnclosed => Some(r"close it with `]`, or write `\[` for the character, in a class too"),
            ErrorKind::ClassRangeInvalid => Some(r"put the lower character first, or write `\-` for a hyphen"),
            ErrorKind::RepetitionMissing => Some(r"for the character itself, put `\` before it"),
            ErrorKind::RepetitionCountUnclosed | ErrorKind::RepetitionCountDecimalEmpty => {
                Some(r"a count is `{3}`, `{3,}` or `{0,3}`; write `\{` for the character")
            }
            ErrorKind::EscapeUnrecognized | ErrorKind::EscapeUnexpectedEof => Some(r"write `\\` for a backslash"),
            _ => None,
        };
        self.malformed(range, error.kind().to_string(), help)
    }

    fn class_error(&self, error: &hir::Error) -> Diagnostic {
        let range = range_of(error.span());
        let written = &self.text[range.clone()];
        let (message, help) = match error.kind() {
            hir::ErrorKind::InvalidUtf8 | hir::ErrorKind::UnicodeNotAllowed => {
                (format!("`{written}` goes beyond ASCII, under `(?-u)`"), "put it outside the `(?-u:…)`")
            }
            _ => (
                format!("Unicode has no class `{written}`"),
                r"classes are such as `\pL`, `\p{Greek}` and `\p{XID_Start}`",
            ),
        };
        self.malformed(range, message, Some(help))
    }

    fn malformed(&self, range: Range<usize>, message: String, help: Option<&str>) -> Diagnostic {
        let error = Diagnostic::new(codes::PATTERN_SYNTAX, self.place(range), format!("bad pattern: {message}"));
        help.into_iter().fold(error, Diagnostic::with_help)
    }

    fn refuse(&self, refusal: Refusal, range: Range<usize>) -> Diagnostic {
        refusal.of(&self.text[range.clone()], self.place(range))
    }

    /// Where a part of the pattern stands in its file. An empty part grows to the character there, if any.
    fn place(&self, range: Range<usize>) -> Location {
        if self.location.span.len() != self.text.len() {
            return self.location;
        }
        let next = self.text[range.start..].chars().next().map_or(0, char::len_utf8);
        let offset = self.location.span.range().start;
        Location { span: Span::new(offset + range.start, offset + range.end.max(range.start + next)), ..self.location }
    }
}

fn range_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}
