//! A language that is ready to run, and the stages that a program in it goes through.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;
use std::sync::{Arc, OnceLock};

use rightmost_diagnostics::{Diagnostic, Source};
use rightmost_frontend::codes::NEVER_DEFINED;
use rightmost_frontend::{
    Dialect, Disk, Expanded, Files, Journal, Options, Size, TypedTokens, c, check_lowered, simplified_c,
};
use rightmost_parsergen::ll;
use rightmost_runtime::dump::{self, TokenFormat};
use rightmost_runtime::{Language, Lowered, Parse, Parser};

use crate::reading::{Depth, Findings};

/// How wide the terminals of `c` are printed. Those that `c17` adds are rare, and may stand out.
const C_WIDTH: u8 = 11;

/// A language with the user's settings. Its clones share its tables.
#[derive(Clone)]
#[must_use]
pub struct Pipeline {
    engine: Arc<Engine>,
    /// The language as the C checker reads it, if it is an extension of `c`.
    aligned: Arc<OnceLock<Option<Language>>>,
    /// Whether it is `simplified-c`, or an extension of that.
    is_simplified: Arc<OnceLock<bool>>,
    start: Option<String>,
    max_errors: usize,
    pub(crate) options: Options,
    pub(crate) files: Arc<dyn Files + Send>,
}

enum Engine {
    /// Tables that were compiled into this program.
    Compiled(&'static Language),
    /// Tables that were built just now.
    InMemory(Box<Language>),
    /// The same, with an LL(1) table that parses correct input. The LR parser reports and repairs errors.
    Predictive(Box<Language>, Box<ll::Table>),
    /// `c17`, with its preprocessor.
    C17,
    /// An extension of it, built just now.
    Dialect(Box<Dialect>),
}

impl Pipeline {
    /// The pipeline of a language. An extension of one of the built-in grammars gets the stages of its base.
    pub fn new(language: Language) -> Self {
        Self::of(match Dialect::of(&language) {
            Some(dialect) => Engine::Dialect(Box::new(dialect)),
            None => Engine::InMemory(Box::new(language)),
        })
    }

    /// That of `c17`, `c` or `simplified-c`.
    pub fn built_in(name: &str) -> Option<Self> {
        Some(Self::of(match name {
            "c17" => Engine::C17,
            "c" => Engine::Compiled(c::language()),
            "simplified-c" => Engine::Compiled(simplified_c::language()),
            _ => return None,
        }))
    }

    /// One that parses correct programs by an LL(1) table of the same grammar.
    #[doc(hidden)]
    pub fn predictive(language: Language, table: ll::Table) -> Self {
        Self::of(Engine::Predictive(Box::new(language), Box::new(table)))
    }

    fn of(engine: Engine) -> Self {
        let (aligned, is_simplified, start, options) = Default::default();
        let (max_errors, files) = (Parser::DEFAULT_MAX_ERRORS, Arc::new(Disk::default()));
        Self { engine: Arc::new(engine), aligned, is_simplified, start, max_errors, options, files }
    }

    /// Sets the flags of C. The start symbol and the limit on errors stay the pipeline's.
    pub fn with_options(self, options: Options) -> Self {
        Self { options: self.start.iter().fold(options.max_errors(self.max_errors), Options::start), ..self }
    }

    /// Parses from another of the grammar's start symbols, if it has one of that name.
    pub fn with_start(self, symbol: &str) -> Self {
        Self { start: Some(symbol.to_owned()), options: self.options.start(symbol), ..self }
    }

    /// Stops reporting after this many errors, at least one.
    pub fn with_max_errors(self, max_errors: usize) -> Self {
        Self { max_errors: max_errors.max(1), options: self.options.max_errors(max_errors), ..self }
    }

    /// Lets one long program in `c17` keep up to this many threads busy. The default is one.
    pub fn with_threads(self, threads: usize) -> Self {
        Self { options: self.options.threads(threads), ..self }
    }

    /// Sets where headers come from. By default it is the [`Disk`].
    pub fn with_files(self, files: Arc<dyn Files + Send>) -> Self {
        Self { files, ..self }
    }

    /// Its lexer and parser.
    pub fn language(&self) -> &Language {
        match &*self.engine {
            Engine::Compiled(language) => language,
            Engine::InMemory(language) | Engine::Predictive(language, _) => language,
            Engine::C17 => Dialect::c17().language(),
            Engine::Dialect(dialect) => dialect.language(),
        }
    }

    /// `None` unless the language has a preprocessor.
    #[doc(hidden)]
    pub fn dialect(&self) -> Option<&Dialect> {
        match &*self.engine {
            Engine::C17 => Some(Dialect::c17()),
            Engine::Dialect(dialect) => Some(dialect),
            _ => None,
        }
    }

    /// Whether its programs have an [analysis](crate::Reading::analysis): it is `c17`, `c`, or an extension of either.
    #[doc(hidden)]
    pub fn has_analysis(&self) -> bool {
        self.dialect().is_some() || self.as_c().is_some()
    }

    /// Whether it is any of the three sizes of C, or an extension. Each has a guessed analysis.
    #[doc(hidden)]
    pub fn is_c(&self) -> bool {
        let (language, base) = (self.language(), simplified_c::language());
        // Many a language that looks nothing like C has the same kinds of node.
        let has_its_tokens = || base.tables().terminals.iter().skip(1).all(|it| language.terminal(&it.name).is_some());
        self.has_analysis()
            || *self.is_simplified.get_or_init(|| {
                (language.base().is_some() || has_its_tokens()) && Size::Simplified.align(language).is_some()
            })
    }

    /// The count of errors at which it stops looking for more.
    #[doc(hidden)]
    pub fn max_errors(&self) -> usize {
        self.max_errors
    }

    /// The diagnostics of a program. Its headers are looked for beside `path`.
    pub fn check(&self, source: Source, path: impl AsRef<Path>, depth: Depth) -> Findings {
        self.findings(source, path.as_ref(), depth)
    }

    fn findings(&self, source: Source, path: &Path, depth: Depth) -> Findings {
        if let Some(dialect) = self.dialect() {
            let check = if depth == Depth::Meaning { Dialect::check } else { Dialect::check_syntax };
            let (diagnostics, sources) = check(dialect, source, path, &self.options, &*self.files);
            return Findings { sources, diagnostics };
        }
        let lowered = (depth == Depth::Meaning && !self.language().meanings().is_empty())
            .then(|| self.parser().lower(source.clone()));
        // With a syntax error it is not lowered, and the other files are not needed.
        if let Some(lowered) = lowered.filter(|lowered| lowered.sources().len() > 1) {
            let (diagnostics, sources) = check_lowered(self.language(), lowered, path, &self.options, &*self.files);
            return Findings { sources, diagnostics };
        }
        let diagnostics = match depth {
            Depth::Meaning if self.language().meanings().preludes().is_empty() => self.check_text(source.text()),
            _ => self.parse_text(source.text()).diagnostics,
        };
        Findings { sources: vec![source], diagnostics }
    }

    /// The mistakes in the grammar's `%prelude`. `None` unless that is C17.
    #[doc(hidden)]
    pub fn check_prelude(&self) -> Option<Findings> {
        self.dialect()?;
        let mut findings = self.check(Source::new("<no program>", ""), "", Depth::Meaning);
        // The program may define what the prelude only declares.
        findings.diagnostics.retain(|error| error.code != NEVER_DEFINED);
        Some(findings)
    }

    /// Whether the checker reads a lowered tree, or one that is numbered otherwise than the language's own.
    pub(crate) fn checks_another_tree(&self) -> bool {
        let (meanings, kinds) = (self.language().meanings(), &self.language().tables().kinds);
        !meanings.is_empty()
            || !meanings.preludes().is_empty()
            || self.as_c().is_some_and(|aligned| aligned.tables().kinds != *kinds)
    }

    /// Prints a program's tokens as they are typed, and returns its lexical errors.
    #[doc(hidden)]
    pub fn write_tokens(
        &self,
        source: &Source,
        format: TokenFormat,
        out: &mut dyn Write,
    ) -> io::Result<Vec<Diagnostic>> {
        let (language, text) = (self.language(), source.text());
        if self.dialect().is_some() {
            let TypedTokens { tables, tokens, diagnostics, .. } = TypedTokens::new(language, text, self.max_errors());
            let format = if format == TokenFormat::Text { TokenFormat::Padded(C_WIDTH) } else { format };
            dump::write_tokens(&tables, source, tokens, format, out)?;
            return Ok(diagnostics);
        }
        let mut has_errors = false;
        let tokens = language.lex(text).filter_map(|item| item.inspect_err(|_| has_errors = true).ok());
        dump::write_tokens(language.tables(), source, tokens, format, out)?;
        Ok(if has_errors { language.lexical_diagnostics(text).take(self.max_errors()).collect() } else { Vec::new() })
    }

    /// The program in the base language.
    pub fn lower(&self, source: Source, path: impl AsRef<Path>) -> Lowered {
        let Some(dialect) = self.dialect() else {
            let errors = self.parse_text(source.text()).diagnostics;
            return if errors.is_empty() {
                self.parser().lower(source)
            } else {
                Lowered::refused(errors, vec![source])
            };
        };
        let program = dialect.read(source, path, &self.options, &*self.files);
        program.lower(&program.parse())
    }

    /// The program as `cc -E -P` prints it. `None` unless the language has a preprocessor.
    pub fn preprocess(&self, source: Source, path: impl AsRef<Path>) -> Option<Expanded> {
        Some(self.dialect()?.preprocess(source, path, &self.options, &*self.files))
    }

    /// A program's macros and headers. `None` unless the language has a preprocessor.
    #[doc(hidden)]
    pub fn journal(&self, source: Source, path: &Path) -> Option<Journal> {
        Some(Journal::new(self.dialect()?, source, path, &self.options, &*self.files))
    }

    pub(crate) fn parse_text<'a>(&'a self, text: &'a str) -> Parse<'a> {
        let mut parse = self.parse_with(self.language(), text);
        self.advise(&mut parse);
        parse
    }

    /// In a program in `c` or an extension of it, rewords the syntax errors that are well-known slips.
    fn advise(&self, parse: &mut Parse<'_>) {
        if !parse.diagnostics.is_empty()
            && self.start.is_none()
            && let Some(language) = self.as_c()
        {
            parse.diagnostics = rightmost_frontend::advise(language, parse);
            parse.is_cut_short |= parse.diagnostics.len() > self.max_errors();
            parse.diagnostics.truncate(self.max_errors());
        }
    }

    pub(crate) fn parse_with<'a>(&self, language: &'a Language, text: &'a str) -> Parse<'a> {
        let start = self.start.as_deref();
        if let Engine::Predictive(_, table) = &*self.engine
            && let Some(tree) = ll::parse(table, language, start, text)
        {
            return tree.into();
        }
        self.parser_of(language).parse(text)
    }

    fn parser(&self) -> Parser<'_> {
        self.parser_of(self.language())
    }

    fn parser_of<'a>(&self, language: &'a Language) -> Parser<'a> {
        let parser = language.parser().max_errors(self.max_errors());
        self.start.as_ref().and_then(|start| parser.start(start)).unwrap_or(parser)
    }

    fn check_text(&self, text: &str) -> Vec<Diagnostic> {
        self.diagnose(&mut self.parse_with(self.as_c().unwrap_or(self.language()), text), Depth::Meaning)
    }

    /// Takes the diagnostics out of a parse, and adds those of the C checker if it is to run.
    pub(crate) fn diagnose(&self, parse: &mut Parse<'_>, depth: Depth) -> Vec<Diagnostic> {
        if depth == Depth::Syntax || self.as_c().is_none() {
            self.advise(parse);
            return std::mem::take(&mut parse.diagnostics);
        }
        let mut diagnostics =
            rightmost_frontend::check(parse, self.max_errors().saturating_sub(parse.diagnostics.len()));
        self.advise(parse);
        diagnostics.append(&mut parse.diagnostics);
        diagnostics.sort_by_key(|diagnostic| diagnostic.location.span.start);
        diagnostics
    }

    /// The language, numbered for the C checker, if it is `c` or an extension of `c`.
    pub(crate) fn as_c(&self) -> Option<&Language> {
        match &*self.engine {
            Engine::Compiled(language) => std::ptr::eq(*language, c::language()).then_some(language),
            Engine::InMemory(language) | Engine::Predictive(language, _) => {
                self.aligned.get_or_init(|| Size::C.align(language)).as_ref()
            }
            Engine::C17 | Engine::Dialect(_) => None,
        }
    }
}

impl fmt::Debug for Pipeline {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Pipeline").field("options", &self.options).finish_non_exhaustive()
    }
}
