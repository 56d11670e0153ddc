//! The diagnostic of one group of conflicts.

use rightmost_diagnostics::{Diagnostic, FileId, Location, counted, quote};

use super::cures::{Advice, Help};
use super::diagnosis::{Diagnosis, is_else};
use super::example::{Example, Reading};
use super::group::{Group, distinct};
use super::{drawing, phrases};
use crate::chain::grammar::{Grammar, TerminalId};
use crate::chain::lr::{Action, Method};
use crate::codes;
use crate::order::sort_by_key;

/// The most further alternatives of a group that are pointed at.
const MAX_FURTHER_LABELS: usize = 3;

pub(super) struct Wording<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) method: Method,
    pub(super) group: &'a Group,
    pub(super) example: &'a Example,
    pub(super) diagnosis: Diagnosis,
}

impl Wording<'_> {
    pub(super) fn diagnostic(&self, advice: Advice) -> Diagnostic {
        let code = if self.group.is_shift_reduce() { codes::SHIFT_REDUCE } else { codes::REDUCE_REDUCE };
        let ((location, caption), labels) = self.labels();
        let mut diagnostic = Diagnostic::new(code, location, self.headline()).with_caption(caption);
        for (location, message) in labels {
            diagnostic = diagnostic.with_label(location, message);
        }
        diagnostic.notes.push(self.situation());
        diagnostic.notes.extend(self.example.readings.iter().map(|reading| self.reading(reading)));
        diagnostic.notes.extend(self.why_the_method_fails());
        diagnostic.notes.extend(self.why_precedence_fails());
        if !self.example.is_allowed_by_precedence {
            diagnostic
                .notes
                .push("precedence rules out some step of this example, so no input may get this far".to_owned());
        }
        diagnostic.notes.extend(advice.note);
        advice.helps.into_iter().fold(diagnostic, |diagnostic, Help { words, edits }| match edits {
            Some(edits) => diagnostic.with_fix(words, edits),
            None => diagnostic.with_help(words),
        })
    }

    fn headline(&self) -> String {
        let kind = if self.group.is_shift_reduce() { "shift/reduce conflict" } else { "reduce/reduce conflict" };
        let conflicts = match self.group.clashes.len() {
            1 => kind.to_owned(),
            count => counted(count, kind),
        };
        let reason = match self.diagnosis {
            Diagnosis::WeakMethod(_) => format!("{} is too weak for this grammar", self.method),
            Diagnosis::Operators => "nothing says which operator binds first".to_owned(),
            Diagnosis::Dangling if is_else(self.grammar, self.example.terminal) => "this is a dangling else".to_owned(),
            Diagnosis::Dangling => "this is like a dangling else".to_owned(),
            Diagnosis::Ambiguous => "the grammar is ambiguous".to_owned(),
            Diagnosis::Undecided => "one token of lookahead does not decide".to_owned(),
        };
        format!("{conflicts} on {}: {reason}", phrases::terminals(self.grammar, &self.blamed_terminals()))
    }

    /// The group's terminals, with those that lack a precedence first.
    fn blamed_terminals(&self) -> Vec<TerminalId> {
        let mut terminals = self.group.terminals();
        sort_by_key(&mut terminals, |&terminal| self.grammar.terminal(terminal).precedence.is_some());
        terminals
    }

    /// The diagnostic's own place, which is in the user's file if it can be, and the other places.
    fn labels(&self) -> ((Location, String), Vec<(Location, String)>) {
        let terminal = self.grammar.describe_terminal(self.example.terminal);
        let [first, second] = &self.example.readings;
        let [first_place, second_place] = [first, second].map(|reading| reading.item.location(self.grammar));
        let (first_words, both_words) = match first.action {
            Action::Shift(_) => {
                (format!("{terminal} can be shifted as part of this"), format!("or go on with {terminal}"))
            }
            Action::Reduce(_) => ("and so can this".to_owned(), "in two ways".to_owned()),
            _ => ("or the input can be accepted as this".to_owned(), "or be accepted".to_owned()),
        };
        let mut own = (second_place, format!("this can be reduced before {terminal}"));
        let mut others = Vec::new();
        if first_place == second_place {
            own.1 = format!("{}, {both_words}", own.1);
        } else if matches!(first.action, Action::Reduce(_)) && first_place.file <= second_place.file {
            others.push((second_place, first_words));
            own.0 = first_place;
        } else if matches!(first.action, Action::Shift(_)) && first_place.file < second_place.file {
            others.push(std::mem::replace(&mut own, (first_place, first_words)));
        } else {
            others.push((first_place, first_words));
        }
        if own.0.file != FileId::FIRST
            && let Some(culprit) = self.own_alternative()
        {
            others.insert(
                0,
                std::mem::replace(&mut own, (culprit, "this makes two rules of the base compete".to_owned())),
            );
        }
        let further = distinct(self.group.reductions().into_iter().map(|id| self.grammar.production(id).location));
        let is_new = |place: &Location| place.file == FileId::FIRST && ![first_place, second_place].contains(place);
        let further: Vec<_> = further.into_iter().filter(is_new).collect();
        if further.len() <= MAX_FURTHER_LABELS {
            others.extend(further.into_iter().map(|place| (place, "likewise".to_owned())));
        }
        (own, others)
    }

    /// An alternative of the user's own file that the example uses.
    fn own_alternative(&self) -> Option<Location> {
        let productions =
            self.example.readings.iter().rev().flat_map(|reading| reading.derivation.productions_involved());
        productions.map(|id| self.grammar.production(id).location).find(|place| place.file == FileId::FIRST)
    }

    fn situation(&self) -> String {
        let states = distinct(self.group.clashes.iter().map(|clash| clash.state)).len();
        let elsewhere = if states > 1 { format!(" (and {} more)", states - 1) } else { String::new() };
        let state = format!("state {}{elsewhere}", self.example.state.index());
        if self.example.is_ambiguous {
            let tree = &self.example.readings[0].derivation;
            let input = if tree.input().is_empty() {
                "the empty input".to_owned()
            } else {
                format!("`{}`", drawing::input(self.grammar, tree))
            };
            format!("{input} has two trees; at the dot the parser is in {state}")
        } else if self.example.shares_prefix() {
            format!("these inputs are alike up to the dot, where the parser is in {state}")
        } else {
            format!("both of these inputs bring the parser to {state} at the dot")
        }
    }

    fn reading(&self, reading: &Reading) -> String {
        let verb = match reading.action {
            Action::Shift(_) => "shift: ",
            Action::Reduce(_) => "reduce:",
            _ => "accept:",
        };
        let lines = drawing::tree(self.grammar, reading).into_iter().map(|line| format!("\n    {line}"));
        format!("{verb} {}{}", drawing::bracketed_input(self.grammar, &reading.derivation), lines.collect::<String>())
    }

    fn why_the_method_fails(&self) -> Option<String> {
        let Diagnosis::WeakMethod(_) = self.diagnosis else { return None };
        let terminal = self.grammar.describe_terminal(self.example.terminal);
        let needless = self.example.readings.iter().find(|reading| !self.example.has_lookahead(reading));
        Some(match (self.method, needless.map(|reading| quote(&reading.item.head_name(self.grammar)))) {
            (Method::Lr0, Some(head)) => {
                format!("LR(0) reduces whatever comes next, though {terminal} cannot follow {head} here")
            }
            (_, Some(head)) => {
                format!("{} reduces on {terminal} as it can follow {head} elsewhere, though not here", self.method)
            }
            (_, None) => format!(
                "what comes before the dot would decide, but {} merges the two cases into one state",
                self.method
            ),
        })
    }

    /// Says which side lacks a precedence, in a grammar that relies on it.
    fn why_precedence_fails(&self) -> Option<String> {
        let grammar = self.grammar;
        let has_precedence = |terminal: &TerminalId| grammar.terminal(*terminal).precedence.is_some();
        let owners: Vec<_> =
            self.group.reductions().into_iter().map(|id| (id, grammar.precedence_terminal(id))).collect();
        let mut involved = self.group.terminals();
        involved.extend(owners.iter().filter_map(|&(_, owner)| owner));
        let is_settleable = self.group.is_shift_reduce() && !matches!(self.diagnosis, Diagnosis::WeakMethod(_));
        if !is_settleable || !involved.iter().any(has_precedence) {
            return None;
        }
        let terminals = distinct(involved.into_iter().filter(|terminal| !has_precedence(terminal)));
        let bare = owners.iter().filter(|(_, owner)| owner.is_none()).map(|&(id, _)| phrases::production(grammar, id));
        let lacking: Vec<_> =
            terminals.into_iter().map(|terminal| grammar.describe_terminal(terminal)).chain(bare).collect();
        let verb = if lacking.len() == 1 { "has" } else { "have" };
        (!lacking.is_empty())
            .then(|| format!("{} {verb} no precedence, and both sides of a conflict need one", phrases::list(lacking)))
    }
}
