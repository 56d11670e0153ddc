//! Whether a stronger method has the same conflict.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use crate::chain::grammar::{Grammar, ProductionId, TerminalId};
use crate::chain::lr::{Action, Item, Method, StateId, Table};

/// Two of the actions that remain in a cell: a shift and a reduction, or two reductions.
#[derive(Clone, Copy)]
pub(super) struct Clash {
    pub(super) state: StateId,
    pub(super) terminal: TerminalId,
    pub(super) first: Action,
    pub(super) reduction: ProductionId,
}

impl Clash {
    /// The other reduction, in a reduce/reduce conflict.
    pub(super) fn rival(self) -> Option<ProductionId> {
        match self.first {
            Action::Reduce(production) => Some(production),
            _ => None,
        }
    }

    /// The one or two productions that may be reduced.
    pub(super) fn productions(self) -> impl Iterator<Item = ProductionId> {
        self.rival().into_iter().chain([self.reduction])
    }
}

/// The tables of the methods that are stronger than one table's, each built when it is first asked about.
pub(super) struct Stronger<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
    others: Vec<(Method, OnceCell<Option<Other>>)>,
}

struct Other {
    table: Table,
    /// The states with conflicts, by their LR(0) kernels.
    troubled: FxHashMap<Vec<Item>, Vec<StateId>>,
}

impl<'a> Stronger<'a> {
    pub(super) fn new(grammar: &'a Grammar, table: &'a Table) -> Self {
        let methods = Method::ALL.iter().filter(|&&method| method > table.automaton().method());
        Self { grammar, table, others: methods.map(|&method| (method, OnceCell::new())).collect() }
    }

    /// The weakest method under which the clash is gone.
    pub(super) fn cure(&self, clash: Clash) -> Option<Method> {
        // Merging states never makes a shift/reduce conflict, so LR(1) has all those of LALR.
        let mut methods =
            self.others.iter().map(|other| other.0).filter(|&it| it != Method::Lr1 || clash.rival().is_some());
        methods.find(|&method| self.other(method).is_some_and(|other| !self.has(other, clash)))
    }

    /// Whether a method leaves the grammar no conflict at all.
    pub(super) fn is_clean(&self, method: Method) -> bool {
        self.other(method).is_some_and(|other| other.troubled.is_empty())
    }

    fn has(&self, other: &Other, clash: Clash) -> bool {
        let kernel: Vec<_> = self.table.automaton().kernel(clash.state).collect();
        let twins = other.troubled.get(&kernel).into_iter().flatten();
        twins.filter_map(|&twin| other.table.contest(twin, clash.terminal)).any(|contest| {
            let has_first = clash.rival().map_or(contest.can_shift(), |_| contest.remaining.contains(&clash.first));
            has_first && contest.remaining.contains(&Action::Reduce(clash.reduction))
        })
    }

    fn other(&self, method: Method) -> Option<&Other> {
        let build = || {
            let automaton = self.table.automaton().with_method(self.grammar, method).ok()?;
            let table = Table::new(self.grammar, &automaton);
            let mut states: Vec<_> = table.conflicts().map(|conflict| conflict.state).collect();
            states.dedup();
            let mut troubled = FxHashMap::<_, Vec<_>>::default();
            states
                .into_iter()
                .for_each(|state| troubled.entry(automaton.kernel(state).collect()).or_default().push(state));
            Some(Other { table, troubled })
        };
        self.others.iter().find(|other| other.0 == method)?.1.get_or_init(build).as_ref()
    }
}
