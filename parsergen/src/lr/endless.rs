//! Finding the cells that would make a parser reduce for ever.
//!
//! With `A → B A c | d` and `B → ε`, a table that prefers reducing `B` to shifting `d` pushes `B` after `B` and never
//! reads on. So for each lookahead we run the table from each goto, until it stops reducing or pops the state that the
//! goto left. Nothing deeper in the stack matters until then, so a run that meets the same goto again never ends.

use rightmost_runtime::tables::{Action, StateId};
use rustc_hash::FxHashMap;

use super::automaton::Automaton;
use crate::grammar::{Grammar, NonterminalId, ProductionId, Symbol, TerminalId};

/// A cell whose reduction leads back to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct EndlessCell {
    pub(crate) state: StateId,
    pub(crate) terminal: TerminalId,
    pub(crate) production: ProductionId,
}

/// One cell of each endless loop that starts from `states`, in order.
pub(super) fn find(
    grammar: &Grammar,
    automaton: &Automaton,
    states: &[StateId],
    action: &dyn Fn(StateId, TerminalId) -> Action,
) -> Vec<EndlessCell> {
    let mut cells = Vec::new();
    for terminal in grammar.terminal_ids() {
        let mut runs = Runs { grammar, automaton, action, terminal, outcomes: FxHashMap::default() };
        for &state in states {
            for goto in automaton.state(state).gotos() {
                if let Symbol::Nonterminal(nonterminal) = goto.symbol {
                    cells.extend(runs.run((state, nonterminal)));
                }
            }
        }
    }
    cells.sort_unstable();
    cells.dedup();
    cells
}

type Goto = (StateId, NonterminalId);

/// How the run from a goto ends.
#[derive(Clone, Copy)]
enum Outcome {
    /// Not yet: the run is still going on.
    Running,
    /// It shifts, accepts or finds an error.
    Stops,
    /// It reduces to `head`, popping `depth` states, counted from the one that the goto left.
    Pops { depth: usize, head: NonterminalId },
}

struct Runs<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    action: &'a dyn Fn(StateId, TerminalId) -> Action,
    terminal: TerminalId,
    outcomes: FxHashMap<Goto, Outcome>,
}

impl Runs<'_> {
    fn run(&mut self, first: Goto) -> Option<EndlessCell> {
        let mut endless = None;
        // The gotos whose runs have begun and not ended, oldest first, each with whether it stands on top of the one
        // before or has taken its place.
        let mut open: Vec<(Goto, bool)> = Vec::new();
        let mut next = Some((first, false));
        while let Some((goto, is_on_top)) = next.take() {
            let target = self.automaton.target(goto.0, Symbol::Nonterminal(goto.1))?;
            let known = self.outcomes.get(&goto).copied();
            open.push((goto, is_on_top));
            let mut outcome = match (known, (self.action)(target, self.terminal)) {
                (Some(Outcome::Running), Action::Reduce(production)) => {
                    endless = Some(EndlessCell { state: target, terminal: self.terminal, production });
                    Outcome::Stops
                }
                (Some(outcome), _) => outcome,
                (None, Action::Reduce(id)) => {
                    let (head, length) = (self.grammar.production(id).head, self.grammar.production(id).body.len());
                    if length < 2 {
                        self.outcomes.insert(goto, Outcome::Running);
                        next = Some(if length == 0 { ((target, head), true) } else { ((goto.0, head), false) });
                        continue;
                    }
                    Outcome::Pops { depth: length - 1, head }
                }
                (None, _) => Outcome::Stops,
            };
            while let Some((ended, was_on_top)) = open.pop() {
                self.outcomes.insert(ended, outcome);
                match (outcome, open.last()) {
                    (Outcome::Pops { depth: 1, head }, Some(&((below, _), _))) if was_on_top => {
                        next = Some(((below, head), false));
                        break;
                    }
                    (Outcome::Pops { depth, head }, _) if was_on_top => {
                        outcome = Outcome::Pops { depth: depth - 1, head }
                    }
                    _ => {}
                }
            }
        }
        endless
    }
}
