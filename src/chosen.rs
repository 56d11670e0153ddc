//! A language that is ready to run, and the way of one program through it.

use std::io::{self, Write};
use std::path::Path;
use std::sync::OnceLock;

use rightmost_diagnostics::{Diagnostic, Source, TextMap};
use rightmost_frontend::{Dialect, Expanded, Options, TypedTokens, c, check_lowered};
use rightmost_parsergen::ll;
use rightmost_runtime::dump::{self, TokenFormat};
use rightmost_runtime::{Language, Lowered, Parse, Parser, Tree};

use crate::headers::Headers;

/// How wide the terminals of `c` are printed. Those that `c17` adds are rare, and may stand out.
const C_WIDTH: u8 = 11;

/// A language with the user's settings.
#[derive(Debug)]
pub(crate) struct Chosen {
    engine: Engine,
    /// The language as the C checker reads it, if it is an extension of `c`.
    aligned: OnceLock<Option<Language>>,
    settings: Settings,
}

#[derive(Debug)]
pub(crate) struct Settings {
    pub(crate) start: Option<String>,
    pub(crate) max_errors: usize,
    /// For `c17` and its extensions.
    pub(crate) options: Options,
    pub(crate) disk: Headers,
}

#[derive(Debug)]
pub(crate) enum Engine {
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

/// How far to look for errors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Depth {
    Syntax,
    /// Names, control flow and types too, if the language is C.
    Meaning,
}

/// Whether a tree holds what the program's headers gave.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Includes {
    Hidden,
    Shown,
}

/// A program's diagnostics, and the files that they point into.
pub(crate) struct Findings {
    pub(crate) sources: Vec<Source>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// A program's tree, and what its spans refer to.
pub(crate) struct Parsed<'a> {
    pub(crate) tree: &'a Tree<'a>,
    /// `None` if they are spans of the first source.
    pub(crate) map: Option<&'a TextMap>,
    pub(crate) sources: &'a [Source],
    pub(crate) diagnostics: &'a [Diagnostic],
}

impl Findings {
    pub(crate) fn of(lowered: &Lowered) -> Self {
        Self { sources: lowered.sources().to_vec(), diagnostics: lowered.diagnostics().to_vec() }
    }
}

impl Engine {
    /// The engine for tables that were built just now.
    pub(crate) fn of(language: Language) -> Self {
        Dialect::of(&language).map_or_else(|| Self::InMemory(Box::new(language)), |it| Self::Dialect(Box::new(it)))
    }
}

impl Chosen {
    pub(crate) fn new(engine: Engine, settings: Settings) -> Self {
        Self { engine, aligned: OnceLock::new(), settings }
    }

    pub(crate) fn language(&self) -> &Language {
        match &self.engine {
            Engine::Compiled(language) => language,
            Engine::InMemory(language) | Engine::Predictive(language, _) => language,
            Engine::C17 => Dialect::c17().language(),
            Engine::Dialect(dialect) => dialect.language(),
        }
    }

    /// `None` unless the language has a preprocessor.
    pub(crate) fn dialect(&self) -> Option<&Dialect> {
        match &self.engine {
            Engine::C17 => Some(Dialect::c17()),
            Engine::Dialect(dialect) => Some(dialect),
            _ => None,
        }
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.settings
    }

    pub(crate) fn max_errors(&self) -> usize {
        self.settings.max_errors
    }

    /// The diagnostics of the program at `path`.
    pub(crate) fn check(&self, source: Source, path: &Path, depth: Depth) -> Findings {
        if self.dialect().is_some() {
            return self.parse(source, path, depth, Includes::Shown, |_| ()).0;
        }
        let lowered = (depth == Depth::Meaning && !self.language().meanings().is_empty())
            .then(|| self.parser().lower(source.clone()));
        // With a syntax error it is not lowered, and the other files are not needed.
        if let Some(lowered) = lowered.filter(|lowered| lowered.sources().len() > 1) {
            let Settings { options, disk, .. } = &self.settings;
            let (diagnostics, sources) = check_lowered(self.language(), lowered, path, options, disk);
            return Findings { sources, diagnostics };
        }
        let diagnostics = match depth {
            Depth::Meaning if self.language().meanings().preludes().is_empty() => self.check_text(source.text()),
            _ => self.parse_text(source.text()).diagnostics,
        };
        Findings { sources: vec![source], diagnostics }
    }

    /// The same, and what `show` makes of its tree.
    pub(crate) fn parse<R>(
        &self,
        source: Source,
        path: &Path,
        depth: Depth,
        includes: Includes,
        show: impl FnOnce(Parsed<'_>) -> R,
    ) -> (Findings, R) {
        let Some(dialect) = self.dialect() else {
            let mut parse = self.parse_with(self.language(), source.text());
            let findings = match depth {
                Depth::Meaning if self.checks_another_tree() => self.check(source.clone(), path, depth),
                _ => Findings { sources: Vec::new(), diagnostics: self.diagnose(&mut parse, depth) },
            };
            let tree = parse.tree;
            let sources = if findings.sources.is_empty() { std::slice::from_ref(&source) } else { &findings.sources };
            let shown = show(Parsed { tree: &tree, map: None, sources, diagnostics: &findings.diagnostics });
            let sources = if findings.sources.is_empty() { vec![source] } else { findings.sources };
            return (Findings { sources, ..findings }, shown);
        };
        let program = dialect.read(source, path, &self.settings.options, &self.settings.disk);
        let mut parse = program.parse();
        let diagnostics = if depth == Depth::Meaning { program.check(&parse) } else { program.check_syntax(&parse) };
        if includes == Includes::Hidden {
            program.hide_includes(&mut parse);
        }
        let shown = show(Parsed {
            tree: &parse.tree,
            map: program.map(),
            sources: program.sources(),
            diagnostics: &diagnostics,
        });
        (Findings { sources: program.into_sources(), diagnostics }, shown)
    }

    /// Whether the checker reads a lowered tree, or one that is numbered otherwise than the language's own.
    fn checks_another_tree(&self) -> bool {
        let (meanings, kinds) = (self.language().meanings(), &self.language().tables().kinds);
        !meanings.is_empty()
            || !meanings.preludes().is_empty()
            || self.as_c().is_some_and(|aligned| aligned.tables().kinds != *kinds)
    }

    /// Prints a program's tokens as they are typed, and returns its lexical errors.
    pub(crate) fn write_tokens(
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
        let mut diagnostics = Vec::new();
        let tokens = language.lex(text).filter_map(|item| {
            if let Err(error) = item
                && diagnostics.len() < self.max_errors()
            {
                diagnostics.push(error.to_diagnostic(text));
            }
            item.ok()
        });
        dump::write_tokens(language.tables(), source, tokens, format, out)?;
        Ok(diagnostics)
    }

    /// The program in the base language.
    pub(crate) fn lower(&self, source: Source, path: &Path) -> Lowered {
        let Some(dialect) = self.dialect() else {
            let errors = self.parse_text(source.text()).diagnostics;
            return if errors.is_empty() {
                self.parser().lower(source)
            } else {
                Lowered::refused(errors, vec![source])
            };
        };
        let program = dialect.read(source, path, &self.settings.options, &self.settings.disk);
        program.lower(&program.parse())
    }

    /// `None` unless the language has a preprocessor.
    pub(crate) fn preprocess(&self, source: Source, path: &Path) -> Option<Expanded> {
        Some(self.dialect()?.preprocess(source, path, &self.settings.options, &self.settings.disk))
    }

    pub(crate) fn parse_text<'a>(&'a self, text: &'a str) -> Parse<'a> {
        let mut parse = self.parse_with(self.language(), text);
        self.advise(&mut parse);
        parse
    }

    /// In a program in `c` or an extension of it, rewords the syntax errors that are well-known slips.
    fn advise(&self, parse: &mut Parse<'_>) {
        if !parse.diagnostics.is_empty()
            && self.settings.start.is_none()
            && let Some(language) = self.as_c()
        {
            parse.diagnostics = rightmost_frontend::advise(language, parse);
            parse.is_cut_short |= parse.diagnostics.len() > self.max_errors();
            parse.diagnostics.truncate(self.max_errors());
        }
    }

    pub(crate) fn parse_with<'a>(&self, language: &'a Language, text: &'a str) -> Parse<'a> {
        let start = self.settings.start.as_deref();
        if let Engine::Predictive(_, table) = &self.engine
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
        self.settings.start.as_ref().and_then(|start| parser.start(start)).unwrap_or(parser)
    }

    fn check_text(&self, text: &str) -> Vec<Diagnostic> {
        self.diagnose(&mut self.parse_with(self.as_c().unwrap_or(self.language()), text), Depth::Meaning)
    }

    /// Takes the diagnostics out of a parse, and adds those of the C checker if it is to run.
    fn diagnose(&self, parse: &mut Parse<'_>, depth: Depth) -> Vec<Diagnostic> {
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
        match &self.engine {
            Engine::Compiled(language) => std::ptr::eq(*language, c::language()).then_some(language),
            Engine::InMemory(language) | Engine::Predictive(language, _) => {
                self.aligned.get_or_init(|| language.aligned_with(c::language())).as_ref()
            }
            Engine::C17 | Engine::Dialect(_) => None,
        }
    }
}
