//! The ACTION and GOTO tables of an automaton, with precedence applied.
//!
//! Most cells can be read off the automaton, so only those that several actions want are stored. The dense tables that
//! a parser runs on are made by [`Table::to_tables`], when they are needed.

use rightmost_runtime::tables::{Action, ParserTables, Start, StateId};

use super::automaton::Automaton;
use super::endless::{self, EndlessCell, Loops};
use super::precedence::Contest;
use crate::chain::grammar::{Grammar, NonterminalId, Symbol, SymbolExt, TerminalId};
use crate::chain::sets::{TerminalSet, reachable, recurses_on_nothing};

/// An LR parsing table. Its rows are the automaton's states, under the same numbers.
///
/// No parse by [`Table::action`] reduces for ever: a cell that would cause it is an error cell.
#[derive(Clone, Debug)]
pub struct Table {
    automaton: Automaton,
    terminal_count: usize,
    nonterminal_count: usize,
    starts: Vec<Start>,
    /// By state, then by terminal.
    contests: Vec<Contest>,
    is_reachable: Vec<bool>,
    endless: Loops,
}

/// The size of a table and the conflicts that precedence leaves in it, counted as bison counts them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The states that a parse can reach. Bison has one more, after `$`.
    pub states: usize,
    /// One for each cell with a shift and a reduction.
    pub shift_reduce: usize,
    /// One for each reduction of a cell past the first.
    pub reduce_reduce: usize,
}

impl Counts {
    /// The conflicts of both kinds.
    pub fn conflicts(self) -> usize {
        self.shift_reduce + self.reduce_reduce
    }
}

impl Table {
    /// The table of an automaton that was built from `grammar`.
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let start = |(index, &symbol)| Start { symbol, state: StateId::new(index) };
        let mut table = Self {
            automaton: automaton.clone(),
            terminal_count: grammar.terminal_ids().len(),
            nonterminal_count: grammar.nonterminal_ids().len(),
            starts: grammar.starts().iter().enumerate().map(start).collect(),
            contests: find_contests(grammar, automaton),
            is_reachable: vec![true; automaton.state_ids().len()],
            endless: Loops::default(),
        };
        if table.may_cut_off_states() && !grammar.bison_options().keep_unreachable_states {
            table.is_reachable = table.find_reachable();
        }
        if !table.contests.is_empty() && recurses_on_nothing(grammar) || grammar.uses(TerminalId::END) {
            let states: Vec<_> = automaton.state_ids().filter(|&state| table.is_reachable(state)).collect();
            table.endless =
                endless::find(grammar, automaton, &states, &|state, terminal| table.action(state, terminal));
        }
        table
    }

    /// The automaton that it was made from.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// What a parser does in `state` on `terminal`. In a conflict that is yacc's choice: see [`Contest::chosen`].
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        if self.endless.reductions.binary_search_by_key(&(state, terminal), |cell| (cell.state, cell.terminal)).is_ok()
            || terminal == TerminalId::END && self.endless.shifts_of_end.contains(&state)
        {
            return Action::Error;
        }
        match self.contest(state, terminal) {
            Some(contest) => contest.chosen(),
            None => candidates(&self.automaton, state, terminal).next().unwrap_or(Action::Error),
        }
    }

    /// Where a parser goes from `state` after reducing to `nonterminal`.
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        self.automaton.target(state, Symbol::Nonterminal(nonterminal))
    }

    /// The story of a cell, if the automaton has more than one action for it.
    pub fn contest(&self, state: StateId, terminal: TerminalId) -> Option<&Contest> {
        let found = self.contests.binary_search_by_key(&(state, terminal), |contest| (contest.state, contest.terminal));
        found.ok().map(|position| &self.contests[position])
    }

    /// Every cell with more than one action, settled by precedence or not, by state and then by terminal.
    pub fn contests(&self) -> &[Contest] {
        &self.contests
    }

    /// The cells of reachable states that precedence does not settle.
    pub fn conflicts(&self) -> impl Iterator<Item = &Contest> {
        self.contests.iter().filter(|contest| contest.is_conflict() && self.is_reachable(contest.state))
    }

    /// Whether a state can still be reached, now that precedence has removed some shifts.
    pub fn is_reachable(&self, state: StateId) -> bool {
        self.is_reachable[state.index()]
    }

    /// The numbers of states and conflicts.
    pub fn counts(&self) -> Counts {
        let states = self.is_reachable.iter().filter(|&&is_reachable| is_reachable).count();
        let mut counts = Counts { states, ..Counts::default() };
        for conflict in self.conflicts() {
            counts.shift_reduce += usize::from(conflict.can_shift());
            counts.reduce_reduce += conflict.reductions().count() - 1;
        }
        counts
    }

    /// Whether a parser may be built from it: it has just the conflicts that the grammar expects, and no cell had to be
    /// emptied to keep it from reducing for ever. If not, [`conflicts::explain`](crate::conflicts::explain) says why.
    pub fn is_usable(&self, grammar: &Grammar) -> bool {
        let (found, expected) = (self.counts(), grammar.expected_conflicts());
        (found.shift_reduce, found.reduce_reduce) == (expected.shift_reduce, expected.reduce_reduce)
            && self.endless.reductions.is_empty()
    }

    /// The dense tables that the runtime parses with.
    pub fn to_tables(&self) -> ParserTables {
        let states = self.automaton.state_ids();
        let mut actions = vec![Action::Error.encode(); states.len() * self.terminal_count];
        let mut gotos = vec![0; states.len() * self.nonterminal_count];
        let cell = |state: StateId, terminal: TerminalId| state.index() * self.terminal_count + terminal.index();
        for state in states {
            for reduction in self.automaton.reductions(state) {
                let reduce = Action::Reduce(reduction.production).encode();
                reduction.lookaheads.iter().for_each(|terminal| actions[cell(state, terminal)] = reduce);
            }
            for edge in self.automaton.transitions(state) {
                match edge.symbol {
                    Symbol::Terminal(terminal) => actions[cell(state, terminal)] = Action::Shift(edge.target).encode(),
                    Symbol::Nonterminal(id) => {
                        gotos[state.index() * self.nonterminal_count + id.index()] = edge.target.index() as u32;
                    }
                }
            }
            if self.automaton.accepts(state) {
                actions[cell(state, TerminalId::END)] = Action::Accept.encode();
            }
        }
        for contest in &self.contests {
            actions[cell(contest.state, contest.terminal)] = contest.chosen().encode();
        }
        for endless in &self.endless.reductions {
            actions[cell(endless.state, endless.terminal)] = Action::Error.encode();
        }
        for &state in &self.endless.shifts_of_end {
            actions[cell(state, TerminalId::END)] = Action::Error.encode();
        }
        ParserTables { actions: actions.into(), gotos: gotos.into(), starts: self.starts.clone().into() }
    }

    /// All the actions that precedence leaves in a cell.
    pub(crate) fn remaining(&self, state: StateId, terminal: TerminalId) -> Vec<Action> {
        let contest = self.contest(state, terminal);
        contest.map_or_else(|| candidates(&self.automaton, state, terminal).collect(), |it| it.remaining.clone())
    }

    pub(crate) fn endless_cells(&self) -> &[EndlessCell] {
        &self.endless.reductions
    }

    /// Whether precedence leaves the automaton's edge from `state` on `symbol`.
    pub(crate) fn keeps_edge(&self, state: StateId, symbol: Symbol) -> bool {
        symbol.terminal().and_then(|terminal| self.contest(state, terminal)).is_none_or(Contest::can_shift)
    }

    /// The edges by which states were first found reach them all, so it is enough that precedence keeps those.
    fn may_cut_off_states(&self) -> bool {
        self.contests.iter().any(|contest| match contest.candidates[0] {
            Action::Shift(target) => {
                !contest.can_shift() && self.automaton.state(target).found_from == Some(contest.state)
            }
            _ => false,
        })
    }

    fn find_reachable(&self) -> Vec<bool> {
        let starts = self.starts.iter().map(|start| start.state.index());
        reachable(self.automaton.state_ids().len(), starts, |state| {
            let state = StateId::new(state);
            let edges = self.automaton.transitions(state).iter();
            edges.filter(move |edge| self.keeps_edge(state, edge.symbol)).map(|edge| edge.target.index())
        })
    }
}

/// The automaton's actions for a cell: any accept or shift, then the reductions.
fn candidates(automaton: &Automaton, state: StateId, terminal: TerminalId) -> impl Iterator<Item = Action> + '_ {
    let accept = (terminal == TerminalId::END && automaton.accepts(state)).then_some(Action::Accept);
    let shift = accept.or_else(|| automaton.target(state, Symbol::Terminal(terminal)).map(Action::Shift));
    let reductions = automaton.reductions(state).iter().filter(move |it| it.lookaheads.contains(terminal));
    shift.into_iter().chain(reductions.map(|reduction| Action::Reduce(reduction.production)))
}

fn find_contests(grammar: &Grammar, automaton: &Automaton) -> Vec<Contest> {
    let mut contests = Vec::new();
    let (mut taken, mut contested) = (TerminalSet::new(grammar), TerminalSet::new(grammar));
    for state in automaton.state_ids().filter(|&state| !automaton.reductions(state).is_empty()) {
        taken.clear();
        contested.clear();
        if automaton.accepts(state) {
            taken.insert(TerminalId::END);
        }
        for shift in automaton.state(state).shifts() {
            if let Symbol::Terminal(terminal) = shift.symbol {
                taken.insert(terminal);
            }
        }
        for reduction in automaton.reductions(state) {
            if !taken.is_disjoint(&reduction.lookaheads) {
                taken.intersection(&reduction.lookaheads).for_each(|terminal| contested.insert(terminal));
            }
            taken.union_with(&reduction.lookaheads);
        }
        let settle =
            |terminal| Contest::settle(grammar, state, terminal, candidates(automaton, state, terminal).collect());
        contests.extend(contested.iter().map(settle));
    }
    contests
}
