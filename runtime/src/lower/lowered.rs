//! A lowered program: its text, and the way back from it.

use rightmost_diagnostics::{
    Diagnostic, FileId, InclusionId, Location, MappedText, Origin, Place, Source, Span, TextMap,
};

use rustc_hash::FxHashMap;

use super::expand::Job;
use super::meanings::{Meanings, construct_name};
use super::rounds::{Prelude, after_input};
use super::words::{OwnerId, Owners, Sort, Spelling, Word};
use crate::language::Language;
use crate::tables::ProductionId;

/// A program in the base language. See [`Parser::lower`](crate::Parser::lower).
#[derive(Clone, Debug)]
pub struct Lowered {
    text: MappedText,
    sources: Vec<Source>,
    diagnostics: Vec<Diagnostic>,
    pub(super) owners: Owners,
    /// The tokens of the text, in order.
    pub(super) tokens: Vec<Written>,
    /// What messages call the constructs that were lowered.
    pub(super) names: FxHashMap<ProductionId, String>,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Written {
    pub(super) span: Span,
    pub(super) owner: OwnerId,
    /// Whether it is a bracket that only groups.
    pub(super) is_plain_bracket: bool,
}

struct Writer<'a> {
    job: Job<'a>,
    lowered: Lowered,
    /// The reading of each grammar file.
    inclusions: Vec<InclusionId>,
    /// By owner: the origin of its text, but for the spelling.
    origins: Vec<Origin>,
}

impl Lowered {
    /// The program, with the user's comments and layout. It is empty if there is an error.
    pub fn text(&self) -> &str {
        self.text.text()
    }

    /// From the text to the [files](Self::sources).
    pub fn map(&self) -> &TextMap {
        self.text.map()
    }

    /// The text with that map.
    pub fn mapped(&self) -> &MappedText {
        &self.text
    }

    /// The user's files and then the grammar's, by [`FileId`].
    pub fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// The errors that kept the program from being lowered; or else a warning for each construct that has no meaning.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether there is no text, because of an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// A program that errors kept from being lowered. They point into `sources`.
    #[doc(hidden)]
    pub fn refused(diagnostics: Vec<Diagnostic>, sources: Vec<Source>) -> Self {
        Self { sources, ..Self::failed(diagnostics) }
    }

    /// The same program, where the text that was lowered is itself the work of a stage that read `sources`.
    #[must_use]
    #[doc(hidden)]
    pub fn over(mut self, earlier: &TextMap, sources: &[Source]) -> Self {
        let renumbered = |at: Location| Location { file: FileId::new(at.file.index() + sources.len() - 1), ..at };
        let moved = |at: Location| if at.file == FileId::FIRST { earlier.locate(at.span) } else { renumbered(at) };
        for diagnostic in &mut self.diagnostics {
            diagnostic.location = moved(diagnostic.location);
            diagnostic.labels.iter_mut().for_each(|label| label.location = moved(label.location));
        }
        self.owners.relocate(|span| earlier.locate(span), renumbered);
        self.text = self.text.over(earlier, sources.len());
        self.sources.splice(..1, sources.iter().cloned());
        self
    }

    pub(crate) fn failed(diagnostics: Vec<Diagnostic>) -> Self {
        let (text, sources, tokens, names) = Default::default();
        Self { text, sources, diagnostics, owners: Owners::new(), tokens, names }
    }

    pub(crate) fn with_sources(self, input: Source, meanings: &Meanings) -> Self {
        Self { sources: [input].into_iter().chain(meanings.sources().iter().cloned()).collect(), ..self }
    }

    pub(super) fn write(job: Job<'_>, words: &[Word], prelude: Prelude, warnings: Vec<Diagnostic>) -> Self {
        let (mut lowered, meanings) = (Self::failed(warnings), job.texts.meanings);
        let files = (1..=meanings.sources().len()).map(FileId::new);
        let inclusions = files.map(|file| lowered.text.include(file, None)).collect();
        let mut writer = Writer { job, lowered, inclusions, origins: Vec::new() };
        writer.enter_owners();
        for &location in meanings.preludes().iter().filter(|_| prelude == Prelude::Wanted) {
            writer.lowered.text.push(meanings.text(location), Origin::typed(writer.place(location)));
            writer.lowered.text.push_space("\n");
        }
        writer.words(words);
        writer.job.owners.relocate(Location::from, after_input);
        Self { owners: writer.job.owners, ..writer.lowered }
    }
}

impl Writer<'_> {
    fn words(&mut self, words: &[Word]) {
        let plain_brackets = self.job.brackets.plain_terminals();
        let mut last: Option<&Word> = None;
        for word in words {
            let (origin, text) = (self.origin(word), self.job.texts.of(word));
            if let Some(last) = last.filter(|last| !text.is_empty() && !follows(last, word)) {
                self.lowered.text.push_space(separator(self.job.language, self.job.texts.of(last), text));
            }
            let start = self.lowered.text().len();
            if !text.is_empty() {
                self.lowered.text.push(text, origin);
                last = Some(word);
            }
            if let Some(terminal) = word.terminal.filter(|_| !text.is_empty()) {
                let (span, is_plain_bracket) =
                    (Span::new(start, start + text.len()), plain_brackets.contains(&terminal));
                self.lowered.tokens.push(Written { span, owner: word.owner, is_plain_bracket });
            }
        }
    }

    /// To the map, a meaning is a template and a field is an argument of its use.
    fn enter_owners(&mut self) {
        let (Lowered { text, names, .. }, owners) = (&mut self.lowered, &self.job.owners);
        let mut templates = FxHashMap::default();
        for owner in owners.iter() {
            let outer = |id: OwnerId| self.origins[id.index()].with_spelling_at(typed(owner.typed.span));
            let origin = match owner.sort {
                Sort::Program => Origin::typed(typed(Span::default())),
                Sort::Construct(production, _) => {
                    let name = names
                        .entry(production)
                        .or_insert_with(|| construct_name(self.job.language.tables(), production));
                    let template = templates
                        .entry(production)
                        .or_insert_with(|| text.template(format!("in the meaning of {name}")));
                    text.expand(*template, outer(owner.parent), typed(owner.typed.span))
                }
                Sort::Hole(_) => {
                    let construct = owners[owner.parent];
                    let argument = text.argument(outer(construct.parent), typed(construct.typed.span));
                    Origin::typed(typed(owner.typed.span)).within(argument)
                }
            };
            self.origins.push(origin);
        }
    }

    fn origin(&self, word: &Word) -> Origin {
        let owners = &self.job.owners;
        let (owner, spelt) = match (word.spelling, self.job.texts.place_in_meaning(word)) {
            // A comment that a meaning takes over from its construct is still the user's.
            (Spelling::Input(span), _) if matches!(owners[word.owner].sort, Sort::Construct(..)) => {
                (owners[word.owner].parent, typed(span))
            }
            (Spelling::Input(span), _) => (word.owner, typed(span)),
            (_, location) => {
                (owners.construct(word.owner), location.map_or(typed(Span::default()), |it| self.place(it)))
            }
        };
        self.origins[owner.index()].with_spelling_at(spelt)
    }

    fn place(&self, location: Location) -> Place {
        Place { inclusion: self.inclusions[location.file.index()], span: location.span }
    }
}

fn typed(span: Span) -> Place {
    Place { inclusion: InclusionId::MAIN, span }
}

/// Whether two words stood side by side before.
fn follows(first: &Word, second: &Word) -> bool {
    match (first.spelling, second.spelling) {
        (Spelling::Input(a), Spelling::Input(b)) => a.end == b.start,
        (Spelling::Meaning(a), Spelling::Meaning(b)) => (a.file, a.span.end) == (b.file, b.span.start),
        _ => false,
    }
}

/// What keeps the lexer from joining two texts, as it would `-` and `-x`, or a line's comment and anything.
fn separator(language: &Language, first: &str, second: &str) -> &'static str {
    let stays_apart = |gap: &&str| {
        // A comment to the end of the line would end with a blank `second`, so more must follow.
        let joined = [first, gap, second, "."].concat();
        let seam = first.trim_end().len()..=first.len() + gap.len() + (second.len() - second.trim_start().len());
        language.lexemes(&joined).any(|mut lexeme| seam.contains(&lexeme.span_mut().range().end))
    };
    // Another tool may read `2end` as one word, even if this lexer does not.
    let is_one_word = first.ends_with(char::is_alphanumeric) && second.starts_with(char::is_alphanumeric);
    if first.trim().is_empty() {
        ""
    } else {
        ["", " ", "\n"].into_iter().skip(is_one_word.into()).find(stays_apart).unwrap_or(" ")
    }
}
