//! A whole lowering: round after round, and the errors of one that fails.

use rightmost_diagnostics::{Diagnostic, FileId, Location, Source, Span};

use super::expand::{Job, Overrun};
use super::guard::{Failure, Misfit};
use super::lowered::Lowered;
use super::meanings::construct_name;
use super::uses::{Use, Uses};
use super::words::{OwnerId, Sort, Spelling, Word};
use crate::codes;
use crate::language::Language;
use crate::lr::Driver;
use crate::tables::StateId;
use crate::token::Token;

/// How large a lowered program may be, in words and marks: so many, and some more for each word of the input.
pub(super) const MAX_SIZE: usize = 1_000_000;
const MORE_SIZE_A_WORD: usize = 16;

/// Whether a text holds its prelude.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Prelude {
    Wanted,
    Held,
}

/// Lowers the tokens of `source`, which are a sentence.
pub(crate) fn lower(
    language: &Language,
    start: StateId,
    source: Source,
    tokens: &[Token],
    prelude: Prelude,
) -> Lowered {
    let mut job = Job::new(language, source.text());
    let lowered = match job.rounds(start, Word::all_of(source.text(), tokens)) {
        Ok((words, warnings)) => Lowered::write(job, &words, prelude, warnings),
        Err(error) => Lowered::failed(vec![*error]),
    };
    lowered.with_sources(source, language.meanings())
}

/// See [`Parser::cuts`](crate::Parser::cuts).
pub(crate) fn cuts(language: &Language, start: StateId, tokens: &[Token]) -> Vec<Vec<usize>> {
    let word = |token: &Token| Word::new(Some(token.terminal), OwnerId::PROGRAM, Spelling::Input(token.span));
    let words: Vec<Word> = tokens.iter().map(word).collect();
    let of_one = |found: &Use| found.parts.iter().map(|part| part.words.start).chain([found.words.end]).collect();
    find(language, start, &words).iter().flat_map(|uses| &uses.all).map(of_one).collect()
}

pub(super) fn find(language: &Language, start: StateId, words: &[Word]) -> Option<Uses> {
    Uses::find(language.tables(), language.meanings(), Driver::new(language.tables(), start), words)
}

/// A place in a grammar file, as one among the files of a lowered program, where the input comes first.
pub(super) fn after_input(location: Location) -> Location {
    Location { file: FileId::new(location.file.index() + 1), ..location }
}

impl Job<'_> {
    fn rounds(
        &mut self,
        start: StateId,
        mut words: Vec<Word>,
    ) -> Result<(Vec<Word>, Vec<Diagnostic>), Box<Diagnostic>> {
        let room = MAX_SIZE + MORE_SIZE_A_WORD * words.len() + self.texts.input.len() / 32;
        for round in 0.. {
            let not_parsed = || Diagnostic::new(codes::MISFIT, Span::default(), "these tokens are no sentence");
            let uses = find(self.language, start, &words).ok_or_else(not_parsed)?;
            let Some(first) = uses.all.first() else {
                let warnings = self.meaningless(&uses, &words);
                return Ok((words, warnings));
            };
            // With no cycle among the meanings, each round is done with one more of them.
            if round > self.texts.meanings.all.len() {
                return Err(self.too_much(self.construct_of(&words[first.words.clone()]), "never ends").into());
            }
            let expanded = self.expand(&words, &uses, round, room).map_err(|overrun| self.overrun(overrun, room))?;
            drop(words);
            words = self.guard(expanded, start, None).map_err(|failure| match failure {
                Failure::Misfit(misfit) => self.misfit(misfit),
                Failure::TooSlow(unit) => self.too_much(unit.owner, "nests too deeply to be bracketed"),
            })?;
        }
        Ok((words, Vec::new()))
    }

    /// A construct's name, and the place of its keyword.
    fn named(&self, owner: OwnerId) -> (String, Location) {
        match self.owners[self.owners.construct(owner)].sort {
            Sort::Construct(production, keyword) => (construct_name(self.language.tables(), production), keyword),
            _ => ("a construct".to_owned(), Span::default().into()),
        }
    }

    fn overrun(&self, overrun: Overrun, room: usize) -> Diagnostic {
        match overrun {
            Overrun::TooLarge(owner) => self
                .too_much(owner, &format!("makes the program more than {room} words long"))
                .with_note("a meaning that uses a field twice doubles it, each time that the construct is nested"),
            Overrun::NoFreshName(location) => super::check::no_fresh_name(after_input(location)),
        }
    }

    fn too_much(&self, owner: OwnerId, fault: &str) -> Diagnostic {
        let (name, keyword) = self.named(owner);
        Diagnostic::new(codes::LOWERING_LIMIT, keyword, format!("lowering this {name} {fault}"))
    }

    fn misfit(&self, Misfit { unit, word, .. }: Misfit) -> Diagnostic {
        let owner = word.map_or(unit.owner, |word| word.owner);
        let (name, keyword) = self.named(owner);
        let (error, place) = match self.owners[owner].sort {
            Sort::Hole(field) => {
                let message = format!("{name} cannot take this as its `{}`", &self.texts.meanings.text(field)[1..]);
                (Diagnostic::new(codes::MISFIT, self.owners[owner].typed, message), field)
            }
            _ => {
                let place = word.and_then(|word| self.texts.place_in_meaning(&word)).unwrap_or(unit.location);
                (Diagnostic::new(codes::MISFIT, keyword, format!("{name} cannot be used like this")), place)
            }
        };
        error.with_label(after_input(place), "with it, the meaning does not parse here")
    }

    /// A warning for the first of each sort of construct that is left as it is.
    fn meaningless(&self, uses: &Uses, words: &[Word]) -> Vec<Diagnostic> {
        let mut warnings: Vec<Diagnostic> = Vec::new();
        for (production, range) in &uses.meaningless {
            let name = construct_name(self.language.tables(), *production);
            let message = format!("{name} has no meaning, and is left as it is");
            let Some(first) = words[range.clone()].first().filter(|_| warnings.iter().all(|it| it.message != message))
            else {
                continue;
            };
            let place =
                if let Spelling::Input(span) = first.spelling { span.into() } else { self.named(first.owner).1 };
            let help = "in the grammar, write ``means `…` `` after its `-> Kind`";
            warnings.push(Diagnostic::new(codes::NO_MEANING, place, message).with_help(help));
        }
        warnings
    }
}
