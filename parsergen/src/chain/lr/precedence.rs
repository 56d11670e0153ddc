//! Settling a cell that several actions want, by yacc's rules.
//!
//! A production has the precedence of its `%prec`, or else of its last terminal. If it and the lookahead both have one,
//! the higher wins; at one level, `%left` reduces, `%right` shifts and `%nonassoc` does neither. What precedence leaves is a
//! conflict, in which a parser shifts if it can, and otherwise reduces by the production written first.

use std::cmp::Ordering;

use rightmost_runtime::tables::{Action, StateId};

use crate::chain::grammar::{Associativity, Grammar, ProductionId, TerminalId};

/// A cell of the ACTION table for which the automaton has more than one action.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contest {
    /// The row.
    pub state: StateId,
    /// The column.
    pub terminal: TerminalId,
    /// All the actions: any shift or accept, then the reductions in order.
    pub candidates: Vec<Action>,
    /// What precedence decided, a reduction at a time.
    pub rulings: Vec<Ruling>,
    /// The candidates that precedence leaves. Two or more are a conflict.
    pub remaining: Vec<Action>,
}

/// What precedence decided between a shift and one reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Ruling {
    /// The production to reduce by.
    pub production: ProductionId,
    /// Which action stays.
    pub verdict: Verdict,
    /// Whether the levels were equal, so that associativity decided.
    pub by_associativity: bool,
}

/// The outcome of a [`Ruling`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The shift stays.
    Shift,
    /// The reduction stays.
    Reduce,
    /// `%nonassoc`: the cell is a syntax error.
    Neither,
}

impl Contest {
    /// As in bison, each reduction in turn meets the shift, until one removes it.
    pub(super) fn settle(grammar: &Grammar, state: StateId, terminal: TerminalId, candidates: Vec<Action>) -> Self {
        let mut can_shift = matches!(candidates[0], Action::Shift(_));
        if can_shift && candidates.len() > 2 && grammar.bison_options().is_menhir {
            return Self::settle_all_or_none(grammar, state, terminal, candidates);
        }
        let mut rulings = Vec::new();
        let mut remaining = Vec::new();
        for &action in &candidates {
            let ruling = match action {
                Action::Reduce(production) if can_shift => rule(grammar, production, terminal),
                _ => None,
            };
            let verdict = ruling.map(|ruling| ruling.verdict);
            if matches!(verdict, Some(Verdict::Reduce | Verdict::Neither)) {
                can_shift = false;
                remaining.remove(0);
            }
            if matches!(verdict, None | Some(Verdict::Reduce)) {
                remaining.push(action);
            }
            rulings.extend(ruling);
        }
        Self { state, terminal, candidates, rulings, remaining }
    }

    /// Menhir settles a shift against several reductions only if all of them yield to it, or all say `%nonassoc`.
    fn settle_all_or_none(grammar: &Grammar, state: StateId, terminal: TerminalId, candidates: Vec<Action>) -> Self {
        let mut contest = Self { state, terminal, remaining: candidates.clone(), candidates, rulings: Vec::new() };
        let rulings: Option<Vec<_>> =
            contest.reductions().map(|production| rule(grammar, production, terminal)).collect();
        let agree = |rulings: &Vec<Ruling>| {
            [Verdict::Shift, Verdict::Neither].iter().any(|&verdict| rulings.iter().all(|it| it.verdict == verdict))
        };
        if let Some(rulings) = rulings.filter(agree) {
            contest.remaining.truncate(usize::from(rulings[0].verdict == Verdict::Shift));
            contest.rulings = rulings;
        }
        contest
    }

    /// Whether precedence leaves more than one action.
    pub fn is_conflict(&self) -> bool {
        self.remaining.len() > 1
    }

    /// The action that a parser takes.
    pub fn chosen(&self) -> Action {
        let is_forbidden = self.rulings.iter().any(|ruling| ruling.verdict == Verdict::Neither);
        self.remaining.first().copied().filter(|_| !is_forbidden).unwrap_or(Action::Error)
    }

    /// The remaining reductions.
    pub(crate) fn reductions(&self) -> impl Iterator<Item = ProductionId> + '_ {
        self.remaining.iter().filter_map(|action| match action {
            Action::Reduce(production) => Some(*production),
            _ => None,
        })
    }

    /// Whether a shift remains. Accepting counts as shifting `$`.
    pub(crate) fn can_shift(&self) -> bool {
        matches!(self.remaining.first(), Some(Action::Shift(_) | Action::Accept))
    }
}

fn rule(grammar: &Grammar, production: ProductionId, lookahead: TerminalId) -> Option<Ruling> {
    let of_production = grammar.terminal(grammar.precedence_terminal(production)?).precedence?;
    let of_lookahead = grammar.terminal(lookahead).precedence?;
    let order = of_production.level.cmp(&of_lookahead.level);
    let verdict = match (order, of_lookahead.associativity) {
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Left) => Verdict::Reduce,
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Right) => Verdict::Shift,
        (Ordering::Equal, Associativity::NonAssociative) => Verdict::Neither,
        (Ordering::Equal, Associativity::Unspecified) => return None,
    };
    Some(Ruling { production, verdict, by_associativity: order == Ordering::Equal })
}
