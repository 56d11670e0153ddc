//! The language that `--grammar` or a `rightmost.toml` picks, and the flags that say how to parse with it.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;
use rightmost_diagnostics::{Diagnostic, Root};
use rightmost_parsergen::{Compiled, Definition, codes, ll, lr};
use rightmost_pipeline::{CSettings, GrammarFiles, Pipeline};
use rightmost_runtime::tables::ParserTables;
use rightmost_runtime::{Language, Parser};

use crate::c_flags::CFlags;
use crate::console::Console;
use crate::grammars::{Method, ReadingArgs};
use crate::headers::Headers;
use crate::outcome::Failure;
use crate::progress;
use crate::projects::Projects;

#[derive(Args, Debug)]
pub(crate) struct LexerArgs {
    /// The language: `c17`, `c`, `simplified-c`, or the path of a grammar file [default: by rightmost.toml, or c17]
    #[arg(short, long, value_name = "NAME|PATH")]
    grammar: Option<PathBuf>,
    #[command(flatten)]
    reading: ReadingArgs,
    /// Report no more than this many errors in a file; 0 means all
    #[arg(long, value_name = "N", default_value_t = Parser::DEFAULT_MAX_ERRORS)]
    max_errors: usize,
    /// Refuse an `#include` or an `%extends` that leads out of this folder
    #[arg(long, value_name = "DIR")]
    root: Option<PathBuf>,
}

#[derive(Args, Debug)]
pub(crate) struct LanguageArgs {
    #[command(flatten)]
    lexer: LexerArgs,
    /// The parsing method [default: lalr, or lr1 where a yacc file calls for it]
    #[arg(long)]
    method: Option<Method>,
    /// Which of the grammar's start symbols to parse [default: the first]
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
    #[command(flatten)]
    c_flags: CFlags,
}

/// What a language must be able to do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Need {
    /// Its rules may have conflicts, or be absent.
    Lexer,
    /// It may have no rules.
    ParserIfAny,
    Parser,
}

/// The pipeline of each of the user's programs, by its path.
pub(crate) type Pipelines = BTreeMap<PathBuf, Pipeline>;

impl LexerArgs {
    /// The flags override the project.
    fn grammar_of(&self, program: &Path, projects: &mut Projects) -> Result<GrammarFiles, Failure> {
        let mut files = match &self.grammar {
            Some(grammar) => GrammarFiles::new(grammar, None),
            None => projects.grammar_of(program)?,
        };
        files.lexer = self.reading.scanner.clone().or(files.lexer);
        Ok(files)
    }

    /// A program's lexer and any preprocessor, and the name of its grammar, whose rules may have conflicts or be absent.
    pub(crate) fn load(
        &self,
        program: &Path,
        c_flags: &CFlags,
        console: &Console,
    ) -> Result<(Pipeline, PathBuf), Failure> {
        let root = self.root()?;
        let mut projects = Projects::within(root.clone());
        let files = self.grammar_of(program, &mut projects)?;
        let pipeline = match files.built_in() {
            Some(pipeline) => pipeline,
            None => {
                let definition = self.reading.notation.open_with(&files, root.as_ref())?;
                console.report(definition.warnings(), definition.sources());
                lexer_of(&definition)?
            }
        };
        let options = c_flags.options(&projects.c_settings(program, &pipeline)?);
        Ok((self.limit(pipeline, Headers::within(root)).with_options(options), files.grammar))
    }

    fn root(&self) -> Result<Option<Root>, Failure> {
        let open = |path: &PathBuf| {
            Root::new(path)
                .map_err(|_| Failure::Message(format!("`--root` needs a folder, and `{}` is none", path.display())))
        };
        self.root.as_ref().map(open).transpose()
    }

    fn limit(&self, pipeline: Pipeline, headers: Headers) -> Pipeline {
        let max_errors = if self.max_errors == 0 { usize::MAX } else { self.max_errors };
        pipeline.with_max_errors(max_errors).with_files(Arc::new(headers))
    }
}

impl LanguageArgs {
    /// The value of `--grammar`, if it is given.
    pub(crate) fn named_grammar(&self) -> Option<&Path> {
        self.lexer.grammar.as_deref()
    }

    pub(crate) fn root(&self) -> Result<Option<Root>, Failure> {
        self.lexer.root()
    }

    pub(crate) fn reading(&self) -> &ReadingArgs {
        &self.lexer.reading
    }

    pub(crate) fn include_folders(&self, project: &CSettings) -> Vec<PathBuf> {
        self.c_flags.over(project).folders
    }

    pub(crate) fn load(&self, programs: &[PathBuf], console: &Console) -> Result<Pipelines, Failure> {
        self.load_naming(programs, str::to_owned, Need::Parser, console)
    }

    /// Each grammar is built once. `name` gives what messages about a program call the grammar's files.
    pub(crate) fn load_naming(
        &self,
        programs: &[PathBuf],
        name: fn(&str) -> String,
        need: Need,
        console: &Console,
    ) -> Result<Pipelines, Failure> {
        let (root, mut built, mut pipelines) = (self.root()?, BTreeMap::new(), Pipelines::new());
        let mut projects = Projects::within(root.clone());
        for program in programs {
            let files = self.lexer.grammar_of(program, &mut projects)?;
            if !built.contains_key(&files) {
                built.insert(files.clone(), self.open(&files, root.as_ref(), name, need, console)?);
            }
            let (pipeline, headers) = (built[&files].clone(), Headers::within(root.clone()));
            let settings = projects.c_settings(program, &pipeline)?;
            let pipeline = self.choose(pipeline, &files.grammar, &settings, headers, need)?;
            pipelines.insert(program.clone(), pipeline.with_threads(crate::batch::threads_for_each(programs.len())));
        }
        Ok(pipelines)
    }

    fn open(
        &self,
        files: &GrammarFiles,
        root: Option<&Root>,
        name: fn(&str) -> String,
        need: Need,
        console: &Console,
    ) -> Result<Pipeline, Failure> {
        if let Some(pipeline) = files.built_in().filter(|_| self.method.is_none_or(|it| it == Method::Lalr)) {
            return Ok(pipeline);
        }
        let definition = self.reading().notation.open_with(files, root)?;
        let (pipeline, warnings) = progress::during("building the parser", || self.build(&definition, name, need))?;
        console.report(&warnings, definition.sources());
        // A dialect's preprocessor makes tokens too.
        if need != Need::Lexer && pipeline.dialect().is_none() {
            console.report(&definition.unmade_tokens(), definition.sources());
        }
        Ok(pipeline)
    }

    /// The pipeline of a grammar, and the warnings about it. Nothing is printed.
    pub(crate) fn build(
        &self,
        definition: &Definition,
        name: fn(&str) -> String,
        need: Need,
    ) -> Result<(Pipeline, Vec<Diagnostic>), Failure> {
        if need == Need::Lexer {
            return Ok((lexer_of(definition)?, definition.warnings().to_vec()));
        }
        let method = self.method.map_or_else(|| Some(lr::Method::default_for(definition.grammar())), Method::lr);
        let Some(method) = method else { return build_predictive(definition, name) };
        let (language, warnings) = language_of(definition.compile(method)?, name);
        Ok((Pipeline::new(language), warnings))
    }

    /// Joins the pipeline of the file `grammar` to the flags, which must suit it, and to a project's, which need not.
    pub(crate) fn choose(
        &self,
        pipeline: Pipeline,
        grammar: &Path,
        project: &CSettings,
        headers: Headers,
        need: Need,
    ) -> Result<Pipeline, Failure> {
        let pipeline =
            self.start.as_deref().into_iter().fold(self.lexer.limit(pipeline, headers), Pipeline::with_start);
        if let Some(flag) = self.c_flags.any().filter(|_| pipeline.dialect().is_none()) {
            return Err(lacks_preprocessor(grammar, flag));
        }
        if need == Need::Parser || (need == Need::ParserIfAny && pipeline.language().has_parser()) {
            self.require_start(pipeline.language(), grammar)?;
        }
        let has_flags = pipeline.dialect().is_some();
        Ok(if has_flags { pipeline.with_options(self.c_flags.options(project)) } else { pipeline })
    }

    fn require_start(&self, language: &Language, grammar: &Path) -> Result<(), Failure> {
        let (grammar, tables) = (grammar.display(), language.tables());
        if !language.has_parser() {
            return Err(Failure::Message(format!(
                "`{grammar}` has no rules, so it cannot parse; `rightmost tokens` runs its lexer"
            )));
        }
        let Some(start) = self.start.as_ref().filter(|start| language.parser().start(start).is_none()) else {
            return Ok(());
        };
        let names =
            tables.parser.starts.iter().map(|start| format!("`{}`", tables.nonterminals[start.symbol.index()].name));
        let names = names.collect::<Vec<_>>().join(", ");
        Err(Failure::Message(format!("`{start}` is not a start symbol of `{grammar}`, whose `%start` has {names}")))
    }
}

/// The failure for something that only a language with a preprocessor has.
pub(crate) fn lacks_preprocessor(grammar: &Path, what: &str) -> Failure {
    Failure::Message(format!("`{what}` is for `c17` and its extensions, and `{}` is neither", grammar.display()))
}

fn lexer_of(definition: &Definition) -> Result<Pipeline, Failure> {
    Ok(Pipeline::new(definition.language(ParserTables::default())?))
}

fn language_of(mut compiled: Compiled, name: fn(&str) -> String) -> (Language, Vec<Diagnostic>) {
    let warnings = std::mem::take(&mut compiled.warnings);
    let language = compiled.into_language();
    let meanings = language.meanings().clone().renamed(name);
    (language.with_meanings(meanings), warnings)
}

fn build_predictive(definition: &Definition, name: fn(&str) -> String) -> Result<(Pipeline, Vec<Diagnostic>), Failure> {
    let invalid = |diagnostics| Failure::Invalid { sources: definition.sources().to_vec(), diagnostics };
    let table = ll::Table::new(definition.grammar(), 1).map_err(|error| invalid(vec![error]))?;
    if table.conflict_count() > 0 {
        return Err(invalid(ll::explain(&table)));
    }
    // An LL(1) grammar is always LR(1), but not always LALR.
    let is_exact = |compiled: &Compiled| compiled.warnings.iter().all(|it| it.code != codes::LEFTOVER_CONFLICTS);
    let lalr = definition.compile(lr::Method::Lalr).ok().filter(is_exact);
    let compiled = lalr.map_or_else(|| definition.compile(lr::Method::Lr1), Ok)?;
    let (language, warnings) = language_of(compiled, name);
    Ok((Pipeline::predictive(language, table), warnings))
}
