//! Puts the sections together.

use rightmost_diagnostics::counted;
use rightmost_parsergen::classes::classify;
use rightmost_parsergen::grammar::Grammar;
use rightmost_parsergen::trace::Trace;
use rightmost_parsergen::{Definition, ll, lr};

use super::conflicts::Conflict;
use super::links::Target;
use super::table::Grid;
use super::{automaton, lexer, overview, stepper};
use crate::grammar_views::spelling::summary;
use crate::markup::{Element, element};
use crate::page::frame::{Page, Script};
use crate::page::parts::{div, file_name, hint, titled};

/// With more terminals than this, the sets need the whole width of the page.
const MAX_TERMINALS_BESIDE: usize = 16;

/// One HTML page with all there is to see of a grammar.
///
/// ```
/// use std::path::Path;
///
/// use rightmost_diagnostics::Source;
/// use rightmost_parsergen::{Loader, lr};
/// use rightmost_reports::GrammarPage;
///
/// let definition = Loader::new().load(Source::new("sums.txt", "E -> E + n | n"), Path::new(".")).unwrap();
/// let grammar = definition.grammar();
/// let table = lr::Table::new(grammar, &lr::Automaton::build(grammar, lr::Method::Lalr).unwrap());
/// let html = GrammarPage::new(&definition).with_lr(grammar, &table).html();
/// assert!(html.contains("LALR(1): 5 states"));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct GrammarPage<'a> {
    definition: &'a Definition,
    parser: Option<(&'a Grammar, Parser<'a>)>,
    trace: Option<&'a Trace>,
}

#[derive(Clone, Copy, Debug)]
enum Parser<'a> {
    Lr(&'a lr::Table),
    Ll(&'a ll::Table),
}

impl<'a> GrammarPage<'a> {
    /// A page with just the lexer, until it is given a table.
    pub fn new(definition: &'a Definition) -> Self {
        Self { definition, parser: None, trace: None }
    }

    /// Shows an LR table of `grammar`, which is the definition's or a rewriting of it.
    #[must_use]
    pub fn with_lr(self, grammar: &'a Grammar, table: &'a lr::Table) -> Self {
        Self { parser: Some((grammar, Parser::Lr(table))), ..self }
    }

    /// Shows an LL table of `grammar`, which is the definition's or a rewriting of it.
    #[must_use]
    pub fn with_ll(self, grammar: &'a Grammar, table: &'a ll::Table) -> Self {
        Self { parser: Some((grammar, Parser::Ll(table))), ..self }
    }

    /// Adds a stepper for a parse that was made with the page's table.
    #[must_use]
    pub fn with_trace(self, trace: &'a Trace) -> Self {
        Self { trace: Some(trace).filter(|trace| !trace.steps.is_empty()), ..self }
    }

    /// The page. It needs no other file and no network.
    pub fn html(&self) -> String {
        let mut page = Page::new("grammar", self.definition.sources().first().map_or("", file_name));
        if let Some((grammar, parser)) = self.parser {
            self.add_parser(&mut page, grammar, parser);
        }
        if !self.definition.modes().is_empty() {
            page.summary.push(counted(self.definition.modes().iter().map(|mode| mode.rules.len()).sum(), "lexer rule"));
            page.section("lexer", "Lexer", lexer::parts(self.definition));
        }
        page.finish(&[Script::Stepper, Script::Source, Script::Table, Script::States, Script::Trace, Script::Grammar])
    }

    fn add_parser(&self, page: &mut Page, grammar: &'a Grammar, parser: Parser<'a>) {
        let (grid, verdict) = match parser {
            Parser::Lr(table) => (Grid::lr(grammar, table), summary(table)),
            Parser::Ll(table) => {
                (Grid::ll(table), format!("LL({}): {}", table.k(), counted(table.conflict_count(), "conflict")))
            }
        };
        let conflicts = Conflict::all_of(&grid);
        page.summary = vec![
            counted(grid.grammar().production_ids().len(), "production"),
            verdict.trim_end_matches('.').to_owned(),
        ];
        page.section("grammar", "Grammar", [overview_of(grammar, parser, &grid, &conflicts)]);
        if let Some(trace) = self.trace {
            stepper::add(page, trace, &grid);
        }
        if !conflicts.is_empty() {
            let cards =
                conflicts.iter().enumerate().map(|(index, it)| it.card(index, &grid, self.definition.sources()));
            page.section(
                "conflicts",
                "Conflicts",
                [hint("The dot shows where the parser stands.")].into_iter().chain(cards),
            );
        }
        if let Parser::Lr(table) = parser {
            page.section("automaton", "Automaton", automaton::parts(grammar, table));
            page.data("automaton", automaton::data(grammar, table, &conflicts));
        }
        page.section("table", "Table", [legend(parser), element("div").attribute("id", "whole-table")]);
        let explained = conflicts
            .iter()
            .enumerate()
            .flat_map(|(index, it)| it.cells.iter().map(move |&cell| (cell, Target::Conflict(index))));
        page.data("table", grid.data(&explained.collect()));
    }
}

fn overview_of(grammar: &Grammar, parser: Parser<'_>, grid: &Grid<'_>, conflicts: &[Conflict]) -> Element {
    let classes = match parser {
        Parser::Lr(table) => Some(classify(grammar, table)),
        Parser::Ll(_) => lr::Automaton::build(grammar, lr::Method::Lalr)
            .ok()
            .map(|it| classify(grammar, &lr::Table::new(grammar, &it))),
    };
    let precedence = overview::precedence(grammar).map(|levels| titled("Precedence, loosest first", levels));
    let classes = classes.map(|classes| titled("Classes", overview::classes(&classes)));
    let productions = titled("Productions, and where the parser uses each", overview::productions(grid, conflicts));
    let sets = titled("Sets", overview::sets(grid.grammar()));
    let (beside, below) =
        if grammar.terminal_ids().len() <= MAX_TERMINALS_BESIDE { (Some(sets), None) } else { (None, Some(sets)) };
    let facts = div("stacked").lines([classes, precedence, beside].into_iter().flatten());
    div("stacked").child(div("columns").lines([productions, facts])).children(below)
}

fn legend(parser: Parser<'_>) -> Element {
    let key = |class, text| element("span").class(format!("key {class}")).text(text);
    let (idea, has_conflict, has_settled) = match parser {
        Parser::Ll(table) => (
            "With a nonterminal on top of the stack, the lookahead picks a production. ",
            table.conflict_count() > 0,
            false,
        ),
        Parser::Lr(table) => (
            "s4 shifts and goes to state 4, r2 reduces by production 2, and acc accepts. GOTO is right of the line. ",
            table.conflicts().next().is_some(),
            table.contests().iter().any(|contest| !contest.is_conflict()),
        ),
    };
    let conflict = has_conflict.then(|| key("conflict", "! conflict"));
    hint(idea).children(conflict).text(" ").children(has_settled.then(|| key("settled", "* settled by precedence")))
}
