//! Trying each meaning out, by lowering a short sentence that has its construct.

use rightmost_diagnostics::{Diagnostic, Location, Span, quote};

use super::expand::{Job, Overrun};
use super::fresh::name_terminal;
use super::guard::{Failure, Misfit};
use super::meanings::{Meaning, MeaningId, Piece, Role, construct_name, field_of};
use super::rounds::{MAX_SIZE, find};
use super::words::{OwnerId, Sort, Spelling, Word};
use crate::codes;
use crate::language::Language;
use crate::tables::{NonterminalId, ProductionId, Symbol, TerminalId};

/// How many of an alternative's productions are tried, from its first and from its last.
const MAX_TRIED: usize = 32;

/// A short sentence that uses a production, with the given terminal wherever that will do.
pub(crate) type Example<'a> = &'a mut dyn FnMut(ProductionId, Option<TerminalId>) -> Option<Vec<TerminalId>>;

/// That one meaning uses a construct with another.
#[derive(Clone, Copy)]
struct Link {
    to: MeaningId,
    production: ProductionId,
    location: Location,
}

/// The mistakes in a language's meanings.
pub(crate) fn check(language: &Language, example: Example<'_>) -> Vec<Diagnostic> {
    let (meanings, name) = (language.meanings(), name_terminal(language));
    let (mut links, mut diagnostics) = (vec![Vec::new(); meanings.all.len()], Vec::<Diagnostic>::new());
    for meaning in &meanings.all {
        let (mut faults, mut has_fit) = (Vec::new(), false);
        for (index, &production) in meaning.productions.iter().enumerate() {
            let is_tried = index < MAX_TRIED || index + MAX_TRIED >= meaning.productions.len();
            let Some(sentence) = is_tried.then(|| example(production, name)).flatten() else { continue };
            match Job::new(language, "").try_out(production, &sentence, &mut links) {
                Ok(()) => has_fit = true,
                Err(fault) => faults.push((production, *fault)),
            }
        }
        let first = faults.into_iter().next();
        let first = first
            .map(|(production, fault)| if has_fit { only_for(language, meaning, production, fault) } else { fault });
        diagnostics.extend(first.filter(|new| diagnostics.iter().all(|old| old.location != new.location)));
    }
    diagnostics.extend(cycle(language, &links));
    diagnostics
}

pub(super) fn no_fresh_name(location: Location) -> Diagnostic {
    Diagnostic::new(codes::BAD_MEANING, location, "no name of this language can be made from this")
        .with_note("a new name is the one given, with a number or some letters after it")
}

/// A meaning that fails for only some of its productions may be good enough.
fn only_for(language: &Language, meaning: &Meaning, production: ProductionId, fault: Diagnostic) -> Diagnostic {
    let holes = meaning.pieces.iter().filter(|(piece, _)| *piece == Piece::Hole);
    let mut holes = holes.map(|&(_, span)| language.meanings().text(Location { span, ..meaning.location }));
    let message = match holes.find(|hole| field_of(language.tables(), production, &hole[1..]).is_none()) {
        Some(absent) => format!("this meaning does not parse when {} is nothing", quote(absent)),
        None => "this meaning does not parse for every form of its alternative".to_owned(),
    };
    let help = "write an alternative for each form, with a meaning of its own";
    let mut warning = Diagnostic::new(codes::DOUBTFUL_MEANING, fault.location, message).with_help(help);
    warning.caption = fault.caption;
    warning
}

impl Job<'_> {
    /// Lowers a sentence for one round, and notes the constructs that are then left.
    fn try_out(
        &mut self,
        tested: ProductionId,
        sentence: &[TerminalId],
        links: &mut [Vec<Link>],
    ) -> Result<(), Box<Diagnostic>> {
        let (language, meanings) = (self.language, self.texts.meanings);
        let word = |&terminal| Word::new(Some(terminal), OwnerId::PROGRAM, Spelling::Input(Span::default()));
        let words: Vec<Word> = sentence.iter().map(word).collect();
        let mut starts = language.tables().parser.starts.iter().map(|start| start.state);
        // Precedence may forbid the sentence. The meaning is then tried only where it is used.
        let Some((start, uses)) = starts.find_map(|start| Some((start, find(language, start, &words)?))) else {
            return Ok(());
        };
        let expanded = match self.expand(&words, &uses, 0, MAX_SIZE) {
            Ok(expanded) => expanded,
            Err(Overrun::NoFreshName(location)) => return Err(no_fresh_name(location).into()),
            Err(Overrun::TooLarge(_)) => return Ok(()),
        };
        let words = match self.guard(expanded, start, Some(tested)) {
            Ok(words) => words,
            Err(Failure::Misfit(misfit)) => return Err(self.mistake(misfit).into()),
            Err(Failure::TooSlow(_)) => return Ok(()),
        };
        for left in find(language, start, &words).iter().flat_map(|uses| &uses.all) {
            let words = &words[left.words.clone()];
            if let Sort::Construct(user, _) = self.owners[self.construct_of(words)].sort
                && let (Role::Means(from), Role::Means(to)) = (meanings.role(user), meanings.role(left.production))
            {
                let own = left
                    .parts
                    .iter()
                    .filter(|part| part.words.len() == 1)
                    .map(|part| part.words.start - left.words.start);
                let location = own.filter_map(|index| self.texts.place_in_meaning(&words[index])).next();
                let location = location.unwrap_or(meanings.all[from.index()].location);
                links[from.index()].push(Link { to, production: left.production, location });
            }
        }
        Ok(())
    }

    fn mistake(&self, Misfit { unit, word, missing, .. }: Misfit) -> Diagnostic {
        let (tables, meanings) = (self.language.tables(), self.texts.meanings);
        let owner = word.map_or(unit.owner, |word| word.owner);
        let Sort::Construct(id, _) = self.owners[self.owners.construct(owner)].sort else {
            return Diagnostic::new(codes::BAD_MEANING, unit.location, "this meaning does not parse");
        };
        let (production, name) = (&tables.productions[id.index()], construct_name(tables, id));
        let described = |id: NonterminalId| tables.nonterminals[id.index()].description.as_deref();
        let message = match described(production.head) {
            Some(what) => format!("the meaning of {name} is not {what}"),
            None => format!("the meaning of {name} does not parse where it stands"),
        };
        let (location, caption) = match (self.owners[owner].sort, word) {
            (Sort::Hole(field), Some(_)) => {
                let symbol =
                    field_of(tables, id, &meanings.text(field)[1..]).map(|(position, _)| production.body[position]);
                let what = symbol.and_then(|symbol| match symbol {
                    Symbol::Terminal(id) => tables.terminals[id.index()].description.as_deref(),
                    Symbol::Nonterminal(id) => described(id),
                });
                (field, format!("{} cannot come here", what.unwrap_or("what this holds")))
            }
            (_, Some(word)) => {
                let location = self.texts.place_in_meaning(&word).unwrap_or(unit.location);
                (location, format!("{} cannot come here", quote(meanings.text(location))))
            }
            (_, None) => {
                (Location { span: Span::point(unit.location.span.end), ..unit.location }, "it stops short".to_owned())
            }
        };
        let error = Diagnostic::new(codes::BAD_MEANING, location, message).with_caption(caption);
        let help = |mark: TerminalId| format!("a {} may be missing", quote(&tables.terminals[mark.index()].sample));
        missing.map(help).into_iter().fold(error, Diagnostic::with_help)
    }
}

/// The error for the first cycle among the meanings.
fn cycle(language: &Language, links: &[Vec<Link>]) -> Option<Diagnostic> {
    // Whatever leads only to finished meanings is finished. What is left over leads into a cycle.
    let mut is_finished = vec![false; links.len()];
    let onward = |id: usize, is_finished: &[bool]| links[id].iter().find(|link| !is_finished[link.to.index()]).copied();
    while let Some(id) = (0..links.len()).find(|&id| !is_finished[id] && onward(id, &is_finished).is_none()) {
        is_finished[id] = true;
    }
    let (mut path, mut at) = (Vec::<(usize, Link)>::new(), is_finished.iter().position(|&finished| !finished)?);
    while path.iter().all(|&(from, _)| from != at) {
        let link = onward(at, &is_finished)?;
        path.push((std::mem::replace(&mut at, link.to.index()), link));
    }
    let steps: Vec<Link> = path.into_iter().skip_while(|&(from, _)| from != at).map(|(_, link)| link).collect();
    let name = |link: &Link| construct_name(language.tables(), link.production);
    let message = format!("the meaning of {} leads back to itself", name(steps.last()?));
    let error = Diagnostic::new(codes::CYCLIC_MEANING, steps[0].location, message)
        .with_caption(format!("it uses {}", name(&steps[0])));
    Some(
        steps[1..]
            .iter()
            .fold(error, |error, link| error.with_label(link.location, format!("which uses {}", name(link)))),
    )
}
