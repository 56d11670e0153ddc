//! The numbered productions, the precedence levels, the classes and the sets.

use std::collections::BTreeMap;

use rightmost_parsergen::classes::{Class, Membership};
use rightmost_parsergen::grammar::{Associativity, Grammar, ProductionId, Symbol};

use super::conflicts::Conflict;
use super::links::{Position, Target};
use super::table::Grid;
use crate::grammar_views::spelling::number;
use crate::grammar_views::{GrammarView, SetsView};
use crate::markup::{Element, element};
use crate::page::parts::{link, links, pane};

const MAX_USES: usize = 4;

/// Each production, with links to where the parser uses it and to its conflicts.
pub(super) fn productions(grid: &Grid<'_>, conflicts: &[Conflict]) -> Element {
    let grammar = grid.grammar();
    let symbol = |symbol| match symbol {
        Symbol::Nonterminal(id) => link(Target::Sets(id), grammar.name(symbol)).class("nonterminal"),
        Symbol::Terminal(_) => element("span").text(grammar.name(symbol)),
    };
    let row = |(id, uses): (ProductionId, Vec<Element>)| {
        let production = grammar.production(id);
        let body = production.body.iter().fold(element("td"), |cell, &next| cell.child(symbol(next)).text(" "));
        let body = body.text(if production.body.is_empty() { "ε " } else { "" });
        let precedence = production.precedence_of.map(|id| format!("%prec {}", grammar.terminal(id).name));
        let involved = conflicts.iter().enumerate().filter(|(_, conflict)| conflict.productions.contains(&id));
        let involved =
            involved.map(|(index, _)| link(Target::Conflict(index), format!("conflict {}", index + 1)).class("bad"));
        element("tr").attribute("id", Target::Production(id).id()).children([
            element("td").class("right faint").text(number(id)),
            element("td").class("right").child(symbol(Symbol::Nonterminal(production.head))),
            element("td").class("right faint").text("→"),
            body.children(precedence.map(|text| element("span").class("faint").text(text))),
            links(links(element("td").class("uses"), involved.collect(), MAX_USES), uses, MAX_USES),
        ])
    };
    let rows = grammar.production_ids().zip(uses(grid)).map(row);
    pane("", "Productions").child(element("table").class("productions").child(element("tbody").lines(rows)))
}

/// By production: the states that reduce by it, or the cells that predict it.
fn uses(grid: &Grid<'_>) -> Vec<Vec<Element>> {
    let mut uses = vec![Vec::new(); grid.grammar().production_ids().len()];
    let mut add = |production: ProductionId, target: Target, lead: &str, name: String| {
        let found = &mut uses[production.index()];
        found.push(link(target, if found.is_empty() { format!("{lead} {name}") } else { name }));
    };
    match grid {
        Grid::Lr { table, .. } => {
            for state in table.automaton().state_ids() {
                for reduction in table.automaton().reductions(state) {
                    add(reduction.production, Target::State(state), "state", state.index().to_string());
                }
            }
        }
        Grid::Ll { table, columns } => {
            for row in table.row_ids() {
                for (column, &lookahead) in columns.iter().enumerate() {
                    for entry in table.row(row).cell(lookahead) {
                        add(
                            entry.production,
                            Target::Cell(Position { row: row.index(), column }),
                            "on",
                            grid.column_name(column),
                        );
                    }
                }
            }
        }
    }
    uses
}

/// The precedence declarations, loosest first.
pub(super) fn precedence(grammar: &Grammar) -> Option<Element> {
    let mut levels = BTreeMap::new();
    for terminal in grammar.terminal_ids().map(|id| grammar.terminal(id)) {
        let Some(precedence) = terminal.precedence else { continue };
        let directive = match precedence.associativity {
            Associativity::Left => "%left",
            Associativity::Right => "%right",
            Associativity::NonAssociative => "%nonassoc",
            Associativity::Unspecified => "%precedence",
        };
        let line = levels.entry(precedence.level).or_insert_with(|| format!("{directive:<11}"));
        line.extend([" ", &terminal.name]);
    }
    (!levels.is_empty()).then(|| pane("padded", "Precedence").child(element("pre").preformatted(levels.values())))
}

pub(super) fn classes(classes: &[(Class, Membership)]) -> Element {
    let badge = |&(class, membership): &(Class, Membership)| {
        let (style, text) = match membership {
            Membership::Yes => ("yes", format!("✓ {class}")),
            Membership::WithPrecedence => ("yes", format!("✓ {class}, by precedence")),
            Membership::No => ("no", format!("not {class}")),
            _ => ("", format!("{class}: {membership}")),
        };
        element("li").class(style).text(text)
    };
    element("ul").class("badges").lines(classes.iter().map(badge))
}

pub(super) fn sets(grammar: &Grammar) -> Element {
    let ids = grammar.nonterminal_ids().map(|id| Target::Sets(id).id());
    pane("sets", "Sets").child(SetsView::new(grammar).table().element(ids))
}
