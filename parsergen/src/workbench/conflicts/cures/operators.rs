//! The precedence lines that settle conflicts between operators.
//!
//! Any order of the lines would settle them. We offer the one that mathematics and most languages agree on. The shape of
//! a rule comes first: the `*` of `R → R *` is postfix, and so tightest. Spelling only orders the infix operators.

use std::collections::BTreeMap;

use super::ranking::{Line, Placement, Ranking};
use super::usual::{self, Rank};
use crate::chain::grammar::{Associativity, Grammar, NonterminalId, ProductionId, Symbol, SymbolExt, TerminalId};
use crate::chain::sets::Sets;
use crate::workbench::conflicts::group::{distinct, is_operand};
use crate::workbench::conflicts::phrases;

/// Ranks the terminals and productions that compete for an operand, and says so in words.
pub(super) fn rank(
    grammar: &Grammar,
    operand: NonterminalId,
    lookaheads: &[TerminalId],
    reductions: &[ProductionId],
) -> (Ranking, String) {
    let (operators, mut ranking) = (Operators::new(grammar, operand), Ranking::default());
    let precedence = |terminal: TerminalId| grammar.terminal(terminal).precedence;
    let mut levels = BTreeMap::<Rank, Vec<String>>::new();
    let mut guessed = Vec::new();
    for &terminal in lookaheads.iter().filter(|&&terminal| precedence(terminal).is_none()) {
        let rank = operators.after_operand.get(&terminal).copied().unwrap_or(Rank::Application);
        levels.entry(rank).or_default().push(grammar.terminal(terminal).name.clone());
        guessed.extend(matches!(rank, Rank::Unknown(_)).then_some(terminal));
    }
    for &production in reductions {
        let own = grammar.precedence_terminal(production);
        if own.and_then(precedence).is_some() {
            continue;
        }
        let (rank, is_guess) = operators.rank_of(production);
        guessed.extend(own.filter(|_| is_guess));
        // A terminal that has another level already, as `-` has, needs a second under another name.
        let is_taken = |name: &String| levels.iter().any(|(other, names)| *other != rank && names.contains(name));
        let name = own.map(|own| grammar.terminal(own).name.clone()).filter(|name| !is_taken(name));
        let name = name.unwrap_or_else(|| {
            let name = phrases::fresh_name(grammar, &level_name(rank));
            ranking.marks.push((production, name.clone()));
            name
        });
        if !levels.values().flatten().any(|known| *known == name) {
            levels.entry(rank).or_default().push(name);
        }
    }
    let line = |(rank, names): (Rank, _)| Line::new(grammar, rank.associativity(), names, operators.anchor(rank));
    ranking.lines = levels.into_iter().map(line).collect();

    let reduced =
        distinct(reductions.iter().filter_map(|&id| Some(precedence(grammar.precedence_terminal(id)?)?.level)));
    let is_tied = |&terminal: &TerminalId| {
        precedence(terminal)
            .is_some_and(|it| it.associativity == Associativity::Unspecified && reduced.contains(&it.level))
    };
    let usual = |terminal| operators.after_operand.get(&terminal).map_or(Associativity::Left, |it| it.associativity());
    ranking.ties = lookaheads.iter().copied().filter(is_tied).map(|terminal| (terminal, usual(terminal))).collect();
    let words = describe(grammar, &ranking, &distinct(guessed.into_iter()));
    (ranking, words)
}

/// The `op` of `E → E op E`, if it is a nonterminal.
pub(super) fn hidden(grammar: &Grammar, production: ProductionId) -> Option<NonterminalId> {
    let [left, middle @ Symbol::Nonterminal(operator), right] = grammar.production(production).body[..] else {
        return None;
    };
    (left == right && left != middle && grammar.precedence_terminal(production).is_none()).then_some(operator)
}

fn describe(grammar: &Grammar, ranking: &Ranking, guessed: &[TerminalId]) -> String {
    let mut parts = Vec::new();
    match ranking.lines.len() {
        0 => {}
        1 => parts.push(format!("say how it binds, for instance:{}", ranking.describe(grammar))),
        _ => parts.push(format!("say how they bind, loosest first, for instance:{}", ranking.describe(grammar))),
    }
    let has_rivals = ranking.lines.len() > 1 || ranking.lines.iter().any(|line| line.anchor.is_some());
    if has_rivals && !guessed.is_empty() {
        parts.push(format!("the place of {} in the order is a guess", phrases::terminals(grammar, guessed)));
    }
    if !ranking.ties.is_empty() {
        let tied = phrases::terminals(grammar, &Vec::from_iter(ranking.ties.iter().map(|tie| tie.0)));
        parts.push(format!(
            "`%precedence` gives no associativity: declare {tied} with `%left`, `%right` or `%nonassoc`"
        ));
    }
    parts.join("\n")
}

/// A name for `%prec`.
fn level_name(rank: Rank) -> String {
    match rank {
        Rank::Binder => "LOOSEST".to_owned(),
        Rank::Prefix => "PREFIX".to_owned(),
        Rank::Application => "APPLY".to_owned(),
        Rank::Infix(row) => format!("INFIX{row}"),
        Rank::Unknown(terminal) => format!("OPERATOR{}", terminal.index()),
        Rank::Power => "POWER".to_owned(),
        Rank::Postfix => "POSTFIX".to_owned(),
    }
}

/// The rules that make an operand.
struct Operators<'g> {
    grammar: &'g Grammar,
    operand: Symbol,
    productions: Vec<ProductionId>,
    /// The rank of each terminal that an infix or postfix rule can have after its first operand.
    after_operand: BTreeMap<TerminalId, Rank>,
}

impl<'g> Operators<'g> {
    fn new(grammar: &'g Grammar, operand: NonterminalId) -> Self {
        let heads = grammar.nonterminal_ids().filter(|&head| is_operand(grammar, operand, head));
        let productions: Vec<_> = heads.flat_map(|head| grammar.nonterminal(head).productions.clone()).collect();
        let (sets, operand, mut after_operand) = (Sets::new(grammar), Symbol::Nonterminal(operand), BTreeMap::new());
        for body in productions.iter().map(|&id| &grammar.production(id).body) {
            let Some(rest) = body.strip_prefix(&[operand]).filter(|rest| *rest != [operand]) else { continue };
            for terminal in sets.first_of(rest).iter() {
                let rank = match (rest.last(), Rank::by_spelling(grammar, terminal)) {
                    (Some(&last), spelt) if last == operand => spelt.unwrap_or(Rank::Unknown(terminal)),
                    // `E + T` is infix too, but `E -> name` is a member.
                    (Some(Symbol::Nonterminal(_)), Some(rank)) if rank.associativity() == Associativity::Left => rank,
                    _ => Rank::Postfix,
                };
                let known = after_operand.entry(terminal).or_insert(rank);
                *known = rank.min(*known);
            }
        }
        Self { grammar, operand, productions, after_operand }
    }

    /// The rank of a production that ends in an operand, and whether that is a guess.
    fn rank_of(&self, production: ProductionId) -> (Rank, bool) {
        let body = &self.grammar.production(production).body;
        match body[..body.len().saturating_sub(1)] {
            [first] if first == self.operand => (Rank::Application, false),
            [first, Symbol::Terminal(operator), ..] if first == self.operand => {
                (self.after_operand.get(&operator).copied().unwrap_or(Rank::Unknown(operator)), false)
            }
            [] | [_] => (Rank::Prefix, false),
            [first, ref inner @ .., Symbol::Terminal(last)] => match Rank::by_spelling(self.grammar, last) {
                _ if self.are_brackets(first, last) => (Rank::Prefix, false),
                // `name = e`.
                Some(rank @ Rank::Infix(_)) if inner.is_empty() => (rank, false),
                _ if inner.contains(&self.operand) || usual::ends_a_binder(self.grammar, last) => (Rank::Binder, false),
                // `fun ( x ) e` has its bracket later than a cast has.
                _ if inner.iter().filter_map(|it| it.terminal()).any(|it| usual::is_opener(self.grammar, it)) => {
                    (Rank::Binder, false)
                }
                _ => (Rank::Prefix, true),
            },
            _ => (Rank::Binder, true),
        }
    }

    /// Whether the first is spelt as a bracket, or some rule has the two around an operand.
    fn are_brackets(&self, open: Symbol, close: TerminalId) -> bool {
        let mut bodies = self.grammar.production_ids().map(|id| &self.grammar.production(id).body);
        let is_spelt_so = |open| usual::is_opener(self.grammar, open);
        open.terminal().is_some_and(is_spelt_so)
            || bodies.any(|body| *body == [open, self.operand, Symbol::Terminal(close)])
    }

    /// The declared terminal that a level of this rank belongs next to.
    fn anchor(&self, rank: Rank) -> Option<(Placement, TerminalId)> {
        let grammar = self.grammar;
        let is_prefix = |&&id: &&ProductionId| match grammar.production(id).body[..] {
            [Symbol::Terminal(_), last] => last == self.operand,
            _ => false,
        };
        // Languages differ on whether a power binds tighter than a sign, so a declared sign is no guide for one.
        let prefixes = self.productions.iter().filter(is_prefix).filter(|_| rank != Rank::Power);
        let prefixes: Vec<_> = prefixes.filter_map(|&id| grammar.precedence_terminal(id)).collect();
        let usual = |id| {
            let by_shape = self.after_operand.get(&id).copied().or(prefixes.contains(&id).then_some(Rank::Prefix));
            by_shape.or_else(|| Rank::by_spelling(grammar, id))
        };
        let declared = grammar.terminal_ids().filter_map(|id| Some((grammar.terminal(id).precedence?, id)));
        let declared: Vec<_> = declared.map(|(precedence, id)| (usual(id), precedence, id)).collect();
        let peer = declared
            .iter()
            .find(|(usual, declared, _)| *usual == Some(rank) && declared.associativity == rank.associativity());
        let looser = declared.iter().rev().filter(|(usual, ..)| usual.is_some_and(|usual| usual < rank));
        // What is past the rows of infix operators goes above them all, whatever their order.
        let is_in_a_row = matches!(rank, Rank::Infix(_));
        let looser = looser.max_by_key(|(usual, declared, _)| (usual.filter(|_| is_in_a_row), declared.level));
        let loosest = declared.iter().min_by_key(|(_, declared, _)| declared.level);
        let choices = [(Placement::Like, peer), (Placement::Above, looser), (Placement::Below, loosest)];
        choices.into_iter().find_map(|(placement, choice)| Some((placement, choice?.2)))
    }
}
