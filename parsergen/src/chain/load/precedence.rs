//! Ranking terminals by their precedence lines.
//!
//! Each line is a level, tighter than all before it, unless it is placed `like`, `above` or `below` a terminal. An
//! extension may move a terminal of its base to another level.

use rightmost_diagnostics::{Diagnostic, Edit, Location};
use rustc_hash::FxHashMap;

use super::merge::extends;
use super::symbols::{Symbols, TooLarge};
use crate::chain::grammar::{Associativity, Precedence, PrecedenceLevel, TerminalId};
use crate::chain::notation::native::syntax::{PrecedenceLine, Relation, SymbolName};
use crate::codes;
use crate::suggest::did_you_mean;

/// Gives each terminal of `lines` its precedence.
pub(super) fn rank(lines: &[PrecedenceLine], symbols: &mut Symbols) -> Result<(), TooLarge> {
    let mut ladder = Ladder { lines, levels: Vec::new(), places: FxHashMap::default() };
    for (index, line) in lines.iter().enumerate() {
        let level = ladder.place(index, symbols);
        for symbol in &line.terminals {
            let Some(terminal) = symbols.rankable(symbol)? else { continue };
            let location = symbol.location();
            match ladder.places.insert(terminal, Rung { level, location }) {
                Some(first) if !extends(location.file, first.location.file) => symbols.diagnostics.push(
                    Diagnostic::new(codes::DECLARED_TWICE, location, format!("`{symbol}` is given a precedence twice"))
                        .with_label(first.location, "first given here"),
                ),
                _ => {}
            }
        }
    }
    let ranks: FxHashMap<usize, usize> = ladder.levels.iter().enumerate().map(|(rank, &level)| (level, rank)).collect();
    for (&terminal, &Rung { level, location }) in &ladder.places {
        let associativity = lines[level].associativity;
        let level = PrecedenceLevel::new(ranks[&level]);
        symbols.builder.precedence(terminal, Precedence { level, associativity, location });
    }
    Ok(())
}

/// The error for `%prec`, `like`, `above` or `below` on a symbol that is on no precedence line.
pub(super) fn unranked(symbol: &SymbolName, lines: &[PrecedenceLine]) -> Diagnostic {
    let spelling = symbol.to_string();
    let error = Diagnostic::new(codes::BAD_PRECEDENCE, symbol.location(), format!("`{spelling}` has no precedence"))
        .with_note("it must be on an earlier `%left`, `%right`, `%nonassoc` or `%precedence` line");
    let ranked: Vec<String> = lines.iter().flat_map(|line| &line.terminals).map(SymbolName::to_string).collect();
    match symbol {
        SymbolName::Name(_) => did_you_mean(error, &spelling, ranked.iter().map(String::as_str)),
        SymbolName::Literal(_) => error,
    }
}

/// A level is known by the index of the line that made it.
struct Ladder<'a> {
    lines: &'a [PrecedenceLine],
    /// Loosest first.
    levels: Vec<usize>,
    places: FxHashMap<TerminalId, Rung>,
}

#[derive(Clone, Copy)]
struct Rung {
    level: usize,
    location: Location,
}

impl Ladder<'_> {
    /// Finds or makes the level of the line at `index`.
    fn place(&mut self, index: usize, symbols: &mut Symbols) -> usize {
        let line = &self.lines[index];
        let mut rank = self.levels.len();
        if let Some((relation, anchor)) = &line.placement {
            let place = symbols.find_terminal(anchor).and_then(|terminal| self.places.get(&terminal));
            let rank_of = |place: &Rung| self.levels.iter().take_while(|&&level| level != place.level).count();
            match (relation, place) {
                (_, None) => symbols.diagnostics.push(unranked(anchor, &self.lines[..index])),
                (Relation::Above, Some(place)) => rank = rank_of(place) + 1,
                (Relation::Below, Some(place)) => rank = rank_of(place),
                (Relation::Like, Some(place)) => {
                    let associativity = self.lines[place.level].associativity;
                    if associativity != line.associativity {
                        symbols.diagnostics.push(mixed_level(line, anchor, associativity, place.location));
                    }
                    return place.level;
                }
            }
        }
        self.levels.insert(rank, index);
        index
    }
}

fn mixed_level(line: &PrecedenceLine, anchor: &SymbolName, theirs: Associativity, declared: Location) -> Diagnostic {
    let directive = match theirs {
        Associativity::Left => "%left",
        Associativity::Right => "%right",
        Associativity::NonAssociative => "%nonassoc",
        Associativity::Unspecified => "%precedence",
    };
    let message = format!("one level has one associativity, and that of `{anchor}` is `{directive}`");
    let edit = Edit { span: line.location.span, text: directive.to_owned() };
    Diagnostic::new(codes::BAD_PRECEDENCE, line.location, message)
        .with_label(declared, "declared here")
        .with_fix(format!("write `{directive}`, or make a new level with `above` or `below`"), [edit])
}
