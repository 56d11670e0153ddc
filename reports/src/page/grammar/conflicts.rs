//! The conflicts, each with its example, its two trees and its cures.

use std::collections::BTreeSet;

use rightmost_diagnostics::{Diagnostic, Source};
use rightmost_parsergen::grammar::{Grammar, ProductionId};
use rightmost_parsergen::lr::{Action, StateId};
use rightmost_parsergen::{conflicts, ll, lr, trace};

use super::examples::Side;
use super::links::{Position, Target};
use super::table::Grid;
use crate::markup::{Element, element};
use crate::page::parts::{diagnostic_text, div, figure, link, links, prose, titled};

const MAX_LINKS: usize = 16;

/// Conflicts with one cause.
pub(super) struct Conflict {
    pub(super) cells: Vec<Position>,
    pub(super) states: BTreeSet<StateId>,
    pub(super) productions: BTreeSet<ProductionId>,
    sides: Option<[Side; 2]>,
    cures: Vec<String>,
    diagnostic: Diagnostic,
}

impl Conflict {
    pub(super) fn all_of(grid: &Grid<'_>) -> Vec<Conflict> {
        match grid {
            Grid::Lr { grammar, table, .. } => {
                conflicts::analyse(grammar, table).into_iter().map(|problem| bottom_up(grid, table, problem)).collect()
            }
            Grid::Ll { table, .. } => {
                ll::analyse(table).into_iter().map(|problem| top_down(grid, table, problem)).collect()
            }
        }
    }

    /// `index` is its position among the conflicts.
    pub(super) fn card(&self, index: usize, grid: &Grid<'_>, sources: &[Source]) -> Element {
        let grammar = grid.grammar();
        let cell = |&at: &Position| {
            link(Target::Cell(at), format!("[{}, {}]", grid.row_name(at.row), grid.column_name(at.column)))
        };
        let state = |&state: &StateId| link(Target::State(state), state.index());
        let production = |&id: &ProductionId| link(Target::Production(id), grammar.show_production(id));
        let list = |term, all: Vec<Element>| {
            (!all.is_empty()).then(|| (term, links(element("dd").class("mono"), all, MAX_LINKS)))
        };
        let shared = self.sides.as_ref().filter(|[first, second]| first.sentence == second.sentence);
        let facts = [
            shared.map(|[side, _]| ("Example", element("dd").class("mono example").text(&side.sentence))),
            list("Productions", self.productions.iter().map(production).collect()),
            list("States", self.states.iter().map(state).collect()),
            list("Cells", self.cells.iter().map(cell).collect()),
        ];
        let cures =
            self.cures.iter().enumerate().map(|(rank, cure)| (if rank == 0 { "Cure" } else { "Or" }, cure_text(cure)));
        let facts = facts.into_iter().flatten().chain(cures).flat_map(|(term, fact)| [element("dt").text(term), fact]);
        let trees = self.sides.iter().flatten().map(|side| side_view(side, shared.is_none()));
        let summary = element("summary").text("The whole message");
        div("problem").attribute("id", Target::Conflict(index).id()).lines([
            prose(
                element("h3").child(element("span").class("eyebrow").text(format!("Conflict {}", index + 1))),
                &self.diagnostic.message,
            ),
            element("dl").lines(facts),
            div("columns").lines(trees),
            element("details").children([summary, diagnostic_text(&self.diagnostic, sources)]),
        ])
    }
}

fn bottom_up(grid: &Grid<'_>, table: &lr::Table, problem: conflicts::Problem) -> Conflict {
    let grammar: &Grammar = grid.grammar();
    let sides = problem.example.readings.each_ref().map(|reading| Side::bottom_up(grammar, reading));
    let contests = problem.cells.iter().filter_map(|&(state, terminal)| table.contest(state, terminal));
    let reductions = contests.flat_map(|contest| &contest.remaining).filter_map(|action| match action {
        Action::Reduce(production) => Some(*production),
        _ => None,
    });
    Conflict {
        cells: positions(grid, problem.cells.iter().map(|&(state, terminal)| trace::Cell::Lr(state, terminal))),
        states: problem.cells.iter().map(|&(state, _)| state).collect(),
        productions: reductions.chain(sides.iter().filter_map(|side| side.production)).collect(),
        sides: Some(sides),
        cures: problem.cures,
        diagnostic: problem.diagnostic,
    }
}

fn top_down(grid: &Grid<'_>, table: &ll::Table, problem: ll::Problem) -> Conflict {
    let example = problem.cells.first().and_then(|&(row, lookahead)| ll::example(table, row, lookahead));
    let entries = problem.cells.iter().flat_map(|&(row, lookahead)| table.row(row).cell(lookahead));
    Conflict {
        cells: positions(grid, problem.cells.iter().map(|&(row, lookahead)| trace::Cell::Ll(row, lookahead))),
        states: BTreeSet::new(),
        productions: entries.map(|entry| entry.production).collect(),
        sides: example.map(|pair| pair.map(|prediction| Side::top_down(table.grammar(), &prediction))),
        cures: problem
            .diagnostic
            .notes
            .iter()
            .filter_map(|note| note.strip_prefix("help: "))
            .map(str::to_owned)
            .collect(),
        diagnostic: problem.diagnostic,
    }
}

fn positions(grid: &Grid<'_>, cells: impl Iterator<Item = trace::Cell>) -> Vec<Position> {
    cells
        .filter_map(|cell| grid.locate(cell))
        .filter_map(|(row, column)| Some(Position { row, column: column? }))
        .collect()
}

/// A cure's indented lines are for the grammar file.
fn cure_text(cure: &str) -> Element {
    let line = |line: &str| if line.starts_with(' ') { element("pre").text(line) } else { prose(element("div"), line) };
    element("dd").children(cure.lines().map(line))
}

fn side_view(side: &Side, has_own_sentence: bool) -> Element {
    let sentence = has_own_sentence.then(|| element("p").class("mono example").text(&side.sentence));
    titled(&side.action, element("div").children(sentence).child(figure("", &side.tree)))
}
