//! The lexer's rules and automata, a mode at a time.

use rightmost_diagnostics::Source;
use rightmost_lexer::Pattern;
use rightmost_parsergen::{Definition, LexerMode};

use crate::document::{Align, Table};
use crate::markup::{Element, element};
use crate::page::parts::{div, figure, hint, pane, titled};
use crate::pattern_views::{PatternStages, Stage};

/// A larger picture starts folded away, so that the page opens at once.
const MAX_OPEN_STATES: usize = 100;

pub(super) fn parts(definition: &Definition) -> Vec<Element> {
    let advice = "The longest match wins, and at equal length the earlier rule. An accepting state names its rule. \
                  In a large picture, an edge to a state that is drawn elsewhere ends in that state's name.";
    let modes = definition.modes().iter().map(|mode| match mode_view(mode, definition.sources()) {
        view if definition.modes().len() > 1 => titled(format!("Mode {}", mode.name), view).class("spaced"),
        view => view,
    });
    [hint(advice)].into_iter().chain(modes).collect()
}

fn mode_view(mode: &LexerMode, sources: &[Source]) -> Element {
    let mut table = Table::new(["", "Rule", "Pattern"]);
    table.align(0, Align::Right);
    for (rank, (name, pattern)) in mode.rules.iter().enumerate() {
        table.row([&(rank + 1).to_string(), name, written(pattern, sources)]);
    }
    let automata = match PatternStages::of_rules(&format!("mode {}", mode.name), &mode.rules) {
        Ok(stages) => element("div").lines(Stage::ALL.iter().rev().map(|&stage| automaton(&stages, stage))),
        Err(limit) => hint(limit.message),
    };
    div("columns lexer").lines([element("div").child(pane("", "Lexer rules").child(table.element([]))), automata])
}

fn automaton(stages: &PatternStages, stage: Stage) -> Element {
    let is_open = stage == Stage::Minimal && stages.minimal.state_count() <= MAX_OPEN_STATES;
    let details = if is_open { element("details").attribute("open", "") } else { element("details") };
    details.children([element("summary").text(stages.caption(stage)), figure("", &stages.graph(stage))])
}

fn written<'a>(pattern: &Pattern, sources: &'a [Source]) -> &'a str {
    let location = pattern.location();
    sources.get(location.file.index()).and_then(|source| source.text().get(location.span.range())).unwrap_or_default()
}
