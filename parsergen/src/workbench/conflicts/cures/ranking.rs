//! A change to a grammar's precedence: made on a copy, and put in words.

use rightmost_diagnostics::{FileId, Span};

use super::origin_of;
use crate::chain::grammar::{
    Associativity, Grammar, GrammarBuilder, Notation, Origin, Precedence, PrecedenceLevel, ProductionId, TerminalId,
};
use crate::workbench::conflicts::group::distinct;
use crate::workbench::conflicts::phrases;

#[derive(Default)]
pub(super) struct Ranking {
    /// Loosest first.
    pub(super) lines: Vec<Line>,
    /// The alternatives that get a `%prec`, and the name after it.
    pub(super) marks: Vec<(ProductionId, String)>,
    /// The terminals whose `%precedence` line gets an associativity.
    pub(super) ties: Vec<(TerminalId, Associativity)>,
}

/// A new precedence line.
pub(super) struct Line {
    pub(super) associativity: Associativity,
    /// Terminals, or new names for `%prec`.
    pub(super) names: Vec<String>,
    /// With none, it is tighter than all lines before it.
    pub(super) anchor: Option<(Placement, TerminalId)>,
}

/// Where a new precedence line goes, next to that of a terminal.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Placement {
    Below,
    Like,
    Above,
}

impl Line {
    pub(super) fn new(
        grammar: &Grammar,
        associativity: Associativity,
        names: Vec<String>,
        anchor: Option<(Placement, TerminalId)>,
    ) -> Self {
        // Not every yacc knows `%precedence`.
        let lacks_it = associativity == Associativity::Unspecified && grammar.notation() == Notation::Yacc;
        Self { associativity: if lacks_it { Associativity::NonAssociative } else { associativity }, names, anchor }
    }
}

impl Ranking {
    /// `None` if the notation has no way to say it, as with `%prec` within a repetition, or a level for the end of input.
    pub(super) fn apply(&self, grammar: &Grammar) -> Option<Grammar> {
        let (mut builder, nowhere) = (GrammarBuilder::with_symbols_of(grammar), Span::default().into());
        let level = |id: TerminalId| grammar.terminal(id).precedence.map(|it| it.level.index());
        // A place in the order is an old level, a side of it, and the number of a new line.
        let mut ranked = Vec::new();
        for (id, old) in grammar.terminal_ids().filter_map(|id| Some((id, grammar.terminal(id).precedence?))) {
            let tie = self.ties.iter().find(|tie| level(tie.0) == level(id));
            ranked.push(((old.level.index(), Placement::Like, 0), id, tie.map_or(old.associativity, |tie| tie.1)));
        }
        for (number, line) in self.lines.iter().enumerate() {
            let place = match line.anchor {
                Some((Placement::Like, anchor)) => (level(anchor)?, Placement::Like, 0),
                Some((side, anchor)) => (level(anchor)?, side, number),
                None => (usize::MAX, Placement::Above, number),
            };
            for name in &line.names {
                let id = find(builder.grammar(), name).or_else(|| builder.terminal(name.clone(), None, nowhere))?;
                ranked.push((place, Some(id).filter(|&id| id != TerminalId::END)?, line.associativity));
            }
        }
        let places = distinct(ranked.iter().map(|(place, ..)| *place));
        for (place, id, associativity) in ranked {
            let level = PrecedenceLevel::new(places.partition_point(|other| *other < place));
            builder.precedence(id, Precedence { level, associativity, location: nowhere });
        }
        for id in grammar.production_ids() {
            let production = grammar.production(id);
            // A mark holds for all that one alternative expands to.
            let mark =
                self.marks.iter().find(|(marked, _)| grammar.production(*marked).location == production.location);
            let precedence_of = match mark {
                Some(&(marked, _)) if origin_of(grammar, marked) != Origin::Written => return None,
                Some((_, name)) if origin_of(grammar, id) == Origin::Written => find(builder.grammar(), name),
                _ => production.precedence_of,
            };
            builder.production(production.head, production.body.clone(), precedence_of, production.location);
        }
        Some(builder.finish())
    }

    /// The lines, indented, and then the marks. Each starts a new line.
    pub(super) fn describe(&self, grammar: &Grammar) -> String {
        let mut words = String::new();
        for (index, line) in self.lines.iter().enumerate() {
            words += &format!("\n    {}", self.text_of_line(grammar, index));
            if let Some((placement, anchor)) = line.anchor.filter(|_| !is_extension(grammar)) {
                let place = match placement {
                    Placement::Below => "before",
                    Placement::Like => "as part of",
                    Placement::Above => "after",
                };
                words += &format!("    ({place} the line of {})", grammar.terminal(anchor).name);
            }
        }
        for (production, name) in &self.marks {
            let is_in_base = grammar.production(*production).location.file != FileId::FIRST;
            let place = if is_in_base { ", in a `%replace` of its rule," } else { "" };
            let marked = grammar.production(*production);
            let siblings = &grammar.nonterminal(marked.head).productions;
            let is_expanded =
                siblings.iter().any(|id| id != production && grammar.production(*id).location == marked.location);
            let whole = if is_expanded { "the whole alternative that gives " } else { "" };
            words +=
                &format!("\nand{place} end {whole}{} with `%prec {name}`", phrases::production(grammar, *production));
        }
        words
    }

    /// A line as it is typed. Only an extension says where it goes in the line itself.
    pub(super) fn text_of_line(&self, grammar: &Grammar, index: usize) -> String {
        let line = &self.lines[index];
        let text = format!("{} {}", keyword(line.associativity), line.names.join(" "));
        let Some((placement, anchor)) = line.anchor.filter(|_| is_extension(grammar)) else { return text };
        let anchor = &grammar.terminal(anchor).name;
        match placement {
            Placement::Below => format!("{text} below {anchor}"),
            Placement::Like => format!("{text} like {anchor}"),
            // `above` means just above, so a second line must name the first, or it would come under it.
            Placement::Above => {
                let looser = self.lines[..index].iter().rfind(|other| other.anchor == line.anchor);
                format!("{text} above {}", looser.map_or(anchor, |other| &other.names[0]))
            }
        }
    }
}

pub(super) fn keyword(associativity: Associativity) -> &'static str {
    match associativity {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::NonAssociative => "%nonassoc",
        Associativity::Unspecified => "%precedence",
    }
}

pub(super) fn is_extension(grammar: &Grammar) -> bool {
    grammar.terminal_ids().any(|id| grammar.terminal(id).location.file != FileId::FIRST)
}

fn find(grammar: &Grammar, name: &str) -> Option<TerminalId> {
    grammar.terminal_ids().find(|&id| grammar.terminal(id).name == name)
}
