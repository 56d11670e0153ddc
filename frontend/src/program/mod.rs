//! One program on its way through: preprocessed, then parsed, then checked, with its errors put back in its files.

mod cuts;
mod editing;
mod findings;
mod pieces;
mod verdict;

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicBool, Ordering};

use rightmost_diagnostics::{Diagnostic, FileId, Location, MappedText, Source, TextMap};
use rightmost_runtime::{Context, Lowered, Meanings, Parse, Parser};

use self::findings::Depth;
use crate::analysis::Analysis;
use crate::check::analyze_unit;
use crate::dialect::Dialect;
use crate::files::Files;
use crate::judge;
use crate::lowering::{Lowering, made_types, retype};
use crate::options::Options;
use crate::preprocess::{self, Job, Notes, Slip, Target, Zone};
use crate::typedefs::Typedefs;

/// A text of more bytes is first tried with no context. That is quicker, but takes a table of its own.
const BYTES_FOR_SECOND_TABLE: usize = 1 << 20;

/// A preprocessed program. See [`Dialect::read`].
pub struct Program<'a> {
    dialect: &'a Dialect,
    options: &'a Options,
    files: &'a dyn Files,
    path: PathBuf,
    sources: Vec<Source>,
    /// `None` if the text is the file's own.
    mapped: Option<MappedText>,
    notes: Notes,
    /// The preprocessor's, each with its offset in the text.
    diagnostics: Vec<(u32, Diagnostic)>,
    slips: Vec<Slip>,
    /// Set by a parse that meets a form which only GNU C has.
    has_gnu_form: AtomicBool,
    /// Those of the language that the user wrote in.
    meanings: &'a Meanings,
    /// `None` unless this is the result of lowering.
    lowering: Option<Lowering>,
    /// The sources and then those that lowering adds, once a check has lowered the program.
    all_sources: OnceLock<Vec<Source>>,
}

impl<'a> Program<'a> {
    /// `left_out` are tokens to leave out of the definitions of macros.
    pub(crate) fn new(
        dialect: &'a Dialect,
        source: Source,
        path: &Path,
        options: &'a Options,
        files: &'a dyn Files,
        left_out: &[Location],
    ) -> Self {
        let job = Job { left_out, ..dialect.job(path, options, files, Target::Parser) };
        let mut program = Self::preprocessed(dialect, source, job, options, files);
        program.notes.made_types = made_types(dialect.language(), program.text());
        program
    }

    pub(crate) fn of_lowered(
        dialect: &'a Dialect,
        meanings: &'a Meanings,
        lowered: Lowered,
        path: &Path,
        options: &'a Options,
        files: &'a dyn Files,
    ) -> Self {
        let source = Source::new(lowered.sources()[0].name(), lowered.text());
        let job = Job { is_lowered: true, ..dialect.job(path, options, files, Target::Parser) };
        let mut program = Self::preprocessed(dialect, source, job, options, files);
        let inner = program.mapped.take();
        program.mapped = Some(
            inner
                .as_ref()
                .map_or_else(|| lowered.mapped().clone(), |it| it.over(lowered.map(), lowered.sources().len())),
        );
        program.sources.splice(..1, lowered.sources().iter().cloned());
        // What is the user's was said before the lowering. What is left comes of a macro that a meaning uses.
        let is_new = |(_, error): &(u32, Diagnostic)| error.is_error() && error.location.file == FileId::FIRST;
        program.diagnostics.retain(is_new);
        for (_, error) in &mut program.diagnostics {
            error.labels.retain(|label| label.location.file == FileId::FIRST);
            *error = lowered.map().diagnostic(error.clone());
        }
        let lowering = Some(Lowering { lowered, preprocessed: inner.map(MappedText::into_map) });
        Self { meanings, lowering, slips: Vec::new(), ..program }
    }

    fn preprocessed(
        dialect: &'a Dialect,
        source: Source,
        job: Job<'_>,
        options: &'a Options,
        files: &'a dyn Files,
    ) -> Self {
        let meanings = dialect.language().meanings();
        let is_needed = !meanings.is_empty() || preprocess::is_needed(source.text(), options);
        let done = is_needed.then(|| preprocess::preprocess(&source, job));
        let (mapped, notes, diagnostics, slips, has_gnu_form, lowering, all_sources) = Default::default();
        let (path, sources) = (job.path.to_owned(), vec![source]);
        let mut program = Self {
            dialect,
            options,
            files,
            path,
            sources,
            mapped,
            notes,
            diagnostics,
            slips,
            has_gnu_form,
            meanings,
            lowering,
            all_sources,
        };
        if let Some(done) = done {
            program.sources.extend(done.headers);
            (program.mapped, program.notes) = (Some(done.text), done.notes);
            (program.diagnostics, program.slips) = (done.diagnostics, done.slips);
        }
        program
    }

    /// The user's file and then its headers, by [`FileId`]. A [check](Self::check) that lowers the program adds more.
    pub fn sources(&self) -> &[Source] {
        self.all_sources.get().unwrap_or(&self.sources)
    }

    /// The same, when nothing else is needed any more.
    pub fn into_sources(self) -> Vec<Source> {
        self.all_sources.into_inner().unwrap_or(self.sources)
    }

    /// The text that is parsed.
    pub fn text(&self) -> &str {
        self.mapped.as_ref().map_or(self.sources[0].text(), MappedText::text)
    }

    /// From that text to the files. `None` if it is the user's file as it stands.
    pub fn map(&self) -> Option<&TextMap> {
        self.mapped.as_ref().map(MappedText::map)
    }

    /// The tree of the [text](Self::text), headers and all. Its spans, and those of its diagnostics, are in that text.
    pub fn parse(&self) -> Parse<'_> {
        let (dialect, parser, text) = (self.dialect, self.parser(), self.text());
        let is_tuned = dialect.is_worth_tuning(text);
        let may_need_no_context =
            text.len() > BYTES_FOR_SECOND_TABLE && self.mapped.is_none() && self.options.start.is_none();
        if let Some(tree) =
            may_need_no_context.then(|| dialect.without_context().parser().parse_if_correct(text)).flatten()
        {
            return tree.into();
        }
        judge::best_parse(self.unit(), text.len(), |choices| {
            let mut context = Typedefs::new(&dialect.rules, text, &self.notes);
            // The checker reads only whole programs.
            context.choices = choices.filter(|_| self.options.start.is_none());
            let parse = match dialect.marks.tokens(dialect.language(), parser, text, &mut context) {
                Some(tokens) => parser.parse_tokens_in(text, tokens, &mut context),
                None if is_tuned => parser.parse_in(text, &mut context),
                None => parser.parse_tokens_in(text, dialect.language().lex(text), &mut context),
            };
            self.has_gnu_form.fetch_or(context.has_gnu_form, Ordering::Relaxed);
            parse
        })
    }

    /// The program in the base language, for a compiler: as it was typed, with the prelude and its own headers written
    /// in, and with each construct replaced by its meaning. [`Dialect::read_lowered`] reads that.
    pub fn lower(&self, parse: &Parse<'_>) -> Lowered {
        let errors = self.check_syntax(parse);
        if errors.iter().any(Diagnostic::is_error) {
            Lowered::refused(errors, self.sources.clone())
        } else {
            self.lowered()
        }
    }

    fn lowered(&self) -> Lowered {
        let (parser, text) = (self.parser(), self.text());
        let mut context = Typedefs::new(&self.dialect.rules, text, &self.notes);
        let lexed = self.dialect.marks.tokens(self.dialect.language(), parser, text, &mut context);
        let lexed = lexed.unwrap_or_else(|| self.dialect.language().lex(text).collect());
        let mut tokens = parser.repair_in(text, lexed, &mut context).tokens;
        let Some(expanded) = &self.mapped else { return parser.lower_tokens(self.sources[0].clone(), &tokens) };
        tokens.retain(|token| self.notes.zone(token.span.start) == Zone::User);
        let cuts = parser.cuts(&tokens);
        let typed = retype(expanded, &self.sources, &self.notes, &mut tokens, &cuts);
        parser.lower_tokens(Source::new(self.sources[0].name(), typed.text()), &tokens).over(typed.map(), &self.sources)
    }

    fn parser(&self) -> Parser<'a> {
        let parser = self.dialect.language().parser().max_errors(self.options.max_errors);
        self.options.start.as_ref().and_then(|start| parser.start(start)).unwrap_or(parser)
    }

    /// Takes out of a tree what the headers gave. [Check](Self::check) it first.
    pub fn hide_includes(&self, parse: &mut Parse<'_>) {
        if let Some(map) = self.map().filter(|map| !map.included().is_empty()) {
            parse.tree.prune(map.included());
        }
    }

    /// The errors and warnings of the preprocessor and the parser, at their places in the [files](Self::sources).
    pub fn check_syntax(&self, parse: &Parse<'_>) -> Vec<Diagnostic> {
        self.diagnose(parse, Depth::Syntax)
    }

    /// Those, and the ones about names, control flow and types. A construct is checked by its meaning, if it has one.
    pub fn check(&self, parse: &Parse<'_>) -> Vec<Diagnostic> {
        self.diagnose(parse, Depth::Meaning)
    }

    /// As [`Self::check`], with all that it finds out. To that, a construct is a node of no known type: for the
    /// types that meanings give, analyse the [lowered](Dialect::read_lowered) program.
    pub fn analyze(&self, parse: &Parse<'_>) -> Analysis {
        let mut analysis = analyze_unit(parse, Some(self.unit()));
        let is_plain = self.meanings.is_empty() && self.diagnostics.is_empty() && parse.diagnostics.is_empty();
        if !(is_plain && analysis.diagnostics.is_empty()) {
            analysis.diagnostics = self.check(parse);
        }
        analysis
    }
}

impl crate::slips::Reading for Program<'_> {
    fn context<'t>(&'t self, text: &'t str) -> Box<dyn Context + 't> {
        Box::new(Typedefs::new(&self.dialect.rules, text, &self.notes))
    }

    fn notes(&self) -> &Notes {
        &self.notes
    }
}

impl fmt::Debug for Program<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Program").field("path", &self.path).finish_non_exhaustive()
    }
}
