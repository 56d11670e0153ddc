//! How tightly operators usually bind, and how they are usually spelt.

use crate::chain::grammar::{Associativity, Grammar, Symbol, TerminalId};
use crate::workbench::conflicts::phrases;

/// Loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    /// `let … in e`, which reaches as far right as it can.
    Binder,
    /// A row of [`INFIXES`].
    Infix(usize),
    /// An infix operator that is in no row.
    Unknown(TerminalId),
    /// Also a cast.
    Prefix,
    Power,
    /// Two operands side by side.
    Application,
    /// Also calls, indexing and members.
    Postfix,
}

const INFIXES: &[(Associativity, &str)] = &[
    (Associativity::Left, "; , semicolon semi comma"),
    (Associativity::Right, "= := += -= *= /= %= &= |= ^= <<= >>= <- assign assignment becomes gets"),
    (Associativity::Right, "? : -> => → arrow question colon implies"),
    (Associativity::Left, "|| or ∨ oror lor logicalor"),
    (Associativity::Left, "&& and ∧ andand land logicaland"),
    (Associativity::Left, "| ∪ bitor pipe bar union"),
    (Associativity::Left, "& ∩ bitand amp ampersand"),
    (Associativity::Left, "== != <> ≠ eq ne neq eqeq equal equals noteq notequal"),
    (
        Associativity::Left,
        "< <= > >= ≤ ≥ lt le leq gt ge geq lte gte less greater lesseq greatereq lessequal greaterequal",
    ),
    (Associativity::Left, "<< >> shl shr lshift rshift"),
    (Associativity::Left, "+ - plus minus add sub subtract"),
    (Associativity::Left, "* / % × ÷ times star mul mult multiply div divide slash mod modulo percent"),
];
const POWERS: &str = "^ ** ↑ pow power caret";
const MEMBERS: &str = ". dot";
/// What ends the head of a binder, besides the infix operators.
const BINDER_ENDS: &str = "in do then else of";
const OPENERS: &str = "( [ { lparen lpar lp leftparen openparen lbracket lbrack lbrace";
/// Words that mark a name as a token's, as in `T_PLUS` and `MUL_OP`.
const TAGS: [&str; 9] = ["token", "tok", "tk", "t", "operator", "op", "kw", "sym", "sign"];

impl Rank {
    /// The rank of a terminal that stands between two operands, if its spelling tells.
    pub(super) fn by_spelling(grammar: &Grammar, terminal: TerminalId) -> Option<Rank> {
        let infixes = INFIXES.iter().enumerate().map(|(row, &(_, spellings))| (Rank::Infix(row), spellings));
        let mut rows = infixes.chain([(Rank::Power, POWERS), (Rank::Postfix, MEMBERS)]);
        rows.find(|(_, spellings)| is_among(grammar, terminal, spellings)).map(|(rank, _)| rank)
    }

    pub(super) fn associativity(self) -> Associativity {
        match self {
            Rank::Infix(row) => INFIXES[row].0,
            Rank::Binder | Rank::Prefix | Rank::Power => Associativity::Right,
            Rank::Unknown(_) | Rank::Application | Rank::Postfix => Associativity::Left,
        }
    }
}

pub(super) fn ends_a_binder(grammar: &Grammar, terminal: TerminalId) -> bool {
    is_among(grammar, terminal, BINDER_ENDS) || Rank::by_spelling(grammar, terminal).is_some()
}

pub(super) fn is_opener(grammar: &Grammar, terminal: TerminalId) -> bool {
    is_among(grammar, terminal, OPENERS)
}

/// Whether its text or its name is one of the words, in any case and with or without a tag.
fn is_among(grammar: &Grammar, terminal: TerminalId, words: &str) -> bool {
    let symbol = Symbol::Terminal(terminal);
    let spelling = phrases::spelling(grammar, symbol).to_lowercase().replace('_', "");
    // A literal has no tag, so `"top"` is no operator.
    let is_a_name = !grammar.name(symbol).starts_with(['"', '\'']);
    let untagged = TAGS.iter().flat_map(|tag| [spelling.strip_prefix(tag), spelling.strip_suffix(tag)]).flatten();
    let mut readings = [spelling.as_str()].into_iter().chain(untagged.filter(|_| is_a_name));
    readings.any(|reading| words.split(' ').any(|word| word == reading))
}
