//! A parser for any grammar: its LALR table, with every action that precedence leaves in a cell.
//!
//! If the grammar has just the conflicts that it expects, this is the parser that `ast` runs. If not, it tries each way
//! in turn, and so finds all the parses of an ambiguous sentence.

use rightmost_diagnostics::Diagnostic;
use rightmost_runtime::Token;
use rightmost_runtime::tables::{Action, Build, ParserTables, StateId};
use rustc_hash::FxHashMap;

use super::glr;
use super::grouping::Phrase;
use crate::chain::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};
use crate::chain::load::Definition;
use crate::chain::lr::{Automaton, Contest, Method, Table};
use crate::chain::sets::Relation;
use crate::workbench::compare::budget::{Budget, Spent};

/// The most moves, for each token, that are spent on finding all the parses of one sentence.
const MAX_MOVES_PER_TOKEN: usize = 300;
/// A rule of a yacc file can read the end of input, which then comes again. This many times is enough.
pub(super) const MAX_ENDS: usize = 8;

pub(in crate::workbench::compare) struct Parser<'g> {
    pub(in crate::workbench::compare) grammar: &'g Grammar,
    pub(in crate::workbench::compare) table: Table,
    pub(in crate::workbench::compare) semantics: Semantics,
    dense: ParserTables,
    /// The cells where a parser that forks does otherwise than `dense` says.
    forks: FxHashMap<(StateId, TerminalId), Vec<Action>>,
    /// By production.
    makes_node: Vec<bool>,
    /// By nonterminal: a number that it shares with those that a rule such as `expr : term` links it to.
    sorts: Vec<usize>,
}

/// How a parser deals with the conflicts of its table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::workbench::compare) enum Semantics {
    /// None is left, or they are expected.
    Deterministic,
    Forking,
}

/// One way through some tokens.
#[derive(Clone)]
pub(in crate::workbench::compare) struct Run {
    /// Each state, and how many tokens lie before its symbol.
    pub(in crate::workbench::compare) stack: Vec<(StateId, usize)>,
    position: usize,
    /// How often it has shifted the end of input.
    ends: usize,
    phrases: Vec<Phrase>,
}

impl<'g> Parser<'g> {
    pub(in crate::workbench::compare) fn new(definition: &'g Definition) -> Result<Self, Diagnostic> {
        let grammar = definition.grammar();
        let table = Table::new(grammar, &Automaton::build(grammar, Method::default_for(grammar))?);
        let semantics = if table.is_usable(grammar) { Semantics::Deterministic } else { Semantics::Forking };
        let is_node = |build: &Build| matches!(build, Build::Node { .. } | Build::Children(_));
        let makes_node = definition.shape().builds.iter().map(is_node).collect();
        Ok(Self { makes_node, ..Self::with_table(grammar, table, semantics) })
    }

    /// A parser whose every production makes a node.
    pub(in crate::workbench::compare) fn with_table(grammar: &'g Grammar, table: Table, semantics: Semantics) -> Self {
        let cells = table.conflicts().map(|contest| (contest.state, contest.terminal));
        let cells = cells.chain(table.endless_cells().iter().map(|cell| (cell.state, cell.terminal)));
        let forks = cells.filter(|_| semantics == Semantics::Forking).map(|it| (it, table.remaining(it.0, it.1)));
        let makes_node = vec![true; grammar.production_ids().len()];
        let (forks, dense) = (forks.collect(), table.to_tables());
        Self { grammar, table, semantics, dense, forks, makes_node, sorts: sorts(grammar) }
    }

    /// Whether it accepts all that the rules derive. Precedence, `%expect` and `YYEOF` may leave some of that out.
    pub(in crate::workbench::compare) fn follows_the_rules(&self) -> bool {
        let keeps_all = |contest: &Contest| contest.rulings.is_empty() && self.semantics == Semantics::Forking;
        self.table.contests().iter().all(keeps_all) && !self.grammar.uses(TerminalId::END)
    }

    pub(in crate::workbench::compare) fn makes_node(&self, production: ProductionId) -> bool {
        self.makes_node[production.index()]
    }

    pub(in crate::workbench::compare) fn start(&self) -> StateId {
        self.dense.starts[0].state
    }

    /// The actions of a cell, none for an error. `single` is room for them.
    #[inline]
    pub(in crate::workbench::compare) fn actions<'a>(
        &'a self,
        state: StateId,
        terminal: TerminalId,
        single: &'a mut Action,
    ) -> &'a [Action] {
        let width = self.grammar.terminal_ids().len();
        if terminal.index() >= width {
            return &[];
        }
        if self.semantics == Semantics::Forking
            && let Some(actions) = self.forks.get(&(state, terminal))
        {
            return actions;
        }
        *single = Action::decode(self.dense.actions[state.index() * width + terminal.index()]);
        if *single == Action::Error { &[] } else { std::slice::from_ref(single) }
    }

    #[inline]
    pub(in crate::workbench::compare) fn goto(&self, state: StateId, symbol: NonterminalId) -> Option<StateId> {
        let target = self.dense.gotos[state.index() * self.grammar.nonterminal_ids().len() + symbol.index()];
        (target != 0).then(|| StateId::new(target as usize))
    }

    /// The number of the token that cannot come, if there is one. The end of input is the last.
    pub(in crate::workbench::compare) fn stop(
        &self,
        tokens: &[Token],
        budget: &mut Budget,
    ) -> Result<Option<usize>, Spent> {
        Ok(self.read(tokens, false, budget)?.err())
    }

    /// Where it stops; or else all its parses, or none if they are not wanted or too many.
    pub(in crate::workbench::compare) fn read(
        &self,
        tokens: &[Token],
        wants_parses: bool,
        budget: &mut Budget,
    ) -> Result<Result<Vec<Vec<Phrase>>, usize>, Spent> {
        if self.semantics == Semantics::Deterministic {
            let mut run = self.first_run(tokens, wants_parses);
            let accepts = self.advance(&mut run, tokens, tokens.len() + 1, &mut Vec::new(), budget)?;
            return Ok(if accepts {
                Ok(Vec::from_iter(wants_parses.then_some(run.phrases)))
            } else {
                Err(run.position)
            });
        }
        if let Some(stop) = glr::stop(self, tokens, budget)? {
            return Ok(Err(stop));
        }
        let runs = if wants_parses { self.runs(tokens, tokens.len() + 1, usize::MAX, budget)? } else { Vec::new() };
        Ok(Ok(runs.into_iter().map(|run| run.phrases).collect()))
    }

    /// Up to `most` runs that get past `goal` tokens. If finding them takes too long, none.
    pub(in crate::workbench::compare) fn runs(
        &self,
        tokens: &[Token],
        goal: usize,
        most: usize,
        budget: &mut Budget,
    ) -> Result<Vec<Run>, Spent> {
        let allowance = MAX_MOVES_PER_TOKEN * (goal + 1);
        let (mut own, mut found, mut open) = (Budget::new(allowance), Vec::new(), vec![self.first_run(tokens, true)]);
        while let Some(mut run) = open.pop().filter(|_| found.len() < most) {
            match self.advance(&mut run, tokens, goal, &mut open, &mut own) {
                Ok(has_arrived) => found.extend(has_arrived.then_some(run)),
                Err(Spent) => (found, open) = Default::default(),
            }
        }
        budget.spend(allowance - own.left())?;
        Ok(found)
    }

    fn first_run(&self, tokens: &[Token], wants_parses: bool) -> Run {
        let mut stack = Vec::with_capacity(tokens.len() + 2);
        stack.push((self.start(), 0));
        let phrases = Vec::with_capacity(if wants_parses { 3 * tokens.len() } else { 0 });
        Run { stack, position: 0, ends: 0, phrases }
    }

    /// Takes the first action of each cell, and leaves a run in `others` for each of the rest.
    fn advance(
        &self,
        run: &mut Run,
        tokens: &[Token],
        goal: usize,
        others: &mut Vec<Run>,
        budget: &mut Budget,
    ) -> Result<bool, Spent> {
        let mut single = Action::Error;
        while run.position < goal {
            budget.spend(1)?;
            let lookahead = tokens.get(run.position).map_or(TerminalId::END, |token| token.terminal);
            let actions = self.actions(run.stack[run.stack.len() - 1].0, lookahead, &mut single);
            let Some((&first, rest)) = actions.split_first().filter(|_| run.ends <= MAX_ENDS) else { return Ok(false) };
            for &action in rest {
                budget.spend(1 + (run.stack.len() + run.phrases.len()) / 8)?;
                let mut other = run.clone();
                self.act(&mut other, action, tokens);
                others.push(other);
            }
            self.act(run, first, tokens);
        }
        Ok(true)
    }

    #[inline]
    pub(in crate::workbench::compare) fn act(&self, run: &mut Run, action: Action, tokens: &[Token]) {
        let Action::Reduce(id) = action else {
            let state = if let Action::Shift(state) = action { state } else { self.start() };
            run.stack.push((state, run.position));
            if run.position == tokens.len() && action != Action::Accept {
                run.ends += 1;
            } else {
                run.position += 1;
            }
            return;
        };
        let production = self.grammar.production(id);
        let kept = run.stack.len() - production.body.len();
        let first = run.stack.get(kept).map_or(run.position, |&(_, first)| first);
        run.stack.truncate(kept);
        run.stack.push((self.goto(run.stack[kept - 1].0, production.head).unwrap_or(self.start()), first));
        if first < run.position.min(tokens.len()) {
            let span = tokens[first].span.to(tokens[run.position.min(tokens.len()) - 1].span);
            let sort = self.sorts[production.head.index()];
            run.phrases.push(Phrase { production: id, span, sort, is_node: self.makes_node(id) });
        }
    }
}

impl Run {
    /// In the order of their reductions, without the empty ones.
    pub(in crate::workbench::compare) fn phrases(&self) -> &[Phrase] {
        &self.phrases
    }
}

fn sorts(grammar: &Grammar) -> Vec<usize> {
    let mut links = Vec::new();
    for production in grammar.production_ids().map(|id| grammar.production(id)) {
        if let [Symbol::Nonterminal(inner)] = production.body[..] {
            links.extend([(production.head.index(), inner.index()), (inner.index(), production.head.index())]);
        }
    }
    Relation::new(grammar.nonterminal_ids().len(), &links).components()
}
