//! The directives of bison, ocamlyacc and Menhir, and what each means to us.

use crate::chain::grammar::Associativity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Directive {
    Token,
    Nonterminal,
    Precedence(Associativity),
    Start,
    Expect,
    ExpectReduceReduce,
    /// Whether a production with no `%prec` takes its last terminal's precedence.
    DefaultPrecedence(bool),
    Define,
    Prec,
    Empty,
    /// `%dprec N` or `%merge <f>` on an alternative, which only a GLR parser acts on.
    GlrHint,
    GlrParser,
    /// It bears only on the generated code.
    Ignored,
}

const MEANINGFUL: &[(&str, Directive)] = &[
    ("%token", Directive::Token),
    ("%term", Directive::Token),
    ("%nterm", Directive::Nonterminal),
    ("%left", Directive::Precedence(Associativity::Left)),
    ("%right", Directive::Precedence(Associativity::Right)),
    ("%nonassoc", Directive::Precedence(Associativity::NonAssociative)),
    ("%binary", Directive::Precedence(Associativity::NonAssociative)),
    ("%precedence", Directive::Precedence(Associativity::Unspecified)),
    ("%start", Directive::Start),
    ("%expect", Directive::Expect),
    ("%expect-rr", Directive::ExpectReduceReduce),
    ("%default-prec", Directive::DefaultPrecedence(true)),
    ("%no-default-prec", Directive::DefaultPrecedence(false)),
    ("%define", Directive::Define),
    ("%prec", Directive::Prec),
    ("%empty", Directive::Empty),
    ("%glr-parser", Directive::GlrParser),
    ("%dprec", Directive::GlrHint),
    ("%merge", Directive::GlrHint),
];

const IGNORED: &str = "%code %debug %defines %destructor %error-verbose %file-prefix %fixed-output-files \
    %header %ident %initial-action %language %lex-param %locations %name-prefix %no-lines %nondeterministic-parser \
    %output %param %parse-param %printer %pure-parser %require %skeleton %token-table %type %union %verbose %yacc";

/// Whether it is one of Menhir's that bear only on the generated code, or on where an error is found.
pub(super) fn is_menhir_declaration(spelling: &str) -> bool {
    matches!(spelling, "%attribute" | "%on_error_reduce" | "%parameter")
}

pub(super) fn is_of_menhir(spelling: &str) -> bool {
    is_menhir_declaration(spelling) || matches!(spelling, "%inline" | "%public")
}

/// Bison takes `_` for `-` in a directive.
pub(super) fn look_up(spelling: &str) -> Option<Directive> {
    let spelling = spelling.replace('_', "-");
    all().find(|&(name, _)| name == spelling).map(|(_, directive)| directive)
}

pub(super) fn all() -> impl Iterator<Item = (&'static str, Directive)> {
    MEANINGFUL.iter().copied().chain(IGNORED.split(' ').map(|name| (name, Directive::Ignored)))
}

/// Whether a `.grammar` file could have it too.
pub(super) fn is_shared_with_native(spelling: &str) -> bool {
    use Directive::{DefaultPrecedence, Define, GlrHint, GlrParser, Ignored, Nonterminal};
    !matches!(look_up(spelling), Some(DefaultPrecedence(_) | Define | GlrHint | GlrParser | Ignored | Nonterminal))
}
