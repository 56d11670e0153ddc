//! A `.grammar` file as it was written, with the place of every part.

use std::fmt;

use rightmost_diagnostics::{Code, Location};
use rightmost_runtime::Found;

use crate::chain::grammar::Associativity;

/// One file, whose lists are in the order written; or a file with its bases merged in.
#[derive(Debug, Default)]
pub(crate) struct File {
    pub extends: Option<Word>,
    pub lets: Vec<Let>,
    /// The head of each `%mode` block.
    pub modes: Vec<Word>,
    pub lexer_rules: Vec<LexerRule>,
    pub replacements: Vec<Replacement>,
    pub removals: Vec<Word>,
    pub end_rules: Vec<EndRule>,
    pub splice: Option<Word>,
    /// The three names of `%indent`.
    pub indent: Option<[Word; 3]>,
    pub is_caseless: bool,
    pub precedence_lines: Vec<PrecedenceLine>,
    pub starts: Vec<Word>,
    pub expected_shift_reduce: Option<(usize, Location)>,
    pub expected_reduce_reduce: Option<(usize, Location)>,
    pub rules: Vec<Rule>,
    pub preludes: Vec<Word>,
    pub aliases: Vec<Alias>,
    pub mistakes: Vec<Mistake>,
}

/// A name, or the text within quotes or slashes.
#[derive(Clone, Debug)]
pub(crate) struct Word {
    pub text: String,
    pub location: Location,
}

/// `"text"` or `"text"i`.
#[derive(Clone, Debug)]
pub(crate) struct Literal {
    pub word: Word,
    pub is_caseless: bool,
}

/// What a lexer rule matches.
#[derive(Clone, Debug)]
pub(crate) enum Matcher {
    Literal(Literal),
    /// The location leaves the slashes out.
    Pattern(Word),
}

impl Matcher {
    pub(crate) fn location(&self) -> Location {
        match self {
            Matcher::Literal(literal) => literal.word.location,
            Matcher::Pattern(pattern) => pattern.location,
        }
    }
}

/// `%let name = /pattern/`.
#[derive(Clone, Debug)]
pub(crate) struct Let {
    pub name: Word,
    pub pattern: Word,
}

/// `%token`, `%also`, `%skip` or `%error`. It has a name, a matcher or both.
#[derive(Clone, Debug)]
pub(crate) struct LexerRule {
    pub mode: Option<Word>,
    pub name: Option<Word>,
    pub matcher: Option<Matcher>,
    pub role: Role,
    pub mode_change: ModeChange,
    pub fit: Fit,
}

/// Where a match must stand, and how much of it the rule takes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Fit {
    /// `leading`: only at the start of a line.
    pub is_leading: bool,
    /// `before /pattern/`: only if that follows.
    pub before: Option<Word>,
    /// `whole`: from the match that entered the mode.
    pub is_whole: bool,
}

#[derive(Clone, Debug)]
pub(crate) enum Role {
    Token {
        description: Option<Word>,
    },
    /// `%also`: one more rule for the token of this name.
    Also(SymbolName),
    Skip,
    Error(Complaint),
}

#[derive(Clone, Debug)]
pub(crate) enum ModeChange {
    Stay,
    Push(Word),
    Switch(Word),
    Pop,
}

/// The message and options of `%error` or `%eof`.
#[derive(Clone, Debug)]
pub(crate) struct Complaint {
    pub message: String,
    pub stands_for: Option<SymbolName>,
    pub code: Option<Code>,
    pub help: Option<String>,
    pub mark: Option<String>,
    pub is_fatal: bool,
}

/// One example of a `%mistake`.
#[derive(Clone, Debug)]
pub(crate) struct Mistake {
    pub example: Word,
    pub mended: Option<Word>,
    pub words: MistakeWords,
}

/// The message and options of a `%mistake`.
#[derive(Clone, Debug)]
pub(crate) struct MistakeWords {
    pub message: String,
    pub help: Option<String>,
    pub code: Option<Code>,
    pub found: Found,
    pub is_anywhere: bool,
    pub is_unfinished: bool,
}

/// `%replace NAME = matcher "words" push mode`.
#[derive(Debug)]
pub(crate) struct Replacement {
    pub mode: Option<Word>,
    pub name: Word,
    pub matcher: Matcher,
    /// A token's description, or an error rule's message.
    pub words: Option<Word>,
    pub mode_change: ModeChange,
}

/// `%alias`: how a meaning is read, where a stage before the parser would change its words.
#[derive(Debug)]
pub(crate) enum Alias {
    /// `%alias NAME TYPE_NAME`.
    Either(SymbolName, SymbolName),
    /// `%alias /pattern/ "literal"` or `%alias /pattern/ %empty`.
    Text(Word, Option<SymbolName>),
}

/// `%eof`.
#[derive(Clone, Debug)]
pub(crate) struct EndRule {
    pub mode: Option<Word>,
    pub outcome: EndOutcome,
    pub location: Location,
}

#[derive(Clone, Debug)]
pub(crate) enum EndOutcome {
    Token(Word),
    Error(Complaint),
}

/// `%left "%" like "*"`.
#[derive(Debug)]
pub(crate) struct PrecedenceLine {
    pub associativity: Associativity,
    pub terminals: Vec<SymbolName>,
    pub placement: Option<(Relation, SymbolName)>,
    /// The directive.
    pub location: Location,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Relation {
    Like,
    Above,
    Below,
}

/// A way to name a symbol.
#[derive(Clone, Debug)]
pub(crate) enum SymbolName {
    Name(Word),
    Literal(Literal),
}

impl SymbolName {
    pub(crate) fn location(&self) -> Location {
        match self {
            SymbolName::Name(name) => name.location,
            SymbolName::Literal(literal) => literal.word.location,
        }
    }
}

/// `head "description" : alternatives ;`.
#[derive(Debug)]
pub(crate) struct Rule {
    pub replaces: bool,
    pub head: Word,
    pub description: Option<Word>,
    pub alternatives: Vec<Alternative>,
}

/// ``parts %prec TERMINAL -> Kind means `text` ``.
#[derive(Debug)]
pub(crate) struct Alternative {
    pub parts: Vec<Part>,
    pub precedence_of: Option<SymbolName>,
    pub kind: Option<Word>,
    pub meaning: Option<Word>,
    pub location: Location,
}

/// `field=term`.
#[derive(Debug)]
pub(crate) struct Part {
    pub field: Option<Word>,
    pub term: Term,
}

#[derive(Debug)]
pub(crate) enum Term {
    Symbol(SymbolName),
    /// `(a b | c)`.
    Group(Vec<Vec<Part>>),
    /// `x?`. The reader gives `x*` as `(x+)?` and `list(x, s)` as `list1(x, s)?`.
    Optional(Box<Term>),
    Repetition(Box<Repetition>),
}

/// `x+` or `list1(x, separator)`.
#[derive(Debug)]
pub(crate) struct Repetition {
    pub element: Term,
    pub separator: Option<Term>,
    pub location: Location,
}

pub(crate) const MAIN_MODE: &str = "main";

/// The name of the mode that a rule stands in.
pub(crate) fn mode_name(mode: &Option<Word>) -> &str {
    mode.as_ref().map_or(MAIN_MODE, |mode| &mode.text)
}

/// `text` as a literal of this notation.
pub(crate) fn quoted(text: &str) -> String {
    let escape = |character: char| match character {
        '\'' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    format!("\"{}\"", text.chars().map(escape).collect::<String>())
}

impl fmt::Display for SymbolName {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            SymbolName::Name(name) => formatter.write_str(&name.text),
            SymbolName::Literal(literal) => formatter.write_str(&quoted(&literal.word.text)),
        }
    }
}

impl fmt::Display for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Term::Symbol(symbol) => symbol.fmt(formatter),
            Term::Group(branches) => {
                let show = |parts: &Vec<Part>| parts.iter().map(|part| part.term.to_string()).collect::<Vec<_>>();
                let branches: Vec<String> = branches.iter().map(|parts| show(parts).join(" ")).collect();
                write!(formatter, "({})", branches.join(" | "))
            }
            Term::Optional(term) => write!(formatter, "{term}?"),
            Term::Repetition(repetition) => repetition.fmt(formatter),
        }
    }
}

impl fmt::Display for Repetition {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.separator {
            Some(separator) => write!(formatter, "list1({}, {separator})", self.element),
            None => write!(formatter, "{}+", self.element),
        }
    }
}
