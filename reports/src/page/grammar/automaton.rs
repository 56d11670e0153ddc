//! The LR automaton: a whole picture if it is small, and the data from which `assets/states.js` shows any one state.

use std::collections::BTreeMap;

use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::lr::{self, Item, ItemProduction, StateId, StateItem};
use serde_json::{Value, json};

use super::conflicts::Conflict;
use super::links::Target;
use super::pool::Pool;
use crate::grammar_views::spelling::{number, terminal_names};
use crate::grammar_views::{Detail, GrammarView, StatesView};
use crate::graph::VertexId;
use crate::markup::Element;
use crate::page::parts::{figure, hint, pane, titled};

/// With more states than this, the whole automaton is not drawn.
const MAX_DRAWN_STATES: usize = 50;
/// In bytes. Longer sets of lookaheads would make every box wide.
const MAX_DRAWN_LOOKAHEADS: usize = 24;
/// Once the states so far have this many items, the rest show their kernels alone.
const MAX_ITEMS: usize = 2_000_000;

pub(super) fn parts(grammar: &Grammar, table: &lr::Table) -> Vec<Element> {
    let states = table.automaton().state_ids();
    let neighbourhood = pane("", "A state and its neighbours").attribute("id", "neighbourhood");
    let view = (states.len() <= MAX_DRAWN_STATES)
        .then(|| StatesView::new(grammar, table, table.automaton().state_ids(), Detail::Closure));
    let Some(mut graph) = view.and_then(|view| view.ok()?.graph()) else {
        let advice = format!("The {} states are shown one at a time. Follow an edge, or type a number.", states.len());
        return vec![hint(advice), neighbourhood];
    };
    for state in states {
        graph.link_state(VertexId::new(state.index()), Target::State(state), table.automaton().kernel(state).len());
    }
    let lookaheads = if graph.drop_long_asides(MAX_DRAWN_LOOKAHEADS) { " and its lookaheads" } else { "" };
    let legend = format!(
        "Grey items come from the closure. Where edges would tangle, they end in the number of their target. \
         Choose a state to see its neighbours{lookaheads}."
    );
    vec![hint(legend), figure("tall", &graph), titled("One state and its neighbours", neighbourhood).class("spaced")]
}

pub(super) fn data(grammar: &Grammar, table: &lr::Table, conflicts: &[Conflict]) -> Value {
    let automaton = table.automaton();
    let (mut texts, mut items, mut lists) = (Pool::new(), Pool::new(), Pool::new());
    let mut known_sets = BTreeMap::new();
    let mut item_count = 0;
    let state_data = |state: StateId| {
        let mut own = automaton.items(grammar, state);
        item_count += own.len();
        own.retain(|item| item.is_kernel || item_count <= MAX_ITEMS);
        let symbol = automaton.accessing_symbol(state).map(|symbol| texts.add(grammar.name(symbol).to_owned()));
        // The items of one nonterminal's closure stand together and have one set, which is costly to spell.
        let mut sets = Vec::new();
        for alike in own.chunk_by(|left, right| left.lookaheads == right.lookaheads) {
            let members = alike[0].lookaheads.as_ref().map(|set| set.iter().collect::<Vec<_>>());
            let set = *known_sets.entry(members).or_insert_with(|| texts.add(lookaheads(grammar, &alike[0])));
            sets.extend(alike.iter().map(|_| set));
        }
        let involved = conflicts.iter().enumerate().filter(|(_, conflict)| conflict.states.contains(&state));
        json!({
            "symbol": symbol,
            "kernel": automaton.kernel(state).len(),
            "items": lists.add(own.iter().map(|own| items.add(own.item)).collect()),
            "lookaheads": lists.add(sets),
            "next": lists.add(automaton.transitions(state).iter().map(|edge| edge.target.index()).collect()),
            "conflicts": involved.map(|(index, _)| index + 1).collect::<Value>(),
        })
    };
    let states: Value = automaton.state_ids().map(state_data).collect();
    json!({
        "states": states,
        "texts": texts.into_values().collect::<Value>(),
        "items": items.into_values().map(|item| item_data(grammar, item)).collect::<Value>(),
        "lists": lists.into_values().collect::<Value>(),
    })
}

fn lookaheads(grammar: &Grammar, item: &StateItem) -> String {
    item.lookaheads
        .as_ref()
        .map_or(String::new(), |set| format!("{{ {} }}", terminal_names(grammar, set.iter()).join(" ")))
}

fn item_data(grammar: &Grammar, item: Item) -> Value {
    let production = match item.production {
        ItemProduction::Grammar(production) => number(production),
        ItemProduction::Start(_) => 0,
    };
    json!([item.show(grammar), production])
}
