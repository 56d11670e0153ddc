//! The precedence lines that settle conflicts between operators.
//!
//! Any order of the lines would settle them. We offer the one that mathematics and most languages agree on.

use std::collections::BTreeMap;

use rightmost_diagnostics::FileId;

use super::group::{Group, distinct};
use super::phrases;
use super::stronger::Clash;
use crate::grammar::{Associativity, Grammar, Notation, ProductionId, Symbol, SymbolExt, TerminalId};

/// How tightly an operator usually binds, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// `let … in e`, which reaches as far right as it can.
    Binder,
    /// A row of [`USUAL`].
    Infix(usize),
    Unknown(TerminalId),
    Prefix,
    Power,
    /// Calls, indexing and application.
    Postfix,
}

const USUAL: &[(Associativity, &str)] = &[
    (Associativity::Left, "; , semicolon semi comma"),
    (Associativity::Right, "= := += -= *= /= <- assign"),
    (Associativity::Right, "? : -> => arrow"),
    (Associativity::Left, "|| or ∨"),
    (Associativity::Left, "&& and ∧"),
    (Associativity::Left, "|"),
    (Associativity::Left, "&"),
    (Associativity::Left, "== != <> eq ne neq"),
    (Associativity::Left, "< <= > >= lt le leq gt ge geq"),
    (Associativity::Left, "<< >>"),
    (Associativity::Left, "+ - plus minus add sub"),
    (Associativity::Left, "* / % × ÷ times star mul mult div divide slash mod"),
];
const POWERS: &str = "^ ** ↑ pow power";
const POSTFIXES: &str = "( [ . ++ -- ! lparen lbracket dot";

/// Where a new precedence line goes, next to that of a terminal.
#[derive(Clone, Copy)]
pub(super) enum Placement {
    Below,
    Like,
    Above,
}

/// What to change, for a group whose cause is operators.
pub(super) fn cures(grammar: &Grammar, group: &Group) -> Vec<String> {
    let (lookaheads, reductions) = (group.terminals(), group.reductions());
    if let Some(advice) = reductions.iter().find_map(|&production| hidden_operator(grammar, production)) {
        return vec![advice];
    }
    let lacks_precedence = |terminal: &TerminalId| grammar.terminal(*terminal).precedence.is_none();
    let mut levels = BTreeMap::<Rank, Vec<String>>::new();
    for terminal in lookaheads.iter().copied().filter(lacks_precedence) {
        levels.entry(rank_after_operand(grammar, terminal)).or_default().push(grammar.terminal(terminal).name.clone());
    }
    let mut marks = Vec::new();
    for production in reductions {
        let Some((rank, name, is_new)) = level_for(grammar, production, &lookaheads) else { continue };
        if is_new {
            marks.push(format!("end {} with `%prec {name}`", phrases::production(grammar, production)));
        }
        if !levels.values().flatten().any(|known| *known == name) {
            levels.entry(rank).or_default().push(name);
        }
    }

    let mut cures = Vec::new();
    if !levels.is_empty() {
        let lines = levels
            .iter()
            .map(|(&rank, names)| line(grammar, associativity(rank), &names.join(" "), anchor(grammar, rank)));
        let advice = if levels.len() > 1 {
            "say how they bind, loosest first, for instance"
        } else {
            "say how it binds, for instance"
        };
        let marks = marks.iter().map(|mark| format!("\nand {mark}"));
        cures.push(format!("{advice}:{}", lines.chain(marks).collect::<String>()));
    }
    let is_tie = |clash: &&Clash| {
        let level = |terminal: TerminalId| Some(grammar.terminal(terminal).precedence?.level);
        level(clash.terminal).is_some()
            && level(clash.terminal) == grammar.precedence_terminal(clash.reduction).and_then(level)
    };
    let tied = distinct(group.clashes.iter().filter(is_tie).map(|clash| clash.terminal));
    if !tied.is_empty() {
        let tied = phrases::terminals(grammar, &tied);
        cures.push(format!(
            "`%precedence` gives no associativity: declare {tied} with `%left`, `%right` or `%nonassoc`"
        ));
    }
    cures
}

/// A precedence line, on a new line of its own and indented. Only an extension can say where it goes in the line itself.
pub(super) fn line(
    grammar: &Grammar,
    associativity: Associativity,
    names: &str,
    anchor: Option<(Placement, TerminalId)>,
) -> String {
    let keyword = match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        // Not every yacc knows `%precedence`.
        Associativity::Unspecified if grammar.notation() != Notation::Yacc => "%precedence",
        Associativity::NonAssociative | Associativity::Unspecified => "%nonassoc",
    };
    let Some((placement, anchor)) = anchor else { return format!("\n    {keyword} {names}") };
    let anchor = grammar.terminal(anchor);
    let is_in_base = anchor.precedence.is_some_and(|precedence| precedence.location.file != FileId::FIRST);
    let (relation, in_words) = match placement {
        Placement::Below => ("below", "before"),
        Placement::Like => ("like", "as part of"),
        Placement::Above => ("above", "after"),
    };
    if is_in_base {
        format!("\n    {keyword} {names} {relation} {}", anchor.name)
    } else {
        format!("\n    {keyword} {names}    ({in_words} the line of {})", anchor.name)
    }
}

/// The advice for `E → E op E`, where `op` is a nonterminal.
fn hidden_operator(grammar: &Grammar, production: ProductionId) -> Option<String> {
    let [left, middle @ Symbol::Nonterminal(_), right] = grammar.production(production).body[..] else { return None };
    let (operand, operator) = (grammar.name(left), grammar.name(middle));
    let how = match grammar.notation() {
        Notation::Native => "as a group of terminals, `(… | …)`",
        _ => "in an alternative for each",
    };
    (left == right && left != middle && grammar.precedence_terminal(production).is_none()).then(|| {
        format!("precedence cannot see inside `{operator}`: write its operators in `{operand}` itself, {how}, and declare theirs")
    })
}

/// The level that a production lacks: its rank, the name to declare, and whether that is a new one for `%prec`.
fn level_for(grammar: &Grammar, production: ProductionId, lookaheads: &[TerminalId]) -> Option<(Rank, String, bool)> {
    let Some(terminal) = grammar.precedence_terminal(production) else {
        return Some((Rank::Postfix, phrases::fresh_name(grammar, "APPLY"), true));
    };
    let body = &grammar.production(production).body;
    let rank = match body[0] {
        _ if grammar.terminal(terminal).precedence.is_some() => return None,
        Symbol::Nonterminal(_) => rank_after_operand(grammar, terminal),
        first if body.len() == 2 || phrases::spelling(grammar, first) == "(" => Rank::Prefix,
        Symbol::Terminal(_) => Rank::Binder,
    };
    // A terminal that is also an infix operator needs a second level, under another name.
    Some(match rank {
        Rank::Prefix if lookaheads.contains(&terminal) => (rank, phrases::fresh_name(grammar, "PREFIX"), true),
        Rank::Binder if lookaheads.contains(&terminal) => (rank, phrases::fresh_name(grammar, "LOOSEST"), true),
        _ => (rank, grammar.terminal(terminal).name.clone(), false),
    })
}

fn rank_after_operand(grammar: &Grammar, terminal: TerminalId) -> Rank {
    let is_infix = |id| match grammar.production(id).body[..] {
        [Symbol::Nonterminal(_), ref middle @ .., Symbol::Nonterminal(_)] => {
            middle.iter().any(|it| it.terminal() == Some(terminal))
        }
        _ => false,
    };
    match usual_rank(grammar, terminal) {
        Some(rank) => rank,
        None if grammar.production_ids().any(is_infix) => Rank::Unknown(terminal),
        None => Rank::Postfix,
    }
}

fn usual_rank(grammar: &Grammar, terminal: TerminalId) -> Option<Rank> {
    let spelling = phrases::spelling(grammar, Symbol::Terminal(terminal));
    let infix = USUAL.iter().enumerate().map(|(row, &(_, spellings))| (Rank::Infix(row), spellings));
    let mut rows = infix.chain([(Rank::Power, POWERS), (Rank::Postfix, POSTFIXES)]);
    rows.find(|(_, spellings)| spellings.split(' ').any(|usual| usual.eq_ignore_ascii_case(spelling)))
        .map(|(rank, _)| rank)
}

fn associativity(rank: Rank) -> Associativity {
    match rank {
        Rank::Infix(row) => USUAL[row].0,
        Rank::Binder | Rank::Prefix | Rank::Power => Associativity::Right,
        Rank::Unknown(_) | Rank::Postfix => Associativity::Left,
    }
}

/// The declared terminal that a level of this rank belongs next to.
fn anchor(grammar: &Grammar, rank: Rank) -> Option<(Placement, TerminalId)> {
    let declared: Vec<_> = grammar
        .terminal_ids()
        .filter_map(|id| Some((usual_rank(grammar, id), grammar.terminal(id).precedence?, id)))
        .collect();
    let peer = declared
        .iter()
        .find(|(usual, declared, _)| *usual == Some(rank) && declared.associativity == associativity(rank));
    let looser = declared.iter().rev().filter(|(usual, ..)| usual.is_some_and(|usual| usual < rank));
    let looser = looser.max_by_key(|(usual, declared, _)| (*usual, declared.level));
    let loosest = declared.iter().min_by_key(|(_, declared, _)| declared.level);
    let choices = [(Placement::Like, peer), (Placement::Above, looser), (Placement::Below, loosest)];
    choices.into_iter().find_map(|(placement, choice)| Some((placement, choice?.2)))
}
