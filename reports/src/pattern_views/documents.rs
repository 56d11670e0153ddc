//! The stages as the tables that a student fills in by hand.

use rightmost_diagnostics::quote;
use rightmost_lexer::{CharSet, DfaStateId, RuleId};

use super::stages::{ClassSets, MAX_ROUNDS, MatchStep, PatternStages, Stage, braced, label, nfa_set, state_name};
use crate::document::{Align, Document, Table};

impl PatternStages {
    /// The working of one stage: the NFA's edges, the subset table, or the rounds of minimisation and their result.
    pub fn document(&self, stage: Stage) -> Document {
        let mut document = Document::new();
        document.heading(self.caption(stage)).append(self.working(stage));
        document
    }

    /// How all three automata read `text`, a character at a time.
    pub fn match_document(&self, text: &str) -> Document {
        let steps = self.match_steps(text);
        let mut table = Table::new(["Step", "Read", "NFA states", "DFA", "Minimal", "Accepts"]);
        table.align(0, Align::Right);
        for (number, step) in steps.iter().enumerate() {
            table.row([number.to_string()].into_iter().chain(self.describe(step)));
        }
        let mut document = Document::new();
        document.heading(format!("Matching {}", quote(text))).table(table);
        if steps.last().is_some_and(|last| last.dfa.is_some() && last.read.is_some_and(|(_, end)| end < text.len())) {
            document.paragraph(format!("Only the first {} characters are shown.", steps.len() - 1));
        }
        document.paragraph(self.verdict(text));
        document
    }

    pub(crate) fn working(&self, stage: Stage) -> Document {
        let mut document = Document::new();
        match stage {
            Stage::Nfa => document.table(self.nfa_table()),
            Stage::Dfa => document.table(self.dfa_table(stage, "NFA states", |state| nfa_set(self.dfa.subset(state)))),
            Stage::Minimal => document
                .append(self.rounds())
                .table(self.dfa_table(stage, "DFA states", |state| self.group(self.minimal.merged(state)))),
        };
        document
    }

    /// What was read, the NFA's states, the two DFAs' states, and whether they accept.
    pub(crate) fn describe(&self, step: &MatchStep) -> [String; 5] {
        [
            step.read.map(|(character, _)| CharSet::from(character).to_string()).unwrap_or_default(),
            nfa_set(&step.nfa),
            step.dfa.map_or("stuck".to_owned(), |state| state_name(&self.dfa, state)),
            step.minimal.map_or("stuck".to_owned(), |state| state_name(&self.minimal, state)),
            self.acceptance(step.dfa.and_then(|state| self.dfa.accepts(state))),
        ]
    }

    pub(crate) fn verdict(&self, text: &str) -> String {
        match self.minimal.longest_match(text) {
            Some(found) if found.length == text.len() => "The whole text matches.".to_owned(),
            Some(found) if found.length == 0 => "No match: only the empty start of the text is accepted.".to_owned(),
            Some(found) => format!(
                "No match: a lexer would fall back to the longest start that is accepted, {}.",
                quote(&text[..found.length])
            ),
            None => "No match: neither the text nor any start of it is accepted.".to_owned(),
        }
    }

    fn nfa_table(&self) -> Table {
        let mut table = Table::new(["State", "On", "Goes to", "Accepts"]);
        table.align(0, Align::Right);
        for state in self.nfa.states() {
            // In Thompson's NFA, the edges out of one state have one label.
            let (labels, targets): (Vec<_>, Vec<_>) = self.nfa.edges(state).unzip();
            let on = labels.first().map(|&set| label(set)).unwrap_or_default();
            let goes_to = if targets.is_empty() { String::new() } else { nfa_set(&targets) };
            table.row([state.index().to_string(), on, goes_to, self.acceptance(self.nfa.accepts(state))]);
        }
        table
    }

    fn dfa_table(&self, stage: Stage, origin_header: &str, origin: impl Fn(DfaStateId) -> String) -> Table {
        let dfa = self.dfa_of(stage);
        let classes = dfa.classes().map(|(_, set)| label(Some(set)));
        let mut table = Table::new(
            ["State", origin_header].map(str::to_owned).into_iter().chain(classes).chain(["Accepts".to_owned()]),
        );
        table.divide_before(2).divide_before(2 + dfa.classes().len());
        for state in dfa.states() {
            let moves = dfa
                .classes()
                .map(|(class, _)| dfa.next(state, class).map(|next| state_name(dfa, next)).unwrap_or_default());
            table.row(
                [state_name(dfa, state), origin(state)]
                    .into_iter()
                    .chain(moves)
                    .chain([self.acceptance(dfa.accepts(state))]),
            );
        }
        table
    }

    fn rounds(&self) -> Document {
        let sets = ClassSets::of(&self.dfa);
        let mut table = Table::new(["Round", "Split by", "Groups"]);
        table.align(0, Align::Right);
        let mut rounds = self.dfa.rounds();
        for (number, round) in rounds.by_ref().take(MAX_ROUNDS).enumerate() {
            let classes: Vec<_> = round.split_by.iter().map(|&class| label(Some(sets.get(class)))).collect();
            let groups: Vec<_> = round.groups.iter().map(|group| self.group(group)).collect();
            table.row([
                number.to_string(),
                if number == 0 { "accepting".to_owned() } else { classes.join(" ") },
                groups.join(" "),
            ]);
        }
        let ending = match rounds.next() {
            Some(_) => {
                format!("Only the first {MAX_ROUNDS} rounds are shown. After the last, each group becomes a state:")
            }
            None => "No character splits a group any further, so each becomes a state:".to_owned(),
        };
        let mut document = Document::new();
        document.table(table).paragraph(ending);
        document
    }

    fn group(&self, states: &[DfaStateId]) -> String {
        braced(states.iter().map(|&state| state_name(&self.dfa, state)))
    }

    fn acceptance(&self, rule: Option<RuleId>) -> String {
        rule.map_or("", |rule| self.rule_name(rule).unwrap_or("yes")).to_owned()
    }
}
