//! Better words for the syntax errors that newcomers to C make most.
//!
//! Recovery knows no C, and sees only tokens. It finds the smallest edit that parses, which for `"a "b" c"` drops the
//! `b`. So the line of an error, and then the tokens where the parser stopped, are held against some well-known slips.
//! One that fits replaces the error, if its fix takes the parser to the next error or to the end.

mod backslashes;
mod declarations;
mod expressions;
mod line;
mod quotes;
mod slip;
mod statements;
mod trial;
mod words;

use std::collections::VecDeque;

use rightmost_diagnostics::{Diagnostic, Span};
use rightmost_runtime::{Context, Language, Parse, Stop, codes};
use rustc_hash::FxHashSet;

use line::Line;
use slip::Slip;
use trial::{Halt, Trials};
use words::Words;

use crate::preprocess::Notes;

/// What more there is to know of a text in `c17`.
pub(crate) trait Reading {
    /// The context in which to parse the text, as it is or with some edits.
    fn context<'t>(&'t self, text: &'t str) -> Box<dyn Context + 't>;

    fn notes(&self) -> &Notes;
}

/// Each gives the readings of a line that it finds likely, best first. The first that parses is taken.
const OF_LINES: [fn(&Line<'_>) -> Vec<Slip>; 13] = [
    statements::prose,
    quotes::unlike_quotes,
    quotes::stray_quote,
    quotes::quotes_in_string,
    quotes::unclosed_format,
    quotes::unclosed_before_parenthesis,
    quotes::no_opening_quote,
    quotes::no_quotes,
    backslashes::before_closing_quote,
    backslashes::for_slash,
    backslashes::outside_quotes,
    backslashes::unknown_escape,
    expressions::number_before_name,
];

/// Each is given the index of the word where the parser stopped. The first that fits is taken.
const OF_WORDS: [fn(&Words<'_>, usize) -> Option<Slip>; 18] = [
    declarations::include_without_hash,
    statements::cplusplus,
    statements::elif,
    statements::else_with_condition,
    statements::else_without_if,
    declarations::own_booleans,
    declarations::member_with_value,
    declarations::comma_in_length,
    declarations::brackets_before_name,
    declarations::repeated_type,
    declarations::unknown_type,
    expressions::types_in_call,
    expressions::comma_after_string,
    expressions::percent_for_address,
    expressions::call_in_other_brackets,
    expressions::factor_after_parentheses,
    declarations::missing_typedef,
    declarations::type_as_value,
];

/// In a text of more bytes than this, no slip is looked for.
const MAX_TEXT: usize = 8 << 20;

/// How many slips one repair may have passed over.
const MAX_SLIPS_IN_REPAIR: usize = 8;

/// The errors of `parse`, with those that come from a well-known slip in C said in C's own terms.
///
/// `parse` is a whole program in `language`, which is [`c::language`](crate::c::language) or an extension of it.
///
/// ```
/// use rightmost_frontend::{advise, c};
///
/// let parse = c::parse("int both(int a, int b) { return a and b; }");
/// assert_eq!(advise(c::language(), &parse)[0].fixes[0].message, "write `&&`");
/// ```
pub fn advise(language: &Language, parse: &Parse<'_>) -> Vec<Diagnostic> {
    advise_in(language, parse, None)
}

pub(crate) fn advise_in(language: &Language, parse: &Parse<'_>, reading: Option<&dyn Reading>) -> Vec<Diagnostic> {
    if parse.diagnostics.is_empty() || parse.tree.text().len() > MAX_TEXT {
        return parse.diagnostics.clone();
    }
    let words = Words::new(language, parse, reading.map(Reading::notes));
    let mut pending = Reported::all(parse);
    let trials = Trials::new(language, reading, parse, &words);
    let places = pending.iter().map(Reported::place).collect();
    let mut adviser = Adviser { words: &words, trials, places, is_cut_short: parse.is_cut_short, told: Vec::new() };
    while let Some(reported) = pending.pop_front() {
        match adviser.explain(&reported) {
            Some(end) => pending.retain(|later| !(reported.start()..end).contains(&later.place().end)),
            None => adviser.told.push(reported.error.clone().into()),
        }
    }
    let mut causes = FxHashSet::default();
    let told = adviser.told.into_iter().filter(|slip| slip.cause.is_none_or(|cause| causes.insert(cause)));
    let mut advised: Vec<_> = told.map(|slip| slip.error).collect();
    advised.sort_by_key(|error| error.location.span.start);
    advised
}

/// An error as recovery gave it. A lexical one has no stop.
struct Reported<'a> {
    error: &'a Diagnostic,
    stop: Option<&'a Stop>,
}

impl<'a> Reported<'a> {
    fn all(parse: &'a Parse<'_>) -> VecDeque<Self> {
        let mut stops: Vec<_> = parse.stops().iter().collect();
        stops.sort_by_key(|stop| stop.start_of_error());
        let with_stop = |error: &'a Diagnostic| {
            let start = error.location.span.start;
            let near = stops[stops.partition_point(|stop| stop.start_of_error() < start)..].iter().copied();
            Self { error, stop: near.take_while(|stop| stop.start_of_error() == start).find(|stop| stop.is_of(error)) }
        };
        parse.diagnostics.iter().map(with_stop).collect()
    }

    /// The first and the last offset at which a parser may be said to stop for it.
    fn place(&self) -> Span {
        let lexical = Span::point(self.error.location.span.start);
        self.stop.map_or(lexical, |stop| Span { start: stop.found().start, end: stop.obstacle().start })
    }

    /// Where the repaired text starts to differ from the user's.
    fn start(&self) -> u32 {
        self.stop.map_or(u32::MAX, Stop::repair_start).min(self.place().start)
    }
}

struct Adviser<'a> {
    words: &'a Words<'a>,
    trials: Trials<'a>,
    /// Of every error that recovery found.
    places: Vec<Span>,
    is_cut_short: bool,
    told: Vec<Slip>,
}

impl Adviser<'_> {
    /// Tells the slips that explain an error, and says how far the text is then right.
    fn explain(&mut self, reported: &Reported<'_>) -> Option<u32> {
        if !self.trials.admit() {
            return None;
        }
        let line = Line::at(self.words, reported.error, reported.place().start);
        let of_line = line.iter().flat_map(|line| OF_LINES.iter().flat_map(move |slips| slips(line)));
        of_line.chain(slip_at_stop(self.words, reported)).find_map(|slip| {
            let settled = self.told.len();
            let end = self.follow(slip, reported, line.as_ref());
            self.told.truncate(if end.is_some() { usize::MAX } else { settled });
            end
        })
    }

    /// Tells a slip, and those that its fix brings to light, until the parser comes to an error that is known.
    fn follow(&mut self, mut slip: Slip, reported: &Reported<'_>, line: Option<&Line<'_>>) -> Option<u32> {
        let first = self.told.len();
        for _ in 0..MAX_SLIPS_IN_REPAIR {
            let must_pass = slip.must_pass;
            self.told.push(slip);
            let Halt { span, foreseen } = self.trials.run(reported.start(), &self.told, first)?;
            let Some(span) = span else { return Some(u32::MAX) };
            if span.start < must_pass {
                return None;
            }
            let is_known = self.places.iter().any(|place| place.start <= span.end && span.start <= place.end);
            let is_unread = self.is_cut_short && self.places.iter().all(|place| place.end < span.start);
            if (is_known && span.start > reported.place().end)
                || (is_unread && line.is_none_or(|it| it.end() < span.start))
            {
                return Some(span.start);
            }
            let in_words = || slip_at(self.words, self.words.index_at(span.start)?);
            let at_line_end = || statements::no_semicolon(line?, span.start);
            slip = foreseen.map(Slip::from).or_else(at_line_end).or_else(in_words)?;
        }
        None
    }
}

fn slip_at_stop(words: &Words<'_>, reported: &Reported<'_>) -> Option<Slip> {
    let (error, stop) = (reported.error, reported.stop?);
    if stop.is_foreseen() {
        return Some(error.clone().into());
    }
    let at = |span: Span| words.index_at(span.start).and_then(|word| Some((word, slip_at(words, word)?)));
    let (word, mut slip) = at(stop.obstacle()).or_else(|| at(stop.found()))?;
    // `flaot x;` has an unknown type, but the keyword that it is near says more.
    if error.code == codes::MISSPELT_KEYWORD && slip.is_guess {
        return None;
    }
    if [words.span(word), Span::point(words.span(word - 1).end)].contains(&slip.error.location.span) {
        slip.error.expected.clone_from(&error.expected);
    }
    Some(slip)
}

fn slip_at(words: &Words<'_>, stop: usize) -> Option<Slip> {
    OF_WORDS.iter().find_map(|slip| slip(words, stop))
}
