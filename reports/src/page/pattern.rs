//! The page of a pattern.

use rightmost_diagnostics::Span;
use serde_json::{Value, json};

use super::frame::{Page, Script};
use super::parts::{div, figure, hint, source_pane, span_data, stepper, titled};
use crate::markup::Element;
use crate::pattern_views::{MatchStep, PatternStages, Stage};

/// A stage whose table would have more cells than this shows none.
const MAX_CELLS: usize = 100_000;

impl PatternStages {
    /// An HTML page with the three automata and their tables. Given a text, it steps through the match.
    pub fn page(&self, text: Option<&str>) -> String {
        let mut page = Page::new("pattern", &self.title);
        page.summary = Stage::ALL.iter().map(|&stage| self.caption(stage)).collect();
        if let Some(text) = text {
            let picture = |stage| {
                titled(self.caption(stage), figure("short", &self.graph(stage))).attribute("id", live_id(stage))
            };
            let dfas = div("columns").children([Stage::Dfa, Stage::Minimal].map(picture));
            let view = div("stacked").children([source_pane(), picture(Stage::Nfa), dfas]);
            page.section("steps", "Match", stepper().into_iter().chain([view]));
            page.source(text);
            page.data("steps", self.steps_data(text));
        }
        for &stage in Stage::ALL {
            let (id, heading, idea) = introduction(stage);
            page.section(id, heading, [hint(idea), self.stage_view(stage)]);
        }
        page.finish(if text.is_some() { &[Script::Stepper, Script::Source, Script::Match] } else { &[] })
    }

    fn stage_view(&self, stage: Stage) -> Element {
        let working = match self.cell_count(stage) {
            ..=MAX_CELLS => div("stacked").children(self.working(stage).elements()),
            _ => hint(format!("This table has more than {MAX_CELLS} cells, and is left out.")),
        };
        div("columns working").children([figure("", &self.graph(stage)), working])
    }

    fn steps_data(&self, text: &str) -> Value {
        let steps = self.match_steps(text);
        let step_data = |(number, step): (usize, &MatchStep)| {
            let [read, nfa, dfa, _, accepts] = self.describe(step);
            let is_last = number + 1 == steps.len();
            let place = match (step.dfa, accepts.is_empty()) {
                (None, _) => "No edge has this character.".to_owned(),
                (_, true) => format!("{dfa} = {nfa}."),
                (_, false) => format!("{dfa} = {nfa}, which accepts."),
            };
            json!({
                "action": if step.read.is_some() { format!("read {read}") } else { "start".to_owned() },
                "note": if is_last { format!("{place} {}", self.verdict(text)) } else { place },
                "tone": if !is_last { "" } else if self.matches(text) { "accept" } else { "error" },
                "span": step.read.map(|(_, end)| span_data(Span::new(0, end))),
                "states": {
                    live_id(Stage::Nfa): step.nfa.iter().map(|state| state.index()).collect::<Value>(),
                    live_id(Stage::Dfa): step.dfa.iter().map(|state| state.index()).collect::<Value>(),
                    live_id(Stage::Minimal): step.minimal.iter().map(|state| state.index()).collect::<Value>(),
                },
            })
        };
        steps.iter().enumerate().map(step_data).collect()
    }
}

/// The id of the picture that the stepper lights.
fn live_id(stage: Stage) -> String {
    format!("live-{}", introduction(stage).0)
}

/// A stage's id, its heading and its idea.
fn introduction(stage: Stage) -> (&'static str, &'static str, &'static str) {
    match stage {
        Stage::Nfa => ("nfa", "NFA", "Thompson's construction joins a small automaton for each operator with ε-edges."),
        Stage::Dfa => {
            ("dfa", "DFA", "The subset construction makes a state of each set of states that the NFA can be in.")
        }
        Stage::Minimal => ("minimal", "Minimal DFA", "Minimisation merges the states that no text tells apart."),
    }
}
