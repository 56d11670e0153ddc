//! Trying a changed grammar: the conflict must be gone, no new one made, and the language kept.

use std::collections::BTreeSet;

use rightmost_diagnostics::{Location, quote};

use crate::chain::grammar::{Grammar, ProductionId, TerminalId};
use crate::chain::lr::{Automaton, Table};
use crate::workbench::compare;
use crate::workbench::conflicts::group::{Group, clashes, distinct};
use crate::workbench::conflicts::stronger::Clash;

/// The steps for all the trials of one table. A step is one edge of an automaton, or one move in comparing languages.
const MAX_STEPS: usize = 4_000_000;
/// The steps for going through short sentences, in one comparison.
const COMPARISON_STEPS: usize = 20_000;
/// A comparison writes both tables out, this many cells to a step.
const CELLS_PER_STEP: usize = 32;

/// What a conflict is known by in another grammar, whose states differ: its lookahead, and the alternatives that may end.
type Identity = (TerminalId, Location, Option<Location>);

/// Why a change is no cure.
#[derive(Clone)]
pub(super) enum Failure {
    /// No change could be made, or none that gives a parser.
    Stays,
    /// These productions of the changed grammar are in the conflict still, or in a new one.
    Conflicts(Vec<ProductionId>),
    /// Only one of the two accepts this sentence.
    ChangesLanguage(String),
    OutOfSteps,
}

pub(super) struct Trials<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    known: BTreeSet<Identity>,
    steps_left: usize,
}

impl<'a> Trials<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let known = clashes(table).map(|clash| identity(grammar, clash)).collect();
        Self { grammar, table, known, steps_left: MAX_STEPS }
    }

    /// `changed` has the ids of the grammar's symbols, and each production has the place of the one that it comes from.
    pub(super) fn run(&mut self, group: &Group, changed: &Grammar) -> Result<(), Failure> {
        if self.steps_left == 0 {
            return Err(Failure::OutOfSteps);
        }
        let Ok(automaton) = Automaton::build(changed, self.table.automaton().method()) else {
            self.steps_left = 0;
            return Err(Failure::OutOfSteps);
        };
        let table = Table::new(changed, &automaton);
        let edges: usize = automaton.state_ids().map(|state| 1 + automaton.transitions(state).len()).sum();
        self.spend(edges + changed.production_ids().len() + 4 * table.contests().len());

        let own: BTreeSet<_> = group.clashes.iter().map(|&clash| identity(self.grammar, clash)).collect();
        let is_bad = |clash: &Clash| {
            let identity = identity(changed, *clash);
            own.contains(&identity) || !self.known.contains(&identity)
        };
        let reductions = distinct(clashes(&table).filter(is_bad).flat_map(Clash::productions));
        if !reductions.is_empty() {
            return Err(Failure::Conflicts(reductions));
        }
        if self.table.endless_cells().is_empty() && !table.endless_cells().is_empty() {
            return Err(Failure::Stays);
        }
        let cells = automaton.state_ids().len() * changed.symbols().count();
        self.spend(2 * COMPARISON_STEPS + cells / CELLS_PER_STEP);
        match compare::sentence_of_just_one([(self.grammar, self.table), (changed, &table)], COMPARISON_STEPS) {
            Some(sentence) => Err(Failure::ChangesLanguage(sentence)),
            None => Ok(()),
        }
    }

    fn spend(&mut self, steps: usize) {
        self.steps_left = self.steps_left.saturating_sub(steps);
    }
}

impl Failure {
    pub(super) fn into_reductions(self) -> Vec<ProductionId> {
        if let Failure::Conflicts(reductions) = self { reductions } else { Vec::new() }
    }

    /// `means` is what was tried, such as "precedence".
    pub(super) fn describe(&self, means: &str) -> String {
        match self {
            Failure::Stays => "no cure was found".to_owned(),
            Failure::Conflicts(_) => format!("no cure was found: {means} still leaves a conflict"),
            Failure::ChangesLanguage(sentence) => {
                let sentence = if sentence.is_empty() { "the empty input".to_owned() } else { quote(sentence) };
                format!("no cure was found: {means} would change whether {sentence} is accepted")
            }
            Failure::OutOfSteps => {
                "no cure was tried, as the steps for that are used up: cure the others first".to_owned()
            }
        }
    }
}

fn identity(grammar: &Grammar, clash: Clash) -> Identity {
    let place = |id| grammar.production(id).location;
    (clash.terminal, place(clash.reduction), clash.rival().map(place))
}
