//! Finding the cells that would make a parser reduce for ever.
//!
//! With `A → B A c | d` and `B → ε`, a table that prefers reducing `B` to shifting `d` pushes `B` after `B` and never
//! reads on. So for each lookahead we run the table from each goto, until it stops reducing or pops the state that the
//! goto left. Nothing deeper in the stack matters until then, so a run that meets the same goto again never ends.
//!
//! A yacc rule may hold the end of input. Shifting that reads nothing, so it counts as a goto here.

use rightmost_runtime::tables::{Action, StateId};
use rustc_hash::FxHashMap;

use super::automaton::Automaton;
use crate::chain::grammar::{Grammar, ProductionId, Symbol, TerminalId};

/// A cell whose reduction leads back to itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct EndlessCell {
    pub(crate) state: StateId,
    pub(crate) terminal: TerminalId,
    pub(crate) production: ProductionId,
}

/// One cell of each endless loop.
#[derive(Clone, Debug, Default)]
pub(super) struct Loops {
    /// In order.
    pub(super) reductions: Vec<EndlessCell>,
    /// The states that shift the end of input in a loop, which only an input that stops too soon can enter.
    pub(super) shifts_of_end: Vec<StateId>,
}

/// The most steps of a loop that are searched for a shift.
const MAX_LOOP_STEPS: usize = 10_000;

/// The loops that start from `states`.
pub(super) fn find(
    grammar: &Grammar,
    automaton: &Automaton,
    states: &[StateId],
    action: &dyn Fn(StateId, TerminalId) -> Action,
) -> Loops {
    let mut loops = Loops::default();
    for terminal in grammar.terminal_ids() {
        let mut runs = Runs { grammar, automaton, action, terminal, outcomes: FxHashMap::default() };
        for &state in states {
            let shifts_end = terminal == TerminalId::END && matches!(action(state, terminal), Action::Shift(_));
            let gotos = automaton.state(state).gotos().iter().map(|goto| goto.symbol);
            for symbol in gotos.chain(shifts_end.then_some(END)) {
                if let Some(again) = runs.run((state, symbol)) {
                    runs.cut(again, &mut loops);
                }
            }
        }
    }
    loops.reductions.sort_unstable();
    loops.reductions.dedup();
    loops
}

type Goto = (StateId, Symbol);

const END: Symbol = Symbol::Terminal(TerminalId::END);

/// How the run from a goto ends.
#[derive(Clone, Copy)]
enum Outcome {
    /// Not yet: the run is still going on.
    Running,
    /// It shifts, accepts or finds an error.
    Stops,
    /// It reduces to `head`, popping `depth` states, counted from the one that the goto left.
    Pops { depth: usize, head: Symbol },
}

struct Runs<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    action: &'a dyn Fn(StateId, TerminalId) -> Action,
    terminal: TerminalId,
    outcomes: FxHashMap<Goto, Outcome>,
}

impl Runs<'_> {
    /// The goto that the run meets again, if there is one.
    fn run(&mut self, first: Goto) -> Option<Goto> {
        let mut endless = None;
        // The gotos whose runs have begun and not ended, oldest first, each with whether it stands on top of the one
        // before or has taken its place.
        let mut open: Vec<(Goto, bool)> = Vec::new();
        let mut next = Some((first, false));
        while let Some((goto, is_on_top)) = next.take() {
            let target = self.automaton.target(goto.0, goto.1)?;
            let known = self.outcomes.get(&goto).copied();
            open.push((goto, is_on_top));
            let mut outcome = match (known, (self.action)(target, self.terminal)) {
                (Some(Outcome::Running), _) => {
                    endless = Some(goto);
                    Outcome::Stops
                }
                (Some(outcome), _) => outcome,
                (None, Action::Reduce(id)) => {
                    let production = self.grammar.production(id);
                    let (head, length) = (Symbol::Nonterminal(production.head), production.body.len());
                    if length < 2 {
                        self.outcomes.insert(goto, Outcome::Running);
                        next = Some(if length == 0 { ((target, head), true) } else { ((goto.0, head), false) });
                        continue;
                    }
                    Outcome::Pops { depth: length - 1, head }
                }
                (None, Action::Shift(_)) if self.terminal == TerminalId::END => {
                    self.outcomes.insert(goto, Outcome::Running);
                    next = Some(((target, END), true));
                    continue;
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

    /// Goes round the loop of a goto, to find the cell that is to be emptied.
    fn cut(&self, (below, symbol): Goto, loops: &mut Loops) -> Option<()> {
        let (first, terminal) = (self.automaton.target(below, symbol)?, self.terminal);
        let mut stack = vec![below, first];
        for _ in 0..if terminal == TerminalId::END { MAX_LOOP_STEPS } else { 0 } {
            let top = *stack.last()?;
            let Action::Reduce(id) = (self.action)(top, terminal) else {
                loops.shifts_of_end.push(top);
                return Some(());
            };
            let production = self.grammar.production(id);
            stack.truncate(stack.len().checked_sub(production.body.len())?);
            stack.push(self.automaton.target(*stack.last()?, Symbol::Nonterminal(production.head))?);
        }
        let Action::Reduce(production) = (self.action)(first, terminal) else { return None };
        loops.reductions.push(EndlessCell { state: first, terminal, production });
        Some(())
    }
}
